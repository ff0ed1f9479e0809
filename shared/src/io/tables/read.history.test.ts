import { writeXlsx } from "hucre/xlsx";
import { afterEach, describe, expect, test, vi } from "vitest";
import { faultsOf, seeds } from "../../../../test/support/cases.ts";
import { seeded } from "../../../../test/support/random.ts";
import { solve } from "../../api/entries/index.ts";
import { inspectTables, problemToCsv, readPlan, readTables, toWorkbook } from "../../api/entries/tables.ts";
import { dateAfter } from "../../base/dates.ts";
import { plannedPeriods } from "../../problem/terms/horizon.ts";

const PRICES = "Item,Price\nOats,2";
/** A Thursday. Its week starts on the 21st. */
const OPTIONS = { today: "2026-12-24", holdingCost: 0.1, orderingCost: 5 };
const WEEKS = "2026-11-30,2026-12-07,2026-12-14";
const WIDE = `Item,${WEEKS}\nOats,5,,7`;

const filesOf = (files) =>
  Object.entries({ "prices.csv": PRICES, ...files }).map(([name, content]) => ({ name, content }));
const read = (files, options = {}) => readTables(filesOf(files), { ...OPTIONS, ...options });
const problemOf = async (files, options = {}) => (await read(files, options)).problem;
const oats = async (files, options = {}) => (await problemOf(files, options)).ingredients[0];
const warningsOf = async (files, options = {}) => (await read(files, options)).warnings.map(({ message }) => message);
const sold = (...lines) => ({ "a.csv": `Date,Item,Sold\n${lines.join("\n")}` });
/** A line of `quantity` on each day from `first` on, but at weekends. */
const weekdays = (first, days, quantity = 1, item = "Oats") =>
  seeds(days)
    .map((day) => dateAfter(first, "day", day))
    .filter((date) => new Date(date).getUTCDay() % 6 > 0)
    .map((date) => `${date},${item},${quantity}`);

afterEach(() => vi.useRealTimers());

