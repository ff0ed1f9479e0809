// What a plan for expected cost could not help, and what it had too little to go by for.
import { formatNumber, largest, quantityText, sum } from "../base/numbers.ts";
import type { Evaluation, Shortage, Warning } from "../problem/schemas/result.ts";
import { at } from "../problem/stated.ts";
import { shelfLifeOf } from "../problem/terms/calendar.ts";
import type { IngredientTerms } from "../problem/terms/ingredients.ts";
import type { Terms } from "../problem/terms/terms.ts";
import { quote } from "../problem/validate.ts";
import { spanOf } from "./periods.ts";

const MOST_NAMED = 3;

const about = (quantity: number) => Number(quantity.toPrecision(4));

/** One warning for all of them, at the first one's place: a firm with a thousand items would get a thousand. */
function forAll(terms: Terms, code: Warning["code"], applies: (one: IngredientTerms) => unknown, message: string) {
  const names = terms.ingredients.filter(applies).map(({ name }) => quote(name));
  if (names.length === 0) return [];
  const rest = names.length > MOST_NAMED ? ` and ${formatNumber(names.length - MOST_NAMED)} more` : "";
  const path = `ingredients[${terms.ingredients.findIndex(applies)}]`;
  return [{ code, path, message: `${names.slice(0, MOST_NAMED).join(", ")}${rest}: ${message}` }];
}

export function unpriced(terms: Terms): Warning[] {
  const used = ({ use }: IngredientTerms) => largest(use) > 0;
  const shortageCosts = ({ stated }: IngredientTerms) => [stated.backorderCost ?? stated.lostSaleCost ?? 1].flat();
  return [
    ...forAll(
      terms,
      "no-shortage-cost",
      (one) => used(one) && one.expected?.mustCover && largest(one.holdingCost) === 0,
      "holding is free, so a service level has nothing to weigh a shortage against, and the plan keeps more stock than it asks for. Give a `holdingCost` or a `holdingRate`.",
    ),
    ...forAll(
      terms,
      "no-shortage-cost",
      (one) => used(one) && largest(shortageCosts(one)) === 0,
      "running short costs nothing, so little or nothing is bought. Give a `backorderCost` or `lostSaleCost` above 0, or remove it to plan for a service level.",
    ),
    ...forAll(
      terms,
      "no-deviation",
      (one) =>
        used(one) &&
        !one.expected?.isUncertain &&
        !one.isBlended &&
        [terms.problem, one.stated, ...one.contents.map(({ product }) => product)].every(
          ({ forecastBasis }) => !forecastBasis,
        ),
      "no stock is held against errors, as the forecast has no `demandDeviation`. Give one, or a `history`.",
    ),
  ];
}

export function unavoidable(terms: Terms, plan: Pick<Evaluation, "ingredients" | "shortages" | "stores">): Warning[] {
  const { problem, ingredients, horizon } = terms;
  const short = (kind: Shortage["kind"]) =>
    new Set(plan.shortages?.flatMap((one) => (one.kind === kind ? one.ingredient : [])));
  const [early, limited] = [short("early"), short("limited")];
  const unbought = new Set(plan.ingredients.flatMap(({ name, orders }) => (sum(orders) === 0 ? name : [])));
  const stocks = new Map(plan.ingredients.map(({ name, stock }) => [name, stock]));
  const spoils = ({ stated, use, firstRuled, safetyStock, expected }: IngredientTerms, stock: readonly number[]) => {
    const life = shelfLifeOf(problem, stated) ?? Infinity;
    const isSurplus = (left: number, t: number) =>
      t >= firstRuled &&
      t + life <= horizon &&
      left - Math.max(safetyStock[t], sum(use.slice(t + 1, t + life))) > use[t] / 5;
    return expected?.mustCover && expected.isUncertain && stock.some(isSurplus);
  };
  const chosen = new Set([...short("backorder"), ...short("lost")]);
  const warnings: Warning[] = [
    ...forAll(
      terms,
      "runs-short",
      ({ name, firstRuled }) => early.has(name) && firstRuled < horizon,
      "stock runs short before an order can arrive. See `shortages`, and ask for an earlier delivery if you can.",
    ),
    ...forAll(
      terms,
      "short-at-end",
      ({ name, firstRuled }) => early.has(name) && firstRuled >= horizon,
      "stock runs short, and no order can arrive before the plan ends. Check the lead time and suppliers, or plan more periods.",
    ),
    ...forAll(
      terms,
      "spoils",
      (one) => spoils(one, stocks.get(one.name) ?? []),
      "the stock against errors is more than will be used before it spoils, so expect waste, and later orders that are larger than shown. To weigh that waste against running short, give a `lostSaleCost` or a lower `serviceLevel`.",
    ),
    ...forAll(
      terms,
      "runs-short",
      ({ name }) => limited.has(name),
      "no plan was found that covers the forecast within the budget, the room and what suppliers can deliver. See `shortages`.",
    ),
    ...forAll(
      terms,
      "runs-short",
      ({ name }) => chosen.has(name) && unbought.has(name),
      "stock runs short and none is bought, as that costs less than an order or no order fits the limits. Check the cost of a shortage.",
    ),
  ];
  const over = (path: string, name: string, excess: readonly number[], unit: string | undefined, limit: string) => {
    const [first, last] = [excess.findIndex((amount) => amount > 0), excess.findLastIndex((amount) => amount > 0)];
    if (first < 0) return;
    const message = `${quote(name)}: what is in stock or on its way is up to ${quantityText(about(largest(excess)), unit)} above the ${limit} in ${spanOf(terms, first, last)}. Nothing arrives then that would add to it, though goods that are owed can.`;
    warnings.push({ code: "over-limit", path, message });
  };
  const above = (amount: number, limit: number) => (amount > limit * (1 + 1e-9) ? amount - limit : 0);
  plan.stores?.forEach(({ name, fill, capacity }, index) => {
    if (problem.stores?.[index].overflowCost !== undefined) return;
    over(
      `stores[${index}].capacity`,
      name,
      fill.map((taken, t) => above(taken, capacity[t])),
      undefined,
      "capacity",
    );
  });
  ingredients.forEach(({ name, stated: { storageLimit: given, unit }, storageLimit }, index) => {
    if (given === undefined) return;
    const excess = storageLimit.map((there, t) => above(there, at(given, t)));
    over(`ingredients[${index}].storageLimit`, name, excess, unit, "storage limit");
  });
  return warnings;
}
