// Blends, read straight from the JSON: what they need, and the rules on a plan's recipes.
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const entryOf = (record, name) => (record && Object.hasOwn(record, name) ? record[name] : undefined);

/** Shares have endless decimals, so a printed recipe can miss its limits by this much of the blend. */
const ROUNDING = 1e-8;

export const hasBlends = ({ products = [] }) => products.some(({ blend }) => blend);

/** What one unit of a product takes of `name`, directly or through other products. `partsOf` gives a product's parts. */
export function unitsOf({ products = [] }, name, partsOf = ({ recipe = {} }) => Object.entries(recipe)) {
  const named = new Map(products.map((product) => [product.name, product]));
  const known = new Map([[name, 1]]);
  return function unitsIn(whole) {
    if (!known.has(whole)) {
      const parts = named.has(whole) ? partsOf(named.get(whole)) : [];
      known.set(whole, total(parts.map(([part, quantity]) => quantity * unitsIn(part))));
    }
    return known.get(whole);
  };
}

/** A product's parts, with its blend at the usual shares. */
export const usualParts = ({ recipe = {}, blend: { quantity = 1, options } = { options: {} } }) => [
  ...Object.entries(recipe),
  ...Object.entries(options).map(([name, { usual = 0 }]) => [name, quantity * usual]),
];

/** Whether a cost rests on the usual shares of the blend `name`: that of end stock, or of a forecast that misses. */
export function needsUsualShares(problem, name) {
  const unitsIn = unitsOf(problem, name);
  const misses = (one) => unitsIn(one.name) > 0 && [one.demandDeviation].flat().some(Boolean);
  return problem.uncertainty === "expected-cost" || problem.products.some(misses);
}

function optionsOf({ ingredients }, { options }) {
  const stated = Object.entries(options).map(([name, { min = 0, max = 1 }]) => {
    const index = ingredients.findIndex((one) => one.name === name);
    return { name, index, min, max, qualities: ingredients[index].qualities };
  });
  return stated.map((option) => {
    const leftBy = (end) => 1 - total(stated.filter((other) => other !== option).map((other) => other[end]));
    const within = (share) => Math.max(option.min, Math.min(option.max, share));
    return { ...option, least: within(leftBy("max")), most: within(leftBy("min")) };
  });
}

/** Each blend's `needs` by period, its options, and its `limits`: a range for the mean of a value of each option. */
export function blendsOf(problem, horizon) {
  return (problem.products ?? [])
    .filter(({ blend }) => blend)
    .map(({ name, blend }) => {
      if (needsUsualShares(problem, name) && !Object.values(blend.options).some(({ usual }) => usual))
        throw new Error(`The references need the usual shares of ${name}.`);
      const unitsIn = unitsOf(problem, name);
      const made = (period) => total(problem.products.map((one) => unitsIn(one.name) * (one.demand?.[period] ?? 0)));
      const options = optionsOf(problem, blend);
      const shares = options.map((option) => ({
        what: `the share of ${option.name}`,
        min: option.min,
        max: option.max,
        values: options.map((other) => Number(other === option)),
      }));
      const qualities = Object.entries(blend.qualities ?? {}).map(([quality, range]) => ({
        what: `the mean of ${quality}`,
        ...range,
        values: options.map((option) => entryOf(option.qualities, quality) ?? 0),
      }));
      const needs = Array.from({ length: horizon }, (_, period) => (blend.quantity ?? 1) * made(period));
      return { name, needs, options, limits: [...shares, ...qualities] };
    });
}

/** The first rule that `use[option][period]` breaks, if any. A quantity may be off by `slack`. */
export function brokenRecipe({ name, needs, limits }, use, slack) {
  for (const [period, need] of needs.entries()) {
    const breaking = (detail) => `Blend ${name} breaks a rule in period ${period + 1}: ${detail}`;
    const taken = use.map((row) => row[period]);
    const allowed = ROUNDING * need + slack;
    if (!taken.every((quantity) => quantity >= 0)) return breaking(`takes ${taken}`);
    if (Math.abs(total(taken) - need) > allowed) return breaking(`takes ${total(taken)} for a need of ${need}`);
    for (const { what, min, max, values } of limits) {
      const above = (limit) => total(values.map((value, n) => (value - limit) * taken[n]));
      const margin = allowed * Math.max(...values.map(Math.abs));
      if ((min !== undefined && above(min) < -margin) || (max !== undefined && above(max) > margin))
        return breaking(`${what} is ${above(0) / need}`);
    }
  }
}
