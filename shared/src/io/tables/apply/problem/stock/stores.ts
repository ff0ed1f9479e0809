// Space that ingredients share.
import type { Ingredient } from "../../../../../problem/schemas/problem.ts";
import { quote } from "../../../../../problem/validate.ts";
import { factorBetween, type Measure } from "../../../cells/measures.ts";
import { type Name, readName } from "../../../cells/names.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { leaveOut } from "../../../notes.ts";
import type { PartialProblem } from "../../../schemas.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { keyFor, titleOf } from "../column.ts";
import type { Item, Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit } from "../units/stated-unit.ts";
import { Values } from "../values.ts";

interface Stored {
  readonly item: Item;
  readonly values: Values;
  readonly counting: Counting;
  readonly terms: Pick<Ingredient, "size">;
}

export function storesOf(
  capacities: readonly Fact[],
  overflowCosts: readonly Fact[],
  ingredients: readonly Stored[],
  reading: Reading,
): PartialProblem["stores"] {
  const { notes, isPartial, context } = reading;
  const nameOf = (line: Line) =>
    line.store ?? readName(line.setting?.label ?? line.table.columns.get("storeCapacity")?.title ?? "Store");
  const stores = [...groupBy(capacities, ({ line }) => nameOf(line).key).values()].map((facts) => ({
    name: nameOf(facts[0].line),
    facts,
  }));
  const spaced = ingredients.flatMap(({ values }) => [...values.all("space"), ...values.all("perSpace")]);
  if (stores.length === 0 && spaced.length > 0) {
    if (context?.stores?.length === 1) stores.push({ name: readName(context.stores[0].name), facts: [] });
    else if (!ingredients.some(({ terms }) => terms.size?.pallet))
      notes[isPartial ? "note" : "warn"](
        spaced[0].place,
        `${quote(titleOf(spaced[0].line, spaced[0].place))} was not used, since no table gives a store's capacity.`,
      );
  }
  for (const { line, place } of overflowCosts)
    if (!stores.some(({ name }) => (line.store ?? name).key === name.key))
      notes[isPartial ? "warn" : "fault"](
        place,
        'This overflow cost is for a store with no capacity. Give one beside it, under "Store capacity".',
      );
  if (stores.length === 0) return undefined;
  reading.allowance.takeImplied((stores.length * ingredients.length) / 10, stores[0].facts[0]?.place.sheet.file ?? "");
  return stores.map(({ name, facts }, index) => {
    const [first] = facts;
    const unit = first && typeof first.value === "object" ? (ownUnit(first.value.units) ?? undefined) : undefined;
    const space = spaceIn({ name, first, unit, isOnly: stores.length === 1 }, ingredients, spaced, reading);
    const costs = overflowCosts.filter(({ line }) => (line.store ?? name).key === name.key);
    for (const { value, place } of costs) {
      const per = typeof value === "object" ? ownUnit(value.units) : undefined;
      if (
        per &&
        (unit ? per.kind !== unit.kind || per.size !== unit.size : per.pack !== "pallet" && per.kind !== "count")
      )
        notes.fault(
          place,
          `This overflow cost is per ${per.label}. Give it and the store's capacity in the same unit.`,
        );
    }
    reading.places.set(`stores[${index}]`, first?.place);
    return withoutUndefined({
      name: name.text,
      capacity: new Values(reading, facts).series("storeCapacity"),
      space: Object.fromEntries(space),
      overflowCost: new Values(reading, costs).series("overflowCost"),
    });
  });
}

interface Store {
  readonly name: Name;
  /** The first fact about its capacity, and the unit of that. */
  readonly first: Fact | undefined;
  readonly unit: Measure | undefined;
  readonly isOnly: boolean;
}

/** What one unit of each ingredient takes up there. `spaced` are all facts about space. */
function spaceIn(
  { name, first, unit, isOnly }: Store,
  ingredients: readonly Stored[],
  spaced: readonly Fact[],
  { notes, keepsAll, isPartial }: Reading,
) {
  const isHere = ({ store, where }: Line) => (store?.key ?? (where && readName(where).key)) === name.key;
  const isAssigned = ingredients.some(({ item }) =>
    [...item.listed, ...item.facts.map(({ line }) => line)].some(isHere),
  );
  const space = ingredients.flatMap(({ item, values, counting }) => {
    const lines = [...item.listed, ...item.facts.map(({ line }) => line)];
    if ((isAssigned || !isOnly) && !lines.some(isHere)) return [];
    const own = [...values.all("space"), ...values.all("perSpace")].filter(({ line }) => !line.store || isHere(line));
    const taken = values.agreed(own, (fact) => {
      const value = values.number(fact);
      return fact.field === "space" ? value : value ? 1 / value : undefined;
    });
    const weighed = unit && counting.base && !unit.pack ? factorBetween(counting.base, unit) : undefined;
    const isCounted = first?.line.setting?.of !== undefined || (isAssigned && spaced.length === 0 && !unit?.pack);
    const each = weighed ?? taken ?? (isCounted && spaced.length === 0 ? 1 : undefined);
    if (each === undefined && (spaced.length > 0 || unit) && !keepsAll && !isPartial)
      notes.warn(
        first?.place,
        `${quote(item.entry.name)} takes no space in ${quote(name.text)}, since no table says how much.`,
      );
    return each === undefined ? [] : [[item.entry.name, each] as const];
  });
  if (
    space.length === 0 &&
    first &&
    !keepsAll &&
    !isPartial &&
    !(!isOnly && spaced.length > 0 && spaced.every(({ line }) => line.store))
  ) {
    const key = keyFor(notes, first.line, first.place);
    notes.ask(first.place, {
      key: `column:${key}`,
      message: `No table says what takes up ${quote(name.text)}. Give the ingredients a column "Space per unit" or "Units per pallet"${isOnly ? "" : ', and one "Store"'}.`,
      choices: [leaveOut(key)],
    });
  }
  return space;
}
