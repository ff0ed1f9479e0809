import * as z from "zod/mini";
import { blendPlanSchema } from "./blends.ts";
import { forecastSchema } from "./forecast.ts";
import { METHODS } from "./options.ts";
import { described, number, numbers, optional, text } from "./parts.ts";
import { blendSchema, offerSchema, series, supplierSchema } from "./problem.ts";
import { purchaseOrderSchema, purchaseSchema, when } from "./purchases.ts";

/** What a rule is about. A budget has none of these. */
const subject = {
  ingredient: optional(z.string(), "The ingredient, for a rule on one."),
  supplier: optional(z.string(), "The supplier, for a rule on an order or one of its lines."),
  store: optional(z.string(), "The store, for a rule on one."),
  product: optional(z.string(), "The product, for a rule on its blend."),
  ...when,
};

export const costsSchema = z.object({
  purchasing: number("Paid for the goods, after discounts on whole orders."),
  ordering: number("Ordering costs and line costs."),
  holding: number("Paid for keeping stock."),
  freight: optional(z.number(), "Where a supplier has `freight` or `vehicles`."),
  extras: optional(z.number(), "Where an offer has an `extraCost`."),
  backorders: optional(z.number(), "Where an ingredient has a `backorderCost`, except under expected cost."),
  overflow: optional(
    z.number(),
    "Where a store has an `overflowCost`. Under expected cost, what it is expected to be.",
  ),
  shortages: optional(z.number(), "Under expected cost: what running short is expected to cost."),
  waste: optional(
    z.number(),
    "Under expected cost, where an ingredient has a shelf life: the price of what is expected to spoil because use is lower than forecast. Planned waste is part of `purchasing`.",
  ),
  lostGoods: optional(
    z.number(),
    "Where an ingredient has a `lostSaleCost`: what the goods for forecast sales that are lost would have cost. It keeps a lost sale from passing for a saving in `purchasing`.",
  ),
  endStock: optional(
    z.number(),
    "Under expected cost: less what the plan adds to the value of the stock left at the end, or plus the goods that are still owed then.",
  ),
});

export const orderedSchema = z.object({
  name: text("The ingredient's name."),
  orders: numbers("The quantity ordered in each period, over all its offers."),
  offers: optional(
    z.array(z.object({ supplier: text("The supplier."), orders: numbers("The quantity ordered in each period.") })),
    "For an ingredient that has `offers`, in their order.",
  ),
});

const ingredientPlanSchema = z.extend(orderedSchema, {
  stock: numbers("The stock at each period's end. Below zero, it is a backlog. It takes use to be as forecast."),
  risk: optional(z.array(z.number()), "Under expected cost: the chance of being out of stock at each period's end."),
  forecast: optional(z.array(z.number()), "Its use by period, where any of that was forecast."),
  forecastBasis: optional(z.string(), "What that forecast rests on."),
  waste: optional(z.array(z.number()), "By period, with a shelf life: what will not be used in time."),
  safetyStock: optional(z.array(z.number()), "By period, with a service level."),
  use: optional(z.array(z.number()), "By period, where the problem has `products`."),
  usedBy: optional(
    z.array(
      z.object({
        product: text("A product that has a `demand`."),
        perUnit: number("What one unit of it takes, through all sub-assemblies."),
        quantity: number("What it takes over all periods."),
      }),
    ),
    "In a result, where the problem has `products`: where the use comes from.",
  ),
});

const violationSchema = z.object({
  ...subject,
  rule: described(
    z.enum([
      "minimum-order",
      "capacity",
      "order-multiple",
      "lead-time",
      "storage-limit",
      "safety-stock",
      "shortage",
      "firm-order",
      "closed",
      "contract",
      "minimum-order-value",
      "minimum-order-size",
      "store",
      "budget",
      "blend",
    ]),
    "The rule that is broken.",
  ),
  amount: number("By how much: in units, money, size or space. A minimum order value is in its supplier's currency."),
  message: text("The same as a sentence."),
});

export const shortageSchema = z.object({
  ingredient: text("The ingredient's name."),
  ...when,
  date: optional(z.string(), "The first day of the period, with a `calendar`."),
  kind: described(
    z.enum(["early", "backorder", "lost", "limited"]),
    "`early`: no order could arrive in time. `backorder`: the plan pays the `backorderCost` instead. `lost`: it pays the `lostSaleCost`. `limited`: under expected cost, an ingredient with neither is not covered, which in a result means that some limit stands in the way.",
  ),
  quantity: number("Units by which ending stock is below the safety stock, or below zero if there is none."),
  backlog: number("The part of it that is below zero: use that has to wait, or is lost."),
});

const { contract } = offerSchema.shape;

export const shortfallSchema = z.object({
  ...subject,
  rule: described(
    z.enum([
      "capacity",
      "minimum-order",
      "lead-time",
      "storage-limit",
      "closed",
      "firm-order",
      "shelf-life",
      "contract",
      "minimum-order-value",
      "minimum-order-size",
      "store",
      "budget",
      "blend",
    ]),
    "The rule that stands in the way, in the first period that cannot be served.",
  ),
  shortfall: number("What is missing in that period: stock, room or money."),
  message: text("What fails, and what would cure it."),
  changes: described(
    z.object({
      initialStock: z.optional(z.number()),
      scheduledReceipts: z.optional(z.array(z.number())),
      capacity: z.optional(series),
      storageLimit: z.optional(series),
      contract,
      offers: z.optional(z.array(z.object({ capacity: z.optional(series), contract }))),
      minimumOrderValue: z.optional(series),
      minimumOrderSize: supplierSchema.shape.minimumOrderSize,
      budget: z.optional(series),
      blend: z.optional(blendSchema),
    }),
    "New values for fields of the ingredient, supplier, store or product that is named, or else of the problem. `offers` has an entry for each offer. With the changes of all reasons, an ingredient has a plan for every period, and shared limits allow a plan.",
  ),
});

