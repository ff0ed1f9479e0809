import { orderOfMagnitude } from "../base/elementary.ts";
import { sum, tidy } from "../base/numbers.ts";

/** A mean from this up to ten times as much is given in whole numbers. */
const WHOLE_FROM = 30;
/** From here up, the last digits are zeros. */
const TENS_FROM = 3000;

/**
 * Rounds an item's forecast at one decimal place, to two or three digits: each decimal makes the solver's grid finer.
 * @param usual the item's mean use, which sets the place when the coming periods are off season.
 * @param latest its last known use. A forecast of just that, from a constant history, keeps all its digits.
 */
export function rounded(demand: readonly number[], deviation: readonly number[], usual: number, latest: number) {
  const mean = Math.max(sum(demand) / (demand.length || 1), usual / 1000);
  const digits = orderOfMagnitude(mean / WHOLE_FROM);
  const place = mean < TENS_FROM ? Math.min(0, digits) : digits - 1;
  const step = Number(`1e${place}`);
  // Through text, since multiplying by a tenth leaves binary noise.
  const round = (value: number) => Number(`${Math.round(value / step)}e${place}`);
  const constant = demand.every((value) => Math.abs(value - latest) < 1e-9 * latest);
  const means = demand.map((value) => (constant ? tidy(latest) : round(value)));
  return { demand: means, deviation: deviation.map((value, h) => (means[h] > 0 ? round(value) : 0)) };
}
