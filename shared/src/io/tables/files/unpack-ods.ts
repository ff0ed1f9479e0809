// An OpenDocument spreadsheet is a zip file too, in which one cell can stand for a million. Only what passes here is read.
import { strFromU8, strToU8, zipSync } from "fflate";
import type { Allowance } from "./allowance.ts";
import { type Attributes, rewriteTags } from "./xml-tags.ts";
import { partsOf, textIn } from "./zip.ts";

const MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet";
/** The library passes over rows that stand in these. */
const ROW_GROUPS = /<\/?table-(header-rows|rows|row-group)\b[^>]*>/g;
const MOST_COLUMNS = 16_384;

/** The format's first part names it, and is never compressed. */
export const isOds = (bytes: Uint8Array) => strFromU8(bytes.subarray(30, 200), true).includes(MEDIA_TYPE);

export function unpackOds(
  bytes: Uint8Array,
  file: string,
  allowance: Allowance,
): { zip: Uint8Array; hidden: Set<number> } {
  const content = partsOf(bytes, /^content\.xml$/, file, allowance).get("content.xml");
  allowance.hold("odsByte", content?.size ?? 0, file);
  const sheets = new Sheets();
  const xml = rewriteTags(content ? textIn(content) : [], (tag, attributes, isEmpty) =>
    sheets.take(tag, attributes, isEmpty),
  );
  allowance.take("tableCells", sheets.cells, file);
  allowance.hold("odsCell", sheets.cells, file);
  const parts = { mimetype: strToU8(MEDIA_TYPE), "content.xml": strToU8(xml.replace(ROW_GROUPS, "")) };
  return { zip: zipSync(parts, { level: 0, mtime: "2000-01-01" }), hidden: sheets.hidden };
}

const count = (text = "1") => Math.max(1, Math.floor(Number(text)) || 1);

/** Counts what the library will lay out, and gives each cell the format that its column has for it. */
class Sheets {
  cells = 0;
  /** By position, from 0. */
  readonly hidden = new Set<number>();
  private readonly hiddenStyles = new Set<string>();
  private style = "";
  private sheet = -1;
  private columnStyles: string[] = [];
  /** Of the row in hand: its first number, how many rows it stands for, and how many columns are counted. */
  private row = { first: 0, repeats: 0, column: 0, counted: 0 };
  private rowsCounted = 0;

  take(tag: string, attributes: Attributes, isEmpty: boolean): void {
    this.cells += 0.25;
    const style = attributes["table:style-name"];
    if (tag === "style") this.style = attributes["style:name"];
    else if (tag === "table-properties" && attributes["table:display"] === "false") this.hiddenStyles.add(this.style);
    else if (tag === "s") attributes["text:c"] = "1";
    else if (tag === "table") {
      [this.columnStyles, this.rowsCounted, this.row] = [[], 0, { first: 0, repeats: 0, column: 0, counted: 0 }];
      if (this.hiddenStyles.has(style)) this.hidden.add(this.sheet + 1);
      this.sheet++;
    } else if (tag === "table-column") {
      const repeats = Math.min(
        count(attributes["table:number-columns-repeated"]),
        MOST_COLUMNS - this.columnStyles.length,
      );
      this.columnStyles.push(...new Array<string>(repeats).fill(attributes["table:default-cell-style-name"] ?? ""));
    } else if (tag === "table-row") {
      const repeats = count(attributes["table:number-rows-repeated"]);
      attributes["table:number-rows-repeated"] = String(repeats);
      this.row = { first: this.row.first + this.row.repeats, repeats, column: 0, counted: 0 };
    } else if (tag === "table-cell" || tag === "covered-table-cell") this.place(attributes, isEmpty);
  }

  private place(attributes: Attributes, isEmpty: boolean): void {
    const { row } = this;
    const repeats = count(attributes["table:number-columns-repeated"]);
    const isBlank = isEmpty && attributes["office:value-type"] === undefined;
    if (isBlank) for (const key of Object.keys(attributes)) delete attributes[key];
    else if (this.columnStyles[row.column]) attributes["table:style-name"] ??= this.columnStyles[row.column];
    attributes["table:number-columns-repeated"] = String(repeats);
    row.column += repeats;
    if (isBlank) return;
    this.cells += (row.column - row.counted) * row.repeats + Math.max(0, row.first + row.repeats - this.rowsCounted);
    [row.counted, this.rowsCounted] = [row.column, row.first + row.repeats];
  }
}
