// The planner as a page: what it has stored, users' text, its layout and axe.
import { readFileSync } from "node:fs";
import { fromFragment } from "@lotwise/shared/links";
import { solve } from "lotwise";
import { orderDocuments, ordersToCsv } from "lotwise/tables";
import { expect, test } from "vitest";
import { axeFindings, showsTotal } from "../support/browser.ts";
import { example } from "../support/cases.ts";
import { ODD_TEXTS } from "../support/made-up/generate.ts";
import { dairy, roaster } from "../support/made-up/small-firms.ts";
import { costOf, paper, plannerOn } from "../support/planner.ts";

const openPlanner = await plannerOn();

const stored = (name) => readFileSync(`test/promises/${name}`, "utf8").trim();

test("what earlier releases stored opens beside a link and a copy, and what cannot is offered as a download", async () => {
  const storage = {
    lotwise: stored("format-1.draft.txt"),
    "lotwise/plan/later": '{"format":99}',
    "lotwise/plan/second": stored("format-2.draft.txt"),
  };
  const { page, press, download, typeJson } = await openPlanner(new URL(stored("format-1.link.txt")).hash, { storage });
  const choose = async (name) => {
    await page.getByTitle("Plans and examples").click();
    await press(name);
  };
  await showsTotal(page, 1042.715625);
  await choose("Open Dairy");
  await showsTotal(page, 120.06);
  await choose("Open My plan");
  const mill = example("feed-mill");
  const total = await costOf({ ...mill, demand: mill.demand.with(0, 400), orderingCost: 450 });
  await showsTotal(page, total);
  await press("Import");
  expect(await page.locator("textarea").inputValue()).toContain("Jan\t10");
  await choose("Make a copy");
  await press("Close");
  await typeJson(paper);
  await showsTotal(page, 117_225);
  await page.reload();
  await showsTotal(page, 117_225);
  await choose("Open My plan");
  await showsTotal(page, total);
  expect(String((await download("Download it")).content)).toBe('{"format":99}');
});

test("a plan from afar is sent as the library writes it, and outlasts a reload, a link and an export", async () => {
  const { page, press, typeJson, copied, clipboard, download } = await openPlanner();
  const result = await solve(roaster);
  await typeJson(roaster);
  await showsTotal(page, result.totalCost);
  await page.reload();
  await showsTotal(page, result.totalCost);
  await press("Order now");
  expect(await page.getByRole("grid").innerText()).toMatch(
    /Atlas Green.*Freight 95.00 \(1 × Pallet\).*5,114.93 USD.*660\s+11 × 60 kg\s+3.45\s+per lb\s+5,019.93 USD/s,
  );
  await press("Send orders", "Copy as email");
  await page.getByText("is copied.").waitFor();
  expect(await clipboard()).toMatch(/Kiln Lane Roasters.*Discount: -18.20\nTotal: 891.55 EUR/s);
  expect(String((await download("Save CSV")).content)).toBe(`\uFEFF${ordersToCsv(orderDocuments(roaster, result))}`);
  await press("Close");
  expect(fromFragment(new URL(await copied("Export", "Share link")).hash)).toMatchObject(roaster);
  expect(JSON.parse((await download("Export", "Problem file")).content)).toMatchObject(roaster);
});

test("a plan with blends shows its recipes, and outlasts a reload, a link and an export", async () => {
  const { page, press, typeJson, copied, download } = await openPlanner();
  const mash = JSON.parse(stored("tables-5.json"));
  const { totalCost } = await solve(mash);
  await typeJson(mash);
  await showsTotal(page, totalCost);
  await page.reload();
  await showsTotal(page, totalCost);
  await press("Order now");
  const recipes = page.getByRole("group", { name: "Recipes" });
  expect(await recipes.innerText()).toMatch(
    /Layer mash, 816 kg.*Limestone\s+65.28 kg\s+8%\s+fixed.*Mean Protein %\s+17\s+17 to 21/s,
  );
  await page.getByLabel("Recipes for").selectOption({ index: 1 });
  expect(await recipes.innerText()).toContain("Layer mash, 918 kg");
  expect(await axeFindings(page)).toEqual([]);
  expect(fromFragment(new URL(await copied("Export", "Share link")).hash)).toMatchObject(mash);
  expect(JSON.parse((await download("Export", "Problem file")).content)).toMatchObject(mash);
});

test("markup in names and labels stays text", async () => {
  const { page, typeJson, press, cell } = await openPlanner();
  const names = ['<img src="x" onerror="window.ran=1">', ...ODD_TEXTS.filter((text) => text !== "")];
  const problem = {
    demand: [5],
    periods: ["<i>May</i>"],
    ingredients: names.map((name) => ({ ...paper.ingredients[0], name })),
  };
  await typeJson(problem);
  await showsTotal(page, await costOf(problem));
  await press("Order now", "Send orders", "Print");
  const listed = await page.locator(".of-line .item b").allTextContents();
  expect(listed).toEqual(names.slice(0, Math.max(10, listed.length)));
  expect(await page.frameLocator("iframe").locator("td b").allTextContents()).toEqual(names);
  await press("Close");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await page.locator(".on-paper td b").allTextContents()).toEqual(names);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await press("Plan");
  expect(await cell(0, 0).textContent()).toBe(names[0]);
  expect(await page.locator(".planner").locator("img:not([alt]), script, i").count()).toBe(0);
});

test.each([
  ["light and wide", { colorScheme: "light" }],
  ["dark on a phone", { colorScheme: "dark", viewport: { width: 390, height: 700 } }],
])("%s, it opens on orders in the first screen, no view overflows, and axe finds nothing", async (_, options) => {
  const { page, press, type, drop, typeJson } = await openPlanner("", options);
  const { width, height } = page.viewportSize();
  const firstLine = await page.locator(".of-line").first().boundingBox();
  expect(firstLine.y + firstLine.height).toBeLessThan(height);
  const steps = {
    whole: async () => width < 1100 && press("Whole plan"),
    orders: () => page.locator(".later").first().click(),
    plan: () => press("Plan").then(() => page.getByRole("rowheader").first().click()),
    pin: () => type(0, 3, "1000"),
    fault: () => press("Data", "Suppliers").then(() => type(0, 1, "lots")),
    plans: () => press("Undo").then(() => page.getByTitle("Plans and examples").click()),
    next: () => press("Close", "Next week"),
    json: () => press("Close").then(() => typeJson(dairy)),
    study: () => press("What if").then(() => page.getByRole("rowheader", { name: "Holding cost +100%" }).waitFor()),
    changes: () => drop({ "a.csv": "Item,On hand\nMilk,5" }).then(() => page.locator(".differences").waitFor()),
    files: () => drop({ "a.csv": "Period;Demand\n1;1.200\n2;7" }).then(() => page.locator(".question").waitFor()),
  };
  for (const [name, step] of Object.entries(steps)) {
    await step();
    expect(await axeFindings(page), name).toEqual([]);
    const size = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ]);
    expect(size, name).toEqual([width, height]);
  }
});
