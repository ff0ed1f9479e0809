import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { forecast, replay, rollForward, solve } from "lotwise";
import { afterAll, expect, test } from "vitest";
import { breaks, casesIn, example, inputPairs, single } from "../support/cases.ts";
import { paperLike } from "../support/made-up/generate.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { level, tea } from "../support/made-up/histories.ts";
import { dairy, roaster } from "../support/made-up/small-firms.ts";
import { costOf, sameCost } from "../support/references/rules.ts";

const MAIN = join(process.cwd(), "dist/cli/main.js");
const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
copyFileSync("shared/examples/paper.json", join(folder, "paper.json"));
const [{ problem: bakery }] = casesIn("bakery");
const shop = tea([8, 14, 6, 11, null, 15, 12, 5], { demand: [null, 30, null], orderMultiple: 1 }, { orderingCost: 2 });
for (const [name, problem] of Object.entries({ bakery, dairy, roaster, shop }))
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(problem));
afterAll(() => rmSync(folder, { recursive: true }));

function lotwise(args, input?) {
  const words = typeof args === "string" ? args.split(" ") : args;
  return spawnSync(process.execPath, [MAIN, ...words], {
    cwd: folder,
    encoding: "utf8",
    input: typeof input === "object" ? JSON.stringify(input) : input,
  });
}

test("prints a table, and nothing else", () => {
  const { status, stdout, stderr } = lotwise("solve paper.json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^Status: optimal.*Total cost 117,225 .*To order now.*Order 1, period 1\n +Ingredient +Quantity.*To order later.*period 3.*j2 +4,255 +8 +34,040 +Covers periods 3 to 6\./s,
  );
});

test("map writes a mapping with its open questions, and a corrected one is read by", () => {
  writeFileSync(join(folder, "items.csv"), "Item,Unit price,Cnt\nOats,2,30");
  writeFileSync(join(folder, "need.csv"), "Period,Demand\n1,100");
  const made = lotwise("map items.csv need.csv --holding-cost 0.1 --output mapping.json");
  expect([made.status, made.stderr]).toEqual([0, expect.stringContaining('"Cnt" is not known')]);
  const solved = () => lotwise("solve items.csv need.csv --mapping mapping.json --format json");
  expect(solved().status).toBe(2);
  const file = join(folder, "mapping.json");
  writeFileSync(file, readFileSync(file, "utf8").replace('"unknown"', '"initial stock"'));
  expect(JSON.parse(solved().stdout).purchaseOrders[0].lines[0].quantity).toBe(70);
});

test("prints shortages, then purchase orders, and then what else to watch", () => {
  const { stdout } = lotwise("solve dairy.json");
  for (const line of [
    /Shortages.*Order 1 to Farm, 2027-01-04\n.*Waste/s,
    /Milk +Whole milk +M-1 +1 × 50 l +50 l +2.125 +106.25 +2027-01-11/,
    "Total 115.06 EUR (goods 106.25, less discount 3.19, freight 12.00)",
    "Not on the order: ordering cost 5.00 EUR.",
    "293.75 short of free freight, from 400.00.",
    "Milk (Whole milk), 2027-01-04: 10 l short. No order could arrive in time.",
    "Milk (Whole milk), 2027-01-11: 10 l will not be used in time.",
    "Fridge, 2027-01-11: 30 of 80 at its fullest.",
    "In 2027-01-04: 106.25 of 500.00 EUR.",
  ])
    expect(stdout).toMatch(line);
});

test("a large plan's table lists this period's orders and its first shortages, and --all the rest", () => {
  const late = { demand: [5, 5, 5, 5, 5], leadTime: 2, holdingCost: 9, priceBreaks: breaks([1, 2]) };
  const ingredients = Array.from({ length: 30 }, (_, n) => ({ name: `Part${n}`, ...late }));
  const problem = { allowEarlyShortage: true, ingredients };
  const counts = (args) => {
    const { stdout } = lotwise(args, problem);
    return [/^ {2}Part\d+ +\d/gm, / short\./g].map((pattern) => stdout.match(pattern).length);
  };
  expect([counts("solve"), counts("solve --all")]).toEqual([
    [30, 25],
    [90, 60],
  ]);
  expect(lotwise("solve", problem).stdout).toMatch(/of 30 items.*And 35 more.*period 2: 1 order, 30 lines, 300\n/s);
});

