// One period's orders as the buyer has them: the last plan, with the pins that are in the document now.
import type { PlanResult, Problem, Purchase } from "@lotwise/shared";
import { offersOf } from "@lotwise/shared/internals";
import { largest, sum } from "@lotwise/shared/words";
import { cellAt, type Draft, groupedBy } from "../document/draft.ts";
import type { Item } from "./items.ts";
import { type Bought, type Priced, priceOrder } from "./pricing.ts";

export interface Line extends Bought {
  readonly key: string;
  readonly item: Item;
  /** The offer's place among the item's. */
  readonly place: number;
  readonly isPinned: boolean;
  /** The plan's own line, if it has this quantity. */
  readonly purchase?: Purchase;
  /** What it was before the buyer's first change, if that differs. */
  readonly was?: number;
}

export interface Order extends Priced {
  readonly supplier: string | undefined;
  readonly lines: readonly Line[];
}

/** The lines that have been shown, in their order, each with its first quantity. They keep their places through edits. */
export type Seen = Map<string, { readonly name: string; readonly place: number; readonly quantity: number }>;

const keyOf = (name: string, place: number) => `line ${place} ${name}`;

export const emptyLine = (item: Item, place: number): Line => ({
  key: keyOf(item.name, place),
  item,
  place,
  quantity: 0,
  isPinned: false,
  stated: item.stated,
  offer: offersOf(item.stated)[place],
});

/** The offer that the plan buys most on. */
export function usualPlace({ planned }: Item): number {
  const totals = planned.offers?.map(({ orders }) => sum(orders)) ?? [0];
  return Math.max(0, totals.indexOf(largest(totals)));
}

/** By item, and then by offer. */
function pinsAt({ tables }: Draft, period: number): Map<string, (number | undefined)[]> {
  const pinned = new Set(tables.offers.filter(({ cells }) => cells.firmOrders).map(({ cells }) => cells.ingredient));
  const rows = tables.offers.filter(({ cells }) => pinned.has(cells.ingredient));
  return new Map(
    [...groupedBy(rows, "ingredient")].map(([name, offers]) => [
      String(name),
      offers
        .map(({ cells }) => cellAt(cells.firmOrders, period))
        .map((pin) => (typeof pin === "number" ? pin : undefined)),
    ]),
  );
}

export interface Shown {
  readonly problem: Problem;
  readonly plan: PlanResult;
  readonly items: ReadonlyMap<string, Item>;
}

/** `seen` is given the lines that are new to it. */
export function ordersIn({ problem, plan, items }: Shown, draft: Draft, period: number, seen: Seen): Order[] {
  const pins = pinsAt(draft, period);
  const purchases = new Map<string, Purchase>();
  const sent = new Set(
    draft.tables.orders.filter(({ cells }) => period === 0 && "offer" in cells).map(({ cells }) => cells.ingredient),
  );
  const isFirst = seen.size === 0;
  const see = (name: string, place: number, quantity: number) => {
    if (!seen.has(keyOf(name, place))) seen.set(keyOf(name, place), { name, place, quantity: isFirst ? quantity : 0 });
  };
  for (const order of plan.purchaseOrders.filter((one) => one.period === period + 1))
    for (const line of order.lines) {
      const place = (line.offer ?? 1) - 1;
      purchases.set(keyOf(line.ingredient, place), line);
      see(line.ingredient, place, line.quantity);
    }
  for (const [name, quantities] of pins) {
    const item = items.get(name);
    for (const [place, quantity] of quantities.entries()) if (quantity) see(name, place, quantity);
    // A line that was dropped stays in sight, so that it can be brought back.
    const isDropped = quantities.every((quantity, place) => quantity === 0 && !seen.has(keyOf(name, place)));
    if (item && isDropped && !sent.has(name)) see(name, usualPlace(item), 0);
  }
  const bySupplier = new Map<string | undefined, Line[]>();
  for (const [key, { name, place, quantity: first }] of seen) {
    const item = items.get(name);
    if (!item || place >= offersOf(item.stated).length) continue;
    const [purchase, pin] = [purchases.get(key), pins.get(name)?.[place]];
    const quantity = pin ?? purchase?.quantity ?? 0;
    const line: Line = {
      ...emptyLine(item, place),
      quantity,
      isPinned: pin !== undefined,
      purchase: purchase?.quantity === quantity ? purchase : undefined,
      was: quantity === first ? undefined : first,
    };
    const { supplier } = line.offer;
    if (!bySupplier.get(supplier)?.push(line)) bySupplier.set(supplier, [line]);
  }
  return [...bySupplier].map(([supplier, lines]) => ({
    supplier,
    lines,
    ...priceOrder(problem, supplier, period, lines),
  }));
}
