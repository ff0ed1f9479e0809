// No recipes can be supplied, so neither can those that come nearest. What cures the problem at those cures this one.
import { NANOSECONDS_PER_UNIT, Work } from "../../base/work.ts";
import { toRecipes } from "../../form/compile/blends.ts";
import type { Form } from "../../form/form.ts";
import { balanced } from "../../methods/blends/balance.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Result, Shortfall } from "../../problem/schemas/result.ts";
import { atRecipes } from "../../problem/terms/blends.ts";
import { quote } from "../../problem/validate.ts";
import { listed } from "../listed.ts";
import type { SolveOptions } from "../solve/options.ts";
import type { Blended } from "./compile.ts";
import { usualReturns } from "./first-plans.ts";

/** An answer needs its reason at any work limit. */
const WORK_FOR_A_REASON = 1;

export async function explainNoSupply(
  blended: Blended,
  form: Form,
  work: Work,
  solve: (problem: Problem, options: SolveOptions) => Promise<Result>,
): Promise<Shortfall[]> {
  const { problem, blends, compiled } = blended;
  const returns = balanced(form, usualReturns(blended, form), new Work(Number.MAX_SAFE_INTEGER));
  const fixed = atRecipes(problem, blends, toRecipes(form, compiled, blends, returns));
  const result = await solve(fixed, { method: "search", gap: 1, workLimit: WORK_FOR_A_REASON });
  work.spend(Math.min(work.left, result.work * NANOSECONDS_PER_UNIT));
  const reasons = [...(result.reasons ?? [])].filter((reason): reason is Shortfall => "changes" in reason);
  if (reasons.length === 0) {
    const message =
      "No recipes within the blends' limits can be supplied. Widen the limits, or add stock, capacity or options.";
    return [{ period: 1, periodLabel: compiled.terms.periods[0], rule: "blend", shortfall: 0, message, changes: {} }];
  }
  return reasons.map((reason) => {
    const within = blends.filter(({ options }) => options.some(({ name }) => name === reason.ingredient));
    const others = `No other recipe for ${listed(within.map(({ product }) => quote(product)))} gives a plan either.`;
    return within.length > 0 ? { ...reason, message: `${reason.message} ${others}` } : reason;
  });
}
