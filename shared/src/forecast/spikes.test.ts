import { expect, test } from "vitest";
import { forecast, sales } from "../../../test/evidence/forecasts.ts";
import { filled } from "../base/numbers.ts";
import { seriesOf } from "./series.ts";
import { cutSpikes } from "./spikes.ts";
import { TIMESCALES } from "./tuning.ts";

const cut = (history: number[]) => cutSpikes(seriesOf(history, 1), TIMESCALES.week);

test.each([10, 37, 39])("a one-off spike in week %d moves neither the level nor the spread much", (week) => {
  const random = sales(1);
  const [{ demand, deviation, basis }] = forecast([random.list(40, () => random.around(100, 0.1)).with(week, 3000)]);
  expect(Math.abs(demand[0] - 100)).toBeLessThan(8);
  expect(deviation[0]).toBeLessThan(16);
  expect(basis).toContain("One spike was cut down.");
});

test("large orders that recur are no spikes", () => {
  expect(cut(filled(52, 5).map((use, t) => (t % 8 === 0 ? 400 : use)))).toBe(0);
  expect(cut(filled(52, 0).with(30, 400))).toBe(0);
});

test("a peak that comes each year is no spike", () => {
  expect(cut(filled(104, 5).with(20, 90).with(72, 80))).toBe(0);
  expect(cut(filled(104, 5).with(20, 90).with(85, 80))).toBe(2);
});

test("two high periods at the end may be a new level", () => {
  expect(cut([...filled(48, 5), 50, 50])).toBe(0);
});
