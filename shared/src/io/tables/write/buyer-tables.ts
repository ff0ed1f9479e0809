// A problem with suppliers, recipes, stores or dates, as tables that read back as the same problem.
import { filled } from "../../../base/numbers.ts";
import { FIELDS, type Field } from "../../../problem/fields.ts";
import type { AnyOffer, Problem, Series } from "../../../problem/schemas/problem.ts";
import { at, changesByPeriod, offersOf } from "../../../problem/stated.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { forEachField } from "../../../problem/walk.ts";
import { isEmpty } from "../apply/facts/facts.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import { FROM_HISTORY } from "../cells/words.ts";
import type { Rows } from "../files/csv.ts";
import { meaningOf } from "../suggest/vocabulary/vocabulary.ts";
import { blendTables } from "./blend-tables.ts";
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
  email: "Supplier email",
  address: "Supplier address",
  paymentTerms: "Supplier payment terms",
};
/** These are keys, or have tables of their own. */
const ELSEWHERE = [
  "name",
  "supplier",
  "freight",
  "orderDiscounts",
  "space",
  "recipe",
  "blend",
  "qualities",
  "$schema",
  "periods",
  "calendar",
  "size",
  "minimumOrderSize",
];

/** These are written as they are, since only a few texts are allowed. So is a label, which has no key. */
const CHOICES = ["", "discount", "holdingBasis", "uncertainty", "currency"];
/** Fields with parts of their own, each of which gets a column or a setting: its header, by its path. */
const PARTS = {
  offers: {
    "contract.min": "Contract minimum",
    "contract.max": "Contract maximum",
    "priceUnit.name": "Price unit name",
    "priceUnit.size": "Price unit size",
  },
  problem: {
    "buyer.name": "Buyer name",
    "buyer.email": "Buyer email",
    "buyer.address": "Buyer address",
    "buyer.paymentTerms": "Buyer payment terms",
  },
};

function withParts(owner: keyof typeof PARTS): Fields {
  const parts = Object.entries(PARTS[owner]).map(([path, label]) => [path, { label, shape: "one", unit: "none" }]);
  return { ...FIELDS[owner], ...Object.fromEntries(parts) };
}

const OFFER = ["Ingredient", "Supplier", "Offer"];

const isReserved = (text: string) =>
  text.startsWith("#") ||
  isEmpty(text, "sku") ||
  meaningOf(text) !== undefined ||
  (/\D/.test(text) && looksLikePeriod(text)) ||
  /:/.test(text);

function cellsFor(names: readonly string[], needsQuotes = isReserved): CellFor {
  const cells = new Map(cellsForNames(names, needsQuotes).map((cell, n) => [names[n], cell]));
  return (name) => (name === undefined ? null : (cells.get(name) ?? name));
}

function cellOf(key: string, value: unknown): Value {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "string") return typeof value === "number" ? value : null;
  return CHOICES.includes(key) ? value : cellsFor([value])(value);
}

function columnsOf(fields: Fields, ...shapes: Field["shape"][]): { key: string; header: string }[] {
  return Object.entries(fields)
    .filter(([key, { shape }]) => shapes.includes(shape) && !ELSEWHERE.includes(key))
    .map(([key, { label }]) => ({ key, header: HEADERS[key] ?? label }));
}

const termOf = (terms: object, path: string): unknown =>
  path.split(".").reduce<unknown>((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], terms);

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

/** A row for each measure of each holder's amounts. */
function byMeasure(header: readonly string[], holders: readonly Holder[], key: string, measure: CellFor): Rows {
  const rows = holders.flatMap(({ keys, terms }) =>
    Object.entries<number>(Object(termOf(terms, key))).map(([name, amount]) => [...keys, measure(name), amount]),
  );
  return [header.toSpliced(-1, 0, "Size measure"), ...rows];
}

/** A row for each holder, or for each of its periods. */
function seriesTable(header: readonly string[], rows: readonly (readonly [readonly Value[], Series])[]): Rows {
  return withoutEmptyColumns([
    header.toSpliced(-1, 0, "Period"),
    ...rows.flatMap(([keys, series]) =>
      typeof series === "number"
        ? [[...keys, null, series]]
        : series.map((value, period) => [...keys, period + 1, value]),
    ),
  ]);
}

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
  const fleet = suppliers.flatMap(({ name, vehicles = [] }) => {
    const vehicle = cellsFor(vehicles.map((one) => one.name));
    return vehicles.map((terms) => ({ keys: [seller(name), vehicle(terms.name)], terms }));
  });
  const measure = cellsFor([...new Set(ingredients.flatMap(({ size = {} }) => Object.keys(size)))], (name) =>
    isEmpty(name, "sizeMeasure"),
  );
  const offerFields = withParts("offers");
  const { unit, ...rest } = FIELDS.ingredients;
  const own = Object.fromEntries(Object.entries({ unit, ...rest }).filter(([key]) => !(key in FIELDS.offers)));
  const hasTerms = ({ terms }: Holder) =>
    columnsOf(offerFields, "one", "series").some(({ key }) => cellOf(key, termOf(terms, key)) !== null);
  const labels = problem.periods && cellsForNames(problem.periods);
  const settings = hidesLastPeriod(problem) ? { ...problem, horizon: periods.length } : problem;
  const labelled = { ...FIELDS.problem, labels: { ...FIELDS.problem.periods, label: "Period label" } };
  const tables: Record<string, Rows> = {
    Ingredients: steady(["Ingredient"], own, holders(ingredients, item), 2),
    Prices: pricesTable(offers, periods),
    Offers: steady(OFFER, offerFields, offers.filter(hasTerms), 0),
    Suppliers: steady(["Supplier"], FIELDS.suppliers, holders(suppliers, seller), 2),
    "Order terms": orderTermsTable(problem, seller),
    Sizes: byMeasure(["Ingredient", "Shipping size"], holders(ingredients, item), "size", measure),
    "Minimum sizes": byMeasure(
      ["Supplier", "Minimum shipment"],
      holders(suppliers, seller),
      "minimumOrderSize",
      measure,
    ),
    Vehicles: seriesTable(
      ["Supplier", "Vehicle", "Vehicle cost"],
      fleet.map(({ keys, terms }) => [keys, terms.cost]),
    ),
    "Vehicle capacities": byMeasure(["Supplier", "Vehicle", "Vehicle capacity"], fleet, "capacity", measure),
    "Exchange rates": seriesTable(
      ["Currency", "Exchange rate"],
      Object.entries(problem.exchangeRates ?? {}).map(([code, rates]) => [[code], rates]),
    ),
    Products: steady(["Finished product"], FIELDS.products, holders(products, item), 2),
    Recipes: [
      ["Finished product", "Ingredient", "Quantity per product"],
      ...products.flatMap(({ name, recipe = {} }) =>
        Object.entries(recipe).map(([part, quantity]) => [item(name), item(part), quantity]),
      ),
    ],
    ...blendTables(problem, item, (names) => cellsFor(names)),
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
      ["Calendar today", calendar?.today ?? null],
      ["Period length", calendar?.period ?? null],
      ...columnsOf(withParts("problem"), "one", "series").map(({ key, header }) => [
        header,
        cellOf(key, termOf(settings, key)),
      ]),
      ["Keep unused items", "yes"],
    ].filter(([, value]) => value !== null),
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows.length > 1));
}
