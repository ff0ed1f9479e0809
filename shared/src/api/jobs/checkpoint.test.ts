import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { anyTerms, paperLike } from "../../../../test/support/made-up/generate.ts";
import { ALL_TERMS, buyerTerms, IMPORT_TERMS } from "../../../../test/support/made-up/generate-buyers.ts";
import { asHistory, blendingLike, sourcingLike } from "../../../../test/support/made-up/generate-sourcing.ts";
import { anyHistories } from "../../../../test/support/made-up/histories.ts";
import { parseProblem } from "../../problem/parse.ts";
import { evaluate } from "../evaluate.ts";
import { forecast } from "../forecast/forecast.ts";
import { solve } from "../solve/solve.ts";
import { solveResumably } from "./checkpoint.ts";

/** Gives the checkpoint of every pause too, as it would be stored. */
async function watched(problem, options, rest = {}) {
  const saved = [];
  const onPause = async (_, checkpoint) => void saved.push(JSON.parse(JSON.stringify(checkpoint())));
  const end = await solveResumably(parseProblem(problem), options, { longestStretch: 60, onPause, ...rest });
  return { ...end, saved };
}

const atMost = (a, b, why) => expect(a, why).toBeLessThanOrEqual(b + 1e-9 * Math.abs(b));

const LARGE = {
  "one supplier": paperLike(1, [20, 4, 52]),
  "terms on orders": sourcingLike(1, [20, 4, 26], "orderValue"),
  "a history": asHistory(sourcingLike(2, [20, 4, 26], "orderValue")),
  blends: blendingLike(1, [9, 3, 12]),
};

test.each(Object.entries(LARGE))("%s: pauses change nothing, and each can be gone on from", async (_, problem) => {
  const options = { workLimit: 0.3 };
  const { result, saved } = await watched(problem, options);
  expect(result).toEqual(await solve(problem, options));
  const proved = saved.filter(({ proof }) => proof);
  expect(proved.length).toBeGreaterThan(3);
  const filled = await forecast(problem);
  for (const from of [proved[0], proved[proved.length >> 1], proved.at(-1)]) {
    expect(evaluate(filled, from.plan)).toMatchObject({ valid: true, totalCost: from.proof.totalCost });
    const again = (await watched(problem, { ...options, signal: AbortSignal.abort() }, { from })).result;
    atMost(again.totalCost, from.proof.totalCost);
    atMost(from.proof.lowerBound, again.lowerBound);
    expect(again.work).toBeGreaterThanOrEqual(from.work);
  }
  expect(proved.at(-1).proof.lowerBound).toBeGreaterThan(proved[0].proof.lowerBound);
});

test.each([
  ["one supplier", anyTerms],
  ["a buyer's terms", (seed) => buyerTerms(seed, { terms: [...ALL_TERMS, ...IMPORT_TERMS] })],
  ["histories", anyHistories],
  [
    "blends",
    (seed) =>
      buyerTerms(seed, { terms: [...ALL_TERMS, "blends", "shares", "qualities", ...(seed % 2 ? ["expected"] : [])] }),
  ],
])("%s: a solve that is taken up again and again loses nothing, and its bounds stay true", async (_, make) => {
  let resumed = 0;
  for (const seed of seeds(Number(process.env.SEEDS ?? 40))) {
    const problem = make(seed);
    const best = await solve(problem, { workLimit: 0.1 });
    let from = { work: 0 };
    for (const workLimit of best.status === "optimal" ? [1e-9, 1e-4, 1e-4, 1e-3, 1e-3, 0.01, 0.3] : []) {
      const { result, checkpoint } = await watched(problem, { workLimit }, { from });
      if (from.proof) {
        resumed++;
        atMost(result.totalCost, from.proof.totalCost, `seed ${seed}`);
        atMost(from.proof.lowerBound, result.lowerBound, `seed ${seed}`);
        atMost(result.lowerBound, best.totalCost, `seed ${seed}`);
      }
      from = JSON.parse(JSON.stringify(checkpoint));
    }
  }
  expect(resumed).toBeGreaterThan(50);
});

test("a bound is not taken over from a plan that now has another cost", async () => {
  const problem = LARGE["terms on orders"];
  const { checkpoint } = await watched(problem, { workLimit: 0.01 });
  const dearer = 2 * checkpoint.proof.totalCost;
  const from = { ...checkpoint, proof: { totalCost: dearer, lowerBound: dearer } };
  const { result } = await watched(problem, { workLimit: 0.01 }, { from });
  expect(result).toMatchObject({ status: "feasible", totalCost: checkpoint.proof.totalCost });
});

test("a step that cannot pause is cut off, and the search goes on", async () => {
  const longest = async (longestStretch) => {
    const { saved, result } = await watched(
      sourcingLike(3, [4, 2, 12], "limited"),
      { workLimit: 0.6 },
      { longestStretch },
    );
    const works = [...saved, result].map(({ work }) => work);
    return [Math.max(...works.slice(1).map((work, n) => work - works[n])), result.work];
  };
  expect((await longest(60))[0]).toBeGreaterThan(0.1);
  const [stretch, work] = await longest(0.06);
  expect(stretch).toBeLessThan(0.0601);
  expect(work).toBeGreaterThan(0.45);
});
