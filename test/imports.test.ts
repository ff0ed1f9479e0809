import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const sources = ["shared/src", "worker/src", "site/src"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => /(?<!\.test|\.d)\.ts$/.test(path))
    .map((path) => join(folder, path)),
);

/** Imports of types count too. */
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s?)"(\.[^"]*\.ts)"/g)].map(([, path]) =>
    join(dirname(file), path),
  );

test("no import goes round in a cycle", () => {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of sources) visit(file, []);
  expect(sources.flatMap(importsOf).length).toBeGreaterThan(sources.length);
  expect(cycles).toEqual([]);
});

/** Each folder of `shared/src`, with those that it may import. */
const RIGHT_OF = { base: [], problem: ["base"], forecast: ["base"] };
for (const folder of ["check", "form", "io"]) RIGHT_OF[folder] = ["base", "problem"];
for (const folder of ["methods", "explain"]) RIGHT_OF[folder] = ["base", "problem", "check", "form", "io"];
for (const folder of ["api", "cli"]) RIGHT_OF[folder] = Object.keys(RIGHT_OF);

const folderOf = (file) => /^shared\/src\/([^/]+)/.exec(file)?.[1];
const imports = sources.flatMap((file) => importsOf(file).map((target) => ({ file, target })));

test("imports point left", () => {
  const wrong = imports.filter(({ file, target }) => {
    const [from, to] = [folderOf(file), folderOf(target)];
    return to !== undefined && from !== to && !RIGHT_OF[from]?.includes(to);
  });
  expect(wrong).toEqual([]);
});

test("the Worker and the site reach the library by its named entry points", () => {
  const { exports } = JSON.parse(readFileSync("shared/package.json", "utf8"));
  expect(Object.keys(exports).filter((path) => path.includes("*"))).toEqual(["./examples/*"]);
});

test("tables are applied without anything that guesses", () => {
  const ofApply = imports.filter(({ file }) => /^shared\/src\/io\/tables\/(apply|mapping|cells)\//.test(file));
  expect(ofApply.length).toBeGreaterThan(0);
  expect(ofApply.filter(({ target }) => target.includes("/tables/suggest/"))).toEqual([]);
});

test("the checker shares nothing with the solvers but the schemas and base/", () => {
  const ofChecker = imports.filter(({ file }) => folderOf(file) === "check");
  expect(ofChecker.length).toBeGreaterThan(0);
  expect(ofChecker.filter(({ target }) => !/^shared\/src\/(check|base|problem\/schemas)\//.test(target))).toEqual([]);
});
