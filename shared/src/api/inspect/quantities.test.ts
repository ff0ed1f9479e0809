import { expect, test } from "vitest";
import { example, faultsOf, seeds } from "../../../../test/support/cases.ts";
import { anyTerms, paperLike } from "../../../../test/support/made-up/generate.ts";
import { criticalQuantities, solve } from "../entries/index.ts";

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

test("an answer that would explode is refused with advice", async () => {
  const problem = paperLike(1, [4, 4, 52]);
  expect(await faultsOf(() => criticalQuantities(problem))).toMatchObject([
    { message: expect.stringContaining("`pruned`") },
  ]);
});
