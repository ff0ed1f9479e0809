import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filesIn, filesOf } from "../../../../test/support/tables.ts";
import { readPlan } from "./plan/read-plan.ts";
import { inspectTables, readTables } from "./read.ts";
import { planToCsv, problemToCsv, toWorkbook } from "./write/write.ts";

const AROUND = {
  "prices.csv": "Item,Price|Maize,2|Soy,4|Oats,3|Sack,1",
  "need.csv": "Product,Period,Demand|Mash,1,100|Mash,2,100",
};
const OPTIONS = { holdingCost: 0.1, orderingCost: 5 };
const inspect = (texts, options = {}) => inspectTables(filesOf({ ...AROUND, ...texts }), { ...OPTIONS, ...options });

/** The same by suggestion, strictly, and by the mapping that was suggested. */
async function read(texts, options = {}) {
  const { problem, mapping, questions } = await inspect(texts, { ...options, strict: true });
  expect(questions).toEqual([]);
  expect((await readTables(filesOf({ ...AROUND, ...texts }), { mapping })).problem).toEqual(problem);
  return problem;
}
const recipe = (rows, header = "Share") => ({ "recipes.csv": `Product,Ingredient,${header}|${rows}` });
const mash = async (texts, options) => (await read(texts, options)).products[0];
const asked = async (texts) => (await inspect(texts)).questions.map(({ message }) => message).join("\n");

test.each([
  ["40-60%", { min: 0.4, max: 0.6 }],
  ["40 % – 60 %", { min: 0.4, max: 0.6 }],
  ["12.5 to 20%", { min: 0.125, max: 0.2 }],
  ["min 10% max 30%", { min: 0.1, max: 0.3 }],
  ["min. 10%", { min: 0.1 }],
  ["10% or more", { min: 0.1 }],
  ["up to 30%", { max: 0.3 }],
  ["<2%", { max: 0.02 }],
  ["> 5%", { min: 0.05 }],
  ["≤30%", { max: 0.3 }],
])("the share %s is a range", async (share, limits) => {
  expect(await mash(recipe(`Mash,Maize,${share}|Mash,Oats,10%|Mash,Soy,rest|Mash,Sack,2`))).toEqual({
    ...{ name: "Mash", demand: [100, 100], recipe: { Sack: 2 } },
    blend: { options: { Maize: limits, Oats: { min: 0.1, max: 0.1 }, Soy: {} } },
  });
});

test("fixed shares stay a recipe", async () => {
  const { recipe: fixed, blend } = await mash(recipe("Mash,Maize,70%|Mash,Soy,rest"));
  expect([fixed, blend]).toEqual([{ Maize: 0.7, Soy: 0.3 }, undefined]);
});

test("a loss raises the blend's quantity", async () => {
  const { blend } = await mash(recipe("Mash,Maize,40-60%,16|Mash,Soy or Oats,rest,16", "Share,Roast loss %"));
  expect(blend).toEqual({
    quantity: expect.closeTo(1 / 0.84, 12),
    options: { Maize: { min: 0.4, max: 0.6 }, Soy: {}, Oats: {} },
  });
});

test("a range for a choice limits the sum of its shares", async () => {
  const { products, ingredients } = await read(recipe("Mash,Maize,rest|Mash,Soy or Oats,20-30%"));
  const group = "share of Soy or Oats";
  expect(products[0].blend).toEqual({
    options: { Maize: {}, Soy: {}, Oats: {} },
    qualities: { [group]: { min: 0.2, max: 0.3 } },
  });
  expect(ingredients.map(({ qualities }) => qualities)).toEqual([undefined, { [group]: 1 }, { [group]: 1 }]);
});

test("a choice with a quantity is of plain substitutes, unless something is sold by that name", async () => {
  const lines = recipe('Mash,"Maize, Soy or Oats",3|Mash,Sack,1', "Quantity");
  expect(await mash(lines)).toMatchObject({
    recipe: { Sack: 1 },
    blend: { quantity: 3, options: { Maize: {}, Soy: {}, Oats: {} } },
  });
  const sold = { "prices.csv": "Item,Price|Soy or Oats,2|Soy,4", ...recipe("Mash,Soy or Oats,3", "Quantity") };
  expect((await mash(sold)).recipe).toEqual({ "Soy or Oats": 3 });
});

