import { solve } from "lotwise";
import { costOf, sameCost } from "../support/references/rules.ts";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const short = (value) => Number(value.toPrecision(3));

export async function timed(action) {
  const start = performance.now();
  const value = await action();
  return { value, ms: performance.now() - start };
}

/** The median of up to 41 runs that fit in about `budget` milliseconds. A run longer than that is its own warm-up. */
export async function medianTime(action, check, budget = 150) {
  const first = await timed(action);
  check(first.value);
  const times = [];
  while (times.length < Math.min(41, Math.floor(budget / first.ms))) times.push((await timed(action)).ms);
  return { value: first.value, ms: times.length > 0 ? median(times) : first.ms };
}

/** Throws unless the plan is valid, priced right, and claims nothing that `optimum` contradicts. */
export function checkAnswer(problem, result, optimum = result.totalCost) {
  if (result.status === "unsolved") return;
  const isRight =
    sameCost(costOf(problem, result), result.totalCost) &&
    result.lowerBound <= optimum * (1 + 1e-7) &&
    (result.status !== "optimal" || sameCost(result.totalCost, optimum, 1e-7));
  if (!isRight) throw new Error(`${result.method} reports ${result.totalCost} (${result.status}), against ${optimum}`);
}

export async function timeSolve(problem, options, optimum?) {
  const { value, ms } = await medianTime(
    () => solve(problem, options),
    (result) => checkAnswer(problem, result, optimum),
  );
  return { result: value, ms };
}
