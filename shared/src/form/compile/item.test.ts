// One ingredient's grid, limits and lines, in cases worked by hand.

import { expect, test } from "vitest";
import { breaks, single } from "../../../../test/support/cases.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { bendsIn } from "../bends.ts";
import { commonStep } from "./grid.ts";
import { compileIngredient } from "./item.ts";

const compiled = (demand, terms = {}, rest = {}, spaces = undefined) =>
  compileIngredient(
    toTerms(single(demand, terms, rest)).ingredients[0],
    spaces?.map((space, store) => ({ rows: [store], space })),
  );
const WITH_MINIMUM = { suppliers: [{ name: "Mill", minimumOrderValue: 100 }] };

test.each([
  [12, 18, 6],
  [5, 5, 5],
  [25, 1, 1],
  [0.1, 0.3, 0.1],
  [0.25, 0.1, 0.05],
  [1 / 3, 0.5, 1 / 6],
  [89, 144, 1],
  [0.07, 7000.07, 0.07],
  [1, 1.00001, 0.00001],
])("packs of %d and %d share a step of %d", (a, b, step) => {
  expect(commonStep(a, b) / step).toBeCloseTo(1, 12);
});

test.each([
  ["whole numbers", [3, 4], {}, 1],
  ["the last decimal of the use", [3.25, 4], {}, 0.01],
  ["binary noise", [0.1, 0.2], {}, 0.1],
  ["endless decimals", [1 / 3], {}, 1e-14],
  ["a capacity in reach", [3, 4], { capacity: [9, 5.5] }, 0.1],
  ["a capacity out of reach", [3, 4], { capacity: 70.5 }, 1],
  ["a capacity that is the largest order", [3, 4], { capacity: 5.5 }, 0.1],
  ["a break in reach", [3, 4], { priceBreaks: breaks([0, 2], [[5, 5.5], 1]) }, 0.1],
  ["a break that is the largest order", [3, 4], { priceBreaks: breaks([0, 2], [7.5, 1]) }, 0.1],
  ["a break out of reach", [3, 4], { priceBreaks: breaks([0, 2], [70.5, 1]) }, 1],
  ["a storage limit in reach", [3, 4], { storageLimit: 10.5 }, 0.1],
  ["a storage limit out of reach", [3, 4], { storageLimit: 70.5 }, 1],
  ["a backlog", [3.5], { safetyStock: 0.5, backorderCost: 1 }, 0.1],
  ["stock that is no backlog", [3], { initialStock: 3.5, backorderCost: 1 }, 1],
  ["the same without backorders", [3.5], { safetyStock: 0.5 }, 1],
  ["what waste leaves", [1, 2.5], { safetyStock: [0, 0.5], shelfLife: 2 }, 0.1],
  ["a pack", [3.25], { orderMultiple: 25 }, 25],
  ["waste that leaves whole packs", [50], { orderMultiple: 25, shelfLife: 1 }, 25],
  ["waste that leaves whole units", [25, 3], { orderMultiple: 25, shelfLife: 1 }, 1],
  ["waste that leaves tenths", [3.5], { orderMultiple: 25, shelfLife: 1 }, 0.1],
  ["waste beside a pack with decimals", [3], { orderMultiple: 2.5, shelfLife: 1 }, 0.5],
  ["waste beside a pack with many decimals", [1.0000001], { orderMultiple: 10.000001, shelfLife: 1 }, 1.0000001],
  ["waste with endless decimals", [100 / 3], { orderMultiple: 25, shelfLife: 1 }, 1e-9],
])("the step follows %s", (_, demand, terms, step) => {
  expect(compiled(demand, terms).grid.step / step).toBeCloseTo(1, 6);
});

test("limits are rounded inwards to whole packs, and not by binary noise", () => {
  const { atLeast, atMost } = compiled([1], { orderMultiple: 0.1 }).grid;
  const limits = [0, 0.25, 0.1 + 0.2, 0.3, 0.7, 70000.7, 1e6 + 0.3];
  expect(limits.map(atLeast)).toEqual([0, 3, 3, 3, 7, 700007, 10000003]);
  expect(limits.map(atMost)).toEqual([0, 2, 3, 3, 7, 700007, 10000003]);
  expect([0, 0.1 + 0.2, 0.7].map(compiled([0.1, 1]).grid.atLeast)).toEqual([0, 3, 7]);
});

