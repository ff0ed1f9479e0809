// Installs the package as users do, and runs it under their tools: npm run outside-tools -- [PART OF A NAME] [TARBALL]
// It needs the npm registry. The git URL is that of this repository, so it gives the last commit.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { launchBrowser, openPage } from "../support/browser.ts";
import { emptyProject, FROM_A_HISTORY, ON_GLPK, SOLVES_ON_GLPK, USER_ENV } from "../support/installed.ts";

const VITE_7 = "vite@7.3.8";
const VITE_8 = "vite@8.4.4";
const CLOUDFLARE = ["@cloudflare/vite-plugin@1.70.2", "wrangler@4.168.0"];
const WEBPACK = "webpack@5.114.1";

const port = process.env.PORT ?? "8930";
const origin = `http://127.0.0.1:${port}`;
const [only = "", givenTarball] = process.argv.slice(2);

const FILES = {
  "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>',
  "page.js": `${SOLVES_ON_GLPK}
    const address = new URLSearchParams(location.search).get("glpk");
    if (address) setGlpkUrl(address);
    answer().then((text) => { document.title = text; });`,
  "worker.js": `${SOLVES_ON_GLPK} export default { fetch: async () => new Response(await answer()) };`,
};

/** Runs a tool of the project until `look` is done. The tools need a newer Node than the package does, so it is ours. */
async function whileServing(project, [script, ...args], look) {
  const server = spawn(process.execPath, [join("node_modules", script), ...args, `--port=${port}`], {
    cwd: project.folder,
    env: USER_ENV,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const ended = once(server, "exit");
  let printed = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (printed += text));
  try {
    for (let tries = 0; !/Local|Ready on/.test(printed); tries++) {
      assert(server.exitCode === null && tries < 600, `The server did not start:\n${printed}`);
      await sleep(200);
    }
    await look();
  } finally {
    server.kill();
    await ended;
  }
}

const vite = (command) => ["vite/bin/vite.js", command, "--host=127.0.0.1", "--strictPort"];
const viteBuild = (project) => project.run(process.execPath, ["node_modules/vite/bin/vite.js", "build"]);

async function pageSays(path) {
  const browser = await launchBrowser();
  try {
    const { page } = await openPage(browser, origin + path);
    await page.waitForFunction(() => document.title, undefined, { timeout: 120_000 });
    return await page.title();
  } finally {
    await browser.close();
  }
}

const pageSolves = async () => assert.equal(await pageSays("/"), ON_GLPK);
const workerSolves = async () => assert.equal(await (await fetch(`${origin}/plan`)).text(), ON_GLPK);

function plansTheBakery(project) {
  const folder = resolve("test/cases/inputs/bakery");
  const files = readdirSync(folder).filter((name) => name.endsWith(".csv"));
  const printed = project.run("node_modules/.bin/lotwise", ["solve", ...files.map((name) => join(folder, name))]);
  assert.match(printed, /Total cost 18,587\.44/);
  project.write({ "use.js": `${SOLVES_ON_GLPK} console.log(await answer());` });
  assert.equal(project.run("node", ["use.js"]).trim(), ON_GLPK);
}

/** With the command from a firm's own exports, and with the library from JSON. */
function plansFromHistory(project) {
  const folder = resolve("test/cases/inputs/roaster");
  const files = readdirSync(folder).map((name) => join(folder, name));
  const flags = ["--mapping", resolve("test/promises/mapping-3.json"), "--today=2026-12-24", "--work-limit=0.5"];
  const plan = JSON.parse(project.run("node_modules/.bin/lotwise", ["solve", ...files, ...flags, "--format=json"]));
  assert(plan.forecasts.length > 0 && plan.purchases.length > 0);
  project.write({ "history.js": FROM_A_HISTORY });
  assert.equal(project.run("node", ["history.js"]).trim(), "true true");
}

const AS_INSTALLED = { "plans the bakery": plansTheBakery, "plans from a history": plansFromHistory };

const IN_A_PAGE = {
  "dev server": (project) =>
    whileServing(project, vite("dev"), async () => {
      await pageSolves();
      // Vite answers an unknown address with its page.
      assert.match(await pageSays("/?glpk=/nowhere/glpk.wasm"), /\/nowhere\/glpk\.wasm.*not WebAssembly.*setGlpkUrl/);
    }),
  build: (project) => {
    viteBuild(project);
    return whileServing(project, vite("preview"), pageSolves);
  },
  "build with a Web Worker": (project) => {
    project.write({
      "thread.js": `${SOLVES_ON_GLPK} answer().then((text) => postMessage(text));`,
      "page.js": `new Worker(new URL("./thread.js", import.meta.url), { type: "module" })
        .onmessage = ({ data }) => { document.title = data; };`,
      "vite.config.js": 'export default { worker: { format: "es" } };',
    });
    return IN_A_PAGE.build(project);
  },
};

const IN_A_WORKER = {
  "dev server": (project) => whileServing(project, vite("dev"), workerSolves),
  build: (project) => {
    viteBuild(project);
    return whileServing(project, vite("preview"), workerSolves);
  },
};

const WORKER_FILES = {
  "wrangler.json": JSON.stringify({ name: "buyer", main: "worker.js", compatibility_date: "2026-11-01" }),
  "vite.config.js": `import { cloudflare } from "@cloudflare/vite-plugin";
    export default { plugins: [cloudflare({ inspectorPort: false })] };`,
};

const packing = emptyProject();
const tarball = givenTarball ? resolve(givenTarball) : packing.pack();

const SET_UPS = [
  { name: "tarball", packages: [tarball], checks: AS_INSTALLED },
  { name: "git URL", packages: [`git+${pathToFileURL(".")}`], checks: AS_INSTALLED },
  ...[VITE_7, VITE_8].flatMap((version) => [
    { name: `page, ${version}`, packages: [tarball, version], checks: IN_A_PAGE },
    {
      name: `Worker, ${CLOUDFLARE[0]}, ${version}`,
      packages: [tarball, version, ...CLOUDFLARE],
      files: WORKER_FILES,
      checks: IN_A_WORKER,
    },
  ]),
  {
    name: `Worker, ${CLOUDFLARE[1]}`,
    packages: [tarball, CLOUDFLARE[1]],
    files: WORKER_FILES,
    checks: {
      "dev server": (project) =>
        whileServing(
          project,
          ["wrangler/bin/wrangler.js", "dev", "--ip=127.0.0.1", "--inspector-port=0"],
          workerSolves,
        ),
    },
  },
  {
    name: "page, esbuild",
    packages: [tarball, VITE_7],
    files: { "dist/index.html": FILES["index.html"] },
    checks: {
      build: (project) => {
        const settings = { bundle: true, splitting: true, format: "esm", outdir: "dist" };
        buildSync({ ...settings, absWorkingDir: project.folder, entryPoints: ["page.js"] });
        // Vite only serves the files.
        return whileServing(project, vite("preview"), pageSolves);
      },
    },
  },
  {
    name: `page, ${WEBPACK}`,
    packages: [tarball, WEBPACK, VITE_7],
    files: {
      "dist/index.html": FILES["index.html"],
      "pack.js": `import webpack from "webpack";
        webpack({ mode: "production", entry: "./page.js", output: { filename: "page.js", publicPath: "/" } }, (error, stats) => {
          if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
        });`,
    },
    checks: {
      build: (project) => {
        project.run(process.execPath, ["pack.js"]);
        return whileServing(project, vite("preview"), pageSolves);
      },
    },
  },
];

let [passed, failed] = [0, 0];
try {
  for (const { name, packages, files, checks } of SET_UPS.filter(({ name }) => name.includes(only))) {
    const project = emptyProject();
    try {
      project.write({ ...FILES, ...files });
      project.install(...packages);
      for (const [what, check] of Object.entries(checks)) {
        try {
          await check(project);
          passed++;
          console.log(`ok      ${name}: ${what}`);
        } catch (error) {
          failed++;
          console.log(`FAILED  ${name}: ${what}\n${error.message}`);
        }
      }
    } finally {
      project.remove();
    }
  }
} finally {
  packing.remove();
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