describe("what is a history", () => {
  test("past weeks across give a calendar from today's week, and an empty cell is unknown", async () => {
    expect(await read({ "history.csv": WIDE })).toEqual({
      problem: {
        calendar: { start: "2026-12-21", period: "week", today: "2026-12-24" },
        orderingCost: 5,
        ingredients: [
          {
            name: "Oats",
            history: [5, null, 7],
            holdingCost: 0.1,
            orderMultiple: 1,
            priceBreaks: [{ minQuantity: 0, unitPrice: 2 }],
          },
        ],
      },
      warnings: [expect.objectContaining({ message: expect.stringContaining("No table gives stock") })],
      notes: [],
    });
  });

  test.each([
    ["its file", { "Sales_History 2026.csv": WIDE }],
    ["its title", { "a.csv": `Past sales\n${WIDE}` }],
    ["its corner", { "a.csv": WIDE.replace("Item", "History") }],
    ["its first header", { "a.csv": WIDE.replace("Item", "Item history") }],
    ["its file, with the stock beside it", { "history.csv": `Item,On hand,${WEEKS}\nOats,3,5,,7` }],
    ["its row", { "a.csv": `Item,,${WEEKS}\nOats,Sold,5,?,7` }],
    ["an answer", { "a.csv": WIDE }, { columns: ["a.csv:*=history"] }],
    [
      "an answer on a column",
      { "a.csv": "Week,Item,Out\n2026-W49,Oats,5\n2026-W50,Oats,\n2026-W51,Oats,7" },
      { columns: ["Out=history"] },
    ],
    ["its file, with items across", { "history.csv": "Date,Oats\n2026-11-30,5\n2026-12-07,\n2026-12-14,7" }],
    [
      "its file, whatever was paid",
      { "history.csv": "Date,Item,Qty,Price\n30.11.2026,Oats,5,9\n7.12.2026,Oats,n/a,9\n14.12.2026,Oats,7,9" },
    ],
  ])("a table says so by %s", async (_, files, options = {}) => {
    expect(await oats(files, options)).toMatchObject({ history: [5, null, 7], priceBreaks: [{ unitPrice: 2 }] });
  });

  test("a sheet says so by its name, and is reported as a history", async () => {
    const dates = WEEKS.split(",").map((date) => new Date(date));
    const sheets = [
      {
        name: "Past use",
        rows: [
          ["Item", ...dates],
          ["Oats", 5, null, 7],
        ],
      },
    ];
    const found = await inspectTables(filesOf({ "a.xlsx": await writeXlsx({ sheets }) }), OPTIONS);
    expect(found).toMatchObject({ complete: true, gives: ["prices", "history"], missing: [] });
    expect([found.problem.ingredients[0].history, found.tables[1].role]).toEqual([[5, null, 7], "history"]);
  });

  test.each([
    { "Forecast from history.csv": WIDE },
    { "Natural History Museum.csv": WIDE },
    { "history.csv": "Date,Item,Forecast\n2026-11-30,Oats,5\n2026-12-07,Oats,0\n2026-12-14,Oats,7" },
    { "history.csv": "Period,Item,Demand\n1,Oats,5\n2,Oats,0\n3,Oats,7" },
    { "a.csv": "Week,Item,Demand,Sold\n2026-11-30,Oats,5,1\n2026-12-07,Oats,0,1\n2026-12-14,Oats,7,1" },
    { "a.csv": `Horizon,12\nUncertainty,high\n\n${WIDE}` },
  ])("a forecast stays one (%#)", async (files) => {
    const one = await oats(files, { today: undefined });
    expect([one.demand, one.history]).toEqual([[5, 0, 7], undefined]);
  });

  test("the clock never changes how an unnamed table is read, and only warns once it is past", async () => {
    const at = (date) => {
      vi.setSystemTime(new Date(`${date}T12:00`));
      return read({ "a.csv": WIDE }, { today: undefined });
    };
    const [before, after] = [await at("2026-12-01"), await at("2030-01-01")];
    expect([after.problem, before.warnings]).toEqual([before.problem, []]);
    expect(after.warnings[0].message).toContain('--column "a.csv:*=history"');
  });

  test("with a day to plan from, a table of the past is a history, or a question if it calls itself demand", async () => {
    expect((await oats({ "a.csv": WIDE })).history).toEqual([5, null, 7]);
    const { questions } = await inspectTables(filesOf({ "demand.csv": WIDE }), OPTIONS);
    const [past, ahead] = questions[0].choices.map(({ options }) => oats({ "demand.csv": WIDE }, options));
    expect([(await past).history, (await ahead).demand]).toEqual([
      [5, null, 7],
      [5, 0, 7],
    ]);
  });
});

