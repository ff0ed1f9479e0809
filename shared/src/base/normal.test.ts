import { expect, test } from "vitest";
import { normalQuantile, normalTail } from "./normal.ts";

// From Python's statistics.NormalDist().inv_cdf.
test.each([
  [0.5, 0.0],
  [0.500001, 2.5066282747057056e-6],
  [0.8, 0.8416212335729144],
  [0.9, 1.2815515655446008],
  [0.95, 1.6448536269514715],
  [0.975, 1.9599639845400536],
  [0.9772, 1.9990772149717688],
  [0.9773, 2.000929388101571],
  [0.99, 2.3263478740408408],
  [0.9999, 3.7190164854557084],
  [0.999999999, 5.997807019601638],
  [0.9999999999999999, 8.209536151601386],
])("the quantile at %d is %d", (probability, expected) => {
  expect(normalQuantile(probability)).toBeCloseTo(expected, 11);
});

test.each([
  [0, 0.5],
  [1, 0.15865525393145705],
  [-2, 0.9772498680518208],
  [2.5, 0.006209665325776135],
  [6, 9.86587645037698e-10],
])("the tail above %d is as in tables, to twelve digits", (z, tail) => {
  expect(normalTail(z) / tail).toBeCloseTo(1, 12);
});

test("the tail is 0 or 1 far out", () => {
  expect([-Infinity, -50, 50, Infinity].map(normalTail)).toEqual([1, 1, 0, 0]);
});
