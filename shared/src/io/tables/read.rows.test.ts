// Rows and prices that stand in an export, but must not reach the plan as they are. All tables are made up.
import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { inspectTables } from "../../api/entries/tables.ts";

const WEEKS = "Item,2027-01-04,2027-01-11\nFlour,100,100";
const KILOS = "Item,Unit,Week,Demand|Flour,kg,1,9";
const BREAD = "Product,2027-01-04,2027-01-11\nBread,100,100";
const inspect = (tables, options = {}) =>
  inspectTables(
    Object.entries({ a: "Item,Price\nFlour,2", b: WEEKS, ...tables }).map(([name, text]) => ({
      name: `${name}.csv`,
      content: text.replaceAll("|", "\n"),
    })),
    { orderingCost: 5, holdingCost: 1, ...options },
  );
const read = async (tables, options) => {
  const { problem, questions } = await inspect(tables, options);
  expect(questions).toEqual([]);
  return problem;
};
const coming = (quantity) => ({ scheduledReceipts: [0, quantity] });
const order = (headers, ...rows) => ({ c: [`PO,Item,Due Date,${headers}`, ...rows].join("|1,Flour,2027-01-11,") });

test.each([
  [{ c: "Item,On Hand|Salt,20|Flour,50|,70" }, { initialStock: 50 }],
  [{ c: "Item,On Hand|Salt,20|Flour,50|,15" }, { initialStock: 65 }],
  [{ c: "Item,Warehouse,On Hand|Flour,A,20|,B,20|,,40" }, { initialStock: 40 }],
  [{ c: ",Description,On Hand|Inventory,,|Flour,White,50|Total Inventory,,50" }, { initialStock: 50 }],
  [{ c: "Item,On hand|Flour,50|Flour,(20)" }, { initialStock: 30 }],
  [{ c: "Product,Location,Quantity|Flour,WH/Stock,50|Flour,Virtual Locations/Scrap,9" }, { initialStock: 50 }],
  [{ c: "Article,Quantité en stock,Quantité réservée|Flour,100,70" }, { initialStock: 30 }],
  [{ c: "Num,Name,Item,Due Date,Qty,Received|9,Mill,Flour,2027-01-11,3,0|9,Mill,Salt,2027-01-11,4,0" }, coming(3)],
  [{ c: "Material,Bin,Unrestricted|Flour,1,50|Flour,2,10-" }, { initialStock: 40 }],
  [{ c: "Part,Quantity,Location,Status|Flour,50,A,OK|Flour,30,A,Lost|Flour,9,Rejected - A,OK" }, { initialStock: 50 }],
  [{ c: "Item,Opening Qty,In Qty,Out Qty,Balance Qty|Flour,20,100,70,50" }, { initialStock: 50 }],
  [{ b: "Stock,Unit,Jan,Feb|Flour,kg,4,5" }, { demand: [4, 5] }],
  ...["Pack,Price per pack|Flour,box of 5 reams", "Unit,Price|Flour,5 reams"].map((row) => [
    { a: `Item,${row},10`, b: "Item,Unit,Week,Demand|Flour,reams,1,9" },
    { orderMultiple: 5, priceBreaks: breaks([0, 2]) },
  ]),
  [{ c: "Item,Location,On hand|Flour,A,10|Flour,B,20|Flour,Total,30" }, { initialStock: 30 }],
  [{ c: "Item,Location,On hand,Safety stock|Flour,,30,4|,A,10,|,B,20," }, { initialStock: 30, safetyStock: 4 }],
  [{ c: "Item,Location,On hand|Flour,,5|Flour,A,10|Flour,B,20" }, { initialStock: 35 }],
  [
    { b: KILOS, c: "Item,On hand (t),Safety stock|Flour,0.05,0.1" },
    { initialStock: 50, safetyStock: 100 },
  ],
  [{ a: "Item,Price per kg,MOQ,MOQ unit|Flour,2,0.5,t", b: KILOS }, { priceBreaks: breaks([500, 2]) }],
  [{ a: "Item,Price,Lead time|Flour,2,48 hours" }, { leadTimeDays: 2 }],
  [{ a: "Item,1+ Price,5+ Price|Flour,3,2", b: "Item,Wk of 1/18/27|Flour,1" }, { priceBreaks: breaks([1, 3], [5, 2]) }],
  [{ a: "Item,Price,Valid until|Flour,1,2027-01-10|Flour,3,2027-12-31" }, { priceBreaks: breaks([0, [1, 3]]) }],
  [{ a: "Vendor,Item,Price,Available|A,Flour,1,No|B,Flour,2,Yes" }, { supplier: "B" }],
  [order("Ordered,Received", "100,120", "50,0"), coming(50)],
  [order("Qty,Revised date", "1,2027-03-01", "2,"), coming(2)],
  [order("Qty,Date received", "1,2026-12-20", "2,"), coming(2)],
  [order("Qty,Received?", "1,Yes", "2,No"), coming(2)],
  [{ c: "Stock,Counted|Flour,12" }, { initialStock: 12 }],
  [{ c: "Order Reference,Product,Quantity,Expected Arrival|P1,Flour,50,2027-01-11" }, coming(50)],
  [
    { c: "PO,Status,Due,Item,Qty|1,Cancelled,2027-01-11,Salt,1|,,,Flour,2|2,Open,2027-01-11,Salt,4|,,,Flour,8" },
    coming(8),
  ],
  [
    { a: "Mouser No,Min,Mult,Qty 1,Price 1,Qty 2,Price 2|Flour,5,5,1,3,100,2" },
    { priceBreaks: breaks([5, 3], [100, 2]) },
  ],
  [order("Qty,Rcv'd", "100,80"), coming(20)],
  [order("Qty,Backordered", "100,20"), coming(20)],
  [order("Qty,Document Type", "1,Order", "2,Quote", "4,Blanket Order"), coming(1)],
  [order("Qty,Deletion Indicator", "1,", "2,L"), coming(1)],
  [order("Qty,Statut", "1,Bon de commande", "2,Demande de prix"), coming(1)],
  [{ c: "PO,Date,Item,Deliv Date,Qty|1,2026-12-14,Flour,2027-01-12,7" }, coming(7)],
  [
    { a: "Vendor,Item,Price|Mill,Flour,2|Bad,Flour,1", c: "Vendor,Blocked,Freight|Mill,,1|Bad,All,1" },
    { supplier: "Mill" },
  ],
  [{ a: "Vendor,Item,Price|Mill,Flour,2|Other,Flour,0.00" }, { supplier: "Mill" }],
  [{ a: "Item,Preferred vendor,Cost,Price|Flour,Mill,2,5" }, { priceBreaks: breaks([0, 2]) }],
  [
    { a: "Vendor,Item,Min qty,Price|Mill,Flour,0,3", c: "Item,MOQ,Unit Cost,Vendor|Flour,1000,2,Mill" },
    { priceBreaks: breaks([1000, 3]) },
  ],
  [{ a: "Fournisseur,Article,Prix,Date de fin|Mill,Flour,2,2025-12-31|Moulin,Flour,3," }, { supplier: "Moulin" }],
  [
    { a: "Item,Pack,Size,Case price|Flour,4,6 LB,48", b: "Item,Unit,Week,Demand|Flour,lb,1,9" },
    { orderMultiple: 24, priceBreaks: breaks([0, expect.closeTo(2, 9)]) },
  ],
  [
    {
      a: "Item,U/M,Price|Flour,pr,2",
      b: BREAD,
      bom: "Product,Part,Qty,U/M|Bread,Flour,1,pr",
      d: "Item,On hand|Flour,9",
    },
    { initialStock: 9, priceBreaks: breaks([0, 2]) },
  ],
])("%j", async (tables, flour) => {
  expect((await read(tables)).ingredients).toMatchObject([flour]);
});

