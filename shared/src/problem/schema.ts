import * as z from "zod/mini";

/** Above this, sums of decimals can no longer be kept exact. */
export const LARGEST_NUMBER = 1e12;

/** Attaches the text that the reference docs, the JSON Schema and the OpenAPI document show. */
export function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  return schema.check(z.describe(description));
}

export function optional<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  return described(z.optional(schema), description);
}

export function list<Schema extends z.ZodMiniType>(item: Schema) {
  return z.readonly(z.array(item).check(z.minLength(1)));
}

export const amount = z.number().check(z.gte(0), z.lte(LARGEST_NUMBER));
const perPeriod = list(amount);
export const series = z.union([amount, perPeriod]);

const priceBreakSchema = z.strictObject({
  // The paper's l(j,n).
  minQuantity: described(series, "The order size from which this price applies."),
  // f(j,n)
  unitPrice: described(series, "The price of one unit."),
});

export const ingredientSchema = z.strictObject({
  name: described(z.string().check(z.minLength(1)), "Unique. Any text."),
  // α(j)
  ratio: optional(amount, "Units per finished unit. Default: 1, or 0 when the ingredient has its own `demand`."),
  demand: optional(perPeriod, "Use in each period, on top of `ratio` × the product's `demand`."),
  // h(j)
  holdingCost: described(series, "Cost of keeping one unit for one period."),
  priceBreaks: described(list(priceBreakSchema), "In any order. The smallest `minQuantity` is the minimum order."),
  discount: optional(
    z.enum(["all-units", "incremental"]),
    "`all-units` (default): the largest break reached prices every unit. `incremental`: each break prices the units above it, and the first prices from zero.",
  ),
  // u(j)
  capacity: optional(series, "Largest order, inclusive. 0 closes the period. Default: no limit."),
  orderMultiple: optional(
    z.number().check(z.gt(0), z.lte(LARGEST_NUMBER)),
    "Pack size. 1 gives whole units. Default: quantities are continuous.",
  ),
  lineCost: optional(series, "Paid when this ingredient is on an order. Default: 0."),
  leadTime: optional(
    z.int().check(z.gte(0)),
    "Whole periods from order to arrival. Prices, capacity and fixed costs are those of the period of the order; holding starts on arrival. Default: 0.",
  ),
  initialStock: optional(amount, "On hand before the first period. Default: 0."),
  scheduledReceipts: optional(perPeriod, "Already paid for; arrives at the start of each period."),
  safetyStock: optional(series, "Least stock at the end of a period. Default: 0."),
  storageLimit: optional(series, "Most stock just after a period's arrivals. Default: no limit."),
});

export const problemSchema = z.strictObject({
  $schema: optional(z.string(), "For editors. Ignored."),
  // d(t)
  demand: optional(
    perPeriod,
    "Finished product needed in each period. May be left out when every ingredient has its own `demand`.",
  ),
  periods: optional(list(z.string()), 'A label for each period. Default: "1", "2", …'),
  // a
  orderingCost: optional(series, "Paid once in each period in which anything is ordered. Default: 0."),
  holdingBasis: optional(
    z.enum(["average", "ending"]),
    "`average` (default): holding is charged on ending stock plus half the period's use. `ending`: on ending stock alone.",
  ),
  ingredients: described(list(ingredientSchema), "What is bought."),
});

/** One number for all periods, or one number per period. */
export type Series = z.infer<typeof series>;
export type PriceBreak = z.infer<typeof priceBreakSchema>;
export type Ingredient = z.infer<typeof ingredientSchema>;
export type Problem = z.infer<typeof problemSchema>;
