// The inner form of a problem with one supplier, which the literature calls joint replenishment. Each item has one line
// a period, moved earlier by its lead time, so the order of period t leads from stage t to stage t + 1.
import { filled } from "../base/numbers.ts";
import { type Form, type Item, isPlain, orderCost, type Segment, type Steps } from "./form.ts";
import { Incumbent } from "./incumbent.ts";

export interface JointItem {
  /** By stage: the least level. Never falls. */
  readonly floor: readonly number[];
  /** By stage: the greatest level, or Infinity. */
  readonly ceiling: readonly number[];
  /** By stage: the cost of each step above the floor. */
  readonly holding: readonly number[];
  /** By period, ascending, and together one unbroken range. An order takes its cheapest segment. */
  readonly segments: readonly (readonly Segment[])[];
}

export interface JointForm {
  readonly items: readonly JointItem[];
  /** By period: paid once if any item is ordered. The only link between items. */
  readonly orderingCost: readonly number[];
  /** What every plan costs on top. Never negative. */
  readonly constant: number;
}

/** Steps ordered, by item and period. */
export type Orders = readonly (readonly number[])[];

export type JointIncumbent = Incumbent<JointForm>;

export function jointIncumbent(form: JointForm, gap: number): JointIncumbent {
  return new Incumbent(form, gap, jointCost);
}

/** Undefined if the form needs more than that. It stands for the form only once every item is known to have a plan. */
export function toJoint({ horizon, items, orders, rows, constant }: Form): JointForm | undefined {
  if (rows.length > 0 || !items.every(isPlain)) return undefined;
  const orderingCost = filled(horizon, 0);
  for (const { supplier, period, slots, required } of orders) {
    const [{ fixedCost, factor, leastValue }] = slots;
    if (supplier !== orders[0].supplier || required || slots.length > 1 || factor !== 1 || leastValue > 0)
      return undefined;
    orderingCost[period] = fixedCost;
  }
  return { items: items.map((item) => byOrderPeriod(item, horizon)), orderingCost, constant };
}

function byOrderPeriod({ floor, ceiling, holding, lines }: Item, horizon: number): JointItem {
  const segments = filled<readonly Segment[]>(horizon, []);
  for (const line of lines) segments[line.period] = line.segments;
  const lead = lines.length > 0 ? lines[0].arrival - lines[0].period : 0;
  if (lead === 0) return { floor, ceiling, holding, segments };
  const shift = (values: readonly number[], padding: number) => [...values.slice(lead), ...filled(lead, padding)];
  return {
    floor: shift(floor, floor[horizon]),
    ceiling: shift(ceiling, Infinity),
    holding: shift(holding, 0),
    segments,
  };
}

export function toOrders({ items, horizon }: Form, steps: Steps): Orders {
  return items.map(({ lines }, index) => {
    const orders = filled(horizon, 0);
    for (let n = 0; n < lines.length; n++) orders[lines[n].period] = steps[index][n];
    return orders;
  });
}

export function fromOrders({ items }: Form, orders: Orders): Steps {
  return items.map(({ lines }, index) => lines.map(({ period }) => orders[index][period]));
}

export function holdingCost(item: JointItem, stage: number, level: number): number {
  return item.holding[stage] * (level - item.floor[stage]);
}

function totalNeed(item: JointItem): number {
  return item.floor[item.floor.length - 1];
}

/** Some cheapest plan stays at or below this level: a last order that passes the need stops at the start of a segment. */
export function highestUsefulLevel(item: JointItem): number {
  let overshoot = 0;
  for (const segments of item.segments) overshoot = Math.max(overshoot, (segments.at(-1)?.from ?? 0) - 1);
  return totalNeed(item) === 0 ? 0 : totalNeed(item) + overshoot;
}

function jointCost({ items, orderingCost, constant }: JointForm, orders: Orders): number {
  let cost = constant;
  for (let period = 0; period < orderingCost.length; period++) {
    if (orders.some((row) => row[period] > 0)) cost += orderingCost[period];
  }
  items.forEach((item, index) => {
    let level = 0;
    orders[index].forEach((quantity, period) => {
      level += quantity;
      cost += orderCost(item.segments[period], quantity) + holdingCost(item, period + 1, level);
    });
  });
  return cost;
}
