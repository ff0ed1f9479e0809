// npm run differential [-- COUNT FIRST_SEED FAMILY]: each path of the search against brute force and HiGHS, over every term.
import { solve } from "lotwise";
import schema from "lotwise/problem.schema.json" with { type: "json" };
import { run } from "../../dist/api/solve/run.js";
import { TUNING } from "../../dist/methods/search/tuning.js";
import { PATHS, tuned } from "../support/paths.ts";
import { hasBlends } from "../support/references/blends.ts";
import { bruteForce } from "../support/references/brute-force.ts";
import { sameAsHighs } from "../support/references/highs.ts";
import { sameCost } from "../support/references/rules.ts";
import { hasContracts, isLinked } from "../support/references/terms.ts";
import { byHighs, claimOf, covering, gist, leavesShort, prefersCover, report, shrunk } from "./comparing.ts";
import { caseFor } from "./families.ts";

const MOST_PLANS = 3000;
/** A few problems would take seconds. The plan and bound reached by then must still enclose the optimum. */
const WORK_LIMIT = 0.5;
const WORK_LIMIT_ON_PATHS = 0.05;
/** The other paths often use all their work on blends, and would take most of the run. */
const WORK_LIMIT_ON_PATHS_WITH_BLENDS = 0.01;
const PROBLEMS_BETWEEN_REPORTS = 10_000;

const { options: _, ...TERMS } = schema.properties;
const fieldsOf = (problem?) => fieldsIn({ properties: TERMS }, problem);

/** Each field of the schema, and each of its choices. With a `value`, only those that it states. */
function fieldsIn({ properties = {}, items, additionalProperties: entries, enum: choices = [] }, value, path = "") {
  if (items) return (value ?? [undefined]).flatMap((one) => fieldsIn(items, one, path));
  if (entries) return (value ? Object.values(value) : [undefined]).flatMap((one) => fieldsIn(entries, one, path));
  const fields = Object.keys(properties).filter((key) => value === undefined || value[key] !== undefined);
  return [
    ...choices.filter((choice) => value === undefined || value === choice).map((choice) => `${path}: ${choice}`),
    ...fields.flatMap((key) => {
      const field = path ? `${path}.${key}` : key;
      return [field, ...fieldsIn(properties[key], value?.[key] ?? undefined, field)];
    }),
  ];
}

/** These share no code with the product. Each gives the optimum, or undefined, and then the next is asked. */
const REFERENCES = {
  "brute force": { optimum: (plain) => bruteForce(plain, { mostPlans: MOST_PLANS }), same: sameCost },
  HiGHS: { optimum: byHighs, same: sameAsHighs },
};

const isBelow = (a, b, same) => a < b && !same(a, b);
const isApart = (a, b) => isBelow(a.most, b.least, sameCost) || isBelow(b.most, a.least, sameCost);
const range = ({ least, most }) => (least === most ? most : `from ${least} to ${most}`);

/** The paths that only large problems take. A plan that runs short is one of several that the contract allows. */
async function onOtherPaths(problem, note) {
  const claims = [];
  for (const [path, changes] of Object.entries(PATHS).slice(1)) {
    const result = await run({ tuning: tuned(TUNING, changes) }, problem, {
      method: "search",
      workLimit: hasBlends(problem) ? WORK_LIMIT_ON_PATHS_WITH_BLENDS : WORK_LIMIT_ON_PATHS,
    });
    const claim = claimOf(problem, result);
    if (prefersCover(problem) && result.shortages?.length > 0) continue;
    note(claim.least === claim.most ? path : `${path} unproved`);
    claims.push([path, claim]);
  }
  return claims;
}

async function againstReferences({ asksBoth, isForHighs, money }, plain, found, note) {
  for (const [name, { optimum, same }] of Object.entries(REFERENCES)) {
    if (isForHighs && name !== "HiGHS") continue;
    const cost = await optimum(prefersCover(plain) ? covering(plain, found.result) : plain, found.most / money, note);
    if (cost === undefined) continue;
    if (isBelow(cost, found.least / money, same) || isBelow(found.most / money, cost, same))
      return `search ${range(found)}, ${name} ${cost * money}`;
    note(name);
    note("compared");
    if (!asksBoth) return;
  }
}

