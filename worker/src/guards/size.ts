// How large a problem is, read off the raw request: nothing here trusts its shape.
import type { Problem } from "@lotwise/shared";
import { plannedPeriods } from "@lotwise/shared/internals";
import { largest, sum } from "@lotwise/shared/text";

export const fields = (value: unknown): Record<string, unknown> => Object(value);
export const entries = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

const BREAKS_IN_A_CELL = 6;
/** What a further offer, a supplier's tier or a product counts for beside an ingredient or a supplier. */
const PARTS_IN_A_CELL = 4;
/** An ingredient's place in a store is one number a period. */
const PLACES_IN_A_CELL = 20;

const LISTS = ["ingredients", "suppliers", "stores", "products"];
const BEAR_ON_SIZE =
  "name demand history offers priceBreaks capacity lineCost supplier freight orderDiscounts vehicles minimumOrderSize currency recipe blend".split(
    " ",
  );

export const keyCount = (value: unknown) =>
  typeof value === "object" && value !== null ? Object.keys(value).length : 0;

/** An ingredient without `offers` is its own one offer. */
export function offersIn(ingredient: unknown): unknown[] {
  const offers = entries(fields(ingredient).offers);
  return offers.length > 0 ? offers : [ingredient];
}

function demandOwnersIn(problem: unknown): Record<string, unknown>[] {
  const { ingredients, products } = fields(problem);
  return [problem, ...entries(products), ...entries(ingredients)].map(fields);
}

export function horizonIn(problem: unknown): number {
  const stated = largest(demandOwnersIn(problem).map(({ demand }) => entries(demand).length));
  if (stated > 0) return stated;
  // What is too misshapen to count is refused when it is validated.
  try {
    const periods: unknown = plannedPeriods(problem as Problem);
    return typeof periods === "number" && periods > 0 ? periods : 0;
  } catch {
    return 0;
  }
}

export function historyValuesIn(problem: unknown): number {
  return sum(demandOwnersIn(problem).map(({ history }) => entries(history).length));
}

export function isForExpectedCost(problem: unknown, scenario?: unknown): boolean {
  const uncertainty = fields(scenario).uncertainty ?? fields(problem).uncertainty;
  if (uncertainty !== undefined) return uncertainty === "expected-cost";
  return demandOwnersIn(problem).some(({ history }) => history !== undefined);
}

/** Whether the scenario is forecast by itself. */
export function changesAForecast(scenario: unknown): boolean {
  return demandOwnersIn(scenario).some(
    ({ history, demand }) => history !== undefined || entries(demand).includes(null),
  );
}

/** Those that are listed, and those that the offers imply. */
export function supplierCount(problem: unknown): number {
  const { ingredients, suppliers } = fields(problem);
  const named = entries(ingredients).flatMap((one) => offersIn(one).flatMap((offer) => fields(offer).supplier ?? []));
  return Math.max(entries(suppliers).length, new Set(named).size);
}

function changesByPeriod(offer: unknown): boolean {
  const { priceBreaks, capacity, lineCost } = fields(offer);
  const inBreaks = entries(priceBreaks).flatMap((one) => [fields(one).minQuantity, fields(one).unitPrice]);
  return [capacity, lineCost, ...inBreaks].some(Array.isArray);
}

/** Each is a row or a count in every period. */
function sizeTermCount(supplier: unknown): number {
  const { vehicles, minimumOrderSize } = fields(supplier);
  return entries(vehicles).length + keyCount(fields(entries(vehicles)[0]).capacity) + keyCount(minimumOrderSize);
}

const tierCount = (supplier: unknown) =>
  entries(fields(supplier).freight).length + entries(fields(supplier).orderDiscounts).length;

/** The search prices each break under each tier that its order might reach. */
export function tierChoicesIn(problem: unknown, horizon: number): number {
  const { ingredients, suppliers } = fields(problem);
  const tiers = new Map(entries(suppliers).map((one) => [fields(one).name, tierCount(one)]));
  const offers = entries(ingredients).flatMap(offersIn).map(fields);
  return horizon * sum(offers.map((one) => entries(one.priceBreaks).length * (tiers.get(one.supplier) ?? 0)));
}

export function offerPeriodsIn(problem: unknown, horizon: number): number {
  const changes = changesIn(problem);
  const offers = entries(fields(problem).ingredients).flatMap(offersIn);
  return horizon * sum(offers.map((offer) => (changes(offer) ? entries(fields(offer).priceBreaks).length : 1)));
}

