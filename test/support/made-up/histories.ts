// Made-up problems that have a history.
import { firmOf } from "../../../shared/src/api/replay/firm.ts";
import { standingTermsOf } from "../../../shared/src/api/replay/standing-terms.ts";
import { stretchOf } from "../../../shared/src/api/replay/stretch.ts";
import { parseProblem } from "../../../shared/src/problem/parse.ts";
import { seeded } from "../random.ts";
import { buyerTerms } from "./generate-buyers.ts";

export const WEEKS = { start: "2027-01-04", period: "week" };

export const level = (use, periods = 12) => new Array(periods).fill(use);

/** One ingredient at 2 a unit, which costs 0.1 a week to hold. */
export const tea = (history, terms = {}, rest = {}) => ({
  calendar: WEEKS,
  holdingBasis: "ending",
  ...rest,
  ingredients: [{ name: "tea", holdingCost: 0.1, priceBreaks: [{ minQuantity: 1, unitPrice: 2 }], history, ...terms }],
});

/** A problem with any of a buyer's terms, in which each demand has become a history with some periods unknown. */
export function anyHistories(seed, periods = 10, terms?) {
  const { pick, chance, list } = seeded(seed);
  const problem = buyerTerms(seed, { terms });
  const past = ({ demand, demandDeviation: _, ...owner }) =>
    demand ? { ...owner, history: list(periods, (t) => (t > 0 && chance(0.1) ? null : pick(demand))) } : owner;
  return {
    calendar: WEEKS,
    ...past(problem),
    ...(problem.products && { products: problem.products.map(past) }),
    ingredients: problem.ingredients.map(past),
    horizon: [problem, ...(problem.products ?? []), ...problem.ingredients].find(({ demand }) => demand).demand.length,
  };
}

/** What a replay of the last `periods` makes of a problem. */
export function firmFor(problem, periods) {
  const parsed = parseProblem(problem);
  return firmOf(standingTermsOf(parsed).problem, stretchOf(parsed, periods));
}
