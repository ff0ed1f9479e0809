// Blends in the inner form. An option's floors take it to be used at its greatest share, and what a recipe uses less comes
// back on a *return*: a line that costs no money. Rows then balance a blend's returns in each period.
import { orderOfMagnitude } from "../../base/elementary.ts";
import { filled, largest, sum } from "../../base/numbers.ts";
import type { Recipes } from "../../problem/schemas/plan.ts";
import type { BlendTerms } from "../../problem/terms/blends.ts";
import {
  type Form,
  greatestOrder,
  type Item,
  type Line,
  type Load,
  type Order,
  type Row,
  type Steps,
} from "../form.ts";
import { type Compiled, withRoomForStock } from "./compile.ts";

/** How far a row may be passed, as a share of its unit. The simplex method is ten times as exact. */
const TOLERANCE = 1e-9;
/** Floors are rounded up to steps. A row leaves this many for each option, so that no plan is lost by that. */
const STEPS_TO_SPARE = 2;

/** `form` has the compiled items, perhaps with higher floors. `prices` is by blend: about what a unit of it costs. */
export function withReturns(
  form: Form,
  { terms, ingredients }: Compiled,
  blends: readonly BlendTerms[],
  prices: readonly number[],
): Form {
  const rows = [...form.rows];
  const add = (row: Row) => rows.push(row) - 1;
  const noStore = add({ name: "no_store", limit: 0, overrunCost: 0, unit: 1, isOfOrder: false });
  const slots = [{ fixedCost: 0, factor: 1, leastValue: 0 }];
  const free = terms.periods.map(
    (_, period): Order => ({ supplier: terms.suppliers.size, period, slots, required: false, loads: [] }),
  );
  const returns = form.items.map((): Line[] => []);
  const refunds = filled(form.items.length, 0);
  blends.forEach(({ need, options, limits }, b) => {
    const stepOf = (n: number) => ingredients[options[n].index].grid.step;
    const ranges = options.map(({ least, most }) => most - least);
    if (largest(ranges) === 0) return;
    const spare = sum(options.map(({ most }) => most)) - 1;
    // Each is by option: what a unit that is used adds, and what all that is used may add up to for a unit of the blend.
    const rules = [
      { name: "enough", loads: options.map(() => -1), limit: -1 },
      { name: "no_more", loads: options.map(() => 1), limit: 1 },
      ...limits.flatMap(({ excess }, k) => {
        const size = largest(excess.map(Math.abs));
        return largest(excess) > 0
          ? { name: `quality_${k + 1}`, loads: excess.map((value) => value / size), limit: 0 }
          : [];
      }),
    ];
    const byRule = rules.map(({ name, loads, limit }) =>
      need.map((quantity, t) => {
        if (quantity === 0) return noStore;
        const rounding = STEPS_TO_SPARE * sum(loads.map((load, n) => Math.abs(load) * stepOf(n)));
        return add({
          name: `blend_${b + 1}_${name}_${t + 1}`,
          limit: quantity * (limit - sum(options.map(({ most }, n) => most * loads[n]))) + rounding,
          overrunCost: Infinity,
          unit: quantity,
          isOfOrder: false,
          balance: { tolerance: TOLERANCE * quantity + 2 * rounding, worth: prices[b] },
        });
      }),
    );
    // What is returned is not held for half a period. That saving is stated as a cost beside the greatest, so that none is negative.
    const held = need.map((_, t) =>
      options.map(({ index }) => terms.ingredients[index].heldShareOfUse * terms.ingredients[index].holdingCost[t]),
    );
    refunds[options[ranges.findIndex((range) => range > 0)].index] += sum(
      need.map((quantity, t) => largest(held[t]) * spare * quantity),
    );
    options.forEach(({ index }, n) => {
      const loads = rules.flatMap((rule, k): Load[] =>
        rule.loads[n] === 0 ? [] : [{ rows: byRule[k], perValue: 0, perStep: -rule.loads[n] * stepOf(n) }],
      );
      need.forEach((quantity, period) => {
        const to =
          ranges[n] * quantity > 0 ? Math.max(1, ingredients[index].grid.atLeast(ranges[n] * quantity) + 1) : 0;
        if (to === 0) return;
        returns[index].push({
          offer: terms.ingredients[index].offers.length + b,
          period,
          arrival: 2 * period + 1,
          order: form.orders.length + period,
          pack: 1,
          segments: [{ from: 0, to, fixedCost: 0, unitCost: 0, handsOver: false }],
          fee: 0,
          extra: (largest(held[period]) - held[period][n]) * stepOf(n),
          loads,
          largest: to,
          enough: to,
          isContinuous: true,
          isReturn: true,
        });
      });
    });
  });
  const items = form.items.map((item, index) => {
    const isContinuous = ({ offer }: Line) => terms.ingredients[index].offers[offer].pack === undefined;
    const constant = item.constant - refunds[index];
    return returns[index].length > 0 ? inTwoStages({ ...item, constant }, returns[index], isContinuous, noStore) : item;
  });
  const whole = { ...form, items, rows, orders: [...form.orders, ...free], constant: form.constant - sum(refunds) };
  const mostReturned = items.map(({ lines }) => lines.map((line) => (line.isReturn ? greatestOrder(line) : 0)));
  return terms.isExpected && terms.stores.length > 0 ? withRoomForStock(whole, mostReturned) : whole;
}

