import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { emptyProject, FROM_A_HISTORY, ON_GLPK, SOLVES_ON_GLPK } from "../support/installed.ts";

/** `bytes` and `atOnce` are what a browser loads before any dynamic import. `inputs` is all that the bundle was made from. */
function bundled(source, external = []) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: source, resolveDir: process.cwd() },
    ...{
      bundle: true,
      splitting: true,
      outdir: "out",
      minify: true,
      format: "esm",
      write: false,
      metafile: true,
      external,
    },
  });
  const { outputs } = metafile;
  const loaded = new Set(["out/stdin.js"]);
  for (const name of loaded) {
    for (const { path, kind } of outputs[name].imports)
      if (kind === "import-statement" && outputs[path]) loaded.add(path);
  }
  const files = outputFiles.filter(({ path }) => loaded.has(relative(".", path)));
  const inputsOf = (names) => names.flatMap((name) => Object.keys(outputs[name].inputs)).join();
  const bytes = gzipSync(files.map(({ text }) => text).join("")).length;
  return { bytes, atOnce: inputsOf([...loaded]), inputs: inputsOf(Object.keys(outputs)) };
}

test("lotwise/search starts with under 65 KB for solve and 72 KB in all, without validation, and has nothing of GLPK", () => {
  const { bytes, atOnce, inputs } = bundled('export * from "lotwise/search"', ["zod"]);
  expect(bytes).toBeLessThan(72_000);
  expect(bundled('export { solve } from "lotwise/search"', ["zod"]).bytes).toBeLessThan(65_000);
  expect(inputs).toMatch(/search\/linked/);
  expect(atOnce).not.toMatch(/search\/linked|no-plan/);
  expect(inputs).not.toMatch(/glpk|milp/);
});

test("lotwise/client is under 3 KB", () => {
  expect(bundled('export * from "lotwise/client"').bytes).toBeLessThan(3000);
});

test("an importer of solve gets no table reader and no Node module", () => {
  expect(bundled('export { solve } from "lotwise"').inputs).not.toMatch(/dist\/io\/|papaparse|hucre|commander/);
});

