import * as z from "zod/mini";
import { blendPlanSchema } from "../../problem/schemas/blends.ts";
import { described, list, optional } from "../../problem/schemas/parts.ts";
import {
  amount,
  ingredientSchema,
  LARGEST_NUMBER,
  problemSchema,
  productSchema,
  storeSchema,
  supplierSchema,
} from "../../problem/schemas/problem.ts";
import {
  costsSchema,
  orderedSchema,
  planResultSchema,
  shortageSchema,
  shortfallSchema,
  stopSchema,
} from "../../problem/schemas/result.ts";

export const PARAMETERS = [
  "holdingCost",
  "orderingCost",
  "discountDepth",
  "demand",
  "budget",
  "storeCapacity",
  "demandDeviation",
  "shortageCost",
  "serviceLevel",
  "exchangeRate",
  "freight",
  "extraCost",
] as const;

const variationSchema = z.strictObject({
  parameter: described(
    z.enum(PARAMETERS),
    "What to vary, for all ingredients and periods. `discountDepth` is how far each break's price lies below the first price; no price falls below 0. `storeCapacity` is that of every store. `demand` takes its deviation with it, and `demandDeviation` leaves the demand alone. `shortageCost` is each `backorderCost` and `lostSaleCost` that is stated. `serviceLevel` takes only `values`. `exchangeRate` is each foreign currency's, and takes `values` only if there is just one. `freight` is the cost of each freight tier and vehicle, and takes only `factors`, as `extraCost` does.",
  ),
  factors: optional(list(amount), "One row for each: the parameter times this."),
  values: optional(
    list(amount),
    "One row for each: the parameter set to this. For `discountDepth`, the fraction off at the deepest break. For `demand`, the product's in every period.",
  ),
  steps: optional(
    list(z.number().check(z.gte(-LARGEST_NUMBER), z.lte(LARGEST_NUMBER))),
    "One row for each: this is added to `budget` or `storeCapacity` in every period. A negative step lowers it, but not below 0.",
  ),
});

const { demand, history, uncertainty, serviceLevel, allowEarlyShortage } = problemSchema.shape;
const { orderingCost, holdingBasis, holdingRate, budget, exchangeRates } = problemSchema.shape;
const factor = z.optional(amount);

const { name } = ingredientSchema.shape;
const changesTo = (what: string) => `Fields that replace those of the ${what} with the same \`name\`.`;

const scenarioSchema = z.strictObject({
  name: described(z.string().check(z.minLength(1)), "The row's name."),
  demand,
  history,
  uncertainty,
  orderingCost,
  holdingBasis,
  holdingRate,
  serviceLevel,
  allowEarlyShortage,
  budget,
  exchangeRates: described(exchangeRates, "Rates that replace those of the same currencies."),
  ingredients: optional(list(z.extend(z.partial(ingredientSchema), { name })), changesTo("ingredient")),
  suppliers: optional(list(z.extend(z.partial(supplierSchema), { name })), changesTo("supplier")),
  stores: optional(list(z.extend(z.partial(storeSchema), { name })), changesTo("store")),
  products: optional(list(z.extend(z.partial(productSchema), { name })), changesTo("product")),
  withoutSuppliers: optional(
    list(z.string()),
    "Suppliers from whom nothing can be ordered, their firm orders and contracts included.",
  ),
  factors: optional(
    z.strictObject({
      holdingCost: factor,
      orderingCost: factor,
      discountDepth: factor,
      demand: factor,
      budget: factor,
      storeCapacity: factor,
      demandDeviation: factor,
      shortageCost: factor,
      exchangeRate: factor,
      freight: factor,
      extraCost: factor,
    }),
    "Factors for several parameters at once, applied after the other changes.",
  ),
});

export const studySchema = z.strictObject({
  vary: optional(
    list(variationSchema),
    "One parameter at a time. With neither this nor `scenarios`, each cost and the demand go down and up once, each store gets one more unit of space, the budget 10% more, each of up to three foreign currencies goes down and up by 10%, and up to ten suppliers are left out in turn. One that is the only source of some ingredient is skipped. Under expected cost, the deviation and the price of a shortage go down and up too.",
  ),
  scenarios: optional(list(scenarioSchema), "Named sets of changes."),
});

export const sensitivityRowSchema = z.object({
  name: described(z.string(), "The scenario's name, or the parameter with its factor or value."),
  parameter: optional(z.enum(PARAMETERS), "For a row of `vary`."),
  factor: optional(z.number(), "For a row of `factors`."),
  value: optional(z.number(), "For a row of `values`."),
  step: optional(z.number(), "For a row of `steps`."),
  withoutSuppliers: optional(z.array(z.string()), "For a scenario that leaves suppliers out."),
  status: described(
    z.enum(["optimal", "feasible", "infeasible", "unsolved"]),
    "As in a result. Only the first two have the fields of a plan.",
  ),
  totalCost: optional(z.number(), "The plan's cost."),
  lowerBound: optional(z.number(), "No plan costs less."),
  costs: optional(costsSchema, "`totalCost`, split."),
  costChange: optional(
    z.number(),
    "`totalCost` less that of the base. Left out where `newShortages` would pass for a saving, or last to the end: what is short costs nothing. Left out too for a scenario with another `uncertainty`, whose total counts other things.",
  ),
  orderCount: optional(z.int(), "Purchase orders: one for each supplier and period with an order."),
  lineCount: optional(z.int(), "Order lines: one for each offer on each order."),
  ingredients: optional(z.array(orderedSchema), "The plan."),
  blends: optional(
    z.array(z.pick(blendPlanSchema, { product: true, use: true })),
    "Its recipes, where there are blends.",
  ),
  shortages: optional(z.array(shortageSchema), "As in a result."),
  newShortages: optional(
    z.array(shortageSchema),
    "The `early` ones that the base does not have, or that are larger than there. Left out if there are none, and under expected cost, which prices every shortage.",
  ),
  planChanged: optional(
    z.boolean(),
    "Whether the plan differs from that of the base. If the base's plan is as cheap, it is kept.",
  ),
  reasons: optional(z.array(z.union([shortfallSchema, stopSchema])), "As in a result."),
});

export const sensitivitySchema = z.object({
  base: described(sensitivityRowSchema, "The problem as given."),
  rows: described(z.array(sensitivityRowSchema), "The rows of `vary`, then the scenarios."),
  work: described(z.number(), "Work done on all rows together."),
  warnings: optional(planResultSchema.shape.warnings, "Doubts about the forecasts of the problem as given, if any."),
});

export type Parameter = (typeof PARAMETERS)[number];
export type Scenario = z.infer<typeof scenarioSchema>;
export type Study = z.infer<typeof studySchema>;
export type SensitivityRow = z.infer<typeof sensitivityRowSchema>;
export type Sensitivity = z.infer<typeof sensitivitySchema>;
