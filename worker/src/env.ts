import type { Settings } from "./settings.ts";

/** What `wrangler.toml` and the Worker's secrets provide. All of it is optional, but jobs need their two objects. */
export interface Bindings extends Settings {
  readonly ASSETS?: Fetcher;
  /** A secret: keys separated by commas. With it, every POST and every look at a job needs one of them. */
  readonly API_KEYS?: string;
  /** Origins separated by commas. Default: any. */
  readonly CORS_ORIGINS?: string;
  readonly RATE_LIMITER?: RateLimit;
  /** For reading and cancelling jobs. */
  readonly READ_LIMITER?: RateLimit;
  readonly JOBS?: DurableObjectNamespace;
  readonly CALLERS?: DurableObjectNamespace;
  /** With it, the Worker computes nothing itself, and hands each POST to an object of its own. */
  readonly REQUESTS?: DurableObjectNamespace;
}

export interface Env {
  Bindings: Bindings;
  Variables: {
    requestId: string;
    /** The one that was sent, if the service has keys. */
    apiKey?: string;
    /** For the log: figures and fixed words only. */
    outcome?: { status?: string; method?: string; work?: number };
    /** For the log: where an object failed. */
    frames?: string;
  };
}
