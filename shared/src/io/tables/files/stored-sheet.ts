// A sheet as a workbook stores it, whether xlsx or ods.
import type { CellValue, MergeRange } from "hucre/xlsx";
import { asShown } from "./number-format.ts";
import type { Cell } from "./sheet.ts";

export interface StoredSheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: Cell[][];
  readonly merges: readonly MergeRange[];
}

export function toCell(value: CellValue, formula: string | undefined, format: string | undefined): Cell {
  // A formula that was never worked out must not pass for an empty cell.
  if (formula !== undefined && value === null) return `=${formula}`;
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? "#DATE"
      : value
          .toISOString()
          .replace(/T00:00:00\.000Z|:\d\d\.\d+Z/, "")
          .replace("T", " ");
  if (typeof value !== "number") return String(value ?? "").trim();
  // A spreadsheet shows 15 digits, and what its sums leave beyond them is noise.
  return asShown(formula === undefined ? value : Number(value.toPrecision(15)), format);
}
