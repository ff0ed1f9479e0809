import { expect, test } from "vitest";
import { breaks, casesIn, single } from "../../../test/support/cases.ts";
import { solve } from "../api/entries/index.ts";

const atMill = (demand, mill, terms = {}, rest = {}) =>
  single(demand, { supplier: "Mill", ...terms }, { suppliers: [{ name: "Mill", ...mill }], ...rest });
const offer = (supplier, price, terms = {}) => ({ supplier, priceBreaks: breaks([1, price]), ...terms });
const offered = (demand, offers, rest = {}) => single(demand, { priceBreaks: undefined, offers }, rest);
const withMore = (problem, more) => ({
  ...problem,
  ingredients: [
    ...problem.ingredients,
    { name: "b", holdingCost: 9, supplier: "Mill", priceBreaks: breaks([1, 1]), ...more },
  ],
});
const freight = (minValue, cost) => [
  { minValue: 0, cost },
  { minValue, cost: 0 },
];
const stores = (capacity) => [{ name: "Shed", capacity, space: { a: 1 } }];

test.each([
  ["firm-order", "A firm order.", single([5], { firmOrders: [8] })],
  [
    "reaches-minimum-value",
    "Covers period 1 and carries 15 forward. Buys more than is needed yet, to reach the minimum order value of 20.",
    atMill([5], { minimumOrderValue: 20 }),
  ],
  [
    "reaches-minimum-value",
    "Covers periods 1 to 2. Covering one period fewer would miss the minimum order value of 8.",
    atMill([5, 5], { minimumOrderValue: 8 }),
  ],
  [
    "reaches-freight",
    "Covers periods 1 to 2. Is bought early, to reach free freight from 15.",
    withMore(atMill([0, 5], { freight: freight(15, 50) }), { demand: [11, 0] }),
  ],
  [
    "reaches-discount",
    "Covers period 1 and carries 1 forward. Buys more than is needed yet, to reach the discount of 3% from 100.",
    atMill([99], { orderDiscounts: [{ minValue: 100, rate: 0.03 }] }),
  ],
  [
    "reaches-discount",
    "Covers periods 1 to 2, rounded up to packs of 190. Buying only for period 1 would miss the discount of 4% from 300.",
    atMill([100, 100], { orderDiscounts: [{ minValue: 300, rate: 0.04 }] }, { orderMultiple: 190, holdingCost: 0.01 }),
  ],
  [
    "rounded-to-packs",
    "Covers period 1, rounded up to packs of 20. What is left over lasts through period 3.",
    single([5, 5, 5, 25], { orderMultiple: 20, firmOrders: [null, 20, 0, 0], unit: "kg" }),
  ],
  ["covers-periods", "With the stock on hand, covers period 1.", single([100], { initialStock: 90, unit: "kg" })],
  ["covers-periods", "Covers period 1.", single([100], { initialStock: 90 })],
  [
    "covers-periods",
    "With the scheduled receipts, covers period 1.",
    single([100], { scheduledReceipts: [90], unit: "kg" }),
  ],
  [
    "fills-store",
    'Buys ahead at 1, as the order in period 2 pays 9. One more unit would overfill "Shed" in period 1.',
    single([5, 5], { priceBreaks: breaks([1, [1, 9]]) }, { stores: stores(8) }),
  ],
  [
    "fills-store",
    'Covers period 1. Adding the next delivery to it would overfill "Shed" in period 1.',
    single([5, 5], {}, { orderingCost: 50, stores: stores(8) }),
  ],
  ["covers-periods", "Covers period 1.", single([5, 5], {}, { stores: stores(8) })],
  [
    "fills-budget",
    "Covers period 1. Reaching the break at 10 would pass the budget of 46.",
    single([5, 5], { priceBreaks: breaks([1, 8], [10, 5]) }, { budget: 46 }),
  ],
  ["builds-ahead", "Builds ahead of the budget of 8 in period 2.", single([2, 12], {}, { budget: 8 })],
  ["tops-up", "Tops up the firm order of 3 in period 2.", single([5, 5], { firmOrders: [null, 3] })],
  [
    "tops-up",
    "Tops up, so that Mill's order in period 1 can stop at whole packs of 50. The only offer that arrives in time.",
    offered([5, 52], [offer("Depot", 3, { capacity: [99, 0] }), offer("Mill", 1, { orderMultiple: 50, leadTime: 1 })]),
  ],
  [
    "buys-ahead",
    "Buys ahead at 1, as Mill's order in period 2 pays 9. The only offer that arrives in time.",
    offered(
      [5, 26],
      [offer("Depot", 1, { orderMultiple: 10, capacity: [99, 0] }), offer("Mill", 9, { capacity: [0, 99] })],
    ),
  ],
  [
    "shelf-life",
    "Covers periods 1 to 2. No more would be used in time.",
    single([5, 5, 5], { shelfLife: 2, holdingCost: [0, 0, 0], capacity: [99, 0, 99] }),
  ],
  ["shelf-life", "Covers period 1. 3 will not be used in time.", single([5, 5], { shelfLife: 1, orderMultiple: 8 })],
  [
    "backorders",
    "Leaves stock 2 short in period 2, at the backorder cost.",
    single([9, 2, 9], { backorderCost: 1, holdingCost: 5 }, { orderingCost: 5 }),
  ],
  ["covers-periods", "Covers a backlog of 2 and period 2.", single([2, 9], { backorderCost: 1 }, { orderingCost: 5 })],
  [
    "covers-periods",
    "Covers period 1. The service level of 95% keeps 17 in hand.",
    single([50], {}, { demandDeviation: 10, serviceLevel: 0.95 }),
  ],
  [
    "covers-periods",
    "Covers the weeks of 2027-01-04 to 2027-01-11.",
    single([5, 5], {}, { orderingCost: 50, calendar: { start: "2027-01-04", period: "week" } }),
  ],
])("%s: %s", async (code, text, problem) => {
  const { purchases } = await solve(problem);
  expect(purchases[0].reason).toMatchObject({ code, text });
});

