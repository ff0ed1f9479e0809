import { describe, expect, test } from "vitest";
import { breaks, casesIn, example, faultsOf, paperScenario, single } from "../../../../test/support/cases.ts";
import { provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { resultSchema } from "../../problem/schemas/result.ts";
import { criticalQuantities, solve } from "../entries/index.ts";
import { solve as solveWithoutGlpk } from "../entries/search-only.ts";

const ordersOf = (result) => result.ingredients.map(({ orders }) => orders);

describe.each(["auto", "search", "coq", "coq-published", "baseline"])("%s", (method) => {
  test("gives the paper's Table 2", async () => {
    const result = await solve(example("paper"), { method });
    expect(result).toMatchObject({
      status: "optimal",
      method: method === "auto" ? "search" : method,
      totalCost: 117225,
      lowerBound: 117225,
      gap: 0,
      costs: { purchasing: 99457, ordering: 1500, holding: 16268 },
      ingredients: [
        { name: "j1", orders: [480, 504, 2589, 0, 0, 0], stock: [0, 0, 1968, 1278, 708, 0] },
        { name: "j2", orders: [1700, 0, 4255, 0, 0, 0], stock: [900, 60, 3280, 2130, 1180, 0] },
      ],
      warnings: [],
    });
    expect(resultSchema.parse(result)).toEqual(result);
  });

  test("buys nothing when nothing is needed", async () => {
    expect(await solve(single([0, 0], {}, { orderingCost: 5 }), { method })).toMatchObject({
      status: "optimal",
      totalCost: 0,
      purchases: [],
    });
  });
});

describe.each(["search", "coq"])("%s", (method) => {
  test.each(["paper", "paper-sizes", "awkward", "terms", "edges"])("proves every optimum in %s", async (file) => {
    for (const { id, problem, expect: known } of casesIn(file)) {
      const cost = provedCost(problem, await solve(problem, { method }));
      expect(sameCost(cost, known.optimum ?? Infinity, 1e-8), `${id}: ${cost}`).toBe(true);
    }
  });
});

test.each(["bakery", "feed-mill", "circuit-board"])("the methods agree on the example %s", async (name) => {
  const problem = example(name);
  const result = await solve(problem);
  expect(provedCost(problem, await solve(problem, { method: "coq" }))).toBe(provedCost(problem, result));
  expect(result.warnings).toEqual([]);
});

describe("the published sets miss optima", () => {
  test("on the paper's own high holding cost", async () => {
    const problem = paperScenario("holding-high");
    const published = await solve(problem, { method: "coq-published" });
    expect(published).toMatchObject({ status: "feasible", totalCost: 131460, reasons: [{ rule: "published-sets" }] });
    expect(published.lowerBound).toBeLessThanOrEqual(131133);
    const complete = await solve(problem, { method: "coq" });
    expect(complete).toMatchObject({ status: "optimal", totalCost: 131133 });
    expect(ordersOf(complete)[1]).toEqual([1700, 0, 4000, 0, 0, 255]);
  });

  test("when an order must shrink so that later ones land on the capacity", async () => {
    const problem = single([2, 2, 21], { capacity: 10, priceBreaks: breaks([1, 1]) });
    const complete = await solve(problem, { method: "coq" });
    expect([complete.totalCost, ordersOf(complete)]).toEqual([39, [[5, 10, 10]]]);
    expect(await solve(problem, { method: "coq-published" })).toMatchObject({ status: "feasible", totalCost: 59 });
    const holdsFive = (set) =>
      criticalQuantities(problem, { set })
        .ingredients[0].quantities.flat()
        .some(({ quantity }) => quantity === 5);
    expect([holdsFive("published"), holdsFive("complete")]).toEqual([false, true]);
  });

  test("and with no plan among them in time, the answer is unsolved", async () => {
    const problem = single([2, 2, 21], { capacity: 10, priceBreaks: breaks([1, 1]) });
    const { work } = await solve(problem, { method: "search" });
    expect(await solve(problem, { method: "coq-published", workLimit: 2 * work })).toMatchObject({
      status: "unsolved",
    });
  });
});

test("coq-published names each term that it refuses", async () => {
  const faults = await faultsOf(() =>
    solve(single([1], { leadTime: 0, initialStock: 2, discount: "incremental" }), { method: "coq-published" }),
  );
  expect(faults.map(({ path }) => path)).toEqual(["ingredients[0].discount", "ingredients[0].initialStock"]);
});

test("the entry without GLPK solves, and says where the other methods are", async () => {
  expect(await solveWithoutGlpk(example("paper"))).toEqual(await solve(example("paper")));
  const [fault] = await faultsOf(() => solveWithoutGlpk(example("paper"), { method: "coq" }));
  expect(fault).toEqual({ path: "options.method", message: expect.stringContaining('from "lotwise"') });
});

describe.each(["search", "coq", "baseline"])("decimals on %s", (method) => {
  test.each([
    ["5.1 is whole packs of 0.1", single([5.1], { orderMultiple: 0.1 }), [5.1], 5.1],
    [
      "0.57 × 100 lands on the break at 57",
      single([100], { ratio: 0.57, priceBreaks: breaks([1, 2], [57, 1]) }),
      [57],
      57,
    ],
    ["0.1 + 0.2 fits a capacity of 0.3", single([0.1, 0.2], { capacity: [0.3, 0], holdingCost: 0 }), [0.3, 0], 0.3],
    ["1.1 × 3 fits a store of 3.3", single([3], { ratio: 1.1, storageLimit: 3.3 }), [3.3], 3.3],
    [
      "millions at less than a cent",
      single([4e6, 4e6], { holdingCost: 1e-5, priceBreaks: breaks([1, 0.0021], [8e6, 0.00209]) }),
      [8e6, 0],
      16760,
    ],
    [
      "a small order under a huge capacity",
      single([0.001], { capacity: 1e12 }, { orderingCost: 500 }),
      [0.001],
      500.001,
    ],
  ])("%s", async (_, problem, orders, totalCost) => {
    expect(await solve(problem, { method })).toMatchObject({ status: "optimal", totalCost, ingredients: [{ orders }] });
  });
});
