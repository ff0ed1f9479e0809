// How far the forecast of a sum will miss: noise, which averages out, and a wrong level or season, which does not.

import { exp, log, power } from "../base/elementary.ts";
import { sum } from "../base/numbers.ts";
import { zeros } from "./arrays.ts";
import type { Level } from "./level.ts";
import { isKnown, type Series } from "./series.ts";
import { clamp, median } from "./statistics.ts";
import { type Timescale, TUNING } from "./tuning.ts";

export interface Spread {
  /** The variance of one period's error, where its size is 1. */
  readonly variance: number;
  /** The correlation between the errors of different periods that are forecast at once. */
  readonly correlation: number;
}

/** An item with fewer errors has no say in what is usual. */
const FEWEST_ERRORS = 8;
const FEWEST_ITEMS = 3;
const MOST_CORRELATION = 0.9;

/** Variance grows with the mean to the power of 1.5: between Poisson's 1, and the 2 of a fixed percentage. */
const threeQuarters = (mean: number) => Math.sqrt(mean * Math.sqrt(mean));

// An error is in proportion to the product of these two sizes. A peak may miss by a share of its whole height.
const sizeOfLevel = (level: number, series: Series) => threeQuarters(level + TUNING.lull * series.zeros);
const sizeOfSeason = (index: number) => (index >= 1 ? index : threeQuarters(index));

export function spreadsOf(all: readonly Series[], levels: readonly Level[], timescale: Timescale): Spread[] {
  const { priorVariance, priorCorrelation, correlationPeriods } = TUNING;
  const own = all.map((series, n) => pastErrors(series, levels[n], timescale));
  const usualVariance = median([
    priorVariance,
    ...own.filter(({ count }) => count >= FEWEST_ERRORS).map(({ variance }) => variance),
  ]);
  const usualCorrelation =
    (sum(own.map(({ weight, correlation }) => weight * correlation)) + correlationPeriods * priorCorrelation) /
    (sum(own.map(({ weight }) => weight)) + correlationPeriods);
  const { widen, drawnIn } = amongItems(own.filter(({ count, variance }) => count >= FEWEST_ERRORS && variance > 0));
  return own.map(({ correlation, count, weight }, n) => {
    const variance = count >= FEWEST_ERRORS ? drawnIn(own[n]) : own[n].variance;
    const { unit, counted } = all[n];
    const prior = Math.max(usualVariance, counted ? 1 / unit : 0, count < 3 ? priorVariance : 0);
    const borrowed = TUNING.priorPeriods * exp(-count / TUNING.priorFade);
    const drawn = (weight * correlation + correlationPeriods * usualCorrelation) / (weight + correlationPeriods);
    return {
      variance: (widen * (count * variance + borrowed * prior)) / (count + borrowed),
      // A level that rests on few periods is wrong for all coming periods alike.
      correlation: clamp(drawn, 0.5 / (levels[n].memory + 1), MOST_CORRELATION),
    };
  });
}

/** `doubt` is 1 where one error makes the whole variance, and 1 / n where n errors have equal parts in it. */
interface Estimate {
  readonly variance: number;
  readonly doubt: number;
}

/**
 * A variance that rests on a few large errors says little about the item, so it is drawn towards the others'
 * (empirical Bayes). It moves only so far, since one lumpy item among steady ones is lumpy still (Efron and Morris).
 */
function amongItems(all: readonly Estimate[]) {
  const { priorDoubt, doubtWeight, leastDifference, mostMove } = TUNING;
  const logs = all.map(({ variance }) => log(variance));
  const centre = sum(logs) / logs.length;
  const usualDoubt = (sum(all.map(({ doubt }) => doubt)) + priorDoubt) / (all.length + 1);
  const scatter = sum(logs.map((log) => (log - centre) ** 2)) / (logs.length - 1);
  const difference = Math.max(leastDifference, scatter - doubtWeight * usualDoubt);
  return {
    // Where errors have long tails, the largest have mostly not been seen yet.
    widen: 1 + usualDoubt,
    drawnIn({ variance, doubt }: Estimate): number {
      if (all.length < FEWEST_ITEMS || variance === 0) return variance;
      const share = (doubtWeight * doubt) / (doubtWeight * doubt + difference);
      const most = mostMove * Math.sqrt(doubt);
      return variance * exp(clamp(share * (centre - log(variance)), -most, most));
    },
  };
}

