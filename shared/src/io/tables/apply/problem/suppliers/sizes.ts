// Weights, volumes and counts of packs: what vehicles hold, the least that an order must be, and what each item adds.
import { tidy } from "../../../../../base/numbers.ts";
import type { Supplier, Vehicle } from "../../../../../problem/schemas/problem.ts";
import { quote } from "../../../../../problem/validate.ts";
import { factorBetween, isTon, type Measure, measureCalled, PIECE, readMeasure } from "../../../cells/measures.ts";
import { readUnits } from "../../../cells/units.ts";
import { groupBy } from "../../../groups.ts";
import { labelOf } from "../../../mapping/meanings.ts";
import { choose, meaning } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { entryAt, keyFor } from "../column.ts";
import { convert } from "../convert.ts";
import type { Entry } from "../items/catalogue.ts";
import type { ReadOffer } from "../offers/offers.ts";
import { type Item, placeOf, type Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit, unitOf } from "../units/stated-unit.ts";
import { Values } from "../values.ts";

/** So that a truck in tonnes takes goods in pounds. */
const STANDARD: Readonly<Record<string, Measure>> = {
  mass: readMeasure("kg"),
  volume: readMeasure("m3"),
  count: PIECE,
};
/** Packing hardly adds more than this to what it holds. */
const MOST_GROSS = 1.5;

/** The name of a figure's measure, and the figure in it. */
function measured(fact: Fact, reading: Reading): { fact: Fact; name: string; amount: number }[] {
  const { field, value, line, place } = fact;
  const { notes, keepsAll, units } = reading;
  const amount = typeof value === "object" ? convert(reading, field, value, line) : undefined;
  if (typeof value === "string" || amount === undefined) return [];
  if (keepsAll && line.measure) return [{ fact, name: line.measure.text, amount }];
  const stated = ownUnit(value.units) ?? (line.measure && readMeasure(line.measure.text));
  const said = stated && isTon(stated) ? units.get(stated.label.toLowerCase()) : undefined;
  const unit = said ? readMeasure(said) : stated;
  if (unit && !isTon(unit)) {
    const standard = STANDARD[unit.kind];
    const name = standard?.label ?? unit.kind.replace("?", "");
    return [{ fact, name, amount: tidy((amount * unit.size) / (standard?.size ?? 1)) }];
  }
  const [key, what] = [keyFor(notes, line, place), labelOf(field).toLowerCase()];
  notes.ask(place, {
    key: unit ? `unit:${unit.label}` : `column:${key}`,
    message: unit
      ? `A ${quote(unit.label)} may be metric, short or long.`
      : `This ${what} has no unit. Write it like "800 kg" or "10 bags", or answer.`,
    choices: unit
      ? ["1000 kg", "2000 lb", "2240 lb"].map((size) => choose(`It is ${size}`, { units: { [unit.label]: size } }))
      : ["kg", "lb", "m3"].map((name) => meaning(`It is in ${name}`, key, `${what} (${name})`)),
  });
  return [];
}

/** Undefined for no facts. */
export function byMeasure(facts: readonly Fact[], reading: Reading, per = (_fact: Fact, _name: string) => 1) {
  const values = new Values(reading, []);
  const amounts = [
    ...groupBy(
      facts.flatMap((fact) => measured(fact, reading)),
      ({ name }) => name,
    ),
  ].map(([name, same]) => {
    const own = new Map(same.map(({ fact, amount }) => [fact, amount / per(fact, name)]));
    return [
      name,
      values.agreed(
        [...own.keys()],
        (fact) => own.get(fact),
        (one) => String(tidy(one)),
      ) ?? 0,
    ] as const;
  });
  return amounts.length > 0 ? Object.fromEntries(amounts) : undefined;
}

