import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { evaluate, rollForward, solve } from "../entries/index.ts";

const priceBreaks = [{ minQuantity: 1, unitPrice: 2 }];
const flour = (terms = {}, rest = {}) => ({
  demand: [10, 20, 30, 40],
  ...rest,
  ingredients: [{ name: "flour", holdingCost: 1, priceBreaks, ...terms }],
});
const ordering = (...orders) => ({ ingredients: [{ name: "flour", orders }] });
const asNeeded = ordering(10, 20, 30, 40);

const restOf = ({ ingredients }, passed) => ({
  ingredients: ingredients.map(({ name, orders, offers }) => ({
    name,
    orders: orders.slice(passed),
    offers: offers?.map((offer) => ({ ...offer, orders: offer.orders.slice(passed) })),
  })),
});

/** The rule needs the rest to be the same problem. In two cases it is not, and `assumptions` says so. */
function changesTheRest(problem, plan, passed, rest) {
  return plan.ingredients.some(({ name, stock, safetyStock }, index) => {
    // A service level no longer covers errors in the periods that have passed.
    const isSafer = String(safetyStock?.slice(passed)) !== String(rest.ingredients[index].safetyStock);
    // A backlog becomes use, which takes room on arrival.
    const isStored = problem.ingredients[index].storageLimit || problem.stores?.some(({ space }) => space[name]);
    return isSafer || (stock[passed - 1] < 0 && isStored);
  });
}

test("the rest of a cheapest plan is a cheapest plan of the rest", async () => {
  const seen = { rolls: 0, backlogs: 0, receipts: 0, waste: 0 };
  for (const seed of seeds(250)) {
    const problem = buyerTerms(seed, { periods: 5 });
    const plan = await solve(problem);
    if (plan.status !== "optimal") continue;
    const passed = 1 + (seed % (plan.periods.length - 1));
    const rolled = rollForward(problem, plan, passed);
    const rest = evaluate(rolled.problem, restOf(plan, passed));
    expect(rest.periods).toEqual(plan.periods.slice(passed));
    if (changesTheRest(problem, plan, passed, rest)) {
      expect(rolled.assumptions.join(), `seed ${seed}`).toMatch(/less safety stock|needs room/);
      continue;
    }
    expect(rest.violations, `seed ${seed}`).toEqual([]);
    expect(rest.ingredients.map(({ stock }) => stock)).toEqual(
      plan.ingredients.map(({ stock }) => stock.slice(passed).map((level) => expect.closeTo(level, 6))),
    );
    const best = await solve(rolled.problem);
    expect(sameCost(best.totalCost, rest.totalCost), `seed ${seed}: ${best.totalCost}, ${rest.totalCost}`).toBe(true);
    const said = rolled.assumptions.join();
    seen.rolls++;
    seen.backlogs += Number(said.includes("still waiting"));
    seen.receipts += Number(said.includes("on their way"));
    seen.waste += Number(said.includes("left out of stock"));
  }
  expect(seen.rolls).toBeGreaterThan(150);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test("orders on their way join the receipts on their own dates", () => {
  const problem = flour({ leadTime: 2, initialStock: 35, scheduledReceipts: [1, 0, 2, 0], unit: "kg" });
  const before = structuredClone(problem);
  const { problem: next, assumptions } = rollForward(problem, ordering(30, 40, 0, 0));
  expect(next).toMatchObject({ demand: [20, 30, 40], periods: ["2", "3", "4"] });
  expect(next.ingredients[0]).toMatchObject({ initialStock: 26, scheduledReceipts: [0, 32, 0] });
  expect(assumptions[1]).toContain("flour (30 kg)");
  expect(problem).toEqual(before);
});

test("a backlog becomes the first period's use, and the product's demand still counts", () => {
  const { problem, assumptions } = rollForward(flour({ backorderCost: 1 }), ordering(4, 26, 30, 40));
  expect(problem.ingredients[0]).toMatchObject({ initialStock: 0, demand: [6, 0, 0], ratio: 1 });
  expect(assumptions[1]).toContain("flour (6)");
});

test("waste is left out of stock", () => {
  const { problem, assumptions } = rollForward(flour({ shelfLife: 2 }), ordering(50, 0, 30, 40));
  expect(problem.ingredients[0].initialStock).toBe(20);
  expect(assumptions.slice(1)).toEqual([expect.stringContaining("flour (20)"), expect.stringContaining("fresh")]);
});

test("holding at a yearly rate does not move with the first period's price", () => {
  const dated = { calendar: { start: "2027-01-04", period: "week" }, holdingRate: 0.2 };
  const priced = (unitPrice) => flour({ holdingCost: undefined, priceBreaks: [{ minQuantity: 1, unitPrice }] }, dated);
  expect(rollForward(priced([2, 3, 3, 3]), asNeeded).problem.ingredients[0].unitValue).toBe(2);
  expect(rollForward(priced([2, 2, 3, 3]), asNeeded).problem.ingredients[0].unitValue).toBeUndefined();
});

test("added periods repeat the last, but not its receipts, firm orders or closing", () => {
  const problem = flour(
    { supplier: "Mill", capacity: [50, 50, 50, 60], scheduledReceipts: [0, 0, 0, 5], firmOrders: [null, 20, null, 0] },
    { suppliers: [{ name: "Mill", closed: [false, false, false, true] }] },
  );
  const { problem: next, assumptions } = rollForward(problem, ordering(10, 20, 50, 0), 1, { addPeriods: 1 });
  expect(next).toMatchObject({ demand: [20, 30, 40, 40], suppliers: [{ closed: [false, false, true, false] }] });
  expect(next.ingredients[0]).toMatchObject({
    capacity: [50, 50, 60, 60],
    scheduledReceipts: [0, 0, 5, 0],
    firmOrders: [20, null, 0, null],
  });
  expect(assumptions.at(-1)).toBe(
    "The added period repeats period 4 in demand and capacity. Nothing is entered there under closed, firm orders and scheduled receipts. Put in your own forecast.",
  );
});

test.each([
  [undefined, ["5", "6"]],
  [
    ["W05", "W06", "W07", "W08"],
    ["W09", "W10"],
  ],
  [
    ["Week 7", "Week 8", "Week 9", "Week 10"],
    ["Week 11", "Week 12"],
  ],
  [
    ["Feb 27", "Mar 27", "Apr 27", "May 27"],
    ["May 27 + 1", "May 27 + 2"],
  ],
  [
    ["Mar", "Apr", "May", "May + 1"],
    ["May + 2", "May + 3"],
  ],
])("the labels %j go on as %j", (periods, later) => {
  expect(rollForward(flour({}, { periods }), asNeeded, 4, { addPeriods: 2 }).problem.periods).toEqual(later);
});

test("a plan that breaks rules is followed as written, and that is said", () => {
  const problem = flour({ firmOrders: [10, null, null, null] });
  const { problem: next, assumptions } = rollForward(problem, ordering(0, 0, 0, 0));
  expect(next.ingredients[0].demand).toEqual([10, 0, 0]);
  expect(assumptions.at(-1)).toMatch(/breaks 2 rules .* flour in period 1: The order of 0 is not the firm 10/);
});

test("an order that arrives after the last period needs a period to arrive in", () => {
  const [problem, plan] = [flour({ leadTime: 3, initialStock: 100 }), ordering(0, 7, 0, 0)];
  expect(() => rollForward(problem, plan, 2)).toThrow(/options.addPeriods: The order of 7 .* Add at least 1 /);
  expect(rollForward(problem, plan, 2, { addPeriods: 1 }).problem.ingredients[0].scheduledReceipts).toEqual([0, 0, 7]);
});

test.each([
  [4, {}, "periods: No period would be left"],
  [5, { addPeriods: 3 }, "periods: The plan ends after period 4"],
  [0, {}, "periods: 0 is too small"],
  [1.5, {}, "periods: Found 1.5. Give a whole number"],
  [1, { addPeriods: 1e9 }, "options.addPeriods: 1000000000 is too large"],
  [1, { addPeriod: 1 }, "addPeriods"],
])("rolling by %d with %j is refused", (periods, options, message) => {
  expect(() => rollForward(flour(), asNeeded, periods, options)).toThrow(message);
});

test.each(["Pacific/Kiritimati", "America/Los_Angeles", "Europe/Berlin"])("dates are the same in %s", (TZ) => {
  // Each of these crosses a change of the clocks, a leap day or a new year.
  const problems = [
    ["2027-03-08", "week"],
    ["2028-02-27", "day"],
    ["2027-10-01", "month"],
  ].map(([start, period]) => flour({}, { calendar: { start, period } }));
  const script = `import { rollForward } from ${JSON.stringify(import.meta.resolve("./roll.ts"))};
    for (const problem of ${JSON.stringify(problems)})
      console.log(rollForward(problem, ${JSON.stringify(asNeeded)}, 3).problem.calendar.start);`;
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: script, env: { TZ } });
  expect(String(output)).toBe("2027-03-29\n2028-03-01\n2028-01-01\n");
});

