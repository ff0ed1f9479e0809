import { filled } from "../../../base/numbers.ts";

/** One choice for a block: a plan for an item, a slot or none for an order, or a count for a module. */
export class Column {
  readonly block: number;
  readonly cost: number;
  readonly rows: readonly number[] | Int32Array;
  readonly entries: readonly number[];
  /**
   * Its block's variables that are not 0, ascending, each as its number, its value and a slot. An item has one for each
   * line: the steps ordered. An order has one: its slot plus 1. So has a module: its count.
   */
  readonly taken: readonly number[];
  /** Whether the branch in hand allows it. */
  allowed = true;
  /** Its weight in the master's last solution. */
  weight = 0;
  /** When it last had any weight. */
  used = 0;
  /** The simplex method's own notes. */
  position = -1;
  shift = 0.0;

  constructor(block: number, cost: number, rows: Column["rows"], entries: number[], taken: number[] = []) {
    this.block = block;
    this.cost = cost;
    this.rows = rows;
    this.entries = entries;
    this.taken = taken;
  }

  at(variable: number): number {
    const { taken } = this;
    for (let at = 0; at < taken.length && taken[at] <= variable; at += 3)
      if (taken[at] === variable) return taken[at + 1];
    return 0;
  }

  /** For a block with this many variables. */
  values(count: number): number[] {
    const values = filled(count, 0).slice();
    for (let at = 0; at < this.taken.length; at += 3) values[this.taken[at]] = this.taken[at + 1];
    return values;
  }

  /** What its entries cost at these prices. */
  charge(prices: Float64Array): number {
    const { rows, entries } = this;
    let total = 0;
    for (let n = 0; n < rows.length; n++) total += prices[rows[n]] * entries[n];
    return total;
  }
}
