// Small problems with a buyer's terms in a random mix.

import { seeded } from "../random.ts";
import { ingredientTerms, PERIOD_DAYS, termsOf, total } from "../references/terms.ts";
import { addBlends, settleBlends } from "./generate-blends.ts";

export { sourcingLike } from "./generate-sourcing.ts";

export const ALL_TERMS = ["offers", "orders", "dates", "stock"];
export const IMPORT_TERMS = ["currencies", "extras", "vehicles", "sizes", "contracts"];

/**
 * A valid problem of at most this many ingredients, suppliers and periods. `size` is about one period's use, and
 * `terms` lists what to draw on: "offers", "orders" (terms on whole orders, shared limits), "dates" and "stock".
 * "overflow", "expected" (expected cost) and those in `IMPORT_TERMS` are drawn only when they are asked for by name.
 * So are "blends", and their limits: "shares" and "qualities".
 */
export function buyerTerms(seed, { ingredients = 3, suppliers = 3, periods = 4, size = 6, terms = ALL_TERMS } = {}) {
  const random = seeded(seed);
  const horizon = random.int(Math.ceil(periods / 2), periods);
  const list = (make) => random.list(horizon, make);
  const draw = {
    ...random,
    size,
    horizon,
    has: (term) => terms.includes(term),
    byPeriod: list,
    series: (make) => (random.chance(0.25) ? list(make) : make()),
    sometimes: (probability, make) => (random.chance(probability) ? make() : undefined),
    demand: () => list(() => (random.chance(0.15) ? 0 : random.int(1, size))),
  };
  const problem = plainProblem(draw, ingredients, suppliers);
  if (draw.has("dates")) addDates(draw, problem);
  if (draw.has("blends")) addBlends(draw, problem);
  if (draw.has("stock")) addStockTerms(draw, problem);
  addOpeningStock(draw, problem);
  if (draw.has("orders")) addOrderTerms(draw, problem);
  addImportTerms(draw, problem);
  if (draw.has("offers")) addFirmOrders(draw, problem);
  if (draw.has("overflow")) addOverflow(draw, problem);
  if (draw.has("expected")) addExpectedCost(draw, problem);
  if (draw.has("blends")) settleBlends(draw, problem);
  return JSON.parse(JSON.stringify(problem));
}

const offersOf = (problem) => problem.ingredients.flatMap((ingredient) => ingredient.offers ?? [ingredient]);

function offerAt({ int, pick, chance, list, shuffled, series, sometimes, size, horizon }, usualPrice) {
  const isTote = chance(0.12);
  const orderMultiple = isTote ? int(size, 3 * size) : sometimes(0.45, () => pick([1, 2, 2, 3, 4, 5, 0.5, 2.5]));
  const discount = pick([undefined, undefined, "all-units", "incremental"]);
  const mayRise = (orderMultiple || discount === "incremental") && chance(0.3);
  const shifted = (value, shift) => (Array.isArray(shift) ? shift.map((by) => value + by) : value + shift);
  const priceShift = series(() => int(0, 2));
  const breakShift = chance(0.3) ? series(() => int(0, 2)) : 0;
  let from = pick([0, 1, 1, orderMultiple ?? 1, int(1, size)]);
  let price = chance(0.02) ? 0 : usualPrice + int(-4, 4) / 4 - (isTote ? 1 : 0);
  const priceBreaks = list(pick([1, 1, 2, 2, 3]), (n) => {
    if (n > 0) from += chance(0.5) ? (orderMultiple ?? 1) * int(1, 3) : int(1, 2 * size);
    if (n > 0) price = Math.max(0, price + int(-6, mayRise ? 6 : 0) / 4);
    return { minQuantity: shifted(from, breakShift), unitPrice: shifted(price, priceShift) };
  });
  const capacity = () => (chance(0.08) ? 0 : int(Math.ceil(size / 2), 3 * size) + (isTote ? orderMultiple : 0));
  return {
    priceBreaks: shuffled(priceBreaks),
    discount,
    orderMultiple,
    capacity: sometimes(0.35, () => series(capacity)),
    lineCost: sometimes(0.25, () => series(() => int(0, size))),
    leadTime: sometimes(0.2, () => int(0, Math.min(2, horizon - 1))),
  };
}

