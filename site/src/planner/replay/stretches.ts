// How much of the past can be lived again, and how long that takes.
import { largest } from "@lotwise/shared/words";
import { type Draft, isByPeriod } from "../document/draft.ts";
import { WITH_DEMAND } from "../document/history.ts";

/** A month, a quarter, half a year and a year. One month of months would say nothing. */
const STRETCHES = { day: [30, 91, 182, 365], week: [4, 13, 26, 52], month: [3, 6, 12] };
/** What the library needs to learn from, before the first period that it lives. */
export const LEAST_KNOWN = 4;

export type Length = keyof typeof STRETCHES;

/** Numbers of periods, shortest first. At least half of the history is left to learn from. */
export function stretchesOf({ tables }: Draft, length: Length): number[] {
  const spans = WITH_DEMAND.flatMap((table) =>
    tables[table].map(({ cells: { history } }) => {
      const first = isByPeriod(history) ? history.findIndex((use) => use !== null) : -1;
      return isByPeriod(history) && first >= 0 ? history.length - first : 0;
    }),
  );
  const span = largest(spans);
  const longest = Math.min(largest(STRETCHES[length]), Math.floor(span / 2), span - LEAST_KNOWN);
  return longest < 1 ? [] : [...STRETCHES[length].filter((count) => count < longest), longest];
}

/** Each period has a forecast and a solve, and each quarter the rule's settings are tried. Errs on the slow side. */
export function secondsFor({ tables }: Draft, length: Length, periods: number): number {
  const items = tables.ingredients.length;
  const quarters = Math.ceil((4 * periods) / largest(STRETCHES[length]));
  return periods * (0.3 + items / 600) + (quarters * items) / 100;
}

export function roughly(seconds: number): string {
  if (seconds < 45) return "under a minute";
  return seconds < 90 ? "about a minute" : `about ${Math.round(seconds / 60)} minutes`;
}
