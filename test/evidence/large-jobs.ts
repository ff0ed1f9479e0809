// The largest jobs, for `npm run limits`: each in a runtime of its own, from its upload to its plan in every format.
import { setTimeout as sleep } from "node:timers/promises";
import { evaluate, forecast } from "lotwise";
import { createClient } from "lotwise/client";
import { readTables } from "lotwise/tables";
import { jobLimitsSchema } from "../../worker/src/jobs/limits.ts";
import { bySupplier, wrapped } from "../support/jobs.ts";
import { problemOf, SHAPES, UNCERTAIN_SHAPES, withHistory } from "../support/made-up/extremes.ts";
import { FIRM_TODAY, firmFiles } from "../support/made-up/firm-files.ts";
import { asHistory, sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { startMetered, watchMemory } from "../support/meter.ts";
import { HEAP_WITH_JOBS } from "../support/worker.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/** Its heap and its typed arrays, looked at twice a second after a collection. */
const MOST_MEGABYTES = 128;
const LIMITS = jobLimitsSchema.parse({});
const SIZE = [1000, 30, 52];

function withTwoYears(problem) {
  const { ingredients, ...rest } = asHistory(problem);
  return { ...rest, ingredients: ingredients.map((one) => ({ ...one, history: [...one.history, ...one.history] })) };
}

const firm = (family = "orderValue") => withTwoYears(sourcingLike(701, SIZE, family));
const asFiles = async (format) => [await firmFiles(701, { format }), { today: FIRM_TODAY, horizon: 52, workLimit: 10 }];

/** Each gives the input and the options. */
const JOBS = {
  "a firm from two years of history": () => [firm(), { workLimit: 10 }],
  "a firm with stores and a budget": () => [{ ...firm("limited"), budget: 1.2e6 }, { workLimit: 10 }],
  "a firm that orders everything every week": () => {
    const problem = firm();
    for (const one of problem.ingredients) {
      one.holdingCost = 50;
      one.offers = one.offers.map(({ supplier, priceBreaks }) => ({
        supplier,
        priceBreaks: [{ ...priceBreaks[0], minQuantity: 1 }],
      }));
    }
    return [problem, { workLimit: 4 }];
  },
  "a firm from CSV files": () => asFiles("csv"),
  "a firm from a workbook": () => asFiles("xlsx"),
  "a firm whose suppliers share nothing": () => [withTwoYears(bySupplier(701, SIZE)), { workLimit: 10 }],
  "a firm's study": () => [
    firm(),
    { task: "sensitivity", workLimit: 10, study: { vary: [{ parameter: "demand", factors: [1.1] }] } },
  ],
  "a firm's replay": () => [
    { ...firm(), horizon: 13 },
    { task: "replay", periods: 2 },
  ],
  "a long search": () => [sourcingLike(701, [20, 4, 26], "limited"), { workLimit: 100 }],
  ...Object.fromEntries(
    Object.entries({
      ...SHAPES,
      ...UNCERTAIN_SHAPES,
      "the most ingredients": { ingredients: LIMITS.ingredients, suppliers: 50 },
      "the most histories": { ingredients: LIMITS.ingredients, suppliers: 50, ...withHistory(130) },
    }).flatMap(([name, shape]) =>
      shape.given || shape.periods
        ? []
        : [[`at the limits, ${name}`, () => [problemOf(shape, LIMITS), { workLimit: 4 }]]],
    ),
  ),
};

/** Counts what Cloudflare bills for, and times each slice. */
const COUNTING = `
  const counts = { alarms: 0, longestSlice: 0, rowsWritten: 0, bytesWritten: 0 };
  export class JobObject extends Original {
    constructor(state, env) {
      super(state, env);
      const { kv } = state.storage, put = kv.put.bind(kv);
      kv.put = (key, bytes) => { counts.rowsWritten++; counts.bytesWritten += bytes.length; put(key, bytes); };
    }
    async alarm() {
      const start = Date.now();
      await super.alarm();
      counts.alarms++;
      counts.longestSlice = Math.max(counts.longestSlice, (Date.now() - start) / 1000);
    }
  }
  export default { fetch(request, ...rest) {
    if (request.url.includes("/v1/")) return app.fetch(request, ...rest);
    // Typed arrays are freed by the second.
    gc(), gc();
    return Response.json(counts);
  } };`;

async function run({ origin, measure }, input, options) {
  const isFiles = Array.isArray(input);
  const sent = isFiles ? input.map(({ name, content }) => new File([content], name)) : input;
  const { id, result, ms, grown } = await measure(() => createClient(origin, { retries: 0 }).runJob(sent, options));
  const row = {
    status: result.status,
    gap: result.gap?.toPrecision(2),
    seconds: Math.round(ms / 1000),
    processGrew: Math.round(grown),
  };
  Object.assign(row, await (await fetch(`${origin}/counts`)).json());
  if (!result.purchases) return row;
  for (const [name, path, Accept] of [
    ["csv", id, "text/csv"],
    ["xlsx", id, XLSX],
    ["orders", `${id}/orders`, XLSX],
  ]) {
    const file = await measure(async () => {
      const response = await fetch(`${origin}/v1/jobs/${path}`, { headers: { Accept } });
      return { status: response.status, length: (await response.bytes()).length };
    });
    if (file.status >= 500) throw new Error(`${file.status} for ${name}`);
    row[name] = `${file.status}, ${file.length} bytes, ${Math.round(file.ms / 1000)} s`;
  }
  const { workLimit: _, ...reading } = options;
  const { valid, totalCost } = evaluate(
    await forecast(isFiles ? (await readTables(input, reading)).problem : input),
    result,
  );
  if (!valid || totalCost !== result.totalCost) throw new Error("Its plan is wrong.");
  return row;
}

/** Gives the faults. */
export async function largeJobs(bundle, pattern) {
  const faults = [];
  for (const [name, make] of Object.entries(JOBS)) {
    if (!pattern.test(`job: ${name}`)) continue;
    const [input, options] = await make();
    const unsafeHandleRuntimeRestart = () => faults.push(`${name}: out of memory`);
    const settings = { prelude: "", heap: HEAP_WITH_JOBS, seconds: 900, inspectorPort: 0, unsafeHandleRuntimeRestart };
    const worker = await startMetered(wrapped(bundle, COUNTING), settings);
    const megabytesNow = await watchMemory(worker.miniflare);
    let [most, isWatched] = [0, true];
    (async () => {
      while (isWatched)
        most = Math.max(
          most,
          await sleep(500)
            .then(() => fetch(`${worker.origin}/collect`))
            .then(
              () => megabytesNow(),
              () => 0,
            ),
        );
    })();
    const row = await run(worker, input, options).catch((error) => {
      faults.push(`${name}: ${error.message}`);
      return { fault: error.message };
    });
    isWatched = false;
    if (most > MOST_MEGABYTES) faults.push(`${name}: ${most} MB`);
    console.log(JSON.stringify({ name, megabytes: Math.round(most), ...row }));
    await worker.close();
  }
  return faults;
}
