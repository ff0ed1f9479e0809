// The start of the search when there are too many lines to price them exactly. Quick plans lead the prices, a grid gives
// the bound, and plans come from relax and fix. Each step takes a share of the work, so that all are reached at any limit.
// Where there is work for both, the plans and the bound are two tasks that share nothing, and can run side by side.
import { type Work, withinShare } from "../../../base/work.ts";
import type { Form } from "../../../form/form.ts";
import type { Incumbent } from "../../../form/incumbent.ts";
import { isFlat } from "../alone/no-breaks.ts";
import { type Root, startBound } from "../bound/root.ts";
import { LocalSearch } from "../plans/local-search.ts";
import { relaxAndFix } from "../plans/relax-and-fix.ts";
import type { Tuning } from "../tuning.ts";
import { boundOnGrid } from "./bound-task.ts";
import { type Reports, reportsOf, type Spawn } from "./reports.ts";

export function isWholeFirm({ items }: Form, { size }: Tuning): boolean {
  const lines = items.reduce((count, item) => count + (isFlat(item) ? 0 : item.lines.length), 0);
  return lines >= size.manyLines || items.length >= size.manyItems;
}

/** Returns the best prices that the bound's task found, if it ran to its end. */
export function* searchWholeFirm(
  incumbent: Incumbent,
  work: Work,
  tuning: Tuning,
  spawn?: Spawn,
): Generator<void, Float64Array | undefined> {
  const { firm } = tuning;
  let reports = undefined as Reports | undefined;

  // Its root ends with it, so the two tasks never take memory in one thread at once.
  function* plans(): Generator<void> {
    const { spent } = work;
    const root = yield* startBound(incumbent, work, tuning, { isHasty: true });
    const share = work.left > firm.leastRounds * (work.spent - spent) ? firm.boundTaskShare : 0;
    if (share > 0 && !incumbent.settled)
      reports = reportsOf({ form: incumbent.form, tuning, work: share * work.left }, spawn);
    yield* withinShare(1 - share, work, findPlans(root, incumbent));
  }

  try {
    yield* plans();
    for (let spent = 0; reports && !incumbent.settled; ) {
      const report = reports.next();
      if (!report) return undefined;
      if (report instanceof Promise) work.awaited = report;
      else {
        incumbent.raise(report.bound);
        work.spend(Math.min(work.left, report.spent - spent));
        spent = report.spent;
        if (report.prices) return report.prices;
      }
      yield;
    }
    return undefined;
  } finally {
    reports?.close();
  }
}

function* findPlans(root: Root, incumbent: Incumbent): Generator<void> {
  const { relaxation, generation, workspace } = root;
  const {
    work,
    tuning: { firm },
  } = workspace;
  const localSearch = new LocalSearch(incumbent, root);

  function* bound(points: number): Generator<void> {
    incumbent.raise(yield* boundOnGrid(root, points));
  }

  function* plan(share: number, threshold: number): Generator<void> {
    const backToRoot = generation.remember();
    const isFixed = yield* relaxAndFix(root, { share, threshold });
    if (isFixed) yield* generation.raise(-Infinity, firm.onceFixed);
    const start = generation.heaviest();
    const prices = generation.centre;
    backToRoot();
    if (start) yield* localSearch.repair(start, undefined, false, prices);
  }

  const isAmple = () => work.left > firm.roundsToFixAgain * relaxation.workPerRound;
  const steps = [
    () => generation.raise(-Infinity, firm.firstPrices),
    () => plan(0, firm.thresholds[0]),
    () => bound(firm.firstPoints),
    ...firm.thresholds.flatMap((threshold, turn) => [
      () => (isAmple() ? generation.raise(-Infinity, firm.beforeFixing) : []),
      // A caller who accepts a gap may be served by less, and need not wait for the long run or the other task.
      ...(incumbent.gap > 0 && turn === 0 ? [() => bound(firm.secondPoints), () => plan(0, threshold)] : []),
      () => (isAmple() ? plan(firm.fixingShare, threshold) : []),
      () => localSearch.polish(),
    ]),
  ];
  for (const step of steps) if (!incumbent.settled) yield* step();
}
