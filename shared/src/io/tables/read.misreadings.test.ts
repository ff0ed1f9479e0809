// Each kind of misreading, in made-up tables.
import { writeXlsx } from "hucre/xlsx";
import { describe, expect, test } from "vitest";
import { breaks, casesIn } from "../../../../test/support/cases.ts";
import { inspectTables, readTables } from "../../api/entries/tables.ts";

const PRICES = "Item,Price\nFlour,2";
const WEEKS = "Item,Week starting,Demand\nFlour,2027-01-04,10\nFlour,2027-01-11,20";
const filesOf = (tables) => Object.entries(tables).map(([name, content]) => ({ name: `${name}.csv`, content }));
const SETTINGS = { orderingCost: 5, holdingCost: 1 };
const inspect = (tables, options = {}) =>
  inspectTables(filesOf({ a: PRICES, b: WEEKS, ...tables }), { ...SETTINGS, ...options });
const read = async (tables, options = {}) =>
  (await readTables(filesOf({ a: PRICES, b: WEEKS, ...tables }), { ...SETTINGS, ...options })).problem;
const flour = async (tables, options = {}) => (await read(tables, options)).ingredients[0];
const needIn = (unit) => `Item,Unit,Week,Demand\nFlour,${unit},1,10`;
const priced = (...pairs) => ({
  priceBreaks: breaks(...pairs.map((pair) => pair.map((value) => expect.closeTo(value, 6)))),
});

describe("units", () => {
  test.each([
    ["Item,UOM,Min qty,Price\nFlour,t,2,500", "kg", priced([2000, 0.5])],
    ["Item,UOM,Min qty,Price\nFlour,cwt,1,50", "lbs", priced([100, 0.5])],
    ["Item,UOM,Min qty,Price\nFlour,ton,1,500", "lb", priced([2000, 0.25])],
    ["Item,UOM,Min qty,Price\nFlour,gal,1,128", "fl oz", priced([128, 1])],
    ["Item,UOM,Min qty,Price\nFlour,yd,1,6", "ft", priced([3, 2])],
    ["Item,UOM,Min qty,Price\nFlour,M,2,45", "ea", priced([2000, 0.045])],
    ["Item,UOM,Min qty,Price\nFlour,M,2,45", "cm", priced([200, 0.45])],
    ["Item,Min qty,Price per C\nFlour,500,45", "pcs", priced([500, 0.45])],
    ["Item,UOM,Min qty,Price\nFlour,Case of 12,2,24", "Each", { ...priced([24, 2]), orderMultiple: 12 }],
    ["Item,UOM,Price\nFlour,BX100,24", "EA", { ...priced([0, 0.24]), orderMultiple: 100 }],
    ["Item,UOM,Price\nFlour,25 kg bag,50", "kg", { ...priced([0, 2]), orderMultiple: 25 }],
    ["Item,UOM,Pack,Price\nFlour,CS,6 x 750 ml,9", "l", { ...priced([0, 2]), orderMultiple: 4.5 }],
    ["Item,Pack,Case price\nFlour,4/5 LB,40", "lb", { ...priced([0, 2]), orderMultiple: 20 }],
    ["Item,UOM,Pack size,Price\nFlour,Each,25 kg,50", "kg", { ...priced([0, 2]), orderMultiple: 25 }],
    ["Item,UOM,Pack size,Price\nFlour,Case,12,24", "cases", { ...priced([0, 24]), orderMultiple: 1 }],
    ["Item,UOM,Units per case,Price\nFlour,Each,12,2", "cases", { ...priced([0, 24]), orderMultiple: 1 }],
    ["Item,UOM,Pack size,Order multiple,Price\nFlour,Case,12,5,24", "ea", { orderMultiple: 60 }],
    ["Item,UOM,From,To,Price\nFlour,doz,1,9,24\n,,10,,12", "ea", priced([12, 2], [120, 1])],
    ["Item,UOM,Min qty,Price\n,,kg,EUR/t\nFlour,kg,50,500", "kg", priced([50, 0.5])],
    ["Prices per tonne\nItem,Price\nFlour,500", "kg", priced([0, 0.5])],
  ])("%j for a need in %s", async (a, unit, terms) => {
    expect(await flour({ a, b: needIn(unit) })).toMatchObject({ ...terms, unit, demand: [10] });
  });

  test("stock and open orders in packs take the price list's size", async () => {
    const a = "Item,UOM,Pack size,Price\nFlour,bag,25 kg,50";
    const c = "Item,Unit,On hand,On order,Due\nFlour,bags,2,4,1";
    expect(await flour({ a, b: needIn("kg"), c })).toMatchObject({ initialStock: 50, scheduledReceipts: [100] });
  });

  test("a pack and a loose unit are two offers", async () => {
    const { offers } = await flour({
      a: "Item,UOM,Pack size,Price\nFlour,Box,10,20\nFlour,PCS,,2.1",
      b: needIn("pcs"),
    });
    expect(offers).toMatchObject([{ ...priced([0, 2]), orderMultiple: 10 }, priced([0, 2.1])]);
  });

  test("a unit that cannot be converted takes an answer", async () => {
    const tables = { a: "Item,UOM,Price\nFlour,Bag,50", b: needIn("kg") };
    expect((await inspect(tables)).questions).toMatchObject([{ blank: { flag: '--unit "Flour: Bag=NUMBER kg"' } }]);
    expect(await flour(tables, { units: ["bag=25 kg"] })).toMatchObject({ ...priced([0, 2]), orderMultiple: 25 });
  });
});

