import { expect, test } from "vitest";
import { evaluate } from "../evaluate.ts";
import { solve } from "../solve/solve.ts";
import { forecast } from "./forecast.ts";

const calendar = { start: "2027-01-04", period: "week" };
const sales = Array.from({ length: 40 }, (_, t) => [90, 110, 100, 120, 80][t % 5]);
const bought = {
  name: "Tea",
  holdingCost: 0.02,
  leadTime: 1,
  initialStock: 150,
  priceBreaks: [{ minQuantity: 1, unitPrice: 3 }],
};
const shop = (tea = {}, more = {}) => ({
  calendar,
  orderingCost: 10,
  ingredients: [{ ...bought, history: sales, ...tea }],
  ...more,
});

test("the forecast is the same problem without its history, and has the same plan", async () => {
  const filled = await forecast(shop());
  const [tea] = filled.ingredients;
  expect(filled.uncertainty).toBe("expected-cost");
  expect(tea).not.toHaveProperty("history");
  expect(tea.demand).toHaveLength(13);
  expect(Math.abs(tea.demand[0] - 100)).toBeLessThan(8);
  const { forecasts, ...result } = await solve(shop());
  expect(result).toEqual(await solve(filled));
  expect(result.ingredients[0]).toMatchObject({ forecast: tea.demand, forecastBasis: forecasts[0].basis });
});

test("a problem without a history comes back as it is", async () => {
  const plain = { ingredients: [{ ...bought, demand: [1, 2] }] };
  expect(await forecast(plain)).toEqual(plain);
});

test("a number in the demand overrides the forecast, and a stated deviation or uncertainty stays", async () => {
  const [tea] = (await forecast(shop({ demand: [null, 400, 0] }))).ingredients;
  const [usual] = (await forecast(shop({}, { horizon: 3 }))).ingredients;
  expect(tea.demand).toEqual([usual.demand[0], 400, 0]);
  expect(tea.demandDeviation[1] / usual.demandDeviation[1]).toBeCloseTo(2, 0);
  expect(tea.demandDeviation[2]).toBe(0);
  const stated = await forecast(shop({ demandDeviation: 7 }, { uncertainty: "safety-stock" }));
  expect([stated.uncertainty, stated.ingredients[0].demandDeviation]).toEqual(["safety-stock", 7]);
});

test.each([
  ["the horizon", shop({}, { horizon: 5 }), 5],
  ["a list by period", shop({ scheduledReceipts: [0, 10, 0, 0] }), 4],
  ["a long lead time", shop({ leadTime: 10 }), 21],
  ["days", shop({}, { calendar: { ...calendar, period: "day" } }), 28],
])("the number of periods follows from %s", async (_, problem, periods) => {
  expect((await solve(problem)).periods).toHaveLength(periods);
});

test("a product's history reaches its ingredients", async () => {
  const products = [{ name: "Box", history: sales, recipe: { Tea: 0.5 } }];
  const result = await solve({
    calendar,
    products,
    ingredients: [bought, { ...bought, name: "Mint", demand: Array(13).fill(1) }],
  });
  expect(result.ingredients[0].forecast).toEqual(result.forecasts[0].demand.map((boxes) => boxes / 2));
  expect(result.ingredients[1]).not.toHaveProperty("forecast");
});

test.each([
  ["empty", []],
  ["unknown", [null, null]],
  ["all zeros", Array(30).fill(0)],
  ["short", [40]],
  ["of an item that has stopped", [...sales, ...Array(12).fill(0)]],
])("a history that is %s gets a plan, and a warning with the fix", async (_, history) => {
  const result = await solve(shop({ history }));
  expect(JSON.stringify({ ...result, asNeeded: 0 })).not.toContain("null,");
  expect(result.totalCost).toBeGreaterThanOrEqual(0);
  expect(result.warnings[0]).toMatchObject({ code: "history", path: "ingredients[0].history" });
  expect(result.warnings[0].message).toContain("`demand`");
});

test.each([
  [{ ...shop(), calendar: undefined }, /history: .*Add a `calendar`/],
  [shop({ history: undefined, demand: [1, null] }), /demand\[1\]: .*`history`/],
  [shop({ demand: [1, null] }, { horizon: 3 }), /horizon: This is 3, but demand has 2/],
  [shop({ scheduledReceipts: [1] }, { horizon: 3 }), /scheduledReceipts: Has 1 entries, but the `horizon` has 3/],
  [
    { calendar, ingredients: [shop().ingredients[0], { ...bought, name: "Mint" }] },
    /ingredients\[1\].demand: .*or a `history`/,
  ],
])("what is missing or does not fit is named (%#)", async (problem, message) => {
  await expect(forecast(problem)).rejects.toThrow(message);
});

test("evaluate takes a result's own forecasts, but not those of another history", async () => {
  const result = await solve(shop());
  expect(evaluate(shop(), result)).toMatchObject({ valid: true, totalCost: result.totalCost });
  expect(() => evaluate(shop({ history: sales.with(-1, 500) }), result)).toThrow(/await forecast\(problem\)/);
  expect(() => evaluate(shop(), { ingredients: result.ingredients })).toThrow(/await forecast\(problem\)/);
});

test("errors add up for longer where an order takes longer, and a product waits for the slowest ingredient", async () => {
  const history = Array.from({ length: 60 }, (_, t) => 100 + Math.round(30 * Math.sin(t / 2)));
  const terms = { holdingCost: 1, priceBreaks: [{ minQuantity: 1, unitPrice: 2 }] };
  const { ingredients, products } = await forecast({
    calendar: { start: "2027-01-04", period: "week" },
    horizon: 16,
    ingredients: [
      { name: "Near", history, ...terms },
      { name: "Far", history, leadTime: 12, ...terms },
    ],
    products: [{ name: "Mix", history, recipe: { Near: 1 } }],
  });
  const [near, far] = ingredients.map(({ demandDeviation }) => demandDeviation);
  expect(far.slice(0, 8)).toEqual(near.slice(0, 8));
  expect(far[15]).toBeGreaterThan(near[15]);
  expect(products[0].demandDeviation).toEqual(far);
});

test.each([
  ["week", "2027-01-04", "2027-01-07", 4 / 7],
  ["month", "2026-12-01", "2026-12-24", 8 / 31],
])("in the middle of a %s, only its remaining days are forecast", async (period, start, today, share) => {
  const from = (more) => shop({}, { calendar: { start, period, ...more } });
  const [whole, rest] = [await forecast(from({})), await forecast(from({ today }))];
  const [[first, ...later], [part, ...same]] = [whole, rest].map(({ ingredients }) => ingredients[0].demand);
  expect(part / first).toBeCloseTo(share, 2);
  expect(same).toEqual(later);
  expect(rest.calendar).toEqual({ start, period });
  expect((await solve(from({ today }))).warnings[0].message).toContain("Place its orders now");
  await expect(forecast(from({ today: "2027-02-01" }))).rejects.toThrow("calendar.today");
});

test("a short list of overrides is a short plan, and says so", async () => {
  const warned = async (more) =>
    (await solve(shop({ demand: [null, 200, null] }, more))).warnings.map(({ path }) => path);
  expect(await warned({})).toEqual(["ingredients[0].demand"]);
  expect(await warned({ horizon: 3 })).toEqual([]);
});

test("a service level that throws much away gets a warning, and a long life none", async () => {
  const codes = async (shelfLife) => (await solve(shop({ shelfLife }))).warnings.map(({ code }) => code);
  expect(await codes(1)).toContain("spoils");
  expect(await codes(4)).not.toContain("spoils");
});
