import type { MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import type { Env } from "./env.ts";

/** Gives the request an id and writes its one log line. Nothing that the caller wrote is in it, not even the path. */
export const observe: MiddlewareHandler<Env> = async (c, next) => {
  const requestId = crypto.randomUUID();
  c.set("requestId", requestId);
  await next();
  c.header("X-Request-Id", requestId);
  const { status } = c.res;
  // An error's message may quote the input. Its frames do not.
  const frames = status === 500 ? c.error?.stack?.slice(String(c.error).length).trim() : undefined;
  console.log(
    JSON.stringify({ requestId, method: c.req.method, route: routePath(c), status, outcome: c.get("outcome"), frames }),
  );
};