describe("roles", () => {
  const a = "Item,Unit,Price\nFlour,kg,2\nSalt,kg,1\nMalt,kg,9";
  const b = "Week,Bread,Buns\n1,10,20";
  const made = [
    { name: "Bread", demand: [10], recipe: { Flour: 0.5, Salt: 0.01 } },
    { name: "Buns", demand: [20], recipe: { Flour: 0.1 } },
  ];
  test.each([
    "Product,Ingredient,Qty,Unit\nBread,Flour,500,g\n,Salt,10,g\nBuns,Flour,0.1,kg",
    "Parent,Batch size,Item,Quantity\nBread,100,Flour,50\n,,Salt,1\nBuns,10,Flour,1",
    "Recipe name,Ingredient,Grams per loaf\nBread,,\n,Flour,300\n,Flour,200\n,Salt,10\nBuns,Flour,100\nCake,Egg,5",
    "Item,Component,Quantity per,Scrap %\nBread,Flour,0.4,25\nBread,Salt,0.01,\nBuns,Flour,0.1,0",
    "Product,Quantity,BoM Lines/Component,BoM Lines/Quantity\nBread,10,Flour,5\n,,Salt,0.1\nBuns,1,Flour,0.1",
    "Ingredient,Bread,Buns\nFlour,0.5,0.1\nSalt,0.01,",
    "Product,Flour (g),Salt (g)\nBread,500,10\nBuns,100,0",
  ])("recipes: %j", async (c) => {
    const { products, ingredients } = await read({ a, b, c });
    expect([products, ingredients.map(({ name }) => name)]).toEqual([made, ["Flour", "Salt"]]);
  });

  test("a sub-assembly is counted in the unit of its batch", async () => {
    const c = "Product,Batch size,Component,Qty,Unit\nBread,1,Dough,800,g\nBuns,1,Dough,0.1,kg\nDough,10 kg,Flour,6,kg";
    expect((await read({ a, b, c })).products.map(({ recipe }) => recipe)).toEqual([
      { Dough: 0.8 },
      { Dough: 0.1 },
      { Flour: 0.6 },
    ]);
  });

  test.each([
    ["Item,Lot,Qty,Unit cost\nFlour,A,5,9\nFlour,B,5,9\nOil,C,1,1", { initialStock: 10, ...priced([0, 2]) }],
    [
      "Item,Warehouse,On hand,Allocated,Damaged,Safety stock\nFlour,N,50,5,1,3\nFlour,S,10,4,0,3",
      { initialStock: 50, safetyStock: 6 },
    ],
    [
      "Item,On hand,On order,ETA\nFlour,7,5,2027-01-06\nFlour,7,6,2027-01-17",
      { initialStock: 7, scheduledReceipts: [5, 6] },
    ],
    [
      "PO,Vendor,Item,Order date,Due date,Qty,Received,Price,Status\n1,M,Flour,2026-12-01,2026-12-30,9,4,7,Open\n2,M,Flour,2026-12-01,2027-01-12,9,0,7,Cancelled\n3,M,Flour,2026-12-01,2027-03-01,9,0,7,Open",
      { scheduledReceipts: [5, 0], ...priced([0, 2]) },
    ],
    [
      "Item,Supplier,Lead time,Shelf life (months),MOQ\nFlour,Mill,3,12,50",
      { supplier: "Mill", leadTimeDays: 3, shelfLifeDays: 365, ...priced([50, 2]) },
    ],
  ])("%j", async (c, terms) => {
    expect(await flour({ c })).toMatchObject(terms);
  });

  test.each([
    [
      "Supplier,Shipping,Free shipping over,Min order\nMill,$20,$500,$100",
      {
        freight: [
          { minValue: 0, cost: 20 },
          { minValue: 500, cost: 0 },
        ],
        minimumOrderValue: 100,
      },
    ],
    [
      "Name,Delivery fee,Lead time,Min order value\nMill,20,2-3 days,none\nOther,1,1,5",
      { orderingCost: 20, leadTimeDays: 3 },
    ],
    [
      "Vendor,Discount %,Orders over\nMill,2,500\nMill,4,900",
      {
        orderDiscounts: [
          { minValue: 500, rate: 0.02 },
          { minValue: 900, rate: 0.04 },
        ],
      },
    ],
    ["Vendor,Closed from,Closed until\nMill,2027-01-08,2027-01-15", { closed: [false, true] }],
  ])("suppliers: %j", async (c, terms) => {
    expect((await read({ a: "Supplier: Mill\nItem,Price\nFlour,2", c })).suppliers).toEqual([
      { name: "Mill", ...terms },
    ]);
  });

  test("a price list is its supplier's if it is named so, and a row on request is no offer", async () => {
    const tables = {
      a: "Item,Price\nFlour,POA\nOil,#N/A",
      "mill-prices": "Item,Price\nFlour,3",
      "depot 2027": "Item,Price\nFlour,4",
      c: "Supplier,Order fee\nMill,1\nDepot,2",
    };
    expect((await flour(tables)).offers).toMatchObject([{ supplier: "Mill" }, { supplier: "Depot" }]);
  });
});