/** Whether an offer's terms change by period, as they do with its exchange rate. */
function changesIn(problem: unknown): (offer: unknown) => boolean {
  const rates = fields(fields(problem).exchangeRates);
  const suppliers = entries(fields(problem).suppliers).map(fields);
  const floating = new Set(
    suppliers.flatMap(({ name, currency }) => (Array.isArray(rates[String(currency)]) ? [name] : [])),
  );
  return (offer) => changesByPeriod(offer) || floating.has(fields(offer).supplier);
}

const CELLS_FOR_AN_OPTION = 4;

/** Each option has a further line and stage in each period, and a load for each limit on a quality. */
function blendWeight(product: unknown): number {
  const { options, qualities } = fields(fields(product).blend);
  return keyCount(options) * (CELLS_FOR_AN_OPTION + keyCount(qualities));
}

export function cellsIn(problem: unknown, horizon: number): number {
  const [ingredients, suppliers, stores, products] = LISTS.map((key) => entries(fields(problem)[key]));
  const changes = changesIn(problem);
  const weightOf = (offer: unknown, place: number) => {
    const forBreaks = entries(fields(offer).priceBreaks).length / BREAKS_IN_A_CELL;
    const weight = Math.max(1, forBreaks) / (place === 0 ? 1 : PARTS_IN_A_CELL);
    // Steady terms are held once for all periods.
    return changes(offer) ? Math.max(weight, forBreaks) : weight;
  };
  const offers = ingredients.flatMap((one) => offersIn(one).map(weightOf));
  const tiers = suppliers.map(tierCount);
  const parts = sum(tiers) + products.length;
  const inStores = stores.length * (1 + ingredients.length / PLACES_IN_A_CELL);
  // Through a sub-assembly, a few lines of recipe can put every ingredient into every product, and a result lists each.
  const contents = (products.length * ingredients.length) / PARTS_IN_A_CELL;
  return Math.ceil(
    horizon *
      (sum(offers) +
        supplierCount(problem) +
        sum(suppliers.map(sizeTermCount)) +
        parts / PARTS_IN_A_CELL +
        inStores +
        sum(products.map(blendWeight))) +
      contents,
  );
}

/** The problem with a scenario's changes, as far as they bear on its size. */
export function inScenario(problem: unknown, scenario: unknown): unknown {
  const lists = LISTS.map((key) => {
    const byName = new Map<unknown, object>();
    for (const one of [...entries(fields(problem)[key]), ...entries(fields(scenario)[key])]) {
      const { name } = fields(one);
      const stated = BEAR_ON_SIZE.map((field) => [field, fields(one)[field]]);
      byName.set(name, {
        ...byName.get(name),
        ...Object.fromEntries(stated.filter(([, value]) => value !== undefined)),
      });
    }
    return [key, [...byName.values()]];
  });
  const { demand = fields(problem).demand, history = fields(problem).history } = fields(scenario);
  const exchangeRates = { ...fields(fields(problem).exchangeRates), ...fields(fields(scenario).exchangeRates) };
  return { demand, history, exchangeRates, ...Object.fromEntries(lists) };
}

/** About as many characters as the value takes in JSON, without making that text. Wide text takes twice the memory. */
export function lengthAsJson(value: unknown): number {
  if (typeof value === "string") return value.length * (/[^ -\u00ff]/.test(value) ? 2 : 1) + 3;
  if (typeof value !== "object" || value === null) return String(value).length + 1;
  let length = 2;
  if (Array.isArray(value)) for (const inner of value) length += lengthAsJson(inner);
  else for (const key in value) length += key.length + 3 + lengthAsJson(fields(value)[key]);
  return length;
}

/** Measured by `npm run limits`, and rounded up. */
const MEGABYTES = { toStart: 3, perCell: 0.0008, perExpectedCostCell: 0.001, perUnitOfWork: 1, mostForWork: 30 };

/** About the most memory that a solve takes. The search's tree grows with the work. */
export function megabytesToSolve(cells: number, isExpected: boolean, workLimit: number): number {
  const { toStart, perCell, perExpectedCostCell, perUnitOfWork, mostForWork } = MEGABYTES;
  return (
    toStart + cells * (isExpected ? perExpectedCostCell : perCell) + Math.min(mostForWork, perUnitOfWork * workLimit)
  );
}

export const megabytesFor = (problem: unknown, workLimit: number) =>
  megabytesToSolve(cellsIn(problem, horizonIn(problem)), isForExpectedCost(problem), workLimit);
