// What the command, the workbook and the planner all say about a plan.

import { formatMoney, formatTotal } from "../base/money.ts";
import { formatNumber, quantityText, tidy } from "../base/numbers.ts";
import type { Purchase, PurchaseOrder } from "../problem/schemas/purchases.ts";
import type { Evaluation, PlanResult } from "../problem/schemas/result.ts";

/** What a result and an evaluation share. */
export type PricedPlan = Omit<Evaluation, "valid" | "violations">;

export const COST_NAMES: Record<keyof PlanResult["costs"], string> = {
  purchasing: "Purchasing",
  ordering: "Ordering",
  holding: "Holding",
  extras: "Extra costs",
  freight: "Freight",
  backorders: "Backorders",
  overflow: "Overflow",
  shortages: "Expected shortages",
  waste: "Expected waste",
  lostGoods: "Goods for lost sales",
  endStock: "Stock at the end",
};

/** The kinds of cost that a plan has, by name. */
export function namedCosts({ costs }: Pick<PricedPlan, "costs">): [string, number][] {
  return (Object.keys(COST_NAMES) as (keyof typeof COST_NAMES)[]).flatMap((kind) =>
    costs[kind] === undefined ? [] : [[COST_NAMES[kind], costs[kind]]],
  );
}

export function costParts(plan: Pick<PricedPlan, "costs" | "currency">): string {
  return namedCosts(plan)
    .map(([name, cost]) => `${name.toLowerCase()} ${formatMoney(cost, plan.currency)}`)
    .join(", ");
}

/** Whether any line has a supplier, a code, a description, a unit, a date or a currency. */
export function hasOrderDetails({ purchases, currency }: PlanResult): boolean {
  return purchases.some(
    ({ supplier, sku, description, unit, date }) =>
      (supplier ?? sku ?? description ?? unit ?? date ?? currency) !== undefined,
  );
}

/** Such as "period 3", "2027-01-04" or "Week 1 (2027-01-04)". */
export function whenText(label: string, date: string | undefined): string {
  // A label that is a date in another style would say it twice.
  if (date !== undefined) return /^\d+([./-])\d+\1\d+$/.test(label) ? date : `${label} (${date})`;
  return /^\d+$/.test(label) ? `period ${label}` : label;
}

export { quantityText };

/** Such as "20 × 25". Packs of one unit say nothing that the quantity does not. */
export function packsText({ packs, packSize }: Purchase): string | undefined {
  return packs === undefined || packSize === undefined || packSize === 1
    ? undefined
    : `${formatNumber(packs)} × ${formatNumber(packSize)}`;
}

/** Such as "Total 1,585.00 EUR (value 1,500.00, freight 85.00)". */
export function orderTotalText(order: PurchaseOrder, currency: string | undefined): string {
  const { value, discount, freight, orderingCost, total } = order;
  const parts = Object.entries({ value, "less discount": discount, freight, "ordering cost": orderingCost })
    .filter(([kind, amount]) => amount > 0 || kind === "value")
    .map(([kind, amount]) => `${kind} ${formatMoney(amount, currency)}`);
  return `Total ${formatTotal(total, currency)}${parts.length > 1 ? ` (${parts.join(", ")})` : ""}`;
}

export function nextTierText(order: PurchaseOrder, currency: string | undefined): string | undefined {
  if (!order.nextTier) return undefined;
  const { minValue, missing, freight, rate } = order.nextTier;
  const money = (amount: number) => formatMoney(amount, currency);
  const gains = [
    ...(freight < order.freight ? [freight === 0 ? "free freight" : `freight of ${money(freight)}`] : []),
    ...(rate * order.value > order.discount * (1 + 1e-9) ? [`${tidy(100 * rate)}% off`] : []),
  ];
  return `${money(missing)} short of ${gains.join(" and ") || "the next tier"}, from ${money(minValue)}.`;
}

export interface Remarks {
  readonly title: string;
  readonly lines: readonly string[];
}

/** What a problem says that a priced plan does not repeat. */
export interface Context {
  readonly ingredients: readonly {
    readonly name: string;
    readonly unit?: string;
    readonly description?: string;
    readonly lostSaleCost?: unknown;
  }[];
  readonly budget?: number | readonly number[];
}

const CAUSES = {
  early: "No order could arrive in time.",
  backorder: "Backordered.",
  lost: "Sales are lost.",
  limited: "The orders do not cover it.",
};

/** Shortages, waste, stores and the budget, each where it applies. */
export function remarksOn(plan: PricedPlan, { ingredients, budget }: Context): Remarks[] {
  const { periods, dates, currency, shortages = [], stores = [], spend = [] } = plan;
  const when = (period: number) => whenText(periods[period], dates?.[period]);
  const stated = new Map(ingredients.map((one) => [one.name, one]));
  const units = (name: string, quantity: number) => quantityText(quantity, stated.get(name)?.unit);
  const subject = (name: string, period: number) => {
    const description = stated.get(name)?.description;
    return `${name}${description ? ` (${description})` : ""}, ${when(period)}`;
  };
  const short = shortages.map(({ ingredient, period, kind, quantity, backlog }) => {
    const fate = stated.get(ingredient)?.lostSaleCost === undefined ? "has to wait" : "is lost";
    const waiting = backlog > 0 ? `, and ${units(ingredient, backlog)} of use ${fate}` : "";
    const size = backlog === quantity ? "short" : `below safety stock${waiting}`;
    return `${subject(ingredient, period - 1)}: ${units(ingredient, quantity)} ${size}. ${CAUSES[kind]}`;
  });
  const wasted = plan.ingredients.flatMap(({ name, waste = [] }) =>
    waste.flatMap((quantity, period) =>
      quantity > 0 ? [`${subject(name, period)}: ${units(name, quantity)} will not be used in time.`] : [],
    ),
  );
  const fills = stores.map(({ name, fill, capacity }) => {
    const peak = tightest(fill, capacity);
    const space = (amount: number) => formatNumber(Number(amount.toFixed(amount < 1 ? 6 : 3)));
    return `${name}, ${when(peak)}: ${space(fill[peak])} of ${space(capacity[peak])} at its fullest.`;
  });
  const spent = spend.flatMap((value, period) => {
    const most = typeof budget === "object" ? budget[period] : budget;
    return most === undefined || value === 0
      ? []
      : [`In ${when(period)}: ${formatMoney(value, currency)} of ${formatTotal(most, currency)}.`];
  });
  return Object.entries({ Shortages: short, Waste: wasted, Stores: fills, "Spend against the budget": spent })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => ({ title, lines }));
}

/** The first period in which the largest share of the capacity is taken. */
function tightest(fill: readonly number[], capacity: readonly number[]): number {
  const share = (period: number) => (fill[period] === 0 ? 0 : fill[period] / capacity[period]);
  return fill.reduce((peak, _, period) => (share(period) > share(peak) ? period : peak), 0);
}