function plainProblem(draw, mostIngredients, mostSuppliers) {
  const { int, pick, chance, list, byPeriod, shuffled, series, sometimes, demand, has, size, horizon } = draw;
  const names = list(has("offers") ? int(Math.ceil(mostSuppliers / 2), mostSuppliers) : 1, (n) => `supplier ${n + 1}`);
  const orderingCost = () => (chance(0.12) ? 0 : series(() => int(0, 4 * size)));
  const isListed = ["orders", "currencies", "vehicles", "sizes"].some(has) || (has("offers") && chance(0.85));
  const isDriven = chance(0.5);
  const ingredients = list(int(has("blends") ? 2 : 1, mostIngredients), (index) => {
    // Options at about one price make the recipe depend on the other terms.
    const price = has("blends") ? int(5, 7) : int(3, 9);
    const sellers = shuffled(names).slice(0, int(Math.ceil(names.length / 3), names.length));
    if (chance(0.2)) sellers.push(pick(sellers));
    const isNamed = has("offers") ? chance(0.6) : isListed;
    return {
      name: `ingredient ${index + 1}`,
      ratio: isDriven ? sometimes(0.6, () => pick([0, 1, 1, 2, 0.5, 1.5, 0.3, 2 / 3])) : undefined,
      demand: isDriven ? sometimes(0.2, demand) : demand().map((use) => (chance(0.1) ? use / 2 : use)),
      holdingCost: chance(0.1) ? 0 : series(() => int(0, 6) / 4),
      scheduledReceipts: sometimes(0.15, () => byPeriod(() => (chance(0.3) ? int(1, size) : 0))),
      safetyStock: sometimes(0.25, () => series(() => int(0, Math.ceil(size / 2)))),
      storageLimit: sometimes(0.15, () => series(() => int(2 * size, 5 * size))),
      ...(has("offers") && chance(0.8)
        ? { offers: sellers.map((supplier) => ({ supplier, ...offerAt(draw, price) })) }
        : { supplier: isNamed ? sellers[0] : undefined, ...offerAt(draw, price) }),
    };
  });
  const supplier = (name) => ({
    name,
    orderingCost: sometimes(0.8, orderingCost),
    leadTime: sometimes(0.25, () => int(0, Math.min(2, horizon - 1))),
    closed: sometimes(0.2, () => byPeriod(() => chance(0.25))),
  });
  return {
    demand: isDriven ? demand() : undefined,
    orderingCost: sometimes(0.7, orderingCost),
    holdingBasis: pick([undefined, "average", "ending"]),
    suppliers: isListed ? names.map(supplier) : undefined,
    ingredients,
  };
}

function addDates({ int, pick, chance, shuffled, sometimes, demand }, problem) {
  const period = pick(["day", "week", "month"]);
  const starts = period === "month" ? ["2027-01-01", "2027-11-01"] : ["2027-01-04", "2027-12-27", "2028-02-26"];
  problem.calendar = { start: pick(starts), period };
  problem.holdingRate = sometimes(0.7, () => pick([0, 0.2, 0.35, 0.9]));
  for (const holder of [...(problem.suppliers ?? []), ...offersOf(problem)]) {
    if (holder.leadTime === undefined || chance(0.4)) continue;
    const days = Math.floor((holder.leadTime - pick([0, 0, 0.5])) * PERIOD_DAYS[period]);
    Object.assign(holder, { leadTime: undefined, leadTimeDays: Math.max(0, days) });
  }
  for (const ingredient of problem.holdingRate === undefined ? [] : problem.ingredients) {
    if (chance(0.6)) Object.assign(ingredient, { holdingCost: undefined, unitValue: sometimes(0.4, () => int(1, 60)) });
  }
  if (chance(0.4)) return;
  const parts = problem.ingredients.map(({ name }) => name);
  const products = ["dough", "loaf", "basket"].slice(int(0, 2)).map((name, n, all) => {
    const used = shuffled(parts).slice(0, int(1, 3));
    parts.push(name);
    return {
      name,
      demand: n === all.length - 1 || chance(0.4) ? demand() : undefined,
      recipe: Object.fromEntries(used.map((part) => [part, pick([0.5, 0.5, 1])])),
    };
  });
  problem.products = shuffled(products);
  for (const ingredient of problem.ingredients) if (chance(0.6)) ingredient.demand = undefined;
}

