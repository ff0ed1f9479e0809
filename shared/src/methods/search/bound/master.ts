import type { Column } from "./column.ts";

/** By block: the columns found so far. */
export type Pool = readonly Column[][];

/**
 * The restricted master: weights for each block's allowed columns that together keep the rows at the least cost, and
 * prices for the rows. Nothing that it finds is trusted. Any prices give a true bound, and these only make it a high one.
 */
export interface Master {
  /** Whether `solve` finds the optimum, so that nothing is left to gain once no column is cheaper at its prices. */
  readonly isExact: boolean;
  /** Sets each column's weight, and `prices`. `centre` has the best prices so far. */
  solve(centre: Float64Array, isHasty?: boolean): void;
  readonly prices: Float64Array;
  /** By how much the solution still breaks the rows. */
  readonly overrun: number;
  /** What it pays for passing the limits that may be passed. */
  readonly overflowCost: number;
  /** Multiplies the cost of breaking a row, which lets the next prices go further. 0 puts it back to the start. */
  scalePenalty(factor: number): void;
}
