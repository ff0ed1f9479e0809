import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

/** Problems whose optima HiGHS proved, as `{ id, problem, expect }`. */
export const casesIn = (name) => read(`../cases/${name}.json`);

export const example = (name) => read(`../../shared/examples/${name}.json`);

export const paperScenario = (id) => casesIn("paper").find((entry) => entry.id === id).problem;

export const breaks = (...pairs) => pairs.map(([minQuantity, unitPrice]) => ({ minQuantity, unitPrice }));

/** A problem with one ingredient, "a", which costs 1 to buy and 1 to hold unless `terms` say otherwise. */
export const single = (demand, terms = {}, rest = {}) => ({
  demand,
  holdingBasis: "ending",
  ingredients: [{ name: "a", holdingCost: 1, priceBreaks: breaks([0, 1]), ...terms }],
  ...rest,
});

export const seeds = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

/** The faults that `action` is refused with. */
export async function faultsOf(action) {
  try {
    await action();
  } catch (error) {
    if (error.name === "LotwiseError") return error.errors;
    throw error;
  }
  throw new Error("It was not refused.");
}

/** The paths of each sample price list with each sample demand. With an ordering cost of 500, all cost 117,225. */
export function inputPairs() {
  const folder = fileURLToPath(new URL("../cases/inputs/", import.meta.url));
  const named = (start) => readdirSync(folder).filter((name) => name.startsWith(start));
  return named("prices").flatMap((prices) =>
    named("demand").map((demand) =>
      [prices, demand, ...(prices.includes("erp") ? ["ingredients.csv"] : [])].map((name) => folder + name),
    ),
  );
}