test.each([
  ["Assembly,Part,Qty,DNP|Bread,Flour,1,|Bread,Flour,2,DNP", { Bread: { Flour: 1 } }],
  ["Assembly,Member Item,Quantity|Bread,Flour,3", { Bread: { Flour: 3 } }],
  [
    "Product,Part,Qty,Valid from,Valid to|Bread,Flour,2,2025-01-01,2026-06-30|Bread,Flour,1,2026-07-01,",
    { Bread: { Flour: 1 } },
  ],
  ["Product,Ingredient,%|Bread,Flour,50", { Bread: { Flour: 0.5 } }],
  [
    "Parent,Level,Component,Qty|Bread,1,Dough,2|Bread,2,Flour,0.5|Bread,1,Flour,3",
    { Bread: { Dough: 2, Flour: 3 }, Dough: { Flour: 0.5 } },
  ],
  ["Parent,Level,Component,Qty|Bread,1,Dough,2|Dough,2,Flour,0.5", { Bread: { Dough: 2 }, Dough: { Flour: 0.5 } }],
  ["Level,Component,Qty|0,Bread,1|.1,Dough,2|..2,Flour,0.5", { Bread: { Dough: 2 }, Dough: { Flour: 0.5 } }],
])("a recipe: %j", async (bom, recipes) => {
  const { products } = await read({ b: BREAD, bom });
  expect(Object.fromEntries(products.map(({ name, recipe }) => [name, recipe]))).toEqual(recipes);
});

