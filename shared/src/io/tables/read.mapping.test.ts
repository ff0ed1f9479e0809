// What a person can say in a mapping, and what it notices in next week's files. All files are made up.
import { describe, expect, test } from "vitest";
import { breaks, faultsOf } from "../../../../test/support/cases.ts";
import { filesOf } from "../../../../test/support/tables.ts";
import { inspectTables, readTables } from "../../api/entries/tables.ts";

const OPTIONS = { holdingCost: 0.1, orderingCost: 5 };
const PRICES = "Item,Supplier,Unit price|Oats,Mill,2";
const DEMAND = "Item,Week,Demand|Oats,2047-01-07,100|Oats,2047-01-14,200";

const suggested = async (texts, options = {}) =>
  JSON.parse(JSON.stringify((await inspectTables(filesOf(texts), { ...OPTIONS, strict: true, ...options })).mapping));

/** Reads the files by their suggested mapping, after each file's entry has had its changes. A column goes by its header. */
async function mapped(texts, changes) {
  const mapping = await suggested(texts);
  for (const [file, { columns = {}, ...rest }] of Object.entries(changes)) {
    const table = Object.assign(
      mapping.tables.find((one) => one.file === file),
      rest,
    );
    table.columns = table.columns.map((one) => {
      const said = columns[one.header] ?? columns[one.column];
      return said
        ? { header: one.header, column: one.column, ...(typeof said === "string" ? { meaning: said } : said) }
        : one;
    });
  }
  return (await readTables(filesOf(texts), { mapping })).problem;
}

