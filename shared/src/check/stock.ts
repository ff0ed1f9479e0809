// One ingredient's stock, period by period.
import { difference, finestScale, formatNumber, largest, roundAt, runningTotals, sum } from "../base/numbers.ts";
import type { PriceBreak } from "../problem/schemas/problem.ts";
import { type ExpectedCosts, expectedCosts, type Path } from "./expected.ts";
import { goodsCost, type Report } from "./lines.ts";
import { type Reading, type Source, type Stocked, smallestBreak, valueIn } from "./reading.ts";
import { stakesOf } from "./stakes.ts";

const WASTE_TOLERANCE = 2e-10;

type Orders = readonly (readonly number[])[];

export interface Stock extends Path {
  readonly ending: number[];
  /** Under expected cost: what there would be just after each period's arrivals, with nothing but firm orders. */
  readonly unaided: readonly number[] | undefined;
  readonly expected?: ExpectedCosts;
  readonly waste: number[];
  /** By how much ending stock is below the safety stock. */
  readonly missing: number[];
  /** What rounding after waste can leave in `ending`. */
  readonly blur: number;
  readonly holdingCost: number;
  readonly backorderCost: number;
}

function turnoverOf({ isExpected }: Reading, { ingredient, sources, use, safetyStock, variances }: Stocked): number {
  // A plan for expected cost may buy for as long again, and for the worst case on top.
  const ahead = isExpected ? sum(use) + 20 * Math.sqrt(sum(variances)) : 0;
  const known = sum(use) + ahead + Math.abs(ingredient.initialStock ?? 0) + sum(ingredient.scheduledReceipts ?? []);
  const firm = sum(sources.flatMap(({ offer }) => offer.firmOrders?.map(Number) ?? []));
  return known + firm + largest(safetyStock);
}

/** The size of the numbers in the ingredient's balance, with any line that a solver had cause to weigh. */
export function magnitudeOf(reading: Reading, stocked: Stocked): number {
  const { sources, use } = stocked;
  const turnover = turnoverOf(reading, stocked);
  const lines = sources.map((source) =>
    largestSensibleLine(source, Math.max(turnover, source.offer.contract?.min ?? 0), use.length),
  );
  return Math.max(turnover, largest(lines), 1e-9);
}

function largestSensibleLine({ offer, pack = 0 }: Source, turnover: number, horizon: number): number {
  const { priceBreaks = [], capacity } = offer;
  const isSteady = (series: unknown) => typeof series !== "object";
  const steady = isSteady(capacity) && priceBreaks.every((one) => isSteady(one.minQuantity) && isSteady(one.unitPrice));
  let most = 0;
  for (let t = 0; t < (steady ? 1 : horizon); t++) {
    const limit = valueIn(capacity, t, Infinity);
    const enough = Math.max(turnover, smallestBreak(offer, t).from);
    const dearest = (enough + pack) * largest(priceBreaks.map(({ unitPrice }) => valueIn(unitPrice, t)));
    for (const { minQuantity } of priceBreaks) {
      const from = valueIn(minQuantity, t);
      if (from <= limit && (from <= enough || goodsCost(offer, t, from) < dearest))
        most = Math.max(most, Math.min(limit, from + pack));
    }
  }
  return most;
}

/** Stock from period to period, with no rule applied. Sales are lost only in the periods before `lostUntil`. */
function follow(
  reading: Reading,
  stocked: Stocked,
  magnitude: number,
  orders: Orders,
  unused: readonly number[] | undefined,
  lostUntil = Infinity,
) {
  const { problem, isExpected } = reading;
  const { ingredient, sources, use, safetyStock, life, excusedUntil } = stocked;
  const horizon = use.length;
  const delivered = use.map((_, period) => {
    let quantity = 0;
    for (let n = 0; n < sources.length; n++) {
      if (period >= sources[n].leadTime) quantity += orders[n][period - sources[n].leadTime];
    }
    return quantity;
  });
  const bought = runningTotals(delivered);
  const received = runningTotals(ingredient.scheduledReceipts ?? []);
  const used = runningTotals(use);
  const scale = finestScale(Math.max(magnitude, bought[horizon - 1]));
  // Each level of a recipe rounds once.
  let tolerance = 1 / scale + used[horizon - 1] * Number.EPSILON * (problem.products?.length ?? 0);
  const isLost = ingredient.lostSaleCost !== undefined;
  // What is left after waste or a lost sale may have endless decimals too. A huge break that is not bought adds little to that.
  const blur =
    life < Infinity || isLost || unused ? Math.max(WASTE_TOLERANCE * turnoverOf(reading, stocked), 2 / scale) : 0;
  tolerance += blur;
  const stakes = isExpected && life < Infinity ? stakesOf(reading, stocked) : undefined;
  let wasted = 0;
  let lost = 0;
  let kept = 0;
  const periods = use.map((now, period) => {
    // Endless decimals, such as thirds, are cut off once in each order.
    if (delivered[period] > 0) tolerance += 1 / scale;
    const receipts = received.length > 0 ? received[period] : 0;
    let exact = (ingredient.initialStock ?? 0) + receipts - used[period] + bought[period] - wasted + lost + kept;
    const inHand = safetyStock[period] + (stakes?.[period].buffer ?? 0);
    const spoilt = period + life > horizon ? 0 : exact - Math.max(inHand, sum(use.slice(period + 1, period + life)));
    if (spoilt > 0) {
      wasted += spoilt;
      exact -= spoilt;
    }
    kept += unused?.[period] ?? 0;
    exact += unused?.[period] ?? 0;
    // Units that were owed from the start wait until an order can arrive.
    const unsold =
      isLost && period < lostUntil ? Math.min(Math.max(0, -exact), period < excusedUntil ? now : Infinity) : 0;
    lost += unsold;
    return { exact, spoilt, unsold, tolerance };
  });
  return { periods, scale, blur };
}