function addStockTerms({ int, pick, chance, series, sometimes, size }, problem) {
  const level = () => pick([0.5, 0.8, 0.9, 0.95, 0.99]);
  problem.allowEarlyShortage = sometimes(0.4, () => chance(0.9));
  problem.serviceLevel = sometimes(0.3, level);
  for (const forecast of [problem, ...problem.ingredients, ...(problem.products ?? [])]) {
    if (forecast.demand) forecast.demandDeviation = sometimes(0.5, () => series(() => int(0, size) / 4));
  }
  for (const ingredient of problem.ingredients) {
    ingredient.serviceLevel = sometimes(0.15, level);
    ingredient.backorderCost = sometimes(0.35, () => series(() => int(0, 12) / 4));
    const life = sometimes(0.45, () => pick([1, 2, 2, 3]));
    if (life && problem.calendar && chance(0.5))
      ingredient.shelfLifeDays = Math.ceil((life + pick([0, 0.5])) * PERIOD_DAYS[problem.calendar.period]);
    else ingredient.shelfLife = life;
  }
}

/** Most ingredients can last until a first delivery. Otherwise most problems would have no plan. */
function addOpeningStock({ int, chance, sometimes, has, size }, problem) {
  // Limits on orders leave enough problems without a plan by themselves.
  const usually = has("orders") ? 0.97 : 0.75;
  for (const ingredient of problem.ingredients) {
    const { offers, periods } = ingredientTerms(problem, ingredient);
    const canArrive = (period) => offers.some((offer) => offer.periods[period - offer.leadTime]?.capacity > 0);
    const first = periods.findIndex((_, period) => canArrive(period));
    const waiting = first < 0 ? periods : periods.slice(0, first);
    const need = total(waiting.map(({ use }) => use)) + Math.max(0, ...waiting.map(({ safety }) => safety));
    const isCovered = need > 0 && chance(problem.allowEarlyShortage || ingredient.backorderCost ? 0.3 : usually);
    ingredient.initialStock = isCovered ? Math.ceil(need) + int(0, size) : sometimes(0.35, () => int(0, size));
  }
}

/** Thresholds are drawn near what is bought and stored in a period or two, so that they bind. */
function addOrderTerms({ int, pick, chance, list, series, sometimes, size, horizon }, problem) {
  const needs = termsOf(problem).ingredients.map(({ initialStock, offers, periods }) => ({
    sellers: offers.map(({ supplier }) => supplier),
    spend: (offers[0].periods[0].breaks[0].price * total(periods.map(({ use }) => use))) / horizon,
    peak: Math.max(initialStock, ...periods.map(({ use, safety, receipts }) => use + safety + receipts)),
  }));
  const near = (value, low, high) => Math.round((value * int(10 * low, 10 * high)) / 10);
  for (const supplier of problem.suppliers) {
    const usual = size + total(needs.filter(({ sellers }) => sellers.includes(supplier.name)).map((one) => one.spend));
    const rising = (count, from) => list(count, (n) => from + n * Math.ceil(usual / 2));
    let [cost, rate] = [int(2, 4 * size), 0];
    supplier.minimumOrderValue = sometimes(0.45, () => series(() => near(usual, 0, 1.8)));
    supplier.freight = sometimes(0.45, () =>
      [0, ...rising(pick([0, 1, 1, 1, 2]), 1 + near(usual, 0.5, 2))].map((minValue, n) => {
        if (n > 0) cost = pick([0, int(0, cost)]);
        return { minValue, cost };
      }),
    );
    supplier.orderDiscounts = sometimes(0.4, () =>
      rising(int(1, 2), chance(0.1) ? 0 : near(usual, 0.5, 2.5)).map((minValue) => {
        rate += pick([0, 2, 5, 10, 10, 25]);
        return { minValue, rate: rate / 100 };
      }),
    );
  }
  const spend = size + total(needs.map((one) => one.spend));
  problem.budget = sometimes(0.3, () => series(() => near(spend, 1.7, 3.5)));
  problem.stores = sometimes(0.4, () =>
    list(int(1, 2), (n) => {
      const always = int(0, needs.length - 1);
      const spaces = needs.map((_, index) => (index === always || chance(0.7) ? pick([1, 1, 2, 0.5, 0.1]) : 0));
      const peak = total(needs.map((one, index) => one.peak * spaces[index]));
      return {
        name: `store ${n + 1}`,
        capacity: series(() => 2 + near(peak, 1, 2)),
        space: Object.fromEntries(problem.ingredients.map(({ name }, index) => [name, spaces[index] || undefined])),
      };
    }),
  );
}

