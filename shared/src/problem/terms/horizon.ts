import { largest } from "../../base/numbers.ts";
import { LONGEST_HORIZON, type Problem } from "../schemas/problem.ts";
import { hasHistory, horizonOf, offersOf } from "../stated.ts";
import { forEachField } from "../walk.ts";
import { leadTimeOf, shelfLifeOf } from "./calendar.ts";

/** Long enough for a few rounds of orders, so that the end does not shape the first. */
const USUAL = { day: 28, week: 13, month: 6 };

/** By ingredient, in periods. */
export function longestLeadTimes(problem: Problem): number[] {
  const suppliers = new Map(problem.suppliers?.map((one) => [one.name as string | undefined, one]));
  return problem.ingredients.map((ingredient) =>
    largest(offersOf(ingredient).map((offer) => leadTimeOf(problem, offer, suppliers.get(offer.supplier)))),
  );
}

/** How many periods are planned, whether or not the demand has been forecast yet. 0 if nothing says. */
export function plannedPeriods(problem: Problem): number {
  let periods = horizonOf(problem);
  if (periods > 0 || !hasHistory(problem)) return periods;
  if (problem.horizon) return problem.horizon;
  forEachField(problem, (value, { shape }) => {
    if ((shape === "series" || shape === "list") && Array.isArray(value)) periods ||= value.length;
  });
  if (periods > 0 || !problem.calendar) return periods;
  const [usual, wait] = [USUAL[problem.calendar.period], largest(longestLeadTimes(problem))];
  // Nothing counts as waste where its life passes the horizon. A long life is seldom in the way.
  const lives = problem.ingredients.map((one) => shelfLifeOf(problem, one) ?? 0).filter((life) => life <= 2 * usual);
  return Math.min(LONGEST_HORIZON, Math.max(usual, wait + 1 + largest(lives, wait)));
}
