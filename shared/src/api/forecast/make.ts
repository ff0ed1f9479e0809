// Loaded only for a problem with a history.
import { dateAfter, daysBetween } from "../../base/dates.ts";
import { largest } from "../../base/numbers.ts";
import { forecastAll, type ItemForecast } from "../../forecast/forecast.ts";
import type { Forecast } from "../../problem/schemas/forecast.ts";
import { LARGEST_NUMBER, type Problem } from "../../problem/schemas/problem.ts";
import type { Warning } from "../../problem/schemas/result.ts";
import { demandOwners } from "../../problem/stated.ts";
import { longestLeadTimes, plannedPeriods } from "../../problem/terms/horizon.ts";
import { quote } from "../../problem/validate.ts";
import { filledIn, historiesOf } from "./fill.ts";

const GIVE_A_DEMAND = "If you expect any use, give it a `demand`.";

const DOUBTS: Record<NonNullable<ItemForecast["doubt"]>, string> = {
  unknown: `no period of its history is known, so the forecast is 0. ${GIVE_A_DEMAND}`,
  zeros: `its history is all zeros, so the forecast is 0. ${GIVE_A_DEMAND}`,
  stopped: `its use has stopped, so the forecast is 0. If it was only out of stock, mark those periods as unknown (\`null\`, or an empty cell). ${GIVE_A_DEMAND}`,
  short: "its history is too short to go by, so the forecast is rough. Check it, or give it a `demand`.",
};

export function makeForecasts(problem: Problem): { problem: Problem; forecasts: Forecast[]; warnings: Warning[] } {
  const { start, period, today = start } = problem.calendar as NonNullable<Problem["calendar"]>;
  const histories = historiesOf(problem);
  const leadTimes = longestLeadTimes(problem);
  const ownLeadTimes = new Map<unknown, number>(problem.ingredients.map((one, index) => [one, leadTimes[index]]));
  // A product waits for its ingredients.
  const longest = largest(leadTimes);
  const waits = histories.map(({ owner }) => ownLeadTimes.get(owner) ?? longest);
  const made = forecastAll(
    histories.map(({ history }) => history),
    { start, period, horizon: plannedPeriods(problem), waits },
  );
  const [passed, days] = [today, dateAfter(start, period, 1)].map((day) => daysBetween(start, day));
  const left = 1 - passed / days;
  const fromToday = (values: readonly number[], share: number) =>
    values.map((value, t) =>
      Math.min(t === 0 && share < 1 ? Number((value * share).toPrecision(3)) : value, LARGEST_NUMBER),
    );
  const forecasts = histories.map(({ heading }, n) => {
    const { demand, deviation, basis } = made[n];
    return {
      ...heading,
      demand: fromToday(demand, left),
      demandDeviation: fromToday(deviation, Math.sqrt(left)),
      basis,
    };
  });
  const warnings = histories.flatMap(({ owner, heading: { path, name } }, n): Warning[] => {
    const { doubt } = made[n];
    if (!doubt || owner.demand?.every((use) => use !== null)) return [];
    return [
      { code: "history", path, message: `${name === undefined ? "The product" : quote(name)}: ${DOUBTS[doubt]}` },
    ];
  });
  if (passed > 0) {
    const message = `The first ${period} began on ${start}, so only its last ${days - passed} of ${days} days are forecast. Place its orders now. They arrive up to ${passed} ${passed === 1 ? "day" : "days"} after the plan counts on them.`;
    warnings.push({ code: "history", path: "", message });
  }
  return { problem: filledIn(problem, forecasts), forecasts, warnings: [...warnings, ...shortHorizon(problem)] };
}

/** A `demand` that overrides a forecast also says how many periods are planned, which is easy to overlook. */
function shortHorizon(problem: Problem): Warning[] {
  const given = demandOwners(problem).find(({ owner }) => owner.demand?.includes(null));
  const periods = plannedPeriods(problem);
  const usual = plannedPeriods({ history: [], calendar: problem.calendar, ingredients: [] });
  if (!given || problem.horizon !== undefined || periods >= usual) return [];
  const message = `This has ${periods} periods, so the whole plan has only as many. Add a \`null\` for each further period, up to about ${usual}, or state the \`horizon\`.`;
  return [{ code: "history", path: `${given.at}demand`, message }];
}
