// Jobs whose runtime is killed, whose slices run twice, or whose slices keep failing.
import { evaluate, replay, solve } from "lotwise";
import { createClient } from "lotwise/client";
import { expect, onTestFinished, test } from "vitest";
import { example } from "../support/cases.ts";
import { bySupplier, cancel, follow, startWithStorage, submit, wrapped } from "../support/jobs.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { bundleWorker } from "../support/worker.ts";

const bundle = bundleWorker();
const paper = example("paper");
const hard = sourcingLike(1, [20, 4, 26], "orderValue");
const asSent = (value) => JSON.parse(JSON.stringify(value));

async function start(files = bundle, options = {}) {
  const worker = await startWithStorage(files, options);
  onTestFinished(worker.close);
  return worker;
}

test.each([
  ["a solve", hard, 1.5],
  ["a solve in parts", bySupplier(1, [160, 5, 26]), 2],
])("%s goes on after the runtime is killed, and loses nothing that it reported", async (_, problem, workLimit) => {
  const { origin, kill, restarts } = await start();
  const begun = await submit(origin, { ...problem, options: { workLimit } });
  const seen = await follow(origin, begun, ({ progress }) => progress.totalCost && progress.work > 0.3);
  await kill();
  const { status, result } = await follow(origin, seen);
  expect([seen.status, restarts(), status]).toEqual(["running", 1, "done"]);
  expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
  expect(result.lowerBound).toBeGreaterThanOrEqual(seen.progress.lowerBound);
  expect(result.work).toBeGreaterThan(seen.progress.work);
  expect(result.work).toBeLessThanOrEqual(workLimit);
});

test("a job goes on by itself, with nobody asking after it", async () => {
  const lines = [];
  const { origin, kill } = await start(bundle, { handleStructuredLogs: ({ message }) => lines.push(message) });
  const begun = await submit(origin, { ...hard, options: { workLimit: 1.5 } });
  await follow(origin, begun, ({ progress }) => progress.totalCost);
  await kill();
  expect(lines.join()).not.toContain('"status":"done"');
  await expect.poll(() => lines.join()).toContain('"status":"done"');
  expect(lines.join()).not.toContain(begun.id);
});

test("one that is cancelled straight after a kill still gives its plan, and the client waits through it all", async () => {
  const { origin, kill } = await start();
  const stop = new AbortController();
  let seen = { totalCost: 0 };
  const onProgress = (progress) => {
    if (seen.totalCost || !progress.totalCost) return;
    seen = progress;
    kill().then(() => stop.abort());
  };
  const { status, result } = await createClient(origin).runJob(hard, {
    workLimit: 500,
    onProgress,
    signal: stop.signal,
  });
  expect(status).toBe("cancelled");
  expect(result.totalCost).toBeLessThanOrEqual(seen.totalCost);
  expect(result.lowerBound).toBeGreaterThanOrEqual(seen.lowerBound);
});

test("a replay ends just the same after a kill, and keeps its periods if it is cancelled then", async () => {
  const { origin, kill } = await start();
  const [shop, options] = [example("tea-shop"), { periods: 40, workLimit: 0.02 }];
  const jobs = await Promise.all([0, 1].map(() => submit(origin, { ...shop, task: "replay", options })));
  const seen = await Promise.all(jobs.map((job) => follow(origin, job, ({ progress }) => progress.done > 2)));
  await kill();
  const [stopped, ended] = await Promise.all([cancel(origin, seen[0]), follow(origin, seen[1])]);
  expect(seen.map(({ status }) => status)).toEqual(["running", "running"]);
  expect(ended.result).toEqual(asSent(await replay(shop, options)));
  expect(stopped.result.dates.length).toBeGreaterThanOrEqual(seen[0].progress.done);
});

test("a slice that runs twice changes nothing", async () => {
  const twice = `export class JobObject extends Original { async alarm() { await super.alarm(); await super.alarm(); } }
    export default app;`;
  const lotwise = createClient((await start(wrapped(bundle, twice))).origin);
  const expected = asSent(await solve(hard, { workLimit: 0.3 }));
  expect((await lotwise.runJob(hard, { workLimit: 0.3 })).result).toEqual(expected);
  expect((await lotwise.runJob([hard, hard], { task: "batch", workLimit: 0.6 })).result.results).toEqual([
    expected,
    expected,
  ]);
});

test("a job whose alarm is lost goes on when it is asked after", async () => {
  const forgetful = `let isFirst = true;
    export class JobObject extends Original { async alarm() { if (isFirst) isFirst = false; else await super.alarm(); } }
    export default app;`;
  const { origin } = await start(wrapped(bundle, forgetful));
  expect((await follow(origin, await submit(origin, paper))).result.totalCost).toBe(117225);
});

test.each([
  ["throws", "throw new TypeError()", "failed on this job 5 times", 0],
  ["runs out of memory", "for(const all=[];;)all.push(new Array(1e6).fill(0.5))", "interrupted 5 times", 5],
])("a slice that always %s ends the job with a reason and its best plan", async (_, fault, reason, deaths) => {
  const { origin, restarts } = await start(bundle, {
    prelude: `WebAssembly.Instance=function(){${fault}};`,
    isCapped: true,
  });
  const job = await follow(origin, await submit(origin, { ...paper, options: { method: "baseline" } }));
  expect([job.status, job.error.detail, restarts()]).toEqual(["failed", expect.stringContaining(reason), deaths]);
  expect(evaluate(paper, job.plan)).toMatchObject({ valid: true, totalCost: job.progress.totalCost });
  expect((await createClient(origin).runJob(paper)).status).toBe("done");
});
