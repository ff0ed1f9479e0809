// What has to be settled before any one ingredient: the periods, and which names are the same thing.

import type { Problem } from "../../../../problem/schemas/problem.ts";
import { isExpectedCost, offersOf } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { DAYS } from "../../cells/units.ts";
import { wordsOf } from "../../cells/words.ts";
import type { Field } from "../../mapping/meanings.ts";
import type { Notes } from "../../notes.ts";
import { answersIn, type TableOptions } from "../../options.ts";
import type { Fact, Facts, When } from "../facts/facts.ts";
import { DateOrder } from "../time/dates.ts";
import { Horizon } from "../time/horizon.ts";
import { Catalogue } from "./items/catalogue.ts";
import type { Reading } from "./reading.ts";
import { timelineOf } from "./timeline.ts";
import { foldUnit } from "./units/counting.ts";

export function begin(
  facts: Facts,
  options: TableOptions,
  context: Problem | undefined,
  isPartial: boolean,
  leastPeriods?: number,
): Reading {
  const { notes, formats, allowance } = facts;
  allowance.holdNames(new Set([...facts.items, ...facts.suppliers].flatMap(({ byKey }) => [...byKey.keys()])).size);
  const start = dateIn(settingIn(facts, "calendarStart"));
  const order = new DateOrder(datesIn(facts, start), options.dates, notes);
  const given = periodDaysIn(facts);
  const stated = options.periodDays ?? given;
  const timeline = timelineOf(facts, order, { options, context, days: stated, start, leastPeriods });
  const uncertainty =
    options.uncertainty ??
    uncertaintyIn(settingIn(facts, "uncertainty"), timeline.past !== undefined, notes) ??
    (options.lostSales && !timeline.past ? "expected-cost" : undefined);
  const mayOwe = uncertainty ? uncertainty === "expected-cost" : context ? isExpectedCost(context) : !!timeline.past;
  const keepsAll = facts.isExact;
  const named =
    context?.suppliers ??
    [...new Set(context?.ingredients.flatMap((one) => offersOf(one).flatMap(({ supplier }) => supplier ?? [])))].map(
      (name) => ({ name }),
    );
  return {
    ...{ notes, formats, allowance, options, context, isPartial, keepsAll, timeline, uncertainty, mayOwe },
    units: new Map(answersIn(options, "units").map(([key, text]) => [foldUnit(key), text])),
    horizon: new Horizon(timeline.periods, order, notes, stated, start),
    items: new Catalogue(facts.items, [...(context?.ingredients ?? []), ...(context?.products ?? [])], notes, keepsAll),
    suppliers: new Catalogue(facts.suppliers, named, notes, keepsAll),
    isStrict: options.strict === true,
    places: new Map(),
  };
}

const settingIn = ({ values }: Facts, field: Field) => values.find((fact) => fact.field === field);

const dateIn = (fact: Fact | undefined): When | undefined =>
  fact && { ...readName(String(fact.value)), place: fact.place };

/** All that may show whether the day or the month comes first. */
function datesIn({ values, breaks, texts }: Facts, start: When | undefined): When[] {
  const whens = new Set<When | undefined>([start]);
  for (const fact of values)
    whens
      .add(fact.field === "closedFrom" || fact.field === "closedTo" ? dateIn(fact) : fact.when)
      .add(fact.line.expires)
      .add(fact.line.validFrom)
      .add(fact.line.validTo);
  for (const { line } of breaks) whens.add(line.when).add(line.validFrom).add(line.validTo);
  // A title such as "Stock as of 21/12/2026" shows how its file writes dates.
  for (const { text, place } of texts)
    for (const date of text.slice(0, 200).match(/\b\d\d?[/.-]\d\d?[/.-]\d{4}\b/g) ?? [])
      whens.add({ ...readName(date), place });
  return [...whens].filter((when) => when !== undefined);
}

/** The length of a period, if a setting gives one that can be. */
function periodDaysIn(facts: Facts): number | undefined {
  const { value, place } = settingIn(facts, "periodDays") ?? {};
  if (typeof value !== "object") return undefined;
  const { time = "day" } = value.units;
  const days = facts.formats.valueOf(value) * DAYS[time === "period" ? "day" : time];
  if (days >= 1 / 24 && days < 1e5) return days;
  return facts.notes.fault(place, "This is no length for a period. Give its days, or write week or month.");
}

/** Above a forecast, any other value may be a remark, such as "high". */
function uncertaintyIn(fact: Fact | undefined, hasHistory: boolean, notes: Notes): Problem["uncertainty"] {
  if (!fact) return undefined;
  const choice = wordsOf(String(fact.value)).join("-");
  if (choice === "expected-cost" || choice === "safety-stock") return choice;
  const message = `${quote(fact.value)} is not a choice${hasHistory ? "" : ", and was not used"}. Write expected-cost or safety-stock.`;
  return notes[hasHistory ? "fault" : "warn"](fact.place, message);
}
