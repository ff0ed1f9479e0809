// The Web Worker that solves, so that typing never waits. It holds nothing else, since every first plan waits for it.
import type { Options, Plan, Problem } from "@lotwise/shared";
import { type Spawn, solveOnThreads } from "@lotwise/shared/threads";
import type { Hold } from "./held.ts";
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

const solve = (running: Running, problem: Problem, options: Options) =>
  solveOnThreads(problem, { ...options, ...running }, navigator.hardwareConcurrency > 1 ? spawn : undefined);

export const tasks = {
  solve,
  async solveHeld({ signal }: Running, problem: Problem, options: Options & { start: Plan }, hold: Hold) {
    const step = (one: Problem, limits: Options) => {
      signal.throwIfAborted();
      return solveOnThreads(one, { ...limits, signal }, undefined);
    };
    return (await import("./held.ts")).solveHeld(step, problem, options, hold);
  },
  openJson: async (_: Running, text: string) => (await import("./open.ts")).openJson(text),
};

serve(tasks);
