// The plans for the last few requests, so that Undo and the price of a pin need no second solve.
import type { Options, PlanResult, Problem } from "@lotwise/shared";

const MOST_KEPT = 6;

/** Unlike comparing their JSON, this ends at the first difference and passes over what the two share. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((one, n) => isSame(one, b[n]));
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, one]) => isSame(one, Object(b)[key]));
}

export class RecentPlans {
  private kept: { readonly problem: Problem; readonly options: Options; readonly plan: PlanResult }[] = [];

  /** The latest for this request. */
  find(problem: Problem, options: Options): PlanResult | undefined {
    return this.kept.findLast((one) => isSame(one.options, options) && isSame(one.problem, problem))?.plan;
  }

  keep(problem: Problem, options: Options, plan: PlanResult): void {
    const others = this.kept.filter((one) => one.problem !== problem && one.plan !== plan);
    this.kept = [...others.slice(1 - MOST_KEPT), { problem, options, plan }];
  }
}