/** Measured on the forecasts that each past period would have had. `weight` is the evidence for `correlation`. */
function pastErrors(series: Series, { levels, trends }: Level, { lead, halfLife }: Timescale) {
  const { use, foreseen } = series;
  const decay = power(0.5, 1 / halfLife);
  const seasonSizes = zeros(use.length);
  for (let t = 0; t < use.length; t++) seasonSizes[t] = sizeOfSeason(foreseen[t]);
  let squares = 0;
  let fourths = 0;
  // Half a period at the present level, or errors made while the level was near 0 would count without limit.
  const present = sizeOfLevel(levels[use.length], series) ** 2;
  let sizes = (0.5 * present) / (present + 1) + 1e-12;
  let products = 0;
  let pairs = 0;
  let count = 0;
  let evidence = 0;
  for (let t = use.length - 1, recency = 1; t >= 1; t--) {
    if (!isKnown(use[t])) continue;
    const size = (sizeOfLevel(levels[t], series) * seasonSizes[t]) ** 2;
    // Neither a peak's large errors nor an off season's large percentages should decide alone.
    const weight = recency / (size + 1);
    const square = weight * (use[t] - levels[t] * foreseen[t]) ** 2;
    squares += square;
    fourths += square * square;
    sizes += weight * size;
    let together = 0;
    let apart = 0;
    let periods = 0;
    for (let at = t; at < t + lead && at < use.length; at++) {
      if (!isKnown(use[at])) continue;
      const miss = (use[at] - (levels[t] + (at - t) * trends[t]) * foreseen[at]) / Math.max(0.5, seasonSizes[at]);
      together += miss;
      apart += miss ** 2;
      periods++;
    }
    products += weight * (together ** 2 - apart);
    pairs += weight * apart * (periods - 1);
    count++;
    evidence += recency;
    recency *= decay;
  }
  const varied = pairs > 1e-12;
  return {
    variance: squares / sizes,
    doubt: fourths > 0 ? fourths / squares / squares : 0,
    correlation: varied ? products / pairs : 0,
    count,
    weight: varied ? evidence : 0,
  };
}

/**
 * The square of each is what its period adds to the variance of the sum up to there, for as long as stock is held
 * against such a sum. Later periods will be forecast again before they are bought for, so each adds only what the
 * middle period of such a sum does.
 * @param ahead the level in each coming period.
 * @param wait the longest lead time.
 */
export function deviationsAhead(
  series: Series,
  ahead: readonly number[],
  spread: Spread,
  { lead }: Timescale,
  wait = 0,
): number[] {
  const longestSum = lead + Math.max(lead, wait);
  const [sizes, peaks] = [[0], [0]];
  return ahead.map((level, h) => {
    const index = series.season[series.use.length + h];
    const size = sizeOfLevel(level, series) * sizeOfSeason(index);
    const peak = sizeOfLevel(level, series) * Math.max(0, index - 1);
    const earlier = h < longestSum ? h : Math.floor(longestSum / 2);
    const before = (sums: readonly number[]) => sums[h] - sums[h - earlier];
    const correlation = Math.min(1, spread.correlation * (1 + (TUNING.wander * earlier) / lead));
    const added =
      size * (size + 2 * correlation * before(sizes)) + TUNING.seasonDoubt * peak * (peak + 2 * before(peaks));
    sizes.push(sizes[h] + size);
    peaks.push(peaks[h] + peak);
    return Math.sqrt(spread.variance * added);
  });
}
