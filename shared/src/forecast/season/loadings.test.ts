import { expect, test } from "vitest";
import { forecast, peak, sales, wave } from "../../../../test/evidence/forecasts.ts";

test("an item with the opposite season keeps it", () => {
  const random = sales(1);
  const item = (index: (t: number) => number) => random.list(65, (t) => random.around(100 * index(t), 0.1));
  const [opposite, usual] = forecast([item((t) => 2 - wave(t)), ...random.list(12, () => item(wave))], 27);
  expect(Math.abs(usual.demand[26] - 40)).toBeLessThan(12);
  expect(Math.abs(opposite.demand[26] - 160)).toBeLessThan(20);
  expect(opposite.basis).toContain("opposite");
});

test.each([70, 48])("an item of %d weeks that stayed level through the peak is not given it", (weeks) => {
  const random = sales(1);
  const others = random.list(12, () => random.list(70, (t) => random.around(100 * peak(t))));
  const [{ demand }] = forecast([random.list(weeks, () => random.around(100, 0.1)), ...others]);
  expect(Math.abs(demand[7] - 100)).toBeLessThan(15);
});
