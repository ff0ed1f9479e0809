import { VERSION } from "@lotwise/shared/text";
import * as z from "zod/mini";
import { ANSWER_HEADERS } from "../answer/answer.ts";
import { PROBLEM_TYPE, problemDetailsSchema } from "../answer/problem-details.ts";
import { STATUSES } from "../answer/refusal.ts";
import { limitsSchema } from "../guards/limits.ts";
import { jobLimitsSchema } from "../jobs/limits.ts";
import { type Operation, operations } from "../operations.ts";
import { describeJobs } from "./jobs.ts";
import { content, describeRequest, errorsAt, FILES, headersOf, jsonSchemaOf, TEXT, withRemarks } from "./parts.ts";

const anyObject = z.record(z.string(), z.unknown());
const healthSchema = z.object({
  status: z.literal("ok"),
  version: z.string(),
  limits: limitsSchema,
  jobLimits: jobLimitsSchema,
});

export const LOOKUPS = {
  health: { summary: "Whether the service is up, with its version and limits.", response: healthSchema },
  "openapi.json": { summary: "This API, described in OpenAPI.", response: anyObject },
  "problem.schema.json": { summary: "The JSON Schema of a problem file, for editors.", response: anyObject },
};

function describePost(name: string, { summary, request, response, isBare }: Operation) {
  const json = response && jsonSchemaOf(response, "output");
  const answer = json ? { "application/json": { schema: isBare ? json : withRemarks(json) } } : { "text/plain": TEXT };
  const headers = Object.entries(headersOf(ANSWER_HEADERS)).filter(
    ([header]) => name === "solve" || ((!response || isBare) && header === "Lotwise-Warnings"),
  );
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
      ...errorsAt(400, 401, 413, 422, 429, 500, 503),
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
      description: "What to order, from whom and when, with a proved bound on the cost.",
    },
    servers: [{ url: "/" }],
    paths: { ...Object.fromEntries([...posts, ...gets]), ...describeJobs() },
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
