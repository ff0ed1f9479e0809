// What each column of the document is: from the library's table of fields and its schemas, and a few of the planner's own.
import { FIELDS, type Field, globalRegistry } from "@lotwise/shared/internals";
import {
  ingredientSchema,
  offerSchema,
  problemSchema,
  productSchema,
  storeSchema,
  supplierSchema,
} from "@lotwise/shared/schemas";
import { type Table, TIERS, tierOf } from "./draft.ts";
import { NESTED, partOf } from "./nested.ts";

export interface Column extends Field {
  readonly kind: "text" | "number" | "percent" | "yes or no";
  readonly help: string;
  /** Whether its money is in the supplier's currency. */
  readonly isSuppliers?: boolean;
  /** By stored value, what the cell shows. */
  readonly choices?: Readonly<Record<string, string>>;
}

const CHOICES: Record<string, Column["choices"]> = {
  discount: { "all-units": "All units", incremental: "Incremental" },
  holdingBasis: { average: "Average stock", ending: "Ending stock" },
  uncertainty: { "safety-stock": "Safety stock", "expected-cost": "Expected cost" },
};
const KINDS: Record<string, Column["kind"]> = {
  holdingRate: "percent",
  serviceLevel: "percent",
  closed: "yes or no",
  allowEarlyShortage: "yes or no",
};
/** Where the schema's description speaks of how JSON is written. */
const HELP: Record<string, string> = {
  name: "A name or a code that no other row has. Imported files are matched by it.",
  currency:
    "Three letters, such as EUR. A supplier with another than the plan's needs an exchange rate, under Settings. Its prices, minimum and freight are then in its own.",
  email: "Where its purchase orders go.",
  address: "For its purchase orders.",
  paymentTerms: "For its purchase orders, such as 30 days net. If empty, those under Settings apply.",
  holdingBasis: "Average stock, the default, adds half of the period's use to what is left. Ending stock does not.",
  holdingRate: "A share of each ingredient's value a year, such as 20%, for those with no holding cost.",
  serviceLevel:
    "From 50% up to 100%. Raises safety stock to cover the demand deviation over the lead time. Under expected cost, it is the share of periods that should end in stock, and 95% if empty.",
  uncertainty:
    "Safety stock, the default, meets the demand in full. Expected cost takes it as a forecast that will miss, and prices running short.",
  forecastBasis: "What the demand rested on when it was forecast. It is only shown, and does not follow your edits.",
  demand:
    "What is needed in each period. Beside past sales, a grey figure is the forecast, and one that you type overrides it.",
  demandDeviation: "The standard deviation by which the demand of one period will miss.",
  closed: "Yes, if no order can be placed in that period.",
  firmOrders: "Exactly this quantity is ordered. 0 forbids an order, and an empty cell leaves it open.",
  allowEarlyShortage: "Yes lets stock be short until an order could first arrive. The backlog is then made up.",
};
/** What the page's own tables call them. */
const OWN_LABELS: Record<string, string> = { initialStock: "On hand", scheduledReceipts: "On order" };
/** These have tables or columns of their own. A history is in its item's panel, and the number of periods is the horizon. */
const ELSEWHERE = ["$schema", "history", "horizon", "recipe", "space", ...NESTED, ...Object.keys(TIERS)];

function columnsOf(fields: Record<string, Field>, { shape }: { shape: object }, leftOut: object = {}) {
  const kept = Object.entries(fields).filter(
    ([key, field]) => field.shape !== "parts" && !ELSEWHERE.includes(key) && !(key in leftOut),
  );
  return Object.fromEntries(
    kept.map(([key, field]): [string, Column] => {
      const help = HELP[key] ?? globalRegistry.get(Reflect.get(shape, key))?.description ?? "";
      return [
        key,
        {
          ...field,
          label: OWN_LABELS[key] ?? field.label,
          kind: KINDS[key] ?? (field.unit === "none" ? "text" : "number"),
          help,
          choices: CHOICES[key],
          isSuppliers: key === "minimumOrderValue",
        },
      ];
    }),
  );
}

const text = (label: string, help: string): Column => ({ label, help, kind: "text", shape: "one", unit: "none" });
const number = (label: string, unit: Field["unit"], help: string): Column => ({
  ...text(label, help),
  kind: "number",
  unit,
});
const share = (label: string, help: string): Column => ({ ...number(label, "factor", help), kind: "percent" });
const ingredient = text("Ingredient", "Its name under Ingredients.");

