// The library writes the workbook down to its headers. The rows below are packed as they are written, since it would
// hold the whole XML, and its streaming writer has one sheet only.
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import { sum } from "../../../base/numbers.ts";
import { escapeForWorkbook } from "../../escape.ts";
import type { Rows } from "./csv.ts";
import { columnLetter, isComment } from "./sheet.ts";
import { toXml } from "./xml-tags.ts";

const WIDEST = 70;
const CHARACTERS_AT_A_TIME = 65_536;
const STRINGS = "xl/sharedStrings.xml";

const headerRowOf = (rows: Rows) => (isComment(rows[0]) ? 1 : 0);

/** Text is stored as text, so a name that starts with "=" is never a formula. */
export async function writeWorkbook(tables: Readonly<Record<string, Rows>>): Promise<Uint8Array> {
  const parts = unzipSync(
    await writeXlsx({ sheets: Object.entries(tables).map(([name, rows]) => headOf(name, rows)) }),
  );
  const sheets = new Map(Object.values(tables).map((rows, n) => [`xl/worksheets/sheet${n + 1}.xml`, rows]));
  const strings = new SharedStrings(strFromU8(parts[STRINGS]));
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  for (const [name, part] of Object.entries(parts)) {
    const rows = sheets.get(name);
    if (name !== STRINGS) add(zip, name, rows ? withRows(strFromU8(part), rows, strings) : [strFromU8(part)]);
  }
  add(zip, STRINGS, strings.xml());
  zip.end();
  const bytes = new Uint8Array(sum(packed.map(({ length }) => length)));
  let at = 0;
  for (const piece of packed) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

function headOf(name: string, all: Rows) {
  const header = headerRowOf(all);
  const rows = all.slice(header);
  const head = all
    .slice(0, header + 1)
    .map((row) => row.map((cell) => (typeof cell === "string" ? escapeForWorkbook(cell) : cell)));
  return {
    name,
    rows: head,
    columns: rows[0].map((_, column) => ({
      width: Math.min(WIDEST, 3 + rows.reduce((most, row) => Math.max(most, String(row[column] ?? "").length), 6)),
    })),
    cells: new Map(
      head[header].map((value, column) => [`${header},${column}`, { value, style: { font: { bold: true } } }]),
    ),
    freezePane: { rows: header + 1 },
  };
}

function add(zip: Zip, name: string, pieces: Iterable<string>): void {
  const part = new ZipDeflate(name);
  // Any date will do. The clock may stand at 1970, which a zip file cannot hold.
  part.mtime = "2000-01-01";
  zip.add(part);
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHARACTERS_AT_A_TIME) continue;
    part.push(strToU8(text));
    text = "";
  }
  part.push(strToU8(text), true);
}

function* withRows(head: string, rows: Rows, strings: SharedStrings): Generator<string> {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 1);
  const letters = Array.from({ length: width }, (_, column) => columnLetter(column));
  const end = head.indexOf("</sheetData>");
  yield head.slice(0, end).replace(/<dimension [^>]*>/, `<dimension ref="A1:${letters[width - 1]}${rows.length}"/>`);
  for (let row = headerRowOf(rows) + 1; row < rows.length; row++) {
    const cells = rows[row].map((cell, column) => {
      const address = `${letters[column]}${row + 1}`;
      if (typeof cell === "string") return `<c r="${address}" t="s"><v>${strings.indexOf(cell)}</v></c>`;
      return Number.isFinite(cell) ? `<c r="${address}"><v>${cell}</v></c>` : "";
    });
    yield `<row r="${row + 1}">${cells.join("")}</row>`;
  }
  yield head.slice(end);
}

/** The workbook's list of texts, which goes on after those of the headers. */
class SharedStrings {
  private readonly head: string;
  private readonly first: number;
  private readonly indexes = new Map<string, number>();

  constructor(head: string) {
    this.head = head;
    this.first = head.split("<si>").length - 1;
  }

  indexOf(text: string): number {
    const index = this.indexes.get(text) ?? this.first + this.indexes.size;
    this.indexes.set(text, index);
    return index;
  }

  *xml(): Generator<string> {
    // The counts are optional, and those of the headers alone would be wrong.
    yield this.head.replace(/ count="\d+" uniqueCount="\d+"/, "").replace("</sst>", "");
    for (const text of this.indexes.keys())
      yield `<si><t${/^\s|\s$|[\n\t]/.test(text) ? ' xml:space="preserve"' : ""}>${toXml(escapeForWorkbook(text))}</t></si>`;
    yield "</sst>";
  }
}
