// What an evaluation says, word for word, in cases worked by hand.
import { expect, test } from "vitest";
import { breaks, single } from "../../../test/support/cases.ts";
import { checkerFor } from "./check.ts";

const checked = (problem, orders) => checkerFor(problem)([[orders]]);
const atMill = (mill, rest = {}) =>
  single([5], { supplier: "Mill" }, { suppliers: [{ name: "Mill", ...mill }], ...rest });
const [A, MILL] = [{ ingredient: "a" }, { supplier: "Mill" }];

test.each([
  ["firm-order", single([5], { firmOrders: [8] }), 5, A, 3, "The order of 5 is not the firm 8."],
  [
    "firm-order",
    single([0], { firmOrders: [8], priceBreaks: breaks([8, 1]) }),
    0,
    A,
    8,
    "The order of 0 is not the firm 8.",
  ],
  ["minimum-order", single([5], { priceBreaks: breaks([7, 1]) }), 5, A, 2, "The order of 5 is below the minimum of 7."],
  ["capacity", single([5], { capacity: 4 }), 5, A, 1, "The order of 5 is above the capacity of 4."],
  ["lead-time", single([0], { leadTime: 1 }), 5, A, 5, "The order of 5 arrives after the last period."],
  [
    "order-multiple",
    atMill({}, { budget: 9 }),
    5.1,
    { ...A, ...MILL },
    0.1,
    "The order of 5.1 is not a whole number of packs of 1.",
  ],
  ["shortage", single([5]), 3, A, 2, "Stock is 2 short of the period's use."],
  ["safety-stock", single([5], { safetyStock: 4 }), 6, A, 3, "Stock is 3 below the safety stock of 4."],
  ["storage-limit", single([5], { storageLimit: 6 }), 8, A, 2, "Stock is 2 above the storage limit of 6."],
  ["closed", atMill({ closed: [true] }), 5, MILL, 5, "The supplier is closed."],
  [
    "minimum-order-value",
    atMill({ minimumOrderValue: 9 }),
    5,
    MILL,
    4,
    "The order's value of 5 is below the minimum of 9.",
  ],
  ["budget", atMill({}, { budget: 3 }), 5, {}, 2, "Orders worth 5 are above the budget of 3."],
  [
    "store",
    atMill({}, { stores: [{ name: "Shed", capacity: 7, space: { a: 2 } }] }),
    5,
    { store: "Shed" },
    3,
    "Stock takes 10 of space, above the capacity of 7.",
  ],
])("a breach of %s names its subject, and no other", (rule, problem, quantity, subject, amount, message) => {
  const { valid, violations } = checked(problem, [quantity]);
  expect(valid).toBe(false);
  expect(violations).toStrictEqual([{ ...subject, period: 1, periodLabel: "1", rule, amount, message }]);
});

test("a plain problem's evaluation has no field for a term that it lacks", () => {
  expect(checked(single([2, 3]), [5, 0])).toStrictEqual({
    valid: true,
    totalCost: 8,
    costs: { purchasing: 5, ordering: 0, holding: 3 },
    periods: ["1", "2"],
    ingredients: [{ name: "a", orders: [5, 0], stock: [3, 0] }],
    violations: [],
  });
});

test("periods are called by their labels, or else by their dates", () => {
  const calendar = { start: "2027-01-25", period: "week" };
  const dates = ["2027-01-25", "2027-02-01"];
  expect(checked(single([0, 0], {}, { calendar, currency: "EUR" }), [0, 0])).toMatchObject({
    periods: dates,
    dates,
    currency: "EUR",
  });
  expect(checked(single([0, 0], {}, { calendar, periods: ["x", "y"] }), [0, 0])).toMatchObject({
    periods: ["x", "y"],
    dates,
  });
});

test("a shortage is early until an order could arrive, and a backorder from then on", () => {
  const rest = { allowEarlyShortage: true, calendar: { start: "2027-01-01", period: "day" }, periods: ["x", "y", "z"] };
  const problem = single([2, 3, 0], { leadTime: 1, backorderCost: 1, safetyStock: 1 }, rest);
  expect(checked(problem, [0, 6, 0]).shortages).toStrictEqual([
    { ...A, period: 1, periodLabel: "x", date: "2027-01-01", kind: "early", quantity: 3, backlog: 2 },
    { ...A, period: 2, periodLabel: "y", date: "2027-01-02", kind: "backorder", quantity: 6, backlog: 5 },
  ]);
});

test("an order below the minimum is priced at the smallest break", () => {
  expect(checked(single([2], { priceBreaks: breaks([9, 2], [5, 3]) }), [2]).costs.purchasing).toBe(6);
});

test("the highest tier that an order reaches is paid, in whatever order the tiers are listed", () => {
  const freight = [
    [6, 0],
    [4, 7],
    [0, 9],
  ].map(([minValue, cost]) => ({ minValue, cost }));
  expect([3, 4, 6].map((quantity) => checked(atMill({ freight }), [quantity]).costs.freight)).toEqual([9, 7, 0]);
});

test("a store alone makes quantities whole, and has spending listed", () => {
  const stores = [{ name: "Shed", capacity: 9, space: { a: 1 } }];
  expect(checked(single([2], {}, { stores }), [2.5])).toMatchObject({
    spend: [2.5],
    violations: [{ rule: "order-multiple" }],
  });
});
