import { normalQuantile } from "../../base/normal.ts";
import { filled, finestScale, largest, sum } from "../../base/numbers.ts";
import type { Ingredient, Problem, Series } from "../schemas/problem.ts";
import { at, offersOf, packOf, ratioOf } from "../stated.ts";
import { daysInPeriod, shelfLifeOf } from "./calendar.ts";
import { type Expected, expectedOf, type Leeway } from "./expected.ts";
import { largestUsefulOrder, type OfferTerms, toOfferTerms } from "./offers.ts";
import type { Content } from "./recipes.ts";
import { seriesOf } from "./series.ts";
import { stakesOf } from "./stakes.ts";
import type { SupplierTerms } from "./suppliers.ts";
import { knownArrivals, raisedToStock, unaidedOf } from "./unaided.ts";

/** What all of a problem's ingredients share. */
export interface Setting {
  readonly problem: Problem;
  readonly horizon: number;
  readonly suppliers: ReadonlyMap<string | undefined, SupplierTerms>;
  readonly linked: boolean;
  readonly isExpected: boolean;
  readonly leeway: ReadonlyMap<string, Leeway> | undefined;
}

export interface IngredientTerms {
  readonly stated: Ingredient;
  readonly name: string;
  readonly ratio: number;
  readonly contents: readonly Content[];
  readonly use: readonly number[];
  readonly holdingCost: readonly number[];
  /** The part of a period's use on which holding is charged. */
  readonly heldShareOfUse: number;
  readonly offers: readonly OfferTerms[];
  readonly initialStock: number;
  /** As raised by a service level. */
  readonly safetyStock: readonly number[];
  /** Under expected cost, at least what is there without any order. */
  readonly storageLimit: readonly number[];
  /** The most stock after a period's arrivals that is not waste. Undefined without a shelf life. */
  readonly keeps: readonly number[] | undefined;
  readonly backorderCost: readonly number[] | undefined;
  /** Whether blends may take less of it than `use` says. */
  readonly isBlended: boolean;
  /** Undefined unless the plan is for the least expected cost. */
  readonly expected: Expected | undefined;
  /** Before this period, stock may be short. */
  readonly firstRuled: number;
  /** Each period's ending stock if nothing but firm orders were bought. May be negative. Where sales are lost, those from before `firstRuled` are not carried on. */
  readonly unaidedStock: readonly number[];
  /** Some cheapest plan has no larger order than this, unless it is there to add value to a whole order. */
  readonly largestUsefulOrder: number;
  /** Use, receipts and stock added up: the size of the numbers that the stock balance handles. */
  readonly turnover: number;
  /** Quantities closer together than `1 / scale` cannot be told apart. */
  readonly scale: number;
}

/** A forecast, and the units of the ingredient that each of its units takes. */
type Source = readonly [{ readonly demand?: Series; readonly demandDeviation?: Series }, number];

export function toIngredientTerms(setting: Setting, stated: Ingredient, contents: readonly Content[]): IngredientTerms {
  const { problem, horizon, suppliers, linked, isExpected } = setting;
  const offers = offersOf(stated).map((offer) => {
    const supplier = suppliers.get(offer.supplier) as SupplierTerms;
    return toOfferTerms(problem, horizon, offer, supplier, packOf(stated, offer, linked));
  });
  const ratio = ratioOf(problem, stated);
  let use = seriesOf(problem.demand ?? 0, horizon).map((units, t) => ratio * units + at(stated.demand ?? 0, t));
  if (contents.length > 0) {
    use = use.map(
      (own, t) => own + sum(contents.map(({ product, quantity }) => quantity * at(product.demand ?? 0, t))),
    );
  }
  const safetyStock = safetyStockOf(setting, { stated, contents, offers });
  const holdingCost = seriesOf(stated.holdingCost ?? holdingAtRate(problem, stated, offers), horizon);
  const leeway = setting.leeway?.get(stated.name);
  // A blend can change its stock from the first period on, so expected cost takes none of it as given.
  const firstRuled = (isExpected ? !leeway : problem.allowEarlyShortage) ? firstArrival(offers, horizon) : 0;
  const life = shelfLifeOf(problem, stated);
  const variances = isExpected ? variancesOf(setting, stated, contents) : [];
  const uncertain = { stated, offers, use, variances, holdingCost, safetyStock, firstRuled, life: life ?? Infinity };
  const stakes = isExpected ? stakesOf(problem, uncertain) : undefined;
  const keeps = keepsOf(life, use, stakes?.map(({ buffer }, t) => buffer + safetyStock[t]) ?? safetyStock);
  const initialStock = stated.initialStock ?? 0;
  const arrivals = knownArrivals(stated, offers, horizon);
  const flows = { initialStock, arrivals, use, keeps, firstRuled, isLost: stated.lostSaleCost !== undefined };
  const unaided = unaidedOf(flows, firstRuled);
  const unaidedStock = unaided.stock;
  const atLeastUse = leeway ? { ...flows, use: use.map((most, t) => most - leeway.toLeast[t]) } : flows;
  const fullest = leeway ? unaidedOf(atLeastUse, firstRuled) : unaided;
  const [expected, wanted] = stakes
    ? expectedOf(problem, uncertain, stakes, fullest, leeway)
    : [undefined, safetyStock];
  const turnover = sum(use) + Math.abs(initialStock) + sum(arrivals) + largest(wanted);
  const need = largest(unaidedStock.map((stock, t) => wanted[t] - stock));
  const storageLimit = seriesOf(stated.storageLimit ?? Infinity, horizon);
  const largestOrder = largest(offers.map((offer) => largestUsefulOrder(offer, need)));
  return {
    stated,
    name: stated.name,
    ratio,
    contents,
    use,
    holdingCost,
    heldShareOfUse: problem.holdingBasis === "ending" ? 0 : 0.5,
    offers,
    initialStock,
    safetyStock,
    storageLimit:
      expected && stated.storageLimit !== undefined ? raisedToStock(storageLimit, atLeastUse, turnover) : storageLimit,
    keeps,
    backorderCost: stated.backorderCost === undefined ? undefined : seriesOf(stated.backorderCost, horizon),
    isBlended: leeway !== undefined,
    expected,
    firstRuled,
    unaidedStock,
    largestUsefulOrder: largestOrder,
    turnover,
    scale: finestScale(Math.max(turnover, largestOrder, 1e-9)),
  };
}

