// The problems of the differential run, and who is asked about each.
import { anyTerms, rescaled } from "../support/made-up/generate.ts";
import { ALL_TERMS, buyerTerms, IMPORT_TERMS } from "../support/made-up/generate-buyers.ts";
import { seeded } from "../support/random.ts";
import { horizonOf } from "../support/references/terms.ts";
import { anyUnits, prefersCover } from "./comparing.ts";

/** Numbers that no longer line up: endless decimals, ratios that land on breaks, and limits far from everything else. */
function roughened(problem, random) {
  const each = (series, change) => (Array.isArray(series) ? series.map(change) : series && change(series));
  const jitter = (value) => value && Number((value * (0.9 + 0.2 * random.next())).toPrecision(random.pick([3, 6, 17])));
  const changes = [
    (one) => ({ ratio: one.ratio && random.pick([1 / 3, 2 / 3, 0.57, 1.1, 1 / 7, 0.07, Math.SQRT2]) }),
    (one) => ({ capacity: one.capacity ?? random.pick([1e6, 1e12]) }),
    (one) => ({ storageLimit: one.storageLimit ?? 1e12 }),
    (one) => ({ initialStock: jitter(one.initialStock), safetyStock: each(one.safetyStock, jitter) }),
    (one) => ({ capacity: each(one.capacity, jitter), storageLimit: each(one.storageLimit, jitter) }),
    (one) => ({ holdingCost: each(one.holdingCost, (cost) => cost * random.pick([0, 1e-6, 1e3])) }),
    (one) => ({ orderMultiple: one.orderMultiple && one.orderMultiple * random.pick([0.1, 1 / 3, 2.5, 0.001]) }),
    (one) => ({
      priceBreaks: one.priceBreaks.map((tier) => ({
        ...tier,
        minQuantity: each(tier.minQuantity, (from) => from / 3),
      })),
    }),
  ];
  const ingredients = problem.ingredients.map((one) =>
    changes.reduce((sofar, change) => (random.chance(0.25) ? Object.assign(sofar, change(sofar)) : sofar), one),
  );
  const orderingCost = each(problem.orderingCost, (cost) => cost * random.pick([1, 1, 1e-6, 1e5]));
  const allowed = (_, value) => (typeof value === "number" ? Math.min(value, 1e12) : value);
  return JSON.parse(JSON.stringify({ ...problem, orderingCost, ingredients }, allowed));
}

/** With the fields that are for display, and must change no cost. */
function labelled(problem) {
  const coded = (offer) => ({ ...offer, sku: "A-1", packName: "bag", priceUnit: { name: "lb", size: 0.45 } });
  const details = { email: "a@example.com", address: "Made up", paymentTerms: "30 days" };
  return {
    ...problem,
    $schema: "problem.schema.json",
    currency: "EUR",
    buyer: { name: "Made up", ...details },
    suppliers: problem.suppliers?.map((one) => ({ ...one, ...details })),
    uncertainty: problem.uncertainty ?? "safety-stock",
    forecastBasis: "Made up",
    products: problem.products?.map((one) => ({ ...one, forecastBasis: "Made up" })),
    periods: Array.from({ length: horizonOf(problem) }, (_, period) => `P${period}`),
    ingredients: problem.ingredients.map((one) => ({
      ...(one.offers ? { ...one, offers: one.offers.map(coded) } : coded(one)),
      description: "Made up",
      unit: "kg",
      forecastBasis: "Made up",
    })),
  };
}

/** With histories whose forecasts are overridden in every period, and so must change no cost. */
function withHistories(problem) {
  const past = (one) => (one.demand ? { demandDeviation: 0, ...one, history: [3, null, 8, 0, 5] } : one);
  if (!problem.calendar) return problem;
  const { products, ingredients } = problem;
  return {
    ...past(problem),
    horizon: horizonOf(problem),
    calendar: { ...problem.calendar, today: problem.calendar.start },
    products: products?.map(past),
    ingredients: ingredients.map(past),
  };
}

const LONGER = [{}, { ingredients: 5, periods: 10 }, { ingredients: 2, periods: 14, size: 8 }];
const ALONE = [
  {},
  { ingredients: 2, periods: 4, size: 4 },
  { ingredients: 4, periods: 8, size: 8 },
  { ingredients: 2, periods: 11, size: 4 },
];
const APART = [
  {},
  {},
  { ingredients: 2, suppliers: 2, periods: 6, size: 4 },
  { ingredients: 4, suppliers: 2, periods: 3, size: 10 },
  { ingredients: 3, suppliers: 8, periods: 1, size: 12 },
];
const LINKED = [
  {},
  { ingredients: 2, suppliers: 2, periods: 2, size: 3 },
  { ingredients: 2, suppliers: 2, periods: 3, size: 4 },
  { ingredients: 2, suppliers: 1, periods: 5, size: 4 },
  { ingredients: 3, suppliers: 2, periods: 3, size: 6 },
  { ingredients: 3, suppliers: 4, periods: 1, size: 8 },
];

function oneSupplier(seed, { chance, pick }) {
  if (chance(0.2)) return { plain: anyTerms(seed, pick(LONGER)), methods: ["coq"], isRough: true };
  return { plain: anyTerms(seed, pick(ALONE)), methods: chance(0.5) ? ["coq"] : [] };
}

