// Each period's use against the level of the year around it, which no yearly pattern can move.
import { power } from "../../base/elementary.ts";
import { zeros } from "../arrays.ts";
import { isKnown, type Series } from "../series.ts";
import { clamp } from "../statistics.ts";

import { plainGrowth } from "./growth.ts";

/** Departures from an ordinary period: 0.5 is half as much again. A weight of 0 is unknown. */
export interface Swings {
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

/** What the series' present `season` leaves unexplained. Nothing, for less than a year of history. */
export function swingsOf(series: Series, year: number): Swings | undefined {
  const { use, season, known } = series;
  const width = Math.round(year);
  if (use.length < width || known < width / 4) return undefined;
  const level = plainGrowth(series, year) ?? yearlyLevel(series, width);
  const values = zeros(use.length);
  const weights = zeros(use.length);
  for (let t = 0; t < use.length; t++) {
    if (!isKnown(use[t]) || !(level[t] > 1e-9)) continue;
    values[t] = use[t] / (level[t] * season[t]) - 1;
    weights[t] = Math.min(1, level[t]) * Math.min(1, season[t]);
  }
  return { values, weights };
}

/** A centred moving average. In the first and last half year it carries on the nearest year's growth. */
function yearlyLevel({ use, season }: Series, width: number): Float64Array {
  const used = zeros(use.length + 1);
  const exposed = zeros(use.length + 1);
  for (let t = 0; t < use.length; t++) {
    used[t + 1] = used[t] + (isKnown(use[t]) ? use[t] : 0);
    exposed[t + 1] = exposed[t] + (isKnown(use[t]) ? season[t] : 0);
  }
  const yearFrom = (t: number) => (used[t + width] - used[t]) / (exposed[t + width] - exposed[t]);
  const last = use.length - width;
  const span = Math.min(last, width);
  const growth = (from: number) => {
    const ratio = yearFrom(from + span) / yearFrom(from) || 1;
    return power(clamp(ratio, 0.25, 4), 1 / Math.max(span, width / 8));
  };
  const [early, late] = [growth(0), growth(last - span)];
  const level = zeros(use.length);
  const half = width >> 1;
  for (let from = 0; from <= last; from++) level[from + half] = yearFrom(from);
  for (let t = half - 1; t >= 0; t--) level[t] = level[t + 1] / early;
  for (let t = last + half + 1; t < use.length; t++) level[t] = level[t - 1] * late;
  return level;
}

export function meanSquare({ values, weights }: Swings): number {
  let squares = 0;
  let count = 1e-9;
  for (let t = 0; t < values.length; t++) {
    squares += weights[t] * values[t] ** 2;
    count += weights[t];
  }
  return squares / count;
}