describe("anything can be mapped", () => {
  test("a file without headers", async () => {
    const columns = { A: "ingredient", B: "ignore", C: "initial stock" };
    const texts = { p: PRICES, d: DEMAND, s: "Oats,shelf a,30|Oats,shelf b,12" };
    const { ingredients } = await mapped(texts, { s: { role: "stock", hasHeader: false, columns } });
    expect(ingredients[0].initialStock).toBe(42);
  });

  test("headers in a language that is not known", async () => {
    const columns = { Товар: "ingredient", Цена: "unit price", Срок: { meaning: "lead time", unit: "days" } };
    const { ingredients } = await mapped(
      { p: "Товар,Цена,Срок|Oats,2,0", d: DEMAND },
      { p: { role: "prices", columns } },
    );
    expect(ingredients[0].priceBreaks).toEqual(breaks([0, 2]));
  });

  test("a supplier, a currency, a unit and terms for a whole file", async () => {
    const constants = {
      supplier: "Mill",
      currency: "EUR",
      "unit of measure": "t",
      "lead time": "5 working days",
      "minimum order value": 900,
    };
    const text = [{ text: "Minimum order 900", meaning: "ignore" }];
    const texts = {
      p: "Minimum order 900||Item,Price|Oats,2000",
      d: "Item,Week,Demand (kg)|Oats,2047-01-07,0|Oats,2047-01-14,200",
    };
    expect(await mapped(texts, { p: { constants, text } })).toMatchObject({
      currency: "EUR",
      suppliers: [{ name: "Mill", minimumOrderValue: 900 }],
      ingredients: [{ supplier: "Mill", unit: "kg", leadTimeDays: 7, priceBreaks: breaks([0, 2]) }],
    });
  });

  test("a price and a lead time for each supplier", async () => {
    const columns = {
      North: { meaning: "unit price", of: "North mill" },
      South: { meaning: "unit price", of: "South mill" },
      "S wait": { meaning: "lead time", unit: "days", of: "South mill" },
    };
    const { ingredients } = await mapped(
      { p: "Item,North,South,S wait|Oats,2,1.5,7", d: DEMAND },
      { p: { role: "prices", columns } },
    );
    expect(ingredients[0].offers).toEqual([
      { supplier: "North mill", priceBreaks: breaks([0, 2]) },
      { supplier: "South mill", priceBreaks: breaks([0, 1.5]), leadTimeDays: 7 },
    ]);
  });

  test("stock in several places, in bags and loose", async () => {
    const stock = (unit) => ({ meaning: "initial stock", unit });
    const texts = {
      p: "Item,Price per kg,Bag size|Oats,2,25 kg",
      d: DEMAND.replace("Demand", "Demand (kg)"),
      s: "Item,Loft,Cellar,Tub|Oats,2,1,500",
    };
    const { ingredients } = await mapped(texts, {
      s: { role: "stock", columns: { Loft: stock("bag"), Cellar: stock("bag"), Tub: stock("g") } },
    });
    expect(ingredients[0].initialStock).toBe(75.5);
  });

  test("a recipe across columns, with a share that is the rest and a loss", async () => {
    const texts = {
      p: "Item,Price per kg|Oats,2|Nuts,9",
      q: "Item,Price|Box,1",
      d: "Product,Week,Demand|Muesli box,2047-01-07,10",
      r: "Product,Filling,Grams,Wrap|Muesli box,Muesli,500,Box",
      m: "Product,Component,Share,Roast loss %|Muesli,Nuts,20%,20|Muesli,Oats,rest,",
    };
    const columns = {
      Product: "product",
      Filling: "component",
      Grams: { meaning: "ratio", unit: "g", of: "Filling" },
      Wrap: "component",
    };
    const { products } = await mapped(texts, { r: { role: "recipes", columns } });
    expect(Object.fromEntries(products.map(({ name, recipe }) => [name, recipe]))).toEqual({
      "Muesli box": { Muesli: 500, Box: 1 },
      Muesli: { Nuts: 0.00025, Oats: 0.0008 },
    });
  });

  test("order lines whose date and status are in another file", async () => {
    const texts = {
      p: PRICES,
      l: "Beleg,Item,Qty|7,Oats,10|8,Oats,20|9,Oats,99",
      h: "Nr,Wann,Lage|7,2047-01-07,a|8,2047-01-14,a|9,2047-01-14,z",
    };
    const changes = {
      l: { role: "demand", ordersIn: "h", columns: { Beleg: "order", Qty: "demand" } },
      h: {
        role: "orders",
        columns: { Nr: "order", Wann: "period", Lage: { meaning: "status", values: { a: "keep", z: "leave out" } } },
      },
    };
    expect((await mapped(texts, changes)).ingredients[0].demand).toEqual([10, 20]);
    await expect(mapped({ ...texts, l: `${texts.l}|10,Oats,1` }, changes)).rejects.toThrow(
      'The order "10" is not in "h"',
    );
  });

  test("two names for one item, and a factor on its prices", async () => {
    const columns = {
      Item: { meaning: "ingredient", replace: { "rolled OATS": "Oats" } },
      "Unit price": { meaning: "unit price", times: 0.5 },
    };
    const { ingredients } = await mapped({ p: PRICES.replace("Oats", "Rolled oats"), d: DEMAND }, { p: { columns } });
    expect(ingredients).toMatchObject([{ name: "Oats", demand: [100, 200], priceBreaks: breaks([0, 1]) }]);
  });

  test("the latest of many counts, in each place", async () => {
    const s =
      "When,Item,Warehouse,On hand|2046-11-02,Oats,A,9|2046-12-01,Oats,A,30|2046-10-30,Oats,A,8|2046-12-01,Oats,B,4";
    expect(
      (await mapped({ p: PRICES, d: DEMAND, s }, { s: { columns: { When: "latest count" } } })).ingredients[0]
        .initialStock,
    ).toBe(34);
  });

  test("a price beside a pack's bare size may be the pack's", async () => {
    const texts = { p: "Item,Pack size,Price|Oats,12,24", d: DEMAND };
    await expect(mapped(texts, {})).rejects.toThrow("the price of a whole pack of 12");
    const columns = { Price: { meaning: "price", unit: "per pack" } };
    expect((await mapped(texts, { p: { columns } })).ingredients[0].priceBreaks).toEqual(breaks([0, 2]));
  });

  test("a guessed price does not push aside a cost that a person has named", async () => {
    const texts = { p: "Item,Price|Oats,9", s: "Item,On hand,Zahl|Oats,1,4", d: DEMAND };
    await expect(mapped(texts, { s: { columns: { Zahl: "unit cost" } } })).rejects.toThrow("a cost of 4 elsewhere");
  });

  test("scrap as a fraction", async () => {
    const texts = {
      p: PRICES,
      d: "Product,Week,Demand|Bar,2047-01-07,10",
      r: "Product,Component,Quantity,Scrap|Bar,Oats,2,0.05",
    };
    const { questions } = await inspectTables(filesOf(texts), OPTIONS);
    const { problem } = await readTables(filesOf(texts), { ...OPTIONS, ...questions[0].choices[1].options });
    expect(problem.products[0].recipe).toEqual({ Oats: 2.1 });
  });

  test("a meaning that has no use in its table is a question, and so is a unit that is not known", async () => {
    const texts = { p: "Item,Unit price,X|Oats,2,5", d: DEMAND };
    await expect(mapped(texts, { p: { columns: { X: "days out of stock" } } })).rejects.toThrow(
      "has no use in this table of prices",
    );
    await expect(mapped(texts, { p: { columns: { X: { meaning: "capacity", unit: "firkins" } } } })).rejects.toThrow(
      '"firkins" is not known',
    );
  });

  test.each([
    [{ version: 2, tables: [] }, "mapping.version", /later release/],
    [
      { version: 1, tables: [{ file: "a", role: "stock", columns: [{ header: "A", meaning: "on hand" }] }] },
      "mapping.tables[0].columns[0].meaning",
      /initial stock/,
    ],
    [
      { version: 1, tables: [{ file: "a", role: "stock", columns: [{ meaning: "lot" }] }] },
      "mapping.tables[0].columns[0]",
      /`header`/,
    ],
  ])("a faulty mapping is refused at its place (%#)", async (mapping, path, message) => {
    expect(await faultsOf(() => readTables(filesOf({ p: PRICES }), { mapping }))).toEqual([
      { path, message: expect.stringMatching(message) },
    ]);
  });
});

