// The labels from which a quick plan orders on the line in hand.
import { COST, LABEL, type Labels, LEVEL, SCORE } from "./labels.ts";
import type { Tries } from "./tries.ts";

// A source is a label to order from. `RANK` is its cost, less what its whole level is worth.
export const STATE = 0;
export const FROM_LEVEL = 1;
export const FROM_COST = 2;
export const LAST_ORDER = 3;
const RANK = 4;
export const SOURCE = 5;
/** With no more sources than this, only labels that last until one of the next three arrivals are looked at. */
export const FEW_SOURCES = 2;

export class Sources {
  data = new Float64Array(0);
  end = 0;

  /**
   * The best label that must order before the next arrival, and the best of the others. With `clear`, all labels are
   * then taken away. `price` is what a step is worth. Returns how many states it looked at.
   */
  choose(labels: Labels, tries: Tries, price: number, most: number, clear: boolean): number {
    if (this.data.length < SOURCE * (most + 1)) this.data = new Float64Array(SOURCE * (most + 1));
    const isWide = most > FEW_SOURCES || clear;
    this.end = 0;
    let state = isWide ? labels.first : this.addUrgent(labels, tries, price);
    state = this.addBest(labels, tries, price, state, most, isWide);
    this.readLabels(labels);
    if (clear) for (state = labels.first; state < labels.past; state++) labels.data[state * LABEL + SCORE] = Infinity;
    return state - labels.first;
  }

  /** Adds the best label that does not last until the next arrival. Returns the first state that does. */
  private addUrgent(labels: Labels, tries: Tries, price: number): number {
    const { data, past } = labels;
    const nearest = tries.aim(0);
    let state = labels.first;
    let urgent = -1;
    let least = Infinity;
    for (; state < past; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= nearest) break;
      const rank = rankOf(data, at, price);
      if (rank >= least) continue;
      least = rank;
      urgent = state;
    }
    if (urgent < 0) return state;
    // What is both lower and dearer is of no more use.
    for (; labels.first < urgent; labels.first++) data[labels.first * LABEL + SCORE] = Infinity;
    this.data[STATE] = urgent;
    this.data[RANK] = -Infinity;
    this.end = SOURCE;
    return state;
  }

  /** Fills up with the best labels from state `first` on that beat the urgent one. Returns the state where it stopped. */
  private addBest(
    { data, past }: Labels,
    tries: Tries,
    price: number,
    first: number,
    most: number,
    isWide: boolean,
  ): number {
    const sources = this.data;
    const nearest = tries.aim(0);
    const highest = isWide ? Infinity : tries.aim(2);
    const least = this.end > 0 ? rankOf(data, (sources[STATE] | 0) * LABEL, price) : Infinity;
    let state = first;
    for (; state < past; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= highest) break;
      const rank = rankOf(data, at, price);
      if (rank >= least) continue;
      const isFull = this.end >= SOURCE * most;
      const place = isFull ? this.worstPlace() : this.end;
      if (!isFull) this.end += SOURCE;
      else if (rank >= sources[place + RANK]) continue;
      sources[place + STATE] = state;
      sources[place + RANK] = isWide && data[at + LEVEL] < nearest && this.end === SOURCE ? -Infinity : rank;
    }
    return state;
  }

  private worstPlace(): number {
    const { data, end } = this;
    let place = 0;
    for (let other = SOURCE; other < end; other += SOURCE) if (data[other + RANK] > data[place + RANK]) place = other;
    return place;
  }

  /** Orders write over labels, so each source keeps what it needs of its own. */
  private readLabels(labels: Labels): void {
    const { data, end } = this;
    for (let place = 0; place < end; place += SOURCE) {
      const source = data[place + STATE] | 0;
      data[place + FROM_LEVEL] = labels.data[source * LABEL + LEVEL];
      data[place + FROM_COST] = labels.data[source * LABEL + COST];
      data[place + LAST_ORDER] = labels.lastOrder(source);
    }
  }
}

function rankOf(labels: Float64Array, at: number, price: number): number {
  return labels[at + COST] - price * labels[at + LEVEL];
}
