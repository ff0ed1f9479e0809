// What the planner offers and says when a buyer departs from the plan, without a browser.
import { parseProblem, rollForward, solve } from "@lotwise/shared";
import { documentsOf, emailOf } from "@lotwise/shared/orders";
import { inspectTables, readTables } from "@lotwise/shared/tables";
import { expect, test } from "vitest";
import { breaks, example, single } from "../../../../test/support/cases.ts";
import { forecastFrom, SOAP } from "../../../../test/support/made-up/soap.ts";
import { apply } from "../document/commands.ts";
import { toDraft } from "../document/draft.ts";
import { toProblem } from "../document/to-problem.ts";
import { merge } from "../import/merge.ts";
import { pinKey } from "../plan/pins.ts";
import { pinsFor } from "../plan/typed-pins.ts";
import { noPlanNotices } from "./no-plan.ts";

const files = Object.entries(SOAP).map(([name, content]) => ({ name, content }));
const { problem: soap } = await readTables(files);
const [draft, plan] = [toDraft(soap), await solve(soap)];
const set = (before, ...entries) => apply(before, { do: "set", entries });
const orderFrom = (name) => plan.purchaseOrders.find(({ supplier }) => supplier === name);

/** What is in view, and by each button's label the problem that it leads to. */
async function offered(before) {
  let after = {};
  const notices = noPlanNotices(before, await solve(toProblem(before).problem), (command) => {
    after = toProblem(apply(before, command)).problem;
  });
  const buttons = {};
  for (const { label, choose } of notices.flatMap(({ choices = [] }) => choices)) {
    choose();
    buttons[label] = after;
  }
  return { shown: notices.flatMap(({ text, lines = [] }) => [text, ...lines]).join("\n"), buttons };
}

test("an order that was not placed leads to a plan with the shortage, and never to more stock", async () => {
  const unplaced = plan.ingredients.map((one) =>
    one.name === "OIL-COC" ? one : { name: one.name, orders: one.orders.with(0, 0) },
  );
  const next = rollForward(soap, { ingredients: unplaced }, 1, { addPeriods: 1 }).problem;
  // A pin that is not to blame is not in the way.
  const pinned = set(toDraft(next), [pinKey(2, 0), 13_000]);
  const { shown, buttons } = await offered(pinned);
  expect(buttons).toEqual({ "Plan with the shortage": { ...toProblem(pinned).problem, allowEarlyShortage: true } });
  expect(shown).toMatch(/BOX.*300 short, and with a lead time of 14 days.*\n.*LBL.*800 short/);
  const { shortages } = await solve(buttons["Plan with the shortage"]);
  expect(shortages.map(({ quantity }) => quantity)).toEqual([300, 800]);
});

test("no button adds open orders", async () => {
  expect((await offered(toDraft(single([5, 5], { shelfLife: 1, capacity: [99, 0] })))).buttons).toEqual({});
});

test("a button that moves limits lists every figure that it changes", async () => {
  const { shown, buttons } = await offered(toDraft(single([9, 9, 9, 9, 9], { capacity: [1, 2, 3, 4, 5] })));
  expect(buttons["Make those changes"].ingredients[0].capacity).toEqual([9, 9, 9, 9, 9]);
  expect(shown.split("\n").slice(-5)).toEqual([1, 2, 3, 4, 5].map((n) => `a: Capacity, Period ${n}, from ${n} to 9`));
});

test("a pin that leaves no plan is the first thing offered, and no other is released", async () => {
  const other = set(draft, [pinKey(3, 5), 0]);
  const { shown, buttons } = await offered(set(other, [pinKey(0, 0), 220], [pinKey(1, 0), 0]));
  expect(shown).toBe("There is no plan with the pin of OIL-COC at 220 for 4 Jan 2027.");
  expect(buttons).toEqual({ "Release the pin": toProblem(other).problem });
});

test.each([
  ["220", [200, 15], ["200", "20"]],
  ["235", [200, 15], ["220", "15"]],
  ["195", [200, 15], ["180", "15"]],
  ["215", [200, 15], ["200", "15"]],
  ["0", [200, 15], ["0", "0"]],
  ["", [200, 15], ["", ""]],
  ["222", [200, 15], undefined],
  ["200", [200, 15], undefined],
  ["lots", [200, 15], undefined],
  ["220", [200, 0], ["220", "0"]],
])("%j typed over orders of %j pins %j", (text, ordered, expected) => {
  const offers = ordered.map((quantity, n) => ({ row: draft.tables.offers[n], orders: [quantity] }));
  expect(pinsFor(offers, 0, text)?.map((pin) => pin.text)).toEqual(expected);
});

test("a later forecast gives what it does not name the demand that rolling forward would, and says so", async () => {
  const clay = { name: "CLAY", demand: [...Array(9).fill(2), 3], priceBreaks: breaks([1, 4]) };
  const problem = { ...soap, ingredients: [...soap.ingredients, clay] };
  const merged = merge(
    toDraft(problem),
    await inspectTables([{ name: "a.csv", content: forecastFrom(1) }], { problem }),
    { today: "2027-01-04" },
  );
  const { ingredients } = toProblem(merged.draft).problem;
  expect(ingredients.at(-1).demand).toEqual([...Array(8).fill(2), 3, 3]);
  expect(ingredients[0].demand).toEqual(soap.ingredients[0].demand);
  expect(merged.changes.at(-1)).toMatch(/no demand for CLAY, so the added week repeats that of 8 Mar 2027/);
  expect(merged.differences).toContainEqual({ of: "CLAY", field: "Own demand, 15 Mar 2027", before: "0", after: "3" });
});

test("a new ingredient is told all that it needs at once, and needs no more than that", () => {
  const key = (table, id, field, period) => ({ table, id, field, period });
  const named = set(draft, [key("ingredients", 9, "name"), "CLAY"]);
  const { faults } = toProblem(named);
  expect(faults.map(({ message }) => message)).toEqual([
    expect.stringMatching(/CLAY has no price yet.*under Prices/),
    expect.stringMatching(/how much you use in each week under Demand/),
  ]);
  const [price, demand] = faults.map(({ cell }) => cell);
  const done = toProblem(
    set(named, [price, "CLAY"], [{ ...price, field: "priceBreaks[0].unitPrice" }, 4], [demand, 2]),
  );
  expect([done.faults, parseProblem(done.problem).ingredients.at(-1).demand[0]]).toEqual([[], 2]);
  const inPaper = toProblem(set(toDraft(example("paper")), [key("ingredients", 9, "name"), "CLAY"]));
  expect(inPaper.faults.map(({ cell }) => cell.field)).toEqual(["ingredient", "holdingCost"]);
});

test("an order has a number, and the unit that the files gave", () => {
  const email = emailOf(documentsOf(soap, [orderFrom("PackRight")])[0]);
  expect(email).toMatch(/^Subject: Purchase order PO-20270104-PACKRIGHT\n.*order number PO-20270104-PACKRIGHT\./s);
  expect(email).toMatch(/\d+ × 500 each: [\d,]+ each at/);
  const numbers = documentsOf(soap, plan.purchaseOrders).map(({ number }) => number);
  expect(new Set(numbers).size).toBe(plan.purchaseOrders.length);
});

test("a column's meaning is spelled as a buyer would", async () => {
  const { tables } = await inspectTables(files);
  expect(tables[1].columns.find(({ header }) => header === "Supplier SKU").meaning).toBe("supplier's code");
});
