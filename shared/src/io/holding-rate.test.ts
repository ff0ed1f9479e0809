import { expect, test } from "vitest";
import { breaks, faultsOf } from "../../../test/support/cases.ts";
import { readInput } from "./input.ts";

const tables = (...labels) => [
  { name: "prices", content: "Item,Min qty,Price\na,100,50\na,1,73" },
  { name: "demand", content: `Period,Demand\n${labels.map((label) => `${label},5`).join("\n")}` },
];
const json = (rest = {}, terms = {}) => {
  const ingredients = [{ name: "a", priceBreaks: breaks([100, 50], [1, 73]), ...terms }];
  return [{ name: "p.json", content: JSON.stringify({ demand: [5, 5], ingredients, ...rest }) }];
};

test.each([[tables("x", "y")], [json()]])("with a period's days, a rate becomes holding costs (%#)", async (files) => {
  const { document } = await readInput(files, { holdingRate: 0.2, periodDays: 10, allowEarlyShortage: true });
  expect(document).toMatchObject({ allowEarlyShortage: true, ingredients: [{ holdingCost: expect.closeTo(0.4, 12) }] });
  expect(document).not.toHaveProperty("holdingRate");
});

test("a price in another currency is converted at the first period's rate", async () => {
  const abroad = { suppliers: [{ name: "Far", currency: "USD" }], exchangeRates: { USD: [0.5, 2] } };
  const { document } = await readInput(json(abroad, { supplier: "Far" }), { holdingRate: 0.2, periodDays: 10 });
  expect(document.ingredients[0].holdingCost).toBeCloseTo(0.2, 12);
});

test.each([
  [tables("2027-01-04", "2027-01-11"), "2027-01-04", "week"],
  [tables("2027-01-01", "2027-02-01"), "2027-01-01", "month"],
  [json({ periods: ["2027-01-31", "2027-02-01"] }), "2027-01-31", "day"],
  [json({ calendar: { start: "2027-01-04", period: "week" }, holdingRate: 0.1 }), "2027-01-04", "week"],
])("with dates, it stays a rate (%#)", async (files, start, period) => {
  const { document } = await readInput(files, { holdingRate: "20%" });
  expect(document).toMatchObject({ holdingRate: 0.2, calendar: { start, period } });
});

test.each([
  [tables("x", "y"), { holdingRate: 0.2 }, /--period-days/],
  [tables("2027-01-04", "2027-01-12"), { holdingRate: 0.2 }, /--period-days/],
  [json(), { holdingRate: 0.2 }, /--period-days/],
  [tables("2027-01-04", "2027-01-11"), { holdingRate: 0.2, periodDays: 30 }, /7 days, not 30/],
  [tables("x", "y"), { holdingRate: 0.2, holdingCost: 1 }, /Keep one/],
  [tables("x", "y"), { holdingCost: "20%" }, /--holding-rate/],
])("what cannot be used is refused (%#)", async (files, options, message) => {
  expect((await faultsOf(() => readInput(files, options)))[0].message).toMatch(message);
});

test.each([
  [json({}, { holdingCost: 1 }), 0.2, /was not used/],
  [json(), 20, /For 20%, give 0.2/],
])("a likely mistake gets a warning (%#)", async (files, holdingRate, message) => {
  expect((await readInput(files, { holdingRate, periodDays: 7 })).warnings[0].message).toMatch(message);
});
