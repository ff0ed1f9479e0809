// The deployed bundle in a bare isolate, with the clock frozen as it is on Cloudflare.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { solve } from "lotwise";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { limitsSchema } from "../../worker/src/guards/limits.ts";
import { example, seeds, single } from "../support/cases.ts";
import { wrapped } from "../support/jobs.ts";
import { AWKWARD } from "../support/made-up/extreme-requests.ts";
import { PAST, sized } from "../support/made-up/extremes.ts";
import { exploding, paperLike } from "../support/made-up/generate.ts";
import { level, tea } from "../support/made-up/histories.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { filesIn } from "../support/tables.ts";
import { bundleWorker, FROZEN_CLOCK, form, post, settingsOf, startBundle, startService } from "../support/worker.ts";

const paper = example("paper");
const bundles = { free: bundleWorker("free"), paid: bundleWorker("paid") };
const bundle = bundles.paid;

async function start(options = {}) {
  const worker = await startBundle(bundle, { prelude: FROZEN_CLOCK, ...options });
  onTestFinished(worker.close);
  return worker;
}

test.each(["free", "paid"])("the %s deployment's dry run fits the free plan's 3 MB", (environment) => {
  const files = bundles[environment];
  expect(files.map(({ name }) => name.split(".").at(-1))).toEqual(["js", "wasm"]);
  expect(gzipSync(Buffer.concat(files.map(({ contents }) => contents))).length).toBeLessThan(3e6);
});

describe("with the clock frozen and the heap capped", () => {
  let origin = "";
  beforeAll(async () => {
    const worker = await startBundle(bundle, { prelude: FROZEN_CLOCK, isCapped: true });
    origin = worker.origin;
    return worker.close;
  });

  test("overlapping hard requests each end within their limit, and the next is served", async () => {
    const options = (method) => ({ options: { method, workLimit: 0.3 } });
    const hard = [
      ...["search", "coq", "baseline"].map((method) => ({ ...paperLike(1, [50, 4, 52]), ...options(method) })),
      ...["baseline", "coq-published"].map((method) => ({ ...paperLike(1, [4, 4, 12]), ...options(method) })),
      { ...exploding(60, 3).problem, ...options("auto") },
    ];
    const results = await Promise.all(hard.map(async (body) => (await post(origin, "solve", body)).json()));
    results.forEach((result, index) => {
      expect(result.status).toBe("feasible");
      expect(result.work).toBeLessThanOrEqual(0.3);
      expect(sameCost(costOf(hard[index], result), result.totalCost)).toBe(true);
    });
    expect(await (await post(origin, "solve", { ...paper, ...options("coq") })).json()).toMatchObject({
      status: "optimal",
      totalCost: 117225,
    });
  });

  test.each(Object.keys(PAST))("a problem just past `%s` is refused by that name", async (limit) => {
    const response = await post(origin, "solve", sized(PAST[limit]));
    expect([response.status, (await response.json()).detail]).toEqual([
      422,
      expect.stringContaining(`\`${limit}\` limit`),
    ]);
  });

  const history = level(5);
  const many = (rest) => ({
    ...tea(history, {}, rest),
    ingredients: seeds(60).map((n) => ({ ...tea(history).ingredients[0], name: `${n}` })),
  });
  const long = tea(level(5, 70_000));
  const anew = { name: "anew", ingredients: [{ name: "tea", demand: level(null, 13) }] };
  test.each([
    ["forecast", tea(history, {}, { horizon: 401 }), "horizon: 401 is past this service's `periods`"],
    ["solve", tea(history, { leadTime: 200 }), "horizon: 401 is past this service's `periods`"],
    ["evaluate", tea(history, { safetyStock: level(1, 401) }), "horizon: 401 is past this service's `periods`"],
    ["solve", many({ horizon: 400 }), "24,000 is past this service's `cells`"],
    ["solve", many({ horizon: 251 }), "15,060 is past this service's `expectedCostCells`"],
    [
      "sensitivity",
      {
        ...many({ horizon: 251, uncertainty: "safety-stock" }),
        study: { scenarios: [{ name: "risk", uncertainty: "expected-cost" }] },
      },
      "15,060 is past",
    ],
    ["batch", { problems: [long, long, long] }, "210,000 is past this service's `historyValues`"],
    ["sensitivity", { ...long, study: { scenarios: [anew, { name: "same" }, anew] } }, "210,000 is past"],
    ["solve", tea(history, { leadTime: "long", offers: 1 }, { horizon: "far" }), "horizon: "],
  ])("%s counts periods that no demand states, and every history (%#)", async (route, body, detail) => {
    const response = await post(origin, route, body);
    expect([response.status, (await response.json()).detail]).toEqual([422, expect.stringContaining(detail)]);
  });

  test("the first release's largest request is answered, even with long names in another script", async () => {
    const response = await post(origin, ...AWKWARD["the longest names, with an order in every period"]());
    expect([response.status, (await response.json()).purchases?.length]).toEqual([200, 20_000]);
  });

  test("tables that name too many things are refused before they fill the heap", async () => {
    const response = await post(origin, ...AWKWARD["64,000 names in a table of recipes"]());
    expect([response.status, (await response.json()).detail]).toEqual([
      422,
      expect.stringMatching(/name 64,000 .*`tableCells` limit allows 20,000/),
    ]);
  });

  test.each([
    ["quantities", { set: "complete" }],
    ["quantities", { set: "published" }],
    ["model", { method: "coq" }],
    ["model", { method: "coq-published" }],
  ])("%s %j is refused when it explodes", async (route, options) => {
    const response = await post(origin, route, { ...paperLike(1, [20, 4, 52]), options: { ...options, workLimit: 1 } });
    expect([response.status, (await response.json()).detail]).toEqual([
      422,
      expect.stringMatching(/too large|work limit/),
    ]);
  });
});

