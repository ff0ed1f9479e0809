// Tables with columns that their files do not have: what holds for every row, and what an order says of its lines.
import type { Hold } from "../files/allowance.ts";
import { type Cell, type Sheet, textOf } from "../files/sheet.ts";
import { fold } from "./located.ts";

interface Part {
  readonly sheet: Sheet;
  readonly headerRow: number | undefined;
  readonly rows: readonly number[];
}

export const widthOf = ({ sheet, headerRow = -1, rows }: Part) =>
  rows.reduce((most, row) => Math.max(most, sheet.rows[row].length), sheet.rows[headerRow]?.length ?? 0);

/** A copy of the sheet, with further cells to the right of the table's rows. */
export function widened(
  table: Part,
  titles: readonly Cell[],
  cellsFor: (row: number) => readonly Cell[],
  hold: Hold,
): Sheet {
  const width = widthOf(table);
  hold("copiedRow", table.rows.length);
  hold("cell", table.rows.length * (width + titles.length));
  const rows = [...table.sheet.rows];
  const add = (row: number, cells: readonly Cell[]) => {
    rows[row] = rows[row].concat(new Array<Cell>(width - rows[row].length).fill(""), cells);
  };
  if (table.headerRow !== undefined) add(table.headerRow, titles);
  for (const row of table.rows) add(row, cellsFor(row));
  return { ...table.sheet, rows };
}

/** Gives the row of `orders` that has this number under its column `key`. */
export function orderFinder(
  { sheet, rows }: Part,
  key: number,
): (number: Cell | undefined) => readonly Cell[] | undefined {
  const byNumber = new Map(rows.map((row) => [fold(textOf(sheet.rows[row][key])), sheet.rows[row]]));
  return (number) => byNumber.get(fold(textOf(number)));
}
