// What the menus of a table offer, in a buyer's words.
import { fieldOf, MEANING_NAMES, MEANINGS, type Meaning } from "@lotwise/shared/meanings";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { typedIn } from "../app/controls.ts";
import type { Action, TableEntry } from "./corrections.ts";

export const ROLES: Record<TableEntry["role"], string> = {
  unknown: "Not known",
  prices: "Prices",
  history: "Past sales or use",
  demand: "Forecast",
  stock: "Stock",
  "open orders": "Open orders",
  suppliers: "Suppliers",
  ingredients: "Items and their terms",
  recipes: "Recipes",
  orders: "Heads of sales orders",
  stores: "Stores",
  vehicles: "Vehicles",
  "exchange rates": "Exchange rates",
  qualities: "Qualities",
  settings: "Settings",
  unused: "Leave out",
};

export const ACTIONS: Record<Action, string> = {
  unknown: "Not known",
  keep: "Counts",
  "leave out": "Leave out",
  negate: "Counts with its sign turned",
  "out of stock": "Was out of stock",
};

/** Where the mapping names a meaning after its field. */
const WORDS: Partial<Record<Meaning, string>> = {
  unknown: "Not known",
  ignore: "Leave out",
  ingredient: "Item",
  "ingredient code": "Item code",
  order: "Order number",
  period: "Date or period",
  demand: "Forecast demand",
  forecast: "Forecast, beside past sales",
  history: "Sold or used",
  "initial stock": "On hand",
  "scheduled receipts": "On order",
  "latest count": "Date of count",
  version: "Version or count",
  ratio: "Quantity per product",
  "delivery lead time": "Lead time, in days",
  "contract maximum": "Most available",
};

export const wordFor = (meaning: Meaning) => WORDS[meaning] ?? meaning[0].toUpperCase() + meaning.slice(1);

/** Each group runs from its first meaning to the next group's. */
const GROUPS: readonly (readonly [string, Meaning])[] = [
  ["What a row is about", "ingredient"],
  ["Dates", "period"],
  ["Sales and forecasts", "demand"],
  ["Prices", "unit price"],
  ["Currencies", "currency"],
  ["Units and packs", "unit of measure"],
  ["Terms of an offer", "minimum order"],
  ["Stock", "initial stock"],
  ["Recipes", "ratio"],
  ["Blends", "min share"],
  ["Terms of a supplier", "ordering cost"],
  ["Addresses", "supplier email"],
  ["Stores, and the whole plan", "store"],
];

const groups = GROUPS.map(([label, first], n) => ({
  label,
  meanings: MEANING_NAMES.slice(MEANING_NAMES.indexOf(first), MEANING_NAMES.indexOf(GROUPS[n + 1]?.[1] ?? "ignore")),
}));

/** An example of the unit, for the meanings that may need one. */
export function unitLike(meaning: Meaning): string | undefined {
  const field = fieldOf(meaning);
  if (field === "price") return "EUR per kg";
  if (field === "exchangeRate") return "EUR per USD";
  if (/^(leadTime|deliveryTime|shelfLife)$/.test(field)) return "days";
  if (/^(scrap|yield|loss|m..Share|usualShare|holdingRate|serviceLevel|orderDiscount|extraCost)$/.test(field))
    return "%";
  const quantities =
    /^(initialStock|available|reserved|scheduledReceipts|received|safetyStock|storageLimit|demand|history|ratio|pack|from|minimumOrder|orderMultiple|capacity|contractM..|shippingSize|vehicleCapacity)$/;
  return quantities.test(field) ? "kg, bag" : undefined;
}

const option = (value: string, text: string, chosen: string) =>
  html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`;

const toneOf = (value: string) =>
  value === "unknown" ? "unknown" : /^(ignore|unused|leave out)$/.test(value) ? "left-out" : "";

/** "Not known" cannot be chosen: it is only where a menu starts. */
export function menu<Value extends string>(
  label: string,
  value: Value,
  choices: Partial<Record<Value, string>>,
  choose: (value: Value) => void,
) {
  const offered = Object.entries<string | undefined>(choices).filter(([key]) => key !== "unknown" || key === value);
  return html`<select class=${toneOf(value)} aria-label=${label} @change=${(event: Event) => choose(typedIn(event) as Value)}>
    ${offered.map(([key, text = key]) => option(key, text, value))}</select>`;
}

export function meaningMenu(label: string, value: Meaning, choose: (meaning: Meaning) => void, tone = toneOf(value)) {
  const one = (meaning: Meaning) => option(meaning, wordFor(meaning), value);
  return html`<select class=${tone} aria-label=${label} title=${MEANINGS[value][1].replaceAll("`", "")} @change=${(event: Event) => choose(typedIn(event) as Meaning)}>
    ${(value === "unknown" ? (["unknown", "ignore"] as const) : (["ignore"] as const)).map(one)}
    ${groups.map((group) => html`<optgroup label=${group.label}>${group.meanings.map(one)}</optgroup>`)}</select>`;
}
