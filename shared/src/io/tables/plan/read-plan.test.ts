import { readXlsx, writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { breaks, casesIn, example, faultsOf, seeds } from "../../../../../test/support/cases.ts";
import { ODD_TEXTS } from "../../../../../test/support/made-up/generate.ts";
import { buyerTerms } from "../../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { evaluate, solve } from "../../../api/entries/index.ts";
import { planToCsv, readPlan, readTables, toWorkbook } from "../../../api/entries/tables.ts";

const ordersIn = ({ ingredients }) => ingredients.map(({ name, orders, offers }) => ({ name, orders, offers }));

/** Names that trimming, case or a spreadsheet could confuse, and labels that repeat. */
function withOddTexts(problem, random, horizon) {
  const odd = random.shuffled(ODD_TEXTS.filter((text) => text !== "" && text !== "__proto__"));
  const sellers = problem.ingredients.flatMap((one) => one.offers ?? [one]).flatMap((one) => one.supplier ?? []);
  const names = new Map([...problem.ingredients.map(({ name }) => name), ...sellers].map((name) => [name, odd.pop()]));
  const renamed = JSON.stringify(problem).replace(/"([^"]*)"/g, (found, name) =>
    names.get(name) ? JSON.stringify(names.get(name)) : found,
  );
  return { ...JSON.parse(renamed), currency: "EUR", periods: seeds(horizon).map(() => random.pick(ODD_TEXTS)) };
}

test("any saved plan reads back as it was solved", async () => {
  let withChoice = 0;
  for (const seed of seeds(240)) {
    let problem = buyerTerms(seed);
    let result = await solve(problem, { method: "search", workLimit: 0.02 });
    if (!result.purchases) continue;
    if (seed % 2 === 1) {
      problem = withOddTexts(problem, seeded(seed), result.periods.length);
      result = await solve(problem, { method: "search", workLimit: 0.02 });
    }
    if (result.purchases.some(({ offer }) => offer > 1)) withChoice++;
    for (const content of [planToCsv(result), ...(seed % 5 === 0 ? [await toWorkbook(problem, { result })] : [])]) {
      const plan = await readPlan({ name: `seed ${seed}`, content }, problem);
      expect(ordersIn(plan), `seed ${seed}`).toEqual(ordersIn(result));
      expect(evaluate(problem, plan)).toMatchObject({ valid: true, totalCost: result.totalCost });
    }
  }
  expect(withChoice).toBeGreaterThan(40);
});

const priceBreaks = breaks([0, 1]);
const flour = {
  calendar: { start: "2027-01-04", period: "week" },
  demand: [1, 1],
  ingredients: [
    {
      name: "Flour",
      holdingCost: 1,
      offers: [
        { supplier: "Mill", sku: "BAG", orderMultiple: 25, priceBreaks },
        { supplier: "Mill", sku: "TOTE", orderMultiple: 500, priceBreaks },
        { supplier: "Depot", priceBreaks },
      ],
    },
  ],
};
const read = (content) => readPlan({ name: "plan", content }, flour);

test.each([
  ["Order date,Item,Qty,Vendor\n2027-01-17,flour,500,depot", 2],
  ["Period,Ingredient,Quantity,Supplier,Supplier's code\n2,Flour,500,Mill,tote", 1],
  ["Date,Ingredient,Quantity,Supplier,Pack size\n2027-01-11,Flour,500,Mill,25", 0],
  ["Period,Ingredient,Quantity,Offer\n2027-01-11,Flour,500,2", 1],
])("a buyer's own table is read: %j", async (content, offer) => {
  const { offers } = (await read(content)).ingredients[0];
  expect(offers.map(({ orders }) => orders)).toEqual(seeds(3).map((n) => [0, n === offer ? 500 : 0]));
});

test.each([
  ["1,Flour,500,Mill", /Which offer .* 1 \("Mill", code "BAG", packs of 25\) or 2 .*column "Offer"/],
  ["1,Flour,500", /Which offer .*column "Supplier"/],
  ["1,Flour,500,Depto", /no offer from "Depto".*"Depot"/],
  ["1,Flour,500,Depot,1", /no offer 1 from "Depot". Give 3/],
  ["2027-01-18,Flour,500,Depot", /a date from 2027-01-04 and before 2027-01-18/],
  ["2027-01-04,Flour,500,Depot,,2027-01-11", /Which is meant/],
  ["1,Flour,5,Depot\n2027-01-05,Flour,5,Depot", /twice in one period on one offer/],
])("a row that is not clear gets a question: %j", async (row, message) => {
  expect(await faultsOf(() => read(`Period,Ingredient,Quantity,Supplier,Offer,Date\n${row}`))).toEqual([
    { path: expect.stringMatching(/^plan, row \d/), message: expect.stringMatching(message) },
  ]);
});

test("a plan with nothing new has the first eight columns alone, packs or not", async () => {
  const [header] = planToCsv(await solve(example("bakery"))).split("\n");
  expect(header).toBe("Period,Ingredient,Quantity,Unit price,Cost,Line cost,Arrives,Why");
});

