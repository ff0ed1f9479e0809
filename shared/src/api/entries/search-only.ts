// The entry point `lotwise/search`: no GLPK, so it is small and holds no GPL code.

import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import type { Result } from "../../problem/schemas/result.ts";
import { refuse } from "../../problem/validate.ts";
import type { SolveOptions } from "../solve/options.ts";
import { run } from "../solve/run.ts";
import type { Solvers } from "../solve/solvers.ts";

export { type ErrorCode, type Fault, LotwiseError } from "../../base/errors.ts";
export { parseProblem } from "../../problem/parse.ts";
export type { Plan } from "../../problem/schemas/plan.ts";
export { evaluate } from "../evaluate.ts";
export { forecast } from "../forecast/forecast.ts";
export type * from "./types.ts";

const searchOnly: Solvers = {
  solver: (method) =>
    refuse([
      { path: "options.method", message: `"${method}" needs GLPK. Import solve from "lotwise", or use "search".` },
    ]),
};

/**
 * Finds the cheapest purchasing plan as `solve` from "lotwise" does, but never loads GLPK. Throws a LotwiseError if the
 * problem or the options are not valid, or if the method is neither `auto` nor `search`.
 *
 * @example
 * import { solve } from "lotwise/search";
 * const result = await solve(problem, { gap: 0.001 });
 */
export function solve(problem: ProblemWithGaps, options?: SolveOptions): Promise<Result> {
  return run(searchOnly, problem, options);
}
