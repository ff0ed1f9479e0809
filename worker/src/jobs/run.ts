// One run of a job's task, from when its object wakes until the task ends or the object is evicted. A task is an ordinary
// function that waits, at the end of each slice, for the next alarm. So a search keeps its state in memory from slice to
// slice, and only a new run has to begin from storage.
import type { JobProgress } from "@lotwise/shared/schemas";
import type { Bindings } from "../env.ts";
import { Claim } from "../guards/memory.ts";
import { Documents } from "./documents.ts";
import type { Answer, StoredJob } from "./stored.ts";

/** In units of work. Saving a large firm's plan takes about a tenth of this. */
export const SLICE_WORK = 2;
/** A job that has been interrupted this often may have been short of memory, and gets all that there is. */
const ATTEMPTS_BEFORE_ALONE = 2;
const WAIT_FOR_MEMORY = { milliseconds: 25, timesInASlice: 400 };

/** The job was cancelled before it had begun. */
export class NeverBegun extends Error {}

export class Run {
  readonly job: StoredJob;
  readonly env: Bindings;
  readonly documents: Documents;
  readonly signal: AbortSignal;
  /** Whether `job.attempts` counts this run. */
  isCounted = false;
  private readonly storage: DurableObjectStorage;
  private claim: Claim | undefined;
  private onSliceEnd = () => {};
  private onFailure: (error: unknown) => void = () => {};
  private resume: (() => void) | undefined;

  constructor(job: StoredJob, storage: DurableObjectStorage, env: Bindings, signal: AbortSignal) {
    this.job = job;
    this.storage = storage;
    this.documents = new Documents(storage);
    this.env = env;
    this.signal = signal;
  }

  /** Begins the task, or lets it go on, until it ends a slice or ends altogether. Throws what it throws. */
  slice(task: (run: Run) => Promise<void>): Promise<void> {
    return new Promise((done, fail) => {
      this.onSliceEnd = done;
      this.onFailure = fail;
      if (this.resume) this.resume();
      else
        task(this).then(
          () => this.onSliceEnd(),
          (error) => this.onFailure(error),
        );
    });
  }

  /** Waits for the next alarm, which brings a new allowance of processor time. */
  endSlice(): Promise<void> {
    this.keepMemory();
    return new Promise((resume) => {
      this.resume = resume;
      this.onSliceEnd();
    });
  }

  keepMemory(): void {
    this.claim?.renew();
  }

  /** For a run that will not be resumed. */
  abandon(): void {
    this.claim?.release();
  }

  /** Waits for the memory, and counts the attempt before anything that could end the isolate. */
  async withMemory<Value>(megabytes: number, compute: () => Promise<Value> | Value): Promise<Value> {
    const { job, signal } = this;
    const claim = new Claim(job.attempts >= ATTEMPTS_BEFORE_ALONE ? Infinity : megabytes, job.createdAt);
    this.claim = claim;
    try {
      for (let waits = 1; ; waits++) {
        // The plan of a whole problem needs one from each of its parts.
        if (signal.aborted && job.status === "queued" && job.part?.gives !== "plan") throw new NeverBegun();
        if (signal.aborted) claim.rank = 0;
        if (claim.renew()) break;
        await (waits % WAIT_FOR_MEMORY.timesInASlice ? scheduler.wait(WAIT_FOR_MEMORY.milliseconds) : this.endSlice());
      }
      job.status = "running";
      job.attempts++;
      this.isCounted = true;
      this.save();
      await this.storage.sync();
      const value = await compute();
      this.isCounted = false;
      this.gotSomewhere();
      return value;
    } finally {
      claim.release();
      this.claim = undefined;
    }
  }

  /** Earlier interruptions no longer count against the job. */
  gotSomewhere(): void {
    const attempts = Number(this.isCounted);
    if (this.job.attempts === attempts) return;
    this.job.attempts = attempts;
    this.save();
  }

  /** Call it straight after saving what it reports. The runtime lets no answer out until both are on disk. */
  report(progress: JobProgress): void {
    const before = this.job.progress;
    this.job.progress = { ...before, ...progress, work: Math.max(before.work, progress.work) };
    this.save();
  }

  finish(answer: Answer, progress: JobProgress): void {
    if (!this.job.part) this.documents.write("answer", answer);
    this.job.status = this.signal.aborted ? "cancelled" : "done";
    this.report(progress);
  }

  save(): void {
    this.documents.write("job", this.job);
  }
}
