// Better plans by local search: each item in turn makes its best response to the others, and orders are closed, moved
// or opened. The incumbent prices each plan that it is offered, so a mistake here can lose a plan but not pass a wrong one.
import { filled } from "../../../base/numbers.ts";
import { following } from "../../../form/construct.ts";
import { type Form, isHard, rowsOf, type Steps } from "../../../form/form.ts";
import type { Incumbent } from "../../../form/incumbent.ts";
import { planAlone } from "../alone/cheapest.ts";
import { ratedCost } from "../alone/rates.ts";
import type { Workspace } from "../alone/steps.ts";
import type { Root } from "../bound/root.ts";
import { againstOthers, type Fixing } from "./best-response.ts";
import { breaksQuota, type Guide, hasQuotas } from "./by-quantity.ts";
import { evenPenalties, PenalisedPlan } from "./penalised.ts";

/** A smaller share of the cost is rounding. */
const LEAST_GAIN = 1e-11;
const WORK_PER_LINE = 150;
const PLANS_PER_CONSTRUCTION = 20;
const TIMES_WITH_STEP_COSTS = 6;

/** How an item is planned, from the fastest to the best. */
type Response = "quick" | "greedy" | "exact";

export class LocalSearch {
  private response: Response = "quick";
  private readonly form: Form;
  private readonly incumbent: Incumbent;
  private readonly root: Root;
  private readonly workspace: Workspace;
  /** By order: the items that have a line on it. */
  private readonly users: number[][];
  private plan: PenalisedPlan;
  /** By row of the form, for each unit of load: those from which the last plan was repaired. */
  private prices: ArrayLike<number> = [];
  private polished: PenalisedPlan | undefined;

  constructor(incumbent: Incumbent, root: Root) {
    const { form } = incumbent;
    this.form = form;
    this.incumbent = incumbent;
    this.root = root;
    this.workspace = root.workspace;
    this.users = form.orders.map(() => []);
    form.items.forEach(({ lines }, index) => {
      for (const { order } of lines) if (this.users[order].at(-1) !== index) this.users[order].push(index);
    });
    this.plan = new PenalisedPlan(
      { ...form, items: [] },
      [],
      evenPenalties(form, 0, 0, this.workspace.tuning.localSearch),
    );
  }

  /**
   * From plans that need only keep their own items' limits. With a fixing, all items first respond to that.
   * A broken limit starts at a penalty a little above its row's price.
   */
  *repair(start: Steps, fixing: Fixing | undefined, isExact: boolean, prices: Float64Array): Generator<void> {
    const { firstPenalty, overPrice, nearIncumbent, descents } = this.workspace.tuning.localSearch;
    const { reformulation } = this.root.relaxation;
    const { leastValues, firstShared } = reformulation;
    const everyone = this.form.items.map((_, index) => index);
    const { penalties } = this.begin(start, firstPenalty);
    const priceOf = (row: number) => (row < 0 ? 0 : (overPrice * prices[row]) / reformulation.unitOf(row));
    for (const [order, rows] of leastValues.entries()) penalties.value[order] += Math.max(...rows.map(priceOf));
    for (const [n, row] of this.form.rows.entries()) if (isHard(row)) penalties.rows[n] += priceOf(firstShared + n);
    this.prices = prices.slice(firstShared).map((price, row) => price / this.form.rows[row].unit);
    this.plan.recount();
    this.response = "quick";
    if (fixing) for (const index of everyone) yield* this.respond(index, fixing);
    if (!(yield* this.mend())) return;
    yield* this.offering(this.descend(everyone, descents));
    // Exact responses gain little, so they are kept for a plan that is near the best.
    if (!(yield* this.mend()) || !isExact || this.plan.cost > this.incumbent.cost * (1 + nearIncumbent)) return;
    this.response = "exact";
    yield* this.descend(everyone, descents);
    yield* this.mend();
  }

