import { expect, test } from "vitest";
import { breaks, example, seeds } from "../../../../test/support/cases.ts";
import { anyHistories, level, tea, WEEKS } from "../../../../test/support/made-up/histories.ts";
import { seeded } from "../../../../test/support/random.ts";
import { sum } from "../../base/numbers.ts";
import { parseProblem } from "../../problem/parse.ts";
import { withEachOwner } from "../demand-owners.ts";
import { evaluate, replay, solve } from "../entries/index.ts";
import { replaySchema } from "./schema.ts";
import { standingTermsOf } from "./standing-terms.ts";

const QUICK = { workLimit: 0.005 };
const random = seeded(1);
const noisy = random.list(40, () => random.int(5, 35));
const TERMS = { leadTime: 1, orderMultiple: 1, backorderCost: 2 };

test("a steady week costs what it does by hand", async () => {
  const answer = await replay(tea(level(10), TERMS, { orderingCost: 2, currency: "EUR" }), { periods: 4, ...QUICK });
  expect(answer).toMatchObject({
    status: "complete",
    dates: ["2026-12-07", "2026-12-14", "2026-12-21", "2026-12-28"],
    goodsCost: 80,
    ingredients: [{ initialStock: 10, scheduledReceipts: [0, 10], use: [10, 10, 10, 10], lowestPrice: 2 }],
    // It reviews every second week, and holds 10 units in two of the four.
    rule: {
      cost: 6,
      costs: { ordering: 4, holding: 2 },
      ingredients: [{ orders: [10, 0, 20, 0], stock: [0, 10, 0, 10] }],
    },
    lotwise: { availability: 1, periodsWithoutPlan: 0 },
  });
  expect(answer.saving).toBeCloseTo(6 - answer.lotwise.cost);
  expect(answer.savingShare).toBeCloseTo(answer.saving / 6);
  expect(replaySchema.parse(answer)).toEqual(answer);
});

test("each period's orders are those of a solve with what was known then", async () => {
  const rest = { orderingCost: 5 };
  const { lotwise, ingredients, dates } = await replay(tea(noisy, TERMS, rest), { periods: 6, ...QUICK });
  const [{ orders, stock }] = lotwise.ingredients;
  for (const t of [2, 3, 4, 5]) {
    const today = { ...TERMS, initialStock: stock[t - 1], scheduledReceipts: [orders[t - 1], ...level(0)] };
    const problem = tea(noisy.slice(0, 34 + t), today, { ...rest, calendar: { ...WEEKS, start: dates[t] } });
    expect((await solve(problem, QUICK)).ingredients[0].orders[0]).toBe(orders[t]);
    expect(stock[t]).toBe(stock[t - 1] + orders[t - 1] - ingredients[0].use[t]);
  }
  expect(sum(orders.slice(2))).toBeGreaterThan(0);
});

test("neither sees the future, unless the rule is given hindsight", async () => {
  const changed = noisy.map((use, t) => (t < 32 ? use : 10 * use));
  const ordersOn = async (history, hindsight) => {
    const { lotwise, rule } = await replay(tea(history, TERMS, { orderingCost: 5 }), {
      periods: 16,
      hindsight,
      ...QUICK,
    });
    return [lotwise, rule].map(({ ingredients: [{ orders }] }) => orders);
  };
  const [before, after, knowing] = [await ordersOn(noisy), await ordersOn(changed), await ordersOn(changed, true)];
  for (const policy of [0, 1]) {
    expect(after[policy].slice(0, 9)).toEqual(before[policy].slice(0, 9));
    expect(after[policy][9]).toBeGreaterThan(before[policy][9]);
  }
  expect(knowing[0]).toEqual(after[0]);
  expect(knowing[1].slice(0, 9)).not.toEqual(after[1].slice(0, 9));
});

test("what belongs to the future changes nothing, and is named", async () => {
  const inFirst = (value, otherwise) => [value, ...level(otherwise)];
  const future = {
    ...{ ...TERMS, supplier: "Mill", initialStock: 900, scheduledReceipts: inFirst(50, 0), demand: inFirst(500, null) },
    ...{
      firmOrders: [null, 70, ...level(null, 11)],
      capacity: inFirst(0, 90),
      priceBreaks: breaks([1, inFirst(2, 3)]),
    },
  };
  const options = { periods: 3, ...QUICK };
  const suppliers = [{ name: "Mill", closed: inFirst(true, false) }];
  const { assumptions, work: _, ...dated } = await replay(tea(noisy, future, { suppliers }), options);
  expect(await replay(tea(noisy, { ...TERMS, supplier: "Mill", capacity: 90 }), options)).toMatchObject(dated);
  for (const words of [
    "own forecasts",
    "closures",
    "scheduled receipts",
    "firm orders",
    ": unit price.",
    ": capacity.",
  ])
    expect(assumptions.join("\n")).toContain(words);
});

const ORDER_RULES = ["minimum-order", "capacity", "order-multiple", "minimum-order-value", "budget"];

