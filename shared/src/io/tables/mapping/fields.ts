// Whose term each field is.
import { COLUMNS } from "../../../problem/fields.ts";
import type { Field } from "./meanings.ts";

/** These are never about one ingredient. */
export const OF_THE_PLAN: readonly Field[] = [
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
