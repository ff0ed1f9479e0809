// Where good plans come from, and how much of the work they get. Plans are only ever offered, and no bound is given.
import type { Work } from "../../../base/work.ts";
import { slotFor, Tally } from "../../../form/cost.ts";
import { type Form, isFree, type Steps } from "../../../form/form.ts";
import type { Incumbent } from "../../../form/incumbent.ts";
import type { Decision } from "../bound/ranges.ts";
import type { Root } from "../bound/root.ts";
import type { Tuning } from "../tuning.ts";
import { dive } from "./dive.ts";
import { LocalSearch } from "./local-search.ts";
import { movesOn } from "./moves.ts";

/** Its multiples fall evenly between 0 and 1. */
const GOLDEN_RATIO = 0.6180339887498949;

/** What a tree asks for plans. `Heuristics` says what each method does. */
export interface Plans extends Pick<Heuristics, "rootPrices" | "diveFromHere" | "tryAgain"> {
  round(isExact: boolean): Generator<void>;
  /** Offers the master's solution itself, and returns whether that was a better plan. */
  offerMix?(): boolean;
}

/**
 * Every order keeps the slot that it has in the plan, but for those of a few periods in a row. Each turn frees others.
 * With `keepsOpen`, orders that cost nothing stay open.
 */
export function keptOrders(
  form: Form,
  plan: Steps,
  turn: number | undefined,
  { windows, widestWindow }: Tuning["diving"],
  keepsOpen = false,
): Decision | undefined {
  const width =
    turn === undefined ? 0 : Math.min(windows[turn % windows.length], Math.ceil(widestWindow * form.horizon));
  const first = Math.floor((((turn ?? 0) * GOLDEN_RATIO) % 1) * (form.horizon - width + 1));
  const tally = new Tally(form, plan);
  let kept: Decision | undefined;
  form.orders.forEach((order, n) => {
    if ((order.period >= first && order.period < first + width) || (keepsOpen && isFree(order))) return;
    const choice = tally.isPlaced(n) ? order.slots.indexOf(slotFor(order, tally.values[n]) ?? order.slots[0]) + 1 : 0;
    kept = { block: form.items.length + n, variable: 0, least: choice, most: choice, before: kept };
  });
  return kept;
}

export class Heuristics {
  /** The best prices before any branching. */
  rootPrices: Float64Array;
  private readonly root: Root;
  private readonly incumbent: Incumbent;
  private readonly work: Work;
  private readonly diving: Tuning["diving"];
  private readonly localSearch: LocalSearch;
  /** By order and choice: its weight before any branching. */
  private weights: number[][] = [];
  private turns = 0;
  /** The cost of the plan on which moves were last tried. */
  private lastSwept = Infinity;

  constructor(root: Root, incumbent: Incumbent) {
    this.root = root;
    this.incumbent = incumbent;
    this.work = root.workspace.work;
    this.diving = root.workspace.tuning.diving;
    this.rootPrices = root.generation.centre;
    this.localSearch = new LocalSearch(incumbent, root);
  }

  /** Rounds the master's solution, and mends and improves that plan. */
  *round(isExact: boolean, byOrders = true): Generator<void> {
    const { localSearch } = this;
    const { relaxation, generation } = this.root;
    const { orderPool } = relaxation;
    const plan = generation.heaviest();
    if (!plan) return;
    const slotOf = ([none, ...slots]: (typeof orderPool)[number]) =>
      none.weight > this.diving.roundedOut ? -1 : slots.indexOf(slots.reduce((a, b) => (b.weight > a.weight ? b : a)));
    const rounded = byOrders ? new Map(orderPool.map((list, order) => [order, slotOf(list)])) : undefined;
    yield* localSearch.repair(plan, rounded, isExact, generation.centre);
  }

  /** At the root: takes the master's solution as the one for all dives to start from, dives, and comes back. */
  *diveFromHere(isRough: boolean): Generator<void> {
    const { relaxation, generation } = this.root;
    this.weights = relaxation.orderPool.map((list) => list.map(({ weight }) => weight));
    this.rootPrices = generation.centre;
    yield* this.diveFromRoot(isRough);
    relaxation.enter(undefined);
    generation.centre = this.rootPrices;
  }

  private *diveFromRoot(isRough: boolean, from?: Decision): Generator<void> {
    const { relaxation, generation } = this.root;
    generation.centre = this.rootPrices;
    const isExact = !isRough && this.work.left > this.diving.boundsPerDive * relaxation.workPerBound;
    const cutoff = isRough ? Infinity : this.incumbent.cutoff;
    const isWhole = yield* dive(
      relaxation,
      generation,
      from,
      cutoff,
      this.diving[isRough ? "roughShare" : "fineShare"],
      isExact,
    );
    if (isWhole || !this.incumbent.plan) yield* this.round(!isRough, !isWhole);
  }

  /** One more try at a better plan, each time another. The branch in hand is lost. */
  *tryAgain(): Generator<void> {
    const { incumbent, localSearch } = this;
    const { form, plan } = incumbent;
    const tuning = this.root.workspace.tuning.localSearch;
    if (!plan) return yield* this.diveFromRoot(false);
    if (incumbent.cost < this.lastSwept && this.turns % tuning.turnsPerSweep === 0) {
      const likely = (order: number, slot: number) => this.weights[order][slot + 1] > tuning.likely;
      yield* localSearch.tryMoves((slots) => movesOn(form, slots, likely));
      this.lastSwept = incumbent.cost;
      return;
    }
    yield* this.diveFromRoot(false, keptOrders(form, plan, this.turns++, this.diving));
  }
}
