// A rise or fall that the items share shows in all of them together before any one level can follow it.
import type { Level } from "./level.ts";
import { isKnown, type Series } from "./series.ts";
import { clamp } from "./statistics.ts";
import { type Timescale, TUNING } from "./tuning.ts";

const LEAST_SURGE = 0.02;
const MOST_SURGE = 0.5;

/** For each item, the share by which to raise its level. It is 0 unless the items agree beyond chance. */
export function surgesOf(all: readonly Series[], levels: readonly Level[], { surgeSpan }: Timescale): number[] {
  const keep = 1 - 1 / surgeSpan;
  const items = all.map((series, n) => latestMiss(series, levels[n], keep));
  let misses = 0;
  let expected = 0;
  let scatter = 0;
  let chance = 0;
  for (const { miss, forecast, noise } of items) {
    const weight = 1 / (TUNING.leastNoise + noise);
    misses += weight * miss;
    expected += weight * forecast;
    scatter += (weight * miss) ** 2;
    chance += (weight ** 2 * noise) / (1 - keep ** 2);
  }
  // Slow items that all sold nothing agree closely, and that is no news. So their usual noise counts too.
  const belief = 1 - (TUNING.surgeDoubt * Math.max(scatter, chance)) / misses ** 2;
  const surge = belief > 0 && expected > 0 ? (belief * misses) / expected : 0;
  return items.map(({ noise }) => {
    // An item that never strays from its level has not strayed with the others.
    const most = Math.min(MOST_SURGE, Math.sqrt(noise));
    const own = clamp(surge, -most, most);
    return Math.abs(own) < LEAST_SURGE ? 0 : own;
  });
}

/** By how much the latest periods exceed the present level, and the variance of the item's past errors. */
function latestMiss({ use, season, known }: Series, { levels, trends, since }: Level, keep: number) {
  let miss = 0;
  let forecast = 0;
  let squares = 0;
  for (let t = 1; t < use.length; t++) {
    miss *= keep;
    forecast *= keep;
    if (!isKnown(use[t])) continue;
    squares += (use[t] - levels[t] * season[t]) ** 2;
    if (t < since) continue;
    const mean = Math.max(0, levels[use.length] - (use.length - t) * trends[use.length]) * season[t];
    miss += use[t] - mean;
    forecast += mean;
  }
  return { miss, forecast, noise: squares / known };
}
