import { parseProblem } from "../../problem/parse.ts";
import type { Forecast } from "../../problem/schemas/forecast.ts";
import type { Problem, ProblemWithGaps } from "../../problem/schemas/problem.ts";
import type { Warning } from "../../problem/schemas/result.ts";
import { hasHistory } from "../../problem/stated.ts";

export interface Forecasted {
  readonly problem: Problem;
  /** Undefined if the problem had no history. */
  readonly forecasts?: Forecast[];
  readonly warnings: Warning[];
}

/** For a problem that `parseProblem` accepts. The only path by which the forecaster is loaded. */
export async function forecastParsed(problem: Problem): Promise<Forecasted> {
  return hasHistory(problem) ? (await import("./make.ts")).makeForecasts(problem) : { problem, warnings: [] };
}

/**
 * Gives the same problem with each `history` replaced by a forecast: `demand`, `demandDeviation`, and a `forecastBasis`
 * that says what it rests on. Solving that gives the same plan. Throws a LotwiseError if the problem is not valid.
 *
 * @example
 * const { ingredients } = await forecast(problem);
 * console.log(ingredients[0].demand, ingredients[0].forecastBasis);
 */
export async function forecast(problem: ProblemWithGaps): Promise<Problem> {
  return (await forecastParsed(parseProblem(problem))).problem;
}
