// Lots that expire before they can be used are no stock to plan with.
import { filled, formatNumber, runningTotals, sum, tidy } from "../../../../../base/numbers.ts";
import type { Problem } from "../../../../../problem/schemas/problem.ts";
import { plannedPeriods } from "../../../../../problem/terms/horizon.ts";
import { toTerms } from "../../../../../problem/terms/terms.ts";
import { quote } from "../../../../../problem/validate.ts";
import { groupBy } from "../../../groups.ts";
import type { PartialProblem } from "../../../schemas.ts";
import type { Fact, When } from "../../facts/facts.ts";
import type { Item, Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { Values } from "../values.ts";

const RECENT_PERIODS = 13;

const isLot = ({ field, line }: Fact) => line.expires && (field === "initialStock" || field === "available");

/** `whole` tells the use of each ingredient, if that is known. `items` are in the order of the ingredients. */
export function withoutExpiring(
  problem: PartialProblem,
  whole: Problem | undefined,
  items: readonly Item[],
  countingOf: (item: Item) => Counting,
  reading: Reading,
): PartialProblem {
  const first = items.flatMap(({ facts }) => facts.find(isLot) ?? [])[0];
  if (!first) return problem;
  if (!whole || !reading.horizon.grid) {
    reading.notes.warn(
      first.line.expires?.place,
      "There is no dated demand to hold the dates of expiry against, so this stock counts as fresh. Leave out lots that will expire before they are needed.",
    );
    return problem;
  }
  const uses = new Map(toTerms(atRecentUse(whole)).ingredients.map(({ name, use }) => [name, use]));
  const ingredients = problem.ingredients.map((ingredient, index) => {
    const [item, use, { name, unit, initialStock = 0 }] = [items[index], uses.get(ingredient.name), ingredient];
    const lots = item.facts.filter(isLot);
    const lost = use ? Math.min(initialStock, lostOf(lots, use, countingOf(item), reading)) : 0;
    if (lost <= 0) return ingredient;
    reading.notes.warn(
      lots[0].line.expires?.place,
      `Of the stock of ${quote(name)}, ${formatNumber(lost)}${unit ? ` ${unit}` : ""} would expire unused, and was left out.`,
    );
    return { ...ingredient, initialStock: tidy(initialStock - lost) };
  });
  return { ...problem, ingredients };
}

/** The forecast is made later. To tell which lots will be used in time, the recent average does. */
function atRecentUse(problem: Problem): Problem {
  const periods = plannedPeriods(problem);
  const steady = <Owner extends Pick<Problem, "demand" | "history">>(owner: Owner): Owner => {
    if (!owner.history) return owner;
    const recent = owner.history.filter((use) => use !== null).slice(-RECENT_PERIODS);
    const average = tidy(sum(recent) / Math.max(1, recent.length));
    return { ...owner, history: undefined, demand: filled(periods, 0).map((_, t) => owner.demand?.[t] ?? average) };
  };
  return { ...steady(problem), products: problem.products?.map(steady), ingredients: problem.ingredients.map(steady) };
}

/** The lot that expires first is used first. It serves each period on whose first day it is still good. */
function lostOf(lots: readonly Fact[], use: readonly number[], counting: Counting, reading: Reading): number {
  const values = new Values(reading, [], counting);
  const expiring = new Array<number>(use.length).fill(0);
  for (const [{ expires }, facts] of groupBy(lots, ({ line }) => line)) {
    const served = expires ? periodsServed(expires, reading) : Infinity;
    if (served >= use.length) continue;
    const readings = [...groupBy(facts, ({ field }) => field).values()].map((same) =>
      sum(same.map((fact) => (fact.isTakenOff ? -1 : 1) * (values.number(fact) ?? 0))),
    );
    expiring[served] += Math.max(0, Math.min(...readings));
  }
  const used = [0, ...runningTotals(use)];
  return tidy(runningTotals(expiring).reduce((most, total, served) => Math.max(most, total - used[served]), 0));
}

function periodsServed(expires: When, { horizon, notes }: Reading): number {
  const served = (day: number) => Math.max(0, Math.min(horizon.labels.length, (horizon.grid?.indexOf(day) ?? 0) + 1));
  const day = horizon.dayOf(expires, served);
  if (day !== undefined) return served(day);
  notes.warn(
    expires.place,
    "A date of expiry could not be read, so its lot counts as fresh. Write it like 2027-01-04.",
  );
  return Infinity;
}
