// A mapping's table, laid out for reading: its columns by what they mean.
import { quote } from "../../../problem/validate.ts";
import { type Range, readRange } from "../cells/break-text.ts";
import { readUnits, type Units } from "../cells/units.ts";
import type { Hold } from "../files/allowance.ts";
import { type Cell, keyForTable, nameOf, type Sheet, textOf } from "../files/sheet.ts";
import { groupBy } from "../groups.ts";
import { OF_A_QUALITY } from "../mapping/fields.ts";
import { fold, type LocatedColumn, type LocatedTable, type Outcome } from "../mapping/located.ts";
import { type Field, fieldOf, type Meaning } from "../mapping/meanings.ts";
import type { TableEntry } from "../mapping/schema.ts";
import { orderFinder, widened, widthOf } from "../mapping/widen.ts";
import { meaning, type Notes, otherMeaning } from "../notes.ts";
import type { Role } from "../schemas.ts";

export interface Column extends Readonly<LocatedColumn> {
  readonly field: Field;
  readonly units: Units;
}

export interface Table extends Omit<Outcome, "isUseful"> {
  readonly located: LocatedTable;
  /** With its constants and its orders' columns, and its replacements made. */
  readonly sheet: Sheet;
  readonly headerRow: number | undefined;
  readonly rows: readonly number[];
  /** That of a history is "demand". */
  readonly role: Role;
  readonly isHistory: boolean;
  /** What its title says of its prices, or else of its demand. */
  readonly units: Units;
  /** The first column of each field. */
  readonly columns: Map<Field, Column>;
  /** The others, such as "Committed" beside "Damaged". */
  readonly further: readonly Column[];
  /** Each of these may have a code and a name. */
  readonly item: readonly Column[];
  readonly product: readonly Column[];
  readonly supplier: readonly Column[];
  /** Each holds the figures of the item that it is `of`. */
  readonly named: readonly Column[];
  readonly periods: readonly Omit<LocatedColumn, "entry">[];
  readonly breaks: readonly (Column & { readonly range: Range })[];
  readonly pairs: readonly { readonly from: Column; readonly price: Column }[];
  /** By the index of a column, the one that gives its unit. */
  readonly unitsOf: ReadonlyMap<number, Column>;
}

/** These say whose rows they are, and need no column. */
const OWNERS: readonly Meaning[] = ["ingredient", "product", "supplier"];
const OF_AN_ITEM: readonly Field[] = ["demand", "ratio"];

export const isCode = ({ entry }: Column) => / (code|number)$/.test(entry.meaning);

export function hasPrices({ columns, breaks, pairs }: Table): boolean {
  return columns.has("price") || columns.has("priceBreaks") || breaks.length + pairs.length > 0;
}

/** What a ledger says that stock is worth, rather than what a supplier asks. */
export const hasOwnCosts = ({ columns }: Table) => /cost$/.test(columns.get("price")?.entry.meaning ?? "");

/** One, unless its columns are for several suppliers or components. Each of those is a table of its own. */
export function tablesOf(located: LocatedTable, all: readonly LocatedTable[], notes: Notes, hold: Hold): Table[] {
  const { entry } = located;
  const [sheet, given] = completed(located, all, notes, hold);
  const columns = given.flatMap((one) => {
    const column = columnOf(one, located, notes);
    return column.field === "ignore" || column.field === "unknown" ? [] : [column];
  });
  const components = columns.filter(({ field }) => field === "component");
  if (components.length > 0) return recipesAcross(located, sheet, columns, components, hold);
  const isSellers = ({ field, entry }: Column) =>
    entry.of !== undefined && !["measure", "pack", ...OF_A_QUALITY].includes(field);
  const sellers = entry.role === "prices" ? [...groupBy(columns.filter(isSellers), ({ entry }) => entry.of ?? "")] : [];
  if (sellers.length === 0) return [laidOut(located, sheet, columns)];
  return sellers.map(([supplier, own]) => {
    const asOwn = own.map((one) => ({ ...one, entry: { ...one.entry, of: undefined } }));
    const table = { ...located, entry: { ...entry, constants: { ...entry.constants, supplier } } };
    return laidOut(table, sheet, [...asOwn, ...columns.filter((one) => !isSellers(one))]);
  });
}

