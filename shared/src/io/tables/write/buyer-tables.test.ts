import { expect, test } from "vitest";
import { example, seeds } from "../../../../../test/support/cases.ts";
import { ODD_TEXTS } from "../../../../../test/support/made-up/generate.ts";
import { buyerTerms } from "../../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { problemToCsv, readTables, toWorkbook } from "../../../api/entries/tables.ts";
import { FIELDS } from "../../../problem/fields.ts";
import { at } from "../../../problem/stated.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { forEachField } from "../../../problem/walk.ts";

const TEXTS = [...ODD_TEXTS, "Budget", "Freight", "Supplier", "7", "case", "kg", "[1] a", "# b", "Store", "W1", "a: 1"];

/** With odd names, and the fields that are only for display. */
function anyProblem(seed) {
  const { shuffled, chance, pick } = seeded(seed);
  const names = new Map();
  const pool = shuffled([...new Set(TEXTS)].filter((text) => text !== "" && text !== "__proto__"));
  const isOdd = chance(0.7);
  const rename = (name) => (isOdd ? (names.get(name) ?? names.set(name, pool.pop()).get(name)) : name);
  const problem = JSON.parse(JSON.stringify(buyerTerms(seed)), (key, value) => {
    if (key === "name" || key === "supplier") return rename(value);
    if (key !== "recipe" && key !== "space") return value;
    return Object.fromEntries(Object.entries(value).map(([name, amount]) => [rename(name), amount]));
  });
  for (const one of problem.ingredients) {
    for (const key of ["description", "unit"]) if (chance(0.4)) one[key] = pick(TEXTS);
    for (const offer of one.offers ?? [one]) if (chance(0.3)) offer.sku = pick(TEXTS);
  }
  if (chance(0.4)) problem.currency = pick(["EUR", "USD", "ISK"]);
  if (seed % 3 > 0) fromAfar(problem, seeded(seed + 2000));
  if (chance(0.3)) problem.periods = seeds(plannedPeriods(problem)).map(() => pick(TEXTS));
  if (seed % 2 === 1) uncertain(problem, seeded(seed + 1000));
  if (seed % 5 < 3) blended(problem, seeded(seed + 3000));
  return problem;
}

function blended({ ingredients, products = [] }, { chance, pick, shuffled }) {
  const texts = [...new Set([...TEXTS, "Protein %", "Energy (MJ)", "NULL", "Min", "a or b"])];
  const qualities = shuffled(texts.filter((text) => text !== "__proto__")).slice(0, 3);
  const each = (names, make) =>
    Object.fromEntries(names.filter((_, n) => n === 0 || chance(0.6)).map((name) => [name, make()]));
  for (const one of ingredients) if (chance(0.7)) one.qualities = each(qualities, () => pick([0, -2, 0.18, 1.125, 44]));
  const stated = [...new Set(ingredients.flatMap((one) => Object.keys(one.qualities ?? {})))];
  const names = ingredients.filter(({ lostSaleCost }) => lostSaleCost === undefined).map(({ name }) => name);
  for (const product of products.filter(() => names.length > 0 && chance(0.7))) {
    const range = () => ({ min: pick([undefined, 0, 0.1]), max: pick([undefined, 1 / 3, 1]) });
    const options = each(shuffled(names), range);
    if (chance(0.3)) Object.values(options)[0].usual = 1;
    product.blend = { options, quantity: pick([undefined, 0, 1, 1 / 0.84]) };
    if (stated.length > 0 && chance(0.6)) product.blend.qualities = each(stated, range);
    if (chance(0.4) || Object.keys(product.recipe).length === 0) product.recipe = undefined;
  }
}

