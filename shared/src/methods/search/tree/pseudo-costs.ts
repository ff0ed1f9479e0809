import { NO_WEIGHT } from "../bound/column-generation.ts";
import type { Branching } from "./children.ts";

/** A branching that moves less weight than this is counted as moving this much. */
const LEAST_MOVED = 0.02;

/** What branching on each variable has gained so far, for each unit of weight that it moved. */
export class PseudoCosts {
  private readonly seen = new Map<number, { total: number; count: number }>();

  record(branching: Branching, isAbove: boolean, gain: number): void {
    const moved = isAbove ? 1 - branching.weight : branching.weight;
    if (moved < NO_WEIGHT) return;
    for (const key of [keyOf(branching, isAbove), kindOf(branching, isAbove)]) {
      const entry = this.seen.get(key) ?? { total: 0, count: 0 };
      entry.total += gain / Math.max(moved, LEAST_MOVED);
      entry.count++;
      this.seen.set(key, entry);
    }
  }

  expected(branching: Branching, isAbove: boolean): number {
    const { total, count } = this.seen.get(keyOf(branching, isAbove)) ??
      this.seen.get(kindOf(branching, isAbove)) ?? { total: 1, count: 1 };
    return (total / count) * (isAbove ? 1 - branching.weight : branching.weight);
  }
}

const keyOf = ({ block, variable, below }: Branching, isAbove: boolean) =>
  ((block * 2 ** 20 + variable) * 4 + Math.min(below, 3)) * 2 + Number(isAbove);
const kindOf = ({ below }: Branching, isAbove: boolean) => -1 - Number(isAbove) - 2 * Math.min(below, 3);
