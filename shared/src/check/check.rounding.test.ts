// The checker must forgive rounding, and no more than rounding.
import { expect, test } from "vitest";
import { breaks, single } from "../../../test/support/cases.ts";
import { checkerFor } from "./check.ts";

const checked = (problem, orders) => checkerFor(problem)([[orders]]);
const rulesBroken = (problem, orders) => checked(problem, orders).violations.map(({ rule }) => rule);

test("decimals that meet a limit on paper meet it", () => {
  // In binary, 3 × 0.1 is above 0.3, and 3 × 0.7 is below 2.1.
  const stores = [{ name: "Shed", capacity: 0.3, space: { a: 0.1 } }];
  expect(rulesBroken(single([3], { priceBreaks: breaks([0, 0.1]) }, { budget: 0.3, stores }), [3])).toEqual([]);
  const suppliers = [{ name: "Mill", minimumOrderValue: 2.1 }];
  expect(rulesBroken(single([3], { supplier: "Mill", priceBreaks: breaks([0, 0.7]) }, { suppliers }), [3])).toEqual([]);
  expect(rulesBroken(single([0.3], { orderMultiple: 0.1 }), [0.3])).toEqual([]);
  expect(rulesBroken(single([0], { orderMultiple: 0.1 }), [70000.7])).toEqual([]);
  expect(rulesBroken(single([0], { orderMultiple: 1e-4 }), [1.0000001e-4])).toEqual(["order-multiple"]);
});

test("an empty period meets a budget and a store of nothing", () => {
  const stores = [{ name: "Shed", capacity: 0, space: { a: 1 } }];
  expect(rulesBroken(single([0], {}, { budget: 0, stores }), [0])).toEqual([]);
});

// Stock is counted to 14 digits of the largest quantity that matters. Beside a use of 1, a billionth is a shortage.
// Beside ten million, it is rounding.
const [SHORT, BIG] = [1 - 1e-9, 1e7];
const later = (value) => [0, value];
const cheapLater = (from, price, terms = {}) => ({ priceBreaks: breaks([0, 1], [from, price]), ...terms });

test.each([
  ["nothing large", {}, false],
  ["a receipt", { scheduledReceipts: later(BIG) }, true],
  ["a firm order", { firmOrders: [null, BIG] }, true],
  ["a safety stock", { safetyStock: later(BIG) }, true],
  ["a pack", { orderMultiple: BIG }, true],
  ["a pack that the capacity rules out", { orderMultiple: BIG, capacity: 5 }, false],
  ["a minimum order", { priceBreaks: breaks([BIG, 1]) }, true],
  ["a later minimum order", { priceBreaks: breaks([later(BIG), 1]) }, true],
  ["a minimum order that just fits", { priceBreaks: breaks([BIG, 1]), capacity: BIG }, true],
  ["a minimum order that never fits", { priceBreaks: breaks([BIG, 1]), capacity: BIG - 1 }, false],
  ["a minimum order that fits later", { priceBreaks: breaks([BIG, 1]), capacity: [5, BIG] }, true],
  ["a break that is not worth reaching", cheapLater(BIG, 0.5), false],
  ["a break that costs less than the use", cheapLater(BIG, 0), true],
  ["a break that costs less later", cheapLater(BIG, [0.5, 0]), true],
  ["a break that costs less than the use at a high price", { priceBreaks: breaks([0, 100], [BIG, 5e-6]) }, true],
  ["a break that costs less than the use and a pack", cheapLater(BIG, 5e-7, { orderMultiple: 10 }), true],
])("beside %s, a billionth short is forgiven or not", (_, terms, isForgiven) => {
  const { ingredients } = checked(single([1, 0], terms), [SHORT, 0]);
  expect(ingredients[0].stock[0]).toBe(isForgiven ? 0 : -1e-9);
});

test("each order may be cut off in its last digit, and no more", () => {
  const third = 0.3333333333333;
  const thirds = single([1, 1, 1, 1, 1, 1], { ratio: 1 / 3 });
  expect(checked(thirds, Array(6).fill(third))).toMatchObject({
    valid: true,
    ingredients: [{ stock: Array(6).fill(0) }],
  });
  // A use of 6 is counted in steps of 1e-13: one step is forgiven, and one more for the order.
  const late = single([0, 0, 0, 6]);
  expect(rulesBroken(late, [6 - 2e-13, 0, 0, 0])).toEqual([]);
  expect(rulesBroken(late, [6 - 3e-13, 0, 0, 0])).toEqual(["shortage"]);
  const tight = single([6], { storageLimit: 6 });
  expect(rulesBroken(tight, [6 + 2e-13])).toEqual([]);
  expect(rulesBroken(tight, [6 + 3e-13])).toEqual(["storage-limit"]);
  expect(checked(late, [6 - 2e-13, 0, 0, 0]).totalCost).toBeCloseTo(24, 9);
});

test("with a shelf life, stock is good to two parts in ten billion", () => {
  const fresh = single([1000], { shelfLife: 1, backorderCost: 1 });
  expect(checked(fresh, [1000 - 1e-7])).toMatchObject({ valid: true, costs: { backorders: 0 } });
  expect(rulesBroken(fresh, [1000 - 1e-6])).toEqual(["shortage"]);
  expect([1e-7, 1e-6].map((more) => checked(fresh, [1000 + more]).ingredients[0].waste)).toEqual([[0], [1e-6]]);
  const stored = (capacity) =>
    single([1000], { shelfLife: 1 }, { stores: [{ name: "Shed", capacity, space: { a: 10 } }] });
  expect([1e-6, 1e-5].map((less) => rulesBroken(stored(10_000 - less), [1000]))).toEqual([[], ["store"]]);
});

test("each level of a recipe may round once", () => {
  const products = Array.from({ length: 200 }, (_, n) => ({
    name: `p${n}`,
    demand: n === 0 ? [9] : undefined,
    recipe: { [n === 199 ? "a" : `p${n + 1}`]: 1 },
  }));
  const deep = single(undefined, {}, { products });
  expect([5e-13, 1e-12].map((less) => rulesBroken(deep, [9 - less]))).toEqual([[], ["shortage"]]);
});

test("days that are whole periods are not rounded to one more, or one fewer", () => {
  const calendar = { start: "2027-01-01", period: "month" };
  const month = 365 / 12;
  expect(rulesBroken(single([0, 1], { leadTimeDays: month + 1e-12 }, { calendar }), [1, 0])).toEqual([]);
  expect(rulesBroken(single([0, 1], { shelfLifeDays: 2 * month - 1e-12 }, { calendar }), [1, 0])).toEqual([]);
});

test("beside a large opening stock, a billionth over the storage limit is forgiven", () => {
  expect(rulesBroken(single([0], { initialStock: BIG, storageLimit: BIG + 1 }), [1 + 2e-9])).toEqual([]);
});
