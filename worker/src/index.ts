import { problemFileSchema, toJsonSchema } from "@lotwise/shared/json-schema";
import { VERSION } from "@lotwise/shared/version";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import { ANSWER_HEADERS, respond } from "./answer.ts";
import { readBody } from "./body.ts";
import { type Env, limitsOf } from "./env.ts";
import { LimitCheck } from "./limits.ts";
import { type LOOKUPS, openApiDocument } from "./openapi.ts";
import { operations } from "./operations.ts";
import { Refusal, toProblemDetails } from "./problem-details.ts";
import { readDocument } from "./upload.ts";

const app = new Hono<Env>();

app.use(cors({ exposeHeaders: ANSWER_HEADERS }));

const onlyMethod = (method: string) => () => {
  throw new Refusal(405, `This route takes ${method}.`, { Allow: method });
};

for (const [name, operation] of Object.entries(operations)) {
  app
    .post(`/v1/${name}`, async (c) => {
      const limits = limitsOf(c.env);
      const { document, warnings } = await readDocument(c.req.raw, await readBody(c.req.raw, limits.bodyBytes), limits);
      return respond(c, await operation.run(document, new LimitCheck(limits)), document, warnings);
    })
    .all(onlyMethod("POST"));
}

const lookups: Record<keyof typeof LOOKUPS, (c: Context<Env>) => object> = {
  health: (c) => ({ status: "ok", version: VERSION, limits: limitsOf(c.env) }),
  "openapi.json": openApiDocument,
  "problem.schema.json": () => toJsonSchema(problemFileSchema),
};
for (const [name, lookup] of Object.entries(lookups))
  app.get(`/v1/${name}`, (c) => c.json(lookup(c))).all(onlyMethod("GET"));

app.notFound((c) => toProblemDetails(new Refusal(404, "No such route. They are listed at /v1/openapi.json."), c));
app.onError(toProblemDetails);

export default app;
