import type { PlanResult, Problem, Warning } from "@lotwise/shared";
import { escapeAll, splitDocument } from "@lotwise/shared/text";
import type { Context } from "hono";
import type { Env } from "../env.ts";
import { preferredType } from "../request/accept.ts";
import type { Remark, Upload } from "../request/upload.ts";
import { limitsOf } from "../settings.ts";
import { bodyOf, type Chunk, jsonChunks } from "./json-chunks.ts";

export const FILE_TYPES = {
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** What a file has no room for. */
export const ANSWER_HEADERS = {
  "Lotwise-Status": "With a file: `optimal` or `feasible`.",
  "Lotwise-Total-Cost": "With a file: the plan's `totalCost`.",
  "Lotwise-Gap": "With a file: the plan's `gap`.",
  "Lotwise-Warnings": "With a file, plain text or a forecast: as many of the warnings as fit, as a JSON list.",
};

const LONGEST_HEADER = 4000;

export const JSON_TYPE = "application/json";

/** The answer with what reading its input had to say. */
export function withRemarks<Answer extends object>(answer: Answer, remarks: readonly Remark[]) {
  const notes = remarks.flatMap(({ isQuiet, ...note }) => (isQuiet ? [note] : []));
  const warnings = [...remarks.filter(({ isQuiet }) => !isQuiet), ...((answer as Partial<PlanResult>).warnings ?? [])];
  return { ...answer, ...(warnings.length > 0 && { warnings }), ...(notes.length > 0 && { notes }) };
}

/** The format that the caller likes best for a plan, or for its orders. */
export function typeAskedFor(c: Context): string {
  c.header("Vary", "Accept", { append: true });
  return preferredType(c, [JSON_TYPE, ...Object.values(FILE_TYPES)]);
}

export function warnInHeader(c: Context, warnings: readonly Warning[] = []): void {
  if (warnings.length > 0) c.header("Lotwise-Warnings", headerJson(warnings));
}

export const sendJson = (c: Context, value: unknown) =>
  c.newResponse(bodyOf(jsonChunks(value)), 200, { "Content-Type": JSON_TYPE });

export type FileFormat = keyof typeof FILE_TYPES;

export const formatOf = (type: string): FileFormat => (type === FILE_TYPES.csv ? "csv" : "xlsx");

export const bytesOf = (file: string | Uint8Array) =>
  (typeof file === "string" ? new TextEncoder().encode(file) : file) as Chunk;

export function sendFile(c: Context, name: string, format: FileFormat, chunks: Iterable<Chunk>, bom = false): Response {
  function* whole() {
    if (bom && format === "csv") yield bytesOf("\uFEFF");
    yield* chunks;
  }
  return c.newResponse(bodyOf(whole()), 200, {
    "Content-Type": format === "csv" ? `${FILE_TYPES.csv}; charset=utf-8` : FILE_TYPES.xlsx,
    "Content-Disposition": `attachment; filename="${name}.${format}"`,
  });
}

export async function planFile(format: FileFormat, result: PlanResult, problem: Problem, tableCells: number) {
  const { planToCsv, toWorkbook } = await import("@lotwise/shared/tables");
  return bytesOf(format === "csv" ? planToCsv(result) : await toWorkbook(problem, { result, tableCells }));
}

export function planHeaders({ status, totalCost, gap, warnings }: PlanResult): Record<string, string> {
  return {
    ...(warnings.length > 0 && { "Lotwise-Warnings": headerJson(warnings) }),
    "Lotwise-Status": status,
    "Lotwise-Total-Cost": String(totalCost),
    "Lotwise-Gap": String(gap),
  };
}

export function setHeaders(c: Context, headers: Record<string, string>): void {
  for (const [name, value] of Object.entries(headers)) c.header(name, value);
}

/** A plan goes out as a file if `Accept` asks for one. Anything else is JSON, an answer with no plan included. */
export async function respond(
  c: Context<Env>,
  answer: object | string,
  { document, remarks, bom }: Upload,
  isBare = false,
): Promise<Response> {
  if (typeof answer === "string" || isBare) {
    warnInHeader(c, withRemarks({}, remarks).warnings);
    return typeof answer === "string" ? c.text(answer) : sendJson(c, answer);
  }
  const whole = withRemarks(answer, remarks);
  const type = typeAskedFor(c);
  if (type === JSON_TYPE || !("purchases" in answer)) return sendJson(c, whole);
  const { problem } = splitDocument(document, "options");
  const file = await planFile(formatOf(type), whole as PlanResult, problem as Problem, limitsOf(c.env).tableCells);
  setHeaders(c, planHeaders(whole as PlanResult));
  return sendFile(c, "plan", formatOf(type), [file], bom);
}

/** As many warnings as fit, as JSON in printable ASCII. */
function headerJson(warnings: readonly Warning[]): string {
  let room = LONGEST_HEADER;
  const texts = warnings
    .slice(0, 50)
    .map((warning) => escapeAll(JSON.stringify(warning), /[^ -~]/g))
    .filter(({ length }) => {
      room -= length;
      return room >= 0;
    });
  return `[${texts.join(",")}]`;
}
