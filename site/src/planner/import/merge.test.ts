// What one imported file does to a plan, without a browser.
import { readdirSync, readFileSync } from "node:fs";
import { parseProblem, solve } from "@lotwise/shared";
import { inspectTables, problemToCsv, readTables } from "@lotwise/shared/tables";
import { expect, test } from "vitest";
import { breaks, example } from "../../../../test/support/cases.ts";
import { filesOf, TODAY } from "../../../../test/support/firms-in-planner.ts";
import { toDraft } from "../document/draft.ts";
import { newPlan } from "../document/named-plan.ts";
import { toProblem } from "../document/to-problem.ts";
import { read } from "../solving/files.ts";
import { inColumn } from "./corrections.ts";
import { merge } from "./merge.ts";
import { outcomeOf } from "./outcome.ts";

const FOLDER = "test/cases/inputs/bakery/";
const files = readdirSync(FOLDER).map((name) => ({ name, content: readFileSync(FOLDER + name, "utf8") }));
const { problem: bakery } = await readTables(files);
const named = (problem, name) => problem.ingredients.find((one) => one.name === name);

async function importInto(problem, content) {
  const inspection = await inspectTables([{ name: "new.csv", content }], { problem });
  expect(inspection.questions).toEqual([]);
  const { draft, changes, differences, obstacles } = merge(toDraft(problem), inspection, { today: TODAY });
  return {
    problem: obstacles.length > 0 ? undefined : parseProblem(toProblem(draft).problem),
    changes: changes.join(" "),
    differences: differences.map((one) => Object.values(one).join(" | ")),
    obstacles,
  };
}

test.each(files)("importing $name again changes nothing", async ({ content }) => {
  const { problem, differences } = await importInto(bakery, content);
  expect(problem).toEqual(bakery);
  expect(differences).toEqual([]);
});

test("a stock report changes the stock and the open orders of what it lists, and nothing else", async () => {
  const { problem, changes, differences } = await importInto(
    bakery,
    "Item code,On hand,On order,Due date\nRM-101,900,,\nRM-102,10,250,2027-01-13\nRM-999,5,,",
  );
  const { scheduledReceipts: _, ...flour } = named(bakery, "RM-101");
  const scheduledReceipts = bakery.products[0].demand.map((_, week) => (week === 2 ? 250 : 0));
  const changed = {
    "RM-101": { ...flour, initialStock: 900 },
    "RM-102": { ...named(bakery, "RM-102"), initialStock: 10, scheduledReceipts },
  };
  expect(problem).toEqual({ ...bakery, ingredients: bakery.ingredients.map((one) => changed[one.name] ?? one) });
  expect(changes).toMatch(/kept as they are: RM-201/);
  expect(differences).toEqual([
    "RM-101, Wheat flour T550 | On hand | 2,200 kg | 900 kg",
    "RM-101, Wheat flour T550 | On order, 4 Jan 2027 | 1,000 kg | 0 kg",
    "RM-102, Rye flour | On hand | 650 kg | 10 kg",
    "RM-102, Rye flour | On order, 11 Jan 2027 | 0 kg | 250 kg",
  ]);
});

test("a forecast that starts a week later leaves open orders on their dates", async () => {
  const { problem } = await importInto(bakery, "Week starting,White loaf\n2027-01-04,1\n2027-01-11,2\n2027-01-18,3");
  expect(problem.calendar.start).toBe("2027-01-04");
  expect(named(bakery, "RM-101").scheduledReceipts.slice(0, 2)).toEqual([0, 1000]);
  expect(named(problem, "RM-101").scheduledReceipts).toEqual([1000, 0, 0]);
  expect(problem.products.map(({ demand }) => demand)).toEqual([
    [1, 2, 3],
    ...bakery.products.slice(1).map(({ demand }) => demand.slice(1, 4)),
  ]);
});

test("weeks that the plan has left behind do not come back with a forecast", async () => {
  const { problem } = await importInto(bakery, "Week starting,White loaf\n2026-12-21,1\n2026-12-28,2\n2027-01-04,3");
  expect([problem.calendar.start, problem.products[0].demand]).toEqual(["2026-12-28", [2, 3]]);
});

test("one supplier's price list leaves the others' offers alone", async () => {
  const { problem } = await importInto(
    bakery,
    "Vendor,Item code,Min qty,Price\nBakeSupply,RM-101,50,0.5\nNewCo,RM-203,25,0.3",
  );
  const [mill, depot] = named(bakery, "RM-101").offers;
  expect(named(problem, "RM-101").offers).toEqual([mill, { ...depot, priceBreaks: breaks([50, 0.5]) }]);
  expect(named(problem, "RM-203").offers.map(({ supplier }) => supplier)).toEqual(["BakeSupply", "NewCo"]);
});

