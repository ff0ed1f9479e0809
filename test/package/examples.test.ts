import { rollForward, solve } from "@lotwise/shared";
import { expect, test } from "vitest";
import { example } from "../support/cases.ts";
import { costOf } from "../support/references/rules.ts";

const granola = example("granola");

test("the granola maker's plan is proved with little work, and opens on three purchase orders", async () => {
  const result = await solve(granola, { method: "search" });
  expect(result).toMatchObject({ status: "optimal", warnings: [] });
  expect(result.work).toBeLessThan(0.3);
  expect(costOf(granola, result)).toBeCloseTo(result.totalCost, 6);
  const first = result.purchaseOrders.filter(({ period }) => period === 1);
  expect(first).toHaveLength(3);
  expect(first.flatMap(({ lines }) => lines.map(({ reason }) => reason.code))).toEqual(
    expect.arrayContaining(["reaches-break", "reaches-freight", "shelf-life"]),
  );
});

test("it has a proved plan a week later too", async () => {
  const { problem } = rollForward(granola, await solve(granola), 1, { addPeriods: 1 });
  expect(await solve(problem)).toMatchObject({ status: "optimal", dates: expect.arrayContaining(["2027-04-05"]) });
});
