// Where a curve meets one that was built from the other end of the horizon. That one is over negated levels.
// Invariant: their sum at a level is the cost of the cheapest whole plan through that level.
import { COST, type Curves, HIGH, LOW, PIECE, put, SLOPE } from "./curves.ts";

/** The least sum of the two curves, or Infinity if they share no level. */
export function cheapestMeeting(near: Curves, curve: number, far: Curves, facing: number): number {
  const a = near.data;
  const b = far.data;
  const end = near.starts[curve + 1];
  const first = far.starts[facing];
  let least = Infinity;
  for (let i = near.starts[curve], k = far.starts[facing + 1] - PIECE; i < end && k >= first; ) {
    const farHigh = -b[k + LOW];
    const low = Math.max(a[i + LOW], -b[k + HIGH]);
    const high = Math.min(a[i + HIGH], farHigh);
    if (low <= high) {
      const level = a[i + SLOPE] >= b[k + SLOPE] ? low : high;
      const cost = a[i + COST] + a[i + SLOPE] * (level - a[i + LOW]) + b[k + COST] + b[k + SLOPE] * (farHigh - level);
      if (cost < least) least = cost;
    }
    if (a[i + HIGH] < farHigh) i += PIECE;
    else k -= PIECE;
  }
  return least;
}

/**
 * Adds to `out` the curve plus `rate × (level - origin)`, less the ends of pieces where its sum with the far curve is
 * above `allowance`. Pieces are never split, so trimming cannot make a curve longer.
 */
export function trim(
  near: Curves,
  curve: number,
  far: Curves,
  facing: number,
  allowance: number,
  rate: number,
  origin: number,
  out: Curves,
): void {
  const result = out.open(near.length(curve));
  const a = near.data;
  const b = far.data;
  const first = far.starts[facing];
  let end = out.end;
  let k = far.starts[facing + 1] - PIECE;
  for (let i = near.starts[curve], past = near.starts[curve + 1]; i < past; i += PIECE) {
    const pieceLow = a[i + LOW];
    const pieceHigh = a[i + HIGH];
    const slope = a[i + SLOPE];
    let keptLow = Infinity;
    let keptHigh = -Infinity;
    for (; k >= first; k -= PIECE) {
      const farHigh = -b[k + LOW];
      const low = Math.max(pieceLow, -b[k + HIGH]);
      const high = Math.min(pieceHigh, farHigh);
      if (low <= high) {
        const spare =
          allowance - (a[i + COST] + slope * (low - pieceLow) + b[k + COST] + b[k + SLOPE] * (farHigh - low));
        const rise = slope - b[k + SLOPE];
        const fitsAtHigh = rise * (high - low) <= spare;
        if (spare >= 0) {
          keptLow = Math.min(keptLow, low);
          keptHigh = fitsAtHigh ? high : low + Math.floor(spare / rise);
        } else if (fitsAtHigh) {
          keptLow = Math.min(keptLow, low + Math.floor(spare / rise));
          keptHigh = high;
        }
      }
      if (farHigh > pieceHigh) break;
    }
    if (keptLow > keptHigh) continue;
    const cost = a[i + COST] + slope * (keptLow - pieceLow) + rate * (keptLow - origin);
    end = put(result, end, keptLow, keptHigh, cost, slope + rate);
  }
  out.close(end);
}
