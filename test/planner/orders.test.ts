// Order now: its figures without a browser, and a buyer's way through it in one.
import { evaluate, solve } from "@lotwise/shared";
import { orderDocuments, ordersToCsv } from "@lotwise/shared/tables";
import { expect, test } from "vitest";
import { toDraft } from "../../site/src/planner/document/draft.ts";
import { toProblem } from "../../site/src/planner/document/to-problem.ts";
import { exceptionsOf } from "../../site/src/planner/orders/exceptions.ts";
import { coverOf, itemsOf } from "../../site/src/planner/orders/items.ts";
import { bandOf } from "../../site/src/planner/orders/pictures.ts";
import { priceOrder, refusalOf } from "../../site/src/planner/orders/pricing.ts";
import { solveHeld } from "../../site/src/planner/solving/held.ts";
import { RecentPlans } from "../../site/src/planner/solving/recent-plans.ts";
import { axeFindings } from "../support/browser.ts";
import { breaks } from "../support/cases.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { level, WEEKS } from "../support/made-up/histories.ts";
import { plannerOn } from "../support/planner.ts";

const openPlanner = await plannerOn();

const item = (name, description, supplier, price, history, terms = {}) => ({
  ...{ name, description, supplier, history, unit: "pcs", leadTime: 1, priceBreaks: breaks([1, price]) },
  ...terms,
});

/** A made-up shop. Its tape runs out at once, its glue has one odd week, and its nails need no order. */
const shop = {
  ...{ currency: "EUR", calendar: WEEKS, horizon: 4, holdingRate: 0.25, exchangeRates: { USD: 0.5 } },
  suppliers: [
    {
      name: "Alder",
      orderingCost: 20,
      minimumOrderValue: 100,
      freight: [
        { minValue: 0, cost: 15 },
        { minValue: 5000, cost: 0 },
      ],
    },
    { name: "Birch", orderingCost: 20, currency: "USD" },
  ],
  ingredients: [
    item("A-1", "Tape", "Alder", 2, level(100, 26), { initialStock: 28, orderMultiple: 12 }),
    item("A-2", "Glue", "Alder", 3, level(40, 26).with(20, 400), { initialStock: 60 }),
    item("A-3", "Nails", "Alder", 1, level(10, 26), { initialStock: 900 }),
    item("B-1", "Saws", "Birch", 50, level(10, 26), { initialStock: 4 }),
  ],
  options: { workLimit: 0.1 },
};
const { options, ...shopProblem } = shop;

const now = ({ purchases }) =>
  Object.fromEntries(purchases.flatMap((line) => (line.period === 1 ? [[line.ingredient, line.quantity]] : [])));

test.each(["orderValue", "importing"])(
  "the page prices each order of the %s family as the library does",
  async (family) => {
    const problem = sourcingLike(3, [30, 5, 8], family);
    const { purchaseOrders } = await solve(problem, { workLimit: 0.02 });
    expect(purchaseOrders.some(({ payable }) => payable.freight > 0)).toBe(true);
    for (const { supplier, period, lines, payable } of purchaseOrders) {
      const bought = lines.map(({ ingredient, offer, quantity }) => {
        const stated = problem.ingredients.find(({ name }) => name === ingredient);
        return { stated, offer: stated.offers[offer - 1], quantity };
      });
      const { total, currency, fault } = priceOrder(problem, supplier, period - 1, bought);
      expect({ total, currency, fault }).toEqual({ total: payable.total, currency: payable.currency });
      expect(bought.map((line) => refusalOf(problem, line, period - 1, 8)).filter(Boolean)).toEqual([]);
    }
  },
);

test("an order says how far it is from its minimum and from free freight, and a line why it cannot be sold", () => {
  const [stated] = shop.ingredients;
  const line = (quantity, terms = {}) => ({ stated, offer: { ...stated, ...terms }, quantity });
  expect(priceOrder(shop, "Alder", 0, [line(36)])).toMatchObject({
    total: 87,
    fault: "28.00 below the minimum of 100.00",
  });
  expect(priceOrder(shop, "Alder", 0, [line(60)]).terms).toEqual([
    "Freight 15.00",
    "20.00 above the minimum of 100.00",
    "4,880.00 more for free freight",
  ]);
  expect(priceOrder(shop, "Birch", 0, [line(60)])).toMatchObject({ total: 120, currency: "USD", spend: 60 });
  const refused = (...given) => Object.values(refusalOf(shop, line(...given), 0, 4));
  expect(refused(13)).toEqual(["It comes in packs of 12 pcs.", 24]);
  expect(refused(12, { priceBreaks: breaks([30, 2]) })).toEqual(["The supplier sells at least 30 pcs.", 36]);
  expect(refused(120, { capacity: 50 })).toEqual(["The supplier sells at most 50 pcs.", 48]);
  expect(refused(12, { leadTime: 4 })).toEqual(["It would arrive after the plan ends."]);
});

