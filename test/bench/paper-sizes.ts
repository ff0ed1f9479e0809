// Every method against HiGHS on the sizes of the paper's Table 6.
import { solve } from "lotwise";
import { PAPER_SIZES, paperLike } from "../support/generate.ts";
import { directModel, solveWithHighs } from "../support/highs.ts";
import { sameCost } from "../support/rules.ts";
import { geometricMean, medianTime, short, timeSolve } from "./measure.ts";

const SEEDS = [1, 2, 3];
const HIGHS_SECONDS = 60;
const WORK_LIMIT = 3;
const METHODS = ["auto", "search", "coq", "coq-published", "baseline"];
const PEERS = { highs: {}, highsFacility: { facilityLocation: true } };

async function measure(problem) {
  const { totalCost: optimum } = await solve(problem);
  const runs = {};
  for (const [name, form] of Object.entries(PEERS)) {
    // Writing the model is not timed. Lotwise's times include everything from validation to the checked result.
    const text = directModel(problem, form);
    const { value, ms } = await medianTime(
      () => solveWithHighs(text, HIGHS_SECONDS),
      (cost) => {
        if (cost !== undefined && !sameCost(cost, optimum, 1e-7))
          throw new Error(`${name}: ${cost}, against ${optimum}`);
      },
      1500,
    );
    runs[name] = { ms, finished: value !== undefined };
  }
  for (const method of METHODS) {
    const { result, ms } = await timeSolve(problem, { method, workLimit: WORK_LIMIT }, optimum);
    runs[method] = {
      ms,
      work: result.work,
      finished: result.work < 0.95 * WORK_LIMIT && result.reasons?.[0].rule !== "memory",
    };
  }
  return runs;
}

export async function paperSizes() {
  for (let seed = 100; seed < 400; seed++)
    await solve(paperLike(seed, PAPER_SIZES[seed % 12]), { method: seed % 4 ? "auto" : "coq" });
  await solveWithHighs(directModel(paperLike(100, [3, 3, 8])));
  const all = [];
  const rows = [];
  for (const size of PAPER_SIZES) {
    const runs = [];
    for (const seed of SEEDS) runs.push(await measure(paperLike(seed, size)));
    all.push(...runs);
    const cell = (name) => ({
      ms: short(geometricMean(runs.map((run) => run[name].ms))),
      unfinished: runs.filter((run) => !run[name].finished).length,
    });
    rows.push({
      size: size.join(" × "),
      ...Object.fromEntries(Object.keys(runs[0]).map((name) => [name, cell(name)])),
    });
    console.log(JSON.stringify(rows.at(-1)));
  }
  const ratio = (peer, method) => short(geometricMean(all.map((run) => run[peer].ms / run[method].ms)));
  const against = (peer) =>
    Object.fromEntries(["auto", "search", "coq"].map((method) => [method, ratio(peer, method)]));
  const secondsPerUnit = (method) => {
    const ratios = all.map((run) => run[method].ms / 1000 / run[method].work);
    return {
      least: short(Math.min(...ratios)),
      typical: short(geometricMean(ratios)),
      most: short(Math.max(...ratios)),
    };
  };
  return {
    seeds: SEEDS.length,
    workLimit: WORK_LIMIT,
    rows,
    timesFaster: Object.fromEntries(Object.keys(PEERS).map((peer) => [peer, against(peer)])),
    coqFasterThanSearch: all.filter((run) => run.coq.ms < run.search.ms).length,
    secondsPerUnit: Object.fromEntries(METHODS.slice(1).map((method) => [method, secondsPerUnit(method)])),
  };
}
