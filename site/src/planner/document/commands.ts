// Every edit is one of these. Each gives a new draft, and is one step of Undo.
import type { Options, PurchaseOrder, Shortfall } from "@lotwise/shared";
import {
  type Cell,
  type CellKey,
  cellAt,
  type Draft,
  groupedBy,
  isByPeriod,
  MENTIONS,
  nextId,
  type Row,
  settingsOf,
  type Table,
  toCells,
  type Value,
} from "./draft.ts";
import { columnOf } from "./fields.ts";
import { partOf } from "./nested.ts";
import { withPeriodCount } from "./periods.ts";

export type Entry = readonly [CellKey, Value];

export type Command =
  /** A row or a period that is not there yet is added. `sent` are the orders that this makes open ones. */
  | { readonly do: "set"; readonly entries: readonly Entry[]; readonly sent?: readonly PurchaseOrder[] }
  | { readonly do: "remove"; readonly table: Table; readonly ids: readonly number[] }
  | { readonly do: "count periods"; readonly count: number }
  | { readonly do: "set options"; readonly options: Options }
  | { readonly do: "type JSON"; readonly json: string }
  | { readonly do: "replace"; readonly draft: Draft };

export function apply(before: Draft, command: Command): Draft {
  const { json: _, ...draft } = before;
  switch (command.do) {
    case "set":
      return set(draft, command.entries);
    case "remove":
      return remove(draft, command.table, command.ids);
    case "count periods":
      return withPeriodCount(draft, command.count);
    case "set options":
      return { ...draft, options: command.options };
    case "type JSON":
      return { ...draft, json: command.json };
    case "replace": {
      // Files seldom say who the buyer is, and it is the same next week.
      const buyer = Object.entries(settingsOf(draft)).filter(([field]) => field.startsWith("buyer."));
      const given = settingsOf(command.draft);
      const isSaid = Object.keys(given).some((field) => field.startsWith("buyer."));
      const settings = [{ id: 0, cells: { ...(!isSaid && Object.fromEntries(buyer)), ...given } }];
      return { ...command.draft, tables: { ...command.draft.tables, settings } };
    }
  }
}

function set(before: Draft, entries: readonly Entry[]): Draft {
  const count = entries.reduce((most, [{ period = 0 }]) => Math.max(most, period + 1), before.periods);
  const draft = count > before.periods ? withPeriodCount(before, count) : before;
  const changed = new Map<Table, Map<number, Row>>();
  const rowsOf = (table: Table) => {
    const rows = changed.get(table) ?? new Map(draft.tables[table].map((row) => [row.id, row]));
    changed.set(table, rows);
    return rows;
  };
  const put = ({ table, id, field, period }: CellKey, given: Value) => {
    const { [field]: old, ...others } = rowsOf(table).get(id)?.cells ?? {};
    const value =
      period === undefined
        ? given
        : Array.from({ length: count }, (_, n) => (n === period ? (given as Cell) : cellAt(old, n)));
    const isEmpty = isByPeriod(value) ? value.every((cell) => cell === null) : value === null;
    if (!isEmpty || rowsOf(table).has(id))
      rowsOf(table).set(id, { id, cells: isEmpty ? others : { ...rowsOf(table).get(id)?.cells, [field]: value } });
    return old;
  };
  const named = (table: Table, name: unknown) =>
    [...rowsOf(table).values()].filter(({ cells }) => cells.name === name).length;
  for (const [key, value] of entries) {
    const old = put(key, value);
    // A new name carries the rows that mention the old one along, unless that would mix two things up.
    if (
      key.field === "name" &&
      old !== undefined &&
      value !== null &&
      named(key.table, old) === 0 &&
      named(key.table, value) === 1
    )
      for (const [table, field] of MENTIONS[key.table] ?? [])
        for (const { id, cells } of rowsOf(table).values()) if (cells[field] === old) put({ table, id, field }, value);
    if (
      (key.table === "recipes" || key.table === "shares") &&
      key.field === "product" &&
      value !== null &&
      named("products", value) === 0
    )
      put({ table: "products", id: nextId([...rowsOf("products").values()]), field: "name" }, value);
  }
  const tables = [...changed].map(([table, rows]) => [table, [...rows.values()]]);
  return { ...draft, tables: { ...draft.tables, ...Object.fromEntries(tables) } };
}

