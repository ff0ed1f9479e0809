// Lasting changes of level, found by Page's cumulative sums. Only what came before a period is used to judge it.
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

export function shiftsOf({ use, season }: Series, { slowest, shortestShift }: Timescale): Shift[] {
  const { shiftScore } = TUNING;
  // No period counts for more than this, so that a change must last to be found.
  const most = (shiftScore / shortestShift) * 1.2;
  const keep = 1 - 4 * slowest;
  const shifts: Shift[] = [];
  const runs = [1, -1].map((sign) => ({ sign, score: 0, from: 0, used: 0, exposure: 0, level: 0 }));
  let used = 0;
  let exposure = 0;
  let noise = 0;
  let seen = 0;
  for (let t = 0; t < use.length; t++) {
    if (!isKnown(use[t])) continue;
    const level = exposure > 0 ? used / exposure : use[t] / season[t];
    // Square roots make the noise of counts about the same at any level.
    const miss = (from: number) => Math.sqrt(use[t]) - Math.sqrt(from * season[t]);
    const deviation = Math.sqrt(noise) + 0.01;
    used = used * keep + use[t];
    exposure = exposure * keep + season[t];
    for (const run of seen < WARM_UP ? [] : runs) {
      if (run.score === 0) {
        run.from = t;
        run.level = level;
        run.used = run.exposure = 0;
      }
      const slack = deviation < TUNING.steady * Math.sqrt(run.level) ? TUNING.steadySlack : TUNING.unevenSlack;
      run.score = Math.max(0, run.score + Math.min((run.sign * miss(run.level)) / deviation - slack, most));
      run.used += use[t];
      run.exposure += season[t];
      if (run.score < shiftScore || run.used === 0) continue;
      shifts.push({ from: run.from, found: t, used: run.used, exposure: run.exposure });
      ({ used, exposure } = run);
      for (const each of runs) each.score = 0;
      break;
    }
    const square = seen < WARM_UP ? miss(level) ** 2 : Math.min(miss(level) ** 2, (3 * deviation) ** 2);
    if (seen > 0) noise += (square - noise) * Math.max(1 / seen, slowest);
    seen++;
  }
  return shifts;
}