test("a plan from afar shows what is payable, and its tables read back", () => {
  expect(lotwise("solve roaster.json").stdout).toMatch(
    /11 bags of 60 kg.*3.45 per lb.*Total 5,114.93 USD .*1 × Pallet.*about 4,705.73 EUR.*extra costs 85.80\s+EUR/s,
  );
  lotwise("solve roaster.json -o afar.csv");
  expect(readFileSync(join(folder, "afar.csv"), "utf8")).toMatch(
    /,Currency,Line extras,Order extras,Vehicles,Payable,Payable in\n.*,EUR,85.8,85.8,1 × Pallet,5114.93,USD\n/s,
  );
  expect(lotwise("evaluate roaster.json --plan afar.csv").stdout).toMatch(/6,039.79 EUR.*keeps every rule/s);
});

test("orders gives shortages, then the urgent order, and to a supplier only its own", () => {
  const all = lotwise("orders roaster.json --first-number PO-233");
  expect(all.stdout).toMatch(/^Shortages.*PO-234 .* Urgent: Brazil.*Order number: PO-234.*Order number: PO-233/s);
  expect([all.status, all.stderr]).toEqual([0, expect.stringContaining("no address for Print Works")]);
  const one = lotwise(["orders", "roaster.json", "--first-number", "PO-233", "--supplier", "Atlas Green"]);
  expect(one.stdout).toMatch(/^Purchase order\nOrder number: PO-234\n.*Total: 5,114.93 USD\n$/s);
  expect([one.stdout.includes("Print Works"), one.stderr]).toEqual([false, expect.stringMatching(/^Shortages/)]);
});

test("orders as JSON are the result's of period 1", async () => {
  const { purchaseOrders } = await solve(bakery);
  const entries = JSON.parse(lotwise("orders bakery.json --format json").stdout);
  expect(entries.map(({ number: _, document: __, ...order }) => order)).toEqual(
    purchaseOrders.filter(({ period }) => period === 1),
  );
  expect(entries.length).toBeLessThan(purchaseOrders.length);
  expect(entries[0].document).toMatchObject({ number: entries[0].number, total: entries[0].payable.total });
});

test("long descriptions go below their lines", () => {
  const { stdout } = lotwise("solve", example("granola"));
  expect(stdout).toMatch(/Oats +OAT-J25.*\n +Jumbo rolled oats/);
  expect(stdout.split("\n").filter((line) => line.length > 100)).toEqual([]);
});

test("a bakery goes from its plan to next week's, in 100 columns", () => {
  const { stdout } = lotwise("solve bakery.json");
  expect(stdout).toContain("Total cost 18,587.44 EUR");
  expect(stdout.split("\n").filter((line) => line.length > 100)).toEqual([]);
  lotwise("solve bakery.json -o orders.csv");
  expect(lotwise("evaluate bakery.json --plan orders.csv").stdout).toMatch(/18,587.44 EUR.*keeps every rule/s);
  const rolled = lotwise("roll bakery.json --plan orders.csv --periods 2 --add-periods 1 -o next.json");
  expect(rolled).toMatchObject({ status: 0, stdout: "", stderr: expect.stringMatching(/^assumed: /) });
  const next = JSON.parse(readFileSync(join(folder, "next.json"), "utf8"));
  expect([next.calendar.start, next.products[0].demand.length]).toEqual(["2027-01-11", 12]);
});

test.each(inputPairs())("solves %s with %s", (...paths) => {
  expect(JSON.parse(lotwise(["solve", ...paths, "--ordering-cost", "500", "--format", "json"]).stdout).totalCost).toBe(
    117225,
  );
});

test("reads standard input, and lets flags win over the file", () => {
  const { stdout } = lotwise("solve --format json --method coq --ordering-cost 100 --gap 0%", {
    ...example("paper"),
    options: { method: "baseline" },
  });
  expect(JSON.parse(stdout)).toMatchObject({ method: "coq", totalCost: 116025 });
});

