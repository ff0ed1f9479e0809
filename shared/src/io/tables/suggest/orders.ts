// Order lines whose date, customer or status is in another table, with a row for each order.
import { wordsOf } from "../cells/words.ts";
import type { Hold } from "../files/allowance.ts";
import { nameOf, textOf } from "../files/sheet.ts";
import { emptyTable, type LocatedColumn, type LocatedTable } from "../mapping/located.ts";
import type { TableEntry } from "../mapping/schema.ts";
import { orderFinder, widened, widthOf } from "../mapping/widen.ts";
import { type Column, columnsIn, type Header, readHeader } from "./layout/header.ts";
import type { Table } from "./layout/table.ts";
import { holdsDates, sampleOf } from "./roles/by-cells.ts";
import type { MeaningOf } from "./vocabulary/vocabulary.ts";

export interface Join {
  readonly orders: Table;
  /** The order's number, among the lines and among the orders. */
  readonly keys: readonly [Column, Column];
  /** The lines with their orders' columns, which start at `width`. */
  readonly whole: Table;
  readonly width: number;
}

const columnsOf = ({ named, others }: Header): Column[] => [...named, ...others];
const spelling = ({ title }: Column) => wordsOf(title).join("");
const hasDates = (table: Table) => columnsOf(table.header).some((one) => holdsDates(sampleOf(table, one)));
const namesItems = ({ header }: Table) =>
  header.named.some(({ field, loose, word }) => field === "ingredient" && !loose && word !== "name");

function keysOf(lines: Table, orders: Table): [Column, Column] | undefined {
  const isNumber = ({ field }: Column) =>
    field === "order" || field === "purchaseOrder" || field === "customer" || field === undefined;
  for (const own of columnsOf(lines.header).filter(isNumber)) {
    const theirs = columnsOf(orders.header);
    const key =
      theirs.find((one) => spelling(one) === spelling(own)) ?? (own.field && theirs.find(({ word }) => word === "id"));
    if (!key) continue;
    const numbers = new Set(orders.rows.map((row) => textOf(orders.sheet.rows[row][key.index])));
    const found = sampleOf(lines, own).filter((text) => numbers.has(text)).length;
    if (numbers.size === orders.rows.length && 2 * found > sampleOf(lines, own).length) return [own, key];
  }
  return undefined;
}

export function joinFor(lines: Table, all: readonly Table[], meaningOf: MeaningOf, hold: Hold): Join | undefined {
  const { headerRow, header, sheet } = lines;
  if (headerRow === undefined || !namesItems(lines) || !header.fields.has("quantity") || hasDates(lines))
    return undefined;
  for (const orders of all.filter(
    (one) => one !== lines && one.headerRow !== undefined && !namesItems(one) && hasDates(one),
  )) {
    const keys = keysOf(lines, orders);
    if (!keys) continue;
    const [own, key] = keys;
    const find = orderFinder(orders, key.index);
    // An order's own name, total and the like must not pass for the line's.
    const isShared = (one: Column) =>
      one !== key &&
      (one.field
        ? ["period", "orderDate", "due", "status", "customer", "vendor", "inactive", "currency"].includes(one.field)
        : true);
    const titles = new Array<string>(widthOf(orders)).fill("");
    for (const { index, title } of columnsOf(orders.header).filter(isShared)) titles[index] = title;
    const wide = widened(lines, titles, (row) => find(sheet.rows[row][own.index]) ?? [], hold);
    const whole = {
      ...lines,
      sheet: wide,
      header: readHeader(wide.rows[headerRow], meaningOf),
      alsoNamed: orders.sheet,
    };
    return { orders, keys, whole, width: widthOf(lines) };
  }
  return undefined;
}

/** Gives the columns that the lines have borrowed back to their orders' table. */
export function splitOff(
  lines: LocatedTable,
  { orders, keys, width }: Join,
  earlier: LocatedTable | undefined,
): LocatedTable {
  const borrowed = new Map(
    lines.columns.filter(({ index }) => index >= width).map(({ index, entry }) => [index - width, entry]),
  );
  const isNumber =
    (key: { index: number }) =>
    (one: LocatedColumn): LocatedColumn =>
      one.index === key.index
        ? {
            ...one,
            entry: { header: one.title, meaning: "order", certainty: "likely", reason: "Both tables have it." },
          }
        : one;
  lines.columns.splice(0, Infinity, ...lines.columns.filter(({ index }) => index < width).map(isNumber(keys[0])));
  lines.entry.ordersIn = nameOf(orders.sheet);
  const { sheet, headerRow, rows, header } = orders;
  const columns = columnsIn(header)
    .map(
      ({ index, title }): LocatedColumn => ({
        index,
        title,
        entry: borrowed.get(index) ?? { header: title, meaning: "unknown" },
      }),
    )
    .map(isNumber(keys[1]));
  const entry: TableEntry = {
    file: nameOf({ file: sheet.file }),
    sheet: sheet.name,
    role: "orders",
    certainty: "likely",
    reason: "It has a row for each order of another table.",
  };
  return earlier ?? { ...emptyTable(sheet, entry), headerRow, rows, columns };
}
