// The periods of the plan, and where a label or a date falls among them.
import type { Problem } from "../../../../problem/schemas/problem.ts";
import { datesOf, daysInPeriod } from "../../../../problem/terms/calendar.ts";
import { plannedPeriods } from "../../../../problem/terms/horizon.ts";
import { quote } from "../../../../problem/validate.ts";
import { type Grid, gridFrom, isMonth, spanOf } from "../../cells/grid.ts";
import { readName } from "../../cells/names.ts";
import { dayIn, isoDate, monthOf, shapeOf } from "../../cells/periods.ts";
import type { Place } from "../../files/sheet.ts";
import type { Notes } from "../../notes.ts";
import type { Fact, When } from "../facts/facts.ts";
import type { DateOrder } from "./dates.ts";
import { LENGTH_CHOICES, type Periods } from "./periods.ts";

export function periodsIn(problem: Problem): Periods {
  const { calendar, periods } = problem;
  const count = plannedPeriods(problem);
  const labels = periods ?? datesOf(problem, count) ?? Array.from({ length: count }, (_, n) => String(n + 1));
  const grid = calendar && gridFrom(dayIn(shapeOf(calendar.start), false) ?? 0, daysInPeriod(problem));
  return {
    labels,
    indexOfKey: new Map(labels.map((label, n) => [readName(label.trim()).key, n])),
    grid,
    days: grid?.days,
  };
}

export class Horizon {
  readonly labels: readonly string[];
  readonly grid: Grid | undefined;
  /** A period's length. */
  readonly days: number | undefined;
  /** Whether the user gave that length. */
  readonly isStated: boolean;
  private readonly periods: Periods;
  private readonly order: DateOrder;
  private readonly notes: Notes;
  private readonly byShape = new Map<string, number>();

  /** `start` dates periods that are only counted. */
  constructor(periods: Periods, order: DateOrder, notes: Notes, stated: number | undefined, start: When | undefined) {
    [this.periods, this.order, this.notes, this.labels] = [periods, order, notes, periods.labels];
    const { days } = periods;
    // A month may be given as anything from 28 to 31 days.
    if (stated !== undefined && days !== undefined && Math.abs(stated - days) > (days > 28 ? 0.09 * days : 0))
      notes.fault(
        undefined,
        `The labels make a period ${Math.round(days)} days, not ${stated}. Correct them, or leave out \`periodDays\` (--period-days).`,
      );
    this.days = stated ?? days;
    this.isStated = stated !== undefined;
    const first = start && !periods.grid ? this.dayOf(start) : undefined;
    if (start && !periods.grid && first === undefined)
      notes.fault(start.place, `${quote(start.text)} is not a date. Write it like 2027-01-04.`);
    const length =
      start && first !== undefined ? this.length(start.place, "A first day needs the length of a period.") : undefined;
    this.grid = periods.grid ?? (first !== undefined && length !== undefined ? gridFrom(first, length) : undefined);
    for (const [index, label] of this.labels.entries()) {
      const key = shapeKey(label);
      if (key) this.byShape.set(key, this.byShape.has(key) ? Number.NaN : index);
    }
  }

  get calendar(): Problem["calendar"] {
    const { grid } = this;
    return grid?.period && { start: isoDate(grid.startOf(0)), period: grid.period };
  }

  /** A period's days, or else a question. */
  length(place: Place | undefined, why: string, ...more: typeof LENGTH_CHOICES): number | undefined {
    return (
      this.days ??
      this.notes.ask(place, {
        key: "periodDays",
        message: `${why} Label the periods with dates, or say how long they are.`,
        choices: [...LENGTH_CHOICES, ...more],
      })
    );
  }

  /** The first day of a date, a month or a week. Asks only if two readings would matter. */
  dayOf(when: When, same = (day: number) => day): number | undefined {
    const shape = shapeOf(when.date ?? when.text);
    const days = this.order.readings(when).flatMap((monthFirst) => spanOf(shape, monthFirst, false)?.day ?? []);
    if (days.length > 1 && same(days[0]) !== same(days[1])) this.order.ask(when);
    return days[0];
  }

  /** The period that this is the label of. */
  labelled(when: When): number | undefined {
    const index = this.periods.indexOfKey.get(when.key) ?? this.byShape.get(shapeKey(when.text));
    return Number.isNaN(index) ? undefined : index;
  }

  /** The period that a label or a date falls in. It may lie before the first or after the last. */
  find(when: When): number | undefined {
    const { grid, labels } = this;
    const own = this.labelled(when);
    if (own !== undefined) return own;
    const within = (day: number) =>
      grid ? Math.max(-1, Math.min(labels.length, grid.indexOf(day))) : monthOf(day) % 12;
    const day = shapeOf(when.text).letters === "Y" ? undefined : this.dayOf(when, within);
    if (day === undefined) return undefined;
    // Months that are named without a year take a date by its month.
    const index = grid
      ? grid.indexOf(day)
      : isMonth(this.days ?? 0)
        ? this.byShape.get(`M ${within(day) + 1}`)
        : undefined;
    return Number.isNaN(index) ? undefined : index;
  }

  /** Reports a period that cannot be found. */
  indexOf(when: When, fact?: Fact): number | undefined {
    const index = (fact && this.periods.indexOfFact?.get(fact)) ?? this.find(when);
    if (index !== undefined) return index;
    if (this.labels.length === 0)
      return this.notes.fault(
        { sheet: when.place.sheet },
        "This table goes by period, but no demand gives the periods.",
      );
    const span = `${quote(this.labels[0])} to ${quote(this.labels.at(-1))}`;
    return this.notes.fault(
      when.place,
      `${quote(when.text)} is not exactly one of the demand's periods, ${span}. Use the same labels, or give both as dates.`,
    );
  }
}

/** "Week 3" is "W03" and "3", and "March" is "Mar". */
function shapeKey(label: string): string {
  const { letters, numbers } = shapeOf(label);
  return /^(M|[WC]?n)$/.test(letters) ? `${letters === "M" ? "M" : "n"} ${numbers[0]}` : "";
}
