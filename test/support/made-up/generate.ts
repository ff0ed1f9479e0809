import { rounded, seeded } from "../random.ts";
import { ingredientTerms, packOf } from "../references/terms.ts";

/** The 16 sizes of the paper's Table 6, as [ingredients, breaks, periods]. */
export const PAPER_SIZES = [3, 4].flatMap((ingredients) =>
  [3, 4].flatMap((breaks) => [6, 8, 10, 12].map((periods) => [ingredients, breaks, periods])),
);

/**
 * A problem in the style of the paper's example: the top break takes four to seven periods' use, and each break takes
 * 5 to 13% off. `tight` caps orders near twice a period's use; `lumpy` has idle periods and peaks.
 */
export function paperLike(seed, [ingredients, breaks, periods], shape = "plain") {
  const random = seeded(seed);
  const demand = random.list(periods, () =>
    shape === "lumpy" ? random.pick([0, 1, 1, 2]) * random.int(40, 300) : random.int(150, 250),
  );
  return {
    demand,
    orderingCost: 250 * ingredients,
    ingredients: random.list(ingredients, (index) => {
      const ratio = random.int(1, 5);
      const use = 200 * ratio;
      const fifties = (quantity) => Math.round(quantity / 50) * 50;
      const top = use * (shape === "tight" ? 1.5 + random.next() / 2 : 4 + 3 * random.next());
      let price = random.int(10, 20);
      return {
        name: `ingredient ${index + 1}`,
        ratio,
        holdingCost: random.pick([0.5, 1, 1.5]),
        capacity: fifties(top * (shape === "tight" ? 1.2 : 2)),
        priceBreaks: random.list(breaks, (n) => {
          if (n === 0) return { minQuantity: 1, unitPrice: price };
          price = rounded(price * (0.87 + 0.08 * random.next()), 2);
          const share = n === breaks - 1 ? 1 : (n + 0.4 * (random.next() - 0.5)) / (breaks - 1);
          return { minQuantity: fifties(top * share), unitPrice: price };
        }),
      };
    }),
  };
}

/** Every term of the contract in a random mix, in whole numbers. `size` is about one period's demand. */
export function anyTerms(seed, { ingredients = 3, periods = 6, size = 40 } = {}) {
  const random = seeded(seed);
  const horizon = random.int(Math.ceil(periods / 2), periods);
  const list = (make) => random.list(horizon, make);
  const series = (make) => (random.chance(0.3) ? list(make) : make());
  const sometimes = (probability, make) => (random.chance(probability) ? make() : undefined);
  const use = () => (random.chance(0.2) ? 0 : random.int(1, size));
  const problem = {
    demand: list(use),
    orderingCost: sometimes(0.9, () => series(() => random.int(0, 4 * size))),
    holdingBasis: random.pick([undefined, "average", "ending"]),
    ingredients: random.list(random.int(1, ingredients), (index) => {
      const orderMultiple = sometimes(0.3, () => random.int(1, Math.max(2, size / 4)));
      const discount = random.pick([undefined, undefined, "all-units", "incremental"]);
      const mayRise = (orderMultiple || discount === "incremental") && random.chance(0.3);
      const leadTime = sometimes(0.25, () => random.int(0, 2));
      const priceShift = series(() => random.int(0, 3));
      const breakShift = random.chance(0.2) ? list(() => random.int(0, size / 2)) : 0;
      const shifted = (value, shift) => (Array.isArray(shift) ? shift.map((by) => value + by) : value + shift);
      let from = random.pick([0, 1, 1, random.int(1, size)]);
      let price = random.int(6, 12);
      const priceBreaks = random.list(random.int(1, 4), (n) => {
        if (n > 0) from += random.int(1, 2 * size);
        if (n > 0) price = Math.max(0, price + random.int(-8, mayRise ? 8 : 0) / 4);
        return { minQuantity: shifted(from, breakShift), unitPrice: shifted(price, priceShift) };
      });
      return {
        name: `ingredient ${index + 1}`,
        ratio: sometimes(0.7, () => random.int(0, 2)),
        demand: sometimes(0.2, () => list(use)),
        holdingCost: series(() => random.int(0, 8) / 4),
        priceBreaks: random.shuffled(priceBreaks),
        discount,
        capacity: sometimes(0.5, () => series(() => (random.chance(0.1) ? 0 : random.int(size, 4 * size)))),
        orderMultiple,
        lineCost: sometimes(0.3, () => series(() => random.int(0, size))),
        leadTime,
        initialStock: sometimes(leadTime ? 0.95 : 0.3, () => random.int(0, size) + (leadTime ?? 0) * size),
        scheduledReceipts: sometimes(0.2, () => list(() => (random.chance(0.3) ? random.int(1, size) : 0))),
        safetyStock: sometimes(0.25, () => series(() => random.int(0, size / 2))),
        storageLimit: sometimes(0.25, () => series(() => random.int(2 * size, 5 * size))),
      };
    }),
  };
  return JSON.parse(JSON.stringify(problem));
}

