import { expect, test } from "vitest";
import { forecast, sales } from "../../../../test/evidence/forecasts.ts";

const WEEK = [80, 90, 100, 110, 200, 50, 0];

test("weekdays are forecast in their places, and a closed day is exactly 0", () => {
  const random = sales(1);
  const [{ demand, deviation, basis }] = forecast([random.list(87, (t) => random.around(WEEK[t % 7], 0.1))], 7, "day");
  for (const [h, use] of demand.entries())
    expect(Math.abs(use - WEEK[(87 + h) % 7])).toBeLessThanOrEqual(0.12 * WEEK[(87 + h) % 7]);
  expect(deviation[3]).toBe(0);
  expect(basis).toContain("weekday pattern");
});

test("a new item borrows the others' week", () => {
  const random = sales(1);
  const others = random.list(6, () => random.list(84, (t) => random.around(WEEK[t % 7], 0.1)));
  const [{ demand }] = forecast([[11, 20, 5, 0], ...others], 7, "day");
  expect(Math.abs(demand[4] - 20)).toBeLessThan(2);
  expect(demand[6]).toBe(0);
});

test("noise is seldom taken for a weekday pattern, nor a slow item's empty days for closed ones", () => {
  const random = sales(1);
  const alone = (use: () => number) => random.list(100, () => forecast([random.list(90, use)], 7, "day")[0]);
  expect(alone(() => random.around(100)).filter(({ basis }) => basis.includes("weekday")).length).toBeLessThan(15);
  expect(alone(() => random.poisson(0.1)).filter(({ demand }) => demand.includes(0)).length).toBeLessThan(3);
});
