// Open orders in the planner: sent, received, delayed and cancelled.
import { expect, test } from "vitest";
import { axeFindings } from "../support/browser.ts";
import { plannerOn } from "../support/planner.ts";

const openPlanner = await plannerOn();
const bought = (name) => ({
  ...{ name, supplier: "Mill", demand: [0, 0, 10, 0], holdingCost: 1 },
  ...{ leadTime: 2, priceBreaks: [{ minQuantity: 1, unitPrice: 2 }] },
});
const problem = {
  calendar: { start: "2027-01-04", period: "week" },
  uncertainty: "expected-cost",
  ingredients: ["Oats", "Rye", "Spelt"].map(bought),
};

test("the lines of an order are received, delayed and cancelled, and one that did not come stays open", async () => {
  const { page, press, typeJson, planner, solved } = await openPlanner();
  const facts = () =>
    planner.evaluate((element) =>
      element.problem.ingredients.map((one) => [one.initialStock ?? 0, ...(one.scheduledReceipts ?? [])].join(" ")),
    );
  const nextWeek = async (untick) => {
    await solved();
    await press("Next week");
    if (untick) await page.getByRole("checkbox", { name: untick }).uncheck();
    await press("Roll forward");
    await page.getByText("The plan now starts").waitFor();
    await press("Dismiss", "On order");
  };
  const only = async (name) => {
    await press("Change PO-20270104-MILL");
    for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
    await page.getByRole("checkbox", { name }).check();
  };
  await typeJson(problem);
  await expect.poll(async () => (await solved()).result.purchases.length).toBe(3);
  await nextWeek();
  expect(await facts()).toEqual(["0 0 10 0 0", "0 0 10 0 0", "0 0 10 0 0"]);
  expect(await page.getByRole("listitem").first().innerText()).toMatch(
    /PO-20270104-MILL\s+Mill · 3 lines\s+18 Jan 2027/,
  );

  await only("Oats");
  expect(await axeFindings(page)).toEqual([]);
  await page.getByLabel("Came of Oats").fill("6");
  await press("Receive ticked lines");
  await only("Rye");
  await page.getByLabel("New day").fill("2027-01-27");
  await press("Delay");
  await only("Spelt");
  await press("Cancel ticked lines");
  expect(await facts()).toEqual(["6 0 4 0 0", "0 0 0 10 0", "0"]);

  await press("Dismiss");
  await nextWeek();
  await nextWeek("PO-20270104-MILL");
  expect((await facts()).slice(0, 2)).toEqual([expect.stringMatching(/^-4 4 /), expect.stringMatching(/^-10 10 /)]);
  await press("Receive all of PO-20270104-MILL");
  expect((await facts()).slice(0, 2)).toEqual([expect.stringMatching(/^0 0 /), expect.stringMatching(/^0 0 /)]);
});

test("a count waits to be told whether it has an overdue order, and a week that is over is marked", async () => {
  const { page, press, button, typeJson, planner, solved, drop } = await openPlanner();
  await page.clock.setFixedTime("2027-01-04T12:00:00");
  const oats = { ...bought("Oats"), demand: [10, 0, 0, 0], leadTime: 0 };
  await typeJson({ ...problem, ingredients: [oats] });
  await expect.poll(async () => (await solved()).result.purchases.length).toBe(1);
  await press("Order now", "Send orders", "Mark as sent");
  await page.clock.setFixedTime("2027-01-06T12:00:00");
  await drop({ "stock.csv": "Item,On hand\nOats,10" });
  await page.getByText("First settle 1 question.").waitFor();
  expect(await button("Use these files").isDisabled()).toBe(true);
  await page.getByLabel("They came, and are in the count").check();
  await press("Use these files");
  expect(await planner.evaluate((element) => element.problem.ingredients[0])).toMatchObject({
    initialStock: 10,
    scheduledReceipts: [0, 0, 0, 0],
  });
  expect(await page.getByText("This week is over").count()).toBe(0);
  await page.clock.setFixedTime("2027-01-11T12:00:00");
  await press("On order");
  await page.getByText("This week is over").waitFor();
});
