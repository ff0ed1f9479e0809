import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { anyTerms, rescaled } from "../../../../test/support/made-up/generate.ts";
import { seeded } from "../../../../test/support/random.ts";
import { bruteForce } from "../../../../test/support/references/brute-force.ts";
import { directModel, solveWithHighs } from "../../../../test/support/references/highs.ts";
import { provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { evaluate, solve } from "../entries/index.ts";

const optimum = async (problem, method = "search") => provedCost(problem, await solve(problem, { method }));
const expectSame = (a, b, seed, tolerance?) =>
  expect(sameCost(a, b, tolerance), `seed ${seed}: ${a} and ${b}`).toBe(true);

test("every method agrees with brute force on tiny problems", async () => {
  let feasible = 0;
  for (const seed of seeds(400)) {
    const problem = anyTerms(seed, { ingredients: 2, periods: 4, size: 4 });
    const best = bruteForce(problem);
    if (best < Infinity) feasible++;
    for (const method of ["search", "coq", "baseline"])
      expectSame(await optimum(problem, method), best, `${seed}, ${method}`);
  }
  expect(feasible).toBeGreaterThan(200);
});

test("the search agrees with HiGHS on small problems", async () => {
  for (const seed of seeds(80, 1000)) {
    const problem = anyTerms(seed);
    expectSame(await optimum(problem), await solveWithHighs(directModel(problem)), seed, 1e-7);
  }
});

test("the search and coq agree", async () => {
  for (const seed of seeds(400, 2000)) {
    const problem = anyTerms(seed, { ingredients: 4, periods: 10 });
    expectSame(await optimum(problem), await optimum(problem, "coq"), seed);
  }
});

test("the order of ingredients and breaks changes no cost", async () => {
  for (const seed of seeds(200, 3000)) {
    const problem = anyTerms(seed);
    const { shuffled } = seeded(seed);
    const ingredients = shuffled(problem.ingredients).map((one) => ({
      ...one,
      priceBreaks: shuffled(one.priceBreaks),
    }));
    expectSame(await optimum(problem), await optimum({ ...problem, ingredients }), seed);
  }
});

test("other units of money and quantity scale the cost, and nothing else", async () => {
  for (const seed of seeds(300, 4000)) {
    const problem = anyTerms(seed);
    const { pick } = seeded(seed);
    const units = { money: pick([1e-3, 0.07, 3, 1e5]), quantity: pick([1e-4, 0.1, 0.37, 1, 1e6]) };
    const method = pick(["search", "coq"]);
    expectSame((await optimum(problem)) * units.money, await optimum(rescaled(problem, units), method), seed);
  }
});

test("loosening a limit never raises the cost", async () => {
  for (const seed of seeds(200, 5000)) {
    const problem = anyTerms(seed);
    const before = await optimum(problem);
    for (const field of ["capacity", "storageLimit", "safetyStock"]) {
      const ingredients = problem.ingredients.map((one) => ({ ...one, [field]: undefined }));
      expect(await optimum({ ...problem, ingredients }), `seed ${seed}, ${field}`).toBeLessThanOrEqual(
        before * (1 + 1e-9),
      );
    }
  }
});

test("what solve returns, evaluate accepts at the same cost", async () => {
  for (const seed of seeds(300, 6000)) {
    const problem = rescaled(anyTerms(seed), { quantity: seed % 2 ? 0.3 : 1 });
    const result = await solve(problem);
    if (result.status === "infeasible") continue;
    const { totalCost, costs, ingredients } = result;
    expect(evaluate(problem, JSON.parse(JSON.stringify(result)))).toMatchObject({
      valid: true,
      totalCost,
      costs,
      ingredients,
    });
  }
});

test("the changes that an infeasible result names do cure it", async () => {
  let cured = 0;
  for (const seed of seeds(1000, 7000)) {
    const problem = rescaled(anyTerms(seed), { quantity: seed % 2 ? 0.3 : 1 });
    const { status, reasons } = await solve(problem);
    if (status !== "infeasible") continue;
    const ingredients = problem.ingredients.map((one) => ({
      ...one,
      ...reasons.find(({ ingredient }) => ingredient === one.name)?.changes,
    }));
    expect((await solve({ ...problem, ingredients })).status, `seed ${seed}`).toBe("optimal");
    for (const { shortfall } of reasons) expect(shortfall, `seed ${seed}`).toBeGreaterThan(0);
    cured++;
  }
  expect(cured).toBeGreaterThan(100);
});
