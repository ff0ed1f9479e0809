// Why a line carries stock into the time of the next delivery: that delivery cannot grow, or not as cheaply.
import { formatNumber, priceText, tidy } from "../../base/numbers.ts";
import { firmOrder } from "../../problem/terms/offers.ts";
import { tierFor } from "../../problem/terms/pricing.ts";
import type { Placed, PlacedLine } from "../placed.ts";
import { type Cover, type Reason, wholePacks } from "./cover.ts";
import { passesBudget } from "./held-back.ts";

export function aheadOfNext(placed: Placed, cover: Cover): Reason | undefined {
  const reasons = cover.next.map((later) => aheadOf(placed, cover, later));
  return reasons.includes(undefined) ? undefined : reasons[0];
}

function aheadOf(placed: Placed, { line, isNone }: Cover, { line: later, limit }: Cover): Reason | undefined {
  const { offer, period, quantity } = later;
  const when = placed.nameOf(period);
  const order = `${offer.supplier === line.offer.supplier ? "the" : `${offer.supplier.name}'s`} order in ${when}`;
  const buildsAhead = (what: string): Reason => ({ code: "builds-ahead", text: `Builds ahead of ${what} in ${when}.` });
  const topsUp = (what: string): Reason => ({
    code: "tops-up",
    text: `Tops up, so that ${order} can stop at ${what}.`,
  });
  const isFirm = firmOrder(offer, period) !== undefined;
  if (limit && !isFirm) return limit.code === "at-capacity" ? buildsAhead(limit.name) : topsUp(limit.name);
  // What follows explains only stock that is needed in the end.
  if (!isNone(placed.leastSpare(line.index, later.arrival, placed.terms.horizon - 1))) return undefined;
  if (isFirm) return { code: "tops-up", text: `Tops up the firm order of ${formatNumber(quantity)} in ${when}.` };
  const { budget, linked } = placed.terms;
  const { pack = 1 } = offer;
  if (budget && passesBudget(placed, later, quantity + pack))
    return buildsAhead(`the budget of ${formatNumber(budget[period])}`);
  if (offer === line.offer && !linked) return undefined;
  const step = line.offer.pack ?? 1;
  const [now, then] = [line, later].map(priceOf);
  if (now < then)
    return { code: "buys-ahead", text: `Buys ahead at ${priceText(now)}, as ${order} pays ${priceText(then)}.` };
  return wholePacks(step, pack) > step
    ? topsUp(pack === 1 ? "whole units" : `whole packs of ${formatNumber(pack)}`)
    : undefined;
}

/** Of its last unit, in the problem's currency and with its extra cost. */
function priceOf({ offer, period, quantity }: PlacedLine): number {
  const tiers = offer.tiers[period];
  const { price } = tierFor(tiers, offer.incremental ? tidy(quantity - (offer.pack ?? 1) / 2) : quantity);
  const landed = price + offer.extraCost[period];
  return landed === price && !offer.supplier.foreign ? price : Number(landed.toPrecision(6));
}
