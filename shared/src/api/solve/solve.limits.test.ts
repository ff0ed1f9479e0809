import { afterEach, describe, expect, test, vi } from "vitest";
import { breaks, example, seeds } from "../../../../test/support/cases.ts";
import { anyTerms, exploding, paperLike } from "../../../../test/support/made-up/generate.ts";
import { costOf, provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { solve, solveBatch } from "../entries/index.ts";

afterEach(() => vi.useRealTimers());

function expectHonest(problem, result, optimum) {
  if (result.status === "unsolved") return expect(result.reasons[0].message).toMatch(/workLimit|memory/);
  expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
  if (result.status === "optimal") expect(sameCost(result.totalCost, optimum)).toBe(true);
  else expect(result.gap).toBeCloseTo(1 - result.lowerBound / result.totalCost, 12);
}

describe.each(["search", "coq", "baseline"])("%s", (method) => {
  test("keeps a true bound wherever it is stopped", async () => {
    const statuses = new Set();
    for (const seed of seeds(method === "baseline" ? 12 : 40)) {
      const problem = seed % 2 ? anyTerms(seed, { ingredients: 5, periods: 12 }) : paperLike(seed, [4, 3, 12]);
      const optimum = provedCost(problem, await solve(problem));
      if (optimum === Infinity) continue;
      for (let workLimit = 2e-5; workLimit < 0.02; workLimit *= 1.4) {
        const result = await solve(problem, { method, workLimit });
        expect(result.work).toBeLessThanOrEqual(workLimit * (1 + 1e-12));
        expectHonest(problem, result, optimum);
        statuses.add(result.status);
      }
    }
    expect([...statuses].sort()).toEqual(["feasible", "optimal"]);
  });

  test("stops within the gap", async () => {
    for (const seed of seeds(10)) {
      const problem = paperLike(seed, [2, 3, 6]);
      const result = await solve(problem, { method, gap: 0.01 });
      expectHonest(problem, result, provedCost(problem, await solve(problem)));
      expect(result.gap).toBeLessThanOrEqual(0.01);
    }
  });
});

test.each(["search", "coq", "coq-published", "baseline"])(
  "%s ends the same way with the clock frozen",
  async (method) => {
    const problem = paperLike(1, method === "search" || method === "coq" ? [20, 4, 52] : [4, 4, 12]);
    const running = await solve(problem, { method, workLimit: 0.2 });
    vi.useFakeTimers({ toFake: ["Date", "performance"] });
    expect(await solve(problem, { method, workLimit: 0.2 })).toEqual(running);
    expect(running).toMatchObject({ status: "feasible", reasons: [{ rule: "work-limit" }] });
  },
);

test.each(["search", "coq"])("%s stays honest when the pieces explode", async (method) => {
  const { problem, known } = exploding(40);
  const result = await solve(problem, { method, workLimit: 1 });
  expect(result.work).toBeLessThanOrEqual(1);
  expect(result.status).toBe("feasible");
  expectHonest(problem, result, known);
});

test.each([
  [[9, 4, 52], 0.004],
  [[50, 4, 52], 0.02],
])("%j gets a good plan at a work limit of %f", async (size, workLimit) => {
  const problem = paperLike(7, size);
  const { lowerBound } = await solve(problem, { workLimit: 0.5 });
  expect((await solve(problem, { workLimit })).totalCost).toBeLessThan(1.02 * lowerBound);
});

test("progress closes in from both sides, and changes no answer", async () => {
  const problem = paperLike(2, [20, 4, 52]);
  const reports = [];
  const result = await solve(problem, { workLimit: 0.4, onProgress: (progress) => reports.push(progress) });
  expect(reports.length).toBeGreaterThan(5);
  for (const [index, report] of reports.slice(1).entries()) {
    expect(report.totalCost).toBeLessThanOrEqual(reports[index].totalCost);
    expect(report.lowerBound).toBeGreaterThanOrEqual(reports[index].lowerBound);
    expect(report.work).toBeGreaterThan(reports[index].work);
  }
  expect(result).toEqual(await solve(problem, { workLimit: 0.4 }));
});

test("a signal from the event loop ends a long solve with the best plan so far", async () => {
  const problem = paperLike(2, [50, 4, 104]);
  const result = await solve(problem, { workLimit: 1e6, signal: AbortSignal.timeout(30) });
  expect(result).toMatchObject({ status: "feasible", reasons: [{ rule: "stopped" }] });
  expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
});

test("a batch shares one limit, and a bad problem spoils only its own entry", async () => {
  const bad = { demand: [1], ingredients: [{ name: "a", priceBreaks: breaks([1, 1]) }] };
  const { results, work } = await solveBatch(
    [paperLike(1, [50, 4, 52]), bad, ...seeds(8).map(() => example("paper"))],
    { workLimit: 0.3 },
  );
  expect(results.map(({ status }) => status)).toEqual(["feasible", "error", ...seeds(8).map(() => "optimal")]);
  expect(results[1].errors[0].path).toBe("ingredients[0].holdingCost");
  expect(work).toBeLessThanOrEqual(0.3 + 1e-12);
  // The hard problem got what the easy ones left over.
  expect(results[0].work).toBeGreaterThan(0.2);
});
