// Problems that are just within the service's limits, or just past them, in each way that a problem can be large.
import { LimitCheck, limitsSchema } from "../../../worker/src/guards/limits.ts";
import { seeded } from "../random.ts";
import { horizonOf } from "../references/terms.ts";
import { exploding, paperLike } from "./generate.ts";

const WEEKS = { start: "2027-01-04", period: "week" };

export const LIMITS = limitsSchema.parse({});
export const list = (length, make) => Array.from({ length }, (_, index) => make(index));
export const byName = (names, value) => Object.fromEntries(names.map((name) => [name, value]));

/**
 * A valid problem with these counts. `offers` is for each ingredient, and `size` is about one period's use. The products
 * form a chain, each made of the next `links`. `tight` is what stores and the budget allow, as a multiple of the use.
 */
export function sized(shape, seed = 1) {
  const { ingredients = 1, periods = 12, offers = 1, breaks = 2, suppliers = offers, tiers = 0, stores = 0 } = shape;
  const { products = 0, links = 1, size = 100, packs = [1], tight = 2.5, each = {}, rest = {} } = shape;
  const { int, pick } = seeded(seed);
  const names = list(ingredients, (n) => `i${n}`);
  const demand = (share = 1) => list(periods, () => Math.ceil((share * size * int(50, 150)) / 100));
  const usual = Math.ceil((10 * size * ingredients) / suppliers);
  const capped = (value) => Math.min(1e12, Math.ceil(value));
  return {
    demand: demand(),
    orderingCost: capped(3 * size),
    budget: shape.budget && capped(10 * tight * size * ingredients),
    suppliers: list(suppliers, (n) => ({
      name: `s${n}`,
      ...(tiers > 0 && {
        minimumOrderValue: capped(usual / 2),
        freight: list(tiers, (t) => ({ minValue: capped(t * (usual / 3 + 1)), cost: capped((tiers - t) * size) })),
        orderDiscounts: list(tiers, (t) => ({ minValue: capped((t + 1) * (usual / 2 + 1)), rate: (t + 1) / 100 })),
      }),
    })),
    stores:
      stores > 0
        ? list(stores, (n) => ({
            name: `room ${n}`,
            capacity: capped(2 * tight * size * ingredients),
            space: Object.fromEntries(names.map((name) => [name, int(1, 3)])),
          }))
        : undefined,
    products:
      products > 0
        ? list(products, (n) => {
            const parts = list(Math.min(links, products - 1 - n), (k) => `p${n + 1 + k}`);
            const recipe = parts.length > 0 ? byName(parts, 1 / parts.length) : byName(names, 1);
            return { name: `p${n}`, demand: demand(1 / products), demandDeviation: 1, recipe };
          })
        : undefined,
    ingredients: names.map((name, index) => ({
      name,
      holdingCost: int(1, 9) / 10,
      offers: list(offers, (n) => {
        const [price, step] = [int(950, 1100), Math.ceil((size * int(30, 170)) / 100)];
        return {
          supplier: `s${(index * offers + n) % suppliers}`,
          orderMultiple: packs.length === offers ? packs[n] : pick(packs),
          priceBreaks: list(breaks, (b) => ({
            minQuantity: b * step,
            unitPrice: b === 0 && shape.drifts ? list(periods, (t) => 11 + (t % 2)) : (price - 20 * b) / 100,
          })),
          ...shape.offer,
        };
      }),
      ...each,
    })),
    ...rest,
  };
}

/** A shape in which one count is large, beside any mix of the other terms. */
export function anyShape({ int, pick, chance }) {
  const [size, packs] = pick([
    [100, [1, 5, 12]],
    [1e5, UNLIKE],
    [1e7, [0.001, 0.007, 0.013]],
    [1e9, [0.01, 1, 33_333_331]],
  ]);
  return {
    ...{ ingredients: int(1, 3), periods: int(1, 5), offers: int(1, 2), size, packs },
    ...{ tiers: pick([0, 0, 2]), stores: pick([0, 0, 1]), budget: chance(0.2) || undefined, tight: pick([1, 2, 3]) },
    each: pick([{}, SPOILING, { storageLimit: 1.5 * size }]),
    ...pick([
      { offers: int(3, 60) },
      { offers: int(3, 60), suppliers: 2 },
      { tiers: 10 },
      { breaks: 20, drifts: chance(0.5) },
      { stores: int(2, 20) },
      { products: int(2, 500) },
      { products: int(2, 60), links: 20, rest: { serviceLevel: 0.9 } },
      { periods: int(6, 60) },
    ]),
  };
}

/** By limit: a shape that is just past it, and within the others that are checked with it. */
export const PAST = {
  ingredients: { ingredients: 501, periods: 1 },
  periods: { periods: 401 },
  historyValues: { ingredients: 3, each: { history: list(66_667, () => 1) }, rest: { calendar: WEEKS } },
  breaks: { breaks: 21 },
  offers: { offers: 5001, suppliers: 9, periods: 1 },
  suppliers: { offers: 201 },
  tiers: { tiers: 11 },
  tierChoices: { ingredients: 20, tiers: 10, periods: 251 },
  stores: { stores: 21 },
  products: { products: 501 },
  recipeLines: { products: 480, links: 22, periods: 1 },
  cells: { offers: 20, breaks: 20, drifts: true, periods: 300 },
  expectedCostCells: { ingredients: 49, periods: 301, rest: { uncertainty: "expected-cost" } },
};

export function fits(problem, limits = LIMITS) {
  try {
    new LimitCheck(limits).problem(problem).finish();
    return JSON.stringify(problem).length < limits.bodyBytes;
  } catch {
    return false;
  }
}

