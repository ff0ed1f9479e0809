// A service with jobs whose runtime can be killed, and a caller that holds each job to its promises.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sourcingLike } from "./made-up/generate-sourcing.ts";
import { startBundle } from "./worker.ts";

/** `kill` ends workerd with no warning. Miniflare then starts another, on the same storage and port. */
export async function startWithStorage(bundle, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
  const started = [];
  const onStart = ({ process: child }) => started.push(child);
  subscribe("child_process", onStart);
  let restarts = 0;
  const worker = await startBundle(bundle, {
    resourcePersistencePath: folder,
    unsafeHandleRuntimeRestart: () => void restarts++,
    ...options,
  });
  return {
    ...worker,
    folder,
    restarts: () => restarts,
    async kill() {
      const runtime = started.findLast(({ spawnfile }) => /workerd/.test(spawnfile));
      runtime.kill("SIGKILL");
      await once(runtime, "exit");
    },
    async close() {
      unsubscribe("child_process", onStart);
      await worker.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Asks again while the runtime is down. */
export async function ask(url, init) {
  for (let tries = 0; ; tries++) {
    try {
      const response = await fetch(url, init);
      const body = await response.json();
      if (!response.headers.has("Retry-After") || tries === 600) return { status: response.status, body };
    } catch (error) {
      if (tries === 600) throw error;
    }
    await sleep(200);
  }
}

export const isOpen = ({ status }) => status === "queued" || status === "running";

/** Throws if `job` takes back anything that `before` said. */
function holdTo(before, job) {
  const { totalCost = Infinity, lowerBound = -Infinity, work, done = 0 } = before.progress;
  const now = { totalCost: Infinity, lowerBound: -Infinity, done: 0, ...job.progress };
  const { result } = job;
  const isWorse =
    now.totalCost > totalCost ||
    now.lowerBound < lowerBound ||
    now.work < work ||
    now.done < done ||
    (!isOpen(before) && job.status !== before.status) ||
    (job.task === "solve" && totalCost < Infinity && !isOpen(job) && !job.error && !(result?.totalCost <= totalCost));
  if (isWorse) throw new Error(`${JSON.stringify(before.progress)} became ${JSON.stringify(job.progress)}.`);
}

/** Reads a job until it has ended, or until `isEnough`. */
export async function follow(origin, first, isEnough = () => false, wait = 0.05) {
  let job = first;
  while (isOpen(job) && !isEnough(job)) {
    const { status, body } = await ask(`${origin}/v1/jobs/${job.id}?wait=${wait}`);
    if (status !== 200) throw new Error(`${status}: ${body.detail}`);
    holdTo(job, body);
    job = body;
  }
  return job;
}

export async function submit(origin, body, headers = {}) {
  const init = {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "Idempotency-Key": crypto.randomUUID(), ...headers },
  };
  const answer = await ask(`${origin}/v1/jobs`, init);
  if (answer.status !== 202) throw new Error(`${answer.status}: ${answer.body.detail}`);
  return answer.body;
}

export async function cancel(origin, job) {
  const { body } = await ask(`${origin}/v1/jobs/${job.id}`, { method: "DELETE" });
  holdTo(job, body);
  return follow(origin, body);
}

/** Each ingredient has one supplier, so the suppliers share nothing. */
export function bySupplier(seed, size) {
  const problem = sourcingLike(seed, size, "orderValue");
  for (const { offers } of problem.ingredients) offers.splice(1);
  return { ...problem, allowEarlyShortage: true };
}

/** The bundle with a `JobObject` that `source` extends. It has `Original` and `app` to build on. */
export const wrapped = (bundle, source, asTheyAre = ["CallerObject", "RequestObject"]) => [
  {
    name: "main.js",
    contents: `import app, { JobObject as Original } from "./index.js";
      export { ${asTheyAre} } from "./index.js";
      ${source}`,
  },
  ...bundle,
];

/** With a route `/storage/ID`, which gives an object's storage as texts, or with PUT fills it and wakes the object. */
export const WITH_STORAGE_ROUTE = `
  export class JobObject extends Original {
    dump() { return Object.fromEntries([...this.ctx.storage.kv.list()].map(([key, bytes]) => [key, key.includes(".xlsx") ? bytes.toBase64() : new TextDecoder().decode(bytes)])); }
    async fill(rows) {
      for (const [key, text] of Object.entries(rows)) this.ctx.storage.kv.put(key, key.includes(".xlsx") ? Uint8Array.fromBase64(text) : new TextEncoder().encode(text));
      await this.ctx.storage.setAlarm(Date.now() + 200);
      await this.ctx.storage.sync();
      this.ctx.abort();
    }
  }
  export default { async fetch(request, env, context) {
    const [, id] = request.url.split("/storage/");
    if (!id) return app.fetch(request, env, context);
    const object = env.JOBS.getByName(id);
    return Response.json(request.method === "PUT" ? await object.fill(await request.json()).catch(() => ({})) : await object.dump());
  } };`;
