import * as z from "zod/mini";
import { arrayOf } from "./array.ts";
import { described, list, optional } from "./parts.ts";

/** Above this, sums of decimals can no longer be kept exact. */
export const LARGEST_NUMBER = 1e12;

export const amount = z.number().check(z.gte(0), z.lte(LARGEST_NUMBER));
const perPeriod = list(amount);
export const series = z.union([amount, perPeriod]);
const name = z.string().check(z.minLength(1));
const amountsByName = z.readonly(z.record(z.string(), amount));
const aboveZero = z.number().check(z.gt(0), z.lte(LARGEST_NUMBER));
const signed = z.number().check(z.gte(-LARGEST_NUMBER), z.lte(LARGEST_NUMBER));
const wholePeriods = z.int().check(z.gte(0));
const serviceLevel = z.number().check(z.gte(0.5), z.lt(1));
const leadTimeDays = optional(amount, "In place of `leadTime`. Rounded up to whole periods. Needs a `calendar`.");
const demandDeviation = optional(
  series,
  "The standard deviation by which `demand` will miss. Periods miss independently. Default: that of a forecast from `history`, or 0.",
);
const withGaps = list(z.nullable(amount));
const history = optional(
  z.readonly(arrayOf(z.nullable(amount))),
  "Past `demand`, oldest first, ending with the period before the first. `null` is unknown: out of stock, or not yet on sale. Each period that `demand` leaves out, or holds `null` for, is forecast from it. Needs a `calendar`.",
);
const forecastBasis = optional(z.string(), "What `demand` rests on, where it was forecast. For display only.");

/** A few digits must not be able to ask for lists of any length. */
export const LONGEST_HORIZON = 1000;

const priceBreakSchema = z.strictObject({
  // The paper's l(j,n).
  minQuantity: described(series, "The order size from which this price applies."),
  // f(j,n)
  unitPrice: described(series, "The price of one unit, in the supplier's currency."),
});

export const offerSchema = z.strictObject({
  supplier: described(name, "Who sells it."),
  sku: optional(z.string(), "The supplier's code for it. For display only."),
  priceBreaks: described(list(priceBreakSchema), "In any order. The smallest `minQuantity` is the minimum order."),
  discount: optional(
    z.enum(["all-units", "incremental"]),
    "`all-units` (default): the largest break reached prices every unit. `incremental`: each break prices the units above it, and the first prices from zero.",
  ),
  // u(j)
  capacity: optional(series, "Largest order, inclusive. 0 closes the period. Default: no limit."),
  orderMultiple: optional(
    aboveZero,
    "Pack size. Default: whole units in `offers`, and in a problem with a store, a budget or terms on a whole order. Otherwise quantities are continuous.",
  ),
  packName: optional(z.string(), "What the supplier calls one pack, such as `bag`. For display only."),
  priceUnit: optional(
    z.strictObject({
      name: described(name, "Such as `lb`."),
      size: described(aboveZero, "How many of the ingredient's units it is, such as 0.45359237 for `kg`."),
    }),
    "What the supplier quotes its price for. For display only: `unitPrice` is still for one of the ingredient's units.",
  ),
  lineCost: optional(series, "Paid when this is on an order. Default: 0."),
  extraCost: optional(
    series,
    "Per unit, in the problem's currency: duty, handling or freight by weight. It is no part of the order's value, and gets no discount. Default: 0.",
  ),
  contract: optional(
    z.strictObject({
      min: optional(amount, "The least to order: a commitment."),
      max: optional(amount, "The most to order: what is available."),
    }),
    "Limits on the quantity over the whole horizon, firm orders included.",
  ),
  leadTime: optional(
    wholePeriods,
    "Whole periods from order to arrival. Prices, capacity and fixed costs are those of the period of the order; holding starts on arrival. Default: the supplier's, or 0.",
  ),
  leadTimeDays,
  firmOrders: optional(
    list(z.nullable(amount)),
    "By period: exactly this quantity is ordered, and paid for as usual. 0 forbids an order, and `null` leaves it open.",
  ),
});

