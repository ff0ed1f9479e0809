import type { Spawn } from "./firm/reports.ts";
import type { Tuning } from "./tuning.ts";

/** What a caller may give the search: a tuning, which only tests change, and a way to start a thread. */
export interface Means {
  readonly tuning?: Tuning;
  readonly spawn?: Spawn;
}