/** The rows that mention a removed one go with it. */
function remove(draft: Draft, table: Table, ids: readonly number[]): Draft {
  const tables = { ...draft.tables, [table]: draft.tables[table].filter(({ id }) => !ids.includes(id)) };
  const [had, has] = [groupedBy(draft.tables[table], "name"), groupedBy(tables[table], "name")];
  const isGone = (name: unknown) => name !== undefined && had.has(name) && !has.has(name);
  for (const [other, field] of MENTIONS[table] ?? [])
    tables[other] = tables[other].filter(({ cells }) => !isGone(cells[field]));
  return { ...draft, tables };
}

/** Gives a field one cell for each period. */
export function varyByPeriod(draft: Draft, key: CellKey): Command {
  const value = draft.tables[key.table].find(({ id }) => id === key.id)?.cells[key.field];
  return { do: "set", entries: [[key, Array.from({ length: draft.periods }, (_, period) => cellAt(value, period))]] };
}

/** Stock and open orders are facts, which only the buyer can correct. */
export const asksForStock = ({ changes }: Shortfall) =>
  (changes.initialStock ?? changes.scheduledReceipts) !== undefined;

/** A limit that the new blend lacks is emptied. */
function blendEntries(
  tables: Draft["tables"],
  product: string | undefined,
  blend: NonNullable<Shortfall["changes"]["blend"]>,
): Entry[] {
  const into = (table: Table, key: string, ranges: object, fields: readonly string[]) =>
    tables[table]
      .filter(({ cells }) => cells.product === product)
      .flatMap(({ id, cells }) =>
        fields.map((field): Entry => [{ table, id, field }, Object(ranges)[String(cells[key])]?.[field] ?? null]),
      );
  return [
    ...into("shares", "ingredient", blend.options, ["min", "max", "usual"]),
    ...into("limits", "quality", blend.qualities ?? {}, ["min", "max"]),
  ];
}

/** Changes the limits that the reasons for an infeasible result name, where that is all that they ask for. */
export function cure({ tables }: Draft, reasons: readonly Shortfall[]): Command {
  const ofLimits = reasons.filter((reason) => !asksForStock(reason));
  const entries = ofLimits.flatMap(
    ({ ingredient, supplier, store, product, changes: { offers = [], blend, ...changes } }) => {
      if (blend) return blendEntries(tables, product, blend);
      const [table, name]: [Table, string?] =
        ingredient !== undefined
          ? ["ingredients", ingredient]
          : store !== undefined
            ? ["stores", store]
            : supplier !== undefined
              ? ["suppliers", supplier]
              : ["settings"];
      const owner = tables[table].find(({ cells }) => cells.name === name);
      const offerRows = tables.offers.filter(({ cells }) => cells.ingredient === ingredient);
      const into = (table: Table, row: Row | undefined, values: Record<string, unknown>) => {
        // An object is replaced as a whole.
        const parts = Object.keys(row?.cells ?? {}).filter((field) => values[partOf(field)?.whole ?? ""] !== undefined);
        const cells = { ...Object.fromEntries(parts.map((field) => [field, null])), ...toCells(values) };
        return Object.entries(cells).flatMap(([field, value = null]): Entry[] =>
          row && columnOf(table, field) ? [[{ table, id: row.id, field }, value]] : [],
        );
      };
      return [
        ...into(table, owner, changes),
        ...[changes, ...offers].flatMap((offer, n) => into("offers", offerRows[Math.max(0, n - 1)], offer)),
      ];
    },
  );
  return { do: "set", entries };
}
