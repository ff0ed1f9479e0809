// The periods of a plan that starts from a history, and how a forecast's own dates stand to today.
import { filled } from "../../../../base/numbers.ts";
import { LONGEST_HORIZON } from "../../../../problem/schemas/problem.ts";
import { quote } from "../../../../problem/validate.ts";
import { isoDate } from "../../cells/periods.ts";
import { groupBy } from "../../groups.ts";
import { flagFor, meaning, type Notes } from "../../notes.ts";
import { keyForTable } from "../../suggest/answers.ts";
import type { KnownTable } from "../../suggest/roles/columns.ts";
import type { Fact, When } from "../facts/facts.ts";
import { type Dated, datedIn } from "./dated.ts";
import type { DateOrder } from "./dates.ts";
import { extentOf } from "./gather.ts";
import type { Past } from "./past.ts";
import type { Periods } from "./periods.ts";

/** Fewer dates down a column are likelier an old forecast than a history. */
const FEWEST_LIKE_A_HISTORY = 8;

/** The tables of demand that go by date. */
export function forecastsIn(demand: readonly Fact[], order: DateOrder): Map<KnownTable, Dated> {
  const forecasts = new Map<KnownTable, Dated>();
  for (const [table, facts] of groupBy(demand, ({ line }) => line.table)) {
    const dated = datedIn(facts, order);
    if ("grain" in dated) forecasts.set(table, dated);
  }
  return forecasts;
}

/** The clock alone only ever warns, so that a file gives the same plan whenever it is read. */
export function doubtPastForecasts(
  forecasts: ReadonlyMap<KnownTable, Dated>,
  today: number,
  onlyWarns: boolean,
  notes: Notes,
): void {
  for (const [{ sheet, headerRow, isHistory }, { stretches, isAcross }] of forecasts) {
    const dates = [...stretches.values()];
    if (isHistory === false || dates.some(({ from }) => from > today) || dates.every(({ to }) => to > today)) continue;
    const [place, key] = [{ sheet, row: headerRow }, keyForTable(sheet)];
    if (!onlyWarns)
      notes.ask(place, {
        key: `table:${key}`,
        message: `No date in this table is after ${isoDate(today)}. Is it what was sold or used?`,
        choices: [meaning("Yes, forecast from it", key, "history"), meaning("No, it is a forecast", key, "demand")],
      });
    else if (isAcross || dates.length >= FEWEST_LIKE_A_HISTORY)
      notes.warn(
        place,
        `These dates are past, but are planned as if they were still to come. If this is what was sold or used, call the file or sheet "Sales history", or give ${flagFor("column", `${key}=history`)}.`,
      );
  }
}

export const numberOf = ({ text, date }: When) =>
  date === undefined && /^\d{1,3}$|^1000$/.test(text) ? Number(text) : 0;

/** How many periods the forecasts reach over. Reports one whose periods are not the plan's. */
export function reachOf(forecasts: ReadonlyMap<KnownTable, Dated>, { grid, period }: Past, notes: Notes): number {
  let reach = 0;
  for (const [{ sheet, headerRow }, { grain, stretches }] of forecasts) {
    const place = { sheet, row: headerRow };
    const [label, stretch] = [...stretches].find(([, { from }]) => grid.startOf(grid.indexOf(from)) !== from) ?? [];
    if (grain !== "day" && grain !== period)
      notes.fault(
        place,
        `This forecast is by ${grain}, but the history makes a plan by ${period}. Give both by ${period}${grain === "month" ? ", or set `periodDays` (--period-days) to 30" : ""}.`,
      );
    else if (stretch)
      notes.warn(
        place,
        `The forecast for ${quote(label)} stands for the whole ${period} that holds that day, together with any others in it.`,
      );
    reach = Math.max(reach, grid.indexOf(extentOf([...stretches.values()]).to - 1) + 1);
  }
  return Math.min(LONGEST_HORIZON, reach);
}

/** Each goes by its first day, and by its number. */
export function periodsAhead({ grid }: Past, count: number): Periods {
  const labels = filled(count, 0).map((_, index) => isoDate(grid.startOf(index)));
  const keys = labels.flatMap((label, index) => [label, String(index + 1)].map((key) => [key, index] as const));
  return { labels, indexOfKey: new Map(keys), grid, days: grid.days };
}
