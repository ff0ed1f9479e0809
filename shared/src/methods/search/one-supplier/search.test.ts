// Short horizons never make the search merge branches. These optima come from test/evidence/make-long-cases.ts.
import { expect, test } from "vitest";
import { casesIn } from "../../../../../test/support/cases.ts";
import { provedCost } from "../../../../../test/support/references/rules.ts";
import { solve } from "../../../api/entries/index.ts";

const cases = casesIn("long-horizon");

test.each(cases)("the search proves the known optimum of $id", async ({ problem, expect: known }) => {
  expect(provedCost(problem, await solve(problem, { method: "search" }))).toBeCloseTo(known.optimum, 2);
});

test("a search that is cut short has the known optimum between its bound and its cost", async () => {
  let unproved = 0;
  for (const { id, problem, expect: known } of cases) {
    const { status, lowerBound, totalCost } = await solve(problem, { method: "search", workLimit: 0.02 });
    if (status !== "optimal") unproved++;
    expect(lowerBound, id).toBeLessThan(known.optimum + 0.005);
    expect(totalCost, id).toBeGreaterThan(known.optimum - 0.005);
  }
  expect(unproved).toBeGreaterThan(0);
});
