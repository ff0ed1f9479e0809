// node test/evidence/buyers.ts offers|orders|all [COUNT FIRST_SEED METHOD...]: a buyer's terms against the references.
import { solve } from "@lotwise/shared";
import { rescaled } from "../support/made-up/generate.ts";
import { ALL_TERMS, buyerTerms } from "../support/made-up/generate-buyers.ts";
import { seeded } from "../support/random.ts";
import { bruteForce } from "../support/references/brute-force.ts";
import { sameAsHighs } from "../support/references/highs.ts";
import { sameCost } from "../support/references/rules.ts";
import { anyUnits, byHighs, claimOf, gist, report, shrunk } from "./comparing.ts";

const SHAPES = [
  {},
  {},
  {},
  { ingredients: 2, suppliers: 2, periods: 6, size: 4 },
  { ingredients: 4, suppliers: 2, periods: 3, size: 10 },
  { ingredients: 3, suppliers: 8, periods: 1, size: 12 },
];
const WIDER = { ingredients: 4, suppliers: 3, periods: 7, size: 20 };

/** What each kind of run draws on. Terms on orders force whole units, so `all` often goes without them. */
const KINDS = {
  offers: () => ["offers"],
  orders: (random) => (random.chance(0.9) ? ["offers", "orders"] : ["orders"]),
  all: (random) =>
    random.chance(0.5) ? ALL_TERMS : ALL_TERMS.filter((term) => term === "stock" || random.chance(0.5)),
};

/** The references see `plain`, in small numbers, and the solver sees it in other `units`. */
function caseFor(kind, seed) {
  const random = seeded(~seed);
  const isWider = kind === "offers" && seed % 25 === 1;
  const plain = buyerTerms(seed, { ...(isWider ? WIDER : random.pick(SHAPES)), terms: KINDS[kind](random) });
  const units = random.chance(0.4) ? anyUnits(random) : { quantity: 1, money: 1 };
  return { plain, units, reference: kind === "offers" && !isWider ? "brute force" : "HiGHS" };
}

/** What is wrong with the answers, if anything. */
async function disagreement({ units, reference }, plain, { methods, solver }, note = () => {}) {
  const problem = rescaled(plain, units);
  const claims = [];
  for (const method of methods) {
    try {
      const result = await solver(problem, { method });
      const { least, most } = claimOf(problem, result);
      claims.push({ method, status: result.status, least: least / units.money, most: most / units.money });
    } catch (error) {
      return `${method}: ${error.name}: ${error.message}`;
    }
  }
  const known = Math.min(...claims.map(({ most }) => most));
  const optimum = reference === "HiGHS" ? ((await byHighs(plain, known, note)) ?? known) : bruteForce(plain);
  const same = reference === "HiGHS" ? sameAsHighs : sameCost;
  if (optimum === Infinity) note("infeasible");
  for (const { method, status, least, most } of claims) {
    if (status === "feasible" || status === "unsolved")
      note(`${method} ${status}${status === "feasible" && same(most, optimum) ? ", at the optimum" : ""}`);
    if ((least > optimum && !same(least, optimum)) || (most < optimum && !same(most, optimum)))
      return `${method}: ${status}, from ${least * units.money} to ${most * units.money}; ${reference} ${optimum * units.money}`;
  }
}

/** `doubts` lists the seeds on which HiGHS could not settle the optimum. */
export async function buyers(kind, count, first = 0, { methods = ["search", "auto"], solver = solve } = {}) {
  if (!Object.hasOwn(KINDS, kind)) throw new Error(`The kinds are ${Object.keys(KINDS).join(", ")}.`);
  const tally = { "brute force": 0, HiGHS: 0, rescaled: 0, infeasible: 0 };
  const [faults, doubts] = [[], []];
  for (let seed = first; seed < first + count && faults.length < 10; seed++) {
    const entry = caseFor(kind, seed);
    const check = (plain, note) => disagreement(entry, plain, { methods, solver }, note);
    const note = (event) => {
      tally[event] = (tally[event] ?? 0) + 1;
      if (/overruled|no answer/.test(event)) doubts.push(seed);
    };
    note(entry.reference);
    if (entry.units.quantity !== 1 || entry.units.money !== 1) note("rescaled");
    const fault = await check(entry.plain, note);
    if (!fault) continue;
    const plain = await shrunk(entry.plain, async (candidate) => gist(await check(candidate)) === gist(fault));
    faults.push({ seed, fault: await check(plain), problem: rescaled(plain, entry.units) });
  }
  return { tally, faults, doubts };
}

if (import.meta.main) {
  const [kind, count = 5000, first = 0, ...methods] = process.argv.slice(2);
  const outcome = await buyers(kind, Number(count), Number(first), methods.length > 0 ? { methods } : {});
  if (outcome.doubts.length > 0) console.log("Not settled by HiGHS:", outcome.doubts.join(" "));
  report(outcome);
}
