import { LotwiseError } from "../../../base/errors.ts";
import { formatNumber } from "../../../base/numbers.ts";

export interface TableLimits {
  /** The most that the workbooks may unpack to. Default: 50 MB. */
  readonly unpackedBytes?: number;
  /**
   * The most cells in all tables, empty ones included. Default: 5 million. A lower limit also bounds the memory that
   * reading takes, to about 60 bytes for each cell allowed, or 60 MB if that is more.
   */
  readonly tableCells?: number;
}

export const MOST_CELLS = 5_000_000;

/** A name takes the memory of several cells. However few cells are allowed, a problem's own names always fit. */
const CELLS_FOR_A_NAME = 5;
const ALWAYS_NAMED = 1000;

/**
 * The bytes that each takes until the problem is put together, as measured in Node. A million cells of sales lines
 * take less than a hundred thousand that each name something new, so cells alone cannot bound the memory.
 */
const BYTES = {
  cell: 8,
  /** What a cell that is not in the file takes beyond that. */
  impliedCell: 20,
  character: 1,
  /** Such a text may be split into its words. */
  characterOfALongText: 30,
  /** One that no cell shortly before had. */
  text: 24,
  /** With its line. */
  row: 150,
  /** What a row takes beyond that, outside a history. */
  fullLine: 200,
  /** Or a copy of its line. */
  copiedRow: 100,
  column: 1500,
  table: 10_000,
  /** A row outside the tables, such as a setting or a title. */
  looseRow: 1000,
  name: 1500,
  characterOfAName: 6,
  pastUse: 90,
  fact: 450,
  price: 1300,
  /** Each label or date that is new. */
  period: 800,
  /** While one item's history is added up. */
  gatheredUse: 150,
  /** A style, a merged cell, a formula or a quote out of place. */
  detail: 150,
  odsByte: 8,
  odsCell: 200,
};
export type Held = keyof typeof BYTES;
export type Hold = (kind: Held, count: number) => void;

const BYTES_FOR_A_CELL = 60;
const LEAST_BYTES = 60_000_000;
/** Tables within all of these are read, whatever they hold. */
const ALWAYS_HELD = {
  tableCells: 100_000,
  unpackedBytes: 4_000_000,
  names: 20_000,
  ingredients: 13_000,
  characters: 4_000_000,
};

/** What the files of one reading may still take up. A small file can stand for a huge sheet. */
export class Allowance {
  private readonly limits: Required<TableLimits>;
  private readonly mostBytes: number;
  private readonly taken = { unpackedBytes: 0, tableCells: 0 };
  private isLarge = false;
  private bytes = 0;
  private characters = 0;

  constructor({ unpackedBytes = 50_000_000, tableCells = MOST_CELLS }: TableLimits = {}) {
    this.limits = { unpackedBytes, tableCells };
    this.mostBytes = tableCells < MOST_CELLS ? Math.max(LEAST_BYTES, BYTES_FOR_A_CELL * tableCells) : Infinity;
  }

  take(limit: keyof TableLimits, size: number, file: string): void {
    this.taken[limit] += size;
    if (this.taken[limit] > this.limits[limit]) {
      const message = `The file is past the \`${limit}\` limit of ${formatNumber(this.limits[limit])}. Remove the sheets, rows and far-off cells that are not needed.`;
      throw new LotwiseError("too-large", [{ path: file, message }]);
    }
    this.isLarge ||= this.taken[limit] > ALWAYS_HELD[limit];
    if (limit === "tableCells") this.hold("cell", size, file);
  }

  /** Cells that a table stands for without having them, such as the periods of a dated price. */
  takeImplied(cells: number, file: string): void {
    this.take("tableCells", cells, file);
    this.hold("impliedCell", cells, file);
  }

  /** Counts the memory of `count` things, before they take it. */
  hold(kind: Held, count: number, file: string): void {
    this.bytes += count * BYTES[kind];
    if (!this.isLarge || this.bytes <= this.mostBytes) return;
    const message = `The tables take more memory than the \`tableCells\` limit of ${formatNumber(this.limits.tableCells)} allows. Remove the rows and columns that are not needed, or add up the sales by week.`;
    throw new LotwiseError("too-large", [{ path: file, message }]);
  }

  holdIn(file: string): Hold {
    return (kind, count) => this.hold(kind, count, file);
  }

  /** `count` is of the ingredients, products and suppliers in all the tables. */
  holdNames(count: number): void {
    const most = Math.max(ALWAYS_NAMED, Math.floor(this.limits.tableCells / CELLS_FOR_A_NAME));
    if (count > most) {
      const message = `The tables name ${formatNumber(count)} ingredients, products and suppliers, and the \`tableCells\` limit allows ${formatNumber(most)}. Remove the rows that are not needed.`;
      throw new LotwiseError("too-large", [{ path: "", message }]);
    }
    this.isLarge ||= count > ALWAYS_HELD.names;
    this.hold("name", 0, "");
  }

  /** A CSV file has no limit of its own on its length. */
  countText(characters: number): void {
    this.characters += characters;
    this.isLarge ||= this.characters > ALWAYS_HELD.characters;
  }

  /** Each takes as much again once it is put together. */
  holdIngredients(count: number): void {
    this.isLarge ||= count > ALWAYS_HELD.ingredients;
    this.hold("name", 0, "");
  }
}
