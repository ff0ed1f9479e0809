// The form with returns must say of every plan what the buyer's terms say.
import { expect, test } from "vitest";
import { BLEND_KINDS, blendPlans } from "../../../../test/support/blend-plans.ts";
import { sameCost } from "../../../../test/support/rules.ts";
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