/** The problem of this shape with as much of one count as the limits allow. */
export function fullOf(count, shape, limits = LIMITS, seed = 1) {
  let [low, high] = [1, limits.ingredients + 1];
  const withCount = (value) => sized({ ...shape, [count]: value }, seed);
  while (high - low > 1) {
    const middle = Math.min(2 * low, (low + high) >> 1);
    if (fits(withCount(middle), limits)) low = middle;
    else high = middle;
  }
  return withCount(low);
}

const UNLIKE = [997, 1009, 1013, 1019, 1021, 1031];
const SPOILING = { shelfLife: 3, backorderCost: 2, safetyStock: 5 };

/** Each has as many periods as the limits allow, unless it says how many, or is `given` whole. */
export const SHAPES = {
  "500 ingredients": { ingredients: 500, suppliers: 20 },
  "400 periods": { ingredients: 45, breaks: 6, each: SPOILING },
  "20 breaks": { ingredients: 10, offers: 3, breaks: 20, packs: [1, 7, 25] },
  "prices that change each period": { ingredients: 2, offers: 30, breaks: 20, drifts: true },
  "one supplier, many offers and tiers": { offers: 180, suppliers: 1, breaks: 6, tiers: 10 },
  "tiers beside many offers": { ingredients: 20, offers: 8, breaks: 6, tiers: 10, budget: true },
  "5,000 offers of one ingredient": { offers: 5000, suppliers: 200, packs: [1, 5, 12, 25] },
  "5,000 offers of 500 ingredients": { ingredients: 500, offers: 10, suppliers: 200, packs: [1, 5, 12] },
  "a supplier for each offer, over 400 periods": { offers: 39, packs: UNLIKE, size: 1e4 },
  "200 suppliers with tiers": { ingredients: 40, offers: 5, suppliers: 200, tiers: 10 },
  "one supplier with tiers": { ingredients: 40, tiers: 10, budget: true },
  "20 stores": { ingredients: 500, suppliers: 5, stores: 20 },
  "20 tight stores over 400 periods": { ingredients: 12, offers: 2, stores: 20, tight: 1.9, packs: [10, 25] },
  "stores that leave no plan": { ingredients: 100, stores: 20, tight: 0.4, budget: true },
  "recipes 500 deep": { ingredients: 50, products: 500, rest: { serviceLevel: 0.95 } },
  "10,000 recipe lines": { ingredients: 100, products: 480, links: 20, rest: { serviceLevel: 0.95 } },
  "tiny packs, huge demand": { ingredients: 10, offers: 3, size: 2e7, packs: [0.001, 0.007, 0.013] },
  "tiny packs under every term": {
    ...{ ingredients: 5, offers: 3, size: 2e7, packs: [0.001, 0.007, 0.013], each: SPOILING },
    ...{ tiers: 3, stores: 2, budget: true },
  },
  "a tiny pack beside a huge one": { ingredients: 3, offers: 2, size: 1e8, packs: [0.01, 33_333_331] },
  "unlike packs and no room": { ingredients: 4, offers: 6, size: 1e6, packs: UNLIKE, each: { storageLimit: 1.5e6 } },
  "no ingredient has a plan": { ingredients: 16, offers: 6, size: 1e5, packs: UNLIKE, offer: { capacity: 14_000 } },
  "the longest waits": {
    ...{ ingredients: 45, offer: { leadTime: 2 ** 52 }, each: { shelfLife: 2 ** 52, demandDeviation: undefined } },
    rest: { allowEarlyShortage: true, serviceLevel: 0.99, demandDeviation: 9 },
  },
  "as much as the search holds": { given: () => exploding(60, 3).problem },
  "one supplier over two years": { given: () => paperLike(1, [50, 4, 104]) },
  "as much as GLPK holds": { ingredients: 20, offers: 2, periods: 52, breaks: 4 },
  "small enough for GLPK to follow the search": {
    ...{ ingredients: 4, offers: 3, periods: 12, size: 1e5, packs: [97, 101, 103] },
    ...{ tiers: 10, stores: 20, tight: 2.2, budget: true },
  },
};

/** The terms of a shape whose ingredients each have this much history. */
export const withHistory = (length, terms = {}, period = "week") => ({
  each: { history: list(length, (t) => 60 + ((t * t) % 83)), ...terms },
  rest: { calendar: { ...WEEKS, period } },
});

/** As `SHAPES`, under expected cost. */
export const UNCERTAIN_SHAPES = {
  "500 histories of weeks": { ingredients: 500, suppliers: 20, ...withHistory(400) },
  "500 histories of days, with lost sales": {
    ingredients: 500,
    tiers: 2,
    ...withHistory(400, { lostSaleCost: 5 }, "day"),
  },
  "one history of 200,000 days": { periods: 400, ...withHistory(200_000, {}, "day") },
  "histories over 400 periods": { ingredients: 45, breaks: 6, ...withHistory(104, SPOILING) },
  "histories in 20 tight stores": {
    ingredients: 100,
    offers: 2,
    stores: 20,
    tight: 1,
    budget: true,
    ...withHistory(104),
  },
};

export const problemOf = (shape, limits = LIMITS) =>
  shape.given?.() ?? (shape.periods ? sized(shape) : fullOf("periods", shape, limits));

/** A plan that orders 1 on every offer in every period, and so breaks most rules. */
export function clumsyPlan(problem) {
  const orders = list(horizonOf(problem), () => 1);
  const ingredients = problem.ingredients.map(({ name, offers }) =>
    offers ? { name, offers: offers.map(({ supplier }) => ({ supplier, orders })) } : { name, orders },
  );
  return { ingredients };
}
