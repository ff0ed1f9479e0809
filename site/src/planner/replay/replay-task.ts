// A replay, in a Web Worker.
import type { Problem, ReplayProgress } from "@lotwise/shared";
import { runReplay } from "@lotwise/shared/jobs";
import { nextTask } from "../solving/next-task.ts";
import type { Running } from "../solving/serve.ts";

export function replayTask({ signal, onProgress }: Running<ReplayProgress>, problem: Problem, periods: number) {
  // A report of little work would be dropped, and the picture needs every period.
  const report = (progress: ReplayProgress) => onProgress({ ...progress, work: progress.done });
  // Trying the rule's settings takes seconds, and a stop must be heard meanwhile.
  const onTrial = async () => void (await nextTask());
  return runReplay(problem, { periods, signal, onProgress: report }, { plan: (solve) => solve(), onTrial });
}