const ofBuyer = (seed, { chance, pick }, shapes, terms) => ({
  plain: buyerTerms(seed, { ...pick(shapes), terms }),
  methods: chance(0.15) ? [pick(["coq", "baseline"])] : [],
});

const apart = (seed, random, terms) => ofBuyer(seed, random, APART, terms);
const linked = (seed, random, terms) => ofBuyer(seed, random, LINKED, terms);
const perhaps = (random, term, probability) => (random.chance(probability) ? [term] : []);

function expectedCost(seed, random) {
  const terms = ["expected", "overflow", ...ALL_TERMS.filter((term) => random.chance(term === "orders" ? 0.4 : 0.7))];
  if (terms.includes("orders")) return linked(seed, random, terms);
  return ofBuyer(seed, random, [...APART, { ingredients: 1, periods: 9, size: 40 }], terms);
}

/** One term alone, or several, with any of the others. */
function importing(seed, random, more = []) {
  const { chance, pick } = random;
  const own = chance(0.4) ? [pick(IMPORT_TERMS)] : IMPORT_TERMS.filter(() => chance(0.6));
  return linked(seed, random, [...own, ...more, ...ALL_TERMS.filter((term) => chance(term === "offers" ? 0.8 : 0.35))]);
}

const importingAtRisk = (seed, random) => importing(seed, random, ["expected", "overflow"]);

const BLENDED = [
  { ingredients: 2, suppliers: 2, periods: 5, size: 4 },
  { ingredients: 3, suppliers: 2, periods: 3, size: 6 },
  { ingredients: 3, suppliers: 2, periods: 4, size: 12 },
  { ingredients: 4, suppliers: 3, periods: 3, size: 6 },
];

/** Blends with these terms, and each of `others` by its chance. */
const blending = (always, others) => (seed, random) => {
  const chances = Object.entries({ shares: 0.7, qualities: 0.6, offers: 0.5, dates: 0.3, ...others });
  const terms = ["blends", ...always, ...chances.flatMap(([term, chance]) => perhaps(random, term, chance))];
  const plain = buyerTerms(seed, { ...random.pick(BLENDED), terms });
  return { plain, methods: perhaps(random, random.pick(["coq", "baseline", "auto"]), 0.45) };
};

const fromAfar = (chance) => Object.fromEntries(IMPORT_TERMS.map((term) => [term, chance]));

/** Each family's name, how many of every 40 seeds it takes, and how it is drawn. */
const FAMILIES = [
  ["one supplier", 6, oneSupplier],
  ["several suppliers", 3, (seed, random) => apart(seed, random, ["offers"])],
  ["dates and recipes", 3, (seed, random) => apart(seed, random, ["dates", ...perhaps(random, "offers", 0.7)])],
  [
    "stock terms",
    3,
    (seed, random) =>
      apart(seed, random, ["stock", ...perhaps(random, "offers", 0.6), ...perhaps(random, "dates", 0.5)]),
  ],
  [
    "whole orders and shared limits",
    3,
    (seed, random) => linked(seed, random, ["orders", ...perhaps(random, "offers", 0.85)]),
  ],
  ["all together", 2, (seed, random) => linked(seed, random, ALL_TERMS)],
  [
    "overflow",
    1,
    (seed, random) => linked(seed, random, ["orders", "overflow", "offers", ...perhaps(random, "stock", 0.5)]),
  ],
  ["expected cost", 4, expectedCost],
  ["buying from afar", 4, importing],
  ["buying from afar, under expected cost", 3, importingAtRisk],
  ["blends", 2, blending([], {})],
  ["blends and stock terms", 2, blending(["stock"], {})],
  ["blends and shared limits", 2, blending([], { orders: 0.8, overflow: 0.3, stock: 0.4, ...fromAfar(0.3) })],
  ["blends under expected cost", 2, blending(["expected", "overflow"], { orders: 0.3, stock: 0.7, ...fromAfar(0.1) })],
];
const TURNS = FAMILIES.flatMap(([family, share, draw]) => Array(share).fill({ family, draw }));

/**
 * `build` makes the problem to solve from `plain`, whose small numbers are what the references can be trusted with.
 * Its costs are `money` times those of `plain`. A rough problem has no such twin, so only `methods` are asked.
 */
export function caseFor(seed) {
  const random = seeded(~seed);
  const { family, draw } = TURNS[seed % TURNS.length];
  const { plain, methods, isRough = false } = draw(seed, random);
  // Errors are rounded to decimal places, so expected cost is not quite the same in other units.
  const isAtRisk = family.includes("expected cost");
  // Floors for a cover are read off the result, and so need its units too.
  const isRescaled = draw === oneSupplier || (!prefersCover(plain) && random.chance(0.5));
  const units = isRescaled ? anyUnits(random) : { quantity: 1, money: 1 };
  const dressed = random.chance(0.1) ? labelled : isAtRisk && random.chance(0.3) ? withHistories : (same) => same;
  const build = (one) => dressed(rescaled(one, units));
  const entry = {
    family,
    methods,
    isRough,
    asksBoth: random.chance(0.02),
    isForHighs: isAtRisk || family === "overflow",
  };
  return isRough
    ? { ...entry, plain: roughened(build(plain), random), build: (same) => same, money: 1 }
    : { ...entry, plain, build, money: units.money };
}
