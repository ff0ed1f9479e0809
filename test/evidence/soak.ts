// npm run soak [-- COUNT]: mixed, overlapping requests to the bundle in workerd, with its clock frozen
// and its heap capped. Then 50 jobs at once, with a restart among them.
import { watchMemory } from "../support/meter.ts";
import { seeded } from "../support/random.ts";
import { bundleWorker, FROZEN_CLOCK, HEAP_WITH_JOBS, startBundle } from "../support/worker.ts";
import { overlappingJobs } from "./jobs.ts";
import { KINDS } from "./traffic.ts";

const CALLERS = 8;
const ROUNDS = 10;

export async function soak(count, { isShort = false } = {}) {
  const rounds = isShort ? 1 : ROUNDS;
  const draw = Object.entries(KINDS).flatMap(([name, [share, , isSlow]]) =>
    Array(isShort && isSlow ? 0 : 2 * share).fill(name),
  );
  const faults = [];
  const logged = {};
  const handleStructuredLogs = ({ message }) => {
    const status = /"status":(\d+)/.exec(message)?.[1];
    if (status) logged[status] = (logged[status] ?? 0) + 1;
  };
  let hasDied = false;
  // Miniflare starts a dead runtime again, which would hide it.
  const unsafeHandleRuntimeRestart = () => {
    hasDied = true;
    faults.push("The runtime died, and the requests that failed first were under way.");
  };
  const { origin, miniflare, close } = await startBundle(bundleWorker(), {
    prelude: FROZEN_CLOCK,
    isCapped: true,
    heap: HEAP_WITH_JOBS,
    inspectorPort: 0,
    handleStructuredLogs,
    unsafeHandleRuntimeRestart,
  });
  const megabytesNow = await watchMemory(miniflare);
  const tally = {};
  const megabytes = [];
  let next = 0;
  const call = async (until) => {
    while (next < until && !hasDied) {
      const seed = next++;
      const random = seeded(seed);
      const kind = random.pick(draw);
      tally[kind] = (tally[kind] ?? 0) + 1;
      await KINDS[kind]
        [1](origin, random, seed)
        .catch((error) => faults.push(`Seed ${seed}, ${kind}: ${error.message} ${error.cause ?? ""}`));
    }
  };
  for (let round = 1; round <= rounds && !hasDied; round++) {
    await Promise.all(Array.from({ length: CALLERS }, () => call((count * round) / rounds)));
    if (isShort || hasDied) continue;
    megabytes.push(await megabytesNow({ afterCollecting: true }));
    console.log(`After ${next} requests, the isolate holds ${megabytes.at(-1)} MB.`);
  }
  await close();
  if (Object.keys(logged).some((status) => status >= 500)) faults.push("The log has a 5xx.");
  return { tally, logged, megabytes, faults };
}

if (import.meta.main) {
  const report = await soak(Number(process.argv[2] ?? 5000));
  // The first rounds still compile code.
  const [, , settled, ...later] = report.megabytes;
  if (Math.min(...later.slice(-3)) > settled + 2) report.faults.push("Memory grows.");
  const jobs = await overlappingJobs(50, 3);
  console.log(report, jobs);
  process.exitCode = report.faults.length + jobs.faults.length > 0 ? 1 : 0;
}
