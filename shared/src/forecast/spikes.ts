// One-off spikes are cut down, so that they move neither the level nor next year's season.
import { zeros } from "./arrays.ts";
import { isKnown, type Series } from "./series.ts";
import { median } from "./statistics.ts";
import { type Timescale, TUNING } from "./tuning.ts";

/** With fewer known periods, nothing can be called unusual. */
const FEWEST_PERIODS = 8;
/** Periods are compared within stretches of a year, or of this many if that is more. */
const SHORTEST_STRETCH = 36;
/** However steady the item, a spike is at least this many times its large periods. */
const LEAST_SPIKE = 1.5;

/** Changes `use`, and says how many periods it changed. */
export function cutSpikes(series: Series, { year }: Timescale): number {
  const { use, season } = series;
  const adjusted = zeros(use.length);
  for (let t = 0; t < use.length; t++) adjusted[t] = use[t] / season[t];
  const stretches = Math.max(1, Math.round(use.length / Math.max(year, SHORTEST_STRETCH)));
  let cut = 0;
  for (let stretch = 0; stretch < stretches; stretch++) {
    const from = Math.round((stretch * use.length) / stretches);
    const to = Math.round(((stretch + 1) * use.length) / stretches);
    cut += cutInStretch(series, adjusted, from, to, year);
  }
  return cut;
}

/** The same, for the periods from `from` to before `to`. `adjusted` is the use without its season. */
function cutInStretch({ use, season }: Series, adjusted: Float64Array, from: number, to: number, year: number): number {
  const known: number[] = [];
  for (let t = from; t < to; t++) if (isKnown(adjusted[t])) known.push(adjusted[t]);
  if (known.length < FEWEST_PERIODS) return 0;
  const top = largestOf(known, 1 + Math.ceil(TUNING.spikeShare * known.length));
  const large = top[top.length - 1];
  if (large === 0 || top[0] <= LEAST_SPIKE * large) return 0;
  const typical = median(known);
  const limit = Math.max(typical + TUNING.spikeReach * (large - typical), LEAST_SPIKE * large);
  const isHigh = (t: number) => adjusted[t] > (large + limit) / 2;
  let cut = 0;
  for (let t = from; t < to; t++) {
    // Use that would be ordinary in season is no spike off season.
    if (!(adjusted[t] > limit) || use[t] <= large) continue;
    // Two high periods at the very end may be the start of a new level.
    const mayLast = t >= use.length - 2 && isHigh(use.length - 2) && isHigh(use.length - 1);
    if (mayLast || comesYearly(t, year, isHigh)) continue;
    // In an uneven item a huge order is a warning of others, so it keeps what it can without being a spike.
    use[t] = (large < 2 * typical ? typical : limit) * season[t];
    cut++;
  }
  return cut;
}

/** The `count` largest, in falling order. Most items have no spike, and this shows it without a sort. */
function largestOf(values: readonly number[], count: number): Float64Array {
  const top = zeros(count);
  for (const value of values) {
    let at = count - 1;
    if (value <= top[at]) continue;
    for (; at > 0 && top[at - 1] < value; at--) top[at] = top[at - 1];
    top[at] = value;
  }
  return top;
}

function comesYearly(t: number, year: number, isHigh: (t: number) => boolean): boolean {
  return [t - year, t + year].some((other) => isHigh(Math.floor(other)) || isHigh(Math.ceil(other)));
}
