// npm run limits [-- PATTERN WORK_LIMIT]: the largest requests that the Worker admits, and awkward ones, in workerd with
// its heap capped. Says what each takes. PATTERN picks requests by name. It needs Linux.
import { limitsSchema } from "../../worker/src/limits.ts";
import { AWKWARD, WAYS } from "../support/extreme-requests.ts";
import { fullOf, problemOf, SHAPES, UNCERTAIN_SHAPES, withHistory } from "../support/extremes.ts";
import { startMetered } from "../support/meter.ts";
import { bundleWorker, settingsOf } from "../support/worker.ts";

const pattern = new RegExp(process.argv[2] ?? "");
const workLimit = Number(process.argv[3] ?? 1);

/** The process's growth holds garbage and the runtime's own memory too, so it overstates the isolate's. */
const MOST_MEGABYTES = 128;
/** Far more than any honest request takes, even on a slow core. */
const SECONDS_TO_HANG = 35 + 5 * workLimit;
const REPEATS = 5;

/** For the free plan: the count to raise, and the rest of the shape. */
const FREE_SHAPES = {
  ingredients: ["ingredients", { periods: 6, breaks: 4 }],
  periods: ["periods", { breaks: 6 }],
  offers: ["offers", { periods: 4 }],
  "tiers and a store": ["ingredients", { periods: 6, offers: 2, tiers: 2, stores: 1 }],
  products: ["products", { periods: 12, ingredients: 5, rest: { serviceLevel: 0.9 } }],
  histories: ["ingredients", { periods: 13, ...withHistory(104) }],
};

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

/** Milliseconds of CPU, less those of a request that does nothing: a fresh isolate's first time, and its best. */
async function onTheFreePlan() {
  const { LIMITS } = settingsOf("free").vars;
  const limits = limitsSchema.parse(LIMITS);
  const table = {};
  for (const [name, [count, shape]] of Object.entries(FREE_SHAPES)) {
    if (!pattern.test(`free: ${name}`)) continue;
    const worker = await startMetered(bundle, { settings: { bindings: { LIMITS } } });
    const times = async (request) => {
      const all = [];
      while (all.length < REPEATS) all.push(await worker.send(...request));
      return { status: all[0].status, first: all[0].ms, best: Math.min(...all.map(({ ms }) => ms)) };
    };
    const idle = (await times(["nothing", {}])).best;
    for (const [way, make] of Object.entries(WAYS)) {
      const request = await ifItFits(make(fullOf(count, shape, limits), {}, limits), limits);
      if (!request) continue;
      const { status, first, best } = await times(request);
      if (status >= 500) faults.push(`free: ${name}, ${way}: ${status}`);
      const figures = `${Math.round(first - idle)} / ${Math.round(best - idle)}`;
      table[way] = { ...table[way], [name]: status === 200 ? figures : `${figures}, refused` };
    }
    await worker.close();
  }
  if (Object.keys(table).length > 0) console.table(table);
}

await underDefaults();
await onTheFreePlan();
console.log(faults);
process.exitCode = faults.length > 0 ? 1 : 0;
