// The document: a problem as flat tables of cells. A cell may hold text that is not yet a number, so nothing typed is lost.
import type { Fault, Options, Problem } from "@lotwise/shared";
import { FIELDS, plannedPeriods } from "@lotwise/shared/internals";
import { NESTED, partsOf } from "./nested.ts";

export const TABLES = [
  "settings",
  "ingredients",
  "offers",
  "suppliers",
  "products",
  "recipes",
  "shares",
  "limits",
  "stores",
  "spaces",
  "orders",
] as const;
export type Table = (typeof TABLES)[number];

/** `null` is an empty cell. */
export type Cell = number | string | boolean | null;
/** One cell for all periods, or one for each. */
export type Value = Cell | readonly Cell[];
/** By field. A nested field goes by its path, such as `priceBreaks[1].unitPrice`. */
export type Cells = Readonly<Record<string, Value | undefined>>;

export interface Row {
  /** Unique in its table. It outlasts sorting and renaming. */
  readonly id: number;
  readonly cells: Cells;
}

export interface CellKey {
  readonly table: Table;
  readonly id: number;
  readonly field: string;
  /** Counted from 0. */
  readonly period?: number;
}

export interface CellFault extends Fault {
  readonly cell?: CellKey;
}

/** Never changed in place, so a step back is an earlier draft that shares most of its rows. */
export interface Draft {
  readonly periods: number;
  readonly tables: Readonly<Record<Table, readonly Row[]>>;
  readonly options: Options;
  /** The JSON editor's text, from when it is edited until a table is. */
  readonly json?: string;
}

/** The lists whose entries stand side by side in their owner's row, with the fields that every entry has. */
export const TIERS: Readonly<Record<string, readonly [string, string]>> = {
  priceBreaks: ["minQuantity", "unitPrice"],
  freight: ["minValue", "cost"],
  orderDiscounts: ["minValue", "rate"],
  vehicles: ["name", "cost"],
};

/** The columns that hold the name of a row of each table. */
export const MENTIONS: Partial<Record<Table, readonly (readonly [Table, string])[]>> = {
  ingredients: [
    ["offers", "ingredient"],
    ["recipes", "part"],
    ["shares", "ingredient"],
    ["spaces", "ingredient"],
    ["orders", "ingredient"],
  ],
  products: [
    ["recipes", "product"],
    ["shares", "product"],
    ["limits", "product"],
    ["recipes", "part"],
  ],
  suppliers: [
    ["offers", "supplier"],
    ["orders", "supplier"],
  ],
  stores: [["spaces", "store"]],
};

/** These hold lists that do not go by the plan's periods. */
export const OF_THE_PAST = ["history", "oneOff", "ages"];

export const isByPeriod = (value: Value | undefined): value is readonly Cell[] => Array.isArray(value);
export const settingsOf = (draft: Draft): Cells => draft.tables.settings[0].cells;
export const settingKey = (field: string): CellKey => ({ table: "settings", id: 0, field });
export const nextId = (rows: readonly Row[]) => rows.reduce((most, { id }) => Math.max(most, id + 1), 0);
export const keyText = ({ table, id, field, period }: CellKey) => `${table} ${id} ${field} ${period ?? ""}`;

export function cellAt(value: Value | undefined, period: number): Cell {
  return (isByPeriod(value) ? value[period] : value) ?? null;
}

export function tierOf(field: string): { list: string; index: number; key: string } | undefined {
  // This is asked of every cell at every edit.
  if (!field.includes("[")) return undefined;
  const [, list, index, key] = /^(\w+)\[(\d+)\]\.(.+)$/s.exec(field) ?? [];
  return list === undefined ? undefined : { list, index: Number(index), key };
}

export function groupedBy(rows: readonly Row[], field: string): Map<unknown, Row[]> {
  const groups = new Map<unknown, Row[]>();
  for (const row of rows) {
    const group = groups.get(row.cells[field]);
    if (group) group.push(row);
    else groups.set(row.cells[field], [row]);
  }
  return groups;
}

type Owner = Readonly<Record<string, unknown>>;

export function toCells(owner: Owner): Cells {
  const entries = Object.entries(owner).flatMap(([field, value]): [string, unknown][] => {
    if (value === undefined) return [];
    if (field in TIERS) return (value as Owner[]).flatMap((tier, index) => partsOf(`${field}[${index}]`, tier));
    if (field === "buyer" && typeof value === "string") return [["buyer.name", value]];
    return NESTED.includes(field) ? partsOf(field, value) : [[field, value]];
  });
  return Object.fromEntries(entries) as Cells;
}

/** Takes anything in the shape of a problem, even with parts missing, or with text for numbers. */
export function toDraft(problem: object, options: Options = {}): Draft {
  const {
    ingredients = [],
    suppliers = [],
    products = [],
    stores = [],
    // The number of periods says the same, and can be changed.
    horizon,
    ...settings
  } = problem as Record<string, Owner[]>;
  const lines = (record: unknown, line: (name: string, amount: unknown) => Owner) =>
    Object.entries(record ?? {}).map(([name, amount]) => line(name, amount));
  const ofBlends = (part: string, field: string) =>
    products.flatMap(({ name, blend }) =>
      lines(Object(blend)[part], (key, range) => ({ product: name, [field]: key, ...Object(range) })),
    );
  const only = (owner: Owner, ofOffer: boolean) =>
    Object.fromEntries(Object.entries(owner).filter(([key]) => key !== "offers" && key in FIELDS.offers === ofOffer));
  const owners: Record<Table, Owner[]> = {
    settings: [settings],
    ingredients: ingredients.map((one) => only(one, false)),
    offers: ingredients.flatMap((one) => {
      // An entry of `offers` is bought in whole units and an ingredient's own offer is not, so the difference is kept.
      if (one.offers) return (one.offers as Owner[]).map((offer) => ({ ingredient: one.name, listed: true, ...offer }));
      const own = only(one, true);
      return Object.keys(own).length > 0 ? [{ ingredient: one.name, ...own }] : [];
    }),
    suppliers,
    products: products.map(({ recipe: _, blend, ...product }) => ({
      ...product,
      blend: { quantity: Object(blend).quantity },
    })),
    recipes: products.flatMap(({ name, recipe }) =>
      lines(recipe, (part, quantity) => ({ product: name, part, quantity })),
    ),
    shares: ofBlends("options", "ingredient"),
    limits: ofBlends("qualities", "quality"),
    stores: stores.map(({ space: _, ...store }) => store),
    spaces: stores.flatMap(({ name, space }) =>
      lines(space, (ingredient, size) => ({ store: name, ingredient, space: size })),
    ),
    orders: [],
  };
  const tables = Object.fromEntries(
    TABLES.map((table) => [table, owners[table].map((owner, id) => ({ id, cells: toCells(owner) }))]),
  ) as Record<Table, Row[]>;
  const rows = [...tables.settings, ...tables.products, ...tables.ingredients];
  const lists = ["demand", "periods", "scheduledReceipts"].flatMap((field) => rows.map(({ cells }) => cells[field]));
  return {
    periods: lists.find(isByPeriod)?.length ?? (Number(horizon) || forecastPeriods(problem) || 1),
    tables,
    options,
  };
}

/** Under expected cost there is always an answer. */
export const emptyDraft = () => toDraft({ uncertainty: "expected-cost" });

function forecastPeriods(problem: object): number {
  try {
    return plannedPeriods(problem as Problem);
  } catch {
    // It is too unfinished to say.
    return 0;
  }
}
