import {
  jobSchema,
  orderDocumentSchema,
  problemSchema,
  purchaseOrderSchema,
  replayOptionsSchema,
  toJsonSchema,
} from "@lotwise/shared/schemas";
import * as z from "zod/mini";
import { ANSWER_HEADERS } from "../answer/answer.ts";
import { ordersQuerySchema, readQuerySchema } from "../jobs/queries.ts";
import { operations } from "../operations.ts";
import {
  content,
  describeRequest,
  errorsAt,
  FILES,
  fieldsOf,
  headersOf,
  jsonSchemaOf,
  TEXT,
  withRemarks,
} from "./parts.ts";

export const JOB_ROUTES = {
  "POST /v1/jobs": { operationId: "submitJob", summary: "Start a solve, a batch, a study or a replay as a job." },
  "GET /v1/jobs/{id}": { operationId: "readJob", summary: "A job's status and progress, and at its end its result." },
  "GET /v1/jobs/{id}/orders": {
    operationId: "jobOrders",
    summary: "The purchase orders that a job's plan places now.",
  },
  "DELETE /v1/jobs/{id}": { operationId: "cancelJob", summary: "Cancel a job, and keep its best plan so far." },
};

const IDEMPOTENCY = "Any text of your own. The same request with the same key gets the job that it got before.";

const jobRequestSchema = () =>
  z.union([
    z.extend(operations.solve.request(), { task: z.optional(z.literal("solve")) }),
    z.extend(operations.batch.request(), { task: z.literal("batch") }),
    z.extend(operations.sensitivity.request(), { task: z.literal("sensitivity") }),
    z.extend(problemSchema, { task: z.literal("replay"), options: z.optional(replayOptionsSchema) }),
  ]);

export function describeJobs() {
  const { properties, ...rest } = jsonSchemaOf(jobSchema, "output");
  const result = withRemarks(Object(properties).result);
  const job = { "application/json": { schema: { ...rest, properties: { ...properties, result } } } };
  const id = { name: "id", in: "path", required: true, ...TEXT };
  const inQuery = (query: z.ZodMiniType) =>
    Object.entries(fieldsOf(toJsonSchema(query))).map(([name, schema]) => ({ name, in: "query", schema }));
  const { parameters, requestBody } = describeRequest("jobs", jobRequestSchema());
  const key = { name: "Idempotency-Key", in: "header", description: IDEMPOTENCY, ...TEXT };
  const errors = errorsAt(401, 404, 422, 429, 500, 503);
  const dueOrder = z.extend(purchaseOrderSchema, { number: z.string(), document: orderDocumentSchema });
  const { "Lotwise-Warnings": warnings } = headersOf(ANSWER_HEADERS);
  const accepted = {
    description: "It is accepted.",
    headers: headersOf({ Location: "The job's path." }),
    content: job,
  };
  return {
    "/v1/jobs": {
      post: {
        ...JOB_ROUTES["POST /v1/jobs"],
        parameters: [...parameters, key],
        requestBody,
        responses: { 202: accepted, ...errorsAt(400, 413), ...errors },
      },
    },
    "/v1/jobs/{id}": {
      get: {
        ...JOB_ROUTES["GET /v1/jobs/{id}"],
        parameters: [id, ...inQuery(readQuerySchema)],
        responses: {
          200: { description: "The job.", headers: headersOf(ANSWER_HEADERS), content: { ...job, ...FILES } },
          ...errors,
        },
      },
      delete: {
        ...JOB_ROUTES["DELETE /v1/jobs/{id}"],
        parameters: [id],
        responses: {
          200: { description: "It has ended.", content: job },
          202: { description: "It will end shortly.", content: job },
          ...errors,
        },
      },
    },
    "/v1/jobs/{id}/orders": {
      get: {
        ...JOB_ROUTES["GET /v1/jobs/{id}/orders"],
        parameters: [id, ...inQuery(ordersQuerySchema)],
        responses: {
          200: {
            description: "The orders.",
            headers: { "Lotwise-Warnings": warnings },
            content: { ...content("application/json", z.array(dueOrder)), ...FILES },
          },
          ...errorsAt(409),
          ...errors,
        },
      },
    },
  };
}
