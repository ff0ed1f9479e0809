// What is at stake in each period when a forecast misses: the cost of a unit too few, and of one too many.
import { normalQuantile, normalTail } from "../../base/normal.ts";
import { largest, sum } from "../../base/numbers.ts";
import type { Ingredient, Problem } from "../schemas/problem.ts";
import { at } from "../stated.ts";
import { errorAt, spreadsOf } from "./errors.ts";
import type { OfferTerms } from "./offers.ts";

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
  /** Periods that it keeps, or Infinity. */
  readonly life: number;
}

export interface Stake {
  /** The lowest of the offers' prices at their smallest break, with any extra cost. */
  readonly price: number;
  readonly shortageCost: number;
  /** The rest of a lost sale's cost, which is charged only where the forecast itself is not met. */
  readonly plannedLossCost: number;
  /** The normal score of the stock at which one more unit saves as much as it costs (the newsvendor's). */
  readonly score: number;
  /** The stock against errors that a shelf life leaves room for, in whole units like a service level's. */
  readonly buffer: number;
  /** Where ending stock could spoil within the plan: the use in the rest of its life, and the score at which it starts to. */
  readonly rest?: { readonly mean: number; readonly variance: number; readonly score: number };
}

const DEFAULT_SERVICE_LEVEL = 0.95;
/** Where holding is free, a service level prices a shortage as if it cost this share of the price a period. */
const STAND_IN_HOLDING = 0.004;
/** Errors add up over the lead time and this many periods more: about one round of orders. */
const ROUND = { day: 28, week: 4, month: 2, unknown: 4 };
const [LEAST_SHARE, GREATEST_SHARE] = [0.05, 0.9999];
const [LEAST_WASTE_SCORE, GREATEST_WASTE_SCORE] = [-1.5, 3.7];
const HALVINGS = 48;
/** Fitted to simulations of lost sales with known distributions. */
const [RELIEF_PER_PERIOD, MOST_RELIEF] = [0.15, 1];

/** For how many periods an error stays in the stock. Waste ends a surplus, but not a backlog. */
export function reachOf({ calendar }: Problem, { stated, offers, firstRuled, life }: Uncertain): number {
  const wait = largest(
    offers.map(({ leadTime }) => leadTime),
    firstRuled,
  );
  return Math.min(
    wait + ROUND[calendar?.period ?? "unknown"],
    Math.max(life, stated.lostSaleCost === undefined ? wait + 1 : 1),
  );
}

/**
 * A surplus meets the orders that are on their way, but a lost sale leaves them no backlog. So one period's balance
 * holds too much (Morton, 1971), and only this share of a lost sale's cost is set against it.
 */
function chanceLossShare({ calendar }: Problem, { stated, firstRuled, life }: Uncertain): number {
  if (stated.lostSaleCost === undefined) return 1;
  const wait = Math.min(firstRuled, Math.max(0, life - 1)) / (calendar?.period === "day" ? 7 : 1);
  return 1 / (1 + Math.min(MOST_RELIEF, RELIEF_PER_PERIOD * wait));
}

export function stakesOf(problem: Problem, ingredient: Uncertain): Stake[] {
  const { stated, offers, use, variances, holdingCost, safetyStock, firstRuled, life } = ingredient;
  const { serviceLevel: level = problem.serviceLevel ?? DEFAULT_SERVICE_LEVEL } = stated;
  const given = stated.lostSaleCost ?? stated.backorderCost;
  const spreads = life < Infinity ? spreadsOf(use, variances, reachOf(problem, ingredient)) : undefined;
  const relieved = 1 - chanceLossShare(problem, ingredient);
  let known = { share: Number.NaN, score: 0 };
  return use.map((_, t): Stake => {
    const price = offers.reduce(
      (low, { tiers, extraCost }) => Math.min(low, tiers[t][0].price + extraCost[t]),
      Infinity,
    );
    const holding = given === undefined ? holdingCost[t] || STAND_IN_HOLDING * price : holdingCost[t];
    let shortageCost = given === undefined ? (holding * level) / (1 - level) : at(given, t);
    const plannedLossCost = t < firstRuled ? 0 : relieved * shortageCost;
    shortageCost -= plannedLossCost;
    const share = shortageCost > 0 ? shortageCost / (shortageCost + holding) : 0;
    if (share !== known.share) known = { share, score: scoreOf(share) };
    let { score } = known;
    // What cannot last until an order arrives must not stand in for it.
    if (!spreads || t + life > use.length || t + life <= firstRuled)
      return { price, shortageCost, plannedLossCost, score, buffer: 0 };

    const deviation = spreads[t].mean > 0 ? Math.sqrt(spreads[t].variance) : 0;
    const [mean, variance] = [use, variances].map((values) => sum(values.slice(t + 1, t + life)));
    const whole = Math.sqrt(deviation ** 2 + (mean > 0 ? variance : 0));
    if (whole === 0) return { price, shortageCost, plannedLossCost, score, buffer: 0 };
    const wasteScore = (z: number) => (z * deviation - Math.max(0, mean - safetyStock[t])) / whole;
    const wasteCost = (z: number) => price * normalTail(-wasteScore(z));
    if (given === undefined) shortageCost += wasteCost(score) / (1 - level);
    else score = rootBelow(score, (z) => shortageCost * normalTail(z) - holding * normalTail(-z) - wasteCost(z));
    const rest = {
      mean,
      variance: mean > 0 ? variance : 0,
      score: Math.min(GREATEST_WASTE_SCORE, Math.max(LEAST_WASTE_SCORE, wasteScore(score))),
    };
    const buffer = Math.max(0, Math.ceil(errorAt(spreads[t], score) - 1e-9));
    return { price, shortageCost, plannedLossCost, score, buffer, ...(t >= firstRuled && { rest }) };
  });
}

function scoreOf(ratio: number): number {
  const share = Math.min(GREATEST_SHARE, Math.max(LEAST_SHARE, ratio));
  return share < 0.5 ? -normalQuantile(1 - share) : normalQuantile(share);
}

/** Where a falling function passes 0, between the least score and `high`. */
function rootBelow(high: number, gainAt: (z: number) => number): number {
  let [low, step] = [scoreOf(0), high - scoreOf(0)];
  for (let round = 0; round < HALVINGS; round++) {
    step /= 2;
    if (gainAt(low + step) > 0) low += step;
  }
  return low;
}
