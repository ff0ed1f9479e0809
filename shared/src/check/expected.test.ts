import { expect, test } from "vitest";
import { seeds } from "../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../test/support/random.ts";
import { judged, sameCost } from "../../../test/support/references/rules.ts";
import { termsOf } from "../../../test/support/references/terms.ts";
import { checkerFor } from "./check.ts";

test("any plan has the expected cost, and breaks the limits, that a reference finds by integration", () => {
  const counts = { priced: 0, broken: 0 };
  for (const seed of seeds(700)) {
    const random = seeded(seed);
    const shape = seed % 10 === 0 ? { periods: 14, size: 30, ingredients: 1 } : {};
    const problem = buyerTerms(seed, {
      ...shape,
      terms: ["expected", "overflow", ...ALL_TERMS.filter(() => random.chance(0.7))],
    });
    const terms = termsOf(problem);
    const orders = terms.ingredients.map(({ offers }) =>
      offers.map(({ pack = 1, periods }) =>
        periods.map(({ firm, breaks, capacity }) => {
          const quantity = pack * (Math.ceil(breaks[0].from / pack) + random.int(1, 6));
          return firm ?? (quantity <= capacity && random.chance(0.4) ? quantity : 0);
        }),
      ),
    );
    const { cost, broken } = judged(terms, orders);
    const { totalCost, violations } = checkerFor(problem)(orders);
    const overLimits = violations.filter(({ rule }) => rule !== "shortage" && rule !== "safety-stock");
    expect(overLimits.length > 0, `seed ${seed}: ${broken}`).toBe(broken !== undefined);
    if (!broken) expect(sameCost(totalCost, cost), `seed ${seed}: ${totalCost}, not ${cost}`).toBe(true);
    counts[broken ? "broken" : "priced"]++;
  }
  expect(Math.min(counts.priced, counts.broken)).toBeGreaterThan(100);
});

const riskOf = (ingredient, orders) => {
  const ingredients = [{ name: "a", holdingCost: 1, priceBreaks: [{ minQuantity: 1, unitPrice: 1 }], ...ingredient }];
  return checkerFor({ uncertainty: "expected-cost", ingredients })([[orders]]).ingredients[0].risk;
};

test("the risk is that of lognormal use", () => {
  // With a mean of 100 and a deviation of 75, the median is 80, and the logarithm has a deviation of 0.668.
  expect(riskOf({ demand: [100], demandDeviation: 75 }, [80])).toEqual([0.5]);
  expect(riskOf({ demand: [100], demandDeviation: 75 }, [80 * Math.exp(0.66805)])).toEqual([0.1587]);
  expect(riskOf({ demand: [5, 5], backorderCost: 1 }, [5, 4])).toEqual([0, 1]);
});

test("errors add up over the lead time and four periods more, and no further", () => {
  const steady = { demand: Array(8).fill(100), demandDeviation: 30, leadTime: 1, initialStock: 160 };
  const risk = riskOf(steady, [100, 100, 100, 100, 100, 100, 100, 0]);
  expect(risk.slice(1).map((chance, t) => Math.sign(chance - risk[t]))).toEqual([1, 1, 1, 1, 0, 0, 0]);
});