test("a workbook has the plan and its problem, or says that the problem is too large for it", async () => {
  const [{ problem }] = casesIn("bakery");
  const result = await solve(problem);
  const content = await toWorkbook(problem, { result });
  const sheets = Object.fromEntries((await readXlsx(content)).sheets.map(({ name, rows }) => [name, rows]));
  const column = (name, title) => sheets[name].slice(1).map((row) => row[sheets[name][0].indexOf(title)]);
  const totals = result.purchaseOrders.map(({ total }) => total);
  expect(column("Purchase orders", "Total")).toEqual(totals);
  expect(column("Purchases", "Order total").filter((total) => total)).toEqual(totals);
  expect(sheets.Costs).toContainEqual(["Total", 18587.44]);
  expect((await readTables([{ name: "f", content }])).problem).toEqual(problem);
  const tableCells = Object.values(sheets).flat(2).length - 1;
  const small = await toWorkbook(problem, { result, tableCells });
  expect((await readXlsx(small)).sheets.at(-1).rows.join()).toMatch(/problem itself is too large/);
  expect((await faultsOf(() => readTables([{ name: "f", content: small }])))[0].message).toMatch(/This is a plan/);
});

const SAVED =
  "Period,Ingredient,Quantity,Supplier,Offer,Supplier's code,Packs,Pack size,Unit price,Cost,Order,Order value";

test.each([
  ["1,Flour,500,Mill,1,BAG,21,25,2,1000,1,1000", "G", /21 packs of 25 are 525, but the quantity is 500/],
  ["1,Flour,500,Mill,1,BAG,21,25,2,1050,1,1000", "G", /21 packs of 25 are 525/],
  ["1,Flour,500,Mill,1,,21", "G", /21 packs of 25 are 525/],
  ["1,Flour,500,Mill,1,TOTE,20,25", "F", /code is that of offer 2 .* the row is for offer 1/],
  ["1,Flour,500,Depot,,TOTE", "F", /code is that of offer 2 .* the row is for offer 3/],
  ["1,Flour,500,Mill,1,BAG,1,500", "H", /pack size is that of offer 2/],
  ["1,Fluor,500,Depot", "B", /Did you mean "Flour"/],
  ["2026-12-28,Flour,500,Depot", "A", /for other periods.*--start/],
])("an edit is not lost: %j", async (row, column, message) => {
  expect(await faultsOf(() => read(`${SAVED}\n${row}`))).toEqual([
    { path: `plan, row 2, column ${column}`, message: expect.stringMatching(message) },
  ]);
});

test.each([
  ["the quantity alone was changed", "1,Flour,525,Mill,1,BAG,20,25,2,1000,1,1000"],
  ["the price list has changed", "1,Flour,525,Mill,1,OLD,35,15,2,1050,1,1050"],
])("a saved plan is read where %s", async (_, row) => {
  expect((await read(`${SAVED}\n${row}`)).ingredients[0].offers[0].orders).toEqual([525, 0]);
});

test("an edit to a workbook's summary of orders is not lost", async () => {
  const problem = { ...flour, demand: [40, 40] };
  const { sheets } = await readXlsx(await toWorkbook(problem, { result: await solve(problem) }));
  const readWith = async (title, edit) => {
    const edited = sheets.map(({ name, rows }) => ({ name, rows: name === title ? edit(rows) : rows }));
    return read(await writeXlsx({ sheets: edited }));
  };
  const setting = (title, value) => (rows) => rows.with(1, rows[1].with(rows[0].indexOf(title), value));
  for (const [edit, path, message] of [
    [setting("Total", 570), /row 2, column/, /Order 1 has "570" here, but "40" on sheet "Purchases"/],
    [setting("Supplier", "Mill"), /row 2, column B/, /"Mill" here, but "Depot"/],
    [(rows) => rows.slice(0, 2), /"Purchase orders"$/, /Order 2 is on sheet "Purchases", but not here/],
  ]) {
    expect(await faultsOf(() => readWith("Purchase orders", edit))).toEqual([
      { path: expect.stringMatching(path), message: expect.stringMatching(message) },
    ]);
  }
  expect((await readWith("Purchases", (rows) => rows.slice(0, 2))).ingredients[0].orders).toEqual([40, 0]);
});

test("as a start, a plan's past rows are passed over", async () => {
  const ordersOf = async (problem, past, now) => {
    const content = `Period,Ingredient,Quantity,Supplier\n${past},Flour,5,Depot\n${now},Flour,7,Depot`;
    return (await readPlan({ name: "plan", content }, problem, { asStart: true })).ingredients[0].orders;
  };
  expect(await ordersOf(flour, "2026-12-28", "2027-01-04")).toEqual([7, 0]);
  expect(await ordersOf({ ...flour, calendar: undefined, periods: ["2", "3"] }, 1, 2)).toEqual([7, 0]);
  await expect(ordersOf(flour, "soon", "2027-01-04")).rejects.toThrow('"soon" is not exactly one period');
});
