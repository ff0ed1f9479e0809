// Finding an object by its name. Their methods are stated here, so that the objects can call each other.

import type { Chunk } from "../answer/json-chunks.ts";
import type { Bindings } from "../env.ts";
import { setUpWrongly } from "../settings.ts";
import type { JobLimits } from "./limits.ts";
import type { StoredJob } from "./stored.ts";

export interface JobMethods {
  /** Does nothing if there is a job already, so it is safe to repeat. */
  begin(job: StoredJob, documents: Record<string, Iterable<Chunk>>): Promise<void>;
  /** The job as soon as it has ended, or else after this long. */
  look(milliseconds?: number): Promise<StoredJob | undefined>;
  /** The task ends itself, so that it can leave its best plan. */
  cancel(): Promise<void>;
  chunk(name: string, place: number): Promise<Chunk | undefined>;
  erase(): Promise<void>;
}

export type Admission = { readonly id: string } | { readonly past: "openJobs" | "keptJobs"; readonly seconds: number };

export interface CallerMethods {
  /** The id of the job that has this key, or else a new one, which holds a place while the job is being sent. */
  admit(idempotencyKey: string | undefined, limits: Pick<JobLimits, "openJobs" | "keptJobs">): Promise<Admission>;
  keep(id: string, idempotencyKey: string | undefined, expiresAt: number): Promise<void>;
  /** The job has ended. */
  close(id: string): Promise<void>;
  /** It was refused. */
  forget(id: string): Promise<void>;
}

function named<Methods>(objects: DurableObjectNamespace | undefined, name: string) {
  if (!objects) throw setUpWrongly("durable_objects");
  return objects.getByName(name) as DurableObjectStub & Methods;
}

export const jobObject = ({ JOBS }: Bindings, id: string) => named<JobMethods>(JOBS, id);
export const callerObject = ({ CALLERS }: Bindings, caller: string) => named<CallerMethods>(CALLERS, caller);
