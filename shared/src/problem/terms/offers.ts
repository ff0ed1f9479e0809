import { difference, sum, tidy } from "../../base/numbers.ts";
import type { AnyOffer, Problem } from "../schemas/problem.ts";
import { at, changesByPeriod } from "../stated.ts";
import { leadTimeOf } from "./calendar.ts";
import { purchaseCost, type Tier, toTiers } from "./pricing.ts";
import { seriesOf } from "./series.ts";
import type { SupplierTerms } from "./suppliers.ts";

/** All by the period in which the order is placed, and in the problem's currency. */
export interface OfferTerms {
  readonly stated: AnyOffer;
  readonly supplier: SupplierTerms;
  /** Periods with the same breaks share one list. */
  readonly tiers: readonly (readonly Tier[])[];
  readonly incremental: boolean;
  /** 0 while the supplier is closed. */
  readonly capacity: readonly number[];
  readonly pack: number | undefined;
  readonly lineCost: readonly number[];
  readonly extraCost: readonly number[];
  readonly leadTime: number;
}

export function toOfferTerms(
  problem: Problem,
  horizon: number,
  stated: AnyOffer,
  supplier: SupplierTerms,
  pack: number | undefined,
): OfferTerms {
  const capacity = seriesOf(stated.capacity ?? Infinity, horizon);
  const closed = supplier.stated?.closed;
  return {
    stated,
    supplier,
    tiers: tiersByPeriod(stated, supplier.exchangeRate),
    incremental: stated.discount === "incremental",
    capacity: closed ? capacity.map((most, period) => (closed[period] ? 0 : most)) : capacity,
    pack,
    lineCost: seriesOf(stated.lineCost ?? 0, horizon),
    extraCost: seriesOf(stated.extraCost ?? 0, horizon),
    leadTime: leadTimeOf(problem, stated, supplier.stated),
  };
}

/** The quantity that the buyer has fixed, if any. */
export function firmOrder({ stated }: OfferTerms, period: number): number | undefined {
  return stated.firmOrders?.[period] ?? undefined;
}

/** What the firm orders leave of its contract. Where they alone pass it, `max` is below 0. */
export function contractLeft({ stated: { contract, firmOrders = [] } }: OfferTerms): { min: number; max: number } {
  const firm = contract ? sum(firmOrders.map(Number)) : 0;
  const left = (limit: number) => (firm > 0 && limit < Infinity ? difference(limit, firm) : limit);
  return { min: Math.max(0, left(contract?.min ?? 0)), max: left(contract?.max ?? Infinity) };
}

/** At this exchange rate. At 1, they are in the supplier's currency. */
export function tiersIn({ priceBreaks = [], discount }: AnyOffer, period: number, rate = 1): Tier[] {
  const breaks = priceBreaks.map((one) => ({
    from: at(one.minQuantity, period),
    price: rate * at(one.unitPrice, period),
  }));
  return toTiers(breaks, discount === "incremental");
}

function tiersByPeriod(offer: AnyOffer, rates: readonly number[]): Tier[][] {
  const changing = offer.priceBreaks?.filter(changesByPeriod) ?? [];
  const tiers: Tier[][] = [];
  for (let t = 0; t < rates.length; t++) {
    const isSteady =
      t > 0 &&
      rates[t] === rates[t - 1] &&
      changing.every(
        ({ minQuantity, unitPrice }) =>
          at(minQuantity, t) === at(minQuantity, t - 1) && at(unitPrice, t) === at(unitPrice, t - 1),
      );
    tiers.push(isSteady ? tiers[t - 1] : tiersIn(offer, t, rates[t]));
  }
  return tiers.slice();
}

/** Beyond the whole horizon's need and any commitment, only a break that lowers the line's total is worth reaching. */
export function largestUsefulOrder({ stated, tiers: byPeriod, capacity, pack }: OfferTerms, need: number): number {
  // Errs upwards by a pack: too large an answer is harmless.
  const whole = (quantity: number) => (pack ? tidy(Math.ceil(quantity / pack) * pack) : quantity);
  let most = 0;
  byPeriod.forEach((tiers, t) => {
    if (tiers[0].from > capacity[t] || (t > 0 && tiers === byPeriod[t - 1] && capacity[t] === capacity[t - 1])) return;
    const enough = whole(Math.max(need, stated.contract?.min ?? 0, tiers[0].from));
    const cost = purchaseCost(tiers, enough);
    const worthwhile = tiers.findLast(
      ({ from, price, surcharge }) => from > enough && from <= capacity[t] && surcharge + price * from < cost,
    );
    most = Math.max(most, Math.min(capacity[t], worthwhile ? whole(worthwhile.from) : enough));
  });
  return most;
}