test("under any terms, both keep the rules of ordering, and the checker agrees on what was paid", async () => {
  let ordered = 0;
  for (const seed of seeds(20)) {
    const problem = anyHistories(seed);
    const answer = await replay(problem, { periods: 3, workLimit: 0.002 }).catch((error) => {
      expect(error.message).toContain("Nothing was used");
    });
    if (!answer) continue;
    const { horizon: _, ...standing } = standingTermsOf(parseProblem(problem)).problem;
    const terms = withEachOwner(standing, ({ history }) => ({ history: undefined, demand: history && level(0, 3) }));
    expect(replaySchema.safeParse(answer).error, `seed ${seed}`).toBeUndefined();
    expect(answer.lotwise.periodsWithoutPlan, `seed ${seed}`).toBe(0);
    for (const { ingredients, spend, costs, cost, periods, lineCount } of [answer.lotwise, answer.rule]) {
      const checked = evaluate(terms, { ingredients });
      expect(checked.violations.filter(({ rule }) => ORDER_RULES.includes(rule))).toEqual([]);
      const { purchasing, ordering, freight = 0 } = checked.costs;
      expect([spend, costs.ordering, costs.freight]).toEqual(
        [purchasing, ordering, freight].map((x) => expect.closeTo(x)),
      );
      expect(sum(periods.map((one) => one.cost))).toBeCloseTo(cost);
      ordered += lineCount;
    }
  }
  expect(ordered).toBeGreaterThan(60);
});

test("with safety stock in place of expected cost, an empty shelf still gets a plan", async () => {
  const problem = tea([...level(10), 60, 10, 10, 10], { leadTime: 1 }, { uncertainty: "safety-stock" });
  const { lotwise } = await replay(problem, { periods: 4, ...QUICK });
  expect(lotwise.periodsWithoutPlan).toBe(0);
  expect(lotwise.ingredients[0].stock.map((stock) => stock < 0)).toEqual([true, true, false, false]);
});

test("an ingredient with a demand and no history uses its average, and a new one is unknown until it began", async () => {
  const problem = tea(level(10));
  const [first] = problem.ingredients;
  problem.ingredients.push({ ...first, name: "cups", history: undefined, demand: [2, 6] });
  problem.ingredients.push({ ...first, name: "chai", history: [7] });
  const { ingredients, assumptions } = await replay(problem, { periods: 2, ...QUICK });
  expect(ingredients.map(({ use }) => use.join())).toEqual(["10,10", "4,4", ",7"]);
  expect(assumptions.join("\n")).toMatch(/average was used in every week: cups\.\n.*availability: chai\./);
});

test.each([
  ["week", 120, 52, "2026-01-02"],
  ["week", 21, 10, "2026-10-23"],
  ["week", 5, 1, "2026-12-25"],
  ["month", 40, 12, "2026-01-01"],
  ["day", 800, 365, "2026-01-01"],
])("by default, of %ss, %d give %d", async (period, length, periods, date) => {
  const [stop, heard] = [new AbortController(), []];
  const onProgress = (progress) => heard.push(progress) && stop.abort();
  const problem = tea(level(10, length), {}, { calendar: { start: "2027-01-01", period } });
  await replay(problem, { ...QUICK, onProgress, signal: stop.signal });
  expect(heard).toMatchObject([{ done: 1, periods, date }]);
});

test("a stopped replay has the same first periods, for both", async () => {
  const stop = new AbortController();
  const options = { periods: 6, ...QUICK };
  const problem = tea(noisy, TERMS, { orderingCost: 5 });
  const heard = [];
  const onProgress = (progress) => heard.push(progress) === 3 && stop.abort();
  const [whole, part] = [
    await replay(problem, options),
    await replay(problem, { ...options, onProgress, signal: stop.signal }),
  ];
  expect(part).toMatchObject({
    status: "stopped",
    verdict: expect.stringMatching(/^Stopped after 3 of 6 weeks\. .*3 weeks/),
  });
  for (const policy of ["lotwise", "rule"]) expect(part[policy].periods).toEqual(whole[policy].periods.slice(0, 3));
  for (const policy of ["lotwise", "rule"])
    expect(heard.map((one) => one[policy])).toEqual(part[policy].periods.map(({ cost, stock }) => ({ cost, stock })));
  const none = await replay(problem, { signal: stop.signal });
  expect(replaySchema.parse(none)).toMatchObject({
    saving: 0,
    dates: [],
    verdict: expect.stringContaining("nothing to"),
  });
});

test("the verdict says who won", async () => {
  // One period at a time, Lotwise cannot see that a larger order would save the next ordering cost.
  const blind = await replay(tea(level(10, 24), { backorderCost: 50 }, { orderingCost: 30, horizon: 1 }), QUICK);
  expect(blind.verdict).toMatch(
    /^The reorder rule won\. Over the 12 weeks from 2026-10-12, Lotwise would have cost [\d.]+ more/,
  );
  // The rule buys a week's use at the list price, and never learns of the break at three years' use.
  const terms = { priceBreaks: breaks([1, 9], [1600, 0.01]), holdingCost: 0.0001, backorderCost: 50 };
  const far = await replay(tea(level(10, 24), terms), QUICK);
  expect(far.verdict).toMatch(
    /^Over the 12 weeks from 2026-10-12, Lotwise would have saved [\d,.]+ against a reorder rule/,
  );
});

test.each([
  [example("paper"), {}, /^history: Missing\. .*`history`/],
  [tea([null, null, 1, 2, 3, 4]), {}, /^ingredients\[0\]\.history: .*goes back 4 weeks.*at least 5/],
  [tea(level(10)), { periods: 9 }, /^options\.periods: .*Use at most 8/],
  [tea([...level(10), 0, null]), { periods: 2 }, /^options\.periods: Nothing was used in the last 2 weeks/],
  [tea(level(10)), { period: 2 }, /^options\.period: .*"periods"/],
])("what cannot be replayed is refused with its fix (%#)", async (problem, options, message) => {
  await expect(replay(problem, options)).rejects.toThrow(message);
});
