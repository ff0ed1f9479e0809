// A result as a row of a study, and beside the base.
import { LotwiseError } from "../../base/errors.ts";
import { difference, sum } from "../../base/numbers.ts";
import { PROOF_TOLERANCE } from "../../form/incumbent.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Evaluation, Result, Shortage } from "../../problem/schemas/result.ts";
import { isExpectedCost, offersOf } from "../../problem/stated.ts";
import { checkPlan } from "../check-plan.ts";
import type { SensitivityRow } from "./schema.ts";

export function summary(problem: Problem, outcome: Result): Omit<SensitivityRow, "name"> {
  const { status, reasons } = outcome;
  if (!("totalCost" in outcome)) return { status, reasons };
  return { status, lowerBound: outcome.lowerBound, ...planSummary(problem, outcome), ...(reasons && { reasons }) };
}

function planSummary(problem: Problem, plan: Omit<Evaluation, "valid" | "violations">) {
  const { totalCost, costs, ingredients, shortages, blends } = plan;
  const lines = problem.ingredients.flatMap((ingredient, index) =>
    offersOf(ingredient).flatMap(({ supplier = "" }, n) => {
      const { orders } = ingredients[index].offers?.[n] ?? ingredients[index];
      return orders.flatMap((quantity, period) => (quantity > 0 ? [`${period} ${supplier}`] : []));
    }),
  );
  return {
    totalCost,
    costs,
    orderCount: new Set(lines).size,
    lineCount: lines.length,
    ingredients: ingredients.map(({ name, orders, offers }) => ({ name, orders, ...(offers && { offers }) })),
    ...(blends && { blends: blends.map(({ product, use }) => ({ product, use })) }),
    ...(shortages && { shortages }),
  };
}

/** The row with what it changes. `isExpected` is about the base's problem, and `changed` is the row's. */
export function beside(
  base: SensitivityRow,
  isExpected: boolean,
  row: SensitivityRow,
  changed: Problem,
): SensitivityRow {
  const compared = against(base, row, changed);
  if (isExpectedCost(changed) === isExpected) return isExpected ? compared : withNewShortages(base, compared);
  // Only one of the two totals has the shortages and the stock that is left.
  const { costChange: _, ...unlike } = compared;
  return unlike;
}

/** Among tied plans the solver may pick another. That is no reason for a buyer to change, so the base's is kept. */
function against(base: SensitivityRow, row: SensitivityRow, changed: Problem): SensitivityRow {
  if (!base.ingredients || base.totalCost === undefined || row.totalCost === undefined) return row;
  const same = priced(changed, { ingredients: base.ingredients, blends: base.blends });
  // A plan that runs short where the row's does not is cheaper only by the goods that it lacks.
  const isAsGood = same?.valid && uncovered(same) <= uncovered(row) * (1 + PROOF_TOLERANCE);
  if (!isAsGood || same.totalCost > row.totalCost * (1 + PROOF_TOLERANCE / 2)) {
    return { ...row, costChange: difference(row.totalCost, base.totalCost), planChanged: true };
  }
  const lowerBound = row.status === "optimal" ? same.totalCost : row.lowerBound;
  return {
    ...row,
    ...planSummary(changed, same),
    lowerBound,
    costChange: difference(same.totalCost, base.totalCost),
    planChanged: false,
  };
}

const uncovered = ({ shortages = [] }: Pick<SensitivityRow, "shortages">) =>
  sum(shortages.map(({ kind, quantity }) => (kind === "limited" ? quantity : 0)));

/** An early shortage costs nothing, so a row must not seem the better for having more of them. */
function withNewShortages(base: SensitivityRow, row: SensitivityRow): SensitivityRow {
  const early = ({ shortages = [] }: SensitivityRow) => shortages.filter(({ kind }) => kind === "early");
  const placeOf = ({ period, ingredient }: Shortage) => `${period} ${ingredient}`;
  const before = new Map(early(base).map((one) => [placeOf(one), one.quantity]));
  const newShortages = early(row).filter((one) => one.quantity > (before.get(placeOf(one)) ?? 0));
  if (newShortages.length === 0) return row;
  const { costChange = 0, ...rest } = row;
  const lastsToTheEnd = newShortages.some(({ period }) => period === row.ingredients?.[0].orders.length);
  return { ...(lastsToTheEnd || costChange < 0 ? rest : row), newShortages };
}

/** Undefined if the change leaves the plan no place, as with other periods or offers. */
function priced(problem: Problem, plan: Plan): Evaluation | undefined {
  try {
    return checkPlan(problem, plan);
  } catch (error) {
    if (error instanceof LotwiseError) return undefined;
    throw error;
  }
}
