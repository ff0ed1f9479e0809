// A good plan for one item, in a small part of the time that the best one takes: a beam search over its levels. It proves
// nothing. An order either lasts until a later line can arrive, fills the room that there is, or stands at a break.
// Each step pays at once for being held to the end, so a stage need only look at the labels that are near its limits.

import type { Work } from "../../../base/work.ts";
import { BEND, type Bends, countBends, highestBend } from "../../../form/bends.ts";
import { BEFORE, COST, LABEL, Labels, LEVEL, LINE, QUANTITY, SCORE, TAKEN_SLOT } from "./labels.ts";
import { covers, FIXED, type Lines, PER_VALUE, RATE, type Rated, SLOT } from "./rates.ts";
import { FEW_SOURCES, FROM_COST, FROM_LEVEL, LAST_ORDER, SOURCE, Sources, STATE } from "./sources.ts";
import { type Targets, targetsOf } from "./targets.ts";
import { LEAST_STATE, STEPS, TRY, Tries, VALUE } from "./tries.ts";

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
const STATES_PER_TRY = 3;
const BENDS_PER_TRY = 5;
const TRIES_WITH_STEP_COSTS = 1.3;
const WORK_PER_STEP = 150;
/** A long plan pays as it goes, so that the work limit can end it. */
const TRIES_PER_PAYMENT = 1e6;

