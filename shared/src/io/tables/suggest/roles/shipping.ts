// Columns about buying from afar, whose headers say too little until their table is known.
import { isAmount } from "../../cells/amounts.ts";
import { measureNamed, packNamed } from "../../cells/measures.ts";
import { readUnits } from "../../cells/units.ts";
import { wordsOf } from "../../cells/words.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { HEADERS_IN } from "../vocabulary/headers.ts";
import { type Field, lookupIn, plainBrackets } from "../vocabulary/vocabulary.ts";
import { isCurrency, sampleOf } from "./by-cells.ts";
import type { Meanings } from "./meanings.ts";

const LOOKUPS = Object.fromEntries(Object.entries(HEADERS_IN).map(([kind, headers]) => [kind, lookupIn(headers)]));
const BESIDE_RATES: readonly (Field | undefined)[] = [
  "exchangeRate",
  "currency",
  "toCurrency",
  "period",
  "year",
  "validFrom",
  "validTo",
  "named",
];
const IN_A_CONTRACT: Readonly<Record<string, Field>> = {
  available: "contractMax",
  offered: "contractMax",
  committed: "contractMin",
};

/** Those of `columns` that have a meaning in this kind of table, with that meaning. Of empty ones, only a cost is missed. */
export function columnsOfKind(
  table: Table,
  kind: keyof typeof HEADERS_IN,
  columns = columnsIn(table.header),
): Column[] {
  return columns.flatMap((one) => {
    const found = one.isAnswered
      ? undefined
      : LOOKUPS[kind](plainBrackets(one.title).replace(/(?<=^address.*) \d$/i, ""));
    return found && (found.field === "vehicleCost" || sampleOf(table, one).length > 0) ? { ...one, ...found } : [];
  });
}

const holdsCodes = (table: Table, column: Column) =>
  sampleOf(table, column).every((text) => isCurrency(text) || /^[A-Z]{3}$/.test(text));

/** Gives the role of a table of vehicles or of exchange rates, and its columns their meanings. */
export function settleOwnRole(table: Table, meanings: Meanings): "vehicles" | "exchange rates" | undefined {
  const namesItem = meanings.every("ingredient", "product").some((one) => !(one.loose && holdsCodes(table, one)));
  if (namesItem || meanings.find("demand", "history")) return undefined;
  const ofVehicles = asVehicles(table, meanings);
  const found = ofVehicles ?? asRates(table, meanings);
  for (const one of found ?? []) meanings.mean(one, one.field ?? "ignore");
  return found && (ofVehicles ? "vehicles" : "exchange rates");
}

function asVehicles(table: Table, meanings: Meanings): Column[] | undefined {
  const found = columnsOfKind(table, "vehicles");
  for (const one of table.header.others) {
    const { units, known } = readUnits(one.title);
    if (known && (units.measure ?? units.packs))
      found.push({ ...one, field: "vehicleCapacity", word: "capacity", units });
  }
  const has = (field: Field) => [...found, ...meanings.all].some((one) => one.field === field);
  const hasTerms = meanings.find("vehicleCost", "vehicleCapacity") ?? (has("vehicleCost") && has("vehicleCapacity"));
  return has("vehicle") && hasTerms ? found : undefined;
}

/** It has nothing but currencies, rates and dates. Beside quantities, a "Rate" is a price. */
function asRates(table: Table, meanings: Meanings): Column[] | undefined {
  const found = columnsOfKind(table, "exchange rates").filter(
    (one) => one.field === "exchangeRate" || holdsCodes(table, one),
  );
  // "EUR per unit" and "Units per EUR" say only which way round they are.
  for (const one of columnsIn(table.header)) {
    const { units, known } = readUnits(one.title);
    if (known && !one.isAnswered && (units.currency ?? units.perCurrency) && !(units.measure ?? units.packs))
      found.push({ ...one, field: "exchangeRate", word: "rate", units });
  }
  const fields = [...found, ...meanings.all.filter(({ index }) => !found.some((one) => one.index === index))].map(
    ({ field }) => field,
  );
  // "Date, USD, GBP"
  const isByColumn = meanings.find("period") && found.every(({ title }) => /^[A-Z]{3}$/.test(title));
  const isRated =
    meanings.find("exchangeRate") ?? (fields.includes("exchangeRate") && (fields.includes("currency") || isByColumn));
  return isRated && fields.every((field) => BESIDE_RATES.includes(field)) ? found : undefined;
}

/** A town or a country is a line of an address only beside its street. */
export function settleContacts(table: Table, meanings: Meanings): void {
  const found = columnsOfKind(table, "suppliers");
  const hasStreet = meanings.find("address") ?? found.find(({ word = "" }) => /^(ad|an|str)/.test(word));
  for (const one of found) if (one.field !== "address" || hasStreet) meanings.mean(one, one.field ?? "ignore");
}

/** In a price list that has no stock of ours, "Bags available" are the supplier's. */
export function settleContract(table: Table, meanings: Meanings): void {
  if (meanings.find("initialStock", "safetyStock")) return;
  for (const one of columnsIn(table.header).filter(({ isAnswered }) => !isAnswered)) {
    const words = wordsOf(one.title.slice(0, 80));
    const word = words.find((each) => Object.hasOwn(IN_A_CONTRACT, each));
    const [unit, ...more] = words.filter((each) => each !== word && each !== "quantity" && each !== "qty");
    const isCounted =
      unit !== undefined &&
      more.length === 0 &&
      (packNamed(unit) ?? (measureNamed(unit) !== "piece" && measureNamed(unit)));
    if (word && isCounted && sampleOf(table, one).some(isAmount))
      meanings.mean({ ...one, word, units: readUnits(unit).units }, IN_A_CONTRACT[word]);
  }
}
