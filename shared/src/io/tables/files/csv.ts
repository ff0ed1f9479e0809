import Papa from "papaparse";
import { decodeText } from "../../decode.ts";
import type { Notes } from "../notes.ts";
import type { InputFile } from "../options.ts";
import { readHeader, weightOf } from "../suggest/layout/header.ts";
import { meaningOf } from "../suggest/vocabulary/vocabulary.ts";
import type { Allowance } from "./allowance.ts";
import { type Sheet, unreadable } from "./sheet.ts";
import { sharedTexts } from "./texts.ts";

const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 30;
const SAMPLE_LENGTH = 20_000;

export function readCsv(input: InputFile, allowance: Allowance, notes: Notes, encoding?: string): Sheet {
  const file = input.name;
  const { text, given } = textOf(input, notes, encoding);
  const separator = given ?? findSeparator(text.slice(0, SAMPLE_LENGTH));
  const size = sizeOf(text, separator);
  const hold = allowance.holdIn(file);
  allowance.take("tableCells", SAMPLE_ROWS + size.cells, file);
  allowance.countText(text.length);
  hold("table", 1);
  hold("row", size.rows);
  hold("column", size.width);
  hold("detail", size.strayQuotes);
  const rows: string[][] = [];
  const shared = sharedTexts(hold);
  Papa.parse<string[]>(tightened(text, separator), {
    ...{ delimiter: separator, newline: "\n" },
    // The fast mode would first split the whole text into lines.
    fastMode: false,
    step({ data, errors }) {
      if (errors.some(({ code }) => code === "MissingQuotes"))
        unreadable(
          { sheet: { file }, row: rows.length },
          'A quote (") is opened and never closed. Close it, or double a quote that is part of the text.',
        );
      rows.push(data.map((cell) => shared(cell.trim())));
    },
  });
  return { file, rows, separator: rows.some((row) => row.length > 1) ? separator : undefined };
}

/** The text, and the separator that its first line may name. */
function textOf({ name: file, content }: InputFile, notes: Notes, encoding: string | undefined) {
  const { text, legacy } = decodeText(content, file, encoding);
  if (legacy)
    notes.warn(
      { sheet: { file } },
      "The file is not Unicode, and was read as Windows-1252. If names look wrong, set `encoding` (--encoding), or save it as UTF-8.",
    );
  const [hint = "", given] = /^"?sep=([^\r\n"])"?[^\r\n]*/i.exec(text) ?? [];
  // The line is emptied, not removed, so that row numbers stay those of the file.
  return { text: withPlainLineEnds(text.slice(hint.length)), given };
}

/** A piece at a time, since a replacement holds 30 bytes for each match until it ends. */
const withPlainLineEnds = (text: string) =>
  text.includes("\r") ? text.replace(/.{1,65536}\n?/gs, (piece) => piece.split(/\r\n?/).join("\n")) : text;

/** Near enough, before anything is parsed. The parser keeps an error for each quote that is out of place. */
function sizeOf(text: string, separator: string) {
  const size = { cells: 0, rows: 0, width: 0, strayQuotes: 0 };
  const isEdge = (character = "\n") => character === separator || character === "\n";
  let [column, isQuoted] = [1, false];
  for (let at = 0; at < text.length; at++) {
    if (isEdge(text[at])) {
      size.cells++;
      if (isQuoted) continue;
      if (text[at] === "\n") size.rows++;
      column = text[at] === "\n" ? 1 : column + 1;
      size.width = Math.max(size.width, column);
    } else if (text[at] !== '"') continue;
    else if (!isQuoted) isQuoted = isEdge(text[at - 1]);
    else if (text[at + 1] === '"') at++;
    else if (isEdge(text[at + 1]) || isEdge(/^ *(.?)/s.exec(text.slice(at + 1, at + 1000))?.[1] || undefined))
      isQuoted = false;
    else size.strayQuotes++;
  }
  return size;
}

/** A quote counts only at the very start of a field, and some people put a space after each separator. */
const tightened = (text: string, separator: string) =>
  text.replace(/([,;|\t]) {1,8}"(?!")/g, (found, before) => (before === separator ? `${before}"` : found));

/** The one under which a header makes most sense. Titles and decimal commas mislead a plain count. */
function findSeparator(sample: string): string {
  const scores = SEPARATORS.map((separator) => {
    const rows = Papa.parse<string[]>(tightened(sample, separator), {
      ...{ delimiter: separator, newline: "\n", preview: SAMPLE_ROWS },
      transform: (cell) => cell.trim(),
    }).data;
    const weights = rows.map((row) => {
      const header = readHeader(row, meaningOf);
      // Numbers, and whole rows under the wrong separator, can pass for periods.
      return weightOf(header) - header.periods.filter(({ title }) => /^[\d.]+$|[,;|\t]/.test(title)).length;
    });
    const best = Math.max(0, ...weights);
    const width =
      best > 0 ? rows[weights.indexOf(best)].length : Math.max(2, rows.findLast((row) => row.length > 1)?.length ?? 0);
    // Any separator leaves rows of one cell, so those that another would split say nothing for it.
    const fitting = rows.filter((row) => row.length === width && (width > 1 || !/[,;|\t]/.test(row[0])));
    return best * 2 * SAMPLE_ROWS + fitting.length;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

export type Rows = readonly (readonly (string | number | null)[])[];

const ROWS_AT_A_TIME = 200;

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function writeCsv(rows: Rows): string {
  // 1.125 could be read as a thousand and more. 1.1250 cannot.
  const unmistakable = (value: number) => (/^[1-9]\d{0,2}\.\d{3}$/.test(String(value)) ? `${value}0` : value);
  const pieces: string[] = [];
  for (let from = 0; from < Math.max(1, rows.length); from += ROWS_AT_A_TIME) {
    const cells = rows
      .slice(from, from + ROWS_AT_A_TIME)
      .map((row) => row.map((cell) => (typeof cell === "number" ? unmistakable(cell) : cell)));
    const text = Papa.unparse(cells, {
      newline: "\n",
      escapeFormulae: /^\s*[=+\-@]|^[\t\r]/,
      quotes: (cell) => typeof cell === "string" && /[;\t|]/.test(cell),
    });
    // Joining makes one flat string of what the library has added up cell by cell, at 64 bytes for each.
    pieces.push([text, "\n"].join(""));
  }
  return pieces.join("");
}
