// The figures that a buyer scans for each item.
import type { Ingredient, PlanResult, Problem } from "@lotwise/shared";
import { at, exchangeRateOf, leadTimeOf, offersOf, ratioOf, tiersIn } from "@lotwise/shared/internals";
import { largest, sum } from "@lotwise/shared/words";
import { type Draft, groupedBy } from "../document/draft.ts";
import { shareLeft } from "../document/periods.ts";

/** The usual use is the mean of this many periods ahead. */
const PERIODS_FOR_USE = 4;

export interface Item {
  readonly name: string;
  readonly stated: Ingredient;
  readonly planned: PlanResult["ingredients"][number];
  /** By period. */
  readonly use: readonly number[];
  readonly onHand: number;
  /** Beside `onHand`: it will spoil before it is used, so the plan does not count on it. */
  readonly tooOld: number;
  readonly onItsWay: number;
  readonly usualUse: number;
  /** The periods that what is on hand and on its way lasts. Infinity if it outlasts the plan. */
  readonly cover: number;
  /** The highest chance of being out of stock, up to the period that an order placed now first serves. */
  readonly risk: number | undefined;
  /** What one unit is worth, in the plan's currency. */
  readonly value: number;
  /** In lower case, for searching. */
  readonly words: string;
}

/** `share` is what is left of the first period. */
export function coverOf(stock: number, use: readonly number[], share = 1): number {
  let left = Math.max(0, stock);
  for (const [period, used] of use.entries()) {
    if (used > left) return period === 0 ? (share * left) / used : period - 1 + share + left / used;
    left -= used;
  }
  return Infinity;
}

export function itemsOf(problem: Problem, plan: PlanResult, draft?: Draft): Map<string, Item> {
  const rows = groupedBy(draft?.tables.ingredients ?? [], "name");
  const suppliers = new Map(problem.suppliers?.map((one) => [one.name as string | undefined, one]));
  const { start, today = start } = problem.calendar ?? {};
  // Of a period that has begun, only the rest is forecast.
  const first = today !== start && plan.periods.length > 1 ? 1 : 0;
  const share = draft ? shareLeft(draft) : 1;
  const itemOf = (stated: Ingredient, index: number): Item => {
    const planned = plan.ingredients[index];
    const offers = offersOf(stated);
    const ratio = ratioOf(problem, stated);
    const use =
      planned.use ??
      planned.forecast ??
      plan.periods.map((_, t) => (stated.demand?.[t] ?? 0) + ratio * (problem.demand?.[t] ?? 0));
    const [onHand, onItsWay] = [stated.initialStock ?? 0, sum(stated.scheduledReceipts ?? [])];
    const ahead = use.slice(first, first + PERIODS_FOR_USE);
    const wait = Math.min(...offers.map((offer) => leadTimeOf(problem, offer, suppliers.get(offer.supplier))));
    const prices = offers.map(
      (offer) => tiersIn(offer, 0, at(exchangeRateOf(problem, suppliers.get(offer.supplier)), 0))[0].price,
    );
    return {
      name: stated.name,
      stated,
      planned,
      use,
      onHand,
      tooOld: Math.max(0, Number(rows.get(stated.name)?.[0].cells.initialStock) - onHand) || 0,
      onItsWay,
      usualUse: sum(ahead) / ahead.length,
      cover: coverOf(onHand + onItsWay, use, share),
      risk: planned.risk && largest(planned.risk.slice(0, wait + 1)),
      value: stated.unitValue ?? (prices.length > 0 ? Math.min(...prices) : 0),
      words: [stated.name, stated.description, ...offers.map(({ sku }) => sku)].join("\n").toLowerCase(),
    };
  };
  return new Map(problem.ingredients.map((stated, index) => [stated.name, itemOf(stated, index)]));
}

/** Whether each word is in the item's code, its description, a supplier's code for it, or one of these suppliers' names. */
export function matches(item: Item, words: readonly string[], offers = offersOf(item.stated)): boolean {
  return words.every(
    (word) => item.words.includes(word) || offers.some(({ supplier }) => supplier?.toLowerCase().includes(word)),
  );
}
