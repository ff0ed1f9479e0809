// The labels of a quick plan. A label is a level, its cost, and the orders that led to it. Levels that last about equally
// long are one state, which keeps only its best label.
import { filled } from "../../../base/numbers.ts";
import type { Lines } from "./rates.ts";

export const LEVEL = 0;
export const COST = 1;
/** The cost, less what the level's surplus over the state's lowest will save later. Infinity if there is no label. */
export const SCORE = 2;
// The label's last order. A `LINE` of -1 says that it is in the trail already, at `BEFORE`.
export const BEFORE = 3;
export const LINE = 4;
export const QUANTITY = 5;
export const TAKEN_SLOT = 6;
export const LABEL = 7;
/** An order in the trail is the same four numbers. */
const ORDER = 4;

export class Labels {
  /** By state. */
  data = new Float64Array(0);
  /** By state: its lowest level, and what each step above that will save. */
  starts = new Float64Array(0);
  worth = new Float64Array(0);
  /** All labels are in these states. */
  first = 0;
  past = 0;
  /** The orders that other orders have followed. */
  private trail = new Float64Array(0);
  private trailEnd = 0;

  /** Leaves `starts` and `worth` to be filled in. */
  clear(count: number): void {
    if (this.worth.length < count) {
      this.data = new Float64Array(count * LABEL);
      this.starts = new Float64Array(count + 1);
      this.worth = new Float64Array(count);
    }
    for (let state = 0; state < count; state++) this.data[state * LABEL + SCORE] = Infinity;
    this.starts[count] = Infinity;
    this.first = count;
    this.past = this.trailEnd = 0;
  }

  /** A label whose orders are all in the trail. `near` is any state, best one near its own. */
  put(level: number, cost: number, last: number, near: number): void {
    const { data, starts } = this;
    let state = near;
    while (starts[state + 1] <= level) state++;
    while (starts[state] > level) state--;
    const at = state * LABEL;
    const score = cost - this.worth[state] * (level - starts[state]);
    if (score >= data[at + SCORE]) return;
    data[at + LEVEL] = level;
    data[at + COST] = cost;
    data[at + SCORE] = score;
    data[at + BEFORE] = last;
    data[at + LINE] = -1;
    this.first = Math.min(this.first, state);
    this.past = Math.max(this.past, state + 1);
  }

  /** Moves the state's last order to the trail, and returns its place there. */
  lastOrder(state: number): number {
    const { data } = this;
    const at = state * LABEL;
    if (data[at + LINE] < 0) return data[at + BEFORE];
    if (this.trailEnd + ORDER > this.trail.length) {
      const grown = new Float64Array(2 * this.trail.length + 64 * ORDER);
      grown.set(this.trail);
      this.trail = grown;
    }
    for (let n = 0; n < ORDER; n++) this.trail[this.trailEnd + n] = data[at + BEFORE + n];
    data[at + BEFORE] = this.trailEnd;
    data[at + LINE] = -1;
    this.trailEnd += ORDER;
    return data[at + BEFORE];
  }

  /** The state with the cheapest label, or -1. */
  cheapest(): number {
    const { data } = this;
    let best = -1;
    for (let state = this.first; state < this.past; state++)
      if (
        data[state * LABEL + SCORE] < Infinity &&
        (best < 0 || data[state * LABEL + COST] < data[best * LABEL + COST])
      )
        best = state;
    return best;
  }

  planOf(state: number, lineCount: number): Lines {
    const found = { steps: filled(lineCount, 0).slice(), slots: filled(lineCount, 0) };
    const last = this.lastOrder(state);
    const { trail } = this;
    for (let at = last; at >= 0; at = trail[at]) {
      const line = trail[at + LINE - BEFORE] | 0;
      found.steps[line] = whole(trail[at + QUANTITY - BEFORE]);
      found.slots[line] = trail[at + TAKEN_SLOT - BEFORE] | 0;
    }
    return found;
  }
}

/** The same number, in the form that keeps an array of them small. */
const whole = (steps: number) => ((steps | 0) === steps ? steps | 0 : steps);
