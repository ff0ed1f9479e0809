// The form with returns must say of every plan what the buyer's terms say.
import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { BLEND_KINDS, blendPlans } from "../../../../test/support/made-up/blend-plans.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { blendsOf, termsAtLargestUse } from "../../problem/terms/blends.ts";
import { formCost } from "../cost.ts";
import { purchasesIn, toRecipes, toReturns, withReturns } from "./blends.ts";
import { compile, toQuantities, toSteps } from "./compile.ts";

const rounded = (recipes) => String(recipes.flat(2).map((use) => use.toFixed(7)));

test.each(BLEND_KINDS)(
  "with blends and %j, a plan in steps costs what the reference says, or is ruled out by both",
  (kinds) => {
    const counts = { valid: 0, broken: 0 };
    for (const { seed, problem, orders, recipes, cost } of blendPlans(kinds, 30)) {
      const blends = blendsOf(problem);
      const compiled = compile(termsAtLargestUse(problem, blends));
      const form = withReturns(
        compiled.form,
        compiled,
        blends,
        blends.map(() => 1),
      );
      const steps = toReturns(form, compiled, blends, recipes, toSteps(compiled, orders));
      const purchases = purchasesIn(form, steps);
      // The form leaves out the quantities that only a plan which buys far too much has.
      if (form.items.some(({ lines }, index) => lines.some(({ largest }, n) => steps[index][n] > largest))) continue;
      // What no line or return can be is passed over, and the steps are then those of another plan.
      const isKept =
        String(toQuantities(compiled, purchases)) === String(orders) &&
        rounded(toRecipes(form, compiled, blends, steps)) === rounded(recipes);
      const isFixed = blends.some(({ options }) => options.every(({ least, most }) => least === most));
      if (!isKept) expect(cost, `seed ${seed}`).toBe(Infinity);
      if (!isKept || (isFixed && cost === Infinity)) continue;
      if (!sameCost(formCost(form, steps), cost, 1e-8))
        expect.unreachable(`seed ${seed}: ${formCost(form, steps)}, and not ${cost}`);
      counts[cost < Infinity ? "valid" : "broken"]++;
    }
    expect(Math.min(counts.valid, counts.broken)).toBeGreaterThan(30);
  },
);

test("a blend's rows hold its sum from both sides and each quality that can bind, in the periods that need it", () => {
  const goods = (name, protein, rest) => ({
    name,
    holdingCost: 1,
    qualities: { protein },
    priceBreaks: breaks([0, 1]),
    ...rest,
  });
  const blend = {
    options: { Maize: { usual: 0.5 }, Soy: { max: 0.5, usual: 0.5 } },
    qualities: { protein: { min: 20, max: 60 } },
  };
  const problem = {
    products: [{ name: "Feed", demand: [0, 100], blend }],
    ingredients: [goods("Maize", 10), goods("Soy", 50, { orderMultiple: 5 }), goods("Salt", 0, { demand: [1, 1] })],
  };
  const blends = blendsOf(problem);
  const compiled = compile(termsAtLargestUse(problem, blends));
  const form = withReturns(compiled.form, compiled, blends, [7]);
  const balancing = form.rows.filter(({ balance }) => balance);
  // At their greatest shares the options make 150, with 500 of protein to spare, over a widest distance of 30.
  expect(balancing.map(({ name, limit, balance }) => [name, Number(limit.toFixed(6)), balance.worth])).toEqual([
    ["blend_1_enough_2", 50, 7],
    ["blend_1_no_more_2", -50, 7],
    ["blend_1_quality_1_2", 16.666667, 7],
  ]);
  expect(
    form.items.map(({ lines }) =>
      lines.map((line) => `${line.isReturn ? "return" : line.isContinuous ? "any" : "whole"}`).join(),
    ),
  ).toEqual(["any,any,return", "whole,whole,return", "whole,whole"]);
  expect(form.items.map(({ hasReturns }) => hasReturns)).toEqual([true, true, undefined]);
  const mixed = (maize, soy) => [
    [
      [0, maize],
      [0, soy],
    ],
  ];
  const stepsOf = (recipes) =>
    toReturns(form, compiled, blends, recipes, toSteps(compiled, [[[0, 100]], [[0, 50]], [[1, 1]]]));
  expect(toRecipes(form, compiled, blends, stepsOf(mixed(74.9, 25.1)))).toEqual(mixed(74.9, 25.1));
  expect(
    [mixed(75, 25), mixed(75.001, 24.999), mixed(74.999, 25), mixed(75, 25.001)].map(
      (recipes) => formCost(form, stepsOf(recipes)) < Infinity,
    ),
  ).toEqual([true, false, false, false]);
});
