// Each figure here was worked out by hand.
import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { firmFor, level, tea, WEEKS } from "../../../../test/support/made-up/histories.ts";
import { Books } from "./books.ts";
import { outcomeOf } from "./outcome.ts";
import { Shelf } from "./shelf.ts";

/** `orders` has, for each period, lines of `[quantity, ingredient, offer]`. */
function lived(problem, orders, ...stocks) {
  const firm = firmFor(problem, orders.length);
  const opening = firm.items.map((_, n) => ({ initialStock: stocks[n] ?? 0, scheduledReceipts: [] }));
  const books = new Books(firm, firm.from, opening);
  const entries = orders.map((lines) =>
    books.live(lines.map(([quantity, item = 0, way = 0]) => ({ item, way, quantity }))),
  );
  return outcomeOf(problem, firm, books, entries);
}

const after = (...uses) => [...level(10, 4), ...uses];
const TWO_PRICES = breaks([1, 3], [50, 2]);
const NONE = { premium: 0, ordering: 0, freight: 0, holding: 0, shortages: 0, waste: 0, overflow: 0 };

test("use that waits is paid for in each period, and served first", () => {
  const terms = { priceBreaks: TWO_PRICES, leadTime: 2, lineCost: 1, backorderCost: 4 };
  const outcome = lived(tea(after(8, 6, 5, 10), terms, { orderingCost: 20 }), [[], [[30]], [], []], 10);
  expect(outcome).toMatchObject({
    // 19 of the 30 were needed, at 1 above the lowest price. 4 and then 9 were owed.
    costs: { ...NONE, premium: 19, ordering: 21, holding: 1.3, shortages: 52 },
    cost: 93.3,
    totalCost: 93.3 + 2 * 29,
    spend: 90,
    averageStock: (2 * 13) / 4,
    endStock: 22,
    orderCount: 1,
    availability: 0.5,
    fillRate: expect.closeTo(20 / 29),
    ingredients: [{ orders: [0, 30, 0, 0], stock: [2, -4, -9, 11], cost: 73.3, lineCount: 1 }],
  });
  expect(outcome.periods.map(({ cost }) => cost)).toEqual([0.2, 41, 41, 11.1]);
});

test("a lost sale is paid for once, and saves nothing on the goods", () => {
  const problem = tea(after(15, 0, 4), { priceBreaks: TWO_PRICES, lostSaleCost: 7 });
  expect(lived(problem, [[[10]], [], []])).toMatchObject({
    costs: { ...NONE, premium: 19, shortages: 63 },
    ingredients: [{ stock: [0, 0, 0] }],
    availability: expect.closeTo(1 / 3),
  });
});

test("goods that are on their way at the end cost nothing, and those owed cost what the last did", () => {
  const problem = tea(after(10, 10), { priceBreaks: TWO_PRICES, leadTime: 1, backorderCost: 0 });
  const costs = [[], [[40]], [[500]]].map((last) => lived(problem, [[[15]], last], 10).cost);
  expect(costs).toEqual([10.5, 10.5, 10.5]);
  expect(lived(problem, [[[6]], []], 10)).toMatchObject({ cost: 10, endStock: -8 });
});

test.each([
  [{}, {}, 19],
  [{ holdingCost: 0 }, {}, 1.52],
  [{}, { serviceLevel: 0.8 }, 4],
  [{ serviceLevel: 0.5 }, { serviceLevel: 0.8 }, 1],
  [{ backorderCost: 1, safetyStock: 3 }, {}, 13],
  [{ lostSaleCost: 1, safetyStock: 3 }, {}, 13],
])("10 short under %j and %j cost %d", (terms, rest, shortages) => {
  expect(lived(tea(after(15), terms, rest), [[]], 5).costs.shortages).toBe(shortages);
});

