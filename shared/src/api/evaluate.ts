import { parseProblem } from "../problem/parse.ts";
import { type Plan, planSchema } from "../problem/schemas/plan.ts";
import type { ProblemWithGaps } from "../problem/schemas/problem.ts";
import type { Evaluation } from "../problem/schemas/result.ts";
import { validate, validateAll } from "../problem/validate.ts";
import { checkPlan } from "./check-plan.ts";
import { withKnownForecasts } from "./forecast/fill.ts";

/**
 * Prices a plan and lists each rule that it breaks. A broken rule is part of the answer. Throws a LotwiseError if the
 * problem is not valid, or if the plan does not fit it, as when it is last week's result and so for other periods.
 *
 * @example
 * const { valid, totalCost } = evaluate(problem, { ingredients: [{ name: "flour", orders: [500, 0, 250] }] });
 */
export function evaluate(problem: ProblemWithGaps, plan: Plan): Evaluation {
  const [parsed, given] = validateAll(
    () => parseProblem(problem),
    () => validate(planSchema, plan, ["plan"]),
  );
  return checkPlan(withKnownForecasts(parsed, given), given);
}
