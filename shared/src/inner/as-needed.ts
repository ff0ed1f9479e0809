import { type Item, orderCost } from "./form.ts";

/** Orders only what each period lacks, or the minimum order if that is more. Undefined if that breaks a limit. */
export function ordersAsNeeded({ floor, ceiling, segments }: Item): number[] | undefined {
  const orders: number[] = [];
  let level = 0;
  for (let period = 0; period < segments.length; period++) {
    const lacking = floor[period + 1] - level;
    const quantity = lacking > 0 ? Math.max(lacking, segments[period][0]?.from ?? 0) : 0;
    level += quantity;
    if (orderCost(segments[period], quantity) === Infinity || level > ceiling[period + 1]) return undefined;
    orders.push(quantity);
  }
  return orders;
}
