// The checker's own reading of a problem. It repeats on purpose what `problem/terms` does for the solvers:
// a slip in either then shows as a disagreement, and never as a wrong cost that both accept.
import { dateAfter } from "../base/dates.ts";
import { normalQuantile } from "../base/normal.ts";
import { filled, largest, sum } from "../base/numbers.ts";
import type { AnyOffer, Ingredient, Problem, Series, Supplier } from "../problem/schemas/problem.ts";
import { explode } from "./recipes.ts";

export interface Source {
  readonly offer: AnyOffer;
  readonly supplier: Supplier | undefined;
  readonly pack: number | undefined;
  readonly leadTime: number;
  /** What one unit of the offer's money is in the problem's. */
  readonly rate: Series;
}

export interface Stocked {
  readonly ingredient: Ingredient;
  readonly sources: readonly Source[];
  /** With blends, the most that they could take. */
  readonly use: readonly number[];
  /** By period: what blends leave of `use`, the most that they could leave, and the use at the usual recipes. */
  readonly blended?: {
    readonly left: readonly number[];
    readonly mostLeft: readonly number[];
    readonly usualUse: readonly number[];
  };
  readonly safetyStock: readonly number[];
  readonly holdingCost: Series;
  /** By period: the variance of its use. Empty where nothing needs it. */
  readonly variances: readonly number[];
  /** What its use rests on, where any of that was forecast. */
  readonly forecastBasis: string | undefined;
  /** Periods that it keeps, or Infinity. */
  readonly life: number;
  /** No order can arrive before this period, and so shortages then break no rule. 0 unless they are allowed. */
  readonly excusedUntil: number;
}

export interface Reading {
  readonly problem: Problem;
  readonly labels: readonly string[];
  readonly dates: readonly string[] | undefined;
  readonly suppliers: ReadonlyMap<string | undefined, Supplier>;
  /** By supplier. */
  readonly offerCounts: ReadonlyMap<string | undefined, number>;
  readonly hasSharedTerms: boolean;
  readonly isExpected: boolean;
  readonly stocked: readonly Stocked[];
}

export function valueIn(series: Series | undefined, period: number, otherwise = 0): number {
  return typeof series === "object" ? series[period] : (series ?? otherwise);
}

export function rateAt({ currency, exchangeRates }: Problem, supplier: Supplier | undefined): Series {
  const own = supplier?.currency ?? currency;
  return (own === currency ? undefined : exchangeRates?.[own as string]) ?? 1;
}

