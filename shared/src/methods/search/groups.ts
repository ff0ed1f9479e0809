// Each group of linked items is searched apart, by the search that suits it.
import { Exhausted, type Work } from "../../base/work.ts";
import { formCost } from "../../form/cost.ts";
import { groupsOf } from "../../form/groups.ts";
import { Incumbent } from "../../form/incumbent.ts";
import { type JointForm, toJoint } from "../../form/joint.ts";
import { narrowed } from "../../form/narrow.ts";
import { anyPlan } from "../../form/reach.ts";
import { asJoint, costAtBestPrices } from "../method.ts";
import { searchLinked } from "./linked.ts";
import type { Means } from "./means.ts";
import { offerFirstPlanIfSlow } from "./one-supplier/first-plan.ts";
import { search as searchOneSupplier } from "./one-supplier/search.ts";
import { TUNING } from "./tuning.ts";

interface Group {
  readonly part: Incumbent;
  /** The numbers of its items in the whole form. */
  readonly places: readonly number[];
  readonly joint: JointForm | undefined;
  readonly size: number;
  /** The work that its last turn was given. */
  had: number;
}

/** For a form whose items each have a plan on their own. */
export function* searchInGroups(incumbent: Incumbent, work: Work, means: Means = {}): Generator<void, undefined> {
  const groups = startGroups(incumbent, work);
  const report = () => offerTogether(groups, incumbent);
  let stop: Exhausted | undefined;
  try {
    // Each gets its share of the work that is left. One that ran out goes again if it can have twice as much.
    for (let turn = 0; turn < 2; turn++) {
      const open = groups.filter(({ part }) => !part.settled);
      let size = open.reduce((total, group) => total + group.size, 0);
      for (const group of open) {
        const share = group.size / size;
        size -= group.size;
        if (work.left * share <= 2 * group.had || group.part.settled) continue;
        stop = (yield* takeTurn(group, share, work, means, report)) ?? stop;
        if (group.part.bound === Infinity) return;
      }
    }
  } finally {
    report();
  }
  if (!incumbent.settled) throw stop ?? new Exhausted("work");
}

function startGroups(incumbent: Incumbent, work: Work): Group[] {
  return groupsOf(narrowed(incumbent.form)).map(({ form, places }) => {
    const part = new Incumbent(form, incumbent.gap, formCost);
    const joint = toJoint(form);
    const { plan } = incumbent;
    if (plan) part.offer(places.map((index) => plan[index]));
    else if (joint) part.offer(form.items.map((item) => anyPlan(item, work) ?? []));
    part.raise(costAtBestPrices(form));
    return { part, places, joint, had: 0, size: form.items.reduce((count, { lines }) => count + lines.length, 1) };
  });
}

/** The groups' plans make one plan, and their bounds add up. */
function offerTogether(groups: readonly Group[], incumbent: Incumbent): void {
  if (groups.reduce((cost, { part }) => cost + part.cost, 0) < incumbent.cost) {
    const plan: (readonly number[])[] = [];
    for (const { part, places } of groups)
      for (const [n, index] of places.entries()) plan[index] = part.plan?.[n] ?? [];
    incumbent.offer(plan);
  }
  const bound = groups.reduce((total, { part }) => total + part.bound, 0);
  incumbent.raise(groups.every(({ part }) => part.settled) ? Infinity : bound);
}

/** Searches with this share of the work that is left. Returns what ran out, if anything did. */
function* takeTurn(
  group: Group,
  share: number,
  work: Work,
  means: Means,
  onPause: () => void,
): Generator<void, Exhausted | undefined> {
  group.had = work.left * share;
  const release = work.reserve(1 - share);
  try {
    for (const _ of searchOf(group, work, means)) {
      onPause();
      yield;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    if (error.resource === "memory") group.had = Infinity;
    return error;
  } finally {
    release();
  }
}

function searchOf({ part, joint }: Group, work: Work, { tuning = TUNING, spawn, searchReturns }: Means) {
  if (joint) return asJoint(part, joint, (inner) => searchOneSupplier(inner, work, offerFirstPlanIfSlow));
  if (searchReturns && part.form.items.some(({ hasReturns }) => hasReturns)) return searchReturns(part, work, tuning);
  return searchLinked(part, work, tuning, spawn);
}
