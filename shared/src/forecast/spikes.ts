// One-off spikes are cut down to the size of the item's other large periods.
import { isKnown, type Series } from "./series.ts";
import { type Timescale, TUNING } from "./tuning.ts";

/** With fewer known periods, nothing can be called unusual. */
const FEWEST_PERIODS = 8;

/** Changes `use`, and says how many periods it changed. */
export function cutSpikes({ use, season }: Series, { year }: Timescale): number {
  const adjusted = use.map((value, t) => value / season[t]);
  const stretches = Math.max(1, Math.round(use.length / Math.max(year, 36)));
  let cut = 0;
  for (let stretch = 0; stretch < stretches; stretch++) {
    const from = Math.round((stretch * use.length) / stretches);
    const to = Math.round(((stretch + 1) * use.length) / stretches);
    // Sorting puts the unknown periods last.
    const sorted = adjusted.slice(from, to).sort();
    const known = sorted.findLastIndex(isKnown) + 1;
    if (known < FEWEST_PERIODS) continue;
    const typical = sorted[known >> 1];
    const large = sorted[known - 1 - Math.ceil(TUNING.spikeShare * known)];
    if (large === 0) continue;
    const limit = Math.max(typical + TUNING.spikeReach * (large - typical), 1.5 * large);
    const isHigh = (t: number) => adjusted[t] > (large + limit) / 2;
    for (let t = from; t < to; t++) {
      // Use that would be ordinary in season is no spike off season.
      if (!(adjusted[t] > limit) || use[t] <= large) continue;
      // Two high periods at the very end may be the start of a new level.
      const mayLast = t >= use.length - 2 && isHigh(use.length - 2) && isHigh(use.length - 1);
      if (mayLast || comesYearly(t, year, isHigh)) continue;
      // In an uneven item a huge order is a warning of others, so it keeps what it can without being a spike.
      use[t] = (large < 2 * typical ? large : limit) * season[t];
      cut++;
    }
  }
  return cut;
}

function comesYearly(t: number, year: number, isHigh: (t: number) => boolean): boolean {
  return [t - year, t + year].some((other) => isHigh(Math.floor(other)) || isHigh(Math.ceil(other)));
}
