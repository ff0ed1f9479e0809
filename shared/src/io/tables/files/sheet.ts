import { LotwiseError } from "../../../base/errors.ts";
import { quote } from "../../../problem/validate.ts";

/** A workbook's number, with the currency, percent sign or unit that its format shows. */
export interface Formatted {
  readonly value: number;
  readonly sign: string;
}

/** Text is trimmed, and an empty cell is "". */
export type Cell = string | number | Formatted;

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
  readonly file: string;
  readonly name?: string;
  readonly rows: readonly (readonly Cell[])[];
  /** Of a CSV file. */
  readonly separator?: string;
  /** By "row,column": what a cell shows because it is merged with one above it. */
  readonly merged?: ReadonlyMap<string, Cell>;
}

/** Rows and columns count from 0. */
export interface Place {
  readonly sheet: Pick<Sheet, "file" | "name" | "separator">;
  readonly row?: number;
  readonly column?: number;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "object" ? String(cell.value) : String(cell ?? "");
}

export function isBlank(row: readonly Cell[] | undefined): boolean {
  return !row || row.every((cell) => cell === "");
}

/** A line of help, such as the template's. */
export function isComment(row: readonly unknown[]): boolean {
  return typeof row[0] === "string" && row[0].startsWith("# ") && row.every((cell, n) => n === 0 || cell === "");
}

/** The sheet's name, or the file's without its folder. */
export function nameOf({ file, name }: Place["sheet"]): string {
  return name ?? file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

/** What spreadsheets call a sheet that nobody has named. */
export const UNNAMED = /^(sheet|tabelle|feuil|hoja|blad|data|table|export)\W*\d*$/i;

/** The sheet's name, or the file's without its folder and its extension. */
export function stemOf(sheet: Place["sheet"]): string {
  return sheet.name ?? nameOf(sheet).replace(/\.\w{3,4}$/, "");
}

export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export const columnIndex = (letters: string) =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** The sheet with only its columns from `from` up to, but without, `to`. Cells keep their addresses. */
export function blockOf(sheet: Sheet, from: number, to: number): Sheet {
  return { ...sheet, rows: sheet.rows.map((cells) => cells.slice(0, to).fill("", 0, from)) };
}

/** The key in the option `columns` for a whole file or sheet. */
export const keyForTable = (sheet: Place["sheet"]) => `${nameOf(sheet)}:*`;

/** Such as `plan.xlsx, sheet "Prices", row 3, column F`. */
export function describePlace({ sheet, row, column }: Place): string {
  const parts = [sheet.file];
  if (sheet.name !== undefined) parts.push(`sheet ${quote(sheet.name)}`);
  if (row !== undefined) parts.push(`row ${row + 1}`);
  if (column !== undefined) parts.push(`column ${columnLetter(column)}`);
  return parts.join(", ");
}

export function unreadable(place: Place, message: string): never {
  throw new LotwiseError("unreadable", [{ path: describePlace(place), message }]);
}
