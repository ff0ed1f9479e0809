// The tables of history, dated, and the calendar that they and today give the plan.
import type { PeriodLength } from "../../../../base/dates.ts";
import { quote } from "../../../../problem/validate.ts";
import { type Grid, gridFrom, isMonth } from "../../cells/grid.ts";
import { dayOnTheClock, firstOf, isoDate, MONTH, monthOf, weekStart } from "../../cells/periods.ts";
import { keyForTable } from "../../files/sheet.ts";
import { groupBy } from "../../groups.ts";
import { meaning, type Notes } from "../../notes.ts";
import { type Fact, ownWhen } from "../facts/facts.ts";
import type { Table } from "../table.ts";
import { type Dated, datedIn, dateOf, type Undated } from "./dated.ts";
import type { DateOrder } from "./dates.ts";

export const DAYS_IN: Readonly<Record<PeriodLength, number>> = { day: 1, week: 7, month: MONTH };

export interface Past {
  /** Its period 0 is the plan's first. */
  readonly grid: Grid;
  readonly period: PeriodLength;
  /** Those whose dates could be read. */
  readonly tables: ReadonlyMap<Table, Dated>;
  readonly today: number;
  /** Today has moved the plan from the first day that the tables state. */
  readonly isMoved: boolean;
}

/** What is known of the calendar before any history is read. */
export interface Stated {
  readonly days?: number;
  readonly start?: number;
  readonly today?: number;
}

export function pastOf(history: readonly Fact[], order: DateOrder, stated: Stated, notes: Notes): Past {
  const byTable = groupBy(history, ({ line }) => line.table);
  const tables = datedTables(byTable, order, notes);
  const all = [...tables.values()];
  const period = periodOf(stated.days, notes) ?? (all.some(({ grain }) => grain === "month") ? "month" : "week");
  const [weekly] = all.find(({ grain }) => grain === "week")?.stretches.values() ?? [];
  const today = stated.today ?? stated.start ?? dayOnTheClock();
  const anchor = period === "month" ? firstOf(monthOf(today)) : (stated.start ?? weekly?.from ?? weekStart(today));
  const anchored = gridFrom(anchor, DAYS_IN[period]);
  const grid = gridFrom(anchored.startOf(anchored.indexOf(today)), DAYS_IN[period]);
  // A stated calendar does not say which day of its first period it is.
  const lastDay = stated.today === undefined && stated.start !== undefined ? grid.startOf(1) - 1 : today;
  for (const [table, { grain, stretches }] of tables) {
    if (DAYS_IN[grain] > grid.days) {
      notes.fault(
        { sheet: table.sheet, row: table.headerRow },
        `This history is by ${grain}, so it cannot give a plan by ${period}. Give it by ${period}, or set \`periodDays\` (--period-days) to ${Math.round(DAYS_IN[grain])}.`,
      );
      tables.delete(table);
    }
    const late = byTable
      .get(table)
      ?.find(
        (one) => one.when && (stretches.get(dateOf(one.when))?.from ?? 0) > lastDay && typeof one.value === "object",
      );
    if (!late?.when) continue;
    const when = ownWhen(late, late.when);
    const key = keyForTable(table.sheet);
    const now = lastDay === today ? `today, ${isoDate(today)}` : `the plan's first ${period}, from ${isoDate(today)}`;
    notes.ask(when.place, {
      key: `table:${key}`,
      message: `${quote(when.text)} is after ${now}, but a history is of the past. Correct the date, move it to a table of its own headed "Forecast", or set \`today\` (--today).`,
      choices: [meaning("The whole table is a forecast", key, "demand")],
    });
  }
  return { grid, period, tables, today, isMoved: stated.start !== undefined && grid.indexOf(stated.start) !== 0 };
}

/** Reports those whose dates cannot be read, and leaves them out. */
function datedTables(byTable: ReadonlyMap<Table, Fact[]>, order: DateOrder, notes: Notes): Map<Table, Dated> {
  const tables = new Map<Table, Dated>();
  for (const [table, facts] of byTable) {
    const undated = facts.find(({ when }) => !when);
    const dated = undated ? undefined : datedIn(facts, order);
    if (!dated) notes.fault(undated?.place, 'This history has no date. Add a "Date" column, or put the dates across.');
    else if ("flaw" in dated) report(dated, order, notes);
    else if (dated.isAcross && dated.oddStep)
      notes.fault(
        { sheet: table.sheet, row: table.headerRow },
        `These dates are ${dated.oddStep} days apart. Give a history by day, by week or by month.`,
      );
    else tables.set(table, dated);
  }
  return tables;
}

function periodOf(days: number | undefined, notes: Notes): PeriodLength | undefined {
  if (days === undefined) return undefined;
  if (days === 1 || days === 7 || isMonth(days)) return days === 1 ? "day" : days === 7 ? "week" : "month";
  return notes.fault(
    undefined,
    `A history is planned in days, weeks or months, but a period is given as ${days} days. Set \`periodDays\` (--period-days) to 1, 7 or 30.`,
  );
}

function report({ flaw, when }: Undated, order: DateOrder, notes: Notes): void {
  if (flaw === "two ways") order.ask(when);
  else
    notes.fault(
      when.place,
      flaw === "no date"
        ? `${quote(when.text)} is not a date, and a history needs one with its year. Write it like 2026-03-02, 2026-W10 or 2026-03.`
        : `${quote(when.text)} does not fit this history. Give only days, only weeks or only months, and no totals among them.`,
    );
}
