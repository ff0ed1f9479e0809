// Reasons to buy more than is needed yet: a whole order's minimum, freight or discount, and a contract's minimum.
import { formatNumber, sum, tidy } from "../../base/numbers.ts";
import { purchaseCost } from "../../problem/terms/pricing.ts";
import { reaches, valueTierFor } from "../../problem/terms/suppliers.ts";
import { type AnyOrder, type Change, type Placed, type PlacedLine, type PlacedOrder, sizeOf } from "../placed.ts";
import { type Cover, packsIn, type Reason } from "./cover.ts";
import { theirMoney } from "./money.ts";

/** The measure in which the changed order would be too small, with its minimum. */
export function missedSize(order: AnyOrder, change: Change) {
  return order.supplier.minimumSize.find(([measure, least]) => !reaches(sizeOf(order, measure, change), least));
}

/** Whether the offer's contract would miss its minimum with this many units fewer. */
export function missesContract(placed: Placed, { index, offerIndex, offer }: PlacedLine, fewer: number): boolean {
  const { min } = offer.stated.contract ?? {};
  return min !== undefined && !reaches(sum(placed.quantities[index][offerIndex]) - fewer, min);
}

/** What the order would lose if its value fell to `value` with this change, as a reason whose text names it. */
export function lostAt(order: PlacedOrder, value: number, change: Change): Reason | undefined {
  const { supplier, period, value: whole } = order;
  const money = (amount: number) => theirMoney(supplier, period, amount);
  const [measure, size] = missedSize(order, change) ?? [];
  const least = supplier.minimumValue[period];
  if (!reaches(value, least))
    return { code: "reaches-minimum-value", text: `the minimum order value of ${money(least)}` };
  if (size) return { code: "reaches-minimum-size", text: `the minimum order of ${formatNumber(size)} ${measure}` };
  const [now, then] = [valueTierFor(supplier, period, whole), valueTierFor(supplier, period, value)];
  // The order's tier may start higher, for the sake of the other term.
  const from = (term: "rate" | "freight") =>
    `from ${money((supplier.tiers[period].find((tier) => tier[term] === now[term]) ?? now).minValue)}`;
  if (then.rate < now.rate)
    return { code: "reaches-discount", text: `the discount of ${tidy(100 * now.rate)}% ${from("rate")}` };
  if (then.freight > now.freight)
    return { code: "reaches-freight", text: `${now.freight === 0 ? "free" : "cheaper"} freight ${from("freight")}` };
  return undefined;
}

/** For a line that is not all needed when it arrives, and with less of which its order would be on worse terms. */
export function forValue(placed: Placed, { line, limit, runsDownIn, lastsUntil }: Cover): Reason | undefined {
  const { offer, order, period, arrival, quantity, cost, index, ingredient } = line;
  const { min: committed = 0 } = offer.stated.contract ?? {};
  if (!order.supplier.countsValue && order.supplier.minimumSize.length === 0 && committed === 0) return undefined;
  const { pack = 1 } = offer;
  const tiers = offer.tiers[period];
  const wasted = placed.evaluation.ingredients[index].waste?.[arrival] ?? 0;
  /** If it had only to last until then. */
  const sparePacks = (last: number) => packsIn(placed.leastSpare(index, arrival, last) + wasted, pack);
  const lostWithout = (packs: number) => {
    const fewer = tidy(quantity - packs * pack);
    if (packs < 1 || fewer <= 0 || fewer < tiers[0].from || limit?.code === "reaches-break") return undefined;
    return lostAt(order, order.value - cost + purchaseCost(tiers, fewer), { ingredient, quantity: fewer - quantity });
  };
  const said = (start: string, lost: Reason | undefined) => lost && { code: lost.code, text: `${start} ${lost.text}.` };
  const lostWithoutAPack = (until: number) => lostWithout(Math.min(1, sparePacks(until)));
  const isEarly = order.lines.length > 1 && sparePacks(arrival) >= packsIn(quantity, pack);
  const contract = { code: "meets-contract", text: `the contract's minimum of ${formatNumber(committed)}` } as const;
  const isForContract =
    sparePacks(lastsUntil) >= 1 && limit?.code !== "reaches-break" && missesContract(placed, line, pack);
  return (
    said(
      "Buys more than is needed yet, to reach",
      lostWithoutAPack(lastsUntil) ?? (isForContract ? contract : undefined),
    ) ??
    said(
      "Is bought early, to reach",
      isEarly ? lostAt(order, order.value - cost, { ingredient, quantity: -quantity }) : undefined,
    ) ??
    // All of it is needed before the next delivery, so it is not "more than is needed".
    said(`Buying only for ${placed.nameOf(arrival)} would miss`, lostWithoutAPack(arrival)) ??
    said("Covering one period fewer would miss", lostWithout(runsDownIn > arrival ? sparePacks(runsDownIn - 1) : 0))
  );
}
