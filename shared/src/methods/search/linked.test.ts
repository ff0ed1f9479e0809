import { describe, expect, test } from "vitest";
import { breaks, casesIn, seeds } from "../../../../test/support/cases.ts";
import { buyerTerms, sourcingLike } from "../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../test/support/random.ts";
import { costOf, provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { solve } from "../../api/entries/search-only.ts";

describe.each(["suppliers", "order-terms", "calendar", "stock-terms", "bakery"])("%s", (name) => {
  test("the search alone proves what HiGHS proved", async () => {
    for (const { id, problem, expect: stored } of casesIn(name)) {
      const cost = provedCost(problem, await solve(problem));
      expect(sameCost(cost, stored.optimum ?? Infinity, 1e-8), `${id}: ${cost}`).toBe(true);
    }
  });
});

test("wherever it is stopped, the plan is valid and the bound is true", async () => {
  const statuses = new Set();
  const cases = ["suppliers", "order-terms", "stock-terms"].flatMap((name) => casesIn(name).slice(0, 8));
  for (const { id, problem, expect: stored } of cases) {
    for (let workLimit = 5e-5; workLimit < 0.03; workLimit *= 1.7) {
      const result = await solve(problem, { workLimit });
      statuses.add(result.status);
      expect(result.work).toBeLessThanOrEqual(workLimit * (1 + 1e-12));
      if (result.status === "infeasible") expect(stored.infeasible, id).toBe(true);
      if (!("totalCost" in result)) continue;
      expect(sameCost(costOf(problem, result), result.totalCost), id).toBe(true);
      expect(result.lowerBound, id).toBeLessThanOrEqual(stored.optimum * (1 + 1e-8));
    }
  }
  expect([...statuses].sort()).toEqual(["feasible", "infeasible", "optimal", "unsolved"]);
});

test("it stops within the gap", async () => {
  for (const { id, problem, expect: stored } of casesIn("order-terms").filter((one) => one.expect.optimum)) {
    const { gap, lowerBound } = await solve(problem, { gap: 0.01 });
    expect(gap, id).toBeLessThanOrEqual(0.01);
    expect(lowerBound, id).toBeLessThanOrEqual(stored.optimum * (1 + 1e-8));
  }
});

test("one period with many suppliers is proved at the cost of the best set of them", async () => {
  for (const seed of seeds(6)) {
    const random = seeded(seed);
    const charges = random.list(12, () => random.int(300, 600));
    const prices = random.list(60, () => charges.map(() => random.int(10, 200)));
    const problem = {
      demand: [1],
      suppliers: charges.map((orderingCost, s) => ({ name: `s${s}`, orderingCost })),
      ingredients: prices.map((row, j) => ({
        name: `i${j}`,
        holdingCost: 0,
        offers: row.map((price, s) => ({ supplier: `s${s}`, priceBreaks: breaks([1, price]) })),
      })),
    };
    const costs = seeds(2 ** charges.length - 1, 1).map((set) => {
      const isIn = (_, s) => set & (1 << s);
      const parts = [...charges.filter(isIn), ...prices.map((row) => Math.min(...row.filter(isIn)))];
      return parts.reduce((a, b) => a + b);
    });
    expect(provedCost(problem, await solve(problem)), `seed ${seed}`).toBe(Math.min(...costs));
  }
});

test.each(["sourcing", "flat", "orderValue", "limited"])(
  "a large %s problem gets a good plan early",
  async (family) => {
    const problem = sourcingLike(1, [20, 4, 26], family);
    const result = await solve(problem, { workLimit: 0.6 });
    expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
    expect(result.gap).toBeLessThan(0.02);
  },
);

test("suppliers that share no ingredient cost what they cost apart", async () => {
  for (const seed of seeds(60)) {
    const parts = [seed, seed + 1000].map((one) => buyerTerms(one, { terms: ["offers"], periods: 4 }));
    const [a, b] = parts;
    const horizons = parts.map(({ demand, ingredients }) => (demand ?? ingredients[0].demand).length);
    if (horizons[0] !== horizons[1]) continue;
    const renamed = JSON.parse(JSON.stringify(b), (key, value) =>
      key === "name" || key === "supplier" ? `${value}'` : value,
    );
    const named = (problem, supplier) =>
      problem.ingredients.map((one) => (one.offers || one.supplier ? one : { ...one, supplier }));
    const shared = { ...a, suppliers: undefined, demand: a.demand ?? b.demand };
    const [first, second] = [named(a, "x"), named(renamed, "y")];
    const costWith = async (ingredients) => {
      const problem = { ...shared, ingredients };
      return provedCost(problem, await solve(problem));
    };
    const apart = (await costWith(first)) + (await costWith(second));
    expect(sameCost(await costWith([...first, ...second]), apart), `seed ${seed}`).toBe(true);
  }
});

test("thirds that are left after waste still fit a store or a storage limit exactly", async () => {
  const ingredient = {
    name: "a",
    ratio: 2 / 3,
    holdingCost: 0,
    shelfLife: 2,
    orderMultiple: 1,
    priceBreaks: breaks([1, 1]),
  };
  const stores = [{ name: "s", capacity: [99, 99, 4], space: { a: 1 } }];
  for (const problem of [
    { ingredients: [ingredient], stores },
    { ingredients: [{ ...ingredient, storageLimit: [99, 99, 4] }] },
  ]) {
    expect(await solve({ demand: [6, 2, 6], ...problem })).toMatchObject({ status: "optimal", totalCost: 10 });
  }
});