test.each([
  ["Vendor,Item code,Min qty,Price\nBakeSupply,RM-203,25,0.4", ["RM-203, BakeSupply | Price | 0.38 | 0.40"]],
  [
    "Week starting,Brioche\n2027-01-04,1\n2027-01-11,2\n2027-01-18,3\n2027-01-25,4",
    ["Brioche | Demand, total of the 4 weeks that change | 4,100 | 10"],
  ],
  [
    "Product,Item code,Qty per unit (kg)\nWhite loaf,RM-101,0.6\nWhite loaf,RM-202,0.01",
    ["White loaf, RM-101 | Quantity | 0.5 | 0.6", "White loaf, RM-203 | Quantity | 0.009 | none"],
  ],
])("the preview of %j has each figure that changes", async (content, expected) => {
  expect((await importInto(bakery, content)).differences).toEqual(expected);
});

test("a forecast alone fits a plan without dates", async () => {
  const paper = example("paper");
  expect((await importInto(paper, "Period,Demand\n1,5\n2,7")).problem).toMatchObject({ ...paper, demand: [5, 7] });
});

test("a forecast by month is not forced into a plan by week", async () => {
  const { obstacles } = await importInto(bakery, "Month,White loaf\n2027-01-01,1\n2027-02-01,2\n2027-03-01,3");
  expect(obstacles).toEqual([expect.stringMatching(/“week” in the plan, but “month”/)]);
});

/** As the page does it. With no `draft`, the files make a new plan. */
async function dropped(texts, { draft = undefined, kept = undefined, today = TODAY, answers = {}, ...said } = {}) {
  const all = Object.entries(texts).map(([name, content]) => ({ name, content }));
  const reading = await read(all, answers, { today, kept, problem: draft && toProblem(draft).problem });
  const outcome = outcomeOf(newPlan("", draft ?? toDraft({})), reading, draft ? "update" : "replace", {
    today,
    ...said,
  });
  const { problem } = toProblem(outcome.draft);
  return { ...outcome, ...reading, problem, said: outcome.changes.join(" ") };
}

const terms = { holdingCost: 0.1, priceBreaks: breaks([0, 2]), supplier: "Mill", initialStock: 5 };
const shop = toDraft({
  calendar: { start: "2026-12-14", period: "week" },
  horizon: 4,
  suppliers: [{ name: "Mill" }],
  ingredients: [
    { name: "Oats", ...terms, history: [1, 2, 3], demand: [null, null, 50, null] },
    { name: "Rye", ...terms, history: [4, 5, 6] },
  ],
});
const lines = (...rows) => ({ "sales.csv": ["Date,Item,Sold", ...rows].join("\n") });

test.each([
  ["whole weeks", lines("2026-12-07,Oats,7", "2026-12-18,Oats,8"), [1, 2, 7, 8], [4, 5, 0, 0]],
  [
    "the end of a week",
    lines("2026-12-10,Oats,7", "2026-12-14,Rye,1", "2026-12-18,Oats,8"),
    [1, 2, 3, 8],
    [4, 5, 6, 1],
  ],
  ["the start of a week", lines("2026-12-07,Oats,7", "2026-12-15,Rye,8"), [1, 2, 7, null], [4, 5, 0, null]],
  ["a late first sale", lines("2026-12-07,Oats,7", "2026-12-18,Rye,8"), [1, 2, 7, 0], [4, 5, 0, 8]],
  ["a grid", { "sales history.csv": "Item,2026-12-07,2026-12-14\nOats,7,8" }, [1, 2, 7, 8], [4, 5, 6, null]],
])("sales of %s extend the histories, and move the plan on to today", async (_, sales, oats, rye) => {
  const { problem, questions } = await dropped(sales, { draft: shop });
  expect(questions).toEqual([]);
  expect(problem.ingredients.map(({ history }) => history)).toEqual([oats, rye]);
  expect([problem.calendar.start, problem.ingredients[0].demand]).toEqual(["2026-12-21", [null, 50, null, null]]);
});

test("a week that no file covers is named", async () => {
  const { said } = await dropped(lines("2026-12-17,Oats,7", "2026-12-28,Oats,8"), { draft: shop, today: "2026-12-29" });
  expect(said).toMatch(/week of 14 Dec 2026 stays unknown/);
});

