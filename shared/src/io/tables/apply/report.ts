// How each table was read, and what the tables gave.
import { isoDate } from "../cells/periods.ts";
import { columnLetter, textOf } from "../files/sheet.ts";
import { groupBy, withoutUndefined } from "../groups.ts";
import { OF_A_SUPPLIER } from "../mapping/fields.ts";
import type { LocatedSheet, LocatedTable } from "../mapping/located.ts";
import type { Notes } from "../notes.ts";
import { type ItemReport, PARTS, type Part, type TableReport } from "../schemas.ts";
import type { Facts, Line } from "./facts/facts.ts";
import type { Item, Needs, Reading } from "./problem/reading.ts";
import type { Counting } from "./problem/units/counting.ts";
import { Values } from "./problem/values.ts";

const MOST_CONVERSIONS = 20;

const conversionsIn = ({ conversions }: LocatedTable["outcome"]) => [...conversions].slice(0, MOST_CONVERSIONS);

export function tableReports({ sheet, tables, settings, ofSettings }: LocatedSheet, { keyOf }: Notes): TableReport[] {
  const where = withoutUndefined({ file: sheet.file, sheet: sheet.name });
  const listed = tables.filter(
    ({ rows, entry }) => rows.length > 0 && (entry.role !== "unknown" || entry.reason !== undefined),
  );
  const reports = listed.map(({ entry: { role }, headerRow, rows, columns, periods, outcome }): TableReport => {
    const titled = [...columns, ...periods].filter(
      ({ title, index }) => title !== "" || (headerRow === undefined && outcome.used.has(index)),
    );
    return withoutUndefined({
      ...where,
      row: headerRow === undefined ? undefined : headerRow + 1,
      rows: rows.length,
      role: role === "unknown" ? "unused" : role,
      columns: titled
        .sort((a, b) => a.index - b.index)
        .map(({ title, index }) =>
          withoutUndefined({
            header: title,
            column: columnLetter(index),
            key: keyOf(sheet, title),
            meaning: outcome.used.get(index),
          }),
        ),
      conversions: conversionsIn(outcome),
    });
  });
  const columns = settings.map(({ label, column, row }) =>
    withoutUndefined({ header: label, column: columnLetter(column), key: label, meaning: ofSettings.used.get(row) }),
  );
  if (settings.length > 0)
    reports.push({
      ...where,
      row: settings[0].row + 1,
      rows: settings.length,
      role: "settings",
      columns,
      conversions: conversionsIn(ofSettings),
    });
  return reports.length > 0 ? reports : [{ ...where, rows: 0, role: "unused", columns: [], conversions: [] }];
}

export function partsIn({ values, breaks, listed, qualities }: Facts): Part[] {
  const own: Record<string, Part> = {
    demand: "demand",
    history: "history",
    ratio: "recipes",
    initialStock: "stock",
    available: "stock",
    scheduledReceipts: "open orders",
    storeCapacity: "stores",
    overflowCost: "stores",
  };
  const parts = new Set<Part>(breaks.length > 0 ? ["prices"] : []);
  for (const { field, line } of values)
    parts.add(
      own[field] ??
        (line.supplier && (!line.item || OF_A_SUPPLIER.includes(field))
          ? "suppliers"
          : line.item
            ? "ingredient terms"
            : "settings"),
    );
  if (qualities.length > 0) parts.add("ingredient terms");
  if (listed.some(({ table }) => table.role === "suppliers")) parts.add("suppliers");
  return PARTS.filter((part) => parts.has(part));
}

function numberOn({ table, row }: Line): string | undefined {
  const column = table.columns.get("order");
  return (column && textOf(table.sheet.rows[row][column.index])) || undefined;
}

function ordersOf({ facts }: Item, values: Values, { horizon, suppliers }: Reading): ItemReport["orders"] {
  const dated = facts.filter(({ field, when }) => field === "scheduledReceipts" && when);
  const groups = groupBy(dated, ({ line, when }) => JSON.stringify([numberOn(line), line.supplier?.text, when?.key]));
  const orders = [...groups.values()].flatMap((same) => {
    // More than was ordered does not come off another line.
    const lines = [...groupBy(same, ({ line }) => line).values()].filter((one) => (values.total(one) ?? 0) > 0);
    const [{ when, line }] = same;
    const quantity = lines.length > 0 && values.total(lines.flat());
    if (!when || !quantity) return [];
    // A date that can be read in two ways has been asked about, if it matters.
    const day = horizon.dayOf(when, () => 0);
    const supplier = line.supplier && suppliers.of(line.supplier)?.name;
    const due = day === undefined ? when.text : isoDate(day);
    return [withoutUndefined({ number: numberOn(line), supplier, due, quantity })];
  });
  return orders.length > 0 ? orders : undefined;
}

export function itemReports(
  { ingredients, products }: Needs,
  reading: Reading,
  countingOf: (item: Item) => Counting,
): ItemReport[] {
  const { horizon, context } = reading;
  const report = (item: Item, kind: ItemReport["kind"]) => {
    const { name, mentions, isKnown } = item.entry;
    const values = new Values(reading, [], countingOf(item));
    const due =
      horizon.labels.length > 0 ? [] : item.facts.filter(({ field, when }) => field === "scheduledReceipts" && when);
    const receipts = [...groupBy(due, ({ when }) => when?.key).values()].flatMap((same) => {
      const [{ when }] = same;
      const day = when && horizon.dayOf(when);
      return when ? [{ due: day === undefined ? when.text : isoDate(day), quantity: values.total(same) ?? 0 }] : [];
    });
    const aliases = [
      ...new Set(mentions.flatMap(({ id, codes, names }) => [id, ...codes, ...names].map(({ text }) => text))),
    ];
    return withoutUndefined({
      name,
      aliases,
      kind,
      isNew: context && !isKnown,
      receipts: receipts.length > 0 ? receipts : undefined,
      orders: ordersOf(item, values, reading),
    });
  };
  return [...ingredients.map((item) => report(item, "ingredient")), ...products.map((item) => report(item, "product"))];
}
