import { loadGlpk } from "#glpk-loader";
import { solveNetwork } from "../coq/solve-network.ts";
import { refuseTermsThePaperLacks } from "../paper/published-sets.ts";
import { solveBaseline, solvePublished } from "../paper/solve-paper.ts";
import type { Problem } from "../problem/schema.ts";
import type { MethodThatRuns, Solver } from "./method.ts";

const SOLVERS = { coq: solveNetwork, "coq-published": solvePublished, baseline: solveBaseline };

/** The only path by which GLPK is loaded. */
export async function solverOnGlpk(method: Exclude<MethodThatRuns, "search">, problem: Problem): Promise<Solver> {
  if (method === "coq-published") refuseTermsThePaperLacks(problem);
  const glpk = await loadGlpk();
  return (standing, work, compiled) => SOLVERS[method](glpk, standing, work, compiled);
}
