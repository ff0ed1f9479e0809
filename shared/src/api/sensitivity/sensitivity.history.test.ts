import { expect, test } from "vitest";
import { example } from "../../../../test/support/cases.ts";
import { level, tea } from "../../../../test/support/made-up/histories.ts";
import { forecast, sensitivity, solve, solveBatch } from "../entries/index.ts";

const HISTORY = [8, 14, 6, 11, 10, 15, 12, 5, 9, 13];
const shop = (terms = {}, rest = {}) =>
  tea(HISTORY, { orderMultiple: 1, ...terms }, { horizon: 3, orderingCost: 2, ...rest });
const costOf = async (problem) => expect.closeTo((await solve(problem)).totalCost, 6);

test("each row costs what its own problem does", async () => {
  const problem = shop({ backorderCost: 3 });
  const filled = await forecast(problem);
  const [own] = filled.ingredients;
  const scaled = (...keys) => ({
    ...filled,
    ingredients: [{ ...own, ...Object.fromEntries(keys.map((key) => [key, own[key].map((value) => 2 * value)])) }],
  });
  const { base, rows } = await sensitivity(problem, {
    vary: ["demand", "demandDeviation", "shortageCost"].map((parameter) => ({ parameter, factors: [2] })),
    scenarios: [
      { name: "busier", ingredients: [{ name: "tea", history: level(40) }], factors: { holdingCost: 2 } },
      { name: "promotion", ingredients: [{ name: "tea", demand: [null, 60, null] }] },
    ],
  });
  expect([base, ...rows].map(({ totalCost }) => totalCost)).toEqual([
    await costOf(problem),
    await costOf(scaled("demand", "demandDeviation")),
    await costOf(scaled("demandDeviation")),
    await costOf(shop({ backorderCost: 6 })),
    await costOf(shop({ backorderCost: 3, history: level(40), holdingCost: 0.2 })),
    await costOf(shop({ backorderCost: 3, demand: [null, 60, null] })),
  ]);
  for (const { costChange, totalCost } of rows) expect(costChange).toBeCloseTo(totalCost - base.totalCost, 6);
  expect(new Set(rows.map(({ costChange }) => costChange)).size).toBe(5);
});

test("a service level is set on the problem and on each ingredient that has its own", async () => {
  const study = { vary: [{ parameter: "serviceLevel", values: [0.99] }] };
  const { rows } = await sensitivity(shop({ serviceLevel: 0.6 }), study);
  expect(rows[0].totalCost).toEqual(await costOf(shop({ serviceLevel: 0.99 })));
});

test("a priced shortage is compared, and another kind of uncertainty is not", async () => {
  const { base, rows } = await sensitivity(shop(), {
    scenarios: [
      { name: "late", ingredients: [{ name: "tea", leadTime: 2 }], allowEarlyShortage: true },
      { name: "fixed", uncertainty: "safety-stock" },
    ],
  });
  expect(rows[0].costChange).toBeCloseTo(rows[0].totalCost - base.totalCost, 6);
  expect([rows[0].newShortages, rows[1].costChange]).toEqual([undefined, undefined]);
  expect(rows[1].totalCost).toEqual(await costOf(shop({}, { uncertainty: "safety-stock" })));
});

test("the usual study asks about uncertainty only under expected cost", async () => {
  const asked = async (problem) => [...new Set((await sensitivity(problem)).rows.slice(8).map((row) => row.parameter))];
  expect(await asked(shop())).toEqual(["demandDeviation", "serviceLevel"]);
  expect(await asked(shop({ lostSaleCost: 1 }))).toEqual(["demandDeviation", "shortageCost"]);
  expect(await asked(shop({}, { uncertainty: "safety-stock" }))).toEqual([]);
});

test.each([
  [{ vary: [{ parameter: "serviceLevel", factors: [1.01] }] }, /vary\[0\]\.factors: .*Use `values`/],
  [{ vary: [{ parameter: "serviceLevel", values: [95] }] }, /values\[0\]: With this change, serviceLevel/],
  [{ vary: [{ parameter: "shortageCost", factors: [2] }] }, /Vary `serviceLevel`/],
  [{ vary: [{ parameter: "demandDeviation", factors: [2] }] }, /no `demandDeviation`/],
  [{ scenarios: [{ name: "past", history: [1] }] }, /scenarios\[0\]: With this change, history: .*`calendar`/],
])("%j is refused", async (study, message) => {
  await expect(sensitivity(example("paper"), study)).rejects.toThrow(message);
});

test("doubts about a forecast come with a study, and with each result of a batch", async () => {
  const dead = shop({ history: level(0) });
  const doubt = expect.objectContaining({ code: "history" });
  expect((await sensitivity(dead, { scenarios: [{ name: "same" }] })).warnings).toEqual([doubt]);
  const { results } = await solveBatch([shop(), dead]);
  expect(results[0]).toEqual(await solve(shop()));
  expect(results[1].warnings).toContainEqual(doubt);
});

test("a plan that runs short under a tight budget is not kept once the budget allows more", async () => {
  const study = { vary: [{ parameter: "budget", values: [1000] }] };
  const { base, rows } = await sensitivity(shop({}, { budget: 3 }), study);
  expect(base.shortages.map(({ kind }) => kind)).toContain("limited");
  expect(rows[0]).toMatchObject({ planChanged: true, totalCost: await costOf(shop({}, { budget: 1000 })) });
  expect(rows[0].shortages ?? []).toEqual([]);
});
