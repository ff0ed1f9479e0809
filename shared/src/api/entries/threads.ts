// `solve` with a second thread, for the command and the planner. No promise covers it.
import type { Spawn } from "../../methods/search/firm/reports.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import type { Result } from "../../problem/schemas/result.ts";
import type { SolveOptions } from "../solve/options.ts";
import { run } from "../solve/run.ts";
import { solvers } from "../solve/solve.ts";

export type { Spawn };

/** The result is that of `solve`, to the last digit. */
export function solveOnThreads(
  problem: ProblemWithGaps,
  options: SolveOptions,
  spawn: Spawn | undefined,
): Promise<Result> {
  return run({ ...solvers, spawn }, problem, options);
}

/** For the thread that `spawn` starts. */
export const loadBoundTask = async () => (await import("../../methods/search/firm/reports.ts")).serveBoundTask;
