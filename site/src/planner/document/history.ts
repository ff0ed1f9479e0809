// Past use. It is kept as it was, and a period that the buyer calls one-off is passed on as unknown.
import { dateAfter } from "@lotwise/shared/internals";
import type { Command } from "./commands.ts";
import { type Cell, type Draft, isByPeriod, type Row, type Table } from "./draft.ts";
import { calendarOf } from "./periods.ts";

export const WITH_DEMAND = ["settings", "products", "ingredients"] as const;

export interface Past {
  /** The period's first day. */
  readonly date: string;
  readonly use: number | null;
  readonly isOneOff: boolean;
}

const listIn = (row: Row, field: string): readonly Cell[] => {
  const value = row.cells[field];
  return isByPeriod(value) ? value : [];
};

export const hasHistory = ({ tables }: Draft) =>
  WITH_DEMAND.some((table) => tables[table].some(({ cells }) => "history" in cells));

/** Oldest first. */
export function pastOf(draft: Draft, row: Row): Past[] {
  const calendar = calendarOf(draft);
  const [history, oneOff] = [listIn(row, "history"), listIn(row, "oneOff")];
  if (!calendar) return [];
  return history.map((use, period) => {
    const date = dateAfter(calendar.start, calendar.period, period - history.length);
    return { date, use: typeof use === "number" ? use : null, isOneOff: oneOff.includes(date) };
  });
}

/** What the forecast goes by. */
export function usualHistory(draft: Draft, row: Row): readonly Cell[] {
  if (listIn(row, "oneOff").length === 0 || !calendarOf(draft)) return listIn(row, "history");
  return pastOf(draft, row).map(({ use, isOneOff }) => (isOneOff ? null : use));
}

export function markOneOff(table: Table, row: Row, date: string, isOneOff: boolean): Command {
  const others = listIn(row, "oneOff").filter((one) => one !== date);
  return { do: "set", entries: [[{ table, id: row.id, field: "oneOff" }, isOneOff ? [...others, date] : others]] };
}

/** For a calendar that has moved on by `passed` periods, of which nothing is known yet. If it has moved back, they are cut off. */
export function withHistoriesMoved(draft: Draft, passed: number): Draft {
  const moved = (row: Row): Row => {
    const history = listIn(row, "history");
    const longer = Array.from({ length: Math.max(0, history.length + passed) }, (_, period) => history[period] ?? null);
    return "history" in row.cells ? { id: row.id, cells: { ...row.cells, history: longer } } : row;
  };
  const tables = WITH_DEMAND.map((table) => [table, draft.tables[table].map(moved)]);
  return passed === 0 ? draft : { ...draft, tables: { ...draft.tables, ...Object.fromEntries(tables) } };
}
