import * as z from "zod/mini";
import { described, keyOf, number, numbers, optional, text } from "./parts.ts";

export const when = {
  period: described(z.int(), "The period, counted from 1."),
  periodLabel: text("The period's label."),
};

export const PURCHASE_REASONS = {
  "reaches-break": "The least quantity that gets a price break.",
  "covers-periods": "Runs stock down to exactly zero, or to the safety stock, before the next delivery.",
  "minimum-order": "The least that the supplier sells.",
  "at-capacity": "The most that the supplier sells in that period.",
  "stays-below-break": "The most that can be bought before the price rises.",
  "rounded-to-packs": "Covers some periods, with less than a pack to spare.",
  "fills-storage": "The most that the ingredient's own storage limit allows.",
  "builds-ahead": "Carries stock into a later period whose order is at capacity, or whose budget is spent.",
  "tops-up":
    "Carries stock so that a later order can stop at a break, the minimum order, whole packs or its firm quantity.",
  "buys-ahead": "Carries stock because the next delivery has a higher price.",
  "firm-order": "Fixed by the buyer.",
  "reaches-minimum-value": "Early or large. With less of it, the order would be below the supplier's minimum.",
  "reaches-freight": "Early or large. With less of it, the order would pay more freight.",
  "reaches-discount": "Early or large. With less of it, the order would lose a discount.",
  "reaches-minimum-size": "Early or large. With less of it, the order would be below the supplier's minimum size.",
  "fills-vehicle": "Takes up room in a vehicle that is paid for anyway, or stops where more would need another.",
  "meets-contract": "More than is needed yet. With less of it, the contract's minimum would be missed.",
  "uses-up-contract": "Takes the last of what the contract has.",
  "fills-store":
    "Held back: one more pack or period, the next break or the next delivery would not fit a shared store.",
  "fills-budget":
    "Held back: one more pack or period, the next break or the next delivery would pass the period's budget.",
  "shelf-life":
    "Held back: one more pack or period, the next break or the next delivery would not be used in time, or some is waste.",
  backorders: "Leaves a shortage for a later delivery to make up, at the backorder cost.",
  "balances-risk":
    "Under expected cost: covers the time until the next delivery, with as much to spare as the risk of running out is worth.",
  "runs-short": "Under expected cost: leaves some of the forecast to wait or be lost before the next delivery.",
  "carries-stock": "None of the above: it carries stock into the time of the next delivery.",
} as const;

export const SUPPLIER_REASONS = {
  "only-in-time": "No other offer is open for a delivery in that period.",
  "lowest-price":
    "No other offer that is open for a delivery in that period is cheaper for this quantity, with its extra cost.",
  "other-at-capacity": "A cheaper offer is at its capacity, or could not deliver this much.",
  "shares-order": "The order is placed anyway, and the cheaper offer would need one of its own.",
  "fits-quantity": "A cheaper offer's packs or minimum order do not fit this quantity.",
  "adds-value": "The order needs this line for its minimum value or size, its freight or its discount.",
  "order-discount": "A cheaper offer is not cheaper after the discount on the whole order.",
  "lower-charges": "A cheaper offer would cost no less with its ordering cost, line cost, freight and vehicles.",
  "other-too-small": "A cheaper offer's order would be below its supplier's minimum.",
  "under-contract": "The contract's minimum needs this line.",
  "other-used-up": "A cheaper offer's contract has too little left.",
} as const;

const supplier = optional(z.string(), "The supplier, where it has a name.");
const date = optional(z.string(), "The first day of the period, with a `calendar`.");

export const purchaseSchema = z.object({
  ingredient: text("The ingredient's name."),
  ...when,
  date,
  supplier,
  offer: optional(z.int(), "Which of the ingredient's `offers`, counted from 1."),
  sku: optional(z.string(), "The supplier's code."),
  description: optional(z.string(), "The ingredient's description."),
  quantity: number("Units ordered."),
  unit: optional(z.string(), "The ingredient's unit."),
  packs: optional(z.number(), "The quantity in packs, where the offer has an `orderMultiple`."),
  packSize: optional(z.number(), "Units in one pack."),
  packName: optional(z.string(), "What the supplier calls a pack."),
  unitPrice: number("The price of one unit, in the problem's currency. Under incremental discounts, the average."),
  cost: number("What the goods cost, before any discount on the whole order."),
  lineCost: number("The line cost, on top of `cost`."),
  extraCost: optional(z.number(), "The offer's extra cost for the whole quantity, on top of `cost`."),
  arrival: described(z.int(), "The period at whose start it arrives, counted from 1."),
  arrivalLabel: text("That period's label."),
  arrivalDate: optional(z.string(), "That period's first day, with a `calendar`."),
  reason: described(
    z.object({
      code: described(keyOf(PURCHASE_REASONS), "Why this quantity."),
      supplierCode: optional(keyOf(SUPPLIER_REASONS), "Why this offer, where there is a choice and a plain reason."),
      text: text("Both, as sentences."),
    }),
    "Read off the plan itself.",
  ),
});

export const purchaseOrderSchema = z.object({
  supplier,
  ...when,
  date,
  lines: described(z.array(purchaseSchema), "Its entries of `purchases`."),
  value: number("The lines' `cost`, added up."),
  discount: number("What comes off the whole value."),
  freight: number("Paid for delivery, vehicles included."),
  vehicles: optional(
    z.array(z.object({ name: text("The vehicle's name."), count: described(z.int(), "How many the order takes.") })),
    "Where the supplier has `vehicles`: those that the order takes.",
  ),
  extras: optional(z.number(), "The lines' `extraCost`, added up, where any has one."),
  orderingCost: number("The supplier's ordering cost, and the line costs."),
  total: number("`value - discount + freight + extras + orderingCost`."),
  payable: described(
    z.object({
      currency: optional(z.string(), "The supplier's currency, or else the problem's, if it has one."),
      lines: numbers("What each line's goods cost."),
      discount: number("What comes off them."),
      freight: number("Freight and vehicles."),
      total: number("Exactly the lines, less the discount, plus freight."),
    }),
    "What the supplier is owed, in its currency and rounded to that currency's minor unit. All other amounts are in the problem's currency.",
  ),
  minimumOrderValue: optional(z.number(), "The supplier's minimum, where it has one."),
  nextTier: optional(
    z.object({
      minValue: number("The value at which it starts."),
      missing: number("How much more must be ordered to reach it."),
      freight: number("The freight there."),
      rate: number("The discount there."),
    }),
    "The next better terms on the whole order, if there are any.",
  ),
});

export type Purchase = z.infer<typeof purchaseSchema>;
export type PurchaseOrder = z.infer<typeof purchaseOrderSchema>;
