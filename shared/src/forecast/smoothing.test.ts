import { expect, test } from "vitest";
import { seriesOf } from "./series.ts";
import { emptyPath, smooth } from "./smoothing.ts";
import { TIMESCALES } from "./tuning.ts";

test("the level is the discounted use over the discounted season, and skips unknown periods", () => {
  const series = seriesOf([1, null, 5], 1);
  series.season[2] = 2;
  const path = emptyPath(series);
  smooth(series, { speed: 1, trended: false }, { ...TIMESCALES.week, slowest: 0.5 }, [], path);
  expect(path.levels[2] * series.unit).toBeCloseTo(1);
  expect(path.levels[3] * series.unit).toBeCloseTo((0.5 * 1 + 5) / (0.5 * 1 + 2));
});
