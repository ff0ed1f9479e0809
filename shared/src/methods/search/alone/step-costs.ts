// What an item's lines pay by their quantity: each a straight line with bends, for any quantity above 0.

// A line's first pair is its fixed cost and its slope. Each further one, ascending, adds `WEIGHT` to the slope from `AT` on.
export const AT = 0;
export const WEIGHT = 1;
export const BEND = 2;

/** Whole packs from `low` to `high` cost `fixed + perStep × steps`. */
export interface Piece {
  readonly low: number;
  readonly high: number;
  readonly fixed: number;
  readonly perStep: number;
}

export class StepCosts {
  data = new Float64Array(0);
  /** Those of line `n` run from `starts[n]` to `starts[n + 1]`. A line with none pays nothing. */
  starts = new Int32Array(1);
  private start = 0;
  private end = 0;

  get isEmpty(): boolean {
    return this.end === 0;
  }

  clear(lineCount: number): void {
    if (this.starts.length <= lineCount) this.starts = new Int32Array(2 * lineCount + 1);
    this.start = this.end = 0;
  }

  /** To the line in hand. */
  add(fixed: number, perStep: number): void {
    if (this.end + 2 * BEND > this.data.length) {
      const grown = new Float64Array(2 * this.data.length + 64 * BEND);
      grown.set(this.data);
      this.data = grown;
    }
    const { data, start } = this;
    if (this.end === start) {
      data[start] = data[start + WEIGHT] = 0;
      this.end += BEND;
    }
    data[start] += fixed;
    data[start + WEIGHT] += perStep;
  }

  /** Each step beyond `at` costs `weight` more. */
  bend(at: number, weight: number): void {
    if (at <= 0) {
      this.add(-at * weight, weight);
      return;
    }
    this.add(0, 0);
    const { data } = this;
    let place = this.end;
    for (; place > this.start + BEND && data[place - BEND + AT] > at; place -= BEND) {
      data[place + AT] = data[place - BEND + AT];
      data[place + WEIGHT] = data[place - BEND + WEIGHT];
    }
    data[place + AT] = at;
    data[place + WEIGHT] = weight;
    this.end += BEND;
  }

  /** `count` is how many lines there are with this one. */
  endLine(count: number): void {
    this.starts[count] = this.start = this.end;
  }

  at(n: number, steps: number): number {
    const { data, starts } = this;
    const [first, past] = [starts[n], starts[n + 1]];
    if (first === past) return 0;
    let cost = data[first] + data[first + WEIGHT] * steps;
    for (let at = first + BEND; at < past && data[at + AT] < steps; at += BEND)
      cost += data[at + WEIGHT] * (steps - data[at + AT]);
    return cost;
  }

  /** The lower of its first slope and its last. */
  leastSlope(n: number): number {
    const { data, starts } = this;
    let last = 0;
    for (let at = starts[n]; at < starts[n + 1]; at += BEND) last += data[at + WEIGHT];
    return starts[n] === starts[n + 1] ? 0 : Math.min(data[starts[n] + WEIGHT], last);
  }

  /** `whole` has the range to cover, and no cost. */
  piecesOf(n: number, pack: number, whole: Piece): Piece[] {
    const { data, starts } = this;
    if (starts[n] === starts[n + 1]) return [whole];
    const pieces: Piece[] = [];
    let [{ low }, fixed, perStep] = [whole, data[starts[n]], data[starts[n] + WEIGHT]];
    for (let at = starts[n] + BEND; ; at += BEND) {
      const last = at < starts[n + 1] ? Math.floor(data[at + AT] / pack) * pack : Infinity;
      const high = Math.min(last, whole.high);
      if (Math.max(low, pack) <= high) pieces.push({ low, high, fixed, perStep });
      if (last >= whole.high) return pieces;
      low = Math.max(low, last + pack);
      fixed -= data[at + WEIGHT] * data[at + AT];
      perStep += data[at + WEIGHT];
    }
  }
}
