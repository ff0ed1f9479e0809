// A workbook is a zip file, and a small one can stand for a huge sheet. Only what passes here reaches the xlsx reader.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { LotwiseError } from "../../../base/errors.ts";
import type { Allowance } from "./allowance.ts";
import { withPlainCurrency } from "./number-format.ts";
import { columnIndex, columnLetter, unreadable } from "./sheet.ts";
import { type Attributes, rewriteTags } from "./xml-tags.ts";

/** Pictures, charts and the like are never unpacked. */
const NEEDED_PARTS = [
  /\[Content_Types\]\.xml/,
  /_rels\/\.rels/,
  /xl\/_rels\/workbook\.xml\.rels/,
  /xl\/(workbook|styles|sharedStrings)\d*\.xml/,
  /xl\/worksheets\/[^/]+\.xml/,
];
const NEEDED = new RegExp(`^/?(${NEEDED_PARTS.map(({ source }) => source).join("|")})$`, "i");
const LEAST_PER_PART = 10_000;
const TAGS_IN_A_CELL = 2;

export interface Unpacked {
  /** The same workbook, uncompressed, and without its empty cells and its sheets that hold none. */
  readonly zip: Uint8Array;
  /** Whether any number format may say something about its number. */
  readonly hasFormats: boolean;
  /** Whether it asks to be calculated when it is opened, as one does that a program wrote. */
  readonly isStale: boolean;
}

/** Each part is unpacked into a buffer of the size that it declares, so a false size gains nothing. */
export function partsOf(
  bytes: Uint8Array,
  needed: RegExp,
  file: string,
  allowance: Allowance,
): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, {
      filter: ({ name, originalSize, size }) => {
        if (needed.test(name)) allowance.take("unpackedBytes", Math.max(originalSize, size, LEAST_PER_PART), file);
        return needed.test(name);
      },
    });
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    return unreadable({ sheet: { file } }, "The workbook is damaged or cut off. Save it again.");
  }
}

export function unpack(bytes: Uint8Array, file: string, allowance: Allowance): Unpacked {
  const parts = partsOf(bytes, NEEDED, file, allowance);
  let hasFormats = false;
  let isStale = false;
  const charts = chartsIn(parts);
  const named = new Set<string>();
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (/styles/i.test(name)) hasFormats = /formatCode=|numFmtId="(9|10)"/.test(xml);
    const extent = new Extent();
    let others = 0;
    let roomInCell = 0;
    const plain = rewriteTags(xml, (tag, attributes, isEmpty) => {
      if (/worksheets/i.test(name) && (tag === "row" || tag === "c")) {
        roomInCell = TAGS_IN_A_CELL;
        return extent.place(tag, attributes, isEmpty);
      }
      // Any other tag, such as a style or a shared string, takes about the memory of a cell.
      if (roomInCell-- <= 0) others += 1 + Object.keys(attributes).length / 4;
      if (tag === "numFmt") attributes.formatCode = withPlainCurrency(attributes.formatCode ?? "");
      if (tag === "calcPr") isStale = /^(1|true)$/.test(attributes.fullCalcOnLoad ?? "");
      if (tag === "sheet" && idsIn(attributes).some((id) => charts.has(id))) return false;
      return !["col", "c"].includes(tag) && !namesAgain(tag, attributes, named);
    });
    allowance.take("tableCells", extent.cells + Math.floor(others), file);
    parts[name] = strToU8(plain);
  }
  // Any date will do. The clock may stand at 1970, which a zip file cannot hold.
  return { zip: zipSync(parts, { level: 0, mtime: "2000-01-01" }), hasFormats, isStale };
}

const idsIn = (attributes: Attributes) =>
  Object.keys(attributes).flatMap((key) => (/(^|:)id$/i.test(key) ? [attributes[key]] : []));

/** The ids of the sheets that are a chart, a dialog or a macro. */
function chartsIn(parts: Record<string, Uint8Array>): Set<string> {
  const ids = new Set<string>();
  for (const name of Object.keys(parts).filter((one) => /workbook\.xml\.rels$/i.test(one))) {
    rewriteTags(strFromU8(parts[name]), (_, { Id, Type = "" }) => {
      if (/(chart|dialog|macro)sheet$/i.test(Type)) ids.add(Id);
      return false;
    });
  }
  return ids;
}

/** One part that stood for many sheets would be read many times. */
function namesAgain(tag: string, attributes: Attributes, named: Set<string>): boolean {
  const { Target = "" } = attributes;
  const names =
    tag === "sheet"
      ? idsIn(attributes)
      : tag === "Relationship"
        ? [`${/worksheets/i.test(Target)} ${/[^/]*\.xml$/i.exec(Target.slice(-200))?.[0].toLowerCase()}`]
        : [];
  return names.some((name) => name.includes("&") || named.size === named.add(name).size);
}

/** The reader fills the rectangle from A1 to the last cell. Each cell is given its address, so that it is where it was counted. */
class Extent {
  private row = 0;
  private column = 0;
  private rows = 0;
  private columns = 0;
  private placed = 0;

  get cells(): number {
    // A row takes room of its own.
    return Math.max(this.rows * (this.columns + 1), this.placed);
  }

  /** False for what can be left out. */
  place(tag: "row" | "c", attributes: Attributes, isEmpty: boolean): boolean {
    const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/i.exec(attributes.r ?? "") ?? [];
    if (tag === "row") {
      [this.row, this.column] = [digits ? Number(digits) : this.row + 1, 0];
      for (const key of Object.keys(attributes)) delete attributes[key];
      return !isEmpty;
    }
    this.column = letters ? columnIndex(letters.toUpperCase()) + 1 : this.column + 1;
    if (isEmpty) return false;
    const row = Math.max(1, Number(digits ?? this.row));
    this.placed++;
    attributes.r = `${columnLetter(this.column - 1)}${row}`;
    this.rows = Math.max(this.rows, row);
    this.columns = Math.max(this.columns, this.column);
    return true;
  }
}
