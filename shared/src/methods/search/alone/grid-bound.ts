// A bound on one item's cost from a backward pass over evenly spaced levels. It is looser than the look-ahead, since floors,
// breaks and bends are moved down to the grid and packs are left out, but takes a small part of the time.
// Invariant: going on from any level costs at least what a straight line between its two neighbours on the grid says.
// Beyond the last point, that line has the slope `tail`.

import type { Work } from "../../../base/work.ts";
import { BEND, highestBend, NO_BENDS } from "../../../form/bends.ts";
import type { Form, Item } from "../../../form/form.ts";
import type { Option, Priced } from "./priced.ts";

const WORK_PER_POINT = 1.6;
const WORK_PER_OPTION = 50;
const USUAL_OPTIONS = 4;
/** A later price that is this many times an option's has risen, and is not merely another slot's. */
const FAR_DEARER = 1.1;
/** A point's level is a product, and off by about this share of itself. */
const ROUNDING = 1e-15;

/** About what a bound on every item takes, erring upwards. */
export function workOfGrid({ items, horizon }: Form, pointsPerPeriod: number, slowness: number): number {
  const options = USUAL_OPTIONS * items.reduce((count, { lines }) => count + lines.length, 0);
  return options * ((4 + slowness / 5) * WORK_PER_OPTION + 0.8 * WORK_PER_POINT * pointsPerPeriod * horizon);
}

export class GridBound {
  private readonly work: Work;
  /** By point: the cost of going on, and the same before the line in hand. */
  private costs = new Float64Array(0);
  private before = new Float64Array(0);
  /** The points in a sliding window that could still be its cheapest. */
  private queue = new Int32Array(0);
  private tail = 0.5;
  private spacing = 0.5;
  /** The lowest point that matters, and the last there is. */
  private low = 0;
  private last = 0;

  constructor(work: Work) {
    this.work = work;
  }

  /** With about this many points for each period. Undefined if a line must be ordered, or more stock than any need could pay. */
  of(priced: Priced, pointsPerPeriod: number): number | undefined {
    const { item, options, required } = priced;
    const { lines, floor } = item;
    if (required) return undefined;
    this.begin(item, pointsPerPeriod);
    for (let stage = floor.length - 1, n = lines.length - 1; stage > 0; stage--) {
      this.passStage(priced, stage);
      const low = Math.min(this.low, this.pointBelow(Math.max(floor[stage - 1], item.lostBelow?.[stage - 1] ?? 0)));
      this.costs.fill(Infinity, low, this.low);
      this.low = low;
      let count = 1;
      for (; n >= 0 && lines[n].arrival === stage - 1; n--) {
        if (!this.passLine(options[n])) return undefined;
        count += options[n].length;
      }
      this.work.spend(count * (WORK_PER_OPTION + WORK_PER_POINT * (this.last - low)));
    }
    const bound = this.low > 0 ? Infinity : this.costs[0];
    return bound < Infinity ? bound - ROUNDING * floor.length * Math.abs(bound) : bound;
  }

  private begin({ floor, bends, lostBelow }: Item, pointsPerPeriod: number): void {
    let need = 1;
    for (let stage = 1; stage < floor.length; stage++)
      need = Math.max(need, floor[stage], lostBelow?.[stage] ?? 0, Math.ceil(highestBend(bends, stage)));
    this.last = Math.min(need, Math.ceil(pointsPerPeriod * (floor.length - 1)));
    this.spacing = need / this.last;
    if (this.costs.length <= this.last) {
      this.costs = new Float64Array(2 * this.last + 1);
      this.before = new Float64Array(this.costs.length);
      this.queue = new Int32Array(this.costs.length);
    }
    this.costs.fill(0, 0, this.last + 1);
    this.low = this.tail = 0;
  }

  private pointBelow(level: number): number {
    return Math.floor((level / this.spacing) * (1 + ROUNDING));
  }

  private costAt(level: number): number {
    const { costs } = this;
    const point = this.pointBelow(level);
    const share = level / this.spacing - point;
    if (point < this.low) return Infinity;
    return share <= 0 || point === this.last ? costs[point] : (1 - share) * costs[point] + share * costs[point + 1];
  }

