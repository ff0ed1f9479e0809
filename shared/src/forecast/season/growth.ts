// In a year or two of history, steady growth or one step up looks much like a season. The simpler reading wins.
import { isKnown, type Series } from "../series.ts";
import { TUNING } from "../tuning.ts";

/** The level in each period, if a straight line or one step explains the history and leaves only noise. */
export function plainGrowth({ use, season }: Series, year: number): Float64Array | undefined {
  const times: number[] = [];
  for (let t = 0; t < use.length; t++) if (isKnown(use[t]) && season[t] >= 0.5) times.push(t);
  const values = times.map((t) => use[t] / season[t]);
  const count = times.length;
  const mean = values.reduce((a, b) => a + b, 0) / count;
  const middle = times.reduce((a, b) => a + b, 0) / count;
  // A high last few weeks are a season, unless the same weeks a year before say otherwise.
  const margin = use.length >= 1.15 * year ? 1 : year / 4;
  let squares = 0;
  let products = 0;
  let spans = 0;
  let running = 0;
  const step = { explained: 0, at: 0, before: 0, after: 0 };
  for (let n = 0; n < count; n++) {
    const explained = (running ** 2 * count) / (n * (count - n));
    if (n >= margin && count - n >= margin && explained > step.explained) {
      Object.assign(step, { explained, at: times[n], before: mean + running / n, after: mean - running / (count - n) });
    }
    running += values[n] - mean;
    squares += (values[n] - mean) ** 2;
    products += (values[n] - mean) * (times[n] - middle);
    spans += (times[n] - middle) ** 2;
  }
  const line = products ** 2 / spans;
  if (!(Math.max(line, step.explained) > TUNING.growthShare * squares)) return undefined;
  const level = use.map((_, t) => {
    if (line > step.explained) return Math.max(mean / 10, mean + (products / spans) * (t - middle));
    return t < step.at ? step.before : step.after;
  });
  return isNoise(values.map((value, n) => value - level[times[n]])) ? level : undefined;
}

/** Whether neighbouring errors are no more alike than chance makes them. */
function isNoise(errors: readonly number[]): boolean {
  let squares = 1e-9;
  let products = 0;
  for (let n = 0; n < errors.length; n++) {
    squares += errors[n] ** 2;
    if (n > 0) products += errors[n] * errors[n - 1];
  }
  return products / squares < TUNING.growthNoise / Math.sqrt(errors.length);
}
