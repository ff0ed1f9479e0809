// A solve that can be saved at any pause, and taken up again from what was saved.
import { tidy } from "../../base/numbers.ts";
import { PROOF_TOLERANCE } from "../../form/incumbent.ts";
import { DEFAULT_WORK_LIMIT } from "../../problem/schemas/options.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { Evaluation, Result } from "../../problem/schemas/result.ts";
import { checkPlan } from "../check-plan.ts";
import { forecastParsed } from "../forecast/forecast.ts";
import type { SolveOptions } from "../solve/options.ts";
import { runParsed } from "../solve/run.ts";
import { solvers } from "../solve/solve.ts";
import type { Searching, Slicing } from "../solve/solvers.ts";

/** In the buyer's terms and not the solver's, so that a later release can go on from it. */
export interface Checkpoint {
  readonly work: number;
  /** The checker has found it valid. */
  readonly plan?: Plan;
  /** Left out while the plan may yet become dearer. */
  readonly proof?: { readonly totalCost: number; readonly lowerBound: number };
}

export interface Resumable {
  readonly from?: Checkpoint;
  readonly longestStretch: number;
  /** The solve waits for it. `work` includes that of `from`. */
  onPause(work: number, checkpoint: () => Checkpoint): Promise<void>;
}

/** With no checkpoint, and no step longer than `longestStretch`, the result is that of `solve`. */
export async function solveResumably(
  problem: Problem,
  options: SolveOptions,
  { from = { work: 0 }, longestStretch, onPause }: Resumable,
): Promise<{ result: Result; checkpoint: Checkpoint }> {
  const known = (await stillHolds(problem, from)) ? from.proof : undefined;
  let best: Checkpoint = { ...from, proof: known };
  let checked: unknown;
  let isFallback = false;

  function checkpointOf({ incumbent: { plan, bound }, evaluate }: Searching, work: number): Checkpoint {
    if (plan && plan !== checked) {
      checked = plan;
      const evaluation = evaluate(plan);
      const { valid, totalCost } = evaluation;
      if (valid && (!best.proof || (!isFallback && totalCost < best.proof.totalCost))) {
        const proof = isFallback ? undefined : { totalCost, lowerBound: best.proof?.lowerBound ?? 0 };
        best = { work, plan: planOf(evaluation), proof };
      }
    }
    const { proof } = best;
    if (!proof || isFallback) return { ...best, work };
    const lowerBound = Math.min(proof.totalCost, Math.max(proof.lowerBound, tidy(bound)));
    best = { ...best, work, proof: { ...proof, lowerBound } };
    return best;
  }

  const slicing: Slicing = {
    longestStretch,
    async onPause(search, work) {
      ({ isFallback } = search);
      if (known && !isFallback) search.incumbent.raise(known.lowerBound);
      const done = from.work + work.units;
      await onPause(done, () => checkpointOf(search, done));
      work.limitStretch(longestStretch);
    },
  };
  const limit = options.workLimit ?? DEFAULT_WORK_LIMIT;
  const left = { ...options, workLimit: Math.max(0, limit - from.work), start: from.plan ?? options.start };
  const result = await runParsed({ ...solvers, slicing }, problem, left);
  if (from.work > 0) result.work = Math.min(limit, from.work + result.work);
  if (!("totalCost" in result)) return { result, checkpoint: { work: result.work } };
  const { work, totalCost, lowerBound } = result;
  return {
    result,
    checkpoint: { work, plan: planOf(result), proof: isFallback ? undefined : { totalCost, lowerBound } },
  };
}

/** A bound is taken over only if its plan still costs the same, since a later release may price plans otherwise. */
async function stillHolds(problem: Problem, { plan, proof }: Checkpoint): Promise<boolean> {
  if (!plan || !proof) return false;
  const { valid, totalCost } = checkPlan((await forecastParsed(problem)).problem, plan);
  return valid && Math.abs(totalCost - proof.totalCost) <= PROOF_TOLERANCE * totalCost;
}

function planOf({ ingredients, blends }: Pick<Evaluation, "ingredients" | "blends">): Plan {
  return {
    ingredients: ingredients.map(({ name, orders, offers }) => (offers ? { name, offers } : { name, orders })),
    ...(blends && { blends: blends.map(({ product, use }) => ({ product, use })) }),
  };
}
