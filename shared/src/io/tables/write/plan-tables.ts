// A plan as a workbook's sheets.
import type { Problem } from "../../../problem/schemas/problem.ts";
import type { PlanResult } from "../../../problem/schemas/result.ts";
import { spelledOut } from "../../../problem/stated.ts";
import { namedCosts, nextTierText } from "../../plan-words.ts";
import type { Rows } from "../files/csv.ts";
import type { Sheet } from "../files/sheet.ts";
import { withoutEmptyColumns } from "./columns.ts";
import { afarCells, FROM_AFAR, moneyCell, purchaseRows, sumsOf } from "./purchase-rows.ts";
import { recipeRows } from "./recipe-rows.ts";

/** Each is left out if it has no rows. */
const SHEETS: Record<string, (result: PlanResult, problem: Problem) => Rows> = {
  Purchases: purchaseRows,
  "Recipes by period": recipeRows,
  Stock: ({ periods, ingredients }) => [
    ["Ending stock", ...periods],
    ...ingredients.map(({ name, stock }) => [name, ...stock]),
  ],
  Costs: costRows,
  "Purchase orders": orderRows,
  Shortages: shortageRows,
  Waste: ({ periods, ingredients }) =>
    below(
      ["Waste", ...periods],
      ingredients.flatMap(({ name, waste }) => (waste ? [[name, ...waste]] : [])),
    ),
  "Stores and spend": limitRows,
};

/** In place of the sheets of a problem that is too large. */
export const LEFT_OUT: Record<string, Rows> = {
  "About this plan": [["The problem itself is too large for this workbook. Keep its own files."]],
};

/** They sit beside the inputs in a workbook, and are passed over when it is read back. */
export const PLAN_SHEETS = Object.keys({ ...SHEETS, ...LEFT_OUT });

export function isPurchases({ rows }: Sheet): boolean {
  return rows.slice(0, 10).some((row) => ["Quantity", "Arrives", "Why"].every((title) => row.includes(title)));
}

export function planTables(result: PlanResult, problem: Problem): Record<string, Rows> {
  const sheets = Object.entries(SHEETS).map(([name, rowsOf]) => [name, rowsOf(result, problem)] as const);
  return Object.fromEntries(sheets.filter(([, rows]) => rows.length > 0));
}

const below = (header: readonly string[], rows: Rows): Rows => (rows.length > 0 ? [header, ...rows] : []);

function costRows({ status, totalCost, lowerBound, costs, asNeeded, usualRecipes, currency }: PlanResult): Rows {
  const sums = Object.entries({
    ...Object.fromEntries(namedCosts({ costs })),
    Total: totalCost,
    [status === "optimal" ? "Proved cheapest at" : "No plan costs less than"]: lowerBound,
    "Saving against buying as needed": asNeeded?.saving,
    "Saving against the usual recipes": usualRecipes?.saving,
  });
  return [
    ["Cost", currency ? `Amount (${currency})` : "Amount"],
    ...sums.flatMap(([kind, sum]) => (sum === undefined ? [] : [[kind, moneyCell(currency)(sum)]])),
  ];
}

// A result that was stored before there were purchase orders has none.
function orderRows({ purchaseOrders = [], currency }: PlanResult): Rows {
  const rows = purchaseOrders.map((order, index) =>
    [
      ...[index + 1, order.supplier, order.periodLabel, order.date === order.periodLabel ? null : order.date],
      ...[order.lines.length, ...sumsOf(order).map(moneyCell(currency)), currency, nextTierText(order, currency)],
      ...afarCells(order, currency),
    ].map((cell) => cell ?? null),
  );
  const sums = ["Value", "Discount", "Freight", "Ordering cost", "Total", "Currency", "Next tier", ...FROM_AFAR];
  return rows.length > 0
    ? withoutEmptyColumns([["Order", "Supplier", "Period", "Date", "Lines", ...sums], ...rows])
    : [];
}

const CAUSES = {
  early: "No order could arrive in time",
  backorder: "Backordered",
  lost: "Lost, and does not wait",
  limited: "A limit stands in the way",
};

function shortageRows({ shortages = [] }: PlanResult): Rows {
  return below(
    ["Period", "Ingredient", "Short by", "Use that waits", "Cause"],
    shortages.map(({ periodLabel, ingredient, quantity, backlog, kind }) => [
      ...[periodLabel, ingredient, quantity, backlog],
      CAUSES[kind],
    ]),
  );
}

function limitRows({ periods, stores = [], spend, currency }: PlanResult, { budget }: Problem): Rows {
  return below(
    ["By period", ...periods],
    [
      ...stores.flatMap(({ name, fill, capacity }) => [
        [`${name}: fill`, ...fill],
        [`${name}: capacity`, ...capacity],
      ]),
      ...(spend ? [["Spend", ...spend.map(moneyCell(currency))]] : []),
      ...(budget === undefined ? [] : [["Budget", ...spelledOut(budget, periods.length)]]),
    ],
  );
}
