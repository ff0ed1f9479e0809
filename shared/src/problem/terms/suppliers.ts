import type { Module } from "../../base/mix.ts";
import { LIMIT_TOLERANCE } from "../../base/numbers.ts";
import type { Problem, Supplier } from "../schemas/problem.ts";
import { at, exchangeRateOf, offersOf, spelledOut } from "../stated.ts";

/** What an order of at least `minValue` pays for freight, and gets off. */
export interface ValueTier {
  readonly minValue: number;
  readonly freight: number;
  readonly rate: number;
}

/** All money is in the problem's currency, and all lists of it are by period. */
export interface SupplierTerms {
  /** Undefined for the one that ingredients share when they name none. */
  readonly name: string | undefined;
  readonly stated: Supplier | undefined;
  readonly index: number;
  /** How many offers it makes, over all ingredients. */
  readonly offerCount: number;
  /** The problem's currency for one unit of the supplier's. */
  readonly exchangeRate: readonly number[];
  /** Its currency, unless that is the problem's. */
  readonly foreign: string | undefined;
  readonly orderingCost: readonly number[];
  readonly minimumValue: readonly number[];
  /** Ascending from 0, each cheaper than the one before. */
  readonly tiers: readonly (readonly ValueTier[])[];
  /** Whether an order's value can change what it costs, or whether it is accepted. */
  readonly countsValue: boolean;
  /** Each measure with the least that an order must have of it, which is above 0. */
  readonly minimumSize: readonly (readonly [string, number])[];
  /** What its vehicles' capacities are in. */
  readonly measures: readonly string[];
  /** In the order of `stated.vehicles`, with their sizes by measure. */
  readonly vehicles: readonly (readonly Module[])[];
}

/** By name: those of the list in its order, and then those that the offers imply. */
export function toSupplierTerms(problem: Problem, horizon: number): Map<string | undefined, SupplierTerms> {
  const suppliers = new Map<string | undefined, SupplierTerms>();
  const offerCounts = new Map<string | undefined, number>();
  for (const ingredient of problem.ingredients) {
    for (const { supplier } of offersOf(ingredient)) offerCounts.set(supplier, (offerCounts.get(supplier) ?? 0) + 1);
  }
  const add = (name: string | undefined, stated?: Supplier) => {
    const exchangeRate = spelledOut(exchangeRateOf(problem, stated), horizon);
    const minimumValue = exchangeRate.map((rate, t) => rate * at(stated?.minimumOrderValue ?? 0, t));
    const tiers = valueTiers(stated);
    const converted = (rate: number) =>
      rate === 1 ? tiers : tiers.map((one) => ({ ...one, minValue: rate * one.minValue, freight: rate * one.freight }));
    const { vehicles = [], minimumOrderSize = {}, currency } = stated ?? {};
    const measures = Object.keys(vehicles[0]?.capacity ?? {});
    const sizes = vehicles.map(({ capacity }) => measures.map((measure) => capacity[measure]));
    suppliers.set(name, {
      name,
      stated,
      index: suppliers.size,
      offerCount: offerCounts.get(name) ?? 0,
      orderingCost: spelledOut(stated?.orderingCost ?? problem.orderingCost ?? 0, horizon),
      exchangeRate,
      foreign: currency === problem.currency ? undefined : currency,
      minimumValue,
      tiers: exchangeRate.map(converted),
      minimumSize: Object.entries(minimumOrderSize).filter(([, least]) => least > 0),
      measures,
      vehicles: exchangeRate.map((rate, t) =>
        vehicles.map(({ cost }, n) => ({ cost: rate * at(cost, t), sizes: sizes[n] })),
      ),
      countsValue: tiers.length > 1 || minimumValue.some((value) => value > 0),
    });
  };
  for (const stated of problem.suppliers ?? []) add(stated.name, stated);
  for (const name of offerCounts.keys()) if (!suppliers.has(name)) add(name);
  return suppliers;
}

/** In the supplier's currency. */
export function valueTiers(supplier: Supplier | undefined): ValueTier[] {
  const { freight = [], orderDiscounts = [] } = supplier ?? {};
  const starts = [0, ...[...freight, ...orderDiscounts].map(({ minValue }) => minValue)].sort((a, b) => a - b);
  const tiers: ValueTier[] = [];
  for (const start of starts) {
    const tier = { minValue: start, freight: freight.length > 0 ? Infinity : 0, rate: 0 };
    for (const { minValue, cost } of freight) if (minValue <= start) tier.freight = Math.min(tier.freight, cost);
    for (const { minValue, rate } of orderDiscounts) if (minValue <= start) tier.rate = Math.max(tier.rate, rate);
    const below = tiers.at(-1);
    if (below?.freight !== tier.freight || below.rate !== tier.rate) tiers.push(tier);
  }
  return tiers;
}

export function reaches(value: number, minValue: number): boolean {
  return value >= minValue * (1 - LIMIT_TOLERANCE);
}

export function valueTierFor({ tiers }: SupplierTerms, period: number, value: number): ValueTier {
  return tiers[period].findLast(({ minValue }) => reaches(value, minValue)) ?? tiers[period][0];
}
