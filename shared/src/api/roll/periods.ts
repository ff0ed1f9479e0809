// Moves everything that is dated, by the table of fields.
import { dateAfter } from "../../base/dates.ts";
import { filled } from "../../base/numbers.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { demandOwners } from "../../problem/stated.ts";
import { plannedPeriods } from "../../problem/terms/horizon.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { withPeriodsChanged } from "../../problem/walk.ts";
import { withEachOwner } from "../demand-owners.ts";

export interface Move {
  /** Periods dropped at the start. */
  readonly passed: number;
  /** Periods added at the end. */
  readonly added: number;
}

export interface Moved {
  readonly problem: Problem;
  /** Of the fields whose added periods repeat the last value, and of those that get nothing. */
  readonly repeated: readonly string[];
  readonly empty: readonly string[];
}

/** `stated` is the problem with its histories, and `terms` are those of its forecast. */
export function movePeriods(stated: Problem, terms: Terms, { passed, added }: Move): Moved {
  const { periods, ...unlabelled } = stated;
  const [repeated, empty] = [new Set<string>(), new Set<string>()];
  const forecast = new Set(demandOwners(stated).flatMap(({ owner, at }) => (owner.history ? `${at}demand` : [])));
  const dated = withPeriodsChanged(unlabelled, (values, { label, later }, path) => {
    if (forecast.has(path)) return [...values, ...filled(added, null)].slice(passed);
    (later === undefined ? repeated : empty).add(label.toLowerCase());
    return [...values, ...filled(added, later === undefined ? values.at(-1) : later)].slice(passed);
  });
  // What was really sold is not known here, and a forecast must not pass for it.
  const problem = withEachOwner(dated, ({ history }) =>
    history ? { history: [...history, ...filled(passed, null)] } : {},
  );
  const horizon = terms.horizon - passed + added;
  if (problem.horizon !== undefined || plannedPeriods(problem) !== horizon) problem.horizon = horizon;
  const { calendar } = problem;
  if (calendar)
    problem.calendar = { start: dateAfter(calendar.start, calendar.period, passed), period: calendar.period };
  // Without a calendar, numbers that began again at 1 would hide which period is which.
  if (periods || !calendar) problem.periods = [...terms.periods, ...laterLabels(terms, added)].slice(passed);
  return { problem, repeated: [...repeated], empty: [...empty] };
}

/** "Week 9" is followed by "Week 10". Where there is nothing to count on from, by its date, or by "May + 1". */
function laterLabels({ problem: { calendar }, periods, horizon }: Terms, added: number): string[] {
  const last = periods[horizon - 1];
  const [, stem = "", digits = ""] = /^(\D*|.* \+ )(\d{1,9})$/.exec(last) ?? [];
  const countedOn = (by: number) =>
    stem + String(Number(digits) + by).padStart(digits.startsWith("0") ? digits.length : 0, "0");
  const follows = (before: string) =>
    before.startsWith(stem) && Number(before.slice(stem.length)) === Number(digits) - 1;
  // "May 27" ends in a number too, but the label before it shows that this is not the period's.
  const counts = digits !== "" && (horizon === 1 || stem.endsWith(" + ") || follows(periods[horizon - 2]));
  return filled(added, 0).map((_, n) => {
    if (counts) return countedOn(n + 1);
    return calendar ? dateAfter(calendar.start, calendar.period, horizon + n) : `${last} + ${n + 1}`;
  });
}