test("an importer of solve loads the forecaster only for a history, and the replay not at once", () => {
  const { atOnce, inputs } = bundled('export { solve } from "lotwise"');
  expect(inputs).toMatch(/dist\/forecast\//);
  expect(atOnce).not.toMatch(/dist\/forecast\/|replay\/(?!replay)/);
});

test("an importer of solve loads the code for blends only for a problem that has one", () => {
  const { atOnce, inputs } = bundled('export { solve } from "lotwise"');
  expect(inputs).toMatch(/methods\/blends\//);
  expect(atOnce).not.toMatch(/\/blends\/|(check|compile|terms)\/blends\.js|explain\/recipes/);
});

test("an importer of solve loads GLPK's bytes only when a method needs them", () => {
  const { atOnce, inputs } = bundled('export { solve } from "lotwise"');
  expect(inputs).toMatch(/packed-wasm/);
  expect(atOnce).not.toMatch(/milp\/(?!glpk-url)/);
});

test.each(["tables", "client"])("lotwise/%s has nothing of GLPK", (entry) => {
  expect(bundled(`export * from "lotwise/${entry}"`).inputs).not.toMatch(/glpk|milp/);
});

const project = emptyProject();
const { folder, run } = project;
beforeAll(() => void project.install(project.pack()));
afterAll(project.remove);

test("the tarball installs into an empty folder, and runs on the machine's own Node", () => {
  const paper = "node_modules/lotwise/shared/examples/paper.json";
  run("node_modules/.bin/lotwise", ["convert", paper, "--output", "paper.xlsx"]);
  expect(run("node_modules/.bin/lotwise", ["solve", "paper.xlsx", "--method", "coq"])).toContain("Total cost 117,225");
  expect(existsSync(join(folder, "node_modules/lotwise/dist/problem.schema.json"))).toBe(true);

  writeFileSync(
    join(folder, "use.ts"),
    `import { type Problem, solve } from "lotwise";
     import { createClient } from "lotwise/client";
     import { solve as search } from "lotwise/search";
     import { problemToCsv } from "lotwise/tables";
     const problem: Problem = { demand: [2], ingredients: [{ name: "a", holdingCost: 0, priceBreaks: [{ minQuantity: 1, unitPrice: 3 }] }] };
     for (const result of [await solve(problem, { method: "baseline" }), await search(problem)]) {
       if (result.status === "optimal") console.log(result.totalCost satisfies number);
     }
     // @ts-expect-error: not a method
     const wrong = () => createClient("").solve(problem, { method: "fast" });
     console.log(typeof wrong, problemToCsv(problem).length > 0);`,
  );
  execFileSync(join(process.cwd(), "node_modules/.bin/tsc"), ["use.ts", "--strict", "--module", "nodenext"], {
    cwd: folder,
  });
  expect(run("node", ["use.js"])).toBe("6\n6\nfunction true\n");
});

test("the installed package plans from a history, and says the version that the changelog begins with", () => {
  project.write({ "history.js": FROM_A_HISTORY });
  expect(run("node", ["history.js"])).toBe("true true\n");
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(run("node_modules/.bin/lotwise", ["--version"])).toBe(`${version}\n`);
  expect(/^## (.*)/m.exec(readFileSync("CHANGELOG.md", "utf8"))[1]).toBe(version);
});

/** Bundles a user's program with esbuild into a folder that has no packages, and runs it there. */
function runBundled(program, platform, format) {
  const away = emptyProject();
  onTestFinished(away.remove);
  const outfile = join(away.folder, format === "cjs" ? "bundle.cjs" : "bundle.mjs");
  const stdin = { contents: SOLVES_ON_GLPK + program, resolveDir: folder };
  const { warnings } = buildSync({ stdin, bundle: true, minify: true, platform, format, outfile });
  expect(warnings).toEqual([]);
  return { printed: away.run("node", [outfile]).trim(), text: readFileSync(outfile, "utf8") };
}

test.each([
  ["node", "esm"],
  ["node", "cjs"],
  ["browser", "esm"],
  ["browser", "iife"],
])("GLPK and its licence notice travel in a bundle for %s as %s", (platform, format) => {
  const { printed, text } = runBundled("answer().then(console.log);", platform, format);
  expect(printed).toBe(ON_GLPK);
  expect(text.includes("Licence: GPL-3.0")).toBe(true);
});

test("code shared with a page may give Node an address that only the page can fetch", () => {
  expect(runBundled('setGlpkUrl("/glpk.wasm"); answer().then(console.log);', "node", "esm").printed).toBe(ON_GLPK);
});

test("a browser is told what is wrong with the address of GLPK, and can try another", () => {
  const { printed } = runBundled(
    `const { readFileSync } = await import(["node", "fs"].join(":"));
     const wasm = readFileSync(${JSON.stringify(join(folder, "node_modules/glpk.js/dist/glpk.wasm"))});
     const served = {
       "/page": () => new Response("<!doctype html>", { headers: { "Content-Type": "text/html" } }),
       "/missing": () => new Response("", { status: 404 }),
       "/offline": () => Promise.reject(new TypeError("Failed to fetch")),
       "/cut": () => new Response(wasm.subarray(0, 1000)),
       "/whole": () => new Response(wasm),
     };
     globalThis.fetch = async (url) => served[url]();
     for (const url of Object.keys(served)) {
       setGlpkUrl(url);
       console.log(await answer());
     }`,
    "browser",
    "esm",
  );
  expect(printed.split("\n")).toEqual([
    ...[
      "/page: the answer is not WebAssembly, but text/html",
      "/missing: the server answered 404",
      "/offline: the request failed",
      "/cut: the file did not compile",
    ].map((why) => expect.stringMatching(`${why}.*Serve .*glpk.wasm there, or remove the call to setGlpkUrl`)),
    ON_GLPK,
  ]);
});

// Vite's plugin for Workers resolves a .wasm import as any other, where wrangler reaches past a package's `exports`.
test("a Worker's import of GLPK resolves by the ordinary rules, to a file with its licence beside it", () => {
  const { metafile } = buildSync({
    stdin: { contents: 'export { solve } from "lotwise"', resolveDir: folder },
    ...{ bundle: true, format: "esm", conditions: ["workerd"], loader: { ".wasm": "copy" } },
    ...{ outdir: "out", write: false, metafile: true },
  });
  const files = Object.keys(metafile.inputs).filter((path) => /wasm/.test(path));
  expect(files).toHaveLength(1);
  expect(readFileSync(files[0]).equals(readFileSync("node_modules/glpk.js/dist/glpk.wasm"))).toBe(true);
  expect(readFileSync(join(files[0], "../glpk.LICENSE.txt"), "utf8")).toContain("GNU GENERAL PUBLIC LICENSE");
});
