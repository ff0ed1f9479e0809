// What is needed and has no price, and what the tables list but nothing needs.
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import { keyForTable, textOf } from "../../../files/sheet.ts";
import { keyForValue, leaveOut, meaning, type Notes } from "../../../notes.ts";
import { type Item, isDemanded, isUse, type Needs, placeOf, type Reading } from "../reading.ts";

const MOST_SUGGESTIONS = 5;

/** The name among `others` that differs from the item's by a slip, or by an ending. Codes that differ in a digit are not near. */
export function nearName({ entry }: Item, others: readonly Item[]): string | undefined {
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

export function reportUnmatched(needs: Needs, { notes }: Reading): void {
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
