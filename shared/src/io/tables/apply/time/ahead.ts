// The periods of a plan that starts from a history, and how a forecast's own dates stand to today.
import { filled } from "../../../../base/numbers.ts";
import { LONGEST_HORIZON } from "../../../../problem/schemas/problem.ts";
import { quote } from "../../../../problem/validate.ts";
import { isoDate } from "../../cells/periods.ts";
import { keyForTable } from "../../files/sheet.ts";
import { groupBy } from "../../groups.ts";
import { flagFor, type Notes } from "../../notes.ts";
import type { Fact, When } from "../facts/facts.ts";
import type { Table } from "../table.ts";
import { type Dated, datedIn } from "./dated.ts";
import type { DateOrder } from "./dates.ts";
import { extentOf } from "./gather.ts";
import type { Past } from "./past.ts";
import type { Periods } from "./periods.ts";

/** The tables of demand that go by date. */
export function forecastsIn(demand: readonly Fact[], order: DateOrder): Map<Table, Dated> {
  const forecasts = new Map<Table, Dated>();
  for (const [table, facts] of groupBy(demand, ({ line }) => line.table)) {
    const dated = datedIn(facts, order);
    if ("grain" in dated) forecasts.set(table, dated);
  }
  return forecasts;
}

/** Only a warning, so that a forecast gives the same plan whenever it is read. */
export function warnOfPastForecasts(forecasts: ReadonlyMap<Table, Dated>, today: number, notes: Notes): void {
  for (const [{ sheet, headerRow, isHistory }, { stretches }] of forecasts) {
    if (isHistory || [...stretches.values()].some(({ to }) => to > today)) continue;
    notes.warn(
      { sheet, row: headerRow },
      `The dates of this forecast have passed. If it is what was sold or used, call the file or sheet "Sales history", or give ${flagFor("column", `${keyForTable(sheet)}=history`)}.`,
    );
  }
}

export const numberOf = ({ text, date }: When) =>
  date === undefined && /^\d{1,3}$|^1000$/.test(text) ? Number(text) : 0;

/** How many periods the forecasts reach over. Reports one whose periods are not the plan's. */
export function reachOf(forecasts: ReadonlyMap<Table, Dated>, { grid, period }: Past, notes: Notes): number {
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
