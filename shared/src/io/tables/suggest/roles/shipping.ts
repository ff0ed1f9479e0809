// Columns about buying from afar, whose headers say too little until their table is known.
import { isAmount } from "../../cells/amounts.ts";
import { measureNamed, packNamed } from "../../cells/measures.ts";
import { readUnits } from "../../cells/units.ts";
import { wordsOf } from "../../cells/words.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { Table } from "../layout/layout.ts";
import { HEADERS_IN } from "../vocabulary/headers.ts";
import { type Field, lookupIn } from "../vocabulary/vocabulary.ts";
import { isCurrency, sampleOf } from "./by-cells.ts";
import type { Meanings } from "./meanings.ts";

const LOOKUPS = Object.fromEntries(Object.entries(HEADERS_IN).map(([kind, headers]) => [kind, lookupIn(headers)]));
const IN_A_CONTRACT: Readonly<Record<string, Field>> = {
  available: "contractMax",
  offered: "contractMax",
  committed: "contractMin",
};

/** The filled ones of `columns` that have a meaning in this kind of table, with that meaning. */
export function columnsOfKind(
  table: Table,
  kind: keyof typeof HEADERS_IN,
  columns = columnsIn(table.header),
): Column[] {
  return columns.flatMap((one) => {
    const found = one.isAnswered ? undefined : LOOKUPS[kind](one.title.replace(/(?<=^address.*) \d$/i, ""));
    return found && sampleOf(table, one).length > 0 ? { ...one, ...found } : [];
  });
}

/** Gives the role of a table of vehicles or of exchange rates, and its columns their meanings. */
export function settleOwnRole(table: Table, meanings: Meanings): "vehicles" | "exchange rates" | undefined {
  const isCodes = (one: Column) => sampleOf(table, one).every((text) => isCurrency(text) || /^[A-Z]{3}$/.test(text));
  const namesItem = meanings.every("ingredient", "product").some((one) => !(one.loose && isCodes(one)));
  if (namesItem || meanings.find("demand", "history")) return undefined;
  const take = (kind: "vehicles" | "exchange rates", found: Column[], ...needed: Field[][]) => {
    const all = [...found, ...meanings.all];
    if (!needed.every((fields) => all.some(({ field }) => field && fields.includes(field)))) return undefined;
    for (const one of found) meanings.mean(one, one.field ?? "ignore");
    return kind;
  };
  const rates = columnsOfKind(table, "exchange rates").filter((one) => one.field === "exchangeRate" || isCodes(one));
  // "EUR per unit" and "Units per EUR" say only which way round they are.
  for (const one of columnsIn(table.header)) {
    const { units, known } = readUnits(one.title);
    if (known && !one.field && (units.currency ?? units.perCurrency))
      rates.push({ ...one, field: "exchangeRate", word: "rate", units });
  }
  const namesCurrency = meanings.find("exchangeRate") ? "exchangeRate" : "currency";
  return (
    take("vehicles", columnsOfKind(table, "vehicles"), ["vehicle"], ["vehicleCost", "vehicleCapacity"]) ??
    (meanings.find("vendor") ? undefined : take("exchange rates", rates, ["exchangeRate"], [namesCurrency]))
  );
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
