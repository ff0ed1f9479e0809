// Every method against the native solvers on the sizes of the paper's Table 6.
import { solve } from "lotwise";
import { PAPER_SIZES, paperLike } from "../support/made-up/generate.ts";
import { geometricMean, short, timeSolve } from "./measure.ts";
import { timesToProof, withFastest } from "./native.ts";

const SEEDS = [701, 702];
const CUT_OFF = 5;
const WORK_LIMIT = 2;
const METHODS = ["auto", "search", "coq", "coq-published", "baseline"];
const PEERS = ["highs", "scip", "network", "direct", "best"];

async function measure(problem) {
  const { totalCost: optimum } = await solve(problem);
  const runs = withFastest(timesToProof(problem, optimum, CUT_OFF));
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
  for (let seed = 300; seed < 600; seed++)
    await solve(paperLike(seed, PAPER_SIZES[seed % 12]), { method: seed % 4 ? "auto" : "coq" });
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
      ...Object.fromEntries([...METHODS, ...PEERS].map((name) => [name, cell(name)])),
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
    cutOff: CUT_OFF,
    rows,
    timesFaster: Object.fromEntries(PEERS.map((peer) => [peer, against(peer)])),
    coqFasterThanSearch: all.filter((run) => run.coq.ms < run.search.ms).length,
    secondsPerUnit: Object.fromEntries(METHODS.slice(1).map((method) => [method, secondsPerUnit(method)])),
  };
}
