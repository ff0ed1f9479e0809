// A good plan for one item, in a small part of the time that the best one takes. It proves nothing.
// Levels that last about equally long count as one state, of which only the best is kept. An order either covers some
// periods, fills the room that there is, or stands at an end of its option.
import { filled } from "../../../base/numbers.ts";
import type { Work } from "../../../base/work.ts";
import type { Lines, Option, Priced } from "./priced.ts";
import { type Targets, targetsOf } from "./targets.ts";

/** An order covers any number of periods up to this, and ever fewer numbers beyond. */
const EVERY_COVER = 7;
const WORK_PER_TRY = 14;
const WORK_PER_STEP = 100;
/** A long plan pays as it goes, so that the work limit can end it. */
const TRIES_PER_PAYMENT = 1e6;
/** Past this many numbers, 4 MB, the orders that no state leads back to are dropped. */
const MOST_KEPT = 2 ** 19;

// A state is its level, its cost, its last order, and its score. One with a score of Infinity is not reached.
// In a list of states, its number stands in place of the score.
const LEVEL = 0;
const COST = 1;
const LAST = 2;
const SCORE = 3;
/** An order is the one before it, then its line, quantity and slot. */
const SIZE = 4;

export class QuickPlanner {
  private readonly work: Work;
  private readonly statesPerPeriod: number;
  private states = new Float64Array(0);
  /** The states that are reached before the line in hand. */
  private listed = new Float64Array(0);
  /** Orders to try: the place in `listed`, the quantity, and a state that the result is not below. */
  private tries = new Float64Array(0);
  private orders = new Float64Array(256 * SIZE);
  /** By state: its lowest level. */
  private starts = new Float64Array(0);
  private ordersEnd = 0;
  /** Where the orders of the line in hand begin. Nothing leads back to those yet. */
  private lineStart = 0;
  private first = 0;
  private past = 0;
  private stateCount = 0;
  private tried = 0;
  /** What a step of stock is worth, up to the whole need. */
  private worth = 0.5;
  private need = 0.5;
  private targets: Targets = { least: [] };

  /** More states for each period of cover give better plans, and take longer. */
  constructor(work: Work, statesPerPeriod: number) {
    this.statesPerPeriod = statesPerPeriod;
    this.work = work;
  }

  /** Undefined if it runs into a dead end, or out of room. */
  plan(priced: Priced): Lines | undefined {
    const { item, options, required } = priced;
    const { ceiling } = item;
    const { lines } = item;
    this.begin(priced);
    for (let stage = 1, n = 0; stage < ceiling.length; stage++) {
      for (; n < lines.length && lines[n].arrival < stage; n++) {
        if (options[n].length === 0 && !required?.[n]) continue;
        if (this.ordersEnd > MOST_KEPT && !this.dropUnused()) return undefined;
        const end = this.list(required?.[n] === true);
        this.lineStart = this.ordersEnd;
        for (const option of options[n]) this.order(priced, n, option, this.propose(priced, n, option, stage, end));
        if (this.tried < TRIES_PER_PAYMENT) continue;
        this.work.spend(WORK_PER_TRY * this.tried);
        this.tried = 0;
      }
      this.settle(priced, stage);
    }
    this.work.spend(WORK_PER_TRY * this.tried + WORK_PER_STEP * (lines.length + ceiling.length));
    const { listed, orders } = this;
    const end = this.list(false);
    if (end === 0) return undefined;
    let best = 0;
    for (let at = SIZE; at < end; at += SIZE) if (listed[at + COST] < listed[best + COST]) best = at;
    const found = { steps: filled(lines.length, 0), slots: filled(lines.length, 0) };
    for (let at = listed[best + LAST]; at >= 0; at = orders[at]) {
      found.steps[orders[at + 1]] = orders[at + 2];
      found.slots[orders[at + 1]] = orders[at + 3];
    }
    return found;
  }

