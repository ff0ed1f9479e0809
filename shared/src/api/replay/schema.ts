import * as z from "zod/mini";
import { optionsSchema } from "../../problem/schemas/options.ts";
import { described, number, numbers, optional, text } from "../../problem/schemas/parts.ts";
import { orderedSchema } from "../../problem/schemas/result.ts";

export const WORK_PER_PERIOD = 0.2;

export const replayOptionsSchema = z.strictObject({
  periods: optional(
    z.int().check(z.gte(1)),
    "How many of the history's last periods to live. Default: a year, or half of the history if that is less.",
  ),
  workLimit: optional(
    z.number().check(z.gt(0)),
    `For each period's solve, so a replay may take this times \`periods\`. One unit is roughly one CPU second. Default: ${WORK_PER_PERIOD}.`,
  ),
  gap: optionsSchema.shape.gap,
  hindsight: optional(
    z.boolean(),
    "Chooses the rule's settings on the very periods that are lived, which no buyer could. Lotwise still sees only the past. Default: `false`.",
  ),
});

const count = (description: string) => described(z.int(), description);

const costsSchema = z.object({
  premium: number("Paid above the lowest price, on the units that were needed."),
  ordering: number("Ordering costs and line costs."),
  freight: number("Paid for deliveries."),
  holding: number("Paid for keeping stock."),
  shortages: number("What running short cost."),
  waste: number("Paid for what spoiled."),
  overflow: number("Paid for space beyond a store's capacity."),
});

const service = {
  availability: number(
    "The share of periods that ended with nothing short, over the ingredients. Unknown use is left out.",
  ),
  fillRate: number("The share of use that was served at once. Ingredients count by their value."),
};

const outcomeSchema = z.object({
  cost: number("What a buyer can influence: everything but `goodsCost`."),
  costs: described(costsSchema, "`cost`, split."),
  totalCost: number("`cost` and `goodsCost`."),
  spend: number("Paid for all goods ordered, after discounts, whether or not they were used in time to count."),
  averageStock: number("The value on hand at a period's end, on average."),
  endStock: number("The value on hand and on its way at the end, less what is owed. It is no part of the cost."),
  orderCount: count("Purchase orders: one for each supplier and period with an order."),
  lineCount: count("Order lines."),
  ...service,
  periodsOverLimit: count(
    "Periods in which stock passed a `storageLimit`, or a store with no `overflowCost`. That is not priced.",
  ),
  ingredients: described(
    z.array(
      z.extend(orderedSchema, {
        stock: numbers("On hand at each period's end. Below zero, it is owed."),
        cost: number("Its premium, line costs, holding, shortages and waste."),
        averageStock: number("As a value."),
        lineCount: count("Order lines."),
        availability: number("The share of periods that ended with none of it short."),
        fillRate: number("The share of its use that was served at once."),
      }),
    ),
    "In input order.",
  ),
  periods: described(
    z.array(
      z.object({
        cost: number("The period's part of `cost`."),
        stock: number("The value on hand at its end."),
        orderCount: count("Purchase orders."),
        lineCount: count("Order lines."),
        ...service,
      }),
    ),
    "One for each of `dates`.",
  ),
});

const settingsSchema = z.object({
  from: text("The first day on which these applied."),
  window: count("Periods in the moving average."),
  keepsToStores: described(
    z.boolean(),
    "Whether it runs short rather than pay an `overflowCost`. It never pays one for a discount.",
  ),
  suppliers: described(
    z.array(
      z.object({
        name: optional(z.string(), "Unless it is the unnamed one."),
        cycle: count("Periods from one review to the next."),
        safety: number("Safety stock, as a multiple of the textbook's for these holding and shortage costs."),
        ordersEarly: described(z.boolean(), "Whether it also orders between reviews, when something would run out."),
        takesBreaks: described(z.boolean(), "Whether it goes up to a price break where that pays for its holding."),
        reach: number("An order is topped up to a tier of freight or discount at up to this many times its value."),
      }),
    ),
    "Those that it buys from.",
  ),
});

export const replaySchema = z.object({
  status: described(
    z.enum(["complete", "stopped"]),
    "`stopped`: the figures are for the periods lived until then, the same ones for both.",
  ),
  verdict: text("Who won and by how much, as a sentence."),
  saving: number("The rule's `cost` less Lotwise's. Below zero, the rule won."),
  savingShare: number("`saving` as a share of the rule's `cost`. 0 if that is 0."),
  dates: described(z.array(z.string()), "The first day of each period that was lived."),
  currency: optional(z.string(), "The problem's."),
  goodsCost: number("All that was needed, at its lowest price. No way of ordering changes it."),
  lotwise: described(
    z.extend(outcomeSchema, {
      periodsWithoutPlan: count("Periods in which a solve gave no plan, so nothing was ordered."),
    }),
    "Solving again each period, and placing that period's orders.",
  ),
  rule: described(
    z.extend(outcomeSchema, { settings: described(z.array(settingsSchema), "Each time that they were chosen.") }),
    "The reorder rule. It has the same fields, with `settings` in place of `periodsWithoutPlan`.",
  ),
  ingredients: described(
    z.array(
      z.object({
        name: text("The ingredient's name."),
        lowestPrice: number("At the best break and order discount of any offer."),
        initialStock: number("What both began with."),
        scheduledReceipts: numbers("What was on its way to both, by period of arrival."),
        use: described(z.array(z.nullable(z.number())), "What was needed in each period. `null` is unknown."),
      }),
    ),
    "What both faced, in input order.",
  ),
  assumptions: described(z.array(z.string()), "What stands in for the unrecorded past, as sentences for the buyer."),
  work: number("Work done by all the solves together."),
});

export type Replay = z.infer<typeof replaySchema>;
export type ReplayOutcome = z.infer<typeof outcomeSchema>;
export type ReplayCosts = z.infer<typeof costsSchema>;
export type RuleSettings = z.infer<typeof settingsSchema>;

export interface ReplayProgress {
  /** Periods lived so far, and how many there will be. */
  readonly done: number;
  readonly periods: number;
  /** The first day of the latest. */
  readonly date: string;
  /** The rule's cost so far, less Lotwise's. */
  readonly saving: number;
  /** For each side, what the latest period cost, and the value on hand at its end. */
  readonly lotwise: { readonly cost: number; readonly stock: number };
  readonly rule: { readonly cost: number; readonly stock: number };
  /** The work done so far. */
  readonly work: number;
}

export interface ReplayOptions extends z.infer<typeof replayOptionsSchema> {
  /** Called after each period. */
  readonly onProgress?: (progress: ReplayProgress) => void;
  /** Ends the replay early. The result is then for the periods lived so far. */
  readonly signal?: AbortSignal;
}
