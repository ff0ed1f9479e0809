// The reports of the bound's task, from another thread or from this one. They are taken one by one, and only once the plans'
// task has ended, so the result does not depend on which thread was faster, or on whether there was a second.
import { type BoundTask, type Report, runBoundTask } from "./bound-task.ts";

/**
 * Starts a thread that calls `serveBoundTask`, and sends it the task. `onReport` gets undefined if the thread fails.
 * Returns a function that ends the thread.
 */
export type Spawn = (task: BoundTask, onReport: (report: Report | undefined) => void) => () => void;

export interface Reports {
  /** A promise says to ask again once it is kept. Undefined after the last report. */
  next(): Report | Promise<void> | undefined;
  close(): void;
}

export function serveBoundTask(task: BoundTask, post: (report: Report) => void): void {
  for (const report of runBoundTask(task)) post(report);
}

export function reportsOf(task: BoundTask, spawn: Spawn | undefined): Reports {
  const received: Report[] = [];
  let taken = 0;
  let wake: (() => void) | undefined;
  let close: (() => void) | undefined;
  let own: Generator<Report, undefined> | undefined;
  const onReport = (report: Report | undefined) => {
    if (report) received.push(report);
    if (!report || report.isLast) end();
    wake?.();
  };
  const end = () => {
    close?.();
    close = undefined;
  };
  try {
    if (task.work >= task.tuning.firm.leastWorkForAThread) close = spawn?.(task, onReport);
  } catch {
    // A page may forbid threads. The task then runs here.
  }
  return {
    next() {
      if (!own && taken < received.length) return received[taken++];
      if (close)
        return new Promise((resolve) => {
          wake = resolve;
        });
      if (received.at(-1)?.isLast) return undefined;
      // A thread that failed is made up for, from where it stopped.
      own ??= runBoundTask(task);
      for (; taken > 0; taken--) own.next();
      return own.next().value;
    },
    close: end,
  };
}
