// Which part of the histories is lived. Periods are counted from the start of the longest history.
import { largest } from "../../base/numbers.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { demandOwners, hasHistory } from "../../problem/stated.ts";
import { refuse } from "../../problem/validate.ts";

export const PERIODS_IN_A_YEAR = { day: 365, week: 52, month: 12 };

/** With fewer, neither a forecast nor an average means anything. */
const LEAST_KNOWN = 4;

export interface Stretch {
  readonly calendar: NonNullable<Problem["calendar"]>;
  /** The first period of which anything is known. */
  readonly known: number;
  /** The first period that is lived. */
  readonly from: number;
  /** Today: the problem's own first period. */
  readonly to: number;
}

export function stretchOf(problem: Problem, asked: number | undefined): Stretch {
  const { calendar } = problem;
  if (!calendar || !hasHistory(problem)) {
    const message = "Missing. A replay lives the past again. Give the ingredients or the products their `history`.";
    return refuse([{ path: "history", message }]);
  }
  const histories = demandOwners(problem).flatMap(({ owner: { history }, at }) => {
    if (!history) return [];
    const first = history.findIndex((use) => use !== null);
    return [{ at, length: history.length, span: first < 0 ? 0 : history.length - first }];
  });
  const to = largest(histories.map(({ length }) => length));
  const { span, at } = histories.reduce((a, b) => (b.span > a.span ? b : a));
  const most = span - LEAST_KNOWN;
  const has = `The longest history goes back ${counted(span, calendar.period)}, and a replay needs ${LEAST_KNOWN} to learn from before the first that it lives.`;
  if (most < 1)
    refuse([{ path: `${at}history`, message: `${has} Give at least ${LEAST_KNOWN + 1}, and two years if you can.` }]);
  if (asked !== undefined && asked > most)
    refuse([{ path: "options.periods", message: `${has} Use at most ${most}, or give a longer history.` }]);
  const periods = asked ?? Math.min(PERIODS_IN_A_YEAR[calendar.period], Math.floor(span / 2), most);
  return { calendar, known: to - span, from: to - periods, to };
}

export const counted = (count: number, period: string) => `${count} ${period}${count === 1 ? "" : "s"}`;
