import { execFile, execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { forecast, rollForward, solve } from "lotwise";
import { createClient } from "lotwise/client";
import { planToCsv, problemToCsv, readTables, toWorkbook } from "lotwise/tables";
import { beforeAll, describe, expect, test } from "vitest";
import { casesIn, example, inputPairs, seeds, single } from "../support/cases.ts";
import { ODD_TEXTS, paperLike } from "../support/made-up/generate.ts";
import { sourcingLike } from "../support/made-up/generate-buyers.ts";
import { level, tea } from "../support/made-up/histories.ts";
import { dairy } from "../support/made-up/small-firms.ts";
import { provedCost, sameCost } from "../support/references/rules.ts";
import { form, post, ROOT, startService } from "../support/worker.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const paper = example("paper");
let origin = "";

beforeAll(async () => {
  const service = await startService();
  origin = service.origin;
  return service.close;
});

const answer = async (route, body, headers?) => (await post(origin, route, body, headers)).json();

test.each(["auto", "coq"])("%s proves the paper's scenarios and sizes in workerd", async (method) => {
  for (const { id, problem, expect: known } of [...casesIn("paper"), ...casesIn("paper-sizes")]) {
    const result = await answer("solve", { ...problem, options: { method } });
    expect(sameCost(provedCost(problem, result), known.optimum, 1e-8), id).toBe(true);
  }
});

test.each(["search", "coq", "coq-published", "baseline"])("%s stops at the same plan as in Node", async (method) => {
  const problem = paperLike(3, method === "search" ? [20, 4, 52] : [4, 4, 12]);
  const options = { method, workLimit: 0.15 };
  expect(await answer("solve", { ...problem, options })).toEqual(await solve(problem, options));
});

describe("a problem with a history", () => {
  const shop = tea(
    [8, 14, 6, 11, null, 15, 12, 5],
    { demand: [null, 30, null], orderMultiple: 1 },
    { orderingCost: 2 },
  );
  const file = (content) => new File([content], "shop.csv");

  test("is forecast as by the library, from JSON or tables", async () => {
    const filled = await forecast(shop);
    expect(await createClient(origin).forecast(shop)).toEqual(filled);
    expect((await answer("forecast", form([file(problemToCsv(shop))]))).ingredients).toEqual(filled.ingredients);
  });

  test("has its doubts in a header, since the answer must stay a problem", async () => {
    const response = await post(origin, "forecast", tea(level(0)));
    expect(await response.json()).toEqual(await forecast(tea(level(0))));
    expect(JSON.parse(response.headers.get("Lotwise-Warnings"))).toMatchObject([{ code: "history" }]);
  });

  test("is forecast first by every other route, whatever the plan holds", async () => {
    const [filled, result] = [await forecast(shop), await solve(shop)];
    const plan = { ingredients: result.ingredients };
    expect(await answer("solve", shop)).toEqual(result);
    expect((await answer("evaluate", { ...shop, plan })).totalCost).toBe(result.totalCost);
    const asTables = form([file(problemToCsv(shop))], { plan: planToCsv(result) });
    expect((await answer("evaluate", asTables)).totalCost).toBe(result.totalCost);
    expect(await answer("roll", { ...shop, plan })).toMatchObject(rollForward(shop, result));
    const textOf = async (route, problem) => (await post(origin, route, problem)).text();
    expect(await textOf("model", shop)).toBe(await textOf("model", filled));
    const fixed = { ...shop, uncertainty: "safety-stock" };
    expect((await answer("quantities", fixed)).ingredients).toHaveLength(1);
    const workbook = await (await post(origin, "solve", shop, { Accept: XLSX })).bytes();
    const { problem } = await readTables([{ name: "plan.xlsx", content: workbook }]);
    expect(problem.ingredients[0].history).toEqual(shop.ingredients[0].history);
  });
});

test("the client reaches every route", async () => {
  const client = createClient(`${origin}/`);
  const result = await client.solve(paper, { method: "baseline" });
  expect(result).toMatchObject({ method: "baseline", totalCost: 117225 });
  expect(await client.evaluate(paper, result)).toMatchObject({ valid: true, totalCost: 117225 });
  expect(
    (await client.sensitivity(paper, { vary: [{ parameter: "holdingCost", factors: [2] }] })).rows[0].totalCost,
  ).toBe(131133);
  expect((await client.solveBatch([paper, {}])).results.map(({ status }) => status)).toEqual(["optimal", "error"]);
  expect((await client.criticalQuantities(paper, { set: "published" })).ingredients[1].quantities[0]).toContainEqual({
    quantity: 1700,
    kind: "threshold",
  });
  expect(await client.exportModel(paper)).toMatch(/^\\ Lotwise.*Minimize.*End\n$/s);
  expect(await client.rollForward(paper, result, 2, { addPeriods: 1 })).toEqual(
    rollForward(paper, result, 2, { addPeriods: 1 }),
  );
  await expect(client.solve({ ...paper, demand: [] })).rejects.toMatchObject({
    name: "LotwiseApiError",
    status: 422,
    errors: [{ path: "demand" }],
  });
});

test("JSON is taken with a byte-order mark and under curl's default type", async () => {
  const headers = { "Content-Type": "application/x-www-form-urlencoded" };
  expect((await answer("solve", `\uFEFF${JSON.stringify(paper)}`, headers)).totalCost).toBe(117225);
});

test.each([
  ["text/csv;q=0.1, */*", "application/json"],
  ["text/csv, */*", "text/csv"],
  ["text/csv, application/json", "text/csv"],
  ["application/json, text/plain, */*", "application/json"],
  ["application/*;q=0.2, TEXT/CSV; charset=utf-8; q=0.3", "text/csv"],
  ["application/json;q=0, */*", "text/csv"],
  ["text/csv;q=0, text/*", "application/json"],
  ["application/json;q=0.5, application/*", XLSX],
  ["text/html,application/xhtml+xml,*/*;q=0.8", "application/json"],
  ["image/png", "application/json"],
])("Accept: %s gives %s", async (Accept, type) => {
  expect((await post(origin, "solve", paper, { Accept })).headers.get("Content-Type").split(";")[0]).toBe(type);
});

test("CSV starts with a byte-order mark on request, and only then", async () => {
  const problem = single([1], { name: "Größe" });
  const bytes = async (route, body = problem) =>
    Buffer.from(await (await post(origin, route, body, { Accept: "text/csv" })).arrayBuffer());
  const plain = await bytes("solve");
  const marked = Buffer.concat([Buffer.of(0xef, 0xbb, 0xbf), plain]);
  expect(String(plain)).toMatch(/^Period.*Größe/s);
  expect([await bytes("solve?bom"), await bytes("solve?bom=false")]).toEqual([marked, plain]);
  expect(await bytes("solve", form([new File([JSON.stringify(problem)], "a.json")], { bom: true }))).toEqual(marked);
});

test("a workbook is sound XML whatever its names hold, and gives them back", async () => {
  const odd = [...seeds(32), 0x7f, 0x85, 0xdc00, 0xd800, 0xfffe, 0xffff].map((code) => String.fromCharCode(code));
  const names = [...odd, "_x0041_", "_x0041\uFFFF", "🥐"].map((text, n) => `${n} a${text}b`);
  const problem = { demand: [1], ingredients: names.map((name) => single([], { name }).ingredients[0]) };
  const content = await (await post(origin, "solve", problem, { Accept: XLSX })).bytes();
  const parse = `import io, sys, zipfile, xml.dom.minidom
book = zipfile.ZipFile(io.BytesIO(sys.stdin.buffer.read()))
for name in book.namelist(): xml.dom.minidom.parseString(book.read(name))`;
  execFileSync("python3", ["-c", parse], { input: content });
  expect((await readTables([{ name: "a.xlsx", content }])).problem.ingredients.map(({ name }) => name)).toEqual(names);
});

describe("a table as curl sends it", () => {
  const input = "item,holding cost,price\na,1,2\n\ndemand\n5\n";
  const curl = (...flags) =>
    new Promise((done) => {
      const all = ["-s", "--noproxy", "*", `${origin}/v1/solve`, ...flags, "@-"];
      execFile("curl", all, (_, stdout) => done(JSON.parse(stdout))).stdin.end(input);
    });

  test.each(["Accept: */*", "Content-Type: application/vnd.ms-excel", "Content-Type:"])("with %s", async (header) => {
    expect((await curl("-H", header, "--data-binary")).totalCost).toBe(12.5);
  });

  test("without its line breaks, or called JSON, it is told what to do", async () => {
    expect(await curl("-d")).toMatchObject({ status: 400, detail: expect.stringContaining("--data-binary") });
    expect(await curl("--json")).toMatchObject({ status: 400, detail: expect.stringContaining("text/csv") });
  });
});

describe("forms as other clients write them", () => {
  const send = async (parts, { end = "\r\n", last = "--a+b--" } = {}) => {
    const pieces = parts.flatMap(([headers, content]) => [`--a+b${end}${headers}${end}${end}`, content, end]);
    const bytes = [...pieces, last].map((piece) => Buffer.from(piece, "latin1"));
    return answer("solve", Buffer.concat(bytes), { "Content-Type": 'multipart/form-data; boundary="a+b"' });
  };
  const method = ["Content-Type: text/plain; charset=utf-8\r\nContent-Disposition: form-data; name=method", "coq"];

  test.each([
    ["name=file; filename=a.xlsx; filename*=utf-8''a.xlsx"],
    ["name=file"],
    ['FILENAME="a;b \\"c\\".xlsx" ;Name = "file"'],
    ['name="file"; filename="Gr\xF6\xDFe.xlsx"'],
    ["name=file; filename*=utf-8''%ff"],
    ['name="file"; filename="a.xlsx"', "\n"],
  ])("%j", async (parameters, end) => {
    const file = [`content-disposition: form-data; ${parameters}`, await toWorkbook(paper)];
    expect(await send([file, method], { end })).toMatchObject({ method: "coq", totalCost: 117225 });
  });

  test("a fault is placed by the file's real name", async () => {
    const names = `filename="=?utf-8?B?R3LDtsOfZS5qc29u?="; filename*=utf-8''Gr%C3%B6%C3%9Fe.json`;
    expect((await send([[`Content-Disposition: form-data; name=file; ${names}`, "{"]])).detail).toMatch(/^Größe.json/);
  });

  test("a form that is cut off is not taken for the whole", async () => {
    const file = ["Content-Disposition: form-data; name=file", JSON.stringify(paper)];
    expect(await send([file, method], { last: "" })).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/cut/),
    });
  });
});

