// Puts the labels of a forecast on a line of equal periods, with room for those that have no row.
import type { PeriodLength } from "../../../base/dates.ts";
import { dayIn, dayOf, dayOfMonth, firstOf, MONTH, mondayOf, monthOf, type Shape, weekStart } from "./periods.ts";

/** The first day of what a label names, and how many days that lasts: 0 for a date, which does not say. */
export interface Span {
  readonly day: number;
  readonly days: number;
}

/** What the mapping says of a column of labels. */
export interface Hint {
  readonly days?: number;
  readonly isEnd: boolean;
}

export const QUARTER = 3 * MONTH;

const LENGTHS: Readonly<Record<string, number>> = { day: 1, week: 7, month: MONTH, quarter: QUARTER };

/** `unit` is that of a column of periods, such as "week ending". */
export function hintIn(unit = ""): Hint {
  const length = unit.toLowerCase().replace(/s? ?(ending|starting)?$/, "");
  return { days: Object.hasOwn(LENGTHS, length) ? LENGTHS[length] : undefined, isEnd: /ending$/i.test(unit) };
}

/** `weeks`: whether "2027-03" is a week rather than a month. */
export function spanOf(shape: Shape, monthFirst: boolean, weeks: boolean): Span | undefined {
  const { letters, numbers } = shape;
  const date = dayIn(shape, monthFirst);
  if (date !== undefined) return { day: date, days: 0 };
  if (letters === "Y") return { day: dayOf(numbers[0], 1, 1) ?? 0, days: 365 };
  if (!/^(Y[WQOC]?[Mn]|M[Yn]|[WQOC]?nY)$/.test(letters)) return undefined;
  const [year, count] = letters[0] === "Y" ? numbers : numbers.toReversed();
  const days = letters.includes("Q") ? QUARTER : letters.includes("W") || (weeks && !letters.includes("M")) ? 7 : MONTH;
  const day = days === 7 ? mondayOf(year, count) : dayOf(year, days === QUARTER ? 3 * count - 2 : count, 1);
  return day === undefined ? undefined : { day, days };
}

/** Equal periods in time. */
export interface Grid {
  readonly days: number;
  /** Where there is a calendar of such periods. */
  readonly period?: PeriodLength;
  /** The period that a day falls in, from 0. */
  indexOf(day: number): number;
  startOf(index: number): number;
}

function ofDays(start: number, days: number): Grid {
  const period = days === 1 ? "day" : days === 7 ? "week" : undefined;
  return { days, period, indexOf: (day) => Math.floor((day - start) / days), startOf: (index) => start + index * days };
}

function ofMonths(start: number, months: number): Grid {
  const first = monthOf(start);
  return {
    days: months * MONTH,
    period: months === 1 ? "month" : undefined,
    indexOf: (day) => Math.floor((monthOf(day) - first) / months),
    startOf: (index) => firstOf(first + index * months),
  };
}

export const isMonth = (days: number) => days >= 28 && days <= 31;

export function gridFrom(start: number, days: number): Grid {
  return isMonth(days) && dayOfMonth(start) === 1 ? ofMonths(start, 1) : ofDays(start, days);
}

/** Undefined if the dates lie unevenly, and `stated`, the length of a period, does not say how to gather them. */
export function gridFor(spans: readonly Span[], hint: Hint, stated: number | undefined): Grid | undefined {
  const days = [...new Set(spans.map(({ day }) => day))].sort((a, b) => a - b);
  const [first] = days;
  const lengths = [...new Set(spans.map((span) => span.days))].filter((length) => length > 0);
  if (lengths.length > 1) return undefined;
  if (lengths.length === 1)
    return lengths[0] === 7 ? ofDays(weekStart(first), 7) : ofMonths(first, Math.round(lengths[0] / MONTH));

  if (days.length === 1) return aroundOneDate(first, hint, stated);
  const steps = stepsOf(days);
  const months = monthsApart(days, steps, hint);
  if (months !== undefined) return ofMonths(first, months);
  const byMonth = stated !== undefined && isMonth(stated) ? ofMonths(first, 1) : undefined;
  const endsInMonths = hint.days !== 7 && days.slice(-2).every((day) => dayOfMonth(day) === 1);
  if (endsInMonths) return byMonth;
  if (!isWeekly(steps)) return byMonth ?? ofOddSteps(days, steps, hint, stated);
  const isOneStep = isSteady(steps) && hint.days !== 7 && stated !== 7 && (days.length > 2 || stated === steps[0]);
  return isOneStep ? ofDays(first, steps[0]) : ofWeeks(first, hint);
}

const stepsOf = (values: readonly number[]) => values.slice(1).map((value, n) => value - values[n]);
const isSteady = (values: readonly number[]) => values.every((value) => value === values[0]);
const isWeekly = (steps: readonly number[]) => steps.every((step) => step % 7 === 0);
const ofWeeks = (first: number, { isEnd }: Hint) => ofDays(isEnd ? first - 6 : first, 7);

function aroundOneDate(day: number, hint: Hint, stated: number | undefined): Grid | undefined {
  const length = hint.days ?? stated;
  if (length === undefined) return undefined;
  if (length === 7) return ofWeeks(day, hint);
  return isMonth(length) ? ofMonths(day, 1) : ofDays(day, length);
}

/** How many months a period lasts. Undefined if the dates do not go by months. */
function monthsApart(days: readonly number[], steps: readonly number[], hint: Hint): number | undefined {
  const monthSteps = stepsOf(days.map(monthOf));
  const isEdge = (day: number) => dayOfMonth(day) === 1 || dayOfMonth(day + 1) === 1;
  // The first working day of each month is as good as the first.
  const isMonthly =
    monthSteps.every((step) => step > 0) &&
    (hint.days === MONTH ||
      days.every(isEdge) ||
      isSteady(days.map(dayOfMonth)) ||
      (!isSteady(steps) && hint.days !== 7 && days.every((day) => dayOfMonth(day) <= 4 || dayOfMonth(day + 3) <= 3))) &&
    steps.every((step) => step >= 25);
  if (!isMonthly || (hint.days === 7 && isWeekly(steps))) return undefined;
  return isSteady(monthSteps) && monthSteps[0] % 3 === 0 && hint.days !== MONTH && days.length > 2 ? monthSteps[0] : 1;
}

/** For dates that are neither months nor whole weeks apart. */
function ofOddSteps(
  days: readonly number[],
  steps: readonly number[],
  hint: Hint,
  stated: number | undefined,
): Grid | undefined {
  const [first] = days;
  const length = hint.days ?? stated;
  // A week that starts on a holiday is dated a day late.
  const isAboutWeekly =
    days.length > 2 && stepsOf(days.map(weekStart)).every((step) => step === 7) && steps.every((step) => step >= 5);
  if (length === 7 || (isAboutWeekly && stated === undefined)) return ofDays(weekStart(first), 7);
  if (isSteady(steps) && (days.length > 2 || steps[0] === 1)) return ofDays(first, steps[0]);
  const isDense = steps.includes(1) && 2 * days.length > days[days.length - 1] - first;
  return length !== undefined ? ofDays(first, length) : isDense ? ofDays(first, 1) : undefined;
}
