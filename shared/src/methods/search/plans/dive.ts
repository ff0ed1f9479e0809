// Diving: rounding the relaxation a few orders at a time, with the other orders and every item following.
import type { ColumnGeneration } from "../bound/column-generation.ts";
import type { Decision } from "../bound/ranges.ts";
import type { Relaxation } from "../bound/relaxation.ts";

/**
 * Each step fixes a share of the undecided orders, until the master's solution has one choice for each. Returns false if that looks
 * no cheaper than `cutoff`.
 */
export function* dive(
  relaxation: Relaxation,
  generation: ColumnGeneration,
  from: Decision | undefined,
  cutoff: number,
  sharePerStep: number,
  isExact: boolean,
): Generator<void, boolean> {
  const tuning = relaxation.tuning.diving;
  let decisions = from;
  for (let step = 0; ; step++) {
    relaxation.enter(decisions);
    const rounds = step === 0 && from ? tuning.roundsToAdjust : tuning.rounds;
    yield* generation.raise(-Infinity, { rounds, tail: 0, isRough: !isExact || step % 2 === 1 });
    if (generation.estimate >= cutoff) return false;
    const undecided = relaxation.orderPool
      .filter((columns) => columns.every(({ weight }) => weight < tuning.decided))
      .map((columns) => {
        const [none, ...slots] = columns;
        const heaviest = slots.reduce((a, b) => (b.weight > a.weight ? b : a));
        const column = none.weight > 0.5 ? none : heaviest;
        return { column, sureness: column === none ? none.weight - tuning.caution : heaviest.weight };
      })
      .sort((a, b) => b.sureness - a.sureness);
    if (undecided.length === 0) return true;
    for (const { column } of undecided.slice(0, Math.ceil(sharePerStep * undecided.length))) {
      const choice = column.at(0);
      decisions = { block: column.block, variable: 0, least: choice, most: choice, before: decisions };
    }
  }
}
