import { LotwiseError } from "../../../base/errors.ts";
import { formatNumber } from "../../../base/numbers.ts";

export interface TableLimits {
  /** The most that the workbooks may unpack to. Default: 50 MB. */
  readonly unpackedBytes?: number;
  /** The most cells in all tables, empty ones included. Default: 5 million. */
  readonly tableCells?: number;
}

export const MOST_CELLS = 5_000_000;

/** A name takes the memory of several cells. However few cells are allowed, a problem's own names always fit. */
const CELLS_FOR_A_NAME = 5;
const ALWAYS_NAMED = 1000;

/** What the files of one reading may still take up. A small file can stand for a huge sheet. */
export class Allowance {
  private readonly limits: Required<TableLimits>;
  private readonly taken = { unpackedBytes: 0, tableCells: 0 };

  constructor({ unpackedBytes = 50_000_000, tableCells = MOST_CELLS }: TableLimits = {}) {
    this.limits = { unpackedBytes, tableCells };
  }

  take(limit: keyof TableLimits, size: number, file: string): void {
    this.taken[limit] += size;
    if (this.taken[limit] <= this.limits[limit]) return;
    const message = `The file is past the \`${limit}\` limit of ${formatNumber(this.limits[limit])}. Remove the sheets, rows and far-off cells that are not needed.`;
    throw new LotwiseError("too-large", [{ path: file, message }]);
  }

  /** `count` is of the ingredients, products and suppliers in all the tables. */
  holdNames(count: number): void {
    const most = Math.max(ALWAYS_NAMED, Math.floor(this.limits.tableCells / CELLS_FOR_A_NAME));
    if (count <= most) return;
    const message = `The tables name ${formatNumber(count)} ingredients, products and suppliers, and the \`tableCells\` limit allows ${formatNumber(most)}. Remove the rows that are not needed.`;
    throw new LotwiseError("too-large", [{ path: "", message }]);
  }
}
