// Writes test/cases/long-horizon.json, in a few minutes: node test/evidence/make-long-cases.ts
// Only long horizons make the search merge branches, and `coq` prunes with the search's code, so it is no second opinion.
import { writeFileSync } from "node:fs";
import { seeds } from "../support/cases.ts";
import { paperLike } from "../support/made-up/generate.ts";
import { rounded } from "../support/random.ts";
import { directModel, solveWithHighs } from "../support/references/highs.ts";
import { sameCost } from "../support/references/rules.ts";
import { denseOptimum } from "./dense-optimum.ts";

const SIZE = [10, 4, 26];
const SHAPES = ["plain", "tight", "lumpy"];

/** Demand and minimum orders in tens leave the dense method a tenth of the stock levels. */
const inTens = (problem) => ({
  ...problem,
  demand: problem.demand.map((units) => Math.round(units / 10) * 10),
  ingredients: problem.ingredients.map(({ priceBreaks: [first, ...rest], ...terms }) => ({
    ...terms,
    priceBreaks: [{ ...first, minQuantity: 10 }, ...rest],
  })),
});

// The dense method first has to agree with HiGHS, at a size that HiGHS can prove.
for (const seed of seeds(12)) {
  const drawn = paperLike(seed, [3, 4, 7], SHAPES[seed % 3]);
  const problem = seed % 2 ? inTens(drawn) : drawn;
  const [dense, highs] = [denseOptimum(problem), await solveWithHighs(directModel(problem))];
  if (!sameCost(dense, highs, 1e-8)) throw new Error(`Seed ${seed}: ${dense}, but HiGHS has ${highs}`);
}

const problems = [
  ...seeds(12).map((seed) => [`plain-tens-${seed}`, inTens(paperLike(seed, SIZE))]),
  ...seeds(2).map((seed) => [`tight-tens-${seed}`, inTens(paperLike(seed, SIZE, "tight"))]),
  ...seeds(2).map((seed) => [`lumpy-tens-${seed}`, inTens(paperLike(seed, SIZE, "lumpy"))]),
  ...[8, 9].map((seed) => [`plain-${seed}`, paperLike(seed, SIZE)]),
];
const lines = problems.map(([name, problem]) => {
  const id = `${SIZE.join("x")}-${name}`;
  const optimum = rounded(denseOptimum(problem), 4);
  console.log(id, optimum);
  return JSON.stringify({ id, expect: { optimum }, problem });
});
writeFileSync(new URL("../cases/long-horizon.json", import.meta.url), `[\n${lines.join(",\n")}\n]\n`);
