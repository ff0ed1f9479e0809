// Optima of tiny problems, by trying everything.
import { judged, largestOrder, stockCost } from "./rules.ts";
import { hasContracts, isLinked, termsOf, total } from "./terms.ts";

/**
 * The optimum, or Infinity. With terms on whole orders, shared limits or contracts it tries each plan in turn, and gives
 * undefined if there are more than `mostPlans`. So it does with blends, whose shares are continuous.
 */
export function bruteForce(problem, { mostPlans = 50_000 } = {}) {
  const terms = termsOf(problem);
  if (terms.blends.length > 0) return undefined;
  return isLinked(problem) || hasContracts(problem) ? overPlans(terms, mostPlans) : overOpenSets(terms);
}

/** Every quantity worth trying on a line, in multiples of `1 / parts`. It may have to be worth `value` on its own. */
function quantitiesFor(ingredient, offer, period, parts, value = 0) {
  const { breaks, capacity, firm, price } = offer.periods[period];
  if (firm !== undefined) return firm <= capacity ? [firm] : [];
  const step = Math.round((offer.pack ?? 1 / parts) * parts);
  const largest = largestOrder(ingredient, offer) + 1e-9;
  const list = [0];
  for (let count = step; count / parts <= capacity; count += step) {
    const quantity = count / parts;
    if (quantity > largest && (breaks.at(-1).price === 0 || price(list.at(-1)) >= value)) break;
    if (quantity >= breaks[0].from) list.push(quantity);
  }
  return list;
}

/** Into how many parts a unit must be cut for all of an ingredient's quantities to be whole. */
function partsOf({ initialStock, periods, offers }) {
  const quantities = [
    initialStock,
    ...periods.flatMap(({ use, receipts, safety, storage }) => [use, receipts, safety, storage]),
    ...offers.flatMap(({ pack, contract }) => [pack, contract.min, contract.max]),
    ...offers.flatMap((offer) =>
      offer.periods.flatMap(({ breaks, capacity, firm }) => [capacity, firm, ...breaks.map(({ from }) => from)]),
    ),
  ].filter(Number.isFinite);
  for (let parts = 1; parts <= 1000; parts++)
    if (quantities.every((quantity) => Math.abs(quantity * parts - Math.round(quantity * parts)) < 1e-9)) return parts;
  throw new Error("Brute force needs quantities that are simple fractions.");
}

function overPlans(terms, mostPlans) {
  const orders = terms.ingredients.map(({ offers }) => offers.map(() => []));
  const lines = terms.ingredients.flatMap((ingredient, index) =>
    ingredient.offers.flatMap((offer, n) =>
      terms.tiers.get(offer.supplier).map((tiers, period) => ({
        row: orders[index][n],
        period,
        quantities: quantitiesFor(ingredient, offer, period, partsOf(ingredient), tiers.at(-1).from),
      })),
    ),
  );
  if (lines.reduce((plans, { quantities }) => plans * quantities.length, 1) > mostPlans) return undefined;
  const cheapestFrom = (next) => {
    if (next === lines.length) return judged(terms, orders).cost ?? Infinity;
    const { row, period, quantities } = lines[next];
    return quantities.reduce((best, quantity) => {
      row[period] = quantity;
      return Math.min(best, cheapestFrom(next + 1));
    }, Infinity);
  };
  return cheapestFrom(0);
}

/** Every set of open supplier-periods. Closing one never helps an ingredient, which rules out most sets unseen. */
function overOpenSets({ ingredients, tiers }) {
  const slots = [...tiers].flatMap(([supplier, periods]) =>
    periods.map(([{ fixed }], period) => ({ supplier, period, fixed, isOpen: true })),
  );
  const costsAlone = ingredients.map((ingredient) => aloneIn(slots, ingredient));
  let best = Infinity;
  const decide = (next, paid) => {
    const cost = paid + total(costsAlone.map((costAlone) => costAlone()));
    if (cost >= best) return;
    if (next === slots.length) {
      best = cost;
      return;
    }
    const slot = slots[next];
    slot.isOpen = false;
    if (slot.fixed > 0) decide(next + 1, paid);
    slot.isOpen = true;
    decide(next + 1, paid + slot.fixed);
  };
  decide(0, 0);
  return best;
}

/** A function that gives one ingredient's least cost with the slots as they then stand. */
function aloneIn(slots, ingredient) {
  const parts = partsOf(ingredient);
  const lines = ingredient.offers.flatMap((offer) =>
    offer.periods.map(({ price, lineCost, extra }, period) => ({
      slot: slots.find((slot) => slot.supplier === offer.supplier && slot.period === period),
      arrival: Math.min(period + offer.leadTime, ingredient.periods.length - 1),
      choices: quantitiesFor(ingredient, offer, period, parts).map((quantity) => ({
        count: Math.round(quantity * parts),
        cost: quantity > 0 ? price(quantity) + lineCost + extra * quantity : 0,
      })),
    })),
  );
  const known = new Map();
  return () => {
    const key = lines.map(({ slot }) => Number(slot.isOpen)).join("");
    if (!known.has(key)) known.set(key, cheapestAlone(ingredient, lines, parts));
    return known.get(key);
  };
}

/** `costs[level]` is the least cost of having `level - zero` parts in stock. */
function cheapestAlone({ initialStock, periods }, lines, parts) {
  const counted = (quantity) => Math.round(quantity * parts);
  const zero = total(periods.map(({ use }) => counted(use)));
  let costs = unreached(zero + counted(initialStock) + 1).fill(0, -1);
  periods.forEach((rules, period) => {
    for (const { slot, arrival, choices } of lines) {
      if (arrival === period) costs = afterLine(costs, slot.isOpen ? choices : choices.filter(({ count }) => !count));
    }
    const [use, receipts, keeps, floor, storage] = ["use", "receipts", "keeps", "floor", "storage"].map((rule) =>
      counted(rules[rule]),
    );
    const next = unreached(zero + 1 + Math.min(costs.length - zero + receipts, keeps, storage));
    for (let level = 0; level < costs.length; level++) {
      const arrived = Math.min(level - zero + receipts, keeps);
      const stock = arrived - use;
      if (costs[level] === Infinity || stock < floor || arrived > storage) continue;
      next[zero + stock] = Math.min(next[zero + stock], costs[level] + stockCost(rules, stock / parts));
    }
    costs = next;
  });
  return costs.reduce((least, cost) => Math.min(least, cost), Infinity);
}

const unreached = (length) => new Float64Array(length).fill(Infinity);

function afterLine(costs, choices) {
  const next = unreached(costs.length + (choices.at(-1)?.count ?? 0));
  for (let level = 0; level < costs.length; level++) {
    if (costs[level] === Infinity) continue;
    for (const { count, cost } of choices) next[level + count] = Math.min(next[level + count], costs[level] + cost);
  }
  return next;
}
