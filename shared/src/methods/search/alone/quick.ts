// A good plan for one item, in a small part of the time that the best one takes: a beam search over its levels. It proves
// nothing. An order either lasts until a later line can arrive, fills the room that there is, or stands at a break.
// Each step pays at once for being held to the end, so a stage need only look at the labels that are near its limits.
import type { Work } from "../../../base/work.ts";
import type { Line } from "../../../form/form.ts";
import { BEFORE, COST, LABEL, Labels, LEVEL, LINE, QUANTITY, SCORE, TAKEN_SLOT } from "./labels.ts";
import { firstWorth } from "./priced.ts";
import { covers, FIXED, LEAST, type Lines, PER_VALUE, RATE, type Rated, SLOT } from "./rates.ts";
import { type Targets, targetsOf } from "./targets.ts";

/** How wide the search is. More of each gives better plans, and takes longer. */
export interface Beam {
  /** The states for each period that a level lasts. */
  readonly statesPerPeriod: number;
  /** The labels from which each line is ordered. */
  readonly sources: number;
  /** An order may last until any of this many next arrivals, and until ever fewer beyond. */
  readonly covers: number;
}

const WORK_PER_TRY = 25;
const WORK_PER_STEP = 150;
/** A long plan pays as it goes, so that the work limit can end it. */
const TRIES_PER_PAYMENT = 1e6;

export class QuickPlanner {
  /** What the last plan costs, to within rounding. */
  cost = Infinity;
  private readonly work: Work;
  private readonly labels = new Labels();
  /** By stage: what a step costs to hold from there to the end. */
  private held = new Float64Array(0);
  /** By stage: the first from there on that is followed by an arrival, or is the last. */
  private nextEnd = new Int32Array(0);
  /** The levels that orders of the stage in hand aim at, ascending, each with a state that it is not below. */
  private aims = new Float64Array(0);
  private aimsEnd = 0;
  /** The labels to order from: the state, the level, the cost, the last order, and the rank. */
  private sources = new Float64Array(0);
  private sourcesEnd = 0;
  /** The orders to try from one label: the quantity, the value, and a state that the result is not below. */
  private tries = new Float64Array(0);
  /** About what a step costs to buy. */
  private price = 0.5;
  private tried = 0;
  private best = -1;

  constructor(work: Work) {
    this.work = work;
  }

  /** Returns whether it found a plan. It can run into a dead end although there is one. */
  search(rated: Rated, beam: Beam): boolean {
    const { item, rates, range, holding } = rated;
    const { lines, floor } = item;
    const targets = targetsOf(item);
    this.begin(rated, targets, beam);
    let offset = 0;
    for (let stage = 1, n = 0; stage < floor.length; stage++) {
      for (let isFirst = true, wasCapped = false; n < lines.length && lines[n].arrival < stage; n++) {
        const isRequired = range !== undefined && range.least[n] > 0;
        if (rates.starts[n] === rates.starts[n + 1] && !isRequired) continue;
        if (isFirst) this.setAims(targets, stage, beam);
        // Two lines seldom arrive together, unless one of them is not enough.
        if (isFirst || wasCapped || isRequired || beam.sources > 2) this.chooseSources(stage, beam.sources, isRequired);
        wasCapped = this.orderOn(rated, n, stage) || isRequired;
        isFirst = false;
      }
      this.passStage(rated, stage);
      offset += holding[stage] * floor[stage];
      if (this.tried < TRIES_PER_PAYMENT) continue;
      this.work.spend(WORK_PER_TRY * this.tried);
      this.tried = 0;
    }
    this.work.spend(WORK_PER_TRY * this.tried + WORK_PER_STEP * (lines.length / 4 + floor.length));
    this.best = this.labels.cheapest();
    this.cost = this.best < 0 ? Infinity : this.labels.data[this.best * LABEL + COST] - offset;
    return this.best >= 0;
  }

  /** The plan that the last search found. */
  plan({ item }: Rated): Lines {
    return this.labels.planOf(this.best, item.lines.length);
  }