export const stopSchema = z.object({
  rule: described(
    z.enum(["work-limit", "memory", "gap", "stopped", "published-sets", "solver"]),
    "What ended the solve short of a proof.",
  ),
  message: text("What to try."),
});

export const faultSchema = z.object({
  path: text("Where the fault is, such as `ingredients[0].holdingCost`. Empty for the input as a whole."),
  message: text("What is wrong, and how to mend it."),
});

const warningSchema = z.object({
  code: described(
    z.enum([
      "unreachable-break",
      "leftover-stock",
      "odd-price",
      "input",
      "no-deviation",
      "odd-rate",
      "solver",
      "short-at-end",
      "coarse-unit",
      "no-supplier",
      "unused",
      "history",
      "no-shortage-cost",
      "runs-short",
      "over-limit",
      "spoils",
      "no-size",
    ]),
    "The kind of likely mistake, or of what could not be helped.",
  ),
  path: text("Where it is in the input."),
  message: text("What looks wrong."),
});

const pricedPlan = {
  totalCost: number("The plan's cost, not rounded to cents."),
  costs: described(costsSchema, "`totalCost`, split."),
  periods: described(z.array(z.string()), "The periods' labels."),
  ingredients: described(z.array(ingredientPlanSchema), "In input order."),
  dates: optional(z.array(z.string()), "The periods' first days, with a `calendar`."),
  currency: optional(z.string(), "The problem's."),
  spend: optional(
    z.array(z.number()),
    "The value ordered in each period, where the problem has a budget, a store or terms on a whole order.",
  ),
  stores: optional(
    z.array(
      z.object({
        name: text("The store's name."),
        fill: numbers("The space taken just after each period's arrivals."),
        capacity: numbers("The space that there is."),
      }),
    ),
    "In input order.",
  ),
  shortages: optional(z.array(shortageSchema), "Where shortages are allowed: each one, by ingredient and period."),
  blends: optional(z.array(blendPlanSchema), "One for each product that has a `blend`."),
};

const everyResult = {
  method: described(z.enum(METHODS.filter((method) => method !== "auto")), "The method that ran."),
  warnings: described(z.array(warningSchema), "Likely mistakes in the input."),
  work: number("Work done, in the units of `workLimit`."),
};

export const planResultSchema = z.object({
  status: described(
    z.enum(["optimal", "feasible"]),
    "`optimal`: proved cheapest, to a relative 1e-9. `feasible`: a valid plan with a true `lowerBound`.",
  ),
  ...pricedPlan,
  lowerBound: number("No plan costs less."),
  gap: number("`(totalCost - lowerBound) / totalCost`."),
  purchases: described(z.array(purchaseSchema), "Each order line, by period."),
  purchaseOrders: described(
    z.array(purchaseOrderSchema),
    "One for each supplier and period with an order. With the `costs` that belong to no order, their totals add up to `totalCost`.",
  ),
  asNeeded: described(
    z.nullable(z.object({ totalCost: number("Its cost."), saving: number("What the plan saves against it.") })),
    "Buying each period's need as it comes, rounded up to the minimum order and to packs. `null` if that breaks a rule.",
  ),
  usualRecipes: optional(
    z.nullable(
      z.object({
        totalCost: number("The cost of the best plan that was found with them."),
        lowerBound: number("No plan with them costs less."),
        saving: number("What the plan saves against that one."),
      }),
    ),
    "With blends: keeping to each one's usual recipe in every period. `null` if no plan was found that does.",
  ),
  forecasts: optional(z.array(forecastSchema), "One for each `history`."),
  reasons: optional(z.array(stopSchema), "Why a `feasible` plan is not proved."),
  ...everyResult,
});

const infeasibleResultSchema = z.object({
  status: described(z.literal("infeasible"), "Proved to have no plan."),
  reasons: described(
    z.array(shortfallSchema),
    "One for each ingredient that fails, or else for each shared limit that must give.",
  ),
  ...everyResult,
});

const unsolvedResultSchema = z.object({
  status: described(z.literal("unsolved"), "No plan and no proof within the limit."),
  reasons: described(
    z.array(z.union([stopSchema, shortfallSchema])),
    "What ended the solve, and then any change to shared limits that was found to allow a plan.",
  ),
  ...everyResult,
});

export const resultSchema = z.union([planResultSchema, infeasibleResultSchema, unsolvedResultSchema]);

export const evaluationSchema = z.object({
  valid: described(z.boolean(), "Whether the plan keeps every rule."),
  ...pricedPlan,
  violations: described(z.array(violationSchema), "Each rule that the plan breaks."),
});

export type Costs = z.infer<typeof costsSchema>;
export type IngredientPlan = z.infer<typeof ingredientPlanSchema>;
export type Shortage = z.infer<typeof shortageSchema>;
export type Violation = z.infer<typeof violationSchema>;
export type Shortfall = z.infer<typeof shortfallSchema>;
export type Stop = z.infer<typeof stopSchema>;
export type Warning = z.infer<typeof warningSchema>;
export type PlanResult = z.infer<typeof planResultSchema>;
export type InfeasibleResult = z.infer<typeof infeasibleResultSchema>;
export type UnsolvedResult = z.infer<typeof unsolvedResultSchema>;
export type Result = z.infer<typeof resultSchema>;
export type Evaluation = z.infer<typeof evaluationSchema>;
