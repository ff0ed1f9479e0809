// The lower envelope of two curves.
// Invariant: at every level, the result is the lesser of the two, to within rounding.
import { COST, type Curves, HIGH, LOW, PIECE, put, SLOPE } from "./curves.ts";

/** Costs this close, relatively, are one cost reached by two routes. Telling them apart would only split pieces. */
export const ROUNDING = 1e-14;

/** Adds to `out` the envelope of curve `first` of `a` and curve `second` of `b`, the latter raised by `lift`. */
export function envelope(a: Curves, first: number, b: Curves, second: number, lift: number, out: Curves): void {
  const result = out.open(4 * (a.length(first) + b.length(second)));
  const left = a.data;
  const right = b.data;
  const leftEnd = a.starts[first + 1];
  const rightEnd = b.starts[second + 1];
  const start = out.end;
  let i = a.starts[first];
  let k = b.starts[second];
  let end = start;
  // Where what is left of each side's piece starts, and the piece last written. Most of a solve is spent in this loop.
  let leftLow = lowAt(left, i, leftEnd);
  let rightLow = lowAt(right, k, rightEnd);
  let lastSlope = Number.NaN;
  let past = 0.5;

  while (i < leftEnd || k < rightEnd) {
    let low: number;
    let high: number;
    let cost: number;
    let slope: number;
    if (leftLow < rightLow) {
      low = leftLow;
      high = left[i + HIGH];
      slope = left[i + SLOPE];
      cost = left[i + COST] + slope * (low - left[i + LOW]);
      if (high >= rightLow) {
        high = rightLow - 1;
        leftLow = rightLow;
      } else {
        i += PIECE;
        leftLow = lowAt(left, i, leftEnd);
      }
    } else {
      const rightHigh = right[k + HIGH];
      low = rightLow;
      high = rightHigh;
      slope = right[k + SLOPE];
      cost = right[k + COST] + lift + slope * (low - right[k + LOW]);
      if (rightLow < leftLow) high = Math.min(high, leftLow - 1);
      else {
        const leftHigh = left[i + HIGH];
        high = Math.min(high, leftHigh);
        const leftSlope = left[i + SLOPE];
        const leftCost = left[i + COST] + leftSlope * (low - left[i + LOW]);
        const margin = ROUNDING * Math.abs(cost);
        let lead = leftCost - cost;
        let closing = slope - leftSlope;
        if (lead <= margin) {
          cost = leftCost;
          slope = leftSlope;
          lead = -lead;
          closing = -closing;
        }
        // The cheaper piece runs until the other one catches up; the next turn of the loop takes it from there.
        high = lastAhead(low, high, lead + margin, closing);
        if (high < leftHigh) leftLow = high + 1;
        else {
          i += PIECE;
          leftLow = lowAt(left, i, leftEnd);
        }
      }
      if (high < rightHigh) rightLow = high + 1;
      else {
        k += PIECE;
        rightLow = lowAt(right, k, rightEnd);
      }
    }

    if (slope === lastSlope && low === past && meets(result, end - PIECE, low, cost, slope))
      result[end - PIECE + HIGH] = high;
    else end = put(result, end, low, high, cost, slope);
    lastSlope = slope;
    past = high + 1;
  }
  out.close(end);
}

/** Where the piece starts, or Infinity past the curve's end. */
function lowAt(data: Float64Array, piece: number, end: number): number {
  return piece < end ? data[piece + LOW] : Infinity;
}

/** The last level up to `high` at which a `lead` at `low` still holds, if it shrinks by `closing` with each level. */
function lastAhead(low: number, high: number, lead: number, closing: number): number {
  return closing * (high - low) > lead ? low + Math.floor(lead / closing) : high;
}

/** Whether the piece, continued at its `slope`, has this cost at `level`, to within rounding. */
function meets(data: Float64Array, piece: number, level: number, cost: number, slope: number): boolean {
  return Math.abs(data[piece + COST] + slope * (level - data[piece + LOW]) - cost) <= ROUNDING * Math.abs(cost);
}
