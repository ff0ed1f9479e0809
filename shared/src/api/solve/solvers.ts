import type { MethodThatRuns, Solver } from "../../methods/method.ts";
import type { Means } from "../../methods/search/means.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Finisher } from "./drive.ts";

/** What an entry point has of GLPK, and for its search. */
export interface Solvers extends Means {
  /** Supplies a method's solver, or refuses the method for this problem. */
  solver(method: Exclude<MethodThatRuns, "search">, problem: Problem): Promise<Solver>;
  finisher?(hasReturns: boolean): Promise<Finisher>;
}
