// A plan that may break the limits which its items share, at a penalty, so that a search can pass through such plans.
import { cheapestMix, type Mix } from "../../../base/mix.ts";
import { filled } from "../../../base/numbers.ts";
import { ownCost, Tally } from "../../../form/cost.ts";
import { type Form, type Item, isHard, rowsOf, type Steps } from "../../../form/form.ts";
import type { Tuning } from "../tuning.ts";
import { worthsOf } from "../worths.ts";

export interface Penalties {
  /** By order: for each unit of value below the least of the slot that it takes. */
  readonly value: number[];
  /** By row: for each unit beyond its limit. A row that may be passed has its own cost here. */
  readonly rows: number[];
}

export class PenalisedPlan {
  readonly form: Form;
  readonly steps: (readonly number[])[];
  readonly tally: Tally;
  readonly penalties: Penalties;
  /** By order: the modules that are cheapest with the penalties, where it has any. */
  readonly mixes: (Mix | undefined)[] = [];
  /** With the penalties. */
  cost = 0;
  private readonly ownCosts: number[];

  /** Each item's plan keeps its own limits. */
  constructor(form: Form, start: Steps, penalties: Penalties) {
    this.form = form;
    this.steps = [...start];
    this.tally = new Tally(form, start);
    this.penalties = penalties;
    this.ownCosts = form.items.map((item, index) => ownCost(item, start[index]));
    this.recount();
  }

  /** After the penalties have changed. */
  recount(): void {
    const { constant, orders, rows } = this.form;
    this.cost = this.ownCosts.reduce((total, cost) => total + cost, constant);
    for (let order = 0; order < orders.length; order++) {
      this.mixes[order] = this.mixFor(order);
      this.cost += this.orderCost(order);
    }
    for (let row = 0; row < rows.length; row++) this.cost += this.rowCost(row);
  }

  take(index: number, steps: readonly number[]): void {
    const { tally } = this;
    const [item, old] = [this.form.items[index], this.steps[index]];
    if (steps === old) return;
    const own = ownCost(item, steps);
    let change = own - this.ownCosts[index] - this.costOfRows(item);
    for (let n = 0; n < steps.length; n++) {
      if (steps[n] === old[n]) continue;
      const line = item.lines[n];
      change -= this.orderCost(line.order);
      tally.addLine(line, old[n], -1);
      tally.addLine(line, steps[n], 1);
      this.mixes[line.order] = this.mixFor(line.order);
      change += this.orderCost(line.order);
    }
    tally.addShelves(item, old, -1);
    tally.addShelves(item, steps, 1);
    this.cost += change + this.costOfRows(item);
    this.ownCosts[index] = own;
    this.steps[index] = steps;
  }

  /** The slot that is cheapest with its penalty, or -1 if the order is not placed. */
  slotOf(order: number): number {
    if (!this.tally.isPlaced(order)) return -1;
    let best = this.form.orders[order].slots.length - 1;
    for (let slot = best - 1; slot >= 0; slot--)
      if (this.slotCost(order, slot) < this.slotCost(order, best)) best = slot;
    return best;
  }

  /** Of its slot alone. */
  valueCost(order: number): number {
    const slot = this.slotOf(order);
    return slot < 0 ? 0 : this.slotCost(order, slot);
  }

  /** For what the tally has on the order now. */
  mixFor(order: number): Mix | undefined {
    const { room } = this.form.orders[order];
    if (!room || !this.tally.isPlaced(order)) return undefined;
    return cheapestMix(
      room.modules,
      this.tally.overruns(room.rows),
      room.rows.map((row) => this.penalties.rows[row]),
    );
  }

  /** Whether the order is below the least value of its slot. */
  isShort(order: number): boolean {
    const slot = this.slotOf(order);
    return slot >= 0 && Math.max(0, this.tally.values[order]) < this.form.orders[order].slots[slot].leastValue;
  }