test("stock ages, the oldest is used first, and waste is not held", () => {
  const problem = tea(after(4, 3, 5, 1), { priceBreaks: TWO_PRICES, shelfLife: 2 });
  // 3 of the opening stock spoil at 2 each, and then 3 of the 8 at 3 each.
  expect(lived(problem, [[], [[8]], [], [[1]]], 10)).toMatchObject({
    costs: { ...NONE, premium: 6, holding: 1.4, waste: 15 },
    ingredients: [{ stock: [6, 8, 0, 0] }],
  });
});

test("stock that will spoil before it is used is not counted on", () => {
  const shelf = new Shelf(3);
  for (const [quantity, arrival] of [
    [30, 0],
    [15, 2],
    [99, 3],
  ])
    shelf.expect(quantity, arrival, 0);
  shelf.receive(2);
  // The first lot has this period left, and the second has three.
  expect([10, 4, 50].map((rate) => shelf.usable(2, (periods) => rate * periods))).toEqual([25, 12, 45]);
});

test("a yearly rate on the average basis also charges half of the use", () => {
  const problem = tea(after(10), { holdingCost: undefined }, { holdingRate: 3.65, holdingBasis: "average" });
  expect(lived(problem, [[]], 30).costs.holding).toBe(3.5);
});

test("unknown use is none, and does not count for availability", () => {
  expect(lived(tea(after(20, null, null, 0), { backorderCost: 1 }), [[], [], [[10]], []], 10)).toMatchObject({
    ingredients: [{ stock: [-10, -10, 0, 0] }],
    availability: 0.5,
  });
});

test("whole orders, incremental discounts, recipes and stores", () => {
  const offer = { supplier: "Mill", priceBreaks: breaks([1, 10], [10, 5]), discount: "incremental" };
  const problem = {
    calendar: WEEKS,
    holdingBasis: "ending",
    suppliers: [
      {
        name: "Mill",
        orderingCost: 7,
        freight: [
          { minValue: 0, cost: 9 },
          { minValue: 200, cost: 0 },
        ],
        orderDiscounts: [{ minValue: 200, rate: 0.2 }],
      },
    ],
    stores: [
      { name: "Shed", capacity: 30, space: { flour: 1, salt: 2 }, overflowCost: 0.5 },
      { name: "Bin", capacity: 5, space: { salt: 1 } },
    ],
    products: [
      { name: "loaf", history: after(5, 10), recipe: { dough: 2 } },
      { name: "dough", recipe: { flour: 1, salt: 0.5 } },
    ],
    ingredients: [
      { name: "flour", holdingCost: 0, offers: [offer] },
      { name: "salt", holdingCost: 0, offers: [{ supplier: "Mill", priceBreaks: breaks([1, 5]) }] },
    ],
  };
  // The first order is worth 150 + 50, less a fifth. The second is worth 100 + 25. Both are at best 4 a unit.
  const orders = [20, 10].map((flour) => [[flour], [flour / 2, 1]]);
  expect(lived(problem, orders)).toMatchObject({
    spend: 285,
    costs: { ...NONE, premium: 285 - 4 * 45, ordering: 14, freight: 9, overflow: 10 },
    orderCount: 2,
    lineCount: 4,
    periodsOverLimit: 2,
  });
});

test("foreign prices are converted, extra costs are part of the goods, and vehicles are whole", () => {
  const vehicles = [{ name: "Pallet", cost: 40, capacity: { kg: 50 } }];
  const rest = {
    currency: "EUR",
    exchangeRates: { USD: 0.5 },
    suppliers: [{ name: "Far", currency: "USD", vehicles }],
  };
  const problem = tea(after(30), { supplier: "Far", priceBreaks: TWO_PRICES, extraCost: 0.25, size: { kg: 2 } }, rest);
  // A unit costs 1.75 here, and 1.25 at best. The 60 kg take two pallets.
  expect(lived(problem, [[[30]]])).toMatchObject({
    costs: { ...NONE, premium: 15, freight: 40 },
    spend: 52.5,
    totalCost: 92.5,
  });
});
