import { expect, test } from "vitest";
import { breaks } from "../../../../../test/support/cases.ts";
import { firmFor, level, tea, WEEKS } from "../../../../../test/support/made-up/histories.ts";
import { finish } from "../../../base/work.ts";
import { Books } from "../books.ts";
import { ReorderRule } from "./rule.ts";
import { textbookSettings } from "./settings.ts";
import { tuned } from "./tune.ts";

/** The first period's order of each ingredient, by offer. Reviews are every second week. */
function firstOrders(problem, stocks = [], own = {}) {
  const firm = firmFor(problem, 1);
  const opening = firm.items.map((_, n) => ({ initialStock: stocks[n] ?? 0, scheduledReceipts: [] }));
  const usual = textbookSettings(firm, firm.from);
  const settings = { ...usual, vendors: usual.vendors.map((one) => ({ ...one, cycle: 2, ...own })) };
  const orders = firm.items.map(({ ways }) => ways.map(() => 0));
  for (const { item, way, quantity } of new ReorderRule(firm).ordersNow(new Books(firm, firm.from, opening), settings))
    orders[item][way] = quantity;
  return orders;
}

const mill = (terms) => ({ suppliers: [{ name: "Mill", ...terms }] });
const freeFrom = (minValue) => ({
  freight: [
    { minValue: 0, cost: 9 },
    { minValue, cost: 0 },
  ],
});

test.each([
  ["the use until the delivery after this one", { leadTime: 1 }, {}, 25],
  ["the safety stock that is stated", { safetyStock: 4 }, {}, 19],
  ["whole packs", { orderMultiple: 6 }, {}, 18],
  ["the minimum order", { priceBreaks: breaks([40, 2]) }, {}, 40],
  ["a break that pays", { priceBreaks: breaks([1, 2], [40, 1.8]) }, {}, 40],
  ["no break that does not", { priceBreaks: breaks([1, 2], [40, 1.9]) }, {}, 15],
  ["no break that would spoil", { priceBreaks: breaks([1, 2], [40, 1]), shelfLife: 3 }, {}, 15],
  ["the economic quantity of a line cost", { lineCost: 8 }, {}, 40],
  ["no more than the capacity", { capacity: 12 }, {}, 12],
  ["no more than can be stored", { storageLimit: 14 }, {}, 9],
  ["no more than the budget allows", {}, { budget: 21 }, 10],
  ["no more than a store holds", {}, { stores: [{ name: "Shed", capacity: 30, space: { tea: 2 } }] }, 10],
  ["up to the minimum value", { supplier: "Mill" }, mill({ minimumOrderValue: 100 }), 50],
  ["nothing if the budget is below that", { supplier: "Mill" }, { ...mill({ minimumOrderValue: 100 }), budget: 90 }, 0],
  ["up to free freight that is near", { supplier: "Mill" }, mill(freeFrom(36)), 18],
  ["not up to free freight that is far", { supplier: "Mill" }, mill(freeFrom(60)), 15],
])("with 5 on hand and 10 used a week, it orders %s", (_, terms, rest, quantity) => {
  expect(firstOrders(tea(level(10), terms, rest), [5])).toEqual([[quantity]]);
});

test("safety stock is the newsvendor's, on the deviation until the delivery after this one", () => {
  // The deviation is 5, and 84.13% is one of them.
  const history = [5, 15, 5, 15, 5, 15, 5, 15, 999];
  const [[quantity]] = firstOrders(tea(history, { leadTime: 2, serviceLevel: 0.841345 }));
  expect(quantity).toBeCloseTo(40 + 5 * Math.sqrt(4), 3);
});

test("it buys from the cheapest offer, and what that has no capacity for from the next", () => {
  const offers = [
    { supplier: "Depot", priceBreaks: breaks([1, 3]) },
    { supplier: "Mill", priceBreaks: breaks([1, 2]), capacity: 12 },
  ];
  expect(firstOrders(tea(level(10), { priceBreaks: undefined, offers }))).toEqual([[8, 12]]);
});

test("a short budget is shared, and a minimum is filled with what is needed next", () => {
  const [one] = tea(level(10), { supplier: "Mill" }).ingredients;
  const two = { calendar: WEEKS, ingredients: [one, { ...one, name: "coffee" }] };
  expect(firstOrders({ ...two, budget: 40 })).toEqual([[10], [10]]);
  expect(firstOrders({ ...two, ...mill({ minimumOrderValue: 60 }) }, [0, 100])).toEqual([[30], [0]]);
});

test("tuning finds a cycle that the textbook misses", () => {
  // Freight is free from a week's use, so a longer cycle only adds holding.
  const firm = firmFor(tea(level(10, 60), { supplier: "Mill", holdingCost: 0.01 }, mill(freeFrom(20))), 52);
  expect(textbookSettings(firm, firm.to).vendors[0].cycle).toBe(8);
  expect(finish(tuned(firm, firm.from, firm.to, true)).vendors[0].cycle).toBe(1);
});

test("tuning drops a supplier whose low price does not pay for its orders", () => {
  const offers = ["Dear", "Cheap"].map((supplier, n) => ({ supplier, priceBreaks: breaks([1, 2 - n / 100]) }));
  const suppliers = [{ name: "Dear" }, { name: "Cheap", orderingCost: 50 }];
  const firm = firmFor(tea(level(10, 30), { priceBreaks: undefined, offers }, { suppliers }), 26);
  expect(textbookSettings(firm, firm.to).sources).toEqual([[1, 0]]);
  expect(finish(tuned(firm, firm.from, firm.to, false)).sources).toEqual([[0, 1]]);
});
