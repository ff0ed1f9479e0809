import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { example, inputPairs, single } from "./support/cases.ts";
import { paperLike } from "./support/generate.ts";
import { costOf, sameCost } from "./support/rules.ts";

const MAIN = join(process.cwd(), "dist/cli/main.js");
const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
copyFileSync("shared/examples/paper.json", join(folder, "paper.json"));
afterAll(() => rmSync(folder, { recursive: true }));

function lotwise(args, input?) {
  const words = typeof args === "string" ? args.split(" ") : args;
  return spawnSync(process.execPath, [MAIN, ...words], {
    cwd: folder,
    encoding: "utf8",
    input: typeof input === "object" ? JSON.stringify(input) : input,
  });
}

test("prints a table, and nothing else", () => {
  const { status, stdout, stderr } = lotwise("solve paper.json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^Period +Ingredient +Quantity.*3 +j2 +4,255 +8 +34,040 +Covers periods 3 to 6\..*Total cost 117,225.*optimal/s,
  );
});

test.each(inputPairs())("solves %s with %s", (...paths) => {
  expect(JSON.parse(lotwise(["solve", ...paths, "--ordering-cost", "500", "--format", "json"]).stdout).totalCost).toBe(
    117225,
  );
});

test("reads standard input, and lets flags win over the file", () => {
  const { stdout } = lotwise("solve --format json --method coq --ordering-cost 100 --gap 0%", {
    ...example("paper"),
    options: { method: "baseline" },
  });
  expect(JSON.parse(stdout)).toMatchObject({ method: "coq", totalCost: 116025 });
});

test.each([
  ["solve", single([5], { capacity: 1 }), 1, /infeasible: "a", period 1/],
  ["solve paper.json --work-limit 1e-9", "", 1, /unsolved/],
  ["solve", single([5], { holding: 1 }), 2, /ingredients\[0\].holding: Unknown field/],
  ["solve missing.json", "", 2, /missing.json: There is no such file/],
  ["solve paper.json --method fast", "", 2, /auto, search, coq/],
  ["solve paper.json --ordering-cost 1,500", "", 2, /no separators/],
  ["solve paper.json paper.json", "", 2, /whole problem/],
  ["slove", "", 2, /Did you mean solve/],
  ["init paper.json", "", 2, /exists already/],
  ["--version", "", 0, /^\d+\.\d+\.\d+\n$/],
  ["sensitivity --help", "", 0, /Examples:\n {2}lotwise sensitivity/],
  [
    "sensitivity paper.json --factors holding-cost=2 --values orderingCost=100",
    "",
    0,
    /131,133.*changed.*116,025.*same/s,
  ],
  ["quantities paper.json --set pruned --format csv", "", 0, /j2,3,4255,residual/],
  ["model paper.json --method baseline", "", 0, /Minimize/],
  ["evaluate paper.json --plan -", "period,ingredient,quantity\n1,j1,3573\n1,j2,5000", 1, /6 +j2 +shortage +955/],
])("lotwise %s", (args, input, status, output) => {
  const run = lotwise(args, input);
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(output)]);
});

test.each(["csv", "xlsx", "json"])("a %s template solves, converts, and its plan evaluates", (extension) => {
  expect(lotwise(`init template.${extension}`).status).toBe(0);
  const { totalCost } = JSON.parse(
    lotwise("solve --format json", lotwise(`convert template.${extension}`).stdout).stdout,
  );
  expect(lotwise(`solve template.${extension} --output plan.${extension}`)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(
    JSON.parse(lotwise(`evaluate template.${extension} --plan plan.${extension} --format json`).stdout),
  ).toMatchObject({ valid: true, totalCost });
});

test("never overwrites an input, under any name", () => {
  symlinkSync("paper.json", join(folder, "link.json"));
  for (const output of ["./paper.json", "link.json"])
    expect(lotwise(`solve paper.json --output ${output}`).status).toBe(2);
  expect(JSON.parse(readFileSync(join(folder, "paper.json"), "utf8"))).toEqual(example("paper"));
});

test.each(["table", "json"])("a name cannot steer the terminal (%s)", (format) => {
  const { stdout, stderr } = lotwise(
    `solve --format ${format}`,
    single([1], { name: "\u001b[2J\u009b\r\u202e", priceBreaks: [{ minQuantity: 9, unitPrice: 1 }] }),
  );
  expect(stdout).toContain("\\u001b[2J\\u009b");
  expect(stdout + stderr).not.toMatch(/[^\n -~]/);
});

test("Ctrl-C prints the best plan so far", async () => {
  const problem = paperLike(1, [50, 4, 104]);
  writeFileSync(join(folder, "hard.json"), JSON.stringify(problem));
  // Passes for a terminal, so that the progress line says when the solve is under way.
  const terminal = "--import=data:text/javascript,process.stderr.isTTY=true";
  const child = spawn(process.execPath, [terminal, MAIN, "solve", "hard.json", "--work-limit=1000", "--format=json"], {
    cwd: folder,
  });
  const output = child.stdout.toArray();
  expect(String(await once(child.stderr, "data"))).toMatch(/Best [\d,.]+, gap/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  const result = JSON.parse(Buffer.concat(await output).toString());
  expect(result).toMatchObject({ status: "feasible", reasons: [{ rule: "stopped" }] });
  expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
});
