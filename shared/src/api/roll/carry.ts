// What one ingredient takes with it into the new first period.
import type { Fault } from "../../base/errors.ts";
import { difference, filled, formatNumber, roundAt, sum, tidy } from "../../base/numbers.ts";
import type { Quantities } from "../../problem/schemas/plan.ts";
import type { Ingredient, Problem } from "../../problem/schemas/problem.ts";
import { isExpectedCost, offersOf, ratioOf, withOffers } from "../../problem/stated.ts";
import { type IngredientTerms, unitValueOf } from "../../problem/terms/ingredients.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { quote } from "../../problem/validate.ts";
import type { Move } from "./periods.ts";

/** A figure that leaves two of the digits kept unused has not been cut off. */
const SPARE_DIGITS = 100;

/** An order that was placed in a period that has passed, and has yet to arrive. */
export interface OpenOrder {
  readonly quantity: number;
  /** Both counted from the old first period. */
  readonly placed: number;
  readonly arrival: number;
}

export function openOrders({ offers }: IngredientTerms, orders: Quantities[number], passed: number): OpenOrder[] {
  return offers.flatMap(({ leadTime }, offer) =>
    orders[offer]
      .slice(0, passed)
      .map((quantity, placed) => ({ quantity, placed, arrival: placed + leadTime }))
      .filter(({ quantity, arrival }) => quantity > 0 && arrival >= passed),
  );
}

/** Orders that the new problem would have no period for. `open` is by ingredient. */
export function lateOrderFaults(terms: Terms, open: readonly (readonly OpenOrder[])[], { added }: Move): Fault[] {
  return open.flatMap((orders, index) =>
    orders
      .filter(({ arrival }) => arrival >= terms.horizon + added)
      .map(({ quantity, placed, arrival }) => ({
        path: "options.addPeriods",
        message: `The order of ${formatNumber(quantity)} of ${quote(terms.ingredients[index].name)} in period ${quote(terms.periods[placed])} arrives after the last period, and would be lost. Add at least ${arrival + 1 - terms.horizon} at the end, or take it out of the plan.`,
      })),
  );
}

/**
 * The checker's figure, unless that cuts endless decimals off: a stock of 0.333333333333 would not cover a use of a
 * third, and a whole pack would be bought for the difference.
 */
export function stockLeft(terms: IngredientTerms, orders: Quantities[number], passed: number, checked: number): number {
  const { offers, stated, use, keeps, scale } = terms;
  if (roundAt(checked, scale / SPARE_DIGITS) === checked) return checked;
  let stock = terms.initialStock;
  for (let t = 0; t < passed; t++) {
    const arrivals = offers.map(({ leadTime }, offer) => orders[offer][t - leadTime] ?? 0);
    stock = Math.min(sum([stock, stated.scheduledReceipts?.[t] ?? 0, ...arrivals]), keeps?.[t] ?? Infinity) - use[t];
    if (stated.lostSaleCost !== undefined) stock = Math.max(0, stock);
  }
  return stock;
}

/** 0.1 and 0.2 make 0.3, but a third stays a third. */
function plus(a: number, b: number): number {
  const short = Number((a + b).toPrecision(12));
  return short === tidy(a + b) ? short : a + b;
}

/**
 * `moved` is the ingredient in `problem`, whose lists have `horizon` entries. A `stock` below zero is a backlog.
 * `forecast` is that of its own `history` for the first period.
 */
export function withStock(
  problem: Problem,
  moved: Ingredient,
  horizon: number,
  stock: number,
  receipts: readonly { period: number; quantity: number }[],
  forecast = 0,
): Ingredient {
  const mayOwe = isExpectedCost(problem);
  const next = { ...moved, initialStock: mayOwe ? stock : Math.max(0, stock) };
  const due = [...(moved.scheduledReceipts ?? filled(horizon, 0))];
  for (const { period, quantity } of receipts) due[period] = plus(due[period], quantity);
  if (receipts.length > 0) next.scheduledReceipts = due;
  if (stock >= 0 || mayOwe) return next;
  const [first, ...rest] = moved.demand ?? filled(horizon, moved.history ? null : 0);
  next.demand = [plus(first ?? forecast, -stock), ...rest] as number[];
  // A demand of its own would turn a default ratio of 1 into 0.
  if (ratioOf(problem, next) !== ratioOf(problem, moved)) next.ratio = ratioOf(problem, moved);
  return next;
}

/** What was ordered in the periods that have passed comes off each contract. */
export function withContractsDrawn(ingredient: Ingredient, orders: Quantities[number], passed: number): Ingredient {
  if (!offersOf(ingredient).some(({ contract }) => contract)) return ingredient;
  return withOffers(ingredient, ({ contract }, offer) => {
    const drawn = sum(orders[offer].slice(0, passed));
    if (!contract || drawn === 0) return {};
    const ends = Object.entries(contract).filter(([, limit]) => limit !== undefined);
    return { contract: Object.fromEntries(ends.map(([end, limit]) => [end, Math.max(0, difference(limit, drawn))])) };
  });
}

/** The old default `unitValue`, if holding is charged on it and the new first period's prices would change it. */
export function unitValueToKeep({ stated, offers }: IngredientTerms, passed: number): number | undefined {
  if (stated.holdingCost !== undefined) return undefined;
  const later = offers.map((offer) => ({
    ...offer,
    tiers: offer.tiers.slice(Math.min(passed, offer.tiers.length - 1)),
  }));
  const value = unitValueOf(stated, offers);
  return unitValueOf(stated, later) === value ? undefined : value;
}
