import type { Compiled } from "../inner/compile.ts";
import type { Standing } from "../inner/standing.ts";
import type { Stop } from "../plan/schema.ts";
import type { Method } from "../problem/options.ts";
import type { Work } from "../work.ts";

export type MethodThatRuns = Exclude<Method, "auto">;

/**
 * Improves a standing that already holds a plan. It yields whenever it can be paused, and may throw Exhausted at any
 * point. It returns what kept it from a proof, if that was something other than a limit.
 */
export type Solver = (standing: Standing, work: Work, compiled: Compiled) => Generator<void, Stop["rule"] | undefined>;
