// The planner's document and its edits, without a browser.
import { readFileSync } from "node:fs";
import { parseProblem, solve } from "@lotwise/shared";
import { FIELDS } from "@lotwise/shared/internals";
import { inspectTables } from "@lotwise/shared/tables";
import { expect, test } from "vitest";
import { casesIn, example, faultsOf, single } from "../../../../test/support/cases.ts";
import { dairy, roaster } from "../../../../test/support/made-up/small-firms.ts";
import { homeOf, LAYOUTS } from "../data/layouts.ts";
import { copied, pasted } from "../grid/clipboard.ts";
import { Range } from "../grid/sheet.ts";
import { merge } from "../import/merge.ts";
import { readEarlierPlan } from "../storage/formats.ts";
import { toCell } from "./cells.ts";
import { apply, cure } from "./commands.ts";
import { keyText, TABLES, toDraft } from "./draft.ts";
import { columnOf } from "./fields.ts";
import { fromFormat1 } from "./format-1.ts";
import { toProblem } from "./to-problem.ts";

const granola = example("granola");
const mash = JSON.parse(readFileSync("test/promises/tables-5.json", "utf8"));
const problems = [
  mash,
  dairy,
  roaster,
  ...["paper", "granola", "bakery", "feed-mill", "circuit-board"].map(example),
  ...["terms", "suppliers", "order-terms", "stock-terms", "calendar", "bakery"]
    .flatMap(casesIn)
    .map(({ problem }) => problem),
];
const set = (draft, table, id, field, value, period) =>
  apply(draft, { do: "set", entries: [[{ table, id, field, period }, value]] });
const plain = (problem) => JSON.parse(JSON.stringify(problem));

test("every problem goes through the document, and through storage, unchanged", () => {
  for (const problem of problems) {
    const { problem: back, faults } = toProblem(plain(toDraft(problem)));
    expect([back, faults]).toEqual([problem, []]);
  }
});

test("every field of the contract has a cell with help, in the table that is its home", () => {
  for (const problem of problems.filter((_, index) => index < 8 || index % 5 === 0)) {
    const draft = toDraft(problem);
    const shown = new Map(
      Object.entries(LAYOUTS).map(([name, lay]) => {
        const { heads, lines } = lay(draft, false, []);
        return [name, new Set(lines.flatMap((line) => heads.map((_, column) => keyText(line.at(column)))))];
      }),
    );
    const keys = TABLES.flatMap((table) =>
      draft.tables[table].flatMap(({ id, cells }) =>
        Object.entries(cells).map(([field, value]) => ({
          table,
          id,
          field,
          period: Array.isArray(value) ? 0 : undefined,
        })),
      ),
    ).filter(({ field }) => field !== "listed" && field !== "$schema");
    expect(
      keys.filter((key) => !shown.get(homeOf(key)).has(keyText(key)) || !columnOf(key.table, key.field).help),
    ).toEqual([]);
  }
  const lacking = Object.keys(FIELDS.ingredients).filter(
    (field) => !columnOf("ingredients", field) && !columnOf("offers", field),
  );
  expect(lacking).toEqual(["size", "qualities", "history", "offers", "priceBreaks", "priceUnit", "contract"]);
});

test.each([
  ["ingredients", 2, "initialStock", -1],
  ["ingredients", 2, "initialStock", "lots"],
  ["offers", 1, "priceBreaks[0].unitPrice", -1],
  ["offers", 6, "orderMultiple", 0],
  ["offers", 6, "firmOrders", 7, 3],
  ["offers", 0, "supplier", "Vally Mill"],
  ["offers", 0, "ingredient", "Oat"],
  ["suppliers", 1, "freight[1].cost", 90],
  ["products", 1, "demand", -5, 4],
  ["recipes", 1, "part", "Spelt flake"],
  ["recipes", 1, "part", "Oats"],
  ["settings", 0, "calendar.start", "Monday"],
  ["settings", 0, "currency", "euro"],
])("a fault in %s %i %s is shown at that cell", async (table, id, field, value, period) => {
  const { problem, faults, locate } = toProblem(set(toDraft(granola), table, id, field, value, period));
  const found = faults.length > 0 ? faults : await faultsOf(() => parseProblem(problem));
  expect(found.map((fault) => locate(fault).cell)).toEqual([{ table, id, field, period }]);
});

test("a new name is taken up wherever the old one stood, and a removed row takes its mentions along", () => {
  const renamed = set(toDraft(granola), "ingredients", 0, "name", "Barley");
  expect(toProblem(renamed).problem).toEqual(JSON.parse(JSON.stringify(granola).replaceAll('"Oats"', '"Barley"')));
  const { problem } = toProblem(apply(renamed, { do: "remove", table: "ingredients", ids: [0] }));
  expect(JSON.stringify(parseProblem(problem))).not.toContain("Barley");
});

test("added periods have the last prices, and no demand or receipts", () => {
  const problem = single([1, 2], { scheduledReceipts: [0, 1], capacity: [5, 6] }, { periods: ["W8", "W9"] });
  expect(toProblem(set(toDraft(problem), "settings", 0, "demand", 4, 3)).problem).toEqual(
    single(
      [1, 2, 0, 4],
      { scheduledReceipts: [0, 1, 0, 0], capacity: [5, 6, 6, 6] },
      { periods: ["W8", "W9", "W10", "W11"] },
    ),
  );
});

