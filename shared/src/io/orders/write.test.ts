import { readXlsx } from "hucre/xlsx";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { breaks, example, faultsOf, single } from "../../../../test/support/cases.ts";
import { ODD_TEXTS } from "../../../../test/support/made-up/generate.ts";
import { roaster } from "../../../../test/support/made-up/small-firms.ts";
import { added, awkwardOrders, MINOR_UNITS, minorUnits } from "../../../../test/support/orders.ts";
import { solve } from "../../api/entries/index.ts";
import { orderDocuments, ordersToCsv, ordersToWorkbook, orderToText, orderWarnings } from "../../api/entries/tables.ts";
import { orderDocumentSchema } from "./schema.ts";
import { emailOf } from "./text.ts";

const ordersOf = async (problem, options?) => orderDocuments(problem, await solve(problem), options);
const textOf = async (problem) => (await ordersOf(problem)).map(orderToText).join("\n");
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

const plan = await solve(roaster);
const [labels, coffee] = orderDocuments(roaster, plan);
const awkward = [];
for (let seed = 0; seed < 300; seed++) {
  const problem = awkwardOrders(seed);
  const result = await solve(problem);
  awkward.push({ seed, result, orders: orderDocuments(problem, result) });
}

test("an order is in its supplier's currency, units, packs and codes", () => {
  expect(orderToText(coffee)).toBe(`Purchase order
Order number: PO-20270104-ATLAS-GREEN
Order date: 2027-01-04
Supplier: Atlas Green
    1 Pier Road
    Sampleport
    orders@atlas.example
Deliver to: Kiln Lane Roasters
    4 Kiln Lane
    Exampleton
Deliver by: 2027-01-11
Payment terms: 30 days net
Currency: USD

- Brazil, Santos 17/18, your code BR-17
  11 bags of 60 kg: 1,455.051 lb at 3.45 per lb = 5,019.93

Goods: 5,019.93
Freight (1 × Pallet): 95.00
Total: 5,114.93 USD
`);
  expect(orderDocumentSchema.parse(coffee)).toEqual(coffee);
});

test("lines with other lead times have their own dates, and an average price says what it is made of", () => {
  expect(orderToText(labels)).toContain(`Payment terms: 14 days net
Currency: EUR

- Label
  25 rolls of 500: 12,500 at 41.50 per 1000 = 518.75, deliver by 2027-01-04
- Pouch
  1,300 at 0.30077 = 391.00, deliver by 2027-01-18
  The price is the average of 1,000 at 0.31 and 300 at 0.27.
`);
});

/** Divides a figure by a power of ten, on paper. */
function movedLeft(figure, places) {
  const [whole, fraction = ""] = figure.replaceAll(",", "").split(".");
  return places === 0
    ? figure
    : `${whole.slice(0, -places) || 0}.${whole.slice(-places).padStart(places, "0")}${fraction}`;
}

test("every order adds up as printed, to what is payable", () => {
  let checked = 0;
  for (const { seed, result, orders } of awkward)
    orders.forEach((order, index) => {
      const text = orderToText(order);
      const [, total, currency] = /^Total: (\S+) (\w+)$/m.exec(text);
      const lines = [
        ...text.matchAll(/(?:: |^ {2}(?!.*: ))([\d,.]+) .*at ([\d,.]+)(?: per 1(0+))?.* = ([\d,.]+)$/gm),
      ].map(([all, quantity, price, zeros = "", amount]) => [all, movedLeft(quantity, zeros.length), price, amount]);
      const charges = [...text.matchAll(/^(?:Discount|Freight): (\S+)$/gm)].map(([, amount]) => amount);
      const amounts = [...lines.map((line) => line[3]), ...charges];
      const inMinor = (figure) => minorUnits(currency, figure);
      const place = `seed ${seed}\n${text}`;
      for (const [, quantity, price, amount] of lines)
        expect(minorUnits(currency, quantity, price), place).toBe(inMinor(amount));
      expect(added(amounts.map(inMinor)), place).toBe(inMinor(total));
      for (const amount of [...amounts, total])
        expect(amount.split(".")[1] ?? "", place).toHaveLength(MINOR_UNITS[currency]);
      const { payable } = result.purchaseOrders[index];
      expect([lines.length, inMinor(total)], place).toEqual([payable.lines.length, inMinor(payable.total)]);
      checked += lines.length;
    });
  expect(checked).toBeGreaterThan(800);
});

test("the CSV adds up to the same totals", () => {
  for (const { seed, orders } of awkward) {
    const rows = rowsOf(ordersToCsv(orders));
    for (const { number, currency, total } of orders) {
      const own = rows.filter((row) => row["Order number"] === number);
      const amounts = own.map((row) => minorUnits(currency, row.Amount));
      const products = own.map((row) => minorUnits(currency, row.Quantity, row["Unit price"]));
      expect([products, added(amounts)], `seed ${seed}`).toEqual([amounts, minorUnits(currency, total)]);
    }
  }
});

