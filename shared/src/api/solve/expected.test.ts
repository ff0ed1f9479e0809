import { describe, expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms, sourcingLike } from "../../../../test/support/made-up/generate-buyers.ts";
import { costOf, sameCost } from "../../../../test/support/references/rules.ts";
import { evaluate } from "../evaluate.ts";
import { exportModel } from "../inspect/export-model.ts";
import { solve } from "./solve.ts";

const times = (count, value) => Array(count).fill(value);
const at = (unitPrice, minQuantity = 1) => [{ minQuantity, unitPrice }];

const flour = (more = {}) => ({
  name: "Flour",
  demand: times(6, 10),
  holdingCost: 0.1,
  orderMultiple: 1,
  priceBreaks: at(2),
  ...more,
});
const firm = (ingredient, more = {}) => ({
  uncertainty: "expected-cost",
  holdingBasis: "ending",
  ingredients: [flour(ingredient)],
  ...more,
});
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const shortages = (result) => result.shortages.map(({ period, kind, quantity }) => [period, kind, quantity]);

describe("stock against errors", () => {
  test.each([0.8, 0.9, 0.95, 0.99])(
    "with free orders, the first period's risk is what a level of %d leaves",
    async (serviceLevel) => {
      const { ingredients } = await solve(firm({ demand: times(6, 1000), demandDeviation: 200 }, { serviceLevel }));
      expect(Math.abs(ingredients[0].risk[0] / (1 - serviceLevel) - 1)).toBeLessThan(0.1);
    },
  );

  test("a backorder cost of nineteen times the holding cost is a service level of 95%, which is the default", async () => {
    const orders = async (more) =>
      (await solve(firm({ demand: times(6, 100), demandDeviation: 30, ...more }))).ingredients[0].orders;
    expect(await orders({ backorderCost: 1.9 })).toEqual(await orders({}));
    expect((await orders({ backorderCost: 9 }))[0]).toBeGreaterThan((await orders({}))[0]);
  });

  test("a shortage is counted from the safety stock", async () => {
    const first = async (safetyStock) =>
      (await solve(firm({ demand: times(6, 100), demandDeviation: 30, safetyStock }))).ingredients[0].orders[0];
    expect((await first(200)) - (await first(0))).toBe(200);
  });

  test("the errors of products reach an ingredient through their recipes", async () => {
    const products = [{ name: "Loaf", demand: times(6, 50), demandDeviation: 15, recipe: { Flour: 2 } }];
    const [through, own] = [
      firm({ demand: undefined }, { products }),
      firm({ demand: times(6, 100), demandDeviation: 30 }),
    ];
    expect((await solve(through)).totalCost).toBe((await solve(own)).totalCost);
  });

  test("a shelf life leaves room for stock against errors, and nothing is bought for after it has spoilt", async () => {
    const { ingredients } = await solve(
      firm({ demand: times(6, 100), demandDeviation: 20, shelfLife: 1 }, { orderingCost: 500 }),
    );
    expect(ingredients[0].stock[0]).toBe(35);
    expect(ingredients[0].waste).toEqual(times(6, 0));
  });

  test("what spoils at once is bought like a newspaper: the price of a unit too many against the margin on one too few", async () => {
    const paper = {
      demand: times(6, 100),
      demandDeviation: 30,
      shelfLife: 1,
      holdingCost: 0,
      leadTime: 1,
      initialStock: 500,
    };
    for (const [lostSaleCost, risk] of [
      [2, 0.5],
      [18, 0.1],
    ]) {
      const { ingredients, costs } = await solve(firm({ ...paper, lostSaleCost }));
      // Today's surplus serves today alone.
      expect(ingredients[0].risk[0]).toBe(0);
      expect(Math.abs(ingredients[0].risk[1] - risk)).toBeLessThan(0.02);
      expect(costs.waste).toBeGreaterThan(0);
    }
  });

  test("quantities without packs have no endless decimals", async () => {
    const { ingredients } = await solve(firm({ orderMultiple: undefined, demandDeviation: 3 }));
    expect(ingredients[0].orders[0]).toBe(15.43);
  });
});

