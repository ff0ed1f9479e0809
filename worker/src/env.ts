import { type Limits, limitsSchema } from "./limits.ts";

/** What `wrangler.toml` and the Worker's secrets provide. All of it is optional. */
export interface Bindings {
  readonly ASSETS?: Fetcher;
  readonly LIMITS?: Partial<Limits>;
  /** A secret: keys separated by commas. With it, every POST needs one of them. */
  readonly API_KEYS?: string;
  /** Origins separated by commas. Default: any. */
  readonly CORS_ORIGINS?: string;
  readonly RATE_LIMITER?: RateLimit;
}

export interface Env {
  Bindings: Bindings;
  Variables: {
    requestId: string;
    /** For the log: figures and fixed words only. */
    outcome?: { status?: string; method?: string; work?: number };
  };
}

export function limitsOf(bindings: Bindings): Limits {
  return limitsSchema.parse(bindings.LIMITS ?? {});
}

export function listIn(setting: string | undefined): string[] {
  return (setting ?? "").split(/[,\s]+/).filter((entry) => entry !== "");
}
