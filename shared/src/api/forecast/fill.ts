// Puts forecasts in the place of histories. It makes none itself, so it costs an importer next to nothing.
import { sum, tidy } from "../../base/numbers.ts";
import type { Forecast } from "../../problem/schemas/forecast.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import { LARGEST_NUMBER, type Problem, type ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { demandOwners, hasHistory, isExpectedCost } from "../../problem/stated.ts";
import { plannedPeriods } from "../../problem/terms/horizon.ts";
import { refuse } from "../../problem/validate.ts";

type Owner = Pick<ProblemWithGaps, "demand" | "demandDeviation" | "history">;

export function historiesOf(problem: Problem) {
  return demandOwners(problem).flatMap(({ owner, name, at }) => {
    const { history } = owner;
    if (!history) return [];
    const past = { pastPeriods: history.length, pastUse: tidy(sum(history.map(Number))) };
    return [{ owner, history, heading: { path: `${at}history`, ...(name !== undefined && { name }), ...past } }];
  });
}

/** `forecasts` has one for each of `historiesOf`. */
export function filledIn(problem: Problem, forecasts: readonly Forecast[]): Problem {
  const forecastOf = new Map<Owner, Forecast>(historiesOf(problem).map(({ owner }, n) => [owner, forecasts[n]]));
  const fill = <Whole extends Owner>(owner: Whole) => {
    const forecast = forecastOf.get(owner);
    if (!forecast) return owner;
    const { history: _, ...rest } = owner;
    return { ...rest, ...overridden(owner, forecast) };
  };
  const { horizon: _, ...whole } = fill(problem);
  return {
    ...whole,
    calendar: problem.calendar && { start: problem.calendar.start, period: problem.calendar.period },
    uncertainty: isExpectedCost(problem) ? "expected-cost" : "safety-stock",
    ...(problem.products && { products: problem.products.map(fill) }),
    ingredients: problem.ingredients.map(fill),
  } as Problem;
}

function overridden({ demand: given, demandDeviation: stated }: Owner, { demand, demandDeviation, basis }: Forecast) {
  // The variance of sales grows about as their mean does, so a promotion is less sure in units, and a closed week is sure.
  const deviationAt = (deviation: number, t: number) => {
    const use = given?.[t] ?? demand[t];
    if (use === demand[t] || demand[t] === 0) return deviation;
    return Math.min(LARGEST_NUMBER, Number((deviation * Math.sqrt(use / demand[t])).toPrecision(3)));
  };
  const own = given?.filter((use) => use !== null).length ?? 0;
  const partly = ` Your own figures stand in ${own} of the ${demand.length} periods.`;
  return {
    demand: demand.map((use, t) => given?.[t] ?? use),
    demandDeviation: stated ?? demandDeviation.map(deviationAt),
    forecastBasis: own === 0 ? basis : own < demand.length ? basis + partly : "Your own figures, in every period.",
  };
}

/** For a function that answers at once, and so cannot load the forecaster. A result brings its own forecasts. */
export function withKnownForecasts(problem: Problem, plan?: Plan): Problem {
  if (!hasHistory(problem)) return problem;
  const [histories, horizon] = [historiesOf(problem), plannedPeriods(problem)];
  const { forecasts = [] } = plan ?? {};
  const lacking = histories.find(({ heading: { path, name, pastPeriods, pastUse } }, n) => {
    const made: Forecast | undefined = forecasts[n];
    const isOfThis = made?.path === path && made.name === name && made.pastPeriods === pastPeriods;
    return (
      !isOfThis || made.pastUse !== pastUse || made.demand.length !== horizon || made.demandDeviation.length !== horizon
    );
  });
  if (!lacking) return filledIn(problem, forecasts);
  const otherwise = plan ? ", or give as the plan the result of solving this very problem" : "";
  const message = `This function does not forecast. Give it \`await forecast(problem)\` as the problem${otherwise}.`;
  return refuse([{ path: lacking.heading.path, message }]);
}
