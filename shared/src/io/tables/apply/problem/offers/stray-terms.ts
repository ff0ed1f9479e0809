// An item's terms from a supplier who has no price for it, which no offer would take.
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Fact } from "../../facts/facts.ts";
import { hasPrices } from "../../table.ts";
import type { Entry } from "../items/catalogue.ts";
import type { Item, Reading } from "../reading.ts";

/** A contract must not be lost, nor any term to a slip in a name. `sellers` are those of the item's offers. */
export function reportStrayTerms(
  item: Item,
  terms: readonly Fact[],
  sellers: readonly (Entry | undefined)[],
  { notes, suppliers }: Reading,
): void {
  for (const { field, line } of sellers.length > 0 ? terms : []) {
    // A price list's row with no price offers nothing.
    if (!line.supplier || hasPrices(line.table)) continue;
    const supplier = suppliers.of(line.supplier);
    if (sellers.includes(supplier)) continue;
    const { name, mentions, isKnown } = supplier;
    const names = sellers.flatMap((one) => one?.name ?? []);
    const hint = mentions.length > 1 || isKnown || /\d/.test(name) ? "" : didYouMean(name, names);
    const place = { ...line.supplier.place, row: line.row };
    const message = `${quote(name)} has no price for ${quote(item.entry.name)}`;
    if (hint || field === "contractMin" || field === "contractMax")
      notes.fault(place, `${message}. Spell it as the price list does, add its price, or remove this row.${hint}`);
    else notes.warn(place, `${message}, so its terms for that were not used.`);
  }
}
