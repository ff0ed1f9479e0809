import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { example, faultsOf, seeds, single } from "../../../../../test/support/cases.ts";
import { anyTerms, ODD_TEXTS, rescaled } from "../../../../../test/support/made-up/generate.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { evaluate, solve } from "../../../api/entries/index.ts";
import { planToCsv, problemToCsv, readPlan, readTables, toWorkbook } from "../../../api/entries/tables.ts";
import { toTerms } from "../../../problem/terms/terms.ts";

/** The terms, without the spelling that they came from. */
const meaningOf = (problem) =>
  JSON.parse(
    JSON.stringify(toTerms(problem), (key, value) => (key === "problem" || key === "stated" ? undefined : value)),
  );

const readBack = async (content, options = {}) => (await readTables([{ name: "f", content }], options)).problem;

function anyProblem(seed) {
  const random = seeded(seed);
  const problem = rescaled(anyTerms(seed), {
    quantity: random.pick([1, 1, 0.125, 1e-7, 1e6]),
    money: random.pick([1, 1.001, 1 / 3]),
  });
  const names = random.shuffled(ODD_TEXTS.filter((text) => text !== ""));
  if (random.chance(0.6)) for (const ingredient of problem.ingredients) ingredient.name = names.pop();
  if (random.chance(0.5)) problem.periods = problem.demand.map(() => random.pick(ODD_TEXTS));
  if (random.chance(0.2)) {
    for (const ingredient of problem.ingredients)
      Object.assign(ingredient, { ratio: undefined, demand: problem.demand });
    problem.demand = undefined;
  }
  return problem;
}

test("any problem reads back the same, from CSV and from a workbook", async () => {
  for (const seed of seeds(500)) {
    const problem = anyProblem(seed);
    expect(meaningOf(await readBack(problemToCsv(problem))), `seed ${seed}`).toEqual(meaningOf(problem));
    if (seed % 3 > 0) continue;
    const result = await solve(problem);
    const workbook = await toWorkbook(problem, { result: result.purchases && result });
    expect(meaningOf(await readBack(workbook)), `seed ${seed}`).toEqual(meaningOf(problem));
  }
});

test("a problem's columns keep the order that scripts know", () => {
  const problem = single([1], { discount: "incremental", initialStock: 1, capacity: [5], scheduledReceipts: [1] });
  expect(problemToCsv(problem)).toMatch(/,Initial stock,Discount type\n.*,Scheduled receipts,Capacity\n/s);
});

test("a saved plan is priced as it was solved", async () => {
  const problem = example("bakery");
  const result = await solve(problem);
  for (const content of [planToCsv(result), await toWorkbook(problem, { result })]) {
    expect(evaluate(problem, await readPlan({ name: "plan", content }, problem))).toMatchObject({
      valid: true,
      totalCost: result.totalCost,
    });
  }
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", " =1"])("the name %j stays text", async (name) => {
  const problem = single([1], { name }, { periods: [name] });
  const result = await solve(problem);
  expect(planToCsv(result).split("\n")[1].startsWith(`"'${name}","'${name}",1,`)).toBe(true);
  const sheets = Object.entries(unzipSync(await toWorkbook(problem, { result }))).filter(([path]) =>
    path.includes("worksheets/sheet"),
  );
  expect(sheets.length).toBeGreaterThan(3);
  for (const [, xml] of sheets) expect(strFromU8(xml)).not.toMatch(/<f[ >]/);
});

const demand = {
  name: "Demand",
  rows: [
    ["Date", "Demand"],
    [new Date("2027-01-04"), 5],
    [new Date("2027-01-11"), 6],
  ],
};
const prices = (cells = []) => ({
  name: "Prices",
  rows: [
    ["Item", "Holding cost", "Min", "Price"],
    ["a", 1, 1, 2.125],
    [null, null, 9, 2],
  ],
  cells: new Map(cells),
});

test("a workbook's dates become labels, and its hidden and unknown sheets are left out", async () => {
  const content = await writeXlsx({
    sheets: [{ name: "Read me", rows: [["Hello"]] }, demand, { ...demand, name: "Old", hidden: true }, prices()],
  });
  const { problem, warnings } = await readTables([{ name: "f", content }], { orderingCost: 0 });
  expect(problem).toMatchObject({ periods: ["2027-01-04", "2027-01-11"], demand: [5, 6] });
  expect(warnings.slice(0, 2).map(({ path }) => path)).toEqual(['f, sheet "Old"', 'f, sheet "Read me"']);
});

test.each([
  [
    [
      ["1,3", { value: 3, style: { numFmt: '"$"0.00' } }],
      ["2,3", { value: 2, style: { numFmt: "0.00 [$€-407]" } }],
    ],
    "row 3, column D",
    /another currency/,
  ],
  [[["1,1", { value: 0.02, style: { numFmt: "0%" } }]], "row 2, column B", /percentage/],
  [[["2,3", { value: null, formula: "D2*0.9" }]], "row 3, column D", /"=D2\*0.9" is not a number/],
])("a workbook's formats and formulas are not misread (%#)", async (cells, place, message) => {
  const content = await writeXlsx({ sheets: [demand, prices(cells)] });
  expect(await faultsOf(() => readBack(content))).toEqual([
    { path: `f, sheet "Prices", ${place}`, message: expect.stringMatching(message) },
  ]);
});

const priceList = { name: "p", content: "Item,Holding cost,Price\na,1,2" };

test("a price whose format says per 100 is divided", async () => {
  const style = { numFmt: '0.00" /100"' };
  const cells = [
    ["1,3", { value: 300, style }],
    ["2,3", { value: 200, style }],
  ];
  const { problem } = await readTables([{ name: "f", content: await writeXlsx({ sheets: [demand, prices(cells)] }) }]);
  expect(problem.ingredients[0].priceBreaks.map(({ unitPrice }) => unitPrice)).toEqual([3, 2]);
});

test("a small file that stands for a huge sheet is refused", async () => {
  const parts = unzipSync(await writeXlsx({ sheets: [demand] }));
  const withSheet = (xml) =>
    zipSync({ ...parts, "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${xml}</sheetData></worksheet>`) });
  const refusal = async (content) => (await faultsOf(() => readBack(content, { unpackedBytes: 1e6 })))[0].message;
  expect(await refusal(withSheet(" ".repeat(2e6)))).toContain("`unpackedBytes` limit of 1,000,000");
  expect(await refusal(withSheet('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'))).toContain("`tableCells`");
  expect(await refusal(withSheet("<row><c x=\">\" r='XFD9999'><v>1</v></c></row>"))).toContain("`tableCells`");
  expect(await refusal(withSheet("").subarray(0, 500))).toContain("damaged");
  const twice = strFromU8(parts["xl/workbook.xml"]).replace(/<sheet .*?>/, "$&$&");
  const named = { ...parts, "xl/workbook.xml": strToU8(twice) };
  expect((await readTables([{ name: "f", content: zipSync(named) }, priceList])).problem.demand).toEqual([5, 6]);
});
