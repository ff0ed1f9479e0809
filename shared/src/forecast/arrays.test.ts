import { expect, test } from "vitest";
import { movingSums, zeros } from "./arrays.ts";

test("arrays never overlap, within a block or past its end", () => {
  const arrays = [3, 5000, 5000, 20_000, 1].map((length, n) => {
    const array = zeros(length);
    expect(array).toEqual(new Float64Array(length));
    return array.fill(n + 1);
  });
  expect(arrays.map((array) => [...new Set(array)])).toEqual([[1], [2], [3], [4], [5]]);
});

test("a moving sum is cut short at the ends", () => {
  expect([...movingSums(Float64Array.of(1, 2, 4, 8), 3)]).toEqual([3, 7, 14, 12]);
});
