// npm run limits [-- PATTERN WORK_LIMIT]: the largest requests and jobs that the Worker admits, and awkward ones, in workerd with
// its heap capped. Says what each takes. PATTERN picks requests by name. It needs Linux.
import { limitsSchema } from "../../worker/src/guards/limits.ts";
import { wrapped } from "../support/jobs.ts";
import { AWKWARD, WAYS } from "../support/made-up/extreme-requests.ts";
import { problemOf, SHAPES, UNCERTAIN_SHAPES } from "../support/made-up/extremes.ts";
import { startMetered } from "../support/meter.ts";
import { bundleWorker, settingsOf } from "../support/worker.ts";
import { largeJobs } from "./large-jobs.ts";

const pattern = new RegExp(process.argv[2] ?? "");
const workLimit = Number(process.argv[3] ?? 1);

/** The process's growth holds garbage and the runtime's own memory too, so it overstates the isolate's. */
const MOST_MEGABYTES = 128;
/** Far more than any honest request takes, even on a slow core. */
const SECONDS_TO_HANG = 35 + 5 * workLimit;
const REPEATS = 5;

const bundle = bundleWorker();
const faults = [];

/** Undefined if the body is past `bodyBytes`: the local server may then close the connection before it answers. */
async function ifItFits(pending, { bodyBytes }) {
  const request = await pending;
  const body = request[1].constructor === Object ? JSON.stringify(request[1]) : request[1];
  return (await new Response(body).bytes()).length <= bodyBytes ? request : undefined;
}

function* largeRequests() {
  yield* Object.entries(AWKWARD).map(([name, make]) => [`awkward: ${name}`, make]);
  for (const [name, shape] of Object.entries({ ...SHAPES, ...UNCERTAIN_SHAPES })) {
    for (const [way, make] of Object.entries(WAYS))
      yield [`large: ${name}, ${way}`, () => make(problemOf(shape), { workLimit })];
  }
}

async function underDefaults() {
  const rows = [];
  for (const [name, make] of largeRequests()) {
    const request = pattern.test(name) && (await ifItFits(make(), limitsSchema.parse({})));
    if (!request) continue;
    const worker = await startMetered(bundle, { seconds: SECONDS_TO_HANG });
    const { status, ms, grown } = await worker.send(...request).catch(() => ({}));
    await worker.close();
    if (!(status < 500 && grown < MOST_MEGABYTES)) faults.push(`${name}: ${status ?? "out of memory, or hangs"}`);
    rows.push({ name, status, ms: Math.round(ms), megabytes: Math.round(grown) });
    console.log(JSON.stringify(rows.at(-1)));
  }
  const most = (key) => rows.reduce((best, row) => (row[key] > best[key] ? row : best), rows[0]);
  if (rows.length > 0) console.log({ requests: rows.length, longest: most("ms"), largest: most("megabytes") });
}

/** The Worker's own milliseconds of CPU on the free plan, and more: its object here only drains the body. */
async function onTheFreePlan() {
  const idle = `import { DurableObject } from "cloudflare:workers";
    export const JobObject = Original;
    export class RequestObject extends DurableObject { async fetch(request) { await request.arrayBuffer(); return new Response("{}"); } }
    export default app;`;
  const settings = { bindings: { ...settingsOf("free").vars, API_KEYS: "key" } };
  for (const bytes of pattern.test("free") ? [1000, 1_000_000] : []) {
    const worker = await startMetered(wrapped(bundle, idle, ["CallerObject"]), { plan: "free", settings });
    const times = [];
    while (times.length < REPEATS)
      times.push((await worker.send("solve", " ".repeat(bytes), { "X-Api-Key": "key" })).ms);
    console.log(
      JSON.stringify({ name: "free", bytes, firstMs: Math.round(times[0]), bestMs: Math.round(Math.min(...times)) }),
    );
    await worker.close();
  }
}

await underDefaults();
await onTheFreePlan();
faults.push(...(await largeJobs(bundle, pattern)));
console.log(faults);
process.exitCode = faults.length > 0 ? 1 : 0;
