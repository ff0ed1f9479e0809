// A problem with suppliers, recipes, stores or dates, as tables that read back as the same problem.
import { filled } from "../../../base/numbers.ts";
import { FIELDS, type Field } from "../../../problem/fields.ts";
import type { AnyOffer, Problem } from "../../../problem/schemas/problem.ts";
import { at, changesByPeriod, offersOf } from "../../../problem/stated.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { forEachField } from "../../../problem/walk.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import { FROM_HISTORY } from "../cells/words.ts";
import type { Rows } from "../files/csv.ts";
import { meaningOf } from "../suggest/vocabulary/vocabulary.ts";
import { withoutEmptyColumns } from "./columns.ts";
import { historyTable } from "./history-table.ts";
import { cellsForNames } from "./names.ts";

type Value = string | number | null;
type CellFor = (name: string | undefined) => Value;
type Fields = Readonly<Record<string, Field>>;

/** One thing with terms, and the cells that say which it is. */
interface Holder {
  readonly keys: readonly Value[];
  readonly terms: object;
}

/** Where a field's label would be read as something else. */
const HEADERS: Record<string, string> = {
  unit: "Stock unit",
  orderMultiple: "Order multiple",
  demand: "Demand",
  ratio: "Ratio",
};
/** These are keys, or have tables of their own. */
const ELSEWHERE = [
  "name",
  "supplier",
  "freight",
  "orderDiscounts",
  "space",
  "recipe",
  "$schema",
  "periods",
  "calendar",
];

const OFFER = ["Ingredient", "Supplier", "Offer"];

const isReserved = (text: string) =>
  text.startsWith("#") || meaningOf(text) !== undefined || (/\D/.test(text) && looksLikePeriod(text)) || /:/.test(text);

function cellsFor(names: readonly string[]): CellFor {
  const cells = new Map(cellsForNames(names, isReserved).map((cell, n) => [names[n], cell]));
  return (name) => (name === undefined ? null : (cells.get(name) ?? name));
}

function cellOf(key: string, value: unknown): Value {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "string") return typeof value === "number" ? value : null;
  return ["description", "unit", "sku", "forecastBasis"].includes(key) ? cellsFor([value])(value) : value;
}

function columnsOf(fields: Fields, ...shapes: Field["shape"][]): { key: string; header: string }[] {
  return Object.entries(fields)
    .filter(([key, { shape }]) => shapes.includes(shape) && !ELSEWHERE.includes(key))
    .map(([key, { label }]) => ({ key, header: HEADERS[key] ?? label }));
}

const termOf = (terms: object, key: string): unknown => (terms as Record<string, unknown>)[key];

/** The first `kept` columns stay even if they are empty, since a header is known by more than one. */
function steady(keys: readonly string[], fields: Fields, holders: readonly Holder[], kept: number): Rows {
  const columns = columnsOf(fields, "one", "series");
  const rows = holders.map(({ keys: cells, terms }) => [
    ...cells,
    ...columns.map(({ key }) => cellOf(key, termOf(terms, key))),
  ]);
  return withoutEmptyColumns([[...keys, ...columns.map(({ header }) => header)], ...rows], kept);
}

function byPeriod(
  keys: readonly string[],
  fields: Fields,
  holders: readonly Holder[],
  periods: readonly number[],
): Rows {
  const columns = columnsOf(fields, "list", "series");
  const rows = holders.flatMap(({ keys: cells, terms }) => {
    const lists = columns
      .map(({ key }) => termOf(terms, key))
      .map((value): unknown[] => (Array.isArray(value) ? value : []));
    const cellsIn = (period: number) =>
      lists.map((list, n) =>
        list[period] === null && columns[n].key === "demand" ? FROM_HISTORY : cellOf("", list[period]),
      );
    return periods
      .filter((period) => cellsIn(period).some((cell) => cell !== null))
      .map((period) => [...cells, period + 1, ...cellsIn(period)]);
  });
  return withoutEmptyColumns([[...keys, "Period", ...columns.map(({ header }) => header)], ...rows]);
}

/** Whether its only lists are firm orders that leave the last period open, so that no row would show how many there are. */
function hidesLastPeriod(problem: Problem): boolean {
  const shows: boolean[] = [];
  forEachField(problem, (value, { shape }, key) => {
    if ((shape === "list" || shape === "series") && Array.isArray(value))
      shows.push(key !== "firmOrders" || value.at(-1) !== null);
  });
  return shows.length > 0 && !shows.includes(true);
}

const pricesTable = (offers: readonly (Holder & { terms: AnyOffer })[], periods: readonly number[]): Rows =>
  withoutEmptyColumns([
    [...OFFER, "Period", "Min quantity", "Unit price"],
    ...offers.flatMap(({ keys, terms: { priceBreaks = [] } }) =>
      (priceBreaks.some(changesByPeriod) ? periods : [undefined]).flatMap((period) =>
        priceBreaks.map(({ minQuantity, unitPrice }) => [
          ...keys,
          period === undefined ? null : period + 1,
          at(minQuantity, period ?? 0),
          at(unitPrice, period ?? 0),
        ]),
      ),
    ),
  ]);