test.each([
  ["Code,Name,Price\n007,Flour,2\n008,Oil,3", "Item,Week,Demand\n7,1,10", undefined],
  ["Item,Price\n[F-1] Flour,2\n[O-1] Oil,3", "SKU,Week,Demand\nf-1,1,10", undefined],
  ["Item,Price\nFlour,2\nOil,3", "SKU,Week,Demand\nF-1,1,10", "SKU,Name\nF-1,Flour\nO-1,Oil"],
  [
    "Item code,Description,Price\nF-1,Flour,2\nF-2,Flour,3",
    "Item code,Description,Week,Demand\nF-1,Flour,1,10",
    undefined,
  ],
])("names: %j and %j", async (a, b, c) => {
  expect((await read({ a, b, ...(c && { c }) })).ingredients).toMatchObject([{ demand: [10], ...priced([0, 2]) }]);
});

describe("habits of other firms", () => {
  test.each([
    "Setting,Value\nAnnual carrying cost,24%\nCurrency,USD",
    "Settings\nCurrency,USD\nAnnual carrying cost,24%",
    "Parameter;Value\nHolding cost rate per year;24,0 %\nCurrency;USD",
  ])("settings whose whole rows pass for headers are split: %j", async (c) => {
    expect(await read({ c }, { holdingCost: undefined })).toMatchObject({ holdingRate: 0.24, currency: "USD" });
  });

  test.each(["1/4/2027,1/11/2027,1/18/2027", "04/01/27,11/01/27,18/01/27"])(
    "%s are dates, not breaks",
    async (dates) => {
      expect(await read({ b: `Item,${dates}\nFlour,10,20,30` })).toMatchObject({
        calendar: { start: "2027-01-04" },
        ingredients: [{ demand: [10, 20, 30] }],
      });
    },
  );

  test.each([
    ["Unrestricted,Blocked", 90],
    ["Unrestricted,Quarantine", 90],
    ["Unrestricted,Reserved", 65],
    ["On hand,Blocked", 65],
  ])("90 and 25 under %s leave %d", async (headers, initialStock) => {
    expect(await flour({ stock: `Item,${headers}\nFlour,90,25` })).toMatchObject({ initialStock });
  });

  test("a unit that is not known is a question, and never the price list's pack", async () => {
    const tables = {
      a: "Item,UOM,Pack size,Price\nFlour,kg,25,2",
      b: needIn("kg"),
      stock: "Item,On hand,UOM\nFlour,90,кг",
    };
    expect((await inspect(tables)).questions).toMatchObject([{ key: "unit:Flour: кг" }]);
  });

  test("a kind of pack is no rival of its size", async () => {
    expect(await flour({ a: "Item,Packaging,Pack size,Price\nFlour,Drum,250,2" })).toMatchObject({
      orderMultiple: 250,
    });
  });
});

