// Whose term each field is.
import { COLUMNS } from "../../../problem/fields.ts";
import type { Field } from "./meanings.ts";

export const OF_THE_BUYER: readonly Field[] = [
  "ownCurrency",
  "buyer",
  "buyerName",
  "buyerEmail",
  "buyerAddress",
  "buyerPaymentTerms",
];
export const CONTACTS = ["email", "address", "paymentTerms"] as const;
/** These are never about one ingredient. */
export const OF_THE_PLAN: readonly Field[] = [
  ...OF_THE_BUYER,
  "holdingBasis",
  "periodDays",
  "label",
  "budget",
  "calendarStart",
  "allowEarlyShortage",
  "keepUnused",
  "storeCapacity",
  "overflowCost",
];
export const OF_A_SUPPLIER: readonly Field[] = [
  "orderingCost",
  "freight",
  "freeFreight",
  "minimumOrderValue",
  "orderDiscount",
  "closed",
  "closedFrom",
  "closedTo",
  "minimumOrderSize",
  "vehicleCost",
  "vehicleCapacity",
  ...CONTACTS,
];
export const OF_AN_OFFER: readonly Field[] = [
  "capacity",
  "orderMultiple",
  "pack",
  "lineCost",
  "leadTime",
  "deliveryTime",
  "discount",
  "minimumOrder",
  "firmOrders",
  "sku",
  "extraCost",
  "contractMin",
  "contractMax",
  "packName",
  "priceUnitName",
  "priceUnitSize",
];
export const OF_AN_INGREDIENT: readonly Field[] = [
  ...new Set<Field>([...COLUMNS, ...OF_AN_OFFER]),
  ...([
    "unitValue",
    "shelfLife",
    "backorderCost",
    "lostSaleCost",
    "forecastBasis",
    "serviceLevel",
    "demandDeviation",
    "holdingRate",
    "space",
    "perSpace",
    "stockUnit",
    "shippingSize",
  ] as const),
];
/** Given without an ingredient, these are about the finished product, or hold for all ingredients. */
export const OF_ANY: readonly Field[] = [
  "demand",
  "demandDeviation",
  "forecastBasis",
  "holdingCost",
  "holdingRate",
  "serviceLevel",
  "lineCost",
  "discount",
  "leadTime",
  "deliveryTime",
  "currency",
];
export const SHARES = ["minShare", "maxShare", "usualShare"] as const;
export const OF_A_QUALITY: readonly Field[] = ["qualityValue", "qualityMin", "qualityMax", "qualityRange"];
/** A table may have several columns of each of these, which all count. */
export const IN_SEVERAL_COLUMNS: readonly Field[] = [
  "extraCost",
  "shippingSize",
  "vehicleCapacity",
  "minimumOrderSize",
  "exchangeRate",
  "address",
  ...OF_A_QUALITY,
];
/** Money that stays in its supplier's currency. */
export const SUPPLIERS_MONEY: readonly Field[] = [
  "price",
  "freight",
  "freeFreight",
  "minimumOrderValue",
  "minValue",
  "vehicleCost",
];
/** Money that is counted in the buyer's. */
export const OWN_MONEY: readonly Field[] = [
  ...(["orderingCost", "lineCost", "extraCost", "budget", "holdingCost", "unitValue", "backorderCost"] as const),
  ...(["lostSaleCost", "sellingPrice", "overflowCost"] as const),
];
