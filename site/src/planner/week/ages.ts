// Stock that can spoil keeps its age from period to period. A problem's stock counts as fresh, so the part that is too old
// to be used in time is told apart from it.
import { sum, tidy } from "@lotwise/shared/words";
import { type Cells, isByPeriod } from "../document/draft.ts";

/** Quantities by their age in periods, the freshest first. */
export type Ages = readonly number[];

/** The oldest is used first, so what is left of any stock is its newest. More than was expected is as old as the oldest. */
export function fitted(ages: Ages, stock: number): number[] {
  let left = Math.max(0, stock);
  const kept = ages.map((quantity) => {
    const part = Math.min(left, quantity);
    left = tidy(left - part);
    return part;
  });
  const oldest = Math.max(
    0,
    ages.findLastIndex((quantity) => quantity > 0),
  );
  kept[oldest] = tidy((kept[oldest] ?? 0) + left);
  return kept;
}

/** Of an item's stock, less what was `received` in this period, which is fresh. */
export const agesOf = ({ ages, initialStock = 0 }: Cells, received: number) =>
  fitted(isByPeriod(ages) ? ages.map(Number) : [], Number(initialStock) - received);

/** After a period in which `arrived` came in fresh, `used` went out, and what had reached its `life` was thrown away. */
export function aPeriodOlder(ages: Ages, arrived: number, used: number, life: number): number[] {
  const [fresh = 0, ...older] = ages;
  const all = [fresh + arrived, ...older];
  const later = [0, ...fitted(all, tidy(sum(all) - used))].slice(0, life);
  return later.slice(0, later.findLastIndex((quantity) => quantity > 0) + 1);
}

/** What will reach its `life` before `use` gets to it. Use beyond the list is not known, and is taken to be enough. */
export function spoiling(ages: Ages, use: readonly number[], life: number): number {
  let usable = 0;
  for (let age = ages.length - 1; age >= 0; age--)
    usable = Math.min(usable + ages[age], life - age > use.length ? Infinity : sum(use.slice(0, life - age)));
  return Number((sum(ages) - usable).toPrecision(12)) > 1e-9 * usable ? tidy(sum(ages) - usable) : 0;
}
