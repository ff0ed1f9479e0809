// Expected cost, priced from a plan's stock by the formula in the manual. `problem/terms` has the solvers' own version.
import { normalQuantile, normalTail } from "../base/normal.ts";
import { difference, roundAt, sum } from "../base/numbers.ts";
import { endWorth } from "./end-stock.ts";
import { type Reading, type Stocked, smallestBreak, valueIn } from "./reading.ts";

/** A lognormal amount of use, and by how much stock is expected to be above the plan. */
interface Use {
  readonly mean: number;
  readonly variance: number;
  readonly ahead: number;
}

/** A plan's stock if use is as forecast, by period. `closing` is before any sale is written off as lost. */
export interface Path {
  readonly arrived: readonly number[];
  readonly closing: readonly number[];
}

const listPrice = ({ sources }: Stocked, t: number) =>
  Math.min(...sources.map(({ offer }) => smallestBreak(offer, t).price));

/** What a missing unit costs, and the normal score at which that balances holding. */
function stakesOf({ problem }: Reading, stocked: Stocked) {
  const {
    backorderCost,
    lostSaleCost = backorderCost,
    serviceLevel = problem.serviceLevel ?? 0.95,
  } = stocked.ingredient;
  const scores = new Map<number, number>();
  return stocked.use.map((_, t) => {
    let holding = valueIn(stocked.holdingCost, t);
    if (lostSaleCost === undefined && holding === 0) holding = 0.004 * listPrice(stocked, t);
    const cost = valueIn(lostSaleCost, t, (holding * serviceLevel) / (1 - serviceLevel));
    const inStock = Math.min(0.9999, Math.max(0.05, cost === 0 ? 0 : cost / (cost + holding)));
    const score = scores.get(inStock) ?? Math.sign(inStock - 0.5) * normalQuantile(Math.max(inStock, 1 - inStock));
    scores.set(inStock, score);
    return { cost, score };
  });
}

function sumsOverRound({ problem }: Reading, { sources, excusedUntil }: Stocked, values: readonly number[]): number[] {
  const period = problem.calendar?.period;
  const round = period === "day" ? 28 : period === "month" ? 2 : 4;
  const length = round + Math.max(excusedUntil, ...sources.map(({ leadTime }) => leadTime));
  return values.map((_, t) => sum(values.slice(t < length ? 0 : t - length + 1, t + 1)));
}

/** By period: the whole units that a shelf life leaves room for, against errors. */
export function buffersOf(reading: Reading, stocked: Stocked): number[] {
  const [uses, variances] = [stocked.use, stocked.variances].map((values) => sumsOverRound(reading, stocked, values));
  return stakesOf(reading, stocked).map(({ score }, t) =>
    uses[t] === 0 || score <= 0 ? 0 : Math.max(0, Math.ceil(score * Math.sqrt(variances[t]) - 1e-9)),
  );
}

const logDeviation = ({ mean, variance }: Use) =>
  mean === 0 ? 0 : Math.min(8, Math.sqrt(Math.log1p(variance / mean / mean)));

/** The chance that use is above `amount`, if `power` is 0, and otherwise the share of that moment that lies above it. */
function shareAbove(use: Use, amount: number, power: number): number {
  const deviation = logDeviation(use);
  if (deviation === 0) return use.mean > amount ? 1 : 0;
  return amount <= 0 ? 1 : normalTail(Math.log(amount / use.mean) / deviation + deviation * (0.5 - power));
}

function usesOf(reading: Reading, stocked: Stocked, { arrived }: Path): Use[] {
  const { ingredient, use, variances, excusedUntil } = stocked;
  const early: Use[] = [];
  let [mean, variance, planned] = [0, 0, 0];
  for (let t = 0; t < excusedUntil && ingredient.lostSaleCost !== undefined; t++) {
    const wanted = { mean: mean + use[t], variance: variance + variances[t], ahead: planned - mean };
    const supply = planned + Math.max(0, arrived[t]);
    const [chance, first, second] = [0, 1, 2].map((power) => shareAbove(wanted, supply, power));
    const unserved = wanted.mean * first - supply * chance;
    const squares = (wanted.variance + wanted.mean ** 2) * second - supply ** 2 * chance;
    const isCertain = supply === 0 || logDeviation(wanted) === 0;
    mean = isCertain ? Math.min(wanted.mean, supply) : wanted.mean - unserved;
    variance = isCertain ? 0 : Math.max(0, wanted.variance - squares + unserved * (2 * wanted.mean - unserved));
    planned += Math.min(use[t], Math.max(0, arrived[t]));
    early.push(wanted);
  }
  const sums = (values: readonly number[], sold: number) => {
    const whole = sum(values.slice(0, early.length));
    const served = values.map((value, t) => (t >= early.length || whole === 0 ? value : (value * sold) / whole));
    return sumsOverRound(reading, stocked, served);
  };
  const [means, spreads] = [sums(use, mean), sums(variances, variance)];
  return use.map((_, t) => early[t] ?? { mean: means[t], variance: spreads[t], ahead: planned - mean });
}

