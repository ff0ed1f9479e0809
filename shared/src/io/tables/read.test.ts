import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { breaks, example, faultsOf, inputPairs } from "../../../../test/support/cases.ts";
import { solve } from "../../api/entries/index.ts";
import { readTables } from "../../api/entries/tables.ts";

const read = (texts, options = {}) =>
  readTables(
    texts.map((content, index) => ({ name: "abc"[index], content })),
    { orderingCost: 500, ...options },
  );

test.each(inputPairs())("%s with %s costs 117,225", async (...paths) => {
  const files = paths.map((name) => ({ name, content: readFileSync(name) }));
  const { problem } = await readTables(files, { orderingCost: 500 });
  expect((await solve(problem)).totalCost).toBe(117225);
  expect(problem.periods).toEqual(["Jan", "Feb", "Mar", "Apr", "May", "Jun"]);
});

const DEMAND = "period,demand\n1,160\n2,168\n3,207";
const PRICES = "item,ratio,holding cost,min qty,price\nj1,3,1,1,15\n,,,1200,14\n,,,2500,13";
const TERMS = "item,ratio,holding cost\nj1,3,1";
const j1 = { name: "j1", ratio: 3, holdingCost: 1, priceBreaks: example("paper").ingredients[0].priceBreaks };

describe("price breaks", () => {
  test.each([
    "ITEM_NAME\tMinQty\tUNIT-PRICE (USD)\nJ1\t1\t15\nj1 \t2500\t13\nj1\t1200\t14",
    'Material,Qty. From,Qty. To,Price / kg\nj1,1,"1,199",$15.00\nj1,"1,200","2,499",$14.00\nj1,"2,500",,$13.00',
    "Product;Quantity;Price €\nj1;1–1 199;15,-\nj1;1 200 to 2 499;14,-\nj1;2 500+;13,-",
    "Artikel;Menge ab;Preis\nj1;1;CHF 15.00\nj1;1'200;Fr. 14.00\nj1;≥ 2’500 kg;13 Franken",
    "sku,1-1199,1200-2499,2500 and up\nj1,15,14,13",
    "sku,1,1200,2500,5000\nj1,15,14,13,n/a",
    "sku,Price @ 1,Price 1200+,Price (2500+),4000+\nj1,15,14,13,-",
    "Ingredient,Unit price,,\n,1+,1200+,2500+\nj1,15,14,13",
    "part,Qty 1,Price 1,Qty 2,Price 2,Qty 3,Price 3,Qty 4,Price 4\nj1,1,15,1200,14,2500,13,,",
    "part,Tier 1 Qty,Tier 1 Price,Tier 2 Qty,Tier 2 Price,Break3,Price3\nj1,1,15,1200,14,2500,13",
    'item,tiers\nj1,"1=15, 1200=14, 2500=13"',
    'item,price\nj1,"1+ @ $15.00\n1,200+ @ $14.00\n2,500+ @ $13.00"',
    "item;price breaks\nj1;15,00 € @ 1 | 14,00 € @ 1.200 | 13,00 € @ 2.500",
    "item,price breaks\nj1,1:15 1200:14 2500:13",
    "item,Price Break,Unit Cost\nj1,1,15\nj1,1200,14\nj1,2500,13",
    "item,MOQ,Price per 100\nj1,1,1500\nj1,1200,1400\nj1,2500,1300",
    "Material,Scale quantity,Net price,Price unit,Currency\nj1,1,150,10,EUR\nj1,1200,1400,100,EUR\nj1,2500,13000,1000,€",
    "item,min,price (cents)\nj1,1,1500\nj1,1200,1400\nj1,2500,1300",
    "item,min,list price,Discount (%)\nj1,1,15,0\nj1,1200,20,30\nj1,2500,20,35",
    "item,min quanitty,unit prce\nj1,1,15\nj1,1.2E+03,14 each\nj1,２５００,13 USD/unit",
    "sep=;\rSpring list, v2\r\ritem;min;price;notes\r;kg;EUR/kg;\rj1;;;\r;1;15;ask Ann\r;;;\r;1200;14;\r;2500;13;\rTotal;;42;\rValid until March",
    "| item | min | price |\n|---|---:|---:|\n| j1 | 1 | 15 |\n| j1 | 1200 | 14 |\n| j1 | 2500 | 13 |",
    "item,min,price\nj1,1,15\nitem,min,price\nj1,1200,14\nj1,2500,13",
  ])("%j", async (prices) => {
    const unit = /kg/.test(prices) ? "kg" : undefined;
    const priceUnit = /per 100/.test(prices) ? { name: "100", size: 100 } : undefined;
    expect((await read([TERMS, prices, DEMAND])).problem.ingredients).toEqual([{ ...j1, unit, priceUnit }]);
  });

  test.each([
    ["item,from,to,price\nj1,1,99,5\nj1,100,500,4", { capacity: 500 }],
    ["item,min,price,max qty\nj1,1,5,500\n,100,4,", { capacity: 500 }],
    ["item,min,price,moq\nj1,1,5,150\nj1,100,4,150\nj1,200,3,150", { priceBreaks: breaks([150, 4], [200, 3]) }],
    ["item,pack size,min qty (packs),price per pack\nj1,25,2,50", { orderMultiple: 25, priceBreaks: breaks([50, 2]) }],
    ["item,price\nj1,0.125", { priceBreaks: breaks([0, 0.125]) }],
    [
      "item,period,min,price\nj1,,1,5\nj1,,10,4\nj1,2,1,6",
      {
        priceBreaks: breaks(
          [1, [5, 6, 5]],
          [
            [10, 1, 10],
            [4, 6, 4],
          ],
        ),
      },
    ],
    ["item,term,1,2,3\nj1,price,5,6,7\n,capacity,9,0,9", { capacity: [9, 0, 9], priceBreaks: breaks([0, [5, 6, 7]]) }],
  ])("%j", async (prices, terms) => {
    expect((await read([TERMS, prices, DEMAND])).problem.ingredients[0]).toMatchObject(terms);
  });
});

