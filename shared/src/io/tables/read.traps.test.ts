// Tables that are easy to misread without noticing.
import { expect, test } from "vitest";
import { breaks, faultsOf } from "../../../../test/support/cases.ts";
import { readTables } from "../../api/entries/tables.ts";

const DEMAND = "Period,Demand\n1,100\n2,200";
const PRICES = "Item,Price\nFlour,15";
const read = (...texts) =>
  readTables(
    texts.map((content, index) => ({ name: "ab"[index], content })),
    { orderingCost: 5, holdingCost: 1, periodDays: texts[1] === DEMAND ? 7 : undefined },
  );

test.each([
  ["Item,List price,Discount %,Net price\nA,10,10,9", breaks([0, 9])],
  ["Artikel;Listenpreis;Rabatt %\nA;10;10", breaks([0, 9])],
  ["Article,Prix,Remise %\nA,10,10", breaks([0, 9])],
  ["Item,Price 2026\nA,5", breaks([0, 5])],
  ["Item,Min qty,Preis 2027\nA,1,5\nA,9,4", breaks([1, 5], [9, 4])],
  ["Item,Price 500,Price 2025\nA,5,4", breaks([500, 5], [2025, 4])],
  ["Prices per 100 pieces\nItem,Min qty,Price\nA,1,15", breaks([1, 0.15])],
  ["Prices per 100\nItem,Price,Price unit\nA,15,100", breaks([0, 0.15])],
  ["Item,Price per 100,\n,1-99,100+\nA,15,14", breaks([1, 0.15], [100, 0.14])],
  ["Item,Prix (les 100)\nA,15", breaks([0, 0.15])],
  ["Material;Kurztext;Staffelmenge;Betrag;pro;ME\nA;Salz;10;150;100;KG", breaks([10, 1.5])],
  ["Art.-Nr.;Bezeichnung;Staffel;EK-Preis;PE\n7;A;1;150;100", breaks([1, 1.5])],
  ["Référence;Libellé;Qté mini;PU HT\nR7;A;1 à 99;5\nR7;A;100 et plus;4", breaks([1, 5], [100, 4])],
  ["Item,Min qty,Price\nA,1,5\nItem,Min qty,Price\n,100,4", breaks([1, 5], [100, 4])],
  ['Item,Min qty,Price\nA,1,5\n"""",100,4\nDelivery charge,,25\nTotal dry goods,,9', breaks([1, 5], [100, 4])],
  ["Item,<100,100-499,>=500\nA,5,4,3", breaks([0, 5], [100, 4], [500, 3])],
  ["Artikel;bis 99 Stk;ab 100 Stk\nA;5;4", breaks([0, 5], [100, 4])],
  ["Item,Up to 100,Up to 500,Over 500\nA,5,4,3", breaks([0, 5], [101, 4], [501, 3])],
  ["Item,Quantity,Price\nA,<100,5\nA,de 100 a 499,4\nA,>499,3", breaks([0, 5], [100, 4], [500, 3])],
  ["Item,Up to,Price\nA,499,4\nA,99,5\nA,,3", breaks([0, 5], [100, 4], [500, 3])],
  ["Item,Discount %,Net price\nA,10,9", breaks([0, 9])],
  ["Item,Pack size,Unit,Price\nA,25 kg,bag,18.50", breaks([0, 0.74])],
  ["Artikel;ab Menge (kg);Preis (€/dt)\nA;1;30", breaks([1, 0.3])],
  ["Item,Min qty,Price/M\nA,1,5", breaks([1, 0.005])],
  ["Item,Price,UOM\nA,15,C", breaks([0, 0.15])],
  ["Item,1k,5k,10k\nA,5,4,3", breaks([1000, 5], [5000, 4], [10_000, 3])],
])("prices: %j", async (prices, priceBreaks) => {
  expect((await read(prices, DEMAND)).problem.ingredients).toMatchObject([{ name: "A", holdingCost: 1, priceBreaks }]);
});

test.each([
  ["Month,Demand\nJan,1\nFeb,2\nMar,3\nQ1,6\nApr,4\nMay,5\nJun,6\nQ2,15\n2027,21", [1, 2, 3, 4, 5, 6]],
  ["Jan,Feb,Mar,Q1\n0.1,0.2,0.4,0.7", [0.1, 0.2, 0.4]],
  ["Month,Demand\nJan,1\nFeb,2\nMar,3", [1, 2, 3]],
  ["Monat;Bedarf\nJan;10\nFeb;20\nGesamtergebnis;30", [10, 20]],
  ["Forecast in thousands of units\nMonth,Demand\nJan,1.5\nFeb,2", [1500, 2000]],
  ["Month;Bedarf (Tsd. Stk)\nJan;1,5", [1500]],
  ["Month,Units,Sales\nJan,100,$1500.00", [100]],
  ["Month,Forecast 2027\nJan,100", [100]],
  ["Month,Flour (kg)\nJan,10\nFeb,20", [10, 20]],
])("demand: %j", async (demand, expected) => {
  const { problem } = await read(PRICES, demand);
  expect(problem.demand ?? problem.ingredients[0].demand).toEqual(expected);
});

test.each([
  ["Holding cost (p.a.)", 365, { holdingCost: 7 }],
  ["Coût de stockage (€/an)", 365, { holdingCost: 7 }],
  ["Lieferzeit (KW)", 2, { leadTime: 2 }],
  ["Lead time (working days)", 20, { leadTime: 4 }],
])("units: %s", async (title, value, terms) => {
  expect((await read(`Item,Price,${title}\nA,1,${value}`, DEMAND)).problem.ingredients[0]).toMatchObject(terms);
});

test("tables and settings may stand side by side", async () => {
  const content = "Item,Min qty,Price,,Period,Demand,,Holding basis,ending\nA,1,5,,1,10\nA,9,4,,2,20\n,,,,3,30";
  expect((await read(content)).problem).toMatchObject({
    demand: [10, 20, 30],
    holdingBasis: "ending",
    ingredients: [{ priceBreaks: breaks([1, 5], [9, 4]) }],
  });
});

test.each([
  ["Item,Price (ex works)\nA,15", /"\(ex works\)" was not understood/],
  ["Item,Discount %,Net price\nA,10,9", /taken to be in "Net price" already/],
])("warns of %j", async (prices, message) => {
  expect((await read(prices, DEMAND)).warnings.map((warning) => warning.message).join()).toMatch(message);
});

test.each([
  ["Item,Minimum order,Price\nA,£250,£5", /is money/],
  ["Item code,Item name,Min qty,Price\n1,Salt,1,5\n2,Salt,9,4", /two codes/],
  ["Item;Min qty;Price\nA;25;€0.62\nA;1.000;€0.56", /looks like thousands/],
  ["Item,Price 2026,Price 2027\nA,5,6", /same as another column/],
])("refuses %j", async (prices, message) => {
  expect((await faultsOf(() => read(prices, DEMAND)))[0].message).toMatch(message);
});

test("an ingredient that the forecast leaves out is named", async () => {
  const { warnings } = await read(`${PRICES}\nSalt,2`, "Month,Flour\nJan,10");
  expect(warnings[0].message).toMatch(/no demand.*left out: "Salt"/);
});