test("columns of limits make options, and a share beside them is the usual one", async () => {
  expect((await mash(recipe("Mash,Maize,40,60|Mash,Soy,,50|Mash,Oats,,", "Min %,Max %"))).blend).toEqual({
    options: { Maize: { min: 0.4, max: 0.6 }, Soy: { max: 0.5 }, Oats: {} },
  });
  expect((await mash(recipe("Mash,Maize,55%,40%,60%|Mash,Soy,rest,,", "Share,Min,Max"))).blend.options).toEqual({
    Maize: { min: 0.4, max: 0.6, usual: 0.55 },
    Soy: { usual: 0.45 },
  });
});

test.each([
  [recipe("Mash,Maize,0.4,0.6|Mash,Soy,,", "Min,Max"), /must be a percentage/],
  [recipe("Mash,Maize,10-20%|Mash,Soy,30%"), /add up to at most 50%/],
  [recipe("Mash,Maize,40-60%,16|Mash,Soy,rest,12", "Share,Roast loss %"), /one loss/],
  [recipe("Mash,Maize,40-60%|Mash,Maize or Soy,rest"), /twice/],
  [recipe("Mash,Maize or Soy,2|Mash,Oats or Sack,1", "Quantity"), /only one choice/],
  [recipe("Mash,Mash,100%"), /give the product another name/],
  [recipe("Mash.,Maize,40-60%|Mash,Soy or Oats,rest"), /Is this "Mash"/],
  [recipe("Mash,Maize or Rye,100%"), /"Rye" has no prices/],
  [{ ...recipe("Mash,Maize or Soy,100%"), "prices.csv": "Item,Price,Unit|Maize,2,kg|Soy,4,lb" }, /in one unit/],
])("what is unclear in a blend is a question (%#)", async (texts, question) => {
  expect(await asked(texts)).toMatch(question);
});

const MILL = {
  ...recipe("Mash,Maize or Soy,100%"),
  "analysis.csv": "Ingredient,Protein %,Fibre %,Energy (MJ/kg)|Maize,9,2.5,13.5|Soy,44,6,10",
};
const limits = (rows) => ({ "limits.csv": `Product,Nutrient,Min,Max|${rows}` });

test.each([
  limits("Mash,protein,18,|Mash,Fibre,,5"),
  limits("Mash,Protein,18%,|Mash,Fibre (%),,5"),
  { "limits.csv": "Product,Protein min,Protein max,Max fibre %|Mash,18,,5" },
  { "limits.csv": "Product,Nutrient,Unit,Min,Max|Mash,Protein,%,18,|Mash,Fibre,%,,5" },
])("a mill's qualities and limits are read (%#)", async (texts) => {
  const { products, ingredients } = await read({ ...MILL, ...texts });
  expect(products[0].blend.qualities).toEqual({ Protein: { min: 18 }, Fibre: { max: 5 } });
  expect(ingredients[1].qualities).toEqual({ Protein: 44, Fibre: 6, Energy: 10 });
});

test("a row of units below the qualities' header says that they are percentages", async () => {
  const analysis = { "analysis.csv": "Ingredient,Protein,Fibre|,%,%|Maize,9,2.5|Soy,44,6" };
  const { problem, questions } = await inspect({ ...MILL, ...analysis, ...limits("Mash,Protein,18%,") });
  expect([problem.ingredients[1].qualities, questions]).toEqual([{ Protein: 44, Fibre: 6 }, []]);
});

test("qualities may stand in the price list", async () => {
  const prices = { "prices.csv": "Item,Price,Protein|Maize,2,9|Soy,4,44" };
  const { ingredients } = await read({ ...recipe("Mash,Maize or Soy,100%"), ...prices, ...limits("Mash,Protein,18,") });
  expect(ingredients.map(({ qualities }) => qualities)).toEqual([{ Protein: 9 }, { Protein: 44 }]);
});

test("a fraction beside percentages is a question, whose answer puts both on one scale", async () => {
  const texts = { ...MILL, ...limits("Mash,Protein,0.18,") };
  const [question] = (await inspect(texts)).questions;
  expect(question.message).toMatch(/0.18% or 18%/);
  expect((await mash(texts, question.choices[1].options)).blend.qualities).toEqual({ Protein: { min: 18 } });
});

