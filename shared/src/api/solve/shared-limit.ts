import { LotwiseError } from "../../base/errors.ts";
import { parseProblem } from "../../problem/parse.ts";
import { DEFAULT_WORK_LIMIT } from "../../problem/schemas/options.ts";
import type { Result } from "../../problem/schemas/result.ts";
import type { SolveOptions } from "./options.ts";
import { runParsed } from "./run.ts";
import { solvers } from "./solve.ts";

/**
 * Solves many problems under one work limit. Each gets an equal part of what is left. Those that ran out then get a
 * second turn, if what the easy ones left over gives them at least twice as much.
 * Problems are made on demand and results are passed through `keep`, so only one of each is held at a time.
 */
export async function solveUnderOneLimit<Kept>(
  problems: readonly (() => unknown)[],
  options: SolveOptions,
  keep: (outcome: Result | LotwiseError, index: number) => Kept,
): Promise<{ kept: Kept[]; work: number }> {
  const limit = options.workLimit ?? DEFAULT_WORK_LIMIT;
  const kept: Kept[] = [];
  let work = 0;
  let waiting = problems.map((_, index) => ({ index, had: 0 }));
  for (let turn = 0; turn < 2; turn++) {
    const ranOut: typeof waiting = [];
    for (const [done, { index, had }] of waiting.entries()) {
      const workLimit = Math.max(0, limit - work) / (waiting.length - done);
      if (turn > 0 && (workLimit <= 2 * had || options.signal?.aborted)) continue;
      try {
        const result = await runParsed(solvers, parseProblem(problems[index]()), { ...options, workLimit });
        work += result.work;
        if (result.reasons?.[0].rule === "work-limit") ranOut.push({ index, had: workLimit });
        kept[index] = keep(result, index);
      } catch (error) {
        if (!(error instanceof LotwiseError)) throw error;
        kept[index] = keep(error, index);
      }
    }
    waiting = ranOut;
  }
  return { kept, work };
}
