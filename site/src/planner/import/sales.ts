// New sales extend each history by date.
import { dateAfter } from "@lotwise/shared/internals";
import type { Inspection } from "@lotwise/shared/tables";
import { counted, day, listed } from "../answer/format.ts";
import { type Cell, type Draft, isByPeriod, type Row } from "../document/draft.ts";
import { WITH_DEMAND } from "../document/history.ts";
import { calendarOf } from "../document/periods.ts";

const historyOf = (row: Row | undefined) => (isByPeriod(row?.cells.history) ? row.cells.history : undefined);
/** `ago` is 1 for the period before the plan's first. */
const usedAt = (history: readonly Cell[] | undefined, ago: number) => history?.[history.length - ago] ?? null;

/** A list of sales lines names only what was sold. A grid has a row or a column for each item that it speaks for. */
const isOfLines = ({ tables }: Inspection["mapping"]) =>
  tables.some(
    ({ role, periodsAcross, columns = [] }) =>
      role === "history" &&
      !periodsAcross &&
      columns.some(({ meaning }) => meaning === "period") &&
      columns.some(({ meaning }) => /^(ingredient|product|other code)/.test(meaning)),
  );

/** Both drafts start with the same period. The reader has left unknown each period that the files cover only in part. */
export function withSales(plan: Draft, read: Draft, mapping: Inspection["mapping"]) {
  const all = WITH_DEMAND.flatMap((table) => read.tables[table].map(historyOf).filter((one) => one !== undefined));
  const longest = all.reduce((most, { length }) => Math.max(most, length), 0);
  const covered = Array.from({ length: longest }, (_, n) => n + 1).filter((ago) =>
    all.some((history) => usedAt(history, ago) !== null),
  );
  const soldNothing = new Set(isOfLines(mapping) ? covered : []);
  const absent: unknown[] = [];
  const extended = (row: Row, given: readonly Cell[] | undefined): Row => {
    const old = historyOf(row);
    if (!given && !(old && soldNothing.size > 0)) return row;
    if (!given) absent.push(row.cells.name);
    const firstIn = (history: readonly Cell[] = []) => {
      const first = history.findIndex((use) => use !== null);
      return first < 0 ? 0 : history.length - first;
    };
    const [known, since] = [firstIn(old), firstIn(given)];
    const length = Math.max(old?.length ?? 0, given?.length ?? 0);
    const history = Array.from({ length }, (_, period) => {
      const ago = length - period;
      // Before its first sale of all, an item was not yet on offer.
      const isNone = soldNothing.has(ago) && ago > since && ago <= known;
      return usedAt(given, ago) ?? (isNone ? 0 : usedAt(old, ago));
    });
    return { id: row.id, cells: { ...row.cells, history } };
  };
  const tables = { ...plan.tables };
  for (const table of WITH_DEMAND) {
    const given = new Map(read.tables[table].map((row) => [row.cells.name, historyOf(row)]));
    tables[table] = tables[table].map((row) => extended(row, given.get(row.cells.name)));
  }
  const draft = { ...plan, tables };
  return { draft, changes: sentences(draft, covered, absent) };
}

function sentences(draft: Draft, covered: readonly number[], absent: readonly unknown[]): string[] {
  const calendar = calendarOf(draft);
  if (!calendar) return [];
  const { start, period } = calendar;
  const dayOf = (ago: number) => day(dateAfter(start, period, -ago));
  const histories = WITH_DEMAND.flatMap((table) => draft.tables[table].map(historyOf));
  const isKnown = (ago: number) => histories.some((history) => usedAt(history, ago) !== null);
  const earliest = covered.at(-1) ?? 0;
  const isGap = !isKnown(earliest + 1) && histories.some((history) => history?.slice(0, -earliest - 1).some(Boolean));
  return [
    covered.length > 0
      ? `Adds the sales of ${counted(covered.length, `whole ${period}`)}, from ${dayOf(earliest)}. They replace what the history has for those dates.`
      : `The sales cover no whole ${period}, so they add nothing to the history.`,
    ...(isGap
      ? [
          `The ${period} of ${dayOf(earliest + 1)} stays unknown, since no file covers all of it. Export the sales from that day on to fill it in.`,
        ]
      : []),
    ...(absent.length > 0 ? [`Not among these sales, so nothing was sold of ${listed(absent)}.`] : []),
  ];
}
