// Jobs of every kind for the soak run, and what each must end with.
import { scaledBy } from "@lotwise/shared/internals";
import { evaluate, forecast } from "lotwise";
import { example } from "../support/cases.ts";
import { bySupplier, cancel, follow, startWithStorage, submit } from "../support/jobs.ts";
import { buyerTerms } from "../support/made-up/generate-buyers.ts";
import { asHistory, blendingLike, sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { seeded } from "../support/random.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { bundleWorker } from "../support/worker.ts";

const hard = (seed) => sourcingLike(seed, [20, 4, 26], seed % 2 ? "orderValue" : "limited");

const KINDS = [
  (seed) => buyerTerms(seed),
  (seed) => hard(seed),
  (seed) => hard(seed),
  (seed) => asHistory(hard(seed)),
  (seed) => blendingLike(seed, [9, 3, 12]),
  (seed, workLimit) => ({ ...bySupplier(seed, [80, 4, 26]), options: { workLimit: Math.max(1, workLimit) } }),
  (seed) => ({ task: "batch", problems: [hard(seed), ...[1, 2, 3].map((n) => buyerTerms(4 * seed + n))] }),
  (seed) => ({ ...hard(seed), task: "sensitivity", study: { vary: [{ parameter: "demand", factors: [0.9, 1.1] }] } }),
  () => ({ ...example("tea-shop"), task: "replay", options: { periods: 6, workLimit: 0.02 } }),
];

async function checkPlan({ task: _, options: __, study: ___, ...problem }, result) {
  if (!result.ingredients) {
    if (!result.reasons?.[0].message) throw new Error("There is no plan, and no reason.");
    return;
  }
  const cost = problem.horizon ? evaluate(await forecast(problem), result).totalCost : costOf(problem, result);
  if (!(sameCost(cost, result.totalCost) && result.lowerBound <= cost * (1 + 1e-9)))
    throw new Error("A plan's cost or bound is wrong.");
}

const CHECKS = {
  solve: checkPlan,
  batch: ({ problems }, { results }) => Promise.all(problems.map((problem, n) => checkPlan(problem, results[n]))),
  sensitivity: (problem, { base, rows }) =>
    Promise.all(
      [base, ...rows].map((row) => checkPlan(row.factor ? scaledBy(problem, "demand", row.factor) : problem, row)),
    ),
  replay(_, { status, dates }, job) {
    if (dates.length < (job.progress.done ?? 0) || (job.status === "done" && status !== "complete"))
      throw new Error("A replay lost periods.");
  },
};

/** Sends one, cancels about a quarter of them, and follows it to its end. */
export async function anyJob(origin, random, seed, workLimit, onSubmitted = () => {}) {
  const body = { options: { workLimit }, ...random.pick(KINDS)(seed, workLimit) };
  const cancelAt = random.chance(0.25) ? random.pick([0, 0.2, 0.5]) * workLimit : Infinity;
  const begun = await submit(origin, body);
  onSubmitted();
  let job = await follow(origin, begun, ({ progress }) => progress.work >= cancelAt, 0.5);
  if (cancelAt < Infinity) job = await cancel(origin, job);
  if (job.status === "failed" || (job.status === "cancelled" && cancelAt === Infinity))
    throw new Error(`It ${job.status}. ${job.error?.detail}`);
  if (job.result) await CHECKS[job.task](body, job.result, job);
  else if (job.status === "done" || job.progress.totalCost !== undefined) throw new Error("Its result is missing.");
  return job;
}

/** All at once, to a Worker whose heap is capped. Its runtime is killed when a fifth of them have ended. */
export async function overlappingJobs(count, workLimit) {
  const { origin, kill, restarts, close } = await startWithStorage(bundleWorker(), { isCapped: true });
  const [faults, tally] = [[], {}];
  let [submitted, ended, openAtRestart] = [0, 0, 0];
  async function one(seed) {
    try {
      const { task, status } = await anyJob(origin, seeded(seed), seed, workLimit, () => submitted++);
      tally[`${task} ${status}`] = (tally[`${task} ${status}`] ?? 0) + 1;
    } catch (error) {
      faults.push(`Seed ${seed}: ${error.message}`);
    }
    if (++ended !== Math.ceil(count / 5)) return;
    openAtRestart = submitted - ended;
    await kill();
  }
  await Promise.all(Array.from({ length: count }, (_, seed) => one(seed)));
  if (restarts() !== 1) faults.push(`The runtime was started again ${restarts()} times, and killed once.`);
  await close();
  return { tally, openAtRestart, faults };
}
