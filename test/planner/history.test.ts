// A history stays in the plan, however it came in.
import { toFragment } from "@lotwise/shared/links";
import { forecast } from "lotwise";
import { problemToCsv } from "lotwise/tables";
import { expect, test } from "vitest";
import { showsTotal } from "../support/browser.ts";
import { costOf, plannerOn } from "../support/planner.ts";

const openPlanner = await plannerOn();
const terms = { holdingCost: 0.1, priceBreaks: [{ minQuantity: 0, unitPrice: 2 }] };
const problem = {
  calendar: { start: "2026-12-21", period: "week" },
  horizon: 3,
  orderingCost: 5,
  ingredients: [
    {
      name: "Oats",
      ...terms,
      history: [9, null, 11, 10, 12, 8],
      demand: [null, 30, null],
      initialStock: -2,
      lostSaleCost: 3,
    },
    { name: "Rye", ...terms, history: [0, 0, 0, 0, 0, 0] },
  ],
};
const [forecasted, cost] = [await forecast(problem), await costOf(problem)];

const WAYS = {
  "a JSON file": async ({ drop, press }) => {
    await drop({ "p.json": JSON.stringify(problem) });
    await press("Use these files");
  },
  tables: async ({ drop, press }) => {
    await drop({ "p.csv": problemToCsv(problem) });
    await press("Use these files");
  },
  "a share link": ({ page }) => page.evaluate((hash) => Object.assign(location, { hash }).hash, toFragment(problem)),
  "the element's problem": ({ planner }) =>
    planner.evaluate((element, given) => void Object.assign(element, { problem: given }), problem),
};

test.each(Object.keys(WAYS))("a history in %s is kept, and its forecast can be seen and overridden", async (way) => {
  const tools = await openPlanner();
  const { page, press, type, cell, solved } = tools;
  await WAYS[way](tools);
  await showsTotal(page, cost);
  await press("Data", "Demand");
  const [oats] = forecasted.ingredients;
  expect([await cell(0, 2).innerText(), await cell(0, 3).innerText()]).toEqual([`${oats.demand[0]}`, "30"]);
  await type(0, 4, "7");
  await expect
    .poll(async () => (await solved()).problem.ingredients)
    .toMatchObject([{ ...problem.ingredients[0], demand: [null, 30, 7] }, problem.ingredients[1]]);
  await page.getByRole("button", { name: "Items", exact: true }).waitFor();
});

test("every view draws a plan that has only a history to say how long it is", async () => {
  const { page, press, typeJson, cell } = await openPlanner();
  const bare = { ...problem, ingredients: problem.ingredients.map(({ demand: _, ...one }) => one) };
  await typeJson(bare);
  await showsTotal(page, await costOf(bare));
  await press("Order now", "On order", "Import", "Data", "Replay", "What if");
  await page.getByText("Holding cost +100%").first().waitFor();
  await press("Plan");
  await cell(0, 0).click();
  await page.getByRole("img", { name: /^The unit price of Oats/ }).waitFor();
  expect([await cell(1, 0).innerText(), await cell(1, 2).innerText()]).toEqual([
    "Use",
    `${forecasted.ingredients[0].demand[0]}`,
  ]);
});
