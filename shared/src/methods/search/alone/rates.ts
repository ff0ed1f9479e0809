// One item with prices in place of all that it shares with the others, so that it can be planned alone.
import { type Bends, plusBends } from "../../../form/bends.ts";
import { type Item, levelsOf, lineValue } from "../../../form/form.ts";
import { StepCosts } from "./step-costs.ts";

// A rate is what a line pays at some values: its fee, plus `FIXED + PER_VALUE × value`, for values from `LEAST` up to
// but not `PAST`. It then takes that `SLOT` of its order.
export const LEAST = 0;
export const PAST = 1;
export const FIXED = 2;
export const PER_VALUE = 3;
export const SLOT = 4;
export const RATE = 5;

/** The rates of one item's lines, end to end in an array that is used again for the next item. */
export class Rates {
  data = new Float64Array(0);
  /** Those of line `n` run from `starts[n]` to `starts[n + 1]`. A line with none cannot be ordered. */
  starts = new Int32Array(1);
  /** What the lines pay on top, by their quantity. */
  readonly byStep = new StepCosts();
  private lines = 0;
  private end = 0;

  clear(lineCount: number): void {
    if (this.starts.length <= lineCount) this.starts = new Int32Array(2 * lineCount + 1);
    this.lines = this.end = 0;
    this.byStep.clear(lineCount);
  }

  add(least: number, past: number, fixed: number, perValue: number, slot: number): void {
    if (this.end + RATE > this.data.length) this.grow();
    const { data, end } = this;
    data[end + LEAST] = least;
    data[end + PAST] = past;
    data[end + FIXED] = fixed;
    data[end + PER_VALUE] = perValue;
    data[end + SLOT] = slot;
    this.end += RATE;
  }

  /** Whether the line in hand has a rate. */
  get isOpen(): boolean {
    return this.end > this.starts[this.lines];
  }

  endLine(): void {
    this.starts[++this.lines] = this.end;
    this.byStep.endLine(this.lines);
  }

  private grow(): void {
    const grown = new Float64Array(2 * this.data.length + 64 * RATE);
    grown.set(this.data);
    this.data = grown;
  }
}

export interface Rated {
  readonly item: Item;
  /** By line: `highestLevels`. */
  readonly tops: readonly number[];
  readonly rates: Rates;
  /** By line: the range of its quantity, where a branch has narrowed any. */
  readonly range: { readonly least: readonly number[]; readonly most: readonly number[] } | undefined;
  /** By stage: the cost of each step above the floor. */
  readonly holding: readonly number[];
  readonly bends: Bends | undefined;
}

/** Steps and slots by line. */
export interface Lines {
  readonly steps: number[];
  readonly slots: number[];
}

/** For a plan within the range. Infinity if it breaks one of the item's limits, or a line has no rate for it. */
export function ratedCost(rated: Rated, steps: readonly number[]): number {
  const { data, starts } = rated.rates;
  let cost = costOfLevels(rated, steps);
  for (let n = 0; n < steps.length; n++) {
    if (steps[n] === 0) continue;
    const line = rated.item.lines[n];
    const value = lineValue(line, steps[n]);
    let least = Infinity;
    for (let at = starts[n]; at < starts[n + 1]; at += RATE)
      if (covers(data, at, value)) least = Math.min(least, data[at + FIXED] + data[at + PER_VALUE] * value);
    cost += line.fee + least + rated.rates.byStep.at(n, steps[n]);
  }
  return cost;
}

export const covers = (data: Float64Array, at: number, value: number) =>
  value < data[at + PAST] && (value >= data[at + LEAST] || data[at + LEAST] === 0);

export function costOfLevels(
  { item, holding, bends }: Pick<Rated, "item" | "holding" | "bends">,
  steps: readonly number[],
): number {
  const { floor, ceiling } = item;
  const levels = levelsOf(item, steps);
  let cost = 0;
  for (let stage = 0; stage < levels.length; stage++) {
    const level = levels[stage];
    cost += level < floor[stage] || level > ceiling[stage] ? Infinity : holding[stage] * (level - floor[stage]);
    if (bends) cost = plusBends(cost, bends, stage, level);
  }
  return cost;
}