  private passStage({ item, holding, bends }: Priced, stage: number): void {
    const { costs, spacing, last } = this;
    const floor = item.floor[stage];
    const ceiling = item.ceiling[stage];
    if (item.lostBelow?.[stage]) this.loseBelow(item.lostBelow[stage]);
    this.low = Math.max(this.low, this.pointBelow(floor));
    const list = bends?.data ?? NO_BENDS;
    const first = bends?.starts[stage] ?? 0;
    let rate = 0;
    let bent = 0;
    // What a bend beyond the grid adds is at least a line, which goes on below zero.
    let n = (bends?.ends[stage] ?? 0) - BEND;
    for (; n >= first && list[n] > last * spacing * (1 + ROUNDING); n -= BEND) {
      rate += list[n + 1];
      bent += list[n + 1] * (list[n] - last * spacing);
    }
    this.tail += holding[stage] - rate;
    for (let point = last, next = n < first ? -1 : this.pointBelow(list[n]); point >= this.low; point--) {
      costs[point] += holding[stage] * (point * spacing - floor) + bent;
      for (; next >= point; next = n < first ? -1 : this.pointBelow(list[n])) {
        rate += list[n + 1];
        n -= BEND;
      }
      bent += rate * spacing;
    }
    if (item.spills?.[stage]) this.spillAbove(ceiling);
    else if (ceiling < Infinity) costs.fill(Infinity, Math.max(0, Math.ceil(ceiling / spacing) + 1), last + 1);
  }

  private loseBelow(level: number): void {
    const point = this.pointBelow(level);
    const cost = this.costAt(level);
    this.costs[point] = point < this.low ? Infinity : Math.min(this.costs[point], cost);
    this.costs.fill(Infinity, point + 1, this.low).fill(cost, 0, point);
    this.low = 0;
  }

  private spillAbove(level: number): void {
    const point = this.pointBelow(level) + 1;
    if (point > this.last) {
      this.tail = Math.min(0, this.tail);
      return;
    }
    const cost = this.costAt(level);
    this.costs[point] = Math.min(this.costs[point], cost);
    this.costs.fill(cost, point + 1, this.last + 1);
    this.tail = 0;
  }

  /** Returns false if an order could pay from beyond the grid. */
  private passLine(options: readonly Option[]): boolean {
    if (options.length === 0) return true;
    const { costs, before, spacing, low, last, tail } = this;
    for (let point = low; point <= last; point++) before[point] = costs[point];
    for (const option of options) {
      const { from, fixedCost, unitCost } = option;
      if (unitCost + tail < 0 || fixedCost + (unitCost + tail) * from < 0) return false;
      const least = this.pointBelow(from);
      const most = Math.ceil(reachOf(option, options) / spacing);
      // From these points, even the least order goes beyond the grid.
      const beyond = before[last] + fixedCost + unitCost * least * spacing;
      for (let point = Math.max(low, last - least + 1); point <= last; point++) {
        const cost = beyond + tail * (point + least - last) * spacing;
        if (cost < costs[point]) costs[point] = cost;
      }
      if (most >= last - low) this.orderAtLeast(least, fixedCost, unitCost * spacing);
      else this.orderBetween(least, most, fixedCost, unitCost * spacing);
    }
    return true;
  }

  private orderAtLeast(least: number, fixedCost: number, perPoint: number): void {
    const { costs, before, low } = this;
    const first = fixedCost + perPoint * least;
    let best = Infinity;
    for (let point = this.last - least; point >= low; point--) {
      const here = before[point + least] + first;
      best += perPoint;
      if (here < best) best = here;
      if (best < costs[point]) costs[point] = best;
    }
  }

  private orderBetween(least: number, most: number, fixedCost: number, perPoint: number): void {
    const { costs, before, queue, low } = this;
    let head = 0;
    let end = 0;
    for (let point = this.last - least; point >= low; point--) {
      const next = point + least;
      while (end > head && before[queue[end - 1]] + perPoint * (queue[end - 1] - next) >= before[next]) end--;
      queue[end++] = next;
      if (queue[head] > point + most) head++;
      const cost = before[queue[head]] + fixedCost + perPoint * (queue[head] - point);
      if (cost < costs[point]) costs[point] = cost;
    }
    this.work.spend(2 * WORK_PER_POINT * (this.last - low));
  }
}

/** An option that hands over to a lower price can be let go on as far as that does, and costs more there. */
function reachOf(option: Option, options: readonly Option[]): number {
  if (!option.handsOver) return option.to;
  let reach = option.to;
  for (const other of options) {
    if (other.to > option.to && other.unitCost > option.unitCost * FAR_DEARER) return option.to;
    reach = Math.max(reach, other.to);
  }
  return reach;
}
