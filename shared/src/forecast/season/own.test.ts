import { expect, test } from "vitest";
import { forecast, peak, sales, WEEKS, wave } from "../../../../test/evidence/forecasts.ts";

test.each([
  ["month", 12],
  ["week", WEEKS],
  ["day", 365.25],
] as const)("one item's yearly pattern is found in three years by %s", (period, year) => {
  const random = sales(1);
  const length = Math.round(3 * year);
  const history = random.list(length, (t) => random.around(100 * wave(t, year), 0.08));
  const [{ demand, basis }] = forecast([history], Math.round(year), period);
  for (const [h, use] of demand.entries()) expect(Math.abs(use - 100 * wave(length + h, year))).toBeLessThan(18);
  expect(basis).toContain("its own yearly pattern");
});

test("an item keeps its own peak among items that have none", () => {
  const random = sales(1);
  const others = random.list(12, () => random.list(122, () => random.around(100)));
  const [own, other] = forecast([random.list(122, (t) => random.around(100 * peak(t), 0.1)), ...others]);
  expect(own.demand[7]).toBeGreaterThan(380);
  expect(other.demand[7]).toBeLessThan(120);
});

test("noise in one item is seldom taken for a pattern", () => {
  const random = sales(1);
  const made = random.list(200, () => forecast([random.list(130, () => random.around(100))])[0]);
  expect(made.filter(({ basis }) => basis.includes("pattern")).length).toBeLessThan(20);
});

test("an item that is off season comes back with its season", () => {
  const history = Array.from({ length: 120 }, (_, t) => (t % WEEKS > 20 && t % WEEKS < 45 ? 100 : 0));
  const [{ demand }] = forecast([history], 16);
  expect(demand[0]).toBeLessThan(5);
  expect(Math.abs(demand[15] - 100)).toBeLessThan(15);
});
