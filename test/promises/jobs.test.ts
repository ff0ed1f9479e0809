// Jobs that were in their objects' storage when a release was replaced. Never regenerate the sample.
import { readFileSync } from "node:fs";
import { readPlan } from "lotwise/tables";
import { afterAll, expect, test } from "vitest";
import { ask, cancel, follow, WITH_STORAGE_ROUTE, wrapped } from "../support/jobs.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { bundleWorker, startBundle } from "../support/worker.ts";

const sample = JSON.parse(readFileSync(new URL("jobs-1.json", import.meta.url), "utf8"));
const { origin, close } = await startBundle(wrapped(bundleWorker(), WITH_STORAGE_ROUTE));
afterAll(close);

/** Gives the job's own documents. Only the time at which it is deleted is changed. */
async function restore(name) {
  for (const [id, rows] of Object.entries(sample[name]).toReversed()) {
    const job = JSON.stringify({ ...JSON.parse(rows["job#0"]), expiresAt: Date.now() + 3_600_000 });
    await fetch(`${origin}/storage/${id}`, { method: "PUT", body: JSON.stringify({ ...rows, "job#0": job }) });
  }
  const [rows] = Object.values(sample[name]);
  return Object.fromEntries(
    Object.entries(rows)
      .filter(([key]) => !key.startsWith("plan."))
      .map(([key, text]) => [key.replace("#0", ""), JSON.parse(text)]),
  );
}

const read = async (path) => (await ask(`${origin}/v1/jobs/${path}`)).body;

test("a solve that is done keeps its result, its files and its orders", async () => {
  const { job, result, input } = await restore("a solve that is done");
  for (const Accept of ["text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"]) {
    const content = await (await fetch(`${origin}/v1/jobs/${job.id}`, { headers: { Accept } })).bytes();
    expect(costOf(input.problem, await readPlan({ name: "plan", content }, input.problem))).toBeCloseTo(10662.56);
  }
  expect(await read(job.id)).toMatchObject({ status: "done", result: { ...result, totalCost: 10662.56 } });
  expect(await read(`${job.id}/orders`)).toMatchObject(result.purchaseOrders.filter(({ period }) => period === 1));
});

test("a solve that is running goes on from its plan and its bound", async () => {
  const { job, input } = await restore("a solve that is running");
  const { status, result } = await follow(origin, job);
  expect([status, sameCost(costOf(input.problem, result), result.totalCost)]).toEqual(["done", true]);
  expect(result.lowerBound).toBeGreaterThanOrEqual(job.progress.lowerBound);
});

test("a batch that is running keeps what its parts had found", async () => {
  const { job } = await restore("a batch that is running");
  const { result } = await cancel(origin, job);
  expect(result.results.map(({ status }) => status)).toEqual(["optimal", "error", "feasible"]);
});

test("a study that is done keeps its rows", async () => {
  const { job, ...stored } = await restore("a study that is done");
  expect((await read(job.id)).result).toMatchObject({ base: { totalCost: 117225 }, rows: [stored["row/1"]] });
});

test("a replay that is running keeps the orders that it had placed", async () => {
  const { job, ...stored } = await restore("a replay that is running");
  const { result } = await follow(origin, job);
  const [{ item, quantity }] = stored["period/0"].lines;
  expect([result.status, result.lotwise.ingredients[item].orders[0]]).toEqual(["complete", quantity]);
});
