// A whole firm's bound, as a task that needs nothing but its form. It reports the same wherever it runs.
import { Exhausted, Work } from "../../../base/work.ts";
import { formCost } from "../../../form/cost.ts";
import type { Form } from "../../../form/form.ts";
import { Incumbent } from "../../../form/incumbent.ts";
import { workOfGrid } from "../alone/grid-bound.ts";
import { type Root, startBound } from "../bound/root.ts";
import type { Tuning } from "../tuning.ts";

export interface BoundTask {
  readonly form: Form;
  readonly tuning: Tuning;
  /** The most that it may spend. */
  readonly work: number;
}

export interface Report {
  readonly spent: number;
  readonly bound: number;
  readonly isLast?: boolean;
  /** In the last report, unless work or memory ran out. */
  readonly prices?: Float64Array;
}

export function* runBoundTask({ form, tuning, work: most }: BoundTask): Generator<Report, undefined> {
  const work = Work.ofNanoseconds(most);
  const incumbent = new Incumbent(form, 0, formCost);
  const { secondPoints, mostPoints, secondPrices, root: toTheEnd } = tuning.firm;
  let prices: Float64Array | undefined;
  function* steps(): Generator<void> {
    const root = yield* startBound(incumbent, work, tuning, { isHasty: true });
    // The first bound is for a caller who accepts a gap, and need not wait for the second.
    for (const [effort, points] of [
      [secondPrices, secondPoints],
      [toTheEnd, mostPoints],
    ] as const) {
      if (incumbent.settled) return;
      yield* root.generation.raise(-Infinity, effort);
      incumbent.raise(yield* boundOnGrid(root, points, effort === toTheEnd ? 1 : undefined));
      yield;
    }
    prices = root.generation.centre;
  }
  try {
    for (const _ of steps()) yield { spent: work.spent, bound: incumbent.bound };
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
  }
  yield { spent: work.spent, bound: incumbent.bound, isLast: true, prices };
}

/** At the best prices, on as fine a grid as this share of the work allows. */
export function boundOnGrid(
  { relaxation, generation, workspace: { work, tuning } }: Root,
  mostPoints: number,
  share = tuning.firm.boundShare,
): Generator<void, number> {
  let points = mostPoints;
  while (
    points > tuning.firm.leastPoints &&
    workOfGrid(relaxation.form, points, relaxation.slowness) > share * work.left
  )
    points *= 0.9;
  return relaxation.boundAt(generation.centre, points);
}
