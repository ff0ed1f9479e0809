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
