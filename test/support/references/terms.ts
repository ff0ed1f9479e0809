// A problem's terms by period, read straight from the JSON, with every default and shorthand spelled out.
import { blendsOf, unitsOf, usualParts } from "./blends.ts";
import { addExpectedCost, stakesOf } from "./expected.ts";

export const valueAt = (series, period, otherwise) => (Array.isArray(series) ? series[period] : (series ?? otherwise));

export const horizonOf = (problem) =>
  [problem, ...problem.ingredients, ...(problem.products ?? [])].find(({ demand }) => demand).demand.length;

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

export const PERIOD_DAYS = { day: 1, week: 7, month: 365 / 12 };

const byPeriod = (problem, make) => Array.from({ length: horizonOf(problem) }, (_, period) => make(period));
const daysIn = (problem) => PERIOD_DAYS[problem.calendar.period];
const wholeAbove = (value) => Math.max(0, Math.ceil(value - 1e-9));
const supplierNamed = (problem, name) => problem.suppliers?.find((supplier) => supplier.name === name) ?? {};

/** Whether terms on whole orders or shared limits tie the ingredients together. */
export const isLinked = ({ budget, stores, suppliers = [] }) =>
  [
    budget,
    stores,
    ...suppliers.flatMap((one) => [
      one.minimumOrderValue,
      one.freight,
      one.orderDiscounts,
      one.vehicles,
      one.minimumOrderSize,
    ]),
  ].some((term) => term !== undefined);

export const hasContracts = ({ ingredients }) =>
  ingredients.some((one) => (one.offers ?? [one]).some(({ contract }) => contract));

function rateOf(problem, name, period) {
  const { currency = problem.currency } = supplierNamed(problem, name);
  return currency === problem.currency ? 1 : valueAt(problem.exchangeRates[currency], period);
}

/** Undefined where quantities are continuous. */
export const packOf = (problem, ingredient, offer) =>
  offer.orderMultiple ?? (ingredient.offers || isLinked(problem) ? 1 : undefined);

export function leadTimeOf(problem, offer) {
  for (const { leadTime, leadTimeDays } of [offer, supplierNamed(problem, offer.supplier)]) {
    if (leadTime !== undefined) return leadTime;
    if (leadTimeDays !== undefined) return wholeAbove(leadTimeDays / daysIn(problem));
  }
  return 0;
}

/** The standard normal quantile: Newton's method on the area under the density, by Simpson's rule. */
function normalQuantile(probability) {
  const density = (x) => Math.exp(-(x ** 2) / 2) / Math.sqrt(2 * Math.PI);
  let [z, area] = [0, 0.5];
  for (let round = 0; round < 60 && probability - area > 1e-15; round++) {
    const width = (probability - area) / density(z) / 500;
    for (let strip = 0; strip < 500; strip++, z += width)
      area += (width / 6) * (density(z) + 4 * density(z + width / 2) + density(z + width));
  }
  return z;
}

/** Each forecast that draws on an ingredient, with the units that one unit of it takes by `partsOf`, or else by recipes. */
function forecastsFor(problem, ingredient, partsOf?) {
  const unitsIn = unitsOf(problem, ingredient.name, partsOf);
  return [
    { forecast: problem, units: ingredient.ratio ?? (ingredient.demand || problem.products ? 0 : 1) },
    { forecast: ingredient, units: 1 },
    ...(problem.products ?? []).map((forecast) => ({ forecast, units: unitsIn(forecast.name) })),
  ];
}

function offerTerms(problem, ingredient, offer) {
  const {
    closed,
    orderingCost = problem.orderingCost,
    orderDiscounts = [],
    minimumOrderSize = {},
  } = supplierNamed(problem, offer.supplier);
  const sharing = problem.ingredients
    .flatMap((one) => one.offers ?? [one])
    .filter((one) => one.supplier === offer.supplier);
  const leadTime = leadTimeOf(problem, offer);
  const horizon = horizonOf(problem);
  const periods = byPeriod(problem, (period) => {
    const sorted = offer.priceBreaks
      .map(({ minQuantity, unitPrice }) => ({
        from: valueAt(minQuantity, period),
        price: valueAt(unitPrice, period) * rateOf(problem, offer.supplier, period),
      }))
      .sort((a, b) => a.from - b.from);
    const breaks = sorted.filter(({ from }, n) => from !== sorted[n + 1]?.from);
    const isOpen = period + leadTime < horizon && !closed?.[period];
    return {
      breaks,
      capacity: isOpen ? valueAt(offer.capacity, period, Infinity) : 0,
      lineCost: valueAt(offer.lineCost, period, 0),
      extra: valueAt(offer.extraCost, period, 0),
      orderShare: valueAt(orderingCost, period, 0) / sharing.length,
      paid: 1 - Math.max(0, ...orderDiscounts.map(({ rate }) => rate)),
      firm: offer.firmOrders?.[period] ?? undefined,
      /** For a quantity at or above the minimum order. */
      price(quantity) {
        const reached = breaks.filter(({ from }) => from <= quantity);
        if (offer.discount !== "incremental") return quantity * reached.at(-1).price;
        return total(
          reached.map(({ from, price }, n) => price * ((reached[n + 1]?.from ?? quantity) - (n ? from : 0))),
        );
      },
    };
  });
  const { min = 0, max = Infinity } = offer.contract ?? {};
  const size = ingredient.size ?? {};
  const forSizes = Object.entries(minimumOrderSize).map(([measure, least]) => least / (size[measure] || Infinity));
  return {
    supplier: offer.supplier,
    pack: packOf(problem, ingredient, offer),
    leadTime,
    periods,
    size,
    contract: { min, max },
    /** On its own, a line of this quantity meets the contract, and does all that it can for its order's size. */
    enough: Math.max(min, ...forSizes),
  };
}

