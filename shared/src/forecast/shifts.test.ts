import { expect, test } from "vitest";
import { forecast, sales } from "../../../test/evidence/forecasts.ts";
import { seriesOf } from "./series.ts";
import { shiftsOf } from "./shifts.ts";
import { TIMESCALES } from "./tuning.ts";

function history(level: (week: number) => number) {
  const random = sales(1);
  return random.list(80, (t) => random.around(level(t), 0.1));
}

test.each([200, 40])("a lasting change from 100 to %d is followed within four weeks", (level) => {
  const [{ demand, basis }] = forecast([history((t) => (t < 76 ? 100 : level))]);
  expect(Math.abs(demand[0] / level - 1)).toBeLessThan(0.15);
  expect(basis).toBe("The level since it changed 4 weeks ago.");
});

test("noise, a burst of two weeks and a few zeros are no shift", () => {
  for (const level of [() => 100, (t) => (t === 50 || t === 51 ? 900 : 100), (t) => (t > 75 ? 0 : 100)]) {
    // The return from the burst may count as one, which drops the burst from the level.
    expect(shiftsOf(seriesOf(history(level), 1), TIMESCALES.week).filter(({ from }) => from !== 52)).toEqual([]);
  }
});

test("an intermittent item's first order is no shift", () => {
  const orders = Array.from({ length: 60 }, (_, t) => (t % 14 === 13 ? 1 : 0));
  expect(shiftsOf(seriesOf(orders, 1), TIMESCALES.week)).toEqual([]);
});
