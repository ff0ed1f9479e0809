// The two made-up firms in a real browser: from their files to sent orders, and through the weeks after.
import { evaluate } from "lotwise";
import { expect, test } from "vitest";
import { filesOf, hasRead, importDistributor, importRoaster, setDay } from "../support/firms-in-planner.ts";
import { plannerOn } from "../support/planner.ts";
import { total } from "../support/references/terms.ts";

const openPlanner = await plannerOn();

/** The first checked plan for the data as it is, with the search stopped there. */
async function planned({ page, planner, solved }, start) {
  await page.waitForFunction((day) => {
    const { problem, result } = document.querySelector("lotwise-planner");
    return problem.calendar?.start === day && result?.dates?.[0] === day;
  }, start);
  await planner.evaluate(({ live }) => live.stop());
  await page.waitForFunction(() => !document.querySelector("lotwise-planner").live.isRunning);
  const { problem, result } = await solved();
  const { options: _, ...bare } = problem;
  expect(evaluate(bare, result)).toMatchObject({ valid: true, totalCost: result.totalCost });
  return { problem, result, due: result.purchaseOrders.filter(({ period }) => period === 1) };
}

const onItsWay = ({ ingredients }, name) => total(ingredients.find((one) => one.name === name).scheduledReceipts ?? []);

/** Gives the file that the suppliers get. */
async function sendAll(tools, { problem, due }) {
  const { page, press, download } = tools;
  const csv = String((await download("Send orders", "Save CSV")).content);
  await press("Mark as sent");
  const after = await planned(tools, problem.calendar.start);
  expect(after.due).toEqual([]);
  await press("Dismiss", "On order");
  const listed = await page.getByRole("group", { name: "Open orders" }).innerText();
  for (const { supplier, lines } of due) {
    const [number] = new RegExp(`PO-\\d{8}-${supplier.split(" ")[0].toUpperCase()}[\\w-]*`).exec(csv);
    expect(listed).toContain(number);
    for (const { ingredient } of lines) {
      const ordered = total(
        due.flatMap((order) => order.lines).map((line) => (line.ingredient === ingredient ? line.quantity : 0)),
      );
      expect(onItsWay(after.problem, ingredient) - onItsWay(problem, ingredient), ingredient).toBeCloseTo(ordered);
    }
  }
  return csv;
}

async function nextWeek(tools, start) {
  await setDay(tools, start);
  await tools.press("Next week", "Roll forward");
  return planned(tools, start);
}

async function bringIn(tools, files) {
  await tools.drop(files);
  await hasRead(tools);
  for (const choice of await tools.page.getByLabel("They are not in it").all()) await choice.check();
  await tools.press("Use these files");
  await tools.page.getByText(/^Imported /).waitFor();
}

test("the distributor, whose stock report in the second week has an item run out", async () => {
  const tools = await openPlanner();
  tools.page.setDefaultTimeout(60_000);
  await importDistributor(tools);
  const first = await planned(tools, "2026-12-28");
  expect(first.problem.ingredients).toHaveLength(600);
  await tools.page.getByText("Runs out", { exact: true }).first().waitFor();
  expect(await sendAll(tools, first)).toContain("Acme Fasteners,2026-12-28,SKU-");

  const rolled = await nextWeek(tools, "2027-01-04");
  const plenty = rolled.problem.ingredients.find(
    ({ name, initialStock }) => initialStock > 300 && onItsWay(rolled.problem, name) === 0,
  );
  const stock = rolled.problem.ingredients.map(
    (one) => `${one.name},${one === plenty ? 0 : Math.max(0, one.initialStock)},${one.safetyStock ?? 0}`,
  );
  await bringIn(tools, { "stock week 2.csv": ["SKU,On hand,Safety stock", ...stock].join("\n") });
  const second = await planned(tools, "2027-01-04");
  expect(second.problem.ingredients.map(({ scheduledReceipts }) => scheduledReceipts)).toEqual(
    rolled.problem.ingredients.map(({ scheduledReceipts }) => scheduledReceipts),
  );
  expect(await sendAll(tools, second)).toContain(`2027-01-04,${plenty.name},`);
}, 240_000);

test("the roaster, whose new sales extend its history", async () => {
  const tools = await openPlanner();
  tools.page.setDefaultTimeout(60_000);
  await importRoaster(tools);
  const first = await planned(tools, "2026-12-21");
  const historyOf = ({ problem }) => problem.products.find(({ name }) => name === "House Blend 250g").history;
  expect(first.result.blends.length).toBeGreaterThan(0);
  if (first.due.length > 0) await sendAll(tools, first);

  await nextWeek(tools, "2026-12-28");
  const [header] = filesOf("roaster")["sales.csv"].split("\n");
  const sales = ["21", "23", "27"].map(
    (day, n) => `#900${n},2026-12-${day},Deli 21,HB-250,House Blend 250g,30,9.5,285.0,Paid`,
  );
  const stock = filesOf("roaster")
    ["stock-count.csv"].replaceAll("2026-12-24", "2026-12-28")
    .replace(/^(Brazil Santos|Colombia Excelso|Peru HB),\d+/gm, "$1,0");
  await bringIn(tools, { "sales week 52.csv": [header, ...sales].join("\n"), "stock-count.csv": stock });
  const second = await planned(tools, "2026-12-28");
  expect(historyOf(second)).toEqual([...historyOf(first), 90]);
  expect(second.problem.ingredients.find(({ name }) => name === "Brazil Santos").initialStock).toBe(22);
  expect(await sendAll(tools, second)).toMatch(/2026-12-28,(Brazil Santos|Colombia Excelso|Peru HB)/);
}, 240_000);