export function vehiclesIn(facts: readonly Fact[], reading: Reading): Vehicle[] | undefined {
  const vehicles = [...groupBy(facts, ({ line }) => line.vehicle?.key).values()].map((own) => {
    const [{ line, place }] = own;
    const [name, values] = [line.vehicle?.text ?? "Vehicle", new Values(reading, own)];
    for (const field of ["vehicleCost", "vehicleCapacity"] as const)
      if (!values.placeOf(field))
        reading.notes.fault(place, `${quote(name)} has no ${quote(labelOf(field))}. Give one.`);
    return {
      name,
      cost: values.series("vehicleCost") ?? 0,
      capacity: byMeasure(values.all("vehicleCapacity"), reading) ?? {},
    };
  });
  return vehicles.length > 0 ? vehicles : undefined;
}

/** What the tables state, and else what the item's unit or pack gives, in each measure that one of its suppliers counts. */
export function sizeOf(
  { item, offers, counting }: { item: Item; offers: readonly ReadOffer[]; counting: Counting },
  supplierNamed: (name: string | undefined) => Supplier | undefined,
  reading: Reading,
): Record<string, number> | undefined {
  const { notes, keepsAll, isPartial } = reading;
  const measuresOf = (supplier: Entry | undefined) => {
    const { vehicles, minimumOrderSize } = supplierNamed(supplier?.name) ?? {};
    return Object.keys({ ...vehicles?.[0].capacity, ...minimumOrderSize });
  };
  const all = item.facts.flatMap((fact) => (fact.field === "shippingSize" ? measured(fact, reading) : []));
  // Each supplier packs in its own way, and an item has one size: that from a supplier who counts it.
  const facts = [...groupBy(all, ({ name }) => name)].flatMap(([name, same]) => {
    const own = same.map(({ fact }) => fact);
    const counted = own.filter(
      ({ line }) => !line.supplier || measuresOf(reading.suppliers.of(line.supplier)).includes(name),
    );
    return counted.length > 0 ? counted : own.filter(({ line }) => line.supplier === own[0].line.supplier);
  });
  const stated = byMeasure(facts, reading, (fact, name) => (keepsAll ? 1 : unitsIn(fact, name, counting, reading)));
  if (keepsAll) return stated;
  /** How many of the item's units make one of this measure. */
  const heldBy = (name: string, line: Line) =>
    (name === "pallet" ? new Values(reading, item.facts, counting).single("perSpace") : undefined) ??
    counting.knownFactor(readMeasure(name), line);
  const size = new Map(Object.entries(stated ?? {}));
  for (const {
    supplier,
    breaks: [first],
  } of offers) {
    for (const name of first ? measuresOf(supplier) : []) {
      if (stated && Object.hasOwn(stated, name)) continue;
      const held = heldBy(name, first.line);
      const about = `${quote(supplier?.name)} counts its orders in ${quote(name)}`;
      const known = size.get(name);
      if (held && known !== undefined && tidy(known * held) !== 1)
        notes.fault(
          first.price.place,
          `${about}, but another supplier's ${name} of ${quote(item.entry.name)} has another size. Give one's limits by weight.`,
        );
      if (held) size.set(name, 1 / held);
      else if (!isPartial)
        notes.fault(
          placeOf(item),
          `${about}, and no table says how much of that ${quote(item.entry.name)} is. Give it a "Pack size", or a column "Shipping size (${name})".`,
        );
    }
  }
  return size.size > 0 ? Object.fromEntries(size) : undefined;
}

/** How many of the item's units a stated size is for. */
function unitsIn({ value, line, place }: Fact, name: string, counting: Counting, reading: Reading): number {
  const { measure, packs } = readUnits(entryAt(line, place)?.unit ?? "").units;
  const unit = packs && (measure || packs !== name) ? measureCalled(packs) : unitOf("shippingSize", {}, line);
  const count = counting.factor(unit, line, place);
  const net =
    counting.base && counting.base.kind !== "count" ? factorBetween(counting.base, readMeasure(name)) : undefined;
  const [{ amount } = { amount: 0 }] = measured({ field: "shippingSize", value, line, place }, reading);
  if (net && amount / count > MOST_GROSS * net)
    reading.notes.fault(
      place,
      `This is far more than one ${counting.base?.label}. If it is a whole pack's, give a "Pack size", and a header such as "Shipping size (${name} per pack)".`,
    );
  return count;
}