test("added periods have the last exchange rate and vehicle cost, and any measure is kept", () => {
  const odd = JSON.parse(JSON.stringify(roaster).replaceAll('"m3"', '"cu. ft[0].x"'));
  const { problem } = toProblem(apply(toDraft(odd), { do: "count periods", count: 5 }));
  expect(problem.exchangeRates).toEqual({ USD: [0.92, 0.93, 0.94, 0.95, 0.95] });
  expect(problem.suppliers[1].vehicles).toEqual([{ ...odd.suppliers[1].vehicles[0], cost: [95, 95, 99, 99, 99] }]);
  expect(problem.ingredients[0].size).toEqual(odd.ingredients[0].size);
});

test("a supplier's new currency asks for its rate, in a cell that Settings has", () => {
  const draft = set(toDraft(dairy), "suppliers", 0, "currency", "CHF");
  const [{ cell }] = toProblem(draft).faults;
  expect(LAYOUTS.Settings(draft, false, []).lines.map((line) => line.at(1))).toContainEqual(cell);
  const { problem, faults } = toProblem(apply(draft, { do: "set", entries: [[cell, 1.05]] }));
  expect([parseProblem(problem).exchangeRates, faults]).toEqual([{ CHF: 1.05 }, []]);
});

test("a stored address becomes the buyer's, and a stored plan from afar opens whole", () => {
  const stored = (name) => readEarlierPlan("a", readFileSync(`test/promises/${name}.draft.txt`, "utf8")).draft;
  const old = stored("format-2");
  const buyer = { address: "1 Made-up Lane" };
  expect(parseProblem(toProblem(old).problem).buyer).toEqual(buyer);
  expect(toProblem(apply(old, { do: "replace", draft: toDraft(granola) })).problem.buyer).toEqual(buyer);
  expect(toProblem(stored("format-2-afar")).problem).toEqual(roaster);
  expect(toProblem(stored("format-2-blends")).problem).toEqual(mash);
});

test("imported shares replace a blend's options, and keep its limits on qualities", async () => {
  const content = "Product,Ingredient,Share\nLayer mash,Maize,40-60%\nLayer mash,Soy 44.5,rest";
  const { draft } = merge(toDraft(mash), await inspectTables([{ name: "recipes.csv", content }], { problem: mash }), {
    today: "2027-01-04",
  });
  expect(toProblem(draft).problem.products[0].blend).toEqual({
    options: { Maize: { min: 0.4, max: 0.6 }, "Soy 44.5": {} },
    qualities: mash.products[0].blend.qualities,
  });
});

test("a blend follows a new name, has its faults in its own cells, and takes a cure", async () => {
  const draft = toDraft(mash);
  const renamed = toProblem(set(draft, "ingredients", 0, "name", "Corn")).problem;
  expect(renamed.products[1].blend.options).toEqual({ Corn: {}, "Oats or barley": {} });
  const { problem, locate } = toProblem(set(draft, "limits", 1, "quality", "fibber"));
  expect((await faultsOf(() => parseProblem(problem))).map((fault) => locate(fault).cell)).toEqual([
    { table: "limits", id: 1, field: "quality" },
  ]);
  const blend = { options: { Maize: { max: 0.5 }, "Oats or barley": {} } };
  const cured = apply(draft, cure(draft, [{ product: "Scratch", changes: { blend } }]));
  expect(toProblem(cured).problem.products).toEqual(mash.products.with(1, { name: "Scratch", blend }));
});

test("a doubtful number stays text, and a percentage is a fraction", () => {
  const [price, rate] = [columnOf("offers", "lineCost"), columnOf("settings", "holdingRate")];
  expect(["1.200", "1.125", "€ 2,50", "Infinity"].map((text) => toCell(text, price))).toEqual([
    "1.200",
    1.125,
    2.5,
    "Infinity",
  ]);
  expect(["20%", "20", "0.2", "0.2%"].map((text) => toCell(text, rate))).toEqual([0.2, 0.2, "0.2", 0.002]);
});

test("each cure that the library offers can be made, and gives a plan", async () => {
  const tight = [
    single([5, 9], { capacity: 4 }),
    { ...dairy, budget: 10 },
    single([5, 9], { contract: { min: 2, max: 6 } }),
    { ...dairy, stores: [{ ...dairy.stores[0], capacity: 5 }] },
  ];
  for (const problem of tight) {
    const { status, reasons } = await solve(problem);
    const draft = toDraft(problem);
    const cured = await solve(toProblem(apply(draft, cure(draft, reasons))).problem);
    expect([status, cured.status]).toEqual(["infeasible", "optimal"]);
  }
});

test("a draft of format 1 opens whole, with its steps back", () => {
  const { typed, earlier } = JSON.parse(readFileSync("test/promises/format-1.draft.txt", "utf8"));
  const mill = example("feed-mill");
  const [now, before] = [typed, earlier.at(-1)].map((one) => toProblem(fromFormat1(one)));
  const { $schema: _, ...expected } = { ...mill, demand: mill.demand.with(0, 400), orderingCost: 450 };
  expect(now.problem).toEqual(expected);
  expect([before.problem.demand[0], before.faults[0].message]).toEqual(["1.200", "Write 1.2 or 1200."]);
});

test("any text survives the clipboard, and none becomes a formula", () => {
  const texts = ["=1+1", 'a "b"', "tab\there", "two\nlines", "-5", ""];
  const range = new Range({ row: 0, column: 0 }, { row: 1, column: 2 });
  const text = copied({ cell: ({ row, column }) => ({ text: texts[3 * row + column] }) }, range);
  expect(text).toMatch(/^'=1\+1\t/);
  expect(pasted(text, range).map((cell) => cell.text)).toEqual(texts);
});
