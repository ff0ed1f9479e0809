import type { Decision } from "../bound/ranges.ts";

/** One child takes the variable's values up to `below`, and the other those from `above`. None lies between. */
export interface Branching {
  readonly block: number;
  readonly variable: number;
  readonly below: number;
  readonly above: number;
  /** The weight of the master's solution which is above. */
  readonly weight: number;
}

export function childOf(
  { block, variable, below, above }: Branching,
  isAbove: boolean,
  before: Decision | undefined,
): Decision {
  return { block, variable, least: isAbove ? above : 0, most: isAbove ? Infinity : below, before };
}
