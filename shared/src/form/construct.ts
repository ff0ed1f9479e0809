// A plan by construction: period by period, order what each item lacks and what fits, and fill each order up to its
// least value and size with what will be needed next. It keeps every upper limit, and takes no search.
import { toCover } from "./as-needed.ts";
import { slotFor, Tally } from "./cost.ts";
import { type Form, greatestOrder, type Item, isHard, type Line, levelsOf, noOrders, type Steps } from "./form.ts";
import { withinRows } from "./narrow.ts";

/** An item's place in the form, a line's place in the item, and that line's order. */
interface Place {
  readonly index: number;
  readonly n: number;
  readonly order: number;
}

export interface Wanted {
  /** By item and stage. */
  readonly levels: readonly (readonly number[])[];
  /** The lines that are meant to reach them. Others are used only for what these leave lacking. */
  readonly guide?: Steps;
  /** A valid plan to add to. */
  readonly base?: Steps;
}

/** The plan is invalid only if a floor or a row's least quantity does not fit, or a firm order cannot be filled up. */
export function constructed(form: Form, wanted: Wanted): Steps {
  const byPeriod = Array.from({ length: form.horizon }, (): Place[] => []);
  form.items.forEach(({ lines }, index) => {
    for (let n = 0; n < lines.length; n++) byPeriod[lines[n].period].push({ index, n, order: lines[n].order });
  });
  const construct = (isEarly: boolean) => {
    const construction = new Construction(form, wanted, isEarly);
    for (const places of byPeriod) construction.order(places);
    return construction;
  };
  const late = construct(false);
  return (late.isOwing ? construct(true) : late).steps;
}

/** The guide, made to keep the limits that its items share. */
export function following(form: Form, guide: Steps): Steps {
  return constructed(form, { guide, levels: form.items.map((item, index) => levelsOf(item, guide[index])) });
}

/** The guide, less what it orders beyond a row of quantities, so that other lines make up for that in time. */
function withinQuotas({ rows }: Form, { lines }: Item, guide: readonly number[]): number[] {
  const taken = new Map<number, number>();
  return guide.map((wanted, n) => {
    let steps = wanted;
    for (const load of wanted > 0 ? lines[n].loads : []) {
      const row = load.rows[lines[n].period];
      if (load.perStep <= 0 || !isHard(rows[row])) continue;
      steps = toCover(lines[n], steps, rows[row].limit / load.perStep - (taken.get(row) ?? 0));
      taken.set(row, (taken.get(row) ?? 0) + steps);
    }
    return steps;
  });
}

class Construction {
  readonly steps: number[][];
  private readonly form: Form;
  private readonly wanted: Wanted;
  private readonly base: Steps;
  private readonly tally: Tally;
  private readonly levels: number[][];
  /** By item and line: what the guide has still to order. */
  private readonly pending: number[][];

  /** Whether what a row asks for is bought as soon as it fits, and not as it is needed. */
  private readonly isEarly: boolean;

  constructor(form: Form, wanted: Wanted, isEarly: boolean) {
    this.form = form;
    this.isEarly = isEarly;
    this.wanted = wanted;
    this.base = wanted.base ?? noOrders(form);
    this.steps = this.base.map((steps) => [...steps]);
    this.pending = (wanted.guide ?? noOrders(form)).map((steps, index) => withinQuotas(form, form.items[index], steps));
    this.tally = new Tally(form, this.steps);
    this.levels = form.items.map((item, index) => levelsOf(item, this.steps[index]));
  }

  get isOwing(): boolean {
    return this.form.rows.some((row, n) => isHard(row) && row.limit < 0 && this.tally.loads[n] > row.limit);
  }

  /** `places` are the lines of one period. */
  order(places: readonly Place[]): void {
    const { tally } = this;
    const linesOn = new Map<number, Place[]>();
    for (const place of places) if (!linesOn.get(place.order)?.push(place)) linesOn.set(place.order, [place]);
    const isTooSmall = (order: number) => tally.isPlaced(order) && !this.isLargeEnough(order);
    // What is firm has the first call on the budget.
    for (const [order, lines] of linesOn) if (isTooSmall(order)) this.fill(order, lines);
    for (let open = places; ; ) {
      for (const place of this.form.rows.length > 0 ? open : []) this.add(place, this.owed(place));
      for (const place of open) this.add(place, this.lacking(place));
      const tooSmall = [...linesOn].filter(([order, lines]) => isTooSmall(order) && !this.fill(order, lines));
      if (tooSmall.length === 0) return;
      for (const [order, lines] of tooSmall) {
        for (const place of lines) this.set(place, this.base[place.index][place.n]);
        linesOn.delete(order);
      }
      open = open.filter((place) => linesOn.has(place.order));
    }
  }

  private isLargeEnough(order: number): boolean {
    const { form, tally } = this;
    const one = form.orders[order];
    return (
      slotFor(one, tally.values[order]) !== undefined &&
      one.loads.every(({ row }) => tally.loads[row] <= form.rows[row].limit)
    );
  }

  /** The steps that the line must add for its rows' least quantities: those of its order, or those over several periods. */
  private missingSteps({ loads, period }: Line, isOfOrder: boolean): number {
    let steps = 0;
    for (const { rows, perStep } of loads) {
      const row = this.form.rows[rows[period]];
      if (perStep < 0 && row.isOfOrder === isOfOrder)
        steps = Math.max(steps, (this.tally.loads[rows[period]] - row.limit) / -perStep);
    }
    return steps;
  }