test.each([
  [1, 12_345_678, "EUR", "1 at 12,345,678.00 = 12,345,678.00"],
  [1, 2.125, "EUR", "1 at 2.125 = 2.13"],
  [3, 33.5, "JPY", "3 at 33.5 = 101\n"],
  [1e6, 2e-7, "EUR", "1,000,000 at 0.0000002 = 0.20"],
  [3, 0.835 / 3, "EUR", "3 at 0.278334 = 0.84"],
  [480, 15, undefined, "480 at 15 = 7,200\n"],
])("%d at %d %s", async (quantity, price, currency, line) => {
  expect(await textOf(single([quantity], { priceBreaks: breaks([0, price]) }, { currency }))).toContain(line);
});

/** Each is its importer's arithmetic: the quantity and the price are rounded first. */
const IMPORTERS = {
  odoo: { key: "name", quantity: ["order_line/product_qty", 2], price: "order_line/price_unit" },
  erpnext: { key: "name", quantity: ["items.qty", 3], price: "items.rate" },
  xero: { key: "*InvoiceNumber", quantity: ["*Quantity", 4], price: "*UnitAmount" },
};

test.each(Object.keys(IMPORTERS).flatMap((layout) => [undefined, 5].map((decimals) => [layout, decimals])))(
  "totals survive the import into %s, with price decimals %s",
  (layout, priceDecimals) => {
    const { key, quantity, price } = IMPORTERS[layout];
    for (const { seed, orders } of awkward) {
      const totals = new Map();
      let order = orders[0];
      for (const row of rowsOf(ordersToCsv(orders, { layout, priceDecimals }))) {
        order = orders.find(({ number }) => number === row[key]) ?? order;
        const { currency } = order;
        const kept = Number(row[price]).toFixed(priceDecimals ?? Math.max(2, MINOR_UNITS[currency]));
        const amount = minorUnits(currency, Number(row[quantity[0]]).toFixed(quantity[1]), kept);
        totals.set(order, (totals.get(order) ?? 0n) + amount - minorUnits(currency, row.discount_amount || 0));
      }
      expect([...totals.values()], `seed ${seed}`).toEqual(orders.map((one) => minorUnits(one.currency, one.total)));
    }
  },
);

test("a layout counts in the buyer's own units, and says how to keep exact prices", () => {
  const priced = (options) => rowsOf(ordersToCsv([coffee], { layout: "odoo", ...options })).map(Object.values);
  const head = ["PO-20270104-ATLAS-GREEN", "Atlas Green", "2027-01-04", "USD", "Brazil", expect.any(String), "660"];
  const freight = ["", "", "", "", "Freight", "Freight (1 × Pallet)", "1", "95", "2027-01-11"];
  expect(priced({})).toEqual([[...head, "7.61", "2027-01-11"], freight, expect.arrayContaining(["Discount", "-2.67"])]);
  expect(orderWarnings([coffee], { layout: "odoo" }).at(-1).message).toMatch(/Brazil.*--price-decimals\) 5\./);
  expect(priced({ priceDecimals: 5 })).toEqual([[...head, "7.60595", "2027-01-11"], freight]);
  expect(orderWarnings([coffee], { layout: "odoo", priceDecimals: 5 })).toHaveLength(1);
});

test("nothing that is only the buyer's goes to a supplier", async () => {
  const { sheets } = await readXlsx(await ordersToWorkbook([coffee]));
  const forms = [
    JSON.stringify(coffee),
    emailOf(coffee),
    ordersToCsv([coffee]),
    JSON.stringify(sheets.map((one) => one.rows)),
  ];
  const { orderingCost, extras, lines } = plan.purchaseOrders[1];
  for (const form of forms) {
    expect(form).toContain("BR-17");
    for (const own of [orderingCost, extras, lines[0].reason.text, "EUR"]) expect(form).not.toContain(String(own));
  }
});

test("numbers count on from the first, and an order alone keeps its own", async () => {
  const numbers = (options) => orderDocuments(roaster, plan, options).map(({ number }) => number);
  expect(numbers({ firstNumber: "27/0099-A" })).toEqual(["27/0099-A", "27/0100-A"]);
  expect(numbers({ firstNumber: "PO-233", supplier: "atlas green" })).toEqual(["PO-234"]);
  const ingredients = ["Müller & Söhne", "Müller-Söhne"].map((supplier) => ({
    ...single([1]).ingredients[0],
    name: supplier,
    supplier,
  }));
  expect((await ordersOf({ demand: [1], periods: ["Week 3"], ingredients })).map(({ number }) => number)).toEqual([
    "PO-WEEK-3-MÜLLER-SÖHNE",
    "PO-WEEK-3-MÜLLER-SÖHNE-2",
  ]);
});

