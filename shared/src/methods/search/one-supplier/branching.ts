// Branch and bound on the order periods, one period at a time across all branches. A branch's curves are exact for
// the periods decided and the tables look ahead over the rest, so a node costs one step per item, not one solve.
// Invariant: every plan below the cutoff is covered by a live branch, or costs at least `dropped`.
import { filled } from "../../../base/numbers.ts";
import type { Branch } from "./branch.ts";
import type { Context } from "./context.ts";
import { ordersIn } from "./fixed-periods.ts";
import { group, merge } from "./merging.ts";
import type { Step } from "./recursion.ts";

/** How much of their room the parents may fill, so that twice as many longer children still fit. */
const FULLEST = 0.6;

export interface Pass {
  /** The most branches kept at a stage. */
  readonly width: number;
  /**
   * What to do with the rest. Dropping them finds good plans. Merging them gives good bounds, and leaves tables that
   * carry what it proved into the next pass.
   */
  readonly overflow: "drop" | "merge";
  /** The gap that the shares alone leave: the scale on which branches differ. */
  readonly rootGap: number;
}

/** Returns whether memory, rather than `width`, limited the pass. */
export function* branchAndBound(context: Context, { width, overflow, rootGap }: Pass): Generator<void, boolean> {
  const { form, tables, incumbent, parents, children } = context;
  const count = form.items.length;
  const reach = rootGap / count;
  let branches: Branch[] = [{ first: 0, paid: form.constant, cheapest: [], bound: 0, opened: undefined, recent: 0 }];
  let dropped = Infinity;
  let cramped = false;
  tables.begin(parents);
  tables.begin(tables.next);

  for (let done = 0; done < tables.horizon; done++) {
    const step = tables.step(done);
    const born: Branch[] = [];
    children.count = 0;
    for (const branch of branches) {
      split(context, step, branch, born);
      if (context.work.pauseIsDue()) yield;
    }
    born.sort((a, b) => a.bound - b.bound);
    incumbent.raise(Math.min(dropped, born[0]?.bound ?? Infinity));
    if (born.length === 0 || incumbent.settled) return cramped;

    const fits = Math.max(1, Math.floor((born.length * FULLEST * parents.capacity) / children.end));
    cramped ||= fits < Math.min(width, born.length);
    const kept = Math.min(Math.ceil(width), fits);
    if (overflow === "drop") dropped = Math.min(dropped, born[kept]?.bound ?? Infinity);
    const groups = group(overflow === "drop" ? born.slice(0, kept) : born, kept, rootGap / tables.horizon);
    parents.count = 0;
    for (const members of groups) merge(context, members, children, reach, 0, parents);
    branches = groups.map(([leader], index) => {
      leader.first = index * count;
      return leader;
    });
    if (overflow === "merge")
      merge(context, branches, parents, reach, (branches[0].paid - form.constant) / count, tables.next);
  }

  const open = filled(tables.horizon, false);
  for (let opened = branches[0].opened; opened; opened = opened.before) open[opened.period] = true;
  const orders = ordersIn(context, open, form.items);
  if (orders) incumbent.offer(orders);
  if (overflow === "merge") tables.turn();
  return cramped;
}

/** Adds the branch's children, with the period closed and open, unless their bounds rule them out. */
function split(context: Context, step: Step, { first, paid, opened, recent }: Branch, born: Branch[]): void {
  const { form, recursion, incumbent, parents, children } = context;
  const { cutoff } = incumbent;
  const orderingCost = form.orderingCost[step.period];
  const closed: number[] = [];
  const open: number[] = [];
  recursion.order(step, parents, first);
  recursion.compare(step, parents, first, closed, open);
  let closedBound = paid;
  let openBound = paid + orderingCost;
  for (let item = 0; item < closed.length; item++) {
    open[item] = Math.min(open[item], closed[item]);
    closedBound += closed[item];
    openBound += open[item];
  }
  // A free period is never worth closing.
  if (closedBound < cutoff && orderingCost > 0) {
    born.push({ first: children.count, paid, cheapest: closed, bound: closedBound, opened, recent: recent << 1 });
    for (let item = 0; item < closed.length; item++) {
      recursion.advance(step, item, parents, first, Infinity, closed[item] + cutoff - closedBound, children);
    }
  }
  if (openBound < cutoff) {
    born.push({
      first: children.count,
      paid: paid + orderingCost,
      cheapest: open,
      bound: openBound,
      opened: { period: step.period, before: opened },
      recent: (recent << 1) | 1,
    });
    for (let item = 0; item < open.length; item++) {
      recursion.advance(step, item, parents, first, 0, open[item] + cutoff - openBound, children);
    }
  }
}
