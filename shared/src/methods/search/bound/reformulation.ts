// All that links the items, as rows over whole plans of single items (a Dantzig–Wolfe reformulation).
// A *block* is an item, an order or one of an order's modules, and takes exactly one of its columns. There are four kinds
// of row: a line takes a slot only if its order does (a *link*); a slot's lines reach its least value; an order that needs
// room takes a module; and the form's own rows hold.
import { type Form, isFree, levelsOf, lineValue, spaceTaken, stageCost } from "../../../form/form.ts";
import type { Lines } from "../alone/rates.ts";
import { Column } from "./column.ts";

/** With more links than this, columns keep their rows in typed arrays, which are half the size but slow to make. */
const MANY_LINKS = 50_000;

/** Every row is "at most its limit", and is scaled so that its entries are about 1. Items are the first blocks. */
export class Reformulation {
  readonly form: Form;
  readonly limits: Float64Array;
  /** By item and line: the link of its first slot, with the others after it. -1 where the order is free. */
  readonly links: number[][];
  /** By order: the first links of its lines. */
  readonly linksOf: number[][];
  /** By order and slot: the row of its least value, or -1. */
  readonly leastValues: number[][];
  /** By order: how many times a least value one line can count for. */
  readonly mostCounted: number[];
  /** By order: the row by which it takes a module, or -1 if it could do without. */
  readonly needsModule: number[];
  /** By row of the form: the most that lines can have to take off it. No line counts for more. */
  readonly lacking: number[];
  /** The form's own rows come last, from here. */
  readonly firstShared: number;
  /** The links come first, and are nearly all of the rows. The next two lists leave them out. */
  private readonly linkCount: number;
  private readonly units: Float64Array;
  /** By row: its place in the column that is being made, plus 1. */
  private readonly places: Int32Array;
  private readonly entriesBySize = new Map<number, number[]>();

  /** On an order with up to `fewLines`, no line counts for more than the least value. That is tighter, but slower to price. */
  constructor(form: Form, fewLines: number) {
    let count = 0;
    this.form = form;
    const linksOf = form.orders.map((): number[] => []);
    this.links = form.items.map(({ lines }) =>
      lines.map(({ order, segments }) => {
        if (isFree(form.orders[order]) || segments.length === 0) return -1;
        const first = count;
        linksOf[order].push(first);
        count += form.orders[order].slots.length;
        return first;
      }),
    );
    this.linksOf = linksOf.map((links) => links.slice());
    this.linkCount = count;
    this.mostCounted = linksOf.map((links) => (links.length <= fewLines ? 1 : Infinity));
    this.leastValues = form.orders.map(({ slots }) => slots.map(({ leastValue }) => (leastValue > 0 ? count++ : -1)));
    this.needsModule = form.orders.map(({ room }) => (room ? 0 : -1));
    for (const { lines } of form.items)
      for (const { order, period, loads } of lines) {
        const { room } = form.orders[order];
        if (room && !loads.some(({ rows }) => room.rows.includes(rows[period]))) this.needsModule[order] = -1;
      }
    this.needsModule = this.needsModule.map((row, order) => (row < 0 || form.orders[order].required ? -1 : count++));
    this.lacking = form.rows.map(({ limit, balance }) => (balance ? Infinity : -limit));
    for (const { loads } of form.orders) for (const { row, amount } of loads) this.lacking[row] += amount;
    this.lacking = this.lacking.map((amount) => Math.max(0, amount));
    this.firstShared = count;
    this.limits = new Float64Array(count + form.rows.length);
    this.units = new Float64Array(this.limits.length - this.linkCount).fill(1);
    this.places = new Int32Array(this.units.length);
    form.orders.forEach(({ slots }, order) => {
      for (const [slot, row] of this.leastValues[order].entries())
        if (row >= 0) this.units[row - this.linkCount] = slots[slot].leastValue;
    });
    form.rows.forEach(({ limit, unit }, n) => {
      this.units[count + n - this.linkCount] = unit;
      this.limits[count + n] = limit / unit;
    });
  }

