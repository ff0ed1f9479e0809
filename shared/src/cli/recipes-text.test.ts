import { expect, test } from "vitest";
import { recipesLater, recipesNow, savingLine } from "./recipes-text.ts";

const blend = { options: { Maize: { min: 0.4, max: 0.6 }, "Soy\x1b": {} }, qualities: { protein: { min: 18 } } };
const problem = {
  products: [{ name: "Mash", blend }],
  ingredients: [
    { name: "Maize", unit: "kg" },
    { name: "Soy\x1b", unit: "kg" },
  ],
};
const result = {
  ...{ periods: ["1", "2", "3", "4"], currency: "EUR", usualRecipes: { saving: 12.345678 } },
  blends: [
    {
      product: "Mash",
      use: { Maize: [200 / 3, 5, 10, 6], "Soy\x1b": [400 / 9, 5, 10, 4] },
      qualities: { protein: [23.000001, 26, 26, 23] },
      binding: [
        { option: "Maize", end: "max", periods: [1, 4] },
        { quality: "protein", end: "min", periods: [2] },
      ],
      reasons: [{ option: "Maize", periods: [1], text: "It is the cheapest." }],
    },
  ],
};

test("this period's recipe is rounded, and says what binds now and why", () => {
  expect(
    recipesNow(result, problem)[0]
      .split("\n")
      .map((line) => line.trim().replace(/ {2,}/g, "|")),
  ).toEqual([
    "Recipe for Mash, period 1: 111.1 kg",
    "Maize|66.67 kg|60%|40% to 60%, at its most",
    "It is the cheapest.",
    "Soy\\u001b|44.44 kg|40%",
    "Mean protein|23|at least 18",
    "",
  ]);
  expect(savingLine(result)).toBe("Saves 12.35 EUR against keeping to the usual recipes\n");
});

test("later periods with the same shares have one line, unless all are asked for", () => {
  expect(recipesLater(result, problem)[0]).toMatch(/period 2 to period 3: Maize 50%, .*\n {2}period 4: Maize 60%/);
  expect(recipesLater(result, problem, true)[0]).toMatch(
    /period 2: Maize 50% \(5 kg\).*\n {2}period 3: Maize 50% \(10 kg\)/,
  );
});