/** What rescaling would change, written out: whole units as packs, and service levels, which round up to a unit. */
function withoutUnits(problem) {
  const ingredients = problem.ingredients.map((ingredient) => {
    const packed = (offer) => ({ ...offer, orderMultiple: packOf(problem, ingredient, offer) });
    const written = ingredient.offers ? { ...ingredient, offers: ingredient.offers.map(packed) } : packed(ingredient);
    if ((ingredient.serviceLevel ?? problem.serviceLevel) === undefined) return written;
    const safetyStock = ingredientTerms(problem, ingredient).periods.map(({ safety }) => safety);
    return { ...written, safetyStock, serviceLevel: undefined };
  });
  return { ...problem, ingredients, serviceLevel: undefined };
}

const QUANTITIES = [
  ...["demand", "demandDeviation", "capacity", "orderMultiple", "minQuantity", "firmOrders"],
  ...["initialStock", "scheduledReceipts", "safetyStock", "storageLimit", "contract", "minimumOrderSize"],
];
const AMOUNTS = ["orderingCost", "lineCost", "minimumOrderValue", "minValue", "cost", "budget"];
const UNIT_AMOUNTS = ["unitPrice", "holdingCost", "backorderCost", "unitValue", "overflowCost", "extraCost"];

/** The same problem in other units: quantities times `quantity`, and every total cost times `money`. */
export function rescaled(problem, { quantity = 1, money = 1 }) {
  const times = (value, factor) => {
    if (!value || typeof value === "number") return value && Number((value * factor).toPrecision(15));
    if (Array.isArray(value)) return value.map((one) => times(one, factor));
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, times(one, factor)]));
  };
  const scaled = (key, value) => {
    if (QUANTITIES.includes(key)) return times(value, quantity);
    if (AMOUNTS.includes(key)) return times(value, money);
    return UNIT_AMOUNTS.includes(key) ? times(value, money / quantity) : value;
  };
  return JSON.parse(JSON.stringify(quantity === 1 ? problem : withoutUnits(problem), scaled));
}

/**
 * Subset sum in disguise: each period sells one quantity or nothing, so the levels double every period.
 * Half of the quantities add up to the demand exactly, which makes `known` the optimum.
 */
export function exploding(periods, ingredients = 1) {
  const random = seeded(periods);
  let known = 0;
  const list = random.list(ingredients, (index) => {
    const lots = random.list(periods, () => random.int(1e8, 2e8));
    const total = lots.reduce((sum, lot, period) => sum + (period % 2) * lot, 0);
    known += total;
    const demand = random.list(periods, (period) => (period === periods - 1 ? total : 0));
    return {
      name: `lots ${index + 1}`,
      demand,
      holdingCost: 0,
      capacity: lots,
      priceBreaks: [{ minQuantity: lots, unitPrice: 1 }],
    };
  });
  return { problem: { ingredients: list }, known };
}

/** Names and labels that some layer might take for something other than text. */
export const ODD_TEXTS = [
  ...[
    "",
    " ",
    " salt",
    "salt",
    "Salt",
    "__proto__",
    "constructor",
    "Total",
    "Price",
    "Demand",
    "Ordering cost",
    "Jan",
    "007",
    "1.200",
    "-",
    "n/a",
  ],
  ...[
    "=1+1",
    "'=1",
    "@x",
    '"',
    '"quoted"',
    'a, "b"',
    "a;b|c",
    "a\tb",
    "a\r\nb",
    "\u0000",
    "\u001b[2J",
    "\u009b2J",
    "_x000D_",
    "\\",
    "sep=;",
  ],
  ...[
    "<img src=x onerror=alert(1)>",
    "</script>",
    "$(id) `id` '",
    "Ro\u0308st",
    "面粉",
    "طحين",
    "\u202egnp",
    "👩‍🔬",
    "\ud800",
    "Why",
    "kg",
  ],
];
