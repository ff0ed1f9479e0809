// A valid problem with every default filled in and every series spelled out.
import type { Problem } from "../schemas/problem.ts";
import { horizonOf, isExpectedCost, isLinked, spelledOut } from "../stated.ts";
import { datesOf, labelsOf } from "./calendar.ts";
import { type IngredientTerms, type Setting, toIngredientTerms } from "./ingredients.ts";
import { contentsOf } from "./recipes.ts";
import { type StoreTerms, toStoreTerms } from "./stores.ts";
import { toSupplierTerms } from "./suppliers.ts";

export interface Terms extends Setting {
  readonly periods: readonly string[];
  readonly dates: readonly string[] | undefined;
  readonly ingredients: readonly IngredientTerms[];
  readonly stores: readonly StoreTerms[];
  readonly budget: readonly number[] | undefined;
}

/** `leeway` has, for each ingredient of a blend, how much of its use by period the blends could do without. */
export function toTerms(problem: Problem, leeway?: Setting["leeway"]): Terms {
  const horizon = horizonOf(problem);
  const dates = datesOf(problem, horizon);
  const suppliers = toSupplierTerms(problem, horizon);
  const linked = isLinked(problem);
  const setting = { problem, horizon, suppliers, linked, leeway, isExpected: isExpectedCost(problem) };
  const contents = contentsOf(problem);
  const ingredients = problem.ingredients.map((one, index) => toIngredientTerms(setting, one, contents[index]));
  return {
    ...setting,
    periods: labelsOf(problem, horizon, dates),
    dates,
    ingredients,
    stores: (problem.stores ?? []).map((store) => toStoreTerms(store, ingredients, horizon)),
    budget: problem.budget === undefined ? undefined : spelledOut(problem.budget, horizon),
  };
}
