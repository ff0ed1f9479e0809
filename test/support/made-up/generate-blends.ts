// Blends for the small problems of `buyerTerms`, whose `draw` these take.
import { needsUsualShares } from "../references/blends.ts";
import { total } from "../references/terms.ts";

const QUALITIES = { protein: [8, 14], chill: [-3, 3] };

/** Shares in twentieths that add up to 1. */
function anyShares({ int, list }, count) {
  const cuts = [0, ...list(count - 1, () => int(0, 20)).sort((a, b) => a - b), 20];
  return list(count, (n) => (cuts[n + 1] - cuts[n]) / 20);
}

/** Limits are drawn around one mix, so that most can be met and many bind. A few are drawn past it. */
function blendOf(draw, ingredients) {
  const { int, pick, chance, shuffled, sometimes, has } = draw;
  const chosen = shuffled(ingredients).slice(0, chance(0.03) ? 1 : int(2, 4));
  const mix = anyShares(draw, chosen.length);
  const usual = chance(0.6) ? mix : anyShares(draw, chosen.length);
  const around = (value, step, probability, [low, high]) => {
    const end = (sign) => {
      const steps = chance(0.06) ? -int(1, 8) : int(0, 4);
      return Number(Math.min(high, Math.max(low, value + sign * step * steps)).toFixed(4));
    };
    const [min, max] = [-1, 1].map((sign) => sometimes(probability, () => end(sign)));
    return min > max ? { min: max, max: min } : { min, max };
  };
  const isLimited = has("shares") && chance(0.8);
  const options = chosen.map(({ name }, n) => [
    name,
    { ...around(mix[n], 0.05, isLimited ? 0.45 : 0, [0, 1]), usual: usual[n] || pick([0, undefined]) },
  ]);
  const limitOn = (quality) => {
    const mean = total(chosen.map(({ qualities }, n) => mix[n] * (qualities?.[quality] ?? 0)));
    return [quality, around(mean, 0.1, 0.6, [-Infinity, Infinity])];
  };
  const someQualities = () => Object.keys(QUALITIES).filter(() => chance(0.7));
  return {
    quantity: sometimes(0.5, () => pick([1, 2, 0.5, 1.19, 1.5, chance(0.2) ? 0 : 2 / 3])),
    options: Object.fromEntries(options),
    qualities: has("qualities") ? Object.fromEntries(someQualities().map(limitOn)) : undefined,
  };
}

/** One or two blends over the same ingredients, some beside a recipe, and some as parts of another product. */
export function addBlends(draw, problem) {
  const { int, pick, chance, list, shuffled, sometimes, demand, has } = draw;
  const { ingredients, products = [] } = problem;
  for (const [index, one] of ingredients.entries()) {
    // A problem is refused if it limits a quality that no ingredient has.
    const values = Object.entries(QUALITIES).filter(() => index === 0 || chance(0.9));
    if (has("qualities")) one.qualities = Object.fromEntries(values.map(([name, range]) => [name, int(...range)]));
    if (chance(0.7)) Object.assign(one, { demand: undefined, ratio: undefined });
  }
  const recipeOf = (parts) => Object.fromEntries(parts.map(({ name }) => [name, pick([0.5, 0.5, 1])]));
  const blended = list(pick([1, 1, 2]), (n) => ({
    name: `blend ${n + 1}`,
    demand: demand(),
    recipe: sometimes(0.25, () => recipeOf([pick(ingredients)])),
    blend: blendOf(draw, ingredients),
  }));
  const [inner, outer] = blended;
  const isNested = chance(0.35);
  const box = isNested && !outer ? [{ name: "box", demand: demand() }] : [];
  if (isNested) {
    const whole = outer ?? box[0];
    whole.recipe = { ...whole.recipe, ...recipeOf([inner]) };
    if (chance(0.5)) inner.demand = undefined;
  }
  problem.products = shuffled([...products, ...blended, ...box]);
}

/** Takes out what later terms have made invalid, and often the usual shares where no cost rests on them. */
export function settleBlends({ chance }, problem) {
  for (const { name, blend } of problem.products.filter((one) => one.blend)) {
    for (const one of problem.ingredients) if (one.name in blend.options) one.lostSaleCost = undefined;
    if (!needsUsualShares(problem, name) && chance(0.6))
      for (const option of Object.values(blend.options)) option.usual = undefined;
  }
}
