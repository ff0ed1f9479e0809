import type { Work } from "../../base/work.ts";
import type { Incumbent } from "../../form/incumbent.ts";
import type { Spawn } from "./firm/reports.ts";
import type { Tuning } from "./tuning.ts";

/** What a caller may give the search: a tuning, which only tests change, and a way to start a thread. */
export interface Means {
  readonly spawn?: Spawn;
  readonly tuning?: Tuning;
  /** For a group with returns. It is handed in, so that only a problem with blends loads it. */
  readonly searchReturns?: (incumbent: Incumbent, work: Work, tuning: Tuning) => Generator<void>;
}