export const isExpected = ({ uncertainty }) => uncertainty === "expected-cost";

function safetyStocks(problem, ingredient, variances, offers) {
  const z = isExpected(problem) ? 0 : normalQuantile(ingredient.serviceLevel ?? problem.serviceLevel ?? 0.5);
  const exposed = Math.max(...offers.map(({ leadTime }) => leadTime));
  return byPeriod(problem, (period) => {
    const deviation = Math.sqrt(total(variances.slice(Math.max(0, period - exposed), period + 1)));
    return Math.max(valueAt(ingredient.safetyStock, period, 0), wholeAbove(z * deviation));
  });
}

function holdingAtRate(problem, { unitValue }, offers) {
  const value = unitValue ?? Math.min(...offers.map(({ periods }) => periods[0].breaks[0].price));
  return problem.holdingRate * value * (daysIn(problem) / 365);
}

function shelfLifeOf(problem, { shelfLife = Infinity, shelfLifeDays }) {
  return shelfLifeDays === undefined ? shelfLife : Math.floor(shelfLifeDays / daysIn(problem) + 1e-9);
}

function firstArrival({ periods, leadTime }) {
  const first = periods.findIndex(({ capacity }) => capacity > 0);
  return first < 0 ? Infinity : first + leadTime;
}

/** An ingredient's offers, and the rules on its stock in each period. It may be given `floors` for where it may be short. */
export function ingredientTerms(problem, ingredient) {
  const offers = (ingredient.offers ?? [ingredient]).map((offer) => offerTerms(problem, ingredient, offer));
  const forecasts = forecastsFor(problem, ingredient);
  const fixedUses = byPeriod(problem, (period) =>
    total(forecasts.map(({ forecast, units }) => units * valueAt(forecast.demand, period, 0))),
  );
  const places = blendsOf(problem, fixedUses.length).flatMap(({ needs, options }, blend) =>
    options.flatMap(({ name, least, most }, option) =>
      name === ingredient.name ? { blend, option, needs, least, most } : [],
    ),
  );
  const [leastUses, uses] = ["least", "most"].map((share) =>
    fixedUses.map((use, period) => use + total(places.map((place) => place[share] * place.needs[period]))),
  );
  const usually = forecastsFor(problem, ingredient, usualParts);
  const variances = byPeriod(problem, (period) =>
    total(usually.map(({ forecast, units }) => (units * valueAt(forecast.demandDeviation, period, 0)) ** 2)),
  );
  const safeties = safetyStocks(problem, ingredient, variances, offers);
  const holdings = byPeriod(
    problem,
    (period) => valueAt(ingredient.holdingCost, period) ?? holdingAtRate(problem, ingredient, offers),
  );
  // Under expected cost, an option has no early periods.
  const first = places.length > 0 ? 0 : Math.min(uses.length, ...offers.map(firstArrival));
  const life = Math.max(1, shelfLifeOf(problem, ingredient));
  const stakes =
    isExpected(problem) && stakesOf(problem, ingredient, offers, { uses, variances, safeties, holdings, first, life });
  const excusedBefore = problem.allowEarlyShortage ? Math.min(...offers.map(firstArrival)) : 0;
  const heldShare = problem.holdingBasis === "ending" ? 0 : 0.5;
  const periods = uses.map((use, period) => {
    const here = (field, otherwise) => valueAt(ingredient[field], period, otherwise);
    const safety = safeties[period];
    const mayBeShort = period < excusedBefore || (ingredient.backorderCost !== undefined && period < uses.length - 1);
    const buffer = stakes?.[period]?.buffer ?? 0;
    return {
      /** With blends at their greatest shares of it, at their least, at their usual ones, and without them. */
      use,
      leastUse: leastUses[period],
      usualUse: total(usually.map(({ forecast, units }) => units * (forecast.demand?.[period] ?? 0))),
      fixedUse: fixedUses[period],
      variance: variances[period],
      safety,
      /** The least ending stock. */
      floor: stakes || mayBeShort ? (ingredient.floors?.[period] ?? -Infinity) : safety,
      /** The least stock that is carried on. */
      empty: -Infinity,
      /** Stock above this, just after arrivals, is waste. */
      keeps:
        period + life <= uses.length
          ? Math.max(total(uses.slice(period, period + life)), use + safety + buffer)
          : Infinity,
      receipts: here("scheduledReceipts", 0),
      storage: here("storageLimit", Infinity),
      backorder: here("backorderCost", 0),
      holding: holdings[period],
      heldUse: heldShare * fixedUses[period],
      heldShare,
    };
  });
  const terms = { initialStock: ingredient.initialStock ?? 0, offers, periods, first, places };
  if (stakes) addExpectedCost(terms, ingredient, stakes, first, life);
  return terms;
}