test("each exception is one item, in words that do not read as an order, and the most money comes first", async () => {
  const dormant = item("C-1", "Wax", "Alder", 1, level(0, 26), { initialStock: 5 });
  const problem = { ...shopProblem, ingredients: [...shop.ingredients, dormant] };
  const plan = await solve(problem, options);
  const late = [{ ingredient: "A-1", due: "2027-01-07", short: 9 }];
  const found = exceptionsOf(problem, plan, itemsOf(problem, plan), late);
  expect(found.map((one) => [one.item.name, ...one.findings.map(({ stake }) => stake)])).toEqual([
    ["B-1", 150],
    ["A-1", 144, 18],
    ["C-1", 5],
  ]);
  expect(found.slice(1).flatMap(({ findings }) => findings.map(({ text }) => text))).toEqual([
    "Runs out in the week of 4 Jan 2027, 72 pcs short until the order arrives in the week of 11 Jan 2027.",
    "Runs out before the delivery of 7 Jan 2027, 9 pcs short until it arrives.",
    "Its history is all zeros, so the forecast is 0.",
  ]);
});

test("stock that is too old is an exception, since it is not among what is on hand", async () => {
  const problem = { ...shopProblem, ingredients: [item("C-1", "Wax", "Alder", 2, level(5, 26), { initialStock: 90 })] };
  const { tables, ...rest } = toDraft(problem);
  const ingredients = tables.ingredients.map(({ id, cells }) => ({ id, cells: { ...cells, spoiling: 30 } }));
  const draft = { ...rest, tables: { ...tables, ingredients } };
  const known = toProblem(draft).problem;
  const plan = await solve(known, options);
  expect(exceptionsOf(known, plan, itemsOf(known, plan, draft), [])).toMatchObject([
    { item: { onHand: 60 }, findings: [{ kind: "Waste", stake: 60 }] },
  ]);
});

test("cover counts through the use to come, and the band is that of a lognormal use", () => {
  expect([coverOf(25, [10, 20, 5]), coverOf(35, [10, 20, 5]), coverOf(0, [10])]).toEqual([1.75, Infinity, 0]);
  expect([coverOf(25, [5, 10, 20], 0.5), coverOf(2, [5, 10], 0.5)]).toEqual([2, 0.2]);
  expect(bandOf(100, 50).map(Math.round)).toEqual([49, 164]);
});

test("a change leaves every other line as it is, in a plan that is valid and truly priced", async () => {
  const problem = sourcingLike(2, [40, 4, 8], "orderValue");
  // So rough a plan would be changed by any search.
  const start = await solve(problem, { workLimit: 1e-9 });
  const { ingredient, offer, quantity } = start.purchases.find(
    ({ ingredient: name, offer: n }) =>
      problem.ingredients.find((one) => one.name === name).offers[n - 1].capacity === undefined,
  );
  const pinned = structuredClone(problem);
  pinned.ingredients.find(({ name }) => name === ingredient).offers[offer - 1].firmOrders = level(null, 8).with(
    0,
    2 * quantity,
  );
  const limits = { start, workLimit: 0.05 };
  const plan = await solveHeld(solve, pinned, limits, { periods: 1, free: [ingredient] });
  expect(now(plan)).toEqual({ ...now(start), [ingredient]: 2 * quantity });
  expect(now(await solve(pinned, limits))).not.toEqual(now(plan));
  expect(evaluate(pinned, plan)).toMatchObject({ valid: true, totalCost: plan.totalCost });
  expect(plan.purchases.filter(({ reason }) => reason.code === "firm-order")).toHaveLength(1);
});

