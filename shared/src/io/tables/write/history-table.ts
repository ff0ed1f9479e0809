// Histories as a table: an item a row, and the past periods across.
import { dateAfter } from "../../../base/dates.ts";
import { filled, largest } from "../../../base/numbers.ts";
import type { Problem } from "../../../problem/schemas/problem.ts";
import { demandOwners } from "../../../problem/stated.ts";
import { UNKNOWN } from "../cells/words.ts";
import type { Rows } from "../files/csv.ts";

/** Fewer dates would not show how long a period is. */
const FEWEST_COLUMNS = 3;

export function historyTable(problem: Problem, cellFor: (name: string) => string | number | null): Rows {
  const { calendar } = problem;
  const owners = demandOwners(problem).flatMap(({ owner: { history }, name }) => (history ? [{ history, name }] : []));
  if (!calendar || owners.length === 0) return [];
  const count = Math.max(FEWEST_COLUMNS, largest(owners.map(({ history }) => history.length)));
  return [
    ["Item history", ...filled(count, 0).map((_, n) => dateAfter(calendar.start, calendar.period, n - count))],
    ...owners.map(({ history, name }) => [
      name === undefined ? "History" : cellFor(name),
      ...new Array<null>(count - history.length).fill(null),
      // An empty cell would not show where the history starts.
      ...history.map((use, n) => (n === 0 ? (use ?? UNKNOWN) : use)),
    ]),
  ];
}
