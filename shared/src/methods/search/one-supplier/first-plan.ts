// A good plan for when the first passes take too long, as they do over many periods.
import { filled } from "../../../base/numbers.ts";
import type { Work } from "../../../base/work.ts";
import { highestUsefulLevel, type JointIncumbent } from "../../../form/joint.ts";
import { QuickPlanner } from "../alone/quick.ts";
import { Rates } from "../alone/rates.ts";
import type { Context } from "./context.ts";

/** An item pays this many shares of the ordering cost to open a period, since others are likely to follow it. */
const SHARES_TO_OPEN = 3;
const PATIENCE = 1e7;
/** About the most that a quick plan takes for one item and period. */
const WORK_PER_PERIOD = 2500;
const WORK_PER_LINE = 100;
const BEAM = { statesPerPeriod: 2, sources: 6, covers: 7 };

/** The first passes get this long, or until only the work for a quick plan is left. */
export function offerFirstPlanIfSlow({ form, incumbent, tables, work }: Context): void {
  const count = form.items.length;
  const { spent } = work;
  const needed = WORK_PER_PERIOD * count * tables.horizon;
  work.setAlarm(Math.min(PATIENCE, Math.max(work.left - needed, work.left / 20)), () => {
    // A first sweep that is about to end may well end in a proof.
    const done = tables.direction === 1 ? tables.next.count / count / tables.horizon : 0;
    if ((work.spent - spent) * (1 - done) > done * Math.min(work.left, PATIENCE)) offerFirstPlan(incumbent, work);
  });
}

/** Each item in turn orders for nothing in the periods that those before it have opened. */
function offerFirstPlan(incumbent: JointIncumbent, work: Work): void {
  const { items, orderingCost } = incumbent.form;
  const planner = new QuickPlanner(work);
  const rates = new Rates();
  const charges = orderingCost.map((cost) => cost * Math.min(1, SHARES_TO_OPEN / items.length));
  const plan = [...(incumbent.plan ?? [])];
  const lines = orderingCost.map((_, period) => ({
    offer: 0,
    period,
    arrival: period,
    order: 0,
    pack: 1,
    fee: 0,
    extra: 0,
    loads: [],
    enough: 0,
    largest: Infinity,
  }));
  try {
    items.forEach((joint, index) => {
      const { floor, ceiling, holding, segments } = joint;
      const item = {
        floor,
        ceiling,
        holding,
        shelves: [],
        constant: 0,
        lines: lines.map((line, t) => ({ ...line, segments: segments[t] })),
      };
      rates.clear(lines.length);
      for (const charge of charges) {
        rates.add(0, Infinity, charge, 1, 0);
        rates.endLine();
      }
      work.spend(WORK_PER_LINE * lines.length);
      const tops = filled(lines.length, highestUsefulLevel(joint));
      const rated = { item, tops, rates, range: undefined, holding, bends: undefined };
      if (planner.search(rated, BEAM)) plan[index] = planner.plan(rated).steps;
      for (const [t, steps] of plan[index].entries()) if (steps > 0) charges[t] = 0;
    });
  } finally {
    incumbent.offer(plan);
  }
}
