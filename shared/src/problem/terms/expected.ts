// What an ingredient's ending stock is expected to cost, when its forecast will miss. The manual states the formula.

import { difference, largest, sum, tidy } from "../../base/numbers.ts";
import type { Problem } from "../schemas/problem.ts";
import { endValueOf } from "./end-stock.ts";
import { BALANCED_CASE, type Case, casesOf, lostSaleSpreads, type Spread, spreadsOf } from "./errors.ts";
import { reachOf, type Stake, stakesOf, type Uncertain } from "./stakes.ts";
import type { Unaided } from "./unaided.ts";

/** A cost of `cost` for each unit by which ending stock is below `stock`. */
export interface Charge {
  readonly stock: number;
  readonly cost: number;
}

/** Ending stock costs `fixed`, and `rate` for each unit even below zero, and the charges. */
export interface StockCost {
  fixed: number;
  rate: number;
  readonly charges: Charge[];
}

export interface Expected {
  /** All by period. The costs are worked out at each call, since they would take more memory than all the other terms. */
  stockCosts(): readonly Readonly<StockCost>[];
  /** The ending stock that would be best if ordering were free. */
  readonly bestStock: readonly number[];
  /** Of ending stock. */
  readonly variances: readonly number[];
  readonly isUncertain: boolean;
  readonly isLost: boolean;
  /** Whether only a service level prices its shortages, so that the forecast itself is covered wherever it can be. */
  readonly mustCover: boolean;
}

/** By period: how much less than its use blends take of an ingredient, at their least shares and at their usual ones. */
export interface Leeway {
  readonly toLeast: readonly number[];
  readonly toUsual: readonly number[];
}

/** Also returns, by period, the highest stock that has a charge, or 0. */
export function expectedOf(
  problem: Problem,
  ingredient: Uncertain,
  stakes: readonly Stake[],
  unaided: Unaided,
  leeway?: Leeway,
): [Expected, number[]] {
  const reach = reachOf(problem, ingredient);
  const { costs, ...rest } = costsOf(ingredient, stakes, reach, unaided, leeway);
  const stockCosts = () => costsOf(ingredient, stakesOf(problem, ingredient), reach, unaided, leeway).costs;
  return [{ ...rest, stockCosts }, costs.map(({ charges }) => largest(charges.map(({ stock }) => stock)))];
}

function costsOf(ingredient: Uncertain, stakes: readonly Stake[], reach: number, unaided: Unaided, leeway?: Leeway) {
  const { stated, use, variances, holdingCost, safetyStock, firstRuled, life } = ingredient;
  const isLost = stated.lostSaleCost !== undefined;
  const mustCover = !isLost && stated.backorderCost === undefined;
  // Until an order can arrive, what is written off as waste can still meet higher use, and what is owed is not lost.
  const spoilt = unaided.waste;
  const arrived = spoilt.map((waste, t) => unaided.stock[t] + use[t] + waste);
  const emptyAt = (t: number) => (isLost ? Math.min(0, arrived[t] ?? 0) : 0);
  const onShelf = arrived.map((stock) => Math.max(0, stock));
  const spreads = isLost ? lostSaleSpreads(use, variances, reach, onShelf, life) : spreadsOf(use, variances, reach);
  const bestStock: number[] = [];
  let cases: readonly Case[] = [];
  const costs = stakes.map((stake, t) => {
    if (t === 0 || stake.score !== stakes[t - 1].score || !isSame(spreads[t], spreads[t - 1]))
      cases = casesOf(spreads[t], stake.score);
    const [safety, zero] = [safetyStock[t], emptyAt(t) - (spoilt[t] ?? 0)];
    const shortageCost = stake.shortageCost * (isLost && t > firstRuled ? newShare(cases, use[t]) : 1);
    const cost: StockCost = { fixed: 0, rate: 0, charges: [] };
    for (const { error, chance } of cases) {
      chargeAbove(cost, zero + error, chance * holdingCost[t]);
      // With no safety stock the two are at one level, and a large firm has millions of them.
      const held = safety === 0 ? (cost.charges.pop()?.cost ?? 0) : 0;
      cost.charges.push({ stock: zero + safety + error, cost: held + chance * shortageCost });
    }
    if (stake.plannedLossCost > 0) cost.charges.push({ stock: safety, cost: stake.plannedLossCost });
    if (isLost || mustCover) cost.charges.push({ stock: isLost ? emptyAt(t) : safety, cost: stake.price });
    chargeWaste(cost, stake, spreads[t], safety, leeway?.toLeast[t] ?? 0);
    const best = safety + cases[Math.min(BALANCED_CASE, cases.length - 1)].error;
    bestStock.push(mustCover ? Math.max(safety, best) : best);
    return cost;
  });
  const last = use.length - 1;
  const value = creditEndStock(
    costs[last],
    leeway
      ? { ...ingredient, use: use.map((most, t) => Math.max(0, difference(most, leeway.toUsual[t]))) }
      : ingredient,
    Math.max(safetyStock[last], bestStock[last]),
    unaided.stock[last],
  );
  // The goods for a lost sale are counted once.
  if (isLost) costs[last].charges.push({ stock: emptyAt(last), cost: -Math.min(value, stakes[last].price) });
  const ofStock = spreads.map(({ mean, variance }) => (mean > 0 ? variance : 0));
  return { costs, bestStock, variances: ofStock, isUncertain: largest(variances) > 0, isLost, mustCover };
}

