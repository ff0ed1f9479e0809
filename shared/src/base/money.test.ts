import { expect, test } from "vitest";
import { formatMoney, moneyColumn } from "./money.ts";

test.each([
  [18606.635309041, undefined, "18,606.64"],
  [117225, undefined, "117,225"],
  [117225, "EUR", "117,225.00"],
  [1.005, "EUR", "1.01"],
  [-1234.5, "JPY", "-1,235"],
  [-0.001, "EUR", "0.00"],
  [1.5, "KWD", "1.500"],
])("%d in %s is %s", (value, currency, text) => {
  expect(formatMoney(value, currency)).toBe(text);
});

test("sums in a column have the same decimals", () => {
  expect([1, 2.5].map(moneyColumn([1, 2.5], undefined))).toEqual(["1.00", "2.50"]);
});
