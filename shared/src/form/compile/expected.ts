// Expected cost in the inner form: no floors, and bends for what each level is expected to cost.

import type { Charge, Expected, StockCost } from "../../problem/terms/expected.ts";
import type { IngredientTerms } from "../../problem/terms/ingredients.ts";
import { type Bend, toBends } from "../bends.ts";
import { type Item, levelsOf } from "../form.ts";
import { type Grid, inSteps } from "./grid.ts";

type WithCosts = Expected & { readonly costs: readonly Readonly<StockCost>[] };

/** Adds the quantities that the grid must meet: to `limits` where the cost bends, and to `landings` where a level jumps. */
export function addExpectedLimits(
  { unaidedStock, firstRuled, offers }: IngredientTerms,
  { costs, isLost }: WithCosts,
  limits: number[],
  landings: number[],
): void {
  for (let t = firstRuled; t < unaidedStock.length; t++) {
    if (!offers[0].pack) for (const { stock } of costs[t].charges) limits.push(Math.max(0, stock - unaidedStock[t]));
    if (isLost && t + 1 < unaidedStock.length) landings.push(Math.max(0, -unaidedStock[t]));
  }
}

/** `plain` has the ingredient's lines and ceilings. */
export function withExpectedCost(plain: Item, ingredient: IngredientTerms, expected: WithCosts, grid: Grid) {
  const { use, unaidedStock, safetyStock, holdingCost, heldShareOfUse, firstRuled } = ingredient;
  const byStage = (stockIn: (t: number) => number) =>
    [0].concat(unaidedStock.map((stock, t) => (t < firstRuled ? 0 : Math.max(0, grid.atLeast(stockIn(t) - stock)))));
  let constant = 0;
  const bends = expected.costs.map(({ fixed, rate, charges }, t) => {
    const stock = unaidedStock[t];
    constant += fixed + rate * stock + holdingCost[t] * heldShareOfUse * use[t];
    if (t >= firstRuled) return bendsFor(charges, stock, grid);
    // Before anything can arrive the level is 0.
    for (const charge of charges) constant += charge.cost * Math.max(0, charge.stock - stock);
    return [];
  });
  const lostBelow = expected.isLost ? byStage(() => 0).with(-1, 0) : undefined;
  const item = {
    ...plain,
    holding: [0].concat(expected.costs.map(({ rate }) => rate * grid.step)),
    bends: toBends([[], ...bends]),
    lostBelow,
    aims: byStage((t) => expected.bestStock[t]),
    constant,
  };
  // Rounding must not rule out the plan that orders nothing.
  const unaided = levelsOf(
    item,
    item.lines.map(() => 0),
  );
  return {
    item: { ...item, ceiling: item.ceiling.map((most, stage) => Math.max(most, unaided[stage])) },
    cover: expected.mustCover ? byStage((t) => safetyStock[t]) : undefined,
  };
}

/** Ascending. Bends between the same two steps become one, which costs the same at every whole level. */
function bendsFor(charges: readonly Charge[], unaidedStock: number, grid: Grid): Bend[] {
  const bends: Bend[] = [];
  for (const { stock, cost } of charges.toSorted((a, b) => a.stock - b.stock || b.cost - a.cost)) {
    const [at, weight] = [inSteps(grid, stock - unaidedStock), cost * grid.step];
    if (at <= 0 || weight === 0) continue;
    const last = bends.at(-1);
    if (!last || Math.ceil(last.at) !== Math.ceil(at)) bends.push({ at, weight });
    else {
      const both = last.weight + weight;
      bends[bends.length - 1] = { at: at === last.at ? at : last.at + ((at - last.at) * weight) / both, weight: both };
    }
  }
  return bends.filter(({ weight }) => weight > 0);
}
