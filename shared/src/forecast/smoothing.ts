// Exponential smoothing, as a ratio of discounted sums: it needs no starting value, and skips unknown periods.
import { zeros } from "./arrays.ts";
import { isKnown, type Series } from "./series.ts";
import type { Shift } from "./shifts.ts";
import { type Timescale, TUNING } from "./tuning.ts";

export interface Smoother {
  /** As a multiple of the slowest. */
  readonly speed: number;
  readonly trended: boolean;
}

export const SMOOTHERS: readonly Smoother[] = [
  ...[1, 2, 4, 8, 16].map((speed) => ({ speed, trended: false })),
  ...[2, 4, 8].map((speed) => ({ speed, trended: true })),
];

export interface Path {
  /** The level expected for each past period before it was seen, and last for the first coming one. */
  readonly levels: Float64Array;
  /** The growth per period that was expected from there on. */
  readonly trends: Float64Array;
}

export const emptyPath = ({ use }: Series): Path => ({
  levels: zeros(use.length + 1),
  trends: zeros(use.length + 1),
});

/** Fills in `path`, and gives the weight that the latest period has in the level. */
export function smooth(
  { use, season }: Series,
  { speed, trended }: Smoother,
  { slowest, damping }: Timescale,
  shifts: readonly Shift[],
  { levels, trends }: Path,
): number {
  const alpha = slowest * speed;
  // With `seen`, this rises from 0 to its full rate, since the first steps of a level are no trend.
  const beta = (TUNING.trendGain * alpha ** 2) / (1 - alpha);
  let level = 0;
  let trend = 0;
  let exposure = 0;
  let seen = 0;
  let next = 0;
  for (let t = 0; t < use.length; t++) {
    if (isKnown(use[t])) {
      // Off season little is learnt, so little is forgotten.
      exposure = exposure * (1 - alpha * Math.min(1, season[t])) + season[t];
      seen = seen * (1 - alpha) + 1;
      // The reciprocal does not wait for the level, which makes the loop faster.
      const step = (use[t] - level * season[t]) * (1 / exposure);
      level += step;
      if (trended) trend += beta * (seen - 1) * step;
    }
    if (next < shifts.length && t === shifts[next].found) {
      const shift = shifts[next++];
      exposure = shift.exposure + TUNING.shiftKeep;
      level = (shift.used + TUNING.shiftKeep * level) / exposure;
      seen = t - shift.from + 1;
      trend = 0;
    }
    if (trended) {
      trend *= damping;
      level = trend > -level / 2 ? level + trend : level / 2;
    }
    levels[t + 1] = level;
    trends[t + 1] = trend;
  }
  return 1 / seen;
}
