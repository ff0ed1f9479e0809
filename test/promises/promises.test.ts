// What a release promised: its public surface, and the files that people stored with it. Never regenerate those files.
import { readdirSync, readFileSync } from "node:fs";
import { createProgram } from "@lotwise/shared/command";
import { fromFragment } from "@lotwise/shared/links";
import { MEANINGS, replaySchema, toJsonSchema } from "@lotwise/shared/schemas";
import { evaluate, solve } from "lotwise";
import { createClient } from "lotwise/client";
import { readPlan, readTables } from "lotwise/tables";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { EXAMPLES } from "../../site/src/planner/document/examples.ts";
import { limitsSchema } from "../../worker/src/guards/limits.ts";
import { jobLimitsSchema } from "../../worker/src/jobs/limits.ts";
import { openApiDocument } from "../../worker/src/openapi/document.ts";
import { elementNames } from "../support/manual.ts";
import { filesIn } from "../support/tables.ts";

const stored = (name) => readFileSync(new URL(name, import.meta.url));

/** The path of each field in a JSON Schema, with each type or value that it can have. */
function* fieldsOf(schema, path) {
  for (const part of schema.anyOf ?? schema.oneOf ?? []) yield* fieldsOf(part, path);
  for (const [name, part] of Object.entries(schema.properties ?? {})) yield* fieldsOf(part, `${path}.${name}`);
  if (schema.items) yield* fieldsOf(schema.items, `${path}[]`);
  const values = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  for (const value of values) yield `${path} ${JSON.stringify(value)}`;
  if (values.length === 0 && /number|integer|string|boolean/.test(schema.type)) yield `${path} ${schema.type}`;
}

function* routeSurface(method, path, { parameters, requestBody, responses }) {
  const isOfJobs = path.startsWith("/v1/jobs");
  for (const { name } of isOfJobs ? parameters : []) yield `${method} ${path} takes ${name}`;
  const sides = { takes: requestBody?.content, gives: (responses[200] ?? responses[202]).content };
  for (const [side, content] of Object.entries(sides)) {
    for (const [type, { schema = {} }] of Object.entries(content ?? {})) {
      yield `${method} ${path} ${side} ${type}`;
      // A job's input and result are those of the other routes, and its own fields are the same on each of its routes.
      if (isOfJobs && method !== "get") continue;
      yield* fieldsOf(schema, `${method} ${path} ${side} $`).filter(
        (field) => !isOfJobs || !field.includes("$.result."),
      );
    }
  }
}

/** The element cannot be loaded outside a browser, so its names are those of the manual, which test/planner holds it to. */
function* elementSurface() {
  for (const [kind, names] of Object.entries(elementNames())) for (const name of names) yield `element ${kind} ${name}`;
  for (const name of EXAMPLES.keys()) yield `element example ${name}`;
}

async function* surface() {
  for (const entry of Object.keys(manifest.exports).map((path) => path.replace(".", "lotwise"))) {
    yield `entry ${entry}`;
    if (!/[.*]/.test(entry)) for (const name of Object.keys(await import(entry))) yield `export ${entry} ${name}`;
  }
  for (const name of Object.keys(createClient("http://127.0.0.1"))) yield `client ${name}`;
  for (const command of createProgram().commands) {
    for (const { flags, argChoices = [""] } of command.options) {
      for (const choice of argChoices) yield `command ${command.name()} ${flags} ${choice}`.trim();
    }
  }
  yield* elementSurface();
  for (const name of readdirSync("shared/examples")) if (name.endsWith(".json")) yield `example ${name}`;
  for (const name of Object.keys(MEANINGS)) yield `meaning ${name}`;
  for (const name of Object.keys(limitsSchema.shape)) yield `limit ${name}`;
  for (const name of Object.keys(jobLimitsSchema.shape)) yield `job limit ${name}`;
  yield* fieldsOf(toJsonSchema(replaySchema, "output"), "replay gives $");
  for (const [path, methods] of Object.entries(openApiDocument().paths))
    for (const [method, operation] of Object.entries(methods)) yield* routeSurface(method, path, operation);
}

test("nothing leaves the public surface, and what joins it is written down", async () => {
  const promised = new Set(String(stored("surface.txt")).trim().split("\n"));
  const present = new Set(await Array.fromAsync(surface()));
  expect([...promised.difference(present)], "These were promised").toEqual([]);
  expect([...present.difference(promised)], "Add these to surface.txt").toEqual([]);
});

const { options, ...problem } = JSON.parse(stored("format-1.json"));

test("a stored problem file keeps its answer", async () => {
  expect(await solve(problem, options)).toMatchObject({ status: "optimal", totalCost: 1042.715625 });
});

test("a stored workbook opens as its problem and its plan", async () => {
  const file = { name: "format-1.xlsx", content: stored("format-1.xlsx") };
  expect((await readTables([file])).problem).toEqual(problem);
  expect(evaluate(problem, await readPlan(file, problem))).toMatchObject({ valid: true, totalCost: 1042.715625 });
});

