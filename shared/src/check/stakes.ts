// Under expected cost: what a missing unit costs in each period, and how much stock that makes worth holding.
import { expm1 } from "../base/elementary.ts";
import { normalQuantile, normalTail } from "../base/normal.ts";
import { sum } from "../base/numbers.ts";
import { logDeviation } from "./lognormal.ts";
import { type Reading, type Stocked, smallestBreak, valueIn } from "./reading.ts";

interface Stakes {
  readonly cost: number;
  /** What a lost sale costs on top, if the plan itself loses it. */
  readonly certainCost: number;
  /** The normal score at which that balances holding and waste. */
  readonly score: number;
  /** Whole units that a shelf life leaves room for, against errors. */
  readonly buffer: number;
  /** The use in the rest of the shelf life, where stock may spoil, and the normal score at which it would. */
  readonly later?: { readonly use: number; readonly variance: number; readonly score: number };
}

export const listPrice = ({ sources }: Stocked, t: number) =>
  Math.min(
    ...sources.map(({ offer, rate }) => smallestBreak(offer, t).price * valueIn(rate, t) + valueIn(offer.extraCost, t)),
  );

/** By period: the values added up over the periods whose errors are still in its stock. */
export function sumsOverRound({ problem }: Reading, stocked: Stocked, values: readonly number[]): number[] {
  const { ingredient, sources, excusedUntil, life } = stocked;
  const period = problem.calendar?.period;
  const wait = Math.max(excusedUntil, ...sources.map(({ leadTime }) => leadTime));
  const longest = Math.max(life, 1 + (ingredient.lostSaleCost === undefined ? wait : 0));
  const length = Math.min(longest, wait + (period === "day" ? 28 : period === "month" ? 2 : 4));
  return values.map((_, t) => sum(values.slice(t < length ? 0 : t - length + 1, t + 1)));
}

const known = new WeakMap<Stocked, Stakes[]>();

export function stakesOf(reading: Reading, stocked: Stocked): Stakes[] {
  const stakes = known.get(stocked) ?? workOut(reading, stocked);
  known.set(stocked, stakes);
  return stakes;
}

function workOut(reading: Reading, stocked: Stocked): Stakes[] {
  const { ingredient, use, variances, safetyStock, excusedUntil } = stocked;
  const {
    backorderCost,
    lostSaleCost: given = backorderCost,
    serviceLevel = reading.problem.serviceLevel ?? 0.95,
  } = ingredient;
  const life = Math.max(1, stocked.life);
  const [means, spreads] = (life < Infinity ? [use, variances] : []).map((values) =>
    sumsOverRound(reading, stocked, values),
  );
  const waits = Math.min(excusedUntil, life - 1) / (reading.problem.calendar?.period === "day" ? 7 : 1);
  const divisor = ingredient.lostSaleCost === undefined ? 1 : Math.min(2, 1 + 0.15 * waits);
  const scores = new Map<number, number>();
  return use.map((_, t) => {
    let holding = valueIn(stocked.holdingCost, t);
    if (given === undefined && holding === 0) holding = 0.004 * listPrice(stocked, t);
    const whole = valueIn(given, t, (holding * serviceLevel) / (1 - serviceLevel));
    const cost = t < excusedUntil ? whole : whole / divisor;
    const certainCost = whole - cost;
    const inStock = Math.min(0.9999, Math.max(0.05, cost === 0 ? 0 : cost / (cost + holding)));
    const lasting = scores.get(inStock) ?? Math.sign(inStock - 0.5) * normalQuantile(Math.max(inStock, 1 - inStock));
    scores.set(inStock, lasting);
    if (t + life > use.length || t + life <= excusedUntil) return { cost, certainCost, score: lasting, buffer: 0 };

    const laterUse = sum(use.slice(t + 1, t + life));
    const [now, variance] = [
      means[t] === 0 ? 0 : spreads[t],
      laterUse === 0 ? 0 : sum(variances.slice(t + 1, t + life)),
    ];
    if (now + variance === 0) return { cost, certainCost, score: lasting, buffer: 0 };
    const spoils = (z: number) =>
      (z * Math.sqrt(now) + Math.min(0, safetyStock[t] - laterUse)) / Math.sqrt(now + variance);
    const waste = (z: number) => listPrice(stocked, t) * (1 - normalTail(spoils(z)));
    let [low, score] = [-normalQuantile(0.95), lasting];
    while (given !== undefined && score - low > 1e-14) {
      const middle = (low + score) / 2;
      if ((cost + holding) * normalTail(middle) > holding + waste(middle)) low = middle;
      else score = middle;
    }
    const deviation = logDeviation({ mean: means[t], variance: now, ahead: 0 });
    return {
      cost: given === undefined ? cost + waste(score) / (1 - serviceLevel) : cost,
      certainCost,
      score,
      buffer: Math.max(0, Math.ceil(means[t] * expm1(deviation * score - deviation ** 2 / 2) - 1e-9)),
      later: { use: laterUse, variance, score: Math.max(-1.5, Math.min(3.7, spoils(score))) },
    };
  });
}
