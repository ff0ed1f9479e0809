// The cells of one sheet of an xlsx workbook, from its tags.
import { parseRange, serialToDate } from "hucre";
import type { CellValue, MergeRange } from "hucre/xlsx";
import type { Hold } from "./allowance.ts";
import { type Cell, columnIndex } from "./sheet.ts";
import { toCell } from "./stored-sheet.ts";
import { type Attributes, fromXml, type TagReader } from "./xml-tags.ts";

export interface Style {
  readonly isDate: boolean;
  readonly format: string | undefined;
}

/** What a workbook's sheets have in common. */
export interface Book {
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  readonly is1904: boolean;
  /**
   * Programs that write formulas store 0 for each, and leave the sums to the spreadsheet. These are the formulas of
   * such a workbook, until one turns out to have a value.
   */
  uncalculated: { rows: Cell[][]; row: number; column: number; formula: string }[] | undefined;
  shared(text: string): string;
  /** Counts cells before they take any room. */
  take(cells: number): void;
  /** Counts a style, a merged range or the like. */
  takeDetail(): void;
  readonly hold: Hold;
}

const unescaped = (xml: string) =>
  fromXml(xml).replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** A text that may come in runs, each with its own font. The guide to its pronunciation is left out. */
export class RichText {
  private xml = "";
  private isInText = false;
  private isInGuide = false;

  open(tag: string, isEmpty: boolean): void {
    if (tag === "t") this.isInText = !isEmpty;
    else if (tag === "rPh") this.isInGuide = !isEmpty;
  }

  close(tag: string): void {
    this.open(tag, true);
  }

  text(text: string): void {
    if (this.isInText && !this.isInGuide) this.xml = joined(this.xml, text);
  }

  /** Gives the text, and starts the next. */
  finish(): string {
    const text = unescaped(this.xml);
    this.xml = "";
    return text;
  }
}

/** A spreadsheet's cell holds 32,767 characters. A text in a million runs would take 30 bytes for each. */
const LONGEST_JOINED = 200_000;

function joined(text: string, more: string): string {
  if (text.length > LONGEST_JOINED) throw new RangeError("A cell is longer than any spreadsheet's.");
  return text + more;
}

const ADDRESS = /^([A-Z]{0,3})(\d+)$/i;

export class Worksheet implements TagReader {
  readonly merges: MergeRange[] = [];
  private readonly book: Book;
  private readonly rows: Cell[][] = [];
  private readonly inline = new RichText();
  /** These count from 1. */
  private row = 0;
  private column = 0;
  private height = 0;
  private width = 0;
  private placed = 0;
  private counted = 0;
  private isInData = false;
  private inside = "";
  private cell: { row: number; type?: string; style?: Style; value: string; formula?: string } | undefined;

  constructor(book: Book) {
    this.book = book;
  }

  open(tag: string, attributes: Attributes, isEmpty: boolean): void {
    if (tag === "sheetData") this.isInData = !isEmpty;
    else if (tag === "mergeCell" && attributes.ref) {
      this.book.takeDetail();
      this.merges.push(parseRange(attributes.ref));
    } else if (this.isInData && (tag === "row" || tag === "c")) this.move(tag, attributes, isEmpty);
    else if (this.cell) {
      this.inside = isEmpty ? "" : tag;
      // A cell that shares another's formula has none of its own text.
      if (tag === "f" && attributes.t === "shared" && attributes.si !== undefined) this.cell.formula = "";
      this.inline.open(tag, isEmpty);
    }
  }

  text(text: string): void {
    const { cell, inside } = this;
    if (!cell) return;
    if (inside === "v") cell.value = joined(cell.value, text);
    else if (inside === "f") cell.formula = joined(cell.formula ?? "", text);
    else this.inline.text(text);
  }

  close(tag: string): void {
    this.inside = "";
    this.inline.close(tag);
    if (tag === "sheetData") this.isInData = false;
    if (tag !== "c" || !this.cell) return;
    const { book, rows, cell } = this;
    const [row, column] = [cell.row - 1, this.column - 1];
    const value = this.valueOf(cell.type, cell.value, cell.style);
    const formula = cell.formula && fromXml(cell.formula);
    if (formula !== undefined && value) book.uncalculated = undefined;
    if (formula !== undefined && book.uncalculated) {
      book.takeDetail();
      book.uncalculated.push({ rows, row, column, formula: book.shared(`=${formula}`) });
    }
    const shown = toCell(value, formula, cell.style?.format);
    if (typeof shown === "object") book.hold("text", 2);
    else if (typeof shown === "number" && !Number.isInteger(shown)) book.hold("cell", 2);
    rows[row] ??= new Array<Cell>(this.width).fill("");
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] =
      typeof shown === "string" && shown !== book.strings[Number(cell.value)] ? book.shared(shown) : shown;
    this.cell = undefined;
  }

  /** The rectangle from A1 to the last cell. */
  finish(): Cell[][] {
    const { rows, width } = this;
    const blank = new Array<Cell>(width).fill("");
    for (let row = 0; row < rows.length; row++)
      if (!rows[row]) rows[row] = blank;
      else if (rows[row].length < width) rows[row] = rows[row].concat(blank.slice(rows[row].length));
    return rows;
  }

  private move(tag: "row" | "c", { r = "", t: type, s }: Attributes, isEmpty: boolean): void {
    const [, letters, digits] = ADDRESS.exec(r) ?? [];
    if (tag === "row") {
      [this.row, this.column] = [digits ? Number(digits) : this.row + 1, 0];
      return;
    }
    this.column = letters ? columnIndex(letters.toUpperCase()) + 1 : this.column + 1;
    if (isEmpty) return;
    const row = Math.max(1, Number(digits ?? this.row));
    const [more, wider] = [Math.max(0, row - this.height), Math.max(0, this.column - this.width)];
    this.height += more;
    this.width += wider;
    // A row takes room of its own.
    const cells = Math.max(this.height * (this.width + 1), ++this.placed);
    this.book.take(cells - this.counted);
    this.book.hold("row", more);
    this.book.hold("column", wider);
    this.counted = cells;
    this.cell = { row, type, style: s ? this.book.styles[Number(s)] : undefined, value: "", formula: undefined };
  }

  private valueOf(type: string | undefined, text: string, style: Style | undefined): CellValue {
    const inline = this.inline.finish();
    if (type === "inlineStr") return inline;
    if (type === "s") return this.book.strings[Number(text)] ?? null;
    if (type === "str") return unescaped(text);
    if (type === "b") return /^(1|true)$/i.test(text);
    if (type === "e") return fromXml(text);
    if (text === "") return null;
    const value = Number(text);
    if (Number.isNaN(value)) return fromXml(text);
    return style?.isDate ? serialToDate(value, this.book.is1904) : value;
  }
}
