// The planner's grid, in Chromium.
import { expect, test } from "vitest";
import { showsTotal } from "../support/browser.ts";
import { breaks } from "../support/cases.ts";
import { costOf, plannerOn, withDemand } from "../support/planner.ts";

const openPlanner = await plannerOn();

test("typing after a second click on a cell replaces what it held", async () => {
  const { page, press, cell, solved } = await openPlanner();
  await press("Plan");
  for (const _ of [1, 2]) await cell(0, 2).click();
  await page.keyboard.type("2000\n");
  expect((await solved()).result.ingredients[0].orders[0]).toBe(2000);
});

test("the grid types, pastes, copies, fills, sorts, filters and undoes like a spreadsheet", async () => {
  const { page, press, cell, type, paste, clipboard, solved } = await openPlanner();
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  await press("Data", "Demand");
  await paste(0, 2, "10\t20\t30\t40\t50\t60\t70\r\n");
  await showsTotal(page, await costOf(withDemand(10, 20, 30, 40, 50, 60, 70)));
  await keys("Shift+ArrowRight", "Shift+ArrowRight", "Control+r", "Shift+ArrowRight", "Control+c");
  expect(await clipboard()).toBe("10\t10\t10\t40");
  await keys("Control+z", "Control+z");
  await paste(0, 2, "1.125\t950");
  await press("1125");
  await showsTotal(page, await costOf(withDemand(1125, 950)));

  await press("Ingredients");
  await paste(2, 0, "Salt\tFine\tkg\t0,5");
  await press("Show the cell");
  await page.locator('[role=grid][aria-label="Prices"]:focus').waitFor();
  await paste(2, 0, "Salt\t\t\t\t1\t$2.50\t300\t$2.25");
  const added = {
    name: "Salt",
    description: "Fine",
    unit: "kg",
    holdingCost: 0.5,
    priceBreaks: breaks([1, 2.5], [300, 2.25]),
  };
  expect((await solved()).problem.ingredients[2]).toEqual(added);

  await page.getByRole("columnheader", { name: /^Price money/ }).click();
  expect(await page.getByRole("rowheader").allInnerTexts()).toEqual(["Salt Fine", "j2", "j1", " Add a row…"]);
  await page.getByLabel("Filter the rows").fill("j1");
  await cell(0, 5).click();
  await press("Vary by period");
  await page.locator('[role=grid][aria-label="By period"]:focus').waitFor();
  await keys("ArrowRight", "F2", "Backspace", "6", "Enter");
  expect((await solved()).problem.ingredients[0].priceBreaks[0].unitPrice).toEqual([15, 16, 15, 15, 15, 15]);

  await press("Demand");
  await paste(0, 2, "Period\tDemand\n1\t5\n2\t7");
  await page.getByText("Updates the demand").waitFor();
  await press("Data", "Ingredients");
  await type(0, 3, "1.200");
  await showsTotal(page, undefined);
  await page.reload();
  await press("Show the cell");
  await page.locator("#cell-help", { hasText: "Write 1.2 or 1200." }).waitFor();
  expect(await page.locator(".active[aria-invalid]").innerText()).toBe("1.200");
});

test("far from the first cell, the headers stay in view and each cell stands under its own", async () => {
  const { page, press, planner, cell } = await openPlanner();
  const demand = Array.from({ length: 60 }, (_, period) => 1000 + period);
  const ingredients = Array.from({ length: 80 }, (_, n) => ({
    name: `item ${n}`,
    demand,
    holdingCost: 1,
    priceBreaks: breaks([1, 2]),
  }));
  await planner.evaluate((element, problem) => void Object.assign(element, { problem }), {
    ingredients,
    options: { workLimit: 0.01 },
  });
  await press("Data", "Demand");
  await cell(0, 2).click();
  const grid = page.getByRole("grid");
  await grid.evaluate((box) => box.scrollTo(box.scrollWidth, box.scrollHeight));
  expect(await cell(79, 61).innerText()).toBe("1,059");
  const heads = page.getByRole("columnheader");
  const [box, name, head, last] = await Promise.all(
    [grid, cell(79, 0), heads.last(), cell(79, 61)].map((one) => one.boundingBox()),
  );
  expect([name.x, name.y, head.x, head.y]).toEqual([box.x, last.y, last.x, box.y]);
  expect(last.x + last.width).toBeCloseTo(box.x + (await grid.evaluate(({ clientWidth }) => clientWidth)), 0);
  expect(await page.getByRole("gridcell").count()).toBeLessThan(800);
});

test("money has its currency's decimals, and a currency that is none is only a fault", async () => {
  const { page, press, type, cell } = await openPlanner();
  await press("Data", "Settings");
  for (const [currency, orderingCost] of [
    ["EUR", "500.00"],
    ["euros", "500"],
  ]) {
    await type(6, 1, currency);
    await expect.poll(() => cell(7, 1).innerText()).toBe(orderingCost);
  }
  await page.locator("#cell-6-1[aria-invalid]").waitFor();
});

test("a first vehicle and the sizes that fill it can be entered", async () => {
  const { page, press, typeJson, solved } = await openPlanner();
  const priceBreaks = [{ minQuantity: 1, unitPrice: 1 }];
  const ingredients = [{ name: "Oats", supplier: "Mill", demand: [30], holdingCost: 0, priceBreaks }];
  await typeJson({ suppliers: [{ name: "Mill" }], ingredients });
  await showsTotal(page, 30);
  const addColumn = async (table, kind) => {
    await press("Data", table);
    await page.getByText("New column").click();
    await page.getByLabel("Kind").selectOption({ label: kind });
    await page.getByLabel("Called").fill("kg");
    await press("Add column");
    await expect.poll(() => page.getByRole("grid").evaluate((grid) => grid.matches(":focus"))).toBe(true);
  };
  await addColumn("Items", "Size in a measure");
  await page.keyboard.type("2\n");
  await addColumn("Suppliers", "What a vehicle holds");
  for (const text of ["25", "7", "Pallet"]) {
    await page.keyboard.type(`${text}\n`);
    for (const key of ["ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
  }
  await showsTotal(page, 51);
  expect((await solved()).result.purchaseOrders[0].vehicles).toEqual([{ name: "Pallet", count: 3 }]);
});
