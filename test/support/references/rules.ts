// Checks and prices a plan. The reference solvers build on this, and on none of the product.
import { brokenRecipe } from "./blends.ts";
import { ingredientTerms, termsOf, total } from "./terms.ts";

export { horizonOf, valueAt } from "./terms.ts";

// A sum that meets a limit exactly on paper can miss it by rounding.
const ROUNDING = 1e-9;

/** Everything about an ingredient and its first offer, by period. */
export function allRules(problem, ingredient) {
  const { periods, offers } = ingredientTerms(problem, ingredient);
  return periods.map((rules, period) => ({ ...rules, ...offers[0].periods[period] }));
}

/** No cheapest plan needs a larger order, unless it is to add to an order's value. */
export function largestOrder({ periods }, offer) {
  const need = total(periods.map(({ use }) => use)) + Math.max(...periods.map(({ safety }) => safety));
  return Math.max(need, ...offer.periods.map(({ breaks }) => breaks.at(-1).from), offer.enough) + (offer.pack ?? 0);
}

function isAllowed(quantity, { breaks, capacity, firm = quantity }, pack = quantity) {
  if (quantity !== firm) return false;
  if (quantity === 0) return true;
  const packs = quantity / pack;
  return quantity >= breaks[0].from && quantity <= capacity && Math.abs(packs - Math.round(packs)) <= 1e-12 * packs;
}

/** The cost of ending a period with `stock`. */
export function stockCost({ holding, heldUse, backorder, safety, above, below, constant }, stock) {
  if (!above) return holding * (Math.max(0, stock) + heldUse) + backorder * Math.max(0, safety - stock);
  const beyond = (kinks, sign) => total(kinks.map(([at, cost]) => cost * Math.max(0, sign * (stock - at))));
  return holding * heldUse + constant + beyond(above, 1) + beyond(below, -1);
}

/** Tries every count of every vehicle. */
export function cheapestVehicles([vehicle, ...others], load) {
  const left = Object.entries(load).filter(([, size]) => size > 0);
  if (left.length === 0) return 0;
  if (!vehicle) return Infinity;
  const rest = Object.fromEntries(left.map(([measure, size]) => [measure, size - vehicle.capacity[measure]]));
  return Math.min(vehicle.cost + cheapestVehicles([vehicle, ...others], rest), cheapestVehicles(others, load));
}

/** How far rounding can leave an ingredient's stock from its value on paper. Recipes are printed to fewer digits. */
function slackOf(ingredient) {
  const { initialStock, offers, places } = ingredient;
  return (
    (places.length > 0 ? ROUNDING : 1e-11) *
    (Math.max(...offers.map((offer) => largestOrder(ingredient, offer))) + Math.abs(initialStock))
  );
}

function brokenContract(ingredient, orders) {
  const slack = slackOf(ingredient);
  for (const [n, { contract }] of ingredient.offers.entries()) {
    const ordered = total(orders[n]);
    if (ordered < contract.min - slack || ordered > contract.max + slack)
      return `: ${ordered} is outside the contract of offer ${n}`;
  }
}

/** Enters one ingredient's lines and stock in `books`. This and the next two give the rule that is broken, if any. */
function book(books, ingredient, orders, recipes) {
  const { initialStock, offers, periods, places } = ingredient;
  const slack = slackOf(ingredient);
  let stock = initialStock;
  for (const [period, rules] of periods.entries()) {
    const { values, onHand, lines } = books.periods[period];
    for (const [n, offer] of offers.entries()) {
      const [quantity, line] = [orders[n][period], offer.periods[period]];
      if (!isAllowed(quantity, line, offer.pack)) return ` in period ${period + 1}: orders ${quantity} on offer ${n}`;
      stock += orders[n][period - offer.leadTime] ?? 0;
      if (quantity === 0) continue;
      values.set(offer.supplier, (values.get(offer.supplier) ?? 0) + line.price(quantity));
      books.cost += line.lineCost + line.extra * quantity;
      lines.push({ offer, quantity });
    }
    const arrived = Math.min(stock + rules.receipts, rules.keeps);
    const blended = total(places.map(({ blend, option }) => recipes[blend][option][period]));
    stock = arrived - rules.fixedUse - blended;
    if (stock < rules.floor - slack || arrived > rules.storage + slack)
      return ` in period ${period + 1}: stock ${stock}`;
    // Rounding left over from an empty shelf must not fill a store of no capacity.
    onHand.push(arrived > slack ? arrived : 0);
    books.cost += stockCost(rules, stock) + rules.holding * rules.heldShare * blended;
    stock = Math.max(stock, rules.empty);
  }
}

