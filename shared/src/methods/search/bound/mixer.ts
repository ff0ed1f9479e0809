import type { Column } from "./rows.ts";

/** By block: the columns found so far. */
export type Pool = readonly Column[][];

/**
 * Mixes each block's allowed columns so that together they keep the rows at the least cost, and prices the rows.
 * Nothing that it finds is trusted: any prices give a true bound, and these only make it a high one.
 */
export interface Mixer {
  /** Whether `mix` finds the very best mix, so that nothing is left to gain once no column is cheaper at its prices. */
  readonly isExact: boolean;
  /** Sets each column's weight, and `prices`. `centre` has the best prices so far. */
  mix(centre: Float64Array): void;
  readonly prices: Float64Array;
  /** By how much the mix still breaks the rows. */
  readonly overrun: number;
  /** What the mix pays for passing the limits that may be passed. */
  readonly overflowCost: number;
  /** Lets the next prices go further from the centre, or higher, by this factor. 0 puts that back to the start. */
  embolden(factor: number): void;
}