/** `orders` is by offer and period. */
export function checkStock(
  reading: Reading,
  stocked: Stocked,
  magnitude: number,
  orders: Orders,
  report: Report,
): Stock {
  const { problem, isExpected } = reading;
  const { ingredient, sources, use, blended, safetyStock, excusedUntil } = stocked;
  const horizon = use.length;
  const { periods, scale, blur } = follow(reading, stocked, magnitude, orders, blended?.left);
  const usedIn = (t: number, left = blended?.left) => use[t] - (left?.[t] ?? 0);
  const firm = isExpected ? sources.map(({ offer }) => use.map((_, t) => offer.firmOrders?.[t] ?? 0)) : undefined;
  const unaided =
    firm &&
    follow(reading, stocked, magnitude, firm, blended?.mostLeft).periods.map(({ exact }, t) =>
      roundAt(exact + usedIn(t, blended?.mostLeft), scale),
    );
  const coveredFrom = isExpected ? firstSureDelivery(reading, stocked) : 0;
  const mayWait = (period: number) =>
    isExpected
      ? period < coveredFrom
      : period < excusedUntil || (ingredient.backorderCost !== undefined && period < horizon - 1);
  const heldShare = problem.holdingBasis === "ending" ? 0 : 0.5;
  const [waste, missing, closing, holding]: number[][] = [[], [], [], []];
  let backorderCost = 0;
  const ending = periods.map(({ exact, spoilt, unsold, tolerance }, period) => {
    const [now, safety] = [usedIn(period), safetyStock[period]];
    waste.push(spoilt > tolerance ? roundAt(spoilt, scale) : 0);
    const limit = valueIn(ingredient.storageLimit, period, Infinity);
    const excess = roundAt(exact + now - limit, scale);
    if (excess > tolerance && exact + now > (unaided?.[period] ?? 0) + (unaided ? tolerance : 0)) {
      const message = `Stock is ${formatNumber(excess)} above the storage limit of ${formatNumber(limit)}.`;
      report(period, "storage-limit", excess, message);
    }
    const short = roundAt(safety - exact, scale);
    missing.push(short > tolerance ? short : 0);
    if (short > tolerance && !mayWait(period)) reportShortage(report, period, short, safety);
    const stock = Math.abs(short) <= tolerance ? safety : roundAt(exact, scale);
    closing.push(stock);
    backorderCost += valueIn(ingredient.backorderCost, period) * missing[period];
    holding.push(valueIn(stocked.holdingCost, period) * ((isExpected ? 0 : Math.max(0, stock)) + heldShare * now));
    return unsold > 0 ? roundAt(exact + unsold, scale) : stock;
  });
  const arrived = closing.map((stock, t) => difference(stock, -usedIn(t)));
  const stock = { ending, closing, arrived, unaided, waste, missing, blur, holdingCost: sum(holding), backorderCost };
  if (!firm) return stock;
  const left = follow(reading, stocked, magnitude, firm, blended?.mostLeft, excusedUntil).periods[horizon - 1].exact;
  const expected = expectedCosts(reading, stocked, stock, roundAt(left, scale));
  return { ...stock, expected, holdingCost: stock.holdingCost + expected.holding };
}

function reportShortage(report: Report, period: number, short: number, safety: number): void {
  const what = safety > 0 ? `below the safety stock of ${formatNumber(safety)}` : "short of the period's use";
  report(period, safety > 0 ? "safety-stock" : "shortage", short, `Stock is ${formatNumber(short)} ${what}.`);
}

/**
 * Under expected cost, the period from which a plan plainly could cover the forecast, and so must: the ingredient has
 * only a service level, and an offer with no limit in its way. Where there are limits, only a search can tell.
 */
function firstSureDelivery({ problem }: Reading, { ingredient, sources }: Stocked): number {
  const isLimited =
    problem.budget !== undefined || problem.stores?.some(({ overflowCost }) => overflowCost === undefined);
  if (isLimited || (ingredient.backorderCost ?? ingredient.lostSaleCost ?? ingredient.storageLimit) !== undefined)
    return Infinity;
  const isPaid = ({ unitPrice }: PriceBreak) => [unitPrice].flat().every((price) => price > 0);
  const open = sources.filter(
    ({ offer, supplier }) =>
      (offer.capacity ?? offer.firmOrders ?? offer.contract?.max ?? supplier?.closed ?? supplier?.minimumOrderSize) ===
        undefined && offer.priceBreaks?.every(isPaid),
  );
  return Math.min(...open.map(({ leadTime }) => leadTime));
}