describe("periods", () => {
  test.each([
    ["lines that end on a Friday cover their week", weekdays("2026-11-30", 19), [5, 5, 5]],
    ["the unfinished week is left out", weekdays("2026-11-30", 24), [5, 5, 5]],
    ["so is a first week that is partly covered", weekdays("2026-11-25", 24), [5, 5, 5]],
    ["a last week that is partly covered is unknown", weekdays("2026-11-23", 24), [5, 5, 5, null]],
    ["one Saturday makes no working day", [...weekdays("2026-11-09", 40), "2026-11-14,Oats,4"], [9, 5, 5, 5, 5, 5]],
    ["a week with no line is 0", [...weekdays("2026-11-30", 5), ...weekdays("2026-12-14", 5)], [5, 0, 5]],
    ["weeks since the last line are unknown", weekdays("2026-11-23", 12), [5, 5, null, null]],
    [
      "returns net within a week",
      [...weekdays("2026-11-30", 19), "2026-12-01,Oats,-2", "2026-12-08,Oats,(9)"],
      [3, 0, 5],
    ],
    [
      "weekly lines fall in weeks from Monday",
      ["2026-12-05,Oats,1", "2026-12-12,Oats,2", "2026-12-19,Oats,3"],
      [1, 2, 3],
    ],
    [
      "a return that outweighs its week undoes the sale that it matches",
      [
        ...weekdays("2026-11-30", 19),
        "2026-12-01,Oats,80",
        "2026-12-02,Oats,2",
        "2026-12-08,Oats,-2",
        "2026-12-15,Oats,-80",
      ],
      [7, 3, 5],
    ],
  ])("%s", async (_, lines, history) => {
    const { calendar, ingredients } = await problemOf(sold(...lines));
    expect([calendar.start, ingredients[0].history]).toEqual(["2026-12-21", history]);
  });

  test("an item is unknown before its first line, and 0 after its last", async () => {
    const lines = sold(...weekdays("2026-11-30", 12), ...weekdays("2026-12-09", 10, 2, "Rye"));
    const { ingredients } = await problemOf({ ...lines, "prices.csv": `${PRICES}\nRye,3` });
    expect(ingredients.map(({ history }) => history)).toEqual([
      [5, 5, 0],
      [null, 6, 10],
    ]);
  });

  test("lines in any order, in one file or two, give the sums of their weeks", async () => {
    for (const seed of seeds(20)) {
      const { pick, shuffled } = seeded(seed);
      const weeks = seeds(8).map(() => seeds(7).map(() => pick([0, 1, 2.5, 40])));
      const lines = weeks.flat().map((quantity, day) => `${dateAfter("2026-10-26", "day", day)},Oats,${quantity}`);
      const cut = pick([17, 30, 33]);
      const files = { ...sold(...shuffled(lines.slice(cut))), "b.csv": sold(...lines.slice(0, cut))["a.csv"] };
      const sums = weeks.map((days) => days.reduce((a, b) => a + b));
      expect((await oats(files)).history, `seed ${seed}`).toEqual(sums);
      expect((await oats(sold(...shuffled(lines)))).history, `seed ${seed}`).toEqual(sums);
    }
  });

  test("an item's own file says how far it is known", async () => {
    const rye = sold(...weekdays("2026-11-30", 12, 2, "Rye"))["a.csv"];
    const files = { ...sold(...weekdays("2026-11-30", 19)), "b.csv": rye, "prices.csv": `${PRICES}\nRye,3` };
    expect((await problemOf(files)).ingredients[1].history).toEqual([10, 10, null]);
  });

  test.each([
    ["Item,2026-09,2026-10,2026-11,2026-12\nOats,1,2,3,9", {}, "2026-12-01", "month", [1, 2, 3]],
    ["Item,Sep 26,Oct 26,Total\nOats,1,2,3", {}, "2026-12-01", "month", [1, 2, null]],
    ["Date,Item,Sold\n2026-09-30,Oats,1\n2026-11-30,Oats,3", {}, "2026-12-01", "month", [1, 0, 3]],
    ["Item,2026-11-29,2026-12-06,2026-12-13\nOats,1,2,3", {}, "2026-12-20", "week", [1, 2, 3]],
    [
      "Week ending,Item,Sold\n2026-12-13,Oats,1\n2026-12-20,Oats,2\n2026-12-27,Oats,9",
      {},
      "2026-12-21",
      "week",
      [1, 2],
    ],
    ["Item,2026-11-23,2026-11-30,2026-12-14,2027-01-04\nOats,1,2,3,", {}, "2026-12-21", "week", [1, 2, null, 3]],
    [
      sold("2026-12-21,Oats,1", "2026-12-23,Oats,3", "2026-12-24,Oats,9")["a.csv"],
      { periodDays: 1 },
      "2026-12-24",
      "day",
      [1, 0, 3],
    ],
    [sold(...weekdays("2026-10-14", 60))["a.csv"], { periodDays: 30 }, "2026-12-01", "month", [21]],
    [
      "Item,2026-10-26,2026-11-02,2026-11-09,2026-11-16,2026-11-23,2026-11-30\nOats,7,1,1,1,1,14",
      { periodDays: 30 },
      "2026-12-01",
      "month",
      [7],
    ],
  ])("the dates give the calendar (%#)", async (content, options, start, period, history) => {
    const { calendar, ingredients } = await problemOf({ "history.csv": content }, options);
    expect([calendar, ingredients[0].history]).toMatchObject([{ start, period }, history]);
  });

  test("today is the option's, or else the tables' calendar's, or else the clock's", async () => {
    vi.setSystemTime(new Date("2027-01-04T00:30"));
    const stated = { "history.csv": WIDE, "s.csv": "Setting,Value\nCalendar start,2026-12-28" };
    const problems = [
      await problemOf(stated),
      await problemOf(stated, { today: undefined }),
      await problemOf({ "history.csv": WIDE }, { today: undefined }),
    ];
    expect(problems.map(({ calendar, ingredients }) => [calendar.start, ingredients[0].history.length])).toEqual([
      ["2026-12-21", 3],
      ["2026-12-28", 4],
      ["2027-01-04", 5],
    ]);
  });

  test.each([
    [{ "history.csv": WIDE }, { today: "2027-02-01" }, /the 6 weeks from 2026-12-21 .* --today 2026-12-21/],
    [sold("2016-12-01,Oats,1", ...weekdays("2026-11-30", 19)), {}, /between 2016-12-01 and 2026-11-30/],
    [{ "history.csv": WIDE, "past use.csv": `${WIDE}0` }, {}, /added to that of the same dates in history.csv/],
    [{ "a.csv": "Period,Demand\n2027-01-04,1\n2027-01-11,1" }, {}, /--today\) was not used/],
  ])("what may be a mistake gets a warning (%#)", async (files, options, warning) => {
    expect(await warningsOf(files, options)).toContainEqual(expect.stringMatching(warning));
  });

  test.each([
    [sold("2026-12-14,Oats,1", "2026-12-25,Oats,1"), {}, "a.csv, row 3, column A", /after today, 2026-12-24/],
    [sold("2026-12-14,Oats,1", "soon,Oats,1"), {}, "a.csv, row 3, column A", /"soon" is not a date/],
    [sold("2026-12-14,Oats,1", ",Oats,4"), {}, "a.csv, row 3, column A", /period is missing/],
    [sold("2026-12-14,Oats,lots"), {}, "a.csv, row 2, column C", /not a number/],
    [sold("2026-12-14,Oats,€5"), {}, "a.csv, row 2, column C", /is money/],
    [sold("01/02/2026,Oats,1", "01/03/2026,Oats,1"), {}, "a.csv, row 2, column A", /--dates day-first/],
    [sold("Nov 2,Oats,1", "Nov 9,Oats,1"), {}, "a.csv, row 2, column A", /needs one with its year/],
    [sold("2026-Q1,Oats,1", "2026-Q2,Oats,1"), {}, "a.csv, row 2, column A", /only months/],
    [sold("2026-10,Oats,1", "2026-11,Oats,1"), { periodDays: 7 }, "a.csv, row 1", /by month, so it cannot/],
    [{ "history.csv": "Item,2026-11-02,2026-11-16,2026-11-30\nOats,1,2,3" }, {}, "history.csv, row 1", /14 days apart/],
    [{ "history.csv": "Month,Item,Usage per day\n2026-10,Oats,1" }, {}, "history.csv, row 1, column C", /per day/],
    [{ "history.csv": WIDE }, { periodDays: 14 }, "", /1, 7 or 30/],
    [{ "history.csv": WIDE }, { today: "24.12.2026" }, "today", /like 2027-01-04/],
    [{ "history.csv": WIDE, "s.csv": "Setting,Value\nHorizon,2.5" }, {}, "s.csv, row 2, column B", /whole number/],
    [
      { "history.csv": WIDE, "s.csv": "Setting,Value\nUncertainty,high" },
      {},
      "s.csv, row 2, column B",
      /expected-cost/,
    ],
    [{ "history.csv": `${WIDE}\nRye,1,2,3` }, {}, "history.csv, row 3, column A", /"Rye" has no prices/],
    [{ "history.csv": WIDE, "f.csv": "Item,2027-01,2027-02\nOats,1,2" }, {}, "f.csv, row 1", /forecast is by month/],
  ])("what cannot be read is refused at its place (%#)", async (files, options, path, message) => {
    expect((await faultsOf(() => read(files, options)))[0]).toEqual({ path, message: expect.stringMatching(message) });
  });

  test("a far-off day cannot ask for histories of any length", async () => {
    const options = { today: "2099-01-01", tableCells: 1000 };
    await expect(read({ "history.csv": WIDE }, options)).rejects.toMatchObject({ code: "too-large" });
  });
});

