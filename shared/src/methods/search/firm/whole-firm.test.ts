import { expect, test } from "vitest";
import { sourcingLike } from "../../../../../test/support/made-up/generate-buyers.ts";
import { tuned } from "../../../../../test/support/paths.ts";
import { costOf, sameCost } from "../../../../../test/support/references/rules.ts";
import { solve } from "../../../api/entries/search-only.ts";
import { run } from "../../../api/solve/run.ts";
import { TUNING } from "../tuning.ts";
import { serveBoundTask } from "./reports.ts";

const FIRM = sourcingLike(2, [60, 4, 26], "orderValue");

test.each(["sourcing", "orderValue", "limited"])(
  "a %s firm has a valid plan at any work limit, and soon a good one",
  async (family) => {
    const problem = { ...sourcingLike(2, [120, 4, 26], family), budget: undefined };
    const results = [];
    for (const workLimit of [1e-9, 0.08, 0.7]) {
      const result = await solve(problem, { workLimit });
      expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
      expect(result.work).toBeLessThanOrEqual(workLimit * (1 + 1e-12));
      results.push(result);
    }
    expect(results[1].totalCost / results[2].lowerBound).toBeLessThan(1.025);
    expect(results[2].gap).toBeLessThan(0.013);
  },
);

test("an earlier plan is kept at any work limit, and its orders also after a change", async () => {
  const start = await solve(FIRM, { workLimit: 0.5 });
  expect((await solve(FIRM, { start, workLimit: 1e-9 })).totalCost).toBe(start.totalCost);
  const changed = structuredClone(FIRM);
  for (const one of changed.ingredients.slice(0, 5)) one.demand[9] *= 3;
  const [warm, cold] = [await solve(changed, { start, workLimit: 0.012 }), await solve(changed, { workLimit: 0.012 })];
  expect(warm.totalCost).toBeLessThan(0.98 * cold.totalCost);
  expect(warm.purchaseOrders.length).toBe(start.purchaseOrders.length);
});

/** A thread that is played here, a report at a time, and that fails after `most` of them. */
function thread(most = Infinity) {
  const seen = { started: 0, ended: 0 };
  const spawn = (task, onReport) => {
    const reports = [];
    seen.started++;
    serveBoundTask(structuredClone(task), (report) => reports.push(report));
    const timer = setInterval(() => onReport(most-- > 0 ? reports.shift() : undefined), 2);
    return () => {
      seen.ended++;
      clearInterval(timer);
    };
  };
  return { spawn, seen };
}

const tuning = tuned(TUNING, { firm: { leastWorkForAThread: 0 } });

test.each([{ workLimit: 0.4 }, { workLimit: 0.4, gap: 0.006 }, { workLimit: 0.4, gap: 0.03 }])(
  "with %j the result is the same with a second thread, without one, and with one that fails",
  async (options) => {
    const alone = await run({ tuning }, FIRM, options);
    for (const { spawn, seen } of [thread(), thread(0), thread(3)]) {
      expect(await run({ tuning, spawn }, FIRM, options)).toEqual(alone);
      expect(seen).toEqual({ started: 1, ended: 1 });
    }
    const forbidden = () => {
      throw new Error("No threads here.");
    };
    expect(await run({ tuning, spawn: forbidden }, FIRM, options)).toEqual(alone);
  },
);

test("a solve that is stopped ends its thread", async () => {
  const [{ spawn, seen }, stop] = [thread(), new AbortController()];
  const onProgress = () => seen.started && stop.abort();
  const result = await run({ tuning, spawn }, FIRM, { workLimit: 0.4, signal: stop.signal, onProgress });
  expect([result.reasons[0].rule, seen.ended]).toEqual(["stopped", 1]);
});
