// Puts every cell that is not empty in one place: used for this, or left out for that reason.
import { type Cell, columnLetter, isComment, type Sheet } from "../files/sheet.ts";
import { withoutUndefined } from "../groups.ts";
import { isRule, type LocatedSheet, type LocatedTable } from "../mapping/located.ts";
import type { LedgerEntry } from "../schemas.ts";

const MOST_ROWS_NAMED = 10;
const UNKNOWN = "It is not known.";
const IGNORED = "It was said to be left out.";

type Fate = Pick<LedgerEntry, "use" | "reason">;

export function ledgerOf(located: LocatedSheet): LedgerEntry[] {
  const { sheet, tables } = located;
  const byRow = fatesOfRows(located);
  const tableAt: (LocatedTable | undefined)[] = [];
  for (const table of tables) for (const row of table.rows) tableAt[row] = table;
  const isUnused = tables.every(({ entry }) => entry.role === "unused");
  const fateOf = (row: number, cells: readonly Cell[]): Fate => {
    if (isUnused) return { reason: tables[0].entry.reason ?? IGNORED };
    return (
      byRow.get(row) ??
      (isComment(cells) || isRule(cells) ? { reason: "It is a comment or a line." } : { use: "header" })
    );
  };
  const rows = new Map<string, LedgerEntry & { rows: number[] }>();
  const counts = new Map(tables.map((table) => [table, [] as number[]]));
  for (const [row, cells] of sheet.rows.entries()) {
    const table = tableAt[row];
    const own = table && !byRow.has(row) && !isUnused ? counts.get(table) : undefined;
    const filled = countFilled(cells, own);
    if (own || filled === 0) continue;
    const fate = fateOf(row, cells);
    const key = JSON.stringify(fate);
    const entry = rows.get(key) ?? { file: sheet.file, sheet: sheet.name, rows: [], cells: 0, ...fate };
    rows.set(key, entry);
    entry.cells += filled;
    if (entry.rows.length < MOST_ROWS_NAMED) entry.rows.push(row + 1);
  }
  const columns = [...counts].flatMap(([table, own]) => columnEntries(sheet, table, own));
  return [...columns, ...rows.values()].map(withoutUndefined);
}

/** The rows that go as a whole: settings, texts, and those that a table left out. */
function fatesOfRows({ tables, settings, text }: LocatedSheet): Map<number, Fate> {
  const byRow = new Map<number, Fate>();
  for (const { outcome } of tables) for (const [row, reason] of outcome.leftOut) byRow.set(row, { reason });
  for (const { row, entry } of [...settings, ...text]) {
    if (entry.meaning === "unknown") byRow.set(row, { reason: UNKNOWN });
    else if (entry.meaning === "ignore") byRow.set(row, { reason: entry.reason ?? IGNORED });
    else byRow.set(row, { use: entry.meaning });
  }
  return byRow;
}

/** Gives the number of cells that are not empty, and adds each to its column's count. */
function countFilled(cells: readonly Cell[], byColumn: number[] | undefined): number {
  let filled = 0;
  for (let index = 0; index < cells.length; index++) {
    if (cells[index] === "") continue;
    filled++;
    if (byColumn) byColumn[index] = (byColumn[index] ?? 0) + 1;
  }
  return filled;
}

function columnEntries(sheet: Sheet, table: LocatedTable, counts: readonly number[]): LedgerEntry[] {
  const entries = new Map(table.columns.map(({ index, entry }) => [index, entry]));
  return counts.flatMap((cells, index) => {
    const [entry, use] = [entries.get(index), table.outcome.used.get(index)];
    const reason =
      table.entry.role === "unused" ? table.entry.reason : entry?.meaning === "ignore" ? entry.reason : UNKNOWN;
    return {
      file: sheet.file,
      sheet: sheet.name,
      column: columnLetter(index),
      header: entry?.header,
      cells,
      ...(use ? { use } : { reason: reason ?? IGNORED }),
    };
  });
}