/** Pairs of a chance, and by how much stock is then below the plan. */
function outcomesOf(use: Use, score: number): [number, number][] {
  const deviation = logDeviation(use);
  const size = Math.max(deviation > 0 ? Math.sqrt(use.variance) : 0, use.ahead);
  const decimals = size > 1e-12 ? Math.max(0, 2 - Math.floor(Math.log10(size) + 1e-9)) : 0;
  const rounded = (error: number) => roundAt(error - use.ahead, Number(`1e${decimals}`));
  if (deviation === 0) return [[1, rounded(0)]];
  const edges = [-Infinity, -2.2, -1.3, -0.7, -0.2, 0.2, 0.7, 1.3, Infinity].map((cut) => score + cut);
  const [chances, shares] = [0, deviation].map((shift) => edges.map((edge) => normalTail(edge - shift)));
  return edges.slice(1).map((_, n) => {
    const chance = chances[n] - chances[n + 1];
    return [chance, rounded(use.mean * ((shares[n] - shares[n + 1]) / chance - 1))];
  });
}

/** `unaided` is the last period's closing stock with nothing but firm orders. */
export function expectedCosts(reading: Reading, stocked: Stocked, path: Path, unaided: number) {
  const { ingredient, use, safetyStock, excusedUntil } = stocked;
  const isLost = ingredient.lostSaleCost !== undefined;
  const stakes = stakesOf(reading, stocked);
  const [held, short, lostGoods]: number[][] = [[], [], []];
  let [reserve, lostLast] = [0, 0];
  const spreads = usesOf(reading, stocked, path);
  const risk = spreads.map((spread, t) => {
    const owed = isLost && t < excusedUntil ? Math.max(0, -path.arrived[t]) : 0;
    const stock = path.closing[t] + owed;
    const outcomes = outcomesOf(spread, stakes[t].score);
    const lacking = (have: number) => sum(outcomes.map(([chance, error]) => chance * Math.max(0, error - have)));
    const share = isLost && t > excusedUntil ? (lacking(-use[t]) > use[t] ? use[t] / lacking(-use[t]) : 1) : 1;
    held.push(
      valueIn(stocked.holdingCost, t) * sum(outcomes.map(([chance, error]) => chance * Math.max(0, stock - error))),
    );
    short.push(stakes[t].cost * share * lacking(stock - safetyStock[t]));
    lostLast = isLost ? Math.max(0, -stock) : 0;
    lostGoods.push(listPrice(stocked, t) * lostLast);
    if (!isLost && ingredient.backorderCost === undefined && stock < safetyStock[t])
      short.push(listPrice(stocked, t) * (safetyStock[t] - stock));
    reserve = safetyStock[t] + Math.max(0, outcomes[outcomes.length >> 1][1]);
    if (logDeviation(spread) === 0) return stock + spread.ahead < 0 ? 1 : 0;
    return roundAt(shareAbove(spread, spread.mean + spread.ahead + stock, 0), 1e4);
  });
  const last = use.length - 1;
  const { perUnit, worthOf } = endWorth(reading, stocked);
  const endStock = worthOf(Math.max(0, unaided - reserve)) - worthOf(path.closing[last] - reserve);
  const countedTwice = Math.min(perUnit, listPrice(stocked, last)) * lostLast;
  return {
    holding: sum(held),
    shortages: sum(short),
    lostGoods: sum(lostGoods),
    endStock: endStock - countedTwice,
    risk,
    /** Of each period's ending stock. */
    variances: spreads.map(({ mean, variance }) => (mean === 0 ? 0 : variance)),
  };
}

/** The space that is expected to be lacking, when the stock that is carried in misses the plan with this variance. */
export function expectedOverflow(taken: number, room: number, variance: number): number {
  const over = (deviations: number) =>
    Math.max(0, difference(taken, Math.max(0, room - deviations * Math.sqrt(variance))));
  return variance === 0 ? over(0) : 0.5 * over(-0.8) + 0.34 * over(0.46) + 0.16 * over(1.53);
}

export type ExpectedCosts = ReturnType<typeof expectedCosts>;
