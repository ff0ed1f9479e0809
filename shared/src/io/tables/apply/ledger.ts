// Puts every cell that is not empty in one place: used for this, or left out for that reason.
import { columnLetter, isComment } from "../files/sheet.ts";
import { withoutUndefined } from "../groups.ts";
import { isRule, type LocatedSheet, type LocatedTable } from "../mapping/located.ts";
import type { LedgerEntry } from "../schemas.ts";

const MOST_ROWS_NAMED = 10;
const UNKNOWN = "It is not known.";

type Fate = Pick<LedgerEntry, "use" | "reason">;

export function ledgerOf(located: LocatedSheet): LedgerEntry[] {
  const { sheet, tables, settings, text } = located;
  const where = { file: sheet.file, sheet: sheet.name };
  const byRow = new Map<number, Fate>();
  const tableAt: (LocatedTable | undefined)[] = [];
  for (const table of tables) {
    for (const row of table.rows) tableAt[row] = table;
    for (const [row, reason] of table.outcome.leftOut) byRow.set(row, { reason });
  }
  for (const { row, entry } of [...settings, ...text])
    byRow.set(
      row,
      entry.meaning === "unknown"
        ? { reason: UNKNOWN }
        : entry.meaning === "ignore"
          ? { reason: entry.reason ?? IGNORED }
          : { use: entry.meaning },
    );
  const isUnused = tables.every(({ entry }) => entry.role === "unused");
  const rows = new Map<string, LedgerEntry & { rows: number[] }>();
  const counts = new Map(tables.map((table) => [table, [] as number[]]));
  for (const [row, cells] of sheet.rows.entries()) {
    const table = tableAt[row];
    const own = table && !byRow.has(row) && !isUnused ? counts.get(table) : undefined;
    let filled = 0;
    for (let index = 0; index < cells.length; index++) {
      if (cells[index] === "") continue;
      filled++;
      if (own) own[index] = (own[index] ?? 0) + 1;
    }
    if (own || filled === 0) continue;
    const fate = isUnused
      ? { reason: tables[0].entry.reason ?? IGNORED }
      : (byRow.get(row) ??
        (isComment(cells) || isRule(cells) ? { reason: "It is a comment or a line." } : { use: "header" }));
    const key = JSON.stringify(fate);
    const entry = rows.get(key) ?? { ...where, rows: [], cells: 0, ...fate };
    rows.set(key, entry);
    entry.cells += filled;
    if (entry.rows.length < MOST_ROWS_NAMED) entry.rows.push(row + 1);
  }
  const columns = [...counts].flatMap(([table, own]) => {
    const entries = new Map(table.columns.map(({ index, entry }) => [index, entry]));
    return own.flatMap((cells, index) => {
      const [entry, use] = [entries.get(index), table.outcome.used.get(index)];
      const reason =
        table.entry.role === "unused" ? table.entry.reason : entry?.meaning === "ignore" ? entry.reason : UNKNOWN;
      return {
        ...where,
        column: columnLetter(index),
        header: entry?.header,
        cells,
        ...(use ? { use } : { reason: reason ?? IGNORED }),
      };
    });
  });
  return [...columns, ...rows.values()].map(withoutUndefined);
}

const IGNORED = "It was said to be left out.";