  private begin(rated: Rated, { least }: Targets, { statesPerPeriod, sources }: Beam): void {
    const { labels } = this;
    const horizon = rated.holding.length - 1;
    const last = least.length - 1;
    if (this.nextEnd.length < last + 2) {
      this.held = new Float64Array(last + 2);
      this.nextEnd = new Int32Array(last + 2);
      this.aims = new Float64Array(2 * last + 2);
    }
    if (this.sources.length < 5 * (sources + 1)) this.sources = new Float64Array(5 * (sources + 1));
    const { held } = this;
    held.fill(0);
    for (let stage = horizon; stage > 0; stage--) held[stage] = held[stage + 1] + rated.holding[stage];
    this.lookAtLines(rated, horizon, last);
    const count = last * statesPerPeriod + 1;
    labels.clear(count);
    const { starts, worth } = labels;
    for (let stage = 0, state = 0; stage < last; stage++)
      for (let part = 0; part < statesPerPeriod; part++, state++) {
        starts[state] = least[stage] + ((least[stage + 1] - least[stage]) * part) / statesPerPeriod;
        worth[state] = this.price + held[Math.min(stage + 1, horizon)];
      }
    starts[0] = 0;
    starts[count - 1] = last > 0 ? least[last] : 0;
    worth[count - 1] = 0;
    labels.put(0, 0, -1, 0);
    this.tried = 0;
  }

  /** Sets `nextEnd` and `price`. */
  private lookAtLines({ item: { lines }, rates: { data, starts } }: Rated, horizon: number, last: number): void {
    const { nextEnd } = this;
    let total = 0;
    let count = 0;
    for (let stage = last + 1; stage >= horizon; stage--) nextEnd[stage] = stage;
    for (let stage = horizon - 1, n = lines.length - 1; stage >= 0; stage--) {
      let least = Infinity;
      for (; n >= 0 && lines[n].arrival === stage; n--) {
        const { segments } = lines[n];
        if (starts[n] === starts[n + 1] || segments.length === 0) continue;
        const middle = (segments[0].unitCost + segments[segments.length - 1].unitCost) / 2;
        least = Math.min(least, middle * data[starts[n + 1] - RATE + PER_VALUE]);
      }
      nextEnd[stage] = least < Infinity ? stage : nextEnd[stage + 1];
      if (least === Infinity) continue;
      total += least;
      count++;
    }
    this.price = count > 0 ? Math.max(0, total / count) : 0;
  }

  private setAims({ least, byCover }: Targets, stage: number, beam: Beam): void {
    const { aims, nextEnd } = this;
    const last = least.length - 1;
    let end = 0;
    for (let covered = nextEnd[stage], aim = 0; covered <= last; ) {
      const levels = byCover?.[covered];
      const wanted = levels ? levels[Math.min(covered - stage, levels.length - 1)] : least[covered];
      if (wanted > aim || end === 0) {
        aim = wanted;
        aims[end++] = aim;
        aims[end++] = covered * beam.statesPerPeriod;
      }
      if (covered === last) break;
      const beyond = (end >> 1) - beam.covers;
      const stride = beyond < 0 ? 1 : 1 + Math.floor(((covered - stage) * (beyond + 2)) / (2 * beam.covers));
      covered = nextEnd[Math.min(last, covered + stride)];
    }
    this.aimsEnd = end;
  }

