import { expect, test } from "vitest";
import { WEEKS } from "../../../test/evidence/forecasts.ts";
import { filled } from "../base/numbers.ts";
import { periodsBeforeLaunch, periodsStopped } from "./life.ts";
import { TIMESCALES } from "./tuning.ts";

const { week } = TIMESCALES;
const slow = filled(60, 0).map((_, t) => (t % 6 === 0 ? 2 : 0));
const summer = (weeks: number) => filled(weeks, 0).map((_, t) => (t % WEEKS > 20 && t % WEEKS < 45 ? 30 : 0));

test("zeros before steady use came before a launch, and those before slow use did not", () => {
  expect(periodsBeforeLaunch([...filled(20, 0), ...filled(10, 5)], week)).toBe(20);
  expect(periodsBeforeLaunch([...filled(20, 0), ...slow], week)).toBe(0);
  expect(periodsBeforeLaunch([...filled(200, 0), 5], week)).toBe(0);
});

test("a steady seller is dead after a few zeros, and a slow one is not after many", () => {
  expect(periodsStopped([...filled(52, 5), ...filled(6, 0)], week)).toBe(6);
  expect(periodsStopped([...filled(52, 5), ...filled(3, 0)], week)).toBe(0);
  expect(periodsStopped([...slow, ...filled(20, 0)], week)).toBe(0);
});

test("unknown periods are no sign of an end", () => {
  expect(periodsStopped([...filled(52, 5), ...filled(20, null), 0], week)).toBe(0);
});

test("an item that is off season is neither new nor dead, until it misses a season", () => {
  expect(periodsBeforeLaunch(summer(70), week)).toBe(0);
  expect(periodsStopped(summer(68), week)).toBe(0);
  expect(periodsStopped(summer(120), week)).toBe(0);
  expect(periodsStopped([...summer(120), ...filled(30, 0)], week)).toBe(52);
});
