// In a year or two of history, steady growth or one step up looks much like a season. The simpler reading wins.
import { zeros } from "../arrays.ts";
import { isKnown, type Series } from "../series.ts";
import { TUNING } from "../tuning.ts";

/** Off season, use says too little about the level. */
const tells = ({ use, season }: Series, t: number) => isKnown(use[t]) && season[t] >= 0.5;

/** The level in each period, if a straight line or one step explains the history and leaves only noise. */
export function plainGrowth(series: Series, year: number): Float64Array | undefined {
  const { use, season } = series;
  let count = 0;
  let mean = 0;
  let middle = 0;
  for (let t = 0; t < use.length; t++) {
    if (!tells(series, t)) continue;
    count++;
    mean += use[t] / season[t];
    middle += t;
  }
  mean /= count;
  middle /= count;
  // A high last few weeks are a season, unless the same weeks a year before say otherwise.
  const margin = use.length >= 1.15 * year ? 1 : year / 4;
  let squares = 0;
  let products = 0;
  let spans = 0;
  let running = 0;
  let step = { explained: 0, at: 0, before: mean, after: mean };
  for (let t = 0, n = 0; t < use.length; t++) {
    if (!tells(series, t)) continue;
    const explained = (running * running * count) / (n * (count - n));
    if (n >= margin && count - n >= margin && explained > step.explained) {
      step = { explained, at: t, before: mean + running / n, after: mean - running / (count - n) };
    }
    const above = use[t] / season[t] - mean;
    running += above;
    squares += above * above;
    products += above * (t - middle);
    spans += (t - middle) * (t - middle);
    n++;
  }
  const byLine = products ** 2 / spans;
  if (!(Math.max(byLine, step.explained) > TUNING.growthShare * squares)) return undefined;
  const level = zeros(use.length);
  for (let t = 0; t < use.length; t++) {
    if (byLine > step.explained) level[t] = Math.max(mean / 10, mean + (products / spans) * (t - middle));
    else level[t] = t < step.at ? step.before : step.after;
  }
  return errorCorrelation(series, level) < TUNING.growthNoise / Math.sqrt(count) ? level : undefined;
}

/** Between each period's error and the next one's. */
function errorCorrelation(series: Series, level: Float64Array): number {
  let squares = 1e-9;
  let products = 0;
  let before = 0;
  for (let t = 0; t < level.length; t++) {
    if (!tells(series, t)) continue;
    const error = series.use[t] / series.season[t] - level[t];
    squares += error * error;
    products += error * before;
    before = error;
  }
  return products / squares;
}
