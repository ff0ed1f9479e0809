// Input that is small to write, and large in what it asks for.
import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../../test/support/cases.ts";
import { ratedAs } from "../../../../test/support/items.ts";
import { sized } from "../../../../test/support/made-up/extremes.ts";
import { Work } from "../../base/work.ts";
import { compile } from "../../form/compile/compile.ts";
import { highestLevels } from "../../form/form.ts";
import { ratedCost } from "../../methods/search/alone/rates.ts";
import { Workspace } from "../../methods/search/alone/steps.ts";
import { Relaxation } from "../../methods/search/bound/relaxation.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { evaluate, parseProblem, solve } from "../entries/index.ts";

const wrong = Array(200_000).fill(-1);

test.each([
  ["demand[0]", () => solve(single(wrong))],
  ["ingredients[0].capacity[0]", () => solve(single([1], { capacity: wrong }))],
  ["plan.ingredients[0]", () => evaluate(single([1]), { ingredients: wrong })],
])("a long list of wrong values is refused from %s on", async (path, action) => {
  const faults = await faultsOf(action);
  expect([faults.length, faults[0].path]).toEqual([200, path]);
});

test.each([
  ["down", () => 1e12],
  ["and back", (n) => (n < 30 ? 1e12 : 1e-12)],
  ["from nothing", (n) => (n < 30 ? 1e-12 : 1e12)],
])("recipes that multiply past counting are refused: %s", async (_, quantity) => {
  const products = seeds(60).map((n) => ({ name: `p${n}`, recipe: { [n < 59 ? `p${n + 1}` : "a"]: quantity(n) } }));
  expect(await faultsOf(() => parseProblem(single([1], {}, { products })))).toEqual([
    { path: expect.stringMatching(/^products\[\d+\].recipe$/), message: expect.stringContaining("multiply") },
  ]);
});

test("any quantity is a whole number of the smallest pack", () => {
  const plan = { ingredients: [{ name: "a", orders: [1] }] };
  expect(evaluate(single([1], { orderMultiple: 5e-324 }), plan).violations).toEqual([]);
});

test("a huge minimum order on another offer hides neither stock nor a shortage of what spoils", async () => {
  const offers = [1e12, 12].map((minQuantity) => ({ supplier: "a", priceBreaks: [{ minQuantity, unitPrice: 1 }] }));
  const problem = single([6, 6, 4], { priceBreaks: undefined, offers, shelfLife: 3 });
  expect(await solve(problem)).toMatchObject({ status: "optimal", totalCost: 16 + 10 + 4 });
  const plan = { ingredients: [{ name: "a", offers: [0, 12].map((first) => ({ orders: [first, 0, 0] })) }] };
  for (const offer of plan.ingredients[0].offers) offer.supplier = "a";
  expect(evaluate(problem, plan).violations).toMatchObject([{ period: 3, amount: 4 }]);
});

test("a quick plan over many lines stays small, and keeps the item's limits", () => {
  const [item] = compile(toTerms(sized({ offers: 12, periods: 400, size: 1e4, packs: [997, 1009] }))).form.items;
  const { quick, rates, tuning } = new Workspace(new Work(10));
  const rated = ratedAs(item, rates, highestLevels(item));
  expect(quick.search(rated, tuning.pricing.wide)).toBe(true);
  expect(ratedCost(rated, quick.plan(rated).steps)).toBeLessThan(Infinity);
  expect(quick.labels.trail.byteLength).toBeLessThan(5e6);
});

const beside = { name: "b", demand: [0, 5, 5], holdingCost: 0.005, priceBreaks: breaks([11.5, 9]) };
const dearToKeep = { name: "a", demand: [3, 0, 1.5], holdingCost: [0, 1e12, 0], backorderCost: 1.75 };

test.each([
  ["a holding cost", { ingredients: [{ ...dearToKeep, priceBreaks: breaks([1e-9, [6.75, 6.75, 5.75]]) }, beside] }],
  [
    "a receipt",
    {
      calendar: { start: "2028-02-26", period: "week" },
      products: [{ name: "basket", demand: [4, 0, 5, 1], recipe: { a: 0.5 } }],
      ingredients: [
        {
          name: "a",
          holdingCost: [0, 0, 1, 1.5],
          scheduledReceipts: [0, 1e9, 2, 1e12],
          shelfLifeDays: 11,
          offers: [{ supplier: "Mill", priceBreaks: breaks([1, 10.75]) }],
        },
      ],
    },
  ],
  ["one period's use", single([5e11, 0.5], { holdingCost: 1.5, priceBreaks: breaks([11, 0]), shelfLife: 3 })],
  [
    "a pack that is never bought",
    {
      products: [{ name: "loaf", demand: [3, 5], recipe: { flour: 0.25 } }],
      calendar: { start: "2027-01-01", period: "month" },
      holdingRate: 0.2,
      ingredients: [
        {
          name: "flour",
          initialStock: 10,
          offers: [{ supplier: "Mill", priceBreaks: breaks([1, 11.75]), orderMultiple: 1e12 }],
        },
      ],
    },
  ],
  [
    "the order that meets a minimum",
    single(
      [1, 3],
      { supplier: "Mill", priceBreaks: breaks([1, 1e-13]), shelfLife: 2 },
      { suppliers: [{ name: "Mill", minimumOrderValue: 38 }] },
    ),
  ],
])("where %s drowns the other numbers, the ingredient is named", async (_, problem) => {
  expect(await faultsOf(() => solve(problem, { workLimit: 0.02 }))).toEqual([
    { path: "ingredients[0]", message: expect.stringContaining("too far apart in size") },
  ]);
});

test("entering a very deep branch is counted as work", () => {
  const work = new Work(1);
  const relaxation = new Relaxation(compile(toTerms(parseProblem(single([1, 3])))).form, new Workspace(work));
  const workAt = (depth) => {
    const { spent } = work;
    const narrow = (before, n) => ({ block: 0, variable: 0, least: 0, most: 1e6 - n, before });
    relaxation.enter(seeds(depth).reduce(narrow, undefined));
    expect(relaxation.ranges.most(0, 0)).toBe(1e6 - depth + 1);
    return work.spent - spent;
  };
  expect(workAt(50_000)).toBeGreaterThan(9 * workAt(5000));
});
