// One period's orders as the rule writes them. No line can be raised past a capacity, the budget or the room there is.
import { filled, largest, tidy } from "../../../base/numbers.ts";
import type { Books } from "../books.ts";
import { type Firm, valueOn } from "../firm.ts";

/** What the rule expects of one ingredient. */
export interface Outlook {
  readonly rate: number;
  /** On hand and on its way, less what is owed or will spoil. */
  readonly position: number;
}

export interface DraftLine {
  readonly item: number;
  readonly way: number;
  quantity: number;
  value: number;
}

export class Draft {
  /** By supplier. */
  readonly values: number[];
  /** By ingredient, over all its lines. */
  readonly ordered: number[];
  /** Whether lines may now be raised past a store that has an `overflowCost`. */
  mayOverflow = false;
  private spent = 0;
  private readonly firm: Firm;
  private readonly stockAt: (item: number, wait: number) => number;
  /** By store, and by periods from now: the space that is expected to be free. */
  private readonly room: number[][];

  constructor(firm: Firm, { now, shelves }: Books, outlooks: readonly Outlook[]) {
    const { items, vendors, stores, to } = firm;
    this.firm = firm;
    this.values = filled(vendors.length, 0);
    this.ordered = filled(items.length, 0);
    this.stockAt = (item, wait) => {
      const { position, rate } = outlooks[item];
      const stock = position - shelves[item].due(now + wait + 1) - rate * wait;
      return items[item].isLost ? Math.max(0, stock) : stock;
    };
    const waits = stores.length > 0 ? items.flatMap(({ ways }) => ways.map(({ leadTime }) => leadTime)) : [];
    this.room = stores.map(({ capacity }) => filled(Math.min(largest(waits), to) + 1, capacity));
    for (const [store, free] of this.room.entries()) {
      for (const [item, { space }] of items.entries()) {
        if (space[store] === 0) continue;
        for (const wait of free.keys()) free[wait] -= space[store] * Math.max(0, this.stockAt(item, wait));
      }
    }
  }

  /** The most that a line could hold, by its offer's capacity and its ingredient's storage limit. */
  most({ item, way, quantity }: DraftLine): number {
    const { storageLimit, ways } = this.firm.items[item];
    const { capacity, leadTime, pack } = ways[way];
    const others = this.ordered[item] - quantity;
    const most = Math.min(
      capacity,
      storageLimit < Infinity ? storageLimit - this.stockAt(item, leadTime) - others : Infinity,
    );
    return pack === undefined || most === Infinity ? most : tidy(Math.floor(most / pack + 1e-9) * pack);
  }

  /** Whether the line could be set to this. Lowering one always can. */
  set(line: DraftLine, quantity: number): boolean {
    const { space, ways } = this.firm.items[line.item];
    const { vendor, leadTime } = ways[line.way];
    const value = valueOn(ways[line.way], quantity);
    const more = quantity - line.quantity;
    const lacksRoom = (free: number[], store: number) =>
      space[store] > 0 &&
      !(this.mayOverflow && this.firm.stores[store].overflowCost !== undefined) &&
      free.some((left, wait) => wait >= leadTime && left < space[store] * more);
    const isOverBudget = this.spent + value - line.value > this.firm.budget;
    if (more > 0 && (quantity > this.most(line) || isOverBudget || this.room.some(lacksRoom))) return false;
    for (const [store, free] of this.room.entries())
      for (let wait = leadTime; space[store] > 0 && wait < free.length; wait++) free[wait] -= space[store] * more;
    this.spent += value - line.value;
    this.values[vendor] += value - line.value;
    this.ordered[line.item] += more;
    line.quantity = quantity;
    line.value = value;
    return true;
  }
}