export function read(problem: Problem): Reading {
  const { calendar, ingredients, products } = problem;
  const horizon = [problem, ...(products ?? []), ...ingredients].find(({ demand }) => demand)?.demand?.length ?? 0;
  const periods = filled(horizon, 0).map((_, period) => period);
  const days = calendar?.period === "month" ? 365 / 12 : calendar?.period === "week" ? 7 : 1;
  const dates = calendar && periods.map((period) => dateAfter(calendar.start, calendar.period, period));
  const suppliers = new Map(problem.suppliers?.map((one) => [one.name as string | undefined, one]));
  const hasSharedTerms =
    problem.budget !== undefined ||
    problem.stores !== undefined ||
    [...suppliers.values()].some(
      (one) =>
        one.freight ||
        one.orderDiscounts ||
        one.vehicles ||
        one.minimumOrderSize ||
        one.minimumOrderValue !== undefined,
    );
  const leadTimeAt = (owner: AnyOffer | Supplier | undefined) =>
    owner?.leadTimeDays === undefined ? owner?.leadTime : Math.max(0, Math.ceil(owner.leadTimeDays / days - 1e-9));
  const isExpected = problem.uncertainty === "expected-cost";
  const recipes = products && explode(problem, products, horizon);

  const offerCounts = new Map<string | undefined, number>();
  const stocked = ingredients.map((ingredient): Stocked => {
    const sources = (ingredient.offers ?? [ingredient]).map((offer) => {
      const supplier = suppliers.get(offer.supplier);
      offerCounts.set(offer.supplier, (offerCounts.get(offer.supplier) ?? 0) + 1);
      const pack = offer.orderMultiple ?? (hasSharedTerms || offer !== ingredient ? 1 : undefined);
      const leadTime = leadTimeAt(offer) ?? leadTimeAt(supplier) ?? 0;
      return { offer, supplier, pack, leadTime, rate: rateAt(problem, supplier) };
    });
    const ratio = ingredient.ratio ?? (products || ingredient.demand ? 0 : 1);
    const forProducts = recipes?.use.get(ingredient.name);
    const level = ingredient.serviceLevel ?? problem.serviceLevel;
    const variances = (isExpected || level !== undefined ? periods : []).map(
      (t) =>
        (ratio * valueIn(problem.demandDeviation, t)) ** 2 +
        valueIn(ingredient.demandDeviation, t) ** 2 +
        valueIn(recipes?.variance.get(ingredient.name), t),
    );
    const stated = periods.map((t) => valueIn(ingredient.safetyStock, t));
    const safetyStock = level === undefined || isExpected ? stated : forServiceLevel(stated, level, variances, sources);
    const { shelfLife = Infinity, shelfLifeDays } = ingredient;
    return {
      ingredient,
      sources,
      use: periods.map(
        (t) => ratio * valueIn(problem.demand, t) + valueIn(ingredient.demand, t) + valueIn(forProducts, t),
      ),
      safetyStock,
      variances,
      forecastBasis: basisOf(
        ingredient.forecastBasis,
        ratio > 0 ? problem.forecastBasis : undefined,
        recipes?.forecast.get(ingredient.name),
      ),
      holdingCost:
        ingredient.holdingCost ??
        ((ingredient.unitValue ?? lowestPrice(sources)) * (problem.holdingRate ?? 0) * days) / 365,
      life: shelfLifeDays === undefined ? shelfLife : Math.floor(shelfLifeDays / days + 1e-9),
      excusedUntil: isExpected || problem.allowEarlyShortage ? firstArrival(sources, periods) : 0,
    };
  });
  const labels = problem.periods ?? dates ?? periods.map((period) => String(period + 1));
  return { problem, labels, dates, suppliers, offerCounts, hasSharedTerms, isExpected, stocked };
}

/** The stated safety stock, raised to what the level needs over the longest lead time. */
function forServiceLevel(
  stated: readonly number[],
  level: number,
  variances: readonly number[],
  sources: readonly Source[],
): number[] {
  const wait = largest(sources.map(({ leadTime }) => leadTime));
  const deviations = normalQuantile(level);
  return stated.map((least, t) => {
    const buffer = deviations * Math.sqrt(sum(variances.slice(t > wait ? t - wait : 0, t + 1)));
    return Math.max(least, Math.ceil(buffer - 1e-9));
  });
}

/** Of the smallest breaks in the first period, in the problem's money. */
function lowestPrice(sources: readonly Source[]): number {
  return -largest(
    sources.map(({ offer, rate }) => -smallestBreak(offer, 0).price * valueIn(rate, 0)),
    -Infinity,
  );
}

function basisOf(
  own: string | undefined,
  ofProduct: string | undefined,
  throughRecipes: readonly number[] | undefined,
) {
  const fromRecipes = throughRecipes?.[0] ? "The forecasts of the products that it goes into." : undefined;
  const parts = [own, ofProduct, fromRecipes].filter((text) => text !== undefined);
  return parts.length > 0 ? parts.join(" And on top: ") : undefined;
}

/** The horizon, if nothing can arrive. */
function firstArrival(sources: readonly Source[], periods: readonly number[]): number {
  return periods.find((t) => sources.some((source) => canArrive(source, t))) ?? periods.length;
}

function canArrive({ offer, supplier, leadTime }: Source, period: number): boolean {
  const placed = period - leadTime;
  return placed >= 0 && valueIn(offer.capacity, placed, Infinity) > 0 && !supplier?.closed?.[placed];
}

export function smallestBreak({ priceBreaks = [] }: AnyOffer, period: number): { from: number; price: number } {
  let smallest = priceBreaks[0];
  for (const one of priceBreaks) {
    if (valueIn(one.minQuantity, period) < valueIn(smallest.minQuantity, period)) smallest = one;
  }
  return { from: valueIn(smallest.minQuantity, period), price: valueIn(smallest.unitPrice, period) };
}
