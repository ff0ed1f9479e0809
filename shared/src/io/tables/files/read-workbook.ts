import { LotwiseError } from "../../../base/errors.ts";
import type { Notes } from "../notes.ts";
import type { Allowance } from "./allowance.ts";
import { type Cell, type Sheet, unreadable } from "./sheet.ts";
import { type StoredSheet, toCell } from "./stored-sheet.ts";
import { isOds, unpackOds } from "./unpack-ods.ts";
import { readXlsx } from "./xlsx.ts";

async function readOds(bytes: Uint8Array, file: string, allowance: Allowance): Promise<StoredSheet[]> {
  const { zip, hidden } = unpackOds(bytes, file, allowance);
  const { sheets } = await (await import("./ods.ts")).readOds(zip, { readStyles: true });
  return sheets.map(({ name, rows, cells, merges = [] }, n) => ({
    ...{ name, merges, isHidden: hidden.has(n) },
    rows: rows.map((values, row) =>
      values.map((value, column) => {
        const cell = cells?.get(`${row},${column}`);
        return toCell(value, cell?.formula, cell?.style?.numFmt);
      }),
    ),
  }));
}

async function storedIn(bytes: Uint8Array, file: string, allowance: Allowance): Promise<StoredSheet[]> {
  try {
    return await (isOds(bytes) ? readOds : readXlsx)(bytes, file, allowance);
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    return unreadable({ sheet: { file } }, "This is not an xlsx workbook, or it is damaged. Save it as xlsx or CSV.");
  }
}

export async function readWorkbook(
  file: string,
  bytes: Uint8Array,
  allowance: Allowance,
  notes: Notes,
): Promise<Sheet[]> {
  return (await storedIn(bytes, file, allowance)).flatMap((sheet) => {
    const { name, rows, isHidden } = sheet;
    if (isHidden) {
      notes.warn({ sheet: { file, name } }, "Hidden sheets are left out.");
      return [];
    }
    return [{ file, name, rows, merged: mergedDown(sheet, file, allowance) }];
  });
}

function mergedDown({ rows, merges }: StoredSheet, file: string, allowance: Allowance) {
  const merged = new Map<string, Cell>();
  for (const { startRow, endRow, startCol } of merges) {
    const cell = rows[startRow]?.[startCol] ?? "";
    const last = Math.min(endRow, rows.length - 1);
    if (cell === "" || last <= startRow) continue;
    allowance.take("tableCells", last - startRow, file);
    allowance.hold("detail", last - startRow, file);
    for (let row = startRow + 1; row <= last; row++) merged.set(`${row},${startCol}`, cell);
  }
  return merged.size > 0 ? merged : undefined;
}
