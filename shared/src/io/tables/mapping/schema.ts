// A mapping says how each table, column and status is read. It is a stored format: only add optional fields to it.
import * as z from "zod/mini";
import { arrayOf } from "../../../problem/schemas/array.ts";
import { described, optional } from "../../../problem/schemas/parts.ts";
import { isObject, refuse, validate } from "../../../problem/validate.ts";
import { tableOptionsSchema } from "../options.ts";
import { MEANING_NAMES } from "./meanings.ts";

/** Stands for an empty cell among a column's `values`. */
export const BLANK = "(blank)";

/** Stands for a whole series of an order's numbers among its `values`: "CN*" for "CN-1042". */
export const seriesOf = (number: string) => `${/^\p{L}*/u.exec(number)?.[0].toUpperCase()}*`;

export const MAPPING_VERSION = 1;

const TABLE_ROLES = [
  ...(["prices", "demand", "history", "recipes", "stock", "open orders", "orders", "suppliers", "stores"] as const),
  ...(["vehicles", "exchange rates", "qualities", "ingredients", "settings", "unused", "unknown"] as const),
] as const;

export const ACTIONS = ["keep", "leave out", "negate", "out of stock", "unknown"] as const;

const meaning = described(z.enum(MEANING_NAMES), "What it means.");
const unit = optional(
  z.string(),
  "The unit of its figures, such as `kg`, `bag`, `USD per 100`, `days` or `%`. `units` is the item's own.",
);
const grounds = {
  certainty: optional(
    z.enum(["given", "sure", "likely"]),
    "How sure the suggestion was. A price far above your own cost is a question, unless it is `given`.",
  ),
  reason: optional(z.string(), "Why it was suggested. Only for the reader's eyes."),
};

export const columnEntrySchema = z.strictObject({
  header: optional(z.string(), "As it is written. The column is found by it, wherever it stands."),
  column: optional(z.string().check(z.regex(/^[A-Z]{1,3}$/)), "Its letter, which counts only where no header tells."),
  meaning,
  unit,
  of: optional(
    z.string(),
    "Whose figures it holds: a supplier's, an item's, a quality's or another column's, as its meaning says.",
  ),
  quantities: optional(z.string(), "For a price: the quantities that it holds for, such as `100+` or `1-99`."),
  tier: optional(z.int(), "A `min quantity` and a `unit price` of the same tier make one price break."),
  times: optional(z.number(), "Its figures are multiplied by this, such as 0.8 to take off a tax, or -1."),
  replace: optional(
    z.record(z.string(), z.string()),
    "Cells to read as another text, such as a second name for an item.",
  ),
  values: optional(
    z.record(z.string(), z.enum(ACTIONS)),
    "What each text does to its row. `negate` turns the quantity's sign, and `out of stock` makes the use unknown. An empty cell is `(blank)`. Under an order's number, `CN*` is every number that starts with those letters.",
  ),
  otherValues: optional(z.enum(ACTIONS), "The same for a text that is not listed. Default: `unknown`, a question."),
  samples: optional(arrayOf(z.string()), "Some of its cells. Only for the reader's eyes."),
  ...grounds,
});

export const labelEntrySchema = z.strictObject({
  label: described(z.string(), "As it is written."),
  meaning,
  unit,
  of: optional(z.literal("all"), "For a quantity that names no ingredient: it holds for each, or counts them all."),
  ...grounds,
});

export const textEntrySchema = z.strictObject({
  text: described(z.string(), "The row's cells, with commas between them. Its dates may change, and nothing else."),
  meaning: described(
    z.enum(["ignore", "unknown"]),
    "Put any term that it states among the `constants`, then `ignore` it.",
  ),
  reason: grounds.reason,
});

export const tableEntrySchema = z.strictObject({
  file: described(z.string(), "The file's name. It counts only where the headers do not tell which table this is."),
  sheet: optional(z.string(), "The sheet, in a workbook."),
  range: optional(
    z.string().check(z.regex(/^[A-Z]{1,3}:([A-Z]{1,3})?$/)),
    "Its columns, such as `E:G`, beside another table.",
  ),
  role: described(
    z.enum(TABLE_ROLES),
    "What the table is. `orders` has a row for each order, with what its lines share. `unused` is left out.",
  ),
  ...grounds,
  hasHeader: optional(z.boolean(), "Without one, each column is found by its letter. Default: true."),
  periodsAcross: optional(
    z.boolean(),
    "Whether each header that is not listed, and is a date or the like, is a period.",
  ),
  unit: optional(z.string(), "What a title says of all its prices or its demand, such as `per 100` or `thousand`."),
  constants: optional(
    z.partialRecord(z.enum(MEANING_NAMES), z.union([z.string(), z.number()])),
    'What holds for every row, by meaning: `{"supplier": "Mill", "currency": "EUR", "lead time": "10 days"}`. The buyer may be stated with any table.',
  ),
  ordersIn: optional(z.string(), "The file or sheet of `orders` that its lines belong to, by their `order` column."),
  columns: optional(arrayOf(columnEntrySchema), "Every column. Of several with one meaning, the first counts most."),
  rows: optional(arrayOf(labelEntrySchema), "Where periods run across: the labels that say what a row gives."),
  settings: optional(arrayOf(labelEntrySchema), "Rows of a name and a value, anywhere in its sheet."),
  text: optional(arrayOf(textEntrySchema), "Every other row of its sheet, such as a title or a footnote."),
});

export const keptOptionsSchema = z.omit(tableOptionsSchema, {
  today: true,
  columns: true,
  mapping: true,
  strict: true,
});

export const mappingSchema = z.strictObject({
  version: described(z.literal(MAPPING_VERSION), "The version of this format."),
  options: optional(keptOptionsSchema, "Options for reading, such as `holdingRate`. One that is given anew wins."),
  tables: described(arrayOf(tableEntrySchema), "Every table of every file."),
});

export type Mapping = z.infer<typeof mappingSchema>;
export type TableEntry = z.infer<typeof tableEntrySchema>;
export type ColumnEntry = z.infer<typeof columnEntrySchema>;
export type LabelEntry = z.infer<typeof labelEntrySchema>;
export type TextEntry = z.infer<typeof textEntrySchema>;
export type Action = (typeof ACTIONS)[number];
export type TableRole = (typeof TABLE_ROLES)[number];

export function parseMapping(given: unknown): Mapping {
  const { version } = isObject(given) ? (given as { version?: unknown }) : {};
  if (typeof version === "number" && version > MAPPING_VERSION)
    refuse([{ path: "mapping.version", message: "This mapping is from a later release. Update Lotwise." }]);
  const mapping = validate(mappingSchema, given, ["mapping"]);
  const faults = mapping.tables.flatMap(({ columns = [], hasHeader = true }, table) =>
    columns.flatMap(({ header, column }, n) => {
      const message = hasHeader ? "Give its `header`, or else its letter as `column`." : "Give its letter as `column`.";
      return column || (hasHeader && header) ? [] : [{ path: `mapping.tables[${table}].columns[${n}]`, message }];
    }),
  );
  return faults.length > 0 ? refuse(faults) : mapping;
}