const weekly = (start) => ({ calendar: { start, period: "week" } });

test.each([
  ["plan.dates", weekly("2027-01-04")],
  ["plan.periods", {}],
  ["plan.periods", { periods: ["am", "pm", "am", "pm"] }],
])("last period's result is refused at %s: %j", async (path, labels) => {
  const problem = flour({}, labels);
  const plan = await solve(problem);
  const next = rollForward(problem, plan, 1, { addPeriods: 1 }).problem;
  for (const use of [evaluate, rollForward])
    expect(() => use(next, plan)).toThrow(new RegExp(`^${path}: This plan is for other periods.*solve this one`));
});

test.each([
  [{ periods: ["1", "2", "3", "4"] }, { periods: ["Jan", "Feb", "Mar", "Apr"] }],
  [{ periods: ["1", "2", "3", "4"] }, weekly("2027-01-04")],
  [{ periods: ["Jan", "Feb", "Feb", "Apr"] }, { periods: ["Jan", "Feb", "Mar", "Apr"] }],
  [
    { periods: ["2", "3", "4", "5"], dates: ["2027-01-04"] },
    { ...weekly("2027-01-04"), periods: ["1", "2", "3", "4"] },
  ],
  [{ periods: 4, dates: [1, 2] }, {}],
])("a plan with %j is still one for %j", (labels, rest) => {
  expect(evaluate(flour({}, rest), { ...asNeeded, ...labels })).toMatchObject({ valid: true, totalCost: 250 });
});
