import type { Problem, ProblemWithGaps } from "../problem/schemas/problem.ts";

/** The problem itself, a product or an ingredient. */
export type DemandOwner = Pick<ProblemWithGaps, "demand" | "demandDeviation" | "history">;

/** A copy in which each has the fields that `change` gives for it. One given as `undefined` is taken out. */
export function withEachOwner(problem: Problem, change: (owner: DemandOwner) => DemandOwner): Problem {
  const changed = <Owner extends DemandOwner>(owner: Owner) =>
    Object.fromEntries(
      Object.entries({ ...owner, ...change(owner) }).filter(([, value]) => value !== undefined),
    ) as Owner;
  const { products, ingredients } = problem;
  return {
    ...changed(problem),
    ...(products && { products: products.map(changed) }),
    ingredients: ingredients.map(changed),
  };
}