/** What is wrong with the answers, if anything. `note` hears who confirmed the optimum, and anything else of note. */
async function disagreement(entry, plain, solver, note = () => {}) {
  const { methods, build, isRough } = entry;
  const problem = build(plain);
  const claimBy = async (method) => {
    const result = await solver(problem, { method, workLimit: WORK_LIMIT });
    if (result.reasons?.[0]?.rule === "solver") note(`${method} could not confirm its answer`);
    return { ...claimOf(problem, result), result };
  };
  const againstOurOthers = async (found) => {
    for (const [path, other] of solver !== solve ? [] : await onOtherPaths(problem, note))
      if (isApart(found, other)) return `search ${range(found)}, ${path} ${range(other)}`;
    // These prune with the search's code, so their agreeing never counts as a comparison.
    for (const method of methods) {
      const other = await claimBy(method);
      if (isApart(found, other)) return `search ${range(found)}, ${method} ${range(other)}`;
      note(other.least === other.most ? method : `${method} unproved`);
    }
  };
  try {
    const found = await claimBy("search");
    if (found.least === Infinity) note("no plan");
    if (found.least !== found.most) {
      if (!isLinked(problem) && !hasContracts(problem) && !hasBlends(problem))
        return `search has no proof: ${range(found)}`;
      note("search unproved");
    }
    const isHeld = prefersCover(plain) && leavesShort(plain, found.result);
    if (isHeld) note("forecast left short");
    if (isHeld && found.least === found.most && (await byHighs(covering(plain), Infinity, note)) < Infinity)
      return "search leaves the forecast short, and HiGHS covers it";
    const fault = isHeld ? undefined : await againstOurOthers(found);
    if (fault) return fault;
    if (isRough) return void note("too rough for a reference");
    return await againstReferences(entry, plain, found, note);
  } catch (error) {
    if (!isRough || error.name !== "LotwiseError") return `${error.name}: ${error.message}`;
    note("refused");
  }
}

/** `tally` is by family. `terms` counts only the problems that were compared with a reference. */
export async function differential(
  count,
  first = 0,
  { solver = solve, mostFaults = 10, family = "", onProgress = () => {} } = {},
) {
  const tally = { all: {} };
  const terms = Object.fromEntries(fieldsOf().map((field) => [field, 0]));
  const faults = [];
  for (let seed = first; seed < first + count && faults.length < mostFaults; seed++) {
    const entry = caseFor(seed);
    if (!entry.family.includes(family)) continue;
    const events = new Set(["drawn"]);
    const check = (plain, note) => disagreement(entry, plain, solver, note);
    const fault = await check(entry.plain, (event) => events.add(event));
    if (fault) {
      const plain = await shrunk(entry.plain, async (candidate) => gist(await check(candidate)) === gist(fault));
      faults.push({ seed, fault: await check(plain), problem: entry.build(plain) });
    }
    tally[entry.family] ??= {};
    for (const row of [tally.all, tally[entry.family]]) for (const event of events) row[event] = (row[event] ?? 0) + 1;
    if (events.has("compared")) for (const field of new Set(fieldsOf(entry.build(entry.plain)))) terms[field]++;
    if (tally.all.drawn % PROBLEMS_BETWEEN_REPORTS === 0) onProgress(tally.all.drawn, faults);
  }
  return { tally, terms, faults };
}

if (import.meta.main) {
  const [count = 270_000, first = 0] = process.argv.slice(2, 4).map(Number);
  const onProgress = (drawn, faults) => console.error(`${drawn} drawn, ${faults.length} disagreements`);
  const outcome = await differential(count, first, { onProgress, family: process.argv[4] });
  console.log("Problems compared, by the terms that they state:", outcome.terms);
  report(outcome);
}
