// Whether a run of zeros at either end of a history is chance, or a time when the item was not on sale.
import { type Timescale, TUNING } from "./tuning.ts";

type Past = readonly (number | null)[];

/** How many periods at the start came before the item's launch. */
export function periodsBeforeLaunch(history: Past, timescale: Timescale): number {
  const { length, chance } = openingZeros(history, timescale, 1);
  return chance < TUNING.launchChance ? length : 0;
}

/** For how many periods the item has been dead, or 0 if it is not. */
export function periodsStopped(history: Past, timescale: Timescale): number {
  if (history.findLast((use) => use !== null) !== 0) return 0;
  const { length, chance } = openingZeros(history.toReversed(), timescale, TUNING.stopGap);
  return chance < TUNING.stopChance ? length : 0;
}

/**
 * The periods before the first use, and the chance of so many zeros at the rate of the year that follows.
 * @param margin how many times as long as any later gap the run must be, since real zeros come in runs.
 */
function openingZeros(history: Past, { year, shortestGap }: Timescale, margin: number) {
  const length = history.findIndex((use) => use !== null && use > 0);
  const ordinary = { length, chance: 1 };
  if (length < shortestGap) return ordinary;
  let used = 0;
  let unused = 0;
  let gap = 0;
  let longestGap = 0;
  // The first use is not counted: it would be there whatever the rate.
  const end = Math.min(history.length, length + Math.max(year, 24));
  for (let t = length + 1; t < end; t++) {
    if (history[t] === 0) {
      unused++;
      gap++;
    } else if (history[t] !== null) {
      used++;
      longestGap = Math.max(longestGap, gap);
      gap = 0;
    }
  }
  let zeros = 0;
  let chance = 1;
  for (let t = 0; t < length; t++) {
    if (history[t] === null || isOffSeason(history, t, length, year)) continue;
    // Laplace's rule of succession, which allows for the rate itself being unsure.
    chance *= (unused + zeros + 1) / (used + unused + zeros + 2);
    zeros++;
  }
  return used > 0 && zeros >= shortestGap && zeros > margin * longestGap ? { length, chance } : ordinary;
}

/** Whether nothing was used for a month around the same date in the item's first year on sale. */
function isOffSeason(history: Past, t: number, firstUse: number, year: number): boolean {
  const later = Math.round(t + Math.ceil((firstUse - t) / year) * year);
  const reach = Math.floor(year / 24);
  if (history[later] !== 0) return false;
  return history.slice(later - reach, later + reach + 1).every((use) => !use);
}
