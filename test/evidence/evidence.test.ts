// The short forms of `npm run differential`, `buyers`, `fuzz` and `soak`.
import { solve } from "lotwise";
import { expect, test } from "vitest";
import { PATHS } from "../support/paths.ts";
import { total } from "../support/references/terms.ts";
import { buyers } from "./buyers.ts";
import { differential } from "./differential.ts";
import { fuzz } from "./fuzz.ts";
import { overlappingJobs } from "./jobs.ts";
import { soak } from "./soak.ts";

test("the search agrees with brute force and HiGHS, on problems that state every term", async () => {
  const { faults, terms, tally } = await differential(500);
  expect(faults).toEqual([]);
  expect(Object.keys(terms).filter((term) => terms[term] === 0)).toEqual([]);
  expect(tally.all.compared).toBeGreaterThan(450);
  for (const path of Object.keys(PATHS).slice(1)) expect(tally.all[path], path).toBeGreaterThan(380);
  const blends = Object.keys(tally).filter((family) => family.includes("blends"));
  const withPlan = blends.map((family) => tally[family].compared - (tally[family]["no plan"] ?? 0));
  expect(total(withPlan)).toBeGreaterThan(60);
}, 300_000);

test.each(["lineCost", "closed", "freight", "holdingRate"])(
  "the differential run catches a solver that misreads %s, and shrinks the problem",
  async (term) => {
    // Every method has the fault, so they still agree with each other.
    const misread = (key, value) => (key !== term ? value : term === "holdingRate" ? 0 : undefined);
    const solver = (problem, options) => solve(JSON.parse(JSON.stringify(problem, misread)), options);
    const [{ problem }] = (await differential(200, 0, { solver, mostFaults: 1 })).faults;
    expect(JSON.stringify(problem)).toContain(term);
    expect(problem.ingredients).toHaveLength(1);
  },
);

test("it catches a valid plan that is called optimal, and is not", async () => {
  const solver = async (problem, options) => {
    const result = await solve(problem, { ...options, gap: 0.05 });
    return result.status === "feasible" ? { ...result, status: "optimal" } : result;
  };
  const [{ fault }] = (await differential(200, 0, { solver, mostFaults: 1 })).faults;
  expect(fault).toMatch(/^search [\d.e-]+, (brute force|HiGHS|coq|baseline) /);
});

test("damaged input gives a result or our own error", async () => {
  const { tally, faults } = await fuzz(700);
  expect(faults).toEqual([]);
  // Damage seldom leaves these readable, so a short run may read none.
  const unread = Object.keys(tally).filter((name) => tally[name].read === 0);
  expect(["share links", "text bytes", "JSON text"]).toEqual(expect.arrayContaining(unread));
});

test("mixed, overlapping requests get no 5xx, and true plans", async () => {
  const { faults, logged } = await soak(100, { isShort: true });
  expect(faults).toEqual([]);
  expect(Object.keys(logged)).toEqual(["200", "202", "400", "413", "422"]);
});

test("50 overlapping jobs, with cancellations and a restart among them, each end with a checked plan or a clear status", async () => {
  const { faults, tally, openAtRestart } = await overlappingJobs(50, 0.3);
  expect(faults).toEqual([]);
  expect(openAtRestart).toBeGreaterThan(5);
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining(["solve done", "solve cancelled", "batch done", "replay done"]),
  );
});

test.each([
  ["offers", 200],
  ["orders", 80],
  ["all", 120],
])("a buyer's problems with %s agree with the references", async (kind, count) => {
  expect((await buyers(kind, count, 0, { methods: ["auto"] })).faults).toEqual([]);
});

test("coq and baseline agree with them too", async () => {
  expect((await buyers("all", 80, 500, { methods: ["coq", "baseline"] })).faults).toEqual([]);
});
