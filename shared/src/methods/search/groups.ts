// Each group of linked items is searched apart, by the search that suits it.
import { Exhausted, type Work } from "../../base/work.ts";
import { formCost } from "../../form/cost.ts";
import { groupsOf } from "../../form/groups.ts";
import { Incumbent } from "../../form/incumbent.ts";
import { toJoint } from "../../form/joint.ts";
import { narrowed } from "../../form/narrow.ts";
import { anyPlan } from "../../form/reach.ts";
import { asJoint, costAtBestPrices } from "../method.ts";
import { searchLinked } from "./linked.ts";
import type { Means } from "./means.ts";
import { offerFirstPlanIfSlow } from "./one-supplier/first-plan.ts";
import { search as searchOneSupplier } from "./one-supplier/search.ts";
import { TUNING } from "./tuning.ts";

/** For a form whose items each have a plan on their own. */
export function* searchInGroups(
  incumbent: Incumbent,
  work: Work,
  { tuning = TUNING, spawn, searchReturns }: Means = {},
): Generator<void, undefined> {
  const parts = groupsOf(narrowed(incumbent.form)).map(({ form, places }) => {
    const part = new Incumbent(form, incumbent.gap, formCost);
    const joint = toJoint(form);
    const { plan } = incumbent;
    if (plan) part.offer(places.map((index) => plan[index]));
    else if (joint) part.offer(form.items.map((item) => anyPlan(item, work) ?? []));
    part.raise(costAtBestPrices(form));
    return { part, places, joint, had: 0, size: form.items.reduce((count, { lines }) => count + lines.length, 1) };
  });
  const report = () => {
    if (parts.reduce((cost, { part }) => cost + part.cost, 0) < incumbent.cost) {
      const plan: (readonly number[])[] = [];
      for (const { part, places } of parts)
        for (const [n, index] of places.entries()) plan[index] = part.plan?.[n] ?? [];
      incumbent.offer(plan);
    }
    const bound = parts.reduce((total, { part }) => total + part.bound, 0);
    incumbent.raise(parts.every(({ part }) => part.settled) ? Infinity : bound);
  };
  let stop: Exhausted | undefined;
  try {
    // Each gets its share of the work that is left. One that ran out goes again if it can have twice as much.
    for (let turn = 0; turn < 2; turn++) {
      const open = parts.filter(({ part }) => !part.settled);
      let size = open.reduce((total, group) => total + group.size, 0);
      for (const group of open) {
        const { part, joint, had } = group;
        const share = group.size / size;
        size -= group.size;
        if (work.left * share <= 2 * had || part.settled) continue;
        group.had = work.left * share;
        const release = work.reserve(1 - share);
        try {
          const steps = joint
            ? asJoint(part, joint, (inner) => searchOneSupplier(inner, work, offerFirstPlanIfSlow))
            : searchReturns && part.form.items.some(({ hasReturns }) => hasReturns)
              ? searchReturns(part, work, tuning)
              : searchLinked(part, work, tuning, spawn);
          for (const _ of steps) {
            report();
            yield;
          }
        } catch (error) {
          if (!(error instanceof Exhausted)) throw error;
          stop = error;
          if (error.resource === "memory") group.had = Infinity;
        } finally {
          release();
        }
        if (part.bound === Infinity) return;
      }
    }
  } finally {
    report();
  }
  if (!incumbent.settled) throw stop ?? new Exhausted("work");
}
