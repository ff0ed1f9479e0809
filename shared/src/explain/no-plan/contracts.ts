// Contracts that their offers' own terms rule out. That takes no search, so it is proved at any work limit.
import { difference, formatNumber, sum, tidy } from "../../base/numbers.ts";
import type { AnyOffer, Ingredient } from "../../problem/schemas/problem.ts";
import type { Shortfall } from "../../problem/schemas/result.ts";
import { contractLeft, firmOrder, type OfferTerms } from "../../problem/terms/offers.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { quote } from "../../problem/validate.ts";

/** What dividing one decimal by another can be off by. */
const NOISE = 1e-13;

const isAbove = (quantity: number, limit: number) => quantity > limit + NOISE * Math.abs(limit);

export function contractChanges(
  { offers }: Ingredient,
  offer: number,
  contract: AnyOffer["contract"],
): Shortfall["changes"] {
  return offers ? { offers: offers.map((_, n) => (n === offer ? { contract } : {})) } : { contract };
}

export function unmetContracts({ ingredients, periods, horizon }: Terms): Shortfall[] {
  return ingredients.flatMap(({ name, stated, offers }) =>
    offers.flatMap((offer, n): Shortfall[] => {
      const { contract, supplier } = offer.stated;
      const fault = contract && faultIn(offer, horizon);
      if (!fault) return [];
      const { end, value, cause } = fault;
      const who = quote(name) + (supplier === undefined ? "" : ` from ${quote(supplier)}`);
      const fix = end === "max" ? "Raising its maximum" : "Lowering its minimum";
      return [
        {
          ingredient: name,
          ...(supplier !== undefined && { supplier }),
          period: horizon,
          periodLabel: periods[horizon - 1],
          rule: "contract",
          shortfall: Math.abs(difference(value, contract[end] ?? 0)),
          message: `${who}: the contract cannot be met, as ${cause}. ${fix} from ${formatNumber(contract[end] ?? 0)} to ${formatNumber(value)} would cure that.`,
          changes: contractChanges(stated, n, { ...contract, [end]: value }),
        },
      ];
    }),
  );
}

function faultIn(offer: OfferTerms, horizon: number): { end: "min" | "max"; value: number; cause: string } | undefined {
  const { stated, pack, capacity, tiers, leadTime } = offer;
  const { min, max } = contractLeft(offer);
  const firm = tidy(sum(stated.firmOrders?.map(Number) ?? []));
  if (max < 0) return { end: "max", value: firm, cause: `the firm orders alone add up to ${formatNumber(firm)}` };
  if (min === 0) return undefined;
  const up = (quantity: number) => (pack ? Math.ceil((quantity / pack) * (1 - NOISE)) * pack : quantity);
  const down = (quantity: number) => (pack ? Math.floor((quantity / pack) * (1 + NOISE)) * pack : quantity);
  const open = capacity
    .slice(0, Math.max(0, horizon - leadTime))
    .map((most, t) => ({ from: up(tiers[t][0].from), to: firmOrder(offer, t) === undefined ? down(most) : 0 }))
    .filter(({ from, to }) => to > 0 && !isAbove(from, to));
  const possible = open.reduce((total, { to }) => total + to, 0);
  if (isAbove(min, possible)) {
    const value = tidy(firm + possible);
    return { end: "min", value, cause: `no more than ${formatNumber(value)} can be ordered to arrive within the plan` };
  }
  const least = Math.max(
    up(min),
    open.reduce((low, { from }) => Math.min(low, from), Infinity),
  );
  if (!isAbove(least, max)) return undefined;
  const value = tidy(firm + least);
  return {
    end: "max",
    value,
    cause: `in whole packs and minimum orders, it takes ${formatNumber(value)} to reach its minimum`,
  };
}