test("a workbook too large to hold is refused", async () => {
  const { origin } = await start();
  const problem = paperLike(1, [200, 4, 52]);
  for (const { priceBreaks } of problem.ingredients) priceBreaks[0].unitPrice = problem.demand.map((_, t) => 50 + t);
  const Accept = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  const response = await post(origin, "solve", { ...problem, options: { workLimit: 0.1 } }, { Accept });
  expect([response.status, (await response.json()).detail]).toEqual([422, expect.stringContaining("`tableCells`")]);
});

test("an answer too long to hold is refused", async () => {
  const { length } = JSON.stringify(await solve(paper));
  const within = async (answerLength) => (await start({ settings: { bindings: { LIMITS: { answerLength } } } })).origin;
  const [roomy, tight] = [await within(1.1 * length), await within(0.9 * length)];
  expect((await post(roomy, "solve", paper)).status).toBe(200);
  expect((await (await post(tight, "solve", paper)).json()).detail).toContain("`answerLength`");
  const study = { vary: [{ parameter: "holdingCost", factors: seeds(50) }] };
  expect((await (await post(roomy, "sensitivity", { ...paper, study })).json()).detail).toMatch(
    /`answerLength`.*fewer rows/,
  );
});

test("a GLPK abort costs that request alone", async () => {
  // The first instance aborts when it is asked to solve.
  const sabotage = `{const Real=WebAssembly.Instance;let first=true;WebAssembly.Instance=function(module,imports){
    const {exports}=new Real(module,imports);const broken=first;first=false;return {exports:broken?{...exports,$:imports.a.k}:exports}}}`;
  const { origin } = await start({ prelude: sabotage });
  const solve = async () => (await post(origin, "solve", { ...paper, options: { method: "baseline" } })).json();
  expect(await solve()).toMatchObject({ status: "feasible", reasons: [{ rule: "solver" }] });
  expect(await solve()).toMatchObject({ status: "optimal", totalCost: 117225 });
});

test("every route refuses a long body, with a length or streamed", async () => {
  const { origin, miniflare } = await start({ settings: { bindings: { LIMITS: { bodyBytes: 1000 } } } });
  const text = JSON.stringify(paper).padEnd(2000);
  for (const route of ["solve", "batch", "evaluate", "roll", "sensitivity", "quantities", "model", "forecast"]) {
    const streamed = await miniflare.dispatchFetch(`${origin}/v1/${route}`, {
      method: "POST",
      body: new Blob([text]).stream(),
      duplex: "half",
    });
    for (const response of [streamed, await post(origin, route, text)]) {
      expect([response.status, (await response.json()).detail], route).toEqual([
        413,
        expect.stringContaining("`bodyBytes` limit of 1,000"),
      ]);
    }
  }
});

