// Stock that cannot simply be counted: lots that expire, and finished products. All tables are made up.
import { describe, expect, test } from "vitest";
import { inspectTables } from "../../api/entries/tables.ts";

const PRICES = "Item,Price\nFlour,2";
const WEEKS = "Item,Week starting,Demand\nFlour,2027-01-04,10\nFlour,2027-01-11,20\nFlour,2027-01-18,30";
const filesOf = (tables) => Object.entries(tables).map(([name, content]) => ({ name: `${name}.csv`, content }));
const inspect = (tables, options = {}) =>
  inspectTables(filesOf({ a: PRICES, b: WEEKS, ...tables }), { orderingCost: 5, holdingCost: 1, ...options });

describe("lots that expire", () => {
  test.each([
    ["Item,On hand,Best before\nFlour,90,2027-01-06", 10],
    ["Item,On hand,Best before\nFlour,90,2027-01-11", 30],
    ["Item,On hand,Expiry date\nFlour,90,2027-01-18", 90],
    ["Item,On hand,Expiry date\nFlour,90,2026-12-01", 0],
    ["Item,On hand,Expiry date\nFlour,90,1900-01-01", 90],
    ["Item,Lot,On hand,Use by\nFlour,a,25,12.01.2027\nFlour,b,8,05.01.2027\nFlour,c,7,", 37],
    ["Item,Lot,On hand,Reserved,Expiration Date\nFlour,a,25,10,01/05/2027\nFlour,b,40,0,12/31/2027", 50],
  ])("%j leaves %d", async (stock, initialStock) => {
    const { problem, complete } = await inspect({ stock });
    expect([complete, problem.ingredients[0].initialStock]).toEqual([true, initialStock]);
  });

  test("are named, in a stock report that comes alone too", async () => {
    const stock = filesOf({ stock: "Item,On hand,Best before\nFlour,90,2027-01-06" });
    const { problem, warnings } = await inspectTables(stock, { problem: (await inspect({})).problem });
    expect(problem.ingredients[0].initialStock).toBe(10);
    expect(warnings[0].message).toMatch(/"Flour", 80 would expire unused/);
  });

  test("a date that reads two ways is a question only if it matters", async () => {
    const asked = async (date) => (await inspect({ stock: `Item,On hand,Use by\nFlour,90,${date}` })).questions;
    expect(await asked("05/01/2027")).toMatchObject([{ key: "dates" }]);
    expect(await asked("05/06/2027")).toEqual([]);
  });

  test("count as fresh, with a warning, where periods have no dates", async () => {
    const { warnings } = await inspect({ b: "Period,Demand\n1,5", stock: "Item,On hand,Use by\nFlour,9,2027-01-06" });
    expect(JSON.stringify(warnings)).toContain("counts as fresh");
  });
});

describe("finished products in stock", () => {
  const bakery = {
    b: WEEKS.replaceAll("Flour", "Bread").replace("Item", "Product"),
    recipes: "Product,Ingredient,Quantity\nBread,Flour,2",
    stock: "Item,On hand\nBread,15\nFlour,4",
  };

  test("are a question, whose answers take them off the demand or not", async () => {
    const [{ choices }] = (await inspect(bakery)).questions;
    expect(choices.map(({ flag }) => flag)).toEqual(["--product-stock use", "--product-stock ignore"]);
    const demand = async ({ options }) => (await inspect(bakery, options)).problem.products[0].demand;
    expect(await demand(choices[0])).toEqual([0, 15, 30]);
    expect(await demand(choices[1])).toEqual([10, 20, 30]);
  });

  test("are not taken off a production plan", async () => {
    const { problem, complete } = await inspect({ ...bakery, b: bakery.b.replace("Demand", "Production") });
    expect([complete, problem.products[0].demand]).toEqual([true, [10, 20, 30]]);
  });

  test("are never passed over when they go into others", async () => {
    const recipes = "Product,Ingredient,Quantity\nBread,Dough,1\nDough,Flour,2";
    const { questions } = await inspect(
      { ...bakery, recipes, stock: "Item,On hand\nDough,5" },
      { productStock: "use" },
    );
    expect(questions).toMatchObject([{ message: expect.stringContaining("goes into other products") }]);
  });
});

describe("a limit in everyday words", () => {
  const stockWith = (header) => ({ stock: `Item,In stock,${header}\nFlour,10,15` });

  test.each([
    ["Keep at least", "safetyStock"],
    ["Never go below", "safetyStock"],
    ["Don't go under", "safetyStock"],
    ["Always keep", "safetyStock"],
    ["Keep at most", "storageLimit"],
    ["Room for", "storageLimit"],
  ])("%j is asked about, and the first choice makes it the %s", async (header, field) => {
    const { questions } = await inspect(stockWith(header));
    expect(questions).toHaveLength(1);
    const { problem } = await inspect(stockWith(header), questions[0].choices[0].options);
    expect(problem.ingredients[0][field]).toBe(15);
  });

  test.each(["Floor", "Bin", "Reorder threshold"])("%j is no such limit", async (header) => {
    expect((await inspect(stockWith(header))).complete).toBe(true);
  });
});

test("a count in boxes is offered the packs that the problem buys", async () => {
  const priceBreaks = [{ minQuantity: 0, unitPrice: 4 }];
  const offers = [20, 5, 20].map((orderMultiple, n) => ({ supplier: `s${n}`, orderMultiple, priceBreaks }));
  const problem = { demand: [1], ingredients: [{ name: "Wax", unit: "kg", holdingCost: 1, offers }] };
  const count = filesOf({ count: "Item,In stock,Unit\nWax,3,box" });
  const [{ choices }] = (await inspectTables(count, { problem })).questions;
  const answered = await Promise.all(choices.map(({ options }) => inspectTables(count, { ...options, problem })));
  expect(answered.map((one) => one.problem.ingredients[0].initialStock)).toEqual([60, 15, 3]);
});
