// The planner has no table for a history, so it forecasts on opening, and says so.
import { toFragment } from "@lotwise/shared/links";
import { forecast } from "lotwise";
import { problemToCsv } from "lotwise/tables";
import { expect, test } from "vitest";
import { showsTotal } from "./support/browser.ts";
import { costOf, plannerOn } from "./support/planner.ts";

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

test.each(Object.keys(WAYS))(
  "a history in %s is forecast, with a notice of that and of what is doubtful",
  async (way) => {
    const tools = await openPlanner();
    const { page, press, type, solved } = tools;
    await WAYS[way](tools);
    await showsTotal(page, cost);
    const notice = page.locator(".notices .notice").first();
    expect(await notice.innerText()).toMatch(/does not keep the history.*"Rye": its history is all zeros/s);
    await press("Data", "Ingredients");
    const heads = await page.getByRole("columnheader").allInnerTexts();
    expect([/history/i.test(heads.join()), /Forecast basis/.test(heads.join())]).toEqual([false, true]);
    await type(0, 1, "Rolled");
    const [oats, rye] = forecasted.ingredients;
    await expect
      .poll(async () => (await solved()).problem)
      .toEqual({ ...forecasted, ingredients: [{ ...oats, description: "Rolled" }, rye] });
  },
);

test("a history alone is refused, and the plan stays", async () => {
  const { page, drop, button } = await openPlanner();
  await drop({ "a.csv": "Item history,2020-11-30,2020-12-07,2020-12-14\nOats,5,6,7" });
  await page.getByText("Give it together with the prices").waitFor();
  expect(await button("Use these files").isDisabled()).toBe(true);
});
