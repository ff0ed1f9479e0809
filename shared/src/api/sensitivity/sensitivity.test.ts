import { expect, test } from "vitest";
import { breaks, casesIn, example, faultsOf, paperScenario, single } from "../../../../test/support/cases.ts";
import { paperLike } from "../../../../test/support/made-up/generate.ts";
import { sensitivity } from "../entries/index.ts";
import { scaledBy, setTo } from "./vary.ts";

test("gives the optima of the paper's Tables 3 to 5", async () => {
  const prices = (id) => paperScenario(id).ingredients.map(({ name, priceBreaks }) => ({ name, priceBreaks }));
  const { base, rows } = await sensitivity(example("paper"), {
    vary: [
      { parameter: "holdingCost", factors: [0.5, 2] },
      { parameter: "orderingCost", values: [100, 2500] },
    ],
    scenarios: ["discount-low", "discount-high"].map((name) => ({ name, ingredients: prices(name) })),
  });
  expect([base, ...rows].map(({ totalCost }) => totalCost)).toEqual(
    casesIn("paper").map((entry) => entry.expect.optimum),
  );
  expect(rows.map(({ planChanged }) => planChanged)).toEqual([true, true, false, true, true, true]);
  expect(rows[2]).toMatchObject({
    name: "orderingCost = 100",
    status: "optimal",
    costChange: -1200,
    orderCount: 3,
    lineCount: 5,
  });
});

test("discount depth is measured from the first price", () => {
  const problem = single([1], { priceBreaks: breaks([100, 8], [1, 10], [50, 9]) });
  const pricesOf = ({ ingredients }) => ingredients[0].priceBreaks.map(({ unitPrice }) => unitPrice);
  expect(pricesOf(scaledBy(problem, "discountDepth", 0.5))).toEqual([9, 10, 9.5]);
  expect(pricesOf(scaledBy(problem, "discountDepth", 6))).toEqual([0, 10, 4]);
  expect(pricesOf(setTo(problem, "discountDepth", 0.4))).toEqual([6, 10, 8]);
});

test("a row with no plan says why, and the others go on", async () => {
  const { rows } = await sensitivity(single([8], { capacity: 10, demand: [1], ratio: 1 }), {
    vary: [{ parameter: "demand", factors: [2, 1.1] }],
  });
  expect(rows).toMatchObject([{ status: "infeasible", reasons: [{ shortfall: 8 }] }, { totalCost: 9.9 }]);
});

test("a tie is not a change of plan", async () => {
  const { rows } = await sensitivity(single([5, 5]), { vary: [{ parameter: "holdingCost", values: [0] }] });
  expect(rows[0]).toMatchObject({ planChanged: false, ingredients: [{ orders: [5, 5] }] });
});

test("one work limit covers every row", async () => {
  const { rows, work } = await sensitivity(paperLike(1, [20, 4, 52]), {}, { workLimit: 0.2 });
  expect(rows.map(({ status }) => status)).toEqual(rows.map(() => "feasible"));
  expect(rows).toHaveLength(8);
  expect(work).toBeLessThanOrEqual(0.2 + 1e-12);
});

test.each([
  [{ vary: [{ parameter: "demand" }] }, "study.vary[0]"],
  [{ vary: [{ parameter: "discountDepth", values: [20] }] }, "study.vary[0].values"],
  [{ scenarios: [{ name: "x", ingredients: [{ name: "j3" }] }] }, "study.scenarios[0].ingredients[0].name"],
  [{ scenarios: [{ name: "x", orderingCost: [1, 2] }] }, "study.scenarios[0]"],
  [{ scenarios: [{ name: "x", factors: { holding: 2 } }] }, "study.scenarios[0].factors.holding"],
])("refuses %j", async (study, path) => {
  expect(await faultsOf(() => sensitivity(example("paper"), study))).toMatchObject([{ path }]);
});
