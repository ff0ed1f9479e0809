// The mapping that says how these files were read.
import { columnLetter, textOf } from "../files/sheet.ts";
import type { TableOptions } from "../options.ts";
import { fold, type LocatedSheet, type LocatedTable } from "./located.ts";
import {
  columnEntrySchema,
  keptOptionsSchema,
  labelEntrySchema,
  MAPPING_VERSION,
  type Mapping,
  type TableEntry,
  tableEntrySchema,
  textEntrySchema,
} from "./schema.ts";

/** Its fields in the order of its schema, so that all entries look alike, and without those that say nothing. */
function tidied<Entry extends object>({ shape }: { shape: object }, entry: Entry): Entry {
  const fields = Object.keys(shape).map((key) => [key, entry[key as keyof Entry]] as const);
  return Object.fromEntries(
    fields.filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0)),
  ) as Entry;
}

const once = <One>(list: readonly One[], keyOf: (one: One) => string) => [
  ...new Map(list.map((one) => [fold(keyOf(one)), one])).values(),
];

/** What stands around a sheet's tables is listed with the first. */
function entryOf(
  { entry, columns, sheet, headerRow = -1 }: LocatedTable,
  { settings, text }: Pick<LocatedSheet, "settings" | "text">,
): TableEntry {
  return tidied(tableEntrySchema, {
    ...entry,
    columns: columns.map((one) =>
      tidied(columnEntrySchema, {
        ...one.entry,
        header: textOf(sheet.rows[headerRow]?.[one.index]) || undefined,
        column: columnLetter(one.index),
      }),
    ),
    rows: entry.rows?.map((one) => tidied(labelEntrySchema, one)),
    settings: once(settings, ({ label }) => label).map((one) => tidied(labelEntrySchema, one.entry)),
    text: once(text, (one) => one.entry.text).map((one) => tidied(textEntrySchema, one.entry)),
  });
}

export function mappingOf(sheets: readonly LocatedSheet[], given: TableOptions): Mapping {
  const options = tidied(keptOptionsSchema, given);
  const tables = sheets.flatMap((sheet) =>
    sheet.tables.map((table, n) => entryOf(table, n === 0 ? sheet : { settings: [], text: [] })),
  );
  return { version: MAPPING_VERSION, ...(Object.keys(options).length > 0 && { options }), tables };
}
