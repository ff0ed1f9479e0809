// Plans for problems with blends, drawn so that many are valid and many just miss.
import { seeds } from "../cases.ts";
import { seeded } from "../random.ts";
import { judged } from "../references/rules.ts";
import { termsOf, total } from "../references/terms.ts";
import { buyerTerms } from "./generate-buyers.ts";

const PARTS = 20;

/** In twentieths. The last option takes the rest, if there is one. */
function sharesOf({ int }, options) {
  const parts = options.slice(1).map(({ least, most }) => int(Math.floor(least * PARTS), Math.ceil(most * PARTS)));
  return [Math.max(0, PARTS - total(parts)), ...parts].map((part) => part / PARTS);
}

/** `cost` is the reference's, and infinite for a plan that breaks a rule. A valid plan is left only for another. */
export function* blendPlans(kinds, count) {
  for (const seed of seeds(count)) {
    const random = seeded(~seed);
    const problem = buyerTerms(seed, {
      ingredients: 2 + (seed % 2),
      periods: 2,
      suppliers: 1,
      terms: ["blends", ...kinds, ...(seed % 3 > 0 ? ["shares"] : []), ...(seed % 4 > 1 ? ["qualities"] : [])],
    });
    const terms = termsOf(problem);
    const line = ({ pack = 1, periods, leadTime }, t, wanted) => {
      const { firm, breaks } = periods[t];
      if (firm !== undefined || t + leadTime >= periods.length || random.chance(0.1)) return firm ?? 0;
      return pack * Math.ceil(Math.max(breaks[0].from, wanted * random.pick([0.7, 1, 2])) / pack);
    };
    let kept: number[][][] | undefined;
    for (const _ of seeds(20)) {
      const orders =
        kept ??
        terms.ingredients.map(({ offers, periods }) =>
          offers.map((offer) => periods.map(({ use }, t) => line(offer, t, use))),
        );
      const recipes = terms.blends.map(({ needs, options }) => {
        const shares = needs.map(() => sharesOf(random, options));
        return options.map((_, n) => needs.map((need, t) => need * shares[t][n]));
      });
      const { cost = Infinity } = judged(terms, orders, recipes);
      if (cost < Infinity) kept = orders;
      yield { seed, problem, orders, recipes, cost };
    }
  }
}

export const BLEND_KINDS = [
  [],
  ["stock"],
  ["offers", "orders"],
  ["expected", "stock", "overflow"],
  ["expected", "orders"],
].map((kinds) => [kinds]);
