// The yearly pattern that the items have in common, and how strongly each follows it.
import type { Series } from "../series.ts";
import { clamp, type Estimate, pooled, shrink } from "../statistics.ts";
import { type Timescale, TUNING } from "../tuning.ts";
import { applyPattern } from "./apply.ts";
import { addBand, agreement, bandsOf, flatPattern, type Pattern } from "./bands.ts";
import { type Swings, swingsOf } from "./ratios.ts";

const FEWEST_ITEMS = 3;

/** Multiplies each season by the shared pattern, and says for each item whether that made a difference. */
export function applySharedPattern(all: readonly Series[], timescale: Timescale, horizon: number): boolean[] {
  const swings = all.map((series) => swingsOf(series, timescale.year));
  const lenders = swings.filter((one) => one !== undefined);
  if (lenders.length < FEWEST_ITEMS) return all.map(() => false);
  const length = all.reduce((most, { use }) => Math.max(most, use.length), 0);
  const pattern = sharedPattern(lenders, length, timescale, horizon);
  const slopes = swings.map((one) => one && slopeOn(pattern.season.subarray(length - one.values.length), one));
  const measured = slopes.filter((slope) => slope !== undefined);
  const usual = Math.max(1, pooled(measured, { value: 1, variance: 1 }, TUNING.loadingSpread));
  return all.map((series, n) => {
    const slope = slopes[n];
    const loading = slope ? shrink(slope, usual, usual * TUNING.loadingSpread) / usual : 1;
    return applyPattern(series, pattern, loading);
  });
}

function sharedPattern(lenders: readonly Swings[], length: number, timescale: Timescale, horizon: number): Pattern {
  const { year, bands } = timescale;
  const means = bands.map(() => new MeanOverItems(length));
  for (const swings of lenders) {
    const precision = 1 / (TUNING.leastNoise + meanSquare(swings));
    for (const [n, band] of bandsOf(swings, timescale).entries()) means[n].add(band, precision);
  }
  const pattern = flatPattern(length, horizon);
  for (const [n, mean] of means.entries()) {
    const band = mean.beyondChance();
    const prior = { value: Math.atanh(TUNING.sharedRepeat), variance: 1 / TUNING.sharedPairs };
    addBand(pattern, band, year, Math.tanh(pooled([agreement(band, year, bands[n])], prior, 0)), 1);
  }
  return pattern;
}

function meanSquare({ values, weights }: Swings): number {
  let squares = 0;
  let count = 1e-9;
  for (let t = 0; t < values.length; t++) {
    squares += weights[t] * values[t] ** 2;
    count += weights[t];
  }
  return squares / count;
}

/** The weighted mean of the items' swings in each period, and how much of it could be chance. */
class MeanOverItems {
  private readonly weights: Float64Array;
  private readonly totals: Float64Array;
  private readonly squaredWeights: Float64Array;
  private readonly squares: Float64Array;

  constructor(length: number) {
    this.weights = new Float64Array(length);
    this.totals = new Float64Array(length);
    this.squaredWeights = new Float64Array(length);
    this.squares = new Float64Array(length);
  }

  add({ values, weights }: Swings, precision: number) {
    const offset = this.totals.length - values.length;
    for (let t = 0; t < values.length; t++) {
      const weight = precision * weights[t];
      this.weights[offset + t] += weight;
      this.totals[offset + t] += weight * values[t];
      this.squaredWeights[offset + t] += weight ** 2;
      this.squares[offset + t] += weight * values[t] ** 2;
    }
  }

  /** The means, shrunk by their sampling error. A peak that stands far above that error is kept whole. */
  beyondChance(): Swings {
    const items = this.weights.map((weight, t) => weight ** 2 / this.squaredWeights[t] || 0);
    const weights = items.map((count) => (count > 1.5 ? 1 : 0));
    const means = this.totals.map((total, t) => (weights[t] ? total / this.weights[t] : 0));
    const errors = means.map((mean, t) =>
      weights[t] ? Math.sqrt(Math.max(0, this.squares[t] / this.weights[t] - mean ** 2) / (items[t] - 1)) : 0,
    );
    const noise = meanSquare({ values: errors, weights });
    const signal = Math.max(0, meanSquare({ values: means, weights }) - TUNING.sharedDoubt * noise);
    const values = means.map((mean, t) => {
      const variance = TUNING.local * errors[t] ** 2 + (1 - TUNING.local) * noise + 1e-12;
      const between = Math.max(signal, mean ** 2 - 2 * TUNING.plain * variance);
      return (mean * between) / (between + variance);
    });
    return { values, weights };
  }
}

/** The slope of an item's swings on the pattern. Its variance allows for errors that come in runs. */
function slopeOn(pattern: Float64Array, { values, weights }: Swings): Estimate | undefined {
  let products = 0;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    products += weights[t] * pattern[t] * values[t];
    squares += weights[t] * pattern[t] ** 2;
  }
  if (squares < 1e-9) return undefined;
  const value = products / squares;
  let errors = 1e-12;
  let lagged = 0;
  let count = 0;
  let scores = 0;
  let before = 0;
  for (let t = 0; t < values.length; t++) {
    const error = Math.sqrt(weights[t]) * (values[t] - value * pattern[t]);
    errors += error ** 2;
    lagged += error * before;
    scores += weights[t] * (error * pattern[t]) ** 2;
    count += weights[t];
    before = error;
  }
  const runs = clamp(lagged / errors, 0, 0.9);
  return { value, variance: (Math.max(errors / count / squares, scores / squares ** 2) * (1 + runs)) / (1 - runs) };
}
