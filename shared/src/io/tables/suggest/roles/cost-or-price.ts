// "Price" beside "Cost". In a list of our items it is what they sell for, and in a supplier's list what is paid.
import { readAmount } from "../../cells/amounts.ts";
import { textOf } from "../../files/sheet.ts";
import { MARKUP } from "../../mapping/meanings.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { KnownTable } from "./columns.ts";
import { isCost } from "./role.ts";

const isBarePrice = ({ field, word = "", isAnswered, isLine }: Column) =>
  field === "price" && !isAnswered && !isLine && /^((unit)?price|rate)$/.test(word);

const isOurCost = (one: Column) => (isCost(one) && one.word !== "rate") || one.word === "costperitem";

/** No supplier's list has our own stock, or says which supplier we prefer. */
const isOurs = ({ field, word = "" }: Column) =>
  field === "safetyStock" || /onhand|^(preferred|default|primary)(vendor|supplier)/.test(word);

export function sellingPrice(columns: readonly Column[]): Column | undefined {
  return columns.some(isOurs) && columns.some(isOurCost) ? columns.find(isBarePrice) : undefined;
}

/** The other of the two, where the table does not show which is paid. */
export function rivalPrice(columns: readonly Column[], taken: Column | undefined): Column | undefined {
  const [price, cost] = [columns.find(isBarePrice), columns.find(isOurCost)];
  return taken === price ? price && cost : taken === cost ? cost && price : undefined;
}

const ROWS_COMPARED = 5000;

/** Whether a price that names no supplier is so far above our own cost that it may be what the items sell for. */
export function mayBeSellingPrice(table: KnownTable, others: readonly KnownTable[]): boolean {
  const price = table.columns.get("price");
  if (table.role !== "prices" || !price || price.isAnswered || isOurCost(price) || table.supplier.length > 0)
    return false;
  if (
    table.columns.has("from") ||
    table.columns.has("pack") ||
    /buy|purchas|suppl|vendor|einkauf/.test(price.word ?? "")
  )
    return false;
  const prices = figuresOf(table, price);
  return [table, ...others].some((other) => {
    const cost = columnsIn(other.header).find(
      (one) => one.field === "bookCost" || (other !== table && one.field === "price" && isOurCost(one)),
    );
    const costs = cost && other.supplier.length === 0 ? [...figuresOf(other, cost)] : [];
    const ratios = costs.flatMap(([name, value]) => (prices.has(name) ? (prices.get(name) ?? 0) / value : []));
    return 2 * ratios.filter((ratio) => ratio >= MARKUP).length > ratios.length;
  });
}

/** By each of the items' names and codes. */
function figuresOf({ sheet, rows, item }: KnownTable, { index }: Column): Map<string, number> {
  const figures = new Map<string, number>();
  for (const row of rows.slice(0, ROWS_COMPARED)) {
    const { point, comma } = readAmount(sheet.rows[row][index] ?? "") ?? {};
    const value = point || comma;
    for (const column of value ? item : []) figures.set(textOf(sheet.rows[row][column.index]), value ?? 0);
  }
  return figures;
}
