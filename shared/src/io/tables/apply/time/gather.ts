// Gathers dated quantities into a history by period. It knows nothing of tables. Days count from 1970.
import type { PeriodLength } from "../../../../base/dates.ts";
import { filled, tidy } from "../../../../base/numbers.ts";
import type { Grid } from "../../cells/grid.ts";

/** From the first day up to, but without, `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** `null` is unknown. A return is negative. */
export interface Use extends Stretch {
  readonly quantity: number | null;
}

/** One list of past use, such as a file. */
export interface Source {
  /** What one of its dates stands for. */
  readonly grain: PeriodLength;
  readonly stretches: readonly Stretch[];
  /** Whether it speaks for the time between its dates too, when nothing was used. */
  readonly isUnbroken: boolean;
}

/** A weekday is a working day if it has this share of the busiest one's dates. */
const WORKING_SHARE = 1 / 4;
const WEEKDAYS = [0, 1, 2, 3, 4];

/** Monday is 0. */
const weekdayOf = (day: number) => (((day + 3) % 7) + 7) % 7;

export function extentOf(stretches: readonly Stretch[]): Stretch {
  let [from, to] = [Infinity, -Infinity];
  for (const one of stretches) [from, to] = [Math.min(from, one.from), Math.max(to, one.to)];
  return { from, to };
}

/** Lines that end on a Friday cover their week, if the firm never sells at weekends. */
function withDaysOff(stretches: readonly Stretch[]): Stretch {
  let { from, to } = extentOf(stretches);
  const counts = filled(7, 0);
  for (const day of new Set(stretches.map((one) => one.from))) counts[weekdayOf(day)]++;
  // Too few days to show a habit.
  if (to - from < 14) for (const weekday of WEEKDAYS) counts[weekday]++;
  const isOff = (day: number) => counts[weekdayOf(day)] < WORKING_SHARE * Math.max(...counts);
  while (isOff(from - 1)) from--;
  while (isOff(to)) to++;
  return { from, to };
}

/** The past periods that the sources cover from their first day to their last, in order. The last past period is -1. */
export function coveredPeriods(sources: readonly Source[], grid: Grid): number[] {
  const known = sources.flatMap(({ grain, stretches, isUnbroken }) =>
    stretches.length === 0 || !isUnbroken ? stretches : grain === "day" ? withDaysOff(stretches) : extentOf(stretches),
  );
  const periods: number[] = [];
  let [next, reached] = [0, -Infinity];
  for (const { from, to } of known.toSorted((a, b) => a.from - b.from)) {
    if (from > reached) next = grid.indexOf(from - 1) + 1;
    reached = Math.max(reached, to);
    while (next < 0 && grid.startOf(next + 1) <= reached) periods.push(next++);
  }
  return periods;
}

/** A return that is more than its whole period used would wipe that period out. If an earlier line matches it, it undoes that. */
function withoutCancelled(uses: readonly Use[], grid: Grid): readonly Use[] {
  if (!uses.some(({ quantity }) => quantity !== null && quantity < 0)) return uses;
  const lines = uses.filter(({ from, to }) => to - from === 1).sort((a, b) => a.from - b.from);
  const totals = new Map<number, number>();
  const add = ({ from, quantity }: Use, sign: number) =>
    totals.set(grid.indexOf(from), (totals.get(grid.indexOf(from)) ?? 0) + sign * (quantity ?? 0));
  for (const line of lines) add(line, 1);
  const [sales, cancelled] = [new Map<number, Use[]>(), new Set<Use>()];
  for (const line of lines) {
    const quantity = line.quantity ?? 0;
    if (quantity > 0 && !sales.get(quantity)?.push(line)) sales.set(quantity, [line]);
    const sale = (totals.get(grid.indexOf(line.from)) ?? 0) < 0 ? sales.get(-quantity)?.pop() : undefined;
    for (const one of sale ? [sale, line] : []) {
      cancelled.add(one);
      add(one, -1);
    }
  }
  return uses.filter((use) => !cancelled.has(use));
}

/**
 * One item's last `length` periods. A covered period without a use is 0 from the item's first use on. The rest are
 * unknown, and so is one with an unknown part. A week that lies in two months is shared between them by its days.
 */
export function gather(
  uses: readonly Use[],
  covered: readonly number[],
  grid: Grid,
  length: number,
): (number | null)[] {
  const history = new Array<number | null>(length).fill(null);
  const first = uses.length > 0 ? Math.max(-length, grid.indexOf(extentOf(uses).from)) : 0;
  for (const period of covered) if (period >= first) history[length + period] = 0;
  for (const { from, to, quantity } of withoutCancelled(uses, grid)) {
    const [start, end] = [grid.indexOf(from), grid.indexOf(to - 1)];
    for (let period = Math.max(start, -length); period <= Math.min(end, -1); period++) {
      const before = history[length + period];
      if (before === null) continue;
      const days = start === end ? 0 : Math.min(to, grid.startOf(period + 1)) - Math.max(from, grid.startOf(period));
      const part = quantity !== null && start !== end ? tidy((quantity * days) / (to - from)) : quantity;
      history[length + period] = part === null ? null : before === 0 ? part : tidy(before + part);
    }
  }
  return history.map((use) => use && Math.max(0, use));
}
