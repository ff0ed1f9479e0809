// Made-up files in the layouts that ERP systems and shops export, each with its right cost or its question.
import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { filesIn, tableCases } from "../../../../test/support/tables.ts";
import { solve } from "../../api/entries/index.ts";
import { inspectTables, readTables } from "../../api/entries/tables.ts";
import { inspectionSchema } from "./schemas.ts";

/** Of the cases that allow both a plan and a question, these get the question. */
const ASKED = [
  "holding-percent",
  "open-order-in-packs",
  "open-order-no-date",
  "price-includes-tax-flag",
  "stock-in-bags-and-loose",
  "stock-snapshots-many",
  "sub-recipe-in-grams-and-kg",
];

test.each(tableCases("test/cases/tables"))("$name", async ({ name, files, options, right }) => {
  const reading = readTables(files, options);
  if (ASKED.includes(name) || (right.totalCost ?? right.status) === undefined)
    await expect(reading).rejects.toThrow(new RegExp(right.question, "i"));
  else
    expect(await solve((await reading).problem)).toMatchObject(
      right.status ? { status: right.status } : { totalCost: expect.closeTo(right.totalCost, 6) },
    );
});

test.each(tableCases("test/cases/histories"))("$name", async ({ files, options, right }) => {
  const { ingredients, purchaseOrders } = await solve((await readTables(files, options)).problem, { workLimit: 0.01 });
  expect(purchaseOrders[0].date >= right.from).toBe(true);
  for (const [name, [least, most]] of Object.entries(right.forecast)) {
    const [use] = ingredients.find((one) => one.name === name).forecast;
    expect(use).toBeGreaterThanOrEqual(least);
    expect(use).toBeLessThanOrEqual(most);
  }
});

test("a bakery's six files are its problem, with no option", async () => {
  const inspection = await inspectTables(filesIn("test/cases/inputs/bakery"));
  expect(inspectionSchema.parse(inspection)).toMatchObject({ complete: true, warnings: [], notes: [] });
  expect(inspection.tables.map(({ role }) => role)).toEqual([
    "demand",
    "prices",
    "recipes",
    "settings",
    "stock",
    "suppliers",
  ]);
  expect((await solve(inspection.problem)).totalCost).toBeCloseTo(18587.44217753, 6);
});

test("a soap maker's files, in pails, ounces and thousands", async () => {
  const { problem } = await readTables(filesIn("test/cases/inputs/soap-works"));
  expect(problem).toMatchObject({
    ...{ calendar: { start: "2027-01-04", period: "week" }, orderingCost: 25, holdingRate: 0.18 },
    suppliers: [{ freight: [{ cost: 95 }, { minValue: 1500, cost: 0 }] }, { minimumOrderValue: 100 }, {}],
    products: [{ recipe: { "OIL-COCO": 0.2, LYE: 0.03, "BOX-4": 1.02 } }, { demand: [600, 0, 400, 600, 800] }],
    ingredients: [
      {
        priceBreaks: breaks([50, 1.85], [500, 1.7]),
        orderMultiple: 50,
        leadTimeDays: 14,
        initialStock: 530,
        scheduledReceipts: [0, 200, 0, 0, 0],
      },
      { priceBreaks: breaks([55, 1.4]) },
      { priceBreaks: breaks([1000, 0.11], [10_000, 0.088]), initialStock: 2000 },
    ],
  });
});

test("a metal shop's files, in German, with dated prices and codes that lost their zeros", async () => {
  const files = filesIn("test/cases/inputs/metallbau");
  // Another file may come from another system, so its decimal mark settles nothing here.
  await expect(readTables(files)).rejects.toThrow('"2.500" is ambiguous');
  expect((await readTables(files, { decimal: "comma" })).problem).toMatchObject({
    ...{ calendar: { start: "2027-01-01", period: "month" }, orderingCost: 60, holdingRate: 0.12 },
    products: [{ demand: [100, 150, 0, 200], recipe: { "000410": 2.6, "000520": 12 } }],
    ingredients: [
      { priceBreaks: breaks([6, [4.8, 4.8, 5.2, 5.2]]), initialStock: 330.5, safetyStock: 30 },
      { priceBreaks: breaks([200, 0.125], [5000, 0.099]), initialStock: 1600 },
    ],
  });
});