  /** Better responses for the plan that was repaired last, if it is valid and near the incumbent. */
  *polish(): Generator<void> {
    const { plan, incumbent } = this;
    const { polishPenalty, nearIncumbent } = this.workspace.tuning.localSearch;
    if (plan === this.polished || plan.steps.length === 0 || plan.cost > incumbent.cost * (1 + nearIncumbent)) return;
    // The work may end at any moment, so the plan should stay valid.
    this.polished = this.begin(plan.steps, polishPenalty);
    for (const response of ["greedy", "exact"] as const) {
      this.response = response;
      yield* this.offering(this.descend([...plan.steps.keys()], 1));
    }
  }

  /** Offers the plan even if the work runs out on the way. */
  private *offering(steps: Generator<void>): Generator<void> {
    try {
      yield* steps;
    } finally {
      this.incumbent.offer([...this.plan.steps]);
    }
    this.workspace.work.spend(this.root.relaxation.workPerPlan);
  }

  /** Raises penalties until no limit is broken, and then offers the plan. Returns whether it got there. */
  private *mend(): Generator<void, boolean> {
    const { plan } = this;
    const { mostRaises, penaltyGrowth, slightOverrun } = this.workspace.tuning.localSearch;
    for (let raises = 0; ; raises++) {
      yield* this.closeSmallOrders();
      const [orders, rows] = [plan.shortOrders(), plan.brokenRows()];
      this.workspace.work.spend(40 * (this.form.orders.length + this.form.rows.length));
      if (orders.length + rows.length === 0 || raises === mostRaises) {
        if (orders.length + rows.length > 0) this.offerConstructed();
        this.offer();
        return orders.length + rows.length === 0;
      }
      for (const order of raises > 0 ? orders : []) plan.penalties.value[order] *= penaltyGrowth;
      if (raises > 0) plan.raiseRows(penaltyGrowth, slightOverrun);
      plan.recount();
      const isShort = (order: number) => plan.isShort(order);
      const isBroken = (row: number) =>
        isHard(this.form.rows[row]) && plan.tally.loads[row] > this.form.rows[row].limit;
      const wasShort = new Set(orders);
      for (const [index, item] of this.form.items.entries()) {
        const canMend =
          item.lines.some(({ order }) => wasShort.has(order) && isShort(order)) ||
          (rows.length > 0 &&
            (rowsOf(item).some(isBroken) ||
              item.lines.some(({ order }, n) => plan.steps[index][n] > 0 && plan.mixes[order]?.overload)));
        if (canMend) yield* this.respond(index);
      }
    }
  }

  /** Tries each of `moves` on the best plan. Returns whether that gave a better one. */
  *tryMoves(moves: (slots: readonly number[]) => Iterable<Fixing>): Generator<void, boolean> {
    const { form, incumbent } = this;
    if (!incumbent.plan) return false;
    const before = incumbent.cost;
    const plan = this.begin(incumbent.plan, this.workspace.tuning.localSearch.movePenalty);
    this.response = "exact";
    const slots = filled(form.orders.length, -1);
    const look = () => {
      for (let order = 0; order < slots.length; order++) slots[order] = plan.slotOf(order);
    };
    look();
    for (const fixing of moves(slots)) if (yield* this.attempt(fixing, () => this.offer())) look();
    return incumbent.cost < before;
  }

  private offer(): boolean {
    this.workspace.work.spend(this.root.relaxation.workPerPlan);
    return this.incumbent.offer([...this.plan.steps]);
  }

  /** A few limits that no response mends must not lose a whole plan. */
  private offerConstructed(): void {
    this.workspace.work.spend(PLANS_PER_CONSTRUCTION * this.root.relaxation.workPerPlan);
    this.incumbent.offer(following(this.form, this.plan.steps));
  }

  /** The items that the fixing touches respond to it, and then to each other. All is undone unless that pays. */
  private *attempt(fixing: Fixing, isKept = () => true): Generator<void, boolean> {
    const { form, plan } = this;
    const { cost } = plan;
    const isOn = (index: number, order: number) =>
      form.items[index].lines.some((line, n) => line.order === order && plan.steps[index][n] > 0);
    const moved = new Set<number>();
    let stake = 0;
    for (const [order, slot] of fixing) {
      stake = Math.max(stake, form.orders[order].slots[0].fixedCost);
      for (const index of this.users[order]) if (slot >= 0 || isOn(index, order)) moved.add(index);
    }
    const before = new Map<number, readonly number[]>();
    for (const index of moved) {
      const old = plan.steps[index];
      if (yield* this.respond(index, fixing)) before.set(index, old);
    }
    if (before.size > 0 && plan.cost < cost + stake / 2) yield* this.descend([...before.keys()], 1);
    if (plan.cost < cost - LEAST_GAIN * Math.abs(cost) && isKept()) return true;
    for (const [index, old] of before) plan.take(index, old);
    return false;
  }

