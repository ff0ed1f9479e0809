// Names must be unique, and each mention of one must find it.
import type { Fault } from "../../base/errors.ts";
import type { Problem } from "../schemas/problem.ts";
import { offerPath, offersOf } from "../stated.ts";
import { didYouMean } from "../suggest.ts";
import { findCycle, findOverflow } from "../terms/recipes.ts";
import { formatPath, quote } from "../validate.ts";

/** Suggestions are slow, and a problem with the wrong list would need one for every mention. */
const MOST_SUGGESTIONS = 10;
const LONGEST_CYCLE_SHOWN = 12;

export function nameFaults(problem: Problem, complete: boolean): Fault[] {
  const faults: Fault[] = [];
  const register = (...lists: ("ingredients" | "products" | "suppliers" | "stores")[]) => {
    const places = new Map<string, string>();
    for (const key of lists) {
      problem[key]?.forEach(({ name }, index) => {
        const first = places.get(name);
        if (first === undefined) places.set(name, `${key}[${index}]`);
        else {
          const message = `${quote(name)} is also the name of ${first}. Rename one, or merge them.`;
          faults.push({ path: `${key}[${index}].name`, message });
        }
      });
    }
    return places;
  };
  const parts = register("ingredients", "products");
  const suppliers = register("suppliers");
  register("stores");

  const mention = (name: string, known: ReadonlyMap<string, unknown>, path: () => string, what: string) => {
    if (known.has(name)) return;
    const hint = faults.length < MOST_SUGGESTIONS ? didYouMean(name, [...known.keys()]) : "";
    faults.push({ path: path(), message: `There is no ${what} ${quote(name)}.${hint || " Add it, or use another."}` });
  };
  if (problem.suppliers) {
    problem.ingredients.forEach((ingredient, index) => {
      offersOf(ingredient).forEach(({ supplier }, offer) => {
        const path = () => `ingredients[${index}]${offerPath(ingredient, offer)}.supplier`;
        if (supplier !== undefined) mention(supplier, suppliers, path, "supplier");
      });
    });
  }
  if (!complete) return faults;
  const stocked = new Map((problem.stores ?? problem.products) && problem.ingredients.map(({ name }) => [name, true]));
  problem.stores?.forEach(({ space }, index) => {
    for (const name in space) mention(name, stocked, () => formatPath(["stores", index, "space", name]), "ingredient");
  });
  problem.products?.forEach(({ recipe, blend }, index) => {
    for (const name in blend?.options)
      mention(name, stocked, () => formatPath(["products", index, "blend", "options", name]), "ingredient");
    for (const name in recipe)
      mention(name, parts, () => formatPath(["products", index, "recipe", name]), "ingredient or product");
  });
  const cycle = problem.products && faults.length === 0 ? findCycle(problem.products) : undefined;
  if (cycle) {
    const names = cycle.map(quote);
    if (names.length > LONGEST_CYCLE_SHOWN) names.splice(LONGEST_CYCLE_SHOWN - 2, Infinity, "…", names[0]);
    const message = `A product cannot be made from itself: ${names.join(" → ")}. Remove one of these recipe lines.`;
    faults.push({ path: `${parts.get(cycle[0])}.recipe`, message });
  }
  const overflow = problem.products && faults.length === 0 ? findOverflow(problem.products) : undefined;
  if (overflow !== undefined) {
    const message = `Through the recipes that ${quote(overflow)} is part of, the quantities multiply to more than can be counted. Give each for one unit of its product.`;
    faults.push({ path: `${parts.get(overflow)}.recipe`, message });
  }
  return faults;
}

/** Validation drops this one key without a word, so it is looked for in the input itself. */
export function reservedNames({ ingredients, suppliers = [], stores = [], products = [] }: Problem): Fault[] {
  const lists = [
    ...ingredients.map(({ size = {} }, index) => ({ names: size, path: `ingredients[${index}].size` })),
    ...suppliers.flatMap(({ minimumOrderSize = {}, vehicles = [] }, index) =>
      [minimumOrderSize, ...vehicles.map(({ capacity }) => capacity)].map((names) => ({
        names,
        path: `suppliers[${index}]`,
      })),
    ),
    ...stores.map(({ space }, index) => ({ names: space, path: `stores[${index}].space` })),
    ...products.flatMap(({ recipe = {}, blend }, index) => [
      { names: recipe, path: `products[${index}].recipe` },
      ...[blend?.options ?? {}, blend?.qualities ?? {}].map((names) => ({ names, path: `products[${index}].blend` })),
    ]),
  ];
  return lists
    .filter(({ names }) => Object.hasOwn(names, "__proto__"))
    .map(({ path }) => ({ path, message: 'The name "__proto__" cannot be used here. Rename it.' }));
}
