import { expect, test } from "vitest";
import { breaks, seeds, single } from "../../../../test/support/cases.ts";
import { anyTerms, paperLike } from "../../../../test/support/made-up/generate.ts";
import { buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../test/support/random.ts";
import { provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { evaluate, rollForward, solve } from "../entries/index.ts";

/** What the solve has before its search takes a step. */
const atOnce = (problem, start) => solve(problem, { start, signal: AbortSignal.abort() });

/** One number of the problem, a little or a lot changed. Lead times and the like stay, so that it stays valid. */
function edited(problem, seed) {
  const random = seeded(seed);
  const copy = structuredClone(problem);
  const ingredient = random.pick(copy.ingredients);
  const scaled = (series, factor) => (Array.isArray(series) ? series.map((one) => one * factor) : series * factor);
  const [owner, key] = random.pick([
    [ingredient, "holdingCost"],
    [ingredient, "initialStock"],
    [copy, "demand"],
    [copy, "orderingCost"],
  ]);
  if (owner[key] !== undefined) owner[key] = scaled(owner[key], random.pick([0, 0.5, 2, 8]));
  return copy;
}

test("an earlier plan that is still valid is matched or beaten at once, and changes no optimum", async () => {
  let kept = 0;
  for (const seed of seeds(300, 200)) {
    const problem = seed % 2 ? buyerTerms(seed) : anyTerms(seed);
    const earlier = await solve(problem);
    if (!earlier.ingredients) continue;
    const changed = edited(problem, seed);
    const { valid, totalCost } = evaluate(changed, earlier);
    if (valid) {
      expect((await atOnce(changed, earlier)).totalCost, `seed ${seed}`).toBeLessThanOrEqual(totalCost * (1 + 1e-12));
      kept++;
    }
    const [cold, warm] = [await solve(changed), await solve(changed, { start: earlier })];
    expect(sameCost(provedCost(changed, cold), provedCost(changed, warm)), `seed ${seed}`).toBe(true);
  }
  expect(kept).toBeGreaterThan(120);
});

test("only the ingredient that no longer fits is planned anew", async () => {
  const problem = paperLike(1, [4, 4, 12]);
  const earlier = await solve(problem);
  const ingredients = problem.ingredients.with(1, { ...problem.ingredients[1], safetyStock: 50 });
  const isKept = (await atOnce({ ...problem, ingredients }, earlier)).ingredients.map(
    ({ orders }, index) => orders.join() === earlier.ingredients[index].orders.join(),
  );
  expect(isKept).toEqual([true, false, true, true]);
});

test("a start that breaks a far-off limit, or is for another problem, is passed over", async () => {
  const problem = single([5, 5], { storageLimit: 900, capacity: 2000, priceBreaks: breaks([1, 2], [500, 1.9]) });
  for (const ingredients of [[{ name: "a", orders: [3000, 0] }], [{ name: "b", orders: [1] }], [{ name: "a" }]]) {
    expect((await solve(problem, { start: { ingredients } })).totalCost).toBe(20);
  }
});

test("the earlier plan is the first progress that is reported", async () => {
  const problem = paperLike(1, [4, 4, 12]);
  const earlier = await solve(problem);
  const costs = [];
  await solve(problem, { start: earlier, onProgress: ({ totalCost }) => costs.push(totalCost) });
  expect(costs[0]).toBeCloseTo(earlier.totalCost, 6);
});

test.each([{}, { calendar: { start: "2027-01-04", period: "week" } }, { periods: ["am", "pm", "am", "pm", "am"] }])(
  "last period's result is lined up, and the added period is bought as needed: %j",
  async (labels) => {
    const problem = single([5, 6, 7, 8, 9], { capacity: [5, 99, 99, 99, 99] }, { orderingCost: 100, ...labels });
    const earlier = await solve(problem);
    expect(earlier.ingredients[0].orders).toEqual([5, 30, 0, 0, 0]);
    const next = rollForward(problem, earlier, 1, { addPeriods: 1 }).problem;
    expect((await atOnce(next, earlier)).ingredients[0].orders).toEqual([30, 0, 0, 0, 9]);
  },
);