  /** Of a least quantity over several periods: what is needed now, or what the offer's later lines could not take. */
  private owed({ index, n }: Place): number {
    const { lines } = this.form.items[index];
    const { offer, arrival } = lines[n];
    const missing = this.missingSteps(lines[n], false);
    if (missing <= 0 || this.isEarly) return missing;
    const later = lines.reduce((most, line, k) => most + (k > n && line.offer === offer ? greatestOrder(line) : 0), 0);
    // Lines that are slower than this one have been ordered already.
    const needed = this.wanted.levels[index][arrival + 1] - this.levels[index][arrival + 1];
    return Math.max(missing - later, Math.min(missing, needed));
  }

  /** At the line's arrival, once the guide's other lines are in. */
  private lacking({ index, n }: Place): number {
    const { lines } = this.form.items[index];
    const { arrival, period } = lines[n];
    const pending = this.pending[index];
    pending[n] = 0;
    let lacking = this.wanted.levels[index][arrival + 1] - this.levels[index][arrival + 1];
    for (let other = n; other < lines.length && lines[other].arrival === arrival; other++) lacking -= pending[other];
    for (let other = n; other >= 0 && lines[other].arrival >= period; other--) lacking -= pending[other];
    return lacking;
  }

  /** Returns whether the order is then large enough. */
  private fill(order: number, lines: readonly Place[]): boolean {
    const { form, tally, wanted, levels } = this;
    const missing = () => form.orders[order].slots[0].leastValue - tally.values[order];
    // Counted from each line's own arrival, or a slow line would call for another order in every period.
    for (let ahead = 1; ahead <= form.horizon - form.orders[order].period; ahead++) {
      for (const place of lines) {
        const { index, n } = place;
        if (this.isLargeEnough(order)) return true;
        const stage = form.items[index].lines[n].arrival + ahead;
        if (stage <= form.horizon) this.add(place, wanted.levels[index][stage] - levels[index][stage]);
      }
    }
    for (const place of lines) {
      const line = form.items[place.index].lines[place.n];
      // A row can leave a line no quantity at all.
      if (line.segments.length === 0) continue;
      this.add(place, this.missingSteps(line, true));
      // A break can lower the value again, so this may take a turn for each.
      for (const _ of [0, ...line.segments]) {
        const steps = this.steps[place.index][place.n];
        const { unitCost } = line.segments.findLast(({ from }) => from <= steps) ?? line.segments[0];
        const paid = line.segments.find(({ from, unitCost }) => from > steps && unitCost > 0);
        if (missing() > 0) this.add(place, unitCost > 0 ? missing() / unitCost : (paid?.from ?? 0) - steps);
      }
    }
    return this.isLargeEnough(order);
  }

  /** As much of `more` as fits, in whole packs. */
  private add(place: Place, more: number): void {
    if (!(more > 0)) return;
    const { index, n } = place;
    const line = this.form.items[index].lines[n];
    const now = this.steps[index][n];
    this.tally.addLine(line, now, -1);
    const affordable = withinRows(line, (row) => this.roomIn(row));
    this.tally.addLine(line, now, 1);
    const room = Math.min(line.largest, now + this.roomFrom(index, line.arrival + 1));
    const quantity = toCover(affordable, now + more, room);
    if (quantity > now) this.set(place, quantity);
  }

  private roomIn(row: number): number {
    const one = this.form.rows[row];
    // A sum of whole steps is exact, and one of money or space is not.
    const limit = Number.isInteger(one.limit) ? one.limit : one.limit * (1 - 1e-13);
    return isHard(one) ? limit - this.tally.loads[row] : Infinity;
  }

  /** Steps that fit in every stage from this one on. */
  private roomFrom(index: number, first: number): number {
    const { ceiling, spills, shelves } = this.form.items[index];
    const levels = this.levels[index];
    let room = Infinity;
    for (let stage = first; stage < levels.length; stage++) {
      let here = spills?.[stage] ? Infinity : ceiling[stage] - levels[stage];
      for (const { rows, space, emptyAt } of shelves) {
        const free = this.roomIn(rows[stage - 1]);
        here = Math.min(here, Math.max(0, free) / space + Math.max(0, emptyAt[stage] - levels[stage]));
      }
      // What spoils takes no room, then or later.
      if (spills?.[stage] && ceiling[stage] - levels[stage] <= here)
        return Math.min(room, this.roomAfter(index, stage));
      room = Math.min(room, here);
    }
    return room;
  }

  /** Infinity if all that keeps at this stage also fits later. */
  private roomAfter(index: number, stage: number): number {
    const later = this.roomFrom(index, stage + 1);
    return this.form.items[index].ceiling[stage] - this.levels[index][stage] <= later ? Infinity : later;
  }

  private set({ index, n }: Place, quantity: number): void {
    const [item, steps, levels] = [this.form.items[index], this.steps[index], this.levels[index]];
    const more = quantity - steps[n];
    if (more === 0) return;
    this.tally.addLine(item.lines[n], steps[n], -1);
    this.tally.addLine(item.lines[n], quantity, 1);
    steps[n] = quantity;
    this.tally.addLevels(item, levels, -1);
    if (item.spills || item.lostBelow) this.levels[index] = levelsOf(item, steps);
    else for (let stage = item.lines[n].arrival + 1; stage < levels.length; stage++) levels[stage] += more;
    this.tally.addLevels(item, this.levels[index], 1);
  }
}
