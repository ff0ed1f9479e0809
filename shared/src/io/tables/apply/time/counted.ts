// Periods that are counted but not dated: 1, 2, 3, or W51, W52, W1, or Nov, Dec, Jan.

import { type Hint, QUARTER } from "../../cells/grid.ts";
import { dayOf, MONTH, type Shape } from "../../cells/periods.ts";

export interface Count {
  /** By label, from 0. */
  readonly indices: readonly number[];
  readonly days?: number;
  /** A label for a period that has no row. */
  labelAt(index: number): string;
}

const MONTH_NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const LENGTHS: Record<string, number> = { M: MONTH, On: MONTH, Wn: 7, Qn: QUARTER, Dn: 1 };

/** After how many such labels the first comes round again. */
export function cycleOf({ letters }: Shape, highest: number): number | undefined {
  if (letters === "M") return 12;
  if (letters === "Qn") return 4;
  if (letters === "Wn" && highest <= 53) return Math.max(52, highest);
  return [4, 12, 52, 53].includes(highest) ? highest : undefined;
}

/** Undefined if the labels are not counted, and "unsorted" if they do not settle their order. */
export function countOf(
  labels: readonly string[],
  shapes: readonly Shape[],
  hint: Hint,
): Count | "unsorted" | undefined {
  const [{ letters }] = shapes;
  if (shapes.some((shape) => shape.letters !== letters && !/^[nY]{2}$/.test(shape.letters + letters))) return undefined;
  if (letters === "nM" || letters === "Mn") return daysOfAYear(shapes);
  if (!/^(M|[WQODC]?[nY])$/.test(letters)) return undefined;
  const numbers = shapes.map(({ numbers: [number] }) => number);
  const highest = numbers.reduce((a, b) => Math.max(a, b));
  const cycle = cycleOf(hint.days === 7 && letters === "n" ? { letters: "Wn", numbers } : shapes[0], highest);
  const values =
    unwrapped(numbers, cycle, letters === "M" || letters === "Qn") ??
    (numbers.length > 2 ? unwrapped(numbers.toReversed(), cycle, letters === "M")?.toReversed() : undefined) ??
    (letters === "M" ? byLongestGap(numbers) : numbers);
  if (!values) return "unsorted";
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const days = LENGTHS[letters] ?? hint.days;
  const steps = sorted.slice(1).map((value, n) => value - sorted[n]);
  // Periods numbered 10, 20, 30 have none between them.
  const step =
    days === undefined && steps.every((one) => one === steps[0]) && (steps.length > 1 || steps[0] === sorted[0])
      ? steps[0]
      : 1;
  const numberAt = (index: number) => {
    const value = sorted[0] + index * step;
    return cycle && value > cycle ? ((value - 1) % cycle) + 1 : value;
  };
  return {
    indices: values.map((value) => (value - sorted[0]) / step),
    days,
    labelAt: (index) =>
      letters === "M" ? MONTH_NAMES[numberAt(index) - 1] : labels[0].replace(/\d+/, String(numberAt(index))),
  };
}

/** The numbers as they would be if they did not start again, provided that they then rise within one cycle. */
function unwrapped(
  numbers: readonly number[],
  cycle: number | undefined,
  wrapsAnywhere: boolean,
): number[] | undefined {
  const values = [numbers[0]];
  for (const [n, number] of numbers.slice(1).entries()) {
    const step = number - numbers[n];
    const wrapped = step + (cycle ?? Number.NaN);
    if (step <= 0 && !(wrapped <= (wrapsAnywhere ? 4 : cycle && cycle > 12 ? 8 : 1))) return undefined;
    values.push(values[n] + (step > 0 ? step : wrapped));
  }
  return cycle && values[values.length - 1] - values[0] >= cycle ? undefined : values;
}

/** A few months out of order start after the longest gap, if that is most of the year. */
function byLongestGap(months: readonly number[]): number[] | undefined {
  const start = months.find((first) => months.every((month) => (month - first + 12) % 12 < 6));
  return start === undefined ? undefined : months.map((month) => start + ((month - start + 12) % 12));
}

/** "4 Jan, 11 Jan" with no year. */
function daysOfAYear(shapes: readonly Shape[]): Count | undefined {
  for (const year of [2001, 2003, 2004]) {
    const dates = shapes.map(({ letters, numbers }) => (letters === "nM" ? numbers.toReversed() : numbers));
    const days = dates.map(([month, day]) => dayOf(month < dates[0][0] ? year + 1 : year, month, day) ?? Number.NaN);
    const since = days.map((day) => day - days[0]);
    if (!since.every((day, n) => n === 0 || day > since[n - 1])) continue;
    const length = since.every((day) => day % 7 === 0) ? 7 : since.includes(1) ? 1 : undefined;
    if (length === undefined) continue;
    const labelAt = (index: number) => new Date((days[0] + index * length) * 86_400_000).toUTCString().slice(5, 11);
    return { indices: since.map((day) => day / length), days: length, labelAt };
  }
  return undefined;
}
