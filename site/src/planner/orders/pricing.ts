// What a line and an order come to, from the supplier's own terms and in its currency. It needs no solve.
import type { Ingredient, Problem } from "@lotwise/shared";
import {
  type AnyOffer,
  at,
  cheapestMix,
  exchangeRateOf,
  isLinked,
  leadTimeOf,
  packOf,
  purchaseCost,
  reaches,
  roundMoney,
  sizeIn,
  tiersIn,
  valueTiers,
} from "@lotwise/shared/internals";
import { sum, tidy } from "@lotwise/shared/words";
import { figure } from "../document/cells.ts";
import { amount, withUnit } from "./figures.ts";

export interface Bought {
  readonly stated: Ingredient;
  readonly offer: AnyOffer;
  readonly quantity: number;
}

export interface Priced {
  readonly currency: string | undefined;
  readonly total: number;
  /** The total in the plan's currency. */
  readonly spend: number;
  /** The discount, the freight, and how far the order is from its minimum and from better terms. */
  readonly terms: readonly string[];
  /** Why the supplier would not take it. */
  readonly fault: string | undefined;
}

export const supplierOf = ({ suppliers }: Problem, name: string | undefined) =>
  suppliers?.find((one) => one.name === name);

export const currencyOf = (problem: Problem, name: string | undefined) =>
  supplierOf(problem, name)?.currency ?? problem.currency;

export const goodsCost = (offer: AnyOffer, period: number, quantity: number) =>
  quantity > 0 ? purchaseCost(tiersIn(offer, period), quantity) : 0;

/** For the unit that the supplier quotes. Without a quantity, that of the smallest order. */
export function priceOf(offer: AnyOffer, period: number, quantity: number): number {
  const each = quantity > 0 ? goodsCost(offer, period, quantity) / quantity : tiersIn(offer, period)[0].price;
  return each * (offer.priceUnit?.size ?? 1);
}

export function priceOrder(problem: Problem, name: string | undefined, period: number, all: readonly Bought[]): Priced {
  const supplier = supplierOf(problem, name);
  const currency = supplier?.currency ?? problem.currency;
  const lines = all.filter(({ quantity }) => quantity > 0);
  if (lines.length === 0) return { currency, total: 0, spend: 0, terms: [], fault: undefined };
  const [rounded, money] = [(value: number) => roundMoney(value, currency), (value: number) => amount(value, currency)];
  const costs = lines.map(({ offer, quantity }) => goodsCost(offer, period, quantity));
  const [value, goods] = [sum(costs), sum(costs.map(rounded))];
  const tiers = valueTiers(supplier);
  const tier = tiers.findLast(({ minValue }) => reaches(value, minValue)) ?? tiers[0];
  const sizeOf = (measure: string) => sum(lines.map(({ stated, quantity }) => quantity * sizeIn(stated, measure)));
  const vehicles = supplier?.vehicles ?? [];
  const measures = Object.keys(vehicles[0]?.capacity ?? {});
  const kinds = vehicles.map((one) => ({ cost: at(one.cost, period), sizes: measures.map((m) => one.capacity[m]) }));
  const mix = kinds.length > 0 ? cheapestMix(kinds, measures.map(sizeOf)) : undefined;
  const carriers = vehicles.flatMap((one, n) => (mix?.counts[n] ? `${mix.counts[n]} × ${one.name}` : [])).join(", ");
  const [discount, freight] = [rounded(tier.rate * goods), rounded(tier.freight + (mix?.cost ?? 0))];
  const total = rounded(sum([goods, -discount, freight]));
  const least = at(supplier?.minimumOrderValue ?? 0, period);
  const next = tiers.at(tiers.indexOf(tier) + 1);
  const gains = [
    next && next.freight < tier.freight && (next.freight === 0 ? "free freight" : `freight of ${money(next.freight)}`),
    next && next.rate > tier.rate && `${tidy(100 * next.rate)}% off`,
  ].filter((gain) => gain);
  const terms = [
    discount > 0 && `Discount ${money(discount)}`,
    freight > 0 && `Freight ${money(freight)}${carriers && ` (${carriers})`}`,
    freight === 0 &&
      tiers[0].freight > 0 &&
      `Free freight from ${money(tiers.find((one) => one.freight === 0)?.minValue ?? 0)}`,
    least > 0 && reaches(value, least) && `${money(value - least)} above the minimum of ${money(least)}`,
    next && `${money(next.minValue - value)} more for ${gains.join(" and ")}`,
  ].filter((text) => typeof text === "string");
  const small = Object.entries(supplier?.minimumOrderSize ?? {}).find(([m, size]) => !reaches(sizeOf(m), size));
  const fault = reaches(value, least)
    ? small && `${figure(small[1] - sizeOf(small[0]))} ${small[0]} below the minimum of ${figure(small[1])}`
    : `${money(least - value)} below the minimum of ${money(least)}`;
  return { currency, total, spend: total * at(exchangeRateOf(problem, supplier), period), terms, fault };
}

export interface Refusal {
  readonly text: string;
  /** The nearest quantity that the supplier sells, if any. */
  readonly instead?: number;
}

/** Why the supplier does not sell this quantity then. */
export function refusalOf(problem: Problem, line: Bought, period: number, periods: number): Refusal | undefined {
  const { stated, offer, quantity } = line;
  if (quantity === 0) return undefined;
  if (quantity < 0) return { text: "A quantity cannot be below 0." };
  const supplier = supplierOf(problem, offer.supplier);
  if (supplier?.closed?.[period]) return { text: `${supplier.name} is closed then.` };
  if (period + leadTimeOf(problem, offer, supplier) >= periods) return { text: "It would arrive after the plan ends." };
  const pack = packOf(stated, offer, isLinked(problem));
  const [least, most] = [tiersIn(offer, period)[0].from, at(offer.capacity ?? Infinity, period)];
  const whole = (value: number, round = Math.ceil) => (pack ? tidy(round(tidy(value / pack)) * pack) : value);
  const nearest = Math.min(whole(Math.max(quantity, least)), most < Infinity ? whole(most, Math.floor) : most);
  if (nearest === quantity && quantity >= least) return undefined;
  const units = (value: number) => withUnit(figure(value), stated.unit);
  const text =
    quantity > most
      ? `The supplier sells at most ${units(most)}.`
      : quantity < least
        ? `The supplier sells at least ${units(least)}.`
        : `It comes in ${pack === 1 ? "whole units" : `packs of ${units(pack ?? 1)}`}.`;
  return { text, instead: nearest >= least && nearest > 0 ? nearest : undefined };
}