describe("the end of the horizon", () => {
  test.each([7, 8, 9, 10, 11, 12])("the first order is the same over %d periods", async (horizon) => {
    const { ingredients } = await solve(
      firm({ demand: times(horizon, 50), holdingCost: 1, priceBreaks: at(10) }, { orderingCost: 220 }),
    );
    expect(ingredients[0].orders[0]).toBe(150);
  });

  test("what a break leaves over is no loss", async () => {
    const priceBreaks = [...at(2), ...at(1, 50)];
    const { ingredients, costs } = await solve(firm({ holdingCost: 0.2, priceBreaks }));
    expect(ingredients[0].orders).toEqual([50, 0, 0, 0, 0, 50]);
    // Each of the 40 is worth 1.42, the price and a 50's mean holding by layers, less the 0, 0.2, 0.4 or 0.6 still to pay.
    expect(costs.endStock).toBe(-44.8);
  });

  test("the reserve is credited too, so a dearer term never makes a cheaper total", async () => {
    const total = async (more) =>
      (
        await solve(
          firm({ demand: times(8, 100), demandDeviation: 30, backorderCost: 2, ...more }, { orderingCost: 40 }),
        )
      ).totalCost;
    const base = await total({});
    for (const dearer of [{ holdingCost: 0.2 }, { backorderCost: 4 }, { demandDeviation: 45 }]) {
      expect((await total(dearer)) - base).toBeGreaterThan(0);
      expect((await total(dearer)) - base).toBeLessThan(0.1 * base);
    }
  });

  test("stock that was there from the start earns nothing, so no total is negative", async () => {
    const { totalCost, costs } = await solve(firm({ initialStock: 1000 }));
    expect(costs).toEqual({ purchasing: 0, ordering: 0, holding: 579, shortages: 0, endStock: 0 });
    expect(totalCost).toBe(579);
  });
});

describe("an empty shelf", () => {
  test("use that waits is made up by the first delivery, with what was owed", async () => {
    const result = await solve(firm({ leadTime: 2, initialStock: -5, backorderCost: 3 }));
    expect(result.ingredients[0]).toMatchObject({ orders: [35, 10, 10, 10, 0, 0], risk: [1, 1, 0, 0, 0, 0] });
    expect(shortages(result)).toEqual([
      [1, "early", 15],
      [2, "early", 25],
    ]);
    expect(result.costs.shortages).toBe(120);
    expect(codes(result)).toContain("runs-short");
  });

  test("lost sales are paid for once, and never bought", async () => {
    const result = await solve(firm({ leadTime: 2, initialStock: 4, lostSaleCost: 3 }));
    expect(result.ingredients[0]).toMatchObject({ orders: [10, 10, 10, 10, 0, 0], stock: times(6, 0) });
    expect(result.costs).toMatchObject({ shortages: 48, lostGoods: 32, purchasing: 80 });
  });

  test("nor are those that are lost while the supplier has too little", async () => {
    const result = await solve(firm({ lostSaleCost: 3, capacity: [4, 0, 50, 50, 50, 50] }));
    expect(result.ingredients[0].orders).toEqual([4, 0, 10, 10, 10, 10]);
    expect(shortages(result)).toEqual([
      [1, "lost", 6],
      [2, "lost", 10],
    ]);
    expect(result.purchases[0].reason.text).toContain("at the cost of lost sales");
  });

  test("errors cannot use up stock that is not there, and a wait of two periods divides a chance loss by 1.3", async () => {
    const first = async (more) =>
      (await solve(firm({ demand: times(6, 100), demandDeviation: 30, ...more }))).ingredients[0].orders[0];
    expect(await first({ leadTime: 2, lostSaleCost: 1.3 })).toBe(await first({ lostSaleCost: 1 }));
  });

  test("a loss that the plan itself has is paid in full, whatever the wait", async () => {
    const { costs } = await solve(firm({ leadTime: 2, initialStock: 20, lostSaleCost: 3, capacity: 0 }));
    expect(costs.shortages).toBe(120);
  });

  test("what is not worth an order is not bought, and the result says so", async () => {
    const result = await solve(firm({ lostSaleCost: 0.5, priceBreaks: at(2, 1000) }));
    expect(result.purchases).toEqual([]);
    expect(result.warnings.map(({ message }) => message).join()).toContain("none is bought");
  });
});

