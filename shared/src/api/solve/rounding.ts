import { formatNumber, largest, sum } from "../../base/numbers.ts";
import type { Quantities } from "../../problem/schemas/plan.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { refuse } from "../../problem/validate.ts";

/** The share of an ingredient's largest quantity by which its stock may be off. Waste and lost sales leave fewer digits. */
const STOCK_ERROR = { lasting: 1e-13, spoiling: 1e-9 };

/**
 * The solver and the checker have priced a plan `apart`. If an ingredient's numbers are so unlike in size that rounding
 * can do that, the problem is what needs mending.
 */
export function refuseIfRounding(terms: Terms, quantities: Quantities, apart: number): void {
  const faults = terms.ingredients.flatMap((ingredient, index) => {
    const { turnover, largestUsefulOrder, holdingCost, backorderCost = [], keeps, expected } = ingredient;
    // An order that is never placed sets the precision too.
    const size = Math.max(turnover, largestUsefulOrder, sum(quantities[index].flat()));
    const rates = [
      ...holdingCost,
      ...(expected?.stockCosts().map(({ charges }) => sum(charges.map(({ cost }) => Math.abs(cost)))) ?? backorderCost),
    ];
    if (size * STOCK_ERROR[keeps || expected?.isLost ? "spoiling" : "lasting"] * sum(rates) < apart) return [];
    const [units, rate] = [size, largest(rates)].map((value) => formatNumber(Number(value.toPrecision(3))));
    const message = `Its numbers are too far apart in size to price a plan exactly. Its quantities add up to ${units}, and a unit in stock or short costs up to ${rate} a period. Look for a price, cost or quantity that is far too large or too small.`;
    return [{ path: `ingredients[${index}]`, message }];
  });
  if (faults.length > 0) refuse(faults);
}