test("a problem with no plan is a 200", async () => {
  const response = await post(origin, "solve", single([5], { capacity: 1 }), { Accept: "text/csv" });
  expect([response.status, (await response.json()).status]).toEqual([200, "infeasible"]);
});

test("any text comes back as it was sent", async () => {
  const names = ODD_TEXTS.filter((text) => text !== "");
  const problem = {
    demand: [1],
    periods: ["<b>\r\n"],
    ingredients: names.map(
      (name) =>
        single([], {
          name,
          capacity: 1,
          priceBreaks: [
            { minQuantity: 0, unitPrice: 9 },
            { minQuantity: 5, unitPrice: 8 },
          ],
        }).ingredients[0],
    ),
  };
  expect((await answer("solve", problem)).ingredients.map(({ name }) => name)).toEqual(names);
  const { headers } = await post(origin, "solve", problem, { Accept: "text/csv" });
  expect(JSON.parse(headers.get("Lotwise-Warnings"))[0].code).toBe("unreachable-break");
});

describe("uploads", () => {
  test.each(inputPairs())("%s", async (...paths) => {
    const files = paths.map((path) => new File([readFileSync(path)], path.split("/").at(-1)));
    expect((await answer("solve", form(files, { "ordering-cost": 500, method: "coq" }))).totalCost).toBe(117225);
  });

  test("a workbook that is answered reads back, and can be sent again", async () => {
    const response = await post(origin, "solve", example("feed-mill"), { Accept: XLSX });
    expect([response.headers.get("Content-Type"), response.headers.get("Lotwise-Status")]).toEqual([XLSX, "optimal"]);
    const content = new Uint8Array(await response.arrayBuffer());
    expect((await readTables([{ name: "plan.xlsx", content }])).problem).toMatchObject(example("feed-mill"));
    expect((await answer("solve", form([new File([content], "plan.xlsx")]))).totalCost).toBe(
      Number(response.headers.get("Lotwise-Total-Cost")),
    );
  });

  test("a plan may be a table, and a workbook may be the body under any type", async () => {
    const plan = await (await post(origin, "solve", paper, { Accept: "text/csv" })).blob();
    const body = form([new File([JSON.stringify(paper)], "paper.json")]);
    body.append("plan", plan, "plan.csv");
    expect(await (await post(origin, "evaluate", body)).json()).toMatchObject({ valid: true, totalCost: 117225 });
    expect((await (await post(origin, "solve", await toWorkbook(paper))).json()).totalCost).toBe(117225);
  });

  test("a plan with suppliers comes back as a workbook, and rolls forward from it", async () => {
    const body = form([new File([JSON.stringify(dairy)], "dairy.json")], { "add-periods": 1 });
    body.append("plan", await (await post(origin, "solve", dairy, { Accept: XLSX })).blob(), "plan.xlsx");
    expect(await answer("roll?periods=1", body)).toEqual(rollForward(dairy, await solve(dairy), 1, { addPeriods: 1 }));
  });

  test("a holding rate and early shortages may be in the query", async () => {
    const problem = single([5, 5, 5], { holdingCost: undefined, leadTime: 1 }, { orderingCost: 9 });
    const query = "solve?holding-rate=20%25&periodDays=365&allowEarlyShortage";
    expect(await answer(query, problem)).toMatchObject({ costs: { holding: 1 }, shortages: [{ quantity: 5 }] });
    expect((await answer(`${query}=false`, problem)).status).toBe("infeasible");
  });

  test("one table may be the body, with its settings in the query", async () => {
    const result = await answer(
      "solve?orderingCost=7&gap=0",
      "item,holding cost,price,colour\na,1,2,red\n\ndemand\n5",
      { "Content-Type": "text/csv" },
    );
    expect(result).toMatchObject({
      totalCost: 19.5,
      notes: [expect.objectContaining({ path: "body, row 1, column D" })],
    });
  });

  test("a buyer's exports need no option", async () => {
    const folder = "test/cases/inputs/bakery";
    const files = readdirSync(folder).map((name) => new File([readFileSync(`${folder}/${name}`)], name));
    expect((await answer("solve", form(files))).totalCost).toBeCloseTo(18587.44, 2);
  });

  test("a mapping says how the files are read", async () => {
    const files = [
      new File(["Item,Unit price,Cnt\nOats,2,30"], "items.csv"),
      new File(["Period,Demand\n1,100"], "need.csv"),
    ];
    const columns = (meanings) => Object.entries(meanings).map(([header, meaning]) => ({ header, meaning }));
    const tables = [
      {
        file: "items.csv",
        role: "prices",
        columns: columns({ Item: "ingredient", "Unit price": "unit price", Cnt: "initial stock" }),
      },
      { file: "need.csv", role: "demand", columns: columns({ Period: "period", Demand: "demand" }) },
    ];
    const mapping = JSON.stringify({ version: 1, options: { holdingCost: 0.1 }, tables });
    expect((await answer("solve", form(files, { mapping }))).purchaseOrders[0].lines[0].quantity).toBe(70);
    expect((await post(origin, "solve", form(files, { "holding-cost": 0.1, strict: true }))).ok).toBe(false);
  });

  test("questions come as data, and are answered in the form or the query", async () => {
    const files = [
      new File(["Item,UOM,Price,Holding cost,Drop fee,Deposit\na,bag,50,0,3,1"], "prices.csv"),
      new File(["Item,UOM,Period,Demand\na,kg,1,50"], "demand.csv"),
    ];
    const response = await post(origin, "solve", form(files));
    const { errors, questions } = await response.json();
    expect([response.status, errors[0].message]).toEqual([
      422,
      expect.stringContaining('--column "Drop fee=ordering cost"'),
    ]);
    expect(questions.map(({ key }) => key)).toEqual(["columns:prices.csv", "unit:a: bag"]);
    const body = form(files, { columns: JSON.stringify(questions[0].choices[0].options.columns), unit: "bag=25 kg" });
    expect((await answer("solve?column=Deposit%3Dignore", body)).totalCost).toBe(103);
  });

  test("exchange rates may be given one at a time", async () => {
    const rows = "Supplier,Item,Currency,Price,Holding cost\nFar,a,USD,10,0\nIsle,a,GBP,10,0";
    const files = [new File([rows], "prices.csv"), new File(["Item,Period,Demand\na,1,4"], "need.csv")];
    const body = form(files, { currency: "EUR", exchangeRate: "USD=0.5" });
    expect((await answer("solve?exchange-rate=GBP%3D1.2", body)).totalCost).toBe(20);
  });

  test("a file may be in a code page that is named", async () => {
    const bytes = [
      ...Buffer.from("Item,Price,Holding cost,Period,Demand\n"),
      0xec,
      0xf3,
      0xea,
      0xe0,
      ...Buffer.from(",1,0,1,5"),
    ];
    const { ingredients } = await answer(
      "solve",
      form([new File([new Uint8Array(bytes)], "a.csv")], { encoding: "cp1251" }),
    );
    expect(ingredients[0].name).toBe("мука");
  });
});