function columnOf(column: LocatedColumn, { sheet, headerRow }: LocatedTable, notes: Notes): Column {
  const { entry, index, title } = column;
  const field = fieldOf(entry.meaning);
  const { units, known } = field === "period" || field === "date" ? readUnits("") : readUnits(entry.unit ?? "");
  const key = notes.keyOf(sheet, title);
  if (!known && field !== "ignore" && field !== "unknown")
    notes.ask(
      { sheet, row: headerRow, column: index },
      {
        key: `column:${key}`,
        message: `The unit ${quote(entry.unit)} is not known.`,
        choices: [meaning("Take the figures as they stand", key, entry.meaning)],
        blank: otherMeaning(key),
      },
    );
  const own = entry.times === undefined ? units : { ...units, times: entry.times };
  return { ...column, field: field === "history" ? "demand" : field, units: own };
}

/** The sheet and the columns, with what the mapping adds to them or replaces in them. */
function completed(
  located: LocatedTable,
  all: readonly LocatedTable[],
  notes: Notes,
  hold: Hold,
): [Sheet, LocatedColumn[]] {
  let { sheet, columns } = located;
  const add = (more: readonly Omit<LocatedColumn, "index">[], cellsFor: (row: number) => readonly Cell[]) => {
    const part = { ...located, sheet };
    const width = widthOf(part);
    columns = [...columns, ...more.map((one, n) => ({ ...one, index: width + n }))];
    sheet = widened(
      part,
      more.map(({ title }) => title),
      cellsFor,
      hold,
    );
  };
  const constants = Object.entries(located.entry.constants ?? {}).filter(([name]) => !OWNERS.includes(name as Meaning));
  const values = constants.map(([, value]) => value);
  if (constants.length > 0)
    add(
      constants.map(([title]) => ({ title, entry: { meaning: title as Meaning } })),
      () => values,
    );
  const orders = ordersOf(located, all, notes);
  if (orders) add(orders.columns, orders.cellsFor);
  for (const { entry, index } of columns) {
    if (!entry.replace) continue;
    const others = new Map(Object.entries(entry.replace).map(([text, other]) => [fold(text), other.trim()]));
    hold("copiedRow", located.rows.length);
    const rows = [...sheet.rows];
    for (const row of located.rows) {
      const other = others.get(fold(textOf(rows[row][index])));
      if (other !== undefined) rows[row] = Object.assign([...rows[row]], { [index]: other });
    }
    sheet = { ...sheet, rows };
  }
  return [sheet, columns];
}

function ordersOf({ entry: { ordersIn }, sheet, columns }: LocatedTable, all: readonly LocatedTable[], notes: Notes) {
  if (ordersIn === undefined) return undefined;
  const isNumber = ({ entry }: LocatedColumn) => entry.meaning === "order";
  const rivals = all.filter(({ entry }) => entry.role === "orders");
  const orders = rivals.length === 1 ? rivals[0] : rivals.find((one) => fold(nameOf(one.sheet)) === fold(ordersIn));
  const [own, key] = [columns.find(isNumber), orders?.columns.find(isNumber)];
  if (!orders || !own || !key)
    return notes.ask(
      { sheet },
      {
        key: `table:${keyForTable(sheet)}`,
        message: `Its lines belong to orders in ${quote(ordersIn)}. That table needs the role "orders", and both a column that means "order".`,
      },
    );
  const find = orderFinder(orders, key.index);
  const shared = orders.columns.filter((one) => one !== key && !["ignore", "unknown"].includes(one.entry.meaning));
  for (const { index, entry } of [key, ...shared]) orders.outcome.used.set(index, entry.meaning);
  orders.outcome.isUseful = true;
  const cellsFor = (row: number) => {
    const number = sheet.rows[row][own.index] ?? "";
    const cells = find(number);
    if (!cells && number !== "")
      notes.ask(
        { sheet, row, column: own.index },
        {
          key: `orders:${nameOf(sheet)}`,
          message: `The order ${quote(number)} is not in ${quote(nameOf(orders.sheet))}. Export both for the same time.`,
        },
      );
    return shared.map(({ index }) => cells?.[index] ?? "");
  };
  return { columns: shared, cellsFor };
}

