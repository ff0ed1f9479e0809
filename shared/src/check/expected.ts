// Expected cost, priced from a plan's stock by the formula in the manual. `problem/terms` has the solvers' own version.
import { difference, roundAt, sum } from "../base/numbers.ts";
import { endWorth } from "./end-stock.ts";
import { logDeviation, outcomesOf, shareAbove, type Use } from "./lognormal.ts";
import { type Reading, type Stocked, valueIn } from "./reading.ts";
import { listPrice, stakesOf, sumsOverRound } from "./stakes.ts";

/** A plan's stock if use is as forecast, by period. `closing` is before any sale is written off as lost. */
export interface Path {
  readonly arrived: readonly number[];
  readonly closing: readonly number[];
  readonly waste: readonly number[];
}

function usesOf(reading: Reading, stocked: Stocked, { arrived, waste }: Path): Use[] {
  const { ingredient, use, variances, excusedUntil, life } = stocked;
  const early: Use[] = [];
  let [mean, variance, planned] = [0, 0, 0];
  for (let t = 0; t < excusedUntil && ingredient.lostSaleCost !== undefined; t++) {
    const wanted = { mean: mean + use[t], variance: variance + variances[t], ahead: planned - mean };
    const supply = planned + Math.max(0, arrived[t]) + waste[t];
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
  const aheadIn = (t: number) => (t < early.length - 1 + Math.max(1, life) ? planned - mean : 0);
  return use.map((_, t) => early[t] ?? { mean: means[t], variance: spreads[t], ahead: aheadIn(t) });
}

/** `unaided` is the last period's closing stock with nothing but firm orders. */
export function expectedCosts(reading: Reading, stocked: Stocked, path: Path, unaided: number) {
  const { ingredient, use, safetyStock, excusedUntil } = stocked;
  const isLost = ingredient.lostSaleCost !== undefined;
  const stakes = stakesOf(reading, stocked);
  const [held, short, lostGoods, spoilt]: number[][] = [[], [], [], []];
  let [reserve, lostLast] = [0, 0];
  const spreads = usesOf(reading, stocked, path);
  const risk = spreads.map((spread, t) => {
    const owed = isLost && t < excusedUntil ? Math.max(0, -path.arrived[t]) : 0;
    const stock = path.closing[t] + owed + (t < excusedUntil ? path.waste[t] : 0);
    const outcomes = outcomesOf(spread, stakes[t].score);
    const lacking = (have: number) => sum(outcomes.map(([chance, error]) => chance * Math.max(0, error - have)));
    const share = isLost && t > excusedUntil ? (lacking(-use[t]) > use[t] ? use[t] / lacking(-use[t]) : 1) : 1;
    held.push(
      valueIn(stocked.holdingCost, t) * sum(outcomes.map(([chance, error]) => chance * Math.max(0, stock - error))),
    );
    short.push(stakes[t].cost * share * lacking(stock - safetyStock[t]));
    const { later, certainCost } = stakes[t];
    short.push(certainCost * Math.max(0, safetyStock[t] - stock));
    if (later && t >= excusedUntil) {
      const lifelong = { ...spread, mean: spread.mean + later.use, variance: spread.variance + later.variance };
      const spare = stock - Math.max(later.use, safetyStock[t]);
      for (const [chance, error] of outcomesOf(lifelong, later.score))
        spoilt.push(listPrice(stocked, t) * chance * Math.max(0, spare - error));
    }
    lostLast = isLost ? Math.max(0, -stock) : 0;
    lostGoods.push(listPrice(stocked, t) * lostLast);
    if (!isLost && ingredient.backorderCost === undefined && stock < safetyStock[t])
      short.push(listPrice(stocked, t) * (safetyStock[t] - stock));
    reserve = safetyStock[t] + Math.max(0, outcomes[outcomes.length >> 1][1]);
    return riskOf(spread, stock);
  });
  const last = use.length - 1;
  const { perUnit, worthOf, worthOfReserve } = endWorth(reading, stocked);
  const endStock = worthOf(Math.max(0, unaided - reserve)) - worthOf(path.closing[last] - reserve);
  const countedTwice = Math.min(perUnit, listPrice(stocked, last)) * lostLast;
  return {
    holding: sum(held),
    shortages: sum(short),
    lostGoods: sum(lostGoods),
    waste: sum(spoilt),
    endStock: endStock - worthOfReserve(reserve, unaided) - countedTwice,
    risk,
    /** Of each period's ending stock. */
    variances: spreads.map(({ mean, variance }) => (mean === 0 ? 0 : variance)),
  };
}

/** The chance of being out of stock, where the plan leaves this much. */
function riskOf(use: Use, stock: number): number {
  if (logDeviation(use) === 0) return stock + use.ahead < 0 ? 1 : 0;
  return roundAt(shareAbove(use, use.mean + use.ahead + stock, 0), 1e4);
}

/** The space that is expected to be lacking, when the stock that is carried in misses the plan with this variance. */
export function expectedOverflow(taken: number, room: number, variance: number): number {
  const over = (deviations: number) =>
    Math.max(0, difference(taken, Math.max(0, room - deviations * Math.sqrt(variance))));
  return variance === 0 ? over(0) : 0.5 * over(-0.8) + 0.34 * over(0.46) + 0.16 * over(1.53);
}

export type ExpectedCosts = ReturnType<typeof expectedCosts>;
