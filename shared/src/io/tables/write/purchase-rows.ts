// A plan's purchases, one per row, as `readPlan` reads them back.

import { roundMoney } from "../../../base/money.ts";
import type { Purchase, PurchaseOrder } from "../../../problem/schemas/purchases.ts";
import type { PlanResult } from "../../../problem/schemas/result.ts";
import { escapeAll } from "../../escape.ts";
import { hasOrderDetails, vehiclesText } from "../../plan-words.ts";
import { findableCells } from "../cells/names.ts";
import type { Rows } from "../files/csv.ts";
import { withoutEmptyColumns } from "./columns.ts";

/** Scripts count on these, in this order. */
const FIRST = ["Period", "Ingredient", "Quantity", "Unit price", "Cost", "Line cost", "Arrives", "Why"];
const OF_A_LINE = ["Supplier", "Offer", "Supplier's code", "Description", "Unit", "Packs", "Pack size"];
const WHEN = ["Date", "Arrival date", "Period number"];
const OF_AN_ORDER = ["Order value", "Order discount", "Order freight", "Ordering cost", "Order total"];

/** Only a currency says how far a sum may be rounded. */
export function moneyCell(currency: string | undefined): (value: number) => number {
  return (value) => (currency ? roundMoney(value, currency) : value);
}

export function sumsOf({ value, discount, freight, orderingCost, total }: PurchaseOrder): number[] {
  return [value, discount, freight, orderingCost, total];
}

/** These come last, since scripts count on the places of the others. */
export const FROM_AFAR = ["Order extras", "Vehicles", "Payable", "Payable in"];

/** The cells under `FROM_AFAR`. What is payable is left out where the order's own sums say it. */
export function afarCells({ extras, vehicles, payable }: PurchaseOrder, currency: string | undefined) {
  const owed = payable?.currency !== undefined && payable.currency !== currency ? payable : undefined;
  return [extras && moneyCell(currency)(extras), vehiclesText(vehicles), owed?.total, owed?.currency];
}

/** A zero character anywhere would make the whole file pass for binary. */
const readable = (cell: string | number | null | undefined) =>
  typeof cell === "string" ? escapeAll(cell, /\0/g) : (cell ?? null);

/**
 * A plan with no suppliers, units, descriptions, dates or currency has the first eight columns alone. Any other is grouped
 * by order, and has each further column that says something. An order's sums are on its first line, so that they add up.
 */
export function purchaseRows(result: PlanResult): Rows {
  const { purchases, purchaseOrders, currency, periods, ingredients } = result;
  const money = moneyCell(currency);
  const first = (line: Purchase, label = line.periodLabel, name = line.ingredient) => [
    ...[label, name, line.quantity, line.unitPrice],
    ...[money(line.cost), money(line.lineCost), line.arrivalLabel, line.reason.text],
  ];
  if (!hasOrderDetails(result)) return [FIRST, ...purchases.map((line) => first(line))];

  const [labelCell, nameCell] = [periods, ingredients.map(({ name }) => name)].map(findableCells);
  const supplierCell = findableCells([
    ...new Set(
      [...ingredients.flatMap(({ offers = [] }) => offers), ...purchases].flatMap((one) => one.supplier ?? []),
    ),
  ]);
  const labelsRepeat = new Set(periods).size < periods.length;
  const rows = purchaseOrders.flatMap((order, index) =>
    order.lines.map((line, n) =>
      [
        ...first(line, labelCell(line.periodLabel), nameCell(line.ingredient)),
        ...[line.supplier && supplierCell(line.supplier), line.offer, line.sku, line.description],
        ...[line.unit, line.packs, line.packSize, line.date, line.arrivalDate, labelsRepeat ? line.period : null],
        ...[index + 1, ...sumsOf(order).map((sum) => (n === 0 ? money(sum) : null)), currency],
        line.extraCost && money(line.extraCost),
        ...afarCells(order, currency).map((cell) => (n === 0 ? cell : null)),
      ].map(readable),
    ),
  );
  const header = [...FIRST, ...OF_A_LINE, ...WHEN, "Order", ...OF_AN_ORDER, "Currency", "Line extras", ...FROM_AFAR];
  return withoutEmptyColumns([header, ...rows]);
}