test.each([
  ["solve", single([5], { capacity: 1 }), 1, /infeasible: "a", period 1/],
  ["solve --work-limit 1e-9", single([0, 9], {}, { budget: 6 }), 1, /unsolved/],
  ["solve", single([5], { holding: 1 }), 2, /ingredients\[0\].holding: Unknown field/],
  ["orders", single([5], { capacity: 1 }), 1, /infeasible: "a", period 1/],
  ["orders", single([0, 5]), 0, /^Nothing needs to be ordered now/],
  ["orders -f json", single([0, 5]), 0, /^\[\]\nnote: Nothing/],
  ["orders roaster.json --layout erpnext", "", 0, /^name,supplier,.*item "Freight"/s],
  ["orders roaster.json --layout xero -o a.xlsx", "", 2, /--layout: Xero imports only CSV/],
  ["orders roaster.json --layout odoo -f json", "", 2, /--layout: A layout is written as csv or xlsx/],
  ["orders roaster.json --supplier Atlas", "", 2, /--supplier: .*Did you mean "Atlas Green"/],
  ["orders roaster.json --first-number PO", "", 2, /--first-number: .*digits/],
  [
    "orders --today 2027-01-07",
    tea(level(5), { leadTimeDays: 7, initialStock: 4 }),
    0,
    /Order date: 2027-01-07.*Deliver by: 2027-01-14.*come after the day/s,
  ],
  ["solve missing.json", "", 2, /missing.json: There is no such file/],
  ["solve paper.json --method fast", "", 2, /auto, search, coq/],
  ["solve paper.json --ordering-cost 1,500", "", 2, /no separators/],
  ["solve paper.json --holding-cost 20%", "", 2, /not a percentage.*--holding-rate/],
  ["solve paper.json --ordering-cost 20%", "", 2, /not a percentage.*--holding-rate/],
  ["sensitivity dairy.json --factors USD=1.1", "", 2, /--factors exchangeRate=1.1/],
  ["sensitivity dairy.json --steps budget=10%", "", 2, /--factors budget=1.1/],
  [
    "solve --holding-rate 20% --period-days 365",
    single([5, 5], { holdingCost: undefined }, { orderingCost: 9 }),
    0,
    /holding 1\)/,
  ],
  ["solve --allow-early-shortage", single([5, 5], { leadTime: 1 }), 0, /a, period 1: 5 short/],
  [
    "sensitivity dairy.json --without Farm --steps storeCapacity=1",
    "",
    0,
    /Freight.*storeCapacity \+ 1 +120.06.*without Farm/s,
  ],
  [
    "sensitivity dairy.json --format csv",
    "",
    0,
    /^Case,Status,Total cost,Change,Purchasing,Ordering,Holding,Orders,Plan,Freight,New shortages\n/,
  ],
  [
    "evaluate dairy.json --plan - -f csv",
    "date,item,quantity\n2027-01-04,Milk,45",
    1,
    /What is wrong,Supplier\n.*order-multiple.*,Farm/s,
  ],
  ["convert dairy.json --format csv", "", 0, /Supplier,Order value from,Freight/],
  [
    "convert --format table",
    "Item,Bin,Qty,Colour\na,1,5,red\na,2,6,red",
    0,
    /stock, 2 rows.*Qty +initial stock.*Colour +\(not used\).*added up/s,
  ],
  ["convert --format table", "Item,Qty\na,5", 2, /--column "Qty=on hand"/],
  [
    ["convert", "-f", "table", "--column", "Qty=on hand", "--column", "Fee=ignore"],
    "Item,Qty,Fee\na,5,1",
    0,
    /Qty +initial stock/,
  ],
  ["convert --column Qty=on-hnd", "Item,Qty\na,5", 2, /Did you mean "on hand"/],
  ["sensitivity missing.json --output plan.pdf", "", 2, /but not pdf/],
  ["solve missing.json --output nowhere/plan.csv", "", 2, /nowhere.plan.csv: There is no such/],
  ["solve missing.json --output .", "", 2, /This is a folder/],
  ["roll dairy.json", "", 2, /--plan: Missing/],
  ["solve paper.json paper.json", "", 2, /whole problem/],
  ["slove", "", 2, /Did you mean solve/],
  ["init paper.json", "", 2, /exists already/],
  ["--version", "", 0, /^\d+\.\d+\.\d+\n$/],
  ["sensitivity --help", "", 0, /Examples:\n {2}lotwise sensitivity/],
  [
    "sensitivity paper.json --factors holding-cost=2 --values orderingCost=100",
    "",
    0,
    /131,133.*changed.*116,025.*same/s,
  ],
  ["quantities paper.json --set pruned --format csv", "", 0, /j2,3,4255,residual/],
  ["model paper.json --method baseline", "", 0, /Minimize/],
  ["evaluate paper.json --plan -", "period,ingredient,quantity\n1,j1,3573\n1,j2,5000", 1, /6 +j2 +shortage +955/],
])("lotwise %s", (args, input, status, output) => {
  const run = lotwise(args, input);
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(output)]);
});

