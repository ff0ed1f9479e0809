// What comes back each year in one item alone, beyond the shared pattern.
import type { Series } from "../series.ts";
import { pooled, shrink } from "../statistics.ts";
import { type Timescale, TUNING } from "../tuning.ts";
import { applyPattern } from "./apply.ts";
import { addBand, agreement, bandsOf, flatPattern } from "./bands.ts";
import { swingsOf } from "./ratios.ts";

/** Multiplies each season by the item's own pattern, and says for each item whether it has one. */
export function applyOwnPatterns(all: readonly Series[], timescale: Timescale, horizon: number): boolean[] {
  const { year, bands: widths } = timescale;
  const items = all.map((series) => {
    const swings = swingsOf(series, year);
    if (!swings) return undefined;
    const bands = bandsOf(swings, timescale);
    // A few orders can fall a year apart by chance, so only periods with some use count as evidence.
    const inUse = series.use.reduce((count, use) => count + (use > 0 ? 1 : 0), 0) / series.known;
    return { bands, agreements: bands.map((band, n) => agreement(band, year, Math.max(widths[n], 1 / inUse))) };
  });
  const usual = widths.map((_, n) => {
    const agreements = items.flatMap((item) => item?.agreements[n] ?? []);
    return pooled(agreements, { value: 0, variance: TUNING.ownSpread ** 2 }, TUNING.ownSpread);
  });
  return all.map((series, at) => {
    const item = items[at];
    if (!item) return false;
    const pattern = flatPattern(series.use.length, horizon);
    for (const [n, band] of item.bands.entries()) {
      if (!Number.isFinite(item.agreements[n].variance)) continue;
      const correlation = Math.tanh(shrink(item.agreements[n], usual[n], TUNING.ownSpread));
      if (correlation > 0.03) addBand(pattern, band, year, correlation);
    }
    return applyPattern(series, pattern);
  });
}
