// By how much an ingredient's stock will miss the plan at each period's end, as a few cases with their chances.
import { expm1, log, log1p, orderOfMagnitude } from "../../base/elementary.ts";
import { normalTail } from "../../base/normal.ts";
import { roundAt, sum } from "../../base/numbers.ts";

export interface Case {
  /** Use above the forecast, and so stock below the plan. */
  readonly error: number;
  readonly chance: number;
}

/** Use over some periods, which is taken to be lognormal. Stock is above the plan by `bias`, on average. */
export interface Spread {
  readonly mean: number;
  readonly variance: number;
  readonly bias: number;
}

/** The cases part at these normal scores, counted from the score at which shortage and holding balance. */
const CUTS = [-2.2, -1.3, -0.7, -0.2, 0.2, 0.7, 1.3, Infinity];
/** The place of the case that holds that score. */
export const BALANCED_CASE = 4;

/** Each period's use together with that of the periods before it, `reach` in all. A plan made again mends older errors. */
export function spreadsOf(use: readonly number[], variances: readonly number[], reach: number, bias = 0): Spread[] {
  const recent = (values: readonly number[], t: number) => sum(values.slice(Math.max(0, t + 1 - reach), t + 1));
  return use.map((_, t) => ({ mean: recent(use, t), variance: recent(variances, t), bias }));
}

/**
 * The same where sales are lost. Until an order can arrive, only what is on the shelf can sell, so errors are cut off.
 * `onShelf` has an entry for each of those periods: the stock after its arrivals, if use is as forecast. What they leave
 * over lasts for its `life`.
 */
export function lostSaleSpreads(
  use: readonly number[],
  variances: readonly number[],
  reach: number,
  onShelf: readonly number[],
  life: number,
): Spread[] {
  let [sold, planned] = [{ mean: 0, variance: 0 }, 0];
  const early = onShelf.map((stock, t) => {
    const spread = { mean: sold.mean + use[t], variance: sold.variance + variances[t], bias: planned - sold.mean };
    sold = cutOffAt(spread, planned + stock);
    planned += Math.min(stock, use[t]);
    return spread;
  });
  const scaledTo = (total: number, values: readonly number[]) => {
    const whole = sum(values.slice(0, early.length));
    return values.map((value, t) => (t < early.length && whole > 0 ? (value * total) / whole : value));
  };
  const later = spreadsOf(scaledTo(sold.mean, use), scaledTo(sold.variance, variances), reach, planned - sold.mean);
  return later.map((spread, t) => early[t] ?? (t + 1 < early.length + life ? spread : { ...spread, bias: 0 }));
}

/** The deviation of the logarithm. 0 where use is certain. */
function widthOf({ mean, variance }: Spread): number {
  return mean > 0 ? Math.min(8, Math.sqrt(log1p(variance / mean / mean))) : 0;
}

/** By how much the use is above its mean at a normal score. */
export function errorAt(spread: Spread, score: number): number {
  const width = widthOf(spread);
  return spread.mean * expm1(width * (score - width / 2));
}

/** The mean and variance of the lesser of the use and `most`. */
function cutOffAt(spread: Spread, most: number) {
  const { mean, variance } = spread;
  const width = widthOf(spread);
  if (width === 0 || most === 0) return { mean: Math.min(mean, most), variance: 0 };
  const score = log(most / mean) / width + width / 2;
  // Worked out from what is cut off, so that an ample shelf leaves both exactly as they were.
  const [chance, first, second] = [0, 1, 2].map((power) => normalTail(score - power * width));
  const lost = mean * first - most * chance;
  const lostSquare = (variance + mean * mean) * second - most * most * chance;
  return { mean: mean - lost, variance: Math.max(0, variance - lostSquare + lost * (2 * mean - lost)) };
}

/** The chances of passing each cut. Most periods and ingredients have the same score, so the last are kept. */
let tails = { score: Number.NaN, chances: CUTS };

/** Each is the mean between two cuts, ascending. They keep three digits, so that quantities have no endless decimals. */
export function casesOf(spread: Spread, score: number): Case[] {
  const { mean, variance, bias } = spread;
  const width = widthOf(spread);
  const size = Math.max(width > 0 ? Math.sqrt(variance) : 0, bias);
  const scale = size > 1e-12 ? Number(`1e${Math.max(0, 2 - orderOfMagnitude(size))}`) : 1;
  if (width === 0) return [{ error: roundAt(-bias, scale), chance: 1 }];
  if (score !== tails.score) tails = { score, chances: CUTS.map((cut) => normalTail(score + cut)) };
  let [above, shareAbove] = [1, 1];
  return CUTS.map((cut, n) => {
    const [nextAbove, nextShare] = [tails.chances[n], normalTail(score + cut - width)];
    const chance = above - nextAbove;
    const error = roundAt(mean * ((shareAbove - nextShare) / chance - 1) - bias, scale);
    [above, shareAbove] = [nextAbove, nextShare];
    return { error, chance };
  });
}
