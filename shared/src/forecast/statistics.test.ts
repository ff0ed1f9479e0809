import { expect, test } from "vitest";
import { median, pooled, shrink } from "./statistics.ts";

test("the median sorts by size", () => {
  expect([median([10, 9, 100]), median([10, 9, 100, 2])]).toEqual([10, 9.5]);
});

test("an unsure estimate is drawn to the usual, and a plainly unusual one is not", () => {
  expect(shrink({ value: 2, variance: 3 }, 1, 1)).toBe(1.25);
  expect(shrink({ value: 2, variance: Number.POSITIVE_INFINITY }, 1, 1)).toBe(1);
  expect(shrink({ value: 101, variance: 3 }, 1, 1)).toBeGreaterThan(100.9);
});

test("estimates are pooled by how sure they are", () => {
  expect(pooled([{ value: 8, variance: 2 }], { value: 0, variance: 1 }, 1)).toBeCloseTo(2);
});
