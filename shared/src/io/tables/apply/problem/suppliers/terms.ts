// One supplier's terms on a whole order.
import type { Supplier } from "../../../../../problem/schemas/problem.ts";
import { quote } from "../../../../../problem/validate.ts";
import { readName } from "../../../cells/names.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { CONTACTS } from "../../../mapping/fields.ts";
import { leaveOut, meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import { entryAt, keyFor } from "../column.ts";
import { convert } from "../convert.ts";
import type { Reading } from "../reading.ts";
import { ownUnit } from "../units/stated-unit.ts";
import { Values } from "../values.ts";
import { byMeasure, vehiclesIn } from "./sizes.ts";

/** A charge for delivery that can be waived, or that falls with the order's value, is freight. A minimum in kg is a size. */
export function asMeant(facts: readonly Fact[], reading: Reading): Fact[] {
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

export function termsOf(name: string, values: Values, reading: Reading): Supplier {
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
