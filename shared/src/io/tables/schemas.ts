// What a reading of tables tells about itself: how each table was understood, and what is still to be asked.
import * as z from "zod/mini";
import { described, optional, text } from "../../problem/schemas/parts.ts";
import {
  amount,
  ingredientSchema,
  offerSchema,
  problemSchema,
  productSchema,
  storeSchema,
} from "../../problem/schemas/problem.ts";
import { planResultSchema } from "../../problem/schemas/result.ts";
import { mappingSchema } from "./mapping/schema.ts";

const answers = z.record(z.string(), z.string());

/** The options that can answer a question. `columns` and `units` are added to the earlier ones, key by key. */
const changeSchema = z.object({
  columns: z.optional(answers),
  units: z.optional(answers),
  decimal: z.optional(z.enum(["point", "comma"])),
  dates: z.optional(z.enum(["day-first", "month-first"])),
  productStock: z.optional(z.enum(["use", "ignore"])),
  encoding: z.optional(z.string()),
  periodDays: z.optional(z.number()),
  currency: z.optional(z.string()),
});

const placeSchema = z.object({
  file: text("The file's name."),
  sheet: optional(z.string(), "The sheet, in a workbook."),
  row: optional(z.int(), "Counted from 1."),
  column: optional(z.string(), "Its letter."),
});

const choiceSchema = z.object({
  label: text("The answer, in a buyer's words."),
  flag: text("The same for the command, ready to paste."),
  options: described(changeSchema, "What to add to the options. Merge `columns` and `units` key by key."),
});

export const questionSchema = z.object({
  key: text("The same whenever this is asked again, such as `column:Handling fee`."),
  path: text("The place, as text. Empty for the files as a whole."),
  place: optional(placeSchema, "The place, as data."),
  message: text("What is unclear."),
  choices: described(z.array(choiceSchema), "With none, and no `blank`, the file itself has to be mended."),
  blank: optional(
    z.object({
      label: text("What to type."),
      flag: text("The flag, with a word in capitals for what is typed."),
      option: described(
        z.enum(["units", "columns", "periodDays", "holdingCost", "holdingRate", "currency", "exchangeRates"]),
        "The option to set.",
      ),
      key: optional(z.string(), "For `units`, `columns` and `exchangeRates`, the key to set."),
    }),
    "An answer that has to be typed.",
  ),
});

export const ROLES = [
  "prices",
  "demand",
  "history",
  "recipes",
  "stock",
  "open orders",
  "orders",
  "suppliers",
  "stores",
  "vehicles",
  "exchange rates",
  "qualities",
  "ingredients",
  "settings",
  "unused",
] as const;

export const tableReportSchema = z.object({
  file: placeSchema.shape.file,
  sheet: placeSchema.shape.sheet,
  row: optional(z.int(), "The header's row, counted from 1."),
  rows: described(z.int(), "How many rows stand under it."),
  role: described(z.enum(ROLES), "What the table is. This decides what a header such as `Quantity` means."),
  columns: described(
    z.array(
      z.object({
        header: text("As it is written. Among settings, the row's name."),
        column: text("Its letter."),
        key: text("The key in the option `columns` that gives it another meaning."),
        meaning: optional(z.string(), "What it was read as. Left out if it was not used."),
      }),
    ),
    "From left to right.",
  ),
  conversions: described(z.array(z.string()), "Each way in which figures were converted or added up, as a sentence."),
});

export const ledgerEntrySchema = z.object({
  file: placeSchema.shape.file,
  sheet: placeSchema.shape.sheet,
  column: optional(z.string(), "The letter of a column. Its cells are those in the rows that count."),
  header: optional(z.string(), "That column's header."),
  rows: optional(z.array(z.int()), "Or else whole rows, counted from 1. Only the first ten are named."),
  cells: described(z.int(), "How many cells, not counting empty ones."),
  use: optional(z.string(), "What they were used as."),
  reason: optional(z.string(), "Or else why they were left out."),
});

export const PARTS = [
  "prices",
  "demand",
  "history",
  "recipes",
  "stock",
  "open orders",
  "suppliers",
  "stores",
  "ingredient terms",
  "settings",
] as const;

const itemSchema = z.object({
  name: text("Its name in `problem`. With the option `problem`, the name that it has there."),
  aliases: described(z.array(z.string()), "Every code and name that the files give it."),
  kind: described(z.enum(["ingredient", "product"]), "A forecast alone cannot tell, and goes by its header."),
  isNew: optional(z.boolean(), "With the option `problem`: whether that lacks it."),
  receipts: optional(
    z.array(z.object({ due: text("An ISO date, or else the label as written."), quantity: amount })),
    "Open orders, where there are no periods to put them in.",
  ),
  orders: optional(
    z.array(
      z.object({
        number: optional(z.string(), "The order's number."),
        supplier: optional(z.string(), "Whom it is from."),
        due: text("An ISO date, or else the label as written."),
        quantity: amount,
      }),
    ),
    "Its open orders one by one, whether or not they fall in the periods of `problem`.",
  ),
});

/** A problem in which anything but names may be missing. Lists by period follow its own `calendar` or `periods`. */
const partialProblemSchema = z.extend(problemSchema, {
  ingredients: z.array(z.extend(ingredientSchema, { offers: z.optional(z.array(z.partial(offerSchema))) })),
  products: z.optional(z.array(productSchema)),
  stores: z.optional(z.array(z.partial(storeSchema, { capacity: true }))),
});

const { warnings } = planResultSchema.shape;

export const inspectionSchema = z.object({
  problem: described(partialProblemSchema, "Just what the files give. While there are questions, do not plan with it."),
  complete: described(z.boolean(), "Whether `problem` is whole and valid, with nothing to ask."),
  gives: described(z.array(z.enum(PARTS)), "The parts that the files give."),
  missing: described(
    z.array(z.enum(["prices", "demand"])),
    "The parts without which there is no problem. A history does for the demand.",
  ),
  items: described(z.array(itemSchema), "The ingredients and products in `problem`."),
  leftOut: described(z.array(z.string()), "What is priced or stocked, but never needed."),
  tables: described(z.array(tableReportSchema), "In the order of the files."),
  mapping: described(
    mappingSchema,
    "How the files were read. Correct it, keep it, and give it back as the option `mapping`.",
  ),
  ledger: described(z.array(ledgerEntrySchema), "What became of every cell that is not empty. Each is counted once."),
  questions: described(z.array(questionSchema), "All that must be settled first."),
  warnings: described(warnings, "Readings that change the plan, and should be checked."),
  notes: described(warnings, "What was passed over as harmless."),
});

export type Change = z.infer<typeof changeSchema>;
export type Choice = z.infer<typeof choiceSchema>;
export type Question = z.infer<typeof questionSchema>;
export type Role = (typeof ROLES)[number];
export type Part = (typeof PARTS)[number];
export type TableReport = z.infer<typeof tableReportSchema>;
export type LedgerEntry = z.infer<typeof ledgerEntrySchema>;
export type ItemReport = z.infer<typeof itemSchema>;
export type PartialProblem = z.infer<typeof partialProblemSchema>;
export type Inspection = z.infer<typeof inspectionSchema>;