export class QuickPlanner {
  /** What the last plan costs, to within rounding. */
  cost = Infinity;
  private readonly work: Work;
  private readonly labels = new Labels();
  private readonly sources = new Sources();
  private readonly tries = new Tries();
  /** By stage: what a step costs to hold from there to the end. */
  private held = new Float64Array(0);
  /** By stage: the first from there on that is followed by an arrival, or is the last. */
  private nextEnd = new Int32Array(0);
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
    const { labels, sources, tries } = this;
    const targets = targetsOf(item);
    this.begin(rated, targets, beam);
    let offset = 0;
    for (let stage = 1, n = 0; stage < floor.length; stage++) {
      for (let isFirst = true, wasCapped = false; n < lines.length && lines[n].arrival < stage; n++) {
        const isRequired = range !== undefined && range.least[n] > 0;
        if (rates.starts[n] === rates.starts[n + 1] && !isRequired) continue;
        if (isFirst) tries.setAims(targets, this.nextEnd, stage, beam.covers, beam.statesPerPeriod);
        // Two lines seldom arrive together, unless one of them is not enough.
        if (isFirst || wasCapped || isRequired || beam.sources > FEW_SOURCES)
          this.tried +=
            sources.choose(labels, tries, this.price + this.held[stage], beam.sources, isRequired) / STATES_PER_TRY;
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

  private begin(rated: Rated, { least }: Targets, { statesPerPeriod }: Beam): void {
    const { labels } = this;
    const horizon = rated.holding.length - 1;
    const last = least.length - 1;
    if (this.nextEnd.length < last + 2) {
      this.held = new Float64Array(last + 2);
      this.nextEnd = new Int32Array(last + 2);
    }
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
  private lookAtLines(
    { item: { lines }, rates: { data, starts, byStep } }: Rated,
    horizon: number,
    last: number,
  ): void {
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
        least = Math.min(least, middle * data[starts[n + 1] - RATE + PER_VALUE] + byStep.leastSlope(n));
      }
      nextEnd[stage] = least < Infinity ? stage : nextEnd[stage + 1];
      if (least === Infinity) continue;
      total += least;
      count++;
    }
    this.price = count > 0 ? Math.max(0, total / count) : 0;
  }

  /** Returns whether the line was too small for the nearest aims. */
  private orderOn(rated: Rated, n: number, stage: number): boolean {
    const { item, rates, range, bends, tops } = rated;
    const { tries } = this;
    const sources = this.sources.data;
    const line = item.lines[n];
    tries.makeRoom(line, rates, n);
    let full = item.ceiling[stage];
    // A bend that is not the item's own is where a row is full.
    if (bends && countBends(bends, stage) > countBends(item.bends, stage))
      full = Math.min(full, firstAdded(bends, item.bends, stage, tries.aim(0)));
    const top = item.spills?.[stage] ? tops[n] : Math.min(tops[n], item.ceiling[stage]);
    const low = range ? range.least[n] : 0;
    const high = range ? range.most[n] : Infinity;
    for (let place = 0; place < this.sources.end; place += SOURCE) {
      const level = sources[place + FROM_LEVEL];
      const fits = Math.min(high, top - level);
      tries.list(line, level, sources[place + STATE], low, fits, full);
      tries.addThresholds(line, rates, n, sources[place + STATE], low, fits);
      if (!rates.byStep.isEmpty) tries.addBends(line, rates.byStep, n, sources[place + STATE], low, fits);
      this.extend(rated, n, place, stage);
    }
    const most = Math.min(high, line.segments.at(-1)?.to ?? 0);
    return this.sources.end > 0 && sources[FROM_LEVEL] + most < tries.aim(1);
  }

  /** Makes a label for each of the tries, where that beats its state's. */
  private extend({ item, rates }: Rated, n: number, place: number, stage: number): void {
    const { labels } = this;
    const { data: tries, end } = this.tries;
    const sources = this.sources.data;
    const { data, starts, worth } = labels;
    const rate = rates.data;
    const firstRate = rates.starts[n];
    const pastRate = rates.starts[n + 1];
    const from = sources[place + FROM_LEVEL];
    const paid = sources[place + FROM_COST] + item.lines[n].fee;
    const holding = this.held[stage];
    const byStep = rates.byStep.isEmpty ? undefined : rates.byStep;
    let { past } = labels;
    for (let k = 0; k < end; k += TRY) {
      const quantity = tries[k + STEPS];
      const value = tries[k + VALUE];
      let price = Infinity;
      let taken = 0;
      for (let at = firstRate; at < pastRate; at += RATE) {
        const here = rate[at + FIXED] + rate[at + PER_VALUE] * value;
        if (here >= price || !covers(rate, at, value)) continue;
        price = here;
        taken = at;
      }
      if (byStep) price += byStep.at(n, quantity);
      const level = from + quantity;
      let state = tries[k + LEAST_STATE] | 0;
      while (starts[state + 1] <= level) state++;
      const cost = paid + price + holding * quantity;
      const score = cost - worth[state] * (level - starts[state]);
      const at = state * LABEL;
      if (score >= data[at + SCORE]) continue;
      if (state >= past) past = state + 1;
      data[at + LEVEL] = level;
      data[at + COST] = cost;
      data[at + SCORE] = score;
      data[at + BEFORE] = sources[place + LAST_ORDER];
      data[at + LINE] = n;
      data[at + QUANTITY] = quantity;
      data[at + TAKEN_SLOT] = rate[taken + SLOT];
    }
    labels.past = past;
    this.tried += (byStep ? TRIES_WITH_STEP_COSTS : 1) * (end / TRY) + 2;
  }

  /** Takes the labels through the stage's limits and bends. */
  private passStage({ item, bends }: Rated, stage: number): void {
    const { labels } = this;
    const { data, starts } = labels;
    const floor = item.floor[stage];
    if (item.ceiling[stage] < Infinity) this.passCeiling(item.ceiling[stage], item.spills?.[stage] === true, stage);
    const lostBelow = item.lostBelow ? item.lostBelow[stage] : 0;
    const top = Math.max(floor, lostBelow, highestBend(bends, stage));
    let lost = -1;
    let leastLost = Infinity;
    for (let state = labels.first; state < labels.past && starts[state] < top; state++) {
      const at = state * LABEL;
      if (data[at + SCORE] === Infinity) continue;
      const level = data[at + LEVEL];
      let charge = level < floor ? Infinity : 0;
      if (bends) {
        const list = bends.data;
        const first = bends.starts[stage];
        const end = bends.ends[stage];
        let n = end - BEND;
        for (; n >= first && list[n] > level; n -= BEND) charge += list[n + 1] * (list[n] - level);
        this.tried += (end - n) / BEND / BENDS_PER_TRY;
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

/** The lowest of the stage's bends above `level` that is not among `own`, or Infinity. */
function firstAdded({ data, starts, ends }: Bends, own: Bends | undefined, stage: number, level: number): number {
  for (let n = starts[stage], next = own ? own.starts[stage] : 0; n < ends[stage]; n += BEND) {
    if (own && next < own.ends[stage] && own.data[next] === data[n]) next += BEND;
    else if (data[n] > level) return data[n];
  }
  return Infinity;
}