describe("time", () => {
  const over = (header, labels) =>
    `Item,${header},Demand\n${labels.map((label, n) => `Flour,${label},${n + 1}`).join("\n")}`;
  test.each([
    ["Week ending", ["10 Jan 2027", "24 Jan 2027"], "2027-01-04", "week", [1, 0, 2]],
    ["Week", ["2026-W53", "2027-W02"], "2026-12-28", "week", [1, 0, 2]],
    ["Week", ["202701", "202703"], "2027-01-04", "week", [1, 0, 2]],
    ["Date", ["1/31/2027", "2/28/2027", "4/30/2027"], "2027-01-01", "month", [1, 2, 0, 3]],
    ["Date", ["01/01/2027", "01/02/2027", "01/03/2027"], "2027-01-01", "month", [1, 2, 3]],
    ["Month", ["Dec-26", "Feb-27"], "2026-12-01", "month", [1, 0, 2]],
    ["Date", ["2027-01-08", "2027-01-11", "2027-01-12"], "2027-01-08", "day", [1, 0, 0, 2, 3]],
    ["Period", ["Nov", "Jan"], undefined, undefined, [1, 0, 2]],
    ["Week", ["51", "52", "2"], undefined, undefined, [1, 2, 0, 3]],
    ["Week", ["Jan 4", "Jan 18"], undefined, undefined, [1, 0, 2]],
    ["Period", ["Q4 2026", "Q2 2027"], undefined, undefined, [1, 0, 2]],
  ])("%s %j", async (header, labels, start, period, demand) => {
    const { calendar, ingredients } = await read({ b: over(header, labels) });
    expect([calendar, ingredients[0].demand]).toEqual([start && { start, period }, demand]);
  });

  test("nothing is ordered while no price holds", async () => {
    const a = "Item,Price,Valid from,Valid to\nFlour,9,2025-01-01,2025-12-31\nFlour,2,2026-01-01,2027-01-10";
    expect(await flour({ a })).toMatchObject({ ...priced([0, 2]), capacity: [1e12, 0] });
  });
});

describe("questions", () => {
  const ASKED = [
    { a: "Item,Price,Handling fee\nFlour,2,5" },
    { a: "Item,Pack,Price\nFlour,25 kg,20" },
    { a: "Item,Price,Unit cost\nFlour,2,3" },
    { a: "Vendor,Item,Price,Stock\nMill,Flour,2,900" },
    { a: "Item,Ratio,Price,Lead time\nFlour,0,2,1" },
    { a: "Item;Min;Price\nFlour;1.200;2" },
    { c: "Item,Price\nFlour,3" },
    { a: "Item,Comes in,Price\nFlour,drum,2" },
    { a: "Item,Size,Price\nFlour,6 x 1 pcs,2" },
    { a: "Item,Source,Min qty,Price\nFlour,Mill,1,2\nFlour,Depot,50,1" },
    { a: "Item,UOM,Pack size,Price\nFlour,kilogr,25,2", b: needIn("kg") },
    { c: "Item,Qty\nFlour,3" },
    { c: "Item,On hand\nMehl,3" },
    { c: "Item,On order\nFlour,3" },
    { c: "Setting,Value\nPallet fee,3" },
    { c: "Pallet places,3" },
    { c: "Item,Holding cost\nFlour,2%" },
    { c: "Artikel,Farbe\nFlour,3" },
    { b: "Item,Date,Demand\nFlour,2027-01-05,1\nFlour,2027-01-14,1\nFlour,2027-02-20,1" },
    { c: new Uint8Array([...Buffer.from("Item,On hand,Notes\nFlour,1,"), 0xec, 0xf3, 0xea, 0xe0]) },
  ];
  test.each(ASKED)("%j is one question, and its first choice answers it", async (tables) => {
    const { questions } = await inspect(tables);
    expect(questions).toHaveLength(1);
    const [{ options, flag }] = questions[0].choices;
    await expect(read(tables)).rejects.toMatchObject({
      name: "LotwiseError",
      questions,
      message: expect.stringContaining(flag),
    });
    expect((await inspect(tables, options)).questions).toEqual([]);
  });

  test("all come in one round", async () => {
    const { questions } = await inspect({
      a: "Item,UOM,Price,Drum deposit\nFlour,drum,2,5",
      b: needIn("l"),
      c: "Item,On order\nFlour,3",
      d: "Setting,Value\nPallet fee,3",
    });
    expect(questions.map(({ key }) => key).sort()).toEqual([
      "column:Drum deposit",
      "column:On order",
      "column:Pallet fee",
      "unit:Flour: drum",
    ]);
  });

  test("a header cannot run as a command when its flag is pasted", async () => {
    const [{ choices }] = (await inspect({ a: "Item,Price,Fee $(ls)'s\nFlour,2,5" })).questions;
    expect(choices.at(-1).flag).toBe("--column 'Fee $(ls)'\\''s=ignore'");
  });
});

