import { parseProblem } from "../../problem/parse.ts";
import { quantitiesIn } from "../../problem/rules/plan.ts";
import { recipesIn } from "../../problem/rules/recipes.ts";
import { type Plan, planSchema } from "../../problem/schemas/plan.ts";
import type { Problem, ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { hasBlends } from "../../problem/stated.ts";
import { blendsOf, termsAtLargestUse, termsAtUse } from "../../problem/terms/blends.ts";
import { type Terms, toTerms } from "../../problem/terms/terms.ts";
import { refuse, validate, validateAll } from "../../problem/validate.ts";
import { withUsualShares } from "../blends/usual.ts";
import { checkPlan } from "../check-plan.ts";
import { withKnownForecasts } from "../forecast/fill.ts";
import { assumptionsOf } from "./assumptions.ts";
import { lateOrderFaults, openOrders, stockLeft, unitValueToKeep, withContractsDrawn, withStock } from "./carry.ts";
import { type Move, movePeriods } from "./periods.ts";
import { type Rolled, type RollOptions, rollOptionsSchema, rollPeriodsSchema } from "./schema.ts";

/**
 * Gives the problem as it stands once the first `periods` of a plan have been followed. Stock becomes what the plan
 * left, orders on their way become receipts, contracts are drawn down, and all that is dated keeps its date. The plan may be a result of `solve`.
 * For a problem with a `history` it must be one, and each history gets `null` for the periods that have passed.
 * `periods` is 1 by default. Throws a LotwiseError if the input is not valid, or if no period would be left.
 *
 * @example
 * const { problem: nextWeek, assumptions } = rollForward(problem, result, 1, { addPeriods: 1 });
 */
export function rollForward(problem: ProblemWithGaps, plan: Plan, periods = 1, options: RollOptions = {}): Rolled {
  const [parsed, given, , { addPeriods = 0 }] = validateAll(
    () => parseProblem(problem),
    () => validate(planSchema, plan, ["plan"]),
    () => validate(rollPeriodsSchema, periods, ["periods"]),
    () => validate(rollOptionsSchema, options, ["options"]),
  );
  const move = { passed: periods, added: addPeriods };
  const known = withKnownForecasts(parsed, given);
  const terms = hasBlends(known) ? termsAsMixed(withUsualShares(known), given) : toTerms(known);
  const horizon = periodsLeft(terms.horizon, move);
  const quantities = quantitiesIn(known, given);
  const open = terms.ingredients.map((one, index) => openOrders(one, quantities[index], periods));
  const late = lateOrderFaults(terms, open, move);
  if (late.length > 0) refuse(late);

  const followed = checkPlan(known, given);
  const moved = movePeriods(parsed, terms, move);
  const ingredients = moved.problem.ingredients.map((ingredient, index) => {
    const receipts = open[index].map(({ arrival, quantity }) => ({ period: arrival - periods, quantity }));
    const checked = followed.ingredients[index].stock[periods - 1];
    const stock = stockLeft(terms.ingredients[index], quantities[index], periods, checked);
    const forecast = known.ingredients[index].demand?.[Math.min(periods, terms.horizon - 1)];
    const next = withStock(
      parsed,
      withContractsDrawn(ingredient, quantities[index], periods),
      horizon,
      stock,
      receipts,
      forecast,
    );
    const unitValue = unitValueToKeep(terms.ingredients[index], periods);
    return unitValue === undefined ? next : { ...next, unitValue };
  });
  return {
    problem: parseProblem({ ...moved.problem, ingredients }),
    assumptions: assumptionsOf(terms, followed, open, move, { ...moved, problem: { ...moved.problem, ingredients } }),
  };
}

function termsAsMixed(problem: Problem, plan: Plan): Terms {
  const blends = blendsOf(problem);
  return termsAtUse(termsAtLargestUse(problem, blends), problem, blends, recipesIn(problem, plan));
}

function periodsLeft(horizon: number, { passed, added }: Move): number {
  if (passed > horizon) {
    const message = `The plan ends after period ${horizon}, so the stock after period ${passed} is not known. Use at most ${horizon}.`;
    refuse([{ path: "periods", message }]);
  }
  if (passed === horizon + added)
    refuse([
      { path: "periods", message: "No period would be left to plan. Add periods at the end, or roll by fewer." },
    ]);
  return horizon - passed + added;
}
