// Level and damped trend: the smoothers are averaged by how well each forecast the past.

import { exp, log, power } from "../base/elementary.ts";
import { filled, sum } from "../base/numbers.ts";
import { zeros } from "./arrays.ts";
import { isKnown, type Series } from "./series.ts";
import { type Shift, shiftsOf } from "./shifts.ts";
import { emptyPath, type Path, SMOOTHERS, smooth } from "./smoothing.ts";
import { type Timescale, TUNING } from "./tuning.ts";

export interface Level extends Path {
  /** About how many periods the last level rests on. */
  readonly memory: number;
  /** The first period after the last lasting change, or 0. */
  readonly since: number;
}

/** The pooled errors count as if this many more items had favoured no smoother, so that one item is not a crowd. */
const NEUTRAL_ITEMS = 3;
/** A smoother with less than this share of the best one's weight is not run again. */
const LEAST_WEIGHT = 0.05;
/** A trend of less than this share of the level in a lead time is dropped. */
const LEAST_TREND = 0.005;

export function levelsOf(all: readonly Series[], timescale: Timescale): Level[] {
  const shifts = all.map((series) => shiftsOf(series, timescale));
  const scores = all.map((series, n) => scoresOf(series, timescale, shifts[n]));
  const evidence = sum(scores.map((score) => score.evidence)) + NEUTRAL_ITEMS;
  const handicaps = SMOOTHERS.map(({ speed, trended }, k) => {
    const prior = TUNING.speedPrior * (log(speed / 4) / Math.LN2) ** 2 + (trended ? TUNING.trendPrior : 0);
    return prior + (TUNING.pooledWeight * sum(scores.map(({ losses }) => losses[k]))) / evidence;
  });
  return all.map((series, n) => {
    const losses = handicaps.map((handicap, k) => handicap + TUNING.ownWeight * scores[n].losses[k]);
    const least = Math.min(...losses);
    const weights = losses.map((loss) => exp(least - loss)).map((weight) => (weight < LEAST_WEIGHT ? 0 : weight));
    return averaged(series, weights, timescale, shifts[n]);
  });
}

function averaged(series: Series, weights: readonly number[], timescale: Timescale, shifts: readonly Shift[]): Level {
  const total = sum(weights);
  const path = emptyPath(series);
  const { levels, trends } = emptyPath(series);
  let gain = 0;
  for (const [k, smoother] of SMOOTHERS.entries()) {
    if (weights[k] === 0) continue;
    const weight = weights[k] / total;
    gain += weight * smooth(series, smoother, timescale, shifts, path);
    for (let t = 0; t < levels.length; t++) {
      levels[t] += weight * path.levels[t];
      trends[t] += weight * path.trends[t];
    }
  }
  const now = series.use.length;
  if (Math.abs(trends[now]) * timescale.lead < LEAST_TREND * levels[now]) trends[now] = 0;
  const since = shifts.at(-1)?.from ?? 0;
  return { levels, trends, since, memory: Math.min(2 / gain - 1, series.known, now - since) };
}

/** The log of each smoother's past error on sums over a lead time, times the evidence behind it, from 0 to 1. */
function scoresOf(series: Series, timescale: Timescale, shifts: readonly Shift[]) {
  const { used, exposed, ramp, weights, evidence } = sumsAhead(series, timescale);
  if (evidence === 0) return { losses: filled(SMOOTHERS.length, 0), evidence };
  const squared = series.zeros > TUNING.intermittent;
  const path = emptyPath(series);
  const errors = SMOOTHERS.map((smoother) => {
    smooth(series, smoother, timescale, shifts, path);
    let total = 1e-6;
    for (let t = 0; t < used.length; t++) {
      const error = Math.abs(used[t] - path.levels[t] * exposed[t] - path.trends[t] * ramp[t]);
      total += weights[t] * (squared ? error * error : error);
    }
    return total;
  });
  return { losses: errors.map((error) => evidence * log(error / errors[0])), evidence };
}

/** From each period on, over a lead time: the use, and what a level of 1 and a trend of 1 would forecast. */
function sumsAhead({ use, season }: Series, { lead, halfLife }: Timescale) {
  const [used, exposed, ramp, weights] = [0, 0, 0, 0].map(() => zeros(use.length));
  const decay = power(0.5, 1 / halfLife);
  let evidence = 0;
  // All smoothers agree until they have seen two periods.
  for (let t = use.length - 1, weight = 1; t >= 2; t--, weight *= decay) {
    for (let h = 0; h < lead && t + h < use.length; h++) {
      if (!isKnown(use[t + h])) continue;
      used[t] += use[t + h];
      exposed[t] += season[t + h];
      ramp[t] += h * season[t + h];
    }
    if (exposed[t] === 0) continue;
    weights[t] = weight;
    evidence += weight * (1 - decay);
  }
  return { used, exposed, ramp, weights, evidence };
}

/** The level in each coming period, before its season. */
export function levelsAhead({ use, season }: Series, { levels, trends }: Path, { damping }: Timescale): number[] {
  let level = levels[use.length];
  let trend = trends[use.length];
  // A falling trend alone never says that an item is dead.
  const floor = level / 4;
  const ahead: number[] = [];
  for (let t = use.length; t < season.length; t++) {
    ahead.push(Math.max(floor, level));
    trend *= damping;
    level += trend;
  }
  return ahead;
}
