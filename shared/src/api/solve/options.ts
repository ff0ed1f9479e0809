import type * as z from "zod/mini";
import { type Options, optionsSchema } from "../../problem/schemas/options.ts";
import { isObject, validate } from "../../problem/validate.ts";

export interface Progress {
  /** The cost of the best plan so far. */
  readonly totalCost: number;
  /** No plan costs less than this. */
  readonly lowerBound: number;
  /** The work done so far, in the units of `workLimit`. */
  readonly work: number;
}

export interface SolveOptions extends Options {
  /** Called about 50 times a second during a long search, with the best cost and the bound so far. */
  readonly onProgress?: (progress: Progress) => void;
  /** Ends the search early. The result is then the best plan so far, with a true bound. */
  readonly signal?: AbortSignal;
}

export function parseOptions(options: SolveOptions | undefined): SolveOptions {
  return parseLiveOptions<SolveOptions>(optionsSchema, options);
}

/** Checks the options that are data, and passes the others on. */
export function parseLiveOptions<Given extends { readonly onProgress?: unknown; readonly signal?: AbortSignal }>(
  schema: z.ZodMiniType<Omit<Given, "onProgress" | "signal">>,
  options: Given | undefined,
): Partial<Given> {
  if (options === undefined) return {};
  if (!isObject(options)) validate(schema, options, ["options"]);
  const { onProgress, signal, ...data } = options;
  // From JSON these two can only be mistakes, and are then reported as unknown fields.
  const live =
    (onProgress === undefined || typeof onProgress === "function") &&
    (signal === undefined || signal instanceof AbortSignal);
  return { ...validate(schema, live ? data : options, ["options"]), onProgress, signal } as Given;
}