function addImportTerms({ int, pick, chance, list, series, sometimes, has, size, horizon }, problem) {
  const { suppliers = [], ingredients } = problem;
  if (has("currencies")) {
    problem.currency = "EUR";
    problem.exchangeRates = { USD: series(() => int(16, 22) / 20), GBP: series(() => int(8, 12) / 8) };
    for (const supplier of suppliers) supplier.currency = pick(["USD", "USD", "GBP", "EUR", undefined]);
  }
  for (const offer of has("extras") ? offersOf(problem) : [])
    offer.extraCost = sometimes(0.6, () => series(() => int(0, 6) / 4));
  if (has("vehicles") || has("sizes")) {
    for (const [index, one] of ingredients.entries()) {
      const measure = (sizes) => sometimes(index === 0 ? 1 : 0.85, () => pick(sizes));
      one.size = { kg: measure([1, 1, 2, 0.5, 0.3, 0]), m3: measure([0.1, 0.2, 0.35]) };
    }
  }
  const loadOf = (measures, low, high) =>
    Object.fromEntries(measures.map((measure) => [measure, int(low * size, high * size) / (measure === "kg" ? 1 : 5)]));
  const someMeasures = () => pick([["kg"], ["kg"], ["m3"], ["kg", "m3"]]);
  for (const supplier of suppliers) {
    const measures = has("vehicles") && chance(0.75) ? someMeasures() : undefined;
    const vehicle = (n) => ({
      name: ["pallet", "van", "truck"][n],
      cost: series(() => int(0, (n + 1) * 2 * size)),
      capacity: loadOf(measures, n + 0.5, 2 * n + 2),
    });
    supplier.vehicles = measures && list(pick([1, 2, 2, 3]), vehicle);
    if (has("sizes")) supplier.minimumOrderSize = sometimes(0.6, () => loadOf(someMeasures(), 0, 2));
  }
  for (const offer of has("contracts") ? offersOf(problem) : []) {
    const min = sometimes(0.5, () => int(0, (size * horizon * 3) / 2) / 2);
    offer.contract = sometimes(0.5, () => ({
      min,
      max: sometimes(0.6, () => (min ?? 0) + int(0, 2 * size * horizon) / 2),
    }));
  }
}

function addOverflow({ int, chance, series }, { stores = [] }) {
  for (const store of stores.filter(() => chance(0.7))) {
    store.overflowCost = series(() => int(0, 12) / 4);
    if (chance(0.6)) store.capacity = Math.floor([store.capacity].flat()[0] / 2);
  }
}

/** With shelves that are empty, owed or too full. */
function addExpectedCost({ int, chance, series, size }, problem) {
  problem.uncertainty = "expected-cost";
  for (const forecast of [problem, ...problem.ingredients, ...(problem.products ?? [])]) {
    if (forecast.demand && chance(0.7)) forecast.demandDeviation = series(() => int(0, 3 * size) / 4);
  }
  for (const ingredient of problem.ingredients) {
    if (chance(0.35))
      Object.assign(ingredient, { backorderCost: undefined, lostSaleCost: series(() => int(0, 20) / 2) });
    else if (chance(0.3)) ingredient.backorderCost = series(() => int(0, 20) / 2);
    if (chance(0.3)) ingredient.initialStock = int(-size, 5 * size);
  }
}

function addFirmOrders({ int, chance }, problem) {
  const written = offersOf(problem);
  for (const [n, { pack = 0.5, periods }] of termsOf(problem)
    .ingredients.flatMap(({ offers }) => offers)
    .entries()) {
    if (!chance(0.15)) continue;
    written[n].firmOrders = periods.map(({ breaks, capacity }) => {
      if (chance(0.65)) return null;
      const quantity = pack * (Math.max(1, Math.ceil(breaks[int(0, breaks.length - 1)].from / pack)) + int(0, 2));
      return quantity <= capacity && chance(0.65) ? quantity : 0;
    });
  }
}
