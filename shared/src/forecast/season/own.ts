// What comes back each year in one item alone, beyond the shared pattern.

import { tanh } from "../../base/elementary.ts";
import { sum } from "../../base/numbers.ts";
import type { Series } from "../series.ts";
import { type Estimate, pooled, shrink } from "../statistics.ts";
import { type Timescale, TUNING } from "../tuning.ts";
import { applyPattern } from "./apply.ts";
import { addBand, agreement, bandsOf, flatPattern } from "./bands.ts";
import { swingsOf } from "./ratios.ts";

const isSure = ({ value, variance }: Estimate) => value > TUNING.ownDoubt * Math.sqrt(variance);

/** Multiplies each season by the item's own pattern, and says for each item whether it has one. */
export function applyOwnPatterns(all: readonly Series[], timescale: Timescale, horizon: number): boolean[] {
  const { year, bands: widths } = timescale;
  const items = all.map((series) => {
    const swings = swingsOf(series, year);
    if (!swings) return undefined;
    const bands = bandsOf(swings, timescale);
    // A few orders can fall a year apart by chance, so only periods with some use count as evidence.
    const inUse = 1 - series.zeros;
    return { bands, agreements: bands.map((band, n) => agreement(band, year, Math.max(widths[n], 1 / inUse))) };
  });
  const usual = widths.map((_, n) => {
    const agreements = items.flatMap((item) => item?.agreements[n] ?? []);
    const value = pooled(agreements, { value: 0, variance: TUNING.ownSpread ** 2 }, TUNING.ownSpread);
    return { value, variance: 1 / sum(agreements.map(({ variance }) => 1 / variance)) };
  });
  return all.map((series, at) => {
    const item = items[at];
    if (!item) return false;
    const pattern = flatPattern(series.use.length, horizon);
    for (const [n, band] of item.bands.entries()) {
      const own = item.agreements[n];
      if (!Number.isFinite(own.variance) || !(isSure(own) || isSure(usual[n]))) continue;
      addBand(pattern, band, year, tanh(shrink(own, usual[n].value, TUNING.ownSpread)));
    }
    return applyPattern(series, pattern);
  });
}
