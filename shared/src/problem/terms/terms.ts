// A valid problem with every default filled in and every series spelled out.
import type { Problem } from "../schemas/problem.ts";
import { horizonOf, isExpectedCost, isLinked, spelledOut } from "../stated.ts";
import { datesOf, labelsOf } from "./calendar.ts";
import { type IngredientTerms, type Setting, toIngredientTerms } from "./ingredients.ts";
import { contentsOf } from "./recipes.ts";
import { toSupplierTerms } from "./suppliers.ts";

export interface StoreTerms {
  readonly name: string;
  readonly capacity: readonly number[];
  readonly overflowCost: readonly number[] | undefined;
  /** By ingredient: what one unit takes. */
  readonly space: readonly number[];
}

export interface Terms extends Setting {
  readonly periods: readonly string[];
  readonly dates: readonly string[] | undefined;
  readonly ingredients: readonly IngredientTerms[];
  readonly stores: readonly StoreTerms[];
  readonly budget: readonly number[] | undefined;
}

export function toTerms(problem: Problem): Terms {
  const horizon = horizonOf(problem);
  const dates = datesOf(problem, horizon);
  const suppliers = toSupplierTerms(problem, horizon);
  const linked = isLinked(problem);
  const setting = { problem, horizon, suppliers, linked, isExpected: isExpectedCost(problem) };
  const contents = contentsOf(problem);
  return {
    ...setting,
    periods: labelsOf(problem, horizon, dates),
    dates,
    ingredients: problem.ingredients.map((one, index) => toIngredientTerms(setting, one, contents[index])),
    stores: (problem.stores ?? []).map(({ name, capacity, overflowCost, space }) => ({
      name,
      capacity: spelledOut(capacity, horizon),
      overflowCost: overflowCost === undefined ? undefined : spelledOut(overflowCost, horizon),
      space: problem.ingredients.map((one) => (Object.hasOwn(space, one.name) ? space[one.name] : 0)),
    })),
    budget: problem.budget === undefined ? undefined : spelledOut(problem.budget, horizon),
  };
}
