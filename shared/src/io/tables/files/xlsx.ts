// Reads an xlsx workbook as it unpacks. The library's reader holds all of its XML, and its streaming one gives no
// number formats, formulas or merged cells.
import { isDateFormat } from "hucre";
import type { Allowance } from "./allowance.ts";
import { withPlainCurrency } from "./number-format.ts";
import type { StoredSheet } from "./stored-sheet.ts";
import { sharedTexts } from "./texts.ts";
import { type Book, RichText, type Style, Worksheet } from "./worksheet.ts";
import { type Attributes, fromXml, readTags, type TagReader } from "./xml-tags.ts";
import { partsOf, textIn } from "./zip.ts";

/** Pictures, charts and the like are never unpacked. */
const NEEDED_PARTS = [
  /_rels\/\.rels/,
  /xl\/_rels\/workbook\.xml\.rels/,
  /xl\/(workbook|styles|sharedStrings)\d*\.xml/,
  /xl\/worksheets\/[^/]+\.xml/,
];
const NEEDED = new RegExp(`^/?(${NEEDED_PARTS.map(({ source }) => source).join("|")})$`, "i");

/** Of the formats that a workbook names by number alone, those that say something (ECMA-376, 18.8.30). */
const BUILT_IN: Readonly<Record<number, string>> = { 5: "$0", 6: "$0", 7: "$0", 8: "$0", 9: "0%", 10: "0%" };
const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49);

/** Reads the part at `path`. False if there is none. */
type ReadPart = (path: string | undefined, reader: TagReader) => boolean;

/** Throws a plain error for a workbook that is damaged. */
export function readXlsx(bytes: Uint8Array, file: string, allowance: Allowance): StoredSheet[] {
  const parts = partsOf(bytes, NEEDED, file, allowance);
  const read: ReadPart = (path = "", reader) => {
    const part = parts.get(path);
    // One part that stood for many sheets would be read many times.
    parts.delete(path);
    if (part) readTags(textIn(part), reader);
    return part !== undefined;
  };
  const hold = allowance.holdIn(file);
  const shared = sharedTexts(hold);
  const take = (cells: number) => allowance.take("tableCells", cells, file);
  const takeDetail = () => {
    take(1);
    hold("detail", 1);
  };
  const pathOf = (links: Links, kind: string) => [...links.values()].find((link) => link.kind === kind)?.path;
  const main = pathOf(linksIn(read, "_rels/.rels", "", takeDetail), "officeDocument");
  const links = linksIn(read, "xl/_rels/workbook.xml.rels", "xl/", takeDetail);
  const { listed, is1904, isStale } = contentsIn(read, main, takeDetail);
  const book: Book = {
    ...{ is1904, shared, take, takeDetail, hold },
    strings: stringsIn(read, pathOf(links, "sharedStrings"), shared, take),
    styles: stylesIn(read, pathOf(links, "styles"), takeDetail),
    uncalculated: isStale ? [] : undefined,
  };
  const sheets = [...listed].flatMap(([id, { name, isHidden }]) => {
    const { kind = "", path } = links.get(id) ?? {};
    if (/(chart|dialog|macro)sheet$/i.test(kind)) return [];
    hold("table", 1);
    const sheet = new Worksheet(book);
    if (!read(path, sheet)) throw new RangeError("A sheet is missing.");
    return [{ name, isHidden, rows: sheet.finish(), merges: sheet.merges }];
  });
  for (const { rows, row, column, formula } of book.uncalculated ?? []) rows[row][column] = formula;
  return sheets;
}

type Links = Map<string, { readonly kind: string; readonly path: string }>;

/** The parts that one part refers to, by their ids. */
function linksIn(read: ReadPart, path: string, folder: string, take: Book["takeDetail"]): Links {
  const links: Links = new Map();
  read(path, {
    open(tag, { Id, Type = "", Target = "" }) {
      if (tag !== "Relationship") return;
      take();
      const steps: string[] = [];
      for (const step of fromXml(Target.startsWith("/") ? Target : folder + Target).split("/", 50))
        if (step === "..") steps.pop();
        else if (step !== "" && step !== ".") steps.push(step);
      links.set(Id, { kind: Type.slice(Type.lastIndexOf("/") + 1), path: steps.join("/").toLowerCase() });
    },
  });
  return links;
}

const isOn = (value = "") => value === "1" || value === "true";
const idIn = (attributes: Attributes) => Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];

function contentsIn(read: ReadPart, path: string | undefined, take: Book["takeDetail"]) {
  const listed = new Map<string, Pick<StoredSheet, "name" | "isHidden">>();
  let is1904 = false;
  /** It asks to be calculated when it is opened, as one does that a program wrote. */
  let isStale = false;
  const isThere = read(path, {
    open(tag, attributes) {
      if (tag === "workbookPr") is1904 ||= isOn(attributes.date1904);
      if (tag === "calcPr") isStale = isOn(attributes.fullCalcOnLoad);
      const id = tag === "sheet" && attributes.name && idIn(attributes);
      if (!id || listed.has(id)) return;
      take();
      listed.set(id, { name: fromXml(attributes.name), isHidden: /^(hidden|veryHidden)$/.test(attributes.state) });
    },
  });
  if (!isThere) throw new RangeError("The list of sheets is missing.");
  return { listed, is1904, isStale };
}

function stringsIn(read: ReadPart, path: string | undefined, shared: Book["shared"], take: Book["take"]): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  const add = () => {
    take(1);
    strings.push(shared(rich.finish().trim()));
  };
  read(path, {
    open: (tag, _, isEmpty) => (tag === "si" && isEmpty ? add() : rich.open(tag, isEmpty)),
    close: (tag) => (tag === "si" ? add() : rich.close(tag)),
    text: (text) => rich.text(text),
  });
  return strings;
}

/** By the index that a cell gives. */
function stylesIn(read: ReadPart, path: string | undefined, take: Book["takeDetail"]): Style[] {
  const own = new Map<number, string>();
  const ids: number[] = [];
  let list = "";
  let hasFormats = false;
  read(path, {
    open(tag, { numFmtId = "0", formatCode }, isEmpty) {
      const id = Number(numFmtId);
      hasFormats ||= formatCode !== undefined || id === 9 || id === 10;
      if (!isEmpty && (tag === "numFmts" || tag === "cellXfs")) list = tag;
      else if (list === "numFmts" && tag === "numFmt") {
        take();
        own.set(id, fromXml(withPlainCurrency(formatCode ?? "")));
      } else if (list === "cellXfs" && tag === "xf") {
        take();
        ids.push(id);
      }
    },
    close(tag) {
      if (tag === list) list = "";
    },
  });
  const styleOf = (id: number): Style => {
    const format = own.get(id);
    return {
      isDate: format ? isDateFormat(format) : isBuiltInDate(id),
      format: hasFormats && id !== 0 ? (format ?? BUILT_IN[id]) : undefined,
    };
  };
  const styles = new Map([...new Set(ids)].map((id) => [id, styleOf(id)]));
  return ids.flatMap((id) => styles.get(id) ?? []);
}
