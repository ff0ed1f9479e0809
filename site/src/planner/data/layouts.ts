// Which of the document's cells each table of the Data view shows, and where.
import { periodHead } from "../answer/format.ts";
import {
  type CellKey,
  type Draft,
  isByPeriod,
  nextId,
  type Row,
  settingKey,
  settingsOf,
  TABLES,
  type Table,
  TIERS,
  tierOf,
} from "../document/draft.ts";
import { COLUMNS, type Column, columnOf, inPageWords } from "../document/fields.ts";
import { NAMED, partOf } from "../document/nested.ts";
import { openLines } from "../document/open-orders.ts";
import { calendarOf, periodsOf, periodWordOf } from "../document/periods.ts";
import { inItemWords } from "../document/words.ts";
import { between, type Head } from "../grid/sheet.ts";

/** A cell of the document, fixed text, or the number of periods. */
export type Content = CellKey | { readonly text: string; readonly aside?: string } | "period count";

export const COUNT_HELP = "How far ahead to plan. Added periods have the last prices, and no demand yet.";

export interface Line {
  readonly id: string;
  /** Columns past the last may be periods that a paste adds. */
  at(column: number): Content | undefined;
}

export interface Layout {
  readonly heads: readonly Head[];
  readonly lines: readonly Line[];
  /** Where rows can be added and removed. */
  readonly table?: Table;
  /** The empty rows below the last. */
  spare?(count: number): Line;
}

/** `showsAll` brings out the fields that are rare and not in use. `wanted` is a cell that must be there. */
export type Lay = (draft: Draft, showsAll: boolean, wanted: readonly CellKey[]) => Layout;

/** Those of suppliers that are not the plan's. */
function foreignCurrencies(draft: Draft): string[] {
  const codes = draft.tables.suppliers.map(({ cells }) => String(cells.currency));
  return [...new Set(codes)].filter((code) => /^[A-Z]{3}$/.test(code) && code !== settingsOf(draft).currency);
}

export function unitText({ unit, kind, isSuppliers }: Column, draft: Draft, of?: unknown): string {
  const varies = isSuppliers && foreignCurrencies(draft).length > 0;
  const money = varies ? "supplier's money" : String(settingsOf(draft).currency ?? "money");
  const units = {
    quantity: String(of ?? "units"),
    money,
    "money per unit": `${money} per ${of ?? "unit"}`,
    periods: "",
    days: "",
    space: "space",
    factor: "",
    none: "",
  };
  return kind === "percent" ? "%" : units[unit];
}

function headOf(column: Column, draft: Draft, field: string): Head {
  const isNumeric = column.kind === "number" || column.kind === "percent";
  const width =
    field === "description" || field === "forecastBasis"
      ? 270
      : field === "ingredient" || field === "part"
        ? 220
        : !isNumeric && !["unit", "sku", "discount"].includes(field)
          ? 180
          : Math.max(88, 26 + 8 * column.label.length);
  const below = unitText(column, draft);
  return {
    label: inItemWords(column.label, draft),
    below,
    width: Math.round(Math.max(width, 22 + 6.6 * below.length)),
    isNumeric,
  };
}

export function periodHeads(
  { periods, dates }: { periods: readonly string[]; dates?: readonly string[] },
  leastWidth = 80,
): Head[] {
  const heads = periods.map((label, period) => periodHead(label, dates?.[period]));
  const width = Math.min(
    160,
    heads.reduce((most, { label }) => Math.max(most, 30 + 8 * label.length), leastWidth),
  );
  return heads.map((head) => ({ ...head, width, isNumeric: true }));
}

/** The fields of these rows that are for a measure, a currency or a quality. */
function namedFields(rows: readonly Row[]): string[] {
  const fields = new Set(rows.flatMap(({ cells }) => Object.keys(cells)));
  return [...fields].filter((field) => NAMED.includes(partOf(field)?.whole ?? ""));
}

/** Each tier in use, and one to type in. */
function tierFields(rows: readonly Row[], list: string, spare: number): string[] {
  let count = 0;
  const keys = new Set(TIERS[list]);
  for (const { cells } of rows)
    for (const field in cells) {
      const tier = field.startsWith(list) ? tierOf(field) : undefined;
      if (!tier) continue;
      count = Math.max(count, tier.index + 1);
      keys.add(tier.key);
    }
  // A first vehicle needs a measure for what it holds, and so comes with that column.
  if (list === "vehicles" && count === 0) return [];
  return between(0, count + spare - 1).flatMap((index) => [...keys].map((key) => `${list}[${index}].${key}`));
}

