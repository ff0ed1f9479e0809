// A result for a plan that the buyer wants, though the solver knows a cheaper one.
import { difference } from "../../base/numbers.ts";
import { checkerFor } from "../../check/check.ts";
import { Placed } from "../../explain/placed.ts";
import { listPurchases } from "../../explain/purchases.ts";
import { findWarnings } from "../../explain/warnings.ts";
import { quantitiesIn } from "../../problem/rules/plan.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { PlanResult } from "../../problem/schemas/result.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { stoppedBy } from "./result.ts";

/** `solved` is a result for this problem, which has no histories and no blends. Undefined if the plan breaks a rule. */
export function asGiven(problem: Problem, plan: Plan, solved: PlanResult): PlanResult | undefined {
  const quantities = quantitiesIn(problem, plan);
  const evaluation = checkerFor(problem)(quantities);
  const { valid, violations: _, ...priced } = evaluation;
  if (!valid) return undefined;
  const terms = toTerms(problem);
  const { totalCost } = priced;
  const { method, work, asNeeded, ingredients } = solved;
  const lowerBound = Math.min(solved.lowerBound, totalCost);
  if (problem.products) for (const [index, one] of priced.ingredients.entries()) one.usedBy = ingredients[index].usedBy;
  return {
    ...{ status: "feasible", method, work, lowerBound, reasons: stoppedBy("stopped") },
    gap: totalCost > 0 ? (totalCost - lowerBound) / totalCost : 0,
    ...priced,
    ...listPurchases(new Placed(terms, quantities, evaluation)),
    asNeeded: asNeeded && { totalCost: asNeeded.totalCost, saving: difference(asNeeded.totalCost, totalCost) },
    warnings: findWarnings(terms, priced),
  };
}
