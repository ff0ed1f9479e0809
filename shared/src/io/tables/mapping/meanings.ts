// All that a column, a setting or a constant can mean. The names are a stored format: add to them, and change none.

/** By name: the field that it fills, and what it says. Messages call a field by the first of its names. */
export const MEANINGS = {
  // What a row is about.
  ingredient: ["ingredient", "The name of an item. The first such column is what the item is called."],
  "ingredient code": ["ingredient", "A code that tells the item from others of the same name."],
  "other code": ["otherCode", "A further code, by which other tables may refer to the item."],
  product: ["product", "What is made or sold. Beside an ingredient, it is what that goes into."],
  "product code": ["product", "The code of a product."],
  component: ["component", "In a recipe that runs across, something that goes into the row's product."],
  supplier: ["vendor", "The name of a supplier."],
  "supplier number": ["vendor", "Your code for a supplier."],
  "supplier's code": ["sku", "The supplier's own code for the item."],
  offer: ["offer", "A number that tells one supplier's offers apart."],
  variant: ["variant", "A variant of the item. All of an item's rows must have the same."],
  version: ["version", "A scenario, a count or a recipe's revision. Rival versions are a question."],
  "latest count": ["latest", "A date. Only each item's latest rows count."],
  status: ["status", "It decides whether a row counts, by the column's `values`."],
  "left out if filled": [
    "over",
    "A date or a yes here, such as that of a delivery or a cancellation, rules the row out.",
  ],
  order: ["order", "An order's number."],
  customer: ["customer", "Who bought, or through which channel."],
  location: ["location", "A warehouse or a shelf."],
  lot: ["lot", "A lot's number."],
  "expiry date": ["expiry", "The day on which a lot expires."],
  // Time.
  period: ["period", "A date or a label. Its `unit` may say `day`, `week`, `week ending`, `month` or `quarter`."],
  "period column": ["periodColumn", "The header, or else `of`, is a period. The cells are its figures."],
  "date of period": ["date", "The date of each period, beside its label."],
  "period label": ["label", "What to call a period."],
  year: ["year", "The year of the period beside it."],
  "due date": ["due", "When an open order arrives. Of several, the first that is filled in counts."],
  "valid from": ["validFrom", "The first day on which a price or a recipe's line holds."],
  "valid to": ["validTo", "Its last day."],
  // Use.
  demand: ["demand", "How much is needed. With `of`, the column is that item's."],
  "production plan": ["demand", "Demand that already allows for the finished products in stock."],
  history: ["history", "How much was sold or used. With `of`, the column is that item's."],
  "stock change": ["history", "A ledger's movement. What is below zero was used, and the rest is left out."],
  returned: ["returned", "How much came back. It is taken off the history."],
  "days out of stock": [
    "daysOut",
    "Use is raised to make up for them, and is unknown if they are over half of the period.",
  ],
  forecast: ["forecast", "In a table of history, what is still to come."],
  "line total": [
    "lineTotal",
    "What a line of sales came to. Below zero, it marks a return. With `lostSales`, it gives the selling price.",
  ],
  "selling price": ["sellingPrice", "What a customer pays. It is used only with `lostSales`."],
  "demand deviation": ["demandDeviation", "By how much one period's demand will miss."],
  "forecast basis": ["forecastBasis", "What a forecast rests on."],
  // Prices.
  "unit price": ["price", "What a supplier asks for one unit. With `of`, the column is that supplier's."],
  price: ["price", "The same, but beside a pack's size it may be for the pack, which is a question."],
  "unit cost": ["price", "Your own cost of one unit. It gives way to a price list."],
  cost: ["price", "The same, but beside a pack's size it may be for the pack, which is a question."],
  "min quantity": ["from", "The quantity from which the row's price holds."],
  "max quantity": ["to", "The quantity up to which it holds."],
  "price breaks": ["priceBreaks", "A whole list in one cell, such as `1: 15; 1200: 14`."],
  "price unit": ["per", "How many units, or which pack, the price is for."],
  "discount type": ["discount", "`all-units` or `incremental`, or a percentage that comes off the price."],
  "price unit name": ["priceUnitName", "What the supplier quotes its price for, such as `lb`. It converts nothing."],
  "price unit size": ["priceUnitSize", "How many of the item's units that is."],
  // Currencies.
  currency: ["currency", "The currency of the row's money. As a setting it is yours, unless it heads a price list."],
  "own currency": ["ownCurrency", "The currency that you count your costs in."],
  "exchange rate": [
    "exchangeRate",
    "Its `unit` gives the direction: `EUR per USD`, or `EUR` or `per EUR` beside a column of currencies.",
  ],
  "to currency": ["toCurrency", "Beside an exchange rate: the currency that one of the row's is worth so much of."],
  // Units.
  "unit of measure": ["measure", "The unit of the row's quantities and prices. With `of`, that of one other column."],
  "stock unit": ["stockUnit", "The unit that the item is counted in."],
  "pack size": ["pack", "What a pack holds. Only whole packs are ordered. `of` may name the kind of pack."],
  "size of each": ["size", "What each of a pack's pieces holds."],
  "conversion factor": ["factor", "How many stock units the row's unit is."],
  "pack name": ["packName", "What the supplier calls one pack."],
  "shipping size": ["shippingSize", "The weight or volume of one unit. Its `unit` may be `kg` or `kg per carton`."],
  "size measure": ["sizeMeasure", "What the row's shipping size, vehicle capacity or minimum shipment is in."],
  // An offer's terms.
  "minimum order": ["minimumOrder", "The least quantity that is sold."],
  "order multiple": ["orderMultiple", "Orders are whole multiples of this."],
  "min per mult": ["minMultiple", "Both of those in one cell, such as `10 / 5`."],
  capacity: ["capacity", "The most that can be ordered in a period."],
  "line cost": ["lineCost", "Paid for each line of an order."],
  "extra cost": ["extraCost", "Duty or handling for each unit, or as `%` of the price. Several such columns add up."],
  "contract minimum": ["contractMin", "The least to order over the whole plan: a commitment."],
  "contract maximum": ["contractMax", "The most to order over the whole plan: what the supplier has available."],
  "lead time": ["leadTime", "How long an order takes. Give its `unit`."],
  "delivery lead time": ["deliveryTime", "The same, but in days where no unit is given."],
  "firm orders": ["firmOrders", "Exactly this is ordered in the period."],
  // Stock.
  "initial stock": ["initialStock", "What is on hand. Several such columns add up, each in its own `unit`."],
  available: ["available", "What is on hand and not reserved."],
  reserved: ["reserved", "It is taken off the stock."],
  "scheduled receipts": ["scheduledReceipts", "What is on order."],
  received: ["received", "What has been delivered of an order. It is taken off."],
  "safety stock": ["safetyStock", "The least stock to keep."],
  "storage limit": ["storageLimit", "The most stock to keep."],
  "shelf life": ["shelfLife", "How long it keeps."],
  "holding cost": ["holdingCost", "The cost of keeping one unit for a period."],
  "holding rate": ["holdingRate", "That cost as a share of the value, for a year."],
  "unit value": ["unitValue", "The value to which that rate applies."],
  "backorder cost": ["backorderCost", "The cost of owing one unit for a period."],
  "lost sale cost": ["lostSaleCost", "The margin on a sale that is lost."],
  "service level": ["serviceLevel", "The share of periods that should end in stock."],
  // Recipes.
  ratio: ["ratio", "How much goes into one unit of the product. `of` names a component's column, or an item."],
  "recipe quantity": ["ratio", "How much goes into the batch, or into one unit where no batch size is given."],
  "quantity per batch": ["ratio", "How much goes into a batch, whose size must be given."],
  "batch size": ["batch", "How much of the product a recipe makes."],
  "batch unit": ["batchUnit", "The unit of that."],
  scrap: ["scrap", "A percentage that is added to the quantity."],
  yield: ["yield", "The percentage that is left after processing."],
  loss: ["loss", "The percentage that is lost in processing."],
  level: ["level", "A line goes into the nearest line above it with a lower level."],
  // Blends.
  "min share": ["minShare", "The least share of the product's blend that the ingredient may have."],
  "max share": ["maxShare", "Its greatest share."],
  "usual share": ["usualShare", "Its share in the recipe that you would keep to otherwise."],
  "blend quantity": ["blendQuantity", "What one unit of the product takes from all options together."],
  quality: ["quality", "The name of the quality that the row's value or limits are for."],
  "quality value": ["qualityValue", "An ingredient's figure for the row's quality, or for the one that `of` names."],
  "quality min": ["qualityMin", "The least mean of that quality in the product's blend."],
  "quality max": ["qualityMax", "Its greatest mean."],
  "quality range": ["qualityRange", "Either or both in one cell, such as `11-12.5` or `max 0.6%`."],
  // A supplier's terms.
  "ordering cost": ["orderingCost", "Paid for each order."],
  freight: ["freight", "Paid for each order, unless its value waives that."],
  "free freight above": ["freeFreight", "The value from which freight is free."],
  "minimum order value": ["minimumOrderValue", "The least value that is accepted."],
  "order discount": ["orderDiscount", "A percentage off the whole order."],
  "order discount rate": ["orderDiscount", "The same, where 0.03 is 3%."],
  "order value from": ["minValue", "The value from which the row's discount or freight holds."],
  "minimum shipment": ["minimumOrderSize", "The least weight, volume or number of packs in a whole order."],
  vehicle: ["vehicle", "The name of a pallet, a truck or a container."],
  "vehicle cost": ["vehicleCost", "Paid for each one that an order takes."],
  "vehicle capacity": ["vehicleCapacity", "What one holds, such as `800 kg` or `10 bags`. Each measure has a column."],
  closed: ["closed", "Whether no order can be placed in the period."],
  "closed from": ["closedFrom", "The first day of a closure."],
  "closed to": ["closedTo", "Its last day."],
  // For purchase orders.
  "supplier email": ["email", "Where its orders are sent."],
  "supplier address": ["address", "Several such columns are its lines."],
  "supplier payment terms": ["paymentTerms", "Such as `30 days net`."],
  buyer: ["buyer", "Your name, where there is no more to say of you."],
  "buyer name": ["buyerName", "Your name."],
  "buyer email": ["buyerEmail", "Your email address."],
  "buyer address": ["buyerAddress", "Where orders are delivered."],
  "buyer payment terms": ["buyerPaymentTerms", "For suppliers that have none of their own."],
  // Stores, and the whole plan.
  store: ["store", "The name of a store that items share."],
  "store capacity": ["storeCapacity", "How much space it has."],
  "overflow cost": ["overflowCost", "The cost of each unit of space beyond that."],
  "space per unit": ["space", "The space that one unit takes."],
  "units per pallet": ["perSpace", "How many units take one unit of space."],
  budget: ["budget", "The most to spend in a period."],
  "holding basis": ["holdingBasis", "`average` or `ending`."],
  "period length": ["periodDays", "In days, or as `week` or `month`."],
  "calendar start": ["calendarStart", "The first day of the plan."],
  "calendar today": ["today", "With a history: the day of the first period from which it is forecast."],
  horizon: ["horizon", "How many periods to plan."],
  uncertainty: ["uncertainty", "`safety-stock` or `expected-cost`."],
  "allow early shortage": ["allowEarlyShortage", "Whether stock may be short until an order can arrive."],
  "keep unused items": ["keepUnused", "Whether the tables list just what the problem has, as Lotwise's own do."],
  // Neither.
  ignore: ["ignore", "It is left out."],
  unknown: ["unknown", "Nobody has said yet, so it is a question."],
} as const satisfies Record<string, readonly [field: string, description: string]>;

export type Meaning = keyof typeof MEANINGS;
export type Field = (typeof MEANINGS)[Meaning][0];

export const MEANING_NAMES = Object.keys(MEANINGS) as [Meaning, ...Meaning[]];

export const isMeaning = (text: string): text is Meaning => Object.hasOwn(MEANINGS, text);
export const fieldOf = (meaning: Meaning): Field => MEANINGS[meaning][0];
export const meaningFor = (field: string) => MEANING_NAMES.find((name) => fieldOf(name) === field);

/** For the start of a sentence. */
export function labelOf(field: Field): string {
  const name = meaningFor(field) ?? field;
  return name[0].toUpperCase() + name.slice(1);
}

/** A price that is this many times the cost may be a selling price. */
export const MARKUP = 1.25;
