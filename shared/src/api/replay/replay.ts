import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import type { Replay, ReplayOptions } from "./schema.ts";

/**
 * Answers "what would Lotwise have saved me last year?" It lives the last `periods` of the problem's histories one by
 * one, solving each time with only what was known then, beside a reorder rule. Throws a LotwiseError if the problem or
 * the options are not valid, or if the history is too short.
 *
 * @example
 * const { verdict, lotwise, rule } = await replay(problem, { periods: 26 });
 * console.log(verdict, lotwise.availability, rule.availability);
 */
export async function replay(problem: ProblemWithGaps, options?: ReplayOptions): Promise<Replay> {
  return (await import("./run.ts")).runReplay(problem, options);
}
