// A plan that takes in the buyer's change and leaves the other lines as they are. It is made in the Web Worker.
import type { Ingredient, Options, Plan, PlanResult, Problem, Result } from "@lotwise/shared";
import { asGiven, forecastFirst, offersOf, plannedPeriods, withOffers } from "@lotwise/shared/internals";

export interface Hold {
  /** The orders of the first this many periods stay. */
  readonly periods: number;
  /** The items that the buyer has changed. They are planned again. */
  readonly free: readonly string[];
}

/** Too little for any search, so that a solve only checks, prices and explains the plan that it starts from. */
const NO_WORK = 1e-9;

const linesOf = ({ ingredients }: PlanResult) => JSON.stringify(ingredients.map((one) => one.offers ?? one.orders));

function withFirmOrders(problem: Problem, start: Plan, periods: number, isFree: (one: Ingredient) => boolean): Problem {
  const before = new Map(start.ingredients.map((one) => [one.name, one]));
  const held = (one: Ingredient) =>
    withOffers(one, ({ firmOrders }, n) => {
      const orders = (before.get(one.name)?.offers?.[n] ?? before.get(one.name))?.orders ?? [];
      return { firmOrders: all.map((t) => firmOrders?.[t] ?? (t < periods ? (orders[t] ?? null) : null)) };
    });
  const all = Array.from({ length: plannedPeriods(problem) }, (_, period) => period);
  return { ...problem, ingredients: problem.ingredients.map((one) => (isFree(one) ? one : held(one))) };
}

/**
 * The lines are held by firm orders, and that plan is then put to the problem as it is, so that its cost, its bound and
 * its reasons are the true ones. If the change leaves an order too small, the lines of the changed items' suppliers give
 * way. Undefined if that finds no plan either.
 */
export async function solveHeld(
  solve: (problem: Problem, options: Options) => Promise<Result>,
  given: Problem,
  options: Options & { readonly start: Plan },
  { periods, free }: Hold,
): Promise<PlanResult | undefined> {
  const { problem, forecasts, warnings } = await forecastFirst(given);
  const suppliersOf = (one: Ingredient) => offersOf(one).map(({ supplier }) => supplier);
  const isChanged = ({ name }: Ingredient) => free.includes(name);
  const touched = new Set(problem.ingredients.filter(isChanged).flatMap(suppliersOf));
  for (const isFree of [isChanged, (one: Ingredient) => suppliersOf(one).some((name) => touched.has(name))]) {
    const held = await solve(withFirmOrders(problem, options.start, periods, isFree), options);
    if (!("purchases" in held)) continue;
    const solved = await solve(problem, { ...options, start: held, workLimit: NO_WORK });
    if (!("purchases" in solved)) continue;
    // A solve prefers its own first plan to a start that costs more.
    const plan = solved.blends || linesOf(solved) === linesOf(held) ? solved : asGiven(problem, held, solved);
    if (plan) return { ...plan, warnings: [...warnings, ...plan.warnings], ...(forecasts && { forecasts }) };
  }
  return undefined;
}
