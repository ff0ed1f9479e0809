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
    const sources = this.data;
    const nearest = tries.aim(0);
    const { data, past } = labels;
    const isWide = most > FEW_SOURCES || clear;
    const highest = isWide ? Infinity : tries.aim(2);
    let end = 0;
    let state = labels.first;
    let urgent = -1;
    let least = Infinity;
    for (; state < past && !isWide; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= nearest) break;
      const rank = data[at + COST] - price * data[at + LEVEL];
      if (rank >= least) continue;
      least = rank;
      urgent = state;
    }
    if (urgent >= 0) {
      // What is both lower and dearer is of no more use.
      for (; labels.first < urgent; labels.first++) data[labels.first * LABEL + SCORE] = Infinity;
      sources[STATE] = urgent;
      sources[RANK] = -Infinity;
      end = SOURCE;
    }
    for (; state < past; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= highest) break;
      const rank = data[at + COST] - price * data[at + LEVEL];
      if (rank >= least) continue;
      let place = end;
      if (end < SOURCE * most) end += SOURCE;
      else {
        place = 0;
        for (let other = SOURCE; other < end; other += SOURCE)
          if (sources[other + RANK] > sources[place + RANK]) place = other;
        if (rank >= sources[place + RANK]) continue;
      }
      sources[place + STATE] = state;
      sources[place + RANK] = isWide && data[at + LEVEL] < nearest && end === SOURCE ? -Infinity : rank;
    }
    for (let place = 0; place < end; place += SOURCE) {
      const source = sources[place + STATE] | 0;
      sources[place + FROM_LEVEL] = data[source * LABEL + LEVEL];
      sources[place + FROM_COST] = data[source * LABEL + COST];
      sources[place + LAST_ORDER] = labels.lastOrder(source);
    }
    if (clear) for (state = labels.first; state < past; state++) data[state * LABEL + SCORE] = Infinity;
    this.end = end;
    return state - labels.first;
  }
}
