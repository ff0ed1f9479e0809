import { expect, test } from "vitest";
import { TIMESCALES } from "../tuning.ts";
import { addBand, agreement, bandsOf, flatPattern } from "./bands.ts";

const swings = (...values: number[]) => ({
  values: Float64Array.from(values),
  weights: Float64Array.from(values, () => 1),
});

test("the bands add up to the swings", () => {
  const [broad, sharp] = bandsOf(swings(0, 0, 0, 0, 9, 0, 0, 0, 0), TIMESCALES.week);
  expect([...broad.values]).toEqual([0, 0, 1, 2, 3, 2, 1, 0, 0]);
  expect([...sharp.values]).toEqual([0, 0, -1, -2, 6, -2, -1, 0, 0]);
});

test("agreement is the correlation between years", () => {
  expect(Math.tanh(agreement(swings(2, -2, 1, -1), 2, 1).value)).toBeCloseTo(0.8);
  expect(agreement(swings(2, -2), 2, 1).variance).toBe(Number.POSITIVE_INFINITY);
});

test("a swing seen once comes back by the correlation, and is not foreseen from itself", () => {
  const pattern = flatPattern(4, 4);
  addBand(pattern, swings(0, 0, 0, 2), 4, 0.75);
  expect(pattern.season[7]).toBeCloseTo(1.5);
  expect(pattern.foreseen[3]).toBe(0);
});
