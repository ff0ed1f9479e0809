// A holding rate that is given beside the files. It is for a year, so the length of a period must come from somewhere.
import { dateAfter, isDate } from "../base/dates.ts";
import { formatNumber, tidy } from "../base/numbers.ts";
import { type Ingredient, ingredientSchema, type Problem, problemSchema } from "../problem/schemas/problem.ts";
import { at, exchangeRateOf, offersOf } from "../problem/stated.ts";
import { daysInPeriod } from "../problem/terms/calendar.ts";
import { isObject, refuse } from "../problem/validate.ts";

type Document = Readonly<Record<string, unknown>>;

/** For labels that are the first days of days, weeks or months in a row. One date alone says nothing of the length. */
export function calendarFor(labels: unknown): { calendar: Problem["calendar"]; days: number } | undefined {
  if (!Array.isArray(labels) || labels.length < 2) return undefined;
  const start = String(labels[0]);
  if (!isDate(start)) return undefined;
  const period = (["day", "week", "month"] as const).find(
    (length) =>
      (length !== "month" || start.endsWith("-01")) &&
      labels.every((label, count) => label === dateAfter(start, length, count)),
  );
  const calendar = period && { start, period };
  return calendar && { calendar, days: daysInPeriod({ calendar }) };
}

/** `document` is not yet validated, and what is wrong with it is left for that to find. */
export function withHoldingRate(
  document: Document,
  holdingRate: number,
  periodDays: number | undefined,
  warn: (message: string) => void,
): Document {
  const { ingredients, periods, calendar } = document;
  if (!Array.isArray(ingredients)) return { ...document, holdingRate };
  const lacksCost = (one: unknown): one is Document => isObject(one) && (one as Document).holdingCost === undefined;
  const dated = calendar === undefined ? calendarFor(periods) : undefined;
  const ownDays = dated?.days ?? (isObject(calendar) ? daysInPeriod(document as Problem) : undefined);
  // A month may be given as anything from 28 to 31 days.
  if (periodDays && ownDays && Math.abs(periodDays - ownDays) > (ownDays > 28 ? 2.5 : 0)) {
    const message = `The dates make a period ${Math.round(ownDays)} days, not ${periodDays}. Correct them, or leave this out.`;
    refuse([{ path: "periodDays", message }]);
  }
  if (!ingredients.some(lacksCost)) {
    warn("Every ingredient has a holding cost of its own, so the holding rate was not used.");
    return document;
  }
  if (calendar !== undefined) return { ...document, holdingRate };
  if (dated) {
    const { periods: _, ...rest } = document;
    return { calendar: dated.calendar, ...rest, holdingRate };
  }
  if (periodDays === undefined) {
    const message =
      "A yearly rate needs the length of a period. Give it in days with `periodDays` (--period-days), or label the periods with their first days, like 2027-01-04.";
    return refuse([{ path: "holdingRate", message }]);
  }
  if (holdingRate > 1) {
    const percent = formatNumber(tidy(100 * holdingRate));
    warn(`A rate of ${holdingRate} is ${percent}% a year. For ${holdingRate}%, give ${tidy(holdingRate / 100)}.`);
  }
  const rateOf = firstRatesIn(document);
  const withCost = (one: Document) => {
    const { data } = ingredientSchema.safeParse(one);
    return { ...one, holdingCost: data ? (holdingRate * unitValueIn(data, rateOf) * periodDays) / 365 : 0 };
  };
  const { holdingRate: _, ...rest } = document;
  return { ...rest, ingredients: ingredients.map((one) => (lacksCost(one) ? withCost(one) : one)) };
}

/** By a supplier's name: its exchange rate in the first period. */
function firstRatesIn(document: Document): (supplier: string | undefined) => number {
  const { currency, exchangeRates, suppliers } = problemSchema.shape;
  const money = {
    currency: currency.safeParse(document.currency).data,
    exchangeRates: exchangeRates.safeParse(document.exchangeRates).data,
  };
  const byName = new Map(suppliers.safeParse(document.suppliers).data?.map((one) => [one.name, one]));
  return (supplier = "") => at(exchangeRateOf(money, byName.get(supplier)), 0);
}

/** Read off the ingredient as it is written: spelling out its terms must wait for a service's limits. */
function unitValueIn(ingredient: Omit<Ingredient, "demand">, rateOf: ReturnType<typeof firstRatesIn>): number {
  const prices = offersOf(ingredient).flatMap(({ priceBreaks = [], supplier }) =>
    priceBreaks
      .toSorted((a, b) => at(a.minQuantity, 0) - at(b.minQuantity, 0))
      .slice(0, 1)
      .map(({ unitPrice }) => at(unitPrice, 0) * rateOf(supplier)),
  );
  return ingredient.unitValue ?? prices.sort((a, b) => a - b)[0] ?? 0;
}
