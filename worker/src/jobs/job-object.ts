// The object that holds one job, and works on it a slice at each alarm.
import { DurableObject } from "cloudflare:workers";
import { LotwiseError } from "@lotwise/shared";
import type { Chunk } from "../answer/json-chunks.ts";
import type { Bindings } from "../env.ts";
import { answerInObject } from "../in-object.ts";
import { framesOf } from "../observe.ts";
import { Documents } from "./documents.ts";
import { callerObject, type JobMethods } from "./objects.ts";
import { cancelParts } from "./parts.ts";
import { answerRequest, type Message } from "./requests.ts";
import { NeverBegun, Run } from "./run.ts";
import { isFinal, type StoredJob } from "./stored.ts";
import { runBatch } from "./tasks/batch.ts";
import { runReplayJob } from "./tasks/replay.ts";
import { runStudy } from "./tasks/sensitivity.ts";
import { runSolve } from "./tasks/solve.ts";

const TASKS = { solve: runSolve, batch: runBatch, sensitivity: runStudy, replay: runReplayJob };

/** Fewer than the six times that the runtime tries an alarm again, so that the job has the last word. */
const MOST_ATTEMPTS = 5;
const FIRST_RETRY_MILLISECONDS = 100;

const INTERRUPTED = `The job was interrupted ${MOST_ATTEMPTS} times in a row, most likely for lack of memory or processor time. Send fewer ingredients or periods, or try again later.`;
const FAULTY = `Lotwise failed on this job ${MOST_ATTEMPTS} times in a row. Please report it, with the \`X-Request-Id\` that came with the job.`;

export class JobObject extends DurableObject<Bindings> implements JobMethods {
  private readonly documents = new Documents(this.ctx.storage);
  /** Only reads, so that asking after a job that does not exist stores nothing. */
  private job = this.documents.read<StoredJob>("job");
  private cancelling = new AbortController();
  private run: Run | undefined;
  private isRinging = false;
  private readonly waiting = new Set<() => void>();

  override fetch(request: Request): Promise<Response> {
    return answerInObject<Message>(request, this.env, (c, message) => answerRequest(c, message, this, this.documents));
  }

  async begin(job: StoredJob, documents: Record<string, Iterable<Chunk>>): Promise<void> {
    if (this.job) return;
    this.documents.together(() => {
      for (const [name, chunks] of Object.entries(documents)) this.documents.writeChunks(name, chunks);
      this.documents.write("job", job);
    });
    this.job = job;
    await this.ctx.storage.setAlarm(Date.now());
  }

  async look(milliseconds = 0): Promise<StoredJob | undefined> {
    // The runtime gives an alarm up after six tries. A job must not then stand still for good.
    if (this.job && !isFinal(this.job) && (await this.ctx.storage.getAlarm()) === null && !this.isRinging)
      await this.ctx.storage.setAlarm(Date.now() + 1);
    if (this.job && !isFinal(this.job) && milliseconds > 0) {
      await new Promise<void>((done) => {
        const end = () => {
          clearTimeout(timer);
          this.waiting.delete(end);
          done();
        };
        const timer = setTimeout(end, milliseconds);
        this.waiting.add(end);
      });
    }
    return this.job && Date.now() < this.job.expiresAt ? this.job : undefined;
  }

  async cancel(): Promise<void> {
    if (!this.job || isFinal(this.job) || this.job.isCancelling) return;
    this.job.isCancelling = true;
    this.documents.write("job", this.job);
    this.cancelling.abort();
  }

  async chunk(name: string, place: number): Promise<Chunk | undefined> {
    return this.documents.chunk(name, place);
  }

  async erase(): Promise<void> {
    this.run?.abandon();
    this.job = this.run = undefined;
    this.cancelling = new AbortController();
    await Promise.all([this.ctx.storage.deleteAlarm(), this.ctx.storage.deleteAll()]);
  }

  override async alarm(): Promise<void> {
    this.isRinging = true;
    try {
      await this.goOn();
    } finally {
      this.isRinging = false;
    }
  }

  private async goOn(): Promise<void> {
    const { job } = this;
    if (!job || Date.now() >= job.expiresAt) return this.erase();
    const delay = isFinal(job) ? 0 : await this.slice(job);
    if (this.job !== job) return;
    // An alarm for the very millisecond of this one would count as having rung, and the job would stand still.
    if (!isFinal(job)) return this.ctx.storage.setAlarm(Date.now() + 1 + delay);
    this.run = undefined;
    await this.ctx.storage.setAlarm(job.expiresAt);
    try {
      if (job.sent) await callerObject(this.env, job.sent.caller).close(job.id);
      if (job.status === "failed") await cancelParts(job, this.documents, this.env);
    } catch {
      await this.ctx.storage.setAlarm(Math.min(job.expiresAt, Date.now() + 10_000));
    }
    for (const end of this.waiting) end();
  }

  /** Returns how many milliseconds to wait before the next. */
  private async slice(job: StoredJob): Promise<number> {
    if (job.isCancelling) this.cancelling.abort();
    const isNew = !this.run;
    this.run ??= new Run(job, this.ctx.storage, this.env, this.cancelling.signal);
    const { run } = this;
    const fail = (status: number, detail: string, errors = [{ path: "", message: detail }]) => {
      Object.assign(job, { status: "failed", error: { status, detail, errors } });
    };
    let frames: string | undefined;
    try {
      if (isNew && job.attempts >= MOST_ATTEMPTS) fail(500, INTERRUPTED);
      else await run.slice(TASKS[job.task]);
      if (!isFinal(job)) return 0;
    } catch (error) {
      this.run = undefined;
      if (error instanceof NeverBegun) job.status = "cancelled";
      else if (error instanceof LotwiseError) fail(422, error.message, [...error.errors]);
      else {
        frames = framesOf(error);
        if (!run.isCounted) job.attempts++;
        if (job.attempts >= MOST_ATTEMPTS) fail(500, FAULTY);
      }
    }
    if (this.job === job) run.save();
    const { requestId, task, status, attempts, progress, part } = job;
    if (!part || frames)
      console.log(JSON.stringify({ requestId, job: { task, status, attempts, work: progress.work }, frames }));
    return FIRST_RETRY_MILLISECONDS * 2 ** attempts;
  }
}
