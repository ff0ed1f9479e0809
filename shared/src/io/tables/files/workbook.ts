import { type CellValue, readXlsx, type Sheet as Worksheet, writeXlsx } from "hucre/xlsx";
import type { Notes } from "../notes.ts";
import type { Allowance } from "./allowance.ts";
import type { Rows } from "./csv.ts";
import { asShown } from "./number-format.ts";
import { type Cell, isComment, type Sheet, unreadable } from "./sheet.ts";
import { unpack } from "./unpack.ts";
import { isOds, unpackOds } from "./unpack-ods.ts";

const damaged = (file: string) => () =>
  unreadable({ sheet: { file } }, "This is not an xlsx workbook, or it is damaged. Save it as xlsx or CSV.");

async function openXlsx(bytes: Uint8Array, file: string, allowance: Allowance) {
  const { zip, hasFormats, isStale } = unpack(bytes, file, allowance);
  return { workbook: await readXlsx(zip, { readStyles: hasFormats }).catch(damaged(file)), isStale };
}

async function openOds(bytes: Uint8Array, file: string, allowance: Allowance) {
  const { zip, hidden } = unpackOds(bytes, file, allowance);
  const { sheets } = await (await import("./ods.ts")).readOds(zip, { readStyles: true }).catch(damaged(file));
  return { workbook: { sheets: sheets.map((sheet, n) => ({ ...sheet, hidden: hidden.has(n) })) }, isStale: false };
}

export async function readWorkbook(
  file: string,
  bytes: Uint8Array,
  allowance: Allowance,
  notes: Notes,
): Promise<Sheet[]> {
  const { workbook, isStale } = await (isOds(bytes) ? openOds : openXlsx)(bytes, file, allowance);
  // Programs that write formulas store 0 for each, and leave the sums to the spreadsheet.
  const isUncalculated =
    isStale &&
    workbook.sheets.every(({ cells }) =>
      [...(cells?.values() ?? [])].every((one) => one.formula === undefined || !one.value),
    );
  return workbook.sheets.flatMap((sheet) => {
    const { name, hidden, veryHidden } = sheet;
    if (hidden || veryHidden) {
      notes.warn({ sheet: { file, name } }, "Hidden sheets are left out.");
      return [];
    }
    const rows = sheet.rows.map((cells, row) =>
      cells.map((value, column) => toCell(value, sheet, `${row},${column}`, isUncalculated)),
    );
    return [
      { file, name, rows, merged: mergedDown(sheet, rows, (cells) => allowance.take("tableCells", cells, file)) },
    ];
  });
}

function mergedDown({ merges = [] }: Worksheet, rows: readonly Cell[][], take: (cells: number) => void) {
  const merged = new Map<string, Cell>();
  for (const { startRow, endRow, startCol } of merges) {
    const cell = rows[startRow]?.[startCol] ?? "";
    const last = Math.min(endRow, rows.length - 1);
    if (cell === "" || last <= startRow) continue;
    take(last - startRow);
    for (let row = startRow + 1; row <= last; row++) merged.set(`${row},${startCol}`, cell);
  }
  return merged.size > 0 ? merged : undefined;
}

function toCell(value: CellValue, { cells }: Worksheet, key: string, isUncalculated: boolean): Cell {
  const cell = cells?.get(key);
  // A formula that was never worked out must not pass for an empty cell, or for 0.
  if (cell?.formula !== undefined && (value === null || isUncalculated)) return `=${cell.formula}`;
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? "#DATE"
      : value
          .toISOString()
          .replace(/T00:00:00\.000Z|:\d\d\.\d+Z/, "")
          .replace("T", " ");
  if (typeof value !== "number") return String(value ?? "").trim();
  // A spreadsheet shows 15 digits, and what its sums leave beyond them is noise.
  return asShown(cell?.formula === undefined ? value : Number(value.toPrecision(15)), cell?.style?.numFmt);
}

const WIDEST = 70;

/** Text is stored as text, so a name that starts with "=" is never a formula. */
export function writeWorkbook(tables: Readonly<Record<string, Rows>>): Promise<Uint8Array> {
  const sheets = Object.entries(tables).map(([name, all]) => {
    const header = isComment(all[0]) ? 1 : 0;
    const rows = all.slice(header);
    return {
      name,
      rows: all.map((row) => [...row]),
      columns: rows[0].map((_, column) => ({
        width: Math.min(WIDEST, 3 + rows.reduce((most, row) => Math.max(most, String(row[column] ?? "").length), 6)),
      })),
      cells: new Map(
        rows[0].map((value, column) => [`${header},${column}`, { value, style: { font: { bold: true } } }]),
      ),
      freezePane: { rows: header + 1 },
    };
  });
  return writeXlsx({ sheets });
}
