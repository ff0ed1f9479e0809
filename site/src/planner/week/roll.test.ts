import { rollForward, solve } from "@lotwise/shared";
import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { apply } from "../document/commands.ts";
import { toDraft } from "../document/draft.ts";
import { markOneOff } from "../document/history.ts";
import { delay, lateInPeriod, numbered, openLines, receive, send } from "../document/open-orders.ts";
import { toProblem } from "../document/to-problem.ts";
import { aPeriodLater, withNoOrders } from "./roll.ts";

const problemOf = (draft) => toProblem(draft).problem;
const planOf = (draft) => solve(problemOf(draft), { workLimit: 0.05 });

function withAllSent(draft, plan) {
  const orders = plan.purchaseOrders.filter(({ period }) => period === 1);
  const due = numbered(draft, problemOf(draft), orders).map((document, n) => ({ document, order: orders[n] }));
  return apply(draft, send(draft, due));
}

const later = (draft, plan) =>
  aPeriodLater(draft, plan, rollForward(problemOf(draft), withNoOrders(plan), 1, { addPeriods: 1 }).problem);

const milk = (terms, rest = {}) =>
  toDraft({
    calendar: { start: "2027-01-04", period: "week" },
    uncertainty: "expected-cost",
    ingredients: [{ name: "Milk", holdingCost: 0.1, priceBreaks: [{ minQuantity: 1, unitPrice: 1 }], ...terms }],
    ...rest,
  });

const withOrder = (draft, quantity, due) => ({
  ...draft,
  tables: { ...draft.tables, orders: [{ id: 0, cells: { number: "PO-1", ingredient: "Milk", quantity, due } }] },
});

test("sending a period's orders and rolling on leaves the stock, receipts and contracts that the library leaves", async () => {
  const facts = ({ ingredients }) =>
    ingredients.map(({ initialStock = 0, scheduledReceipts = [], offers, contract }) => [
      ...[initialStock, ...scheduledReceipts.slice(0, scheduledReceipts.findLastIndex(Boolean) + 1)].map(
        (one) => +one.toFixed(6),
      ),
      ...(offers?.map((offer) => offer.contract ?? {}) ?? [contract ?? {}]),
    ]);
  let sent = 0;
  for (const seed of seeds(150)) {
    const problem = buyerTerms(seed, { terms: [...ALL_TERMS, "contracts"] });
    const draft = toDraft(problem);
    const plan = await planOf(draft);
    if (!plan.purchases || problem.ingredients.some((one) => one.shelfLife ?? one.shelfLifeDays)) continue;
    const ended = withAllSent(draft, plan);
    sent += ended.tables.orders.length;
    const expected = rollForward(problem, plan, 1, { addPeriods: 1 }).problem;
    expect(facts(problemOf(later(ended, plan))), `seed ${seed}`).toEqual(facts(expected));
  }
  expect(sent).toBeGreaterThan(30);
});

test("an order that is sent is not ordered again, counts against the budget, and gets a number of its own", async () => {
  const draft = milk({ demand: [0, 10, 0], leadTime: 1, firmOrders: [10, null, null] }, { budget: 50 });
  const plan = await planOf(draft);
  const sent = withAllSent(draft, plan);
  expect(problemOf(sent)).toMatchObject({ budget: [40, 50, 50], ingredients: [{ scheduledReceipts: [0, 10, 0] }] });
  expect((await planOf(sent)).purchases).toEqual([]);
  expect(withAllSent(sent, plan).tables.orders.map(({ cells }) => cells.number)).toEqual([
    "PO-20270104",
    "PO-20270104-2",
  ]);
  expect(problemOf(later(sent, plan))).toMatchObject({ budget: 50, ingredients: [{ scheduledReceipts: [10, 0, 0] }] });
});

test("what is received goes into stock, the rest stays open, and a delay moves it", () => {
  const draft = withOrder(milk({ demand: [5, 5, 5], initialStock: 2 }), 10, "2027-01-06");
  const received = apply(draft, receive(draft, [[openLines(draft)[0], 6]]));
  expect(problemOf(received).ingredients[0]).toMatchObject({ initialStock: 8, scheduledReceipts: [4, 0, 0] });
  const delayed = apply(received, delay(openLines(received), "2027-01-19"));
  expect(problemOf(delayed).ingredients[0].scheduledReceipts).toEqual([0, 0, 4]);
});

test.each([
  ["2027-01-08", 10, [{ ingredient: "Milk", due: "2027-01-08", short: 30 }]],
  ["2027-01-08", 40, []],
  ["2027-01-04", 0, []],
  ["2027-01-13", 75, [{ ingredient: "Milk", due: "2027-01-13", short: 15 }]],
])("with 10 used a day, an order due on %s and a stock of %i", async (due, initialStock, expected) => {
  const draft = withOrder(milk({ demand: [70, 70, 70], initialStock, leadTime: 2 }), 500, due);
  const plan = await planOf(draft);
  expect([plan.shortages, lateInPeriod(draft, problemOf(draft), plan)]).toEqual([[], expected]);
});

test("an order placed on Thursday does not hide a shortage before its own delivery", async () => {
  const calendar = { start: "2027-01-04", period: "week", today: "2027-01-07" };
  const draft = milk({ history: Array(30).fill(70), initialStock: 45, leadTimeDays: 7 }, { calendar, horizon: 4 });
  const plan = await planOf(draft);
  expect(lateInPeriod(draft, problemOf(draft), plan)).toEqual([{ ingredient: "Milk", due: "2027-01-14", short: 25 }]);
});

test("stock keeps its age, so it is not counted on for longer than it lasts", async () => {
  let draft = milk({ demand: [10, 10, 10, 10, 10, 10], initialStock: 100, shelfLife: 3 });
  const seen = [];
  for (const _ of seeds(3)) {
    draft = later(draft, await planOf(draft));
    const { initialStock, spoiling } = draft.tables.ingredients[0].cells;
    seen.push([initialStock, spoiling, problemOf(draft).ingredients[0].initialStock]);
  }
  expect(seen).toEqual([
    [90, 70, 20],
    [80, 70, 10],
    [0, undefined, 0],
  ]);
});

test("a delivery is fresh beside older stock", async () => {
  const old = milk({ demand: [10, 10, 10, 10, 10], initialStock: 50, shelfLife: 2 });
  const draft = withOrder(later(old, await planOf(old)), 8, "2027-01-11");
  const received = apply(draft, receive(draft, [[openLines(draft)[0], 8]]));
  for (const one of [draft, received])
    expect(later(one, await planOf(one)).tables.ingredients[0].cells).toMatchObject({ initialStock: 8, ages: [0, 8] });
});

test("a one-off sale stays in the history, and out of the forecast, as the plan rolls on", async () => {
  const plain = milk({ history: [5, 90, 5, 5, 5], initialStock: 20 }, { horizon: 3 });
  const draft = apply(plain, markOneOff("ingredients", plain.tables.ingredients[0], "2026-12-07", true));
  const next = later(draft, await planOf(draft));
  expect([next.periods, next.tables.ingredients[0].cells.history]).toEqual([3, [5, 90, 5, 5, 5, null]]);
  expect(problemOf(next).ingredients[0].history).toEqual([5, null, 5, 5, 5, null]);
});
