// What the command, the workbook and the planner all say about a plan.

import { formatMoney, formatTotal, moneyColumn } from "../base/money.ts";
import { formatNumber, quantityText, sum, tidy } from "../base/numbers.ts";
import type { PurchaseOrder } from "../problem/schemas/purchases.ts";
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

/** Whether any line has a supplier, a code, a description, a unit, a date, an extra cost or a currency. */
export function hasOrderDetails({ purchases, currency }: PlanResult): boolean {
  return purchases.some(
    ({ supplier, sku, description, unit, date, extraCost }) =>
      (supplier ?? sku ?? description ?? unit ?? date ?? extraCost ?? currency) !== undefined,
  );
}

/** Such as "period 3", "2027-01-04" or "Week 1 (2027-01-04)". */
export function whenText(label: string, date: string | undefined): string {
  // A label that is a date in another style would say it twice.
  if (date !== undefined) return /^\d+([./-])\d+\1\d+$/.test(label) ? date : `${label} (${date})`;
  return /^\d+$/.test(label) ? `period ${label}` : label;
}

export { quantityText };

/** Such as "Mill, Depot and 3 more". Each name counts once. */
export function someOf(names: readonly string[], most = 5): string {
  const all = [...new Set(names)];
  const parts = all.length > most ? [...all.slice(0, most), `${formatNumber(all.length - most)} more`] : all;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** Such as "1 × Truck, 2 × Pallet". */
export function vehiclesText(vehicles: PurchaseOrder["vehicles"]): string | undefined {
  return vehicles?.map(({ name, count }) => `${formatNumber(count)} × ${name}`).join(", ") || undefined;
}

/** What the supplier is owed, such as "Total 1,585.00 EUR (goods 1,500.00, freight 85.00)". */
export function orderTotalText({ payable, vehicles }: PurchaseOrder): string {
  const { currency, lines, discount, freight, total } = payable;
  const money = moneyColumn([...lines, discount, freight], currency);
  const carriers = vehiclesText(vehicles);
  const parts = [
    ...(discount > 0 ? [`less discount ${money(discount)}`] : []),
    ...(freight > 0 ? [`freight ${money(freight)}${carriers ? ` for ${carriers}` : ""}`] : []),
  ];
  const split = parts.length > 0 ? ` (goods ${money(sum(lines))}, ${parts.join(", ")})` : "";
  return `Total ${money(total)}${currency ? ` ${currency}` : ""}${split}`;
}

/** What an order costs the buyer beside its total, and what a foreign total comes to. `currency` is the problem's. */
export function ownCostsText(order: PurchaseOrder, currency: string | undefined): string | undefined {
  const { payable, value, discount, freight, orderingCost, extras = 0 } = order;
  const own = Object.entries({ "ordering cost": orderingCost, "extra costs": extras })
    .filter(([, amount]) => amount > 0)
    .map(([kind, amount]) => `${kind} ${formatTotal(amount, currency)}`);
  const sentences = [
    ...(payable.currency === currency
      ? []
      : [`The total is about ${formatTotal(value - discount + freight, currency)}.`]),
    ...(own.length > 0 ? [`Not on the order: ${own.join(", ")}.`] : []),
  ];
  return sentences.join(" ") || undefined;
}

/** What the suppliers are owed, such as "1,235.00 EUR + 5,019.93 USD". */
export function payableText(orders: readonly PurchaseOrder[]): string {
  const totalIn = (code: string | undefined) =>
    sum(orders.flatMap(({ payable }) => (payable.currency === code ? payable.total : [])));
  const codes = new Set(orders.map(({ payable }) => payable.currency));
  return [...codes].map((code) => formatTotal(totalIn(code), code)).join(" + ");
}

/** Tiers are given in the problem's currency, which must be named beside an order in another. */
export function tierMoney({ payable }: PurchaseOrder, currency: string | undefined): (amount: number) => string {
  // A result that was stored before orders had `payable` has one currency.
  const isForeign = payable !== undefined && payable.currency !== currency;
  return (amount) => (isForeign ? formatTotal : formatMoney)(amount, currency);
}

export function nextTierText(order: PurchaseOrder, currency: string | undefined): string | undefined {
  if (!order.nextTier) return undefined;
  const { minValue, missing, freight, rate } = order.nextTier;
  const money = tierMoney(order, currency);
  // The order's freight includes its vehicles, and a tier's does not.
  const isFreightLower = order.vehicles === undefined && freight < order.freight;
  const gains = [
    ...(isFreightLower ? [freight === 0 ? "free freight" : `freight of ${money(freight)}`] : []),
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
