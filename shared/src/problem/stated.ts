// Small questions about a problem as it is written.
import { filled } from "../base/numbers.ts";
import type {
  AnyOffer,
  Ingredient,
  PriceBreak,
  Problem,
  ProblemWithGaps,
  Series,
  Supplier,
} from "./schemas/problem.ts";

export function at(series: Series, period: number): number {
  return typeof series === "number" ? series : series[period];
}

export function spelledOut(series: Series, horizon: number): readonly number[] {
  return typeof series === "number" ? filled(horizon, series) : series;
}

/** 0 if no `demand` says. `plannedPeriods` also knows a problem that is still to be forecast. */
export function horizonOf({ demand, products, ingredients }: ProblemWithGaps): number {
  const hasDemand = (one: { demand?: unknown } | undefined) => one?.demand;
  return (demand ?? products?.find(hasDemand)?.demand ?? ingredients.find(hasDemand)?.demand ?? []).length;
}

export function ratioOf({ products }: Pick<Problem, "products">, { ratio, demand, history }: Ingredient): number {
  return ratio ?? (demand || history || products ? 0 : 1);
}

/** Whatever can have a `demand` or a `history`, each with its path up to the final dot. */
export function demandOwners(problem: ProblemWithGaps) {
  const listed = (key: "products" | "ingredients") =>
    (problem[key] ?? []).flatMap((owner, index) => [{ owner, name: owner.name, at: `${key}[${index}].` }]);
  return [{ owner: problem, name: undefined, at: "" }, ...listed("products"), ...listed("ingredients")];
}

export function hasHistory({ history, products, ingredients }: ProblemWithGaps): boolean {
  const has = (one: { history?: unknown }) => one.history !== undefined;
  return history !== undefined || ingredients.some(has) || products?.some(has) === true;
}

export const hasBlends = ({ products }: Pick<ProblemWithGaps, "products">) =>
  products?.some(({ blend }) => blend) === true;

export function isExpectedCost(problem: ProblemWithGaps): boolean {
  return problem.uncertainty === undefined ? hasHistory(problem) : problem.uncertainty === "expected-cost";
}

export function offersOf(ingredient: Ingredient): readonly AnyOffer[] {
  return ingredient.offers ?? [ingredient];
}

/** An offer's path below its ingredient's. */
export function offerPath(ingredient: Ingredient, offer: number): string {
  return ingredient.offers ? `.offers[${offer}]` : "";
}

/** The ingredient with each of its offers changed, whichever way it states them. */
export function withOffers(ingredient: Ingredient, change: (offer: AnyOffer, index: number) => AnyOffer): Ingredient {
  if (!ingredient.offers) return { ...ingredient, ...change(ingredient, 0) };
  return { ...ingredient, offers: ingredient.offers.map((offer, index) => ({ ...offer, ...change(offer, index) })) };
}

export function changesByPeriod({ minQuantity, unitPrice }: PriceBreak): boolean {
  return typeof minQuantity === "object" || typeof unitPrice === "object";
}

const ORDER_TERMS = ["minimumOrderValue", "freight", "orderDiscounts", "minimumOrderSize", "vehicles"] as const;

export const hasOrderTerms = (supplier: Supplier | undefined) =>
  ORDER_TERMS.some((term) => supplier?.[term] !== undefined);

/** Whether the problem has a store, a budget or terms on a whole order. Everything is then bought in whole units. */
export function isLinked({ budget, stores, suppliers }: Partial<Problem>): boolean {
  return (budget ?? stores ?? suppliers?.find(hasOrderTerms)) !== undefined;
}

/** The problem's currency for one unit of the supplier's. */
export function exchangeRateOf({ currency, exchangeRates }: Partial<Problem>, supplier: Supplier | undefined): Series {
  return supplier?.currency === undefined || supplier.currency === currency
    ? 1
    : (exchangeRates?.[supplier.currency] ?? 1);
}

/** What one unit of the ingredient adds to an order in this measure. */
export function sizeIn({ size }: Ingredient, measure: string): number {
  return size && Object.hasOwn(size, measure) ? size[measure] : 0;
}

export function packOf(ingredient: Ingredient, offer: AnyOffer, linked: boolean): number | undefined {
  return offer.orderMultiple ?? (ingredient.offers || linked ? 1 : undefined);
}
