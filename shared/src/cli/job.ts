// What every command does before and after its own work: read the files, and write the answer.
import { extname } from "node:path";
import { describeFault } from "../base/errors.ts";
import { readInput } from "../io/input.ts";
import { readJson, splitDocument } from "../io/json/json.ts";
import { prettyJson } from "../io/json/pretty-json.ts";
import type { Rows } from "../io/tables/files/csv.ts";
import { type TableOptions, tableOptionsSchema } from "../io/tables/options.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { Warning } from "../problem/schemas/result.ts";
import { refuse } from "../problem/validate.ts";
import { readInputFile, refuseToOverwrite, refuseUnwritable, writeOutput } from "./files.ts";
import { printable, printableLines } from "./terminal.ts";

/** Half a million lines from a shop, on a machine that has the memory for them. */
const MOST_CELLS = 30_000_000;

export type Format = "table" | "json" | "csv" | "xlsx";

export interface Flags extends Omit<TableOptions, "mapping"> {
  readonly mapping?: string;
  readonly format?: Format;
  readonly output?: string;
  readonly column?: string[];
  readonly unit?: string[];
  readonly exchangeRate?: string[];
}

export interface Job {
  /** Validated by whichever function it is given to. */
  readonly problem: Problem;
  /** What a JSON file holds beside the problem. */
  readonly beside: { readonly options?: unknown; readonly plan?: unknown; readonly study?: unknown };
  readonly warnings: readonly Warning[];
}

/** Refuses a bad --output before any work is done. `others` are further inputs, which it must not overwrite either. */
export async function openFiles(paths: readonly string[], flags: Flags, ...others: (string | undefined)[]) {
  const inputs = paths.length > 0 ? paths : ["-"];
  refuseToOverwrite(flags.output, [...inputs, ...[...others, flags.mapping].filter((path) => path !== undefined)]);
  refuseUnwritable(flags.output, flags.format);
  const stored = flags.mapping === undefined ? undefined : await readInputFile(flags.mapping);
  const mapping = stored && readJson(stored.content, stored.name);
  const given = Object.entries({
    ...flags,
    mapping,
    columns: flags.column,
    units: flags.unit,
    exchangeRates: flags.exchangeRate,
  });
  const options: TableOptions = Object.fromEntries(given.filter(([key]) => key in tableOptionsSchema.shape));
  return { files: await Promise.all(inputs.map(readInputFile)), options: { ...options, tableCells: MOST_CELLS } };
}

export async function openJob(paths: readonly string[], flags: Flags, ...others: (string | undefined)[]): Promise<Job> {
  const { files, options } = await openFiles(paths, flags, ...others);
  const { document, warnings, notes = [] } = await readInput(files, options);
  for (const note of notes) console.error(`note: ${printable(describeFault(note))}`);
  const { problem, ...beside } = splitDocument(document, "options", "plan", "study");
  printWarnings(warnings);
  return { problem: problem as Problem, beside, warnings };
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) console.error(`warning: ${printable(describeFault(warning))}`);
}

/** The flag, or else the output's extension, or else the first of `formats`. */
export function chooseFormat({ format, output = "" }: Flags, formats: readonly Format[]): Format {
  const extension = extname(output).slice(1).toLowerCase();
  const cannotWrite = (kind: string) =>
    refuse([{ path: "--output", message: `This command writes ${formats.join(", ")}, but not ${kind}.` }]);
  if (!format && /^(pdf|xls[mb]?|ods|docx?|html?)$/.test(extension)) cannotWrite(extension);
  const chosen = format ?? (["json", "csv", "xlsx"] as const).find((known) => known === extension) ?? formats[0];
  return formats.includes(chosen) ? chosen : cannotWrite(chosen);
}

export function toJson(value: unknown): string {
  // JSON escapes the first 32 control characters. The rest are done here.
  return `${printableLines(prettyJson(value))}\n`;
}

export const REPORT: Format[] = ["table", "json", "csv"];

/** Writes an answer that is one table. */
export async function writeReport(flags: Flags, answer: unknown, rows: Rows, text: () => string): Promise<void> {
  const format = chooseFormat(flags, REPORT);
  if (format === "csv") await writeCsvOutput(flags, (await import("../io/tables/files/csv.ts")).writeCsv(rows));
  else await writeOutput(flags.output, format === "json" ? toJson(answer) : text());
}

/** A file gets the text as it is. A terminal gets it without control characters. */
export function writeCsvOutput({ output }: Flags, csv: string): Promise<void> {
  return writeOutput(output, output === undefined && process.stdout.isTTY ? printableLines(csv) : csv);
}
