import type { Notes } from "../notes.ts";
import type { InputFile } from "../options.ts";
import type { Allowance } from "./allowance.ts";
import { readCsv } from "./csv.ts";
import { type Sheet, unreadable } from "./sheet.ts";

const startsWith = (content: Uint8Array, ...bytes: number[]) => bytes.every((byte, index) => content[index] === byte);

/** A file's sheets. Its content decides what it is, since names lie. The xlsx library loads only for a workbook. */
export async function openFile(
  file: InputFile,
  allowance: Allowance,
  notes: Notes,
  encoding?: string,
): Promise<Sheet[]> {
  const { name, content } = file;
  if (typeof content === "string") return [readCsv(file, allowance, notes, encoding)];
  if (startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
    unreadable(
      { sheet: { file: name } },
      "This is an old xls workbook, or one with a password. Save it as xlsx without a password, or as CSV.",
    );
  }
  if (!startsWith(content, 0x50, 0x4b, 3, 4)) return [readCsv(file, allowance, notes, encoding)];
  return (await import("./read-workbook.ts")).readWorkbook(name, content, allowance, notes);
}
