// The price breaks that one row of a table gives.
import { quote } from "../../../../problem/validate.ts";
import { isAmount, roughValue } from "../../cells/amounts.ts";
import { type Range, readBreakList, readRange } from "../../cells/break-text.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import type { Column, Table } from "../table.ts";
import { type BreakFact, type Facts, isEmpty, type Line } from "./facts.ts";
import type { Lines } from "./lines.ts";

const ON_REQUEST = [
  /^(p\.?o\.?[ar]\.?|tb[acd]|rfq|quote|call.*|ask.*)$/i,
  /^(price )?(on|upon) (request|application)$/i,
  /^(auf anfrage|a\. ?a\.|sur (demande|devis)|nous consulter|(a )?consultar)$/i,
];
const isOnRequest = (cell: Cell) => typeof cell === "string" && ON_REQUEST.some((words) => words.test(cell));

type BreakColumn = Table["breaks"][number];
type Span = Pick<BreakFact, "from" | "to" | "exclusive">;

export function readPrices(facts: Facts, lines: Lines, line: Line): void {
  const { table } = line;
  const prices = new PriceRow(facts, lines, line);
  const [price, list] = [lines.column("price"), lines.column("priceBreaks")];
  // Beside a price, "Price break" is the quantity.
  const listIsStart = price && !table.columns.has("from") && readRange(textOf(lines.cell(list)));
  if (price) prices.addSingle(price, listIsStart ? list : lines.column("from"), lines.column("to"));
  if (list && !listIsStart) prices.addSingle(list, price ? undefined : lines.column("from"));
  for (const pair of table.pairs) {
    table.used.set(pair.from.index, "min quantity").set(pair.price.index, "unit price");
    prices.addSingle(pair.price, pair.from);
  }
  for (const column of table.breaks) table.used.set(column.index, "unit price at this quantity");
  const filled = table.breaks.filter((column) => !isEmpty(lines.cell(column), "price"));
  for (const column of filled) {
    // Empty cells after the last price say that there is no further discount, not that no more is sold.
    const goesOn = column === filled.at(-1) && column.range.to !== undefined && hasLaterBreak(table.breaks, column);
    const range = goesOn
      ? { ...column.range, to: undefined, exclusive: !!column.range.from && column.range.exclusive }
      : column.range;
    prices.add(column, lines.cell(column), prices.spanOf(column, range, table.headerRow));
  }
}

const startOf = ({ range }: BreakColumn) => roughValue(range.from ?? "");
const hasLaterBreak = (all: readonly BreakColumn[], column: BreakColumn) =>
  all.some((one) => startOf(one) > startOf(column));

class PriceRow {
  private readonly facts: Facts;
  private readonly lines: Lines;
  private readonly line: Line;
  private readonly units: Units;
  private readonly shared: Pick<BreakFact, "line" | "per" | "percentOff">;

  constructor(facts: Facts, lines: Lines, line: Line) {
    [this.facts, this.lines, this.line] = [facts, lines, line];
    const { basisColumn, isCount, rowUnits } = basisOf(facts, lines, line);
    const discount = lines.column("discount");
    this.units = { ...(!isCount && line.table.role === "prices" && line.table.units), ...rowUnits };
    this.shared = {
      line,
      per: isCount ? this.read(basisColumn) : undefined,
      percentOff: isAmount(lines.cell(discount)) ? this.read(discount) : undefined,
    };
  }

  add(column: Column, cell: Cell, span: Span): void {
    const price = isOnRequest(cell)
      ? this.leaveOut(column)
      : this.read(column, cell, { ...this.units, ...column.units });
    if (price) this.facts.addPrice({ ...this.shared, ...span, price });
  }

  addSingle(price: Column, from: Column | undefined, to?: Column): void {
    const [cell, start] = [this.lines.cell(price), this.lines.cell(from)];
    const hasStart = from !== undefined && !isEmpty(start, "from");
    if (isOnRequest(cell)) this.leaveOut(price);
    else if (isEmpty(cell, "price")) {
      if (hasStart) this.flaw(price, "The price is missing. Give one for this quantity, or remove the row.");
    } else if (!hasStart && !isAmount(cell) && !textOf(cell).startsWith("=")) this.addList(price);
    else if (!hasStart || (isAmount(start) && !/(?<!\de)[+-]/i.test(textOf(start))))
      this.add(price, cell, { from: this.read(from), to: this.read(to) });
    else {
      const range = readRange(textOf(start));
      const span = range && this.spanOf(from, range, this.line.row, from.units);
      if (span) this.add(price, cell, { ...span, to: span.to ?? this.read(to) });
      else
        this.flaw(
          from,
          `${quote(start)} is not a quantity. Give the least quantity that gets this price, such as 1200 or 1200-2499.`,
        );
    }
  }

  spanOf(column: Column, { from = "", to = "", exclusive }: Range, row = this.line.row, units: Units = {}): Span {
    return { from: this.read(column, from, units, row), to: this.read(column, to, units, row), exclusive };
  }

  private addList(column: Column): void {
    const cell = this.lines.cell(column);
    const list = readBreakList(textOf(cell));
    if (!list) this.flaw(column, `${quote(cell)} is not a price or a list of breaks. Write it like "1: 15; 1200: 14".`);
    this.facts.allowance.takeImplied(2 * (list?.length ?? 0), this.line.table.sheet.file);
    for (const one of list ?? []) this.add(column, one.price, this.spanOf(column, one));
  }

  private read(column: Column | undefined, cell = this.lines.cell(column), units = column?.units, row = this.line.row) {
    return column && !isEmpty(cell, "to")
      ? this.facts.amount(this.line, cell, this.placeOf(column, row), units ?? {})
      : undefined;
  }

  private leaveOut(column: Column): undefined {
    const message = `A price of ${quote(this.lines.cell(column))} cannot be planned with, so it was left out.`;
    this.facts.flaws.push({ line: this.line, place: this.placeOf(column), message, isWarning: true });
  }

  private flaw(column: Column, message: string): void {
    this.facts.flaw(this.line, this.placeOf(column), message);
  }

  private placeOf({ index }: Column, row = this.line.row) {
    return { sheet: this.line.table.sheet, row, column: index };
  }
}

/** A column may say what the prices are for: "100", "per 100", "case". */
function basisOf(facts: Facts, lines: Lines, line: Line) {
  const basisColumn = lines.column("per");
  const basisText = textOf(lines.cell(basisColumn));
  const isCount = isAmount(lines.cell(basisColumn));
  const basis = readUnits(/^(per\b|\/)/i.test(basisText) ? basisText : `per ${basisText.replace(/^E$/, "each")}`);
  if (basisColumn && !isCount && !basis.known)
    facts.flaw(
      line,
      lines.place(basisColumn),
      `${quote(basisText)} does not say how many units the price is for. Give a number, or "pack".`,
    );
  const isEach = /^(per |\/)?(e|ea|each)$/i.test(basisText);
  const rowUnits: Units = { ...line.priceUnits, ...(!isCount && basis.units), ...(isEach && { measure: "piece" }) };
  return { basisColumn, isCount, rowUnits };
}