/** The first period in which an order could arrive, or the horizon if there is none. */
export function firstArrival(offers: readonly OfferTerms[], horizon: number): number {
  return offers.reduce((first, { capacity, leadTime }) => {
    const open = capacity.findIndex((most) => most > 0);
    return open < 0 ? first : Math.min(first, open + leadTime);
  }, horizon);
}

export function unitValueOf({ unitValue }: Ingredient, offers: readonly OfferTerms[]): number {
  return unitValue ?? offers.reduce((least, { tiers }) => Math.min(least, tiers[0][0].price), Infinity);
}

function holdingAtRate(problem: Problem, stated: Ingredient, offers: readonly OfferTerms[]): number {
  return ((problem.holdingRate ?? 0) * unitValueOf(stated, offers) * daysInPeriod(problem)) / 365;
}

/** The forecasts whose errors reach the ingredient. */
export function uncertainSources(problem: Problem, stated: Ingredient, contents: readonly Content[]): Source[] {
  const sources: Source[] = [
    [problem, ratioOf(problem, stated)],
    [stated, 1],
    ...contents.map(({ product, quantity }): Source => [product, quantity]),
  ];
  return sources.filter(([{ demandDeviation = 0 }, share]) => share * largest([demandDeviation].flat()) > 0);
}

function variancesOf({ problem, horizon }: Setting, stated: Ingredient, contents: readonly Content[]): number[] {
  const sources = uncertainSources(problem, stated, contents);
  return filled(horizon, 0).map((_, t) =>
    sum(sources.map(([{ demandDeviation = 0 }, share]) => (share * at(demandDeviation, t)) ** 2)),
  );
}

type Sourced = Pick<IngredientTerms, "stated" | "contents" | "offers">;

function safetyStockOf(setting: Setting, ingredient: Sourced): readonly number[] {
  const given = seriesOf(ingredient.stated.safetyStock ?? 0, setting.horizon);
  return serviceStockOf(setting, ingredient)?.map((exact, t) => Math.max(given[t], Math.ceil(exact - 1e-9))) ?? given;
}

/** What the service level asks for in each period, before it is rounded. Undefined where none asks for stock. */
export function serviceStockOf(setting: Setting, { stated, contents, offers }: Sourced) {
  const level = stated.serviceLevel ?? setting.problem.serviceLevel;
  if (level === undefined || setting.isExpected) return undefined;
  const variances = variancesOf(setting, stated, contents);
  const longest = largest(offers.map(({ leadTime }) => leadTime));
  const z = normalQuantile(level);
  return variances.map((_, t) => z * Math.sqrt(sum(variances.slice(Math.max(0, t - longest), t + 1))));
}

function keepsOf(life: number | undefined, use: readonly number[], safetyStock: readonly number[]) {
  if (life === undefined) return undefined;
  return use.map((now, t) =>
    t + life > use.length ? Infinity : Math.max(sum(use.slice(t, t + life)), now + safetyStock[t]),
  );
}
