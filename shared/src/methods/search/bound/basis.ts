// A simplex basis with its inverse. Most rows are slack, and their columns of the inverse are unit vectors that are
// not stored, so a pivot costs little however many rows there are.
import type { Column } from "./column.ts";

const NEGLIGIBLE = 1e-13;

export class Basis {
  /** By position. */
  readonly columns: Column[] = [];
  /** The rows whose slack is not in the basis. */
  readonly tight: number[] = [];
  /** Multiplications since this was last reset. */
  effort = 0;
  private readonly slacks: readonly Column[];
  /** By row: that column of the inverse, if the row is tight. */
  private readonly inverse: (Float64Array | undefined)[];
  private readonly unused: Float64Array[] = [];
  private readonly touched: Int32Array;

  constructor(slacks: readonly Column[]) {
    this.slacks = slacks;
    this.inverse = slacks.map(() => undefined);
    this.touched = new Int32Array(slacks.length);
    this.clear();
  }

  clear(): void {
    for (const column of this.columns) column.position = -1;
    while (this.tight.length > 0) this.release(this.tight[0]);
    this.slacks.forEach((slack, row) => {
      this.columns[row] = slack;
      slack.position = row;
    });
  }

  /** Adds to `into`, by position, what makes up `amount` of a row. */
  express(row: number, amount: number, into: Float64Array): void {
    const column = this.inverse[row];
    if (!column) into[this.slacks[row].position] += amount;
    else if (amount !== 0) {
      for (let position = 0; position < into.length; position++) into[position] += amount * column[position];
      this.effort += into.length;
    }
  }

  /** Sets `into`, by row, to the inverse's row for a position. */
  rowAt(position: number, into: Float64Array): void {
    into.fill(0);
    for (const row of this.tight) into[row] = (this.inverse[row] as Float64Array)[position];
    const [own] = this.columns[position].rows;
    if (this.slacks[own] === this.columns[position]) into[own] = 1;
    this.effort += 3 * this.tight.length;
  }

  /** The squared length of that row. */
  weightAt(position: number): number {
    let total = this.slacks[this.columns[position].rows[0]] === this.columns[position] ? 1 : 0;
    for (const row of this.tight) total += (this.inverse[row] as Float64Array)[position] ** 2;
    this.effort += 3 * this.tight.length;
    return total;
  }

  /** Sets `into`, by row, to the prices at which each column of the basis costs `costs`, which is by position. */
  pricesFor(costs: Float64Array, into: Float64Array): void {
    for (let row = 0; row < into.length; row++) {
      const column = this.inverse[row];
      let total = column ? 0 : costs[this.slacks[row].position];
      if (column)
        for (let position = 0; position < costs.length; position++) total += costs[position] * column[position];
      into[row] = total;
    }
    this.effort += this.tight.length * costs.length;
  }

  /** Puts a column in at a position. `expressed` is that column in terms of the basis as it was. */
  replace(position: number, entering: Column, expressed: Float64Array): void {
    const { inverse, touched, slacks } = this;
    const leaving = this.columns[position];
    if (slacks[leaving.rows[0]] === leaving) {
      const column = this.unused.pop()?.fill(0) ?? new Float64Array(slacks.length);
      column[position] = 1;
      inverse[leaving.rows[0]] = column;
      this.tight.push(leaving.rows[0]);
    }
    if (slacks[entering.rows[0]] === entering) this.release(entering.rows[0]);
    let count = 0;
    for (let at = 0; at < expressed.length; at++) if (Math.abs(expressed[at]) > NEGLIGIBLE) touched[count++] = at;
    for (const row of this.tight) {
      const column = inverse[row] as Float64Array;
      const factor = column[position] / expressed[position];
      if (Math.abs(factor) > NEGLIGIBLE) {
        for (let n = 0; n < count; n++) column[touched[n]] -= factor * expressed[touched[n]];
        this.effort += 1.5 * count;
        column[position] = factor;
      } else column[position] = 0;
    }
    this.effort += 3 * (expressed.length + this.tight.length);
    leaving.position = -1;
    entering.position = position;
    this.columns[position] = entering;
  }

  private release(row: number): void {
    this.unused.push(this.inverse[row] as Float64Array);
    this.inverse[row] = undefined;
    this.tight.splice(this.tight.indexOf(row), 1);
  }
}
