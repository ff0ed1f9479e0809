// Requests to the deployed bundle in workerd: a fresh isolate's first, and warm ones.
import { paperLike } from "../support/made-up/generate.ts";
import { bundleWorker, post, startBundle } from "../support/worker.ts";
import { checkAnswer, median, short, timed } from "./measure.ts";

const SIZES = [
  [2, 3, 6],
  [3, 3, 8],
  [4, 4, 12],
  [10, 4, 12],
  [4, 4, 26],
  [10, 4, 26],
];
const ISOLATES = 5;

export async function isolate() {
  const bundle = bundleWorker();
  const rows = [];
  for (const size of SIZES) {
    const cold = [];
    const warm = [];
    for (let seed = 1; seed <= ISOLATES; seed++) {
      const { origin, close } = await startBundle(bundle);
      // The trip over loopback is not the Worker's CPU time, so a request that does nothing is taken off.
      const trips = [];
      for (let round = 0; round < 15; round++)
        trips.push((await timed(async () => (await fetch(`${origin}/v1/health`)).text())).ms);
      const problem = paperLike(seed, size);
      const times = [];
      for (let round = 0; round < 30; round++) {
        const { value, ms } = await timed(async () => (await post(origin, "solve", problem)).json());
        checkAnswer(problem, value);
        times.push(Math.max(0, ms - Math.min(...trips)));
      }
      cold.push(times[0]);
      warm.push(median(times.slice(15)));
      await close();
    }
    rows.push({ size: size.join(" × "), coldMs: short(median(cold)), warmMs: short(median(warm)) });
    console.log(JSON.stringify(rows.at(-1)));
  }
  return rows;
}
