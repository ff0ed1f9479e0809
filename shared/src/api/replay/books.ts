// A firm's stock and costs, as periods pass. Orders are placed, goods arrive, and then the real use happens.
import { filled, LIMIT_TOLERANCE, sum } from "../../base/numbers.ts";
import { haulage } from "../../check/vehicles.ts";
import { type Firm, type Item, valueOn } from "./firm.ts";
import type { Opening } from "./opening.ts";
import type { ReplayCosts } from "./schema.ts";
import { Shelf } from "./shelf.ts";

/** By their places in the firm. */
export interface OrderLine {
  readonly item: number;
  readonly way: number;
  readonly quantity: number;
}

/** What happened in one period. */
export interface Entry {
  readonly lines: readonly OrderLine[];
  readonly costs: ReplayCosts;
  /** For goods, after discounts and with extra costs. */
  spend: number;
  orderCount: number;
  isOverLimit: boolean;
  /** By supplier: ordering cost and freight. */
  readonly vendorCosts: number[];
  /** By ingredient: its own costs, the ending stock, and the use that was not served at once. */
  readonly itemCosts: number[];
  readonly stock: number[];
  readonly short: number[];
}

export const NO_COSTS = { premium: 0, ordering: 0, freight: 0, holding: 0, shortages: 0, waste: 0, overflow: 0 };

export const costOf = ({ costs }: Pick<Entry, "costs">) => sum(Object.values(costs));

export class Books {
  /** The period that comes next. */
  now: number;
  readonly shelves: readonly Shelf[];
  private readonly firm: Firm;

  constructor(firm: Firm, now: number, opening: readonly Opening[]) {
    this.firm = firm;
    this.now = now;
    this.shelves = firm.items.map(({ life }, index) => {
      const shelf = new Shelf(life);
      shelf.expect(opening[index].initialStock, now, 0);
      shelf.receive(now);
      for (const [t, quantity] of opening[index].scheduledReceipts.entries()) shelf.expect(quantity, now + t, 0);
      return shelf;
    });
  }

  live(lines: readonly OrderLine[]): Entry {
    const { items, vendors } = this.firm;
    const entry: Entry = {
      lines,
      costs: { ...NO_COSTS },
      spend: 0,
      orderCount: 0,
      isOverLimit: false,
      vendorCosts: filled(vendors.length, 0),
      itemCosts: filled(items.length, 0),
      stock: [],
      short: [],
    };
    this.place(entry);
    this.receive(entry);
    for (const [index, item] of items.entries()) this.use(entry, item, index);
    this.now++;
    return entry;
  }

  private place(entry: Entry): void {
    const { items, vendors } = this.firm;
    const { costs } = entry;
    const priced = entry.lines.map(({ item, way: place, quantity }) => {
      const way = items[item].ways[place];
      return { item, way, quantity, size: items[item].size, value: valueOn(way, quantity) };
    });
    const values = new Map<number, number>();
    for (const { way, value } of priced) values.set(way.vendor, (values.get(way.vendor) ?? 0) + value);
    for (const [vendor, value] of values) {
      const { orderingCost, freight: tiers } = vendors[vendor];
      const carried = vendors[vendor].vehicles ? priced.filter(({ way }) => way.vendor === vendor) : [];
      const freight = (reached(tiers, value)?.cost ?? 0) + haulage(vendors[vendor], 0, carried);
      costs.ordering += orderingCost;
      costs.freight += freight;
      entry.vendorCosts[vendor] = orderingCost + freight;
      entry.orderCount++;
    }
    for (const { item, way, quantity, value } of priced) {
      const discount = reached(vendors[way.vendor].orderDiscounts, values.get(way.vendor) ?? 0)?.rate ?? 0;
      const paid = value * (1 - discount) + way.extraCost * quantity;
      this.shelves[item].expect(quantity, this.now + way.leadTime, paid / quantity - items[item].lowestPrice);
      entry.spend += paid;
      costs.ordering += way.lineCost;
      entry.itemCosts[item] += way.lineCost;
    }
  }

  private receive(entry: Entry): void {
    const { items, stores } = this.firm;
    const isAbove = (amount: number, limit: number) => amount > limit * (1 + LIMIT_TOLERANCE);
    const held = this.shelves.map((shelf, index) => {
      const premium = shelf.receive(this.now);
      entry.costs.premium += premium;
      entry.itemCosts[index] += premium;
      entry.isOverLimit ||= isAbove(shelf.onHand, items[index].storageLimit);
      return shelf.onHand;
    });
    stores.forEach(({ capacity, overflowCost }, store) => {
      const taken = sum(held.map((quantity, index) => quantity * items[index].space[store]));
      if (!isAbove(taken, capacity)) return;
      if (overflowCost === undefined) entry.isOverLimit = true;
      else entry.costs.overflow += overflowCost * (taken - capacity);
    });
  }

  private use(entry: Entry, item: Item, index: number): void {
    const shelf = this.shelves[index];
    const use = item.past.use[this.now] ?? 0;
    const { short, premium } = shelf.serve(use, item.isLost);
    const belowSafety = Math.max(0, item.safetyStock - shelf.onHand);
    // A lost sale is paid for once, and so is a unit that is taken from the safety stock in its place.
    const missing = item.isLost ? Math.min(use, short + belowSafety) : shelf.owed + belowSafety;
    const shortages = item.shortageCost * missing;
    const waste = shelf.spoil(this.now, item.lowestPrice);
    const holding = item.holdingCost * (shelf.onHand + this.firm.heldShare * use);
    entry.costs.premium += premium;
    entry.costs.shortages += shortages;
    entry.costs.waste += waste;
    entry.costs.holding += holding;
    entry.itemCosts[index] += premium + shortages + waste + holding;
    entry.stock.push(shelf.onHand - shelf.owed);
    entry.short.push(short);
  }
}

function reached<Tier extends { minValue: number }>(tiers: readonly Tier[] | undefined, value: number) {
  let highest: Tier | undefined;
  for (const tier of tiers ?? [])
    if (value >= tier.minValue * (1 - LIMIT_TOLERANCE) && tier.minValue >= (highest?.minValue ?? 0)) highest = tier;
  return highest;
}