describe("demand", () => {
  test.each([
    ["160\n168\n207", undefined],
    ["160\t168\t207", undefined],
    ["Forecast\n160\n168\n207\n", undefined],
    ["Demand;160;168;207", undefined],
    ["1,2,3\n160,168,207", undefined],
    ["Week,1,2,3,Total\nUnits,160,168,207,535", undefined],
    ["Jan,160\nFeb,168\nMar,207\nTotal,535", ["Jan", "Feb", "Mar"]],
    ["Month,Qty\nJan,160\nFeb,168\nMar,207\n,535", ["Jan", "Feb", "Mar"]],
    ["Forecast 2027\n\n,W1,W2,W3\nDemand,160,168,207", ["W1", "W2", "W3"]],
    ["Spring,Summer,Autumn\n160,168,207", ["Spring", "Summer", "Autumn"]],
    ["Period,Spring,Summer,Autumn\nDemand,160,168,207", ["Spring", "Summer", "Autumn"]],
    [
      "Season,Demand (units),Notes\nSpring,160,\nSummer,168,hot\nAutumn,207,\nSource: sales",
      ["Spring", "Summer", "Autumn"],
    ],
    ["Date,Demand\n2027-03-01,207\n2027-02-01,168\n2027-01-01,160", ["2027-01-01", "2027-02-01", "2027-03-01"]],
    ["Date,Demand\n1/18/2027,207\n1/4/2027,160\n1/11/2027,168", ["1/4/2027", "1/11/2027", "1/18/2027"]],
    ["Product,2027-01,2027-02,2027-03\nBread,160,168,207", ["2027-01", "2027-02", "2027-03"]],
    ["Product,01.01.2027,01.02.2027,01.03.2027\nBread,160,168,207", ["01.01.2027", "01.02.2027", "01.03.2027"]],
    ["Year,Month,Demand\n2026,Dec,160\n2027,Jan,168\n,Feb,207", ["Dec 2026", "Jan 2027", "Feb 2027"]],
    ["Mar,Feb,Jan\n207,168,160", ["Jan", "Feb", "Mar"]],
    ["Week,Demand\n51,160\n52,168\n1,207", ["51", "52", "1"]],
    ["Product,Month,Quantity\nBread,Jan,160\nBread,Feb,168\nBread,Mar,207", ["Jan", "Feb", "Mar"]],
    ["Demand (000s)\n0,16\n0,168\n0,207", undefined],
  ])("%j", async (demand, periods) => {
    const { problem } = await read([PRICES, demand]);
    expect([problem.demand, problem.periods]).toEqual([[160, 168, 207], periods]);
  });

  test.each([
    "period,a,b\n1,5,0\n2,6,7",
    "ingredient,1,2\na,5,6\nb,,7",
    ",W1,W2\na,5,6\nb,-,7",
    "ingredient,week,demand\nb,2,7\na,1,5\na,2,6",
  ])("per ingredient: %j", async (demand) => {
    const { problem } = await read(["item,holding cost,price\na,1,2\nb,1,2", demand]);
    expect([problem.demand, ...problem.ingredients.map((one) => one.demand)]).toEqual([undefined, [5, 6], [0, 7]]);
  });

  test("quarters may come round again", async () => {
    const { problem } = await read([PRICES, "Q1,Q2,Q3,Q4,Q1\n1,2,3,4,5"]);
    expect(problem.demand).toEqual([1, 2, 3, 4, 5]);
  });
});

test("settings and several tables can share a file", async () => {
  const text = `Ordering cost;80 €\nHolding basis;Ending stock\n\n${`${PRICES}\n\n${DEMAND}`.replaceAll(",", ";")}`;
  expect((await read([text], { orderingCost: undefined })).problem).toEqual({
    demand: [160, 168, 207],
    orderingCost: 80,
    currency: "EUR",
    holdingBasis: "ending",
    ingredients: [j1],
  });
});

