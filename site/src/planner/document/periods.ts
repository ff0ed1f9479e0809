// The document's periods: their dates, and moving all that goes by period.
import { dateAfter, isDate } from "@lotwise/shared/internals";
import { type Cell, type Draft, isByPeriod, OF_THE_PAST, settingsOf, TABLES, type Value } from "./draft.ts";
import { columnOf } from "./fields.ts";

export function calendarOf(draft: Draft) {
  const { "calendar.start": start, "calendar.period": period } = settingsOf(draft);
  const isLength = period === "day" || period === "week" || period === "month";
  return isLength && typeof start === "string" && isDate(start) ? ({ start, period } as const) : undefined;
}

export const periodWordOf = (draft: Draft) => calendarOf(draft)?.period ?? "period";

const MILLISECONDS_IN_A_DAY = 86_400_000;

/** The period that holds a date, which may be before the first or after the last. */
export function periodOfDate({ start, period }: NonNullable<ReturnType<typeof calendarOf>>, date: string): number {
  const [from, to] = [new Date(start), new Date(date)];
  if (period === "month")
    return 12 * (to.getUTCFullYear() - from.getUTCFullYear()) + to.getUTCMonth() - from.getUTCMonth();
  return Math.floor((to.getTime() - from.getTime()) / MILLISECONDS_IN_A_DAY / (period === "week" ? 7 : 1));
}

/** Of the first period, from the day of the stock. */
export function shareLeft(draft: Draft): number {
  const [calendar, today] = [calendarOf(draft), settingsOf(draft)["calendar.today"]];
  if (!calendar || typeof today !== "string" || !isDate(today)) return 1;
  const [start, end] = [calendar.start, dateAfter(calendar.start, calendar.period, 1)].map(Date.parse);
  return (end - Date.parse(today)) / (end - start);
}

export function dayOnTheClock(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}

/** When an open order counts. One that is overdue counts at once. Undefined if `due` is neither a date nor a period's number. */
export function periodDue(draft: Draft, due: Value | undefined): number | undefined {
  const calendar = calendarOf(draft);
  if (calendar && typeof due === "string" && isDate(due)) return Math.max(0, periodOfDate(calendar, due));
  return /^\d+$/.test(String(due)) ? Math.max(0, Number(due) - 1) : undefined;
}

/** As a result has them. */
export function periodsOf(draft: Draft): { periods: string[]; dates?: string[] } {
  const calendar = calendarOf(draft);
  const labels = settingsOf(draft).periods;
  const all = Array.from({ length: draft.periods }, (_, period) => period);
  const dates = calendar && all.map((period) => dateAfter(calendar.start, calendar.period, period));
  return { dates, periods: all.map((n) => String((isByPeriod(labels) ? labels[n] : null) ?? dates?.[n] ?? n + 1)) };
}

/**
 * Each new period takes the cells of the old one at `from`. Outside the old periods, prices and limits are those of the
 * nearest one, labels count on, and there is no demand and nothing on order.
 */
export function movePeriods(draft: Draft, from: readonly number[]): Draft {
  const calendar = calendarOf(draft);
  const outside = (field: string, isSeries: boolean, cells: readonly Cell[], old: number): Cell => {
    if (isSeries) return cells[old < 0 ? 0 : cells.length - 1];
    if (field !== "periods") return null;
    const [, stem, digits] = /^(\D*)(\d+)$/.exec(String(cells.at(-1))) ?? [];
    if (digits !== undefined) return stem + (Number(digits) + old - cells.length + 1);
    return calendar ? dateAfter(calendar.start, calendar.period, old) : String(old + 1);
  };
  const tables = TABLES.map((table) => [
    table,
    draft.tables[table].map(({ id, cells }) => {
      const moved = Object.entries(cells).map(([field, value]) => {
        if (!isByPeriod(value) || OF_THE_PAST.includes(field)) return [field, value];
        const isSeries = columnOf(table, field)?.shape === "series";
        return [field, from.map((old) => (old in value ? value[old] : outside(field, isSeries, value, old)))];
      });
      return { id, cells: Object.fromEntries(moved) };
    }),
  ]);
  return { ...draft, periods: from.length, tables: Object.fromEntries(tables) };
}

export function withPeriodCount(draft: Draft, count: number): Draft {
  return movePeriods(
    draft,
    Array.from({ length: count }, (_, period) => period),
  );
}
