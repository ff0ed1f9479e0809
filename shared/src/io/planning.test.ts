import { expect, test } from "vitest";
import { faultsOf } from "../../../test/support/cases.ts";
import { readInput } from "./input.ts";
import { staleCalendar } from "./planning.ts";

const oats = { name: "Oats", holdingCost: 1, history: [4, 5], priceBreaks: [{ minQuantity: 0, unitPrice: 2 }] };
const problem = { calendar: { start: "2026-12-21", period: "week" }, ingredients: [oats] };
const read = (document, options) => readInput([{ name: "p.json", content: JSON.stringify(document) }], options);

test("a file's calendar stands, unless today is in a later period", async () => {
  for (const today of [undefined, "2026-12-21"])
    expect(await read(problem, { today })).toEqual({ document: problem, warnings: [] });
  expect((await read(problem, { today: "2026-12-27" })).document.calendar).toEqual({
    ...problem.calendar,
    today: "2026-12-27",
  });
});

test.each([
  ["week", "2026-12-21", "2027-01-10", "2027-01-04"],
  ["month", "2026-11-01", "2027-01-31", "2027-01-01"],
  ["day", "2026-12-31", "2027-01-02", "2027-01-02"],
])("a later %s moves the calendar, and what has passed is unknown", async (period, start, today, moved) => {
  const all = (calendar, history) => ({
    ...{ calendar, history, options: { gap: 0.1 } },
    products: [{ name: "Muesli", history, recipe: { Oats: 1 } }],
    ingredients: [{ ...oats, history }],
  });
  const { document, warnings } = await read(all({ start, period }, [4, 5]), { today });
  expect(document).toEqual(all({ start: moved, period, ...(period !== "day" && { today }) }, [4, 5, null, null]));
  expect(warnings[0].message).toContain(`the 2 ${period}s between is unknown`);
});

test("the horizon, the kind of uncertainty and the service level replace the file's", async () => {
  const { document } = await read(
    { ...problem, horizon: 9 },
    { horizon: 4, uncertainty: "safety-stock", serviceLevel: "97.5%" },
  );
  expect(document).toEqual({ ...problem, horizon: 4, uncertainty: "safety-stock", serviceLevel: 0.975 });
});

test("a calendar that is more than a period old is pointed out", () => {
  expect(staleCalendar(problem, "2027-01-03")).toBeUndefined();
  expect(staleCalendar(problem, "2027-01-04")).toContain("2 weeks ago");
});

test("without a history, today is not used", async () => {
  const plain = { ...problem, ingredients: [{ ...oats, history: undefined, demand: [1] }] };
  expect(await read(plain, { today: "2028-01-01" })).toMatchObject({
    document: { calendar: problem.calendar },
    warnings: [{ path: "today" }],
  });
});

test.each([
  [problem, { today: "2026-12-20" }, "today", /before the problem's calendar/],
  [{ ...problem, budget: [1, 2] }, { today: "2026-12-28" }, "today", /budget goes by period/],
  [{ ingredients: [oats] }, { today: "2026-12-28" }, "calendar", /"calendar": {"start": "2026-12-28"/],
  [problem, { today: "2099-01-01", tableCells: 1000 }, "today", /`tableCells` limit/],
  [problem, { serviceLevel: 95 }, "serviceLevel", /Write it as 95%/],
  [problem, { horizon: "10%" }, "horizon", /number of periods/],
])("what cannot be done is refused, with its fix (%#)", async (document, options, path, message) => {
  expect(await faultsOf(() => read(document, options))).toEqual([{ path, message: expect.stringMatching(message) }]);
});
