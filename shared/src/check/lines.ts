// An offer's order lines: what they cost, and its rules on them.
import { difference, finestScale, formatNumber, roundAt, sum, tidy } from "../base/numbers.ts";
import type { AnyOffer } from "../problem/schemas/problem.ts";
import type { Violation } from "../problem/schemas/result.ts";
import { type Source, smallestBreak, valueIn } from "./reading.ts";

export type Report = (period: number, rule: Violation["rule"], amount: number, message: string) => void;

/** What dividing one decimal by another can be off by. */
const PACK_TOLERANCE = 1e-13;

/** Below the minimum order, at the first price. */
export function goodsCost(offer: AnyOffer, period: number, quantity: number): number {
  let cost = 0;
  let { from, price } = smallestBreak(offer, period);
  let priced = 0;
  for (;;) {
    let next = Infinity;
    let nextPrice = 0;
    for (const { minQuantity, unitPrice } of offer.priceBreaks ?? []) {
      const start = valueIn(minQuantity, period);
      if (start <= from || start >= next) continue;
      next = start;
      nextPrice = valueIn(unitPrice, period);
    }
    if (next > quantity) return cost + price * (quantity - priced);
    if (offer.discount === "incremental") {
      cost += price * (next - priced);
      priced = next;
    }
    from = next;
    price = nextPrice;
  }
}

/** `magnitude` is the size of the ingredient's numbers: endless decimals are cut off once in each order. */
export function checkContract(
  { contract }: AnyOffer,
  orders: readonly number[],
  magnitude: number,
  report: Report,
): void {
  if (!contract) return;
  const { min = 0, max = Infinity } = contract;
  const total = tidy(sum(orders));
  const tolerance = (orders.length + 1) / finestScale(Math.max(magnitude, total));
  const fault = (period: number, amount: number, what: string, limit: number) =>
    report(
      period,
      "contract",
      amount,
      `The orders add up to ${formatNumber(total)}, ${what} of ${formatNumber(limit)}.`,
    );
  if (total < min - tolerance) fault(orders.length - 1, difference(min, total), "below the contract's minimum", min);
  if (total <= max + tolerance) return;
  const period = orders.findIndex((_, t) => sum(orders.slice(0, t + 1)) > max);
  fault(period, difference(total, max), "above the contract's maximum", max);
}

export function checkLine(source: Source, period: number, horizon: number, quantity: number, report: Report): void {
  const { offer, pack, leadTime } = source;
  const fault = (rule: Violation["rule"], amount: number, what: string) =>
    report(period, rule, tidy(amount), `The order of ${formatNumber(quantity)} ${what}.`);
  const firm = offer.firmOrders?.[period] ?? quantity;
  if (firm !== quantity) fault("firm-order", Math.abs(firm - quantity), `is not the firm ${formatNumber(firm)}`);
  if (quantity === 0) return;
  const least = smallestBreak(offer, period).from;
  const most = valueIn(offer.capacity, period, Infinity);
  if (quantity < least) fault("minimum-order", least - quantity, `is below the minimum of ${formatNumber(least)}`);
  if (quantity > most) fault("capacity", quantity - most, `is above the capacity of ${formatNumber(most)}`);
  if (period + leadTime >= horizon) fault("lead-time", quantity, "arrives after the last period");
  if (pack === undefined) return;
  const loose = Math.abs(quantity - Math.round(quantity / pack) * pack);
  // Packs too many to count leave nothing loose.
  if (loose > PACK_TOLERANCE * quantity && loose < Infinity) {
    fault("order-multiple", roundAt(loose, finestScale(quantity)), `is not a whole number of packs of ${pack}`);
  }
}
