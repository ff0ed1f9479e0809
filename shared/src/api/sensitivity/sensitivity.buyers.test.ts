// Studies and batches of problems with suppliers, shared limits and recipes.
import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../../test/support/cases.ts";
import { buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { sensitivity, solve, solveBatch } from "../entries/index.ts";
import { sensitivitySchema } from "./schema.ts";

const offer = (supplier, ...pairs) => ({ supplier, priceBreaks: breaks(...pairs) });

// Holding a unit for a day costs 1. The store takes one day's flour, so the plan is two orders of 10 from Mill:
// 160 for the flour and 60 for the orders.
const BAKER = {
  calendar: { start: "2027-01-04", period: "day" },
  holdingRate: 1,
  holdingBasis: "ending",
  budget: 200,
  suppliers: [
    { name: "Mill", orderingCost: 30, leadTimeDays: 0 },
    { name: "Depot", orderingCost: 30 },
  ],
  stores: [{ name: "Shed", capacity: 19, space: { flour: 1 } }],
  products: [{ name: "loaf", demand: [5, 5], recipe: { flour: 2 } }],
  ingredients: [{ name: "flour", unitValue: 365, offers: [offer("Mill", [1, 10], [10, 8]), offer("Depot", [1, 9])] }],
};
const costsOf = ({ rows }) =>
  Object.fromEntries(rows.map(({ name, totalCost, status }) => [name, totalCost ?? status]));

test("the usual study asks about space, money and each supplier too", async () => {
  const study = await sensitivity(BAKER);
  expect(study.base).toMatchObject({ totalCost: 220, orderCount: 2 });
  expect(costsOf(study)).toEqual({
    "holdingCost × 0.5": 220,
    "holdingCost × 2": 220,
    "orderingCost × 0.5": 190,
    "orderingCost × 2": 280,
    "discountDepth × 0.5": 240,
    "discountDepth × 1.5": 200,
    "demand × 0.8": 166,
    "demand × 1.2": 252,
    "storeCapacity + 1": 200,
    "budget × 1.1": 220,
    "without Mill": 240,
    "without Depot": 220,
  });
});

test("steps, values and scenarios reach suppliers, stores, products and the yearly rate", async () => {
  const roomy = [{ name: "Shed", capacity: 20 }];
  const study = await sensitivity(BAKER, {
    vary: [
      { parameter: "storeCapacity", values: [9], factors: [2] },
      { parameter: "budget", values: [79], steps: [1] },
      { parameter: "orderingCost", values: [0] },
      { parameter: "discountDepth", values: [0.5] },
    ],
    scenarios: [
      { name: "dear Mill", suppliers: [{ name: "Mill", orderingCost: 99 }] },
      { name: "slow Mill", suppliers: [{ name: "Mill", leadTime: 1 }] },
      { name: "half the flour", products: [{ name: "loaf", recipe: { flour: 1 } }] },
      { name: "lower rate", stores: roomy, holdingRate: 0.2 },
      { name: "scaled rate", stores: roomy, factors: { holdingCost: 0.5 } },
      { name: "nobody", withoutSuppliers: ["Mill", "Depot"] },
    ],
  });
  expect(costsOf(study)).toEqual({
    "storeCapacity × 2": 200,
    "storeCapacity = 9": "infeasible",
    "budget = 79": "infeasible",
    "budget + 1": 220,
    "orderingCost = 0": 160,
    "discountDepth = 0.5": 160,
    "dear Mill": 240,
    "slow Mill": 230,
    "half the flour": 115,
    "lower rate": 192,
    "scaled rate": 195,
    nobody: "infeasible",
  });
});

test("without a slow supplier, no stock is kept for its lead time, and without a quick one the shortage shows", async () => {
  const offers = [{ ...offer("Far", [1, 9]), leadTime: 1 }, offer("Near", [1, 1])];
  const problem = single(
    [5, 5],
    { priceBreaks: undefined, offers },
    { demandDeviation: 10, serviceLevel: 0.95, allowEarlyShortage: true },
  );
  const { base, rows } = await sensitivity(problem, {
    scenarios: ["Far", "Near"].map((name) => ({ name, withoutSuppliers: [name] })),
  });
  expect([base, ...rows]).toMatchObject([
    { ingredients: [{ orders: [22, 12] }], shortages: [] },
    { ingredients: [{ orders: [22, 5] }], shortages: [] },
    { shortages: [{ period: 1, backlog: 5 }] },
  ]);
});

test.each([
  [{ scenarios: [{ name: "x", withoutSuppliers: ["Mil"] }] }, "study.scenarios[0].withoutSuppliers[0]", /"Mill"/],
  [{ scenarios: [{ name: "x", stores: [{ name: "shed" }] }] }, "study.scenarios[0].stores[0].name", /"Shed"/],
  [{ scenarios: [{ name: "x", products: [{ name: "loaf", recipe: { loaf: 1 } }] }] }, "study.scenarios[0]", /itself/],
  [{ vary: [{ parameter: "demand", steps: [1] }] }, "study.vary[0].steps", /Use `factors`/],
])("refuses %j", async (study, path, message) => {
  expect(await faultsOf(() => sensitivity(BAKER, study))).toEqual([{ path, message: expect.stringMatching(message) }]);
});

test("more room never costs more, and fewer suppliers never less", async () => {
  let compared = 0;
  for (const seed of seeds(15)) {
    const problem = buyerTerms(seed, { ingredients: 2, terms: ["offers", "orders", "dates"] });
    const study = await sensitivity(problem);
    // Leaving out a supplier lifts its firm orders too.
    const isFree = !JSON.stringify(problem).includes("firmOrders");
    expect(sensitivitySchema.parse(study)).toEqual(study);
    for (const { name, costChange, status } of study.base.status === "optimal" ? study.rows : []) {
      if (/^(budget|store)/.test(name)) expect(costChange, `seed ${seed}: ${name}`).toBeLessThan(1e-6);
      if (name.startsWith("without") && status === "optimal" && isFree) expect(costChange).toBeGreaterThan(-1e-6);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(50);
});

test("a batch gives each problem the answer that it has alone", async () => {
  const problems = [BAKER, { ...BAKER, budget: 79 }, buyerTerms(3)];
  const { results } = await solveBatch([...problems, { ...BAKER, suppliers: [{ name: "Mill" }] }]);
  for (const [n, problem] of problems.entries()) expect(results[n]).toEqual(await solve(problem));
  expect(results[3]).toMatchObject({ status: "error", errors: [{ path: "ingredients[0].offers[1].supplier" }] });
});

test("running short is shown, and is no saving", async () => {
  const study = { scenarios: [{ name: "x", withoutSuppliers: ["Near"] }] };
  const rowOf = async (offers, allowEarlyShortage = true) =>
    (await sensitivity(single([5, 5], { priceBreaks: undefined, offers }, { allowEarlyShortage }), study)).rows[0];
  const [near, far] = [offer("Near", [1, 3]), (price, leadTime) => ({ ...offer("Far", [1, price]), leadTime })];
  const rows = [await rowOf([near]), await rowOf([near, far(1, 1)]), await rowOf([near, far(9, 1)])];
  expect(rows.map(({ costChange, newShortages }) => [costChange, newShortages.map((one) => one.quantity)])).toEqual([
    [undefined, [5, 10]],
    [undefined, [5]],
    [60, [5]],
  ]);
  const { reasons } = await rowOf([near], false);
  expect(reasons[0].message).toMatch(/no supplier is left for it. Raising the initial stock to 10 would cure it.$/);
});

test("a shortage that the base has too is not new", async () => {
  const problem = single([5, 5], { leadTime: 1 }, { allowEarlyShortage: true, orderingCost: 8 });
  const [row] = (await sensitivity(problem, { vary: [{ parameter: "orderingCost", factors: [0.5] }] })).rows;
  expect([row.costChange, row.newShortages]).toEqual([-4, undefined]);
});

test("a step can lower a limit, as far as 0", async () => {
  const study = await sensitivity(BAKER, { vary: [{ parameter: "storeCapacity", steps: [-9, -10, -99] }] });
  expect(costsOf(study)).toEqual({
    "storeCapacity - 9": 220,
    "storeCapacity - 10": "infeasible",
    "storeCapacity - 99": "infeasible",
  });
});
