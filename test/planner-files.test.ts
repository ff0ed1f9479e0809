// Files dropped on the planner: the reader's questions, and what is replaced.
import { expect, test } from "vitest";
import { showsTotal } from "./support/browser.ts";
import { costOf, paper, plannerOn } from "./support/planner.ts";
import { SOAP } from "./support/soap.ts";

const openPlanner = await plannerOn();

test("a question is asked before anything changes, and its answer is remembered for those headers", async () => {
  const { page, press, drop, button, solved } = await openPlanner();
  await drop({ "forecast.csv": "Period,Demand\n1,5\n2,lots" });
  await page.getByText(/forecast\.csv.*row 3/).waitFor();
  expect(await button("Use these files").isDisabled()).toBe(true);
  await drop({ "forecast.csv": "Period;Demand\n1;1.200\n2;7" });
  await page
    .locator(".question")
    .getByRole("button", { name: /comma|1200|1,200/ })
    .click();
  await press("Use these files");
  await showsTotal(page, await costOf({ ...paper, demand: [1200, 7] }));
  await page.reload();
  await solved();
  await drop({ "next.csv": "Period;Demand\n1;1.300\n2;7" });
  await press("Use these files");
  await showsTotal(page, await costOf({ ...paper, demand: [1300, 7] }));
});

test("several answers all count", async () => {
  const { page, press, drop } = await openPlanner();
  await drop({
    "a.csv": "Ingredient,Holding cost,Price,Drop fee,Deposit\nOats,1,2,3,9",
    "b.csv": "Period,Demand\n1,5\n2,7",
  });
  await press('"Drop fee" is paid for each order');
  await expect.poll(() => page.locator(".question").allInnerTexts()).toEqual([expect.not.stringContaining("Drop fee")]);
  await press("Leave it out", "Use these files");
  // Goods 24, holding 6, and two orders at 3.
  await showsTotal(page, 36);
});

test("a whole set of tables replaces the example, and a price list alone replaces only prices", async () => {
  const { page, press, drop } = await openPlanner();
  await drop({ "a.csv": "Ingredient,Holding cost,Price\nOats,1,2", "b.csv": "Period,Demand\n1,5\n2,7" });
  await press("Use these files");
  await showsTotal(page, 30);
  await drop({ "a.csv": "Ingredient,Price\noats,3" });
  await press("Use these files");
  await showsTotal(page, 42);
});

test("long quantities keep to their columns, and a split total that no supplier can make up is asked about", async () => {
  const { page, press, drop, type } = await openPlanner();
  await drop(SOAP);
  await press("Use these files");
  const cells = page.getByRole("group", { name: "PackRight" }).locator("tbody").last().locator(".n");
  await cells.first().waitFor();
  for (const width of [390, 1440]) {
    await page.setViewportSize({ width, height: 900 });
    const gaps = await cells.evaluateAll((all) => {
      const texts = all.map((cell) => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return range.getBoundingClientRect();
      });
      return texts.map(({ right }, n) => (texts[n + 1]?.left ?? innerWidth) - right);
    });
    expect(Math.min(...gaps)).toBeGreaterThan(7);
  }
  await press("Plan");
  await type(0, 2, "222");
  await page.getByText("Nothing was pinned.").waitFor();
  await page.getByRole("rowheader", { name: "From Soapworks Ltd" }).waitFor();
});

test("a holding rate is taken only with its percent sign", async () => {
  const { page, press, drop } = await openPlanner();
  await drop({ "a.csv": "Item,Price\nOats,365", "b.csv": "Week starting,Demand\n2027-01-04,10\n2027-01-11,10" });
  const box = page.getByLabel(/such as 20%/);
  await box.fill("20");
  expect(await box.evaluate((input) => input.form.checkValidity())).toBe(false);
  await box.fill("20%");
  await press("Answer", "Use these files");
  // Goods 7,300, and 5 units held for each of two weeks at 1.40.
  await showsTotal(page, 7314);
});
