import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { forecast } from "lotwise";
import { Work } from "../../dist/base/work.js";
import { compile } from "../../dist/form/compile/compile.js";
import { jointIncumbent, toJoint } from "../../dist/form/joint.js";
import { sweep } from "../../dist/methods/search/one-supplier/bound.js";
import { Context } from "../../dist/methods/search/one-supplier/context.js";
import { toTerms } from "../../dist/problem/terms/terms.js";
import { exploding, paperLike, rescaled } from "../support/made-up/generate.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { checkAnswer, geometricMean, medianTime, short, timeSolve } from "./measure.ts";

const SEEDS = [1, 2, 3];
const WORK = [
  [[10, 4, 12], "plain"],
  [[10, 4, 26], "plain"],
  [[10, 4, 26], "tight"],
  [[10, 4, 26], "lumpy"],
  [[200, 4, 12], "plain"],
  [[20, 4, 52], "plain"],
  [[50, 4, 52], "plain"],
  [[50, 4, 104], "plain"],
  [[4, 1, 40], "exploding"],
  [[4, 4, 12], "plain", "coq"],
];

/** Left to itself, Node keeps hundreds of megabytes of garbage. A solve that needs more than this fails. */
const LIKE_AN_ISOLATE = ["--max-old-space-size=96", "--max-semi-space-size=4"];

export async function inFreshProcess(problem, options, isCapped = true) {
  const script = fileURLToPath(new URL("one-solve.ts", import.meta.url));
  const warmUps = Array.from({ length: 30 }, (_, seed) => paperLike(seed, [4, 4, 12]));
  if (problem.suppliers) warmUps.push(sourcingLike(0, [5, 3, 12], "limited"));
  const input = JSON.stringify({ problem, options, warmUps });
  const flags = isCapped ? LIKE_AN_ISOLATE : [];
  const { result, ms, megabytes } = JSON.parse(
    execFileSync(process.execPath, [...flags, script], { input, maxBuffer: 2 ** 28 }),
  );
  checkAnswer(result.forecasts ? await forecast(problem) : problem, result);
  const { status, totalCost: cost, gap = 1, work } = result;
  return { status, cost, gap: short(gap), ms: short(ms), work: short(work), megabytes };
}

export async function large() {
  const rows = [];
  for (const [size, shape, method = "auto"] of WORK) {
    const problems =
      shape === "exploding" ? [exploding(size[2], size[0]).problem] : SEEDS.map((seed) => paperLike(seed, size, shape));
    const runs = [];
    for (const problem of problems) runs.push(await inFreshProcess(problem, { method, workLimit: 10 }));
    rows.push({ size: size.join(" × "), shape, method, runs });
    console.log(JSON.stringify(rows.at(-1)));
  }
  return rows;
}

/** The time to bound one node: every ingredient solved once over the whole horizon. */
async function nodeTime(problem) {
  const form = toJoint(compile(toTerms(problem)).form);
  const bound = () => {
    const incumbent = jointIncumbent(form, 0);
    Array.from(sweep(new Context(incumbent, new Work(100)), false));
    return incumbent;
  };
  const check = ({ bound: value }) => {
    if (!(value > form.constant && value < Infinity)) throw new Error(`A sweep gave the bound ${value}`);
  };
  return (await medianTime(bound, check, 600)).ms;
}

export async function scaling() {
  const ingredients = [];
  const quantities = [];
  for (const seed of [1, 2, 3, 4, 5]) {
    ingredients.push((await nodeTime(paperLike(seed, [100, 4, 26]))) / (await nodeTime(paperLike(seed, [10, 4, 26]))));
    const problem = paperLike(seed, [10, 4, 12]);
    const { result, ms } = await timeSolve(problem, {});
    const larger = await timeSolve(rescaled(problem, { quantity: 1000, money: 1000 }), {}, 1000 * result.totalCost);
    quantities.push(larger.ms / ms);
  }
  return {
    tenTimesTheIngredients: short(geometricMean(ingredients)),
    thousandTimesTheQuantities: short(geometricMean(quantities)),
  };
}
