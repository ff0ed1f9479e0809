// What every solve begins with, with blends or without.
import { Work } from "../../base/work.ts";
import { DEFAULT_WORK_LIMIT } from "../../problem/schemas/options.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Warning } from "../../problem/schemas/result.ts";
import type { SolveOptions } from "./options.ts";
import type { Solvers } from "./solvers.ts";

/** In the benchmark, the search is the fastest method at every size. */
export const methodFor = ({ method = "auto" }: SolveOptions) => (method === "auto" ? "search" : method);

/** `overhead` is the work of reading, checking and explaining. */
export async function setUp(solvers: Solvers, problem: Problem, options: SolveOptions, overhead: number) {
  const { slicing } = solvers;
  const method = methodFor(options);
  const chosen = method === "search" ? undefined : await solvers.solver(method, problem);
  const work = new Work(options.workLimit ?? DEFAULT_WORK_LIMIT);
  // Running out of work is no reason to go without a plan.
  work.spend(Math.min(overhead, work.left));
  if (slicing) work.limitStretch(slicing.longestStretch);
  const finisher = (options.method ?? "auto") === "auto" ? solvers.finisher : undefined;
  const warnings: Warning[] = [];
  return { method, chosen, work, options, finisher, slicing, warnings };
}

export type Setup = Awaited<ReturnType<typeof setUp>>;
