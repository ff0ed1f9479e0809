// What `auto` hands to GLPK, and the models of problems with several suppliers.
import { expect, test } from "vitest";
import { casesIn, faultsOf, seeds } from "../../../../test/support/cases.ts";
import { paperLike } from "../../../../test/support/made-up/generate.ts";
import { buyerTerms, sourcingLike } from "../../../../test/support/made-up/generate-buyers.ts";
import { sameAsHighs, solveWithHighs } from "../../../../test/support/references/highs.ts";
import { provedCost, sameCost } from "../../../../test/support/references/rules.ts";
import { finish, Work } from "../../base/work.ts";
import { compile } from "../../form/compile/compile.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { criticalQuantities, exportModel, solve } from "../entries/index.ts";
import { run } from "./run.ts";
import { solvers } from "./solve.ts";
import { start } from "./start.ts";

const stubborn = casesIn("stock-terms").find(({ id }) => id.endsWith("513031")).problem;

test("GLPK finishes from no more than a first plan, or proves that there is none", async () => {
  const finisher = await solvers.finisher();
  let settled = 0;
  for (const seed of seeds(80)) {
    const problem = buyerTerms(seed);
    const work = new Work(1);
    const { incumbent, failing } = start(compile(toTerms(problem)), 0, work);
    if (failing.length > 0) continue;
    finish(finisher(incumbent, work));
    const optimum = provedCost(problem, await solve(problem, { method: "search" }));
    expect(incumbent.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum * (1 + 1e-9));
    if (sameCost(incumbent.cost, optimum) && incumbent.bound >= optimum * (1 - 1e-9)) settled++;
  }
  expect(settled).toBeGreaterThan(62);
});

test("auto asks for GLPK only for a small linked problem that the search has not proved", async () => {
  const asks = async (problem, options) => {
    let asked = false;
    const finisher = () => {
      asked = true;
      return solvers.finisher();
    };
    await run({ ...solvers, finisher }, problem, options);
    return asked;
  };
  expect(await asks(stubborn, { workLimit: 0.2 })).toBe(true);
  expect(await asks(stubborn, { workLimit: 0.2, method: "search" })).toBe(false);
  expect(await asks(casesIn("bakery")[0].problem)).toBe(false);
  expect(await asks(paperLike(1, [20, 4, 52]), { workLimit: 0.2 })).toBe(false);
  expect(await asks(sourcingLike(1, [20, 4, 26], "limited"), { workLimit: 0.2 })).toBe(false);
});

test("if GLPK cannot be loaded, the search's answer stands, with a warning", async () => {
  const broken = { ...solvers, finisher: () => Promise.reject(new Error("No such file.")) };
  const { warnings, ...answer } = await run(broken, stubborn, { workLimit: 0.2 });
  expect(await solve(stubborn, { workLimit: 0.2, method: "search" })).toMatchObject(answer);
  expect(warnings.at(-1)).toEqual({ code: "solver", path: "", message: expect.stringContaining("No such file.") });
});

test("HiGHS solves the exported models of a buyer's problems to the same cost", async () => {
  for (const seed of seeds(20)) {
    const problem = buyerTerms(seed);
    const { totalCost } = await solve(problem);
    for (const method of totalCost === undefined ? [] : ["coq", "baseline"]) {
      const cost = await solveWithHighs(exportModel(problem, { method }), 20, { presolve: false });
      expect(sameAsHighs(cost, totalCost), `${seed} ${method}: ${cost}, ${totalCost}`).toBe(true);
    }
  }
});

test("coq says when its network is too large", async () => {
  const { status, reasons } = await solve(sourcingLike(1, [10, 3, 12], "limited"), { method: "coq", workLimit: 0.5 });
  expect({ status, ...reasons[0] }).toMatchObject({
    status: "feasible",
    rule: "memory",
    message: expect.stringContaining("unlike packs"),
  });
});

test("critical quantities are for one supplier", async () => {
  const [{ message }] = await faultsOf(() => criticalQuantities(casesIn("bakery")[0].problem));
  expect(message).toContain("export the `coq` model");
});
