import { largest } from "../base/numbers.ts";

/**
 * Rounds an item's forecast to one decimal place, of two or three digits, since each decimal makes the solver's
 * grid finer. What rounding takes from one period's demand goes to the next, so that sums stay right.
 */
export function rounded(demand: readonly number[], deviation: readonly number[], constant?: number) {
  if (constant !== undefined)
    return { demand: demand.map(() => constant), deviation: deviation.map(roundTo(placesFor(constant))) };
  const round = roundTo(placesFor(largest(demand) > 0 ? demand.reduce((a, b) => a + b) / demand.length : 1));
  return { demand: demand.map(round), deviation: deviation.map(round) };
}

const placesFor = (mean: number) => Math.min(12, Math.max(mean < 3000 ? 0 : -20, -Math.floor(Math.log10(mean / 30))));

const roundTo = (places: number) => (value: number) =>
  Number(`${Math.round(value * Number(`1e${places}`))}e${-places}`);