describe("a service level covers the forecast wherever a plan can", () => {
  const lastUnit = firm({ initialStock: 59 }, { orderingCost: 500 });

  test("even where a shortage would be cheaper", async () => {
    const result = await solve(lastUnit);
    expect([result.status, result.shortages, result.costs.ordering]).toEqual(["optimal", [], 500]);
  });

  test("so a plan that leaves it short breaks a rule, and cannot pass for a cheaper one", () => {
    const { violations } = evaluate(lastUnit, { ingredients: [{ name: "Flour", orders: times(6, 0) }] });
    expect(violations).toMatchObject([{ rule: "shortage", period: 6, amount: 1 }]);
  });

  test("a capacity that is too low is used in full", async () => {
    const result = await solve(firm({ capacity: [3, 3, 3, 100, 100, 100] }, { orderingCost: 1e5 }));
    expect(result.status).toBe("optimal");
    expect(shortages(result)).toEqual([7, 14, 21].map((quantity, t) => [t + 1, "limited", quantity]));
  });

  test.each([
    ["a capacity", { capacity: 9 }, {}],
    ["a budget", {}, { budget: [18, 99] }],
  ])("what %s leaves short is not bought later, when a receipt covers it", async (_, more, limit) => {
    const { ingredients } = await solve(firm({ demand: [10, 10], scheduledReceipts: [0, 11], ...more }, limit));
    expect(ingredients[0].orders).toEqual([9, 0]);
  });

  test("a tight budget is spent, and leaves nothing short later without need", async () => {
    const ingredients = [flour(), flour({ name: "Salt", initialStock: 59, lineCost: 500 })];
    const result = await solve(firm({}, { ingredients, budget: [8, 100, 100, 100, 100, 100] }));
    expect(result.status).toBe("optimal");
    expect(result.shortages).toMatchObject([{ ingredient: "Flour", period: 1, kind: "limited", quantity: 6 }]);
    expect(result.warnings[0].message).toContain("no plan was found that covers the forecast");
  });

  test("free holding gets a plan with stock in it, and a warning that names the fix", async () => {
    const result = await solve(firm({ holdingCost: 0, demandDeviation: 3 }));
    expect(result.ingredients[0].risk[0]).toBeLessThan(0.05);
    expect(result.warnings).toMatchObject([
      { code: "no-shortage-cost", message: expect.stringContaining("`holdingRate`") },
    ]);
  });
});

describe("room", () => {
  const stores = (more = {}) => ({ stores: [{ name: "Loft", capacity: 25, space: { Flour: 1 }, ...more }] });

  test.each([
    ["a store", firm({ initialStock: 45 }, stores()), "stores[0].capacity"],
    ["a storage limit", firm({ initialStock: 45, storageLimit: 25 }), "ingredients[0].storageLimit"],
  ])("stock above %s is reported, and not added to", async (_, problem, path) => {
    const result = await solve(problem);
    expect(result.ingredients[0].orders).toEqual([0, 0, 0, 0, 5, 10]);
    expect(result.warnings[0]).toMatchObject({
      code: "over-limit",
      path,
      message: expect.stringMatching(/20 above .* periods 1 to 2/),
    });
    expect(evaluate(problem, { ingredients: [{ name: "Flour", orders: [1, 0, 0, 0, 4, 10] }] }).valid).toBe(false);
  });

  test.each(["search", "coq", "baseline"])("overflow is paid for where it is worth it, by %s", async (method) => {
    const planAt = async (overflowCost) =>
      solve(
        { holdingBasis: "ending", orderingCost: 30, ingredients: [flour()], ...stores({ overflowCost }) },
        { method },
      );
    expect(await planAt(0.2)).toMatchObject({ totalCost: 181, costs: { ordering: 30, holding: 15, overflow: 16 } });
    expect((await planAt(50)).costs).toMatchObject({ ordering: 90, overflow: 0 });
  });
});

