// What a supplier is owed for an order. It is worked out from the supplier's own figures, since converting back from the
// problem's currency could land on the other side of half a cent.
import { roundMoney } from "../base/money.ts";
import { sum } from "../base/numbers.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { PurchaseOrder } from "../problem/schemas/purchases.ts";
import { at } from "../problem/stated.ts";
import { tiersIn } from "../problem/terms/offers.ts";
import { purchaseCost } from "../problem/terms/pricing.ts";
import { valueTiers } from "../problem/terms/suppliers.ts";
import type { PlacedOrder } from "./placed.ts";

/** `tier` is the place of the value tier that the order reaches, and `counts` are by vehicle. */
export function payableFor(
  problem: Problem,
  { supplier, period, lines: placed }: PlacedOrder,
  tier: number,
  counts: readonly number[] = [],
): PurchaseOrder["payable"] {
  const { foreign, stated } = supplier;
  const currency = foreign ?? problem.currency;
  const rounded = (amount: number) => roundMoney(amount, currency);
  const terms = foreign ? valueTiers(stated)[tier] : supplier.tiers[period][tier];
  const lines = placed.map(({ offer, quantity, cost }) =>
    rounded(foreign ? purchaseCost(tiersIn(offer.stated, period), quantity) : cost),
  );
  const discount = rounded(terms.rate * sum(lines));
  const freight = rounded(
    terms.freight + sum(stated?.vehicles?.map(({ cost }, n) => counts[n] * at(cost, period)) ?? []),
  );
  return {
    ...(currency && { currency }),
    lines,
    discount,
    freight,
    total: rounded(sum([...lines, -discount, freight])),
  };
}
