// What an editor shows of the built package, to someone who has it in their project.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";

import { createClient } from "lotwise/client";
import { afterAll, expect, test } from "vitest";
import { CURSOR, openEditor } from "../support/editor.ts";
import { emptyProject } from "../support/installed.ts";

const schemas = await import("@lotwise/shared/schemas");
const project = emptyProject();
mkdirSync(join(project.folder, "node_modules"));
symlinkSync(process.cwd(), join(project.folder, "node_modules/lotwise"));
const editor = await openEditor(project.folder);
afterAll(() => {
  editor.close();
  project.remove();
});

const ENTRIES = { main: "lotwise", search: "lotwise/search", tables: "lotwise/tables", client: "lotwise/client" };
const START = `
  ${Object.entries(ENTRIES)
    .map(([name, entry]) => `import * as ${name} from "${entry}";`)
    .join("\n")}
  declare const x: never;
  const service = client.createClient("");
`;

/** The comment for each name, when it is written in the place of the `@`. */
async function commentsAt(code, names, after = "") {
  const shown = await editor.hover(
    START + names.map((name) => `${code.replace("@", CURSOR + name + after)};`).join("\n"),
  );
  return Object.fromEntries(names.map((name, index) => [name, shown[index]]));
}

test.each([...Object.keys(ENTRIES), "service"])(
  "each function of %s has an example, and says what it throws",
  async (name) => {
    const names = Object.keys(name === "service" ? createClient("") : await import(ENTRIES[name]));
    expect(names.length).toBeGreaterThan(1);
    for (const [key, comment] of Object.entries(await commentsAt(`${name}.@`, names))) {
      expect(comment, key).toContain("@example");
      if (!key.endsWith("Error")) expect(comment, key).toMatch(/throws/i);
    }
  },
);

test.each([
  "main.solve(x, { @ })",
  "main.solveBatch(x, { @ })",
  "main.sensitivity(x, x, { @ })",
  "search.solve(x, { @ })",
  "tables.readTables(x, { @ })",
  "tables.readTables([{ @ }])",
  "tables.inspectTables(x, { @ })",
  "tables.readPlan(x, x, { @ })",
  "tables.problemToCsv(x, { @ })",
  "tables.toWorkbook(x, { @ })",
  "client.createClient(x, { @ })",
  "service.solve(x, { @ })",
  "service.rollForward(x, x, 1, { @ })",
])("each option of %s has a comment", async (call) => {
  const names = await editor.offered(START + call.replace("@", CURSOR));
  expect(names.length).toBeGreaterThan(0);
  const comments = await commentsAt(call, names, ": x");
  expect(names.filter((name) => !comments[name])).toEqual([]);
});

/** Each described field of a JSON Schema at any depth, as the code that reaches it and its description. */
function* described(schema, code, into) {
  if (schema.items) yield* described(schema.items, into.item(code), into);
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    if (field.description) yield [into.field(code, CURSOR + name), field.description];
    yield* described(field, into.field(code, name), into);
  }
}
const WRITING = {
  item: (code) => code.replace("@", "[@]"),
  field: (code, name) => code.replace("@", `{ ${name}: @ }`),
};
const READING = { item: (code) => `${code}![0]`, field: (code, name) => `${code}!.${name}` };

test.each([
  ["problemSchema", "main.solve(@)", WRITING],
  ["optionsSchema", "main.solve(x, @)", WRITING],
  ["planSchema", "main.evaluate(x, @)", WRITING],
  ["studySchema", "main.sensitivity(x, @)", WRITING],
  ["rollOptionsSchema", "main.rollForward(x, x, 1, @)", WRITING],
  ["modelOptionsSchema", "main.exportModel(x, @)", WRITING],
  ["quantitiesOptionsSchema", "main.criticalQuantities(x, @)", WRITING],
  ["tableOptionsSchema", "tables.readTables(x, @)", WRITING],
  ["planResultSchema", "(x as Extract<main.Result, { costs: unknown }>)", READING],
  ["evaluationSchema", "main.evaluate(x, x)", READING],
  ["questionSchema", "(x as client.LotwiseApiError).questions[0]", READING],
])("each field of %s shows its description, and so its default", async (name, code, into) => {
  const fields = [...described(schemas.toJsonSchema(schemas[name]), code, into)];
  expect(fields.length).toBeGreaterThan(0);
  const shown = await editor.hover(START + fields.map(([line]) => `${line.replace("@", "x")};`).join("\n"));
  expect(fields.map(([line], index) => [line, shown[index]])).toEqual(fields);
});