/** With currencies, sizes, vehicles, contracts, and what a purchase order shows. */
function fromAfar(problem, { chance, pick, shuffled }) {
  const text = () => pick([...TEXTS, "a@b.example", "1 Quay\n20457 Hamburg", "30 days net", "NULL", "–", "USD", "bag"]);
  const amount = () => pick([0.5, 1, 12, 1 / 60, 2500]);
  const series = () => (chance(0.5) ? amount() : seeds(plannedPeriods(problem)).map(amount));
  const some = (fields) => {
    const entries = Object.entries(fields).flatMap(([key, make]) => (chance(0.5) ? [[key, make()]] : []));
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  const names = () =>
    shuffled([...new Set([...TEXTS, "Pallet", "m3", "t"])].filter((one) => one && one !== "__proto__"));
  const measures = names().slice(0, pick([1, 2]));
  const amounts = () => Object.fromEntries(measures.map((name) => [name, amount()]));
  const contact = { email: text, address: text, paymentTerms: text };
  problem.buyer = chance(0.3) ? text() : some({ name: text, ...contact });
  if (chance(0.7)) problem.exchangeRates = some({ GBP: series, CAD: series, ALL: series, TRY: series });
  const codes = [...Object.keys(problem.exchangeRates ?? {}), problem.currency];
  for (const [n, one] of problem.ingredients.entries()) {
    if (n === 0 || chance(0.5)) one.size = amounts();
    const contract = () => some({ min: () => pick([0, 3]), max: () => pick([3, 1e6]) });
    const priceUnit = () => ({ name: text() || "lb", size: amount() });
    for (const offer of one.offers ?? [one])
      Object.assign(offer, some({ packName: text, priceUnit, extraCost: series, contract }));
  }
  const isWhole = problem.ingredients.every((one) => (one.offers ?? [one]).every(({ firmOrders }) => !firmOrders));
  const vehicles = () =>
    names()
      .slice(0, pick([1, 3]))
      .map((name) => ({ name, cost: series(), capacity: amounts() }));
  for (const one of problem.suppliers ?? [])
    Object.assign(
      one,
      some({ ...contact, currency: () => pick(codes), ...(isWhole && { minimumOrderSize: amounts, vehicles }) }),
    );
}

/** With histories of any length, gaps, and the terms of expected cost. */
function uncertain(problem, { chance, pick }) {
  const horizon = plannedPeriods(problem);
  const series = () => (chance(0.5) ? pick([0, 2.5]) : seeds(horizon).map(() => pick([0, 1, 7.25])));
  const hasHistory = chance(0.8);
  if (hasHistory)
    problem.calendar = pick([
      problem.calendar ?? { start: "2027-01-04", period: "week" },
      { start: "2027-03-01", period: pick(["day", "week", "month"]) },
      { start: "2027-03-01", period: pick(["week", "month"]), today: "2027-03-04" },
      { start: "2026-12-31", period: pick(["day", "week"]) },
    ]);
  const dropsDemand = chance(0.4);
  for (const owner of [problem, ...(problem.products ?? []), ...problem.ingredients]) {
    if (chance(0.3)) owner.forecastBasis = pick([...TEXTS, "The mean of 12 weeks, with 2 left out."]);
    if (!hasHistory || !owner.demand || !(dropsDemand || chance(0.7))) continue;
    owner.history = seeds(pick([0, 1, 2, 5, 60])).map(() => pick([null, null, 0, 1, 2, 3, 1.125, 1 / 3, 1e9]));
    owner.demand = dropsDemand || chance(0.2) ? undefined : owner.demand.map((use) => (chance(0.5) ? null : use));
  }
  // Another list may be all that says how many periods there are, but not one that fixes nothing.
  const offers = problem.ingredients.flatMap((one) => one.offers ?? [one]);
  const isHidden = offers.some(({ firmOrders }) => firmOrders?.at(-1) === null);
  if (isHidden || chance(0.5) || plannedPeriods(problem) !== horizon) problem.horizon = horizon;
  problem.uncertainty = "expected-cost";
  for (const one of problem.ingredients) {
    if (chance(0.3)) one.initialStock = pick([-3, -0.5]);
    if (one.backorderCost === undefined && chance(0.4)) one.lostSaleCost = series();
  }
  for (const store of problem.stores ?? []) if (chance(0.6)) store.overflowCost = series();
  return problem;
}

/** Breaks come back in order and spelled out or not, and firm orders that fix nothing do not come back. */
function comparable(problem) {
  const inPeriod = (breaks, period) =>
    breaks.map((one) => [at(one.minQuantity, period), at(one.unitPrice, period)]).sort((a, b) => a[0] - b[0]);
  return JSON.parse(JSON.stringify(problem), (key, value) => {
    if (key === "priceBreaks") return seeds(plannedPeriods(problem)).map((period) => inPeriod(value, period));
    return key === "$schema" || (key === "firmOrders" && value.every((one) => one === null)) ? undefined : value;
  });
}

const readBack = async (content) => comparable((await readTables([{ name: "f", content }])).problem);

test("every field reads back unchanged, from CSV and from a workbook", async () => {
  const seen = new Set();
  for (const seed of seeds(400)) {
    const problem = anyProblem(seed);
    forEachField(problem, (_, __, key, ___, owner) => seen.add(`${owner}.${key}`));
    expect(await readBack(problemToCsv(problem)), `seed ${seed}`).toEqual(comparable(problem));
    if (seed % 8 < 2) expect(await readBack(await toWorkbook(problem)), `seed ${seed}`).toEqual(comparable(problem));
  }
  const all = Object.entries(FIELDS).flatMap(([owner, fields]) => Object.keys(fields).map((key) => `${owner}.${key}`));
  expect(all.filter((field) => !seen.has(field))).toEqual(["problem.$schema"]);
});

test("the granola maker's tables read back with nothing to remark", async () => {
  const { problem, warnings } = await readTables([{ name: "f", content: problemToCsv(example("granola")) }]);
  expect([comparable(problem), warnings]).toEqual([comparable(example("granola")), []]);
});
