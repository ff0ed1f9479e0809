// Which of the things that the tables name are bought, which are made, and which are never needed.
import { largest } from "../../../../../base/numbers.ts";
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import { keyForTable, textOf } from "../../../files/sheet.ts";
import { OF_A_SUPPLIER, OF_THE_PLAN } from "../../../mapping/fields.ts";
import { keyForValue, leaveOut, meaning, type Notes } from "../../../notes.ts";
import type { Fact, Facts } from "../../facts/facts.ts";
import type { Mention } from "../../facts/mentions.ts";
import { blockedIn, keepBuyable } from "../offers/buyable.ts";
import { type Item, placeOf, type Reading } from "../reading.ts";
import { holdsInPlan } from "../recipes/recipe-dates.ts";
import type { Entry } from "./catalogue.ts";

export interface Needs {
  readonly ingredients: readonly Item[];
  readonly products: readonly Item[];
  readonly leftOut: readonly Item[];
  /** Facts about no one item. */
  readonly shared: readonly Fact[];
  itemOf(mention: Mention): Item;
}

const MOST_SUGGESTIONS = 5;
const has = ({ facts }: Item, field: string) => facts.some((fact) => fact.field === field && !fact.line.product);
const isUse = ({ field }: Fact) => field === "demand" || field === "history";
const isDemanded = ({ facts }: Item) => facts.some(isUse);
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

/** The name among `others` that differs from the item's by a slip, or by an ending. Codes that differ in a digit are not near. */
function nearName({ entry }: Item, others: readonly Item[]): string | undefined {
  const digits = (text: string) => text.replace(/\D/g, "");
  const text = entry.name.toLowerCase();
  const close = others
    .map((other) => other.entry.name)
    .filter(
      (name) =>
        name[0].toLowerCase() === text[0] &&
        (digits(name) === digits(text) || digits(name) === "" || digits(text) === ""),
    );
  return close.find(
    (name) =>
      name.toLowerCase().startsWith(text) ||
      text.startsWith(name.toLowerCase()) ||
      (Math.abs(name.length - text.length) < 3 &&
        text.length > 3 &&
        didYouMean(text, [name]) !== "" &&
        name.slice(0, 3).toLowerCase() === text.slice(0, 3)),
  );
}

/** A till also sells what nobody buys, such as a gift card. */
function onlySold({ facts }: Item, notes: Notes) {
  const { table, row } = facts.find(isUse)?.line ?? {};
  if (!table?.isHistory || row === undefined || table.item.length === 0) return [];
  const column = table.item.find(({ index }) => (table.sheet.rows[row][index] ?? "") !== "") ?? table.item[0];
  const key = keyForValue(notes.keyOf(table.sheet, column.title), textOf(table.sheet.rows[row][column.index]));
  return [meaning("Leave out its lines", key, "ignore")];
}

function reportUnmatched(needs: Needs, { notes }: Reading): void {
  const { ingredients, products, leftOut } = needs;
  const unpriced = ingredients.filter(
    ({ breaks, flaws }) => breaks.length === 0 && flaws.every(({ isWarning }) => isWarning),
  );
  askForPrices(unpriced, leftOut, notes);
  for (const product of products.filter(({ breaks }) => breaks.length > 0))
    notes.warn(
      product.breaks[0].price.place,
      `${quote(product.entry.name)} has a recipe, so it is made, and its price is not used.`,
    );
  const listed = leftOut.filter(({ facts, breaks, recipe }) => facts.length + breaks.length > 0 || recipe);
  if (listed.length === 0) return;
  const shown = listed.slice(0, 10).map(({ entry }) => quote(entry.name));
  notes.warn(
    placeOf(listed[0]),
    `These have no demand and are in no recipe that has, so they were left out: ${shown.join(", ")}${listed.length > shown.length ? `, and ${listed.length - shown.length} more` : ""}.`,
  );

  // Stock or an order that was meant for a needed item would be bought again.
  const strays = listed.filter(
    ({ breaks, recipe, facts }) => breaks.length === 0 && !recipe && facts.every(({ line }) => !line.product),
  );
  if (unpriced.length === 0) reportUnusedTables(strays, needs, notes);
  reportSlips(strays, ingredients, notes);
}

function askForPrices(unpriced: readonly Item[], leftOut: readonly Item[], notes: Notes): void {
  const names = unpriced.length > 0 ? leftOut.map(({ entry }) => entry.name) : [];
  for (const [n, item] of unpriced.entries()) {
    const { name, mentions } = item.entry;
    if (item.ruledOut) {
      const { table, row } = item.ruledOut;
      const message = `${quote(name)} is needed, but the row of its price was left out. ${table.leftOut.get(row)} Give it another price, or remove its demand.`;
      notes.ask({ sheet: table.sheet, row }, { key: `prices:${name}`, message, choices: onlySold(item, notes) });
      continue;
    }
    // Suggestions are slow, so only the first few get one.
    const hint = item.flaws[0] ? ` ${item.flaws[0].message}` : n < MOST_SUGGESTIONS ? didYouMean(name, names) : "";
    const isColumn = item.facts.length > 0 && item.facts.every(({ line }) => line.table.item.length === 0);
    notes.ask(placeOf(item), {
      key: `prices:${name}`,
      message: `${quote(name)} has no prices${isDemanded(item) ? " and no recipe" : ""}. Add them, or remove its rows.${hint}`,
      choices: isColumn
        ? [
            meaning("It is the finished product", mentions[0].text, item.facts.find(isUse)?.field ?? "demand"),
            leaveOut(mentions[0].text),
          ]
        : onlySold(item, notes),
    });
  }
}

function reportUnusedTables(strays: readonly Item[], { ingredients, products }: Needs, notes: Notes): void {
  const tablesOf = (items: readonly Item[]) =>
    new Set(items.flatMap(({ facts }) => facts.map(({ line }) => line.table)));
  const inUse = tablesOf([...ingredients, ...products]);
  for (const table of tablesOf(strays)) {
    if (inUse.has(table)) continue;
    const key = keyForTable(table.sheet);
    const message = `Nothing in this table of ${table.role} is needed. If it should be, spell its names as the other tables do.`;
    if (table.role === "open orders" && !strays.slice(0, 100).some((stray) => nearName(stray, ingredients)))
      notes.warn({ sheet: table.sheet }, message);
    else
      notes.ask(
        { sheet: table.sheet, row: table.headerRow },
        { key: `table:${key}`, message, choices: [leaveOut(key)] },
      );
  }
}

/** Those that were left out, and whose names are near a needed ingredient's. */
function reportSlips(strays: readonly Item[], ingredients: readonly Item[], notes: Notes): void {
  for (const stray of strays.slice(0, 100)) {
    const near = nearName(
      stray,
      ingredients.filter(({ facts }) => !facts.some(({ line }) => line.table === stray.facts[0].line.table)),
    );
    const isContract = stray.facts.some(({ field }) => field === "contractMin" || field === "contractMax");
    if (near && isContract)
      notes.fault(
        placeOf(stray),
        `${quote(stray.entry.name)} has a contract, but no price and no demand. Spell it as the price list does, or remove this row. Did you mean ${quote(near)}?`,
      );
    else if (near)
      notes.warn(placeOf(stray), `${quote(stray.entry.name)} was left out. If it is ${quote(near)}, spell it so.`);
  }
}
