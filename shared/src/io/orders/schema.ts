import * as z from "zod/mini";
import { described, number, optional, text } from "../../problem/schemas/parts.ts";

const party = z.object({
  name: optional(z.string(), "Its name."),
  email: optional(z.string(), "Its email address."),
  address: optional(z.string(), "It may have several lines."),
});

const orderLineSchema = z.object({
  item: text("The ingredient's name."),
  description: optional(z.string(), "The ingredient's description."),
  sku: optional(z.string(), "The supplier's code."),
  quantity: number("In the ingredient's unit."),
  unit: optional(z.string(), "The ingredient's unit."),
  packs: optional(z.number(), "The quantity in packs."),
  packSize: optional(z.number(), "Units in one pack."),
  packName: optional(z.string(), "What the supplier calls a pack."),
  priceUnit: optional(z.string(), "What the supplier quotes its price for, where the offer says."),
  pricedQuantity: number("The quantity in `priceUnit`, or else `quantity`."),
  price: number("Times `pricedQuantity`, and rounded to the currency's minor unit, it is `amount`."),
  priceSteps: optional(
    z.array(z.object({ quantity: number("In the ingredient's unit."), price: number("As `price` is quoted.") })),
    "Under incremental discounts: the prices of which `price` is the average.",
  ),
  amount: number("What the line's goods cost."),
  delivery: text("The day by which it is needed, or without a `calendar` the period."),
});

export const orderDocumentSchema = z.object({
  number: text("The order's number."),
  date: text("The day of the order, or without a `calendar` its period."),
  buyer: described(party, "Who orders, and where it is delivered."),
  supplier: described(party, "Who is to deliver."),
  paymentTerms: optional(z.string(), "The supplier's, or else the buyer's."),
  currency: optional(z.string(), "Of every price and amount here."),
  lines: described(z.array(orderLineSchema), "One for each of the purchase order's `lines`."),
  goods: number("The lines' `amount`, added up."),
  discount: number("What comes off them."),
  freight: number("Freight and vehicles."),
  vehicles: optional(
    z.array(z.object({ name: text("The vehicle's name."), count: number("How many the order takes.") })),
    "Those that the freight pays for.",
  ),
  total: number("Exactly `goods - discount + freight`."),
});

export const orderOptionsSchema = z.strictObject({
  supplier: optional(z.string(), "Only this supplier's order. It keeps the number that it has among all."),
  firstNumber: optional(
    z.string(),
    "The first order's number, such as `PO-233`. The others count on from it. Default: each is made of the date and the supplier.",
  ),
});

export const layoutOptionsSchema = z.strictObject({
  layout: optional(
    z.enum(["odoo", "erpnext", "xero"]),
    "Write the columns that this system imports. For `xero` the orders are draft bills.",
  ),
  priceDecimals: optional(
    z.int().check(z.gte(0), z.lte(9)),
    "With a layout: how many decimals of a unit price that system is set to keep. Default: 2, or the currency's if it has more.",
  ),
});

/** A purchase order as its supplier gets it. It has none of the buyer's own costs or reasons. */
export type OrderDocument = z.infer<typeof orderDocumentSchema>;
export type OrderLine = z.infer<typeof orderLineSchema>;
export type Party = z.infer<typeof party>;
export type OrderOptions = z.infer<typeof orderOptionsSchema>;
export type LayoutOptions = z.infer<typeof layoutOptionsSchema>;
