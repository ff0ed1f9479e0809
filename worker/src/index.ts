import { problemFileSchema, toJsonSchema } from "@lotwise/shared/schemas";
import { VERSION } from "@lotwise/shared/text";
import { type Context, Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { toProblemDetails } from "./answer/problem-details.ts";
import { onlyMethods, Refusal } from "./answer/refusal.ts";
import type { Env } from "./env.ts";
import { admitCaller, allowOrigins } from "./guards/access.ts";
import { passTo } from "./in-object.ts";
import { jobRoutes } from "./jobs/routes.ts";
import { observe } from "./observe.ts";
import { type LOOKUPS, openApiDocument } from "./openapi/document.ts";
import { operations } from "./operations.ts";
import { serve } from "./serve.ts";
import { jobLimitsOf, limitsOf } from "./settings.ts";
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

for (const [route, operation] of Object.entries(operations)) {
  app
    .post(`/v1/${route}`, admitCaller, (c) => {
      const { REQUESTS } = c.env;
      return REQUESTS ? passTo(c, REQUESTS.get(REQUESTS.newUniqueId()), { route }) : serve(c, operation);
    })
    .all(onlyMethods("POST"));
}

app.route("/v1/jobs", jobRoutes);

const lookups: Record<keyof typeof LOOKUPS, (c: Context<Env>) => object> = {
  health: (c) => ({ status: "ok", version: VERSION, limits: limitsOf(c.env), jobLimits: jobLimitsOf(c.env) }),
  "openapi.json": openApiDocument,
  "problem.schema.json": () => toJsonSchema(problemFileSchema),
};
for (const [name, lookup] of Object.entries(lookups)) {
  app.get(`/v1/${name}`, (c) => c.json(lookup(c))).all(onlyMethods("GET"));
}

app.notFound((c) => toProblemDetails(new Refusal(404, "No such route. They are listed at /v1/openapi.json."), c));
app.onError(toProblemDetails);

// Builds the router, which on the free plan would take much of the first request's 10 ms.
app.router.match("POST", "/v1/solve");
await warmUp();

export { CallerObject } from "./jobs/caller-object.ts";
export { JobObject } from "./jobs/job-object.ts";
export { RequestObject } from "./request-object.ts";
export default app;
