// The cheapest whole numbers of modules whose sizes together hold a load in every measure (a covering knapsack).
import { LotwiseError } from "./errors.ts";
import { filled, LIMIT_TOLERANCE } from "./numbers.ts";

/** Room that is bought in whole numbers. */
export interface Module {
  readonly cost: number;
  /** By measure, each above 0. */
  readonly sizes: readonly number[];
}

export interface Mix {
  /** By module. */
  readonly counts: readonly number[];
  /** With the penalty. */
  readonly cost: number;
  /** What a penalty is paid on. */
  readonly overload: number;
}

/** Half of the checker's, so that the two never differ on a load that fits exactly. */
const FITS = 1 - LIMIT_TOLERANCE / 2;
const MOST_TRIES = 2e6;

/** How many of the module the load takes, in fractions. */
export function shareOf({ sizes }: Module, load: readonly number[]): number {
  let share = 0;
  for (let m = 0; m < sizes.length; m++) share = Math.max(share, load[m] / sizes[m]);
  return share;
}

/** By measure: what these counts hold. */
export function roomOf(modules: readonly Module[], counts: readonly number[]): number[] {
  return modules[0].sizes.map((_, m) => modules.reduce((room, { sizes }, n) => room + counts[n] * sizes[m], 0));
}

/**
 * With `penalties`, which are by measure, the load may be too large at that cost for each unit, in the measure where
 * that is dearest. It still takes one module at least, and the mix is then only a good one.
 */
export function cheapestMix(modules: readonly Module[], load: readonly number[], penalties?: readonly number[]): Mix {
  const left = load.map((size) => size * FITS);
  const rates = modules.map((one) => one.cost * shareOf(one, left));
  const order = rates.map((_, n) => n).sort((a, b) => rates[a] - rates[b]);
  const counts = filled(modules.length, 0);
  let best = { counts, cost: Infinity, overload: 0 };
  let tries = 0;
  const visit = (place: number, paid: number, total: number) => {
    const n = order[place];
    const { cost, sizes } = modules[n];
    const from = [...left];
    const enough = Math.ceil(shareOf(modules[n], from));
    for (let count = enough, before = Infinity; count >= 0; count--) {
      if (++tries > MOST_TRIES) refuseSoMany();
      counts[n] = count;
      const isShort = count < enough;
      for (let m = 0; m < left.length && isShort; m++) left[m] = from[m] - count * sizes[m];
      const overload = isShort ? penaltyOn(left, penalties, total + count) : 0;
      const here = paid + cost * count;
      if (here + overload < best.cost) best = { counts: [...counts], cost: here + overload, overload };
      if (!isShort) continue;
      // The bound is convex in the count, so once it is too high and rising, it stays so.
      const bound = here + costInFractions(left, modules, order, place + 1);
      if (bound < best.cost) visit(place + 1, here, total + count);
      else if (bound >= before) break;
      before = bound;
    }
    counts[n] = 0;
  };
  visit(0, 0, 0);
  return best;
}

/** On what is `left` over, in the measure where that is dearest. Infinite without penalties, or with no module `taken`. */
function penaltyOn(left: readonly number[], penalties: readonly number[] | undefined, taken: number): number {
  let penalty = 0;
  for (let m = 0; m < left.length; m++)
    if (left[m] > 0) penalty = Math.max(penalty, left[m] * (penalties && taken > 0 ? penalties[m] : Infinity));
  return penalty;
}

/** A lower bound on the cost of holding what is `left`, with the modules from place `first` of the `order` on. */
function costInFractions(
  left: readonly number[],
  modules: readonly Module[],
  order: readonly number[],
  first: number,
): number {
  let cost = 0;
  for (let m = 0; m < left.length; m++) {
    if (left[m] <= 0) continue;
    let rate = Infinity;
    for (let k = first; k < order.length; k++)
      rate = Math.min(rate, modules[order[k]].cost / modules[order[k]].sizes[m]);
    cost = Math.max(cost, left[m] * rate);
  }
  return cost;
}

function refuseSoMany(): never {
  const message =
    "An order takes too many vehicles to find their cheapest mix. Check that `size` and `capacity` are in the same units, or list fewer kinds.";
  throw new LotwiseError("too-large", [{ path: "suppliers", message }]);
}
