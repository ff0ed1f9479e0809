import { expect, test } from "vitest";
import { isNoDate, withoutDates } from "./date-text.ts";
import { factorBetween, readMeasure } from "./measures.ts";
import { readUnits, unitsText } from "./units.ts";

test.each([
  ["yd³", "ft³", 27],
  ["cubic yards", "cu ft", 27],
  ["m3", "l", 1000],
  ["cm³", "ml", 1],
  ["cu. in", "gal", 1 / 231],
  ["yd2", "sq ft", 9],
  ["square metres", "cm^2", 10_000],
  ["ft²", "in²", 144],
])("one %s is so many %s", (from, to, factor) => {
  expect(factorBetween(readMeasure(from), readMeasure(to))).toBeCloseTo(factor, 9);
  expect(readUnits(`per ${from}`)).toMatchObject({ known: true, units: { measure: expect.any(String) } });
});

test("a length, its square and its cube never convert into one another", () => {
  const [length, area, volume] = ["ft", "ft²", "ft³"].map(readMeasure);
  expect([factorBetween(length, area), factorBetween(area, volume)]).toEqual([undefined, undefined]);
});

test.each([
  "kg",
  "$ per 100 pieces",
  "EUR/M",
  "% a year",
  "in thousands",
  "cents per bag",
  "working days",
  "kr per m³ per month",
  "₩",
])("%s is written in a mapping so that it reads the same", (text) => {
  const { units } = readUnits(text);
  expect(readUnits(unitsText(units))).toEqual({ units, known: true });
});

test("a system's words for no date are none, and a real one is", () => {
  const none = [
    "9999-12-31",
    "31.12.9999",
    "12/31/2099",
    "4712-12-31",
    "1753-01-01 00:00",
    "0001-01-01",
    "0000-00-00",
    "00000000",
    "1899-12-30",
  ];
  expect([...none, "2027-01-04", "31.12.2049"].filter(isNoDate)).toEqual(none);
});

test("a title is the same under another date, but not with another amount", () => {
  const isSame = (a, b) => withoutDates(a) === withoutDates(b);
  expect(isSame("Stock as of 21/12/2026 09:30, week 52", "Stock as of 4/1/2027 10:00, week 1")).toBe(true);
  expect(isSame("List of 7 December 2026", "List of January 2027")).toBe(true);
  expect(isSame("Minimum order 2000", "Minimum order 2050")).toBe(false);
});
