import { filled } from "../base/numbers.ts";
import type { Problem, Product } from "../problem/schemas/problem.ts";

type ByName = Map<string, number[]>;

/** By name and period: the use that recipes make of it, and, if anything needs it, the variance of that use. `forecast` has a number above 0 for each name that a forecast reaches. */
export function explode(problem: Problem, products: readonly Product[], horizon: number) {
  const ordered = wholesFirst(products);
  const add = (totals: ByName, name: string, times: number, values: readonly number[]) => {
    const row = totals.get(name) ?? filled(values.length, 0);
    for (let t = 0; t < row.length; t++) row[t] += times * values[t];
    totals.set(name, row);
  };
  const passDown = (needs: ByName) => {
    for (const { name, recipe = {} } of ordered) {
      const need = needs.get(name);
      if (need) for (const [part, quantity] of Object.entries(recipe)) add(needs, part, quantity, need);
    }
    return needs;
  };
  const use = passDown(new Map(products.flatMap(({ name, demand }) => (demand ? [[name, [...demand]]] : []))));
  const variance: ByName = new Map();
  const hasLevel = [problem, ...problem.ingredients].some(({ serviceLevel }) => serviceLevel !== undefined);
  if (hasLevel || problem.uncertainty === "expected-cost") {
    const stocked = new Set(problem.ingredients.map(({ name }) => name));
    const uncertain = products.filter(({ demandDeviation }) => demandDeviation !== undefined);
    // One product's error reaches an ingredient by every path at once, so paths add up before they are squared.
    const addError = (part: string, { demandDeviation: deviation = 0 }: Product, units: number) => {
      const squares = (typeof deviation === "number" ? filled(horizon, deviation) : deviation).map((one) => one * one);
      add(variance, part, units * units, squares);
    };
    // One walk for each product or for each ingredient, whichever are fewer.
    if (uncertain.length <= stocked.size) {
      for (const product of uncertain) {
        for (const [part, [units]] of passDown(new Map([[product.name, [1]]]))) {
          if (stocked.has(part)) addError(part, product, units);
        }
      }
    } else {
      for (const part of stocked) {
        const units = unitsOf(part, ordered);
        for (const product of uncertain) addError(part, product, units.get(product.name) ?? 0);
      }
    }
  }
  const forecast = passDown(
    new Map(products.flatMap(({ name, forecastBasis }) => (forecastBasis === undefined ? [] : [[name, [1]]]))),
  );
  return { use, variance, forecast };
}

/** By product: how much of the ingredient one unit takes. */
function unitsOf(ingredient: string, ordered: readonly Product[]): Map<string, number> {
  const units = new Map([[ingredient, 1]]);
  for (const { name, recipe = {} } of ordered.toReversed()) {
    let total = 0;
    for (const [part, quantity] of Object.entries(recipe)) total += quantity * (units.get(part) ?? 0);
    units.set(name, total);
  }
  return units;
}

/** Each product before those that it is made from. */
function wholesFirst(products: readonly Product[]): Product[] {
  const waiting = new Map(products.map((product) => [product.name, { product, wholes: 0 }]));
  const partsOf = ({ recipe = {} }: Product) => Object.keys(recipe).flatMap((name) => waiting.get(name) ?? []);
  for (const part of products.flatMap(partsOf)) part.wholes++;
  const ordered = products.filter(({ name }) => waiting.get(name)?.wholes === 0);
  for (const product of ordered) {
    for (const part of partsOf(product)) if (--part.wholes === 0) ordered.push(part.product);
  }
  return ordered;
}
