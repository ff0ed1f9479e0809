// Larger problems with several suppliers, in numbers like a real buyer's.
import { rounded, seeded } from "../random.ts";
import { total } from "../references/terms.ts";

export const FAMILIES = ["sourcing", "flat", "orderValue", "limited", "importing"];

const twoDigits = (value) => Number(value.toPrecision(2));

/**
 * `sourcing` has up to three offers an ingredient, with packs, breaks and lead times. `orderValue` adds minimums,
 * freight and order discounts, and `limited` adds stores to those, with a budget half of the time.
 * `importing` adds currencies, duty, vehicles, minimum sizes and contracts to `sourcing`.
 * In `flat` every supplier sells everything, each at one price.
 */
export function sourcingLike(seed, shape, family = "sourcing") {
  if (!FAMILIES.includes(family)) throw new Error(`The families are ${FAMILIES.join(", ")}.`);
  const random = seeded(seed);
  const between = (low, high) => low + (high - low) * random.next();
  const draw = { ...random, between, spread: (low, high) => low * (high / low) ** random.next() };
  const problem = family === "flat" ? flat(draw, shape) : sourcing(draw, shape);
  if (family === "orderValue" || family === "limited") addOrderTerms(draw, problem);
  if (family === "importing") addImportTerms(draw, problem);
  if (family === "limited") addLimits(draw, problem);
  return JSON.parse(JSON.stringify(problem));
}

function flat({ int, list }, [ingredients, suppliers, periods]) {
  const sellers = list(suppliers, (n) => ({ name: `s${n + 1}`, orderingCost: int(1000, 2000) }));
  return {
    holdingBasis: "ending",
    suppliers: sellers,
    ingredients: list(ingredients, (n) => ({
      name: `i${n + 1}`,
      demand: list(periods, () => int(1, 200)),
      holdingCost: int(1, 5),
      offers: sellers.map(({ name }) => ({
        supplier: name,
        priceBreaks: [{ minQuantity: 1, unitPrice: int(20, 50) }],
      })),
    })),
  };
}

function offerFrom({ int, pick, chance, list, between }, supplier, use, usualPrice) {
  const pack = pick([1, 1, 5, 10, 12, 20, 25, 50].filter((size) => size <= use / 2));
  const packed = (quantity) => pack * Math.ceil(quantity / pack);
  let [from, price] = [use * between(0.3, 0.6), usualPrice * between(0.95, 1.05)];
  return {
    supplier: supplier.name,
    orderMultiple: pack,
    priceBreaks: list(int(2, 4), (n) => {
      if (n > 0) [from, price] = [from * between(2.2, 3.4), price * between(0.95, 0.985)];
      return { minQuantity: n === 0 ? pack : packed(from), unitPrice: rounded(price, 2) };
    }),
    capacity: chance(0.25) ? packed(use * between(3, 8)) : undefined,
    leadTime: chance(0.15) ? int(0, 3) : undefined,
  };
}

function sourcing(draw, [ingredients, suppliers, periods]) {
  const { int, pick, chance, list, shuffled, between, spread } = draw;
  const sellers = list(suppliers, (n) => ({
    name: `s${n + 1}`,
    orderingCost: 10 * int(6, 22),
    leadTime: pick([0, 0, 1, 2]),
  }));
  return {
    suppliers: sellers,
    ingredients: list(ingredients, (n) => {
      const use = spread(20, 800);
      const price = spread(300, 1600) / use;
      const [swing, phase] = [between(0, 0.3), between(0, 2 * Math.PI)];
      const demand = list(periods, (t) => Math.round(use * (1 + swing * Math.sin(phase + t / 2)) * between(0.8, 1.2)));
      const chosen = shuffled(sellers).slice(0, pick([1, 2, 2, 3, 3]));
      const offers = chosen.map((supplier) => offerFrom(draw, supplier, use, price));
      const wait = Math.min(...offers.map(({ leadTime }, index) => leadTime ?? chosen[index].leadTime));
      const safetyStock = chance(0.3) ? Math.round(use * between(0.2, 0.5)) : undefined;
      return {
        name: `i${n + 1}`,
        demand,
        holdingCost: twoDigits(price * between(0.007, 0.02)),
        initialStock: Math.max(total(demand.slice(0, wait)), Math.round(use * between(2, 3.5))) + (safetyStock ?? 0),
        safetyStock,
        offers,
      };
    }),
  };
}

