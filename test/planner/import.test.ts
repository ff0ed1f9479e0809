// Files dropped on the planner: the reader's questions, and what is replaced.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { axeFindings, showsTotal } from "../support/browser.ts";
import { filesOf, hasRead, setDay, settleDistributor, settleRoaster, TODAY } from "../support/firms-in-planner.ts";
import { SOAP } from "../support/made-up/soap.ts";
import { costOf, paper, plannerOn } from "../support/planner.ts";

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
  await page.getByText('The mapping has "Holding cost"').waitFor();
  await press("Go on without", "Use these files");
  await showsTotal(page, 42);
});

test("a split total that no supplier can make up is asked about", async () => {
  const { page, press, drop, type, solved } = await openPlanner();
  await drop(SOAP);
  await press("Use these files");
  await solved();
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

const problemOf = ({ planner }) => planner.evaluate(({ problem }) => problem);
const understood = async ({ page }) =>
  (await page.getByRole("group", { name: "What was understood" }).locator("dl").innerText()).replace(/\s+/g, " ");
const renamed = (files) =>
  Object.fromEntries(Object.values(files).map((text, n) => [`export-${"abcdefgh"[n]}.csv`, text]));

/** What the command reads from a firm's files by the mapping that the page saves. */
async function byTheCommand({ download }, firm, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { name, content } = await download("Save mapping.json");
  writeFileSync(join(folder, name), content);
  const files = Object.keys(filesOf(firm)).map((file) => `test/cases/inputs/${firm}/${file}`);
  const words = ["dist/cli/main.js", "convert", ...files, "--mapping", join(folder, name), ...flags];
  const { $schema: _, ...problem } = JSON.parse(execFileSync(process.execPath, words, { stdio: "pipe" }));
  return problem;
}

test("the roaster gets from its files to its blends, as the command then does, and a week later in one click", async () => {
  const tools = await openPlanner();
  const { page, press, drop } = tools;
  await settleRoaster(tools);
  // 322 kg of Brazil at 3.45 dollars a pound, and so on. On their way are 300 kg of it and 1,000 pouches.
  expect(await understood(tools)).toMatch(/Ingredients 7 .*Suppliers 3 .* 6,387 EUR .* 2,489 EUR in 2 lines/);
  const read = await byTheCommand(tools, "roaster", "--today", TODAY);
  await press("Use these files");
  const first = await problemOf(tools);
  expect(first).toEqual({ ...read, horizon: 13 });
  expect(first.ingredients.map(({ initialStock }) => initialStock)).toEqual([322, 251, 80, 75, 900, 700, 1500]);
  expect(first.products[0].blend).toMatchObject({ quantity: expect.closeTo(1 / 0.84), options: { "Peru HB": {} } });

  await setDay(tools, "2026-12-31");
  const files = filesOf("roaster");
  const [header] = files["sales.csv"].split("\n");
  const sale = (date, count) => `#9,${date},Cafe Nord,HB-1K,House Blend 1kg,${count},29,${29 * count},Paid`;
  files["sales.csv"] = [header, sale("2026-12-21", 40), sale("2026-12-24", 2), sale("2026-12-30", 7)].join("\n");
  files["stock-count.csv"] = files["stock-count.csv"].replace("Santos,5", "Santos,4").replaceAll("12-24", "12-31");
  await drop(renamed(files));
  await press("Use these files");
  await page.getByText("Imported 8 files.").waitFor();
  const second = await problemOf(tools);
  expect(second.calendar).toEqual({ start: "2026-12-28", period: "week", today: "2026-12-31" });
  expect(second.products.map(({ history }) => history)).toEqual(
    first.products.map(({ name, history }) => history && [...history, name === "House Blend 1kg" ? 42 : 0]),
  );
  expect(second.ingredients[0]).toMatchObject({ initialStock: 262, offers: first.ingredients[0].offers });
  expect(second.ingredients[0].scheduledReceipts.slice(0, 3)).toEqual([0, 300, 0]);
}, 120_000);

test("the distributor gets a plan by expected cost, which the command reads too, and files of other names need one click", async () => {
  const tools = await openPlanner();
  const { page, press, drop } = tools;
  await settleDistributor(tools);
  expect(await understood(tools)).toMatch(/Items 600 Suppliers 12 .* in 30 lines/);
  const read = await byTheCommand(tools, "distributor");
  await press("Use these files");
  expect(await problemOf(tools)).toEqual({ ...read, uncertainty: "expected-cost" });
  await drop(renamed(filesOf("distributor")));
  await page.getByText("Open orders: 30 lines, of which 0 new.").waitFor();
  await press("Use these files");
  expect(await problemOf(tools)).toEqual(read);
}, 120_000);

test("menus correct a role, a column and a status, one click leaves out the rest, and a reload forgets none of it", async () => {
  const tools = await openPlanner();
  const { page, press, drop, button, solved } = tools;
  const choose = async (name, label) => {
    await page.getByLabel(name, { exact: true }).selectOption({ label });
    await hasRead(tools);
  };
  const files = (count) => ({
    "items.csv": `SKU,Unit cost,Holding cost,Cnt,Xq\nT-1,4,0.1,${count},7`,
    "sales.csv": "Date,SKU,Qty,Status\n2026-12-07,T-1,31,Paid\n2026-12-09,T-1,90,Parked\n2026-12-18,T-1,33,Paid",
    "old.csv": "SKU,Safety stock\nT-1,500",
  });
  await setDay(tools, TODAY);
  await drop(files(35));
  await expect.poll(() => page.locator("select.unknown").count()).toBe(3);
  expect(await axeFindings(page)).toEqual([]);
  await choose("Meaning of Cnt", "On hand");
  await choose("Rows that are Parked", "Counts");
  await choose("Role of old.csv", "Leave out");
  expect(await button("Use these files").isDisabled()).toBe(true);
  await press("Leave out the rest");
  expect(await understood(tools)).toMatch(/Stock, at list prices 140 /);
  await page.getByRole("img", { name: "Dec 2026: 154, in part of the month" }).waitFor();
  await press("Use these files");
  const [item] = (await solved()).problem.ingredients;
  expect([item.initialStock, item.history, item.safetyStock]).toEqual([35, [121, 33], undefined]);
  await button("Back up").waitFor();
  await page.reload();
  await solved();
  await drop(files(20));
  await press("Use these files");
  expect((await problemOf(tools)).ingredients).toEqual([{ ...item, initialStock: 20 }]);
});