/** Room is limited after a period's deliveries. Floors and costs are those of its end, after the returns. */
function inTwoStages(
  item: Item,
  returns: readonly Line[],
  isContinuous: (line: Line) => boolean,
  noStore: number,
): Item {
  const { floor, ceiling, spills, holding, bends, aims } = item;
  const split = <Value>(
    values: readonly Value[],
    first: (stage: number) => Value,
    second = (stage: number) => values[stage],
  ) => values.flatMap((start, stage) => (stage === 0 ? [start] : [first(stage), second(stage)]));
  const carried = (levels: readonly number[]) => (stage: number) =>
    Math.min(levels[stage - 1], spills?.[stage] ? ceiling[stage] : Infinity);
  const bought = item.lines.map((line) => ({
    ...line,
    arrival: 2 * line.arrival,
    isContinuous: isContinuous(line),
    isReturn: false,
  }));
  return {
    floor: split(floor, carried(floor)),
    ceiling: split(
      ceiling,
      (stage) => ceiling[stage],
      () => Infinity,
    ),
    spills:
      spills &&
      split(
        spills,
        (stage) => spills[stage],
        () => false,
      ),
    holding: split(holding, () => 0),
    bends: bends && { data: bends.data, starts: split(bends.starts, () => 0), ends: split(bends.ends, () => 0) },
    aims: aims && split(aims, carried(aims)),
    lines: [...bought, ...returns].sort((a, b) => a.arrival - b.arrival),
    shelves: item.shelves.map(({ rows, space, emptyAt }) => ({
      rows: rows.flatMap((row) => [row, noStore]),
      space,
      emptyAt: split(emptyAt, (stage) => emptyAt[stage]),
    })),
    constant: item.constant,
    hasReturns: true,
  };
}

/** By item and compiled line. */
export const purchasesIn = ({ items }: Form, steps: Steps): Steps =>
  items.map(({ lines }, index) => steps[index].filter((_, n) => !lines[n].isReturn));

/** Calls `visit` for each return, with its place in its item and in the recipes. */
function forEachReturn(
  form: Form,
  { terms }: Compiled,
  blends: readonly BlendTerms[],
  visit: (index: number, n: number, place: { b: number; option: number; t: number }) => void,
) {
  form.items.forEach(({ lines }, index) => {
    lines.forEach(({ isReturn, offer, period }, n) => {
      const b = offer - terms.ingredients[index].offers.length;
      if (isReturn)
        visit(index, n, { b, option: blends[b].options.findIndex((one) => one.index === index), t: period });
    });
  });
}

/** A use this near to a short decimal, in steps, differs from it by rounding alone. */
const NOISE = 30;
const SHORT = 1e5;

export function toRecipes(form: Form, compiled: Compiled, blends: readonly BlendTerms[], steps: Steps): Recipes {
  const recipes = blends.map(({ need, options }) =>
    options.map(({ most }) => need.map((quantity) => Number((most * quantity).toPrecision(14)))),
  );
  forEachReturn(form, compiled, blends, (index, n, { b, option, t }) => {
    const { step } = compiled.ingredients[index].grid;
    const [{ least, most }, need] = [blends[b].options[option], blends[b].need[t]];
    const use = Math.max(least * need, most * need - steps[index][n] * step);
    const places = Math.max(0, -orderOfMagnitude(step));
    const short = Number(use.toFixed(Math.max(0, places - orderOfMagnitude(SHORT))));
    recipes[b][option][t] = Math.abs(short - use) <= NOISE * step ? short : Number(use.toFixed(places));
  });
  return recipes;
}

/** The plan with these recipes, as near as the options' shares allow, and these purchases or none. */
export function toReturns(
  form: Form,
  compiled: Compiled,
  blends: readonly BlendTerms[],
  recipes: Recipes,
  purchases?: Steps,
): number[][] {
  const steps = form.items.map(({ lines }, index) => {
    let n = 0;
    return lines.map(({ isReturn }) => (isReturn ? 0 : (purchases?.[index][n++] ?? 0)));
  });
  forEachReturn(form, compiled, blends, (index, n, { b, option, t }) => {
    const left = blends[b].options[option].most * blends[b].need[t] - recipes[b][option][t];
    const { grid } = compiled.ingredients[index];
    steps[index][n] = Math.max(0, Math.min(greatestOrder(form.items[index].lines[n]), grid.atLeast(left)));
  });
  return steps;
}
