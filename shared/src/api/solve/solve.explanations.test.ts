import { describe, expect, test } from "vitest";
import { breaks, example, faultsOf, seeds, single } from "../../../../test/support/cases.ts";
import { anyTerms } from "../../../../test/support/made-up/generate.ts";
import { allRules } from "../../../../test/support/references/rules.ts";
import { evaluate, solve } from "../entries/index.ts";

describe("the reason for the first purchase", () => {
  test.each([
    ["covers-periods", "Covers periods 1 to 3.", single([5, 5, 5], {}, { orderingCost: 100 })],
    [
      "covers-periods",
      "Covers Feb to Mar.",
      single([0, 5, 5], { leadTime: 1 }, { orderingCost: 100, periods: ["Jan", "Feb", "Mar"] }),
    ],
    [
      "reaches-break",
      "Reaches the break at 1,700, for a price of 5.",
      single([1600], { priceBreaks: breaks([1, 9], [1700, 5]) }),
    ],
    ["minimum-order", "Buys the minimum order of 20.", single([5], { priceBreaks: breaks([20, 1]) })],
    ["rounded-to-packs", "Covers period 1, rounded up to whole units.", single([2.5], { orderMultiple: 1 })],
    ["rounded-to-packs", "Covers period 1, rounded up to packs of 12.", single([30], { orderMultiple: 12 })],
    ["builds-ahead", "Builds ahead of the capacity limit of 10 in period 2.", single([2, 2, 21], { capacity: 10 })],
    [
      "at-capacity",
      "Buys all that fits the capacity limit of 8.",
      single([2, 20], { capacity: [8, 99], priceBreaks: breaks([0, [1, 9]]) }),
    ],
    [
      "fills-storage",
      "Buys all that fits the storage limit of 20 in period 1.",
      single([10, 15], { storageLimit: 20, priceBreaks: breaks([0, [1, 9]]) }),
    ],
    [
      "tops-up",
      "Tops up, so that the order in period 2 can stop at the break at 10.",
      single([3, 12], { holdingCost: 0, capacity: [9, 99], priceBreaks: breaks([1, [1, 9]], [10, [1, 2]]) }),
    ],
    [
      "stays-below-break",
      "Buys all that it can before the price rise at 10.",
      single([2, 12], { discount: "incremental", priceBreaks: breaks([0, [1, 5]], [10, 9]) }),
    ],
  ])("%s: %s", async (code, text, problem) => {
    expect((await solve(problem)).purchases[0].reason).toEqual({ code, text });
  });
});

test("each reason is true of its plan, and nearly every order has one", async () => {
  const counts = {};
  for (const seed of seeds(1500)) {
    const problem = anyTerms(seed, { ingredients: 1, periods: 8 });
    const { purchases = [], ingredients } = await solve(problem);
    const [ingredient] = problem.ingredients;
    const rules = allRules(problem, ingredient);
    const pack = ingredient.orderMultiple ?? 1e-9;
    purchases.forEach(({ period, arrival, quantity, reason }, index) => {
      const { breaks: tiers, capacity } = rules[period - 1];
      const next = purchases[index + 1];
      const lasts = seeds((next?.arrival ?? rules.length + 1) - arrival, arrival - 1);
      const { stock } = ingredients[0];
      const justReaches = ({ from }) => quantity >= from && quantity - pack < from;
      const holds = {
        "reaches-break": tiers.slice(1).some(justReaches),
        "minimum-order": justReaches(tiers[0]),
        "at-capacity": quantity + pack > capacity,
        "covers-periods": lasts.some((t) => stock[t] === rules[t].safety),
        "rounded-to-packs": lasts.some((t) => stock[t] - pack < rules[t].safety),
        "fills-storage": lasts.some((t) => stock[t] + rules[t].use + pack > rules[t].storage),
        "stays-below-break": tiers.some(
          ({ from, price }, n) => price > tiers[n - 1]?.price && quantity <= from && quantity + pack >= from,
        ),
        "builds-ahead": next && next.quantity + pack > rules[next.period - 1].capacity,
        "tops-up": next && rules[next.period - 1].breaks.some(({ from }) => Math.abs(next.quantity - from) <= pack),
        "carries-stock": lasts.every((t) => stock[t] > rules[t].safety),
      };
      expect(holds[reason.code], `seed ${seed}: ${reason.text}`).toBe(true);
      counts[reason.code] = (counts[reason.code] ?? 0) + 1;
    });
  }
  expect(counts["carries-stock"] ?? 0).toBeLessThan(counts["covers-periods"] / 200);
});

