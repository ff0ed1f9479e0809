// The worth of what is left at the end, by the formula in the manual.
import { largest, sum } from "../base/numbers.ts";
import { goodsCost } from "./lines.ts";
import { type Reading, type Source, type Stocked, valueIn } from "./reading.ts";

/** Each different set of an offer's terms: its ranges of one price, the share of value that is paid, and its fees. */
function dealsOf({ problem, offerCounts }: Reading, { offer, supplier, rate }: Source, horizon: number) {
  const { priceBreaks = [], lineCost, extraCost, discount } = offer;
  const orderingCost = supplier?.orderingCost ?? problem.orderingCost;
  const terms = [
    lineCost,
    extraCost,
    rate,
    orderingCost,
    ...priceBreaks.flatMap((one) => [one.minQuantity, one.unitPrice]),
  ];
  const changing = terms.filter((series) => typeof series === "object");
  const paid = 1 - largest(supplier?.orderDiscounts?.map((tier) => tier.rate) ?? []);
  const deals = [];
  for (let t = 0; t < horizon; t++) {
    if (t > 0 && changing.every((series) => series[t] === series[t - 1])) continue;
    const ranges = priceBreaks
      .map((one) => ({ from: valueIn(one.minQuantity, t), price: valueIn(one.unitPrice, t) }))
      .sort((a, b) => a.from - b.from)
      .map(({ from, price }) => ({
        from,
        price: valueIn(rate, t) * price,
        start: valueIn(rate, t) * (discount === "incremental" ? goodsCost(offer, t, from) : from * price),
      }));
    deals.push({
      ranges,
      paid,
      extra: valueIn(extraCost, t),
      fees: valueIn(lineCost, t) + valueIn(orderingCost, t) / (offerCounts.get(offer.supplier) ?? 1),
    });
  }
  return deals;
}

/** `worthOf` takes the stock above the reserve, which may be negative. */
export function endWorth(reading: Reading, stocked: Stocked) {
  const { sources, life, holdingCost } = stocked;
  const use = stocked.blended?.usualUse ?? stocked.use;
  const horizon = use.length;
  const deals = sources.flatMap((source) => dealsOf(reading, source, horizon));
  const least = (values: readonly number[]) => values.reduce((low, value) => Math.min(low, value));
  const lowestPrice = least(
    deals.flatMap(({ ranges, paid, extra }) => ranges.map(({ price }) => paid * price + extra)),
  );
  const waits = [0];
  for (let wait = 0, most = Math.min(horizon, life - 1); wait < most; waits.push(wait))
    wait = Math.min(most, wait < 2 ? wait + 1 : Math.floor(1.5 * wait));
  const corners = waits.map((wait) => sum(use.slice(horizon - wait)));
  const usable = corners[corners.length - 1];
  const stillToHold = (quantity: number) => {
    let cost = 0;
    for (let n = 1; n < waits.length && quantity > corners[n - 1]; n++) {
      const each = (valueIn(holdingCost, horizon - 1) * (waits[n - 1] + waits[n] - 1)) / 2;
      cost += Math.min(lowestPrice, each) * (Math.min(quantity, corners[n]) - corners[n - 1]);
    }
    return cost;
  };
  let perUnit = 2 * least(deals.map(({ ranges, extra }) => ranges[0].price + extra));
  for (const { ranges, paid, extra, fees } of usable > 0 ? deals : []) {
    for (const [n, { from, price, start }] of ranges.entries()) {
      const to = ranges[n + 1]?.from ?? Math.max(usable, from);
      for (const quantity of [from, ...corners.filter((corner) => from < corner && corner < to), to]) {
        const cost = fees + paid * (start + price * (quantity - from)) + extra * quantity + stillToHold(quantity);
        if (quantity > 0) perUnit = Math.min(perUnit, cost / Math.min(quantity, usable));
      }
    }
  }
  const worthOf = (quantity: number) => perUnit * Math.min(quantity, usable) - stillToHold(quantity);
  const mostAbovePrice = largest(corners.map((quantity) => worthOf(quantity) - lowestPrice * quantity));
  /** Of the part of the reserve that has to be bought. It stops short of making any total negative. */
  const worthOfReserve = (reserve: number, unaided: number) =>
    Math.max(0, lowestPrice * (reserve - unaided) - Math.max(mostAbovePrice, -lowestPrice * unaided));
  return { perUnit, worthOf, worthOfReserve };
}
