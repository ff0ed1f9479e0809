// On the free plan a Worker has 10 ms for a request, and an object has 30 s. Even the smallest problem can take more than
// 10 ms the first time, and a body's size does not tell. So there, every POST is worked out in an object that stores nothing.
import { DurableObject } from "cloudflare:workers";
import type { Bindings } from "./env.ts";
import { answerInObject } from "./in-object.ts";
import { operations } from "./operations.ts";
import { serve } from "./serve.ts";

export class RequestObject extends DurableObject<Bindings> {
  override fetch(request: Request): Promise<Response> {
    return answerInObject<{ route: keyof typeof operations }>(request, this.env, (c, { route }) =>
      serve(c, operations[route]),
    );
  }
}