  /** The best label that must order before the next arrival, and the best of the others. With `clear`, they are taken away. */
  private chooseSources(stage: number, most: number, clear: boolean): void {
    const { labels, sources, aims } = this;
    const { data, past } = labels;
    const price = this.price + this.held[stage];
    const isWide = most > 2 || clear;
    const highest = isWide ? Infinity : aims[Math.min(this.aimsEnd - 2, 4)];
    let end = 0;
    let state = labels.first;
    let urgent = -1;
    let least = Infinity;
    for (; state < past && !isWide; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= aims[0]) break;
      const rank = data[at + COST] - price * data[at + LEVEL];
      if (rank >= least) continue;
      least = rank;
      urgent = state;
    }
    if (urgent >= 0) {
      // What is both lower and dearer is of no more use.
      for (; labels.first < urgent; labels.first++) data[labels.first * LABEL + SCORE] = Infinity;
      sources[0] = urgent;
      sources[4] = -Infinity;
      end = 5;
    }
    for (; state < past; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      if (data[at + LEVEL] >= highest) break;
      const rank = data[at + COST] - price * data[at + LEVEL];
      if (rank >= least) continue;
      let place = end;
      if (end < 5 * most) end += 5;
      else {
        place = 0;
        for (let other = 5; other < end; other += 5) if (sources[other + 4] > sources[place + 4]) place = other;
        if (rank >= sources[place + 4]) continue;
      }
      sources[place] = state;
      sources[place + 4] = isWide && data[at + LEVEL] < aims[0] && end === 5 ? -Infinity : rank;
    }
    for (let place = 0; place < end; place += 5) {
      const source = sources[place] | 0;
      sources[place + 1] = data[source * LABEL + LEVEL];
      sources[place + 2] = data[source * LABEL + COST];
      sources[place + 3] = labels.lastOrder(source);
    }
    if (clear) for (state = labels.first; state < past; state++) data[state * LABEL + SCORE] = Infinity;
    this.sourcesEnd = end;
    this.tried += (state - labels.first) / 3;
  }

  /** Returns whether the line was too small for the nearest aims. */
  private orderOn(rated: Rated, n: number, stage: number): boolean {
    const { item, rates, range, bends, tops } = rated;
    const { sources, aims } = this;
    const line = item.lines[n];
    const room =
      3 * (this.aimsEnd / 2 + 2 + line.segments.length * (2 + (rates.starts[n + 1] - rates.starts[n]) / RATE));
    if (this.tries.length < room) this.tries = new Float64Array(2 * room);
    let full = item.ceiling[stage];
    // A bend that is not the item's own is where a row is full.
    if (bends && bends[stage] !== item.bends?.[stage])
      for (const bend of bends[stage])
        if (bend.at > aims[0] && bend.at < full && !item.bends?.[stage].includes(bend)) full = bend.at;
    const top = item.spills?.[stage] ? tops[n] : Math.min(tops[n], item.ceiling[stage]);
    const low = range ? range.least[n] : 0;
    const high = range ? range.most[n] : Infinity;
    for (let place = 0; place < this.sourcesEnd; place += 5) {
      const level = sources[place + 1];
      const end = this.listTries(line, place, low, Math.min(high, top - level), full - level);
      this.extend(rated, n, place, this.listThresholds(rated, n, place, low, Math.min(high, top - level), end), stage);
    }
    const most = Math.min(high, line.segments.at(-1)?.to ?? 0);
    return this.sourcesEnd > 0 && sources[1] + most < aims[Math.min(this.aimsEnd - 2, 2)];
  }

  /** Fills `tries` with quantities from `low` to `high`, and returns where they end. */
  private listTries({ segments, pack, fee }: Line, place: number, low: number, high: number, fits: number): number {
    const { tries, aims, aimsEnd, sources } = this;
    const level = sources[place + 1];
    const most = high === Infinity ? high : Math.floor(high / pack) * pack;
    const filling = fits === Infinity ? fits : Math.floor(fits / pack) * pack;
    let state = sources[place];
    let end = 0;
    let aim = 0;
    for (let n = 0; n < segments.length; n++) {
      const segment = segments[n];
      const { unitCost } = segment;
      const base = segment.fixedCost - fee;
      const from = Math.max(segment.from, pack, low);
      const isLast = n + 1 === segments.length || segments[n + 1].from > most;
      const to = Math.min(segment.handsOver && !isLast ? segment.to - pack : segment.to, most);
      if (from > to) continue;
      let quantity = from > pack || low > 0 ? from : 0;
      if (quantity > 0) end = addTry(tries, end, from, base + unitCost * from, state);
      for (; aim < aimsEnd; aim += 2) {
        const next = pack === 1 ? aims[aim] - level : Math.ceil((aims[aim] - level) / pack) * pack;
        if (next > to) break;
        if (next <= quantity || next < from) continue;
        quantity = next;
        state = aims[aim + 1];
        end = addTry(tries, end, next, base + unitCost * next, state);
      }
      const mayStop = isLast || segments[n + 1].unitCost > unitCost || segments[n + 1].from > to + pack;
      if (mayStop && aim < aimsEnd && to > quantity) end = addTry(tries, end, to, base + unitCost * to, state);
      if (filling > from && filling < to) end = addTry(tries, end, filling, base + unitCost * filling, sources[place]);
    }
    return end;
  }

  /** Adds the quantities that just reach the least value of a rate. */
  private listThresholds(
    { item, rates }: Rated,
    n: number,
    place: number,
    low: number,
    high: number,
    end: number,
  ): number {
    const { segments, pack, fee } = item.lines[n];
    let after = end;
    for (let at = rates.starts[n]; at < rates.starts[n + 1]; at += RATE) {
      if (rates.data[at + LEAST] <= 0) continue;
      for (const segment of segments) {
        const base = segment.fixedCost - fee;
        const quantity = firstWorth(segment, base, rates.data[at + LEAST], pack);
        if (
          quantity >= Math.max(segment.from, pack, low) &&
          quantity <= Math.min(segment.to, high) &&
          quantity < Infinity
        )
          after = addTry(this.tries, after, quantity, base + segment.unitCost * quantity, this.sources[place]);
      }
    }
    return after;
  }

  /** Makes a label for each of the tries, where that beats its state's. */
  private extend({ item, rates }: Rated, n: number, place: number, end: number, stage: number): void {
    const { labels, tries, sources } = this;
    const { data, starts, worth } = labels;
    const rate = rates.data;
    const firstRate = rates.starts[n];
    const pastRate = rates.starts[n + 1];
    const from = sources[place + 1];
    const paid = sources[place + 2] + item.lines[n].fee;
    const holding = this.held[stage];
    let { past } = labels;
    for (let k = 0; k < end; k += 3) {
      const quantity = tries[k];
      const value = tries[k + 1];
      let price = Infinity;
      let taken = 0;
      for (let at = firstRate; at < pastRate; at += RATE) {
        const here = rate[at + FIXED] + rate[at + PER_VALUE] * value;
        if (here >= price || !covers(rate, at, value)) continue;
        price = here;
        taken = at;
      }
      const level = from + quantity;
      let state = tries[k + 2] | 0;
      while (starts[state + 1] <= level) state++;
      const cost = paid + price + holding * quantity;
      const score = cost - worth[state] * (level - starts[state]);
      const at = state * LABEL;
      if (score >= data[at + SCORE]) continue;
      if (state >= past) past = state + 1;
      data[at + LEVEL] = level;
      data[at + COST] = cost;
      data[at + SCORE] = score;
      data[at + BEFORE] = sources[place + 3];
      data[at + LINE] = n;
      data[at + QUANTITY] = quantity;
      data[at + TAKEN_SLOT] = rate[taken + SLOT];
    }
    labels.past = past;
    this.tried += end / 3 + 2;
  }

  /** Takes the labels through the stage's limits and bends. */
  private passStage({ item, bends }: Rated, stage: number): void {
    const { labels } = this;
    const { data, starts } = labels;
    const floor = item.floor[stage];
    if (item.ceiling[stage] < Infinity) this.passCeiling(item.ceiling[stage], item.spills?.[stage] === true, stage);
    const list = bends?.[stage];
    const lostBelow = item.lostBelow ? item.lostBelow[stage] : 0;
    const top = Math.max(floor, lostBelow, list && list.length > 0 ? list[list.length - 1].at : 0);
    let lost = -1;
    let leastLost = Infinity;
    for (let state = labels.first; state < labels.past && starts[state] < top; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      const level = data[at + LEVEL];
      let charge = level < floor ? Infinity : 0;
      if (list) {
        let n = list.length - 1;
        for (; n >= 0 && list[n].at > level; n--) charge += list[n].weight * (list[n].at - level);
        this.tried += (list.length - n) / 5;
      }
      data[at + COST] += charge;
      data[at + SCORE] = level < lostBelow ? Infinity : data[at + SCORE] + charge;
      const raised = data[at + COST] + (lostBelow - level) * this.held[stage + 1];
      if (level >= lostBelow || raised >= leastLost) continue;
      leastLost = raised;
      lost = state;
    }
    if (lost >= 0) labels.put(lostBelow, leastLost, labels.lastOrder(lost), lost);
    while (labels.first < labels.past - 1 && data[labels.first * LABEL + SCORE] === Infinity) labels.first++;
  }

  private passCeiling(ceiling: number, spills: boolean, stage: number): void {
    const { labels } = this;
    const { data, starts } = labels;
    let best = -1;
    let least = Infinity;
    for (let state = labels.past - 1; state >= labels.first && starts[state + 1] > ceiling; state--) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity || data[at + LEVEL] <= ceiling) continue;
      data[at + SCORE] = Infinity;
      const cost = data[at + COST] - (data[at + LEVEL] - ceiling) * this.held[stage];
      if (cost >= least) continue;
      least = cost;
      best = state;
    }
    if (spills && best >= 0 && ceiling >= 0) labels.put(ceiling, least, labels.lastOrder(best), best);
  }
}

function addTry(tries: Float64Array, at: number, quantity: number, value: number, state: number): number {
  tries[at] = quantity;
  tries[at + 1] = value;
  tries[at + 2] = state;
  return at + 3;
}
