import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../test/support/cases.ts";
import { buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../test/support/random.ts";
import { judged } from "../../../test/support/references/rules.ts";
import { termsOf } from "../../../test/support/references/terms.ts";
import { evaluate, solve } from "./entries/index.ts";

const atMill = (mill, terms = {}, rest = {}) =>
  single([5, 5], { supplier: "Mill", ...terms }, { suppliers: [{ name: "Mill", ...mill }], ...rest });
const [A, MILL] = [{ ingredient: "a" }, { supplier: "Mill" }];

test.each([
  ["firm-order", { ...A, ...MILL, period: 2, amount: 3 }, atMill({}, { firmOrders: [null, 8] }), [5, 5]],
  ["firm-order", { period: 2, amount: 8 }, atMill({}, { firmOrders: [null, 8] }), [10, 0]],
  ["firm-order", { period: 2, amount: 5 }, atMill({}, { firmOrders: [null, 0] }), [5, 5]],
  ["closed", { ...MILL, period: 2 }, atMill({ closed: [false, true] }), [5, 5]],
  ["minimum-order-value", { ...MILL, period: 2, amount: 2 }, atMill({ minimumOrderValue: 6 }), [6, 4]],
  ["budget", { period: 1, amount: 2 }, atMill({}, {}, { budget: 8 }), [10, 0]],
  [
    "store",
    { store: "Shed", period: 1, amount: 1 },
    atMill({}, {}, { stores: [{ name: "Shed", capacity: 4, space: { a: 0.5 } }] }),
    [10, 0],
  ],
  ["order-multiple", { period: 1, amount: 0.25 }, atMill({}, {}, { budget: 99 }), [10.25, 0]],
  ["lead-time", { period: 2 }, atMill({ leadTime: 1 }, { initialStock: 10 }), [0, 5]],
  ["shortage", { ...A, period: 2, amount: 5 }, atMill({}, { shelfLife: 1 }), [10, 0]],
  ["shortage", { period: 2, amount: 1 }, atMill({}, { backorderCost: 1 }), [0, 9]],
  ["shortage", { period: 2, amount: 5 }, atMill({ leadTime: 1 }, {}, { allowEarlyShortage: true }), [5, 0]],
  ["safety-stock", { period: 2, amount: 17 }, atMill({}, {}, { demandDeviation: [0, 10], serviceLevel: 0.95 }), [5, 5]],
])("lists %s: %j", (rule, violation, problem, orders) => {
  const { valid, violations } = evaluate(problem, { ingredients: [{ name: "a", orders }] });
  expect({ valid, violations }).toMatchObject({ valid: false, violations: [{ rule, ...violation }] });
});

test("agrees with the reference on cheap plans, and on those plans changed at random", async () => {
  const counts = { true: 0, false: 0 };
  for (const seed of seeds(200)) {
    const { int, pick, chance, shuffled } = seeded(seed);
    const problem = buyerTerms(seed);
    const result = await solve(problem, { method: "search", gap: 0.5 });
    if (!result.purchases) continue;
    expect(evaluate(problem, result)).toMatchObject({ valid: true, totalCost: result.totalCost, costs: result.costs });
    const terms = termsOf(problem);
    for (const _ of seeds(12)) {
      const orders = result.ingredients.map((one) => (one.offers ?? [one]).map((offer) => [...offer.orders]));
      for (let changes = int(1, 2); changes > 0; changes--) {
        const index = int(0, orders.length - 1);
        const n = int(0, orders[index].length - 1);
        const [row, t] = [orders[index][n], int(0, result.periods.length - 1)];
        const step = (chance(0.9) && terms.ingredients[index].offers[n].pack) || 0.25;
        row[t] = Math.max(0, row[t] + step * pick([-3, -1, 1, 1, 2, 6]));
      }
      const ingredients = problem.ingredients.map(({ name, offers }, index) =>
        offers
          ? { name, offers: offers.map(({ supplier }, n) => ({ supplier, orders: orders[index][n] })) }
          : { name, orders: orders[index][0] },
      );
      const { valid, totalCost } = evaluate(problem, { ingredients: shuffled(ingredients) });
      const { cost, broken } = judged(terms, orders);
      expect(valid, `seed ${seed}: ${broken}`).toBe(broken === undefined);
      if (valid) expect(totalCost, `seed ${seed}`).toBeCloseTo(cost, 7);
      counts[valid]++;
    }
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(200);
});

const offers = [
  ["Mill", 1],
  ["Depot", 10],
  ["Mill", 100],
].map(([supplier, price]) => ({ supplier, priceBreaks: breaks([1, price]) }));
const THREE = single([3], { priceBreaks: undefined, offers });
const planOf = (row) => ({ ingredients: [{ name: "a", ...row }] });
const on = (supplier, quantity) => ({ supplier, orders: [quantity] });

test.each([
  [30, [on("Depot", 3)]],
  [21, [on("Depot", 2), on("Mill", 1)]],
  [201, [on("Mill", 1), on("Mill", 2)]],
  [210, [on(undefined, 0), on(undefined, 1), on(undefined, 2)]],
])("offers may be left out, or come in another order: %i", (cost, given) => {
  expect(evaluate(THREE, planOf({ offers: given }))).toMatchObject({ valid: true, totalCost: cost });
});

test.each([
  [{ orders: [3] }, "offers", /has 3 offers/],
  [{}, "orders", /Missing/],
  [{ offers: [on("Depo", 3)] }, "offers[0]", /Did you mean "Depot"/],
  [{ offers: [on("Depot", 1), on("Depot", 2)] }, "offers[1]", /no further offer from "Depot"/],
  [{ orders: [4], offers: [on("Depot", 3)] }, "orders[0]", /not the sum/],
  [{ offers: [{ supplier: "Depot", orders: [1, 2] }] }, "offers[0].orders", /Has 2 entries/],
])("refuses the plan %j", async (row, field, message) => {
  expect(await faultsOf(() => evaluate(THREE, planOf(row)))).toEqual([
    { path: `plan.ingredients[0].${field}`, message: expect.stringMatching(message) },
  ]);
});
