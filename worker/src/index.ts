import type { Warning } from "@lotwise/shared";
import { problemFileSchema, toJsonSchema } from "@lotwise/shared/schemas";
import { VERSION } from "@lotwise/shared/text";
import { type Context, Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { admitCaller, allowOrigins } from "./access.ts";
import { adviseAtCap, refusalAtCap } from "./advice.ts";
import { respond } from "./answer.ts";
import { readBody } from "./body.ts";
import { inTurn, withRoomForBody } from "./crowd.ts";
import type { Env } from "./env.ts";
import { LimitCheck } from "./limits.ts";
import { observe } from "./observe.ts";
import { type LOOKUPS, openApiDocument } from "./openapi.ts";
import { type Operation, operations } from "./operations.ts";
import { toProblemDetails } from "./problem-details.ts";
import { Refusal } from "./refusal.ts";
import { limitsOf } from "./settings.ts";
import { readDocument } from "./upload.ts";
import { warmUp } from "./warm-up.ts";

const app = new Hono<Env>();

const apiHeaders = secureHeaders({
  contentSecurityPolicy: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
  crossOriginResourcePolicy: "cross-origin",
  strictTransportSecurity: "max-age=31536000",
});

app.use(observe);
// A person who mistypes an address gets the site's own page, under the site's own headers.
app.get("*", async (c, next) => {
  if (c.req.path.startsWith("/v1/") || !c.env.ASSETS || !c.req.header("Accept")?.includes("text/html")) return next();
  const { body, headers } = await c.env.ASSETS.fetch(new URL("/404", c.req.url));
  return new Response(body, { status: 404, headers });
});
app.use(apiHeaders, allowOrigins);

const onlyMethod = (method: string) => () => {
  throw new Refusal(405, `This route takes ${method}.`, { Allow: method });
};

async function run(operation: Operation, document: unknown, check: LimitCheck, mostWork: number, warnings: Warning[]) {
  try {
    const answer = await operation.run(document, check, warnings);
    if (check.hasMostWork) adviseAtCap(answer, mostWork);
    return answer;
  } catch (error) {
    throw check.hasMostWork ? refusalAtCap(error, mostWork) : error;
  }
}

function serve(c: Context<Env>, operation: Operation): Promise<Response> {
  const limits = limitsOf(c.env);
  return withRoomForBody(limits.bodyBytes, async (grownTo) => {
    const body = await readBody(c.req.raw, limits.bodyBytes, grownTo);
    return inTurn(async () => {
      const upload = await readDocument(c.req.raw, body, limits);
      const check = new LimitCheck(limits);
      const warnings: Warning[] = [];
      const answer = await run(operation, upload.document, check, limits.workLimit, warnings);
      if (typeof answer === "object") check.answer(answer);
      const { status, method, work } = Object(answer);
      c.set("outcome", { status, method, work });
      return respond(c, answer, { ...upload, remarks: [...upload.remarks, ...warnings] }, operation.isBare);
    });
  });
}

for (const [name, operation] of Object.entries(operations)) {
  app.post(`/v1/${name}`, admitCaller, (c) => serve(c, operation)).all(onlyMethod("POST"));
}

const lookups: Record<keyof typeof LOOKUPS, (c: Context<Env>) => object> = {
  health: (c) => ({ status: "ok", version: VERSION, limits: limitsOf(c.env) }),
  "openapi.json": openApiDocument,
  "problem.schema.json": () => toJsonSchema(problemFileSchema),
};
for (const [name, lookup] of Object.entries(lookups)) {
  app.get(`/v1/${name}`, (c) => c.json(lookup(c))).all(onlyMethod("GET"));
}

app.notFound((c) => toProblemDetails(new Refusal(404, "No such route. They are listed at /v1/openapi.json."), c));
app.onError(toProblemDetails);

await warmUp();

export default app;
