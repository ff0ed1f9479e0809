// What the descriptions of all routes are made of.
import {
  described,
  optional,
  planResultSchema,
  tableOptionsSchema,
  taskSchema,
  toJsonSchema,
} from "@lotwise/shared/schemas";
import * as z from "zod/mini";
import { FILE_TYPES } from "../answer/answer.ts";
import { OPTIONS } from "../request/parameters.ts";

type JsonSchema = ReturnType<typeof jsonSchemaOf>;

export function jsonSchemaOf(schema: z.ZodMiniType, io: "input" | "output") {
  const { $schema: _, ...jsonSchema } = toJsonSchema(schema, io);
  return jsonSchema;
}

export const content = (type: string, schema: z.ZodMiniType, io: "input" | "output" = "output") => ({
  [type]: { schema: jsonSchemaOf(schema, io) },
});

export const TEXT = { schema: { type: "string" } };
export const FILES = { [FILE_TYPES.csv]: TEXT, [FILE_TYPES.xlsx]: { schema: { type: "string", format: "binary" } } };

const { holdingRate, serviceLevel, ...reading } = tableOptionsSchema.shape;
const percentage = z.string().check(z.regex(/^\d*\.?\d+%$/));

/** A form or a query gives one answer at a time, or several as JSON. */
const readingSchema = z.object({
  ...reading,
  holdingRate: optional(
    z.union([holdingRate, percentage]),
    "Holding cost as a share of value a year, such as 0.2 or 20%, for each ingredient that has none.",
  ),
  serviceLevel: optional(
    z.union([serviceLevel, percentage]),
    "The share of periods that should end in stock, such as 0.95 or 95%, for each ingredient that states none.",
  ),
  column: optional(z.array(z.string()), "What a column or a setting means, as `HEADER=meaning`. May be repeated."),
  unit: optional(z.array(z.string()), "What a unit holds, as `bag=25 kg` or `Flour: bag=25 kg`. May be repeated."),
  mapping: optional(z.string(), "A mapping, as JSON. In a form it may be a file."),
  columns: optional(z.string(), "The `columns` of a question's choice, as JSON."),
  units: optional(z.string(), "The `units` of a question's choice, as JSON."),
  exchangeRates: optional(z.string(), "What one unit of a currency costs in yours, like `USD=0.92`. May be repeated."),
});

const planFileSchema = z.object({
  bom: optional(z.boolean(), "Starts an answer in CSV with a byte-order mark, by which a spreadsheet knows UTF-8."),
});

const { warnings } = planResultSchema.shape;
const remarksSchema = z.object({
  warnings: optional(warnings, "Likely mistakes in the input."),
  notes: optional(warnings, "What uploaded tables held that was passed over as harmless."),
});

export const fieldsOf = (jsonSchema: unknown): Record<string, object> => Object(jsonSchema).properties ?? {};

/** Any answer in JSON may carry what reading the input had to say. */
export function withRemarks(answer: JsonSchema): object {
  for (const key of ["anyOf", "oneOf"] as const) {
    const kinds = answer[key] as JsonSchema[] | undefined;
    if (kinds) return { ...answer, [key]: kinds.map(withRemarks) };
  }
  return { ...answer, properties: { ...fieldsOf(jsonSchemaOf(remarksSchema, "output")), ...answer.properties } };
}

/** `request` may be any of several. A form has the fields of them all, and the query their options. */
export function describeRequest(name: string, request: z.ZodMiniType) {
  const json = jsonSchemaOf(request, "input");
  const kinds = (json.anyOf ?? [json]).map(fieldsOf);
  const takes: Record<string, object> = Object.assign({}, ...kinds);
  const options = Object.fromEntries(
    kinds
      .toReversed()
      .flatMap((kind) => Object.entries(fieldsOf(kind.options)))
      .filter(([key]) => OPTIONS.includes(key)),
  );
  const takesFiles = name !== "batch";
  const settings = {
    ...(takesFiles && fieldsOf(toJsonSchema(readingSchema))),
    ...options,
    ...((name === "solve" || name === "jobs") && fieldsOf(toJsonSchema(planFileSchema))),
    ...("task" in takes && { task: jsonSchemaOf(taskSchema, "input") }),
  };
  const parts = z.object({
    file: described(z.array(z.file()), "One JSON file, or CSV, TSV, xlsx and ods files in any order."),
    options: optional(z.string(), "As JSON."),
    ...("plan" in takes && { plan: optional(z.file(), "A result as JSON, or a table of purchases as CSV or xlsx.") }),
    ...("study" in takes && { study: optional(z.string(), "As JSON.") }),
  });
  const form = jsonSchemaOf(parts, "input");
  const uploads: object = {
    "multipart/form-data": { schema: { ...form, properties: { ...form.properties, ...settings } } },
    // One file has no room for a plan beside it.
    ...(!("plan" in takes) && { ...FILES, "text/tab-separated-values": TEXT }),
  };
  return {
    parameters: Object.entries(settings).map(([field, schema]) => ({ name: field, in: "query", schema })),
    requestBody: { required: true, content: { "application/json": { schema: json }, ...(takesFiles && uploads) } },
  };
}

export const errorsAt = (...statuses: number[]) =>
  Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }]));

export const headersOf = (descriptions: Record<string, string>) =>
  Object.fromEntries(Object.entries(descriptions).map(([header, description]) => [header, { description, ...TEXT }]));
