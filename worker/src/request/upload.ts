// A request's body and query as one JSON document, whether it came as JSON, as a table, or as files in a form.
import { forecast, type Problem, type Warning } from "@lotwise/shared";
import { type InputFile, ONE_ANSWER } from "@lotwise/shared/schemas";
import { isJson, quote, readInput, readJson, refuse, splitDocument, unknownField } from "@lotwise/shared/text";
import { LimitCheck, type SizeLimits } from "../guards/limits.ts";
import { kindOf } from "./body-kind.ts";
import { partsOf } from "./multipart.ts";
import { FIELDS, fieldName, IN_JSON, JSON_FIELDS, OPTIONS, READING, SWITCHES } from "./parameters.ts";

const LONGEST_FILE_NAME = 80;

type Parts = { files: InputFile[]; fields: [string, string | Uint8Array][]; plan?: InputFile };

/** What reading the input had to say. What is quiet goes out as `notes`, apart from the warnings. */
export type Remark = Warning & { readonly isQuiet?: boolean };

export interface Upload {
  readonly document: unknown;
  readonly remarks: readonly Remark[];
  /** Whether an answer in CSV is to start with a byte-order mark. */
  readonly bom?: boolean;
}

export async function readDocument(request: Request, body: Uint8Array, limits: SizeLimits): Promise<Upload> {
  const type = request.headers.get("Content-Type") ?? "";
  const query = [...new URL(request.url).searchParams];
  for (const [name] of query) if (!fieldName(name)) refuseUnknown(name, "");
  const kind = kindOf(body, type);
  if (kind === "json" && query.length === 0) return { document: readJson(body, "body", limits), remarks: [] };

  const { files, fields, plan }: Parts =
    kind === "form" ? readForm(body, type) : { files: [{ name: "body", content: body }], fields: [] };
  const given = new Map<string, unknown>();
  for (const [spelled, content] of [...query, ...fields]) {
    const name = fieldName(spelled) ?? spelled;
    if (name in ONE_ANSWER) {
      given.set(name, [
        ...((given.get(name) as string[] | undefined) ?? []),
        ...answersIn(name, String(content), limits),
      ]);
      continue;
    }
    if (given.has(name)) refuse([{ path: name, message: "It is given twice. Keep one." }]);
    const text = typeof content === "string" ? content.trim() : "";
    given.set(name, IN_JSON.includes(name) ? readJson(content, name, limits) : settingIn(name, text));
  }
  const bom = given.get("bom") ?? false;
  if (typeof bom !== "boolean") return refuse([{ path: "bom", message: "Expected true or false." }]);
  const pick = (names: readonly string[]) => Object.fromEntries([...given].filter(([name]) => names.includes(name)));
  const { unpackedBytes, tableCells } = limits;
  const { document, ...said } = await readInput(files, { ...pick(READING), unpackedBytes, tableCells }, limits);
  const remarks = [...said.warnings, ...(said.notes ?? []).map((note) => ({ ...note, isQuiet: true }))];
  if (typeof document !== "object" || Array.isArray(document)) return { document, remarks };
  const merged: Record<string, unknown> = { ...document, ...pick([...JSON_FIELDS, "task"]) };
  if (OPTIONS.some((name) => given.has(name))) merged.options = { ...Object(merged.options), ...pick(OPTIONS) };
  if (plan) {
    // Reading a plan lays out the whole problem, so the limits come first.
    const { problem } = splitDocument(document, "options", "plan");
    new LimitCheck(limits).problem(problem).finish();
    const { readPlan } = await import("@lotwise/shared/tables");
    merged.plan = await readPlan(plan, await forecast(problem as Problem), {
      ...pick(["decimal", "encoding"]),
      unpackedBytes,
      tableCells,
    });
  }
  return { document: merged, remarks, bom };
}

/** One answer, as the command's flag takes it, or several as JSON, as a question's choice has them. */
function answersIn(name: string, text: string, limits: SizeLimits): unknown[] {
  if (!/^\s*(\{|\[\s*["\]])/.test(text)) return [text];
  const read = Object(readJson(text, name, limits));
  return Array.isArray(read) ? read : Object.entries(read).map((pair) => pair.join("="));
}

/** What is neither a number nor a switch stays text, for its schema to take or refuse. */
export function settingIn(name: string, text: string): unknown {
  if (name === "encoding") return text;
  // A checkbox sends "on", and a query may give the name alone.
  if (SWITCHES.includes(name) && /^(true|1|on|false|0|)$/i.test(text)) return !/^(false|0)$/i.test(text);
  return /^\d*\.?\d+(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

function refuseUnknown(name: string, hint: string): never {
  return refuse([{ path: quote(name), message: unknownField(name, FIELDS) + hint }]);
}

function readForm(body: Uint8Array, type: string): Parts {
  const parts: Parts = { files: [], fields: [] };
  for (const { name, fileName, content } of partsOf(body, type)) {
    // A browser sends the fields that were left blank too.
    if (content.length === 0 && !fileName) continue;
    const field = fieldName(name);
    const text = fileName === undefined ? new TextDecoder().decode(content) : undefined;
    const isFile = text === undefined || /[\r\n{\0]/.test(text);
    const holdsJson = isJson({ name: fileName ?? "", content });
    if (field === "plan" && isFile && !holdsJson) parts.plan = { name: "plan", content };
    else if (field && (text !== undefined || (IN_JSON.includes(field) && holdsJson)))
      parts.fields.push([name, text ?? content]);
    else if (isFile) parts.files.push({ name: (fileName || name).slice(0, LONGEST_FILE_NAME), content });
    else refuseUnknown(name, " To send a file with curl, write -F file=@path.");
  }
  if (parts.files.length === 0)
    refuse([
      { path: "", message: "The form has no file. Add them as in `curl -F file=@prices.csv -F file=@demand.csv`." },
    ]);
  return parts;
}
