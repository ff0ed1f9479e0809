import { expect, test } from "vitest";
import { forecast, mean, peak, sales } from "../../../../test/evidence/forecasts.ts";

test("a peak that was seen once, in all the items, is forecast a year later", () => {
  const random = sales(1);
  const made = forecast(
    [
      ...random.list(14, () => random.list(70, (t) => random.around(100 * peak(t)))),
      random.list(5, () => random.around(100, 0.05)),
    ],
    14,
  );
  const ahead = (h: number) => mean(made.map(({ demand }) => demand[h]));
  expect(Math.abs(ahead(0) - 100)).toBeLessThan(10);
  expect(Math.abs(ahead(7) / 500 - 1)).toBeLessThan(0.2);
  expect(Math.abs(ahead(13) - 100)).toBeLessThan(10);
  // The new item has never seen it.
  expect(made[14].demand[7]).toBeGreaterThan(350);
  expect(made[14].basis).toContain("the yearly pattern that the items share");
});

test("unrelated items seldom get a pattern", () => {
  const random = sales(1);
  const made = random
    .list(60, () => forecast(random.list(14, () => random.list(60, () => random.around(100, 0.5)))))
    .flat();
  expect(made.filter(({ basis }) => basis.includes("pattern")).length / made.length).toBeLessThan(0.15);
});

test("one item's spike is not lent to the others", () => {
  const random = sales(1);
  const histories = random.list(12, () => random.list(60, () => random.around(100)));
  const [, { demand }] = forecast(histories.with(0, histories[0].with(11, 5000)));
  const [, without] = forecast(histories);
  for (const [h, use] of demand.entries()) expect(Math.abs(use / without.demand[h] - 1)).toBeLessThan(0.1);
});
