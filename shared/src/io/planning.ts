// The options that say when and how to plan, applied to a problem that came as JSON.
import { dateAfter, isDate } from "../base/dates.ts";
import { LotwiseError } from "../base/errors.ts";
import { formatNumber } from "../base/numbers.ts";
import { type Problem, problemSchema } from "../problem/schemas/problem.ts";
import { isObject, quote, refuse } from "../problem/validate.ts";
import { forEachField } from "../problem/walk.ts";
import { ratesIn, type TableOptions } from "./tables/options.ts";

type Document = Readonly<Record<string, unknown>>;
type Calendar = NonNullable<Problem["calendar"]>;

export const NO_USE_FOR_TODAY =
  "`today` (--today) was not used, since there is no history. The demand gives the periods.";

const listed = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);
const hasOwnHistory = (owner: unknown): owner is Document & { history: unknown[] } =>
  isObject(owner) && Array.isArray((owner as Document).history);

/** A rate that is given replaces the file's. A currency cannot, since the file's amounts are in that. */
export function withCurrencies(document: Document, options: TableOptions): Document {
  const { currency, exchangeRates } = options;
  if (currency && (document.currency ?? currency) !== currency) {
    const message = `The problem's costs are in ${quote(document.currency)}. Change them in the file, or leave this out.`;
    refuse([{ path: "currency", message }]);
  }
  const { exchangeRates: own = {} } = document;
  return {
    ...document,
    ...(currency && { currency }),
    ...(exchangeRates && isObject(own) && { exchangeRates: { ...own, ...ratesIn(options) } }),
  };
}

/** The period that holds the date, from 0. */
function periodOf({ start, period }: Calendar, date: string): number {
  const [first, day] = [new Date(start), new Date(date)];
  if (period === "month")
    return 12 * (day.getUTCFullYear() - first.getUTCFullYear()) + day.getUTCMonth() - first.getUTCMonth();
  return Math.floor((day.getTime() - first.getTime()) / 86_400_000 / (period === "week" ? 7 : 1));
}

/** A file's own calendar stands, however old it is. */
export function staleCalendar({ calendar }: Problem, today: string): string | undefined {
  const passed = calendar ? periodOf(calendar, today) : 0;
  return calendar && passed > 1
    ? `The plan starts on ${calendar.start}, ${passed} ${calendar.period}s ago. Add the use since then and move the start, or give --today ${today}.`
    : undefined;
}

/**
 * Moves the calendar on to the period that holds `today`. The periods that have passed are unknown in each history, and
 * may number `mostAdded` in all. `document` is not yet validated, and what is wrong with it is left for that to find.
 */
export function fromToday(
  document: Document,
  today: string | undefined,
  mostAdded: number,
  warn: (message: string) => void,
): Document {
  const histories = [document, ...listed(document.products), ...listed(document.ingredients)].filter(hasOwnHistory);
  if (histories.length > 0 && document.calendar === undefined) {
    const like = `"calendar": {"start": "${today ?? "2027-01-04"}", "period": "week"}`;
    const message = `Missing. A \`history\` needs the length of its periods, and the first day after it. Add them like ${like}.`;
    refuse([{ path: "calendar", message }]);
  }
  if (today === undefined) return document;
  if (histories.length === 0) {
    warn(NO_USE_FOR_TODAY);
    return document;
  }
  const own = Object.entries(document).filter(([key]) => key in problemSchema.shape);
  const { data: problem } = problemSchema.safeParse(Object.fromEntries(own));
  if (!problem?.calendar || !isDate(problem.calendar.start)) return document;
  const { start, period } = problem.calendar;
  const passed = periodOf(problem.calendar, today);
  if (period === "month" && !start.endsWith("-01")) return document;
  const moved = dateAfter(start, period, passed);
  const calendar = { start: moved, period, ...(today !== moved && { today }) };
  if (passed === 0) return { ...document, calendar };
  const refuseToday = (message: string) => refuse([{ path: "today", message }]);
  if (passed < 0)
    refuseToday(
      `${today} is before the problem's calendar, which starts on ${start}. Give a later day, or leave this out.`,
    );
  forEachField(problem, (value, { shape }, key, at) => {
    if ((shape === "list" || shape === "series") && Array.isArray(value))
      refuseToday(
        `This would start the plan on ${moved}, but ${at}${key} goes by period from ${start}. Bring the file's \`calendar\`, histories and lists up to date, or leave this out.`,
      );
  });
  if (passed * histories.length > mostAdded) {
    const message = `${today} is ${formatNumber(passed)} ${period}s after the histories end, which is past the \`tableCells\` limit. Bring them up to date, or leave this out.`;
    throw new LotwiseError("too-large", [{ path: "today", message }]);
  }
  warn(
    `The plan starts on ${moved}, not ${start}. Use in the ${passed === 1 ? period : `${passed} ${period}s`} between is unknown, and stock is as the file gives it.`,
  );
  const padded = (owner: unknown) =>
    hasOwnHistory(owner) ? { ...owner, history: owner.history.concat(new Array(passed).fill(null)) } : owner;
  return {
    ...(padded(document) as Document),
    calendar,
    ...(problem.products && { products: listed(document.products).map(padded) }),
    ingredients: listed(document.ingredients).map(padded),
  };
}
