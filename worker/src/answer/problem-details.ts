// Every error leaves as an RFC 9457 problem document.
import { type Fault, LotwiseError } from "@lotwise/shared";
import { described, faultSchema, optional, questionSchema } from "@lotwise/shared/schemas";
import type { Context } from "hono";
import * as z from "zod/mini";
import type { Env } from "../env.ts";
import { Refusal, STATUSES, type Status } from "./refusal.ts";

export const PROBLEM_TYPE = "application/problem+json";

export const problemDetailsSchema = z.object({
  type: z.literal("about:blank"),
  title: z.string(),
  status: z.int(),
  detail: described(z.string(), "The first few faults, as text."),
  errors: z.array(faultSchema),
  questions: optional(
    z.array(questionSchema),
    "Where tables are unclear: `errors` again, with the options that answer each.",
  ),
  requestId: described(z.string(), "As in the `X-Request-Id` header and the log."),
});

export function toProblemDetails(error: unknown, c: Context<Env>): Response {
  const respond = (
    status: Status,
    detail: string,
    errors: readonly Fault[] = [{ path: "", message: detail }],
    headers = {},
  ) => {
    const body = {
      type: "about:blank",
      title: STATUSES[status].title,
      status,
      detail,
      errors,
      ...(error instanceof LotwiseError && "questions" in error && { questions: error.questions }),
      requestId: c.get("requestId"),
    };
    return c.body(JSON.stringify(body), status, { ...headers, "Content-Type": PROBLEM_TYPE });
  };
  if (error instanceof LotwiseError)
    return respond(error.code === "unreadable" ? 400 : 422, error.message, error.errors);
  if (error instanceof Refusal) return respond(error.status, error.message, undefined, error.headers);
  // The runtime marks a call to an object that was reset, as each is by a deployment.
  if (Object(error).retryable || Object(error).durableObjectReset)
    return respond(503, "The request was interrupted. Send it again.", undefined, { "Retry-After": "1" });
  return respond(500, "Lotwise failed on this request. Please report it, with the request's id.");
}
