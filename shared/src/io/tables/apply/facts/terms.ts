// The terms that one row gives.

import { quote } from "../../../../problem/validate.ts";
import { isAmount, readAmount, signOf } from "../../cells/amounts.ts";
import { textOf } from "../../files/sheet.ts";
import {
  IN_SEVERAL_COLUMNS,
  OF_A_SUPPLIER,
  OF_AN_INGREDIENT,
  OF_ANY,
  OF_THE_BUYER,
  OF_THE_PLAN,
} from "../../mapping/fields.ts";
import type { Field } from "../../mapping/meanings.ts";
import { meaning } from "../../notes.ts";
import { type Column, hasPrices, type Table } from "../table.ts";
import type { Facts, Line } from "./facts.ts";
import type { Lines } from "./lines.ts";

const SUMS: readonly Field[] = ["initialStock", "available", "scheduledReceipts", "demand"];
/** "Lead time (periods)" and "Lead time (days)" may each serve some rows. */
const ALL_COUNT: readonly Field[] = [...IN_SEVERAL_COLUMNS, "leadTime", "deliveryTime", "shelfLife"];
const BESIDE_STOCK: readonly Field[] = ["initialStock", "available", "safetyStock", "storageLimit"];

const ONLY_IN_ROLE: Partial<Record<Table["role"], readonly Field[]>> = {
  "open orders": [...OF_THE_BUYER, "scheduledReceipts"],
  suppliers: [...OF_THE_BUYER, ...OF_A_SUPPLIER, "leadTime", "deliveryTime", "exchangeRate"],
  "exchange rates": [...OF_THE_BUYER, "exchangeRate"],
  vehicles: [...OF_THE_BUYER, ...OF_A_SUPPLIER],
};

/** The fields whose columns give a fact on each row. */
export function termsIn(table: Table, namesItem: boolean): Field[] {
  const { role, columns } = table;
  const fields = ONLY_IN_ROLE[role] ?? [
    ...OF_THE_PLAN,
    ...OF_A_SUPPLIER,
    ...(namesItem ? OF_AN_INGREDIENT : OF_ANY),
    ...(role === "prices" ? ["exchangeRate" as const] : []),
  ];
  const isDated = columns.has("period") || columns.has("year") || !namesItem;
  return fields.filter((field) => columns.has(field) && (field !== "demand" || isDated));
}

/** Adds one cell of the row. */
function add(
  facts: Facts,
  lines: Lines,
  line: Line,
  field: Field,
  column: Column | undefined,
  isTakenOff?: boolean,
): void {
  if (!column) return;
  const { table, row } = line;
  const { columns, role, further } = table;
  const isSum = SUMS.includes(field);
  if (isSum && lines.overPlaces.has(row)) return;
  // A cell that is merged down an item's rows counts once.
  if (isSum && field !== "demand" && lines.continues && (table.sheet.rows[row][column.index] ?? "") === "") return;
  const dues =
    field === "scheduledReceipts" ? [columns.get("due"), ...further.filter((one) => one.field === "due")] : [];
  const when = dues.map((due) => lines.when(due)).find((one) => one) ?? line.when;
  // Beside "On hand (t)", a bare "Reserved" is in tonnes too.
  const { measure } = (role === "stock" && BESIDE_STOCK.includes(field) && columns.get("initialStock")?.units) || {};
  const implied =
    field === "demand" && table.located.entry.unit ? table.units : measure && !column.units.packs && { measure };
  const units = implied ? { ...implied, ...column.units } : column.units;
  const own = field === "demand" && table.isHistory ? "history" : field;
  facts.add(line, own, lines.cell(column), lines.place(column), units, { when, isTakenOff });
}

/** A row's demand or history, and what stands beside that. */
export function readUse(facts: Facts, lines: Lines, line: Line): void {
  const { table } = line;
  const column = lines.column("demand");
  if (table.isHistory) readLineTotal(facts, lines, line);
  if (column && lines.cell(column) === "" && !line.item && !facts.hasHistory)
    facts.notes.fault(lines.place(column), "The demand is missing. Give 0 if there is none.");
  else add(facts, lines, line, "demand", column);
  if (!table.isHistory) {
    // What has been delivered is no longer needed.
    if (line.item && table.role === "demand") add(facts, lines, line, "demand", lines.column("received"), true);
    return;
  }
  const [forecast, returned] = [lines.column("forecast"), lines.column("returned")];
  if (forecast) facts.add(line, "demand", lines.cell(forecast), lines.place(forecast), forecast.units);
  const back = lines.amount(line, "returned");
  // Some systems write a return below zero, and some above.
  const value = back && { ...back, point: -Math.abs(back.point), comma: -Math.abs(back.comma) };
  if (returned && value && value.point !== 0) facts.keep(line, "history", value, value.place);
  readSellingPrice(facts, lines, line);
}

