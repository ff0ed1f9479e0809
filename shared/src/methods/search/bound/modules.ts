// The blocks of the orders' modules. A module's cost is linear in its count, so the two ends of its range are all the
// columns that it needs.
import { shareOf } from "../../../base/mix.ts";
import { sum } from "../../../base/numbers.ts";
import { greatestOrder } from "../../../form/form.ts";
import { Column } from "./column.ts";
import type { Ranges } from "./ranges.ts";
import type { Reformulation } from "./reformulation.ts";

export interface ModuleBlock {
  readonly block: number;
  /** Some cheapest plan takes no more. */
  readonly most: number;
  /** The column for a count of 1, which need not be among its `columns`. */
  readonly one: Column;
  readonly columns: Column[];
}

/** In the master's solution. */
export const countOf = ({ columns }: ModuleBlock) => columns.reduce((count, one) => count + one.weight * one.at(0), 0);

export function columnFor({ block, one }: ModuleBlock, count: number): Column {
  const entries = one.entries.map((entry) => count * entry);
  return new Column(block, count * one.cost, [...one.rows], entries, [0, count, 0]);
}

export class ModuleBlocks {
  /** By order, and then as in its `room`. */
  readonly all: ModuleBlock[] = [];
  private readonly ranges: Ranges;

  constructor(reformulation: Reformulation, ranges: Ranges, tops: readonly (readonly number[])[]) {
    const { form, firstShared, needsModule } = reformulation;
    this.ranges = ranges;
    const mostLoads = form.rows.map(({ limit }) => -limit);
    if (!form.orders.some(({ room }) => room)) return;
    form.items.forEach(({ lines }, index) => {
      lines.forEach((line, n) => {
        const steps = Math.min(greatestOrder(line), tops[index][n]);
        for (const { rows, perStep } of line.loads) mostLoads[rows[line.period]] += perStep * steps;
      });
    });
    form.orders.forEach(({ room }, order) => {
      room?.modules.forEach((module) => {
        const block = form.items.length + form.orders.length + this.all.length;
        const rows = room.rows.map((row) => firstShared + row);
        const entries = rows.map((row, m) => -module.sizes[m] / reformulation.unitOf(row));
        if (needsModule[order] >= 0) rows.push(needsModule[order]);
        if (needsModule[order] >= 0) entries.push(-1);
        const most = Math.max(
          1,
          Math.ceil(
            shareOf(
              module,
              room.rows.map((row) => mostLoads[row]),
            ),
          ),
        );
        this.all.push({ block, most, one: new Column(block, module.cost, rows, entries), columns: [] });
      });
    });
  }

  /** What all of them can cost. */
  get mostCost(): number {
    return sum(this.all.map(({ most, one }) => most * one.cost));
  }

  /** Gives each the columns for the branch in hand, and drops those that are of no more use. */
  addEnds(): void {
    for (const module of this.all) {
      const { block, most, columns } = module;
      const least = this.ranges.least(block, 0);
      const ends = [least, Math.max(least, Math.min(most, this.ranges.most(block, 0)))];
      const kept = columns.filter((column) => ends.includes(column.at(0)) || column.weight > 0 || column.position >= 0);
      for (const count of ends) {
        if (!kept.some((column) => column.at(0) === count)) kept.push(columnFor(module, count));
      }
      columns.splice(0, Infinity, ...kept);
    }
  }

  /** Where a module would earn more than it costs, any number would be taken. Lower prices then give a higher bound. */
  limit(prices: Float64Array): void {
    for (const { block, one } of this.all) {
      const earned = -one.charge(prices);
      if (earned <= one.cost || this.ranges.most(block, 0) < Infinity) continue;
      for (const row of one.rows) prices[row] *= one.cost / earned;
    }
  }
}
