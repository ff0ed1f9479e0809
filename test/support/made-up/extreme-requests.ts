// Requests that strain the service: each way to send a large problem, and awkward ones that are cheap to write.
import { problemToCsv, toWorkbook } from "lotwise/tables";
import { form } from "../form.ts";
import { byName, clumsyPlan, fits, fullOf, LIMITS, list, problemOf, SHAPES, sized } from "./extremes.ts";

const XLSX = { Accept: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" };
const file = (content, name = "a.csv") => new File([content], name);

/** Each way to send a problem, as `[route, body, headers]`. */
export const WAYS = {
  auto: (problem, options) => ["solve", { ...problem, options }],
  coq: (problem, options) => ["solve", { ...problem, options: { ...options, method: "coq" } }],
  baseline: (problem, options) => ["solve", { ...problem, options: { ...options, method: "baseline" } }],
  "to a workbook": (problem, options) => ["solve", { ...problem, options }, XLSX],
  "from CSV": (problem, options) => ["solve", form([file(problemToCsv(problem))], options)],
  "from a workbook": async (problem, options) => ["solve", form([file(await toWorkbook(problem), "a.xlsx")], options)],
  evaluate: (problem) => ["evaluate", { ...problem, plan: clumsyPlan(problem) }],
  roll: (problem) => ["roll", { ...problem, plan: clumsyPlan(problem), options: { periods: 1, addPeriods: 1 } }],
  sensitivity: (problem, options, { scenarios } = LIMITS) => [
    "sensitivity",
    { ...problem, options, study: { vary: [{ parameter: "holdingCost", factors: list(scenarios, (n) => n + 2) }] } },
  ],
  forecast: (problem) => ["forecast", problem],
  model: (problem, options) => ["model", { ...problem, options }],
};

const table = (header, count, row) => `${[header, ...list(count, row)].join("\n")}\n`;
const tables = (texts, fields = {}) => [
  "solve",
  form(
    texts.map((text, n) => file(text, `${n}.csv`)),
    { holdingCost: 1, workLimit: 0.1, ...fields },
  ),
];
const ONE_PRICE = "Item,Price\ni0,1\n";
const ONE_NEED = "Item,Period,Demand\ni0,1,5\n";
const small = sized({ periods: 3 });
const long = (n, length = 110) => `${n}`.padStart(length, "sugar ");
const day = (n) => new Date(Date.UTC(2027, 0, 1 + n)).toISOString().slice(0, 10);

/** Each of the blends may take every option, and has limits on every quality. */
function blended({ blends = 1, options, qualities = 0, periods }) {
  const names = (count, letter) => list(count, (n) => `${letter}${n}`);
  const ingredients = list(options, (n) => ({
    name: `i${n}`,
    holdingCost: 0.1,
    orderMultiple: 5,
    qualities: Object.fromEntries(list(qualities, (k) => [`q${k}`, (n * 7 + k * 3) % 11])),
    priceBreaks: [5, 100].map((minQuantity, k) => ({ minQuantity, unitPrice: 10 + (n % 5) - k })),
  }));
  const blend = {
    options: byName(names(options, "i"), {}),
    qualities: byName(names(qualities, "q"), { min: 4, max: 6 }),
  };
  const products = list(blends, (n) => ({ name: `p${n}`, demand: list(periods, (t) => 50 + ((n + t) % 7)), blend }));
  return ["solve", { orderingCost: 50, ingredients, products, options: { workLimit: 1 } }];
}

/** Small in bytes, or cheap to write, and large in what they ask for. */
export const AWKWARD = {
  "a blend of 500 options": () => blended({ options: 500, periods: 7 }),
  "a blend with 20 qualities": () => blended({ options: 30, qualities: 20, periods: 26 }),
  "a blend over 400 periods": () => blended({ options: 8, qualities: 1, periods: 400 }),
  "500 blends of the same options": () => blended({ blends: 500, options: 2, periods: 4 }),
  "the longest names, with an order in every period": () => [
    "solve",
    {
      demand: list(40, (t) => 100 + t / 7),
      periods: list(40, (t) => `${t}`.padEnd(40, "週")),
      ingredients: list(500, (n) => ({
        name: `${n}`.padEnd(120, "茶"),
        holdingCost: 50,
        priceBreaks: [{ minQuantity: 1, unitPrice: 3 }],
      })),
      options: { workLimit: 0.1 },
    },
  ],
  "300,000 empty ingredients": () => ["solve", { ingredients: list(300_000, () => ({})) }],
  "300,000 empty offers": () => ["solve", { ingredients: [{ offers: list(300_000, () => ({})) }] }],
  "300,000 empty problems": () => ["batch", { problems: list(300_000, () => ({})) }],
  "300,000 empty scenarios": () => ["sensitivity", { ...small, study: { scenarios: list(300_000, () => ({})) } }],
  "300,000 empty variations": () => ["sensitivity", { ...small, study: { vary: list(300_000, () => ({})) } }],
  "300,000 empty lines of a plan": () => ["evaluate", { ...small, plan: { ingredients: list(300_000, () => ({})) } }],
  "300,000 wrong costs": () => ["solve", { ...small, orderingCost: list(300_000, () => -1) }],
  "450,000 wrong labels": () => ["solve", { ...small, periods: list(450_000, () => 1) }],
  "450,000 wrong closings": () => ["solve", { ...small, suppliers: [{ name: "s0", closed: list(450_000, () => 1) }] }],
  "a start of 450,000 wrong lines": () => [
    "solve",
    { ...small, options: { start: { ingredients: list(450_000, () => 1) } } },
  ],
  "a long start for 200 problems": () => [
    "batch",
    {
      problems: list(200, () => small),
      options: { start: { ingredients: list(25_000, (n) => ({ name: `i${n}`, orders: [1] })) } },
    },
  ],
  "200 problems of wrong lists": () => [
    "batch",
    { problems: list(200, () => ({ ingredients: list(8, () => ({ holdingCost: list(200, () => -1) })) })) },
  ],
  "200 problems of unknown fields": () => [
    "batch",
    { problems: list(200, () => Object.fromEntries(list(200, (n) => [long(n, 18), 1]))) },
  ],
  "500 ingredients of wrong lists": () => [
    "solve",
    {
      ingredients: list(500, () =>
        byName(
          ["holdingCost", "capacity", "lineCost"],
          list(200, () => -1),
        ),
      ),
    },
  ],
  "80,000 unknown fields": () => ["solve", { ...small, ...Object.fromEntries(list(80_000, (n) => [`x${n}`, 1])) }],
  "80,000 unknown names in a store": () => [
    "solve",
    { ...small, stores: [{ name: "a", capacity: 1, space: Object.fromEntries(list(80_000, (n) => [`x${n}`, 1])) }] },
  ],
  "very long unknown names": () => [
    "solve",
    {
      ingredients: list(500, (n) => ({ ...small.ingredients[0], name: long(n) })),
      products: [{ name: "p", demand: [1], recipe: Object.fromEntries(list(9, (n) => [long(n, 90_000), 1])) }],
    },
  ],
  "a plan of 6,000 unknown names": () => [
    "evaluate",
    {
      demand: [1],
      ingredients: list(500, (n) => ({ ...small.ingredients[0], name: long(n) })),
      plan: { ingredients: list(6000, (n) => ({ name: long(n + 500), orders: [1] })) },
    },
  ],
  "100,000 suppliers left out": () => [
    "sensitivity",
    {
      ...sized({ offers: 2000, suppliers: 200 }),
      study: { scenarios: [{ name: "a", withoutSuppliers: list(100_000, () => "s1") }] },
    },
  ],
  "every offer is needed in every period": () => [
    "solve",
    {
      ...fullOf("periods", { ingredients: 20, offers: 50, size: 0.5, each: { ratio: 50 }, offer: { capacity: 1 } }),
      options: { workLimit: 1 },
    },
  ],
  "every order is firm": () => {
    const withFirm = (periods) =>
      sized({
        ingredients: 20,
        offers: 50,
        periods,
        each: { ratio: 0 },
        offer: { firmOrders: list(periods, () => 1) },
      });
    return ["solve", withFirm(list(80, (n) => 80 - n).find((periods) => fits(withFirm(periods))))];
  },
  "a plan that breaks every rule": () => {
    const priceBreaks = [{ minQuantity: 5, unitPrice: 1 }];
    const offer = { priceBreaks, orderMultiple: 5, leadTime: 400 };
    const problem = fullOf("periods", { ingredients: 20, offers: 50, offer });
    return ["evaluate", { ...problem, plan: clumsyPlan(problem) }];
  },
  "a study in which all is short": () => WAYS.sensitivity(problemOf(SHAPES["the longest waits"]), { workLimit: 5 }),
  "recipes that overflow": () => [
    "solve",
    {
      ...small,
      products: list(500, (n) => ({
        name: `p${n}`,
        demand: [1, 1, 1],
        recipe: { [n < 499 ? `p${n + 1}` : "i0"]: 1e12 },
      })),
    },
  ],
  "3,000 files": () => tables(list(3000, (n) => `Item,Price\ni${n},1\n`)),
  "14,000 ingredients in tables": () =>
    tables([table("Item,Price", 14_000, (n) => `i${n},1`), table("Item,Period,Demand", 14_000, (n) => `i${n},1,1`)]),
  "9,000 ingredients without use, and as many without prices": () =>
    tables([
      table("Item,Price", 9000, (n) => `${long(n, 20)}a,1`),
      table("Item,Period,Demand", 9000, (n) => `${long(n, 20)}b,1,1`),
    ]),
  "many products over many periods": () =>
    tables([
      table("Product,Component,Quantity", 8000, (n) => `p${n},i0,1`),
      table("Product,Period,Demand", 8000, (n) => `p${n},${1 + (n % 4000)},1`),
      ONE_PRICE,
    ]),
  "many offers over many periods": () =>
    tables([
      table(
        "Item,Supplier,Price,Valid from",
        15_000,
        (n) => `i${n % 80},s${Math.floor(n / 160)},${1 + (n % 7)},${day(n % 160 < 80 ? 0 : 9)}`,
      ),
      table("Item,Date,Demand", 1200, (n) => `i${n % 80},${day(n)},1`),
    ]),
  "names that nearly match": () =>
    tables([
      table("Item,Price", 4000, (n) => `${long(n)},1`),
      table("Item,Period,Demand", 4000, (n) => `${long(n)}x,1,1`),
    ]),
  "24,000 suppliers in a table": () => tables([table("Item,Supplier,Price", 24_000, (n) => `i0,s${n},1`), ONE_NEED]),
  "30,000 breaks in a table": () =>
    tables([table("Item,Min qty,Price", 30_000, (n) => `i0,${n + 1},${40_000 - n}`), ONE_NEED]),
  "recipes 30,000 deep in a table": () =>
    tables([
      table("Product,Component,Quantity", 30_000, (n) => `p${n},${n < 29_999 ? `p${n + 1}` : "i0"},1`),
      "Product,Period,Demand\np0,1,5\n",
      ONE_PRICE,
    ]),
  "64,000 names in a table of recipes": () =>
    tables([table("Product,Component,Quantity", 32_000, (n) => `p${n},i${n},1`), ONE_NEED, ONE_PRICE]),
  "as many names as tables may hold, and as many cells": () =>
    tables([
      table("Product,Component,Quantity", 32_000, (n) => {
        const [product, step] = [n % 19_999, n < 19_999 ? 1 : 2];
        return `p${product},${product < 19_998 ? `p${product + step}` : "i0"},1`;
      }),
      "Product,Period,Demand\np0,1,5\n",
      ONE_PRICE,
    ]),
  "each ingredient in a period of its own": () =>
    tables([
      table("Item,Price", 15_000, (n) => `i${n},1`),
      table("Item,Period,Demand", 15_000, (n) => `i${n},${n + 1},1`),
    ]),
  "each ingredient on a day of its own": () =>
    tables(
      [table("Item,Price", 15_000, (n) => `i${n},1`), table("Item,Date,Demand", 15_000, (n) => `i${n},${day(n)},1`)],
      { periodDays: 1 },
    ),
  "two days, centuries apart": () =>
    tables([ONE_PRICE, "Item,Date,Demand\ni0,1900-01-01,1\ni0,9999-01-01,1\n"], { periodDays: 1 }),
  "two periods, a billion apart": () => tables([ONE_PRICE, "Item,Period,Demand\ni0,1,1\ni0,1000000000,1\n"]),
  "dated prices over a long horizon": () =>
    tables([
      table("Item,Supplier,Price,Valid from", 15_000, (n) => `i0,s${n},1,${day(n % 4000)}`),
      table("Item,Date,Demand", 4000, (n) => `i0,${day(n)},1`),
    ]),
  "30,000 columns": () =>
    tables([`Item,Price,${list(30_000, (n) => `c${n}`)}\ni0,1,${list(30_000, (n) => n)}\n`, ONE_NEED]),
  "20,000 answers": () =>
    tables([ONE_PRICE, ONE_NEED], { columns: JSON.stringify(list(20_000, (n) => `c${n}=price`)) }),
  "a plan of 30,000 rows": () => {
    const body = form([file(JSON.stringify(sized({ ingredients: 500 })), "a.json")]);
    body.append("plan", file(table("Ingredient,Period,Quantity", 30_000, (n) => `x${n},1,1`)));
    return ["evaluate", body];
  },
};
