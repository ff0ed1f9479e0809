import { quote } from "../../problem/validate.ts";
import { UnknownEncoding } from "../decode.ts";
import { Allowance } from "./files/allowance.ts";
import { openFile } from "./files/open.ts";
import { isBlank, nameOf, type Sheet } from "./files/sheet.ts";
import { choose, Notes } from "./notes.ts";
import type { InputFile } from "./options.ts";
import { isPurchases, PLAN_SHEETS } from "./write/plan-tables.ts";

const ENCODINGS = {
  "Western European": "windows-1252",
  "Central European": "windows-1250",
  Cyrillic: "windows-1251",
  Japanese: "shift_jis",
  Chinese: "gbk",
};

/** The sheets that may hold a problem. A copy of a file is read once, unless a mapping has `listed` both. */
export async function openAll(
  files: readonly InputFile[],
  allowance: Allowance,
  notes: Notes,
  encoding: string | undefined,
  listed: ReadonlySet<string>,
): Promise<Sheet[]> {
  const all: Sheet[] = [];
  const names = new Set<string>();
  for (const [index, { name, content }] of files.entries()) {
    // Each file has its own number format, so two must not share a name.
    const file = names.has(name) ? `${name} (file ${index + 1})` : name;
    const place = { sheet: { file } };
    names.add(name);
    const isCopyOf = (other: InputFile) =>
      isSame(other.content, content) &&
      (other.name === name || ![other.name, name].every((one) => listed.has(nameOf({ file: one }))));
    if (content.length > 0 && files.slice(0, index).some(isCopyOf)) {
      notes.warn(place, `${quote(name)} is the same as another file, and is read once.`);
      continue;
    }
    const sheets = await openFile({ name: file, content }, allowance, notes, encoding).catch((error) => {
      if (!(error instanceof UnknownEncoding)) throw error;
      const choices = Object.entries(ENCODINGS).map(([label, code]) => choose(label, { encoding: code }));
      return notes.ask(place, { key: "encoding", message: error.errors[0].message, choices });
    });
    if (!sheets) continue;
    const holdsPlan = sheets.some(isPurchases);
    const inputs = sheets.filter(
      (sheet) =>
        !isPurchases(sheet) && !(holdsPlan && PLAN_SHEETS.includes(sheet.name ?? "")) && !sheet.rows.every(isBlank),
    );
    if (inputs.length === 0)
      notes.fault(
        place,
        holdsPlan ? "This is a plan. Give the prices and the demand." : "The file is empty. Export it again.",
      );
    for (const sheet of inputs) all.push(sheet);
  }
  return all;
}

/** Just the cells. What there is to say about the files is said when they are read. */
export const openSheets = (files: readonly InputFile[], encoding?: string) =>
  openAll(files, new Allowance({}), new Notes(), encoding, new Set());

function isSame(a: InputFile["content"], b: InputFile["content"]): boolean {
  return typeof a === "string" || typeof b === "string"
    ? a === b
    : a.length === b.length && a.every((byte, n) => byte === b[n]);
}
