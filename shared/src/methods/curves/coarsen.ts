import { COST, type Curves, HIGH, LOW, PIECE, put, SLOPE } from "./curves.ts";

/**
 * Shortens the last curve to at most `most` pieces by replacing runs of pieces with one line under them all.
 * Invariant: the cost is raised nowhere, so a bound built on it stays true. The half with the least stock, where good
 * plans tend to run, stays exact; `leanFirst` says at which end that is.
 */
export function coarsen(curves: Curves, most: number, leanFirst: boolean): void {
  const { data } = curves;
  const start = curves.starts[curves.count - 1];
  const past = curves.end;
  const exact = (most >> 1) * PIECE;
  const first = leanFirst ? start + exact : start;
  const last = leanFirst ? past : past - exact;
  const run = Math.ceil((last - first) / (most * PIECE - exact)) * PIECE;
  let end = first;
  for (let from = first; from < last; from += run) {
    end = putLineUnder(data, from, Math.min(from + run, last) - PIECE, end);
  }
  data.copyWithin(end, last, past);
  curves.starts[curves.count] = end + past - last;
}

/**
 * The same, for a curve on which good plans may run anywhere: the neighbours that lose least by it are joined, in pairs.
 * Returns how many numbers that took.
 */
export function coarsenByError(curves: Curves, most: number): number {
  const { data } = curves;
  const start = curves.starts[curves.count - 1];
  let numbers = 0;
  for (let count = (curves.end - start) / PIECE; count > most; count = (curves.end - start) / PIECE) {
    const errors = new Float64Array(count - 1);
    for (let n = 0; n < errors.length; n++) errors[n] = errorOfJoining(data, start + n * PIECE);
    const allowed = errors.toSorted()[Math.min(count >> 1, count - most + (most >> 2)) - 1];
    let end = start;
    for (let n = 0; n < count; n++) {
      const at = start + n * PIECE;
      const joins = n < errors.length && !(errors[n] > allowed);
      end = joins
        ? putLineUnder(data, at, at + PIECE, end)
        : put(data, end, data[at + LOW], data[at + HIGH], data[at + COST], data[at + SLOPE]);
      if (joins) n++;
    }
    curves.starts[curves.count] = end;
    numbers += 3 * count * PIECE;
  }
  return numbers;
}

/** By how much the line under this piece and the next is below them, at most. */
function errorOfJoining(data: Float64Array, at: number): number {
  const next = at + PIECE;
  const slope = (costAtHigh(data, next) - data[at + COST]) / (data[next + HIGH] - data[at + LOW]);
  const first = (data[at + SLOPE] - slope) * (data[at + HIGH] - data[at + LOW]);
  const second = (slope - data[next + SLOPE]) * (data[next + HIGH] - data[next + LOW]);
  return Math.max(0, first, second) - Math.min(0, first, second);
}

/** Writes at `end` one line under the pieces from `from` to `to`, and returns where the next piece goes. */
function putLineUnder(data: Float64Array, from: number, to: number, end: number): number {
  const low = data[from + LOW];
  const high = data[to + HIGH];
  const slope = high > low ? (costAtHigh(data, to) - data[from + COST]) / (high - low) : 0;
  let cost = Infinity;
  for (let i = from; i <= to; i += PIECE) {
    const atLow = data[i + COST] - slope * (data[i + LOW] - low);
    cost = Math.min(cost, atLow, costAtHigh(data, i) - slope * (data[i + HIGH] - low));
  }
  return put(data, end, low, high, cost, slope);
}

function costAtHigh(data: Float64Array, at: number): number {
  return data[at + COST] + data[at + SLOPE] * (data[at + HIGH] - data[at + LOW]);
}
