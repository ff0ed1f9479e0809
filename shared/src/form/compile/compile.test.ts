// The inner form must say of every plan what the buyer's terms say.
import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../../test/support/cases.ts";
import { rescaled } from "../../../../test/support/made-up/generate.ts";
import { buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../test/support/random.ts";
import { judged, sameCost } from "../../../../test/support/references/rules.ts";
import { termsOf, total } from "../../../../test/support/references/terms.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { formCost } from "../cost.ts";
import { compile, toQuantities, toSteps } from "./compile.ts";

const compiled = (problem) => compile(toTerms(problem));
const tidy = (value) => Number(value.toPrecision(14));

/** Plans that differ by one line. The walk leaves a valid plan only for another, so it stays near the limits. */
function* walk(random, terms, unit) {
  const draw = ({ pack = unit, periods, leadTime }, t) => {
    const { firm, breaks } = periods[t];
    if (firm !== undefined || t + leadTime >= periods.length || random.chance(0.3)) return firm ?? 0;
    return tidy(
      pack * Math.max(0, Math.ceil(random.pick(breaks).from / pack - 1e-9) + random.pick([-1, 0, 0, 1, 2, 5])),
    );
  };
  let orders = terms.ingredients.map(({ offers }) =>
    offers.map((offer) => offer.periods.map((_, t) => draw(offer, t))),
  );
  let isValid = false;
  for (const _ of seeds(30)) {
    const index = random.int(0, orders.length - 1);
    const [n, t] = [random.int(0, orders[index].length - 1), random.int(0, terms.budgets.length - 1)];
    const row = orders[index][n].with(t, draw(terms.ingredients[index].offers[n], t));
    const changed = orders.with(index, orders[index].with(n, row));
    const { cost = Infinity } = judged(terms, changed);
    yield { orders: changed, cost };
    if (cost < Infinity || !isValid) [orders, isValid] = [changed, cost < Infinity];
  }
}

/** The form leaves out the limits that only a plan which buys far too much could meet. */
const isBeyondUse = ({ terms, ingredients }, steps) =>
  ingredients.some(({ item, grid }, index) => {
    const { stated, turnover, largestUsefulOrder } = terms.ingredients[index];
    const isFar = stated.storageLimit && total(steps[index]) * grid.step > turnover + largestUsefulOrder;
    return isFar || item.lines.some(({ largest }, n) => steps[index][n] > largest);
  });

test.each([
  ["one supplier", [], 1],
  ["offers", ["offers"], 1],
  ["whole orders and shared limits", ["offers", "orders"], 1],
  ["stock terms", ["stock"], 1],
  ["stock terms in tenths", ["stock", "offers"], 0.1],
  ["currencies and extra costs", ["offers", "orders", "currencies", "extras"], 1],
  ["vehicles and minimum sizes", ["offers", "vehicles", "sizes"], 1],
  ["vehicles and minimum sizes in tenths", ["offers", "vehicles", "sizes"], 0.1],
  ["contracts", ["offers", "contracts"], 1],
  ["every term", ["offers", "orders", "dates", "stock"], 1],
])("with %s, a plan in steps costs what the reference says, or is ruled out by both", (_, kinds, unit) => {
  const counts = { valid: 0, broken: 0 };
  for (const seed of seeds(50)) {
    const problem = rescaled(buyerTerms(seed, { ingredients: 1 + (seed % 2), suppliers: 2, terms: kinds }), {
      quantity: unit,
    });
    const inner = compiled(problem);
    for (const { orders, cost } of walk(seeded(seed), termsOf(problem), unit)) {
      const steps = toSteps(inner, orders);
      if (isBeyondUse(inner, steps)) continue;
      const found = formCost(inner.form, steps);
      // A quantity that no line can be is passed over, and the steps are then those of another plan.
      const isKept = String(toQuantities(inner, steps)) === String(orders);
      const agrees = isKept ? sameCost(found, cost) : cost === Infinity || unit < 1;
      if (!agrees) expect.unreachable(`seed ${seed}: ${JSON.stringify(orders)} costs ${cost}, and in steps ${found}`);
      counts[cost < Infinity ? "valid" : "broken"]++;
    }
  }
  expect(Math.min(counts.valid, counts.broken)).toBeGreaterThan(100);
});

const atMill = (mill, terms = {}, rest = {}) =>
  single([4, 4], { supplier: "Mill", ...terms }, { orderingCost: 10, suppliers: [{ name: "Mill", ...mill }], ...rest });
const slotsOf = ({ slots }) =>
  slots.map(({ leastValue, fixedCost, factor }) => [Number(leastValue.toFixed(6)), fixedCost, factor]);
const FREIGHT = [
  { minValue: 0, cost: 7 },
  { minValue: 20, cost: 0 },
];

test("an order has one slot for each tier that its minimum leaves", () => {
  const orderDiscounts = [{ minValue: 40, rate: 0.25 }];
  const { orders } = compiled(atMill({ freight: FREIGHT, orderDiscounts, minimumOrderValue: [5, 30] })).form;
  expect(orders.map(slotsOf)).toEqual([
    [
      [5, 17, 1],
      [20, 10, 1],
      [40, 10, 0.75],
    ],
    [
      [30, 10, 1],
      [40, 10, 0.75],
    ],
  ]);
});

test("a firm order that settles its tier is a constant, and one that does not must still be placed", () => {
  const { orders, constant } = compiled(atMill({ freight: FREIGHT }, { firmOrders: [25, 5], holdingCost: 0 })).form;
  expect(constant).toBe(35);
  expect(orders.map((order) => [order.required, slotsOf(order)])).toEqual([
    [false, [[0, 0, 1]]],
    [
      true,
      [
        [0, 22, 1],
        [15, 15, 1],
      ],
    ],
  ]);
});

test("decimals that meet a limit on paper meet it", () => {
  const costOf = (problem) => formCost(compiled(problem).form, [[3]]);
  const stores = [{ name: "Shed", capacity: 0.3, space: { a: 0.1 } }];
  expect(costOf(single([3], { priceBreaks: breaks([0, 0.1]) }, { budget: 0.3, stores }))).toBeCloseTo(0.3, 12);
  const suppliers = [{ name: "Mill", minimumOrderValue: 2.1 }];
  expect(costOf(single([3], { supplier: "Mill", priceBreaks: breaks([0, 0.7]) }, { suppliers }))).toBeCloseTo(2.1, 12);
});

test("a sum that the checker could find above its limit is ruled out", () => {
  const problem = single([1], {}, { budget: 1 - 1.5e-12 });
  expect(formCost(compiled(problem).form, [[1]])).toBe(Infinity);
});

test("a break or a capacity with endless decimals is met exactly as it was given", () => {
  const lone = (terms, pick) => {
    const inner = compiled(single([0.1], terms));
    return toQuantities(inner, [[pick(inner.form.items[0].lines[0].segments[0])]])[0][0][0];
  };
  const aboveAStep = 0.3 + 4e-16;
  expect(lone({ priceBreaks: breaks([aboveAStep, 1]) }, ({ from }) => from)).toBe(aboveAStep);
  expect(lone({ capacity: 1 / 30 }, ({ to }) => to)).toBe(1 / 30);
});

const packsOf = (...packs) => ({
  priceBreaks: undefined,
  offers: packs.map((orderMultiple) => ({ supplier: "Mill", orderMultiple, priceBreaks: breaks([0, 1]) })),
});
const TOO_MANY = (span, fix) => `Quantities add up to ${span}, too many to count exactly. ${fix}`;
const LARGER_UNIT = TOO_MANY("11,000,000,000,000", "Use a larger unit, such as tonnes for grams.");

test.each([
  [single([1e12], { ratio: 11 }), LARGER_UNIT],
  [single([1], { orderMultiple: 1e-5, priceBreaks: breaks([1e9, 1]) }), /^Quantities add up to 1,000,000,000,/],
  [single([1e12], { ratio: 11, orderMultiple: 1 }), LARGER_UNIT],
  [single([1e12], { ratio: 11, ...packsOf(2, 4) }), LARGER_UNIT],
  [single([1e9], { orderMultiple: 1e-5 }), TOO_MANY("1,000,000,000", "Use a larger `orderMultiple`, or none.")],
  [
    single([1e9], packsOf(1, 1.00001)),
    /^Quantities add up to 1,000,000,000.*Round its pack sizes to fewer decimals\.$/,
  ],
  [
    single([1 / 3], { priceBreaks: breaks([0, 1], [1e9, 0]) }),
    "A break at 1,000,000,000 is too large beside use with so many decimals. Round the use, or remove the break.",
  ],
  [
    atMill({ minimumOrderValue: 1e12 }, { priceBreaks: breaks([0, 1e-4]), orderMultiple: 2 }),
    "A plan could buy 20,000,000,000,000,000 units of it, too many to count exactly. Give its offers a `capacity`, or use a larger unit.",
  ],
])("what cannot be counted exactly is refused, with its cure: %#", async (problem, message) => {
  expect(await faultsOf(() => compiled(problem))).toEqual([
    { path: "ingredients[0]", message: typeof message === "string" ? message : expect.stringMatching(message) },
  ]);
});

test.each([
  [single([1e12], { ratio: 10 }), 1],
  [single([1e9], { orderMultiple: 0.001 }), 0.001],
  [single([0.5], { priceBreaks: breaks([0, 1], [1e9, 0]) }), 0.1],
  [single([1 / 3], { priceBreaks: breaks([1e9, 1]) }), 1e-5],
  [atMill({ minimumOrderValue: 1e12 }, { priceBreaks: breaks([0, 1e-4]), capacity: 1e12 }), 1],
])("what just can be is not: %#", (problem, step) => {
  expect(compiled(problem).ingredients[0].grid.step).toBe(step);
});

test("a firm order is discounted with the rest, and must still reach the minimum", () => {
  const mill = { minimumOrderValue: 12, orderDiscounts: [{ minValue: 0, rate: 0.25 }] };
  const [order] = compiled(atMill(mill, { firmOrders: [8, null] })).form.orders;
  expect([order.required, slotsOf(order)]).toEqual([true, [[4, 16, 0.75]]]);
});
