import type { PlanResult, Problem, Warning } from "@lotwise/shared";
import { escapeAll, splitDocument } from "@lotwise/shared/text";
import type { Context } from "hono";
import { preferredType } from "./accept.ts";
import type { Env } from "./env.ts";
import { limitsOf } from "./settings.ts";
import type { Upload } from "./upload.ts";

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

/** A plan goes out as a file if `Accept` asks for one. Anything else is JSON, an answer with no plan included. */
export async function respond(
  c: Context<Env>,
  answer: object | string,
  { document, remarks, bom }: Upload,
  isBare = false,
): Promise<Response> {
  const notes = remarks.flatMap(({ isQuiet, ...note }) => (isQuiet ? [note] : []));
  const warnings = [...remarks.filter(({ isQuiet }) => !isQuiet), ...((answer as Partial<PlanResult>).warnings ?? [])];
  const warn = () => warnings.length > 0 && c.header("Lotwise-Warnings", headerJson(warnings));
  if (typeof answer === "string" || isBare) {
    warn();
    return typeof answer === "string" ? c.text(answer) : c.json(answer);
  }
  c.header("Vary", "Accept", { append: true });
  const json = "application/json";
  const type = "purchases" in answer ? preferredType(c, [json, ...Object.values(FILE_TYPES)]) : json;
  if (type === json)
    return c.json({ ...answer, ...(warnings.length > 0 && { warnings }), ...(notes.length > 0 && { notes }) });

  const result = answer as PlanResult;
  const { planToCsv, toWorkbook } = await import("@lotwise/shared/tables");
  const isCsv = type === FILE_TYPES.csv;
  const file = isCsv
    ? (bom ? "\uFEFF" : "") + planToCsv(result)
    : await toWorkbook(splitDocument(document, "options").problem as Problem, {
        result,
        tableCells: limitsOf(c.env).tableCells,
      });
  warn();
  return c.newResponse(file as string | Uint8Array<ArrayBuffer>, 200, {
    "Content-Type": isCsv ? `${type}; charset=utf-8` : type,
    "Content-Disposition": `attachment; filename="plan.${isCsv ? "csv" : "xlsx"}"`,
    "Lotwise-Status": result.status,
    "Lotwise-Total-Cost": String(result.totalCost),
    "Lotwise-Gap": String(result.gap),
  });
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
