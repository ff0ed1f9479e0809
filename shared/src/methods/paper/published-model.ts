// The paper's model P′, on the inner form. Its model P is the plain model.

import type { Work } from "../../base/work.ts";
import type { Compiled } from "../../form/compile/compile.ts";
import { orderCost } from "../../form/form.ts";
import { highestUsefulLevel, type JointForm } from "../../form/joint.ts";
import { Model, unitFor } from "../milp/model.ts";
import type { Candidates } from "./published-sets.ts";

/** A binary column, and the steps that it orders. */
interface Choice {
  readonly column: number;
  readonly steps: number;
}

export interface PublishedModel {
  readonly model: Model;
  /** By item and period. */
  readonly choices: readonly (readonly (readonly Choice[])[])[];
}

/**
 * Model P′ (40 to 44). "At most one candidate, and only in an open period" stands in place of (42).
 * One implied row is added, which cuts off no plan: an order's surplus over its period's use stays in stock.
 */
export function publishedModel(
  form: JointForm,
  { terms, ingredients }: Compiled,
  sets: readonly Candidates[],
  work: Work,
): PublishedModel {
  const model = new Model(work);
  model.constant = form.constant;
  const open = model.addOrderPeriods(form.orderingCost);
  const choices = form.items.map((item, index) => {
    const { floor, ceiling, holding } = item;
    const top = highestUsefulLevel(item);
    const unit = unitFor(top);
    let carried: number | undefined;
    return item.segments.map((_, period) => {
      const place = `${index + 1}_${period + 1}`;
      // I(j,t) of (12), counted from the least stock allowed.
      const balanceRow = model.addRow(`stock_${place}`, "=", (floor[period + 1] - floor[period]) / unit);
      if (carried !== undefined) model.set(balanceRow, carried, 1);
      carried = model.addContinuous(
        `s_${place}`,
        holding[period + 1] * unit,
        (ceiling[period + 1] - floor[period + 1]) / unit,
      );
      model.set(balanceRow, carried, -1);
      const room = Math.min(top, ceiling[period + 1]) - floor[period];
      const { grid } = ingredients[index];
      const { offers, scale } = terms.ingredients[index];
      const [{ capacity }] = offers;
      const use = item.floor[period + 1] - item.floor[period];
      const surplusRow = model.addRow(`surplus_${place}`, "<=", 0);
      model.set(surplusRow, carried, -1);
      const here: Choice[] = [];
      for (const quantity of sets[index][period].keys()) {
        // A threshold scaled from another ingredient may lie between two steps.
        const whole = grid.atLeast(quantity);
        const steps = grid.toQuantity(whole) - quantity <= 1 / scale ? whole : quantity / grid.step;
        const cost = orderCost(item.segments[period], steps);
        if (cost === Infinity || quantity > capacity[period] || steps > room) continue;
        const column = model.addBinary(`x_${place}_${here.length + 1}`, cost);
        model.set(balanceRow, column, steps / unit);
        model.set(surplusRow, column, Math.max(0, steps - use) / unit);
        here.push({ column, steps });
      }
      const openRow = model.addOpenRow(place, open[period]);
      for (const { column } of here) model.set(openRow, column, 1);
      return here;
    });
  });
  return { model, choices };
}
