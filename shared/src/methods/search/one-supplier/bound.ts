// The bound. Each period's ordering cost is shared among the items, and each item is solved alone, paying its share
// whenever it orders (a Lagrangian relaxation, with the shares as multipliers).
// Invariant: shares are never negative and add up to the ordering cost, so the items' costs add up to a true bound.
import { filled } from "../../../base/numbers.ts";
import type { Context } from "./context.ts";

/** Moving shares half as far again as the best move for one period alone gets stuck later, and higher. */
const OVERSHOOT = 1.5;

/**
 * Solves every item from one end of the horizon to the other. With `reshare`, each period's cost is first shared anew
 * by how much each item would gain from ordering in it, which the curves from both ends tell at once.
 */
export function* sweep(context: Context, reshare: boolean): Generator<void> {
  const { form, tables, recursion, incumbent, shares } = context;
  const count = form.items.length;
  const without = filled(count, 0.5);
  const withOrder = filled(count, 0.5);
  const { next } = tables;
  tables.begin(next);
  for (let done = 0; done < tables.horizon; done++) {
    const step = tables.step(done);
    const share = shares[step.period];
    recursion.order(step, next, done * count);
    recursion.compare(step, next, done * count, without, withOrder);
    if (reshare) shareOut(form.orderingCost[step.period], without, withOrder, share);
    let bound = form.constant;
    for (let item = 0; item < count; item++) bound += Math.min(without[item], withOrder[item] + share[item]);
    incumbent.raise(bound);
    if (incumbent.settled) return;
    const slack = incumbent.cutoff - bound;
    for (let item = 0; item < count; item++) {
      const cheapest = Math.min(without[item], withOrder[item] + share[item]);
      recursion.advance(step, item, next, done * count, share[item], cheapest + slack, next);
    }
    if (context.work.pauseIsDue()) yield;
  }
  tables.turn();
}

/** Sets the shares so that every item that pays is left with the same gain. */
function shareOut(cost: number, without: readonly number[], withOrder: readonly number[], share: number[]): void {
  // An item that must order would gain without limit.
  const mostGain = 1000 * cost;
  for (let item = 0; item < share.length; item++) {
    const gain = without[item] > withOrder[item] ? Math.min(mostGain, without[item] - withOrder[item]) : 0;
    share[item] += OVERSHOOT * (gain - share[item]);
  }
  // Lowers all shares alike, none below zero, until they add up (Michelot's projection onto the simplex).
  let cut = -Infinity;
  for (let paying = share.length + 1; ; ) {
    let total = 0;
    let above = 0;
    for (const value of share) {
      if (value <= cut) continue;
      total += value;
      above++;
    }
    if (above >= paying || above === 0) break;
    paying = above;
    cut = (total - cost) / above;
  }
  let total = 0;
  for (let item = 0; item < share.length; item++) {
    share[item] = Math.max(0, share[item] - cut);
    total += share[item];
  }
  if (total > cost) for (let item = 0; item < share.length; item++) share[item] *= cost / total;
}
