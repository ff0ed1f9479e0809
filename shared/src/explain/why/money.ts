// A supplier's own figures in a reason, as the buyer would find them on its price list.
import { formatNumber, priceText } from "../../base/numbers.ts";
import type { OfferTerms } from "../../problem/terms/offers.ts";
import type { SupplierTerms } from "../../problem/terms/suppliers.ts";

/** Converting there and back leaves noise in the last digits. */
const asQuoted = (amount: number) => Number(amount.toPrecision(10));

/** `amount` is in the problem's currency. */
export function theirMoney({ foreign, exchangeRate }: SupplierTerms, period: number, amount: number): string {
  return foreign ? `${formatNumber(asQuoted(amount / exchangeRate[period]))} ${foreign}` : formatNumber(amount);
}

export function theirPrice(
  { supplier: { foreign, exchangeRate }, stated }: OfferTerms,
  period: number,
  price: number,
): string {
  const { name, size = 1 } = stated.priceUnit ?? {};
  if (!foreign && !name) return priceText(price);
  return (
    priceText(asQuoted((size * price) / exchangeRate[period])) +
    (foreign ? ` ${foreign}` : "") +
    (name ? ` per ${name}` : "")
  );
}