const { supplier, priceBreaks, ...offerTerms } = offerSchema.shape;

export const ingredientSchema = z.strictObject({
  name: described(name, "Unique. Any text."),
  description: optional(z.string(), "For display only."),
  unit: optional(z.string(), "What its quantities count, such as `kg`. For display only."),
  size: optional(
    amountsByName,
    "By measure, such as `kg` or `m3`: what one unit adds to an order, for `vehicles` and `minimumOrderSize`. A measure that is left out is 0.",
  ),
  qualities: optional(
    z.readonly(z.record(z.string(), signed)),
    "By quality, such as `protein`: its value, for the limits of blends. One that is left out is 0.",
  ),
  // α(j)
  ratio: optional(
    amount,
    "Units per finished unit. Default: 1, or 0 when the ingredient has its own `demand` or `history`, or the problem has `products`.",
  ),
  demand: optional(withGaps, "Use in each period, on top of `ratio` × the product's `demand`, and of any recipes."),
  demandDeviation,
  history,
  forecastBasis,
  // h(j)
  holdingCost: optional(series, "Cost of keeping one unit for one period. Required unless there is a `holdingRate`."),
  unitValue: optional(
    amount,
    "What `holdingRate` is charged on. Default: the lowest of its offers' prices at their smallest break, in the first period and the problem's currency.",
  ),
  offers: optional(
    list(offerSchema),
    "The ways to buy it. Several may be used in one period. An ingredient with one way may state that offer's fields itself.",
  ),
  supplier: optional(supplier, "Who sells it. Ingredients that name no supplier share an unnamed one."),
  priceBreaks: optional(priceBreaks, "Required unless there are `offers`. The smallest is the minimum order."),
  ...offerTerms,
  initialStock: optional(
    signed,
    "On hand before the first period. Under expected cost it may be negative, for units that are owed. Default: 0.",
  ),
  scheduledReceipts: optional(perPeriod, "Already paid for; arrives at the start of each period."),
  safetyStock: optional(
    series,
    "Least stock at the end of a period. Under expected cost, a shortage is counted from here. Default: 0.",
  ),
  serviceLevel: optional(serviceLevel, "In place of the problem's."),
  storageLimit: optional(series, "Most stock just after a period's arrivals. Default: no limit."),
  shelfLife: optional(
    z.int().check(z.gte(1)),
    "Whole periods that it keeps. Stock that would not be used within them is waste: paid for, but never held.",
  ),
  shelfLifeDays: optional(amount, "In place of `shelfLife`. Rounded down to whole periods. Needs a `calendar`."),
  backorderCost: optional(
    series,
    "Lets ending stock fall below safety stock, and below zero, at this cost per missing unit and period. Not in the last period, except under expected cost.",
  ),
  lostSaleCost: optional(
    series,
    "Under expected cost, in place of `backorderCost`: missing units are lost, at this cost each. It is the margin, since the unit is not bought either.",
  ),
});

const minValue = described(amount, "The order value from which this applies, inclusive.");

const email = optional(z.string(), "For display only.");
const address = optional(z.string(), "It may have several lines. For display only.");

const vehicleSchema = z.strictObject({
  name: described(name, "Such as `Pallet` or `40 ft container`."),
  cost: described(series, "Paid for each one that an order takes."),
  capacity: described(
    z.readonly(z.record(z.string(), aboveZero)),
    "By measure: what one holds. All of a supplier's vehicles name the same measures.",
  ),
});