const CHEAPER = "Depot is cheaper, but";
const millOr = (depot, mill = {}, terms = {}) =>
  offered([10], [offer("Mill", 2), offer("Depot", 1.9, terms)], {
    suppliers: [
      { name: "Mill", ...mill },
      { name: "Depot", ...depot },
    ],
  });

test.each([
  ["only-in-time", "The only offer that arrives in time.", millOr({ leadTime: 1 })],
  ["only-in-time", "The only offer that is open for that delivery.", millOr({}, {}, { firmOrders: [4] })],
  ["lowest-price", "The lowest price for this quantity.", millOr({}, {}, { priceBreaks: breaks([1, 3]) })],
  ["other-at-capacity", `${CHEAPER} is at capacity.`, millOr({}, {}, { capacity: 4 })],
  ["other-at-capacity", `${CHEAPER} cannot supply this much.`, millOr({ orderingCost: 5 }, {}, { capacity: 4 })],
  [
    "fits-quantity",
    "Depot is cheaper by the unit, but would mean buying 25 instead.",
    millOr({}, {}, { orderMultiple: 25 }),
  ],
  [
    "shares-order",
    `Shares Mill's order. ${CHEAPER} would need an order of its own.`,
    withMore(millOr({ orderingCost: 5 })),
  ],
  [
    "adds-value",
    `${CHEAPER} this order needs the value for free freight from 30.`,
    withMore(millOr({}, { freight: freight(30, 9) })),
  ],
  [
    "other-too-small",
    `${CHEAPER} that order would be below its minimum order value.`,
    millOr({ minimumOrderValue: 90 }),
  ],
  [
    "order-discount",
    `${CHEAPER} not after this order's discount of 10%.`,
    millOr({}, { orderDiscounts: [{ minValue: 0, rate: 0.1 }] }),
  ],
  ["lower-charges", `${CHEAPER} not with its charges.`, millOr({ orderingCost: 5 })],
])("%s: %s", async (supplierCode, text, problem) => {
  const { reason } = (await solve(problem)).purchases[0];
  expect([reason.supplierCode, reason.text.replace(/^.*?\. /, "")]).toEqual([supplierCode, text]);
});

test("the bakery is told where its store holds flour back", async () => {
  const { purchases } = await solve(casesIn("bakery")[0].problem);
  expect(purchases.find(({ ingredient }) => ingredient === "RM-101").reason.text).toBe(
    'Reaches the break at 3,000, for a price of 0.52. Lasting through the week of 2027-01-25 would overfill "Pallet places" in the week of 2027-01-11. The lowest price for this quantity.',
  );
});
