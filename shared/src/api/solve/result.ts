import { difference, sum, tidy } from "../../base/numbers.ts";
import { type Checker, checkerFor } from "../../check/check.ts";
import { Placed } from "../../explain/placed.ts";
import { listPurchases, usedBy } from "../../explain/purchases.ts";
import { type Compiled, toQuantities } from "../../form/compile/compile.ts";
import { formCost } from "../../form/cost.ts";
import type { Steps } from "../../form/form.ts";
import { PROOF_TOLERANCE } from "../../form/incumbent.ts";
import type { PlanResult, Stop } from "../../problem/schemas/result.ts";
import { refuseIfRounding } from "./rounding.ts";
import type { Searched } from "./start.ts";

const ADVICE: Record<Stop["rule"], string> = {
  "work-limit": "The work limit was reached. Raise `workLimit`, or set a `gap` that you can accept.",
  memory:
    "The memory set aside for one solve ran out. With `coq`, unlike packs or shared limits can make its network too large. Try method `search`, fewer periods, or a `gap`.",
  gap: "The plan is within the `gap` that was asked for. Set it to 0 for a proof.",
  stopped: "The solve was stopped before it had a proof.",
  "published-sets":
    "The paper's candidate quantities are not shown to hold a cheapest plan. Use method `coq` or `auto`.",
  solver: "GLPK gave no answer that could be confirmed. Use method `search`.",
};

/** Far more than rounding, far less than any mistake in a model. */
const COST_AGREEMENT = 1e-7;

/** A gap is no help until there is a plan. */
const WITHOUT_A_PLAN: Partial<typeof ADVICE> = {
  "work-limit": "The work limit was reached before a plan was found. Raise `workLimit`.",
  memory: "The memory set aside for one solve ran out before a plan was found. Try method `search`, or fewer periods.",
};

export function stoppedBy(rule: Stop["rule"], hasPlan = true): Stop[] {
  return [{ rule, message: (hasPlan ? undefined : WITHOUT_A_PLAN[rule]) ?? ADVICE[rule] }];
}

/** `plain` is what buying as needed costs. A large firm's checker takes megabytes, which are free again on return. */
function checkPlans(
  compiled: Compiled,
  incumbent: Searched["incumbent"],
  steps: Steps,
  asNeeded: Steps | undefined,
  check = checkerFor(compiled.terms.problem),
) {
  const checked = (plan: Steps) => {
    const quantities = toQuantities(compiled, plan);
    const evaluation = check(quantities);
    if (evaluation.valid) return { quantities, evaluation };
    throw new Error(`A fault in Lotwise: a solved plan breaks the rule ${evaluation.violations[0].rule}.`);
  };
  const { quantities, evaluation } = checked(steps);
  const { totalCost, costs } = evaluation;
  const apart = Math.abs(totalCost - incumbent.cost);
  if (apart > COST_AGREEMENT * sum(Object.values(costs).map(Math.abs)) + PROOF_TOLERANCE) {
    refuseIfRounding(compiled.terms, quantities, apart);
    throw new Error(`A fault in Lotwise: a plan solved at ${incumbent.cost} costs ${totalCost}.`);
  }
  const plain =
    asNeeded && formCost(incumbent.form, asNeeded) < Infinity ? checked(asNeeded).evaluation.totalCost : undefined;
  return { quantities, evaluation, plain };
}

/** Checks a method's plan against the buyer's terms, and claims no more for it than the bound proves. */
export function describePlan(
  compiled: Compiled,
  { incumbent, stop, unprovedBy }: Searched,
  steps: Steps,
  asNeeded: Steps | undefined,
  check?: Checker,
): Omit<PlanResult, "method" | "warnings" | "work"> {
  const { terms } = compiled;
  const { quantities, evaluation, plain } = checkPlans(compiled, incumbent, steps, asNeeded, check);
  const { valid: _, violations: __, totalCost, ...priced } = evaluation;
  if (terms.problem.products) {
    for (const [index, plan] of priced.ingredients.entries()) plan.usedBy = usedBy(terms.ingredients[index]);
  }
  const isClosed = incumbent.bound >= Math.min(totalCost, incumbent.cost) * (1 - PROOF_TOLERANCE) || totalCost === 0;
  const proved = isClosed && !unprovedBy;
  const lowerBound = isClosed ? totalCost : tidy(incumbent.bound);
  return {
    status: proved ? "optimal" : "feasible",
    totalCost,
    lowerBound,
    gap: isClosed ? 0 : (totalCost - lowerBound) / totalCost,
    ...priced,
    ...listPurchases(new Placed(terms, quantities, evaluation)),
    asNeeded: plain === undefined ? null : { totalCost: plain, saving: difference(plain, totalCost) },
    ...(proved ? {} : { reasons: stoppedBy(unprovedBy ?? (incumbent.settled ? "gap" : stop)) }),
  };
}
