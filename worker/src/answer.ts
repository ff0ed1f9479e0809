import type { PlanResult, Problem, Warning } from "@lotwise/shared";
import { escapeAll, splitDocument } from "@lotwise/shared/text";
import type { Context } from "hono";
import { preferredType } from "./accept.ts";
import type { Env } from "./env.ts";
import { bodyOf, jsonChunks } from "./json-chunks.ts";
import { limitsOf } from "./settings.ts";
import type { Remark, Upload } from "./upload.ts";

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

/** Text is CSV, and bytes are a workbook. */
export function sendFile(c: Context, name: string, file: string | Uint8Array, bom = false): Response {
  const isCsv = typeof file === "string";
  return c.newResponse(isCsv ? (bom ? "\uFEFF" : "") + file : (file as Uint8Array<ArrayBuffer>), 200, {
    "Content-Type": isCsv ? `${FILE_TYPES.csv}; charset=utf-8` : FILE_TYPES.xlsx,
    "Content-Disposition": `attachment; filename="${name}.${isCsv ? "csv" : "xlsx"}"`,
  });
}

export async function sendPlanFile(
  c: Context,
  type: string,
  result: PlanResult,
  { problem, bom, tableCells }: { problem: () => Problem; bom?: boolean; tableCells: number },
): Promise<Response> {
  const { planToCsv, toWorkbook } = await import("@lotwise/shared/tables");
  const file = type === FILE_TYPES.csv ? planToCsv(result) : await toWorkbook(problem(), { result, tableCells });
  warnInHeader(c, result.warnings);
  c.header("Lotwise-Status", result.status);
  c.header("Lotwise-Total-Cost", String(result.totalCost));
  c.header("Lotwise-Gap", String(result.gap));
  return sendFile(c, "plan", file, bom);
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
  const problem = () => splitDocument(document, "options").problem as Problem;
  return sendPlanFile(c, type, whole as PlanResult, { problem, bom, tableCells: limitsOf(c.env).tableCells });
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