describe("there is always a plan", () => {
  test("at any work limit, for any mix of terms, unless firm orders rule one out", async () => {
    let planned = 0;
    for (const seed of seeds(400)) {
      const problem = buyerTerms(seed, { terms: [...ALL_TERMS, "expected"] });
      const result = await solve(problem, { workLimit: 1e-12 });
      if (result.totalCost === undefined) {
        expect((await solve(problem, { workLimit: 0.05 })).status, `seed ${seed}`).toBe("infeasible");
        expect(JSON.stringify(problem), `seed ${seed}`).toContain("firmOrders");
        continue;
      }
      planned++;
      expect(sameCost(costOf(problem, result), result.totalCost), `seed ${seed}`).toBe(true);
    }
    expect(planned).toBeGreaterThan(380);
  });

  test.each(["orderValue", "limited"])("and with no work it covers a whole firm's forecast (%s)", async (family) => {
    const given = sourcingLike(3, [40, 6, 13], family);
    const ingredients = given.ingredients.map((one) => ({ ...one, demandDeviation: 0.3 * one.demand[0] }));
    const result = await solve({ ...given, ingredients, uncertainty: "expected-cost" }, { workLimit: 1e-12 });
    expect(result).toMatchObject({ status: "feasible", shortages: [] });
    expect(result.gap).toBeLessThan(0.25);
  });

  test("a store with no room for stock against errors still holds every ingredient's forecast", async () => {
    const ingredients = ["Flour", "Salt", "Sugar"].map((name) => flour({ name, demandDeviation: 8 }));
    const stores = [{ name: "Loft", capacity: 30, space: { Flour: 1, Salt: 1, Sugar: 1 } }];
    expect((await solve(firm({}, { ingredients, stores }), { workLimit: 1e-12 })).shortages).toEqual([]);
  });

  test("when it is stopped at once", async () => {
    const result = await solve(firm({ demandDeviation: 3 }, { budget: 10, orderingCost: 5 }), {
      signal: AbortSignal.abort(),
    });
    expect(result.ingredients[0].orders).toEqual(times(6, 5));
  });
});

test("an earlier plan is a start", async () => {
  const problem = firm({ demandDeviation: 3, lostSaleCost: 2 }, { orderingCost: 9 });
  const start = await solve(problem);
  expect((await solve(problem, { start, workLimit: 1e-4 })).totalCost).toBe(start.totalCost);
});

test("a line's reason gives what it keeps in hand, and the risk that is left", async () => {
  const { purchases } = await solve(
    firm({ unit: "kg", demand: times(6, 100), demandDeviation: 30 }, { orderingCost: 20 }),
  );
  expect(purchases[0].reason).toEqual({
    code: "balances-risk",
    text: "Covers periods 1 to 2, with 50 kg to spare. The chance of running out before the next delivery is 12%.",
  });
});

test("the model with lost sales can be exported", () => {
  expect(exportModel(firm({ lostSaleCost: 3 }))).toMatch(/lost_1_1:/);
});

test.each([
  [{ uncertainty: undefined }, { lostSaleCost: 1 }, /lostSaleCost: .*"expected-cost"/],
  [{ uncertainty: undefined }, { initialStock: -1 }, /initialStock: .*"expected-cost"/],
  [{}, { lostSaleCost: 1, backorderCost: 1 }, /either wait or are lost/],
])("terms that do not go together are refused (%#)", async (problem, ingredient, message) => {
  await expect(solve(firm(ingredient, problem))).rejects.toThrow(message);
});
