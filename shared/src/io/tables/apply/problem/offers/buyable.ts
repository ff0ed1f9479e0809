// Which of an item's prices are offers. A book cost, a blocked supplier's price and a placeholder are not.
import { quote } from "../../../../../problem/validate.ts";
import { groupBy } from "../../../groups.ts";
import { MARKUP } from "../../../mapping/meanings.ts";
import { meaning } from "../../../notes.ts";
import type { BreakFact, Facts, Line } from "../../facts/facts.ts";
import { hasOwnCosts } from "../../table.ts";
import type { Entry } from "../items/catalogue.ts";
import type { Item, Reading } from "../reading.ts";

/** Those whose every row in the table of suppliers was ruled out. */
export function blockedIn({ blocked, listed }: Facts, { suppliers }: Reading): Set<Entry> {
  const entries = new Set(blocked.map((mention) => suppliers.of(mention)));
  for (const { table, supplier } of listed)
    if (supplier && table.role === "suppliers") entries.delete(suppliers.of(supplier));
  return entries;
}

export function keepBuyable(item: Item, blocked: ReadonlySet<Entry>, reading: Reading): void {
  const { suppliers, keepsAll } = reading;
  if (item.breaks.length === 0) return;
  if (reading.isStrict) askIfSold(item, reading);
  const supplierOf = ({ line }: BreakFact) => line.supplier && suppliers.of(line.supplier);
  const isListed = ({ line }: BreakFact) => line.table.role === "prices";
  const drop = (dropped: readonly BreakFact[], message?: string) => {
    const gone = new Set(dropped);
    item.breaks = item.breaks.filter((fact) => !gone.has(fact));
    const [{ line, price }] = dropped;
    if (message) item.flaws.push({ line, place: price.place, message, isWarning: true });
  };
  // A price beside stock or demand stands in only where no price list has the item.
  if (item.breaks.some(isListed)) item.breaks = item.breaks.filter(isListed);
  if (keepsAll) return;

  const quoted = item.breaks.filter(({ line }) => !isValued(line));
  for (const [fact, more] of quoted.length > 0 ? groupBy(item.breaks, ({ line }) => line.table).values() : []) {
    const { line, from } = fact;
    const { columns } = line.table;
    const isOfItems = columns.has("stockUnit") || columns.has("safetyStock") || columns.has("initialStock");
    const isQuoted = line.supplier ? quoted.some((one) => supplierOf(one) === supplierOf(fact)) : isOfItems;
    const isMinimum = from && columns.get("from")?.field === "minimumOrder";
    if (more || !isValued(line) || !isQuoted || (from && !isMinimum)) continue;
    drop([fact]);
    line.table.conversions.add("Its cost is not used where a price list has the item.");
    if (from) item.facts.push({ field: "minimumOrder", value: from, place: from.place, line });
  }
  for (const [supplier, own] of groupBy(item.breaks, supplierOf)) {
    if (supplier && blocked.has(supplier))
      drop(own, `${quote(supplier.name)} is ruled out in the table of suppliers, so its prices were left out.`);
    else if (own.every(({ price }) => price.point === 0) && item.breaks.some(({ price }) => price.point !== 0))
      drop(own, `A price of 0 beside other prices of ${quote(item.entry.name)} is taken as missing, and was left out.`);
  }
}

/** A price that Lotwise only guessed, names no supplier and is far above our own cost must not push that cost aside. */
function askIfSold({ breaks, entry }: Item, { notes, formats }: Reading): void {
  const cost = breaks.find(({ line }) => isValued(line));
  const listed = breaks.find(({ line }) => !isValued(line));
  const column = listed?.line.table.columns.get("price");
  if (!cost || !listed || listed.line.supplier || (column?.entry.certainty ?? "given") === "given") return;
  if (formats.valueOf(listed.price) < MARKUP * formats.valueOf(cost.price)) return;
  const key = notes.keyOf(listed.line.table.sheet, column?.title ?? "");
  notes.ask(listed.price.place, {
    key: `column:${key}`,
    message: `${quote(entry.name)} has a price of ${listed.price.text} here, and a cost of ${cost.price.text} elsewhere.`,
    choices: [
      meaning("It is what is paid for it", key, "unit price"),
      meaning("It is what it sells for", key, "selling price"),
    ],
  });
}

const isValued = ({ table }: Line) => hasOwnCosts(table);