export const COLUMNS: Readonly<Record<Table, Readonly<Record<string, Column>>>> = {
  settings: {
    "calendar.start": text("First day", "The day on which the first period starts, such as 2027-01-04."),
    "calendar.period": {
      ...text("Period", "A day, a week or a month."),
      choices: { day: "Day", week: "Week", month: "Month" },
    },
    "calendar.today": text(
      "Stock counted on",
      "With past sales: the day of the first period on which the stock was counted. The forecast and this period's orders start from it.",
    ),
    ...columnsOf(FIELDS.problem, problemSchema),
    "buyer.name": text("Your firm", "Its name, for the purchase orders."),
    "buyer.address": text("Deliver to", "Your address, for the purchase orders."),
    "buyer.email": text("Your email", "For the purchase orders."),
    "buyer.paymentTerms": text("Payment terms", "For suppliers that have none of their own, such as 30 days net."),
  },
  ingredients: {
    ...columnsOf(FIELDS.ingredients, ingredientSchema, FIELDS.offers),
    spoiling: number(
      "Will spoil",
      "quantity",
      "Of what is on hand, this is too old to be used in time. The plan does not count on it. It is worked out when the plan rolls on, and after a count.",
    ),
  },
  offers: {
    ingredient,
    ...columnsOf(FIELDS.offers, offerSchema),
    "priceUnit.name": text(
      "Quoted per",
      "What the purchase order gives the price for, such as lb. Prices here stay per unit.",
    ),
    "priceUnit.size": number("Units in that", "quantity", "How many of the ingredient's units the quoted unit is."),
    "contract.min": number("Contract, least", "quantity", "The least to order over all periods: a commitment."),
    "contract.max": number("Contract, most", "quantity", "The most to order over all periods: what is available."),
  },
  suppliers: columnsOf(FIELDS.suppliers, supplierSchema),
  products: {
    ...columnsOf(FIELDS.products, productSchema),
    "blend.quantity": number(
      "Blend quantity",
      "factor",
      "What one unit takes from its blend's ingredients together. If empty, it is 1.",
    ),
  },
  shares: {
    product: text("Product", "What is blended."),
    ingredient,
    min: share("Least share", "Such as 40%. If empty, it may be left out."),
    max: share("Greatest share", "Such as 60%. If empty, it may be the whole blend."),
    usual: share("Usual share", "Its share in the recipe that the saving is measured against."),
  },
  limits: {
    product: text("Product", "What is blended."),
    quality: text("Quality", "Such as protein, as it is called under Ingredients."),
    min: number("Least mean", "factor", "Over the blend's ingredients, weighted by their shares."),
    max: number("Greatest mean", "factor", "Over the blend's ingredients, weighted by their shares."),
  },
  recipes: {
    product: text("Product", "What is made."),
    part: text("Takes", "An ingredient, or another product."),
    quantity: number("Quantity", "quantity", "How much of it goes into one unit of the product."),
  },
  stores: columnsOf(FIELDS.stores, storeSchema),
  spaces: {
    store: text("Store", "Its name under Stores."),
    ingredient,
    space: number("Space per unit", "space", "How much of the store's capacity one unit takes."),
  },
  orders: {
    number: text("Order", "The purchase order's number."),
    supplier: text("Supplier", "Who is to deliver."),
    ingredient,
    quantity: number("Quantity", "quantity", "What is still to come."),
    due: text("Due", "The day, such as 2027-01-06. In a plan without dates, the period's number."),
  },
};

const TIER_COLUMNS: Record<string, Column> = {
  "priceBreaks.minQuantity": {
    ...number("From", "quantity", "The order size from which the price applies. The smallest is the minimum order."),
    shape: "series",
  },
  "priceBreaks.unitPrice": {
    ...number("Price", "money per unit", "The price of one unit, from that order size on."),
    shape: "series",
  },
  "freight.minValue": number(
    "Freight from",
    "money",
    "The order value from which this freight applies. The first is 0.",
  ),
  "freight.cost": number("Freight", "money", "Paid once for the order. 0 is free freight."),
  "orderDiscounts.minValue": number("Discount from", "money", "The order value from which this discount applies."),
  "orderDiscounts.rate": { ...number("Discount", "factor", "Comes off the whole order, such as 3%."), kind: "percent" },
  "vehicles.name": text("Vehicle", "Such as Pallet. An order pays for the cheapest whole vehicles that hold it."),
  "vehicles.cost": { ...number("Vehicle cost", "money", "Paid for each one that an order takes."), shape: "series" },
};

/** By the table and the field that holds them: the column of one measure, currency or quality. */
const NAMED_COLUMNS: Record<string, (name: string) => Column> = {
  "ingredients size": (measure) => number(`Size (${measure})`, "factor", "What one unit adds to an order's size."),
  "ingredients qualities": (quality) =>
    number(`Quality (${quality})`, "factor", "For the limits of blends. If empty, it is 0."),
  "suppliers minimumOrderSize": (measure) => number(`Minimum (${measure})`, "factor", "No smaller order is accepted."),
  "vehicles capacity": (measure) => number(`Holds (${measure})`, "factor", "What one such vehicle holds."),
  "settings exchangeRates": (code) => ({
    ...number(`Rate for ${code}`, "factor", `What one ${code} costs in the plan's currency.`),
    shape: "series",
  }),
};

function namedColumn(owner: string, field: string): Column | undefined {
  const nested = partOf(field);
  return nested && NAMED_COLUMNS[`${owner} ${nested.whole}`]?.(nested.part);
}

export function columnOf(table: Table, field: string): Column | undefined {
  const tier = tierOf(field);
  if (!tier) return COLUMNS[table][field] ?? namedColumn(table, field);
  const column = TIER_COLUMNS[`${tier.list}.${tier.key}`] ?? namedColumn(tier.list, tier.key);
  return (
    column && { ...column, label: column.label + (tier.index > 0 ? ` (${tier.index + 1})` : ""), isSuppliers: true }
  );
}

const LABELS = new Map(
  Object.values(FIELDS).flatMap((fields) =>
    Object.entries<Field>(fields).map(([key, { label }]) => [key, OWN_LABELS[key] ?? label]),
  ),
);

/** The library's messages name fields and flags. The page has labels for them. */
export function inPageWords(message: string): string {
  return message.replace(/ \(--[\w-]+\)/g, "").replace(/`([^`]+)`/g, (_, name) => `“${LABELS.get(name) ?? name}”`);
}
