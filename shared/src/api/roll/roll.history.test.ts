import { expect, test } from "vitest";
import { level, tea } from "../../../../test/support/made-up/histories.ts";
import { forecast, rollForward, solve } from "../entries/index.ts";

const HISTORY = [8, 12, 9, 11, 10, 10, 12, 8];
const EXPECTED = { uncertainty: "expected-cost", demand: [10, 20, 30] };
const nothing = { ingredients: [{ name: "tea", orders: [0, 0, 0] }] };

test("under expected cost, use that waits becomes a negative stock", () => {
  const { problem, assumptions } = rollForward(
    tea(undefined, { initialStock: -2, backorderCost: [1, 2, 3] }, EXPECTED),
    nothing,
  );
  expect(problem.ingredients[0]).toMatchObject({ initialStock: -12, backorderCost: [2, 3] });
  expect([problem.demand, problem.ingredients[0].demand]).toEqual([[20, 30], undefined]);
  expect(assumptions).toContainEqual(expect.stringContaining("negative `initialStock`: tea (12)"));
});

test("lost sales stay lost, also where the stock has endless decimals", () => {
  const stores = [{ name: "Shed", capacity: 99, space: { tea: 1 }, overflowCost: [4, 5, 6] }];
  const before = tea(undefined, { ratio: 1 / 3, lostSaleCost: [1, 2, 3] }, { ...EXPECTED, stores });
  const { problem } = rollForward(before, { ingredients: [{ name: "tea", orders: [0, 7, 0] }] }, 2);
  expect(problem).toMatchObject({
    ingredients: [{ initialStock: 7 - 20 * (1 / 3), lostSaleCost: [3] }],
    stores: [{ overflowCost: [6] }],
  });
});

test("a history gets unknown periods, overrides keep their dates, and no forecast is written in", async () => {
  const before = tea(HISTORY, { demand: [null, null, 50, 40], initialStock: 500 }, { horizon: 4 });
  const { problem, assumptions } = rollForward(before, await solve(before), 2, { addPeriods: 1 });
  const [first, second] = (await forecast(before)).ingredients[0].demand;
  const after = { demand: [50, 40, null], initialStock: expect.closeTo(500 - first - second, 9) };
  const calendar = { start: "2027-01-18", period: "week" };
  expect(problem).toEqual(tea([...HISTORY, null, null], after, { horizon: 3, calendar }));
  expect(assumptions.slice(1)).toEqual([
    expect.stringMatching(/ends with 2 `null`s.*Put in the real sales/),
    "Whatever has a `history` is forecast for the added period.",
  ]);
});

test("a horizon is written only where the default would be another", async () => {
  const result = await solve(tea(HISTORY), { workLimit: 0.01 });
  const horizons = [0, 1, 2].map((addPeriods) => rollForward(tea(HISTORY), result, 1, { addPeriods }).problem.horizon);
  expect(horizons).toEqual([12, undefined, 14]);
});

test("with safety stock, a backlog is added to the first period's forecast alone", async () => {
  const before = tea(level(10), {}, { horizon: 3, uncertainty: "safety-stock" });
  const { forecasts } = await solve(before);
  const [{ demand }] = rollForward(before, { ...nothing, forecasts }).problem.ingredients;
  expect(demand).toEqual([expect.closeTo(forecasts[0].demand[0] + forecasts[0].demand[1]), null]);
});

test("a plan without forecasts is refused, with the fix", () => {
  expect(() => rollForward(tea(HISTORY, {}, { horizon: 3 }), nothing)).toThrow(/does not forecast/);
});
