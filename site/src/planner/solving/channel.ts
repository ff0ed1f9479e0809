// The page's end of a Web Worker that runs tasks.
import type { Fault } from "@lotwise/shared";
import { LotwiseError } from "@lotwise/shared/words";
import type { tasks as choreTasks } from "./chore-worker.ts";
import { nextTask } from "./next-task.ts";
import type { Reply, Request, Running } from "./serve.ts";
import { startWorker } from "./start-worker.ts";
import type { tasks as solveTasks } from "./task-worker.ts";

type Input<Task> = Task extends (running: never, ...input: infer Rest) => unknown ? Rest : never;
type RunningOf<Task> = Task extends (running: infer Its, ...input: never) => unknown ? Its : never;
type Output<Task> = Task extends (...input: never) => infer Value ? Awaited<Value> : never;

interface Job extends Partial<Running<never>> {
  readonly request: Request;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
}

/** The search answers a stop within about 20 ms. GLPK cannot hear one, so after this long its worker is replaced. */
const MILLISECONDS_TO_STOP = 400;

class Channel<Tasks> {
  private readonly script: string;
  private readonly millisecondsToStop: number;
  private worker: Worker | undefined;
  private isReady = false;
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;

  constructor(script: string, millisecondsToStop = MILLISECONDS_TO_STOP) {
    this.millisecondsToStop = millisecondsToStop;
    this.script = script;
  }

  /** A stopped task gives what it has so far, or else rejects with the signal's reason. */
  async run<Name extends keyof Tasks & string>(
    task: Name,
    input: Input<Tasks[Name]>,
    running: Partial<RunningOf<Tasks[Name]> & Pick<Running, "signal">> = {},
  ): Promise<Output<Tasks[Name]>> {
    // A large problem takes long to copy to the worker, and so does its plan on the way back.
    await nextTask();
    const output = await new Promise<Output<Tasks[Name]>>((resolve, reject) => {
      running.signal?.throwIfAborted();
      const request = { id: ++this.lastId, task, input };
      this.jobs.set(request.id, { request, resolve, reject, ...running });
      running.signal?.addEventListener("abort", () => this.stop(request.id));
      if (this.isReady) this.worker?.postMessage(request);
      else this.worker ??= this.spawn();
    });
    await nextTask();
    return output;
  }

  private stop(id: number): void {
    const drop = () => {
      const job = this.jobs.get(id);
      job?.reject(job.signal?.reason);
      return this.jobs.delete(id);
    };
    if (!this.isReady) drop();
    if (!this.jobs.has(id)) return;
    this.worker?.postMessage({ id });
    setTimeout(() => {
      if (!drop() || !this.isReady) return;
      this.close();
      this.worker = this.spawn();
    }, this.millisecondsToStop);
  }

  private close(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
  }

  private spawn(): Worker {
    const worker = startWorker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = () => {
      const fix =
        location.protocol === "file:"
          ? "Serve this page over HTTP, since the browser does not run it for a file on disk."
          : "Check the connection, and edit any cell to try again.";
      for (const job of this.jobs.values()) job.reject(new Error(`The solver could not be loaded. ${fix}`));
      this.jobs.clear();
      this.close();
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if ("ready" in reply) {
      this.isReady = true;
      for (const { request } of this.jobs.values()) this.worker?.postMessage(request);
      return;
    }
    const job = this.jobs.get(reply.id);
    if ("progress" in reply) job?.onProgress?.(reply.progress as never);
    else {
      this.jobs.delete(reply.id);
      if ("errors" in reply) job?.reject(new LotwiseError("invalid", reply.errors));
      else job?.resolve(reply.value as never);
    }
  }
}

/** All elements on a page share these. With two, a download never waits for a solve. */
export const solving = new Channel<typeof solveTasks>("task-worker.js");
export const chores = new Channel<typeof choreTasks>("chore-worker.js");
/** A replay takes minutes, so it has a worker to itself. It hears a stop only after a forecast of every item. */
export const replaying = new Channel<typeof choreTasks>("chore-worker.js", 30_000);

/** Anything that was thrown, as faults to show. */
export function faultsOf(error: unknown): readonly Fault[] {
  const { errors, message } = Object(error) as Partial<LotwiseError>;
  return errors?.length ? errors : [{ path: "", message: message ?? String(error) }];
}
