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

/** What one `raise` carries from round to round. */
interface Ascent {
  readonly master: Master;
  readonly tail: number;
  /** Those of the last round. */
  prices: Float64Array;
  /** By round, since they were last seen to mislead. */
  estimates: number[];
  /** Once quick plans are seen to miss more than is left to gain, every round is exact. */
  exactly: boolean;
  /** Whether the next prices are drawn towards the centre. */
  isSmooth: boolean;
  /** How often the penalty on breaking a row was raised. */
  raises: number;
}

interface Round {
  /** Of the master's solution. */
  readonly cost: number;
  readonly isOpen: boolean;
  /** Whether no column has been found since an exact master set its prices. Confirming the bound can still find one. */
  isSpent(): boolean;
}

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
    const until = work.spent + share * work.left;
    const ascent: Ascent = {
      master,
      tail,
      prices: this.centre,
      estimates: [],
      exactly: false,
      isSmooth: false,
      raises: 0,
    };
    let bound = known;
    if (master.isExact || scale) master.scalePenalty(0);
    if (scale) master.scalePenalty(scale);
    for (let count = 1; ; count++) {
      const round = yield* this.round(ascent);
      const isLast = count >= rounds || work.spent > until;
      const seemsDone = isLast || round.isSpent() || this.estimate >= incumbent.cutoff || this.isNearTop(ascent, round);
      if (seemsDone && isRough) return bound;
      if (seemsDone || ascent.exactly) {
        const seemed = this.estimate;
        if (!ascent.exactly) this.estimate = yield* relaxation.boundAt(this.centre);
        bound = Math.max(bound, this.estimate);
        onBound?.(bound);
        if (bound >= incumbent.cutoff || isLast || !this.goOn(ascent, round, seemed)) return bound;
      }
      ascent.estimates.push(this.estimate);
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

  /** The master sets prices, the items answer with plans, and the centre moves there if that is a gain. */
  private *round(ascent: Ascent): Generator<void, Round> {
    const { relaxation, work } = this;
    const { master, exactly } = ascent;
    const { spent } = work;
    master.solve(this.centre, relaxation.isHasty);
    const { cost, isOpen } = this.lookAtSolution(master);
    const { found } = relaxation;
    const smoothing = master.isExact && ascent.isSmooth ? relaxation.tuning.generation.smoothing : 0;
    const prices = this.nextPrices(ascent, smoothing);
    const value = yield* exactly ? relaxation.boundAt(prices) : relaxation.estimateAt(prices);
    const atCentre = exactly ? this.estimate : relaxation.knownAt(this.centre);
    if (!exactly && relaxation.isAtRoot) relaxation.workPerRound = work.spent - spent;
    const isSpent = () => master.isExact && smoothing === 0 && relaxation.found === found;
    ascent.isSmooth = relaxation.found > found;
    if (value > atCentre || isSpent()) this.centre = prices;
    if (!master.isExact) master.scalePenalty(this.penaltyFactor(value > atCentre));
    this.estimate = Math.max(value, atCentre);
    return { cost, isOpen, isSpent };
  }

  /** The master's prices, drawn towards the centre by this share. */
  private nextPrices(ascent: Ascent, smoothing: number): Float64Array {
    const { centre } = this;
    // Prices that did not become the centre are written over, since a large firm's take megabytes.
    if (ascent.prices === centre) ascent.prices = new Float64Array(centre.length);
    const { prices } = ascent;
    prices.set(ascent.master.prices);
    if (smoothing !== 0)
      for (let row = 0; row < prices.length; row++) prices[row] += smoothing * (centre[row] - prices[row]);
    return prices;
  }

  /** After a serious step, which moved the centre, or after a null step. */
  private penaltyFactor(isSerious: boolean): number {
    const tuning = this.relaxation.tuning.generation;
    if (this.relaxation.isHasty) return isSerious ? tuning.hastyAfterSerious : tuning.hastyAfterNull;
    return isSerious ? tuning.afterSerious : tuning.afterNull;
  }

  /** The least gain that is worth more rounds. */
  private worthwhile({ tail }: Ascent): number {
    return tail * Math.min(this.incumbent.cutoff - this.estimate, this.typicalCost * USUAL_GAP);
  }

  /** An exact master's cost says what is left to gain. Otherwise the last few rounds' gain has to. */
  private isNearTop(ascent: Ascent, { cost, isOpen }: Round): boolean {
    const { estimate, incumbent, relaxation } = this;
    if (ascent.master.isExact) return isOpen && cost < incumbent.cutoff && cost - estimate < this.worthwhile(ascent);
    return estimate - (ascent.estimates.at(-relaxation.tuning.generation.span) ?? -Infinity) < this.worthwhile(ascent);
  }

  /** Prepares for more rounds, after confirming a bound that `seemed` to be this. False if they would gain too little. */
  private goOn(ascent: Ascent, round: Round, seemed: number): boolean {
    const { master } = ascent;
    const tuning = this.relaxation.tuning.generation;
    const wasMisled = seemed - this.estimate > this.worthwhile(ascent);
    if (round.isSpent()) {
      if (master.overrun <= 0 || ascent.raises++ === tuning.overrunRaises) return false;
      master.scalePenalty(tuning.overrunGrowth);
    } else if (this.isNearTop(ascent, round) && !wasMisled) return false;
    if (wasMisled && !master.isExact) [ascent.exactly, ascent.estimates] = [true, []];
    return true;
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
