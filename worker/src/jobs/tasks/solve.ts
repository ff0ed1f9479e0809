// One problem: in this object, or in parts if it is large and they share nothing.
import { forecastParsed } from "@lotwise/shared/internals";
import { type Checkpoint, joined, methodFor, solveResumably, split, summary } from "@lotwise/shared/jobs";
import type { JobProgress } from "@lotwise/shared/schemas";
import { adviseAtCap } from "../../answer/advice.ts";
import { withRemarks } from "../../answer/answer.ts";
import { cellsIn, horizonIn } from "../../guards/size.ts";
import { jobLimitsOf, limitsOf } from "../../settings.ts";
import { storeFiles } from "../files.ts";
import { newPart, ofPart, progressOf, runParts } from "../parts.ts";
import { type Run, SLICE_WORK } from "../run.ts";
import type { Input, Part } from "../stored.ts";

/** A smaller part is solved in less time than it takes to hand it over. */
const LEAST_CELLS_IN_A_PART = 1000;
const LEAST_WORK_TO_SPREAD = 1;
/** Slices start short and double, so that a caller soon sees a plan. */
const FIRST_SLICE_WORK = 0.1;

const RESULT = [{ document: "result" }];

export async function runSolve(run: Run): Promise<void> {
  const { job, documents } = run;
  const parts =
    documents.read<Part[]>("parts") ??
    (await run.withMemory(job.megabytes, async () => (await inParts(run)) ?? solveHere(run)));
  if (!parts) return;
  await runParts(run, parts, () => outwards(progressOf(parts)));
  await run.withMemory(job.megabytes, () => {
    if (documents.chunk("checkpoint", 0)) return solveHere(run);
    const ends = parts.map((_, index) => documents.read<Checkpoint>(ofPart(index, "checkpoint")) ?? { work: 0 });
    const whole = joined(ends);
    // With a plan and a bound from each part, the whole has only to be checked and explained.
    if (whole.proof && parts.every(({ outcome }) => outcome)) return solveHere(run, whole, whole.work);
    // Only the whole problem can say why it has no plan, so it begins anew.
    documents.write("checkpoint", whole.proof || run.signal.aborted ? whole : { work: 0 });
    return solveHere(run);
  });
}

/** Joining parts, or taking up a blend's shares again, can change a cost's last digits. It must not then seem worse than this. */
function outwards({ totalCost, lowerBound = 0, ...rest }: JobProgress): JobProgress {
  const moved = (value: number, by: number) => Number((value * (1 + by)).toPrecision(12));
  return totalCost === undefined
    ? rest
    : { totalCost: moved(totalCost, 1e-10), lowerBound: moved(lowerBound, -1e-10), ...rest };
}

const progressAt = ({ plan, proof, work }: Checkpoint): JobProgress =>
  plan?.blends ? outwards({ ...proof, work }) : { ...proof, work };

async function inParts(run: Run): Promise<Part[] | undefined> {
  const { job, documents, env } = run;
  if (job.part || documents.chunk("checkpoint", 0)) return undefined;
  const { problem, options } = documents.get<Input>("input");
  const most = Math.min(jobLimitsOf(env).objects, cellsIn(problem, horizonIn(problem)) / LEAST_CELLS_IN_A_PART);
  if (most < 2 || options.workLimit < LEAST_WORK_TO_SPREAD || methodFor(options) !== "search") return undefined;
  const found = split((await forecastParsed(problem)).problem, Math.floor(most));
  if (found.length === 0) return undefined;
  const parts = found.map((part, index) => newPart(run, index, { problem: part.problem, options }, part.share, "plan"));
  documents.write("parts", parts);
  run.report(progressOf(parts));
  return parts;
}

async function solveHere(
  run: Run,
  from = run.documents.read<Checkpoint>("checkpoint"),
  most?: number,
): Promise<undefined> {
  const { job, documents, env, signal } = run;
  const input = documents.get<Input>("input");
  const { problem, options } = input;
  const workLimit = most ?? job.part?.workLimit ?? options.workLimit;
  const begun = from?.work ?? 0;
  let sliceEnd = from ? begun + FIRST_SLICE_WORK : 0;
  const { result, checkpoint } = await solveResumably(
    problem,
    { ...options, workLimit, signal },
    {
      from,
      longestStretch: limitsOf(env).workLimit,
      async onPause(work, checkpointNow) {
        run.keepMemory();
        if (work < sliceEnd || signal.aborted) return;
        const saved = checkpointNow();
        documents.write("checkpoint", saved);
        run.report(progressAt(saved));
        if (work - begun >= SLICE_WORK) run.gotSomewhere();
        sliceEnd = work + Math.min(SLICE_WORK, Math.max(FIRST_SLICE_WORK, work - begun));
        await run.endSlice();
      },
    },
  );
  const cap = jobLimitsOf(env).workLimit;
  if (options.workLimit === cap) adviseAtCap(result, [cap, cap]);
  const gives = job.part?.gives ?? "result";
  const answer = withRemarks(result, input.remarks ?? []);
  if (!job.part && "purchases" in answer) await storeFiles(run, answer, input);
  documents.together(() => {
    documents.write("checkpoint", checkpoint);
    if (gives !== "plan") documents.write("result", gives === "row" ? summary(problem, result) : answer);
  });
  job.outcome = { status: result.status, ranOut: result.reasons?.[0].rule === "work-limit" };
  // A part may have a second turn, so it reports no more than it would in mid-search.
  if (job.part || !("totalCost" in result)) run.finish(RESULT, progressAt(checkpoint));
  else run.finish(RESULT, { totalCost: result.totalCost, lowerBound: result.lowerBound, work: result.work });
}