/** A row of the document in each line. `common` fields come first, and always. */
function records(table: Table, common: string, rareTiers: string[] = []): Lay {
  return (draft, showsAll, wanted) => {
    const rows = table === "orders" ? openLines(draft) : draft.tables[table];
    // A column that was asked for is shown as if a row had it.
    const asked = wanted.flatMap((key) => (key.table === table ? [{ id: key.id, cells: { [key.field]: null } }] : []));
    const first = (calendarOf(draft) ? common : common.replace("leadTimeDays", "leadTime"))
      .split(" ")
      .flatMap((field) => (field in TIERS ? tierFields(rows, field, 1) : [field]));
    const isUsed = (field: string) =>
      rows.some(({ cells }) => field in cells) || wanted.some((key) => key.table === table && key.field === field);
    const rare = Object.entries(COLUMNS[table]).filter(
      ([field, { shape }]) =>
        shape !== "list" && !first.includes(field) && (showsAll || (field !== "initialStock" && isUsed(field))),
    );
    const fields = [
      ...first,
      ...rare.map(([field]) => field),
      ...namedFields([...rows, ...asked]),
      ...rareTiers.flatMap((list) => tierFields([...rows, ...asked], list, Number(showsAll))),
    ];
    const line = (id: number): Line => ({
      id: String(id),
      at: (column) => (column < fields.length ? { table, id, field: fields[column] } : undefined),
    });
    const heads = fields.map((field) => headOf(columnOf(table, field) as Column, draft, field));
    const next = nextId(draft.tables[table]);
    return { table, heads, lines: rows.map(({ id }) => line(id)), spare: (count) => line(next + count) };
  };
}

export function rowName(table: Table, { cells }: Row): { text: string; aside?: string } {
  const words = (...values: unknown[]) => values.filter((value) => value !== undefined).join(", ");
  if (table === "settings") return { text: "Whole plan" };
  if (table === "offers") return { text: words(cells.ingredient), aside: words(cells.supplier, cells.sku) };
  return {
    text: words(cells.name ?? cells.product ?? cells.store ?? cells.number),
    aside: words(cells.description ?? cells.part ?? cells.ingredient ?? cells.quality),
  };
}

function byPeriod(key: CellKey, lead: readonly Content[]): Line {
  return {
    id: `${key.table} ${key.id} ${key.field}`,
    at: (column) => lead[column] ?? { ...key, period: column - lead.length },
  };
}

const demand: Lay = (draft, showsAll) => {
  const { settings, products, ingredients } = draft.tables;
  const hasDemand = ({ cells }: Row) => "demand" in cells || "history" in cells;
  const lines = (table: Table, rows: readonly Row[], isUsual: boolean) =>
    rows
      .filter((row) => showsAll || isUsual || hasDemand(row))
      .map((row) => {
        const name = table === "settings" ? { text: "Finished product" } : rowName(table, row);
        return byPeriod({ table, id: row.id, field: "demand" }, [name, { text: String(row.cells.unit ?? "") }]);
      });
  const hasNoProducts = products.length === 0;
  return {
    heads: [{ label: "Demand for", width: 220 }, { label: "Unit", width: 60 }, ...periodHeads(periodsOf(draft))],
    lines: [
      ...lines("settings", settings, hasNoProducts && !ingredients.some(hasDemand)),
      ...lines("products", products, true),
      ...lines("ingredients", ingredients, hasNoProducts && !hasDemand(settings[0])),
    ],
  };
};

const stock: Lay = (draft) => ({
  heads: [
    { label: inItemWords("Ingredient", draft), width: 260 },
    { label: "Unit", width: 60 },
    { label: "On hand", width: 96, isNumeric: true },
    { label: "Safety stock", width: 112, isNumeric: true },
    ...periodHeads(periodsOf(draft)).map((head) => ({ ...head, below: "on order" })),
  ],
  lines: draft.tables.ingredients.map((row) => {
    const key = (field: string): CellKey => ({ table: "ingredients", id: row.id, field });
    const lead = [
      rowName("ingredients", row),
      { text: String(row.cells.unit ?? "") },
      key("initialStock"),
      key("safetyStock"),
    ];
    return byPeriod(key("scheduledReceipts"), lead);
  }),
});

