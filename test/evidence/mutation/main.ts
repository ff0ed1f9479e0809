// npm run mutation [-- PART_OF_A_PATH...]: makes one small fault at a time, and counts those that the tests catch.
import { fork } from "node:child_process";
import { once } from "node:events";
import { globSync } from "node:fs";

/** Only the tests beside a part's sources are run. */
const PARTS = {
  checker: ["check/*"],
  compiler: ["form/compile/*"],
  "search primitives": ["methods/curves/*", "form/reach*", "methods/search/one-supplier/merging*"],
  relaxation: ["methods/search/bound/{column,pricing,ranges,reformulation,relaxation,root,relaxation.test}"],
  tree: ["methods/search/tree/*"],
  masters: ["methods/search/bound/{basis,simplex,proximal,column-generation,*.test}"],
  heuristics: ["methods/search/plans/*"],
};
/** Much of the last four only chooses what to try next, or counts work, and a fault there changes no answer. */
const leastCaught = (part) => ({ relaxation: 0.6, tree: 0.6, masters: 0, heuristics: 0 })[part] ?? 0.9;
/** For the rare mutant that sets code other than its own running without end. */
const MOST_SECONDS = 300;

/** Counts each verdict in `row`. A mutant that ends its process has hung, and a new process goes on from the next. */
async function tryMutants(sources, testFiles, row) {
  const job = JSON.stringify({ sources, testFiles, first: row.mutants });
  const child = fork(new URL("trial.ts", import.meta.url), [job]);
  const watch = setTimeout(() => child.kill("SIGKILL"), 1000 * MOST_SECONDS);
  let mutant: string | undefined;
  const count = (verdict) => {
    row.mutants++;
    row[verdict]++;
    if (verdict !== "failed") console.log(`${verdict}: ${mutant}`);
  };
  child.on("message", ({ trying, verdict }) => {
    if (verdict) count(verdict);
    mutant = trying;
    watch.refresh();
  });
  const [code] = await once(child, "close");
  clearTimeout(watch);
  if (code === 0) return;
  if (!mutant) throw new Error("The tests do not pass without a mutant.");
  count("hung");
  await tryMutants(sources, testFiles, row);
}

const wanted = process.argv.slice(2);
const tally = {};
for (const [part, patterns] of Object.entries(PARTS)) {
  const files = globSync(patterns.map((pattern) => `shared/src/${pattern}.ts`)).sort();
  const testFiles = files.filter((file) => file.endsWith(".test.ts"));
  const isWanted = (file) => wanted.length === 0 || wanted.some((text) => file.includes(text));
  const sources = files.filter((file) => !testFiles.includes(file) && isWanted(file));
  if (sources.length === 0) continue;
  const row = { mutants: 0, failed: 0, hung: 0, survived: 0, "not reached": 0 };
  await tryMutants(sources, testFiles, row);
  const caught = (row.failed + row.hung) / row.mutants;
  tally[part] = { ...row, "caught, %": Math.floor(1000 * caught) / 10 };
  if (caught < leastCaught(part)) process.exitCode = 1;
}
console.table(tally);
