import { type Limits, limitsSchema } from "./limits.ts";

/** What `wrangler.toml` and the Worker's secrets provide. All of it is optional. */
export interface Bindings {
  readonly ASSETS?: Fetcher;
  readonly LIMITS?: Partial<Limits>;
}

export interface Env {
  Bindings: Bindings;
  Variables: { requestId: string };
}

export function limitsOf(bindings: Bindings): Limits {
  return limitsSchema.parse(bindings.LIMITS ?? {});
}
