// What an ingredient's ending stock is expected to cost, when its forecast will miss. The manual states the formula.
import { largest, sum, tidy } from "../../base/numbers.ts";
import type { Ingredient, Problem } from "../schemas/problem.ts";
import { at } from "../stated.ts";
import { endValueOf } from "./end-stock.ts";
import { BALANCED_CASE, balanceScore, type Case, casesOf, lostSaleSpreads, spreadsOf } from "./errors.ts";
import type { OfferTerms } from "./offers.ts";

/** A cost of `cost` for each unit by which ending stock is below `stock`. */
export interface Charge {
  readonly stock: number;
  readonly cost: number;
}

export interface Expected {
  /** By period. Ending stock costs these, and `fixed`, and the holding cost for each unit, even below zero. */
  readonly charges: readonly (readonly Charge[])[];
  readonly fixed: readonly number[];
  /** By period: the ending stock that would be best if ordering were free. */
  readonly bestStock: readonly number[];
  /** By period: the variance of ending stock. */
  readonly variances: readonly number[];
  readonly isUncertain: boolean;
  readonly isLost: boolean;
  /** Whether only a service level prices its shortages, so that the forecast itself is covered wherever it can be. */
  readonly mustCover: boolean;
}

/** What the formula needs of an ingredient. */
export interface Uncertain {
  readonly stated: Ingredient;
  readonly offers: readonly OfferTerms[];
  readonly use: readonly number[];
  readonly variances: readonly number[];
  readonly holdingCost: readonly number[];
  readonly safetyStock: readonly number[];
  /** The first period in which an order could arrive. */
  readonly firstRuled: number;
  readonly life: number | undefined;
}

export const DEFAULT_SERVICE_LEVEL = 0.95;
/** Where holding is free, a service level prices a shortage as if it cost this share of the price a period. */
const STAND_IN_HOLDING = 0.004;
/** Errors add up over the lead time and this many periods more: about one round of orders. */
const ROUND = { day: 28, week: 4, month: 2, unknown: 4 };

export class Outlook {
  private readonly ingredient: Uncertain;
  /** All by period. */
  private readonly prices: readonly number[];
  private readonly shortageCosts: readonly number[];
  private readonly scores: number[] = [];
  private readonly reach: number;

  constructor(problem: Problem, ingredient: Uncertain) {
    const { stated, offers, holdingCost, firstRuled } = ingredient;
    const { serviceLevel: level = problem.serviceLevel ?? DEFAULT_SERVICE_LEVEL } = stated;
    const given = stated.lostSaleCost ?? stated.backorderCost;
    this.ingredient = ingredient;
    this.prices = holdingCost.map((_, t) =>
      offers.reduce((low, { tiers }) => Math.min(low, tiers[t][0].price), Infinity),
    );
    const balanced = holdingCost.map((cost, t) =>
      given === undefined ? cost || STAND_IN_HOLDING * this.prices[t] : cost,
    );
    this.shortageCosts = balanced.map((cost, t) => (given === undefined ? (cost * level) / (1 - level) : at(given, t)));
    this.shortageCosts.forEach((cost, t, costs) => {
      const repeats = t > 0 && cost === costs[t - 1] && balanced[t] === balanced[t - 1];
      this.scores.push(repeats ? this.scores[t - 1] : balanceScore(cost, balanced[t]));
    });
    const wait = largest(
      offers.map(({ leadTime }) => leadTime),
      firstRuled,
    );
    this.reach = wait + ROUND[problem.calendar?.period ?? "unknown"];
  }

  /** By period: the stock against errors that a shelf life leaves room for, in whole units like a service level's. */
  buffers(): number[] {
    const { use, variances } = this.ingredient;
    return spreadsOf(use, variances, this.reach).map(({ mean, variance }, t) =>
      mean > 0 ? Math.max(0, Math.ceil(this.scores[t] * Math.sqrt(variance) - 1e-9)) : 0,
    );
  }

  /** `unaidedStock` is each period's ending stock without orders, before any sale is written off as lost. */
  costs(unaidedStock: readonly number[]): Expected {
    const { stated, offers, use, variances, holdingCost, safetyStock, firstRuled, life = Infinity } = this.ingredient;
    const isLost = stated.lostSaleCost !== undefined;
    const mustCover = !isLost && stated.backorderCost === undefined;
    const early = unaidedStock.slice(0, isLost ? firstRuled : 0).map((stock, t) => stock + use[t]);
    const onShelf = early.map((stock) => Math.max(0, stock));
    const spreads = isLost
      ? lostSaleSpreads(use, variances, this.reach, onShelf)
      : spreadsOf(use, variances, this.reach);
    const [charges, fixed, bestStock]: [Charge[][], number[], number[]] = [[], [], []];
    let cases: readonly Case[] = [];
    spreads.forEach((spread, t) => {
      const before = spreads[t - 1];
      const repeats = t > 0 && this.scores[t] === this.scores[t - 1] && spread.mean === before.mean;
      if (!repeats || spread.variance !== before.variance || spread.bias !== before.bias)
        cases = casesOf(spread, this.scores[t]);
      // Units that were owed from the start are not lost while nothing can arrive.
      const empty = Math.min(0, early[t] ?? 0);
      const [safety, rate] = [safetyStock[t], holdingCost[t]];
      const shortageCost = this.shortageCosts[t] * (isLost && t > firstRuled ? newShare(cases, use[t]) : 1);
      const list: Charge[] = [];
      let held = -rate * empty;
      for (const { error, chance } of cases) {
        list.push({ stock: empty + error, cost: chance * (rate + (safety > 0 ? 0 : shortageCost)) });
        if (safety > 0) list.push({ stock: empty + safety + error, cost: chance * shortageCost });
        held -= chance * rate * error;
      }
      if (isLost || mustCover) list.push({ stock: isLost ? empty : safety, cost: this.prices[t] });
      charges.push(list);
      fixed.push(held);
      const best = safety + cases[Math.min(BALANCED_CASE, cases.length - 1)].error;
      bestStock.push(mustCover ? Math.max(safety, best) : best);
    });
    const last = use.length - 1;
    const { value, layers } = endValueOf(offers, use, Math.min(use.length, life - 1), holdingCost[last]);
    const reserve = Math.max(safetyStock[last], bestStock[last]);
    const worths = [value, ...layers.map(({ less }) => value - less), 0];
    const falls = [0, ...layers.map(({ upTo }) => upTo)].map((upTo, n) => ({
      stock: tidy(reserve + upTo),
      cost: worths[n] - worths[n + 1],
    }));
    fixed[last] -= sum(
      falls.map(({ stock, cost }) => cost * Math.max(0, stock - Math.max(reserve, unaidedStock[last]))),
    );
    charges[last].push(...falls);
    // The goods for a lost sale are counted once.
    if (isLost) charges[last].push({ stock: Math.min(0, early[last] ?? 0), cost: -Math.min(value, this.prices[last]) });
    const ofStock = spreads.map(({ mean, variance }) => (mean > 0 ? variance : 0));
    return { charges, fixed, bestStock, variances: ofStock, isUncertain: largest(variances) > 0, isLost, mustCover };
  }
}

/** A lost sale is paid for once, so a period pays only for the share of an empty shelf's shortage that is its own use. */
function newShare(cases: readonly Case[], use: number): number {
  const short = sum(cases.map(({ error, chance }) => chance * Math.max(0, use + error)));
  return short > use ? use / short : 1;
}