test("a workbook may have a sheet for each ingredient, a value left of its name, and sheets about other things", async () => {
  const sheet = (name, ...rows) => ({ name, rows });
  const content = await writeXlsx({
    sheets: [
      sheet("Flour", ["Holding cost", 0.5], [], ["From", "Price"], [1, 2], [100, 1]),
      sheet("Salt", ["From", "Price"], [1, 3]),
      sheet("Plan", ["Week", "Flour", "Salt"], [1, 10, 20]),
      sheet("Notes", [80, "Ordering cost"], [0.1, "Holding cost"]),
      sheet("Petty cash", ["Date", "Amount"], ["2026-03-02", 14]),
      sheet("Staff", ["Name", "Hours", "Rate"], ["Ann", 30, 14]),
    ],
  });
  expect((await readTables([{ name: "f", content }])).problem).toEqual({
    orderingCost: 80,
    ingredients: [
      { name: "Flour", demand: [10], holdingCost: 0.5, priceBreaks: breaks([1, 2], [100, 1]) },
      { name: "Salt", demand: [20], holdingCost: 0.1, priceBreaks: breaks([1, 3]) },
    ],
  });
});

describe("a part alone", () => {
  const [{ problem: bakery }] = casesIn("bakery");
  const stock = "Description,Unit,Unit cost,On hand,On order,Due\nButter,t,7000,0.2,0.1,2027-01-12\nLard,kg,1,5,,";

  test("a stock report is just stock, with its orders by date", async () => {
    expect(await inspectTables(filesOf({ stock }))).toMatchObject({
      ...{ gives: ["stock", "open orders"], missing: ["prices", "demand"], questions: [], complete: false },
      problem: { ingredients: [{ name: "Butter", unit: "t", initialStock: 0.2 }, { name: "Lard" }] },
      items: [{ receipts: [{ due: "2027-01-12", quantity: 0.1 }] }, {}],
    });
  });

  test("beside a problem, it takes its names, units and periods", async () => {
    const { problem, items } = await inspectTables(filesOf({ stock }), { problem: bakery });
    const scheduledReceipts = bakery.products[0].demand.map((_, period) => (period === 2 ? 100 : 0));
    expect(problem.ingredients[0]).toEqual({ name: "RM-301", unit: "kg", initialStock: 200, scheduledReceipts });
    expect([problem.calendar, items.map(({ isNew }) => isNew)]).toEqual([bakery.calendar, [false, true]]);
  });

  test("a forecast keeps its own dates, and a price list its days", async () => {
    const forecast = await inspectTables(filesOf({ a: "Week,Brioche\n2027-01-04,5\n2027-01-11,6" }), {
      problem: bakery,
    });
    expect(forecast.problem).toMatchObject({
      calendar: { start: "2027-01-04" },
      products: [{ name: "Brioche", demand: [5, 6] }],
      ingredients: [],
    });
    const prices = await inspectTables(filesOf({ a: "Vendor,Item,Price,Lead time\nMill,Flour,2,3" }));
    expect(prices.problem).toEqual({
      ingredients: [{ name: "Flour", supplier: "Mill", leadTimeDays: 3, priceBreaks: breaks([0, 2]) }],
    });
  });
});
