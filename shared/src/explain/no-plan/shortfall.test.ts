import { expect, test } from "vitest";
import { breaks, seeds, single } from "../../../../test/support/cases.ts";
import { buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../test/support/random.ts";
import { planWithHighs } from "../../../../test/support/references/highs.ts";
import { costOf } from "../../../../test/support/references/rules.ts";
import { horizonOf, ingredientTerms, valueAt } from "../../../../test/support/references/terms.ts";
import { solve } from "../../api/entries/index.ts";

const named = (list, name) => list?.find((one) => one.name === name);
const ownerOf = (problem, { ingredient, store, supplier }) =>
  named(problem.ingredients, ingredient) ??
  named(problem.stores, store) ??
  named(problem.suppliers, supplier) ??
  problem;

function cured(given, reasons) {
  const problem = structuredClone(given);
  for (const { changes: { offers = [], ...own } = {}, ...reason } of reasons) {
    const owner = Object.assign(ownerOf(problem, reason), own);
    for (const [n, offer] of offers.entries()) Object.assign(owner.offers[n], offer);
  }
  return problem;
}

/** The first period, from 1, that an ingredient in packs cannot get through, by trying every quantity. 0 if none. */
function firstFailure(problem, name) {
  const { initialStock, offers, periods } = ingredientTerms(problem, named(problem.ingredients, name));
  const distinct = (stocks) => [...new Map(stocks.map((stock) => [Math.round(stock * 1e10), stock])).values()];
  let stocks = [initialStock];
  for (const [t, { receipts, keeps, storage, use, floor }] of periods.entries()) {
    for (const { pack, leadTime, periods: lines } of offers.filter((offer) => offer.leadTime <= t)) {
      const { firm, capacity, breaks: tiers } = lines[t - leadTime];
      const allowed = seeds(Math.ceil(150 / pack))
        .map((packs) => packs * pack)
        .filter((one) => one === 0 || (one >= tiers[0].from && one <= capacity));
      stocks = distinct(
        stocks.flatMap((stock) => (firm === undefined ? allowed : [firm]).map((one) => stock + one)),
      ).filter((stock) => stock < 200);
    }
    const held = distinct(stocks.map((stock) => Math.min(stock + receipts, keeps)));
    stocks = held.filter((stock) => stock <= storage + 1e-9 && stock - use >= floor - 1e-9).map((stock) => stock - use);
    if (stocks.length === 0) return t + 1;
  }
  return 0;
}

test("an ingredient fails in the period that is named, and its changes cure it with no room to spare", async () => {
  const rules = new Set();
  for (const seed of seeds(120)) {
    const { chance, int } = seeded(seed + 1000);
    const problem = buyerTerms(seed, { ingredients: 1, suppliers: 2 });
    const [one] = problem.ingredients;
    for (const offer of one.offers ?? [one]) if (!offer.firmOrders && chance(0.7)) offer.capacity = int(0, 4);
    if (chance(0.5)) one.initialStock = 0;
    if (chance(0.3)) one.storageLimit = int(2, 12);
    // The budget keeps it in whole units.
    Object.assign(problem, { budget: 1e6, stores: undefined });
    for (const supplier of problem.suppliers) supplier.minimumOrderValue = undefined;
    const { status, reasons } = await solve(problem, { gap: 0.9 });
    expect(status === "infeasible" ? reasons[0].period : 0, `seed ${seed}`).toBe(firstFailure(problem, one.name));
    if (status !== "infeasible") continue;
    const [{ rule, shortfall, changes }] = reasons;
    rules.add(rule);
    expect(shortfall).toBeGreaterThan(0);
    const mended = cured(problem, reasons);
    expect(costOf(mended, await solve(mended, { gap: 0.9 })), `seed ${seed}`).toBeGreaterThanOrEqual(0);
    for (const key of ["initialStock", "capacity", "storageLimit"].filter(
      (field) => typeof changes[field] === "number",
    )) {
      const less = cured(mended, [{ ingredient: one.name, changes: { [key]: changes[key] - 0.01 } }]);
      expect(firstFailure(less, one.name), `seed ${seed}: ${key}`).toBeGreaterThan(0);
    }
  }
  expect([...rules].sort()).toEqual([
    "capacity",
    "closed",
    "firm-order",
    "lead-time",
    "minimum-order",
    "shelf-life",
    "storage-limit",
  ]);
});

function tightly(seed) {
  const { chance, int } = seeded(seed + 1000);
  const problem = buyerTerms(seed, { ingredients: 2, suppliers: 2 });
  if (chance(0.4)) problem.budget = int(0, 80);
  for (const store of problem.stores ?? []) store.capacity = int(0, 16);
  return problem;
}

test("by HiGHS, a shared limit fails in the period that is named, and must give nearly as far as is said", async () => {
  const rules = new Set();
  const hasPlan = async (problem) => (await planWithHighs(problem, 10, { presolve: false })).cost < Infinity;
  for (const seed of seeds(60)) {
    const problem = tightly(seed);
    const { status, reasons } = await solve(problem, { gap: 0.9 });
    if (status !== "infeasible" || reasons[0].ingredient) continue;
    const mended = cured(problem, reasons);
    expect(costOf(mended, await solve(mended, { gap: 0.9 })), `seed ${seed}`).toBeGreaterThanOrEqual(0);
    for (const reason of reasons) {
      rules.add(reason.rule);
      const [[key, eased]] = Object.entries(reason.changes);
      const stated = ownerOf(problem, reason)[key];
      const withLimit = (limit) =>
        cured(mended, [
          {
            ...reason,
            changes: { [key]: seeds(horizonOf(problem)).map((t) => limit(valueAt(stated, t), valueAt(eased, t), t)) },
          },
        ]);
      const keptUntil = (period) =>
        withLimit((old, _, t) => (t < period ? old : key === "minimumOrderValue" ? 0 : 1e4));
      expect(await hasPlan(keptUntil(reason.period)), `seed ${seed}`).toBe(false);
      if (reasons.length === 1) expect(await hasPlan(keptUntil(reason.period - 1)), `seed ${seed}`).toBe(true);
      const back = 0.03 * Math.max(reason.shortfall, ...[stated].flat());
      const nearly = withLimit((old, now) => (now > old ? Math.max(old, now - back) : Math.min(old, now + back)));
      expect(await hasPlan(nearly), `seed ${seed}: ${reason.message}`).toBe(false);
    }
  }
  expect([...rules].sort()).toEqual(["budget", "minimum-order-value", "store"]);
});

test("however little work is allowed, there is a reason, and any change that is offered gives a plan", async () => {
  const seen = new Set();
  for (const seed of seeds(40)) {
    for (const workLimit of [1e-6, 3e-5, 1e-4, 3e-4, 1e-3]) {
      const problem = tightly(seed);
      const { status, reasons, purchases, work } = await solve(problem, { workLimit });
      if (purchases) continue;
      expect(work).toBeLessThanOrEqual(workLimit * (1 + 1e-9));
      expect(reasons.length, `seed ${seed}`).toBeGreaterThan(0);
      const offers = reasons.some(({ changes = {}, ingredient }) => !ingredient && Object.keys(changes).length > 0);
      seen.add(`${status} ${offers}`);
      if (offers) expect((await solve(cured(problem, reasons), { gap: 0.9 })).purchases, `seed ${seed}`).toBeDefined();
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["unsolved false", "infeasible false", "infeasible true"]));
});

const WEEKS = { calendar: { start: "2027-01-04", period: "week" } };
const ALLOW = "To get a plan with this shortage in it, set `allowEarlyShortage` (--allow-early-shortage).";
const atMill = (demand, mill, terms) =>
  single(demand, { supplier: "Mill", ...terms }, { suppliers: [{ name: "Mill", ...mill }] });

test.each([
  [
    "lead-time",
    `"a", period 1: stock is 2 short of the safety stock of 4, and with a lead time of 1 period no order arrives by then. Raising the initial stock to 9 would cure it. ${ALLOW}`,
    single([5, 5], { leadTime: 1, safetyStock: 4, initialStock: 7 }),
  ],
  [
    "lead-time",
    `"a", the week of 2027-01-04: stock is 5 short, and with a lead time of 3 days no order arrives by then. Raising the initial stock to 5 would cure it. The lead time of 3 days is rounded up to 1 week, though an order would arrive during that week: try shorter periods. ${ALLOW}`,
    single([5, 5], { leadTimeDays: 3 }, WEEKS),
  ],
  [
    "lead-time",
    `"a", the week of 2027-01-04: stock is 5 short, and with a lead time of 1 week no order arrives by then. Raising the initial stock to 5 would cure it. ${ALLOW}`,
    single([5, 5], { leadTime: 1 }, WEEKS),
  ],
  [
    "closed",
    '"a", period 2: stock is 4 short, as "Mill" is closed when it would have to be ordered. Raising the capacity to 10 would cure it.',
    atMill([5, 5], { closed: [false, true] }, { capacity: 6 }),
  ],
  [
    "firm-order",
    '"a", period 1: stock is 2 short, as firm orders leave no other delivery then. Raising the initial stock to 2 would cure it.',
    single([5, 5], { firmOrders: [3, null] }),
  ],
  [
    "shelf-life",
    '"a", period 2: stock is 5 short, as too little can arrive then, and earlier stock would not keep. Raising the scheduled receipts to 5 in period 2 would cure it.',
    single([5, 5], { shelfLife: 1, capacity: [99, 0] }),
  ],
  [
    "store",
    '"Shed", up to period 2: no plan fits the capacity of 8. A capacity of 9 in every period would do.',
    single([5, 9], {}, { stores: [{ name: "Shed", capacity: 8, space: { a: 1 } }] }),
  ],
  [
    "budget",
    "Up to period 2: no plan keeps to the budget of 60. A budget of 70 in every period would do.",
    single([5, 9], { priceBreaks: breaks([1, 10]) }, { budget: 60 }),
  ],
  [
    "budget",
    "Up to period 2: no plan keeps to the budget, which is between 50 and 70 in those periods. A budget that is 10 higher in every period would do.",
    single([5, 9], { priceBreaks: breaks([1, 10]) }, { budget: [50, 70] }),
  ],
  [
    "budget",
    'Period 1: no plan keeps to the budget of 200. The minimum order value of 300 at "Mill" is above the budget. A budget of 300 would do.',
    { ...atMill([5], { minimumOrderValue: 300 }), budget: 200 },
  ],
  [
    "lead-time",
    '"a", period 1: stock is 5 short, and with a lead time of 2 periods no order arrives by then. Raising the initial stock to 10 would cure it.',
    single([5, 5], { leadTime: 2 }),
  ],
  [
    "minimum-order-value",
    '"Mill", period 1: no plan reaches the minimum order value of 300. A minimum order value of 20 would do.',
    atMill([5], { minimumOrderValue: 300 }, { capacity: 20 }),
  ],
])("%s: %s", async (rule, message, problem) => {
  expect(await solve(problem)).toMatchObject({ status: "infeasible", reasons: [{ rule, message }] });
});

test("with an early shortage allowed, the plan comes with what nothing could prevent", async () => {
  const terms = { leadTime: 2, safetyStock: 4, initialStock: 7 };
  const { shortages } = await solve(single([5, 5, 5], terms, { ...WEEKS, allowEarlyShortage: true }));
  expect(shortages).toMatchObject([
    { date: "2027-01-04", kind: "early", quantity: 2, backlog: 0 },
    { date: "2027-01-11", kind: "early", quantity: 7, backlog: 3 },
  ]);
});
