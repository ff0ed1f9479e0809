// What stock is worth once the plan has ended: what it would cost to buy and hold in the cheapest way, less the holding
// that it has itself still to pay. Without that, the orders would be fitted to the horizon, the first one too.
import { sum, tidy } from "../../base/numbers.ts";
import type { OfferTerms } from "./offers.ts";

/** Stock above the reserve, up to this quantity, is worth `less` below the full value. */
interface Layer {
  readonly upTo: number;
  readonly less: number;
}

export interface EndValue {
  /** Of a unit that is used at once. */
  readonly value: number;
  /** The lowest price of any offer, after its supplier's best discount and with its extra cost. */
  readonly lowest: number;
  /** Ascending. Anything beyond the last is worth nothing. */
  readonly layers: readonly Layer[];
}

/** An item that is hardly used must not be worth a whole minimum order a unit. */
const MOST_TIMES_THE_PRICE = 2;

/** Later use is taken to be the horizon's last `periods` again. */
export function endValueOf(
  offers: readonly OfferTerms[],
  use: readonly number[],
  periods: number,
  holdingCost: number,
): EndValue {
  const deals = offers.flatMap(({ tiers, lineCost, extraCost, supplier }) => {
    const paid = 1 - (supplier.tiers[0].at(-1)?.rate ?? 0);
    const fees = lineCost.map((cost, t) => cost + supplier.orderingCost[t] / supplier.offerCount);
    return tiers.flatMap((breaks, t) =>
      breaks === tiers[t - 1] && fees[t] === fees[t - 1] && extraCost[t] === extraCost[t - 1]
        ? []
        : [{ breaks, paid, fee: fees[t], extra: extraCost[t] }],
    );
  });
  let lowest = Infinity;
  let value = Infinity;
  for (const { breaks, paid, extra } of deals) {
    value = Math.min(value, MOST_TIMES_THE_PRICE * (breaks[0].price + extra));
    for (const { price } of breaks) lowest = Math.min(lowest, paid * price + extra);
  }
  const layers: Layer[] = [];
  for (let done = 0; done < periods; ) {
    const next = Math.min(periods, done + Math.max(1, done >> 1));
    layers.push({ upTo: tidy(sum(use.slice(-next))), less: Math.min(lowest, (holdingCost * (done + next - 1)) / 2) });
    done = next;
  }
  const most = layers.at(-1)?.upTo ?? 0;
  const holdingOf = (quantity: number) =>
    sum(layers.map(({ upTo, less }, n) => less * Math.max(0, Math.min(upTo, quantity) - (layers[n - 1]?.upTo ?? 0))));
  for (const { breaks, paid, fee, extra } of most > 0 ? deals : []) {
    breaks.forEach(({ from, price, surcharge }, n) => {
      // The cost of a unit only rises or only falls between two corners.
      const to = breaks[n + 1]?.from ?? Math.max(from, most);
      for (const quantity of [from, to, ...layers.map(({ upTo }) => upTo)]) {
        if (quantity < from || quantity > to || quantity === 0) continue;
        const cost = fee + paid * (surcharge + price * quantity) + extra * quantity + holdingOf(quantity);
        value = Math.min(value, cost / Math.min(quantity, most));
      }
    });
  }
  return { value, lowest, layers };
}