test("lines are held even where buying as needed would be cheaper", async () => {
  const problem = {
    ingredients: ["a", "b"].map((name) => ({ name, demand: [5, 5], holdingCost: 9, priceBreaks: breaks([1, 2]) })),
  };
  const start = { ingredients: ["a", "b"].map((name) => ({ name, orders: [10, 0] })) };
  const plan = await solveHeld(solve, problem, { start }, { periods: 1, free: ["b"] });
  expect(now(plan)).toEqual({ a: 10, b: 5 });
  expect(plan).toMatchObject({ status: "feasible", totalCost: evaluate(problem, plan).totalCost });
  expect(plan.lowerBound).toBeLessThanOrEqual((await solve(problem)).totalCost);
});

test("where a change leaves an order below its minimum, only that supplier's lines give way", async () => {
  const bought = (name, supplier, firmOrders?) => ({
    name,
    supplier,
    firmOrders,
    demand: [0, 5],
    holdingCost: 1,
    priceBreaks: breaks([1, 2]),
  });
  const ingredients = [bought("a", "Alder", [1, null]), bought("b", "Alder"), bought("c", "Birch")];
  const problem = { suppliers: [{ name: "Alder", minimumOrderValue: 20 }, { name: "Birch" }], ingredients };
  const start = { ingredients: ingredients.map(({ name }) => ({ name, orders: [5, 0] })) };
  expect(now(await solveHeld(solve, problem, { start }, { periods: 1, free: ["a"] }))).toEqual({ a: 1, b: 9, c: 5 });
});

test("a recent plan is found only for the very same request", () => {
  const [recent, plan] = [new RecentPlans(), { totalCost: 1 }];
  recent.keep(shopProblem, options, plan);
  const other = structuredClone(shopProblem);
  expect(recent.find(other, { ...options })).toBe(plan);
  expect([recent.find(other, {}), recent.find({ ...other, budget: 5 }, options)]).toEqual([undefined, undefined]);
  other.ingredients[3].history[25] = 11;
  expect(recent.find(other, options)).toBeUndefined();
});

