// The stock of the past is on no record. This stands in for it: a firm that is running smoothly, by the use known then.
import { filled, sum, tidy } from "../../base/numbers.ts";
import type { Firm, Item } from "./firm.ts";
import { PERIODS_IN_A_YEAR } from "./stretch.ts";

/** Enough for 95% of periods, were use normal. */
const DEVIATIONS = 1.65;

export interface Opening {
  readonly initialStock: number;
  /** By period of arrival. */
  readonly scheduledReceipts: number[];
}

export function openingAt({ items, stores, calendar, to }: Firm, now: number): Opening[] {
  const quarter = Math.ceil(PERIODS_IN_A_YEAR[calendar.period] / 4);
  const wanted = items.map((item) => {
    const rate = item.past.mean(now, quarter);
    const wait = item.ways.reduce((least, { leadTime }) => Math.min(least, leadTime), Infinity);
    const buffer = item.safetyStock + DEVIATIONS * item.past.deviation(now, 2 * quarter) * Math.sqrt(wait + 1);
    const keeps = item.life < Infinity ? item.life * rate : Infinity;
    return { rate, wait, stock: Math.min(rate + buffer, keeps, item.storageLimit) };
  });
  const fitting = stores.map(({ capacity }, store) => {
    const taken = sum(items.map(({ space }, index) => space[store] * wanted[index].stock));
    return taken > capacity ? capacity / taken : 1;
  });
  return items.map((item, index) => {
    const { rate, wait, stock } = wanted[index];
    const share = Math.min(1, ...fitting.filter((_, store) => item.space[store] > 0));
    const round = roundingFor(item, now, share < 1 || stock === item.storageLimit);
    const dueBy = (period: number) => round(Math.max(0, period) * rate);
    return {
      initialStock: round(share * stock),
      scheduledReceipts: filled(Math.min(wait + 1, to - now), 0).map((_, t) => tidy(dueBy(t) - dueBy(t - 1))),
    };
  });
}

function roundingFor({ past }: Item, now: number, isFull: boolean): (quantity: number) => number {
  if (past.isWhole(now)) return isFull ? Math.floor : Math.round;
  return (quantity) => Number((isFull ? 0.995 * quantity : quantity).toPrecision(3));
}
