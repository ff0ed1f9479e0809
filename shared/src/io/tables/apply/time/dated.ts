// What stretch of time each label of a table stands for: a day, a week or a month.
import type { PeriodLength } from "../../../../base/dates.ts";
import { gridFor, hintIn, type Span, spanOf } from "../../cells/grid.ts";
import { dayIn, firstOf, MONTH, monthOf, shapeOf, weekStart } from "../../cells/periods.ts";
import { type Fact, ownWhen, type When } from "../facts/facts.ts";
import type { DateOrder } from "./dates.ts";
import type { Stretch } from "./gather.ts";

export interface Dated {
  readonly grain: PeriodLength;
  /** By the label's date, or else its text. */
  readonly stretches: ReadonlyMap<string, Stretch>;
  /** The periods are columns. */
  readonly isAcross: boolean;
  /** The days from each date to the next, if that is always the same and no day, week or month. */
  readonly oddStep?: number;
}

/** The label that stops the rest from being dated. */
export interface Undated {
  readonly flaw: "no date" | "two ways" | "other length";
  readonly when: When;
}

export const dateOf = ({ date, text }: When) => date ?? text;

/** `facts` are of one table, and not all without a period. */
export function datedIn(facts: readonly Fact[], order: DateOrder): Dated | Undated {
  const distinct = new Map<string, When>();
  for (const fact of facts)
    if (fact.when && !distinct.has(dateOf(fact.when))) distinct.set(dateOf(fact.when), ownWhen(fact, fact.when));
  const whens = [...distinct.values()];
  const shapes = [...distinct.keys()].map(shapeOf);
  const hint = hintIn(whens[0].header);
  const weeks =
    hint.days === 7 || shapes.some(({ letters, numbers }) => /^(Yn|nY)$/.test(letters) && Math.min(...numbers) > 12);
  // "Jan 26, Feb 26" are months, and "Jan 5, Jan 12" are days of no year.
  const years = new Set(shapes.flatMap(({ letters, numbers }) => (letters === "Mn" ? numbers[1] : [])));
  const [first, ...later] = [...years].sort((a, b) => a - b);
  const lacksYears = later.some((year) => year - first > Math.ceil(whens.length / 12));
  const spans: Span[] = [];
  for (const [n, when] of whens.entries()) {
    const readings = order.readings(when);
    const [span] = readings.flatMap((monthFirst) => spanOf(shapes[n], monthFirst, weeks) ?? []);
    if (!span || lacksYears) return { flaw: "no date", when };
    if (readings.length > 1 && dayIn(shapes[n], true) !== dayIn(shapes[n], false)) return { flaw: "two ways", when };
    if (span.days > MONTH || span.days !== (spans[0] ?? span).days) return { flaw: "other length", when };
    spans.push(span);
  }

  const grid = gridFor(spans, hint, undefined);
  const days = grid?.days ?? 1;
  const grain = grid?.period ?? (days % 7 === 0 ? "week" : Number.isInteger(days) ? "day" : "month");
  const isAcross = facts[0].line.table.periods.length > 0;
  const keepsWeekday = grid && (isAcross || hint.days === 7);
  const stretchOf = (day: number): Stretch => {
    if (grain === "day") return { from: day, to: day + 1 };
    if (grain === "month") return { from: firstOf(monthOf(day)), to: firstOf(monthOf(day) + 1) };
    const from = keepsWeekday ? grid.startOf(grid.indexOf(day)) : weekStart(day);
    return { from, to: from + 7 };
  };
  const stretches = new Map(whens.map((when, n) => [dateOf(when), stretchOf(spans[n].day)]));
  return { grain, stretches, isAcross, oddStep: grid && !grid.period ? Math.round(days) : undefined };
}
