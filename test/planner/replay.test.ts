// The view Replay shows the library's replay, whoever wins.
import { formatMoney, formatTotal } from "@lotwise/shared/words";
import { replay } from "lotwise";
import { expect, test } from "vitest";
import { toDraft } from "../../site/src/planner/document/draft.ts";
import { stretchesOf } from "../../site/src/planner/replay/stretches.ts";
import { axeFindings } from "../support/browser.ts";
import { plannerOn } from "../support/planner.ts";

const openPlanner = await plannerOn();

const shop = (history) => ({
  calendar: { start: "2027-01-04", period: "week" },
  currency: "EUR",
  horizon: 4,
  orderingCost: 5,
  ingredients: [
    { name: "Tea", holdingCost: 0.1, leadTime: 1, priceBreaks: [{ minQuantity: 0, unitPrice: 2 }], history },
  ],
});
const sales = (weeks, seed) => Array.from({ length: weeks }, (_, week) => 10 + ((week * week * seed) % 17));

async function openReplay(problem, options) {
  const tools = await openPlanner("?example=paper", options);
  await tools.press("Replay");
  await tools.page.getByText("It needs your past sales").waitFor();
  await tools.planner.evaluate((element, given) => void Object.assign(element, { problem: given }), problem);
  await tools.button("Start the replay").waitFor();
  return tools;
}

test("the stretches on offer leave half of the history to learn from", () => {
  const offered = (history) => stretchesOf(toDraft(shop(history)), "week");
  expect([4, 5, 30, 200].map((weeks) => offered(sales(weeks, 1)))).toEqual([[], [1], [4, 13, 15], [4, 13, 26, 52]]);
  expect(offered([...Array(100).fill(null), ...sales(8, 1)])).toEqual([4]);
});

test("the verdict, the charts and the tables are the library's, also when the rule wins", async () => {
  const problems = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => shop(sales(26, seed)));
  const replays = await Promise.all(problems.map((problem) => replay(problem, { periods: 4 })));
  const [won, lost] = [1, -1].map((sign) => replays.findIndex(({ saving }) => Math.sign(saving) === sign));
  const { page, press, planner } = await openReplay(problems[won], { viewport: { width: 390, height: 844 } });
  const money = (value) => formatMoney(value, "EUR");
  for (const [index, heading] of [
    [won, "Lotwise would have saved"],
    [lost, "The rule won by"],
  ]) {
    const { saving, lotwise, rule } = replays[index];
    await planner.evaluate((element, problem) => void Object.assign(element, { problem }), problems[index]);
    await page.getByLabel("The last").selectOption("4 weeks");
    await press("Start the replay");
    await page.getByRole("heading", { name: `${heading} ${formatTotal(Math.abs(saving), "EUR")}` }).waitFor();
    const cells = (name) => page.getByRole("row", { name }).getByRole("cell").allInnerTexts();
    expect(await cells("What a buyer can influence")).toEqual([lotwise.cost, rule.cost].map(money));
    const lines = await page
      .locator(".replay lotwise-chart")
      .evaluateAll((charts) => charts.map(({ spec }) => spec.config.data.datasets.map(({ data }) => data.at(-1))));
    const ends = [lotwise.cost, rule.cost, lotwise.periods[3].stock, rule.periods[3].stock];
    expect(lines.flat()).toEqual(ends.map((value) => expect.closeTo(value, 1)));
    await page.getByText("The figures, week by week").click();
    expect(await cells("28 Dec 2026")).toEqual(ends.map(money));
  }
  expect(await page.locator(".replay").innerText()).toMatch(/The reorder rule won.*Items were.*chance can decide/s);
  expect(await page.locator(".replay").evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
  expect(await axeFindings(page)).toEqual([]);
});

test("a replay is drawn as it goes, lets a download through, and when stopped judges the days so far", async () => {
  const { ingredients, ...rest } = shop(sales(730, 3));
  const { page, press, download, solved } = await openReplay({
    ...rest,
    calendar: { start: "2027-01-04", period: "day" },
    ingredients: Array.from({ length: 12 }, (_, n) => ({ ...ingredients[0], name: `Tea ${n}` })),
  });
  await solved();
  await page.getByLabel("The last").selectOption("365 days");
  await press("Start the replay");
  await page.getByRole("img", { name: /^The cost so far/ }).waitFor();
  expect(String((await download("Export", "CSV")).content)).toContain("Tea 11");
  await press("Stop the replay");
  await page.getByText(/^Stopped after \d+ of 365 days\. .*in stock/).waitFor();
});
