import * as z from "zod/mini";
import { LotwiseError } from "../../base/errors.ts";
import { described } from "../../problem/schemas/parts.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { faultSchema, resultSchema } from "../../problem/schemas/result.ts";
import { validate, validateAll } from "../../problem/validate.ts";
import { parseOptions, type SolveOptions } from "./options.ts";
import { solveUnderOneLimit } from "./shared-limit.ts";

const refusalSchema = z.object({
  status: described(z.literal("error"), "This problem was refused. The others are not affected."),
  errors: described(z.array(faultSchema), "Paths are relative to the problem."),
});

export const batchSchema = z.object({
  results: described(z.array(z.union([resultSchema, refusalSchema])), "One for each problem, in order."),
  work: described(z.number(), "Work done on all of them together."),
});

export type Batch = z.infer<typeof batchSchema>;

/**
 * Solves many problems under one `workLimit`. A problem that is not valid gets an entry with its faults, and the
 * others are still solved. Throws a LotwiseError if the problems are not a list, or if the options are not valid.
 *
 * @example
 * const { results } = await solveBatch([north, south], { workLimit: 10 });
 */
export async function solveBatch(input: readonly ProblemWithGaps[], given?: SolveOptions): Promise<Batch> {
  const [problems, options] = validateAll(
    () => validate(z.array(z.unknown()), input, ["problems"]),
    () => parseOptions(given),
  );
  const { kept, work } = await solveUnderOneLimit(
    problems.map((problem) => () => problem),
    options,
    (outcome) =>
      outcome instanceof LotwiseError ? { status: "error" as const, errors: [...outcome.errors] } : outcome,
  );
  return { results: kept, work };
}