describe("next week's files", () => {
  const first = {
    "prices.csv": "Price list 7 December 2046||Item,Supplier,Unit price,Email|Oats,Mill,2,a@mill.example",
    "plan.csv": "Item,2047-01-07,2047-01-14|Oats,100,200",
    "orders.csv": "PO,Item,Qty,Due date,Status,Received|1,Oats,50,2047-01-14,Open,",
  };
  const next = async (changed, options = {}) => {
    const texts = Object.fromEntries(Object.entries({ ...first, ...changed }).filter(([, text]) => text));
    return inspectTables(filesOf(texts), { mapping: await suggested(first), ...options });
  };

  test("are found by their headers, under other names, in another order and with later dates", async () => {
    const { problem, questions } = await next({
      ...{ "prices.csv": undefined, "plan.csv": undefined },
      "b.csv": "ITEM,2047-01-14,2047-01-21|Oats,7,8",
      "a.csv": "Price list 14 January 2047||Unit price,Email,Item,Supplier|3,,Oats,Mill",
    });
    expect(questions).toEqual([]);
    expect(problem).toMatchObject({
      orderingCost: 5,
      ingredients: [{ demand: [7, 8], scheduledReceipts: [50, 0], priceBreaks: breaks([0, 3]) }],
    });
  });

  test.each([
    ["a new column", { "prices.csv": "Item,Supplier,Unit price,Email,Colour|Oats,Mill,2,," }, '"Colour"'],
    ["a column that is gone", { "prices.csv": "Item,Supplier,Unit price|Oats,Mill,2" }, '"Email"'],
    ["a new status", { "orders.csv": first["orders.csv"].replace("Open", "Confirmed") }, '"Confirmed"'],
    ["a first blank status", { "orders.csv": first["orders.csv"].replace("Open", "") }, '"(blank)"'],
    ["a column that was empty", { "orders.csv": `${first["orders.csv"]}20` }, '"Received"'],
    ["a new title", { "prices.csv": `All prices up 5%|${first["prices.csv"]}` }, "up 5%"],
    ["a term in words", { "prices.csv": `${first["prices.csv"]}||Please allow three weeks.` }, "states terms"],
    ["a new footnote", { "prices.csv": `${first["prices.csv"]}||Prices are for cash` }, "for cash"],
    ["a file that is missing", { "orders.csv": undefined }, "open orders"],
    ["a new file", { "stock.csv": "Article,On hand|Oats,0" }, "No table in the mapping"],
  ])("%s is a question that its flag answers", async (_, changed, words) => {
    const { questions } = await next(changed);
    expect(questions.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
    expect(await next(changed, questions[0].choices.at(-1).options)).toMatchObject({ complete: true });
  });

  test("a list with a supplier for its constant is never taken for another's", async () => {
    const list = "Item,Price|Oats,2";
    const mapping = await suggested({ "Mill 2046.csv": list, d: DEMAND }, { columns: ["Mill 2046.csv:*=supplier"] });
    const asked = async (name) =>
      (await inspectTables(filesOf({ [name]: list, d: DEMAND }), { mapping })).questions.length;
    expect([await asked("Mill 2047.csv"), await asked("Depot.csv")]).toEqual([0, 1]);
  });

  test("a table that had no rows is asked about once it has some", async () => {
    const texts = { p: PRICES, d: DEMAND, o: "PO,Item,Qty,Due date" };
    const mapping = await suggested(texts);
    const asked = async (o) => (await inspectTables(filesOf({ ...texts, o }), { mapping })).questions.length;
    expect([await asked(texts.o), await asked(`${texts.o}|1,Oats,5,2047-01-07`)]).toEqual([0, 1]);
  });

  test.each(["Item,On hand", "Item,On hand|Oats,"])("stock with no figures is a question (%#)", async (s) => {
    const mapping = await suggested({ p: PRICES, d: DEMAND, s: "Item,On hand|Oats,5" });
    await expect(readTables(filesOf({ p: PRICES, d: DEMAND, s }), { mapping })).rejects.toThrow("has no figures");
  });

  test("an option that is given anew wins over the mapping's", async () => {
    const { problem } = await next({}, { holdingRate: 0.3, orderingCost: 9 });
    expect([problem.holdingRate, problem.orderingCost, problem.ingredients[0].holdingCost]).toEqual([
      0.3,
      9,
      undefined,
    ]);
  });
});

test("a table's unknown columns are asked about once, with samples", async () => {
  const extra = Array.from({ length: 40 }, (_, n) => `Zq${String.fromCharCode(97 + (n % 26), 97 + (n >> 1))}`);
  const files = filesOf({ p: `Item,Price,${extra}|Oats,2,${extra.map((_, n) => n + 71)}`, d: DEMAND });
  const { questions } = await inspectTables(files, { ...OPTIONS, strict: true });
  expect(questions).toHaveLength(1);
  expect(questions[0].message).toContain(`"${extra[39]}" (110)`);
  expect(
    await inspectTables(files, { ...OPTIONS, strict: true, ...questions[0].choices.at(-1).options }),
  ).toMatchObject({ complete: true });
  expect((await readTables(files, OPTIONS)).notes[0].message).toContain(extra[39]);
});