describe("errors are problem documents", () => {
  const wide = (count) => ({
    demand: [1],
    ingredients: seeds(count).map((n) => ({ ...paper.ingredients[0], name: `n${n}` })),
  });
  const many = (count, rest = {}) => seeds(count).map((n) => ({ name: `n${n}`, ...rest }));
  const milk = (terms) => ({ ...dairy, ingredients: [{ ...dairy.ingredients[0], ...terms }] });
  const offers = (count) => seeds(count).map(() => dairy.ingredients[0].offers[0]);
  const recipe = Object.fromEntries(seeds(101).map((n) => [n, 1]));
  const moreOffers = { scenarios: [{ name: "more", ingredients: [{ name: "Milk", offers: offers(900) }] }] };
  test.each([
    ["solve?holdingCost=20%25", paper, 422, /holdingRate/],
    ["solve", milk({ offers: offers(5001) }), 422, /`offers` limit/],
    ["solve", milk({ offers: [{ priceBreaks: seeds(21) }] }), 422, /offers\[0\].priceBreaks.*`breaks` limit/],
    ["solve", milk({ offers: [{ sku: "x".repeat(121) }] }), 422, /`nameLength`/],
    ["solve", milk({ description: "x".repeat(301) }), 422, /`descriptionLength`/],
    ["solve", { ...milk({ offers: offers(900), demand: seeds(100) }), suppliers: [] }, 422, /`cells`/],
    ["solve", { ...dairy, suppliers: many(201) }, 422, /`suppliers` limit/],
    ["solve", { ...dairy, suppliers: many(1, { freight: seeds(11) }) }, 422, /`tiers` limit/],
    ["solve", { ...dairy, stores: many(21) }, 422, /`stores` limit/],
    ["solve", { ...dairy, products: many(501) }, 422, /`products` limit/],
    ["solve", { ...dairy, products: many(100, { recipe }) }, 422, /`recipeLines` limit/],
    ["solve", { ...dairy, products: many(100, { blend: { options: recipe } }) }, 422, /`recipeLines` limit/],
    ["solve", { ...dairy, products: many(1, { blend: { qualities: recipe } }) }, 422, /`qualities` limit/],
    ["solve", { ...wide(60), products: many(1, { demand: seeds(400) }) }, 422, /`cells`/],
    ["sensitivity", { ...milk({ demand: seeds(100) }), study: moreOffers }, 422, /scenarios\[0\].*`cells`/],
    ["sensitivity", { ...dairy, study: { vary: [{ parameter: "budget", steps: seeds(51) }] } }, 422, /`scenarios`/],
    ["roll?addPeriods=500", paper, 422, /addPeriods.*`periods` limit/],
    ["solve", "{", 400, /line 1/],
    ["solve", "", 400, /empty/],
    ["solve", "null", 422, /object/],
    ["solve", { ...paper, options: { metod: "coq" } }, 422, /options.metod.*"method"/],
    ["solve", { ...paper, options: 5 }, 422, /options/],
    ["solve", { ...paper, options: { workLimit: 61 } }, 422, /`workLimit` limit of 60/],
    ["solve", form([], { file: "prices.csv" }), 422, /file=@path/],
    ["solve", form([new File(["a"], "a.csv")], { orderingCost: "1,500" }), 422, /orderingCost/],
    ["solve", single([1], { name: "x".repeat(121) }), 422, /`nameLength`/],
    ["solve", single([1], {}, { periods: ["x".repeat(41)] }), 422, /`labelLength`/],
    ["solve", single([1e13]), 422, /at most 1,000,000,000,000/],
    ["solve", paperLike(1, [100, 2, 300]), 422, /`cells`/],
    ["solve?metod=coq", paper, 422, /Did you mean "method"/],
    ["solve", paperLike(1, [200, 20, 52]), 422, /`cells`/],
    ["evaluate", paper, 422, /plan: Missing/],
    ["evaluate", wide(501), 422, /`ingredients` limit/],
    ["model", single(seeds(401)), 422, /`periods` limit/],
    ["model", `${"[".repeat(40)}${"]".repeat(40)}`, 422, /limit of 32/],
    ["quantities", paperLike(1, [1, 21, 2]), 422, /`breaks` limit/],
    ["quantities", paperLike(1, [4, 4, 52]), 422, /too large to hold/],
    ["batch", { problems: seeds(201).map(() => ({})) }, 422, /`batchSize`/],
    ["batch", { problems: seeds(3).map(() => paperLike(1, [50, 1, 200])) }, 422, /`cells`/],
    ["sensitivity", { ...paper, study: { vary: [{ parameter: "demand", factors: seeds(51) }] } }, 422, /`scenarios`/],
    ["nothing", paper, 404, /openapi/],
    ["health", paper, 405, /GET/],
  ])("%s (%#)", async (route, body, status, detail) => {
    const response = await post(origin, route, body);
    expect(response.headers.get("Content-Type")).toBe("application/problem+json");
    expect(response.headers.get("Access-Control-Allow-Origin")).toBe("*");
    expect(await response.json()).toMatchObject({
      status,
      detail: expect.stringMatching(detail),
      errors: expect.arrayContaining([{ path: expect.any(String), message: expect.any(String) }]),
      requestId: response.headers.get("X-Request-Id"),
    });
    expect(response.status).toBe(status);
  });
});