const meanUse = ({ demand }) => total(demand) / demand.length;
const meanSpend = (ingredient) => meanUse(ingredient) * ingredient.offers[0].priceBreaks[0].unitPrice;

function addOrderTerms({ int, pick, chance, between }, { suppliers, ingredients }) {
  for (const supplier of suppliers) {
    const sold = ingredients.filter(({ offers }) => offers.some((offer) => offer.supplier === supplier.name));
    const usual = 100 + total(sold.map((ingredient) => meanSpend(ingredient) / ingredient.offers.length));
    const near = (low, high) => twoDigits(usual * between(low, high));
    supplier.orderingCost = Math.round(supplier.orderingCost / 3);
    if (chance(0.7)) supplier.minimumOrderValue = near(1, 2);
    if (chance(0.7)) {
      supplier.freight = [
        { minValue: 0, cost: 10 * int(6, 18) },
        { minValue: near(2.5, 4.5), cost: 0 },
      ];
    }
    if (chance(0.4)) supplier.orderDiscounts = [{ minValue: near(3.5, 6), rate: pick([0.02, 0.03]) }];
  }
}

/** Freight comes to 4 to 12% of the goods. A container holds up to five weeks of what its supplier sells. */
function addImportTerms({ pick, chance, between }, problem) {
  const { suppliers, ingredients } = problem;
  let rate = 0.92;
  const rates = ingredients[0].demand.map(() => {
    rate *= between(0.995, 1.007);
    return rounded(rate, 3);
  });
  Object.assign(problem, { currency: "EUR", exchangeRates: { USD: rates } });
  for (const one of ingredients) {
    const kg = twoDigits(between(0.1, 0.6) * one.offers[0].priceBreaks[0].unitPrice);
    one.size = { kg, m3: twoDigits(kg * between(0.001, 0.005)) };
    for (const [n, offer] of one.offers.entries()) {
      const share = twoDigits(total(one.demand) * between(0.2, 0.5));
      if (one.offers.length > 1 && n === 0 && chance(0.3))
        offer.contract = chance(0.5) ? { min: share } : { max: share };
      // The others must do where a contract runs out.
      if (n > 0 && one.offers[0].contract) Object.assign(offer, { capacity: undefined, leadTime: 0 });
    }
  }
  for (const supplier of suppliers) {
    const sold = ingredients.filter(({ offers }) => offers.some((offer) => offer.supplier === supplier.name));
    const weekly = (of) => 1 + total(sold.map((one) => of(one) / one.offers.length));
    const [spend, kg] = [weekly(meanSpend), weekly((one) => meanUse(one) * one.size.kg)];
    const [weeks, freight] = [between(1, 5), between(0.04, 0.12)];
    const vehicle = (name, share, dearer, perKg?) => ({
      name,
      cost: twoDigits(spend * weeks * share * freight * dearer),
      capacity: { kg: twoDigits(kg * weeks * share), m3: perKg && twoDigits(kg * weeks * share * perKg) },
    });
    supplier.vehicles = pick([
      [vehicle("Truck", 1, 1)],
      [vehicle("Pallet", 1 / 12, 1.8), vehicle("Truck", 1, 1)],
      [vehicle("20 ft", 0.6, 1.25, 0.0022), vehicle("40 ft", 1, 1, 0.003)],
      undefined,
    ]);
    if (!supplier.vehicles) supplier.minimumOrderSize = { kg: twoDigits(kg * weeks) };
    if (chance(0.5)) continue;
    supplier.currency = "USD";
    for (const offer of sold.flatMap(({ offers }) => offers))
      if (offer.supplier === supplier.name) offer.extraCost = rounded(0.05 * offer.priceBreaks[0].unitPrice, 3);
  }
}