test("a forecast beside histories overrides its own weeks, and leaves the calendar alone", async () => {
  const { problem } = await dropped({ "forecast.csv": "Item,2027-01-04,2027-01-11\nOats,9,9" }, { draft: shop });
  expect(problem.calendar.start).toBe("2026-12-14");
  expect(problem.ingredients[0]).toMatchObject({ history: [1, 2, 3], demand: [null, null, 50, 9] });
});

const sent = {
  number: "PO-1",
  supplier: "Mill",
  ingredient: "Oats",
  quantity: 10,
  due: "2026-12-22",
  placed: "2026-12-14",
};
const withLines = (...all) => ({
  ...shop,
  tables: { ...shop.tables, orders: all.map((cells, id) => ({ id, cells })) },
});
const orders = (...rows) => ({ "open orders.csv": ["PO,Item,Qty,Due date", ...rows].join("\n") });
const cellsOf = ({ draft }) => draft.tables.orders.map(({ cells }) => cells);

test.each([false, true])(
  "a sent order that the list has under another number counts once (keeping: %s)",
  async (keepsSent) => {
    const outcome = await dropped(orders("4711,Oats,12,2026-12-23", "4712,Rye,3,2027-06-01"), {
      draft: withLines(sent),
      keepsSent,
    });
    expect(cellsOf(outcome)).toEqual([
      { ...sent, number: "4711", quantity: 12, due: "2026-12-23" },
      { number: "4712", supplier: "Mill", ingredient: "Rye", quantity: 3, due: "2027-06-01" },
    ]);
    expect([outcome.unlisted, outcome.problem.ingredients[0].scheduledReceipts]).toEqual([[], [0, 12, 0, 0]]);
  },
);

test("a sent order that the list lacks is named, and dropped unless it is kept", async () => {
  const older = { number: "17", ingredient: "Oats", quantity: 4, due: "2026-12-30" };
  const [list, draft] = [orders("17,Oats,4,2026-12-30"), withLines(sent, older)];
  const outcome = await dropped(list, { draft });
  expect([outcome.unlisted.map(({ cells }) => cells), cellsOf(outcome)]).toMatchObject([[sent], [older]]);
  expect(cellsOf(await dropped(list, { draft, keepsSent: true }))).toMatchObject([sent, older]);
});

test("what has been received does not come again with an older list", async () => {
  const draft = withLines({ ...sent, quantity: 6, isReceived: true }, { ...sent, quantity: 4 });
  for (const quantity of [10, 4]) {
    const { problem } = await dropped(orders(`PO-1,Oats,${quantity},2026-12-22`), { draft });
    expect(problem.ingredients[0].scheduledReceipts).toEqual([0, 4, 0, 0]);
  }
});

const count = (...rows) => ({ "stock.csv": ["Item,On hand", ...rows].join("\n") });

test.each([
  ["a count", count("Oats,9", "Rye,9"), "2026-12-17"],
  ["a count of a few items", count("Oats,9"), undefined],
  ["sales", lines("2026-12-07,Oats,7", "2026-12-13,Oats,8"), undefined],
])("after %s on a Thursday, the stock is of %s", async (_, files, day) => {
  const { problem } = await dropped(files, { draft: shop, today: "2026-12-17" });
  expect(problem.calendar.today).toBe(day);
});

test.each([
  ["2026-12-15", true, 1, [0, 0, 0, 0]],
  ["2026-12-15", false, 1, [10, 0, 0, 0]],
  ["2026-12-18", true, 0, [10, 0, 0, 0]],
])("an order due on %s, and a count of the 17th that has it: %s", async (due, hasCome, asked, receipts) => {
  const draft = withLines({ ...sent, due });
  const { problem, doubtful } = await dropped(count("Oats,15", "Rye,5"), { draft, today: "2026-12-17", hasCome });
  expect(doubtful).toHaveLength(asked);
  expect(problem.ingredients[0]).toMatchObject({ initialStock: 15, scheduledReceipts: receipts });
});

test("a count that replaces what was owed says so", async () => {
  const { draft } = await dropped(count("Oats,-7"), { draft: shop });
  expect((await dropped(count("Oats,0"), { draft })).said).toMatch(/had 7 of Oats as owed/);
});

