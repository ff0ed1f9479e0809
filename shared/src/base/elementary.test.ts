import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random.ts";
import { atanh, exp, expm1, log, log1p, orderOfMagnitude, power, tanh } from "./elementary.ts";

const { next } = seeded(1);
const anySize = (least, most) => Array.from({ length: 20_000 }, () => 10 ** (least + (most - least) * next()));
const signed = (values) => values.flatMap((value) => [value, -value]);
const EDGES = [0, 1, -1, 709.7, 710, -746, 1e308, 5e-324, Infinity, -Infinity, Number.NaN];

test.each([
  ["exp", exp, signed(anySize(-20, 2.8))],
  ["expm1", expm1, signed(anySize(-20, 2.8))],
  ["log", log, [...anySize(-320, 308), ...anySize(-0.5, 0.5)]],
  ["log1p", log1p, [...anySize(-20, 300), ...signed(anySize(-20, 0))]],
  ["atanh", atanh, signed(anySize(-20, 0))],
  ["tanh", tanh, signed(anySize(-20, 3))],
])("%s agrees with the engine's to 15 digits", (name, own, values) => {
  const isOff = (x, [found, expected] = [own(x), Math[name](x)]) =>
    !(found === expected || Object.is(found, expected) || Math.abs(found / expected - 1) < 1e-15);
  expect([...values, ...(name === "atanh" ? [0, 1] : EDGES)].filter((x) => isOff(x))).toEqual([]);
});

test("powers and orders of magnitude", () => {
  expect([power(0.5, 0), power(9, 0.5)]).toEqual([1, expect.closeTo(3, 14)]);
  expect([0.001, 0.09, 0.1 * 3 - 0.2, 999, 1000, 1e15].map(orderOfMagnitude)).toEqual([-3, -2, -1, 2, 3, 15]);
});

test("the library uses nothing whose last digit is the engine's choice", () => {
  const inexact = /Math\.(exp|log|pow|cbrt|hypot|a?sin|a?cos|a?tan)|(?<!\b2|\dn) \*\* (?!2\b)/;
  const folder = new URL("..", import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path));
  const codeOf = (path) => readFileSync(new URL(path, folder), "utf8").replace(/\/\/.*/g, "");
  expect(files.filter((path) => inexact.test(codeOf(path)))).toEqual([]);
});
