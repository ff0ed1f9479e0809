// A mapping's entries, each with the place where it stands in these files. This is all that `apply` is given.
import { isAmount } from "../cells/amounts.ts";
import { readUnits, type Units } from "../cells/units.ts";
import { type Cell, type Sheet, textOf } from "../files/sheet.ts";
import type { ColumnEntry, LabelEntry, TableEntry, TextEntry } from "./schema.ts";

export interface LocatedColumn {
  entry: ColumnEntry;
  readonly index: number;
  readonly title: string;
}

export interface LocatedTable {
  /** Its `columns`, `settings` and `text` are not kept up to date: those below and those of its sheet are. */
  readonly entry: TableEntry;
  readonly sheet: Sheet;
  readonly headerRow: number | undefined;
  readonly rows: readonly number[];
  readonly columns: LocatedColumn[];
  /** The columns that `periodsAcross` stands for. */
  readonly periods: readonly Omit<LocatedColumn, "entry">[];
  /** What the mapping lists, and the table no longer has. */
  gone: readonly ColumnEntry[];
  /** The indices of the columns that the mapping does not list. */
  readonly added?: readonly number[];
  readonly outcome: Outcome;
}

/** What `apply` made of a table. */
export interface Outcome {
  /** By index: what each column was used as. */
  readonly used: Map<number, string>;
  /** By row: why it does not count. */
  readonly leftOut: Map<number, string>;
  /** The rows that turned out to hold only a text. */
  readonly texts: number[];
  readonly conversions: Set<string>;
  /** Whether it said anything about the problem. */
  isUseful: boolean;
}

export const noOutcome = (): Outcome => ({
  ...{ used: new Map(), leftOut: new Map(), texts: [], conversions: new Set() },
  isUseful: false,
});

/** A row of a name and a value, such as "Ordering cost, 500". */
export interface Pair {
  readonly label: string;
  readonly value: Cell;
  /** Those of a cell after the value. */
  readonly units: Units;
  readonly row: number;
  /** The value's. */
  readonly column: number;
}

export interface LocatedSheet {
  readonly sheet: Sheet;
  /** There is at least one. It stands for the sheet, if that has only settings or is left out. */
  readonly tables: LocatedTable[];
  readonly settings: (Pair & { entry: LabelEntry })[];
  readonly text: { readonly row: number; entry: TextEntry }[];
  /** Its `used` goes by row. */
  readonly ofSettings: Outcome;
}

export function filledIn(cells: readonly Cell[]): { cell: Cell; column: number }[] {
  const filled = cells.flatMap((cell, column) => (cell === "" ? [] : [{ cell, column }]));
  const [, name, rest] = (filled.length === 1 && /^([^:]{2,60}): *(\S.*)$/.exec(textOf(filled[0].cell))) || [];
  return rest ? [name, rest].map((cell) => ({ cell, column: filled[0].column })) : filled;
}

/** Undefined for a row of any other shape. `mayBeReversed`: the value may stand before its name. */
export function pairIn(cells: readonly Cell[], row: number, mayBeReversed: boolean): Pair | undefined {
  const filled = filledIn(cells);
  if (filled.length < 2 || filled.slice(2).some(({ cell }) => isAmount(cell))) return undefined;
  const isReversed = mayBeReversed && isAmount(filled[0].cell) && !isAmount(filled[1].cell);
  const [{ cell: label }, { cell: value, column }] = isReversed ? [filled[1], filled[0]] : filled;
  const after = readUnits(textOf(filled[2]?.cell));
  return typeof label === "string" ? { label, value, units: after.known ? after.units : {}, row, column } : undefined;
}

export const rowText = (cells: readonly Cell[]) =>
  cells
    .filter((cell) => cell !== "")
    .map(textOf)
    .join(", ");

/** A line that is only drawn, such as the one under a header in Markdown. */
export const isRule = (cells: readonly Cell[]) =>
  cells.every((cell) => typeof cell === "string" && /^[-:= ]*$/.test(cell));

/** Case and spacing do not count. */
export const fold = (text: string) => text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();

export function emptyTable(sheet: Sheet, entry: TableEntry): LocatedTable {
  return { entry, sheet, headerRow: undefined, rows: [], columns: [], periods: [], gone: [], outcome: noOutcome() };
}
