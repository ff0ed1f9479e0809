// How far the forecast of a sum will miss: noise, which averages out, and a wrong level, which does not.
import type { Level } from "./level.ts";
import { isKnown, type Series } from "./series.ts";
import { clamp, median } from "./statistics.ts";
import { type Timescale, TUNING } from "./tuning.ts";

export interface Spread {
  /** The variance of one period's error, where the forecast is 1. */
  readonly variance: number;
  /** The correlation between the errors of different periods that are forecast at once. */
  readonly correlation: number;
}

const sizeOf = (mean: number) => mean ** (TUNING.power / 2);

export function spreadsOf(all: readonly Series[], levels: readonly Level[], timescale: Timescale): Spread[] {
  const own = all.map((series, n) => pastErrors(series, levels[n], timescale));
  const seasoned = own.filter(({ count }) => count >= 8);
  const usualVariance = median([0.25, ...seasoned.map(({ variance }) => variance)]);
  const evidence = own.reduce((total, { weight }) => total + weight, TUNING.shapePeriods);
  const usual = own.reduce((total, one) => total + one.weight * one.correlation, 0.1 * TUNING.shapePeriods) / evidence;
  return own.map(({ variance, correlation, count, weight }, n) => {
    const borrowed = TUNING.priorPeriods * Math.exp(-count / 10);
    const prior = Math.max(usualVariance, count < 3 ? 0.25 : 0);
    const drawn = (weight * correlation + TUNING.shapePeriods * usual) / (weight + TUNING.shapePeriods);
    return {
      variance: (TUNING.widen * (count * variance + borrowed * prior)) / (count + borrowed),
      correlation: clamp(drawn, 1 / (levels[n].memory + 1) / 2, 0.9),
    };
  });
}

function pastErrors({ use, foreseen }: Series, { levels, trends }: Level, { lead, halfLife }: Timescale) {
  const decay = 0.5 ** (1 / halfLife);
  const sizes = foreseen.map(sizeOf);
  let squares = 0;
  let scales = 0;
  let count = 0;
  let weights = 0;
  let products = 0;
  let pairSquares = 0;
  for (let t = use.length - 1, weight = 1; t >= 1; t--) {
    if (!isKnown(use[t])) continue;
    const size = sizeOf(levels[t]);
    const error = use[t] - levels[t] * foreseen[t];
    const w = weight / (TUNING.errorCap ? (size * sizes[t]) ** 2 + TUNING.errorCap / 4 : 1);
    squares += w * error ** 2;
    scales += w * (size * sizes[t]) ** 2;
    let total = 0;
    let apart = 0;
    let periods = 0;
    for (let h = 0; h < lead && t + h < use.length; h++) {
      if (!isKnown(use[t + h])) continue;
      const miss = (use[t + h] - (levels[t] + h * trends[t]) * foreseen[t + h]) / Math.max(0.5, sizes[t + h]);
      total += miss;
      apart += miss ** 2;
      periods++;
    }
    products += w * (total ** 2 - apart);
    pairSquares += w * apart * (periods - 1);
    count++;
    weights += weight;
    weight *= decay;
  }
  const last = sizeOf(levels[use.length]) ** 2 / (sizeOf(levels[use.length]) ** 2 + 1);
  return {
    variance: count > 0 ? squares / (scales + last * 0.1 + 1e-9) : 0,
    correlation: pairSquares > 1e-12 ? products / pairSquares : 0,
    count,
    weight: pairSquares > 1e-12 ? weights : 0,
  };
}

/** The square of each is what its period adds to the variance of the sum up to there. */
export function deviationsAhead(means: readonly number[], { variance, correlation }: Spread, { lead }: Timescale) {
  let before = 0;
  return means.map((mean, h) => {
    const size = sizeOf(mean);
    const drift = 1 + (TUNING.drift * 4 * h) / lead;
    const added = variance * (size ** 2 + 2 * correlation * drift * size * before);
    before += size;
    return Math.sqrt(added);
  });
}