  /** No item gains by leaving an order that is too small while others are on it, so they all try leaving at once. */
  private *closeSmallOrders(): Generator<void> {
    const { orders } = this.form;
    const { tally } = this.plan;
    const shareOf = (order: number) => this.plan.shareOfLeast(order);
    const isSmall = (order: number) =>
      tally.lineCounts[order] > 1 &&
      !orders[order].required &&
      shareOf(order) < this.workspace.tuning.localSearch.farTooSmall;
    const small = orders.map((_, order) => order).filter(isSmall);
    for (const order of small.sort((a, b) => shareOf(a) - shareOf(b))) {
      if (isSmall(order)) yield* this.attempt(new Map([[order, -1]]));
    }
  }

  private begin(start: Steps, penalty: number): PenalisedPlan {
    const { relaxation, generation } = this.root;
    this.workspace.work.spend(relaxation.workPerPlan);
    const penalties = evenPenalties(this.form, penalty, generation.typicalCost, this.workspace.tuning.localSearch);
    this.plan = new PenalisedPlan(this.form, start, penalties);
    return this.plan;
  }

  private *descend(items: readonly number[], rounds: number): Generator<void> {
    for (let turn = 0, idle = 0; idle < items.length && turn < rounds * items.length; turn++) {
      idle = (yield* this.respond(items[turn % items.length])) ? 1 : idle + 1;
    }
  }

  /** Returns whether the item's plan changed. Under a fixing it may change for the worse. */
  private *respond(index: number, fixing?: Fixing): Generator<void, boolean> {
    const { plan, workspace } = this;
    const take = (steps: readonly number[] | undefined, isForced = false) => {
      const [old, cost] = [plan.steps[index], plan.cost];
      if (!steps) return false;
      plan.take(index, steps);
      if (isForced || plan.cost < cost - LEAST_GAIN * Math.abs(cost)) return true;
      plan.take(index, old);
      return false;
    };
    let isChanged = take(this.bestResponse(index, plan.steps[index], fixing), fixing !== undefined);
    if (hasQuotas(this.form, this.form.items[index])) {
      // The old plan's quotas let nothing move between periods. At the row's price, it all can.
      const free = this.bestResponse(index, (row) => this.prices[row] ?? 0, fixing);
      if (free && take(this.bestResponse(index, free, fixing))) isChanged = true;
    }
    if (workspace.work.pauseIsDue()) yield;
    return isChanged;
  }

  /** Undefined unless it looks cheaper than the item's plan. */
  private bestResponse(index: number, guide: Guide, fixing: Fixing | undefined): number[] | undefined {
    const { plan, workspace, response } = this;
    const old = plan.steps[index];
    const { relaxation, generation } = this.root;
    const share = relaxation.isHasty ? workspace.tuning.localSearch.mostToOpen : Infinity;
    const mostToOpen = (share * generation.typicalCost) / this.form.items.length;
    const rated = againstOthers(plan, index, relaxation.tops[index], workspace.rates, mostToOpen, guide, fixing);
    const known = guide === old ? ratedCost(rated, old) : Infinity;
    const perLine = WORK_PER_LINE * (workspace.rates.byStep.isEmpty ? 1 : TIMES_WITH_STEP_COSTS);
    workspace.work.spend(perLine * (old.length + this.form.horizon));
    // A beam drops the plans that buy ahead for a quota's sake.
    const isOwing = typeof guide !== "function" && breaksQuota(plan, this.form.items[index]);
    return planAlone(workspace, rated, known, response !== "quick" ? response : isOwing ? "greedy" : relaxation.beam)
      .plan?.steps;
  }
}
