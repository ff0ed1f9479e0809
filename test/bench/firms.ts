// Whole firms: the gap at a work limit of 10, the first plan, a second thread, and a plan after one change.
import { parseProblem, solve } from "lotwise";
import { solveOnThreads } from "../../dist/api/entries/threads.js";
import { spawnFor } from "../../dist/cli/threads.js";
import { asHistory, sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { inFreshProcess } from "./large.ts";
import { checkAnswer, geometricMean, median, short, timed } from "./measure.ts";

/** None of these was used to tune the search. */
const SEEDS = [701, 702];
const FIRMS = [
  ["orderValue", [200, 10, 52]],
  ["orderValue", [30, 5, 180]],
  ["orderValue", [1000, 30, 52]],
  ["limited", [1000, 30, 52]],
  ["orderValue", [5000, 100, 52]],
];

export async function firms() {
  const rows = [];
  for (const fromHistory of [false, true])
    for (const [family, size] of FIRMS) {
      const isCapped = size[0] <= 1000;
      const runs = [];
      for (const seed of SEEDS) {
        const problem = sourcingLike(seed, size, family);
        runs.push(await inFreshProcess(fromHistory ? asHistory(problem) : problem, { workLimit: 10 }, isCapped));
      }
      rows.push({ family, size: size.join(" × "), fromHistory, isCapped, runs });
      console.log(JSON.stringify(rows.at(-1)));
    }
  return rows;
}

export async function firmRatios() {
  const [threads, firstPlan, tenTimes, changed] = [[], [], [], []];
  const timeOf = async (action) =>
    median([(await timed(action)).ms, (await timed(action)).ms, (await timed(action)).ms]);
  for (const seed of SEEDS) {
    const problem = sourcingLike(seed, [1000, 30, 52], "orderValue");
    const [one, two] = [
      await timed(() => solveOnThreads(problem, { workLimit: 10 }, spawnFor(1))),
      await timed(() => solveOnThreads(problem, { workLimit: 10 }, spawnFor(2))),
    ];
    if (JSON.stringify(one.value) !== JSON.stringify(two.value)) throw new Error("Two threads gave another result.");
    threads.push(one.ms / two.ms);

    const text = JSON.stringify(problem);
    checkAnswer(problem, await solve(problem, { workLimit: 1e-9 }), one.value.totalCost);
    firstPlan.push({
      readMs: await timeOf(() => parseProblem(JSON.parse(text))),
      ms: await timeOf(() => solve(problem, { workLimit: 1e-9 })),
    });

    const toGap = (size) => timeOf(() => solve(sourcingLike(seed, size, "orderValue"), { workLimit: 100, gap: 0.02 }));
    tenTimes.push((await toGap([1000, 30, 52])) / (await toGap([100, 3, 52])));

    const smaller = sourcingLike(seed, [600, 12, 26], "orderValue");
    const start = await solve(smaller, { workLimit: 3 });
    smaller.ingredients[0].demand[8] *= 3;
    const { value, ms } = await timed(() => solve(smaller, { start, workLimit: 0.3 }));
    const longer = await solve(smaller, { start, workLimit: 3 });
    checkAnswer(smaller, value, longer.totalCost);
    changed.push({ ms, dearer: value.totalCost / longer.totalCost - 1 });
  }
  const meanOf = (list, key) => short(geometricMean(list.map((one) => one[key])));
  return {
    twoThreads: threads.map(short),
    firstPlan: { readMs: meanOf(firstPlan, "readMs"), ms: meanOf(firstPlan, "ms") },
    tenTimesTheIngredients: short(geometricMean(tenTimes)),
    afterAChange: { ms: meanOf(changed, "ms"), dearer: short(Math.max(...changed.map(({ dearer }) => dearer))) },
  };
}
