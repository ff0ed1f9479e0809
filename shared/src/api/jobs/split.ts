// A problem as smaller ones that share nothing, so that their plans and their bounds add up.
import { LotwiseError } from "../../base/errors.ts";
import { largest, sum } from "../../base/numbers.ts";
import { parseProblem } from "../../problem/parse.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { hasBlends, hasOrderTerms, isExpectedCost, isLinked, offersOf, packOf, ratioOf } from "../../problem/stated.ts";
import type { Checkpoint } from "./checkpoint.ts";

export interface Part {
  readonly problem: Problem;
  /** Its share of all the offers. */
  readonly share: number;
}

/** For a problem without histories, since forecasts learn from each other. Empty if it cannot be split. */
export function split(problem: Problem, mostParts: number): Part[] {
  const { ingredients, budget, stores = [] } = problem;
  // Where a store leaves no plan that covers the forecast, the whole problem is held to other rules.
  const mayFallBack = isExpectedCost(problem) && stores.some(({ overflowCost }) => overflowCost === undefined);
  if (mostParts < 2 || budget !== undefined || mayFallBack || hasBlends(problem)) return [];
  const sizeOf = (places: readonly number[]) => sum(places.map((index) => offersOf(ingredients[index]).length));
  const groups = groupsIn(problem)
    .map((places) => ({ places, size: sizeOf(places) }))
    .sort((a, b) => b.size - a.size);
  if (groups.length < 2) return [];
  const bins = groups.slice(0, mostParts);
  for (const { places, size } of groups.slice(mostParts)) {
    const lightest = bins.reduce((a, b) => (b.size < a.size ? b : a));
    lightest.places.push(...places);
    lightest.size += size;
  }
  const whole = sum(bins.map(({ size }) => size));
  try {
    return bins.map(({ places, size }) => ({ problem: parseProblem(only(problem, places)), share: size / whole }));
  } catch (error) {
    // Such as a part with nothing but ingredients that no product uses.
    if (error instanceof LotwiseError) return [];
    throw error;
  }
}

/** The parts' checkpoints as one of the whole problem. */
export function joined(parts: readonly Checkpoint[]): Checkpoint {
  const proofs = parts.flatMap(({ proof }) => proof ?? []);
  const ingredients = parts.flatMap(({ plan }) => plan?.ingredients ?? []);
  const totalOf = (key: "totalCost" | "lowerBound") => sum(proofs.map((proof) => proof[key]));
  return {
    work: sum(parts.map(({ work }) => work)),
    ...(ingredients.length > 0 && { plan: { ingredients } }),
    ...(proofs.length === parts.length && {
      proof: { totalCost: totalOf("totalCost"), lowerBound: totalOf("lowerBound") },
    }),
  };
}

/** The places of ingredients that a store links, or a supplier whose orders have a cost or terms. */
function groupsIn({ ingredients, suppliers = [], stores = [], orderingCost = 0 }: Problem): number[][] {
  const byName = new Map(suppliers.map((one) => [one.name as string | undefined, one]));
  const leaders = ingredients.map((_, index) => index);
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  const lastUsers = new Map<unknown, number>();
  ingredients.forEach((ingredient, index) => {
    const selling = offersOf(ingredient)
      .map(({ supplier }) => supplier)
      .filter((name) => {
        const supplier = byName.get(name);
        return hasOrderTerms(supplier) || largest([supplier?.orderingCost ?? orderingCost].flat()) > 0;
      });
    for (const shared of [...selling, ...stores.filter(({ space }) => Object.hasOwn(space, ingredient.name))]) {
      leaders[leaderOf(index)] = leaderOf(lastUsers.get(shared) ?? index);
      lastUsers.set(shared, index);
    }
  });
  const members = new Map<number, number[]>();
  for (const index of ingredients.keys())
    if (!members.get(leaderOf(index))?.push(index)) members.set(leaderOf(index), [index]);
  return [...members.values()];
}

/** Defaults that depend on what is left out are stated. */
function only(problem: Problem, places: readonly number[]): Problem {
  const linked = isLinked(problem);
  const ingredients = places
    .toSorted((a, b) => a - b)
    .map((index) => problem.ingredients[index])
    .map((one) => ({
      ...one,
      ratio: ratioOf(problem, one),
      ...(!one.offers && { orderMultiple: packOf(one, one, linked) }),
    }));
  const kept = new Set(ingredients.map(({ name }) => name));
  const stores = problem.stores?.filter(({ space }) => Object.keys(space).some((name) => kept.has(name)));
  const usesKept = ({ recipe = {} }) => Object.keys(recipe).some((name) => kept.has(name));
  for (let before = 0; before < kept.size; ) {
    before = kept.size;
    for (const product of problem.products ?? []) if (usesKept(product)) kept.add(product.name);
  }
  const products = problem.products?.filter(usesKept).map((product) => ({
    ...product,
    recipe: Object.fromEntries(Object.entries(product.recipe ?? {}).filter(([name]) => kept.has(name))),
  }));
  return {
    ...problem,
    ingredients,
    stores: stores?.length ? stores : undefined,
    products: products?.length ? products : undefined,
  };
}
