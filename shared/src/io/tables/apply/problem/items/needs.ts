// Which of the things that the tables name are bought, which are made, and which are never needed.
import { largest } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import { OF_A_SUPPLIER, OF_THE_PLAN } from "../../../mapping/fields.ts";
import type { Fact, Facts } from "../../facts/facts.ts";
import type { Mention } from "../../facts/mentions.ts";
import { blockedIn, keepBuyable } from "../offers/buyable.ts";
import { type Item, isDemanded, isUse, type Needs, placeOf, type Reading } from "../reading.ts";
import { holdsInPlan } from "../recipes/recipe-dates.ts";
import type { Entry } from "./catalogue.ts";
import { nearName, reportUnmatched } from "./unmatched.ts";

const has = ({ facts }: Item, field: string) => facts.some((fact) => fact.field === field && !fact.line.product);
const isOfUse = (field: string) => field.startsWith("demand") || field === "history" || field === "forecastBasis";
const isBought = (item: Item) => item.breaks.length > 0 || item.flaws.length > 0;
const isRated = (item: Item) => has(item, "ratio");

interface Gathered {
  readonly all: readonly Item[];
  readonly shared: Fact[];
  itemOf(mention: Mention): Item;
}

export function needsIn(facts: Facts, reading: Reading): Needs {
  const { isPartial, keepsAll, context } = reading;
  const gathered = gather(facts, reading);
  const { all, shared, itemOf } = gathered;
  const blocked = blockedIn(facts, reading);
  for (const item of all) keepBuyable(item, blocked, reading);
  const split = (kept: readonly Item[], isProduct: (item: Item) => unknown, leftOut: readonly Item[] = []): Needs => ({
    ...{ shared, leftOut, itemOf },
    ingredients: kept.filter((item) => !isProduct(item)),
    products: kept.filter(isProduct),
  });
  if (isPartial) {
    const made = new Set(context?.products?.map(({ name }) => name));
    const isHeadedSo = (item: Item) =>
      !item.entry.isKnown &&
      item.breaks.length === 0 &&
      item.facts.length > 0 &&
      item.facts.every(
        ({ field, line: { table } }) =>
          isOfUse(field) && (table.item.length === 0 ? !context || made.size > 0 : table.item[0].field === "product"),
      );
    return split(all, (item) => item.recipe ?? (made.has(item.entry.name) || isHeadedSo(item)));
  }

  const finished = takeFinishedProduct(gathered, reading);
  const rest = all.filter((item) => item !== finished);
  const forecast = keepsAll ? undefined : shared.find(isUse);
  const hasOwner = forecast && !all.some(isRated) && all.some(({ recipe }) => recipe);
  if (hasOwner) giveToProduct(forecast, { ...gathered, all: rest }, reading);
  const needed = new Set(keepsAll ? rest : [...rest.filter(isDemanded), ...all.filter(isRated)]);
  if (forecast && !hasOwner) addUnrated(needed, rest, reading);
  // A set's loop also visits what is added to it.
  for (const { recipe = [] } of needed) for (const { line } of recipe) if (line.item) needed.add(itemOf(line.item));
  const leftOut = rest.filter((item) => !needed.has(item));
  const needs = split(
    all.filter((item) => needed.has(item)),
    ({ recipe }) => recipe,
    leftOut,
  );
  reportUnmatched(needs, reading);
  return needs;
}

/** Gives each fact to its item. */
function gather(facts: Facts, reading: Reading): Gathered {
  const { items: catalogue, keepsAll } = reading;
  const items = new Map<Entry, Item>(
    catalogue.entries.map((entry) => [entry, { entry, facts: [], breaks: [], flaws: [], listed: [] }]),
  );
  const itemOf = (mention: Mention) => items.get(catalogue.of(mention)) as Item;
  const recipeOf = (mention: Mention) => {
    const product = itemOf(mention);
    product.recipe ??= [];
    return product.recipe;
  };
  const shared: Fact[] = [];
  for (const fact of facts.values) {
    const { field, line } = fact;
    if (field === "ratio" && line.table.role === "recipes" && !holdsInPlan(line, reading)) continue;
    if (!line.item || field === "exchangeRate" || OF_THE_PLAN.includes(field) || OF_A_SUPPLIER.includes(field))
      shared.push(fact);
    else itemOf(line.item).facts.push(fact);
    if (field === "ratio" && line.product) recipeOf(line.product).push(fact);
  }
  reading.allowance.hold(
    "gatheredUse",
    largest([shared.length, ...[...items.values()].map((item) => item.facts.length)]),
    "",
  );
  gatherRows(facts, itemOf);
  for (const { columns, byKey } of keepsAll ? facts.items : [])
    if (columns[0]?.field === "product") for (const mention of byKey.values()) recipeOf(mention);
  return { all: [...items.values()], shared, itemOf };
}

