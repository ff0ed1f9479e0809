// A replay keeps each period's orders. A new run lives those periods again without solving, and so ends just the same.
import type { ReplayProgress } from "@lotwise/shared";
import { type Planned, runReplay } from "@lotwise/shared/jobs";
import { withRemarks } from "../../answer/answer.ts";
import type { Run } from "../run.ts";
import type { Input } from "../stored.ts";

/** A trial of the rule takes about a quarter of a second for a thousand ingredients. */
const INGREDIENTS_TRIED_IN_A_SLICE = 5000;

export function runReplayJob(run: Run): Promise<void> {
  const { job, documents, signal } = run;
  return run.withMemory(job.megabytes, async () => {
    const { problem, options, remarks = [] } = documents.get<Input>("input");
    const reported = job.progress.done ?? 0;
    // A cancelled replay still gets as far as it had been reported to be.
    const stopping = new AbortController();
    let lived = 0;
    const stopIfDue = () => signal.aborted && lived >= reported && stopping.abort();
    signal.addEventListener("abort", stopIfDue);
    stopIfDue();
    const onProgress = ({ done, periods, work }: ReplayProgress) => {
      lived = done;
      stopIfDue();
      if (done <= reported) return;
      run.report({ work, done, parts: periods });
      run.gotSomewhere();
    };
    let tried = 0;
    const result = await runReplay(
      problem,
      { ...options, onProgress, signal: stopping.signal },
      {
        async plan(solve, period) {
          let planned = documents.read<Planned>(`period/${period}`);
          if (planned) return planned;
          planned = await solve();
          if (!stopping.signal.aborted) documents.write(`period/${period}`, planned);
          await run.endSlice();
          return planned;
        },
        async onTrial() {
          tried += problem.ingredients.length;
          if (tried < INGREDIENTS_TRIED_IN_A_SLICE) return;
          tried = 0;
          await run.endSlice();
        },
      },
    );
    documents.write("result", withRemarks(result, remarks));
    run.finish([{ document: "result" }], { work: result.work });
  });
}
