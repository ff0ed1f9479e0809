// The cells that are shown with each table of a mapping.
import { columnIndex, columnLetter, packsCountedIn, type Sheet, textOf } from "@lotwise/shared/sheets";
import type { Inspection, TableReport } from "@lotwise/shared/tables";
import { isOfSheet, type TableEntry } from "./corrections.ts";

const ROWS_SHOWN = 3;
const MOST_STATUSES = 40;
const LONGEST_CELL = 60;
/** Of columns that have no menu, such as the weeks of a forecast. */
const MOST_UNLISTED = 6;

export interface ShownColumn {
  readonly letter: string;
  readonly header: string;
  readonly cells: readonly string[];
  /** The packs that its header counts, as "Full bags" does. */
  readonly packs?: string;
  /** The texts in a column of statuses. */
  readonly texts?: readonly string[];
}

export interface FirstRows {
  /** The header's row, counted from 1. */
  readonly row: number;
  readonly rows: number;
  readonly columns: readonly ShownColumn[];
  /** How many further columns there are. */
  readonly more: number;
  readonly conversions: readonly string[];
}

function firstRowsOf(entry: TableEntry, sheet: Sheet | undefined, report: TableReport | undefined): FirstRows {
  const all = sheet?.rows ?? [];
  const row = report?.row ?? 0;
  const body = all.slice(row).filter((cells) => cells.some((cell) => cell !== ""));
  const rows = body.slice(0, report?.rows || undefined);
  const [header = [], top] = [all[row - 1], rows.slice(0, ROWS_SHOWN)];
  const listed = new Map(entry.columns?.map((one) => [columnIndex(one.column ?? "A"), one]));
  const width = Math.max(header.length, ...top.map(({ length }) => length));
  const isBare = entry.periodsAcross || listed.size === 0;
  const unlisted = Array.from({ length: isBare ? width : 0 }, (_, index) => index).filter((one) => !listed.has(one));
  const indices = [...listed.keys(), ...unlisted.slice(0, MOST_UNLISTED)].sort((a, b) => a - b);
  const columns = indices.map((index) => ({
    letter: columnLetter(index),
    header: textOf(header[index]),
    cells: top.map((cells) => textOf(cells[index]).slice(0, LONGEST_CELL)),
    packs: packsCountedIn(textOf(header[index])),
    texts:
      listed.get(index)?.meaning === "status"
        ? [...new Set(rows.map((cells) => textOf(cells[index])))].filter(Boolean).slice(0, MOST_STATUSES)
        : undefined,
  }));
  const more = Math.max(0, unlisted.length - MOST_UNLISTED);
  return { row, rows: rows.length, columns, more, conversions: report?.conversions ?? [] };
}

/** One for each table of the mapping. */
export function firstRows({ mapping, tables }: Inspection, sheets: readonly Sheet[]): FirstRows[] {
  const waiting = new Set(tables.filter(({ role }) => role !== "settings"));
  return mapping.tables.map((entry) => {
    const hasItsHeaders = ({ columns }: TableReport) =>
      (entry.columns ?? []).every(({ header }) => !header || columns.some((one) => one.header === header));
    const own = [...waiting].filter((one) => isOfSheet(one, entry));
    const report = own.find(hasItsHeaders) ?? own[0];
    waiting.delete(report);
    const sheet = sheets.find(({ file, name }) => isOfSheet({ file, sheet: name }, entry));
    return firstRowsOf(entry, entry.role === "settings" && !entry.columns ? undefined : sheet, report);
  });
}
