import type * as z from "zod/mini";
import type { Fault } from "../base/errors.ts";
import { blendFaults } from "./rules/blends.ts";
import { currencyFaults } from "./rules/currencies.ts";
import { measureFaults } from "./rules/measures.ts";
import { nameFaults, reservedNames } from "./rules/names.ts";
import { offerFaults } from "./rules/offers.ts";
import { agreedPeriods, demandFaults, settingFaults, tierFaults } from "./rules/settings.ts";
import { uncertaintyFaults } from "./rules/uncertainty.ts";
import { type Ingredient, ingredientSchema, type Problem, problemSchema } from "./schemas/problem.ts";
import { refuse, shapeFaults } from "./validate.ts";

/**
 * Checks a problem without solving it. Throws a LotwiseError with every fault. A `demand` beside a `history` keeps its
 * `null`s until it is forecast.
 *
 * @example
 * const problem = parseProblem(JSON.parse(text));
 */
export function parseProblem(input: unknown): Problem {
  const parsed = problemSchema.safeParse(input);
  if (!parsed.success) refuse([...shapeFaults(problemSchema, input), ...conflicts(readableParts(input), input, false)]);
  const problem = parsed.data as Problem;
  const faults = conflicts(problem, input, true);
  return faults.length > 0 ? refuse(faults) : problem;
}

/** The parts that have the right shape, so that their faults are reported along with the rest. It may have holes. */
function readableParts(input: unknown): Problem {
  const given: Record<string, unknown> = Object(input);
  const parts = Object.entries<z.ZodMiniType>(problemSchema.shape).map(([key, schema]) => [
    key,
    schema.safeParse(given[key]).data,
  ]);
  const ingredients: Ingredient[] = [];
  for (const [index, one] of Array.isArray(given.ingredients) ? given.ingredients.entries() : []) {
    const { data } = ingredientSchema.safeParse(one);
    if (data) ingredients[index] = data as Ingredient;
  }
  return { ...Object.fromEntries(parts), ingredients };
}

/** Faults that lie between fields. Unless the problem is `complete`, what seems to be missing may only be misshapen. */
function conflicts(problem: Problem, input: unknown, complete: boolean): Fault[] {
  const { horizon, lengths } = agreedPeriods(problem);
  return [
    ...lengths,
    ...nameFaults(problem, complete),
    ...(complete ? [...reservedNames(input as Problem), ...demandFaults(problem, horizon)] : []),
    ...settingFaults(problem, Object(input)),
    ...uncertaintyFaults(problem, Object(input), complete),
    ...tierFaults(problem),
    ...currencyFaults(problem, complete),
    ...(complete ? [...measureFaults(problem), ...blendFaults(problem)] : []),
    ...offerFaults(problem, Object(input), horizon, lengths),
  ];
}