  private begin({ item }: Priced): void {
    this.targets = targetsOf(item);
    const { least } = this.targets;
    const count = least.length * this.statesPerPeriod + 1;
    if (this.starts.length < count) {
      this.starts = new Float64Array(count);
      [this.states, this.listed, this.tries] = [SIZE, SIZE, 12].map((size) => new Float64Array(size * count));
    }
    const { starts, states } = this;
    let need = 0;
    starts.fill(Infinity)[0] = 0;
    for (let stage = 1; stage < least.length; stage++) {
      const before = need;
      need = least[stage];
      for (let part = 0; part < this.statesPerPeriod; part++)
        starts[stage * this.statesPerPeriod - part] = need - ((need - before) * part) / this.statesPerPeriod;
    }
    // What is left over from covering some periods saves buying it later, at a middling price.
    let worth = Infinity;
    for (const { segments } of item.lines) {
      if (segments.length > 0)
        worth = Math.min(worth, (segments[0].unitCost + segments[segments.length - 1].unitCost) / 2);
    }
    this.worth = worth < Infinity ? worth : 0;
    this.need = need;
    this.ordersEnd = 0;
    this.stateCount = count;
    this.tried = 0;
    this.first = 0;
    while (starts[this.first + 1] <= 0) this.first++;
    this.past = this.first + 1;
    states.fill(Infinity).set([0, 0, -1, 0], this.first * SIZE);
  }

  /** Returns whether that made enough room to go on. */
  private dropUnused(): boolean {
    const { states, orders } = this;
    // By order: 0 if it is unused, and then its new place.
    const places = new Int32Array(this.ordersEnd / SIZE);
    for (let at = 0; at < this.past * SIZE; at += SIZE) {
      if (states[at + SCORE] === Infinity) continue;
      for (let order = states[at + LAST]; order >= 0 && !places[order / SIZE]; order = orders[order])
        places[order / SIZE] = 1;
    }
    const moved = (order: number) => (order < 0 ? order : places[order / SIZE]);
    let end = 0;
    for (let order = 0; order < this.ordersEnd; order += SIZE) {
      if (!places[order / SIZE]) continue;
      places[order / SIZE] = end;
      orders.copyWithin(end, order, order + SIZE);
      orders[end] = moved(orders[end]);
      end += SIZE;
    }
    for (let at = 0; at < this.past * SIZE; at += SIZE)
      if (states[at + SCORE] < Infinity) states[at + LAST] = moved(states[at + LAST]);
    this.ordersEnd = end;
    return end < MOST_KEPT / 2;
  }

