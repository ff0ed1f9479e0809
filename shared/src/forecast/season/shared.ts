// The yearly pattern that the items have in common.
import { atanh, tanh } from "../../base/elementary.ts";
import type { Series } from "../series.ts";
import { pooled } from "../statistics.ts";
import { type Timescale, TUNING } from "../tuning.ts";
import { applyPattern } from "./apply.ts";
import { addBand, agreement, bandsOf, flatPattern, type Pattern } from "./bands.ts";
import { loadingsOf } from "./loadings.ts";
import { meanSquare, type Swings, swingsOf } from "./ratios.ts";

const FEWEST_ITEMS = 3;

/** Multiplies each season by the shared pattern, and gives how strongly each item follows it: 0 for not at all. */
export function applySharedPattern(all: readonly Series[], timescale: Timescale, horizon: number): number[] {
  const swings = all.map((series) => swingsOf(series, timescale.year));
  const lenders = swings.filter((one) => one !== undefined);
  if (lenders.length < FEWEST_ITEMS) return all.map(() => 0);
  const length = all.reduce((most, { use }) => Math.max(most, use.length), 0);
  const pattern = sharedPattern(lenders, length, timescale, horizon);
  const loadings = loadingsOf(all, swings, pattern.season.subarray(0, length));
  return all.map((series, n) => (applyPattern(series, pattern, loadings[n]) ? loadings[n] : 0));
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
    const prior = { value: atanh(TUNING.sharedRepeat), variance: 1 / (TUNING.sharedYears * year) };
    addBand(pattern, band, year, tanh(pooled([agreement(band, year, bands[n])], prior, 0)), 1);
  }
  return pattern;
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
      // One item's spike moves the mean, but moves that period's error as much.
      const between = Math.max(signal, mean ** 2 - TUNING.peakDoubt * Math.max(noise, errors[t] ** 2));
      return (mean * between) / (between + noise + 1e-12);
    });
    return { values, weights };
  }
}