export const supplierSchema = z.strictObject({
  name: described(name, "Unique. Any text."),
  email,
  address,
  paymentTerms: optional(z.string(), "Such as `30 days net`. For display only. Default: the buyer's."),
  currency: optional(
    z.string(),
    "The ISO 4217 code of its prices, minimum order value, freight, tiers and vehicles. Ordering, line and extra costs stay in the problem's. Default: the problem's.",
  ),
  orderingCost: optional(series, "Paid once in each period in which anything is ordered here. Default: the problem's."),
  leadTime: optional(wholePeriods, "Whole periods, for its offers that state none. Default: 0."),
  leadTimeDays,
  closed: optional(list(z.boolean()), "By period: `true` if no order can be placed then."),
  minimumOrderValue: optional(series, "No order of a smaller value is accepted."),
  freight: optional(
    list(z.strictObject({ minValue, cost: described(amount, "Paid once for the order.") })),
    "The highest tier that an order's value reaches is paid. The first is at 0, and costs may not rise.",
  ),
  orderDiscounts: optional(
    list(z.strictObject({ minValue, rate: described(z.number().check(z.gte(0), z.lte(1)), "0.03 is 3%.") })),
    "The highest tier that an order's value reaches comes off the whole value. Rates may not fall.",
  ),
  minimumOrderSize: optional(amountsByName, "By measure: no smaller order is accepted, over all its lines."),
  vehicles: optional(
    list(vehicleSchema),
    "Pallets, trucks or containers. An order pays for the cheapest whole ones whose summed capacity holds it in every measure.",
  ),
});

export const storeSchema = z.strictObject({
  name: described(name, "Unique. Any text."),
  capacity: described(series, "Most space taken just after a period's arrivals."),
  space: described(amountsByName, "By ingredient: the space that one unit takes."),
  overflowCost: optional(series, "Lets the capacity be exceeded, at this cost per unit of space and period."),
});

const share = z.number().check(z.gte(0), z.lte(1));

export const blendSchema = z.strictObject({
  quantity: optional(amount, "What one unit of the product takes from the options together. Default: 1."),
  options: described(
    z.readonly(
      z.record(
        z.string(),
        z.strictObject({
          min: optional(share, "Its least share. Default: 0."),
          max: optional(share, "Its greatest share. Default: 1."),
          usual: optional(
            share,
            "Its share in the recipe that you would keep to otherwise. The saving is measured against that recipe, and forecast errors are shared out by it. Default: the cheapest valid recipe at the mean list prices.",
          ),
        }),
      ),
    ),
    "By ingredient: the limits on its share, from 0 to 1. Options without limits are plain substitutes.",
  ),
  qualities: optional(
    z.readonly(
      z.record(
        z.string(),
        z.strictObject({ min: optional(signed, "The least mean."), max: optional(signed, "The greatest mean.") }),
      ),
    ),
    "By quality: limits on the mean of the options' `qualities`, weighted by their shares.",
  ),
});

export const productSchema = z.strictObject({
  name: described(name, "Unique among products and ingredients."),
  demand: optional(withGaps, "Units needed in each period. A sub-assembly needs none."),
  demandDeviation,
  history,
  forecastBasis,
  recipe: optional(
    amountsByName,
    "What one unit takes of each ingredient, or of another product. Required unless there is a `blend`.",
  ),
  blend: optional(
    blendSchema,
    "Beside any `recipe`: ingredients whose shares are chosen anew in each period, together with the purchases.",
  ),
});

