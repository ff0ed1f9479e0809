import type { MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import type { Env } from "./env.ts";

/** An error's message may quote the input. Its frames do not. */
export const framesOf = (error: unknown) =>
  error instanceof Error ? error.stack?.slice(String(error).length).trim() : undefined;

/** Gives the request an id and writes its one log line. Nothing that the caller wrote is in it, not even the path. */
export const observe: MiddlewareHandler<Env> = async (c, next) => {
  const requestId = crypto.randomUUID();
  c.set("requestId", requestId);
  await next();
  c.header("X-Request-Id", requestId);
  const { status } = c.res;
  const frames = status === 500 ? (c.get("frames") ?? framesOf(c.error)) : undefined;
  console.log(
    JSON.stringify({ requestId, method: c.req.method, route: routePath(c), status, outcome: c.get("outcome"), frames }),
  );
};
