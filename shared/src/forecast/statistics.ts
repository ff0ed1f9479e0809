import { TUNING } from "./tuning.ts";

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Estimate {
  readonly value: number;
  /** Of its error. Infinity where nothing is known. */
  readonly variance: number;
}

/**
 * Draws an estimate towards what is usual, the more so the less sure it is (empirical Bayes).
 * One that is plainly unusual keeps nearly all of its distance.
 * @param spread how far true values usually lie from `usual`.
 */
export function shrink({ value, variance }: Estimate, usual: number, spread: number): number {
  const between = Math.max(spread ** 2, (value - usual) ** 2 - TUNING.plain * variance);
  return usual + ((value - usual) * between) / (between + variance);
}

/** The mean of estimates, each weighted by how sure it is, with `prior` as one more. */
export function pooled(estimates: readonly Estimate[], prior: Estimate, spread: number): number {
  let weights = 1 / prior.variance;
  let total = prior.value * weights;
  for (const { value, variance } of estimates) {
    const weight = 1 / (variance + spread ** 2);
    weights += weight;
    total += weight * value;
  }
  return total / weights;
}