/** In each period, the ranges of value in which an order has one fixed cost and one rate. None is below the minimum. */
function supplierTiers(problem, name) {
  const { orderingCost, minimumOrderValue, freight = [], orderDiscounts = [] } = supplierNamed(problem, name);
  return byPeriod(problem, (period) => {
    const rate = rateOf(problem, name, period);
    const minimum = valueAt(minimumOrderValue, period, 0);
    const starts = new Set(
      [{ minValue: 0 }, ...freight, ...orderDiscounts].map((one) => Math.max(minimum, one.minValue)),
    );
    return [...starts]
      .sort((a, b) => a - b)
      .map((from) => {
        const highest = (tiers) =>
          tiers.filter((one) => one.minValue <= from).sort((a, b) => b.minValue - a.minValue)[0];
        const fixed = valueAt(orderingCost ?? problem.orderingCost, period, 0) + rate * (highest(freight)?.cost ?? 0);
        return { from: rate * from, fixed, paid: 1 - (highest(orderDiscounts)?.rate ?? 0) };
      });
  });
}

function shipping(problem, name) {
  const { vehicles = [], minimumOrderSize = {} } = supplierNamed(problem, name);
  return byPeriod(problem, (period) => ({
    least: Object.entries(minimumOrderSize),
    measures: Object.keys(vehicles[0]?.capacity ?? {}),
    vehicles: vehicles.map(({ cost, capacity }) => ({
      cost: valueAt(cost, period) * rateOf(problem, name, period),
      capacity,
    })),
  }));
}

/** The whole problem. `tiers` maps each supplier's name, undefined for the unnamed one, to its tiers by period, and `shipping` to its terms on size. */
export function termsOf(problem) {
  const ingredients = problem.ingredients.map((ingredient) => ingredientTerms(problem, ingredient));
  const names = new Set(ingredients.flatMap(({ offers }) => offers.map(({ supplier }) => supplier)));
  return {
    ingredients,
    blends: blendsOf(problem, horizonOf(problem)),
    tiers: new Map([...names].map((name) => [name, supplierTiers(problem, name)])),
    shipping: new Map([...names].map((name) => [name, shipping(problem, name)])),
    budgets: byPeriod(problem, (period) => valueAt(problem.budget, period, Infinity)),
    stores: (problem.stores ?? []).flatMap(({ name, capacity, overflowCost, space }) => {
      const spaces = problem.ingredients.map((one) => (Object.hasOwn(space, one.name) ? space[one.name] : 0));
      const unaided = (period) =>
        total(spaces.map((each, j) => each * Math.max(0, ingredients[j].periods[period].unaided ?? 0)));
      if (overflowCost === undefined)
        return {
          name,
          spaces,
          capacities: byPeriod(problem, (period) => Math.max(valueAt(capacity, period), unaided(period))),
        };
      const deviation = (period) =>
        Math.hypot(
          ...spaces.map((each, j) => each * Math.sqrt(ingredients[j].periods[period - 1]?.stockVariance ?? 0)),
        );
      // Under expected cost, one for each case of its fill.
      return (
        isExpected(problem)
          ? [
              [-0.8, 0.5],
              [0.46, 0.34],
              [1.53, 0.16],
            ]
          : [[0, 1]]
      ).map(([error, chance]) => ({
        name,
        spaces,
        capacities: byPeriod(problem, (period) => Math.max(0, valueAt(capacity, period) - error * deviation(period))),
        overflowCosts: byPeriod(problem, (period) => chance * valueAt(overflowCost, period)),
      }));
    }),
  };
}
