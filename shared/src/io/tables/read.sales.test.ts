// Lines from tills, shops and ledgers. All are made up.
import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { filesOf } from "../../../../test/support/tables.ts";
import { inspectTables, readTables } from "../../api/entries/tables.ts";

const OPTIONS = { today: "2026-12-21", holdingCost: 0.1, orderingCost: 5 };
const ITEMS = "SKU,Supplier,Unit cost|T1,Leaf,4";
/** The Mondays of the three weeks before today. */
const [A, B, C] = ["2026-11-30", "2026-12-07", "2026-12-14"];
const tea = async (texts, options = {}) =>
  (await readTables(filesOf({ "items.csv": ITEMS, ...texts }), { ...OPTIONS, ...options })).problem.ingredients[0];

test.each([
  [
    "a till's times of day",
    `Time,SKU,Qty,Price|${A} 09:15,T1,4,9|${A}T17:40:00Z,T1,6,9|${B} 8:05 AM,T1,20,9|${C} 10:00,T1,30,9`,
  ],
  ["a till's receipt numbers", `Date,Receipt,SKU,Qty|${A},1,T1,10|${B},2,T1,20|${C},3,T1,30`],
  ["a spreadsheet's day numbers", "Date,SKU,Qty|46356.4,T1,10|46363,T1,20|46370,T1,30"],
  ["a header that only its cells explain", `Booked,Ware,Qty,Customer|${A},T1,10,a|${B},T1,20,a|${C},T1,30,b`],
  [
    "a shop's orders, whose further lines leave the order's cells blank",
    `Name,Financial Status,Created at,Lineitem quantity,Lineitem sku,Lineitem price,Shipping,Vendor,Cancelled at|#1,paid,${A},10,T1,9,5,Leaf,|#2,paid,${B},15,T1,9,5,Leaf,|#2,,${B},5,T1,9,,Leaf,|#3,refunded,${B},7,T1,9,5,Leaf,|#3,,${B},7,T1,9,,Leaf,|#4,paid,${C},99,T1,9,5,Leaf,${C}|#5,paid,${C},30,T1,9,0,Leaf,`,
  ],
  [
    "returns as a kind",
    `Date,SKU,Type,Qty|${A},T1,Sale,10|${B},T1,Sale,25|${B},T1,Return,5|${B},T1,Receipt,500|${C},T1,Sale,30`,
  ],
  [
    "a ledger's signs",
    `Posting date,Entry type,SKU,Quantity|${A},Sale,T1,-10|${A},Purchase,T1,90|${B},Sale,T1,-25|${B},Sales return,T1,5|${B},Negative Adjmt.,T1,-8|${C},Consumption,T1,-30`,
  ],
  ["a column that marks voids", `Date,SKU,Qty,Voided|${A},T1,10,No|${B},T1,20,|${B},T1,99,Yes|${C},T1,30,No`],
  ["a credit note's amount", `Date,SKU,Qty,Amount|${A},T1,10,90|${B},T1,25,225|${B},T1,5,-45|${C},T1,30,270`],
  [
    "cash sales",
    `Date,Type,SKU,Qty|${A},Invoice,T1,10|${B},Sales Receipt,T1,25|${B},Credit Memo,T1,-5|${C},Invoice,T1,30`,
  ],
  ["an invoice's number", `Date,Num,Customer,Memo/Description,Qty|${A},7,a,T1,10|${B},8,a,T1,20|${C},9,b,T1,30`],
  ["French credit notes", `Date,Type,SKU,Qty|${A},Facture,T1,10|${B},Facture,T1,25|${B},Avoir,T1,5|${C},Facture,T1,30`],
  ["a report that names each item once", `SKU,Date,Qty sold|T1,${A},10|,${B},20|,${C},30`],
  [
    "a back order on two invoices",
    `Invoice date,Invoice No,SKU,Qty Ordered,Qty Shipped|${A},1,T1,30,10|${B},2,T1,20,20|${C},3,T1,30,30`,
  ],
  [
    "credit notes below zero",
    `Date,Invoice No,SKU,Qty|${A},INV-1,T1,10|${B},INV-2,T1,25|${B},CN-1,T1,-5|${C},INV-3,T1,30`,
  ],
  ["use with a unit", `Date,SKU,Used (kg)|${A},T1,10|${B},T1,20|${C},T1,30`],
  ["signs with no kind", `Date,SKU,Change|${A},T1,-10|${A},T1,90|${B},T1,-20|${C},T1,-30`],
  ["a column in and a column out", `Date,SKU,In,Out|${A},T1,90,10|${B},T1,,20|${C},T1,,30`],
  ["a column of refunds", `Week,SKU,Units sold,Items refunded|${A},T1,10,0|${B},T1,25,-5|${C},T1,32,2`],
  ["days out of stock", `Week,SKU,Usage,Stock-out days|${A},T1,10,0|${B},T1,10,3.5|${C},T1,30,`],
])("%s", async (_, sales) => {
  expect(await tea({ "export.csv": sales })).toMatchObject({ history: [10, 20, 30], priceBreaks: breaks([0, 4]) });
});

