import { expect, test } from "vitest";
import { forecast, mean, sales } from "../../../test/evidence/forecasts.ts";
import { filled } from "../base/numbers.ts";

test("a rise that all the items share is followed sooner than any could alone", () => {
  const random = sales(1);
  const histories = random.list(40, () => random.list(40, (t) => random.around(t < 37 ? 100 : 130)));
  const [constant, ...together] = forecast([filled(40, 100), ...histories]);
  const alone = histories.map((history) => forecast([history])[0]);
  const level = (made: typeof alone) => mean(made.map(({ demand }) => demand[0]));
  expect(level(together)).toBeGreaterThan(level(alone) + 7);
  expect(level(together)).toBeLessThan(135);
  expect(together[0].basis).toContain("the latest rise across items");
  expect(constant.demand[0]).toBe(100);
});

test("slow items that all sold nothing lately have not fallen", () => {
  const histories = filled(8, 0).map((_, n) => filled(48, 0).map((_, t) => (t < 43 && (t + n) % 14 === 0 ? 1 : 0)));
  expect(forecast(histories).filter(({ basis }) => basis.includes("across items"))).toEqual([]);
});
