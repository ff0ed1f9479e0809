// The planner has no table for a history, so one is replaced by its forecast as the problem is opened.
import type { Problem } from "@lotwise/shared";
import { forecastParsed } from "@lotwise/shared/internals";

export interface Forecasted {
  /** What each forecast rests on. */
  readonly bases: readonly string[];
  /** The forecasts that should be checked. */
  readonly doubts: readonly string[];
}

/** `forecasted` is there only if the problem, which must be valid, had a history. */
export async function editable<Read extends { readonly problem: object }>(
  read: Read,
): Promise<Read & { forecasted?: Forecasted }> {
  const { problem, forecasts, warnings } = await forecastParsed(read.problem as Problem);
  if (!forecasts) return read;
  const bases = forecasts.map(({ name = "Finished product", basis }) => `${name}: ${basis}`);
  return { ...read, problem, forecasted: { bases, doubts: warnings.map(({ message }) => message) } };
}