async function openOn(problem, pageOptions?) {
  const tools = await openPlanner(undefined, pageOptions);
  const { page, planner } = tools;
  await planner.evaluate((element, given) => void Object.assign(element, { problem: given }), problem);
  const settled = () =>
    page.waitForFunction((count) => {
      const { live, result } = document.querySelector("lotwise-planner");
      return result && !live.isRunning && live.answer.problem.ingredients.length === count;
    }, problem.ingredients.length);
  await settled();
  return {
    ...tools,
    planned: () => settled().then(tools.solved),
    line: (name) => page.locator(".of-line", { hasText: name }),
    order: (name) => page.locator(".of-order", { hasText: name }),
    keys: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

test("by keyboard, lines are found, changed, dropped and added, and are sent only once they are checked", async () => {
  const { page, planner, button, press, download, planned, line, order, keys } = await openOn(shop);
  const first = now((await planned()).result);
  expect(await line("B-1").innerText()).toMatch(/Saws\s+4\s+–\s+10\s+0.4\s+\d+%.*50.00\s+[\d,]+\.00 USD/s);
  await page.keyboard.type("/tape\n130\n");
  expect(await page.getByRole("alert").innerText()).toBe("It comes in packs of 12 pcs. Press Enter to order 132.");
  // What is on the page in the very turn of the edit, before any solver can have answered.
  const atOnce = await planner.evaluate(async ({ shadowRoot: root }) => {
    root.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    for (let turn = 0; turn < 20; turn++) await undefined;
    const [amount, sum, send] = [".of-line .amount", ".order-sum", ".spend .primary"].map((one) =>
      root.querySelector(one),
    );
    return [amount.textContent.trim(), Number.parseFloat(sum.textContent), send.disabled, root.activeElement.role];
  });
  expect(atOnce).toEqual(["264.00 EUR", 264 + 3 * first["A-2"] + 15, true, "grid"]);
  expect(now((await planned()).result)).toEqual({ ...first, "A-1": 132 });
  await page.getByText(/Your change to A-1 costs .*\d EUR in all/).waitFor();

  await page.keyboard.type("/nails\n7\n/birch\n");
  await keys("Delete");
  expect(now((await planned()).result)).toEqual({ "A-1": 132, "A-2": first["A-2"], "A-3": 7 });
  expect(await line("B-1").innerText()).toContain(`Dropped, was ${first["B-1"]}`);
  await keys("Control+z", "/", "Backspace");
  const { result } = await planned();
  expect(now(result)).toEqual({ ...first, "A-1": 132, "A-3": 7 });
  const documents = orderDocuments(shopProblem, result);
  expect(await order("Birch").innerText()).toContain(`${documents[1].total.toLocaleString("en")}.00 USD`);
  const spend = (documents[0].total + documents[1].total / 2).toLocaleString("en", { minimumFractionDigits: 2 });
  expect(await page.locator("#spend").innerText()).toBe(`${spend} EUR`);

  await press("Send orders");
  await page.getByRole("checkbox", { name: "Birch" }).uncheck();
  await page.getByLabel("Layout").selectOption("Odoo");
  expect(String((await download("Save CSV")).content)).toBe(`\uFEFF${ordersToCsv([documents[0]], { layout: "odoo" })}`);
  expect((await download("Save workbook")).name).toBe(`${documents[0].number}.xlsx`);
  expect(await axeFindings(page)).toEqual([]);
  await press("Mark as sent");
  const after = await planned();
  expect(now(after.result)).toEqual({ "B-1": first["B-1"] });
  expect(after.problem.ingredients[0].scheduledReceipts).toEqual([0, 132, 0, 0]);
  await press("Drop the order from Birch");
  expect(now((await planned()).result)).toEqual({});
  expect(await button("Send orders").isDisabled()).toBe(true);
});

test("an order that is taken below its minimum stays on the page, says so, and cannot be sent", async () => {
  const alone = {
    ...shop,
    ingredients: shop.ingredients.slice(0, 1),
    uncertainty: "safety-stock",
    allowEarlyShortage: true,
  };
  const { page, button, press, planned, line, order } = await openOn(alone);
  await line("A-1").locator(".quantity").click();
  await page.keyboard.type("12\n");
  await page.getByText("There is no plan with your change.").waitFor();
  expect(await order("Alder").innerText()).toContain("76.00 below the minimum of 100.00");
  expect(await button("Send orders").isDisabled()).toBe(true);
  await press("Release the pin");
  expect(now((await planned()).result)["A-1"]).toBeGreaterThan(12);
});

test("on a phone, exceptions come first, and in an item's panel the forecast and the past are corrected", async () => {
  const { page, press, planned, line } = await openOn(shop, {
    colorScheme: "dark",
    viewport: { width: 390, height: 844 },
  });
  expect(await page.locator("[role=rowgroup] [role=rowheader] b").allInnerTexts()).toEqual([
    "Exceptions",
    "B-1",
    "A-1",
    "Alder",
    "A-1",
    "A-2",
    "Birch",
    "B-1",
  ]);
  await line("A-2").getByRole("rowheader").click();
  const { result } = await planned();
  const reason = result.purchases.find(({ ingredient }) => ingredient === "A-2").reason.text;
  expect(await page.locator(".reason").innerText()).toContain(reason.slice(-20));
  await press("Mark as one-off");
  await page.getByLabel("Use for 11 Jan 2027").fill("300");
  await page.keyboard.press("Enter");
  const corrected = await planned();
  expect(corrected.problem.ingredients[1]).toMatchObject({
    history: level(40, 26).with(20, null),
    demand: [null, 300, null, null],
  });
  expect(now(corrected.result)).toEqual({ ...now(result), "A-2": expect.toSatisfy((quantity) => quantity > 280) });
  expect(await axeFindings(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await press("Exceptions 2");
  expect(await page.locator(".of-line, .side:visible").count()).toBe(0);
});

test("a long list draws only what is in view, and a plan with short items is one click from its orders", async () => {
  const many = Array.from({ length: 300 }, (_, n) => ({
    ...item(`N-${n}`, "Bolt", "Alder", 1, undefined, { demand: [5, 5], initialStock: n < 2 ? 1 : 5, holdingCost: 1 }),
  }));
  const { page, press, planned, line, keys } = await openOn({ calendar: WEEKS, ingredients: many });
  expect(await page.getByRole("group", { name: "What runs short" }).innerText()).toMatch(
    /^2 items run short.*N-1 Bolt\s+4 Jan 2027\s+4 pcs/s,
  );
  await press("Plan with the shortage");
  await planned();
  await keys("/", "Enter", "End");
  await line("N-299").waitFor();
  const { y } = await line("N-299").boundingBox();
  await page.keyboard.type("9\n");
  expect(now((await planned()).result)["N-299"]).toBe(9);
  expect((await line("N-299").boundingBox()).y).toBe(y);
  expect(await page.getByRole("row").count()).toBeLessThan(40);
});
