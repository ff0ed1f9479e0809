// What files change of a plan's items, with their offers, recipes and stores.
import type { Inspection } from "@lotwise/shared/tables";
import { listed } from "../answer/format.ts";
import { type Cells, type Draft, groupedBy, type Row } from "../document/draft.ts";
import { itemWord } from "../document/words.ts";
import { cellsIn, mergeRows, without } from "./rows.ts";

type Tables = { -readonly [Table in keyof Draft["tables"]]: Draft["tables"][Table] };

export const hasDemand = ({ tables }: Draft) =>
  [...tables.settings, ...tables.products, ...tables.ingredients].some(
    ({ cells }) => "demand" in cells || "history" in cells,
  );

function wantedItems(before: Draft, plan: Draft, read: Draft) {
  const changes: string[] = [];
  // An ingredient that is only priced or stocked would otherwise be bought for every product.
  const known = groupedBy(plan.tables.ingredients, "name");
  const parts = groupedBy([...plan.tables.recipes, ...read.tables.recipes], "part");
  const options = groupedBy(read.tables.shares, "ingredient");
  const sold = new Set(read.tables.ingredients.flatMap(({ cells }) => ("history" in cells ? [cells.name] : [])));
  const offered = groupedBy(read.tables.offers, "ingredient");
  const isWanted = ({ name, demand, ratio }: Cells) =>
    known.has(name) ||
    parts.has(name) ||
    options.has(name) ||
    (demand ?? ratio) !== undefined ||
    (sold.has(name) && offered.has(name)) ||
    !hasDemand(before);
  const ingredients = cellsIn(read, "ingredients").filter(isWanted);
  const names = new Set<unknown>(ingredients.map(({ name }) => name));
  const unwanted = cellsIn(read, "ingredients").filter((cells) => !isWanted(cells));
  const added = [...names].filter((name) => !known.has(name));
  if (added.length > 0) changes.push(`New ${itemWord(before)}s: ${listed(added)}.`);
  if (unwanted.length > 0)
    changes.push(
      `Left out, since the plan ${unwanted.some(({ name }) => sold.has(name)) ? "has no price or no use for" : "does not use"} them: ${listed(unwanted.map(({ name }) => name))}.`,
    );

  return { ingredients, names, changes };
}

function putOffers(tables: Tables, read: Draft, names: ReadonlySet<unknown>, gives: Inspection["gives"]): void {
  const offersOf = groupedBy(tables.offers, "ingredient");
  const offers = cellsIn(read, "offers")
    .filter(({ ingredient }) => names.has(ingredient))
    .map((cells) => {
      const [only, other] = offersOf.get(cells.ingredient) ?? [];
      return cells.supplier === undefined && only?.cells.supplier !== undefined && !other
        ? { ...cells, supplier: only.cells.supplier }
        : cells;
    });
  tables.offers = mergeRows(tables.offers, offers, ["ingredient", "supplier"], gives.includes("prices"));
  tables.suppliers = mergeRows(tables.suppliers, cellsIn(read, "suppliers"));
  if (tables.suppliers.length > 0)
    tables.suppliers = mergeRows(
      tables.suppliers,
      [...groupedBy(tables.offers, "supplier").keys()].flatMap((name) => (name ? [{ name: String(name) }] : [])),
    );
}

function putRecipes(tables: Tables, read: Draft): void {
  const remade = groupedBy([...read.tables.recipes, ...read.tables.shares], "product");
  const [blended, limited] = [groupedBy(read.tables.shares, "product"), groupedBy(read.tables.limits, "product")];
  tables.products = tables.products.map(({ id, cells }) => ({
    id,
    cells: without(cells, (field) => field === "blend.quantity" && remade.has(cells.name)),
  }));
  tables.products = mergeRows(tables.products, cellsIn(read, "products"));
  for (const [table, key] of [
    ["recipes", "part"],
    ["shares", "ingredient"],
    ["limits", "quality"],
  ] as const) {
    // New shares keep the old limits on qualities, unless the files have their own.
    const stays = ({ cells: { product } }: Row) =>
      !remade.has(product) || (table === "limits" && blended.has(product) && !limited.has(product));
    tables[table] = mergeRows(tables[table].filter(stays), cellsIn(read, table), ["product", key]);
  }
}

/** `plan` is `before` in the periods of `read`. `names` are the items that were taken from the files. */
export function withItems(before: Draft, plan: Draft, read: Draft, gives: Inspection["gives"]) {
  const { ingredients, names, changes } = wantedItems(before, plan, read);
  const tables: Tables = { ...plan.tables, ingredients: mergeRows(plan.tables.ingredients, ingredients) };
  putOffers(tables, read, names, gives);
  putRecipes(tables, read);
  tables.stores = mergeRows(tables.stores, cellsIn(read, "stores"));
  tables.spaces = mergeRows(
    tables.spaces,
    cellsIn(read, "spaces").filter(({ ingredient }) => names.has(ingredient)),
    ["store", "ingredient"],
  );

  return { draft: { ...plan, tables }, names, changes };
}
