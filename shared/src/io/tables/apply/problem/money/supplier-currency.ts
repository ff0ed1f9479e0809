// What the tables show of the currency that one supplier sells in.
import { quote } from "../../../../../problem/validate.ts";
import type { Place } from "../../../files/sheet.ts";
import { groupBy } from "../../../groups.ts";
import { SUPPLIERS_MONEY } from "../../../mapping/fields.ts";
import { meaning } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { hasOwnCosts } from "../../table.ts";
import type { Entry } from "../items/catalogue.ts";
import type { ReadOffer } from "../offers/offers.ts";
import type { Reading } from "../reading.ts";
import { type Currencies, moneySigns, rowSigns, type Sign, signsOf } from "./currencies.ts";

const linesOf = ({ breaks }: ReadOffer) => breaks.map(({ line }) => line);

export const priceSigns = ({ breaks }: ReadOffer) => breaks.flatMap(({ price, line }) => signsOf(price, line));

/** Gives a supplier's currency, and tells its offers their rate. */
export function currencyFinder(
  offers: readonly ReadOffer[],
  listed: readonly Line[],
  currencies: Currencies,
  reading: Reading,
) {
  const offersOf = groupBy(offers, ({ supplier }) => supplier);
  const rowsOf = groupBy(listed, ({ supplier }) => supplier && reading.suppliers.of(supplier));
  const withCurrency = new Set(
    [...offers.flatMap(linesOf), ...listed].flatMap(({ table, currency }) => (currency ? table : [])),
  );
  return (entry: Entry, terms: readonly Fact[], isOneOfSeveral: boolean): string | undefined => {
    const [sold, rows] = [offersOf.get(entry) ?? [], rowsOf.get(entry) ?? []];
    const own = rows.filter(({ table }) => table.role === "suppliers");
    const stated = [...sold.flatMap(priceSigns), ...own.flatMap(rowSigns), ...termSigns(terms, currencies)];
    // A list of items may give the currency that they are valued in, so it comes last.
    const signs = stated.length > 0 ? stated : rows.flatMap(rowSigns);
    const blank = [...sold.flatMap(linesOf), ...own].find(({ table }) => withCurrency.has(table));
    if (signs.length === 0 && !reading.keepsAll) askIfBlank(entry, blank, reading);
    const unmarked = signs.length > 0 ? unmarkedIn(terms, sold, isOneOfSeveral) : [];
    const name = entry.mentions.length > 0 || entry.isKnown ? entry.name : undefined;
    const { currency, rate } = currencies.ofSupplier(name, [
      ...signs,
      ...unmarked.flatMap((place) => currencies.ownSign(place)),
    ]);
    for (const offer of sold) offer.rate = rate;
    return currency;
  };
}

/** An ordering cost may be the buyer's own, so it counts only in another currency. */
function termSigns(terms: readonly Fact[], currencies: Currencies): Sign[] {
  const charges = moneySigns(
    terms.filter(({ line }) => line.supplier),
    ["orderingCost"],
  );
  return [
    ...moneySigns(terms, SUPPLIERS_MONEY),
    ...terms.flatMap(({ line }) => (line.minValue ? signsOf(line.minValue, line) : [])),
    ...charges.filter(({ codes }) => currencies.mayBeForeign(codes)),
  ];
}

/** Money with no currency that is not the supplier's own word: a term for all suppliers, or what stock is valued at. */
function unmarkedIn(terms: readonly Fact[], offers: readonly ReadOffer[], isOneOfSeveral: boolean): Place[] {
  const isForAll = ({ field, line }: Fact) =>
    isOneOfSeveral && !line.supplier && field !== "vehicleCost" && SUPPLIERS_MONEY.includes(field);
  const isValued = ({ table }: Line) =>
    hasOwnCosts(table) && (table.role !== "prices" || table.columns.has("initialStock"));
  return [
    ...terms.filter((fact) => isForAll(fact) && moneySigns([fact], SUPPLIERS_MONEY).length === 0),
    ...offers.flatMap(({ breaks }) =>
      breaks.flatMap(({ price, line }) => (isValued(line) && signsOf(price, line).length === 0 ? price : [])),
    ),
  ].map(({ place }) => place);
}

/** Some systems leave the buyer's own currency blank, and some people a repeated one. */
function askIfBlank({ name }: Entry, line: Line | undefined, { notes }: Reading): void {
  const column = line?.table.columns.get("currency");
  if (!line || !column) return;
  const { sheet } = line.table;
  const key = notes.keyOf(sheet, column.title);
  notes.ask(
    { sheet, row: line.row, column: column.index },
    {
      key: `column:${key}`,
      message: `${quote(name)} has no currency, while another supplier has one. Fill it in, or answer.`,
      choices: [meaning("It is all in one currency", key, "ignore")],
    },
  );
}
