// A form whose returns are fixed is one without any, which the usual search can plan.
import { bendsIn, toBends } from "../../form/bends.ts";
import { type Form, greatestOrder, type Item, levelsOf, type Steps, stageCost } from "../../form/form.ts";

export interface Fixed {
  readonly form: Form;
  /** A plan for the fixed form as one for the whole, with the returns. */
  lift(steps: Steps): Steps;
  /** The purchases of a plan for the whole form. */
  lower(steps: Steps): Steps;
}

/** A floor that is missed by this share of all that can be returned is missed by rounding, which a return makes up for. */
const ROUNDING = 1e-11;

/** `returns` is a plan that buys nothing. */
export function withReturnsFixed(whole: Form, returns: Steps): Fixed {
  const parts = whole.items.map((item, index) =>
    item.hasReturns ? fixedItem(item, returns[index], whole.rows) : { item, step: 1 },
  );
  const constant = parts.reduce(
    (total, { item }, index) => total + item.constant - whole.items[index].constant,
    whole.constant,
  );
  const idle = { limit: 0, overrunCost: 0, unit: 1, isOfOrder: false };
  const rows = whole.rows.map((row) => (row.balance ? { ...idle, name: row.name } : row));
  return {
    form: { ...whole, items: parts.map(({ item }) => item), rows, constant },
    lift: (steps) =>
      whole.items.map((item, index) => {
        let bought = 0;
        const own = item.lines.map(({ isReturn }, n) =>
          isReturn ? returns[index][n] : steps[index][bought++] * parts[index].step,
        );
        return item.hasReturns ? upToFloors(item, own) : own;
      }),
    lower: (steps) =>
      whole.items.map(({ lines }, index) =>
        lines.flatMap(({ isReturn }, n) => (isReturn ? [] : steps[index][n] / parts[index].step)),
      ),
  };
}

/** What rounding leaves lacking is added to the latest returns that have room for it. */
export function upToFloors(item: Item, given: readonly number[]): number[] {
  const { lines, floor } = item;
  const steps = [...given];
  let levels = levelsOf(item, steps);
  for (let stage = 1; stage < floor.length; stage++) {
    for (let n = lines.length - 1; n >= 0 && levels[stage] < floor[stage]; n--) {
      if (!lines[n].isReturn || lines[n].arrival >= stage) continue;
      steps[n] = Math.min(greatestOrder(lines[n]), steps[n] + floor[stage] - levels[stage]);
      levels = levelsOf(item, steps);
    }
  }
  return steps;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** Its levels are counted from those that the returns alone lead to, in steps as large as its packs allow. */
function fixedItem(item: Item, returns: readonly number[], rows: Form["rows"]): { item: Item; step: number } {
  const bought = item.lines.filter(({ isReturn }) => !isReturn);
  const step = item.spills ? 1 : bought.reduce((common, { pack }) => commonDivisor(common, pack), 0) || 1;
  const base = levelsOf(item, returns);
  const slack = ROUNDING * item.lines.reduce((total, line) => total + (line.isReturn ? greatestOrder(line) : 0), 0);
  const ends = <Value>(values: readonly Value[]) => values.filter((_, stage) => stage % 2 === 0);
  const starts = <Value>(values: readonly Value[]) => values.filter((_, stage) => stage === 0 || stage % 2 === 1);
  const above = (levels: readonly number[]) => levels.map((level, stage) => (level - base[stage]) / step);
  const atLeast = (levels: readonly number[]) =>
    ends(above(levels)).map((level) => (level * step <= slack ? 0 : Math.ceil(level - (step > 1 ? slack / step : 0))));
  const ceiling = starts(above(item.ceiling)).map(Math.floor);
  const spills = item.spills && starts(item.spills);
  const floor = atLeast(item.floor);
  for (let stage = 1; stage < floor.length; stage++)
    floor[stage] = Math.max(floor[stage], Math.min(floor[stage - 1], spills?.[stage] ? ceiling[stage] : Infinity));
  const fixed = {
    floor,
    ceiling,
    spills,
    holding: ends(item.holding).map((cost) => cost * step),
    bends:
      item.bends &&
      toBends(
        floor.map((least, stage) =>
          bendsIn(item.bends, 2 * stage)
            .map(({ at, weight }) => ({ at: (at - base[2 * stage]) / step, weight: weight * step }))
            .filter(({ at }) => at > least),
        ),
      ),
    lostBelow: undefined,
    aims: item.aims && atLeast(item.aims),
    lines: bought.map(({ offer, period, arrival, order, pack, segments, fee, extra, loads, largest, enough }) => ({
      offer,
      period,
      arrival: arrival / 2,
      order,
      pack: pack / step,
      segments: segments.map((one) => ({
        ...one,
        from: one.from / step,
        to: one.to / step,
        unitCost: one.unitCost * step,
      })),
      fee,
      extra: extra * step,
      loads: loads
        .filter((load) => !rows[load.rows[period]].balance)
        .map((load) => ({ ...load, perStep: load.perStep * step })),
      largest: largest / step,
      enough: enough / step,
    })),
    shelves: item.shelves.map((shelf) => ({
      rows: ends(shelf.rows),
      space: shelf.space * step,
      emptyAt: starts(above(shelf.emptyAt)),
    })),
  };
  let constant = item.lines.reduce((total, { extra }, n) => total + extra * returns[n], item.constant);
  floor.forEach((least, stage) => {
    constant += stageCost(item, 2 * stage, base[2 * stage] + least * step) - stageCost(fixed, stage, least);
  });
  return { item: { ...fixed, constant }, step };
}
