// A buyer's week in the planner, and what leaves it, as the Worker serves it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { rollForward } from "lotwise";
import { readTables } from "lotwise/tables";
import { expect, test } from "vitest";
import { showsTotal } from "../support/browser.ts";
import { dairy } from "../support/made-up/small-firms.ts";
import { paper, plannerOn } from "../support/planner.ts";
import { startService } from "../support/worker.ts";

const openPlanner = await plannerOn(startService);

const EXPORTS = Object.fromEntries(
  readdirSync("test/cases/inputs/bakery").map((name) => [
    name,
    readFileSync(`test/cases/inputs/bakery/${name}`, "utf8"),
  ]),
);
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test.each(["a mouse", "the keyboard alone"])(
  "a buyer's week with %s: files, a printed order, a pin, next week and a stock report",
  async (way) => {
    const { page, button, cell, drop, solved, download, clipboard } = await openPlanner();
    const byKeys = way !== "a mouse";
    const reach = async (target) => {
      await target.waitFor();
      await expect.poll(() => target.isEnabled()).toBe(true);
      for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
        expect(presses).toBeLessThan(80);
        await page.keyboard.press("Tab");
      }
    };
    const use = async (target) => (byKeys ? reach(target).then(() => page.keyboard.press("Space")) : target.click());
    const bringIn = async (files) => {
      if (byKeys) {
        await use(button("Import"));
        const [chooser] = await Promise.all([page.waitForEvent("filechooser"), use(page.getByLabel("Choose files"))]);
        await chooser.setFiles(Object.entries(files).map((pair) => file(...pair)));
      } else await drop(files);
      await page.getByText("What will change").waitFor();
    };

    await bringIn({ ...EXPORTS, "settings.csv": `${EXPORTS["settings.csv"].trim()}\nUncertainty,safety-stock` });
    await showsTotal(page, 117_225);
    await use(button("Use these files"));
    await showsTotal(page, 18_587.44);
    const imported = await solved();

    const [order] = imported.result.purchaseOrders;
    const [line] = order.lines;
    await use(byKeys ? page.getByRole("grid") : page.locator(".of-line .item").first());
    await page.getByText("Reaches the break at 500, for a price of 0.94.").waitFor();
    await use(button("Send orders"));
    await use(button("Print"));
    const printed = await page.frameLocator("iframe").locator("body").innerText();
    expect(printed).toMatch(
      new RegExp(
        `Purchase order.*PO-20261228-.*28 Dec 2026.*${order.supplier}.*${line.ingredient}.*${line.packs} × ${line.packSize} kg`,
        "s",
      ),
    );
    expect(printed).toContain(
      `${(order.total - order.orderingCost).toLocaleString("en", { minimumFractionDigits: 2 })} EUR`,
    );
    expect(printed).not.toContain(line.reason.text);
    if (!byKeys) {
      await button("Copy as email").click();
      await page.getByText("is copied.").waitFor();
      expect(await clipboard()).toMatch(
        new RegExp(
          `^Subject: Purchase order PO-20261228-${order.supplier.toUpperCase()}.*- ${line.ingredient}, ${line.description}`,
          "s",
        ),
      );
      expect(String((await download("Save CSV")).content)).toContain(
        `${order.supplier},2026-12-28,${line.ingredient},,${line.description},${line.packs}`,
      );
    }
    await page.keyboard.press("Escape");

    await use(button("Plan"));
    const salt = imported.problem.ingredients.findIndex(({ name }) => name === "RM-203");
    if (byKeys) {
      await reach(page.getByRole("grid"));
      for (const key of [...Array(salt).fill("ArrowDown"), ...Array(4).fill("ArrowRight")])
        await page.keyboard.press(key);
    } else await cell(salt, 4).click();
    await page.keyboard.type("300\n");
    const price = await page.getByText(/RM-203 at 300 for 11 Jan 2027 adds \d/).innerText();
    const pinned = await solved();
    expect(pinned.result.ingredients[salt].orders[2]).toBe(300);
    expect(Number(/([\d.]+) EUR/.exec(price)[1])).toBeCloseTo(pinned.result.totalCost - 18_587.44, 1);

    await use(button("Next week"));
    await use(button("Roll forward"));
    await page.getByText("The plan now starts with 4 Jan 2027").waitFor();
    const rolled = await solved();
    expect(rolled.problem).toEqual(rollForward(pinned.problem, pinned.result, 1, { addPeriods: 1 }).problem);

    await bringIn({ "stock.csv": "Item code,On hand,Unit\nRM-203,0.5,t" });
    expect(await page.locator(".differences tbody").innerText()).toMatch(
      /^RM-203, Salt\s+On hand\s+67.7 kg\s+500 kg\s*$/,
    );
    if (byKeys) await reach(page.getByLabel("They came, and are in")).then(() => page.keyboard.press("ArrowDown"));
    else await page.getByLabel("They are not in it").check();
    await use(button("Use these files"));
    await page.getByText("Imported stock.csv").waitFor();
    const counted = (await solved()).problem;
    expect(counted.ingredients[salt].initialStock).toBe(500);
    const butStock = (problem) => ({
      ...problem,
      ingredients: problem.ingredients.map((one) => ({ ...one, initialStock: undefined })),
    });
    expect(butStock(counted)).toEqual(butStock(rolled.problem));

    await page.reload();
    expect((await solved()).problem).toEqual(counted);
    await use(button("Undo"));
    expect((await solved()).problem).toEqual(rolled.problem);
    await use(button("Undo"));
    expect((await solved()).problem).toEqual(pinned.problem);
    await use(button("Plan"));
    await use(button("Release"));
    await showsTotal(page, 18_587.44);
  },
);

test("an order that is not ticked is not counted as placed", async () => {
  const { page, press, typeJson, planner } = await openPlanner();
  await typeJson(dairy);
  await showsTotal(page, 120.06);
  await press("Next week");
  expect(await page.getByRole("dialog").innerText()).toMatch(/unticked.*leave a shortage/);
  await page.getByRole("checkbox", { name: "Farm" }).uncheck();
  await press("Roll forward");
  await page.getByText("The plan now starts").waitFor();
  expect(await planner.evaluate(({ problem }) => problem.ingredients[0].scheduledReceipts)).toBeUndefined();
});

test("exports hold the plan, the curl command gets the same one, and a link opens afresh or says that it is damaged", async () => {
  const { page, download, copied, typeJson } = await openPlanner();
  expect(String((await download("Export", "CSV")).content)).toContain("3,j2,4255,8,34040");
  expect(JSON.parse((await download("Export", "Result file")).content).totalCost).toBe(117_225);
  expect(JSON.parse((await download("Export", "Problem file")).content)).toEqual(paper);
  expect((await readTables([await download("Export", "Workbook")])).problem).toMatchObject(paper);
  const answer = execFileSync("sh", { input: await copied("Developer", "Copy as curl"), stdio: "pipe" });
  expect(JSON.parse(answer).totalCost).toBe(117_225);
  await typeJson(dairy);
  await showsTotal(page, 120.06);
  const { hash } = new URL(await copied("Export", "Share link"));
  const afresh = await openPlanner(`?example=paper${hash.slice(0, -9)}`);
  await afresh.page.getByText(/damaged, cut off/).waitFor();
  await afresh.page.evaluate((whole) => location.assign(whole), hash);
  await showsTotal(afresh.page, 120.06);
});
