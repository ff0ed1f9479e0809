// The service reads and writes tables in 128 MB. A process with a small heap stands in for it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { FIRM_TODAY, firmFiles } from "../support/made-up/firm-files.ts";

const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** What `code` prints, with the library as `tables` and the `files` at hand. */
function withHeap(megabytes: number, files: readonly { name: string; content: string | Uint8Array }[], code: string) {
  for (const { name, content } of files) writeFileSync(join(folder, name), content);
  const script = `
    import { readFileSync } from "node:fs";
    import * as tables from "lotwise/tables";
    const files = process.argv.slice(1).map((name) => ({ name, content: readFileSync(name) }));
    ${code}`;
  const flags = [`--max-old-space-size=${megabytes}`, "--max-semi-space-size=2", "--input-type=module"];
  const paths = files.map(({ name }) => join(folder, name));
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--eval", script, ...paths], { encoding: "utf8" });
  return stdout.trim() || stderr;
}

test.each(["csv", "xlsx"] as const)("50,000 sales lines are read from %s in a heap of 48 MB", async (format) => {
  const files = await firmFiles(1, { items: 100, suppliers: 10, salesLines: 50_000, format });
  const code = `
    const { problem } = await tables.readTables(files, { today: "${FIRM_TODAY}" });
    console.log(problem.ingredients.length, problem.ingredients[0].history.length);`;
  expect(withHeap(48, files, code)).toBe("100 104");
});

test("a workbook of 600,000 cells is written in a heap of 48 MB", () => {
  const code = `
    const ingredients = Array.from({ length: 1000 }, (_, n) => ({
      name: "Item " + n,
      holdingCost: 1,
      history: Array.from({ length: 600 }, (_, period) => n + period),
      priceBreaks: [{ minQuantity: 1, unitPrice: 2 }],
    }));
    const calendar = { start: "${FIRM_TODAY}", period: "week" };
    console.log((await tables.toWorkbook({ orderingCost: 5, calendar, ingredients })).length > 500_000);`;
  expect(withHeap(48, [], code)).toBe("true");
});

test("tables that are within `tableCells`, and would fill the heap, are refused", () => {
  const rows = Array.from({ length: 90_000 }, (_, n) => `Product ${n},Part ${n},1\n`);
  const files = [{ name: "recipes.csv", content: `Product,Component,Quantity\n${rows.join("")}` }];
  const code =
    "await tables.readTables(files, { tableCells: 1_000_000 }).catch(({ message }) => console.log(message));";
  expect(withHeap(80, files, code)).toContain("more memory than the `tableCells` limit");
});
