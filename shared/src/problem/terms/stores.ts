import { sum } from "../../base/numbers.ts";
import type { Store } from "../schemas/problem.ts";
import { spelledOut } from "../stated.ts";
import type { IngredientTerms } from "./ingredients.ts";

export interface StoreTerms {
  readonly name: string;
  readonly capacity: readonly number[];
  readonly overflowCost: readonly number[] | undefined;
  /** By ingredient: what one unit takes. */
  readonly space: readonly number[];
}

/** A normal error in three cases, cut at 0 and 1: each one's mean in deviations, and its chance. */
const FILL_ERRORS = [
  [-0.8, 0.5],
  [0.46, 0.34],
  [1.53, 0.16],
];

export function toStoreTerms(
  { name, capacity, overflowCost, space }: Store,
  ingredients: readonly IngredientTerms[],
  horizon: number,
): StoreTerms {
  return {
    name,
    capacity: spelledOut(capacity, horizon),
    overflowCost: overflowCost === undefined ? undefined : spelledOut(overflowCost, horizon),
    space: ingredients.map((one) => (Object.hasOwn(space, one.name) ? space[one.name] : 0)),
  };
}

/** Slow sales leave a store fuller than planned. So its expected overflow is that of a few stores, one for each case. */
export function storeCases(store: StoreTerms, ingredients: readonly IngredientTerms[]): StoreTerms[] {
  const { capacity, overflowCost, space } = store;
  if (!overflowCost) return [store];
  const deviations = capacity.map((_, t) =>
    Math.sqrt(sum(ingredients.map(({ expected }, index) => space[index] ** 2 * (expected?.variances[t - 1] ?? 0)))),
  );
  if (deviations.every((deviation) => deviation === 0)) return [store];
  return FILL_ERRORS.map(([error, chance]) => ({
    ...store,
    capacity: capacity.map((room, t) => Math.max(0, room - error * deviations[t])),
    overflowCost: overflowCost.map((cost) => chance * cost),
  }));
}
