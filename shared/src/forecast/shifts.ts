// Lasting changes of level, found by Page's cumulative sums. A shift is acted on from the period in which it became plain.
import { isKnown, type Series } from "./series.ts";
import { type Timescale, TUNING } from "./tuning.ts";

export interface Shift {
  /** The first period at the new level. */
  readonly from: number;
  /** The period after which the change was plain. */
  readonly found: number;
  /** The use and the seasonal indices, summed from one to the other. */
  readonly used: number;
  readonly exposure: number;
}

/** So many periods are needed to know an item's noise. */
const WARM_UP = 8;
/** Even a constant item has not shifted by a percent or two. */
const LEAST_DEVIATION = 0.01;
/** In deviations. A larger miss adds no more than this to the noise. */
const MOST_MISS = 3;

export function shiftsOf({ use, season, zeros }: Series, { slowest, shortestShift }: Timescale): Shift[] {
  // No period counts for more than this, so that a change must last to be found.
  const most = TUNING.shiftScore / (shortestShift - 0.5);
  const keep = 1 - 4 * slowest;
  const shifts: Shift[] = [];
  // One run of misses above the level and one below. Both are on square roots, which even out the noise of counts.
  const runs = [1, -1].map((sign) => ({ sign, score: 0, from: 0, used: 0, exposure: 0, root: 0 }));
  let used = 0;
  let exposure = 0;
  let noise = 0;
  let seen = 0;
  for (let t = 0; t < use.length; t++) {
    if (!isKnown(use[t])) continue;
    const root = Math.sqrt(exposure > 0 ? used / exposure : use[t] / season[t]);
    const useRoot = Math.sqrt(use[t]);
    const seasonRoot = Math.sqrt(season[t]);
    // An intermittent item is not steady because it began with zeros.
    const deviation = Math.max(Math.sqrt(noise), zeros) + LEAST_DEVIATION;
    used = used * keep + use[t];
    exposure = exposure * keep + season[t];
    for (let side = 0; side < runs.length && seen >= WARM_UP; side++) {
      const run = runs[side];
      if (run.score <= 0) {
        run.from = t;
        run.root = root;
        run.score = run.used = run.exposure = 0;
      }
      const slack = deviation < TUNING.steady * run.root ? TUNING.steadySlack : TUNING.unevenSlack;
      run.score += Math.min((run.sign * (useRoot - run.root * seasonRoot)) / deviation - slack, most);
      run.used += use[t];
      run.exposure += season[t];
      // Whether a fall to nothing lasts is for life.ts to say.
      if (run.score < TUNING.shiftScore || run.used === 0) continue;
      shifts.push({ from: run.from, found: t, used: run.used, exposure: run.exposure });
      ({ used, exposure } = run);
      runs[0].score = runs[1].score = 0;
      break;
    }
    const miss = Math.min(Math.abs(useRoot - root * seasonRoot), seen < WARM_UP ? Infinity : MOST_MISS * deviation);
    if (seen > 0) noise += (miss * miss - noise) * Math.max(1 / seen, slowest);
    seen++;
  }
  return shifts;
}
