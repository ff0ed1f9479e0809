// What keeps a line from being larger: its contract, its shelf life, a store, or the budget.
import { formatNumber, LIMIT_TOLERANCE, sum, tidy } from "../../base/numbers.ts";
import { firmOrder } from "../../problem/terms/offers.ts";
import { purchaseCost, tierFor } from "../../problem/terms/pricing.ts";
import { valueTierFor } from "../../problem/terms/suppliers.ts";
import { quote } from "../../problem/validate.ts";
import type { Placed, PlacedLine } from "../placed.ts";
import { type Cover, type Reason, wholePacks } from "./cover.ts";

const passes = (amount: number, limit: number) => amount > limit * (1 + 100 * LIMIT_TOLERANCE);

/** For a line whose delivery brings stock to all that will keep, or beyond. */
export function spoils(placed: Placed, { line }: Cover): Reason | undefined {
  const { ingredient, index, arrival } = line;
  if (!ingredient.keeps) return undefined;
  const { waste = [] } = placed.evaluation.ingredients[index];
  if (waste[arrival] > 0)
    return { code: "shelf-life", text: `${formatNumber(waste[arrival])} will not be used in time.` };
  return overKeeps(placed, line, 0) >= 0 ? { code: "shelf-life", text: "No more would be used in time." } : undefined;
}

/** For an offer's last line, if its contract has not a pack left. */
export function usesUpContract(placed: Placed, { line, isNone }: Cover): Reason | undefined {
  const { max } = line.offer.stated.contract ?? {};
  const orders = placed.quantities[line.index][line.offerIndex];
  if (max === undefined || !isNone(max - sum(orders)) || orders.findLastIndex(Boolean) > line.period) return undefined;
  return { code: "uses-up-contract", text: `Takes the last of the ${formatNumber(max)} that are available.` };
}

/** For a line that could not be one pack larger, reach its next break, last a period longer, or take in the next delivery. */
export function heldBack(placed: Placed, cover: Cover): Reason | undefined {
  const { line, next, runsDownIn, lastsUntil } = cover;
  const { ingredient, index, offer, period, quantity, cost } = line;
  if (!placed.terms.budget && placed.terms.stores.length === 0 && !ingredient.keeps) return undefined;
  const { pack } = offer;
  const tiers = offer.tiers[period];
  const now = tierFor(tiers, quantity);
  const cheaper = offer.incremental ? undefined : tiers.find(({ from, price }) => from > quantity && price < now.price);
  const open = next.map((one) => one.line).filter((one) => firmOrder(one.offer, one.period) === undefined);
  const later = sum(open.map((one) => one.quantity));
  const larger: [string, number][] = [];
  if (cheaper && (cheaper.from <= quantity + later || purchaseCost(tiers, cheaper.from) < cost))
    larger.push([`Reaching the break at ${formatNumber(cheaper.from)}`, cheaper.from]);
  if (pack && later > 0) larger.push([pack === 1 ? "One more unit" : "One more pack", quantity + pack]);
  // The next delivery comes while there is stock left, and could wait if this one were larger.
  const lacking = later > 0 && runsDownIn < 0 ? later - placed.leastSpare(index, lastsUntil + 1, lastsUntil + 1) : 0;
  if (lacking > 0 && lacking < later)
    larger.push([`Lasting through ${placed.nameOf(lastsUntil + 1)}`, quantity + lacking]);
  if (later > 0 && open.length === next.length && wouldPay(line, open))
    larger.push(["Adding the next delivery to it", quantity + later]);
  for (const [what, wanted] of larger) {
    const whole = wholePacks(wanted, pack);
    const reason = whole <= offer.capacity[period] ? obstacle(placed, cover, whole) : undefined;
    if (reason) return { code: reason.code, text: `${what} ${reason.text}.` };
  }
  return undefined;
}

/** A limit holds nothing back if the next delivery is cheaper left where it is. */
function wouldPay({ ingredient, offer, period, arrival, quantity, cost }: PlacedLine, later: readonly PlacedLine[]) {
  const more = sum(later.map((one) => one.quantity));
  const holding = more * sum(ingredient.holdingCost.slice(arrival, later[0].arrival));
  const saved = later.map(({ order, ...one }) => {
    // Each line is given a share of its order's charges: the others might move too.
    const charges =
      order.supplier.orderingCost[one.period] + valueTierFor(order.supplier, one.period, order.value).freight;
    return one.cost + one.offer.lineCost[one.period] + charges / order.lines.length;
  });
  return purchaseCost(offer.tiers[period], quantity + more) - cost + holding < sum(saved);
}

function obstacle(placed: Placed, { line, lastsUntil }: Cover, larger: number): Reason | undefined {
  const { terms, evaluation } = placed;
  const { ingredient, index, period, arrival, quantity } = line;
  if (overKeeps(placed, line, larger - quantity) > 0)
    return { code: "shelf-life", text: "would bring more than can be used in time" };
  const { stock } = evaluation.ingredients[index];
  for (const [store, { name, capacity, overflowCost, space }] of terms.stores.entries()) {
    for (let t = arrival, more = larger - quantity; t <= lastsUntil && space[index] > 0; t++) {
      const held = stock[t] + ingredient.use[t];
      more = Math.min(more, (ingredient.keeps?.[t] ?? Infinity) - held);
      const added = space[index] * tidy(Math.max(0, held + more) - Math.max(0, held));
      if (added > 0 && passes((evaluation.stores?.[store].fill[t] ?? 0) + added, capacity[t]))
        return {
          code: "fills-store",
          text: `would ${overflowCost ? "pay for more overflow from" : "overfill"} ${quote(name)} in ${placed.nameOf(t)}`,
        };
    }
  }
  return terms.budget && passesBudget(placed, line, larger)
    ? { code: "fills-budget", text: `would pass the budget of ${formatNumber(terms.budget[period])}` }
    : undefined;
}

export function passesBudget({ terms, evaluation }: Placed, { offer, period, cost }: PlacedLine, larger: number) {
  const spent = (evaluation.spend?.[period] ?? 0) - cost + purchaseCost(offer.tiers[period], larger);
  return passes(spent, terms.budget?.[period] ?? Infinity);
}

/** By how much the stock just after this delivery, with `more`, would pass what keeps. Rounding counts as 0. */
function overKeeps(placed: Placed, { ingredient, index, arrival }: PlacedLine, more: number): number {
  const { keeps, use } = ingredient;
  const over =
    placed.evaluation.ingredients[index].stock[arrival] + use[arrival] + more - (keeps?.[arrival] ?? Infinity);
  return Math.abs(over) <= use.length / placed.scaleOf(index) ? 0 : over;
}
