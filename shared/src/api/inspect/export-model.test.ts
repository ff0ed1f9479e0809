import { expect, test } from "vitest";
import { faultsOf, paperScenario, seeds, single } from "../../../../test/support/cases.ts";
import { anyTerms, paperLike, rescaled } from "../../../../test/support/made-up/generate.ts";
import { solveWithHighs } from "../../../../test/support/references/highs.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { exportModel, solve } from "../entries/index.ts";

test.each([
  ["coq", 131133],
  ["baseline", 131133],
  ["coq-published", 131460],
])("HiGHS solves the %s model's text to %i", async (method, cost) => {
  expect(await solveWithHighs(exportModel(paperScenario("holding-high"), { method }))).toBeCloseTo(cost, 4);
});

test("HiGHS solves the text to the same cost over all terms", async () => {
  for (const seed of seeds(40)) {
    const problem = rescaled(anyTerms(seed), { quantity: [1, 0.01, 1e5][seed % 3] });
    const { totalCost } = await solve(problem);
    if (totalCost === undefined) continue;
    for (const method of ["coq", "baseline"]) {
      expect(
        sameCost(await solveWithHighs(exportModel(problem, { method })), totalCost, 1e-6),
        `${seed} ${method}`,
      ).toBe(true);
    }
  }
});

test("a name never enters a model", () => {
  const text = exportModel(single([1], { name: "x\nEnd\n\\ secret" }, { periods: ["secret"] }));
  expect(text).not.toContain("secret");
});

test("a model that would explode is refused with advice", async () => {
  const problem = paperLike(1, [4, 4, 52]);
  expect(await faultsOf(() => exportModel(problem, { workLimit: 0.001 }))).toMatchObject([
    { message: expect.stringContaining("workLimit") },
  ]);
});

test("a problem with no plan has no model", async () => {
  expect(await faultsOf(() => exportModel(single([5], { capacity: 1 })))).toMatchObject([{ path: "ingredients[0]" }]);
});