test.each([
  [{ a: "Item,Vendor,Cost,Price|Flour,Mill,2,5" }, 'Use "Cost"', { priceBreaks: breaks([0, 2]) }],
  [{ a: "Title,Vendor,Price,Cost per item|Flour,Mill,5,2" }, 'Use "Cost per item"', { priceBreaks: breaks([0, 2]) }],
  [
    { c: "Item,Count Date,On Hand|Flour,2026-11-30,200|Flour,2026-12-20,50" },
    'Only "2026-12-20"',
    { initialStock: 50 },
  ],
  [{ b: "Scenario,Item,Week,Quantity|Budget,Flour,1,5|Latest,Flour,1,7" }, 'Only "Latest"', { demand: [7] }],
  [{ b: "Scenario,Item,Week,Quantity|Budget,Flour,1,5|Latest,Flour,1,7" }, "All, added up", { demand: [12] }],
  [{ b: "Scenario,Item,Jan,Feb|Budget,Flour,1,5|Latest,Flour,2,7" }, 'Only "Latest"', { demand: [2, 7] }],
  [
    { b: "Item,Unit,Date,Demand|Flour,kg,2027-01-11,9", ...order("Qty,Pack size", "2,25 kg") },
    "Packs",
    { scheduledReceipts: [50] },
  ],
  [{ a: "Item,Pack size (kg),Price per bag,MOQ|Flour,25,50,10", b: KILOS }, "Packs", { priceBreaks: breaks([250, 2]) }],
  [{ c: "PO,Date,Item,On dock,Qty|1,2026-12-14,Flour,2027-01-12,7" }, "It is the due date", coming(7)],
  [
    { a: "Vendor,Item,Currency,Price|Mill,Flour,,2|Yank,Flour,USD,1" },
    "It is all in one currency",
    { offers: [{}, {}] },
  ],
])("%j is a question, and %s answers it", async (tables, label, flour) => {
  const [{ choices }] = (await inspect(tables)).questions;
  const { options } = choices.find((choice) => choice.label === label);
  expect((await read(tables, options)).ingredients).toMatchObject([flour]);
});

test.each([
  [{ b: `${WEEKS}|,100,100` }, /repeats the one above/],
  [{ a: "Vendor,Item,Price|A,Flour,2|B,Flour,1", c: "Vendor,Currency,Freight|A,EUR,1|B,GBP,1" }, /another currency/],
  [{ a: "Item,Price,Notes|Flour,2,minimum order 500 kg" }, /looks like a term/],
  ...["Freight (per kg)|A,0.1", "Delivery charge|A,45 per pallet"].map((terms) => [
    { c: `Supplier,${terms}` },
    /goes by quantity/,
  ]),
  [{ a: "Item,Price,Availability|Flour,2,Out of stock" }, /looks like a term/],
  [{ b: BREAD, bom: "Product,Part,Qty,Valid to|Bread,Flour,2,2027-01-05" }, /may not hold in every period/],
  [{ b: "Week,Demand|1,5", bom: "Sort,Ingredient,Qty per|Lawn,Flour,1|Veg,Flour,2" }, /each row's finished product/],
  [
    { b: "Week,Product,Quantity,Unit|1,Mix,10,dozen", bom: "Product,Part,Qty|Mix,Flour,1" },
    /does not say what it makes/,
  ],
  [{ a: "Item,List Price,Multiplier|Flour,2,0.9" }, /"Multiplier" is not known/],
  [{ b: "Week,Demand|1,5", bom: "Level,Component,Qty|1,Dough,2|2,Flour,0.5" }, /names no product/],
])("%j stops the reading", async (tables, message) => {
  expect((await inspect(tables)).questions[0].message).toMatch(message);
});

test("a header keeps its unit when it is given a meaning", async () => {
  const tables = { b: "Item,Unit,Week,Demand|Flour,kg,1,9", c: "Item,Gezählt (g)|Flour,500" };
  expect((await read(tables, { columns: { "Gezählt (g)": "on hand" } })).ingredients[0].initialStock).toBe(0.5);
});

test.each([
  ["Quantity (kg)|1,Mix,100", "Batch size,Batch unit,Part,Qty,Unit|Mix,1,t,Flour,200,kg", 0.2],
  ["Quantity,Unit|1,Mix,3,batch", "Batch size,Part,Qty (kg)|Mix,50,Flour,5", 5],
])("a plan by %j takes its share of a batch", async (plan, recipe, Flour) => {
  const { products } = await read({ b: `Week,Product,${plan}`, bom: `Product,${recipe}` });
  expect(products[0].recipe).toEqual({ Flour });
});
