import stringWidth from "string-width";
import type { SolveOptions } from "../api/solve/options.ts";
import { formatNumber, roundAt } from "../base/numbers.ts";
import { escapeAll } from "../io/escape.ts";

/** A user's text with control characters spelled out, so that it cannot move the cursor or reorder the line. */
export function printable(text: string): string {
  return escapeAll(text, /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu);
}

export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

const WIDTH = 100;

/** Text that is aligned like a number. */
export interface Figure {
  readonly figure: string;
}

export type TextRows = readonly (readonly (string | number | Figure | null)[])[];

/** One line a row. Figures are aligned right. A number keeps every digit, so that a plan is valid as printed. */
export function alignedLines(rows: TextRows): string[] {
  const cells = rows.map((row) =>
    row.map((cell) =>
      typeof cell === "number" ? formatNumber(cell) : printable(typeof cell === "string" ? cell : (cell?.figure ?? "")),
    ),
  );
  const columns = rows[0].map((_, column) => ({
    width: cells.reduce((most, row) => Math.max(most, stringWidth(row[column])), 0),
    numeric: rows.some((row) => row[column] !== null && typeof row[column] !== "string"),
  }));
  const pad = (text: string, column: number) => {
    const space = " ".repeat(columns[column].width - stringWidth(text));
    return columns[column].numeric ? space + text : text + space;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

export function textTable(rows: TextRows): string {
  return alignedLines(rows)
    .map((line) => `${line}\n`)
    .join("");
}

export function fits(line: string): boolean {
  return stringWidth(line) <= WIDTH;
}

/** Sentences on as many lines as they need. */
export function wrapped(text: string, indent = "", laterIndent = indent): string {
  const [first, ...words] = printable(text).split(" ");
  const lines = [indent + first];
  for (const word of words) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(laterIndent + word);
  }
  return `${lines.join("\n")}\n`;
}

const WORK_BEFORE_PROGRESS = 0.3;

/** Runs a solve that Ctrl-C ends with its best plan so far, and that shows progress on a terminal. */
export function interruptible<T>(options: SolveOptions, run: (options: SolveOptions) => Promise<T>): Promise<T> {
  // These spend their time inside GLPK, where no handler can run. Without one, Ctrl-C at least ends them at once.
  if (options.method === "baseline" || options.method === "coq-published") return run(options);
  return untilCtrlC((signal, show) =>
    run({
      signal,
      onProgress({ totalCost, lowerBound, work }) {
        if (work < WORK_BEFORE_PROGRESS) return;
        const gap = (100 * (1 - lowerBound / totalCost)).toFixed(3);
        show(`Best ${formatNumber(roundAt(totalCost, 100))}, gap ${gap}%, work ${work.toFixed(1)}. Ctrl-C takes it.`);
      },
      ...options,
    }),
  );
}

/** `run` gets a signal that Ctrl-C aborts, and a way to show one line of progress on a terminal. */
export async function untilCtrlC<T>(
  run: (signal: AbortSignal, show: (line: string) => void) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const onInterrupt = () => stop.abort();
  let shown = false;
  const show = (line: string) => {
    shown = true;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
  };
  process.once("SIGINT", onInterrupt);
  try {
    return await run(stop.signal, show);
  } finally {
    process.off("SIGINT", onInterrupt);
    if (shown) show("");
  }
}
