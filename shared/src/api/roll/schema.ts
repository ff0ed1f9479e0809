import * as z from "zod/mini";
import { described, optional } from "../../problem/schemas/parts.ts";
import { type Problem, problemSchema } from "../../problem/schemas/problem.ts";

/** A few digits must not be able to ask for lists of any length. */
const MOST_ADDED = 1000;

export const rollPeriodsSchema = optional(z.int().check(z.gte(1)), "How many periods have passed. Default: 1.");

export const rollOptionsSchema = z.strictObject({
  addPeriods: optional(
    z.int().check(z.gte(0), z.lte(MOST_ADDED)),
    "How many periods to add at the end. They repeat the last period's demand, prices and limits, but what has a `history` is forecast. Default: 0.",
  ),
});

export const rolledSchema = z.object({
  problem: described(problemSchema, "The problem from the new first period on."),
  assumptions: described(z.array(z.string()), "What was taken for granted or changed, as sentences for the buyer."),
});

export type RollOptions = z.infer<typeof rollOptionsSchema>;
export type Rolled = Omit<z.infer<typeof rolledSchema>, "problem"> & { problem: Problem };