const orderTermsTable = ({ suppliers = [] }: Problem, seller: CellFor): Rows =>
  withoutEmptyColumns([
    ["Supplier", "Order value from", "Freight", "Order discount rate"],
    ...suppliers.flatMap(({ name, freight = [], orderDiscounts = [] }) => [
      ...freight.map(({ minValue, cost }) => [seller(name), minValue, cost, null]),
      ...orderDiscounts.map(({ minValue, rate }) => [seller(name), minValue, null, rate]),
    ]),
  ]);

const storesTable = ({ stores = [] }: Problem, store: CellFor, periods: readonly number[]): Rows =>
  withoutEmptyColumns([
    ["Store", "Period", "Store capacity", "Overflow cost"],
    ...stores.flatMap(({ name, capacity, overflowCost }) =>
      [undefined, ...periods]
        .map((period) => [
          store(name),
          period === undefined ? null : period + 1,
          ...[capacity, overflowCost].map((term) =>
            cellOf("", period === undefined ? term : typeof term === "object" ? term[period] : null),
          ),
        ])
        .filter((row) => row.slice(2).some((cell) => cell !== null)),
    ),
  ]);

export function buyerTables(problem: Problem): Record<string, Rows> {
  const { ingredients, products = [], stores = [], suppliers = [], calendar } = problem;
  const periods = filled(plannedPeriods(problem), 0).map((_, period) => period);
  const item = cellsFor([...ingredients, ...products].map(({ name }) => name));
  const seller = cellsFor([
    ...suppliers.map(({ name }) => name),
    ...ingredients.flatMap(offersOf).flatMap(({ supplier }) => supplier ?? []),
  ]);
  const store = cellsFor(stores.map(({ name }) => name));
  const holders = (list: readonly { name: string }[], cell: CellFor) =>
    list.map((terms) => ({ keys: [cell(terms.name)], terms }));
  const offers = ingredients.flatMap((one) =>
    offersOf(one).map((terms, n) => ({
      keys: [item(one.name), seller(terms.supplier), one.offers ? n + 1 : null],
      terms,
    })),
  );
  const { unit, ...rest } = FIELDS.ingredients;
  const own = Object.fromEntries(Object.entries({ unit, ...rest }).filter(([key]) => !(key in FIELDS.offers)));
  const hasTerms = ({ terms }: Holder) =>
    columnsOf(FIELDS.offers, "one", "series").some(({ key }) => cellOf(key, termOf(terms, key)) !== null);
  const labels = problem.periods && cellsForNames(problem.periods);
  const settings = hidesLastPeriod(problem) ? { ...problem, horizon: periods.length } : problem;
  const labelled = { ...FIELDS.problem, labels: { ...FIELDS.problem.periods, label: "Period label" } };
  const tables: Record<string, Rows> = {
    Ingredients: steady(["Ingredient"], own, holders(ingredients, item), 2),
    Prices: pricesTable(offers, periods),
    Offers: steady(OFFER, FIELDS.offers, offers.filter(hasTerms), 0),
    Suppliers: steady(["Supplier"], FIELDS.suppliers, holders(suppliers, seller), 2),
    "Order terms": orderTermsTable(problem, seller),
    Products: steady(["Finished product"], FIELDS.products, holders(products, item), 2),
    Recipes: [
      ["Finished product", "Ingredient", "Quantity per product"],
      ...products.flatMap(({ name, recipe }) =>
        Object.entries(recipe).map(([part, quantity]) => [item(name), item(part), quantity]),
      ),
    ],
    Stores: storesTable(problem, store, periods),
    "Store space": [
      ["Store", "Ingredient", "Space per unit"],
      ...stores.flatMap(({ name, space }) =>
        Object.entries(space).map(([part, taken]) => [store(name), item(part), taken]),
      ),
    ],
    Demand: byPeriod([], labelled, [{ keys: [], terms: { ...problem, labels } }], periods),
    "Products by period": byPeriod(["Finished product"], FIELDS.products, holders(products, item), periods),
    "By period": byPeriod(["Ingredient"], own, holders(ingredients, item), periods),
    "Offers by period": byPeriod(OFFER, FIELDS.offers, offers, periods),
    "Suppliers by period": byPeriod(["Supplier"], FIELDS.suppliers, holders(suppliers, seller), periods),
    // Excel keeps the name "History" for itself.
    "Past use": historyTable(problem, item),
    Settings: [
      ["Setting", "Value"],
      ["Calendar start", calendar?.start ?? null],
      ["Period length", calendar?.period ?? null],
      ...columnsOf(FIELDS.problem, "one", "series").map(({ key, header }) => [
        header,
        cellOf(key, termOf(settings, key)),
      ]),
      ["Keep unused items", "yes"],
    ].filter(([, value]) => value !== null),
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows.length > 1));
}
