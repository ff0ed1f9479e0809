// Raising the bound of the branch in hand: the restricted master and the items take turns. Quick plans lead the prices
// up, and exact ones are made only to confirm a bound.
import type { Work } from "../../../base/work.ts";
import type { Steps } from "../../../form/form.ts";
import type { Incumbent } from "../../../form/incumbent.ts";
import type { Effort } from "../tuning.ts";
import type { Column } from "./column.ts";
import type { Master } from "./master.ts";
import { Proximal } from "./proximal.ts";
import type { Decision } from "./ranges.ts";
import type { Relaxation } from "./relaxation.ts";
import { Simplex } from "./simplex.ts";

/** A weight below this is rounding. */
export const NO_WEIGHT = 1e-6;

/** What the bound is taken to lack, as a share of a plan's cost, while the incumbent is further off. */
const USUAL_GAP = 0.01;

export class ColumnGeneration {
  /** The best prices in the branch in hand: the stability centre. */
  centre: Float64Array;
  /** What the branch's bound seemed to be, at the end of the last `raise`. */
  estimate = -Infinity;
  readonly typicalCost: number;
  private readonly relaxation: Relaxation;
  private readonly incumbent: Incumbent;
  private readonly work: Work;
  private simplex: Master | undefined;
  private proximal: Master | undefined;

