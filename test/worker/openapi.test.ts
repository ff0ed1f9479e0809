// The OpenAPI document against the service that it describes, with the tools that its readers use.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { solve } from "lotwise";
import { planToCsv, problemToCsv, toWorkbook } from "lotwise/tables";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { example, seeds, single } from "../support/cases.ts";
import { paperLike } from "../support/made-up/generate.ts";
import { buyerTerms } from "../support/made-up/generate-buyers.ts";
import { level, tea } from "../support/made-up/histories.ts";
import { post, ROOT, startService } from "../support/worker.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const { origin, close } = await startService();
afterAll(close);
const document = await (await fetch(`${origin}/v1/openapi.json`)).json();
const paper = example("paper");
const plan = await solve(paper);

const ajv = new Ajv2020({ formats: { binary: true }, allowUnionTypes: true, code: { optimize: false } });

function expectValid(schema, value) {
  const isValid = ajv.compile(schema);
  expect(isValid(value) ? [] : isValid.errors).toEqual([]);
}

async function answerTo(operation, response) {
  const { $ref, ...stated } = operation.responses[response.status];
  const { content, headers = {} } = $ref ? document.components.responses[$ref.split("/").at(-1)] : stated;
  for (const [name] of response.headers)
    if (name.startsWith("lotwise-")) expect(Object.keys(headers).map((one) => one.toLowerCase())).toContain(name);
  const [type] = response.headers.get("Content-Type").split(";");
  const answer = await (type.endsWith("json") ? response.json() : response.text());
  expectValid(content[type].schema, answer);
  return answer;
}

/** Sends a request that the document allows, and holds the answer to the document. */
async function call(route, body, { type = "application/json", query = {}, Accept = "*/*", status = 200 } = {}) {
  const operation = document.paths[`/v1/${route}`].post;
  const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
  expectValid(closed(Object.fromEntries(operation.parameters.map(({ name, schema }) => [name, schema]))), query);
  const { schema } = operation.requestBody.content[type];
  const isForm = type === "multipart/form-data";
  const data = new FormData();
  if (isForm) {
    expectValid({ ...schema, ...closed(schema.properties) }, body);
    for (const [name, value] of Object.entries(body))
      for (const one of [value].flat())
        data.append(name, schema.properties[name].format || name === "file" ? new Blob([one]) : one);
  } else expectValid(schema, body instanceof Uint8Array ? String(body) : body);
  const headers = { Accept, ...(!isForm && { "Content-Type": type }) };
  const response = await post(origin, `${route}?${new URLSearchParams(query)}`, isForm ? data : body, headers);
  const answer = await answerTo(operation, response);
  expect(response.status, answer.detail).toBe(status);
  return answer;
}

const FORM = { type: "multipart/form-data" };

test("JSON goes in and comes out as described, on every route", async () => {
  const problems = [example("granola"), single([5], { capacity: 1 }), ...seeds(12).map((seed) => buyerTerms(seed))];
  const options = { workLimit: 0.05 };
  for (const problem of problems) {
    const result = await call("solve", { ...problem, options });
    await call("sensitivity", { ...problem, options });
    if (!result.ingredients) continue;
    await call("evaluate", { ...problem, plan: result });
    await call("roll", { ...problem, plan: result, options: { addPeriods: 1 } });
  }
  const shop = example("tea-shop");
  await call("forecast", shop);
  await call("roll", { ...shop, plan: await call("solve", { ...shop, options }) });
  await call("sensitivity", { ...tea(level(0)), options });
  await call("forecast", { file: [problemToCsv(tea(level(0)))], horizon: 3 }, FORM);
  await call("batch", { problems: [...problems, { ...paper, periods: ["1"] }] }, { query: options });
  await call("solve", { ...paperLike(1, [9, 4, 26]), options: { workLimit: 1e-6, start: plan } });
  await call("quantities", { ...paper, options: { set: "published" } });
  await call("model", paper, { query: { method: "baseline", holdingCost: 1 } });
  await call("solve", { ...paper, periods: ["1"] }, { status: 422 });
});

test.each([
  ["solve", { method: "coq", options: '{"gap": 0}' }],
  ["evaluate", { plan: planToCsv(plan) }],
  ["roll", { plan: JSON.stringify(plan), periods: 2 }],
  ["sensitivity", { study: '{"scenarios": [{"name": "same"}]}', gap: 0.1 }],
  ["quantities", { set: "complete", columns: '{"Colour": "ignore"}' }],
])("%s takes a form, and its warnings and notes are described", async (route, fields) => {
  const withNote = problemToCsv(paper).replace(/^Ingredient.*\n.*/m, (rows) => `${rows.replace("\n", ",Comment\n")},a`);
  expect((await call(route, { file: [withNote], ...fields }, FORM)).notes).toHaveLength(1);
  const withWarning = { file: [JSON.stringify(paper)], holdingCost: 1, ...fields };
  expect((await call(route, withWarning, FORM)).warnings).toContainEqual(expect.objectContaining({ code: "input" }));
});

