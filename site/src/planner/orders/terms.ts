// What an order's card says about its total.
import type { Problem, PurchaseOrder } from "@lotwise/shared";
import { at } from "@lotwise/shared/internals";
import { nextTierText, tierMoney } from "@lotwise/shared/words";

/** How far the order is from its supplier's minimum, from free freight and from the next better terms. */
export function margins(order: PurchaseOrder, { suppliers, currency, exchangeRates }: Problem): string {
  const tiers = suppliers?.find(({ name }) => name === order.supplier)?.freight ?? [];
  const rate = at(exchangeRates?.[order.payable.currency ?? ""] ?? 1, order.period - 1);
  const freeFrom = rate * Math.min(...tiers.filter(({ cost }) => cost === 0).map(({ minValue }) => minValue));
  const money = tierMoney(order, currency);
  const above = (least = 0, what: (amount: string) => string) =>
    least > 0 && least <= order.value ? `${money(order.value - least)} above ${what(money(least))}.` : "";
  return [
    above(order.minimumOrderValue, (least) => `the minimum of ${least}`),
    above(freeFrom, (least) => `the ${least} needed for free freight`),
    nextTierText(order, currency),
  ]
    .filter((text) => text)
    .join(" ");
}
