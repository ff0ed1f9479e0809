// Buying from afar: currencies, extra costs, contracts, vehicles, and what a purchase order shows.
import { describe, expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { filesIn, filesOf } from "../../../../test/support/tables.ts";
import { inspectTables, readTables } from "../../api/entries/tables.ts";
import { readInput } from "../input.ts";

const NEED = "Item,Unit,Week,Demand|Tea,kg,2027-01-04,100|Tea,kg,2027-01-11,100|Tea,kg,2027-01-18,100";
const TWO = "Supplier,Item,Currency,Price|Far,Tea,USD,10|Near,Tea,EUR,11";
const SACKS = "Supplier,Item,Bag size,Price per kg|Far,Tea,25 kg,10";
const MUGS = { need: "Item,Unit,Week,Demand|Mug,pcs,1,100" };
const EUROS = { currency: "EUR" };
const RATED = { ...EUROS, exchangeRates: ["USD=0.9"] };

const given = (tables, options) => [filesOf({ need: NEED, ...tables }), { holdingCost: 1, ...options }];
const read = async (tables, options) => (await readTables(...given(tables, options))).problem;
const inspect = (tables, options) => inspectTables(...given(tables, options));

const far = (terms) => ({ suppliers: expect.arrayContaining([expect.objectContaining({ name: "Far", ...terms })]) });
const tea = (terms) => ({ ingredients: [terms] });
const inDollars = { currency: "EUR", exchangeRates: { USD: 0.9 }, ...far({ currency: "USD" }) };

describe("a supplier's prices stay in its currency", () => {
  test.each([
    ["a header", { a: "Supplier,Item,Price (USD)|Far,Tea,10" }],
    ["the cells", { a: "Supplier,Item,Price|Far,Tea,$10.00" }],
    ["a column", { a: "Supplier,Item,Price,Currency|Far,Tea,10,USD" }],
    ["the suppliers", { a: "Supplier,Item,Price|Far,Tea,10", b: "Supplier,Currency|Far,USD" }],
    ["the items", { a: "Item,Price|Tea,10", b: "Item,Supplier,Currency,Safety stock|Tea,Far,USD,5" }],
    ["a title", { a: "All prices in US dollars||Supplier,Item,Price|Far,Tea,10" }],
    ["a footnote", { a: "Supplier,Item,Price|Far,Tea,10||Prices are USD ex works" }],
    ["a letterhead", { a: "Supplier: Far|Currency: USD||Item,Price|Tea,10" }],
  ])("from %s", async (_, tables) => {
    expect(await read(tables, RATED)).toMatchObject({ ...inDollars, ...tea({ priceBreaks: breaks([0, 10]) }) });
  });

  test.each([
    ["Price (TRY)|Far,Tea,10", "TRY"],
    ["Price COP/kg|Far,Tea,10", "COP"],
    ["Price|Far,Tea,C$10", "CAD"],
    ["Price|Far,Tea,R$ 10", "BRL"],
  ])("in %j", async (rest, currency) => {
    const options = { ...EUROS, exchangeRates: { [currency]: 0.5 } };
    expect(await read({ a: `Supplier,Item,${rest}` }, options)).toMatchObject(far({ currency }));
  });

  test("with no name", async () => {
    expect((await read({ a: "Item,Price USD|Tea,10" }, RATED)).suppliers).toEqual([
      { name: "Unnamed supplier", currency: "USD" },
    ]);
  });

  test("and one currency throughout is the buyer's", async () => {
    const { currency, suppliers } = await read({ a: "Supplier,Item,Price USD|Far,Tea,$10" });
    expect([currency, suppliers]).toEqual(["USD", undefined]);
  });

  test("a header says which dollar its cells are in", async () => {
    const options = { currency: "CAD", exchangeRates: { USD: 1.4 } };
    expect(await read({ a: "Supplier,Item,Price USD|Far,Tea,$10" }, options)).toMatchObject(far({ currency: "USD" }));
  });

  test("freight stays with them, and what is the buyer's is converted", async () => {
    const b = "Supplier,Currency,Freight,Ordering cost|Far,USD,50,20|Near,EUR,5,20";
    const fx = "Week,EUR per USD|2027-01-04,0.9|2027-01-18,0.8";
    expect((await read({ a: TWO, b, fx }, EUROS)).suppliers).toEqual([
      { name: "Far", currency: "USD", freight: [{ minValue: 0, cost: 50 }], orderingCost: [18, 18, 16] },
      { name: "Near", freight: [{ minValue: 0, cost: 5 }], orderingCost: 20 },
    ]);
  });

  test("a holding rate is charged on the converted price", async () => {
    const need = "Item,Period,Demand|Tea,1,5";
    const options = { ...RATED, holdingCost: undefined, periodDays: 73 };
    const own = await read({ need, a: "Supplier,Item,Price USD,Holding rate|Far,Tea,10,50%" }, options);
    const shared = await read({ need, a: TWO }, { ...options, holdingRate: 0.5 });
    expect([own, shared]).toMatchObject(Array(2).fill(tea({ holdingCost: expect.closeTo(0.9, 12) })));
  });

  test("a mapping that converts by itself is not converted again", async () => {
    const tables = { a: "Supplier,Item,Price|Far,Tea,$10" };
    const { mapping } = await inspect(tables);
    Object.assign(mapping.tables[1].columns[2], { unit: "EUR", times: 0.5 });
    expect(await read(tables, { mapping })).toMatchObject({ ...EUROS, ...tea({ priceBreaks: breaks([0, 5]) }) });
  });
});

test.each([
  ["Currency,Exchange rate in EUR|USD,0.8|GBP,1.2", {}, 0.8],
  ["Currency,Rate (EUR)|USD,0.8|EUR,1", {}, 0.8],
  ["Currency,EUR per unit|USD,0.8", {}, 0.8],
  ["Currency,Units per EUR|USD,1.25", EUROS, 0.8],
  ["From,To,Rate|EUR,USD,1.25|GBP,USD,1.5", EUROS, 0.8],
  ["Own currency,EUR|EUR per USD,0.8", {}, 0.8],
  ["Currency,EUR|Exchange rate,1 USD = 0.8 EUR", {}, 0.8],
  ["EUR per 100 USD,80", EUROS, 0.8],
  ["Date,Currency,Rate in EUR|2026-11-02,USD,0.7|2026-12-01,USD,0.8|2027-01-13,USD,0.9", {}, [0.8, 0.8, 0.9]],
  ["Currency,Valid from,Rate in EUR|USD,2026-12-01,0.8|USD,2027-01-11,0.9", {}, [0.8, 0.9, 0.9]],
  ["Currency,Rate in EUR|USD,0.8", RATED, 0.9],
])("the rates %j, with %j", async (fx, options, USD) => {
  const { problem, mapping, questions } = await inspect({ a: TWO, fx }, options);
  expect([questions, problem.currency, problem.exchangeRates]).toEqual([[], "EUR", { USD }]);
  expect(await read({ a: TWO, fx }, { mapping })).toEqual(problem);
});

test.each([
  [{ a: "Supplier,Item,Price per kg,Duty per kg,Handling per unit|Far,Tea,10,0.5,0.25" }, tea({ extraCost: 0.75 })],
  [{ a: "Supplier,Item,Price,Freight per t|Far,Tea,10,300" }, tea({ extraCost: 0.3 })],
  [{ a: "Supplier,Item,Price USD,Duty %|Far,Tea,10,5" }, tea({ priceBreaks: breaks([0, 10]), extraCost: 0.45 })],
  [
    { a: "Supplier,Item,Bag size,Price per kg,Bags committed,Bags available|Far,Tea,25 kg,10,2,40" },
    tea({ contract: { min: 50, max: 1000 } }),
  ],
  [{ a: "Supplier,Item,Price,Contract max (t)|Far,Tea,10,2" }, tea({ contract: { max: 2000 } })],
  [
    { a: SACKS, b: "Supplier,Minimum order|Far,0.5 t" },
    { ...far({ minimumOrderSize: { kg: 500 } }), ...tea({ size: { kg: 1 } }) },
  ],
  [{ a: SACKS, b: "Supplier,Min order weight (lb)|Far,1000" }, far({ minimumOrderSize: { kg: 453.59237 } })],
  [
    { a: SACKS, b: "Supplier,Vehicle,Cost,Capacity|Far,Pallet,90,40 bags|,Van,200,120 bags" },
    {
      ...tea({ size: { bag: 0.04 } }),
      ...far({
        vehicles: [
          { name: "Pallet", cost: 90, capacity: { bag: 40 } },
          { name: "Van", cost: 200, capacity: { bag: 120 } },
        ],
      }),
    },
  ],
  [
    { a: "Supplier,Item,Price,Kg per pallet|Far,Tea,10,500", b: "Truck,Price,Capacity,Unit|Trailer,900,33,pallets" },
    {
      ...tea({ size: { pallet: 0.002 } }),
      ...far({ vehicles: [{ name: "Trailer", cost: 900, capacity: { pallet: 33 } }] }),
    },
  ],
  [
    {
      ...MUGS,
      a: "Supplier,Item,Carton qty,Unit price,Carton weight (kg),Unit volume (l)|Far,Mug,40,2,16,2|Near,Mug,10,3,5,3",
      b: "Supplier,Container,Freight,Max weight (t),Volume （m3）|Far,20 ft,1800,21,33",
    },
    {
      ...tea({ size: { kg: 0.4, m3: 0.002 } }),
      ...far({ vehicles: [{ name: "20 ft", cost: 1800, capacity: { kg: 21_000, m3: 33 } }] }),
    },
  ],
  [
    {
      a: SACKS,
      b: "Supplier,Email,Street,City,Payment terms|Far,a@far.example,1 Quay,Cork,30 days net|Far,b@far.example,,,",
    },
    far({ email: "a@far.example", address: "1 Quay\nCork", paymentTerms: "30 days net" }),
  ],
  [
    { a: SACKS, b: "Buyer,Tea Room|Delivery address,2 High Street" },
    { buyer: { name: "Tea Room", address: "2 High Street" } },
  ],
  [
    { a: SACKS, b: "Vehicle,Cost per pallet,Bags|Pallet,90,10" },
    far({ vehicles: [{ name: "Pallet", cost: 90, capacity: { bag: 10 } }] }),
  ],
  [{ a: "Item,Price per lb|Tea,3.45" }, tea({ priceUnit: { name: "lb", size: 0.45359237 } })],
  [{ a: "Item,Unit,Price|Tea,25 kg bag,50" }, tea({ priceUnit: { name: "25 kg bag", size: 25 }, packName: "bag" })],
  [
    { ...MUGS, a: "Item,Carton qty,Price per 1000|Mug,500,210" },
    tea({ priceUnit: { name: "1000", size: 1000 }, packName: "carton" }),
  ],
])("%j is read", async (tables, problem) => {
  const options = /USD/.test(tables.a) ? RATED : {};
  expect(await read(tables, options)).toMatchObject(problem);
  expect(await read(tables, { mapping: (await inspect(tables, options)).mapping })).toMatchObject(problem);
});

test.each([
  [{ a: "Item,Price,Weight|Tea,10,heavy" }, "size"],
  [{ a: "Item,Price per kg|Tea,10" }, "priceUnit"],
  [{ a: SACKS, b: "Supplier,Country,Freight|Far,Kenya,3" }, "address"],
  [{ a: "Euro Foods price list||Item,Price|Tea,10" }, "currency"],
  [{ a: "Item,Bag size,Order multiple,Price per kg|Tea,25 kg,100,10" }, "packName"],
  [{ a: "Item,Price,Available|Tea,10,5" }, "contract"],
  [{ a: "Item,Price|Tea,10", need: `Buyer: A Shop||${NEED}` }, "buyer"],
])("%j gives no %s", async (tables, field) => {
  expect(JSON.stringify(await read(tables))).not.toContain(`"${field}"`);
});

test.each([
  [{ a: TWO }, { exchangeRates: { USD: 0.9 } }, "It is EUR", inDollars],
  [{ a: TWO, fx: "Currency,Rate|USD,1.25" }, EUROS, "It is what 1 EUR costs in USD", { exchangeRates: { USD: 0.8 } }],
  [{ a: TWO, fx: "Currency,Exchange rate|USD,0.9" }, EUROS, "It is what 1 USD costs in EUR", inDollars],
  [{ a: TWO, fx: "EUR/USD,1.25" }, EUROS, "It is what 1 EUR costs in USD", { exchangeRates: { USD: 0.8 } }],
  [{ a: TWO, fx: "USD exchange rate,0.9" }, EUROS, "It is what 1 USD costs in EUR", inDollars],
  [
    { a: TWO, fx: "Date,USD,GBP|2026-12-14,1.25,0.85" },
    EUROS,
    "It is what 1 EUR costs in USD",
    { exchangeRates: { USD: 0.8 } },
  ],
  [{ a: "Item,Bag size,Price per bag,Contract max|Tea,25 kg,250,40" }, {}, "Packs", tea({ contract: { max: 1000 } })],
  [
    { a: "Item,Bag size,Price per bag,Contract max|Tea,25 kg,250,400" },
    {},
    "What is in them",
    tea({ contract: { max: 400 } }),
  ],
  [{ a: "Item,Price,Duty|Tea,10,6.5" }, {}, "It is a percentage of the price", tea({ extraCost: 0.65 })],
  [{ a: "Item,Price per t,Extra cost|Tea,9000,50" }, {}, "It is per t", tea({ extraCost: 0.05 })],
  [
    { a: "Supplier,Item,Currency,Price,Extra cost|Far,Tea,USD,10,2" },
    RATED,
    "The column is in USD",
    tea({ extraCost: 1.8 }),
  ],
  [{ a: "Item,Price,Committed|Tea,10,60" }, {}, "We have agreed to buy this much", tea({ contract: { min: 60 } })],
  [{ a: SACKS, b: "Vehicle,Cost,Capacity|Van,90,800" }, {}, "It is in kg", tea({ size: { kg: 1 } })],
  [
    {
      ...MUGS,
      a: "Supplier,Item,Pack size,Unit price,Weight (kg)|Far,Mug,40,2,16",
      b: "Supplier,Minimum order|Far,500 kg",
    },
    {},
    "Of a pack",
    tea({ size: { kg: 0.4 } }),
  ],
])("%j with %j is a question, and %s answers it", async (tables, options, label, problem) => {
  const [{ choices }] = (await inspect(tables, options)).questions;
  const answer = choices.find((choice) => choice.label === label).options;
  expect(await read(tables, { ...options, ...answer })).toMatchObject(problem);
});

test.each([
  [{ a: TWO }, EUROS, "a, row 2, column C", /USD, which has no exchange rate.*--exchange-rate "USD=RATE"/],
  [
    { a: "Item,Price USD|Tea,10" },
    { exchangeRates: { USD: 0.9 } },
    "a, row 2, column B",
    /which currency is your own.*--currency CODE/,
  ],
  [
    { a: "Supplier,Item,Price|Far,Tea,$10" },
    { currency: "CAD", exchangeRates: { USD: 1.4 } },
    "a, row 2, column C",
    /any of USD, CAD/,
  ],
  [{ a: TWO.replace("Near,Tea,EUR,11", "Far,Tea,EUR,10") }, RATED, "a, row 3, column C", /"Far" can sell in only one/],
  [{ a: TWO, b: "Supplier,Freight|Far,€50" }, RATED, "b, row 2, column B", /"Far" can sell in only one/],
  [{ a: SACKS, b: "Vehicle,Cost per km,Capacity|Van,2,1 t" }, {}, "b, row 2, column B", /goes by quantity/],
  [{ a: TWO, fx: "Currency,Rate in EUR|Canadian dollar,0.6" }, {}, "fx, row 2", /no one currency/],
  [{ a: SACKS, b: "Vehicle,Cost,Capacity,Floor|Van,90,1 t,6" }, {}, "b, row 1, column D", /could change the plan/],
  [{ a: TWO, b: "Freight,50" }, RATED, "b, row 1, column B", /"Far" can sell in only one/],
  [{ a: TWO.replace("EUR", "") }, RATED, "a, row 3, column C", /"Near" has no currency/],
  [{ a: TWO, b: "Currency,GBP" }, RATED, "b, row 1, column B", /Your own currency is another/],
  [{ a: TWO, fx: "Currency,Rate in EUR|USD,0.8|USD,0.9" }, {}, "fx, row 3, column B", /two rates/],
  [{ a: TWO, fx: "Currency,Rate in EUR|USD,0" }, {}, "fx, row 2, column B", /cannot be 0/],
  [
    { a: TWO, fx: "Currency,Valid to,Rate in EUR|USD,2027-01-05,0.8" },
    {},
    "fx, row 2, column C",
    /No rate of USD holds in "2027-01-11"/,
  ],
  [{ a: "Item,Min qty,Price,Duty %|Tea,1,10,5|Tea,50,9,5" }, {}, "a, row 2, column D", /several prices/],
  [
    { ...MUGS, a: "Supplier,Item,Price|Far,Mug,2", b: "Supplier,Minimum order|Far,500 kg" },
    {},
    "a, row 2, column B",
    /how much of that "Mug" is/,
  ],
  [{ a: SACKS, b: "Supplier,Vehicle,Cost,Capacity|Farr,Van,90,1 t" }, {}, "b, row 2, column A", /Did you mean "Far"/],
  [{ a: TWO, b: "Vehicle,Cost,Capacity|Van,90,1 t" }, RATED, "b, row 2, column B", /whose it is/],
  [{ a: SACKS, b: "Supplier,Vehicle,Cost,Capacity|Far,Van,,1 t" }, {}, "b, row 2, column D", /no "Vehicle cost"/],
  [
    { a: `${SACKS}|Near,Tea,50 kg,11`, b: "Supplier,Minimum order|Far,5 bags|Near,5 bags" },
    {},
    "a, row 3, column D",
    /another size/,
  ],
  [
    {
      a: "Far's list|Freight $9 per pallet (10 bags). Minimum 3 pallets.||Item,Price|Tea,1",
      b: "Supplier,Lead time|Far,3 days",
    },
    {},
    "a, row 2",
    /states terms/,
  ],
])("%j with %j stops the reading", async (tables, options, path, message) => {
  await expect(read(tables, options)).rejects.toMatchObject({
    errors: [{ path, message: expect.stringMatching(message) }],
  });
});

test.each([
  [{ exchangeRates: ["USD=0,92"] }, /no rate/],
  [{ exchangeRates: { USD: 0 } }, /no rate/],
  [{ exchangeRates: ["0.92"] }, /like "USD=0.92"/],
  [{ currency: "euro" }, /not a currency code/],
])("the options %j are refused", (options, message) => expect(read({ a: TWO }, options)).rejects.toThrow(message));

test("a mapping keeps its rates, and one that is given anew wins", async () => {
  const { mapping } = await inspect(
    { a: `${TWO}|Isle,Tea,GBP,9` },
    { currency: "eur", exchangeRates: ["usd=0.9", "GBP=1.2"] },
  );
  expect(mapping.options).toMatchObject({ currency: "EUR", exchangeRates: { USD: 0.9, GBP: 1.2 } });
  const { exchangeRates } = await read({ a: `${TWO}|Isle,Tea,GBP,9` }, { mapping, exchangeRates: ["USD=0.95"] });
  expect(exchangeRates).toEqual({ USD: 0.95, GBP: 1.2 });
});

test("a price list beside a problem takes its currencies", async () => {
  const problem = await read({ a: TWO }, RATED);
  const beside = (a) => inspectTables(filesOf({ a }), { problem });
  expect((await beside("Supplier,Item,Price|Far,Tea,$12")).problem).toMatchObject(inDollars);
  expect((await beside("Supplier,Item,Price|Far,Tea,€12")).questions[0].message).toMatch(/only one/);
});

test("a rate that is given replaces a JSON problem's, but a currency does not", async () => {
  const files = [{ name: "p.json", content: JSON.stringify({ currency: "EUR", exchangeRates: { USD: 1, GBP: 1.2 } }) }];
  expect((await readInput(files, RATED)).document.exchangeRates).toEqual({ USD: 0.9, GBP: 1.2 });
  await expect(readInput(files, { currency: "GBP" })).rejects.toThrow(/costs are in "EUR"/);
});

test("the mapping that is suggested for the made-up roaster has all of its importer's terms", async () => {
  const { mapping } = await inspectTables(filesIn("test/cases/inputs/roaster"), { today: "2026-12-24", ...RATED });
  expect(mapping.tables[0]).toMatchObject({
    constants: {
      ...{ supplier: "Atlas Green Coffee", "supplier email": "orders@atlas.example", "lead time": "10 business days" },
      ...{ vehicle: "Pallet", "vehicle cost": "$185", "vehicle capacity": "10 bags" },
    },
    columns: [{}, {}, {}, { meaning: "contract maximum", unit: "bag" }, { unit: "USD per lb" }],
  });
});

const answered = async (tables, label, options = {}) => {
  const [{ choices }] = (await inspect(tables, options)).questions;
  return read(tables, { ...options, ...choices.find((choice) => choice.label === label).options });
};

describe("terms from a supplier who has no price for the item", () => {
  const a = "Supplier,Item,Price|Far East,Tea,10|Near,Tea,11|Isle,Rum,5";
  test.each([
    ["Commitment|Far Eest,Tea,50", /Did you mean "Far East"/],
    ["Contract max|Far,Tea,50", /Did you mean "Far East"/],
    ["Contract max|XYZ,Tea,50", /"XYZ" has no price for "Tea"/],
    ["Commitment|Isle,Tea,50", /"Isle" has no price for "Tea"/],
    ["Lead time (days)|Far Eest,Tea,7", /Did you mean "Far East"/],
  ])("%j stops the reading", async (rest, message) => {
    await expect(read({ a, b: `Supplier,Item,${rest}` })).rejects.toMatchObject({
      errors: [{ path: "b, row 2, column A", message: expect.stringMatching(message) }],
    });
  });

  test("a slip in the item's name stops it too", async () => {
    const need = "Item,Week,Demand|Mortar,1,5|Tea,1,5";
    const tables = { need, a: `${a}|Near,Mortar,4`, b: "Supplier,Item,Commitment|Near,Mortr,50|Near,Tea,5" };
    await expect(read(tables)).rejects.toThrow(/b, row 2, column B.*Did you mean "Mortar"/);
  });

  test("another supplier's lead time is only a warning", async () => {
    const { questions, warnings } = await inspect({ a, b: "Supplier,Item,Lead time (days)|Isle,Tea,7" });
    expect([questions, JSON.stringify(warnings)]).toEqual([[], expect.stringContaining("has no price for")]);
  });
});

describe("what is available beside a supplier", () => {
  const tables = { a: "Supplier,Item,Price|Far,Tea,10", stock: "Item,On hand|Tea,200" };
  const MOST = "No more can be bought in the whole plan";
  test.each([
    [{ b: "Supplier,Item,Commitment,Available|Far,Tea,20,130" }, MOST, { min: 20, max: 130 }],
    [{ b: "Supplier,Item,Qty available|Far,Tea,130" }, MOST, { max: 130 }],
    [{ a: "Supplier,Item,Price,Available|Far,Tea,10,130" }, MOST, { max: 130 }],
    [{ b: "Supplier,Item,Committed|Far,Tea,130" }, "We have agreed to buy this much", { min: 130 }],
  ])("is asked about in %j", async (more, label, contract) => {
    expect(await answered({ ...tables, ...more }, label)).toMatchObject(tea({ initialStock: 200, contract }));
  });

  test("may be answered as ours", async () => {
    const b = "Supplier,Item,Available|Far,Tea,130";
    expect(await answered({ a: tables.a, b }, "It is our own stock")).toMatchObject(tea({ initialStock: 130 }));
  });

  test.each([
    { stock: "Item,Vendor,Available|Tea,Far,130" },
    { b: "Item,Vendor,Warehouse,Available|Tea,Far,Main,130" },
    { b: "Item,Vendor,On hand,Available|Tea,Far,150,130" },
  ])("is ours in %j", async (more) => {
    expect(await read({ a: tables.a, ...more })).toMatchObject(tea({ initialStock: 130 }));
  });
});

describe('a "Supplier code"', () => {
  const need = "Item,Week,Demand|Tea,1,5|Rum,1,5|Gin,1,5";
  const sold = async (problem) => (await problem).ingredients.map(({ supplier, sku }) => `${supplier} ${sku}`);
  const beside = (...codes) =>
    `Supplier,Item,Supplier code,Price|Far,Tea,${codes[0]},1|Far,Rum,${codes[1]},2|Near,Gin,${codes[2]},3`;
  const alone = "Item,Supplier code,Price|Tea,F-1,1|Rum,F-2,2|Gin,F-3,3";

  test("that differs for each of a supplier's items is the article's", async () => {
    expect(await sold(read({ need, a: beside("F-1", "F-2", "N-1") }))).toEqual(["Far F-1", "Far F-2", "Near N-1"]);
  });

  test("that goes with the name is the supplier's", async () => {
    const expected = ["Far undefined", "Far undefined", "Near undefined"];
    expect(await sold(read({ need, a: beside("S1", "S1", "S2") }))).toEqual(expected);
  });

  test("with no name beside it is asked about, unless the suppliers are listed", async () => {
    const tables = { need, a: alone };
    expect((await sold(answered(tables, "They are article numbers")))[0]).toBe("undefined F-1");
    expect((await sold(answered(tables, "They are suppliers")))[0]).toBe("F-1 undefined");
    const b = "Supplier code,Freight|F-1,1|F-2,1|F-3,1";
    expect((await sold(read({ ...tables, b })))[0]).toBe("F-1 undefined");
  });
});

describe("which way round a rate is", () => {
  const [a, options] = ["Supplier,Item,Price USD|Far,Tea,10", { currency: "GBP" }];
  test.each([
    "Currency,Rate to GBP|USD,0.8",
    "Currency,Rate per GBP|USD,1.25",
    "Currency,Per 1 GBP|USD,1.25",
    "Currency,Rate|USD,1 GBP = 1.25 USD",
  ])("is read from %j, and said", async (fx) => {
    const { problem, notes, questions } = await inspect({ a, fx }, options);
    expect([questions, problem.exchangeRates]).toEqual([[], { USD: 0.8 }]);
    expect(JSON.stringify(notes)).toContain("1 USD = 0.8 GBP");
  });

  test('is asked where a "Rate to" looks upside down', async () => {
    const tables = { a, fx: "Currency,Rate to GBP|USD,1.25|JPY,192" };
    expect((await answered(tables, "It is what 1 GBP costs in USD", options)).exchangeRates).toEqual({ USD: 0.8 });
    expect((await answered(tables, "It is what 1 USD costs in GBP", options)).exchangeRates).toEqual({ USD: 1.25 });
  });
});

test.each([
  ["CBM per unit", 0.002],
  ["CBM/pc", 0.002],
  ["Unit CBM", 0.002],
  ["CBM per carton", 0.08],
  ["CBM/ctn", 0.08],
  ["Carton CBM", 0.08],
  ["m3 per carton", 0.08],
])("%j is a volume to ship, and only describes if nobody counts it", async (header, figure) => {
  const a = "Supplier,Item,Pcs per carton,Unit price|Far,Mug,40,2";
  const tables = { ...MUGS, a, items: `Item,In stock,${header}|Mug,5,${figure}` };
  const b = "Supplier,Container,Freight,CBM|Far,20 ft,1800,33";
  expect(await read({ ...tables, b })).toMatchObject(tea({ size: { m3: 0.002 }, orderMultiple: 40 }));
  expect(await read(tables)).toEqual(await read({ ...tables, items: "Item,In stock|Mug,5" }));
});
