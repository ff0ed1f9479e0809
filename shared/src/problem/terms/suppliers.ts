import { LIMIT_TOLERANCE } from "../../base/numbers.ts";
import type { Problem, Supplier } from "../schemas/problem.ts";
import { offersOf, spelledOut } from "../stated.ts";

/** What an order of at least `minValue` pays for freight, and gets off. */
export interface ValueTier {
  readonly minValue: number;
  readonly freight: number;
  readonly rate: number;
}

export interface SupplierTerms {
  /** Undefined for the one that ingredients share when they name none. */
  readonly name: string | undefined;
  readonly stated: Supplier | undefined;
  readonly index: number;
  /** How many offers it makes, over all ingredients. */
  readonly offerCount: number;
  readonly orderingCost: readonly number[];
  readonly minimumValue: readonly number[];
  /** Ascending from 0, each cheaper than the one before. */
  readonly tiers: readonly ValueTier[];
  /** Whether an order's value can change what it costs, or whether it is accepted. */
  readonly countsValue: boolean;
}

/** By name: those of the list in its order, and then those that the offers imply. */
export function toSupplierTerms(problem: Problem, horizon: number): Map<string | undefined, SupplierTerms> {
  const suppliers = new Map<string | undefined, SupplierTerms>();
  const offerCounts = new Map<string | undefined, number>();
  for (const ingredient of problem.ingredients) {
    for (const { supplier } of offersOf(ingredient)) offerCounts.set(supplier, (offerCounts.get(supplier) ?? 0) + 1);
  }
  const add = (name: string | undefined, stated?: Supplier) => {
    const minimumValue = spelledOut(stated?.minimumOrderValue ?? 0, horizon);
    const tiers = valueTiers(stated);
    suppliers.set(name, {
      name,
      stated,
      index: suppliers.size,
      offerCount: offerCounts.get(name) ?? 0,
      orderingCost: spelledOut(stated?.orderingCost ?? problem.orderingCost ?? 0, horizon),
      minimumValue,
      tiers,
      countsValue: tiers.length > 1 || minimumValue.some((value) => value > 0),
    });
  };
  for (const stated of problem.suppliers ?? []) add(stated.name, stated);
  for (const name of offerCounts.keys()) if (!suppliers.has(name)) add(name);
  return suppliers;
}

function valueTiers(supplier: Supplier | undefined): ValueTier[] {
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

export function valueTierFor({ tiers }: SupplierTerms, value: number): ValueTier {
  return tiers.findLast(({ minValue }) => reaches(value, minValue)) ?? tiers[0];
}
