import { expect, test } from "vitest";
import { seriesOf } from "./series.ts";

test("a series starts at the first known period, and is in multiples of its mean", () => {
  const { use, season, ...rest } = seriesOf([null, 2, null, 0, 10, 4], 2);
  expect([...use]).toEqual([0.5, Number.NaN, 0, 2.5, 1]);
  expect(season).toHaveLength(7);
  expect(rest).toMatchObject({ unit: 4, known: 4, zeros: 0.25, counted: true });
  expect(seriesOf([2, 0.5], 1).counted).toBe(false);
});
