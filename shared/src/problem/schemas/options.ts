import * as z from "zod/mini";
import { optional } from "./parts.ts";
import { planSchema } from "./plan.ts";

export const METHODS = ["auto", "search", "coq", "coq-published", "baseline"] as const;
export const DEFAULT_WORK_LIMIT = 5;

export const workLimitSchema = optional(
  z.number().check(z.gt(0)),
  `Counted work, not a clock: one unit is roughly one CPU second, and the same request gives the same plan everywhere. Default: ${DEFAULT_WORK_LIMIT}.`,
);

export const optionsSchema = z.strictObject({
  method: optional(
    z.enum(METHODS),
    "`auto` (default): the search, and then GLPK for a small problem with shared limits that the search has not proved. `search`: branch and bound, without GLPK. `coq`: the complete critical order quantities as a MILP. `coq-published`: the paper's sets and model P′. `baseline`: the paper's model P, linearised.",
  ),
  gap: optional(
    z.number().check(z.gte(0), z.lte(1)),
    "Stop once the plan is proved within this fraction of the optimum: 0.01 is 1%. Default: 0.",
  ),
  workLimit: workLimitSchema,
  start: optional(
    planSchema,
    "An earlier plan, such as the result before an edit. Where it is still valid, the answer is at least as good, from the first moment. It is lined up by its `dates` or `periods`, so last week's result will do. An ingredient whose part of it no longer fits is planned anew.",
  ),
});

export type Options = z.infer<typeof optionsSchema>;
export type Method = (typeof METHODS)[number];
