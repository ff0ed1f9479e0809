// The Web Worker that solves, so that typing never waits. It holds nothing else, since every first plan waits for it.
import { type Options, type Problem, solve } from "@lotwise/shared";
import { type Running, serve } from "./serve.ts";

export const tasks = {
  solve: (running: Running, problem: Problem, options: Options) => solve(problem, { ...options, ...running }),
  openJson: async (_: Running, text: string) => (await import("./open.ts")).openJson(text),
  editJson: async (_: Running, text: string) => (await import("./open.ts")).editJson(text),
};

serve(tasks);