describe("beside other tables", () => {
  test("a forecast overrides the periods and items that it gives", async () => {
    const { problem, warnings } = await read(
      {
        "prices.csv": `${PRICES}\nRye,3\nNew,4\nUnsold,5`,
        "history.csv": `${WIDE}\nRye,1,1,1`,
        "forecast.csv": "Item,2026-12-14,2026-12-28,2027-01-04,2027-01-11\nOats,99,50,,0\nNew,,8,8,",
      },
      { horizon: 5 },
    );
    expect(problem.ingredients.map(({ demand }) => demand)).toEqual([
      [null, 50, null, 0, null],
      undefined,
      [0, 8, 8, 0, 0],
    ]);
    expect(warnings.map(({ message }) => message).join()).toMatch(/left out: "Unsold".*"New" has no history/);
  });

  test("a history and a forecast may be two rows, or with an answer two columns", async () => {
    const rows = { "a.csv": "Item,,2026-12-07,2026-12-14,2026-12-28\nOats,History,3,4,\nOats,Forecast,,,9" };
    const columns = {
      "a.csv": "Date,Item,History,Forecast\n2026-12-07,Oats,3,\n2026-12-14,Oats,4,\n2026-12-28,Oats,,9",
    };
    const both = { history: [3, 4], demand: [null, 9, null] };
    expect(await oats(rows, { horizon: 3 })).toMatchObject(both);
    expect(await oats(columns, { horizon: 3, columns: ["History=history"] })).toMatchObject(both);
    expect((await warningsOf(columns))[0]).toContain('--column "History=history"');
  });

  test("a sale that is complete counts, and one that is cancelled does not", async () => {
    const lines = ["2026-12-07,Oats,3,Completed", "2026-12-14,Oats,4,Shipped", "2026-12-14,Oats,30,Cancelled"];
    expect((await oats({ "a.csv": `Date,Item,Sold,Status\n${lines.join("\n")}` })).history).toEqual([3, 4]);
  });

  test("open orders, lead times, units and a holding rate go by the history's calendar", async () => {
    const problem = await problemOf(
      {
        "prices.csv": "Item,Supplier,Price,Unit,Lead time (days)\nOats,Mill,2,kg,10",
        "a.csv": "Week,Item,Sold,Unit\n2026-12-07,Oats,2,kg\n2026-12-14,Oats,500,g",
        "orders.csv": "Item,On order,Due date\nOats,30,2026-12-30\nOats,4,2026-12-01",
      },
      { holdingCost: undefined, holdingRate: "20%", serviceLevel: "90%", horizon: 3 },
    );
    expect(problem).toMatchObject({ holdingRate: 0.2, serviceLevel: 0.9, horizon: 3 });
    expect(problem.ingredients[0]).toMatchObject({
      history: [2, 0.5],
      leadTimeDays: 10,
      scheduledReceipts: [4, 30, 0],
    });
  });

  test.each([
    [{}, {}, 13],
    [{ "prices.csv": "Item,Price,Lead time (days)\nOats,2,70" }, {}, 21],
    [{ "s.csv": "Setting,Value\nHorizon,6 months" }, {}, 26],
    [{ "s.csv": "Setting,Value\nHorizon,20" }, { horizon: 18 }, 18],
    [{ "forecast.csv": "Week,Item,Demand\n2027-05-03,Oats,1" }, {}, 20],
  ])("the horizon is as given, or as long as lead times and forecasts need (%#)", async (files, options, count) => {
    const orders = "Item,On order,Due date\nOats,30,2027-04-05";
    const { problem, notes } = await read({ "history.csv": WIDE, "orders.csv": orders, ...files }, options);
    expect(plannedPeriods(problem)).toBe(count);
    expect([problem.ingredients[0].scheduledReceipts[15], notes.length]).toEqual(count > 15 ? [30, 0] : [undefined, 1]);
  });

  test("a history may be a product's, named or not", async () => {
    const recipe = "Product,Ingredient,Quantity per product\nMuesli,Oats,0.5";
    const named = await problemOf({ "history.csv": WIDE.replace("Oats", "Muesli"), "r.csv": recipe });
    expect(named.products).toEqual([{ name: "Muesli", history: [5, null, 7], recipe: { Oats: 0.5 } }]);
    const files = { "a.csv": "Week,Sold\n2026-11-30,5\n2026-12-07,\n2026-12-14,7", "r.csv": "Item,Ratio\nOats,2" };
    expect(await problemOf(files)).toMatchObject({ history: [5, null, 7], ingredients: [{ ratio: 2 }] });
    const stocked = {
      "history.csv": WIDE.replace("Oats", "Muesli"),
      "r.csv": recipe,
      "s.csv": "Item,On hand\nMuesli,4",
    };
    expect((await faultsOf(() => read(stocked)))[0].message).toContain("--product-stock ignore");
  });

  test.each([
    [{ "history.csv": WIDE }, {}, -3],
    [{ "history.csv": WIDE }, { uncertainty: "safety-stock" }, 0],
    [{ "a.csv": "Period,Demand\n1,5" }, {}, 0],
    [{ "a.csv": "Period,Demand\n1,5\n\nUncertainty,Expected cost" }, {}, -3],
  ])("stock below zero is owed only under expected cost (%#)", async (files, options, stock) => {
    for (const content of ["Item,On hand\nOats,-3", "Item,On hand,Reserved\nOats,2,5"])
      expect((await oats({ ...files, "stock.csv": content }, options)).initialStock).toBe(stock);
  });

  test("a lot counts as far as recent use would take it in time", async () => {
    const stock = "Item,On hand,Best before\nOats,100,2026-12-30";
    expect((await oats({ "history.csv": WIDE, "stock.csv": stock })).initialStock).toBe(12);
  });

  test("the costs of a lost sale and of overflow are converted", async () => {
    const problem = await problemOf({
      "prices.csv": "Item,Price,Unit,Lost sale cost per 100 kg,Space per unit\nOats,2,kg,150,1",
      "history.csv": WIDE,
      "stores.csv": "Store,Capacity,Overflow cost per day\nShed,40,0.5",
    });
    expect([problem.ingredients[0].lostSaleCost, problem.stores[0].overflowCost]).toEqual([1.5, 3.5]);
  });
});

