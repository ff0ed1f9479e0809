// Brings a plan and imported files to the same periods, by date or by label. Nothing moves from its date.
import { dateAfter, isDate } from "@lotwise/shared/internals";
import { sum } from "@lotwise/shared/words";
import { type Draft, isByPeriod, type Row, settingsOf } from "../document/draft.ts";
import { withHistoriesMoved } from "../document/history.ts";
import { calendarOf, movePeriods, periodOfDate, periodsOf } from "../document/periods.ts";
import { between } from "../grid/sheet.ts";

/** The period that holds a date, which may be before the first or after the last; or the one with that label. */
export function periodOf(draft: Draft, when: string): number | undefined {
  const calendar = calendarOf(draft);
  if (!calendar || !isDate(when)) {
    const period = periodsOf(draft).periods.indexOf(when);
    return period < 0 ? undefined : period;
  }
  return periodOfDate(calendar, when);
}

/** How many periods after the plan's first the files' first one is. With nothing to go by, they start together. */
function offsetOf(plan: Draft, read: Draft): number {
  const firstOf = (draft: Draft) => periodsOf(draft).periods[0];
  const [ours, theirs] = [calendarOf(plan), calendarOf(read)];
  if (ours && theirs) return periodOf(plan, theirs.start) ?? 0;
  if (!theirs && settingsOf(read).periods === undefined) return 0;
  return periodOf(plan, firstOf(read)) ?? -(periodOf(read, firstOf(plan)) ?? 0);
}

export type Kind = "forecast" | "sales" | "other";

export interface Aligned {
  readonly plan: Draft;
  readonly read: Draft;
  /** How many of the plan's periods have passed. */
  readonly passed: number;
}

/** What was due in the periods that have passed is overdue, and what was spent in them is not of this one's budget. */
function withOrdersMoved(moved: Draft, before: Draft, passed: number): Draft {
  if (passed === 0) return moved;
  const orders = moved.tables.orders.map(({ id, cells: { value: _, ...cells } }) => ({
    id,
    cells: typeof cells.due === "number" ? { ...cells, due: Math.max(1, cells.due - passed) } : cells,
  }));
  const ingredients = moved.tables.ingredients.map((row, n): Row => {
    const [old, now] = [before.tables.ingredients[n].cells.scheduledReceipts, row.cells.scheduledReceipts];
    if (!isByPeriod(old) || !isByPeriod(now) || passed < 0) return row;
    const overdue = sum(old.slice(0, passed + 1).map((cell) => Number(cell) || 0));
    return { id: row.id, cells: { ...row.cells, scheduledReceipts: now.with(0, overdue) } };
  });
  return { ...moved, tables: { ...moved.tables, orders, ingredients } };
}

/**
 * A forecast sets the periods, less any that the plan has left behind. Sales move the plan on to today, and leave it
 * as long as it is. Other files take the plan's periods.
 */
export function align(plan: Draft, read: Draft, kind: Kind): Aligned {
  const offset = offsetOf(plan, read);
  const isAllPast = kind === "forecast" && offset + read.periods <= 0;
  const passed = kind !== "other" && (offset > 0 || isAllPast) ? offset : 0;
  const isUndated = kind === "sales" && !calendarOf(plan);
  const count = kind === "forecast" || isUndated ? offset + read.periods - passed : plan.periods;
  const moved = (draft: Draft, first: number): Draft => {
    const calendar = calendarOf(draft);
    const { tables, ...rest } = withHistoriesMoved(movePeriods(draft, between(first, first + count - 1)), first);
    const { "calendar.today": _, ...undated } = tables.settings[0].cells;
    const cells =
      calendar && first !== 0
        ? { ...undated, "calendar.start": dateAfter(calendar.start, calendar.period, first) }
        : tables.settings[0].cells;
    return { ...rest, tables: { ...tables, settings: [{ id: 0, cells }] } };
  };
  return { plan: withOrdersMoved(moved(plan, passed), plan, passed), read: moved(read, passed - offset), passed };
}