test("keys and origins", async () => {
  const { origin } = await start({
    settings: { bindings: { API_KEYS: "first, second", CORS_ORIGINS: "https://a.example" } },
  });
  const status = async (headers) => (await post(origin, "solve", paper, headers)).status;
  const tries = [{}, { Authorization: "Bearer firs" }, { Authorization: "Bearer second" }, { "X-Api-Key": "first" }];
  expect(await Promise.all(tries.map(status))).toEqual([401, 401, 200, 200]);
  const allowed = async (from) =>
    (await fetch(`${origin}/v1/solve`, { method: "OPTIONS", headers: { Origin: from } })).headers.get(
      "Access-Control-Allow-Origin",
    );
  expect([await allowed("https://a.example"), await allowed("https://b.example")]).toEqual(["https://a.example", null]);
});

test("the free deployment computes in an object alone, and answers as the paid one does", async () => {
  const counting = `import { RequestObject as Plain } from "./index.js";
    export const JobObject = Original;
    let calls = 0;
    export class RequestObject extends Plain { fetch(request) { calls++; return super.fetch(request); } }
    export default { fetch: (request, ...rest) => request.url.endsWith("/calls") ? Response.json(calls) : app.fetch(request, ...rest) };`;
  const lines = [];
  const free = await startBundle(wrapped(bundles.free, counting, ["CallerObject"]), {
    plan: "free",
    settings: { bindings: settingsOf("free").vars },
    handleStructuredLogs: ({ message }) => lines.push(message),
  });
  onTestFinished(free.close);
  const paid = await start();
  const files = filesIn("test/cases/inputs/bakery").map(({ name, content }) => new File([content], name));
  const requests = [
    ["solve", form(files)],
    ["solve?bom", form(files), { Accept: "text/csv" }],
    ["model", paper],
    ["sensitivity", paper],
    ["solve", { ...paper, demand: [-1] }],
    ["solve", "{"],
  ];
  const said = async (origin, request) => {
    const response = await post(origin, ...request);
    const text = (await response.text()).replace(response.headers.get("X-Request-Id"), "");
    return [response.status, [...response.headers.keys()].filter((name) => !/length|encoding/.test(name)), text];
  };
  for (const request of requests) expect(await said(free.origin, request)).toEqual(await said(paid.origin, request));
  expect(await (await fetch(`${free.origin}/calls`)).json()).toBe(requests.length);
  expect(JSON.parse(lines[0]).outcome).toMatchObject({ status: "optimal" });
});

test.each([
  ["", {}],
  [
    "free",
    {
      workLimit: 0.004,
      bodyBytes: 20_000,
      unpackedBytes: 200_000,
      tableCells: 2000,
      cells: 500,
      batchSize: 10,
      scenarios: 8,
    },
  ],
  ["paid", { workLimit: 20 }],
])("no limit of the deployment %j is below the first release's", (env, own) => {
  const first = {
    ...{ bodyBytes: 1e6, unpackedBytes: 4e6, tableCells: 1e5, nesting: 32, ingredients: 500, periods: 400, breaks: 20 },
    ...{ cells: 20_000, nameLength: 120, labelLength: 40, batchSize: 200, scenarios: 50, workLimit: 60, ...own },
  };
  const now = limitsSchema.parse(settingsOf(env).vars.LIMITS ?? {});
  expect(Object.keys(first).filter((name) => !(now[name] >= first[name]))).toEqual([]);
});

