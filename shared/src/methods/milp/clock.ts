// GLPK can be stopped only through its time limit, and a deployed Worker's clock stands still during a solve.
// So GLPK gets a clock that counts: it reads it at each simplex step and twice at each node.
import { Exhausted, type Work } from "../../base/work.ts";
import type { Model } from "./model.ts";

export const TIME_LIMIT = 1e6;
const READINGS_TO_WIND_DOWN = 200;

/** Stands still until the work is spent, then runs out every time limit, so GLPK stops and keeps its best solution. */
export function countingClock({ entryValues, columns, openRows }: Model, work: Work): (stackPointer: number) => number {
  const entries = entryValues.length;
  const perStep = 4000 + 8 * entries;
  // To choose a branch, GLPK works out a row of the tableau for each fractional column.
  const fractional = Math.min(openRows, columns.filter(({ kind }) => kind !== "continuous").length);
  const perNode = entries * (100 + 4 * fractional);
  let simplexDepth: number | undefined;
  let readingsOver = 0;
  return (stackPointer) => {
    // The first reading comes from the simplex method. Any from higher up the stack come from the search over nodes.
    simplexDepth ??= stackPointer;
    const cost = stackPointer > simplexDepth ? perNode / 2 : perStep;
    if (readingsOver === 0 && work.canSpend(cost)) work.spend(cost);
    else if (++readingsOver > READINGS_TO_WIND_DOWN) throw new Exhausted("work");
    return readingsOver * 2 * TIME_LIMIT;
  };
}