test.each([
  `Week,SKU,Usage,Days out of stock|${A},T1,10,0|${B},T1,1,6|${C},T1,30,0`,
  `Week,SKU,Usage,Sold out|${A},T1,10,no|${B},T1,1,yes|${C},T1,30,no`,
])("a period that was mostly out of stock is unknown (%#)", async (sales) => {
  expect((await tea({ "export.csv": sales })).history).toEqual([10, null, 30]);
});

test("the orders' dates and statuses are found in their own file", async () => {
  const texts = {
    "orders.csv": `Order ID,Order date,Customer,Status|1,${A},a,Complete|2,${B},b,Complete|3,${B},b,Cancelled|4,${C},a,Shipped`,
    "lines.csv": "Order ID,SKU,Quantity,Unit price|1,T1,10,9|2,T1,20,9|3,T1,70,9|4,T1,30,9",
  };
  expect(await tea(texts)).toMatchObject({ history: [10, 20, 30], priceBreaks: breaks([0, 4]) });
});

test("stock and costs on every line are those of the latest", async () => {
  const sales = `Date,SKU,Units sold,On hand,Unit cost,Lead time (days)|${C},T1,30,7,4,5|${A},T1,10,57,3,5|${B},T1,20,37,3.5,5`;
  const { ingredients } = (await readTables(filesOf({ sales }), OPTIONS)).problem;
  expect(ingredients).toMatchObject([
    { history: [10, 20, 30], initialStock: 7, leadTimeDays: 5, priceBreaks: breaks([0, 4]) },
  ]);
});

test("a selling price gives the margin only if sales are said to be lost", async () => {
  const texts = { "sales.csv": `Date,SKU,Qty,Price|${A},T1,10,9|${B},T1,20,5|${C},T1,30,9.5` };
  expect((await tea(texts)).lostSaleCost).toBeUndefined();
  expect((await tea(texts, { lostSales: true })).lostSaleCost).toBe(5);
  const listed = {
    "items.csv": "SKU,Unit cost,Retail price|T1,4,10",
    "sales.csv": `Date,SKU,Qty|${A},T1,10|${B},T1,20|${C},T1,30`,
  };
  expect((await tea(listed, { lostSales: true })).lostSaleCost).toBe(6);
});

test("a kind of movement that is not known is a question, which a flag answers", async () => {
  const texts = { "export.csv": `Date,SKU,Movement type,Qty|${A},T1,Issue,10|${B},T1,Z42,20|${C},T1,Issue,30` };
  await expect(tea(texts)).rejects.toThrow('Under "Movement type", "Z42" is not known');
  expect((await tea(texts, { columns: ["Movement type is Z42=keep"] })).history).toEqual([10, 20, 30]);
  expect((await tea(texts, { columns: ["Movement type is Z42=ignore"] })).history).toEqual([10, 0, 30]);
});

const SOLD = [`${A},T1,10`, `${B},T1,20`, `${C},T1,30`];
const withColumn = (header, usual, line) =>
  `Date,SKU,Qty,${header}|${SOLD.map((one) => `${one},${usual}|`).join("")}${line}`;