test("files go in and come out as described, and so do questions", async () => {
  const query = { bom: true, holdingRate: "20%", periodDays: 7 };
  await call("solve", problemToCsv(paper), { type: "text/csv", query, Accept: "text/csv" });
  await call("solve", await toWorkbook(paper), { type: XLSX, Accept: XLSX });
  const file = ["Item,UOM,Price,Drop fee\na,bag,50,3", "Item,UOM,Period,Demand\na,kg,1,50"];
  expect((await call("solve", { file }, { ...FORM, status: 422 })).questions.length).toBeGreaterThan(1);
});

test("jobs go in and come out as described", async () => {
  const [one, orders] = ["/v1/jobs/{id}", "/v1/jobs/{id}/orders"].map((path) => document.paths[path]);
  const read = async (operation, path, init) => answerTo(operation, await fetch(`${origin}/v1/jobs/${path}`, init));
  const tooFine = single([4e10], { orderMultiple: 0.00001 });
  const jobs = [
    await call(
      "jobs",
      { file: [problemToCsv(example("bakery"))], task: "solve", holdingCost: 1 },
      { ...FORM, status: 202 },
    ),
    await call("jobs", { task: "batch", problems: [paper, tooFine] }, { status: 202 }),
    await call("jobs", paper, { query: { task: "sensitivity" }, status: 202 }),
    await call("jobs", { ...example("tea-shop"), task: "replay", options: { periods: 2 } }, { status: 202 }),
    await call("jobs", tooFine, { status: 202 }),
  ];
  const ends = [];
  for (const { id } of jobs) {
    ends.push((await read(one.get, `${id}?wait=60`)).status);
    await read(one.delete, id, { method: "DELETE" });
    for (const Accept of ["*/*", "text/csv", XLSX]) {
      await read(one.get, id, { headers: { Accept } });
      await read(orders.get, `${id}/orders`, { headers: { Accept } });
    }
  }
  expect(ends).toEqual(["done", "done", "done", "done", "failed"]);
  await read(one.get, "none");
});

test("every parameter that is declared is known", async () => {
  for (const [path, { post: operation }] of Object.entries(document.paths)) {
    const names = (operation?.parameters ?? []).filter((one) => one.in === "query").map(({ name }) => `${name}=1`);
    if (operation)
      expect(await (await post(origin, `${path.slice(4)}?${names.join("&")}`, {})).text()).not.toMatch(/Unknown field/);
  }
});

test.each(["health", "openapi.json", "problem.schema.json"])("GET %s answers as described", async (route) => {
  await answerTo(document.paths[`/v1/${route}`].get, await fetch(`${origin}/v1/${route}`));
});

test("a client made by openapi-typescript compiles, and plans", async () => {
  // Inside the repository, so that it finds openapi-fetch.
  mkdirSync(join(ROOT, "node_modules/.cache"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "node_modules/.cache/client-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const node = (...words) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  writeFileSync(join(folder, "openapi.json"), JSON.stringify(document));
  writeFileSync(
    join(folder, "call.mts"),
    `import createClient from "openapi-fetch";
    import type { paths } from "./lotwise.js";
    const client = createClient<paths, "application/json">({ baseUrl: "${origin}" });
    const { data } = await client.POST("/v1/solve", { params: { query: { method: "coq" } }, body: ${JSON.stringify(paper)} });
    if (data?.status === "optimal") console.log(data.totalCost.toFixed(), data.purchases[0].ingredient, data.notes?.length);
    // @ts-expect-error: the types are real ones.
    data?.cost;
    type Answers = paths["/v1/solve"]["post"]["responses"][200]["content"];
    export const isKnown: unknown extends Answers[keyof Answers] ? never : true = true;`,
  );
  node(join(ROOT, "worker/node_modules/openapi-typescript/bin/cli.js"), "openapi.json", "-o", "lotwise.d.ts");
  node(join(ROOT, "node_modules/typescript/bin/tsc"), "--ignoreConfig", "--strict", "--module", "nodenext", "call.mts");
  expect(node("call.mjs")).toBe("117225 j1 undefined\n");
});