test("a plain ingredient has a floor, a ceiling where one is in reach, and nothing else", () => {
  const terms = { initialStock: 1, safetyStock: [4, 0, 0], storageLimit: [9, 99, 15], holdingCost: [1, 2, 3] };
  const { lines: _, ...item } = compiled([3, 1, 4], terms).item;
  expect(item).toEqual({
    floor: [0, 6, 6, 7],
    ceiling: [0, 8, Infinity, 18],
    holding: [0, 1, 2, 3],
    shelves: [],
    constant: 10,
  });
});

test("a far storage limit counts where an order may be filled up for its value", () => {
  expect(compiled([3], { supplier: "Mill", storageLimit: 70 }, WITH_MINIMUM).item.ceiling).toEqual([0, 70]);
});

test("a ceiling spills where waste comes before the storage limit", () => {
  const spillsWith = (terms) => compiled([2, 3, 4], terms).item.spills;
  expect(compiled([2, 3, 4], { shelfLife: 2 }).item.ceiling).toEqual([0, 5, 9, Infinity]);
  expect(spillsWith({ shelfLife: 2 })).toEqual([false, true, true, false]);
  expect(spillsWith({ shelfLife: 2, storageLimit: 5 })).toEqual([false, true, false, false]);
  expect(spillsWith({ shelfLife: 4 })).toBeUndefined();
});

test("after a ceiling that had to be rounded up, storage and stores allow for the step", () => {
  const terms = { orderMultiple: 1, shelfLife: 2, storageLimit: [99, 40] };
  const { item, grid } = compiled([100 / 3, 10], terms, {}, [0, 2]);
  expect(grid).toMatchObject({ drift: 1 });
  expect(item.ceiling).toEqual([0, 43333333334, 73333333334]);
  expect(item.shelves).toEqual([{ rows: [1], space: 2e-9, emptyAt: [0, 1, expect.closeTo(33333333334.33, 1)] }]);
  expect(compiled([33, 10], terms, {}, [2]).item).toMatchObject({
    ceiling: [0, 43, 73],
    shelves: [{ emptyAt: [0, 0, 33] }],
  });
});

test("a backlog bends the cost only where it is allowed, possible and paid for", () => {
  const terms = { backorderCost: [5, 0, 5, 5], safetyStock: [1, 1, 0, 0], holdingCost: 2, orderMultiple: 2 };
  const byStage = ({ item }) => item.floor.map((_, stage) => bendsIn(item.bends, stage));
  expect(byStage(compiled([0, 3, 1, 1], terms))).toEqual([
    [],
    [{ at: 0.5, weight: 10 }],
    [{ at: 1.5, weight: 4 }],
    [
      { at: 2, weight: 4 },
      { at: 2, weight: 10 },
    ],
    [],
  ]);
  expect(byStage(compiled([0.3, 1], { backorderCost: 1, holdingCost: 0, orderMultiple: 0.1 }))[1]).toEqual([
    { at: 3, weight: 0.1 },
  ]);
});

const segmentsOf = (...given) =>
  compiled(...given).item.lines[0].segments.map(({ from, to, unitCost, handsOver }) => [from, to, unitCost, handsOver]);
const TWO = breaks([2, 3], [6, 2]);
const END = Infinity;

test.each([
  [
    "a cheaper break takes over at its start",
    { priceBreaks: TWO },
    [
      [2, 6, 3, true],
      [6, END, 2, false],
    ],
  ],
  [
    "so does an incremental one",
    { priceBreaks: TWO, discount: "incremental" },
    [
      [2, 6, 3, true],
      [6, END, 2, false],
    ],
  ],
  [
    "a dearer one does not",
    { priceBreaks: breaks([2, 2], [6, 3]), orderMultiple: 1 },
    [
      [2, 5, 2, false],
      [6, END, 3, false],
    ],
  ],
  [
    "a break at the capacity is kept",
    { priceBreaks: TWO, capacity: 6 },
    [
      [2, 6, 3, true],
      [6, 6, 2, false],
    ],
  ],
  ["a break above it is not", { priceBreaks: TWO, capacity: 5 }, [[2, 5, 3, false]]],
  ["nor one that whole packs put above it", { priceBreaks: TWO, capacity: 7, orderMultiple: 4 }, [[1, 1, 12, false]]],
  [
    "nor one that the first pack passes",
    { priceBreaks: breaks([0, 3], [6, 2]), orderMultiple: 8 },
    [[1, END, 16, false]],
  ],
  ["nor one that is not worth reaching", { priceBreaks: breaks([2, 3], [60, 2]), capacity: 99 }, [[2, END, 3, false]]],
])("%s", (_, terms, expected) => {
  expect(segmentsOf([10], terms)).toEqual(expected);
});

