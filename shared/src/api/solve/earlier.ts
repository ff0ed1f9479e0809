// Starting from the plan for an earlier version of the problem.

import { finish, type Work } from "../../base/work.ts";
import { checkerFor } from "../../check/check.ts";
import { stepsAsNeeded, toCover } from "../../form/as-needed.ts";
import { highestBend } from "../../form/bends.ts";
import { type Compiled, toQuantities, toSteps } from "../../form/compile/compile.ts";
import { formCost, ownCost } from "../../form/cost.ts";
import { type Item, type Line, levelsOf, orderCost, type Steps } from "../../form/form.ts";
import type { Incumbent } from "../../form/incumbent.ts";
import { startBound } from "../../methods/search/bound/root.ts";
import { LocalSearch } from "../../methods/search/plans/local-search.ts";
import { placesInPlan } from "../../problem/rules/plan-periods.ts";
import type { Plan } from "../../problem/schemas/plan.ts";

const WORK_PER_LINE = 600;

/**
 * Offers the earlier plan, with each order in the period of its own date or label. An ingredient whose part of it is
 * missing, or no longer valid, takes that of `otherwise`.
 */
export function offerEarlier(
  compiled: Compiled,
  earlier: Plan,
  otherwise: Steps,
  incumbent: Incumbent,
  work: Work,
): void {
  const { terms } = compiled;
  const { form } = incumbent;
  const size = otherwise.reduce((count, { length }) => count + length + terms.horizon, 0);
  // Running out of work is no reason to answer with a worse plan than the one that was given.
  work.spend(Math.min(work.left, WORK_PER_LINE * size));
  const kept = stepsOfEarlier(compiled, earlier, form);
  const covered = (cover: typeof toppedUp) =>
    form.items.map((item, index) => {
      const own = kept[index].some((quantity) => quantity > 0) ? cover(item, kept[index]) : kept[index];
      return ownCost(item, own) < Infinity ? own : otherwise[index];
    });
  // The form leaves out limits that no sensible plan comes near, and this plan need not be one.
  const offer = (plan: Steps) =>
    formCost(form, plan) < incumbent.cost &&
    checkerFor(terms.problem)(toQuantities(compiled, plan)).valid &&
    incumbent.offer(plan);
  if (offer(covered(toppedUp))) return;
  // A further line may open an order that is too small, and any change can overfill a store.
  const onOwnLines = covered((item, steps) => toppedUp(item, enlarged(item, steps)));
  if (offer(onOwnLines) || formCost(form, onOwnLines) < Infinity) return;
  const mended = incumbent.copy();
  mended.forgetPlan();
  try {
    const root = finish(startBound(mended, work, undefined, { isHasty: true }));
    finish(new LocalSearch(mended, root).repair(onOwnLines, undefined, false, root.generation.centre));
  } finally {
    if (mended.plan) offer(mended.plan);
  }
}

/** Its orders, by item and line. They need not make a valid plan. */
export function stepsOfEarlier(compiled: Compiled, earlier: Plan, form = compiled.form): Steps {
  const { terms } = compiled;
  const places = placesInPlan(terms.problem, earlier);
  const rows = new Map(earlier.ingredients.map((row) => [row.name, row]));
  const quantities = terms.ingredients.map(({ name, offers }) => {
    const row = rows.get(name);
    const left = [...(row?.offers ?? [{ supplier: undefined, orders: row?.orders }])];
    return offers.map(({ supplier }) => {
      const at = left.findIndex((one) => one.supplier === undefined || one.supplier === supplier.name);
      const orders = at < 0 ? [] : left.splice(at, 1)[0].orders;
      return terms.periods.map((_, period) => orders?.[places?.[period] ?? period] ?? 0);
    });
  });
  return toSteps(compiled, quantities).map((given, index) =>
    given.map((quantity, n) => withoutExcess(form.items[index], form.items[index].lines[n], quantity)),
  );
}

/** What the plan leaves uncovered is added to its last line before that, as far as the line allows. */
function enlarged(item: Item, given: readonly number[]): readonly number[] {
  const steps = [...given];
  let levels = levelsOf(item, steps);
  for (let stage = 1; stage < levels.length; stage++) {
    const lacking = item.floor[stage] - levels[stage];
    const n = lacking > 0 ? item.lines.findLastIndex(({ arrival }, at) => arrival < stage && steps[at] > 0) : -1;
    if (n < 0) continue;
    steps[n] = Math.max(steps[n], toCover(item.lines[n], steps[n] + lacking, item.lines[n].largest));
    levels = levelsOf(item, steps);
  }
  return steps;
}

/** What the plan leaves uncovered, such as a period that was added at the end, is bought as needed on further lines. */
function toppedUp(item: Item, steps: readonly number[]): readonly number[] {
  const levels = levelsOf(item, steps);
  const more = stepsAsNeeded({
    ...item,
    floor: item.floor.map((least, stage) => least - levels[stage]),
    ceiling: item.ceiling.map((most, stage) => most - levels[stage]),
    bends: undefined,
    aims: undefined,
    lostBelow: undefined,
    lines: item.lines.map((line, n) => (steps[n] > 0 ? { ...line, segments: [] } : line)),
  });
  return more ? steps.map((quantity, n) => quantity + more[n]) : steps;
}

/** A line that is larger than any cheapest plan's becomes the cheapest one that still covers every need. */
function withoutExcess({ floor, bends }: Item, { segments, pack, largest }: Line, quantity: number): number {
  if (quantity <= largest) return quantity;
  const need = floor.reduce((most, level, stage) => Math.max(most, level, highestBend(bends, stage)), 0);
  const enough = Math.ceil(need / pack) * pack;
  const choices = segments.map(({ from }) => Math.max(from, enough)).filter((one) => one <= largest);
  return choices.reduce((a, b) => (orderCost(segments, b) < orderCost(segments, a) ? b : a), largest);
}
