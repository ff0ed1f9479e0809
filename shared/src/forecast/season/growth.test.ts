import { expect, test } from "vitest";
import { forecast, mean, sales, WEEKS, wave } from "../../../../test/evidence/forecasts.ts";
import { seriesOf } from "../series.ts";
import { plainGrowth } from "./growth.ts";

test.each([
  ["steady growth", 54, (t) => 50 + 2 * t],
  ["one step up", 80, (t) => (t < 30 ? 100 : 200)],
])("%s in all the items is not taken for a season", (_, weeks, level) => {
  const random = sales(1);
  const made = forecast(random.list(16, () => random.list(weeks, (t) => random.around(level(t), 0.15))));
  for (const h of [0, 7])
    expect(Math.abs(mean(made.map(({ demand }) => demand[h])) / level(weeks + h) - 1)).toBeLessThan(0.12);
});

test("a season is not taken for growth", () => {
  const random = sales(1);
  expect(
    plainGrowth(
      seriesOf(
        random.list(54, (t) => random.around(wave(t), 0.1)),
        1,
      ),
      WEEKS,
    ),
  ).toBeUndefined();
});