test("stored tables open", async () => {
  expect((await readTables([{ name: "format-1.csv", content: stored("format-1.csv") }])).problem).toEqual(problem);
});

test.each(["tables-2.csv", "tables-2.xlsx"])(
  "stored tables with suppliers, recipes and stores open (%s)",
  async (name) => {
    expect((await readTables([{ name, content: stored(name) }])).problem).toEqual(JSON.parse(stored("tables-2.json")));
  },
);

test.each(["tables-3.csv", "tables-3.xlsx"])(
  "stored tables with histories and expected cost open (%s)",
  async (name) => {
    expect((await readTables([{ name, content: stored(name) }])).problem).toEqual(JSON.parse(stored("tables-3.json")));
  },
);

test.each(["tables-4.csv", "tables-4.xlsx"])(
  "stored tables with currencies, vehicles and contracts open (%s)",
  async (name) => {
    expect((await readTables([{ name, content: stored(name) }])).problem).toEqual(JSON.parse(stored("tables-4.json")));
  },
);

test.each(["tables-5.csv", "tables-5.xlsx"])("stored tables with blends and qualities open (%s)", async (name) => {
  expect((await readTables([{ name, content: stored(name) }])).problem).toEqual(JSON.parse(stored("tables-5.json")));
});

test("a stored share link opens", () => {
  expect(fromFragment(new URL(String(stored("format-1.link.txt"))).hash)).toEqual({ ...problem, options });
});

test("a stored mapping reads its files as it did", async () => {
  const mapping = JSON.parse(stored("mapping-1.json"));
  const { problem } = await readTables(filesIn("test/cases/inputs/roaster"), { mapping, today: "2026-12-24" });
  const [brazil, , , pouch] = problem.ingredients;
  // 3.45 dollars a pound at 0.92, in 140 bags of 60 kg. Five such bags and 22 kg are in stock, and five more are due.
  expect(brazil.offers[0]).toMatchObject({
    capacity: 8400,
    leadTimeDays: 14,
    priceBreaks: [{ unitPrice: expect.closeTo(6.9975, 4) }],
  });
  expect([brazil.initialStock, brazil.scheduledReceipts[2], pouch.initialStock]).toEqual([322, 300, 900]);
  expect(problem.products.find(({ name }) => name === "House Blend 250g")).toMatchObject({
    history: expect.objectContaining({ 0: 62, length: 78 }),
    recipe: { "House Blend": 250, "Pouch 250g": 1, Label: 1 },
  });
});

test("a stored mapping with currencies, a vehicle and addresses reads its files as it did", async () => {
  const mapping = JSON.parse(stored("mapping-2.json"));
  const { problem } = await readTables(filesIn("test/cases/inputs/roaster"), { mapping, today: "2026-12-24" });
  expect(problem).toMatchObject({
    ...{ currency: "EUR", exchangeRates: { USD: 0.92 } },
    buyer: { name: "Example Roastery", address: "Musterweg 7\n04109 Leipzig", paymentTerms: "14 days net" },
    suppliers: [
      {
        ...{ currency: "USD", email: "orders@atlas.example", paymentTerms: "30 days net" },
        vehicles: [{ name: "Pallet", cost: 185, capacity: { bag: 10 } }],
      },
      { name: "Hanse Rohkaffee", address: "Beispielkai 4\n20457 Hamburg" },
      { name: "PackPro" },
    ],
  });
  const [{ size, offers }, colombia] = problem.ingredients;
  const [atlas, hanse] = offers;
  expect([size, colombia.size, problem.suppliers[1].currency]).toEqual([{ bag: 1 / 60 }, { bag: 1 / 70 }, undefined]);
  expect(atlas).toMatchObject({
    orderMultiple: 60,
    packName: "bag",
    priceUnit: { name: "lb" },
    contract: { max: 8400 },
  });
  expect(atlas.priceBreaks[0].unitPrice * atlas.priceUnit.size).toBeCloseTo(3.45, 11);
  expect(hanse).toMatchObject({ packName: "bag", priceBreaks: [{ minQuantity: 120, unitPrice: 7.3 }] });
});

test("a stored mapping with blends reads its files as it did, and the earlier ones keep their fixed shares", async () => {
  const house = async (name) => {
    const options = { mapping: JSON.parse(stored(name)), today: "2026-12-24" };
    return (await readTables(filesIn("test/cases/inputs/roaster"), options)).problem.products[0];
  };
  expect(await house("mapping-3.json")).toEqual({
    name: "House Blend",
    blend: {
      quantity: expect.closeTo(1 / 0.84, 12),
      options: { "Brazil Santos": { min: 0.4, max: 0.6 }, "Colombia Excelso": {}, "Peru HB": {} },
    },
  });
  const half = expect.closeTo(0.0005 / 0.84, 12);
  for (const name of ["mapping-1.json", "mapping-2.json"])
    expect(await house(name)).toEqual({
      name: "House Blend",
      recipe: { "Brazil Santos": half, "Colombia Excelso": half },
    });
});
