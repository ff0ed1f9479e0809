// One solve in a process of its own, so that the growth of its resident memory is that solve's. Prints a line of JSON.
import { forecast, solve } from "lotwise";
import { exploding, paperLike } from "../support/generate.ts";
import { asHistory, sourcingLike } from "../support/generate-sourcing.ts";
import { checkAnswer, short, timed } from "./measure.ts";

const { seed, size, shape, family, fromHistory, options } = JSON.parse(process.argv[2]);
const given = family
  ? sourcingLike(seed, size, family)
  : shape === "exploding"
    ? exploding(size[2], size[0]).problem
    : paperLike(seed, size, shape);
const problem = fromHistory ? asHistory(given) : given;
for (let round = 0; round < 30; round++) await solve(paperLike(round, [4, 4, 12]));
if (family) await solve(sourcingLike(0, [5, 3, 12], family), { workLimit: 0.2 });
const before = process.memoryUsage.rss();
let peak = before;
const sample = () => {
  peak = Math.max(peak, process.memoryUsage.rss());
};
const { value: result, ms } = await timed(() => solve(problem, { ...options, onProgress: sample }));
sample();
checkAnswer(fromHistory ? await forecast(problem) : problem, result);
const megabytes = Math.round((peak - before) / 2 ** 20);
console.log(
  JSON.stringify({
    status: result.status,
    cost: result.totalCost,
    gap: short(result.gap ?? 1),
    ms: short(ms),
    work: short(result.work),
    megabytes,
  }),
);
