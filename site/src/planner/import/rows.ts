// Imported rows laid over a plan's own.
import { tidy } from "@lotwise/shared/words";
import { type Cells, cellAt, type Draft, isByPeriod, nextId, type Row, type Table, tierOf } from "../document/draft.ts";

/** Fields that say the same thing in two ways. */
const TWINS: Record<string, string> = {
  leadTime: "leadTimeDays",
  leadTimeDays: "leadTime",
  shelfLife: "shelfLifeDays",
  shelfLifeDays: "shelfLife",
};

export const without = (cells: Cells, drop: (field: string) => unknown) =>
  Object.fromEntries(Object.entries(cells).filter(([field]) => !drop(field)));

/** Histories and open orders are not laid over the old ones, but joined with them by date. */
export const cellsIn = ({ tables }: Draft, table: Table) =>
  tables[table].map(({ cells }) => without(cells, (field) => field === "history" || field === "scheduledReceipts"));

/** A list of tiers is replaced as a whole. */
export function overlaid(old: Cells, given: Cells): Cells {
  const lists = new Set(Object.keys(given).map((field) => tierOf(field)?.list ?? field));
  const kept = without(old, (field) => lists.has(tierOf(field)?.list ?? TWINS[field]));
  // What a new count lacks was the oldest, and must not be lost a second time.
  const gone = Math.max(0, Number(old.initialStock) - Number(given.initialStock)) || 0;
  if (typeof old.spoiling === "number") kept.spoiling = tidy(Math.max(0, old.spoiling - gone));
  const { demand } = given;
  // Beside a history, a forecast overrides only the periods that it has figures for.
  const overridden = "history" in old &&
    isByPeriod(demand) && { demand: demand.map((cell, n) => cell ?? cellAt(old.demand, n)) };
  return { ...kept, ...given, ...overridden };
}

/** Rows that agree in `keys` are one. With `isWhole`, the given ones are all that there are of them. */
export function mergeRows(old: readonly Row[], given: readonly Cells[], keys = ["name"], isWhole = false): Row[] {
  const keyOf = (cells: Cells) => JSON.stringify(keys.map((key) => cells[key]));
  const waiting = new Map<string, Cells[]>();
  for (const cells of given) waiting.set(keyOf(cells), [...(waiting.get(keyOf(cells)) ?? []), cells]);
  const kept = old.flatMap((row) => {
    const group = waiting.get(keyOf(row.cells));
    const match = group?.findIndex((cells) => !cells.sku || !row.cells.sku || cells.sku === row.cells.sku) ?? -1;
    if (group && match >= 0) return [{ id: row.id, cells: overlaid(row.cells, group.splice(match, 1)[0]) }];
    return group && isWhole ? [] : [row];
  });
  const next = nextId(old);
  return [...kept, ...[...waiting.values()].flat().map((cells, n) => ({ id: next + n, cells }))];
}