test.each([
  ["capacity", 2, 10, { capacity: 15 }, single([10, 20], { capacity: 10 })],
  ["capacity", 1, 4, { initialStock: 4 }, single([4, 20], { capacity: [0, 50] })],
  ["capacity", 1, 3.333333333333, { initialStock: 13.333333333334 }, single([10, 30], { ratio: 1 / 3, capacity: 0 })],
  ["lead-time", 2, 3, { initialStock: 10 }, single([5, 5, 5], { leadTime: 2, initialStock: 7 })],
  ["minimum-order", 1, 5, { capacity: 20 }, single([5], { capacity: 10, priceBreaks: breaks([20, 1]) })],
  ["storage-limit", 1, 4, { storageLimit: 12 }, single([5], { storageLimit: 8, orderMultiple: 12 })],
  ["storage-limit", 2, 3, { storageLimit: [13, 20] }, single([5, 8], { storageLimit: [10, 20], capacity: [50, 0] })],
])("infeasible: %s in period %i, short by %i", async (rule, period, shortfall, changes, problem) => {
  expect(await solve(problem)).toMatchObject({
    status: "infeasible",
    reasons: [{ ingredient: "a", rule, period, shortfall, changes }],
  });
});

test("every ingredient that fails is reported", async () => {
  const ingredients = [1, 9, 2].map((capacity) => ({
    ...single([], { capacity }).ingredients[0],
    name: `up to ${capacity}`,
  }));
  const { reasons } = await solve({ demand: [5], ingredients });
  expect(reasons.map(({ message }) => message)).toEqual([
    '"up to 1", period 1: stock is 4 short, even with every order at capacity. Raising the capacity to 5 would cure it.',
    '"up to 2", period 1: stock is 3 short, even with every order at capacity. Raising the capacity to 5 would cure it.',
  ]);
});

test("the saving is against buying each period's need, where that is possible", async () => {
  const problem = example("paper");
  const plan = {
    ingredients: problem.ingredients.map(({ name, ratio }) => ({
      name,
      orders: problem.demand.map((units) => ratio * units),
    })),
  };
  const { totalCost } = evaluate(problem, plan);
  expect((await solve(problem)).asNeeded).toEqual({ totalCost, saving: totalCost - 117225 });
  expect((await solve(single([2, 12], { capacity: 10 }))).asNeeded).toBeNull();
});

test.each([
  ["unreachable-break", ".priceBreaks[1]", single([5], { capacity: 10, priceBreaks: breaks([1, 2], [50, 1]) })],
  ["leftover-stock", "", single([5], { priceBreaks: breaks([50, 1]) })],
  ["odd-price", ".priceBreaks[1].unitPrice", single([500], { priceBreaks: breaks([1, 15], [50, 1.4]) })],
  ["odd-price", ".priceBreaks[0].unitPrice", single([5, 5], { priceBreaks: breaks([1, [15, 150]]) })],
])("warns of %s", async (code, path, problem) => {
  expect((await solve(problem)).warnings).toMatchObject([{ code, path: `ingredients[0]${path}` }]);
});

test("evaluate lists each rule that a plan breaks", () => {
  const terms = {
    leadTime: 1,
    capacity: 30,
    orderMultiple: 5,
    storageLimit: 25,
    safetyStock: [0, 0, 0, 40],
    priceBreaks: breaks([10, 1]),
  };
  const { valid, violations } = evaluate(single([1, 1, 20, 1], terms), {
    ingredients: [{ name: "a", orders: [35, 7, 0, 10] }],
  });
  expect(valid).toBe(false);
  expect(violations.map(({ rule, period, amount }) => [rule, period, amount])).toEqual([
    ["capacity", 1, 5],
    ["minimum-order", 2, 3],
    ["order-multiple", 2, 2],
    ["lead-time", 4, 10],
    ["shortage", 1, 1],
    ["storage-limit", 2, 9],
    ["storage-limit", 3, 15],
    ["safety-stock", 4, 21],
  ]);
});

test("evaluate names what does not match the problem", async () => {
  const faults = await faultsOf(() => evaluate(example("paper"), { ingredients: [{ name: "J1", orders: [1] }] }));
  expect(faults.map(({ message }) => message)).toEqual([
    expect.stringContaining('Did you mean "j1"'),
    expect.stringContaining("Has 1 entries"),
    expect.stringContaining('"j1" is missing'),
    expect.stringContaining('"j2" is missing'),
  ]);
});
