import { allRules, horizonOf, largestOrder, valueAt } from "./rules.ts";

/** The optimum of a tiny problem in whole numbers, or Infinity: every set of order periods, every quantity. */
export function bruteForce(problem) {
  const horizon = horizonOf(problem);
  const tables = problem.ingredients.map((ingredient) => {
    const rules = allRules(problem, ingredient);
    const step = ingredient.orderMultiple ?? 1;
    const offers = rules.map(({ breaks, capacity, price, lineCost }) => {
      const list = [];
      for (let quantity = step; quantity <= Math.min(capacity, largestOrder(ingredient, rules)); quantity += step) {
        if (quantity >= breaks[0].from) list.push([quantity, price(quantity) + lineCost]);
      }
      return list;
    });
    return { ingredient, rules, offers };
  });
  let best = Infinity;
  for (let open = 0; open < 2 ** horizon; open++) {
    let cost = 0;
    for (let period = 0; period < horizon; period++)
      if (open & (1 << period)) cost += valueAt(problem.orderingCost, period, 0);
    for (const table of tables) if (cost < best) cost += cheapestAlone(table, open);
    best = Math.min(best, cost);
  }
  return best;
}

function cheapestAlone({ ingredient, rules, offers }, open) {
  let costs = new Map([[ingredient.initialStock ?? 0, 0]]);
  rules.forEach(({ use, receipts, safety, storage, holding, heldUse }, period) => {
    const placed = period - (ingredient.leadTime ?? 0);
    const choices = [[0, 0], ...(placed >= 0 && open & (1 << placed) ? offers[placed] : [])];
    const next = new Map();
    for (const [before, paid] of costs) {
      for (const [quantity, price] of choices) {
        const stock = before + receipts + quantity - use;
        if (stock < safety || stock + use > storage) continue;
        next.set(stock, Math.min(next.get(stock) ?? Infinity, paid + price + holding * (stock + heldUse)));
      }
    }
    costs = next;
  });
  return Math.min(...costs.values());
}