function bookOrders(books, period, tiers, shipping) {
  const { values, lines } = books.periods[period];
  for (const [supplier, value] of values) {
    const tier = tiers.get(supplier)[period].findLast(({ from }) => value >= from * (1 - ROUNDING));
    if (!tier) return `an order of ${value} is below the minimum of ${supplier}`;
    const { least, measures, vehicles } = shipping.get(supplier)[period];
    const own = lines.filter(({ offer }) => offer.supplier === supplier);
    const sizeIn = (measure) => total(own.map(({ offer, quantity }) => quantity * (offer.size[measure] ?? 0)));
    if (least.some(([measure, size]) => sizeIn(measure) < size * (1 - ROUNDING)))
      return `an order is below the minimum size of ${supplier}`;
    const load = Object.fromEntries(measures.map((measure) => [measure, sizeIn(measure) * (1 - ROUNDING)]));
    books.cost += tier.fixed + tier.paid * value + cheapestVehicles(vehicles, load);
  }
}

function bookLimits(books, period, budget, stores) {
  const { values, onHand } = books.periods[period];
  const spent = total([...values.values()]);
  if (spent > budget * (1 + ROUNDING)) return `${spent} is above the budget`;
  for (const { name, capacities, overflowCosts, spaces } of stores) {
    const filled = total(spaces.map((space, index) => space * onHand[index]));
    if (overflowCosts) books.cost += overflowCosts[period] * Math.max(0, filled - capacities[period]);
    else if (filled > capacities[period] * (1 + ROUNDING)) return `${filled} does not fit in ${name}`;
  }
}

/**
 * `{ cost }` for `orders[ingredient][offer][period]` and `recipes[blend][option][period]`, or `{ broken }` with the
 * first rule that they break.
 */
export function judged({ ingredients, blends, tiers, shipping, budgets, stores }, orders, recipes = []) {
  for (const [n, blend] of blends.entries()) {
    const broken = brokenRecipe(
      blend,
      recipes[n],
      total(blend.options.map(({ index }) => slackOf(ingredients[index]))),
    );
    if (broken) return { broken };
  }
  const books = { cost: 0, periods: budgets.map(() => ({ values: new Map(), onHand: [], lines: [] })) };
  for (const [index, ingredient] of ingredients.entries()) {
    const broken = brokenContract(ingredient, orders[index]) ?? book(books, ingredient, orders[index], recipes);
    if (broken) return { broken: `Ingredient ${index} breaks a rule${broken}` };
  }
  for (const [period, budget] of budgets.entries()) {
    const broken = bookOrders(books, period, tiers, shipping) ?? bookLimits(books, period, budget, stores);
    if (broken) return { broken: `The plan breaks a rule in period ${period + 1}: ${broken}` };
  }
  return { cost: books.cost };
}

/** The cost of a result's plan. Throws if it breaks a rule. */
export function costOf(problem, { ingredients, blends }) {
  const orders = problem.ingredients.map(({ offers }, index) =>
    (offers ? ingredients[index].offers : [ingredients[index]]).map((offer) => offer.orders),
  );
  const terms = termsOf(problem);
  const recipes = terms.blends.map(({ name, options }) => {
    const { use } = blends.find(({ product }) => product === name);
    return options.map((option) => use[option.name]);
  });
  const { cost, broken } = judged(terms, orders, recipes);
  if (broken) throw new Error(broken);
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
