// The Web Worker that solves, so that typing never waits. It holds nothing else, since every first plan waits for it.
import type { Options, Problem } from "@lotwise/shared";
import { type Spawn, solveOnThreads } from "@lotwise/shared/threads";
import { type Running, serve } from "./serve.ts";
import { startWorker } from "./start-worker.ts";

const spawn: Spawn = (task, onReport) => {
  const worker = startWorker("bound-worker.js");
  worker.onmessage = ({ data }) => onReport(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onReport(undefined);
  };
  worker.postMessage(task);
  return () => worker.terminate();
};

export const tasks = {
  solve: (running: Running, problem: Problem, options: Options) =>
    solveOnThreads(problem, { ...options, ...running }, navigator.hardwareConcurrency > 1 ? spawn : undefined),
  openJson: async (_: Running, text: string) => (await import("./open.ts")).openJson(text),
};

serve(tasks);
