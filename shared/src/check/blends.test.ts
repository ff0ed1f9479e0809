import { expect, test } from "vitest";
import { breaks } from "../../../test/support/cases.ts";
import { BLEND_KINDS, blendPlans } from "../../../test/support/made-up/blend-plans.ts";
import { sameCost } from "../../../test/support/references/rules.ts";
import { checkWithBlends } from "./blends.ts";

test.each(BLEND_KINDS)("with blends and %j, a plan costs what the reference says, or both refuse it", (kinds) => {
  const counts = { valid: 0, broken: 0 };
  for (const { seed, problem, orders, recipes, cost } of blendPlans(kinds, 30)) {
    const { violations, totalCost } = checkWithBlends(problem, orders, recipes);
    // Under expected cost the reference prices a forecast that is left short, and has no rule on it.
    const valid = violations.every(
      ({ rule }) => kinds.includes("expected") && ["shortage", "safety-stock"].includes(rule),
    );
    if (!sameCost(valid ? totalCost : Infinity, cost, 1e-8))
      expect.unreachable(`seed ${seed}: ${totalCost}, and not ${cost}`);
    counts[valid ? "valid" : "broken"]++;
  }
  expect(Math.min(counts.valid, counts.broken)).toBeGreaterThan(30);
});

const goods = (name, qualities) => ({ name, holdingCost: 1, priceBreaks: breaks([0, 1]), qualities });
const mill = {
  periods: ["Jan", "Feb"],
  products: [
    { name: "Bag", recipe: { Maize: 1 } },
    {
      name: "Feed",
      demand: [0, 50],
      blend: {
        quantity: 2,
        options: { Maize: { min: 0.1 }, Soy: { max: 0.8 } },
        qualities: { protein: { min: 5, max: 39 } },
      },
    },
  ],
  ingredients: [goods("Maize"), goods("Soy", { protein: 50 })],
};
const checked = (maize, soy) =>
  checkWithBlends(
    mill,
    [[[0, maize]], [[0, soy]]],
    [
      [
        [0, maize],
        [0, soy],
      ],
    ],
  );

test("a recipe is given back with its quantity and its qualities", () => {
  expect(checked(75, 25)).toMatchObject({ valid: true, violations: [] });
  expect(checked(75, 25).blends).toEqual([
    {
      product: "Feed",
      use: { Maize: [0, 75], Soy: [0, 25] },
      quantity: [0, 100],
      qualities: { protein: [null, 12.5] },
    },
  ]);
});

const broken = (amount, message, ingredient) => ({
  product: "Feed",
  ingredient,
  period: 2,
  periodLabel: "Feb",
  rule: "blend",
  amount,
  message,
});

test.each([
  [92, 8, [broken(1, 'The mean of "protein" is 4, below the minimum of 5.')]],
  [70, 25, [broken(5, "The options add up to 95, and the blend needs 100.")]],
  [0, 0, [broken(100, "The options add up to 0, and the blend needs 100.")]],
  [75.001, 25, [broken(0.001, "The options add up to 100.001, and the blend needs 100.")]],
  [75.0000005, 25, []],
  [90.0000001, 9.9999999, []],
  [
    5,
    95,
    [
      broken(0.05, "Its share is 0.05, below the minimum of 0.1.", "Maize"),
      broken(0.15, "Its share is 0.95, above the maximum of 0.8.", "Soy"),
      broken(8.5, 'The mean of "protein" is 47.5, above the maximum of 39.'),
    ],
  ],
])("%f of maize and %f of soy break just these rules", (maize, soy, violations) => {
  expect(checked(maize, soy).valid).toBe(violations.length === 0);
  expect(checked(maize, soy).violations).toEqual(
    violations.map((one) => ({ ...one, amount: expect.closeTo(one.amount, 9) })),
  );
});