export const problemSchema = z.strictObject({
  $schema: optional(z.string(), "For editors. Ignored."),
  // d(t)
  demand: optional(
    withGaps,
    "Finished product needed in each period. May be left out when there is a `history`, there are `products`, or every ingredient has its own.",
  ),
  demandDeviation,
  history,
  forecastBasis,
  horizon: optional(
    z.int().check(z.gte(1), z.lte(LONGEST_HORIZON)),
    "How many periods to plan, where no `demand` says. Default: the length of any other list by period; or else 28 days, 13 weeks or 6 months, or more where a long lead time or a shelf life needs it.",
  ),
  uncertainty: optional(
    z.enum(["safety-stock", "expected-cost"]),
    "`safety-stock`: `demand` must be met, with any safety stock on top. `expected-cost`: `demand` is a forecast that will miss, and the plan has the least expected cost, shortages included. Default: `expected-cost` with a `history`, and otherwise `safety-stock`.",
  ),
  periods: optional(list(z.string()), 'A label for each period. Default: its date, or "1", "2", …'),
  calendar: optional(
    z.strictObject({
      start: described(z.string(), "The first day, such as `2027-01-04`. Months start on the 1st."),
      period: described(z.enum(["day", "week", "month"]), "In conversions these last 1, 7 and 365/12 days."),
      today: optional(
        z.string(),
        "With a `history`: the day of period 1 on which the stock was counted. That period is forecast from this day on. Default: its first.",
      ),
    }),
    "Dates the periods.",
  ),
  currency: optional(z.string(), "The ISO 4217 code, such as `EUR`, of the costs and the budget."),
  exchangeRates: optional(
    z.readonly(z.record(z.string(), z.union([aboveZero, list(aboveZero)]))),
    "By a supplier's currency: what one unit of it costs in the problem's, in the period of the order.",
  ),
  buyer: optional(
    z.union([
      z.string(),
      z.strictObject({
        name: optional(z.string(), "For display only."),
        email,
        address,
        paymentTerms: optional(z.string(), "For suppliers that have none of their own."),
      }),
    ]),
    "Who places the orders, and where they are delivered: a name, or these fields. For display only.",
  ),
  // a
  orderingCost: optional(series, "Paid once for each supplier and period with an order. Default: 0."),
  holdingBasis: optional(
    z.enum(["average", "ending"]),
    "`average` (default): holding is charged on ending stock plus half the period's use. `ending`: on ending stock alone.",
  ),
  holdingRate: optional(
    amount,
    "A share of `unitValue` a year, for each ingredient with no `holdingCost`: 0.2 is 20%. Needs a `calendar`.",
  ),
  serviceLevel: optional(
    serviceLevel,
    "From 0.5 up to 1. Raises safety stock to cover `demandDeviation` over the longest lead time and one period more. Under expected cost it is the share of periods that should end in stock, and prices the shortages of ingredients that have no `backorderCost` or `lostSaleCost`; its default there is 0.95.",
  ),
  allowEarlyShortage: optional(
    z.boolean(),
    "Lets stock be short until an order could first arrive. The backlog is then made up. Default: `false`.",
  ),
  budget: optional(series, "Most value ordered in a period, over all suppliers. Nothing carries over."),
  suppliers: optional(list(supplierSchema), "Their terms. Without this list, the offers imply the suppliers."),
  stores: optional(list(storeSchema), "Space that ingredients share."),
  products: optional(list(productSchema), "What is made, and from what."),
  ingredients: described(list(ingredientSchema), "What is bought."),
});

/** One number for all periods, or one number per period. */
export type Series = z.infer<typeof series>;
export type PriceBreak = z.infer<typeof priceBreakSchema>;
export type Offer = z.infer<typeof offerSchema>;
export type Ingredient = WithoutGaps<z.infer<typeof ingredientSchema>>;
export type Supplier = z.infer<typeof supplierSchema>;
export type Vehicle = z.infer<typeof vehicleSchema>;
export type Blend = z.infer<typeof blendSchema>;
export type Store = z.infer<typeof storeSchema>;
export type Product = WithoutGaps<z.infer<typeof productSchema>>;
/** A problem in which a `demand` beside a `history` may hold `null`s. Every `Problem` is one too. */
export type ProblemWithGaps = z.infer<typeof problemSchema>;
export type Problem = WithoutGaps<ProblemWithGaps>;

type WithoutGaps<Owner> = {
  [Key in keyof Owner]: Key extends "demand"
    ? readonly number[]
    : Key extends "ingredients" | "products"
      ? EachWithoutGaps<Owner[Key]>
      : Owner[Key];
};
type EachWithoutGaps<List> = List extends readonly (infer Owner)[] ? readonly WithoutGaps<Owner>[] : List;
/** An entry of `offers`, or an ingredient that states its one offer itself. */
export type AnyOffer = Partial<Offer>;
