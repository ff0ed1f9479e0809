// One offer's price breaks, from the rows that give them.
import { tidy } from "../../../../../base/numbers.ts";
import type { PriceBreak, Series } from "../../../../../problem/schemas/problem.ts";
import { at } from "../../../../../problem/stated.ts";
import type { Units } from "../../../cells/units.ts";
import type { Place } from "../../../files/sheet.ts";
import { groupBy } from "../../../groups.ts";
import { meaning } from "../../../notes.ts";
import type { BreakFact } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import { convert } from "../convert.ts";
import type { Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { endOfRanges, fromMinimum, type Row, stepped, withStarts } from "./ranges.ts";
import { rowsByPeriod } from "./validity.ts";

export interface PriceList {
  readonly priceBreaks: PriceBreak[];
  /** By break. */
  readonly places: readonly Place[];
  /** Where the last range ends, or Infinity. 0 in a period with no price. */
  readonly largestOrder: Series;
}

export interface Pricing {
  readonly counting: Counting;
  readonly minimumOrder: Series | undefined;
  readonly incremental: boolean;
}

/** Undefined if no price holds in any period. */
export function priceList(breaks: readonly BreakFact[], pricing: Pricing, reading: Reading): PriceList | undefined {
  const { notes, formats, horizon } = reading;
  for (const rows of groupBy(
    breaks,
    ({ line }) => `${line.when?.key} ${line.validFrom?.key} ${line.validTo?.key}`,
  ).values()) {
    const unstated = rows.find(({ from, to }) => !from && !to);
    if (unstated && rows.some(({ from }) => from && formats.valueOf(from) <= 1))
      notes.fault(unstated.price.place, "This price has no quantity. Give the least quantity that gets it.");
  }
  let byPeriod = rowsByPeriod(
    breaks.map((fact) => ({ ...toRow(fact, pricing.counting, reading), line: fact.line })),
    reading,
  );
  if (byPeriod.length === 1 && typeof pricing.minimumOrder === "object") {
    reading.allowance.takeImplied(breaks.length * horizon.labels.length, breaks[0].price.place.sheet.file);
    byPeriod = horizon.labels.map(() => byPeriod[0]);
  }
  let standIn = byPeriod.find(({ length }) => length > 0);
  if (!standIn) return undefined;
  const lists = byPeriod.map((given, period) => {
    standIn = given.length > 0 ? given : standIn;
    const rows = withStarts(standIn ?? []).toSorted((a, b) => a.from - b.from);
    return {
      rows: fromMinimum(rows, at(pricing.minimumOrder ?? 0, period), pricing.incremental, notes),
      end: given.length > 0 ? endOfRanges(rows, notes) : 0,
    };
  });
  const series = (values: number[]): Series => (values.every((value) => value === values[0]) ? values[0] : values);
  const longest = lists.reduce((a, b) => (b.rows.length > a.rows.length ? b : a)).rows;
  // A period with fewer breaks repeats its last, and repeats are merged.
  const nth = (n: number) => lists.map(({ rows }) => rows[Math.min(n, rows.length - 1)]);
  return {
    priceBreaks: longest.map((_, n) => ({
      minQuantity: series(nth(n).map(({ from }) => from)),
      unitPrice: series(nth(n).map(({ price }) => price)),
    })),
    places: longest.map(({ place }) => place),
    largestOrder: series(lists.map(({ end }) => end)),
  };
}

/** Those beside the price, and those of a column that says how many it is for. */
export function priceUnitsOf({ price, per }: BreakFact, { formats }: Reading): Units {
  return per
    ? { ...price.units, measure: per.units.measure ?? price.units.measure, per: formats.valueOf(per) || 1 }
    : price.units;
}

function toRow(fact: BreakFact, counting: Counting, reading: Reading): Row {
  const { from, to, exclusive, price, per, percentOff, line } = fact;
  const { formats, notes } = reading;
  if (per && !(formats.valueOf(per) > 0))
    notes.fault(per.place, "A price cannot be for no units. Give 1, or the number that it is for.");
  const units = priceUnitsOf(fact, reading);
  let unitPrice = convert(reading, "price", { ...price, units }, line, counting) ?? 0;
  const off = percentOff ? formats.valueOf(percentOff) : 0;
  if (percentOff && off !== 0) {
    const key = keyFor(notes, line, percentOff.place);
    if (!percentOff.units.percent)
      notes.ask(percentOff.place, {
        key: `column:${key}`,
        message: "This discount has no unit.",
        choices: [meaning("It is a percentage", key, "discount %")],
      });
    unitPrice = tidy(unitPrice * (1 - off / 100));
    line.table.conversions.add("The discount is taken off each price.");
  }
  const [start, end] = [
    from && convert(reading, "from", from, line, counting),
    to && convert(reading, "to", to, line, counting),
  ];
  // "1 to 9 cases" ends where "10 cases" starts.
  const step = to && end ? Math.max(1, tidy(end / formats.valueOf(to) / (to.units.scale ?? 1))) : 1;
  return {
    from: exclusive && from ? stepped(start ?? 0, 1) : (start ?? 0),
    hasStart: from !== undefined,
    to: exclusive && !from && end ? stepped(end, -1) : end,
    step,
    price: unitPrice,
    place: price.place,
  };
}