const isSame = (a: Spread, b: Spread) => a.mean === b.mean && a.variance === b.variance && a.bias === b.bias;

/** A cost for each unit above a stock is one for each unit below it, and a steeper slope. */
function chargeAbove(total: StockCost, stock: number, cost: number): void {
  total.rate += cost;
  total.fixed -= cost * stock;
  total.charges.push({ stock, cost });
}

/** A lost sale is paid for once, so a period pays only for the share of an empty shelf's shortage that is its own use. */
function newShare(cases: readonly Case[], use: number): number {
  const short = sum(cases.map(({ error, chance }) => chance * Math.max(0, use + error)));
  return short > use ? use / short : 1;
}

/** The price of what would spoil if use were low until the end of its life. */
function chargeWaste(
  cost: StockCost,
  { rest, price, buffer }: Stake,
  spread: Spread,
  safety: number,
  leeway: number,
): void {
  if (!rest) return;
  const lifelong = { mean: spread.mean + rest.mean, variance: spread.variance + rest.variance, bias: spread.bias };
  for (const { error, chance } of casesOf(lifelong, rest.score)) {
    const stock = Math.max(rest.mean, safety) + error;
    // No more than this is ever held.
    if (stock < Math.max(rest.mean, safety + buffer) + leeway) chargeAbove(cost, stock, chance * price);
  }
}

/** Returns what a unit below the reserve is worth. */
function creditEndStock(cost: StockCost, ingredient: Uncertain, reserve: number, unaided: number): number {
  const { offers, use, holdingCost, life } = ingredient;
  const { value, lowest, layers } = endValueOf(
    offers,
    use,
    Math.min(use.length, life - 1),
    holdingCost[use.length - 1],
  );
  const worths = [value, ...layers.map(({ less }) => value - less), 0];
  [0, ...layers.map(({ upTo }) => upTo)].forEach((upTo, n) => {
    const fall = { stock: tidy(reserve + upTo), cost: worths[n] - worths[n + 1] };
    cost.charges.push(fall);
    cost.fixed -= fall.cost * Math.max(0, fall.stock - Math.max(reserve, unaided));
  });
  // The reserve is the same in every plan, and is credited so that totals under different terms can be compared.
  const gain = sum(
    layers.map(({ upTo, less }, n) => Math.max(0, value - less - lowest) * (upTo - (layers[n - 1]?.upTo ?? 0))),
  );
  cost.fixed -= Math.max(0, Math.min(lowest * (reserve - Math.max(0, unaided)), lowest * (reserve - unaided) - gain));
  return value;
}