  /** `start` has the prices to start from, and `typicalCost` is about what a plan costs. */
  constructor(relaxation: Relaxation, incumbent: Incumbent, work: Work, start: Float64Array, typicalCost: number) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.work = work;
    this.centre = start;
    this.typicalCost = typicalCost;
  }

  /** Each item's plan with the most weight. Undefined until every item has a plan. */
  heaviest(): Steps | undefined {
    const { form, pool } = this.relaxation;
    if (form.items.some((_, index) => pool[index].length === 0)) return undefined;
    return form.items.map(({ lines }, index) =>
      pool[index].reduce((a, b) => (b.weight > a.weight ? b : a)).values(lines.length),
    );
  }

  /** Returns a function that goes back to the root, with the prices and the heaviest columns as they are now. */
  remember(): () => void {
    const { relaxation, centre, estimate } = this;
    const heaviest = (columns: readonly Column[]) =>
      columns.toSorted((a, b) => b.weight - a.weight).slice(0, relaxation.tuning.pool.remembered);
    const pool = relaxation.pool.map((columns, block) =>
      block < relaxation.form.items.length ? heaviest(columns) : [...columns],
    );
    const weights = pool.flat().map(({ weight }) => weight);
    return () => {
      for (const [block, columns] of pool.entries()) relaxation.pool[block].splice(0, Infinity, ...columns);
      for (const [n, column] of pool.flat().entries()) column.weight = weights[n];
      relaxation.enter(undefined);
      [this.centre, this.estimate] = [centre, estimate];
    };
  }

  /** Returns the branch's bound, which was `known` before. `onBound` hears of each gain. */
  *raise(
    known: number,
    { rounds, tail, share = 1, bySimplex, isRough, scale }: Effort,
    onBound?: (bound: number) => void,
  ): Generator<void, number> {
    const { relaxation, incumbent, work } = this;
    this.centre = relaxation.withoutIdleLinks(this.centre);
    const lacking = this.lackingColumn();
    if (lacking !== undefined) return Math.max(known, lacking);
    const master = this.masterFor(bySimplex);
    const tuning = relaxation.tuning.generation;
    const until = work.spent + share * work.left;
    let estimates: number[] = [];
    let bound = known;
    let raises = 0;
    // Once quick plans are seen to miss more than is left to gain, every round is exact.
    let exactly = false;
    let isSmooth = false;
    let prices = this.centre;
    if (master.isExact || scale) master.scalePenalty(0);
    if (scale) master.scalePenalty(scale);
    const [afterSerious, afterNull] = relaxation.isHasty
      ? [tuning.hastyAfterSerious, tuning.hastyAfterNull]
      : [tuning.afterSerious, tuning.afterNull];
    for (let round = 1; ; round++) {
      const { spent } = work;
      master.solve(this.centre, relaxation.isHasty);
      const solution = this.lookAtSolution(master);
      const { found } = relaxation;
      const smoothing = master.isExact && isSmooth ? tuning.smoothing : 0;
      // Prices that did not become the centre are written over, since a large firm's take megabytes.
      if (prices === this.centre) prices = new Float64Array(prices.length);
      prices.set(master.prices);
      if (smoothing !== 0)
        for (let row = 0; row < prices.length; row++) prices[row] += smoothing * (this.centre[row] - prices[row]);
      const value = yield* exactly ? relaxation.boundAt(prices) : relaxation.estimateAt(prices);
      const atCentre = exactly ? this.estimate : relaxation.knownAt(this.centre);
      if (!exactly && relaxation.isAtRoot) relaxation.workPerRound = work.spent - spent;
      const isSpent = () => master.isExact && smoothing === 0 && relaxation.found === found;
      isSmooth = relaxation.found > found;
      if (value > atCentre || isSpent()) this.centre = prices;
      if (!master.isExact) master.scalePenalty(value > atCentre ? afterSerious : afterNull);
      this.estimate = Math.max(value, atCentre);
      const worthwhile = () => tail * Math.min(incumbent.cutoff - this.estimate, this.typicalCost * USUAL_GAP);
      const isNearTop = () =>
        master.isExact
          ? solution.isOpen && solution.cost < incumbent.cutoff && solution.cost - this.estimate < worthwhile()
          : this.estimate - (estimates.at(-tuning.span) ?? -Infinity) < worthwhile();
      const isLast = round >= rounds || work.spent > until;
      const seemsDone = isLast || isSpent() || this.estimate >= incumbent.cutoff || isNearTop();
      if (seemsDone && isRough) return bound;
      if (seemsDone || exactly) {
        const seemed = this.estimate;
        if (!exactly) this.estimate = yield* relaxation.boundAt(this.centre);
        bound = Math.max(bound, this.estimate);
        onBound?.(bound);
        const wasMisled = seemed - this.estimate > worthwhile();
        if (bound >= incumbent.cutoff || isLast) return bound;
        if (isSpent()) {
          if (master.overrun <= 0 || raises++ === tuning.overrunRaises) return bound;
          master.scalePenalty(tuning.overrunGrowth);
        } else if (isNearTop() && !wasMisled) return bound;
        if (wasMisled && !master.isExact) [exactly, estimates] = [true, []];
      }
      estimates.push(this.estimate);
    }
  }

  /** What a branch would add to the last bound, judged by the known plans alone. The weights and the centre stay. */
  probe(decisions: Decision): number {
    const { relaxation, incumbent, estimate } = this;
    const master = this.masterFor();
    const columns = relaxation.pool.flat();
    const weights = columns.map(({ weight }) => weight);
    relaxation.enter(decisions);
    let { centre } = this;
    let best = relaxation.knownAt(centre);
    for (let round = 0; round < relaxation.tuning.generation.probeRounds && best < Infinity; round++) {
      master.solve(centre);
      centre = master.prices.slice();
      best = Math.max(best, relaxation.knownAt(centre));
    }
    for (const [n, column] of columns.entries()) column.weight = weights[n];
    return Math.max(0, Math.min(best, incumbent.cutoff, estimate + this.typicalCost) - estimate) || 0;
  }

  /** Gives each item a plan that the branch allows. If one gets none: Infinity where that is proved, or else no bound. */
  private lackingColumn(): number | undefined {
    const { relaxation, centre } = this;
    for (let index = 0; index < relaxation.form.items.length; index++) {
      const hasColumn = () => relaxation.pool[index].some(({ allowed }) => allowed);
      if (!hasColumn()) relaxation.solveItem(index, centre, "quick");
      if (hasColumn()) continue;
      const least = relaxation.solveItem(index, centre, "exact");
      if (hasColumn()) continue;
      this.estimate = Infinity;
      return least === Infinity ? least : -Infinity;
    }
    return undefined;
  }

  /** Offers the plan of the master's solution. It is open if it keeps the rows, and yet is not one plan. */
  private lookAtSolution(master: Master): { cost: number; isOpen: boolean } {
    const { pool, form, isHasty, workPerPlan } = this.relaxation;
    let cost = form.constant + master.overflowCost;
    let isOnePlan = true;
    pool.forEach((columns, block) => {
      for (const column of columns) {
        cost += column.weight * column.cost;
        if (block < form.items.length && column.weight > NO_WEIGHT && column.weight < 1 - NO_WEIGHT) isOnePlan = false;
      }
    });
    const plan = isOnePlan || !(master.isExact || isHasty) ? this.heaviest() : undefined;
    if (plan) this.incumbent.offer(plan);
    this.work.spend(40 * pool.length + (plan ? workPerPlan : 0));
    return { cost, isOpen: !isOnePlan && master.overrun < NO_WEIGHT };
  }

  private masterFor(bySimplex = false): Master {
    const { relaxation, typicalCost, work } = this;
    const {
      reformulation: rows,
      pool,
      tuning: { proximal },
    } = relaxation;
    if (bySimplex) this.simplex ??= new Simplex(rows, pool, typicalCost, work);
    else this.proximal ??= new Proximal(rows, pool, typicalCost, work, proximal);
    return (bySimplex ? this.simplex : this.proximal) as Master;
  }
}
