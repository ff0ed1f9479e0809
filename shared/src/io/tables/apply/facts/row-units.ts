// The unit and the pack that a row gives its figures in.
import { quote } from "../../../../problem/validate.ts";
import { type Amount, readAmount } from "../../cells/amounts.ts";
import { isMeasured, type Measure, readMeasure } from "../../cells/measures.ts";
import { readName } from "../../cells/names.ts";
import { readUnits } from "../../cells/units.ts";
import { type Cell, type Place, textOf } from "../../files/sheet.ts";
import { type Column, hasPrices } from "../table.ts";
import type { Facts, Line } from "./facts.ts";

/** The cells of the row in hand. */
export interface RowCells {
  text(field: Column["field"]): string | undefined;
  amount(line: Line, field: Column["field"]): Amount | undefined;
  cell(column: Column | undefined): Cell;
  place(column: Column): Place;
}

const BASE_NAMES: Record<string, string> = { mass: "kg", volume: "l", length: "m", area: "sqm", count: "piece" };
const PER = /^(per\b|\/|pro |je ) ?/i;
/** "100", "1,000 pcs" and "C" can only be what a price is for. */
const ROUND_COUNT = /^(1[0,.]+( ?(ea|each|pcs?|st|stk))?|C)$/i;

/** `before` is the line above, if it is of the same offer. */
export function readRowUnits(facts: Facts, cells: RowCells, line: Line, before: Line | undefined): void {
  const unit = cells.text("measure");
  if (unit === undefined) [line.unit, line.priceUnits] = [before?.unit, before?.priceUnits];
  else if (!hasPrices(line.table) || !(PER.test(unit) || ROUND_COUNT.test(unit))) line.unit = readMeasure(unit);
  else {
    const basis = unit.replace(PER, "");
    const { units, known } = readUnits(`per ${basis}`);
    if (known && units.per) line.priceUnits = units;
    else line.unit = readMeasure(basis);
  }
  const [pack, size, column] = [cells.text("pack"), cells.text("size"), line.table.columns.get("pack")];
  if (pack === undefined || !column) line.pack = line.unit?.label === before?.unit?.label ? before?.pack : undefined;
  else readPack(facts, cells, line, column, size);
  const stockUnit = cells.text("stockUnit");
  line.stockUnit = stockUnit === undefined ? before?.stockUnit : readMeasure(readName(stockUnit).text);
  line.factor = cells.amount(line, "factor") ?? (line.unit === before?.unit ? before?.factor : undefined);
}

function readPack(facts: Facts, cells: RowCells, line: Line, column: Column, size = ""): void {
  const [pack, place] = [textOf(cells.cell(column)), cells.place(column)];
  if (/^\d+$/.test(pack) && !(line.unit && isMeasured(line.unit)) && isSize(size))
    line.pack = asAmount(readMeasure(`${pack} x ${size}`), place);
  // "4/5 lb" is four of five pounds, and no amount per five.
  else if (readAmount(cells.cell(column)) && !/\/ ?\d/.test(pack)) {
    const amount = cells.amount(line, "pack");
    if (amount?.point !== 0) line.pack = amount;
  } else {
    const measure = readMeasure(pack);
    if (isMeasured(measure)) line.pack = asAmount(measure, place);
    else if (measure.pack) line.unit ??= measure;
    else if (!/^(bulk|loose|lose|vrac)$/i.test(pack))
      facts.flaw(line, place, `${quote(pack)} is not a pack size. Write it like 12, "25 kg" or "6 x 750 ml".`);
  }
}

/** A figure, with the unit that another column gives it. */
export function withUnit(cell: Cell, unit: string): Cell {
  const { kind, size } = readMeasure(unit);
  const sign = kind === "count" && size === 1 ? "pcs" : unit;
  if (unit === "" || typeof cell === "object" || /\p{L}/u.test(String(cell))) return cell;
  return typeof cell === "number" && readUnits(sign).known ? { value: cell, sign } : `${cell} ${sign}`;
}

const isSize = (text: string) => /\d\s*\p{L}/u.test(text) && /^(mass|volume|count)$/.test(readMeasure(text).kind);

function asAmount({ label, kind, size }: Measure, place: Place): Amount {
  return { point: size, comma: size, text: label, units: { measure: BASE_NAMES[kind] }, place };
}
