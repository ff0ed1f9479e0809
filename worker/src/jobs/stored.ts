// What a job keeps in its storage. It must outlive a deployment, so this is a stored format, with a sample in test/promises.
//
// job          StoredJob
// input        Input
// checkpoint   A solve's best plan and bound
// parts        Part[], for a job that is spread over other objects
// part/N/…     The input, checkpoint and result of each
// neverBegun   What stands in a batch for a problem that was cancelled while it waited
// study, row/N StoredStudy, and each row once it has been set beside the base
// period/N     What a replay ordered in that period
// result       That of a solve or a replay
// orders       The result's purchase orders for the first period
// files        StoredFiles, beside plan.csv and plan.xlsx, which are not JSON
// answer       Answer
import type { Options, Problem, ReplayOptions, SensitivityRow, Study, Warning } from "@lotwise/shared";
import type { Job, JobProgress, Task } from "@lotwise/shared/schemas";
import type { Remark } from "../request/upload.ts";

export const FORMAT = 1;

/** What a part hands back beside its checkpoint: a whole result, a row of a study, or nothing more. */
export type Gives = "result" | "row" | "plan";

export interface StoredJob {
  readonly format: typeof FORMAT;
  readonly id: string;
  readonly task: Task;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly expiresAt: number;
  /** Names it in the log, where its id must not stand. */
  readonly requestId: string;
  /** About the memory that its problem takes, or the largest of its problems. */
  readonly megabytes: number;
  /** Of a job that a caller sent: the name of the caller's object, and digests of their API key and of the request. */
  readonly sent?: { readonly caller: string; readonly owner?: string; readonly fingerprint: string };
  /** Of a job that is a part of another. Its work limit includes what its checkpoint has used. */
  readonly part?: { readonly gives: Gives; readonly workLimit: number };
  status: Job["status"];
  progress: JobProgress;
  /** Times that it has begun to compute since it last got anywhere. */
  attempts: number;
  isCancelling?: boolean;
  /** Of a solve that has ended: its result's status, and whether more work might improve on that. */
  outcome?: { readonly status: string; readonly ranOut: boolean };
  error?: Job["error"];
}

export interface Input {
  /** Valid. A batch has `problems` in its place, which need not be. */
  readonly problem: Problem;
  readonly problems?: readonly unknown[];
  readonly study?: Study;
  readonly options: Options & Pick<ReplayOptions, "periods" | "hindsight"> & { readonly workLimit: number };
  readonly remarks?: readonly Remark[];
  readonly bom?: boolean;
}

export interface Part {
  readonly gives: Gives;
  readonly megabytes: number;
  state: "waiting" | "started" | "ended";
  /** One that ran out of work may have a second. */
  turn: number;
  workLimit: number;
  progress: JobProgress;
  outcome?: StoredJob["outcome"];
  error?: Job["error"];
}

/** What goes out with a plan's file. */
export interface StoredFiles {
  readonly headers: Record<string, string>;
  /** These go out with its orders. */
  readonly beforeSending?: readonly Warning[];
  readonly bom?: boolean;
}

export interface StoredStudy {
  /** The base first. `path` is where the study asks for it. */
  readonly cases: readonly { readonly heading: Pick<SensitivityRow, "name">; readonly path: string }[];
  /** Whether the base is planned for expected cost. */
  readonly isExpected: boolean;
  /** The result's `warnings` and `notes`. */
  readonly remarks: object;
}

/** The JSON of the job's `result`: texts, and documents to go between them. It is too long to copy into one. */
export type Answer = readonly (string | { readonly document: string })[];

export const isFinal = ({ status }: Pick<StoredJob, "status">) => status !== "queued" && status !== "running";
