// The use over some periods, when it is uncertain.
import { log, log1p, orderOfMagnitude } from "../base/elementary.ts";
import { normalTail } from "../base/normal.ts";
import { roundAt } from "../base/numbers.ts";

/** A lognormal amount of use, and by how much stock is expected to be above the plan. */
export interface Use {
  readonly mean: number;
  readonly variance: number;
  readonly ahead: number;
}

const CUTS = [-2.2, -1.3, -0.7, -0.2, 0.2, 0.7, 1.3, Infinity];

export const logDeviation = ({ mean, variance }: Use) =>
  mean === 0 ? 0 : Math.min(8, Math.sqrt(log1p(variance / mean / mean)));

/** The chance that use is above `amount`, if `power` is 0, and otherwise the share of that moment that lies above it. */
export function shareAbove(use: Use, amount: number, power: number): number {
  const deviation = logDeviation(use);
  if (deviation === 0) return use.mean > amount ? 1 : 0;
  return amount <= 0 ? 1 : normalTail(log(amount / use.mean) / deviation + deviation * (0.5 - power));
}

/** Pairs of a chance, and by how much stock is then below the plan. */
export function outcomesOf(use: Use, score: number): [number, number][] {
  const deviation = logDeviation(use);
  const size = Math.max(deviation > 0 ? Math.sqrt(use.variance) : 0, use.ahead);
  const decimals = size > 1e-12 ? Math.max(0, 2 - orderOfMagnitude(size)) : 0;
  const scale = Number(`1e${decimals}`);
  const rounded = (error: number) => roundAt(error - use.ahead, scale);
  if (deviation === 0) return [[1, rounded(0)]];
  const outcomes: [number, number][] = [];
  for (let n = 0, chanceAbove = 1, useAbove = 1; n < CUTS.length; n++) {
    const chanceBeyond = normalTail(score + CUTS[n]);
    const useBeyond = normalTail(score + CUTS[n] - deviation);
    const chance = chanceAbove - chanceBeyond;
    outcomes.push([chance, rounded(use.mean * ((useAbove - useBeyond) / chance - 1))]);
    chanceAbove = chanceBeyond;
    useAbove = useBeyond;
  }
  return outcomes;
}