test.each([
  [{ "analysis.csv": "Ingredient,Fibre|Maize,0.025|Soy,0.06", ...limits("Mash,Fibre,,5") }, /0.025% or 2.5%/],
  [limits("Mash,Energy (kcal/kg),2800,"), /in one unit/],
  [{ "analysis.csv": "Ingredient,Protein,Fibre|Maize,9,2|Soy,44,", ...limits("Mash,Fibre,,5") }, /"Soy" has no figure/],
  [limits("Mahs,Protein,18,"), /"Mahs" has limits, but no recipe/],
  [limits("Mash,Protein,18,|Mash,Fat,,4"), /No ingredient has a figure for "Fat"/],
  [{ ...recipe("Mash,Maize or Oats,100%"), ...limits("Mash,Fibre,,5") }, /"Oats" has no figure for "Fibre"/],
])("what is unclear in qualities is a question (%#)", async (texts, question) => {
  expect(await asked({ ...MILL, ...texts })).toMatch(question);
});

test.each([
  { "limits.csv": "Product,Nutrient,Min,Mx|Mash,Protein,18,20" },
  { "limits.csv": "Product,Protein min,Fibre mx|Mash,18,0" },
  recipe("Mash,Maize,40,60|Mash,Soy,,", "Min %,Mx"),
  recipe("Mash,Maize,min 40%,60%|Mash,Soy,rest,", "Share,Mx"),
])("unknown figures beside limits are a question (%#)", async (texts) => {
  expect(await asked({ ...MILL, ...texts })).toMatch(/mx" is not known, and may be a limit/i);
});

test("an answer makes an unknown column a limit", async () => {
  const answered = async (texts) => mash(texts, (await inspect(texts)).questions[0].choices[0].options);
  const ofQuality = await answered({ ...MILL, "limits.csv": "Product,Nutrient,Min,Mx|Mash,Protein,18,20" });
  expect(ofQuality.blend.qualities).toEqual({ Protein: { min: 18, max: 20 } });
  const ofShare = await answered(recipe("Mash,Maize,40,60%|Mash,Soy,,", "Min %,Mx"));
  expect(ofShare.blend.options.Maize).toEqual({ min: 0.4, max: 0.6 });
});

test.each([
  [limits("Mash,Protein,18,|Mash,Fibra,,5"), "limits.csv, row 3, column B", "Fibre"],
  [limits("Mash,Protien,18,"), "limits.csv, row 2, column B", "Protein"],
  [{ "limits.csv": "Product,Protein min,Fibra max|Mash,18,5" }, "limits.csv, row 1, column C", "Fibre"],
  [
    { "analysis.csv": "Ingredient,Fibre|Miaze,2|Soy,6", ...limits("Mash,Fibre,,5") },
    "analysis.csv, row 2, column A",
    "Maize",
  ],
])("a slip in a name is shown where it stands (%#)", async (texts, path, meant) => {
  const { questions } = await inspect({ ...MILL, ...texts });
  expect(questions).toMatchObject([{ path, message: expect.stringContaining(`Did you mean "${meant}"?`) }]);
});

test("a loss on a product's first line alone holds for all its options", async () => {
  const lines = (rows) => recipe(rows, "Share,Process loss %");
  expect(await mash(lines("Mash,Maize or Oats,40-60%,20|,Soy,rest,|,Sack,2,"))).toMatchObject({
    recipe: { Sack: 2 },
    blend: { quantity: 1.25 },
  });
  for (const rows of ["Mash,Maize,40-60%,|,Soy,rest,20", "Mash,Maize,40-60%,20|,Soy,rest,0|,Oats,5%,"])
    expect(await asked(lines(rows))).toMatch(/one loss/);
});

test("no flag is offered that would make another quality in the column a percentage", async () => {
  const { questions } = await inspect({ ...MILL, ...limits("Mash,Energy,11,13|Mash,Fibre,0.03,0.05") });
  expect(questions).toMatchObject([
    { path: "limits.csv, row 3, column C", message: expect.stringContaining('"0.03%" or "3%"'), choices: [] },
    { path: "limits.csv, row 3, column D", choices: [] },
  ]);
  const { blend } = await mash({ ...MILL, ...limits("Mash,Energy,11,13|Mash,Fibre,3%,5%") });
  expect(blend.qualities).toEqual({ Energy: { min: 11, max: 13 }, Fibre: { min: 3, max: 5 } });
});

test.each([
  "Product,Protein,Fibre|Mash,18-20.5,max 5%",
  "Product,Protein %,Fibre %|Mash,18 to 20.5,<5",
  "Product,Nutrient,Limit|Mash,Protein,18-20.5%|Mash,Fibre,max 5",
  "Product,Nutrient,Value|Mash,Protein,min 18|Mash,Protein,max 20.5|Mash,Fibre,≤ 5",
  "Product,Nutrient,Min,Max|Mash,Protein,>18,20.5|Mash,Fibre,,<5%",
])("limits may be written in one cell: %s", async (text) => {
  const { blend } = await mash({ ...MILL, "limits.csv": text });
  expect(blend.qualities).toEqual({ Protein: { min: 18, max: 20.5 }, Fibre: { max: 5 } });
});

test.each([
  [{ "limits.csv": "Product,Protein,Fibre|Mash,min 18,5" }, /"5" is not a range. Write/],
  [{ "limits.csv": "Product,Protein,Fibra|Mash,min 18,max 5" }, /Did you mean "Fibre"/],
  [{ "limits.csv": "Product,Protien|Mash,min 18" }, /Did you mean "Protein"/],
  [limits("Mash,Protein,max 18,"), /"max 18" is not a number/],
  [recipe("Mash,Maize,15% ± 5%|Mash,Soy,rest"), /both ends/],
])("a limit that is unclear is a question (%#)", async (texts, question) => {
  expect(await asked({ ...MILL, ...texts })).toMatch(question);
});

const stored = JSON.parse(readFileSync("test/promises/tables-5.json", "utf8"));

test("blends and qualities are written so that they read back the same", async () => {
  for (const content of [problemToCsv(stored), await toWorkbook(stored)])
    expect((await readTables([{ name: "problem", content }])).problem).toEqual(stored);
});

test("the made-up roaster's blends and packs are understood in the suggested mapping", async () => {
  const { mapping } = await inspectTables(filesIn("test/cases/inputs/roaster"), { today: "2026-12-24" });
  const meanings = (file) => mapping.tables.find((one) => one.file === file).columns.map(({ meaning }) => meaning);
  expect(meanings("blends.csv")).toEqual(["product", "ingredient", "recipe quantity", "loss", "ignore"]);
  expect(meanings("products.csv")).toEqual([
    "product",
    "product code",
    "component",
    "recipe quantity",
    "component",
    "component",
  ]);
});

const offer = { holdingCost: 0.1, priceBreaks: [{ minQuantity: 0, unitPrice: 2 }] };
const SMALL = {
  products: [{ name: "Mash", demand: [30, 0], blend: { options: { Maize: { max: 1 / 3 }, Soy: {} } } }],
  ingredients: [
    { name: "Maize", ...offer },
    { name: "Soy", ...offer, priceBreaks: [{ minQuantity: 0, unitPrice: 3 }] },
  ],
};
const solved = async () => (await import("../../api/entries/index.ts")).solve(SMALL);

test("a saved plan's recipes read back with all their digits", async () => {
  const result = await solved();
  for (const content of [planToCsv(result), await toWorkbook(SMALL, { result })]) {
    const { blends, ingredients } = await readPlan({ name: "plan", content }, SMALL);
    expect(blends).toEqual([{ product: "Mash", use: result.blends[0].use }]);
    expect(ingredients.map(({ orders }) => orders)).toEqual(result.ingredients.map(({ orders }) => orders));
  }
  const content = await toWorkbook(SMALL, { result });
  expect((await readTables([{ name: "plan.xlsx", content }])).problem).toEqual(SMALL);
});

test("an edited quantity is read, and an edit that would be lost is refused", async () => {
  const plan = (rows) => {
    const content = `Period,Ingredient,Quantity\n1,Soy,30\n\n${rows && `Period,Blend,Option,Quantity,Share,As planned\n${rows}`}`;
    return readPlan({ name: "plan.csv", content }, SMALL);
  };
  const { blends } = await plan("1,Mash,Maize,0,0.333,10\n1,Mash,Soy,30,0.667,20");
  expect(blends[0].use).toEqual({ Maize: [0, 0], Soy: [30, 0] });
  await expect(plan("1,Mash,Maize,10,0.2,10\n1,Mash,Soy,20,0.8,20")).rejects.toThrow(/Only "Quantity" is read/);
  await expect(plan("1,Mash,Soya,30")).rejects.toThrow(/row 5, column C.*Did you mean "Soy"/);
  await expect(plan("1,Mash,Soy,10\n1,Mash,Soy,20")).rejects.toThrow(/twice/);
  await expect(plan("")).rejects.toThrow(/The problem has blends/);
});
