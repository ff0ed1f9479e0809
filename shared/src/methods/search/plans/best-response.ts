// An item as the others' plans leave it: what each of its lines would add to its order, and what room is left.
import { type Bend, toBends } from "../../../form/bends.ts";
import { type Line, topLevel } from "../../../form/form.ts";
import type { Rated, Rates } from "../alone/rates.ts";
import { addOrderRows, addQuota, type Guide, quotasFor } from "./by-quantity.ts";
import type { PenalisedPlan } from "./penalised.ts";

/** By order: -1 to keep out of it, or a slot that is taken as paid for and reached. */
export type Fixing = ReadonlyMap<number, number>;

/**
 * It overwrites `rates`. Two of the item's lines on one order or row are each priced as if the other were not there.
 * No order is opened that would cost more than `mostToOpen` before any goods. A row of quantities over several periods is
 * shared out among the lines as in the plan `guide`, or else charged at these prices, by row.
 */
export function againstOthers(
  plan: PenalisedPlan,
  index: number,
  tops: readonly number[],
  rates: Rates,
  mostToOpen: number,
  guide: Guide,
  fixing?: Fixing,
): Rated {
  const { form, tally } = plan;
  const [item, steps] = [form.items[index], plan.steps[index]];
  tally.add(item, steps, -1);
  rates.clear(item.lines.length);
  const quotas = typeof guide === "function" ? guide : quotasFor(plan, item, guide);
  for (let n = 0; n < steps.length; n++) {
    const line = item.lines[n];
    const fixed = fixing?.get(line.order);
    if (fixed === undefined) addRates(plan, line, steps[n] > 0 ? Infinity : mostToOpen, rates);
    else if (fixed >= 0)
      addWithLoads(plan, line, 0, Infinity, 0, form.orders[line.order].slots[fixed].factor, fixed, rates);
    if (line.extra > 0) rates.byStep.add(0, line.extra);
    if (rates.isOpen && form.rows.length > 0) {
      addOrderRows(plan, line, steps[n] > 0, fixed !== undefined, rates.byStep);
      addQuota(plan, line, n, quotas, rates.byStep);
    }
    rates.endLine();
  }
  const { holding, bends } = item.shelves.length > 0 ? withShelves(plan, index, tops) : item;
  tally.add(item, steps, 1);
  return { item, tops, rates, range: undefined, holding, bends };
}

function addRates(plan: PenalisedPlan, line: Line, mostToOpen: number, rates: Rates): void {
  const { slots } = plan.form.orders[line.order];
  const value = plan.tally.values[line.order];
  const penalty = plan.penalties.value[line.order];
  const paid = plan.valueCost(line.order);
  const first = Math.max(0, plan.slotOf(line.order));
  for (let slot = first; slot < slots.length; slot++) {
    const { fixedCost, factor, leastValue } = slots[slot];
    const lacking = Math.max(0, leastValue - value);
    const fixed = fixedCost + factor * value - paid;
    if (fixed + penalty * lacking > mostToOpen && lacking > mostToOpen) continue;
    if (lacking > 0) addWithLoads(plan, line, 0, lacking, fixed + penalty * lacking, factor - penalty, slot, rates);
    addWithLoads(plan, line, lacking, Infinity, fixed, factor, slot, rates);
  }
}

/** Adds the rate, made steeper from each value at which the line fills a row. */
function addWithLoads(
  plan: PenalisedPlan,
  line: Line,
  least: number,
  past: number,
  fixed: number,
  perValue: number,
  slot: number,
  rates: Rates,
  load = 0,
): void {
  while (load < line.loads.length && line.loads[load].perValue === 0) load++;
  if (load === line.loads.length) {
    rates.add(least, past, fixed, perValue, slot);
    return;
  }
  const { rows, perValue: share } = line.loads[load];
  const row = rows[line.period];
  const left = Math.max(0, plan.form.rows[row].limit - plan.tally.loads[row]) / share;
  const penalty = plan.penalties.rows[row] * share;
  if (least < left) addWithLoads(plan, line, least, Math.min(past, left), fixed, perValue, slot, rates, load + 1);
  if (past > left)
    addWithLoads(
      plan,
      line,
      Math.max(least, left),
      past,
      fixed - penalty * left,
      perValue + penalty,
      slot,
      rates,
      load + 1,
    );
}

function withShelves({ form, tally, penalties }: PenalisedPlan, index: number, tops: readonly number[]) {
  const item = form.items[index];
  const top = topLevel(item, tops.slice(-1));
  const holding = [...item.holding];
  const added = holding.map((): Bend[] => []);
  for (const { rows, space, emptyAt } of item.shelves) {
    for (let stage = 1; stage <= form.horizon; stage++) {
      const row = rows[stage - 1];
      const at = emptyAt[stage] + Math.max(0, form.rows[row].limit - tally.loads[row]) / space;
      if (at >= Math.min(item.ceiling[stage], top) && !item.spills) continue;
      // A charge for each step above a level is one for each step below it, and a steeper slope.
      holding[stage] += space * penalties.rows[row];
      if (at > item.floor[stage]) added[stage].push({ at, weight: space * penalties.rows[row] });
    }
  }
  return { holding, bends: toBends(added, item.bends) };
}