  shortOrders(): number[] {
    return this.form.orders.map((_, order) => order).filter((order) => this.isShort(order));
  }

  brokenRows(): number[] {
    const { rows, orders } = this.form;
    const overloaded = orders.flatMap(({ room }, order) => (room && this.mixes[order]?.overload ? room.rows : []));
    return [
      ...rows.flatMap((one, row) => (isHard(one) && this.tally.loads[row] > one.limit ? row : [])),
      ...overloaded,
    ];
  }

  /**
   * Multiplies the penalties of the broken rows. Where a row of quantities is broken by less than `slight` of its unit,
   * its penalty grows that much faster, since no line would give up a whole pack for it.
   */
  raiseRows(growth: number, slight: number): void {
    const { form, tally, penalties } = this;
    const worths = worthsOf(form);
    const raise = (row: number, overrun: number) => {
      penalties.rows[row] *=
        growth * (worths[row] > 0 ? Math.min(1 / slight, Math.max(1, (slight * form.rows[row].unit) / overrun)) : 1);
    };
    form.rows.forEach((one, row) => {
      if (isHard(one) && tally.loads[row] > one.limit) raise(row, tally.loads[row] - one.limit);
    });
    form.orders.forEach(({ room }, order) => {
      const overload = this.mixes[order]?.overload;
      for (const row of overload && room ? room.rows : []) raise(row, (overload ?? 0) / penalties.rows[row]);
    });
  }

  /** How much of its least value and its least quantities the order has, in whichever it has least. */
  shareOfLeast(order: number): number {
    const { slots, loads } = this.form.orders[order];
    let share = slots[0].leastValue > 0 ? this.tally.values[order] / slots[0].leastValue : 1;
    for (const { row, amount } of loads)
      share = Math.min(share, 1 - (this.tally.loads[row] - this.form.rows[row].limit) / amount);
    return share;
  }

  private orderCost(order: number): number {
    let cost = this.valueCost(order) + (this.mixes[order]?.cost ?? 0);
    for (const { row } of this.form.orders[order].loads) cost += this.overrunCost(row);
    return cost;
  }

  private slotCost(order: number, slot: number): number {
    const { fixedCost, factor, leastValue } = this.form.orders[order].slots[slot];
    const value = this.tally.values[order];
    return fixedCost + factor * value + this.penalties.value[order] * Math.max(0, leastValue - value);
  }

  /** An order's own rows are part of its cost. */
  private rowCost(row: number): number {
    return this.form.rows[row].isOfOrder ? 0 : this.overrunCost(row);
  }

  private overrunCost(row: number): number {
    return this.penalties.rows[row] * Math.max(0, this.tally.loads[row] - this.form.rows[row].limit);
  }

  private costOfRows(item: Item): number {
    let cost = 0;
    if (this.form.rows.length > 0) for (const row of rowsOf(item)) cost += this.rowCost(row);
    return cost;
  }
}

/**
 * `penalty` is for each unit of value that an order lacks, and for the goods that a row of quantities lacks or has too many.
 * Another row costs that share of a period's cost when it is passed by its whole limit.
 */
export function evenPenalties(
  form: Form,
  penalty: number,
  typicalCost: number,
  tuning: Tuning["localSearch"],
): Penalties {
  const { orders, horizon } = form;
  const worths = worthsOf(form);
  const rows = form.rows.map((row, n) =>
    isHard(row)
      ? penalty * (worths[n] * (row.isOfOrder ? 1 : tuning.quotaPenalty) || typicalCost / horizon / row.unit)
      : row.overrunCost,
  );
  const times = (tuning.modulePenalty * penalty) / tuning.firstPenalty;
  for (const { room } of orders)
    room?.rows.forEach((row, m) => {
      rows[row] = times * Math.min(...room.modules.map(({ cost, sizes }) => cost / sizes[m])) || 1;
    });
  return { value: filled(orders.length, penalty), rows };
}