  /** The money or space that 1 stands for, in a row that is not a link. */
  unitOf(row: number): number {
    return this.units[row - this.linkCount];
  }

  /** What passing the row's limit by 1 costs, or Infinity. No higher price gives a true bound. */
  highestPrice(row: number): number {
    const own = row < this.firstShared ? undefined : this.form.rows[row - this.firstShared];
    return own && !own.isOfOrder ? own.overrunCost * own.unit : Infinity;
  }

  itemColumn(index: number, { steps, slots }: Lines): Column {
    const { form, places, linkCount, firstShared } = this;
    const item = form.items[index];
    const rows: number[] = [];
    const entries: number[] = [];
    const enter = (row: number, entry: number) => {
      if (row < 0 || entry === 0) return;
      if (places[row - linkCount] > 0) entries[places[row - linkCount] - 1] += entry;
      else {
        places[row - linkCount] = rows.push(row);
        entries.push(entry);
      }
    };
    const taken: number[] = [];
    let cost = 0;
    for (let n = 0; n < steps.length; n++) {
      if (steps[n] === 0) continue;
      const line = item.lines[n];
      const value = lineValue(line, steps[n]);
      const { factor, leastValue } = form.orders[line.order].slots[slots[n]];
      taken.push(n, steps[n], slots[n]);
      cost += line.fee + factor * value + line.extra * steps[n];
      if (this.links[index][n] >= 0) {
        rows.push(this.links[index][n] + slots[n]);
        entries.push(1);
      }
      enter(this.leastValues[line.order][slots[n]], -Math.min(this.mostCounted[line.order], value / leastValue));
      for (const load of line.loads) {
        const row = firstShared + load.rows[line.period];
        const bySteps = Math.max(load.perStep * steps[n], -this.lacking[row - firstShared]);
        enter(row, (load.perValue * value + bySteps) / this.unitOf(row));
      }
    }
    const levels = levelsOf(item, steps);
    for (let stage = 1; stage < levels.length; stage++) cost += stageCost(item, stage, levels[stage]);
    for (const shelf of item.shelves)
      for (let stage = 1; stage < levels.length; stage++) {
        const row = firstShared + shelf.rows[stage - 1];
        enter(row, spaceTaken(shelf, stage, levels[stage]) / this.unitOf(row));
      }
    for (const row of rows) if (row >= linkCount) places[row - linkCount] = 0;
    // Copies have no spare room at their ends.
    return new Column(index, cost, this.stored(rows), entries.slice(), taken.slice());
  }

  /** The first is for no order. */
  orderColumns(order: number): Column[] {
    const block = this.form.items.length + order;
    const { slots, loads } = this.form.orders[order];
    const more = loads.map(({ row, amount }) => [this.firstShared + row, amount / this.form.rows[row].unit]);
    if (this.needsModule[order] >= 0) more.push([this.needsModule[order], 1]);
    const placed = slots.map(({ fixedCost }, slot) => {
      const links = this.linksOf[order].map((first) => first + slot);
      const row = this.leastValues[order][slot];
      const rows = row < 0 ? links : links.concat(row);
      const entries = this.orderEntries(links.length, row >= 0);
      const withMore = (list: number[], part: number) =>
        more.length > 0 ? list.concat(more.map((one) => one[part])) : list;
      return new Column(block, fixedCost, this.stored(withMore(rows, 0)), withMore(entries, 1), [0, slot + 1, slot]);
    });
    return [new Column(block, 0, this.stored([]), []), ...placed];
  }

  private stored(rows: readonly number[]): Column["rows"] {
    return this.linkCount > MANY_LINKS ? new Int32Array(rows) : rows.slice();
  }

  /** Orders of one size share them. */
  private orderEntries(links: number, hasLeastValue: boolean): number[] {
    const key = hasLeastValue ? -1 - links : links;
    // Made as fractions first, since columns are read fastest if all their entries are stored alike.
    const entries = this.entriesBySize.get(key) ?? [];
    while (entries.length < links + Number(hasLeastValue))
      entries[entries.push(0.5) - 1] = entries.length > links ? 1 : -1;
    this.entriesBySize.set(key, entries);
    return entries;
  }
}
