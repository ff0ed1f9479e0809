// The references judge the solver, so here they are held against each other and against stored optima.
import { expect, test } from "vitest";
import { breaks, casesIn, seeds, single } from "../cases.ts";
import { rescaled } from "../made-up/generate.ts";
import { buyerTerms } from "../made-up/generate-buyers.ts";
import { bruteForce } from "./brute-force.ts";
import { directModel, planWithHighs, sameAsHighs, solveWithHighs } from "./highs.ts";
import { costOf } from "./rules.ts";

const byHighs = (problem, options) => solveWithHighs(directModel(problem), 100, options);
const expectSame = (a, b, label) => expect(sameAsHighs(a, b), `${label}: ${a} and ${b}`).toBe(true);

test.for([
  ["offers", { terms: ["offers"] }],
  ["one period with many suppliers", { terms: ["offers"], periods: 1, suppliers: 10 }],
  ["dates and stock terms", { terms: ["offers", "dates", "stock"] }],
  ["every term", { ingredients: 2, suppliers: 2, periods: 2, size: 3 }],
])("brute force and HiGHS agree on %s", async ([, shape]) => {
  let solved = 0;
  for (const seed of seeds(60)) {
    const problem = buyerTerms(seed, shape);
    const optimum = bruteForce(problem, { mostPlans: 5000 });
    if (optimum === undefined) continue;
    expectSame(await byHighs(problem), optimum, `seed ${seed}`);
    if (optimum < Infinity) solved++;
  }
  expect(solved).toBeGreaterThan(30);
});

const fromMill = (terms) => ({ suppliers: [{ name: "mill", ...terms }] });

test.for([
  ["stock that keeps is not thrown away", single([1, 1, 1], { initialStock: 9, shelfLife: 2 }), 1 + 1],
  [
    "a minimum value is met with more than is ever used",
    single([1], { supplier: "mill" }, fromMill({ minimumOrderValue: 20 })),
    20 + 19,
  ],
  [
    "a line at a break has that break's value",
    single([10], { supplier: "mill", priceBreaks: breaks([0, 2], [10, 1]) }, fromMill({ minimumOrderValue: 20 })),
    20 + 10,
  ],
  [
    "a backlog frees no space",
    {
      ingredients: [
        { name: "late", demand: [2, 0, 0], holdingCost: 0, backorderCost: 0, priceBreaks: breaks([0, 1]) },
        { name: "bulky", demand: [0, 3, 0], holdingCost: 0, priceBreaks: breaks([0, 1]) },
      ],
      stores: [{ name: "shed", capacity: 2, space: { late: 1, bulky: 1 } }],
    },
    Infinity,
  ],
])("%s", async ([name, problem, optimum]) => {
  expect(bruteForce(problem)).toBe(optimum);
  expectSame(await byHighs(problem), optimum, name);
  expectSame(await byHighs(problem, { presolve: false }), optimum, name);
});

test("rescaling changes the optimum by the unit of money alone", async () => {
  for (const seed of seeds(30)) {
    const problem = buyerTerms(seed, { periods: 3 });
    expectSame(await byHighs(rescaled(problem, { quantity: 0.3, money: 0.5 })), (await byHighs(problem)) / 2, seed);
  }
});

test.for([
  ["suppliers", [510006, 510010, 510013, 510016]],
  ["order-terms", [511005, 511006, 511009, 511012]],
  ["calendar", [512000, 512022, 512029, 512040]],
  ["stock-terms", [513009, 513013, 513014, 513040]],
])("HiGHS and the checker give the stored optima of %s", async ([file, numbers]) => {
  for (const number of numbers) {
    const { id, problem, expect: stored } = casesIn(file).find((entry) => entry.id === `${file}-${number}`);
    const { cost, plan } = await planWithHighs(problem);
    expectSame(cost, stored.infeasible ? Infinity : stored.optimum, id);
    if (plan) expectSame(costOf(problem, plan), cost, id);
  }
});
