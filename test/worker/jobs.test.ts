// What a caller sees of jobs, in workerd.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { evaluate, forecast, replay, sensitivity, solve, solveBatch } from "lotwise";
import { createClient } from "lotwise/client";
import { orderDocuments, ordersToCsv, planToCsv, problemToCsv, readPlan, readTables } from "lotwise/tables";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { example, seeds, single } from "../support/cases.ts";
import { bySupplier, cancel, follow, submit, WITH_STORAGE_ROUTE, wrapped } from "../support/jobs.ts";
import { paperLike } from "../support/made-up/generate.ts";
import { asHistory, sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { samples } from "../support/manual.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { bundleWorker, form, post, ROOT, startBundle } from "../support/worker.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const bundle = wrapped(bundleWorker(), WITH_STORAGE_ROUTE);
const { origin, close } = await startBundle(bundle, { isCapped: true });
afterAll(close);
const lotwise = createClient(origin);

const paper = example("paper");
const hard = sourcingLike(1, [20, 4, 26], "orderValue");
const asSent = (value) => JSON.parse(JSON.stringify(value));
const get = (path, headers, at = origin) => fetch(`${at}/v1/jobs/${path}`, { headers });
const stored = async (name, at = origin) => (await fetch(`${at}/storage/${name}`)).json();
const refusal = async (pending) => [(await pending).status, (await (await pending).json()).detail];

async function startWith(bindings) {
  const worker = await startBundle(bundle, { settings: { bindings } });
  onTestFinished(worker.close);
  return worker.origin;
}

describe("a job gives what the library gives", () => {
  test("it is accepted with a Location, and read there", async () => {
    const response = await post(origin, "jobs", paper);
    const { id, createdAt, expiresAt, ...job } = await response.json();
    expect([response.status, response.headers.get("Location")]).toEqual([202, `/v1/jobs/${id}`]);
    expect(job).toEqual({ task: "solve", status: "queued", progress: { work: 0 } });
    expect(Date.parse(expiresAt) - Date.parse(createdAt)).toBe(72 * 3_600_000);
    expect(await (await get(`${id}?wait=60`)).json()).toMatchObject({
      status: "done",
      progress: { totalCost: 117225, lowerBound: 117225 },
      result: asSent(await solve(paper)),
    });
  });

  test.each([
    ["several slices", hard, { workLimit: 0.5 }],
    ["a history", asHistory(hard), { workLimit: 0.3 }],
    ["GLPK", paper, { method: "coq" }],
    ["blends", example("feed-mill"), { workLimit: 0.2 }],
    ["no plan", single([5], { capacity: 1 }), {}],
  ])("a solve with %s", async (_, problem, options) => {
    const [job, result] = await Promise.all([lotwise.runJob(problem, options), solve(problem, options)]);
    expect([job.status, job.result]).toEqual(["done", asSent(result)]);
  });

  test("a batch, with a problem that is not valid and one that cannot be solved exactly", async () => {
    const tooFine = single([4e10], { orderMultiple: 0.00001 });
    const problems = [
      paper,
      { ...paper, periods: ["1"] },
      tooFine,
      ...[1, 2, 3, 4, 5, 6, 7, 8].map((seed) => paperLike(seed, [3, 3, 8])),
    ];
    const { result, progress } = await lotwise.runJob(problems, { task: "batch" });
    const { results, work } = await solveBatch(problems);
    expect(result).toEqual({ results: asSent(results), work: expect.closeTo(work, 9) });
    expect(results.slice(1, 3).map(({ status }) => status)).toEqual(["error", "error"]);
    expect(progress).toMatchObject({ done: 11, parts: 11 });
    expect((await lotwise.runJob([], { task: "batch" })).result).toEqual({ results: [], work: 0 });
  });

  test("what the easy problems of a batch leave over goes to the hard one", async () => {
    const { result } = await lotwise.runJob([paper, paper, hard, paper, paper], { task: "batch", workLimit: 0.5 });
    expect(result.results[2].work).toBeGreaterThan(0.49);
    expect(result.work).toBeLessThanOrEqual(0.5 + 1e-9);
    expect(sameCost(costOf(hard, result.results[2]), result.results[2].totalCost)).toBe(true);
  });

  test("a study", async () => {
    const bakery = example("bakery");
    const expected = asSent(await sensitivity(bakery));
    const { result } = await lotwise.runJob(bakery, { task: "sensitivity" });
    expect(result).toEqual({ ...expected, work: expect.closeTo(expected.work, 9) });
    const study = { scenarios: [{ name: "odd", ingredients: [{ name: "j1", demand: [1] }] }] };
    await expect(lotwise.runJob(paper, { task: "sensitivity", study })).rejects.toMatchObject({
      status: 422,
      errors: [{ path: "study.scenarios[0]" }],
      job: { status: "failed" },
    });
  });

  test("a study of many rows, whose slices end within a millisecond", async () => {
    const study = { vary: [{ parameter: "holdingCost", factors: seeds(50, 2) }] };
    const { id } = await submit(origin, { ...paper, task: "sensitivity", study });
    // One long wait, since each new look would wake a job that stood still.
    expect((await (await get(`${id}?wait=60`)).json()).result.rows).toHaveLength(50);
  });

  test("a problem with a setting for reading it", async () => {
    const { result } = await lotwise.runJob(paper, { orderingCost: 5 });
    expect(result.totalCost).toBe((await solve({ ...paper, orderingCost: 5 })).totalCost);
    await expect(lotwise.runJob(["prices.csv"])).rejects.toThrow("`File`s");
  });

  test("a replay", async () => {
    const [shop, options] = [example("tea-shop"), { periods: 5, workLimit: 0.05 }];
    const { result, progress } = await lotwise.runJob(shop, { task: "replay", ...options });
    expect([result, progress]).toEqual([asSent(await replay(shop, options)), { work: result.work, done: 5, parts: 5 }]);
  });
});

describe("suppliers that share nothing", () => {
  const firm = bySupplier(1, [160, 5, 26]);

  test("are solved in parts, whose objects are then emptied", async () => {
    const options = { workLimit: 1 };
    const [{ id, result, progress }, whole] = await Promise.all([
      submit(origin, { ...firm, options }).then((job) => follow(origin, job)),
      solve(firm, options),
    ]);
    expect(progress).toMatchObject({ done: 4, parts: 4, totalCost: result.totalCost });
    expect(sameCost(costOf(firm, result), result.totalCost)).toBe(true);
    expect(result.lowerBound).toBeLessThanOrEqual(whole.totalCost);
    expect(result.gap).toBeLessThan(1.5 * whole.gap);
    expect(result.work).toBeLessThanOrEqual(1);
    expect(await stored(`${id}/0/0`)).toEqual({});
  });

  test("in no more objects than the limit", async () => {
    const few = await startWith({ JOB_LIMITS: { objects: 2 } });
    const job = await follow(
      few,
      await submit(few, { task: "batch", problems: [hard, hard, hard] }),
      ({ progress }) => progress.work > 0,
    );
    const parts = await Promise.all([0, 1, 2].map((n) => stored(`${job.id}/${n}/0`, few)));
    expect(parts.map((rows) => "job#0" in rows)).toEqual([true, true, false]);
    const { results } = (await cancel(few, job)).result;
    expect(results.map(({ status, reasons }) => `${status} ${reasons[0].rule}`)).toEqual([
      "feasible stopped",
      "feasible stopped",
      "unsolved stopped",
    ]);
    expect(
      (await cancel(few, await follow(few, await submit(few, firm), ({ progress }) => progress.parts))).progress.parts,
    ).toBe(2);
  });

  test("with a part that has no plan, get the whole problem's reasons", async () => {
    const short = structuredClone(firm);
    short.ingredients[70].offers[0].capacity = 1;
    const expected = asSent(await solve(short));
    expect(expected.status).toBe("infeasible");
    expect((await lotwise.runJob(short)).result).toEqual(expected);
  });
});

describe("files", () => {
  test("go in, and the plan and its orders come out as files", async () => {
    const content = problemToCsv(example("granola"));
    const { problem } = await readTables([{ name: "granola.csv", content }]);
    const { id, result } = await lotwise.runJob([new File([content], "granola.csv")], { workLimit: 0.1 });
    const csv = await get(id, { Accept: "text/csv" });
    expect([await csv.text(), csv.headers.get("Lotwise-Total-Cost")]).toEqual([
      planToCsv(result),
      `${result.totalCost}`,
    ]);
    const plan = await readPlan({ name: "plan", content: await (await get(id, { Accept: XLSX })).bytes() }, problem);
    expect(evaluate(problem, plan)).toMatchObject({ valid: true, totalCost: result.totalCost });
    const orders = orderDocuments(problem, result, { firstNumber: "7" });
    expect(orders.length).toBeGreaterThan(0);
    expect((await lotwise.orders(id, { firstNumber: "7" })).map(({ document }) => document)).toEqual(asSent(orders));
    expect(await lotwise.ordersAsCsv(id, { firstNumber: "7", layout: "odoo" })).toBe(
      ordersToCsv(orders, { layout: "odoo" }),
    );
    expect(await refusal(get(`${id}/orders?supplier=Nobody`))).toEqual([
      422,
      expect.stringContaining('no supplier "Nobody"'),
    ]);
    expect(await refusal(get(`${id}?wiat=1`))).toEqual([422, expect.stringContaining('"wait"')]);
  });

  test("the manual's script sends a distributor's 600 items, and gets its orders", async () => {
    const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/lotwise"));
    symlinkSync(join(ROOT, "test/cases/inputs/distributor"), join(folder, "exports"));
    const { code } = samples("js").find(({ title }) => title.includes("orders.mjs"));
    writeFileSync(join(folder, "orders.mjs"), code.replace("http://127.0.0.1:8787", origin));
    const { stdout, stderr } = await promisify(execFile)(process.execPath, ["orders.mjs"], { cwd: folder });
    expect(stderr).toContain('stock runs short of "SKU-10008"');
    expect(stdout).toMatch(/^Supplier,Order date,Item/);
    expect(stdout.match(/^[\w &]+,2026-12-28,SKU-/gm).length).toBeGreaterThan(50);
  });

  test("that are unclear get their questions at once", async () => {
    const files = ["Item,UOM,Price,Drop fee\na,bag,50,3", "Item,UOM,Period,Demand\na,kg,1,50"];
    const error = await lotwise.runJob(files.map((text, n) => new File([text], `${n}.csv`))).catch((thrown) => thrown);
    expect([error.status, error.questions.length > 0]).toEqual([422, true]);
  });

  test("a result longer than a row is stored in several, and comes back whole", async () => {
    const problem = paperLike(1, [120, 2, 52]);
    for (const [n, one] of problem.ingredients.entries()) one.name = `${n}${"茶".repeat(100)}`;
    const options = { workLimit: 1e-9 };
    const { id, result } = await lotwise.runJob(problem, options);
    expect(Object.keys(await stored(id)).filter((key) => key.startsWith("result#")).length).toBeGreaterThan(4);
    expect(result).toEqual(asSent(await solve(problem, options)));
  });
});

describe("cancelling", () => {
  test("leaves the best plan so far, and can be repeated", async () => {
    const begun = await submit(origin, { ...asHistory(hard), options: { workLimit: 500 } });
    const seen = await follow(origin, begun, ({ progress }) => progress.work > 0.2);
    expect(await refusal(get(`${seen.id}/orders`))).toEqual([409, expect.stringContaining("still running")]);
    const job = await cancel(origin, seen);
    expect(job).toMatchObject({ status: "cancelled", result: { status: "feasible", reasons: [{ rule: "stopped" }] } });
    expect(evaluate(await forecast(asHistory(hard)), job.result)).toMatchObject({
      valid: true,
      totalCost: job.result.totalCost,
    });
    expect(await cancel(origin, job)).toEqual(job);
    expect(await lotwise.orders(job)).toMatchObject(job.result.purchaseOrders.filter(({ period }) => period === 1));
  });

  test("is done by the client's signal", async () => {
    const stop = new AbortController();
    const onProgress = ({ totalCost }) => totalCost && stop.abort();
    const job = await lotwise.runJob(hard, { workLimit: 500, onProgress, signal: stop.signal });
    expect([job.status, job.result.status]).toEqual(["cancelled", "feasible"]);
  });

  test("does not pass for a finished job with a caller who did not ask for it", async () => {
    const options = { workLimit: 500, idempotencyKey: "Łódź 2027" };
    const stop = new AbortController();
    const onProgress = ({ totalCost }) => totalCost && stop.abort();
    const job = await lotwise.runJob(hard, { ...options, onProgress, signal: stop.signal });
    for (const again of [() => lotwise.runJob(hard, options), () => lotwise.followJob(job.id)])
      await expect(again()).rejects.toMatchObject({ status: 409, job: { id: job.id, status: "cancelled" } });
    const warnings = [];
    await lotwise.orders(job, { onWarning: (message) => warnings.push(message) });
    expect(warnings[0]).toContain("was cancelled");
  });

  test("changes nothing once a job is done", async () => {
    const job = await lotwise.runJob(paper);
    expect(await cancel(origin, job)).toEqual(job);
  });

  test("long jobs that fill the memory hold up another, but not a small one or a request", async () => {
    const long = { ...hard, options: { workLimit: 500 } };
    const jobs = [await submit(origin, long), await submit(origin, long), await submit(origin, long)];
    for (const job of jobs.slice(0, 2)) await follow(origin, job, ({ progress }) => progress.totalCost);
    expect((await lotwise.runJob(paper)).result.totalCost).toBe(117225);
    expect((await lotwise.solve(paper)).totalCost).toBe(117225);
    const ends = [];
    for (const job of jobs.toReversed()) ends.push(await cancel(origin, job));
    expect(ends.map(({ status, result }) => [status, result?.status])).toEqual([
      ["cancelled", undefined],
      ["cancelled", "feasible"],
      ["cancelled", "feasible"],
    ]);
  });
});

describe("guards", () => {
  test.each([
    [{ ...paper, task: "sovle" }, 'task: "sovle" is not a choice'],
    [{ problems: [paper] }, '"task": "batch"'],
    [{ ...paper, study: {} }, '"task": "sensitivity"'],
    [{ ...paper, demand: [-1] }, "demand[0]"],
    [{ ...paper, options: { workLimit: 601 } }, "`workLimit` limit of 600"],
    [{ ...paper, options: { method: "coq", workLimit: 61 } }, "cannot pause"],
    [{ ...example("tea-shop"), task: "replay", options: { periods: 20, workLimit: 31 } }, "620 is past"],
    [{ ...paper, task: "replay" }, "A replay lives the past"],
    [{ task: "batch", problems: [paper, paperLike(1, [400, 1, 400])] }, "problems[1].ingredients: 160,000 is past"],
    [{ task: "batch", problems: new Array(13).fill(paperLike(1, [200, 1, 400])) }, "`batchCells` limit"],
    [
      {
        task: "batch",
        problems: new Array(999).fill(paper),
        options: { start: { ingredients: [{ name: "j1", orders: seeds(30_000) }] } },
      },
      "`batchCells` limit",
    ],
    [{ demand: new Array(700_000).fill(0) }, "`jsonValues` limit"],
  ])("what is wrong is refused at once (%#)", async (body, detail) => {
    expect(await refusal(post(origin, "jobs", body))).toEqual([422, expect.stringContaining(detail)]);
  });

  test("a request that only a job can take is told so", async () => {
    const advice = async (route, count) => (await refusal(post(origin, route, paperLike(1, [count, 1, 2]))))[1];
    expect(await advice("solve", 501)).toContain("/v1/jobs");
    expect([await advice("solve", 5001), await advice("forecast", 501)].join()).not.toContain("/v1/jobs");
  });

  test("asking after a job that does not exist stores nothing, and a part cannot be asked after", async () => {
    const id = crypto.randomUUID();
    for (const path of [id, `${id}/orders`, `${id}%2F0%2F0`, "1"])
      expect(await refusal(get(path))).toEqual([404, expect.stringContaining("No such job")]);
    expect(await stored(id)).toEqual({});
  });

  test("with API keys, only a job's owner can read or cancel it", async () => {
    const at = await startWith({ API_KEYS: "ours, theirs" });
    const as = (key) => ({ "X-Api-Key": key, "Idempotency-Key": "monday" });
    const { id } = await submit(at, { ...hard, options: { workLimit: 500 } }, as("ours"));
    const statuses = async (method, path) =>
      Promise.all(
        [{}, as("theirs"), { ...as("theirs"), "Lotwise-To-Object": "{}" }].map(
          async (headers) => (await fetch(`${at}/v1/jobs/${path}`, { method, headers })).status,
        ),
      );
    for (const [method, path] of [
      ["GET", id],
      ["GET", `${id}/orders`],
      ["DELETE", id],
    ])
      expect(await statuses(method, path)).toEqual([401, 404, 404]);
    expect((await (await get(`${id}?wait=0.3`, as("ours"), at)).json()).status).toBe("running");
    expect((await submit(at, paper, as("theirs"))).id).not.toBe(id);
    expect(JSON.stringify(await stored(id, at))).not.toContain("ours");
  });

  test("an Idempotency-Key gives the same job again, and only for the same request", async () => {
    const send = (key, orderingCost) =>
      post(origin, "jobs", form([new File([JSON.stringify(paper)], "a.json")], { orderingCost }), {
        "Idempotency-Key": key,
      });
    const ids = await Promise.all(["a", "a", "a", "b"].map(async (key) => (await (await send(key, 5)).json()).id));
    expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 0, 3]);
    expect(await refusal(send("a", 6))).toEqual([422, expect.stringContaining("Idempotency-Key")]);
    expect((await (await send("a", 5)).json()).id).toBe(ids[0]);
    expect([(await send("c", -1)).status, (await send("c", 5)).status]).toEqual([422, 202]);
  });

  test("the number and the size of jobs are limited, and a refusal takes no place", async () => {
    const at = await startWith({ JOB_LIMITS: { openJobs: 1, keptJobs: 2, bodyBytes: 50_000 } });
    expect(await refusal(post(at, "jobs", " ".repeat(50_001)))).toEqual([413, expect.stringContaining("50,000")]);
    expect((await post(at, "jobs", {})).status).toBe(422);
    const first = await (await post(at, "jobs", { ...hard, options: { workLimit: 500 } })).json();
    const second = await post(at, "jobs", paper);
    expect([...(await refusal(second)), second.headers.get("Retry-After")]).toEqual([
      429,
      expect.stringContaining("`openJobs`"),
      "10",
    ]);
    await cancel(at, first);
    expect((await createClient(at, { retries: 0 }).runJob(paper)).status).toBe("done");
    expect(await refusal(post(at, "jobs", paper))).toEqual([429, expect.stringContaining("`keptJobs`")]);
    expect((await post(await startWith({ JOB_LIMITS: { openJobs: 0 } }), "jobs", paper)).status).toBe(404);
  });

  test("a job is deleted when its time is up, even if it is still running", async () => {
    const at = await startWith({ JOB_LIMITS: { keptHours: 3 / 3600, keptJobs: 2 } });
    const jobs = [
      await submit(at, paper),
      await submit(at, { task: "batch", problems: [hard], options: { workLimit: 500 } }),
    ];
    for (const name of [jobs[0].id, jobs[1].id, `${jobs[1].id}/0/0`])
      await expect.poll(() => stored(name, at)).toEqual({});
    expect([(await get(jobs[0].id, {}, at)).status, (await post(at, "jobs", paper)).status]).toEqual([404, 202]);
  });
});
