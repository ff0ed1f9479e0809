// Whole orders, the budget and the stores: the rules that several ingredients share.
import { difference, formatNumber, LIMIT_TOLERANCE, sum, tidy } from "../base/numbers.ts";
import type { Evaluation, Violation } from "../problem/schemas/result.ts";
import { expectedOverflow } from "./expected.ts";
import type { Report } from "./lines.ts";
import { type Reading, rateAt, valueIn } from "./reading.ts";
import type { Stock } from "./stock.ts";
import { haulage, type Loaded, sizeOf } from "./vehicles.ts";

/** By supplier and period: the lines, each with what its goods cost in the supplier's currency. */
export type Baskets = Map<string | undefined, ((Loaded & { value: number })[] | undefined)[]>;

export type ReportOn = (subject: Pick<Violation, "ingredient" | "supplier" | "store">) => Report;

const isAbove = (amount: number, limit: number) => amount > limit * (1 + LIMIT_TOLERANCE);
const isBelow = (amount: number, limit: number) => amount < limit * (1 - LIMIT_TOLERANCE);

function highestReached<Tier extends { minValue: number }>(tiers: readonly Tier[] | undefined, value: number) {
  let highest: Tier | undefined;
  for (const tier of tiers ?? []) {
    if (!isBelow(value, tier.minValue) && tier.minValue >= (highest?.minValue ?? 0)) highest = tier;
  }
  return highest;
}

export function checkOrders({ problem, suppliers, labels }: Reading, baskets: Baskets, reportOn: ReportOn) {
  const goods: number[] = [];
  const ordering: number[] = [];
  const freight: number[] = [];
  const spent = labels.map(() => 0);
  for (const [name, byPeriod] of baskets) {
    const supplier = suppliers.get(name);
    const report = reportOn({ supplier: name });
    byPeriod.forEach((lines, period) => {
      if (!lines) return;
      const value = sum(lines.map((line) => line.value));
      const rate = valueIn(rateAt(problem, supplier), period);
      spent[period] += rate * value;
      goods.push(rate * value * (1 - (highestReached(supplier?.orderDiscounts, value)?.rate ?? 0)));
      freight.push(rate * ((highestReached(supplier?.freight, value)?.cost ?? 0) + haulage(supplier, period, lines)));
      ordering.push(valueIn(supplier?.orderingCost ?? problem.orderingCost, period));
      if (supplier?.closed?.[period]) report(period, "closed", tidy(value), "The supplier is closed.");
      for (const [measure, least] of Object.entries(supplier?.minimumOrderSize ?? {})) {
        const size = sizeOf(lines, measure);
        const message = `The order's size of ${formatNumber(tidy(size))} ${measure} is below the minimum of ${formatNumber(least)}.`;
        if (isBelow(size, least)) report(period, "minimum-order-size", difference(least, size), message);
      }
      const least = valueIn(supplier?.minimumOrderValue, period);
      if (!isBelow(value, least)) return;
      const message = `The order's value of ${formatNumber(tidy(value))} is below the minimum of ${formatNumber(least)}.`;
      report(period, "minimum-order-value", difference(least, value), message);
    });
  }
  spent.forEach((value, period) => {
    const budget = valueIn(problem.budget, period, Infinity);
    if (!isAbove(value, budget)) return;
    const message = `Orders worth ${formatNumber(tidy(value))} are above the budget of ${formatNumber(budget)}.`;
    reportOn({})(period, "budget", difference(value, budget), message);
  });
  return { goods: sum(goods), ordering, freight: sum(freight), spent };
}

export function checkStores({ problem, stocked, labels }: Reading, stocks: readonly Stock[], reportOn: ReportOn) {
  const overflow: number[] = [];
  const stores: Evaluation["stores"] = problem.stores?.map(({ name, capacity, overflowCost, space }) => {
    const held = stocked.flatMap(({ ingredient }, index) =>
      Object.hasOwn(space, ingredient.name) ? [{ each: space[ingredient.name], ...stocks[index] }] : [],
    );
    const blurred = sum(held.map(({ each, blur }) => each * blur));
    const capacities = labels.map((_, period) => valueIn(capacity, period));
    const fill = capacities.map((room, t) => {
      const taken = sum(held.map(({ each, arrived }) => each * Math.max(0, arrived[t])));
      const unavoidable = sum(held.map(({ each, unaided }) => each * Math.max(0, unaided?.[t] ?? 0)));
      const variance = sum(held.map(({ each, expected }) => each * each * (expected?.variances[t - 1] ?? 0)));
      if (overflowCost !== undefined) overflow.push(valueIn(overflowCost, t) * expectedOverflow(taken, room, variance));
      else if (isAbove(taken - blurred, Math.max(room, unavoidable))) {
        const message = `Stock takes ${formatNumber(tidy(taken))} of space, above the capacity of ${formatNumber(room)}.`;
        reportOn({ store: name })(t, "store", difference(taken, room), message);
      }
      return tidy(taken);
    });
    return { name, fill, capacity: capacities };
  });
  return { stores, overflow: overflow.length > 0 ? sum(overflow) : undefined };
}
