import { described, optional, planResultSchema, tableOptionsSchema, toJsonSchema } from "@lotwise/shared/schemas";
import { VERSION } from "@lotwise/shared/text";
import * as z from "zod/mini";
import { ANSWER_HEADERS, FILE_TYPES } from "./answer.ts";
import { limitsSchema } from "./limits.ts";
import { type Operation, operations } from "./operations.ts";
import { OPTIONS } from "./parameters.ts";
import { PROBLEM_TYPE, problemDetailsSchema } from "./problem-details.ts";
import { STATUSES } from "./refusal.ts";

const anyObject = z.record(z.string(), z.unknown());
const healthSchema = z.object({ status: z.literal("ok"), version: z.string(), limits: limitsSchema });

export const LOOKUPS = {
  health: { summary: "Whether the service is up, with its version and limits.", response: healthSchema },
  "openapi.json": { summary: "This API, described in OpenAPI.", response: anyObject },
  "problem.schema.json": { summary: "The JSON Schema of a problem file, for editors.", response: anyObject },
};

type JsonSchema = ReturnType<typeof jsonSchemaOf>;

function jsonSchemaOf(schema: z.ZodMiniType, io: "input" | "output") {
  const { $schema: _, ...jsonSchema } = toJsonSchema(schema, io);
  return jsonSchema;
}

const content = (type: string, schema: z.ZodMiniType, io: "input" | "output" = "output") => ({
  [type]: { schema: jsonSchemaOf(schema, io) },
});

const TEXT = { schema: { type: "string" } };
const FILES = { [FILE_TYPES.csv]: TEXT, [FILE_TYPES.xlsx]: { schema: { type: "string", format: "binary" } } };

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

const fieldsOf = (jsonSchema: unknown): Record<string, object> => Object(jsonSchema).properties ?? {};

/** Any answer in JSON may carry what reading the input had to say. */
function withRemarks(answer: JsonSchema): object {
  for (const key of ["anyOf", "oneOf"] as const) {
    const kinds = answer[key] as JsonSchema[] | undefined;
    if (kinds) return { ...answer, [key]: kinds.map(withRemarks) };
  }
  return { ...answer, properties: { ...fieldsOf(jsonSchemaOf(remarksSchema, "output")), ...answer.properties } };
}

function describeRequest(name: string, request: z.ZodMiniType) {
  const json = jsonSchemaOf(request, "input");
  const takes = fieldsOf(json);
  const options = Object.fromEntries(Object.entries(fieldsOf(takes.options)).filter(([key]) => OPTIONS.includes(key)));
  const takesFiles = name !== "batch";
  const settings = {
    ...(takesFiles && fieldsOf(toJsonSchema(readingSchema))),
    ...options,
    ...(name === "solve" && fieldsOf(toJsonSchema(planFileSchema))),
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

const errorsAt = (...statuses: number[]) =>
  Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }]));

function describePost(name: string, { summary, request, response, isBare }: Operation) {
  const json = response && jsonSchemaOf(response, "output");
  const answer = json ? { "application/json": { schema: isBare ? json : withRemarks(json) } } : { "text/plain": TEXT };
  const headers = Object.entries(ANSWER_HEADERS)
    .filter(([header]) => name === "solve" || ((!response || isBare) && header === "Lotwise-Warnings"))
    .map(([header, description]) => [header, { description, ...TEXT }]);
  return {
    operationId: name,
    summary,
    ...describeRequest(name, request()),
    responses: {
      200: {
        description: "The answer.",
        headers: Object.fromEntries(headers),
        content: { ...answer, ...(name === "solve" && FILES) },
      },
      ...errorsAt(400, 401, 413, 422, 429, 500),
    },
  };
}

export function openApiDocument() {
  const posts = Object.entries(operations).map(([name, operation]) => [
    `/v1/${name}`,
    { post: describePost(name, operation) },
  ]);
  const gets = Object.entries(LOOKUPS).map(([name, { summary, response }]) => [
    `/v1/${name}`,
    {
      get: {
        operationId: name.split(".")[0],
        summary,
        security: [],
        responses: { 200: { description: summary, content: content("application/json", response) }, ...errorsAt(500) },
      },
    },
  ]);
  const responses = Object.entries(STATUSES).map(([status, { meaning }]) => [
    status,
    { description: meaning, content: content(PROBLEM_TYPE, problemDetailsSchema) },
  ]);
  return {
    openapi: "3.1.0",
    info: {
      title: "Lotwise",
      version: VERSION,
      description: "What to order and when, at the lowest cost, with proof.",
    },
    servers: [{ url: "/" }],
    paths: Object.fromEntries([...posts, ...gets]),
    security: [{}, { apiKey: [] }, { apiKeyHeader: [] }],
    components: {
      responses: Object.fromEntries(responses),
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer" },
        apiKeyHeader: { type: "apiKey", in: "header", name: "X-Api-Key" },
      },
    },
  };
}
