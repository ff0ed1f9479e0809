// The order in which the search spends its work. Any order gives a true answer, since each pass keeps the incumbent true.

import { Exhausted, type Work } from "../../../base/work.ts";
import type { JointIncumbent } from "../../../form/joint.ts";
import { sweep } from "./bound.ts";
import { branchAndBound } from "./branching.ts";
import { Context } from "./context.ts";
import { traceOrders } from "./trace.ts";

/** `offerFirstPlanIfSlow`, which is given and not imported, so that a problem of few periods need not load it. */
type FirstPlan = (context: Context) => void;
export const FEW_PERIODS = 16;

const PERIODS_PER_SWEEP = 12;
const FIRST_WIDTH = 8;

/** Below this width, a merging pass finds plans as good as a dropping one. */
const FIRST_WIDTH_TO_DROP = 16;

/** Finds good shares and a good plan. Returns the gap that the shares leave. */
export function* startSearch(context: Context, firstPlan?: FirstPlan): Generator<void, number> {
  const { incumbent, tables, work } = context;
  if (tables.horizon > FEW_PERIODS) firstPlan?.(context);
  try {
    yield* firstPasses(context);
  } finally {
    work.setAlarm();
  }
  for (let done = 0; done < tables.horizon && !incumbent.settled; done += PERIODS_PER_SWEEP)
    yield* sweep(context, true);
  return incumbent.cost - incumbent.bound;
}

function* firstPasses(context: Context): Generator<void> {
  const { form, incumbent, shares, tables } = context;
  const table = tables.next;
  yield* sweep(context, false);
  if (incumbent.settled) return;
  const orders = form.items.map((item, index) => {
    const charges = shares.map((share) => share[index]);
    return traceOrders(item, charges, table, index, form.items.length);
  });
  if (orders.every((row) => row !== undefined)) incumbent.offer(orders);
  if (!incumbent.settled) yield* branchAndBound(context, { width: 1, overflow: "drop", rootGap: 0 });
}

/** Runs ever wider passes until the plan is proved. Yields now and then, with the incumbent true at each yield. */
export function* search(incumbent: JointIncumbent, work: Work, firstPlan?: FirstPlan): Generator<void, undefined> {
  if (incumbent.settled) return;
  const context = new Context(incumbent, work);
  const rootGap = yield* startSearch(context, firstPlan);
  for (let width = FIRST_WIDTH; !incumbent.settled; width *= 2) {
    const { bound, cost } = incumbent;
    const cramped = yield* branchAndBound(context, { width, overflow: "merge", rootGap });
    if (!incumbent.settled && width >= FIRST_WIDTH_TO_DROP) {
      yield* branchAndBound(context, { width: width / 4, overflow: "drop", rootGap });
    }
    if (cramped && !incumbent.settled && incumbent.bound === bound && incumbent.cost === cost)
      throw new Exhausted("memory");
  }
}
