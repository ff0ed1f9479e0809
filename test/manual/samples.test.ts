// The samples in the README and the manual, run as a reader would run them.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTables } from "lotwise/tables";
import { afterAll, expect, test } from "vitest";
import { data, headline, widestGap } from "../../site/src/manual/benchmark.ts";
import { breaks } from "../support/cases.ts";
import { samples } from "../support/manual.ts";
import { ROOT, startService } from "../support/worker.ts";

const service = await startService();
const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(ROOT, join(folder, "node_modules/lotwise"));
symlinkSync(join(ROOT, "shared"), join(folder, "shared"));
afterAll(async () => {
  await service.close();
  rmSync(folder, { recursive: true });
});

const COMMAND = `lotwise() { node node_modules/lotwise/dist/cli/main.js "$@"; }`;
// Commands that install, test or deploy the repository cannot run inside its tests.
const runnable = [
  ...samples("sh")
    .filter(({ code }) => !/^np[mx] /m.test(code))
    .map((sample) => ({ ...sample, program: "sh", start: `set -e\n${COMMAND}\n` })),
  ...samples("js").map((sample) => ({ ...sample, program: process.execPath, start: "" })),
];

test.each(runnable)("a sample in $file runs", ({ program, start, code, output }) => {
  writeFileSync(join(folder, "sample.mjs"), start + code.replaceAll("http://127.0.0.1:8787", service.origin));
  const { status, stdout, stderr } = spawnSync(program, ["sample.mjs"], {
    cwd: folder,
    encoding: "utf8",
    timeout: 100_000,
  });
  expect(status, stderr).toBe(0);
  if (output) expect(stdout.replace(/^\uFEFF|\r/g, "").trim()).toBe(output.trim());
});

const spreadsheets = samples("csv")
  .filter(({ file }) => file.includes("reference/tables"))
  .map(({ code }) => ({ name: "sample.csv", content: code }));

test("the two layouts of a history mean what their titles say", async () => {
  const read = (table) => readTables([spreadsheets[0], table], { today: "2026-12-21" });
  const [across, lines] = await Promise.all(spreadsheets.slice(-2).map(read));
  expect(across.problem.ingredients[0].history).toEqual([160, null, 207]);
  expect(lines.problem.ingredients[0].history).toEqual([160, 0, 207]);
});

test("the four shapes of price list mean the same", async () => {
  const tables = spreadsheets.slice(0, -3);
  const demand = spreadsheets.at(-3);
  expect(tables).toHaveLength(4);
  for (const prices of tables) {
    expect((await readTables([prices, demand])).problem).toEqual({
      periods: ["Jan", "Feb"],
      demand: [160, 168],
      ingredients: [{ name: "Flour", holdingCost: 0.1, priceBreaks: breaks([1, 15], [1200, 14]) }],
    });
  }
});

const README = readFileSync(join(ROOT, "README.md"), "utf8").replace(/\s+/g, " ");

test("the README's figures are the benchmark's", () => {
  const [one, several] = [data.paperSizes.timesFaster, data.suppliers.timesFaster];
  expect(README).toContain(`${headline} times as fast`);
  expect(README).toContain(`least ${Math.floor(several.direct)} times`);
  expect(README).toContain(`only ${Math.round(one.best.auto)} and ${Math.round(several.best)} times`);
  const firms = data.firms.filter(({ size }) => size === "1000 × 30 × 52");
  const runs = firms.flatMap((row) => row.runs);
  const seconds = runs.map(({ ms }) => Math.round(ms / 1000));
  expect(README).toContain(
    `within ${widestGap(false)}% of that cost from a forecast, and within ${widestGap(true)}% from past sales`,
  );
  expect(README).toContain(`\`workLimit\` of ${Math.max(...runs.map(({ work }) => work))}`);
  expect(README).toContain(`${Math.min(...seconds)} to ${Math.max(...seconds)} seconds`);
});

test("the README and the home page give the saving that the method's page has measured", () => {
  const read = (path) => readFileSync(join(ROOT, "site/src", path), "utf8");
  const [, ratio] = /with real sales histories.*?\| (0\.\d\d) \|/.exec(read("content/docs/method/expected-cost.mdx"));
  for (const text of [README, read("manual/Evidence.astro")])
    expect(text).toContain(`${Math.round(100 - 100 * ratio)}% lower`);
});

test("the links of the README and of the files beside it lead to files", () => {
  const links = ["README.md", "CONTRIBUTING.md", "CHANGELOG.md"].flatMap((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/\]\((?!http)([^)#]+)/g)].map(([, path]) => path),
  );
  expect(links.length).toBeGreaterThan(5);
  expect(links.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});