  /** The state of a level that is not below `state`. Near ones are usual, and far ones are found by halving. */
  private stateOf(level: number, state: number): number {
    const { starts } = this;
    let low = state;
    let high = state + 1;
    for (let stride = 2; high < this.stateCount && starts[high] <= level; stride *= 2) {
      low = high;
      high = Math.min(this.stateCount, high + stride);
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= level) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Lists the states that are reached, and returns where the list ends. With `clear`, none is left reached. */
  private list(clear: boolean): number {
    const { listed, states, past } = this;
    let end = 0;
    for (let state = this.first; state < past; state++) {
      const at = state * SIZE;
      if (states[at + SCORE] === Infinity) continue;
      listed[end + LEVEL] = states[at + LEVEL];
      listed[end + COST] = states[at + COST];
      listed[end + LAST] = states[at + LAST];
      listed[end + SCORE] = state;
      end += SIZE;
      if (clear) states[at + SCORE] = Infinity;
    }
    if (end > 0) this.first = listed[SCORE] | 0;
    this.tried += end / SIZE / 3;
    return end;
  }

  /** Fills `tries`, and returns where they end. */
  private propose(
    priced: Priced,
    n: number,
    { from, to, unitCost, handsOver }: Option,
    stage: number,
    end: number,
  ): number {
    const { listed, starts, tries } = this;
    const { item, required, bends } = priced;
    const { pack } = item.lines[n];
    const { byCover } = this.targets;
    const last = this.targets.least.length - 1;
    let room = item.ceiling[stage];
    // A bend that is not the item's own is where a store is full.
    for (const bend of bends && bends[stage] !== item.bends?.[stage] ? bends[stage] : []) {
      if (bend.at > starts[stage * this.statesPerPeriod] && bend.at < room && !item.bends?.[stage].includes(bend))
        room = bend.at;
    }
    const triesLeast = from > pack || required?.[n];
    const triesMost = !handsOver && to > from && to < Infinity;
    let count = 0;
    for (let at = 0; at < end && (triesLeast || triesMost || room < Infinity); at += SIZE) {
      const fits = Math.floor((room - listed[at + LEVEL]) / pack) * pack;
      for (let kind = triesLeast ? 0 : 1; kind < 3; kind++) {
        if (kind === 1 ? !triesMost : kind === 2 && !(fits > from && fits < to)) continue;
        tries[count++] = at;
        tries[count++] = kind === 0 ? from : kind === 1 ? to : fits;
        tries[count++] = listed[at + SCORE];
      }
    }
    // As the target rises, more states can reach it in this option, and the best of them is the one to order from.
    let best = -1;
    let least = Infinity;
    for (let covered = stage, next = 0, target = 0; covered <= last; ) {
      const levels = byCover?.[covered];
      const wanted = levels?.[Math.min(covered - stage, levels.length - 1)] ?? starts[covered * this.statesPerPeriod];
      target = Math.max(target, wanted);
      if (best >= 0 && target - listed[best + LEVEL] > to) {
        next = best + SIZE;
        best = -1;
        least = Infinity;
      }
      for (; next < end && target - listed[next + LEVEL] > from - pack; next += SIZE) {
        const base = listed[next + COST] - unitCost * listed[next + LEVEL];
        if (base >= least || target - listed[next + LEVEL] > to) continue;
        best = next;
        least = base;
      }
      if (best >= 0) {
        tries[count++] = best;
        tries[count++] = Math.ceil((target - listed[best + LEVEL]) / pack) * pack;
        tries[count++] = covered * this.statesPerPeriod;
      } else if (next >= end) break;
      const stride = 1 + (Math.max(0, covered - stage - EVERY_COVER + 2) >> 1);
      covered = covered < last && covered + stride > last ? last : covered + stride;
    }
    this.tried += count / 3 + end / SIZE / 3;
    return count;
  }

  private order({ tops }: Priced, n: number, { fixedCost, unitCost, slot }: Option, count: number): void {
    if (this.ordersEnd + SIZE * count > this.orders.length) {
      const grown = new Float64Array(
        Math.min(2 * this.ordersEnd, MOST_KEPT) + 4 * SIZE * Math.max(count, this.stateCount),
      );
      grown.set(this.orders);
      this.orders = grown;
    }
    const { listed, starts, states, tries, orders, worth, need, lineStart } = this;
    const top = tops[n];
    let { ordersEnd, past } = this;
    for (let k = 0; k < count; k += 3) {
      const from = tries[k] | 0;
      const level = listed[from + LEVEL] + tries[k + 1];
      if (level > top) continue;
      let state = tries[k + 2] | 0;
      if (starts[state + 1] <= level) state = this.stateOf(level, state + 1);
      const cost = listed[from + COST] + fixedCost + unitCost * tries[k + 1];
      const score = cost - worth * Math.min(level, need);
      const at = state * SIZE;
      if (score >= states[at + SCORE]) continue;
      if (state >= past) past = state + 1;
      const isOfThisLine = states[at + SCORE] < Infinity && states[at + LAST] >= lineStart;
      const order = isOfThisLine ? states[at + LAST] | 0 : ordersEnd;
      if (!isOfThisLine) ordersEnd += SIZE;
      states[at + LEVEL] = level;
      states[at + COST] = cost;
      states[at + LAST] = order;
      states[at + SCORE] = score;
      orders[order] = listed[from + LAST];
      orders[order + 1] = n;
      orders[order + 2] = tries[k + 1];
      orders[order + 3] = slot;
    }
    this.ordersEnd = ordersEnd;
    this.past = past;
  }

  /** Takes every state through the stage. */
  private settle(priced: Priced, stage: number): void {
    const { item, holding, bends } = priced;
    const { floor, ceiling } = item;
    const { listed, states, starts, worth, need } = this;
    const end = this.list(true);
    const spills = item.spills?.[stage];
    const lostBelow = item.lostBelow?.[stage] ?? 0;
    if (spills) this.first = 0;
    for (let from = 0; from < end; from += SIZE) {
      let level = spills ? Math.min(listed[from + LEVEL], ceiling[stage]) : listed[from + LEVEL];
      if (level < floor[stage] || level > ceiling[stage]) continue;
      let state = listed[from + SCORE] | 0;
      while (starts[state] > level) state--;
      let cost = listed[from + COST] + holding[stage] * (level - floor[stage]);
      if (bends) for (const bend of bends[stage]) cost += bend.weight * Math.max(0, bend.at - level);
      if (level < lostBelow) {
        level = lostBelow;
        state = this.stateOf(level, state);
        this.past = Math.max(this.past, state + 1);
      }
      const score = cost - worth * Math.min(level, need);
      const at = state * SIZE;
      if (score >= states[at + SCORE]) continue;
      states[at + LEVEL] = level;
      states[at + COST] = cost;
      states[at + LAST] = listed[from + LAST];
      states[at + SCORE] = score;
    }
  }
}
