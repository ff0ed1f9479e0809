// Level and damped trend: several exponential smoothers, averaged by how well each forecast the past.
import { isKnown, type Series } from "./series.ts";
import { type Timescale, TUNING } from "./tuning.ts";

/** Each smoother's speed as a multiple of the slowest, and whether it follows a trend. */
const SMOOTHERS = [
  ...[1, 2, 4, 8, 16].map((speed) => ({ speed, trended: false })),
  ...[2, 4, 8].map((speed) => ({ speed, trended: true })),
];

export interface Level {
  /** The level expected for each past period before it was seen, and last for the first coming one. */
  readonly levels: Float64Array;
  /** The growth per period that was expected from there on. */
  readonly trends: Float64Array;
  /** About how many periods the last level rests on. */
  readonly memory: number;
}

const emptyPath = ({ use }: Series) => ({
  levels: new Float64Array(use.length + 1),
  trends: new Float64Array(use.length + 1),
});
type Path = ReturnType<typeof emptyPath>;

export function levelsOf(all: readonly Series[], timescale: Timescale, shifts: readonly number[][]): Level[] {
  const scores = all.map((series, n) => scoresOf(series, timescale, shifts[n]));
  const evidence = scores.reduce((total, score) => total + score.evidence, 0);
  const shared = SMOOTHERS.map(
    (_, k) => scores.reduce((total, score) => total + score.evidence * score.losses[k], 0) / (evidence + 3),
  );
  return all.map((series, n) => {
    const logs = SMOOTHERS.map(({ speed, trended }, k) => {
      const prior = TUNING.speedPrior * Math.log2(speed / 4) ** 2 + (trended ? TUNING.trendPrior : 0);
      return prior + TUNING.pooledWeight * shared[k] + TUNING.ownWeight * scores[n].evidence * scores[n].losses[k];
    });
    const best = Math.min(...logs);
    const weights = logs.map((log) => Math.exp(best - log));
    const total = weights.reduce((a, b) => a + b);
    const path = emptyPath(series);
    const { levels, trends } = emptyPath(series);
    let gain = 0;
    for (let k = 0; k < SMOOTHERS.length; k++) {
      const weight = weights[k] / total;
      gain += weight * smooth(series, k, timescale, shifts[n], path);
      for (let t = 0; t < levels.length; t++) {
        levels[t] += weight * path.levels[t];
        trends[t] += weight * path.trends[t];
      }
    }
    return { levels, trends, memory: 2 / gain - 1 };
  });
}

/** Fills in `path`, and gives the weight of the latest period. */
function smooth(
  { use, season }: Series,
  k: number,
  { slowest, damping }: Timescale,
  shifts: readonly number[],
  path: Path,
) {
  const alpha = slowest * SMOOTHERS[k].speed;
  const beta = SMOOTHERS[k].trended ? TUNING.trendGain * alpha : 0;
  let level = 0;
  let trend = 0;
  let exposure = 0;
  let seen = 0;
  let next = 0;
  for (let t = 0; t < use.length; t++) {
    if (t === shifts[next]) {
      exposure = trend = seen = 0;
      next++;
    }
    if (isKnown(use[t])) {
      // Off season little is learnt, so little is forgotten.
      const forgotten = alpha * Math.min(1, season[t]);
      exposure = exposure * (1 - forgotten) + season[t];
      seen = seen * (1 - alpha) + 1;
      const step = (use[t] - level * season[t]) / exposure;
      level += step;
      trend += (beta * step * (alpha * (seen - 1))) / (1 - alpha);
    }
    trend *= damping;
    level = Math.max(0, level + trend);
    path.levels[t + 1] = level;
    path.trends[t + 1] = trend;
  }
  return 1 / seen;
}

/** The log of each smoother's past error on sums over a lead time, and how much history stands behind that. */
function scoresOf(series: Series, timescale: Timescale, shifts: readonly number[]) {
  const { use, season } = series;
  const { lead, halfLife } = timescale;
  const used = new Float64Array(use.length);
  const exposed = new Float64Array(use.length);
  const ramp = new Float64Array(use.length);
  const weights = new Float64Array(use.length);
  const decay = 0.5 ** (1 / halfLife);
  let evidence = 0;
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
  const path = emptyPath(series);
  const errors = SMOOTHERS.map((_, k) => {
    smooth(series, k, timescale, shifts, path);
    let total = 1e-9;
    for (let t = 2; t < use.length; t++) {
      const error = Math.abs(used[t] - path.levels[t] * exposed[t] - path.trends[t] * ramp[t]);
      total += weights[t] * (TUNING.lossPower === 1 ? error : error * error);
    }
    return total;
  });
  const least = Math.min(...errors);
  return { losses: errors.map((error) => Math.log(error / least) / TUNING.lossPower), evidence };
}

/** The mean use of each coming period. */
export function meansAhead({ use, season }: Series, { levels, trends }: Level, { damping }: Timescale): number[] {
  let level = levels[use.length];
  let trend = trends[use.length];
  // A falling trend alone never says that an item is dead.
  const floor = level / 4;
  return Array.from(season.subarray(use.length), (index) => {
    const mean = Math.max(floor, level) * index;
    trend *= damping;
    level += trend;
    return mean;
  });
}
