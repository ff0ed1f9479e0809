// The second thread of a large solve. This file is also what that thread runs.
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { loadBoundTask, type Spawn } from "../api/entries/threads.ts";

const spawn: Spawn = (task, onReport) => {
  const thread = new Worker(new URL(import.meta.url), { workerData: { task } });
  thread.on("message", onReport).on("error", () => onReport(undefined));
  return () => void thread.terminate();
};

export const spawnFor = (threads = availableParallelism()) => (threads > 1 ? spawn : undefined);

if (workerData?.task) (await loadBoundTask())(workerData.task, (report) => parentPort?.postMessage(report));
