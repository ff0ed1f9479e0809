// Who may call, and how often.
import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { ANSWER_HEADERS } from "../answer/answer.ts";
import { Refusal } from "../answer/refusal.ts";
import type { Env } from "../env.ts";
import { listIn } from "../settings.ts";

/** The binding does not say when its window ends. This is the longest that one can be. */
const RETRY_SECONDS = "60";

export const allowOrigins: MiddlewareHandler<Env> = (c, next) => {
  const origins = listIn(c.env.CORS_ORIGINS);
  return cors({
    origin: origins.length === 0 || origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "POST", "DELETE"],
    allowHeaders: ["Authorization", "Content-Type", "Idempotency-Key", "X-Api-Key"],
    exposeHeaders: [...Object.keys(ANSWER_HEADERS), "Content-Disposition", "Location", "Retry-After", "X-Request-Id"],
    maxAge: 86_400,
  })(c, next);
};

/** The rate limit comes first, so that it also slows the guessing of keys. */
export const admitCaller: MiddlewareHandler<Env> = async (c, next) => {
  const keys = listIn(c.env.API_KEYS);
  const sent = /^Bearer +(.+)$/i.exec(c.req.header("Authorization") ?? "")?.[1] ?? c.req.header("X-Api-Key") ?? "";
  const position = keys.length > 0 ? await positionOf(sent, keys) : -1;
  // Cloudflare sets this header on every request from outside. A call through a service binding has none.
  const caller = position >= 0 ? `key ${position}` : c.req.header("CF-Connecting-IP");
  // Following a job takes many requests, and none of them computes.
  const isFollowing = c.req.method !== "POST" && (position >= 0 || keys.length === 0);
  const limiter = isFollowing ? c.env.READ_LIMITER : c.env.RATE_LIMITER;
  if (caller !== undefined && (await limiter?.limit({ key: caller }))?.success === false) {
    throw new Refusal(429, `Too many requests. Try again in ${RETRY_SECONDS} seconds.`, {
      "Retry-After": RETRY_SECONDS,
    });
  }
  if (keys.length > 0 && position < 0) {
    throw new Refusal(401, 'This service needs an API key. Send it as "Authorization: Bearer KEY".', {
      "WWW-Authenticate": "Bearer",
    });
  }
  c.set("apiKey", keys[position]);
  await next();
};

/** Digests have one length, and every key is compared, so the time taken says nothing about the keys. */
async function positionOf(sent: string, keys: readonly string[]): Promise<number> {
  const [digest, ...known] = await Promise.all(
    [sent, ...keys].map((key) => crypto.subtle.digest("SHA-256", new TextEncoder().encode(key))),
  );
  return known.map((other) => crypto.subtle.timingSafeEqual(digest, other)).indexOf(true);
}
