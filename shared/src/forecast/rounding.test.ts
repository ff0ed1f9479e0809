import { expect, test } from "vitest";
import { rounded } from "./rounding.ts";

test.each([
  [0.0123456, 0.0123],
  [0.7123, 0.71],
  [12.345, 12.3],
  [31.4, 31],
  [1234.5, 1235],
  [123_456, 123_500],
])("%d is rounded to %d", (value, expected) => {
  expect(rounded([value], [value], value, 0)).toEqual({ demand: [expected], deviation: [expected] });
});

test("an item has one decimal place, and no spread where it has no demand", () => {
  expect(rounded([200.4, 3.3, 0.2], [50.5, 1.4, 0.9], 70, 0)).toEqual({ demand: [200, 3, 0], deviation: [51, 1, 0] });
});
