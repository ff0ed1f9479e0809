// Recipes as a graph of names. Nothing here recurses, so a recipe may be of any depth.
import type { Problem, Product } from "../schemas/problem.ts";

/** By name: the names that it leads to, each with a quantity. */
type Graph = ReadonlyMap<string, readonly (readonly [string, number])[]>;

/** A product with a forecast, and how much of one ingredient a unit of it takes through all sub-assemblies. */
export interface Content {
  readonly product: Product;
  readonly quantity: number;
}

function graphOf(products: readonly Product[]): Graph {
  return new Map(products.map(({ name, recipe = {} }) => [name, Object.entries(recipe)]));
}

/** All that `starts` lead to, each name after those that it leads to. Stops at a cycle, and gives that instead. */
function depthFirst(graph: Graph, starts: Iterable<string>): { order: string[]; cycle?: string[] } {
  const order: string[] = [];
  const isDone = new Map<string, boolean>();
  for (const start of starts) {
    const trail = isDone.has(start) ? [] : [{ name: start, next: 0 }];
    while (trail.length > 0) {
      const here = trail[trail.length - 1];
      const part = graph.get(here.name)?.[here.next++]?.[0];
      isDone.set(here.name, part === undefined);
      if (part === undefined) {
        order.push(here.name);
        trail.pop();
      } else if (!isDone.has(part)) trail.push({ name: part, next: 0 });
      else if (!isDone.get(part)) {
        const names = trail.map(({ name }) => name);
        return { order, cycle: [...names.slice(names.indexOf(part)), part] };
      }
    }
  }
  return { order };
}

/** Products that each take the next, ending with the first again. */
export function findCycle(products: readonly Product[]): string[] | undefined {
  const graph = graphOf(products);
  return depthFirst(graph, graph.keys()).cycle;
}

/** Far above any real recipe, and far enough below the largest double for squares and prices to stay finite. */
const LARGEST_MULTIPLE = 1e60;

/** A product at which the quantities, multiplied down or up the recipes, grow past counting. There must be no cycle. */
export function findOverflow(products: readonly Product[]): string | undefined {
  const graph = graphOf(products);
  const partsFirst = depthFirst(graph, graph.keys()).order.filter((name) => graph.has(name));
  const [takes, needed] = [new Map<string, number>(), new Map<string, number>()];
  for (const name of partsFirst) {
    let total = 0;
    for (const [part, quantity] of graph.get(name) ?? []) total += quantity * (takes.get(part) ?? 1);
    if (total > LARGEST_MULTIPLE) return name;
    takes.set(name, total);
  }
  for (const name of partsFirst.reverse()) {
    const units = needed.get(name) ?? 1;
    if (units > LARGEST_MULTIPLE) return name;
    for (const [part, quantity] of graph.get(name) ?? []) needed.set(part, (needed.get(part) ?? 1) + units * quantity);
  }
  return undefined;
}

/** For each name that `start` leads to: the quantities multiplied along each path, and added up over the paths. */
function totalsFrom(graph: Graph, start: string): Map<string, number> {
  const totals = new Map([[start, 1]]);
  for (const name of depthFirst(graph, [start]).order.reverse()) {
    const units = totals.get(name) ?? 0;
    for (const [part, quantity] of graph.get(name) ?? []) totals.set(part, (totals.get(part) ?? 0) + units * quantity);
  }
  return totals;
}

/** By ingredient. It walks down from each product or up from each ingredient, whichever are fewer. */
export function contentsOf({
  products = [],
  ingredients,
}: Pick<Problem, "products"> & { readonly ingredients: readonly { readonly name: string }[] }): Content[][] {
  const contents = ingredients.map((): Content[] => []);
  const sold = products.filter(({ demand, demandDeviation }) => (demand ?? demandDeviation) !== undefined);
  if (sold.length === 0) return contents;
  const down = graphOf(products);
  if (sold.length <= ingredients.length) {
    const listFor = new Map(ingredients.map(({ name }, index) => [name, contents[index]]));
    for (const product of sold) {
      for (const [name, quantity] of totalsFrom(down, product.name)) listFor.get(name)?.push({ product, quantity });
    }
    return contents;
  }
  const up = new Map<string, [string, number][]>();
  for (const [name, parts] of down) {
    for (const [part, quantity] of parts) if (!up.get(part)?.push([name, quantity])) up.set(part, [[name, quantity]]);
  }
  const placeOf = new Map(sold.map(({ name }, place) => [name, place]));
  return ingredients.map((ingredient) =>
    [...totalsFrom(up, ingredient.name)]
      .map(([name, quantity]) => ({ place: placeOf.get(name) ?? -1, quantity }))
      .filter(({ place }) => place >= 0)
      .sort((a, b) => a.place - b.place)
      .map(({ place, quantity }) => ({ product: sold[place], quantity })),
  );
}