/** Each component takes the quantity that is `of` its column, or else one. */
function recipesAcross(
  located: LocatedTable,
  sheet: Sheet,
  columns: Column[],
  components: Column[],
  hold: Hold,
): Table[] {
  const shared = columns.flatMap((one): Column[] =>
    one.field === "component" || one.entry.of !== undefined
      ? []
      : [one.field === "ingredient" ? { ...one, field: "product" } : one],
  );
  const width = widthOf({ ...located, sheet });
  const withOnes = widened({ ...located, sheet }, [""], () => [1], hold);
  const one: Column = {
    index: width,
    title: "",
    field: "ratio",
    units: { measure: "piece" },
    entry: { meaning: "ratio" },
  };
  return components.map((component) => {
    const names = [component.title, component.entry.column ?? ""].map(fold);
    const own = columns
      .filter(({ entry }) => entry.of !== undefined && names.includes(fold(entry.of)))
      .map((column) => ({ ...column, entry: { ...column.entry, of: undefined } }));
    const rows = located.rows.filter((row) => (sheet.rows[row][component.index] ?? "") !== "");
    const entry: TableEntry = { ...located.entry, role: "recipes" };
    return laidOut({ ...located, entry, rows }, withOnes, [
      ...own,
      ...shared,
      { ...component, field: "ingredient" },
      ...(own.some(({ field }) => field === "ratio") ? [] : [one]),
    ]);
  });
}

function laidOut(located: LocatedTable, sheet: Sheet, all: readonly Column[]): Table {
  const { entry, headerRow, rows, outcome } = located;
  const rest = new Set(all);
  const take = (is: (column: Column) => unknown) => [...rest].filter((one) => is(one) && rest.delete(one));
  const [items, products] = [take(({ field }) => field === "ingredient"), take(({ field }) => field === "product")];
  const isRecipe = items.length > 0 && products.length > 0;
  const tiers = [
    ...groupBy(
      take(({ entry }) => entry.tier !== undefined),
      ({ entry }) => entry.tier,
    ).values(),
  ];
  const parts = {
    item: [...(items.length > 0 ? items : products), ...take(({ field }) => field === "otherCode")],
    product: isRecipe ? products : [],
    supplier: take(({ field }) => field === "vendor").sort((a, b) => Number(isCode(a)) - Number(isCode(b))),
    named: take(({ field, entry }) => entry.of !== undefined && OF_AN_ITEM.includes(field)),
    periods: [
      ...located.periods,
      ...take(({ field }) => field === "periodColumn").map(({ index, title, entry }) => ({
        index,
        title: entry.of ?? title,
      })),
    ].sort((a, b) => a.index - b.index),
    breaks: take(({ entry }) => entry.quantities !== undefined).flatMap((one) => {
      const range = readRange(one.entry.quantities ?? "");
      return range ? [{ ...one, range }] : [];
    }),
    pairs: tiers.flatMap((tier) => {
      const [from, price] = ["from", "price"].map((field) => tier.find((one) => one.field === field));
      return from && price ? [{ from, price }] : [];
    }),
    unitsOf: new Map(
      take(({ field, entry }) => field === "measure" && entry.of !== undefined).flatMap((unit) =>
        all.filter(({ title }) => fold(title) === fold(unit.entry.of ?? "")).map(({ index }) => [index, unit] as const),
      ),
    ),
  };
  const columns = new Map<Field, Column>();
  const further = [...rest].filter((one) => columns.has(one.field) || !columns.set(one.field, one));
  // A price list's least order is where its first price starts.
  const least = columns.get("minimumOrder");
  if (entry.role === "prices" && least && !columns.has("from") && parts.breaks.length + parts.pairs.length === 0) {
    columns.set("from", least).delete("minimumOrder");
  }
  const expiry = columns.get("expiry");
  if (expiry && !columns.has("lot")) columns.set("lot", expiry);
  const isHistory = entry.role === "history";
  // A table of nothing but returns.
  const returned = isHistory && !columns.has("demand") && columns.get("returned");
  if (returned) columns.set("demand", { ...returned, field: "demand" }).delete("returned");
  const role = isHistory ? "demand" : entry.role === "orders" || entry.role === "unknown" ? "unused" : entry.role;
  const { used, leftOut, texts, conversions } = outcome;
  const { units } = readUnits(entry.unit ?? "");
  return {
    located,
    sheet,
    headerRow,
    rows,
    role,
    isHistory,
    units,
    columns,
    further,
    used,
    leftOut,
    texts,
    conversions,
    ...parts,
  };
}
