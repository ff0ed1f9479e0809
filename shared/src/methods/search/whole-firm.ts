// The start of the search when there are too many lines to price them exactly. Quick plans lead the prices, a grid gives
// the bound, and plans come from relax and fix. Each step takes a share of the work, so that all are reached at any limit.
import type { Incumbent } from "../../form/incumbent.ts";
import { workOfGrid } from "./alone/grid-bound.ts";
import type { Root } from "./bound/root.ts";
import type { LocalSearch } from "./plans/local-search.ts";
import { relaxAndFix } from "./plans/relax-and-fix.ts";

/** It leaves the root as the branch in hand, at the best prices that it found. */
export function* searchWholeFirm(root: Root, localSearch: LocalSearch, incumbent: Incumbent): Generator<void> {
  const { relaxation, generation, workspace } = root;
  const {
    work,
    tuning: { firm },
  } = workspace;
  const { horizon } = incumbent.form;

  function* bound(mostPoints: number): Generator<void> {
    let points = mostPoints;
    while (points > 2 && workOfGrid(incumbent.form, points) > firm.boundShare * work.left) points *= 0.8;
    incumbent.raise(yield* relaxation.boundAt(generation.centre, points));
  }

  function* plan(periods: number, rounds: number, threshold: number): Generator<void> {
    const backToRoot = generation.remember();
    const isFixed = yield* relaxAndFix(root, { periods, rounds, threshold });
    if (isFixed)
      yield* generation.raise(-Infinity, { rounds: firm.finalRounds, tail: -Infinity, share: 0.15, isRough: true });
    const start = generation.heaviest();
    const prices = generation.centre;
    backToRoot();
    if (start) yield* localSearch.repair(start, undefined, false, prices);
  }

  /** As finely as its share allows. Fixed orders make later rounds cheaper, by a third on average. */
  function* planClosely(threshold: number): Generator<void> {
    const affordable = (1.5 * firm.fixingShare * work.left) / relaxation.workPerRound;
    const rounds = Math.max(2, Math.min(firm.fixingRounds, Math.floor(affordable / horizon)));
    yield* plan(Math.ceil((rounds * horizon) / Math.max(1, affordable)), rounds, threshold);
    yield* localSearch.polish();
  }

  const isAmple = () => work.left > firm.leastRounds * relaxation.workPerRound;
  const steps = [
    () => generation.raise(-Infinity, firm.firstPrices),
    () => bound(firm.firstPoints),
    () => plan(horizon, 1, firm.thresholds[0]),
    () => (isAmple() ? generation.raise(-Infinity, firm.root) : localSearch.polish()),
    () => bound(firm.mostPoints),
    ...firm.thresholds.map((threshold) => () => planClosely(threshold)),
  ];
  for (const step of steps) if (!incumbent.settled) yield* step();
  relaxation.isHasty = false;
}
