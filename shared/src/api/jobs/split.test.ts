import { expect, test } from "vitest";
import { breaks, seeds } from "../../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms, IMPORT_TERMS } from "../../../../test/support/made-up/generate-buyers.ts";
import { anyHistories } from "../../../../test/support/made-up/histories.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { parseProblem } from "../../problem/parse.ts";
import { forecast } from "../forecast/forecast.ts";
import { solve } from "../solve/solve.ts";
import { solveResumably } from "./checkpoint.ts";
import { joined, split } from "./split.ts";

const resumable = { longestStretch: 60, onPause: async () => {} };

/** With one offer for each ingredient and no budget, most problems fall apart. */
function loose(seed, ...more) {
  const terms = [...ALL_TERMS, ...more];
  const { budget: _, ...problem } = buyerTerms(seed, { ingredients: 5, suppliers: 6, periods: 3, terms });
  for (const { offers } of problem.ingredients) offers?.splice(1);
  return problem;
}

test.each([
  ["a buyer's terms", loose],
  ["imports at expected cost", (seed) => loose(seed, ...IMPORT_TERMS, "expected", "overflow")],
  ["histories", anyHistories],
])("%s: the parts' cheapest plans add up to the whole's, with no more work", async (_, make) => {
  let compared = 0;
  for (const seed of seeds(Number(process.env.SEEDS ?? 200))) {
    const problem = await forecast(make(seed));
    const parts = split(problem, 2 + (seed % 2));
    const whole = parts.length > 0 && (await solve(problem, { workLimit: 0.2 }));
    if (whole?.status !== "optimal") continue;
    const ends = await Promise.all(parts.map((part) => solveResumably(part.problem, { workLimit: 0.2 }, resumable)));
    const from = joined(ends.map(({ checkpoint }) => checkpoint));
    expect(
      ends.filter(({ result }) => result.status === "infeasible"),
      `seed ${seed}`,
    ).toEqual([]);
    if (!from.proof || ends.some(({ result }) => result.status !== "optimal")) continue;
    const { result } = await solveResumably(problem, { workLimit: 1e-12 }, { ...resumable, from });
    const costs = [result.totalCost, from.proof.totalCost].map((cost) => sameCost(cost, whole.totalCost));
    expect([result.status, ...costs], `seed ${seed}`).toEqual(["optimal", true, true]);
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
});

const bought = (name, supplier) => ({ name, supplier, demand: [5], holdingCost: 1, priceBreaks: breaks([1, 2]) });
const firm = { orderingCost: 9, ingredients: ["a", "a", "a", "b", "c"].map((supplier, n) => bought(`${n}`, supplier)) };
const namesIn = (problem, most) =>
  split(parseProblem(problem), most).map((part) => part.problem.ingredients.map(({ name }) => name).join(""));

test.each([
  ["by supplier", firm, 8, ["012", "3", "4"]],
  ["into no more than it may, evenly", firm, 2, ["012", "34"]],
  ["freely where orders cost nothing", { ...firm, orderingCost: [0] }, 8, ["0", "1", "2", "3", "4"]],
  [
    "with a store's kept together",
    { ...firm, stores: [{ name: "s", capacity: 9, space: { 0: 1, 4: 1 } }] },
    8,
    ["0124", "3"],
  ],
  ["not at all under a budget", { ...firm, budget: 99 }, 8, []],
])("a problem is split %s", (_, problem, most, names) => {
  expect(namesIn(problem, most)).toEqual(names);
});