function readLineTotal(facts: Facts, lines: Lines, line: Line): void {
  const [column, sold] = [lines.column("lineTotal"), lines.cell(lines.column("demand"))];
  if (!column || line.action || signOf(sold) <= 0) return;
  if (signOf(lines.cell(column)) < 0) {
    line.action = "negate";
    facts.notes.warn(lines.place(column), `Lines whose ${quote(column.title)} is below zero are taken as returns.`);
  } else if (facts.readsSellingPrices && !line.table.columns.has("sellingPrice")) {
    const [total, quantity] = [lines.amount(line, "lineTotal"), lines.amount(line, "demand")];
    if (!total || !quantity) return;
    const each = total.point / facts.formats.valueOf(quantity);
    const value = { ...total, point: each, comma: total.comma / facts.formats.valueOf(quantity) };
    facts.keep(line, "sellingPrice", value, value.place);
  }
}

function readSellingPrice(facts: Facts, lines: Lines, line: Line): void {
  if (facts.readsSellingPrices && line.item) add(facts, lines, line, "sellingPrice", lines.column("sellingPrice"));
}

/** All of `fields` but the demand. */
export function readTerms(facts: Facts, lines: Lines, line: Line, fields: readonly Field[]): void {
  const { table } = line;
  for (const field of fields) {
    const column = field === "demand" ? undefined : lines.column(field);
    if (!column) continue;
    if (field === "discount" && isAmount(lines.cell(column))) {
      if (!hasPrices(table)) table.used.delete(column.index);
    } else if (field !== "pack") add(facts, lines, line, field, column);
    else if (line.pack) facts.addFact({ field, value: line.pack, place: line.pack.place, line });
  }
  for (const column of table.further.filter(({ field }) => ALL_COUNT.includes(field) && fields.includes(field))) {
    table.used.set(column.index, column.entry.meaning);
    add(facts, lines, line, column.field, column);
  }
  if (!line.item) return;
  if (!table.isHistory) readSellingPrice(facts, lines, line);
  if (table.role === "open orders") askIfInPacks(facts, lines, line);
  if (fields.includes("scheduledReceipts") && table.role !== "demand") takeOffReceived(facts, lines, line);
  if (table.role === "stock" || fields.includes("initialStock")) readMoreStock(facts, lines, line);
  if (table.role !== "open orders") readMinMultiple(facts, lines, line);
}

/** What has arrived is no longer on order. */
function takeOffReceived(facts: Facts, lines: Lines, line: Line): void {
  const { table } = line;
  for (const column of [lines.column("received"), ...table.further.filter(({ field }) => field === "received")]) {
    if (column) table.used.set(column.index, column.entry.meaning);
    add(facts, lines, line, "scheduledReceipts", column, true);
  }
}

/** One cell such as "100/25" gives the minimum order and the multiple. */
function readMinMultiple(facts: Facts, lines: Lines, line: Line): void {
  const both = lines.column("minMultiple");
  if (!both || lines.cell(both) === "") return;
  const [least, multiple = least] = textOf(lines.cell(both))
    .split("/")
    .map((text) => text.trim());
  facts.add(line, "minimumOrder", least, lines.place(both), both.units);
  facts.add(line, "orderMultiple", multiple, lines.place(both), both.units);
}

function readMoreStock(facts: Facts, lines: Lines, line: Line): void {
  const { further, used } = line.table;
  add(facts, lines, line, "available", lines.column("available"));
  for (const column of [lines.column("reserved"), ...further]) {
    if (column?.field !== "reserved" && column?.field !== "initialStock") continue;
    used.set(column.index, column.entry.meaning);
    add(facts, lines, line, "initialStock", column, column.field === "reserved");
  }
}

/** Beside a pack's size, a quantity with no unit may count packs. A whole number of bare packs is taken to count their contents. */
function askIfInPacks({ notes }: Facts, lines: Lines, { table, unit, pack }: Line): void {
  const ordered = table.columns.get("scheduledReceipts");
  if (!ordered || !pack || unit || ordered.entry.unit !== undefined) return;
  if (!pack.units.measure && (readAmount(lines.cell(ordered))?.point ?? 0) % pack.point === 0) return;
  const key = notes.keyOf(table.sheet, ordered.title);
  notes.ask(lines.place(ordered), {
    key: `column:${key}`,
    message: `Does this count whole packs of ${pack.text}, or what is in them?`,
    choices: [meaning("Packs", key, "on order (packs)"), meaning("What is in them", key, "on order")],
  });
}