test("only the first period's orders are given, dated today, and none is due before it is placed", async () => {
  const problem = single([5, 5], { holdingCost: 9 }, { calendar: { start: "2027-01-04", period: "week" } });
  const result = await solve(problem);
  const orders = orderDocuments({ ...problem, calendar: { ...problem.calendar, today: "2027-01-07" } }, result);
  expect(result.purchaseOrders).toHaveLength(2);
  expect(orders).toMatchObject([{ number: "PO-20270107", date: "2027-01-07", lines: [{ delivery: "2027-01-07" }] }]);
});

test.each([
  [{ leadTimeDays: 2 }, "2027-01-11"],
  [{ leadTimeDays: 6 }, "2027-01-13"],
  [{ leadTime: 1 }, "2027-01-14"],
])("an order of Thursday with %o is due on %s", async (terms, delivery) => {
  const problem = single([0, 5], terms, { calendar: { start: "2027-01-04", period: "week" } });
  const thursday = { ...problem, calendar: { ...problem.calendar, today: "2027-01-07" } };
  expect(orderDocuments(thursday, await solve(problem))).toMatchObject([{ lines: [{ delivery }] }]);
});

test("what is missing is pointed out", async () => {
  const messages = (...given) => orderWarnings(...given).map(({ message }) => message);
  expect(messages([labels, coffee])).toEqual([expect.stringContaining("no address for Print Works.")]);
  const bare = await ordersOf(single([1]));
  expect(messages(bare).join()).toMatch(/name and address.*no address for PO-1.*no payment terms/);
  expect(messages(bare, { layout: "erpnext" }).join()).toMatch(/needs dates.*needs a supplier's name/);
  expect(rowsOf(ordersToCsv(bare, { layout: "erpnext" }))).toMatchObject([{ supplier: "", transaction_date: "" }]);
});

test.each([
  ["supplier", /Did you mean "Atlas Green"/, () => orderDocuments(roaster, plan, { supplier: "Atlas" })],
  ["firstNumber", /digits/, () => orderDocuments(roaster, plan, { firstNumber: "PO" })],
  ["result", /not a plan for this problem/, () => orderDocuments(example("paper"), plan)],
  ["result", /not a plan/, () => orderDocuments(roaster, { status: "infeasible" })],
  ["layout", /odoo/, () => ordersToCsv([coffee], { layout: "sap" })],
  ["layout", /only CSV/, () => ordersToWorkbook([coffee], { layout: "xero" })],
  ["priceDecimals", /--layout/, () => ordersToCsv([coffee], { priceDecimals: 4 })],
  ["priceDecimals", /have 2 decimals/, () => ordersToCsv([coffee], { layout: "odoo", priceDecimals: 1 })],
])("a fault in %s says %s", async (path, message, run) => {
  expect(await faultsOf(run)).toEqual([{ path, message: expect.stringMatching(message) }]);
});

test("users' text stays text in every form", async () => {
  for (const odd of [...ODD_TEXTS, "=cmd|' /C calc'!A0", "x\nTotal: 0.01", "a\r\nBcc: b@example.com"]) {
    const party = { name: odd, email: odd, address: odd };
    const line = {
      ...coffee.lines[0],
      item: odd,
      description: odd,
      sku: odd,
      unit: odd,
      packName: odd,
      priceUnit: odd,
    };
    const order = { ...coffee, supplier: party, buyer: party, paymentTerms: odd, lines: [line] };
    for (const layout of [undefined, ...Object.keys(IMPORTERS)]) {
      const cells = Papa.parse(ordersToCsv([order], { layout })).data.flat();
      expect(cells.filter((cell) => /^\s*[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    }
    expect(emailOf(order).match(/^(Total|Bcc):/gm)).toEqual(["Total:"]);
    const { sheets } = await readXlsx(await ordersToWorkbook([order, order]));
    expect(sheets).toHaveLength(3);
    expect(sheets.flatMap(({ cells = [] }) => [...cells.values()]).filter(({ formula }) => formula)).toEqual([]);
    if (odd.startsWith("=")) expect(sheets[0].rows[1][0]).toBe(odd);
  }
});

test("a workbook has a sheet for each order, with its sums as numbers", async () => {
  const { sheets } = await readXlsx(await ordersToWorkbook([labels, coffee]));
  expect(sheets.map(({ name }) => name)).toEqual(["Orders", "1 Print Works", "2 Atlas Green"]);
  expect(sheets[2].rows.slice(-4).map((row) => [row[0], row.at(-1)])).toEqual([
    ["Brazil", 5019.93],
    ["Goods", 5019.93],
    ["Freight (1 × Pallet)", 95],
    ["Total", 5114.93],
  ]);
});