test.each([
  [200, 12],
  [50, 104],
])("%i ingredients over %i periods are within the limits", async (ingredients, periods) => {
  const result = await answer("solve", { ...paperLike(1, [ingredients, 4, periods]), options: { workLimit: 0.1 } });
  expect(result.ingredients).toHaveLength(ingredients);
});

test.each([
  [[50, 50, 1], "flat"],
  [[20, 20, 100], "flat"],
  [[200, 10, 26], "limited"],
])("%j ingredients, suppliers and periods are within the limits", async (shape, family) => {
  const response = await post(origin, "solve", { ...sourcingLike(1, shape, family), options: { workLimit: 0.05 } });
  expect(response.status).toBe(200);
});

test("health and the schema are served", async () => {
  const get = async (route) => (await fetch(`${origin}/v1/${route}`)).json();
  expect(await get("health")).toMatchObject({
    status: "ok",
    version: JSON.parse(readFileSync("package.json", "utf8")).version,
    limits: { periods: 400 },
  });
  expect(await get("problem.schema.json")).toEqual(JSON.parse(readFileSync("dist/problem.schema.json", "utf8")));
});

test.each([
  ["sh", "solve.sh", ["test/cases/inputs/prices.csv", "test/cases/inputs/demand.csv"], "Mar,j2,4255,8,34040"],
  [process.execPath, "solve.mjs", ["shared/examples/paper.json"], "optimal 117225\n1 j1 480 Covers period 1."],
  ["python3", "solve.py", ["shared/examples/paper.json"], "optimal 117225\n1 j1 480 Covers period 1."],
])("the example caller runs: %s %s", async (command, script, files, output) => {
  const env = { ...process.env, LOTWISE_URL: origin, no_proxy: "127.0.0.1" };
  const { stdout } = await promisify(execFile)(command, [`worker/examples/${script}`, ...files], { cwd: ROOT, env });
  expect(stdout).toContain(output);
});