test.each(["csv", "xlsx", "json"])("a %s template solves, converts, and its plan evaluates", (extension) => {
  expect(lotwise(`init template.${extension}`).status).toBe(0);
  const { totalCost } = JSON.parse(
    lotwise("solve --format json", lotwise(`convert template.${extension}`).stdout).stdout,
  );
  expect(lotwise(`solve template.${extension} --output plan.${extension}`)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(
    JSON.parse(lotwise(`evaluate template.${extension} --plan plan.${extension} --format json`).stdout),
  ).toMatchObject({ valid: true, totalCost });
});

test("a large problem gets the library's result on one thread and on two", async () => {
  const problem = sourcingLike(4, [150, 5, 26], "orderValue");
  const expected = await solve(problem, { workLimit: 1.4 });
  for (const threads of [1, 2]) {
    // Node says on standard error when it starts a thread.
    const args = [MAIN, "solve", "-", "--format", "json", "--work-limit", "1.4", "--threads", String(threads)];
    const options = {
      input: JSON.stringify(problem),
      encoding: "utf8",
      maxBuffer: 2 ** 26,
      env: { NODE_DEBUG: "worker" },
    };
    const { stdout, stderr } = spawnSync(process.execPath, args, options);
    expect(JSON.parse(stdout)).toEqual(expected);
    expect([stderr.includes("threads.js"), stderr.includes("Error")]).toEqual([threads > 1, false]);
  }
  expect(lotwise("solve paper.json --threads 0").stderr).toContain("a whole number of 1 or more");
});

test("never overwrites an input, under any name", () => {
  symlinkSync("paper.json", join(folder, "link.json"));
  for (const output of ["./paper.json", "link.json"])
    expect(lotwise(`solve paper.json --output ${output}`).status).toBe(2);
  expect(JSON.parse(readFileSync(join(folder, "paper.json"), "utf8"))).toEqual(example("paper"));
});

test.each(["solve -f table", "solve -f json", "orders", "orders -f json"])(
  "a name cannot steer the terminal (%s)",
  (args) => {
    const { stdout, stderr } = lotwise(
      args,
      single([1], { name: "\u001b[2J\u009b\r\u202e", priceBreaks: [{ minQuantity: 9, unitPrice: 1 }] }),
    );
    expect(stdout).toContain("\\u001b[2J\\u009b");
    expect(stdout + stderr).not.toMatch(/[^\n -~]/);
  },
);

test("Ctrl-C prints the best plan so far", async () => {
  const problem = paperLike(1, [50, 4, 104]);
  writeFileSync(join(folder, "hard.json"), JSON.stringify(problem));
  // Passes for a terminal, so that the progress line says when the solve is under way.
  const terminal = "--import=data:text/javascript,process.stderr.isTTY=true";
  const child = spawn(process.execPath, [terminal, MAIN, "solve", "hard.json", "--work-limit=1000", "--format=json"], {
    cwd: folder,
  });
  const output = child.stdout.toArray();
  expect(String(await once(child.stderr, "data"))).toMatch(/Best [\d,.]+, gap/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  const result = JSON.parse(Buffer.concat(await output).toString());
  expect(result).toMatchObject({ status: "feasible", reasons: [{ rule: "stopped" }] });
  expect(sameCost(costOf(problem, result), result.totalCost)).toBe(true);
});

test("forecast gives a table for a person, and the filled-in problem in other formats", async () => {
  const filled = await forecast(shop);
  const [{ demand, demandDeviation, forecastBasis }] = filled.ingredients;
  const { stdout } = lotwise("forecast shop.json");
  expect(stdout).toMatch(/^Item +Week 1 +Week 2 +Week 3 +All 3/);
  expect(stdout).toContain(`${demand[0]} ± ${demandDeviation[0]}  30 ± `);
  expect(stdout.replace(/\s+/g, " ")).toContain(forecastBasis);
  expect(JSON.parse(lotwise("forecast shop.json --format json").stdout)).toEqual(filled);
  expect(lotwise("forecast shop.json --output forecast.xlsx").status).toBe(0);
  expect(JSON.parse(lotwise("convert forecast.xlsx").stdout).ingredients).toEqual(filled.ingredients);
  expect(lotwise("forecast", tea(level(0))).stderr).toMatch(/^warning: .*all zeros/);
});

test("a problem with a history is solved, evaluated, rolled and studied", async () => {
  const result = await solve(shop);
  const json = (args) => JSON.parse(lotwise(`${args} --format json`).stdout);
  expect(lotwise("solve shop.json --output shop.csv").status).toBe(0);
  expect(json("evaluate shop.json --plan shop.csv").totalCost).toBe(result.totalCost);
  expect(json("solve shop.json --start shop.csv").totalCost).toBe(result.totalCost);
  expect(json("roll shop.json --plan shop.csv")).toEqual(rollForward(shop, result).problem);
  expect(lotwise("model shop.json --method baseline").stdout).toContain("Minimize");
  const [header, base] = lotwise("sensitivity shop.json --factors demand=2 --format csv").stdout.split(/\r?\n/);
  expect(header).toMatch(/,Plan,Shortages,End stock$/);
  expect(base.split(",").slice(-2).map(Number)).toEqual([result.costs.shortages, result.costs.endStock]);
});

test("replay gives a verdict, and the library's figures in each format", async () => {
  const answer = await replay(shop, { periods: 2, hindsight: true });
  const run = (format) => lotwise(`replay shop.json --periods 2 --hindsight --format ${format}`);
  expect(JSON.parse(run("json").stdout)).toEqual(answer);
  const { stdout, stderr } = run("table");
  expect([stdout.replace(/\s+/g, " ").startsWith(answer.verdict), stderr]).toEqual([true, ""]);
  expect(stdout).toMatch(new RegExp(`\nOrders +${answer.lotwise.orderCount} +${answer.rule.orderCount}\n`));
  expect(stdout.split("\n").filter((line) => line.length > 100)).toEqual([]);
  const rows = run("csv")
    .stdout.trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  expect(rows.map((row) => row[0] + row[1])).toEqual(["IngredientDate", "", "tea", ...answer.dates]);
  expect(rows[1].slice(2, 5).map(Number)).toEqual([answer.saving, answer.lotwise.cost, answer.rule.cost]);
  expect(lotwise("replay shop.json --periods 7")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("at most 4"),
  });
});

test("Ctrl-C prints what a replay has lived so far", async () => {
  const days = tea(level(5, 4000), {}, { calendar: { start: "2027-01-04", period: "day" } });
  writeFileSync(join(folder, "days.json"), JSON.stringify(days));
  const terminal = "--import=data:text/javascript,process.stderr.isTTY=true";
  const child = spawn(process.execPath, [terminal, MAIN, "replay", "days.json", "--periods=3000", "--format=json"], {
    cwd: folder,
  });
  const output = child.stdout.toArray();
  expect(String(await once(child.stderr, "data"))).toMatch(/1 of 3000, [\d-]+\. .* is ahead by/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  const { status, dates, lotwise: ours, rule } = JSON.parse(Buffer.concat(await output).toString());
  expect([status, ours.periods.length, rule.periods.length]).toEqual(["stopped", dates.length, dates.length]);
});