test("where value counts, each quantity has one price, and far breaks and capacities stay", () => {
  const terms = { supplier: "Mill", priceBreaks: breaks([2, 3], [60, 2]), capacity: 99 };
  expect(segmentsOf([10], terms, WITH_MINIMUM)).toEqual([
    [2, 59, 3, false],
    [60, 99, 2, false],
  ]);
});

test("there is no line that is closed, firm, too small for a pack or a minimum order, or too late", () => {
  const terms = {
    capacity: [0, 9, 1, 3, 9, 9],
    firmOrders: [null, 4, null, null, null, null],
    priceBreaks: breaks([[0, 0, 0, 4, 0, 0], 1]),
    orderMultiple: 2,
    leadTime: 1,
  };
  expect(compiled([0, 0, 0, 0, 0, 20], terms).item.lines).toMatchObject([{ period: 4, arrival: 5 }]);
});

test("periods with the same terms share their segments", () => {
  const [first, second, third] = compiled([1, 1, 1], { lineCost: [1, 1, 2] }).item.lines;
  expect(second.segments).toBe(first.segments);
  expect(third.segments).toMatchObject([{ fixedCost: 2 }]);
});

const inPacks = (terms, ...packs) => ({
  priceBreaks: undefined,
  offers: packs.map((orderMultiple) => ({ supplier: "Mill", orderMultiple, priceBreaks: breaks([0, 2]), ...terms })),
});

test("a line is never larger than the most useful order, in its own packs", () => {
  expect(compiled([10], inPacks({}, 3, 7)).item.lines).toMatchObject([
    { pack: 3, largest: 15, enough: 0 },
    { pack: 7, largest: 14, enough: 0 },
  ]);
});

test.each([
  ["whole packs that reach the minimum", { lineCost: 30 }, WITH_MINIMUM, [51, 56]],
  ["an incremental price", { priceBreaks: breaks([0, 4], [10, 2]), discount: "incremental" }, WITH_MINIMUM, [42, 42]],
  ["the last break", { priceBreaks: breaks([0, 2], [70, 2]) }, WITH_MINIMUM, [72, 70]],
  ["one pack of what is free", { priceBreaks: breaks([0, 0]) }, WITH_MINIMUM, [3, 7]],
  ["the top tier", {}, { suppliers: [{ name: "Mill", orderDiscounts: [{ minValue: 20, rate: 0.1 }] }] }, [12, 14]],
])("enough for an order's value is %s", (_, terms, rest, expected) => {
  const { lines } = compiled([10], inPacks(terms, 3, 7), rest).item;
  expect(lines).toMatchObject(expected.map((enough) => ({ enough, largest: Infinity })));
});

test("a capacity is rounded down to its own offer's packs, and ends the breaks", () => {
  const terms = inPacks({ capacity: 13, priceBreaks: breaks([0, 3], [14, 1]) }, 3, 7);
  expect(compiled([20], terms).item.lines).toMatchObject([
    { segments: [{ from: 0, to: 12 }] },
    { segments: [{ from: 0, to: 7 }] },
  ]);
});

test("one supplier that counts value is enough to keep a far storage limit", () => {
  const offers = ["Mill", "Depot"].map((supplier) => ({ supplier, priceBreaks: breaks([0, 1]) }));
  const suppliers = [...WITH_MINIMUM.suppliers, { name: "Depot" }];
  expect(compiled([3], { priceBreaks: undefined, offers, storageLimit: 70 }, { suppliers }).item.ceiling).toEqual([
    0, 70,
  ]);
});
