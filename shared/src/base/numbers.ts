// A table, since `10 ** n` is not exact in every runtime.
const POWERS_OF_TEN = Array.from({ length: 40 }, (_, n) => Number(`1e${n}`));

/** Doubles hold almost 16 digits. Keeping 14 leaves sums and products of decimals exact after rounding. */
const MOST_STEPS = 1e14;

/** The largest power of ten by which numbers up to `magnitude` can be scaled and still be counted exactly. */
export function finestScale(magnitude: number): number {
  let digits = 0;
  if (magnitude < 1e6) digits = 8;
  while (digits < POWERS_OF_TEN.length - 1 && magnitude * POWERS_OF_TEN[digits + 1] <= MOST_STEPS) digits++;
  return POWERS_OF_TEN[digits];
}

/** Rounds to a multiple of `1 / scale`. Never gives -0. */
export function roundAt(value: number, scale: number): number {
  return Math.round(value * scale) / scale + 0;
}

/** Rounds up to a multiple of `1 / scale`, unless the value is above one by binary noise alone. */
export function roundUpAt(value: number, scale: number): number {
  return Math.ceil(value * scale - 0.05) / scale + 0;
}

/** Removes binary noise: 56.99999999999999 becomes 57. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : roundAt(value, finestScale(Math.abs(value)));
}

/** `a - b` without the noise that subtracting two close decimals lays bare. */
export function difference(a: number, b: number): number {
  return roundAt(a - b, finestScale(Math.max(Math.abs(a), Math.abs(b))));
}

/** A total whose error does not grow with the number of terms (Neumaier's summation). `running` gets each step's. */
export function sum(values: readonly number[], running?: number[]): number {
  let total = 0;
  let lost = 0;
  for (let n = 0; n < values.length; n++) {
    const value = values[n];
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
    running?.push(total + lost);
  }
  return total + lost;
}

export function runningTotals(values: readonly number[]): number[] {
  const totals: number[] = [];
  sum(values, totals);
  return totals;
}

/** Unlike `Math.max(...values)`, takes any length. */
export function largest(values: readonly number[], atLeast = 0): number {
  let most = atLeast;
  for (const value of values) if (value > most) most = value;
  return most;
}

export function filled<T>(length: number, value: T): T[] {
  const values: T[] = [];
  for (let index = 0; index < length; index++) values.push(value);
  return values;
}

/** 1700.5 as "1,700.5", whatever the locale. `Intl` would take longer than a small solve. */
export function formatNumber(value: number): string {
  const text = String(value);
  if (Math.abs(value) < 1000 || text.includes("e") || !Number.isFinite(value)) return text;
  const point = text.indexOf(".");
  let end = point < 0 ? text.length : point;
  let grouped = text.slice(end);
  for (; end > (value < 0 ? 4 : 3); end -= 3) grouped = `,${text.slice(end - 3, end)}${grouped}`;
  return text.slice(0, end) + grouped;
}

/** 7.9 as "7.90". A price keeps all of its digits. */
export function priceText(price: number): string {
  return formatNumber(price).replace(/\.\d$/, "$&0");
}

export function quantityText(quantity: number, unit: string | undefined): string {
  return formatNumber(quantity) + (unit ? ` ${unit}` : "");
}

/** A fraction as a percentage of two digits, rounded up, so that a gap is never understated. */
export function formatPercent(fraction: number): string {
  const scale = finestScale(Math.max(fraction, 1e-12)) / 1e12;
  return `${tidy((100 * Math.ceil(tidy(fraction * scale))) / scale)}%`;
}

/** A sum of money or space that misses a limit by this share of it, which is rounding, meets the limit. */
export const LIMIT_TOLERANCE = 1e-12;
