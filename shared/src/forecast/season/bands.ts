// A yearly pattern has broad seasons and sharp peaks. Each band is trusted as far as it came back in other years.
import { atanh, power } from "../../base/elementary.ts";
import { movingSums, zeros } from "../arrays.ts";
import { clamp, type Estimate } from "../statistics.ts";
import { type Timescale, TUNING } from "../tuning.ts";
import { meanSquare, type Swings } from "./ratios.ts";

/** Years further apart than this say nothing about each other. */
const MOST_YEARS = 8;

/** Bands that add up to the swings, broadest first. */
export function bandsOf({ values, weights }: Swings, { bands }: Timescale): Swings[] {
  const rest = zeros(values.length);
  rest.set(values);
  return bands.map((width) => {
    if (width === 1) return { values: rest, weights };
    const smooth = (series: Float64Array) => movingSums(movingSums(series, width), width);
    const weighted = zeros(rest.length);
    for (let t = 0; t < rest.length; t++) weighted[t] = rest[t] * weights[t];
    const band = smooth(weighted);
    const counts = smooth(weights);
    for (let t = 0; t < band.length; t++) {
      band[t] = weights[t] > 0 ? band[t] / counts[t] : 0;
      rest[t] -= band[t];
    }
    return { values: band, weights };
  });
}

/**
 * The correlation between years, as Fisher's z.
 * @param width how many periods make one independent observation.
 */
export function agreement({ values, weights }: Swings, year: number, width: number): Estimate {
  let products = 0;
  let squares = 0;
  let pairs = 0;
  let all = 0;
  for (let years = 1; years <= MOST_YEARS; years++) {
    const lag = Math.round(years * year);
    for (let t = lag; t < values.length; t++) {
      const weight = Math.min(weights[t], weights[t - lag]);
      products += weight * values[t] * values[t - lag];
      squares += (weight * (values[t] ** 2 + values[t - lag] ** 2)) / 2;
      pairs += weight / years;
      all += weight;
    }
  }
  if (squares < 1e-12) return { value: 0, variance: Number.POSITIVE_INFINITY };
  // Quiet months that disagree say little about a peak that has been seen only once.
  const seen = Math.min(1, squares / all / meanSquare({ values, weights }));
  return { value: atanh(clamp(products / squares, -0.999, 0.999)), variance: width / (pairs * seen) };
}

export interface Pattern {
  /** For each past period and then each coming one. */
  readonly season: Float64Array;
  /** For each past period, from the other years alone. */
  readonly foreseen: Float64Array;
}

/**
 * Adds to a pattern the band's mean at the same date in each year, shrunk to what can be expected to come back.
 * @param correlation between one year and another.
 * @param unseen the share of its own swing that a period counts as foreseen where no other year has its date.
 */
export function addBand(pattern: Pattern, { values, weights }: Swings, year: number, correlation: number, unseen = 0) {
  if (correlation <= 0) return;
  const noise = (1 - correlation) / correlation + 1e-9;
  const { length } = values;
  const totals = zeros(pattern.season.length);
  const counts = zeros(pattern.season.length);
  const recency = zeros(length);
  const step = power(TUNING.yearDiscount, 1 / year);
  for (let t = length - 1, weight = 1; t >= 0; t--, weight *= step) recency[t] = weights[t] * weight;
  const addLag = (lag: number, share: number) => {
    const to = Math.min(totals.length, length + lag);
    for (let t = Math.max(0, lag); t < to; t++) {
      const weight = share * recency[t - lag];
      totals[t] += weight * values[t - lag];
      counts[t] += weight;
    }
  };

  for (
    let years = 1;
    years <= MOST_YEARS + (totals.length - length) / year && years * year < totals.length + 1;
    years++
  ) {
    // A year is not a whole number of weeks, so a date falls between two of another year's.
    const lag = Math.floor(years * year);
    const part = years * year - lag;
    for (const sign of [1, -1]) {
      addLag(sign * lag, 1 - part);
      if (part > 0) addLag(sign * (lag + 1), part);
    }
  }
  for (let t = 0; t < totals.length; t++) {
    const own = t < length ? recency[t] : 0;
    const swing = (totals[t] + (t < length ? own * values[t] : 0)) / (counts[t] + own + noise);
    pattern.season[t] += swing;
    if (t < length) pattern.foreseen[t] += counts[t] > 0.3 * own ? totals[t] / (counts[t] + noise) : unseen * swing;
  }
}

export const flatPattern = (length: number, horizon: number): Pattern => ({
  season: zeros(length + horizon),
  foreseen: zeros(length),
});
