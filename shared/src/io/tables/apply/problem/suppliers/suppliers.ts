// The problem's suppliers: who they are, and which terms are whose.
import type { Supplier } from "../../../../../problem/schemas/problem.ts";
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { CONTACTS } from "../../../mapping/fields.ts";
import type { Field } from "../../../mapping/meanings.ts";
import { meaning } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { entryAt, keyFor, titleOf } from "../column.ts";
import type { Entry } from "../items/catalogue.ts";
import type { Currencies } from "../money/currencies.ts";
import { currencyFinder, priceSigns } from "../money/supplier-currency.ts";
import type { ReadOffer } from "../offers/offers.ts";
import type { Reading } from "../reading.ts";
import { Values } from "../values.ts";
import { asMeant, termsOf } from "./terms.ts";

/** Offers and terms on a whole order need a supplier, even where the tables name none. */
const UNNAMED: Entry = { name: "Unnamed supplier", mentions: [], isKnown: false };

const ONE_SUPPLIERS: readonly Field[] = ["vehicleCost", "vehicleCapacity", ...CONTACTS];

/** `facts` are those of suppliers, and without a supplier those of all. Gives a supplier to the offers that need one. */
export function suppliersOf(
  facts: readonly Fact[],
  listed: readonly Line[],
  offers: readonly (readonly ReadOffer[])[],
  currencies: Currencies,
  reading: Reading,
): Supplier[] | undefined {
  const { notes, suppliers: catalogue, keepsAll, isPartial } = reading;
  const own = groupBy(facts, ({ line }) => line.supplier && catalogue.of(line.supplier));
  const forAll = own.get(undefined) ?? [];
  const inTable = new Set(
    listed.flatMap(({ table, supplier }) => (table.role === "suppliers" && supplier ? [catalogue.of(supplier)] : [])),
  );
  const all = offers.flat();
  const unnamed = all.filter(({ supplier }) => !supplier);
  if (unnamed.length === all.length && inTable.size > 0 && !keepsAll && !isPartial) {
    const { table } = listed.find((line) => line.table.role === "suppliers") as Line;
    if (inTable.size > 1)
      notes.fault(
        { sheet: table.sheet, row: table.headerRow },
        'No price says which of these suppliers it is from. Add a "Supplier" column to the prices.',
      );
    for (const offer of unnamed) [offer.supplier] = inTable;
  } else if (
    forAll.length > 0 ||
    unnamed.flatMap(priceSigns).some(({ codes }) => currencies.mayBeForeign(codes)) ||
    offers.some((list) => (list.length > 1 || list[0]?.isNumbered) && list.some(({ supplier }) => !supplier))
  )
    for (const offer of unnamed) offer.supplier = UNNAMED;
  if (unnamed.length > 0 && unnamed.length < all.length && !keepsAll && !isPartial)
    notes.warn(
      unnamed[0].places.get("priceBreaks[0]"),
      "Prices that name no supplier are taken to be from one more supplier.",
    );

  const used = new Set(all.flatMap(({ supplier }) => supplier ?? []));
  if (!keepsAll) askIfArticles(offers, inTable, reading);
  if (inTable.size > 0 && !isPartial) reportUnlisted(used, inTable, reading);
  const entries = new Set([...[...inTable].filter((entry) => keepsAll || isPartial || used.has(entry)), ...used]);
  checkOwners(own, entries, reading);
  const currencyOf = currencyFinder(all, listed, currencies, reading);
  const suppliers = [...entries].map((entry, index) => {
    const stated = own.get(entry) ?? [];
    const terms = asMeant(
      [...stated, ...forAll.filter(({ field }) => !stated.some((fact) => fact.field === field))],
      reading,
    );
    const currency = currencyOf(entry, terms, entries.size > 1);
    reading.places.set(`suppliers[${index}]`, stated[0]?.place ?? forAll[0]?.place);
    return withoutUndefined({ ...termsOf(entry.name, new Values(reading, terms), reading), currency });
  });
  const isStated = facts.length + inTable.size > 0 || suppliers.some(({ currency }) => currency);
  return isStated && suppliers.length > 0 ? suppliers : undefined;
}

/** Those that sell something, but that the table of suppliers lacks. */
function reportUnlisted(used: ReadonlySet<Entry>, inTable: ReadonlySet<Entry>, { notes }: Reading): void {
  const spare = [...inTable].filter((entry) => !used.has(entry));
  for (const { name, mentions } of [...used].filter((entry) => !inTable.has(entry)).slice(0, 20)) {
    // Under another spelling, its terms would be lost.
    const unsold = spare.filter((entry) => entry.mentions.length === 1).map((entry) => entry.name);
    const hint = /\d/.test(name) ? "" : didYouMean(name, unsold);
    const message = `${quote(name)} is not in the table of suppliers`;
    if (hint) notes.fault(mentions[0]?.place, `${message}. Spell it the same way in both, or add it.${hint}`);
    else notes.warn(mentions[0]?.place, `${message}, so it has no terms of its own.`);
  }
}

const FEWEST_ARTICLES = 3;

/** With no name beside it, a "Supplier code" that no two items share may hold one supplier's article numbers. */
function askIfArticles(
  offers: readonly (readonly ReadOffer[])[],
  listed: ReadonlySet<Entry>,
  { notes }: Reading,
): void {
  const coded = offers.flatMap((own, item) =>
    own.flatMap(({ supplier, breaks: [first] }) => {
      const place = first?.line.supplier?.place;
      const isCode = place && entryAt(first.line, place)?.meaning === "supplier number";
      return supplier && isCode && /code/i.test(titleOf(first.line, place) ?? "")
        ? { supplier, item, line: first.line, place }
        : [];
    }),
  );
  for (const same of groupBy(coded, ({ line }) => line.table).values()) {
    const counts = [same.map(({ supplier }) => supplier), same.map(({ item }) => item)].map(
      (all) => new Set<unknown>(all).size,
    );
    const isKnown = same.some(({ supplier }) => supplier.isKnown || listed.has(supplier));
    if (isKnown || same.length < FEWEST_ARTICLES || counts.some((count) => count < same.length)) continue;
    const [{ line, place }] = same;
    const key = keyFor(notes, line, place);
    notes.ask(place, {
      key: `column:${key}`,
      message: "Each item has another supplier code, so these may be one supplier's article numbers.",
      choices: [
        meaning("They are article numbers", key, "supplier's code"),
        meaning("They are suppliers", key, "supplier"),
      ],
    });
  }
}

/** Vehicles and addresses are one supplier's, and must not be lost to a slip in its name. */
function checkOwners(
  own: ReadonlyMap<Entry | undefined, Fact[]>,
  entries: Set<Entry>,
  { notes, isPartial }: Reading,
): void {
  for (const [entry, facts] of own) {
    const { place } = facts.find(({ field }) => ONE_SUPPLIERS.includes(field)) ?? {};
    if (!place || (entry && entries.has(entry))) continue;
    if (!entry && entries.size > 1) notes.fault(place, 'This does not say whose it is. Add a "Supplier" column.');
    else if (entry && isPartial) entries.add(entry);
    else if (entry?.mentions.length === 1 && facts[0].line.table.role === "vehicles") {
      const hint = didYouMean(
        entry.name,
        [...entries].map(({ name }) => name),
      );
      notes.fault(
        entry.mentions[0].place,
        `${quote(entry.name)} has no prices. Spell it as the price list does, or remove its rows.${hint}`,
      );
    }
  }
}
