// Cost and bound against time: Lotwise, and the native solvers for as long as that took.
import { solve } from "lotwise";
import { paperLike } from "../support/made-up/generate.ts";
import { sourcingLike } from "../support/made-up/generate-buyers.ts";
import { checkAnswer, short, timed } from "./measure.ts";
import { modelsOf, NAMES, solveNatively, versions } from "./native.ts";

const SEED = 701;
const SECONDS = 10;
const MOMENTS = [0.3, 1, 3, 10];
const CASES = [
  ["one supplier", [20, 4, 52]],
  ["sourcing", [50, 5, 26]],
  ["flat", [10, 10, 50]],
  ["orderValue", [10, 3, 12]],
  ["orderValue", [50, 5, 26]],
  ["limited", [50, 5, 26]],
  ["orderValue", [200, 10, 52]],
];

async function ourTrace(problem) {
  const trace = [];
  const start = performance.now();
  const note = ({ totalCost, lowerBound }) =>
    trace.push({ time: (performance.now() - start) / 1000, cost: totalCost, bound: lowerBound });
  const { value, ms } = await timed(() =>
    solve(problem, { workLimit: SECONDS, onProgress: note, signal: AbortSignal.timeout(1000 * SECONDS) }),
  );
  checkAnswer(problem, value);
  return [...trace, { time: ms / 1000, cost: value.totalCost, bound: value.lowerBound }];
}

export async function race() {
  const rows = [];
  for (const [family, size] of CASES) {
    const problem = family === "one supplier" ? paperLike(SEED, size) : sourcingLike(SEED, size, family);
    const models = modelsOf(problem);
    const traces = { lotwise: await ourTrace(problem) };
    for (const name of NAMES)
      traces[name] = Object.values(models).flatMap((model) => solveNatively(name, problem, model, SECONDS).trace);
    const all = Object.values(traces).flat();
    const best = Math.min(...all.map(({ cost }) => cost ?? Infinity));
    if (all.some(({ bound }) => bound > best * (1 + 1e-6)))
      throw new Error(`${family} ${size}: a bound is above a plan.`);
    // What comes just after the cut-off still counts, since every solver takes a moment to stop.
    const at = (trace, moment) => {
      const sofar = trace.filter(({ time }) => time <= (moment === SECONDS ? 1.1 : 1) * moment);
      const share = (value) => (Number.isFinite(value) ? short(Number((value / best - 1).toFixed(6))) : null);
      return {
        cost: share(Math.min(...sofar.map(({ cost }) => cost ?? Infinity))),
        bound: share(Math.max(...sofar.map(({ bound }) => (bound > 0 ? bound : -Infinity)))),
      };
    };
    const byMoment = Object.entries(traces).map(([name, trace]) => [name, MOMENTS.map((moment) => at(trace, moment))]);
    rows.push({ family, size: size.join(" × "), models: Object.keys(models), ...Object.fromEntries(byMoment) });
    console.log(JSON.stringify(rows.at(-1)));
  }
  return { versions: versions(), moments: MOMENTS, rows };
}
