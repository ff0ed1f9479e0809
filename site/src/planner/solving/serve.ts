// A Web Worker's end of a channel.
import { type Fault, LotwiseError, type Progress, setGlpkUrl } from "@lotwise/shared";

export interface Running<Report = Progress> {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Report) => void;
}

/** All that a channel needs to know of a report. */
export type Worked = Pick<Progress, "work">;

export type Request = { id: number; task: string; input: unknown[] } | { id: number };
export type Reply =
  { ready: true } | ({ id: number } & ({ progress: Worked } | { value: unknown } | { errors: readonly Fault[] }));

const WORK_BETWEEN_REPORTS = 0.1;

export function serve(tasks: Record<string, (running: Running<Worked>, ...input: never[]) => unknown>): void {
  const running = new Map<number, AbortController>();
  const reply = (message: Reply) => postMessage(message);
  setGlpkUrl(new URL("glpk.wasm", import.meta.url));
  addEventListener("message", async ({ data }: MessageEvent<Request>) => {
    const { id } = data;
    if (!("task" in data)) return running.get(id)?.abort();
    const stop = new AbortController();
    running.set(id, stop);
    let reported = 0;
    const onProgress = (progress: Worked) => {
      if (progress.work < reported + WORK_BETWEEN_REPORTS) return;
      reported = progress.work;
      reply({ id, progress });
    };
    try {
      reply({ id, value: await tasks[data.task]({ signal: stop.signal, onProgress }, ...(data.input as never[])) });
    } catch (error) {
      reply({ id, errors: error instanceof LotwiseError ? error.errors : [{ path: "", message: String(error) }] });
    } finally {
      running.delete(id);
    }
  });
  reply({ ready: true });
}
