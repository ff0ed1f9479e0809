// The pattern within a week, for histories by day.
import { movingSums } from "../arrays.ts";
import { isKnown, type Series } from "../series.ts";
import { type Estimate, pooled, shrink } from "../statistics.ts";
import { TUNING } from "../tuning.ts";

const WEEK = [0, 1, 2, 3, 4, 5, 6];
const UNKNOWN: Estimate = { value: 1, variance: Number.POSITIVE_INFINITY };

/** A week whose highest and lowest days are closer than this is level. */
const LEAST_RANGE = 0.04;

const isUneven = (indices: readonly Estimate[]) =>
  indices.reduce((total, { value, variance }) => total + (value - 1) ** 2 / variance, 0) > TUNING.weekdayDoubt;

/** Weekdays are counted from the first coming day, so that they mean the same in histories of any length. */
const weekdayOf = (t: number, { use }: Series) => (((t - use.length) % 7) + 7) % 7;

/** Sets each season to the item's weekday pattern, and says for each item whether it has one. */
export function applyWeekdays(all: readonly Series[]): boolean[] {
  const tallies = all.map(tally);
  const usual = WEEK.map((day) => {
    const estimates = tallies.map(({ indices }) => indices[day]);
    const precision = estimates.reduce((total, { variance }) => total + 1 / (variance + TUNING.weekdaySpread ** 2), 0);
    const value = pooled(estimates, { value: 1, variance: 1e6 }, TUNING.weekdaySpread);
    const missed = tallies.reduce((total, one) => total + one.missed[day], 0);
    return {
      estimate: { value, variance: 1 / precision },
      index: shrink({ value, variance: 1 / precision }, 1, TUNING.weekdaySpread),
      closed: missed >= TUNING.closedDays,
    };
  });
  const isShared = isUneven(usual.map(({ estimate }) => estimate));
  return all.map((series, n) => {
    const { indices, missed } = tallies[n];
    const week = WEEK.map((day) => {
      if (missed[day] >= TUNING.closedDays || (usual[day].closed && missed[day] >= 0)) return 0;
      return Math.max(TUNING.leastIndex, shrink(indices[day], usual[day].index, TUNING.weekdaySpread));
    });
    if (!(isShared || isUneven(indices) || week.includes(0))) return false;
    if (Math.max(...week) - Math.min(...week) < LEAST_RANGE) return false;
    const { use, season, foreseen } = series;
    const open = week.filter((index) => index > 0);
    const mean = open.reduce((a, b) => a + b) / open.length;
    for (let t = 0; t < season.length; t++) season[t] = week[weekdayOf(t, series)] / mean;
    foreseen.set(season.subarray(0, use.length));
    // A closed day says nothing about the level.
    for (let t = 0; t < use.length; t++) if (season[t] === 0) use[t] = Number.NaN;
    return true;
  });
}

/**
 * Each weekday's use against the weeks around it. `missed` is how many days with some use a weekday should have had
 * if it had none, and -Infinity if it had any.
 */
function tally(series: Series): { indices: Estimate[]; missed: number[] } {
  const { use } = series;
  const totals = movingSums(
    use.map((value) => value || 0),
    21,
  );
  const counts = movingSums(
    use.map((value) => (isKnown(value) ? 1 : 0)),
    21,
  );
  const days = WEEK.map(() => ({ used: 0, expected: 0, known: 0, inUse: 0 }));
  for (let t = 0; t < use.length; t++) {
    if (!isKnown(use[t])) continue;
    const day = days[weekdayOf(t, series)];
    day.used += use[t];
    day.expected += totals[t] / counts[t];
    day.known++;
    if (use[t] > 0) day.inUse++;
  }
  const ratios = days.map(({ used, expected }) => used / expected || 0);
  let squares = 0;
  for (let t = 0; t < use.length; t++) {
    if (isKnown(use[t])) squares += (use[t] - (ratios[weekdayOf(t, series)] * totals[t]) / counts[t]) ** 2;
  }
  const noise = squares / (series.known - 7) + 1e-9;
  const openDays = days.filter(({ inUse }) => inUse > 0);
  // The first use of a weekday is not counted, since it is what made that weekday an open one.
  const rate =
    days.reduce((total, { inUse }) => total + inUse, -openDays.length) /
    openDays.reduce((total, { known }) => total + known, 0);
  return {
    indices: days.map(({ expected, known }, day) =>
      series.known >= 14 && expected > 0 ? { value: ratios[day], variance: (noise * known) / expected ** 2 } : UNKNOWN,
    ),
    missed: days.map(({ inUse, known }) => (inUse > 0 ? Number.NEGATIVE_INFINITY : rate * known)),
  };
}
