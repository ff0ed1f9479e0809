// What a reorder rule can be set to, and where a buyer with a textbook would begin.
import { filled, tidy } from "../../../base/numbers.ts";
import { type Firm, type Item, valueOn, type Way } from "../firm.ts";
import type { RuleSettings } from "../schema.ts";
import { PERIODS_IN_A_YEAR } from "../stretch.ts";

export type VendorSettings = Omit<RuleSettings["suppliers"][number], "name">;

export interface Settings extends Pick<RuleSettings, "window" | "keepsToStores"> {
  readonly vendors: readonly VendorSettings[];
  /** By ingredient: the places of its offers, the usual one first. The others get what that has no capacity for. */
  readonly sources: readonly (readonly number[])[];
}

export const CHOICES = {
  window: { day: [7, 14, 28, 91, 182], week: [4, 8, 13, 26, 52], month: [2, 3, 6, 12] },
  cycle: { day: [1, 2, 3, 7, 14, 21, 28, 56], week: [1, 2, 3, 4, 6, 8, 13], month: [1, 2, 3, 4, 6] },
  safety: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2],
  reach: [1, 1.3, 2],
};

/** A whole number of packs, and no less than the minimum order. */
export function roundedUp({ pack, minimum }: Way, quantity: number): number {
  const wanted = Math.max(quantity, minimum);
  return pack === undefined
    ? Math.max(minimum, tidy(wanted))
    : tidy(Math.max(1, Math.ceil(wanted / pack - 1e-9)) * pack);
}

/** With its line cost, extra cost and share of a vehicle, and its holding until it is used. */
export function costPerUnit({ holdingCost }: Item, way: Way, quantity: number, rate: number): number {
  return (
    (valueOn(way, quantity) + way.lineCost) / quantity +
    way.extraCost +
    way.haulage +
    (holdingCost * quantity) / (2 * rate)
  );
}

export function textbookSettings({ items, vendors, calendar: { period } }: Firm, now: number): Settings {
  const year = PERIODS_IN_A_YEAR[period];
  const window = CHOICES.window[period][2];
  const rates = items.map(({ past }) => past.mean(now, year));
  const sources = items.map((item, index) => cheapestFirst(item, rates[index] || 1, year));
  const holding = filled(vendors.length, 0);
  for (const [index, { ways, holdingCost }] of items.entries())
    if (sources[index].length > 0) holding[ways[sources[index][0]].vendor] += holdingCost * rates[index];
  return {
    window,
    keepsToStores: false,
    sources,
    vendors: vendors.map(({ orderingCost, freight = [], vehicles }, vendor) => {
      // On average, an order leaves half of its last vehicle empty.
      const emptyRoom = vehicles ? Math.min(...vehicles.map(({ cost }) => Number(cost))) / 2 : 0;
      const fixed = orderingCost + emptyRoom + Math.max(0, ...freight.map(({ cost }) => cost)) / 2;
      const costAt = (cycle: number) => fixed / cycle + (holding[vendor] * cycle) / 2;
      const cycle = CHOICES.cycle[period].reduce((a, b) => (costAt(b) < costAt(a) ? b : a));
      return { cycle, safety: 1, ordersEarly: true, takesBreaks: true, reach: 1.3 };
    }),
  };
}

function cheapestFirst(item: Item, rate: number, year: number): number[] {
  const month = Math.min(item.life, Math.ceil(year / 12)) * rate;
  const costs = item.ways.map((way) => {
    const least = roundedUp(way, Math.min(month, way.capacity / 2, item.storageLimit / 2));
    const quantities = [least, ...way.breaks.filter((from) => from > least).map((from) => roundedUp(way, from))];
    return quantities
      .filter((quantity) => quantity > 0 && quantity <= Math.min(way.capacity, item.storageLimit))
      .map((quantity) => costPerUnit(item, way, quantity, rate) * Math.max(1, quantity / (item.life * rate)))
      .reduce((a, b) => Math.min(a, b), Infinity);
  });
  return [...costs.keys()].filter((way) => costs[way] < Infinity).sort((a, b) => costs[a] - costs[b]);
}
