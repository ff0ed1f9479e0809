// A request on its way from the Worker to one of its objects, and the answer on its way back. The body is not read on the
// way, so this takes the Worker next to no processor time.
import { type Context, Hono } from "hono";
import { toProblemDetails } from "./answer/problem-details.ts";
import type { Bindings, Env } from "./env.ts";
import { framesOf } from "./observe.ts";

/** The Worker always sets the first and removes the second, so no caller sees or forges either. */
const [THERE, BACK] = ["Lotwise-To-Object", "Lotwise-From-Object"];

/** `message` is JSON in ASCII. */
export async function passTo(c: Context<Env>, object: DurableObjectStub, message: object): Promise<Response> {
  const request = new Request(c.req.raw);
  request.headers.set(THERE, JSON.stringify({ requestId: c.get("requestId"), message }));
  const answer = await object.fetch(request);
  const response = new Response(answer.body, answer);
  const { outcome, frames } = JSON.parse(decodeURIComponent(response.headers.get(BACK) ?? "{}"));
  c.set("outcome", outcome);
  c.set("frames", frames);
  response.headers.delete(BACK);
  return response;
}

/** Answers what `passTo` sent, with errors as the Worker gives them. */
export async function answerInObject<Message>(
  request: Request,
  env: Bindings,
  handle: (c: Context<Env>, message: Message) => Promise<Response>,
): Promise<Response> {
  const { requestId, message } = JSON.parse(request.headers.get(THERE) ?? "{}");
  return new Hono<Env>()
    .use(async (c, next) => {
      c.set("requestId", requestId);
      await next();
      c.header(
        BACK,
        encodeURIComponent(
          JSON.stringify({ outcome: c.get("outcome"), frames: c.res.status === 500 ? framesOf(c.error) : undefined }),
        ),
      );
    })
    .all("*", (c) => handle(c, message))
    .onError(toProblemDetails)
    .fetch(request, env);
}
