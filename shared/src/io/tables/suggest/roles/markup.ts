// A list that names no supplier may be the firm's own catalogue. Its prices are then well above the firm's costs.
import { roughValue } from "../../cells/amounts.ts";
import { textOf } from "../../files/sheet.ts";
import { MARKUP } from "../../mapping/meanings.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { KnownTable } from "./columns.ts";
import { isOurCost } from "./cost-or-price.ts";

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
    const value = roughValue(sheet.rows[row][index] ?? "");
    for (const column of value ? item : []) figures.set(textOf(sheet.rows[row][column.index]), value);
  }
  return figures;
}
