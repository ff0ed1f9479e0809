import { zeros } from "./arrays.ts";

/** One item's history while it is worked on. Its last period is the one before the first that is forecast. */
export interface Series {
  /** Use by period, as a multiple of `unit`. NaN is unknown. The first is known. */
  readonly use: Float64Array;
  /** The mean of the known periods. Working in multiples of it makes kilograms and tonnes alike. */
  readonly unit: number;
  readonly known: number;
  /** The share of the known periods that had no use. */
  readonly zeros: number;
  /** Whether every use is a whole number, and so may be a count. */
  readonly counted: boolean;
  /** The seasonal index of each past period and then each coming one. 1 is an ordinary period. */
  readonly season: Float64Array;
  /** For each past period, the index that the other years alone give it. Errors are measured with this. */
  readonly foreseen: Float64Array;
}

/** @param history must hold some use above 0. */
export function seriesOf(history: readonly (number | null)[], horizon: number): Series {
  const first = history.findIndex((value) => value !== null);
  const use = zeros(history.length - first);
  let total = 0;
  let known = 0;
  let unused = 0;
  let counted = true;
  for (let t = 0; t < use.length; t++) {
    const value = history[first + t];
    use[t] = value ?? Number.NaN;
    if (value === null) continue;
    total += value;
    known++;
    if (value === 0) unused++;
    counted &&= Number.isInteger(value);
  }
  const unit = total / known;
  for (let t = 0; t < use.length; t++) use[t] /= unit;
  return {
    use,
    unit,
    known,
    zeros: unused / known,
    counted,
    season: ones(use.length + horizon),
    foreseen: ones(use.length),
  };
}

const ones = (length: number) => zeros(length).fill(1);

/** False for NaN, which stands for an unknown period. */
export const isKnown = (use: number) => use >= 0;
