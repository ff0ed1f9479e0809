// What has to be settled before any one ingredient: the periods, and which names are the same thing.

import type { Problem } from "../../../../problem/schemas/problem.ts";
import { isExpectedCost, offersOf } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { DAYS } from "../../cells/units.ts";
import { wordsOf } from "../../cells/words.ts";
import type { Notes } from "../../notes.ts";
import { answersIn, type TableOptions } from "../../options.ts";
import type { Fact, Facts, When } from "../facts/facts.ts";
import { DateOrder } from "../time/dates.ts";
import { Horizon } from "../time/horizon.ts";
import { Catalogue } from "./catalogue.ts";
import { foldUnit } from "./counting.ts";
import type { Reading } from "./reading.ts";
import { timelineOf } from "./timeline.ts";

export function begin(
  facts: Facts,
  options: TableOptions,
  context: Problem | undefined,
  isPartial: boolean,
  leastPeriods?: number,
): Reading {
  const { notes, formats, allowance, values, breaks } = facts;
  allowance.holdNames(new Set([...facts.items, ...facts.suppliers].flatMap(({ byKey }) => [...byKey.keys()])).size);
  const setting = (field: string) => values.find((fact) => fact.field === field);
  const asWhen = (fact = setting("calendarStart")) => fact && { ...readName(String(fact.value)), place: fact.place };
  const whens = new Set<When | undefined>([asWhen()]);
  for (const fact of values)
    whens
      .add(fact.field === "closedFrom" || fact.field === "closedTo" ? asWhen(fact) : fact.when)
      .add(fact.line.expires)
      .add(fact.line.validFrom)
      .add(fact.line.validTo);
  for (const { line } of breaks) whens.add(line.when).add(line.validFrom).add(line.validTo);
  // A title such as "Stock as of 21/12/2026" shows how its file writes dates.
  for (const { text, place } of facts.texts)
    for (const date of text.slice(0, 200).match(/\b\d\d?[/.-]\d\d?[/.-]\d{4}\b/g) ?? [])
      whens.add({ ...readName(date), place });
  const order = new DateOrder(
    [...whens].filter((when) => when !== undefined),
    options.dates,
    notes,
  );

  const length = setting("periodDays")?.value;
  const time = typeof length === "object" && length.units.time !== "period" ? length.units.time : undefined;
  const given = typeof length === "object" ? formats.valueOf(length) * DAYS[time ?? "day"] : undefined;
  const isValid = given === undefined || (given >= 1 / 24 && given < 1e5);
  if (!isValid)
    notes.fault(setting("periodDays")?.place, "This is no length for a period. Give its days, or write week or month.");
  const stated = options.periodDays ?? (isValid ? given : undefined);
  const timeline = timelineOf(facts, order, { options, context, days: stated, start: asWhen(), leastPeriods });
  const uncertainty =
    options.uncertainty ??
    uncertaintyIn(setting("uncertainty"), timeline.past !== undefined, notes) ??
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
    horizon: new Horizon(timeline.periods, order, notes, stated, asWhen()),
    items: new Catalogue(facts.items, [...(context?.ingredients ?? []), ...(context?.products ?? [])], notes, keepsAll),
    suppliers: new Catalogue(facts.suppliers, named, notes, keepsAll),
    isStrict: options.strict === true,
    places: new Map(),
  };
}

/** Above a forecast, any other value may be a remark, such as "high". */
function uncertaintyIn(fact: Fact | undefined, hasHistory: boolean, notes: Notes): Problem["uncertainty"] {
  if (!fact) return undefined;
  const choice = wordsOf(String(fact.value)).join("-");
  if (choice === "expected-cost" || choice === "safety-stock") return choice;
  const message = `${quote(fact.value)} is not a choice${hasHistory ? "" : ", and was not used"}. Write expected-cost or safety-stock.`;
  return notes[hasHistory ? "fault" : "warn"](fact.place, message);
}
