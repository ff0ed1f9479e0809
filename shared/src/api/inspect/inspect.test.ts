import { expect, test } from "vitest";
import { example, faultsOf, paperScenario, seeds, single } from "../../../../test/support/cases.ts";
import { anyTerms, paperLike, rescaled } from "../../../../test/support/made-up/generate.ts";
import { solveWithHighs } from "../../../../test/support/references/highs.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { criticalQuantities, exportModel, solve } from "../entries/index.ts";

test.each(["complete", "pruned", "published"])("the %s set holds Table 2's orders, each with its kind", (set) => {
  const [j1, j2] = criticalQuantities(example("paper"), { set }).ingredients;
  expect(j1.quantities[2]).toContainEqual({ quantity: 2589, kind: "demand" });
  expect(j2.quantities[0]).toContainEqual({ quantity: 1700, kind: "threshold" });
  expect(j2.quantities[2]).toContainEqual({ quantity: 4255, kind: "residual" });
});

test("only the published set scales other ingredients' breaks", () => {
  const holds = (set) =>
    criticalQuantities(example("paper"), { set }).ingredients[0].quantities[0].some(
      ({ quantity }) => quantity === 2400,
    );
  expect([holds("published"), holds("complete")]).toEqual([true, false]);
});

test("the complete set holds the plan that coq finds", async () => {
  for (const seed of seeds(60)) {
    const problem = anyTerms(seed);
    const { purchases = [] } = await solve(problem, { method: "coq" });
    if (purchases.length === 0) continue;
    const { ingredients } = criticalQuantities(problem);
    for (const { ingredient, period, quantity } of purchases) {
      expect(
        ingredients.find(({ name }) => name === ingredient).quantities[period - 1].map((one) => one.quantity),
      ).toContain(quantity);
    }
  }
});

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

test("an answer that would explode is refused with advice", async () => {
  const problem = paperLike(1, [4, 4, 52]);
  expect(await faultsOf(() => criticalQuantities(problem))).toMatchObject([
    { message: expect.stringContaining("`pruned`") },
  ]);
  expect(await faultsOf(() => exportModel(problem, { workLimit: 0.001 }))).toMatchObject([
    { message: expect.stringContaining("workLimit") },
  ]);
});

test("a problem with no plan has no model", async () => {
  expect(await faultsOf(() => exportModel(single([5], { capacity: 1 })))).toMatchObject([{ path: "ingredients[0]" }]);
});
