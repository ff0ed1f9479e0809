// Which products take an item, and which items a product takes, through all recipes and blends.
import type { Draft } from "../document/draft.ts";

const linksIn = ({ tables }: Draft) =>
  [...tables.recipes, ...tables.shares].map(({ cells }) => [cells.product, cells.part ?? cells.ingredient].map(String));

function reached(start: string, links: readonly (readonly string[])[]): string[] {
  const found = new Set([start]);
  for (const name of found) for (const [from, to] of links) if (from === name) found.add(to);
  return [...found].slice(1);
}

export const partsOf = (draft: Draft, product: string) => reached(product, linksIn(draft));

export const productsOf = (draft: Draft, item: string) =>
  reached(
    item,
    linksIn(draft).map((link) => link.toReversed()),
  );