test("stock grows older when sales move the plan on, and a count changes what will spoil", async () => {
  const milk = { name: "Milk", ...terms, history: Array(30).fill(10), initialStock: 100, shelfLife: 3 };
  const problem = { calendar: { start: "2026-12-14", period: "week" }, horizon: 6, ingredients: [milk] };
  const plan = await solve(problem, { workLimit: 0.05 });
  const sales = lines("2026-12-14,Milk,5", "2026-12-20,Milk,5");
  const moved = await dropped(
    { ...sales, ...count("Milk,90") },
    { draft: toDraft(problem), today: "2026-12-21", plan },
  );
  expect(moved.draft.tables.ingredients[0].cells).toMatchObject({ ages: [0, 90], spoiling: 70 });
  const later = await solve(moved.problem, { workLimit: 0.05 });
  const higher = await dropped(count("Milk,120"), { draft: moved.draft, today: "2026-12-21", plan: later });
  expect(higher.problem.ingredients[0].initialStock).toBe(20);
});

test("a kept mapping's empty list of open orders closes them all", async () => {
  const { mapping } = await dropped(orders("17,Oats,4,2026-12-30"), { draft: shop });
  expect(cellsOf(await dropped(orders(), { draft: withLines(sent), kept: mapping }))).toEqual([]);
});

const SET = { "a.csv": "Item,Holding cost,Price\nOats,1,2", "b.csv": "Period,Demand\n1,5\n2,7" };

test.each([
  ["tables", SET, undefined, "expected-cost"],
  ["a price list alone", { "a.csv": SET["a.csv"] }, undefined, "expected-cost"],
  [
    "tables that say otherwise",
    { ...SET, "c.csv": "Setting,Value\nOrdering cost,5\nUncertainty,safety-stock" },
    undefined,
    "safety-stock",
  ],
  ["Lotwise's own tables", { "p.csv": problemToCsv(example("paper")) }, undefined, undefined],
  ["a JSON file", { "p.json": JSON.stringify(example("paper")) }, undefined, undefined],
  ["an update", { "b.csv": SET["b.csv"] }, toDraft(example("paper")), undefined],
])("the uncertainty after %s", async (_, texts, draft, expected) => {
  const kept = draft && (await dropped(SET)).mapping;
  expect((await dropped(texts, { draft, kept })).problem.uncertainty).toBe(expected);
});

const roaster = filesOf("roaster");
const MAPPING = readFileSync("test/promises/mapping-3.json", "utf8");

test("a mapping among the files is used, and does not put back a figure that has since been edited", async () => {
  const { problem, mapping, questions } = await dropped({ ...roaster, "mapping.json": MAPPING });
  expect([questions, problem.buyer.name]).toEqual([[], "Example Roastery"]);
  const draft = toDraft({ ...problem, holdingRate: 0.3, exchangeRates: { USD: 0.8 } });
  const next = await dropped({ "january.csv": roaster["atlas-offer-list.csv"] }, { draft, kept: mapping });
  expect([next.questions, next.isMapped]).toEqual([[], true]);
  expect(next.problem).toEqual(toProblem(draft).problem);
});

test("a kept mapping is not forced on another supplier's list, or on sales that look like open orders", async () => {
  const other = roaster["atlas-offer-list.csv"].replaceAll(/atlas/gi, "Zenith");
  const { mapping } = await dropped({ "zenith.csv": other }, { kept: JSON.parse(MAPPING) });
  expect(mapping.tables[0].constants).toBeUndefined();
  const first = await dropped(orders("17,Oats,4,2026-12-30"), { draft: shop });
  const sales = { "x.csv": "Date,Item,Qty\n2026-12-07,Oats,7\n2026-12-18,Oats,8" };
  const both = await dropped({ ...sales, ...orders("17,Oats,4,2026-12-30") }, { draft: shop, kept: first.mapping });
  expect([both.questions, both.mapping.tables.map(({ role }) => role)]).toEqual([[], ["history", "open orders"]]);
});

test("an answer that a column is stock counts it in the packs that its header names", async () => {
  const answers = { columns: { "Full bags": "on hand" } };
  const texts = { "a.csv": "Item,Price per kg,Bag size\nOats,2,25 kg", "stock.csv": "Item,Full bags\nOats,3" };
  expect((await dropped(texts, { answers })).problem.ingredients[0].initialStock).toBe(75);
});

test("a table that nothing could be guessed of is read by its columns' menus alone", async () => {
  const texts = { ...SET, "c.csv": "Aaa,Bbb\nOats,9" };
  let read = await dropped(texts);
  for (const [letter, meaning] of Object.entries({ A: "ingredient", B: "initial stock" })) {
    const tables = inColumn(2, letter, (one) => ({ ...one, meaning }))(read.mapping.tables);
    read = await dropped(texts, { kept: { version: 1, tables } });
  }
  expect([read.questions, read.mapping.tables[2].role, read.problem.ingredients[0].initialStock]).toEqual([
    [],
    "stock",
    9,
  ]);
});
