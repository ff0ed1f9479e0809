// How strongly each item follows the shared pattern.
import { isKnown, type Series } from "../series.ts";
import { clamp, type Estimate, pooled, shrink } from "../statistics.ts";
import { TUNING } from "../tuning.ts";
import type { Swings } from "./ratios.ts";

/** A new item with fewer periods is taken to be like the others. */
const FEWEST_PERIODS = 8;

/**
 * 1 is like the usual item, 0 not at all, and below 0 the opposite.
 * @param pattern the shared swing in each past period, as far back as the longest history.
 */
export function loadingsOf(
  all: readonly Series[],
  swings: readonly (Swings | undefined)[],
  pattern: Float64Array,
): number[] {
  const slopes = all.map((series, n) => {
    const part = pattern.subarray(pattern.length - series.use.length);
    const own = swings[n];
    return own ? slopeOn(part, own) : slopeInPartOfAYear(part, series);
  });
  const measured = slopes.filter((slope) => slope !== undefined);
  // The pattern was shrunk on purpose, which makes every slope too steep alike.
  const usual = Math.max(1, pooled(measured, { value: 1, variance: 1 }, TUNING.loadingSpread));
  return slopes.map((slope) => (slope ? shrink(slope, usual, usual * TUNING.loadingSpread) / usual : 1));
}

/** The item's yearly level is not known, so both it and the pattern are set against their means over its life. */
function slopeInPartOfAYear(pattern: Float64Array, { use, season, known }: Series): Estimate | undefined {
  if (known < FEWEST_PERIODS) return undefined;
  const weights = use.map((value, t) => (isKnown(value) ? Math.min(1, season[t]) : 0));
  const count = weights.reduce((a, b) => a + b);
  const aroundMean = (values: Float64Array) => {
    const mean = values.reduce((total, value, t) => total + weights[t] * value, 0) / count;
    return values.map((value) => value / mean - 1);
  };
  const indices = pattern.map((swing) => Math.max(TUNING.leastIndex, 1 + swing));
  return slopeOn(aroundMean(indices), { values: aroundMean(use.map((value, t) => value / season[t] || 0)), weights });
}

/** The slope of an item's swings on the pattern. Its variance allows for errors that come in runs. */
function slopeOn(pattern: Float64Array, { values, weights }: Swings): Estimate | undefined {
  let products = 0;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    products += weights[t] * pattern[t] * values[t];
    squares += weights[t] * pattern[t] ** 2;
  }
  if (squares < 1e-9) return undefined;
  const value = products / squares;
  let errors = 1e-12;
  let lagged = 0;
  let count = 0;
  let scores = 0;
  let before = 0;
  for (let t = 0; t < values.length; t++) {
    const error = Math.sqrt(weights[t]) * (values[t] - value * pattern[t]);
    errors += error ** 2;
    lagged += error * before;
    scores += weights[t] * (error * pattern[t]) ** 2;
    count += weights[t];
    before = error;
  }
  const runs = clamp(lagged / errors, 0, 0.9);
  return { value, variance: (Math.max(errors / count / squares, scores / squares ** 2) * (1 + runs)) / (1 - runs) };
}