describe("tables that Lotwise writes", () => {
  const one = {
    name: "Oats",
    holdingCost: 0.1,
    history: [null, 5, 6, 7],
    priceBreaks: [{ minQuantity: 0, unitPrice: 2 }],
  };
  const problem = { calendar: { start: "2026-12-21", period: "week" }, ingredients: [one] };
  const back = async (content, options = {}) => (await readTables([{ name: "history.csv", content }], options)).problem;

  test("a workbook with a plan reads back as the history, and as the plan", async () => {
    const result = await solve(problem);
    const content = await toWorkbook(problem, { result });
    expect(await back(content)).toEqual(problem);
    expect((await readPlan({ name: "p", content }, problem)).ingredients[0].orders).toEqual(
      result.ingredients[0].orders,
    );
  });

  test("a later day moves them on, unless they number their periods", async () => {
    const today = "2027-01-05";
    expect(await back(problemToCsv(problem), { today })).toEqual({
      calendar: { start: "2027-01-04", period: "week", today },
      ingredients: [{ ...one, history: [...one.history, null, null] }],
    });
    const numbered = problemToCsv({ ...problem, ingredients: [{ ...one, demand: [null, 3] }] });
    expect((await faultsOf(() => back(numbered, { today })))[0].message).toContain("Give them as dates");
  });

  test("firm orders alone keep the number of periods", async () => {
    const firm = { ...problem, ingredients: [{ ...one, firmOrders: [9, null, null] }] };
    expect(await back(problemToCsv(firm))).toEqual({ ...firm, horizon: 3 });
  });
});