describe("units", () => {
  const leadTime = async (title, value, options = {}) => {
    const { problem, warnings } = await read([TERMS, `vendor,item,price,${title}\nv,j1,1,${value}`, DEMAND], options);
    return [problem.ingredients[0].leadTime, warnings.map(({ message }) => message).join()];
  };

  test("a lead time in days is converted, or asked about", async () => {
    await expect(leadTime("Lead time", 3)).rejects.toThrow(/in days.*--period-days 7/);
    expect(await leadTime("Delivery Lead Time", 8, { periodDays: 7 })).toEqual([2, ""]);
    expect(await leadTime("Lead time", "2 weeks", { periodDays: 7 })).toEqual([2, ""]);
    expect(await leadTime("Lead time (periods)", 3)).toEqual([3, ""]);
  });

  test("a holding cost per year is converted to the period", async () => {
    const { problem } = await read([
      "item,ratio %,holding cost per year,price\nj1,25,6,1",
      DEMAND,
      "Period length,month",
    ]);
    expect(problem.ingredients[0]).toMatchObject({ ratio: 0.25, holdingCost: 0.5 });
  });

  test("the decimal option settles only what the file does not", async () => {
    const prices = "item;min;price\nj1;1.200;14";
    const first = async (text, decimal) =>
      (await read([TERMS, text, DEMAND], { decimal })).problem.ingredients[0].priceBreaks[0].minQuantity;
    expect([await first(prices, "comma"), await first(prices, "point"), await first(`${prices},5`, "point")]).toEqual([
      1200, 1.2, 1200,
    ]);
  });
});

test("a number that only other columns settle as a fraction gets a warning", async () => {
  const { warnings } = await read([TERMS, "item;capacity;price\nj1;5.000;1.50", DEMAND]);
  expect(warnings).toMatchObject([{ path: "b, row 2, column B", message: expect.stringContaining("is read as 5,") }]);
});

test("unused columns are listed", async () => {
  const { warnings, notes } = await read([TERMS, "item,colour,price,notes\nj1,red,1,x", DEMAND]);
  expect(warnings).toEqual([]);
  expect(notes).toEqual([
    { code: "input", path: "b, row 1, column B", message: 'Columns that were not used: "colour", "notes".' },
  ]);
});

test.each([
  ["item;min;price\nj1;1;15\nj1;1.200;14", "b, row 3, column B", /ambiguous.*--decimal/],
  ["item;min;price\nj1;1;15.5\nj1;9;14,5", "b, row 3, column C", /one way/],
  ["item,min,price\nj1,1,200,14", "b, row 2, column D", /more cells than the header/],
  ["item,min,price\nj1,1,about 15", "b, row 2, column C", /not a number/],
  ["item,min,price\nj1,1,#N/A", "b, row 2, column C", /not a number/],
  ["item,min,price\nj1,1,(15)", "b, row 2, column C", /not a number/],
  ["item,min,price\nj1,1,-15", "b, row 2, column C", /negative/],
  ["item,min,price\nj1,a few,15", "b, row 2, column B", /not a quantity/],
  ["item,min,price\nj1,1,15\nj1,,14", "b, row 3, column C", /no quantity/],
  ["item,min,price\nj1,1,15\nj1,9,", "b, row 3, column C", /price is missing/],
  ["item,min,price\nj1,1,15\nj1,10,140", "b, row 3, column C", /line total/],
  ["item,min,price\nj1,1,$15\nj1,9,€14", "b, row 3, column C", /another currency/],
  ["item,price per case\nj1,15", "b, row 2, column B", /"Pack size"/],
  ["item,from,to,price\nj1,1,50,15\nj1,100,,14", "b, row 2", /ranges meet/],
  ["item,price,ratio\nj1,15,4", "b, row 2, column C", /4 here, but 3 in a, row 2, column B/],
  ["item,price,unit cost\nj1,15,14", "b, row 1, column C", /same as another column/],
  ["item,price\nj2,15", "a, row 2, column A", /"j1" has no prices/],
  ['item,price\n"j1,15', "b, row 2", /never closed/],
  ["hello\nworld", "b, row 1", /No table was found/],
  ["", "b", /empty/],
])("refuses %j", async (prices, path, message) => {
  expect(await faultsOf(() => read([TERMS, prices, DEMAND]))).toContainEqual({
    path,
    message: expect.stringMatching(message),
  });
});

test.each([
  ["period,demand\nJan,1\nFeb,\nMar,3", /demand is missing/],
  ["period,demand\nSep,1\nMar,2\nFeb,3\nJun,4", /not in order/],
  ["item,period,demand\nj1,1,5\nj9,1,5", /"j9" has no prices/],
])("refuses the demand %j", async (demand, message) => {
  expect((await faultsOf(() => read([PRICES, demand])))[0].message).toMatch(message);
});