test.each([
  ["a line with no item", withColumn("Note", "", `${C},,500,`), "names no item", "Leave out", 30],
  ["a reason that is not known", withColumn("Reason", "Sold", `${C},T1,200,Delivery`), '"Delivery"', "Leave out", 30],
  ["a line that is marked as a refund", withColumn("Is refund", "FALSE", `${C},T1,3,TRUE`), '"TRUE"', "Take", 27],
  ["what is sold and never bought", withColumn("Note", "", `${C},Gift card,1,`), "no prices", "Leave out", 30],
  [
    "a code for issues below zero",
    `Date,SKU,Movement type,Qty|${A},T1,Issue,-10|${B},T1,Issue,-20|${C},T1,601,-30`,
    '"601"',
    "Count",
    30,
  ],
])("%s is one question, and its answer gives the use", async (_, sales, words, answer, last) => {
  const { questions } = await inspectTables(filesOf({ "items.csv": ITEMS, "sales.csv": sales }), OPTIONS);
  expect(questions.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  const { options } = questions[0].choices.find(({ label }) => label.startsWith(answer));
  expect((await tea({ "sales.csv": sales }, options)).history).toEqual([10, 20, last]);
});

test("a ledger's last balance is the stock, whatever its line's kind and sign", async () => {
  const ledger = `Date,SKU,Type,Qty,On hand|${A},T1,Sale,-10,85|${B},T1,Sale,-20,65|${C},T1,Sale,-30,35`;
  expect(await tea({ "ledger.csv": ledger })).toMatchObject({ history: [10, 20, 30], initialStock: 35 });
  expect((await tea({ "ledger.csv": `${ledger}|2026-12-19,T1,Receipt,200,235` })).initialStock).toBe(235);
});

test("an answer about one file's status leaves the other's alone", async () => {
  const texts = {
    "sales.csv": withColumn("Status", "Shipped", ""),
    "open orders.csv": "PO,SKU,Qty,Due date,Status|1,T1,50,2026-12-28,Shipped|2,T1,7,2026-12-28,Open",
  };
  const { questions } = await inspectTables(filesOf({ "items.csv": ITEMS, ...texts }), OPTIONS);
  const { history, scheduledReceipts } = await tea(texts, questions[0].choices[1].options);
  expect([history, scheduledReceipts[1]]).toEqual([[10, 20, 30], 7]);
});

test("two shops' sales add up, and one shop's exported twice is a question", async () => {
  const sales = (more) => `Date,SKU,Qty|${[`${A},T1,1`, `${B},T1,2`, `${C},T1,3`, "2026-12-18,T1,4"].join(`${more}|`)}`;
  expect((await tea({ "sales a.csv": sales(""), "sales b.csv": sales("0") })).history).toEqual([11, 22, 41]);
  await expect(tea({ "sales a.csv": sales(""), "sales b.csv": `${sales("")}|2026-12-19,T1,5` })).rejects.toThrow(
    "count twice",
  );
});

test.each(["5", "-5"])("a file of returns comes off the sales (%s)", async (back) => {
  const texts = { "sales.csv": withColumn("Note", "", ""), "returns.csv": `Date,SKU,Qty|${B},T1,${back}` };
  expect((await tea(texts)).history).toEqual([10, 15, 30]);
});

test.each([
  [{ "items.csv": "SKU,Supplier,Unit price,On hand,Min,Max|T1,Leaf,4,35,20,120" }, '"Min" (20), "Max" (120)'],
  [{ "stock.csv": "SKU,Location,On hand|T1,Main,80|T1,In transit,40" }, '"In transit" is not known'],
  [{ "stock 2026-12-14.csv": "SKU,On hand|T1,65", "stock 2026-12-21.csv": "SKU,On hand|T1,35" }, "on another day"],
  [{ "sales.csv": withColumn("Pack size", "6", "") }, '"Pack size"'],
])("what may not be as it seems is a question (%#)", async (texts, words) => {
  await expect(tea({ "sales.csv": withColumn("Note", "", ""), ...texts })).rejects.toThrow(words);
});

test("what was received and what was cancelled both come off an order", async () => {
  const orders = "PO,SKU,Qty ordered,Qty received,Qty cancelled,Due date|1,T1,100,20,30,2026-12-28";
  const texts = { "sales.csv": withColumn("Note", "", ""), "open orders.csv": orders };
  expect((await tea(texts, { columns: ["Qty cancelled=received"] })).scheduledReceipts[1]).toBe(50);
});

test("an endless cell among the sales does not hold the reading up", async () => {
  const sales = withColumn("Odd", `${"1".repeat(50_000)}${"a".repeat(50_000)}`, "");
  expect((await tea({ "sales.csv": sales })).history).toEqual([10, 20, 30]);
});

test("a line's total gives its selling price", async () => {
  const sales = `Date,SKU,Qty,Net sales|${A},T1,10,90|${B},T1,20,180|${C},T1,30,270`;
  expect((await tea({ "sales.csv": sales }, { lostSales: true })).lostSaleCost).toBe(5);
});

test.each([
  ["in a shop's catalogue", { "items.csv": "SKU,On hand,Unit cost|T1,3,4", "shop.csv": "SKU,Price|T1,9" }],
  ["beside a standard cost", { "items.csv": "SKU,Standard cost,List price|T1,4,9" }],
])("a price far above the cost, %s, is a question", async (_, texts) => {
  const all = { ...texts, "sales.csv": withColumn("Note", "", "") };
  const { questions } = await inspectTables(filesOf(all), OPTIONS);
  const paid = async (label) =>
    (await tea(all, questions[0].choices.find((one) => one.label === label).options)).priceBreaks;
  expect([await paid("It is what it sells for"), await paid("It is what is paid for it")]).toEqual([
    breaks([0, 4]),
    breaks([0, 9]),
  ]);
});

test("a forecast whose dates have passed stays one, and says so", async () => {
  const found = await inspectTables(filesOf({ ITEMS, "a.csv": `Week,SKU,Forecast|${A},T1,10|${B},T1,20` }), OPTIONS);
  expect(found.problem.ingredients[0].demand).toEqual([10, 20]);
  expect(found.warnings.map(({ message }) => message).join()).toContain("The dates of this forecast have passed");
});

test("purchases of the past are no history", async () => {
  const orders = `Order date,Supplier,SKU,Qty,Due date,Status|${A},Leaf,T1,10,2027-01-05,Ordered|${B},Leaf,T1,20,2027-01-12,Ordered`;
  const found = await tea({ "export.csv": orders, "plan.csv": "SKU,2027-01-04,2027-01-11|T1,5,5" });
  expect([found.history, found.scheduledReceipts]).toEqual([undefined, [10, 20]]);
});

test("a credit note that only its number marks is a question, at once or when the first one comes", async () => {
  const invoices = `Date,Invoice No,SKU,Qty|${A},INV-1,T1,10|${B},INV-2,T1,25|${C},INV-3,T1,30`;
  const [before, after] = [invoices, `${invoices}|${B},cn 7,T1,2|${B},CN-8,T1,3`].map((sales) =>
    filesOf({ "items.csv": ITEMS, "sales.csv": sales }),
  );
  const { mapping } = await inspectTables(before, OPTIONS);
  for (const options of [OPTIONS, { ...OPTIONS, mapping }]) {
    const { questions } = await inspectTables(after, options);
    expect(questions.map(({ message }) => message)).toEqual([expect.stringContaining('"CN*" is not known')]);
    const { problem } = await readTables(after, { ...options, columns: { "Invoice No is CN*": "negate" } });
    expect(problem.ingredients[0].history).toEqual([10, 20, 30]);
  }
});

test.each(["Tea (case of 24)", "Tea 48 x 25g"])("a bare price beside %s is a question", async (description) => {
  const texts = {
    "items.csv": `SKU,Description,Supplier,Price|T1,${description},Leaf,48`,
    "sales.csv": `Date,SKU,Qty|${A},T1,10|${B},T1,20|${C},T1,30`,
  };
  await expect(tea(texts)).rejects.toThrow("seems to be a pack of several");
  expect((await tea(texts, { columns: { Price: "unit price" } })).priceBreaks).toEqual(breaks([0, 48]));
});

test.each([
  ["", undefined],
  ["POA", 99],
])("under the last break, %j leaves a largest order of %s", async (last, capacity) => {
  const one = await tea({
    "items.csv": `SKU,Supplier,1-9,10-99,100+|T1,Leaf,5,4,${last}|T2,Leaf,5,4,3`,
    "sales.csv": `Date,SKU,Qty|${A},T1,10|${B},T1,20|${C},T1,30`,
  });
  expect([one.priceBreaks.at(-1), one.capacity]).toEqual([{ minQuantity: 10, unitPrice: 4 }, capacity]);
});

test.each([
  [9, [expect.stringContaining('"T1" has a price of 9 here, and a cost of 4 elsewhere.')]],
  [4.2, []],
])("one item's price of %d, with no supplier and beside a cost of 4", async (price, asked) => {
  const files = filesOf({
    "items.csv": "SKU,Supplier,Unit cost|T1,Leaf,4|T2,Leaf,4|T3,Leaf,4",
    "prices.csv": `SKU,Price|T1,${price}|T2,4|T3,4`,
    "sales.csv": `Date,SKU,Sold|${A},T1,10|${B},T2,20|${C},T3,30`,
  });
  const { questions } = await inspectTables(files, { ...OPTIONS, strict: true });
  expect(questions.map(({ message }) => message)).toEqual(asked);
});