function addLimits({ chance, between }, problem) {
  const { ingredients } = problem;
  const isCold = ingredients.map((_, index) => index > 0 && chance(0.25));
  problem.stores = ["Dry", "Cold"].flatMap((name) => {
    const kept = ingredients.filter((_, index) => isCold[index] === (name === "Cold"));
    const spaces = kept.map((ingredient) => twoDigits(between(0.4, 1.2) / meanUse(ingredient)));
    const filled = (quantityOf) => total(kept.map((ingredient, index) => spaces[index] * quantityOf(ingredient)));
    const capacity = Math.ceil(
      Math.max(
        filled((one) => one.initialStock),
        filled(meanUse) * between(3.5, 4.5),
      ),
    );
    const space = Object.fromEntries(kept.map((ingredient, index) => [ingredient.name, spaces[index]]));
    return kept.length > 0 ? [{ name, capacity, space }] : [];
  });
  if (chance(0.5)) problem.budget = twoDigits(total(ingredients.map(meanSpend)) * between(2, 3));
}

/** The same firm with its demand as its past, to be planned for as long again. A long horizon is one of days. */
export function asHistory(problem) {
  const horizon = problem.ingredients[0].demand.length;
  const ingredients = problem.ingredients.map(({ demand, safetyStock: _, ...rest }) => ({ ...rest, history: demand }));
  return {
    ...problem,
    ingredients,
    horizon,
    calendar: { start: "2027-01-04", period: horizon > 100 ? "day" : "week" },
  };
}

/** A mill with a third as many blends as ingredients. Each has up to five options, and every other one limits on two qualities. */
export function blendingLike(seed, [count, suppliers, periods]) {
  const { int, chance, list, shuffled, next } = seeded(~seed);
  const between = (low, high) => low + (high - low) * next();
  const problem = sourcingLike(seed, [count, suppliers, periods], seed % 2 ? "sourcing" : "orderValue");
  const { ingredients } = problem;
  const order = shuffled([...ingredients.keys()]);
  const uses = ingredients.map(() => 0);
  for (const one of ingredients) one.qualities = { protein: int(8, 40), fibre: int(2, 12) };
  problem.products = list(Math.ceil(count / 3), (b) => {
    const places = [...new Set([...order.slice(3 * b, 3 * b + 3), ...shuffled(order).slice(0, 2)])];
    const size = between(500, 1500);
    for (const index of places) uses[index] += size / places.length;
    const mean = (quality) => total(places.map((index) => ingredients[index].qualities[quality])) / places.length;
    const limits = () => ({ min: chance(0.3) ? 0.1 : undefined, max: chance(0.5) ? 0.6 : undefined });
    return {
      name: `b${b + 1}`,
      demand: list(periods, () => Math.round(size * between(0.8, 1.2))),
      blend: {
        options: Object.fromEntries(places.map((index) => [ingredients[index].name, limits()])),
        qualities:
          b % 2
            ? undefined
            : { protein: { min: Math.floor(mean("protein")) }, fibre: { max: Math.ceil(mean("fibre")) } },
      },
    };
  });
  // Each is brought to about one price, with its breaks and stock in proportion to an equal share of its blends.
  problem.ingredients = ingredients.map(({ demand, safetyStock: _, ...one }, index) => {
    const [times, dearer] = [
      uses[index] / meanUse({ demand }),
      between(2.4, 3.2) / one.offers[0].priceBreaks[0].unitPrice,
    ];
    const offers = one.offers.map(({ orderMultiple: pack, capacity, priceBreaks, ...offer }) => ({
      ...offer,
      orderMultiple: pack,
      capacity: capacity && pack * Math.ceil((times * capacity) / pack),
      priceBreaks: priceBreaks.map(({ minQuantity, unitPrice }, n) => ({
        minQuantity: n === 0 ? pack : pack * (n + Math.ceil((times * minQuantity) / pack)),
        unitPrice: rounded(dearer * unitPrice, 2),
      })),
    }));
    return {
      ...one,
      offers,
      holdingCost: twoDigits(dearer * one.holdingCost),
      initialStock: Math.round(1.3 * times * one.initialStock),
    };
  });
  return JSON.parse(JSON.stringify(problem));
}