/** Gives each item its prices, its flaws, and the rows that list it or rule it out. */
function gatherRows(facts: Facts, itemOf: Gathered["itemOf"]): void {
  for (const fact of facts.breaks) if (fact.line.item) itemOf(fact.line.item).breaks.push(fact);
  for (const flaw of facts.flaws) {
    if (flaw.line.item) itemOf(flaw.line.item).flaws.push(flaw);
    if (flaw.line.product && !flaw.isWarning) itemOf(flaw.line.product).flaws.push(flaw);
  }
  for (const line of facts.ruledOut) if (line.item) itemOf(line.item).ruledOut ??= line;
  for (const line of facts.listed) if (line.item) itemOf(line.item).listed.push(line);
}

/** The only item with demand, if it is the finished product that ratios refer to. Its demand becomes the problem's. */
function takeFinishedProduct({ all, shared }: Gathered, { notes }: Reading): Item | undefined {
  const [only, ...others] = all.filter(isDemanded);
  const isAlone =
    only !== undefined &&
    others.length === 0 &&
    !only.recipe &&
    !isBought(only) &&
    !has(only, "ratio") &&
    !all.some(({ recipe }) => recipe);
  const isProductColumn = () => only.facts.every(({ line }) => line.table.item[0]?.field === "product");
  if (
    isAlone &&
    (all.some(isRated) || (isProductColumn() && all.filter(isBought).length === 1)) &&
    !nearName(only, all.filter(isBought))
  ) {
    notes.warn(
      only.facts[0].place,
      `${quote(only.entry.name)} has no prices, so its demand is read as the finished product's.`,
    );
    for (const fact of only.facts) if (isOfUse(fact.field)) shared.push(fact);
    return only;
  }
  return undefined;
}

/** A demand that names nothing is for the one recipe that goes into no other. */
function giveToProduct(forecast: Fact, { all, shared, itemOf }: Gathered, { notes }: Reading): void {
  const parts = new Set(all.flatMap(({ recipe = [] }) => recipe.map(({ line }) => line.item && itemOf(line.item))));
  const finished = all.filter((item) => item.recipe && !parts.has(item) && !isDemanded(item));
  if (finished.length !== 1)
    notes.fault(forecast.place, 'The recipes do not tell which product this demand is for. Add a "Product" column.');
  for (const fact of shared.splice(0))
    (isOfUse(fact.field) && finished.length === 1 ? finished[0].facts : shared).push(fact);
}

/** With no ratios at all, a finished unit takes one of each ingredient. */
function addUnrated(needed: Set<Item>, all: readonly Item[], { notes }: Reading): void {
  const rated = all.filter(isRated);
  const ratioTables = new Set(
    rated.flatMap((item) => item.facts.filter(({ field }) => field === "ratio").map(({ line }) => line.table)),
  );
  for (const item of all.filter((one) => !needed.has(one))) {
    // A blank among ratios is an oversight. An item that the recipe does not list is just not in it.
    if ([...item.facts, ...item.breaks].some(({ line }) => ratioTables.has(line.table)))
      notes.fault(
        placeOf(item),
        `${quote(item.entry.name)} has no ratio. Give the units of it in one finished unit, or 0.`,
      );
    if (rated.length > 0 || !(isBought(item) || has(item, "holdingCost"))) continue;
    needed.add(item);
    notes.warn(placeOf(item), 'No "Ratio" column was found, so one finished unit takes one unit of each ingredient.');
    if (item.entry.name !== item.entry.mentions[0].text)
      notes.fault(
        placeOf(item),
        `${quote(item.entry.mentions[0].text)} has two codes. Give each item a name of its own, or a recipe that says which is used.`,
      );
  }
}
