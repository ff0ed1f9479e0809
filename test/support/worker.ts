// The Worker as wrangler would deploy it, running in workerd on 127.0.0.1.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { OFFLINE } from "../../scripts/tool.ts";

export { form } from "./form.ts";

Object.assign(process.env, OFFLINE);

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A deployed Worker's clock stands still while it computes. Local workerd's does not. */
export const FROZEN_CLOCK = `{const real=Date.now;let now;performance.now=()=>0;
  Date.now=()=>{if(now===undefined){now=real();queueMicrotask(()=>{now=undefined})}return now}}`;

/** A deployment's section of wrangler.toml, as wrangler reads it. */
export function settingsOf(env) {
  const { unstable_readConfig } = createRequire(import.meta.url)("wrangler");
  return unstable_readConfig({ config: join(ROOT, "wrangler.toml"), env });
}

/** The real configuration, assets included. */
export async function startService(settings = {}) {
  const { createTestHarness } = await import("wrangler");
  const harness = createTestHarness({ workers: [{ configPath: join(ROOT, "wrangler.toml"), ...settings }] });
  const { url } = await harness.listen();
  // Seen to be serving, before a caller blocks this process on a child that calls it.
  await (await fetch(`${url.origin}/v1/health`)).text();
  return { origin: url.origin, logs: () => harness.getLogs(), close: () => harness.close() };
}

/** The files of wrangler's dry run, as `{ name, contents }`, the script first. */
export function bundleWorker(environment = "") {
  const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
  try {
    const wrangler = join(ROOT, "node_modules/wrangler/bin/wrangler.js");
    execFileSync(process.execPath, [wrangler, "deploy", "--dry-run", `--env=${environment}`, `--outdir=${folder}`], {
      cwd: ROOT,
      stdio: "pipe",
    });
    const names = ["index.js", ...readdirSync(folder).filter((name) => name.endsWith(".wasm"))];
    return names.map((name) => ({ name, contents: readFileSync(join(folder, name)) }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Half of an isolate's 128 MB. The rest is for the search's tables and for GLPK, which are outside the heap. */
const HEAP_MEGABYTES = 64;
/** For a large job, or for requests and jobs side by side. It still leaves room for GLPK at its largest. */
export const HEAP_WITH_JOBS = 80;

/**
 * A bare isolate for a bundle. `prelude` runs before it; `callers` are other Workers, of which the first is served.
 * If it `isCapped`, workerd ends when its JavaScript heap needs more than `heap` megabytes.
 */
export async function startBundle(
  bundle,
  {
    prelude = "",
    callers = [],
    settings = {},
    plan = "paid",
    isCapped = false,
    heap = HEAP_MEGABYTES,
    ...options
  } = {},
) {
  process.env.MINIFLARE_WORKERD_V8_FLAGS = isCapped
    ? `--max-old-space-size=${heap} --max-semi-space-size=2 --expose-gc`
    : "";
  const modules = bundle.map(({ name, contents }) =>
    name.endsWith(".wasm")
      ? { type: "CompiledWasm", path: `/${name}`, contents }
      : { type: "ESModule", path: `/${name}`, contents: prelude + contents },
  );
  const durableObjects = Object.fromEntries(
    settingsOf(plan).durable_objects.bindings.map(({ name, class_name }) => [
      name,
      { className: class_name, useSQLite: true },
    ]),
  );
  const lotwise = {
    name: "lotwise",
    modulesRoot: "/",
    modules,
    compatibilityDate: "2026-12-01",
    durableObjects,
    ...settings,
  };
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      host: "127.0.0.1",
      handleStructuredLogs() {},
      workers: [...callers, lotwise],
      ...options,
    }),
  );
  return { origin: (await miniflare.ready).origin, miniflare, close: () => miniflare.dispose() };
}

export const post = (origin, route, body, headers = {}) =>
  fetch(`${origin}/v1/${route}`, {
    method: "POST",
    headers,
    body: body?.constructor === Object ? JSON.stringify(body) : body,
  });
