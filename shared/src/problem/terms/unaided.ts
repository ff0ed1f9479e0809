// An ingredient's stock if nothing but firm orders were bought.
import { finestScale, roundAt, runningTotals, sum } from "../../base/numbers.ts";
import type { Ingredient } from "../schemas/problem.ts";
import { spelledOut } from "../stated.ts";
import { firmOrder, type OfferTerms } from "./offers.ts";

interface Flows {
  readonly initialStock: number;
  readonly arrivals: readonly number[];
  readonly use: readonly number[];
  readonly keeps: readonly number[] | undefined;
  /** The first period in which an order could arrive. */
  readonly firstRuled: number;
  readonly isLost: boolean;
}

/** Receipts and firm orders, by period. Empty if there are none. */
export function knownArrivals({ scheduledReceipts }: Ingredient, offers: readonly OfferTerms[], horizon: number) {
  const firm = offers.filter(({ stated }) => stated.firmOrders);
  if (firm.length === 0) return scheduledReceipts ?? [];
  return spelledOut(scheduledReceipts ?? 0, horizon).map(
    (receipt, t) => receipt + sum(firm.map((offer) => firmOrder(offer, t - offer.leadTime) ?? 0)),
  );
}

/** By period. */
export interface Unaided {
  /** At its end. May be negative. */
  readonly stock: readonly number[];
  /** Until an order could arrive. */
  readonly waste: readonly number[];
}

/** Where sales are lost, those of the periods before `lostUntil` are not carried on. */
export function unaidedOf(
  { initialStock, arrivals, use, keeps, firstRuled, isLost }: Flows,
  lostUntil: number,
): Unaided {
  const received = runningTotals(arrivals);
  let wasted = 0;
  let lost = 0;
  const waste: number[] = [];
  const ending = runningTotals(use).map((total, t) => {
    const stock = initialStock + (arrivals.length > 0 ? received[t] : 0) - total + lost;
    const before = wasted;
    if (keeps) wasted = Math.max(wasted, stock + use[t] - keeps[t]);
    waste.push(wasted - before);
    // Units that were owed from the start wait until an order can arrive.
    if (isLost && t < lostUntil) lost += Math.min(t < firstRuled ? use[t] : Infinity, Math.max(0, wasted - stock));
    return stock - wasted;
  });
  return { stock: ending, waste: waste.slice(0, firstRuled) };
}

/** A limit on the stock after each period's arrivals, raised to what is there anyway. */
export function raisedToStock(limits: readonly number[], flows: Flows, turnover: number): number[] {
  const { use, keeps } = flows;
  const scale = finestScale(Math.max(turnover, 1e-9));
  return unaidedOf(flows, use.length).stock.map((stock, t) => {
    const isFull = keeps && stock + use[t] >= keeps[t] - 1 / scale;
    return Math.max(limits[t], isFull ? keeps[t] : roundAt(stock + use[t], scale));
  });
}
