// A workbook is a zip file, and a small one can stand for a huge sheet. Only what passes here reaches the xlsx reader.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { LotwiseError } from "../errors.ts";
import type { Allowance } from "./allowance.ts";
import { unreadable } from "./sheet.ts";

/** Pictures, charts and the like are never unpacked. */
const NEEDED =
  /^\/?(\[Content_Types\]\.xml|_rels\/\.rels|xl\/(_rels\/workbook\.xml\.rels|(workbook|styles|sharedStrings)\d*\.xml|worksheets\/[^/]+\.xml))$/i;
const LEAST_PER_PART = 10_000;

/** The same workbook, uncompressed and without its empty cells, and whether any number format shows a sign. */
export function unpack(bytes: Uint8Array, file: string, allowance: Allowance): { zip: Uint8Array; hasSigns: boolean } {
  let parts: Record<string, Uint8Array>;
  try {
    // Each part is unpacked into a buffer of the size that it declares, so a false size gains nothing.
    parts = unzipSync(bytes, {
      filter: ({ name, originalSize, size }) => {
        if (NEEDED.test(name)) allowance.take("unpackedBytes", Math.max(originalSize, size, LEAST_PER_PART), file);
        return NEEDED.test(name);
      },
    });
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    return unreadable({ sheet: { file } }, "The workbook is damaged or cut off. Save it again.");
  }
  let hasSigns = false;
  for (const [name, part] of Object.entries(parts)) {
    if (/styles/i.test(name)) hasSigns = /formatCode="[^"<]{0,80}[\p{Sc}%]|numFmtId="(9|10)"/u.test(strFromU8(part));
    if (!/worksheets/i.test(name)) continue;
    const xml = strFromU8(part).replace(/<(?:\w+:)?c r="[^<>]*\/>|<(?:\w+:)?col [^<>]*\/>/g, "");
    allowance.take("tableCells", area(xml), file);
    parts[name] = strToU8(xml);
  }
  return { zip: zipSync(parts, { level: 0 }), hasSigns };
}

/** The reader fills the rectangle from A1 to the last cell. */
function area(xml: string): number {
  let [row, column, rows, columns] = [0, 0, 0, 0];
  for (const [, tag, attributes] of xml.matchAll(/<(?:\w+:)?(row|c)(?=[\s>/])([^<>]*)/g)) {
    const [, letters, digits] = /\sr\s*=\s*["']([A-Za-z]{0,3})(\d+)/.exec(attributes) ?? [];
    if (tag === "row") [row, column] = [digits ? Number(digits) : row + 1, 0];
    else {
      column = letters
        ? [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
        : column + 1;
      rows = Math.max(rows, row, Number(digits ?? 0));
      columns = Math.max(columns, column);
    }
  }
  return rows * columns;
}
