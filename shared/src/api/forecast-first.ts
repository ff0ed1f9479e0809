// For the command and the Worker, which can wait for a forecast before they call a function that answers at once.
import { parseProblem } from "../problem/parse.ts";
import type { Plan } from "../problem/schemas/plan.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import { isObject } from "../problem/validate.ts";
import { type Forecasted, forecastParsed } from "./forecast/forecast.ts";

/** Input with no history is passed on unchecked, so that its faults are reported along with those of a plan. */
export async function forecastFirst(input: unknown): Promise<Forecasted> {
  const { products, ingredients } = Object(input);
  const hasHistory = [input, products, ingredients].flat().some((owner) => Object(owner).history !== undefined);
  return hasHistory ? forecastParsed(parseProblem(input)) : { problem: input as Problem, warnings: [] };
}

/** A plan that `rollForward` takes beside the problem with its histories. */
export function withForecasts(plan: Plan, { forecasts }: Forecasted): Plan {
  return forecasts && isObject(plan) ? { ...plan, forecasts } : plan;
}