/** All that differs from period to period, but demand and open orders. */
const varying: Lay = (draft, showsAll, wanted) => ({
  heads: [{ label: "Of", width: 240 }, { label: "Field", width: 190 }, ...periodHeads(periodsOf(draft), 104)],
  lines: TABLES.flatMap((table) =>
    draft.tables[table].flatMap((row) => {
      const offered =
        { settings: ["periods"], suppliers: ["closed"], offers: showsAll ? ["firmOrders"] : [] }[table as string] ?? [];
      const asked = wanted.filter((key) => key.table === table && key.id === row.id && key.period !== undefined);
      const fields = new Set([
        ...offered,
        ...Object.keys(row.cells).filter((field) => isByPeriod(row.cells[field])),
        ...asked.map(({ field }) => field),
      ]);
      return [...fields].flatMap((field) => {
        const column = field === "demand" || field === "scheduledReceipts" ? undefined : columnOf(table, field);
        return column
          ? [
              byPeriod({ table, id: row.id, field }, [
                rowName(table, row),
                { text: column.label, aside: unitText(column, draft) },
              ]),
            ]
          : [];
      });
    }),
  ),
});

const settings: Lay = (draft) => {
  const line = (label: string, value: Content, unit: string, help: string): Line => ({
    id: label,
    at: (column) => [{ text: label }, value, { text: unit }, { text: inItemWords(inPageWords(help), draft) }][column],
  });
  const rates = [
    ...namedFields(draft.tables.settings),
    ...foreignCurrencies(draft).map((code) => `exchangeRates.${code}`),
  ];
  const lines = [...Object.keys(COLUMNS.settings), ...new Set(rates)]
    .map((field) => [field, columnOf("settings", field) as Column] as const)
    .filter(([field, { shape }]) => shape !== "list" && (field !== "forecastBasis" || field in settingsOf(draft)))
    .map(([field, column]) => line(column.label, settingKey(field), unitText(column, draft), column.help));
  lines.splice(2, 0, line("Number of periods", "period count", `${periodWordOf(draft)}s`, COUNT_HELP));
  return {
    heads: [
      { label: "Setting", width: 170 },
      { label: "Value", width: 200 },
      { label: "Unit", width: 70 },
      { label: "Meaning", width: 750 },
    ],
    lines,
  };
};

export const LAYOUTS = {
  Ingredients: records("ingredients", "name description unit holdingCost"),
  Prices: records("offers", "ingredient supplier sku orderMultiple priceBreaks"),
  Suppliers: records("suppliers", "name orderingCost leadTimeDays minimumOrderValue freight", [
    "orderDiscounts",
    "vehicles",
  ]),
  Products: records("products", "name"),
  Recipes: records("recipes", "product part quantity"),
  Blends: records("shares", "product ingredient min max usual"),
  "Quality limits": records("limits", "product quality min max"),
  Demand: demand,
  "Stock and open orders": stock,
  "Order lines": records("orders", "number supplier ingredient quantity due"),
  Stores: records("stores", "name capacity"),
  "Space in stores": records("spaces", "store ingredient space"),
  "By period": varying,
  Settings: settings,
} satisfies Record<string, Lay>;

export type LayoutName = keyof typeof LAYOUTS;

const HOMES: Record<Table, LayoutName> = {
  settings: "Settings",
  ingredients: "Ingredients",
  offers: "Prices",
  suppliers: "Suppliers",
  products: "Products",
  recipes: "Recipes",
  shares: "Blends",
  limits: "Quality limits",
  stores: "Stores",
  spaces: "Space in stores",
  orders: "Order lines",
};

/** By table: the columns whose name the buyer chooses, each as the start of its field. */
export const NAMED_BY_THE_BUYER: Partial<Record<LayoutName, Record<string, string>>> = {
  Ingredients: { "size.": "Size in a measure", "qualities.": "Quality" },
  Suppliers: { "vehicles[0].capacity.": "What a vehicle holds", "minimumOrderSize.": "Minimum order size" },
};

/** The table that shows a cell. */
export function homeOf({ table, field, period }: CellKey): LayoutName {
  if (field === "demand") return "Demand";
  if (field === "scheduledReceipts" || field === "initialStock") return "Stock and open orders";
  return period !== undefined || columnOf(table, field)?.shape === "list" ? "By period" : HOMES[table];
}
