// Suppliers' terms on a whole order.
import type { Supplier } from "../../../../../problem/schemas/problem.ts";
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import { readName } from "../../../cells/names.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { CONTACTS } from "../../../mapping/fields.ts";
import type { Field } from "../../../mapping/meanings.ts";
import { leaveOut, meaning } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { convert, entryAt, keyFor, titleOf } from "../convert.ts";
import type { Entry } from "../items/catalogue.ts";
import type { Currencies } from "../money/currencies.ts";
import { currencyFinder, priceSigns } from "../money/supplier-currency.ts";
import type { ReadOffer } from "../offers/offers.ts";
import type { Reading } from "../reading.ts";
import { ownUnit } from "../units/stated-unit.ts";
import { Values } from "../values.ts";
import { byMeasure, vehiclesIn } from "./sizes.ts";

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

/** A charge for delivery that can be waived, or that falls with the order's value, is freight. A minimum in kg is a size. */
function asMeant(facts: readonly Fact[], reading: Reading): Fact[] {
  const values = new Values(reading, facts);
  const [free, charges] = [values.single("freeFreight"), values.all("orderingCost")];
  const varies = (read: (fact: Fact) => unknown) => new Set(charges.map(read)).size > 1;
  const isFreight =
    values.all("freight").length === 0 &&
    free !== 0 &&
    (free !== undefined ||
      (varies(({ value }) => (typeof value === "string" ? value : value.text)) &&
        varies((fact) => startOf(fact, reading))));
  return facts.map((fact) => {
    const { field, value } = fact;
    if (field === "orderingCost" && isFreight) return { ...fact, field: "freight" };
    const isSize =
      field === "minimumOrderValue" && typeof value === "object" && !value.units.currency && ownUnit(value.units);
    return isSize ? { ...fact, field: "minimumOrderSize" } : fact;
  });
}

const startOf = ({ line }: Fact, reading: Reading) =>
  (line.minValue && convert(reading, "minValue", line.minValue, line)) ?? 0;

function termsOf(name: string, values: Values, reading: Reading): Supplier {
  const { notes } = reading;
  const from = (fact: Fact) => startOf(fact, reading);
  const tiersOf = (facts: readonly Fact[], read: (fact: Fact) => number | undefined, start = from) =>
    [...groupBy(facts, start)].map(([minValue, same]) => ({ minValue, value: values.agreed(same, read) ?? 0 }));
  const free = values.single("freeFreight");
  const carried = values.all("freight");
  // On a row with a discount, the value is the discount's.
  const isOne = carried.every(
    ({ value }, _, [first]) =>
      typeof value === "object" && typeof first.value === "object" && value.text === first.value.text,
  );
  const freight = tiersOf(carried, values.number, isOne && !reading.keepsAll ? () => 0 : from).map(
    ({ minValue, value }) => ({ minValue, cost: value }),
  );
  if (free && freight.length === 0)
    notes.warn(
      values.placeOf("freeFreight"),
      `${quote(name)} has a value for free freight but no charge below it, so its freight is always free.`,
    );
  if (free && freight.length > 0) freight.push({ minValue: free, cost: 0 });
  const discounts = tiersOf(values.all("orderDiscount"), (fact) => {
    const { value, line, place } = fact;
    const key = keyFor(notes, line, place);
    const rate = values.number(fact);
    if (
      typeof value === "string" ||
      value.units.percent ||
      !rate ||
      (entryAt(line, place)?.meaning === "order discount rate" && rate <= 1)
    )
      return rate;
    return notes.ask(place, {
      key: `column:${key}`,
      message: "This discount has no unit.",
      choices: [meaning("It is a percentage", key, "order discount %"), leaveOut(key)],
    });
  }).filter(({ value }) => value > 0 || reading.keepsAll);
  const lead = values.duration("leadTime", "deliveryTime");
  return withoutUndefined({
    name,
    ...Object.fromEntries(CONTACTS.map((field) => [field, contactIn(values.all(field))])),
    orderingCost: values.series("orderingCost"),
    leadTime: lead.periods,
    leadTimeDays: lead.days,
    closed: closedIn(values, reading),
    minimumOrderValue: values.series("minimumOrderValue"),
    freight: freight.length > 0 ? freight : undefined,
    orderDiscounts:
      discounts.length > 0 ? discounts.map(({ minValue, value }) => ({ minValue, rate: value })) : undefined,
    minimumOrderSize: byMeasure(values.all("minimumOrderSize"), reading),
    vehicles: vehiclesIn([...values.all("vehicleCost"), ...values.all("vehicleCapacity")], reading),
  });
}

/** A supplier may have a row for each of its people, and the first counts. That row's columns are an address's lines. */
function contactIn(facts: readonly Fact[]): string | undefined {
  const own = facts.filter(({ line }) => line === facts[0].line);
  return own.length > 0 ? own.map(({ value }) => readName(String(value)).text).join("\n") : undefined;
}

/** Orders are placed on a period's first day, so that is the day that has to be open. */
function closedIn(values: Values, { horizon, notes }: Reading): boolean[] | undefined {
  const marked = values.sparse("closed", values.isOn)?.map((isClosed) => isClosed ?? false);
  const ends = groupBy([...values.all("closedFrom"), ...values.all("closedTo")], ({ line }) => line);
  if (ends.size === 0 || horizon.labels.length === 0) return marked;
  const { grid } = horizon;
  const spans = [...ends.values()].map((pair) => {
    const days = pair.map(({ value, place }) => horizon.dayOf({ ...readName(String(value)), place }));
    if (!grid || days.length < 2 || days.includes(undefined))
      notes.fault(pair[0].place, "A closure needs its first and last day, and periods that are dated.");
    return days as number[];
  });
  return horizon.labels.map(
    (_, period) =>
      marked?.[period] ||
      spans.some(([first, last]) => !!grid && first <= grid.startOf(period) && grid.startOf(period) <= last),
  );
}