test("the free deployment limits the rate and the work, but not the following of a job", async () => {
  const { origin, close } = await startService({ env: "free" });
  onTestFinished(close);
  const { detail } = await (await post(origin, "solve", { ...paper, options: { workLimit: 6 } })).json();
  expect(detail).toMatch(/`workLimit` limit of 5.*\/v1\/jobs/);
  const job = (await post(origin, "jobs", { ...paper, options: { workLimit: 6 } })).headers.get("Location");
  // Twice the limit, since its window may end part-way.
  const responses = [];
  while (responses.length < 121 && responses.at(-1)?.status !== 429) responses.push(await post(origin, "solve", paper));
  const refused = responses.find(({ status }) => status !== 200);
  expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "60"]);
  expect(responses.indexOf(refused)).toBeGreaterThanOrEqual(57);
  expect((await (await fetch(`${origin}${job}?wait=60`)).json()).result.totalCost).toBe(117225);
});

test("each request is one log line, with nothing of the caller's in it", async () => {
  const lines = [];
  const { origin } = await start({
    handleStructuredLogs: ({ message }) => lines.push(message),
    settings: { bindings: { API_KEYS: "secret" } },
  });
  const headers = { Authorization: "Bearer secret" };
  const responses = [
    await post(origin, "solve", single([1], { name: "secret" }), headers),
    await post(origin, "solve", { secret: 1 }, headers),
    await post(origin, "secret", {}),
    await post(origin, "solve?secret", single([1]), headers),
  ];
  await expect.poll(() => lines.length).toBe(4);
  expect(lines.join()).not.toContain("secret");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject(
    responses.map(({ status, headers }) => ({ status, requestId: headers.get("X-Request-Id") })),
  );
  expect(JSON.parse(lines[0])).toMatchObject({ route: "/v1/solve", outcome: { status: "optimal", method: "search" } });
  expect(responses[0].headers.get("Content-Security-Policy")).toContain("default-src 'none'");
  expect(responses[2].headers.get("X-Content-Type-Options")).toBe("nosniff");
});

test("a mistake in LIMITS is named", async () => {
  const { origin } = await start({ settings: { bindings: { LIMITS: '{"worklimit": 1, "periods": "many"}' } } });
  for (const response of [await post(origin, "solve", paper), await fetch(`${origin}/v1/health`)]) {
    expect([response.status, (await response.json()).detail]).toEqual([
      500,
      expect.stringMatching(/wrangler.toml.*LIMITS.periods.*LIMITS.worklimit.*Did you mean "workLimit"/s),
    ]);
  }
});

test("a higher workLimit is advised only where it would be allowed", async () => {
  const { origin } = await start({ settings: { bindings: { LIMITS: { workLimit: 0.001 } } } });
  const problem = paperLike(1, [10, 4, 26]);
  const said = async (route, body) => (await post(origin, route, body)).text();
  expect(await said("solve", { ...problem, options: { workLimit: 0.0009 } })).toContain("Raise `workLimit`");
  for (const route of ["solve", "batch", "sensitivity", "model"]) {
    const text = await said(route, route === "batch" ? { problems: [problem] } : problem);
    expect(text).toContain("allows no `workLimit` above 0.001");
    expect(text).not.toContain("Raise");
  }
});

test("each deployment counts requests in a namespace of its own, and not in that of Cloudflare's sample", () => {
  const ids = ["free", "paid"].map((env) => settingsOf(env).ratelimits.map((one) => one.namespace_id));
  expect(new Set([...ids.flat(), "1001"]).size).toBe(5);
});

test("a fault of our own is a problem document with no stack", async () => {
  const { origin } = await start({ prelude: "WebAssembly.Instance=function(){throw new TypeError()};" });
  const response = await post(origin, "solve", { ...paper, options: { method: "baseline" } });
  expect([response.status, Object.keys(await response.json())]).toEqual([
    500,
    ["type", "title", "status", "detail", "errors", "requestId"],
  ]);
});

test("another Worker calls it through a service binding", async () => {
  const [{ text }] = buildSync({
    entryPoints: ["worker/examples/service-binding.mjs"],
    bundle: true,
    alias: { "lotwise/client": "./dist/api/entries/client.js" },
    format: "esm",
    write: false,
  }).outputFiles;
  const caller = {
    name: "caller",
    modules: true,
    script: text,
    compatibilityDate: "2026-12-01",
    serviceBindings: { LOTWISE: "lotwise" },
  };
  const { origin } = await start({ callers: [caller] });
  expect(await (await post(origin, "anything", paper)).json()).toEqual({ status: "optimal", totalCost: 117225 });
});
