// One solve in a process of its own, so that the growth of its resident memory is that solve's. It reads the problem and
// the options from standard input, and prints JSON. The plan is checked elsewhere, since that takes memory too.
import { readFileSync } from "node:fs";
import { solve } from "lotwise";

const { problem, options, warmUps } = JSON.parse(readFileSync(0, "utf8"));
for (const one of warmUps) await solve(one, { workLimit: 0.2 });
const before = process.memoryUsage.rss();
let peak = before;
const sample = () => {
  peak = Math.max(peak, process.memoryUsage.rss());
};
const start = performance.now();
const { purchases: _, purchaseOrders: __, ...result } = await solve(problem, { ...options, onProgress: sample });
const ms = performance.now() - start;
sample();
console.log(JSON.stringify({ result, ms, megabytes: Math.round((peak - before) / 2 ** 20) }));
