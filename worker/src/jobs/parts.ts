// Spreads a job over other objects. Each part is a solve, and a job of its own that no caller can see. Each has a share of
// the work that is fixed beforehand, so the result does not depend on which part was quicker.
import type { Options } from "@lotwise/shared";
import { methodFor, stoppedBy } from "@lotwise/shared/jobs";
import type { JobProgress } from "@lotwise/shared/schemas";
import { sum } from "@lotwise/shared/text";
import type { Bindings } from "../env.ts";
import { megabytesFor } from "../guards/size.ts";
import { jobLimitsOf } from "../settings.ts";
import type { Documents } from "./documents.ts";
import { jobObject } from "./objects.ts";
import type { Run } from "./run.ts";
import { FORMAT, type Gives, type Input, isFinal, type Part, type StoredJob } from "./stored.ts";

/** How long a round waits for the parts that are under way. */
const ROUND_MILLISECONDS = 1000;

const objectOf = ({ id }: StoredJob, env: Bindings, index: number, { turn }: Part) =>
  jobObject(env, `${id}/${index}/${turn}`);

export const ofPart = (index: number, name: "input" | "checkpoint" | "result") => `part/${index}/${name}`;

/** Stores the part's input. */
export function newPart(
  { documents }: Run,
  index: number,
  input: Pick<Input, "problem" | "options">,
  share: number,
  gives: Gives,
): Part {
  const workLimit = share * input.options.workLimit;
  documents.write(ofPart(index, "input"), input);
  const megabytes = megabytesFor(input.problem, workLimit);
  return { gives, megabytes, workLimit, state: "waiting", turn: 0, progress: { work: 0 } };
}

/** What stands for a part that was cancelled before it had begun. */
export const neverBegun = (options: Options) =>
  ({
    status: "unsolved",
    method: methodFor(options),
    reasons: stoppedBy("stopped", false),
    warnings: [],
    work: 0,
  }) as const;

/** `costed` are those whose costs and bounds add up to the job's. */
export function progressOf(parts: readonly Part[], costed = parts): JobProgress {
  const total = (key: "totalCost" | "lowerBound") => sum(costed.map(({ progress }) => progress[key] ?? 0));
  const hasPlans = costed.length > 0 && costed.every(({ progress }) => progress.totalCost !== undefined);
  return {
    ...(hasPlans && { totalCost: total("totalCost"), lowerBound: total("lowerBound") }),
    work: sum(parts.map(({ progress }) => progress.work)),
    done: parts.filter(({ state, turn }) => state === "ended" || turn > 0).length,
    parts: parts.length,
  };
}

/** Returns once each part has ended, and what it gives has been copied here. */
export async function runParts(run: Run, parts: Part[], progress: () => JobProgress): Promise<void> {
  const { job, env, documents, signal } = run;
  const inState = (wanted: Part["state"]) => [...parts.entries()].filter(([, { state }]) => state === wanted);
  const save = () => {
    documents.write("parts", parts);
    run.report(progress());
  };
  // The parts of one problem are of no use once one of them has ended without a plan.
  const isInVain = () =>
    inState("ended").some(([, part]) => part.gives === "plan" && part.progress.totalCost === undefined);
  const isStopping = () => signal.aborted || isInVain();
  while (inState("ended").length < parts.length || (!isStopping() && giveSecondTurns(parts))) {
    for (const [, part] of isStopping() ? inState("waiting") : [])
      if (part.gives !== "plan" || part.turn > 0 || !signal.aborted) part.state = "ended";
    const free = Math.max(0, Math.ceil(jobLimitsOf(env).objects) - inState("started").length);
    // One at a time, since each holds its input in memory on the way.
    for (const [index, part] of inState("waiting").slice(0, free)) await start(run, index, part);
    const started = inState("started");
    if (isStopping()) await Promise.all(started.map(([index, part]) => objectOf(job, env, index, part).cancel()));
    const seen = await Promise.all(
      started.map(([index, part]) => objectOf(job, env, index, part).look(ROUND_MILLISECONDS)),
    );
    for (const [n, [index, part]] of started.entries()) {
      const own = seen[n];
      if (!own) part.state = "waiting";
      else if (isFinal(own)) await collect(run, index, part, own);
      else part.progress = own.progress;
    }
    save();
    run.gotSomewhere();
    // One that is missed here is deleted with its job.
    await Promise.allSettled(
      started.flatMap(([index, part]) => (part.state === "ended" ? objectOf(job, env, index, part).erase() : [])),
    );
    await run.endSlice();
  }
}

/** Those that ran out of work go on, if what the others left over gives them as much again. With less, a search would not get as far. */
function giveSecondTurns(parts: readonly Part[]): boolean {
  if (parts.some(({ turn }) => turn > 0)) return false;
  const left = sum(parts.map(({ workLimit, progress }) => workLimit - progress.work));
  const ranOut = parts.filter(({ outcome }) => outcome?.ranOut);
  const had = sum(ranOut.map(({ workLimit }) => workLimit));
  if (had === 0 || left < had) return false;
  for (const part of ranOut)
    Object.assign(part, { state: "waiting", turn: 1, workLimit: part.progress.work + (left * part.workLimit) / had });
  return true;
}

async function start({ job, env, documents }: Run, index: number, part: Part): Promise<void> {
  const { createdAt, expiresAt, requestId, id } = job;
  const { gives, workLimit, megabytes, progress } = part;
  const own: StoredJob = {
    ...{ format: FORMAT, id, task: "solve", createdAt, expiresAt, requestId, megabytes },
    ...{ part: { gives, workLimit }, status: "queued", progress, attempts: 0 },
  };
  const chunks = (name: "input" | "checkpoint") => [...documents.chunks(ofPart(index, name))];
  await objectOf(job, env, index, part).begin(own, { input: chunks("input"), checkpoint: chunks("checkpoint") });
  part.state = "started";
}

async function collect({ job, env, documents }: Run, index: number, part: Part, own: StoredJob): Promise<void> {
  const object = objectOf(job, env, index, part);
  for (const name of ["checkpoint", "result"] as const) {
    let place = 0;
    for (let chunk = await object.chunk(name, 0); chunk; chunk = await object.chunk(name, ++place))
      documents.putChunk(ofPart(index, name), place, chunk);
    // A second turn that came to nothing leaves what the first found.
    if (place > 0) documents.delete(ofPart(index, name), place);
  }
  const { progress, outcome = part.outcome, error } = own;
  Object.assign(part, { state: "ended", progress, outcome, error: outcome ? undefined : error });
}

/** For a job that has failed. */
export async function cancelParts(job: StoredJob, documents: Documents, env: Bindings): Promise<void> {
  for (const [index, part] of (documents.read<Part[]>("parts") ?? []).entries())
    if (part.state === "started") await objectOf(job, env, index, part).cancel();
}
