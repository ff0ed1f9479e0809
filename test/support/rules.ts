// The problem's rules, read straight from the JSON. The reference solvers build on this, and on none of the product.
export const valueAt = (series, period, otherwise) => (Array.isArray(series) ? series[period] : (series ?? otherwise));

export const horizonOf = (problem) => (problem.demand ?? problem.ingredients[0].demand).length;

/** Everything about one ingredient in one period. */
function rulesFor(problem, ingredient, period) {
  const here = (field, otherwise) => valueAt(ingredient[field], period, otherwise);
  const sorted = ingredient.priceBreaks
    .map(({ minQuantity, unitPrice }) => ({ from: valueAt(minQuantity, period), price: valueAt(unitPrice, period) }))
    .sort((a, b) => a.from - b.from);
  const breaks = sorted.filter(({ from }, n) => from !== sorted[n + 1]?.from);
  const use = here("ratio", ingredient.demand ? 0 : 1) * valueAt(problem.demand, period, 0) + here("demand", 0);
  const arrives = period + here("leadTime", 0) < horizonOf(problem);
  return {
    breaks,
    use,
    capacity: arrives ? here("capacity", Infinity) : 0,
    lineCost: here("lineCost", 0),
    receipts: here("scheduledReceipts", 0),
    safety: here("safetyStock", 0),
    storage: here("storageLimit", Infinity),
    holding: here("holdingCost"),
    heldUse: problem.holdingBasis === "ending" ? 0 : use / 2,
    /** For a quantity at or above the minimum order. */
    price(quantity) {
      const reached = breaks.filter(({ from }) => from <= quantity);
      if (ingredient.discount !== "incremental") return quantity * reached.at(-1).price;
      return reached.reduce(
        (cost, { from, price }, n) => cost + price * ((reached[n + 1]?.from ?? quantity) - (n ? from : 0)),
        0,
      );
    },
  };
}

export const allRules = (problem, ingredient) =>
  Array.from({ length: horizonOf(problem) }, (_, period) => rulesFor(problem, ingredient, period));

/** No cheapest plan needs a larger order. */
export function largestOrder(ingredient, rules) {
  const need = rules.reduce((total, { use }) => total + use, 0) + Math.max(...rules.map(({ safety }) => safety));
  return Math.max(need, ...rules.map(({ breaks }) => breaks.at(-1).from)) + (ingredient.orderMultiple ?? 0);
}

/** The cost of a result's plan. Throws if it breaks a rule. */
export function costOf(problem, { ingredients }) {
  let cost = 0;
  for (let period = 0; period < horizonOf(problem); period++) {
    if (ingredients.some(({ orders }) => orders[period] > 0)) cost += valueAt(problem.orderingCost, period, 0);
  }
  problem.ingredients.forEach((ingredient, index) => {
    const { orders } = ingredients[index];
    const all = allRules(problem, ingredient);
    const slack = 1e-11 * (largestOrder(ingredient, all) + (ingredient.initialStock ?? 0));
    let stock = ingredient.initialStock ?? 0;
    all.forEach((rules, period) => {
      const quantity = orders[period];
      const packs = quantity / (ingredient.orderMultiple ?? quantity);
      const allowed =
        quantity >= rules.breaks[0].from &&
        quantity <= rules.capacity &&
        Math.abs(packs - Math.round(packs)) <= 1e-12 * packs;
      stock += rules.receipts + (orders[period - (ingredient.leadTime ?? 0)] ?? 0) - rules.use;
      if ((quantity !== 0 && !allowed) || stock < rules.safety - slack || stock + rules.use > rules.storage + slack) {
        throw new Error(
          `Ingredient ${index} breaks a rule in period ${period + 1}: orders ${quantity}, stock ${stock}`,
        );
      }
      cost += (quantity > 0 ? rules.price(quantity) + rules.lineCost : 0) + rules.holding * (stock + rules.heldUse);
    });
  });
  return cost;
}

export const sameCost = (a, b, tolerance = 2e-9) => a === b || Math.abs(a - b) <= tolerance * Math.min(a, b) + 1e-9;

/** Infinity for a problem proved to have no plan. Throws unless the result is proved, valid and priced right. */
export function provedCost(problem, result) {
  if (result.status === "infeasible") return Infinity;
  if (result.status !== "optimal") throw new Error(`Not proved: ${result.status}, ${result.reasons[0].rule}`);
  const cost = costOf(problem, result);
  if (!sameCost(cost, result.totalCost)) throw new Error(`Reports ${result.totalCost} for a plan that costs ${cost}`);
  return result.totalCost;
}
