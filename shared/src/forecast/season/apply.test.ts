import { expect, test } from "vitest";
import { seriesOf } from "../series.ts";
import { TUNING } from "../tuning.ts";
import { applyPattern } from "./apply.ts";

const pattern = { season: Float64Array.of(9, 0.5, -0.25, 2), foreseen: Float64Array.of(9, 0.25, 0) };

test("a pattern is lined up with the end of a shorter series, and never makes an index negative", () => {
  const series = seriesOf([1, 1], 1);
  expect(applyPattern(series, pattern, -1)).toBe(true);
  expect([...series.season]).toEqual([0.5, 1.25, TUNING.leastIndex]);
  expect([...series.foreseen]).toEqual([0.75, 1]);
});

test("a faint pattern is dropped", () => {
  expect(applyPattern(seriesOf([1, 1], 1), pattern, 0.001)).toBe(false);
});
