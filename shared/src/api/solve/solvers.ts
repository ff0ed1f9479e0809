import type { Work } from "../../base/work.ts";
import type { Steps } from "../../form/form.ts";
import type { Incumbent } from "../../form/incumbent.ts";
import type { MethodThatRuns, Solver } from "../../methods/method.ts";
import type { Means } from "../../methods/search/means.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Evaluation } from "../../problem/schemas/result.ts";

/** Tries to settle what a search has left. */
export type Finisher = (incumbent: Incumbent, work: Work) => Generator<void>;

/** A search that is under way. */
export interface Searching {
  readonly incumbent: Incumbent;
  /** Whether an earlier search found no plan. This one then allows more shortages, and its plan may yet become dearer. */
  readonly isFallback: boolean;
  /** Asks the checker. */
  evaluate(plan: Steps): Evaluation;
}

/** For a caller that may compute for only so long at a time. */
export interface Slicing {
  /** The most work between two pauses. */
  readonly longestStretch: number;
  /** Called before a search begins, and at each of its pauses. The search waits for it. */
  onPause(search: Searching, work: Work): Promise<void>;
}

/** What an entry point has of GLPK, and for its search. */
export interface Solvers extends Means {
  /** Supplies a method's solver, or refuses the method for this problem. */
  solver(method: Exclude<MethodThatRuns, "search">, problem: Problem): Promise<Solver>;
  finisher?(hasReturns: boolean): Promise<Finisher>;
  readonly slicing?: Slicing;
}
