// A result's purchase orders as the documents from which every form of them is made.
import { dateAfter, daysBetween } from "../../base/dates.ts";
import { roundMoney } from "../../base/money.ts";
import { difference, sum } from "../../base/numbers.ts";
import type { AnyOffer, ProblemWithGaps, Supplier } from "../../problem/schemas/problem.ts";
import type { Purchase, PurchaseOrder } from "../../problem/schemas/purchases.ts";
import { leadTimeSource } from "../../problem/terms/calendar.ts";
import { tiersIn } from "../../problem/terms/offers.ts";
import { tierFor } from "../../problem/terms/pricing.ts";
import { whenText } from "../plan-words.ts";
import { figuresFor, shortest } from "./figures.ts";
import { namedNumbers, numberAfter } from "./numbers.ts";
import type { OrderDocument, OrderLine, Party } from "./schema.ts";

/** Finds the offer that a line was bought on. */
export function offerFinder({ ingredients }: ProblemWithGaps): (line: Purchase) => AnyOffer | undefined {
  const byName = new Map(ingredients.map((one) => [one.name, one]));
  return ({ ingredient, offer = 1 }) => {
    const stated = byName.get(ingredient);
    return stated?.offers ? stated.offers[offer - 1] : stated;
  };
}

const given = (text: string | undefined) => text?.trim() || undefined;

const partyOf = ({ name, email, address }: Party): Party => ({ name, email: given(email), address: given(address) });

function pricingOf({ quantity, period }: Purchase, offer: AnyOffer, amount: number, currency: string | undefined) {
  const tiers = tiersIn(offer, period - 1);
  const reached = tierFor(tiers, quantity);
  const size = offer.priceUnit?.size ?? 1;
  const price = (reached.price + reached.surcharge / quantity) * size;
  const figures = figuresFor(quantity / size, price, amount, currency, size !== 1);
  const steps = tiers.slice(0, tiers.indexOf(reached) + 1).map((tier, n) => ({
    quantity: difference(tier === reached ? quantity : tiers[n + 1].from, n === 0 ? 0 : tier.from),
    price: shortest(tier.price * size),
  }));
  const used = steps.filter((step) => step.quantity > 0);
  return {
    priceUnit: offer.priceUnit?.name,
    pricedQuantity: figures.quantity,
    price: figures.price,
    priceSteps: reached.surcharge !== 0 && used.length > 1 ? used : undefined,
  };
}

/** The plan counts a lead time from its period's first day, and a supplier from the day of the order. */
function deliveryOf(needed: string, begun: string, placed: string, offer: AnyOffer, supplier: Supplier | undefined) {
  const days = leadTimeSource(offer, supplier)?.leadTimeDays ?? daysBetween(begun, needed);
  const soonest = dateAfter(placed, "day", Math.ceil(days));
  return placed > begun && soonest > needed ? soonest : needed;
}

/** One for each order, which must be from a plan for this problem. */
export function documentsOf(
  problem: ProblemWithGaps,
  orders: readonly PurchaseOrder[],
  firstNumber?: string,
): OrderDocument[] {
  const buyer = typeof problem.buyer === "string" ? { name: problem.buyer } : (problem.buyer ?? {});
  const suppliers = new Map(problem.suppliers?.map((one) => [one.name as string | undefined, one]));
  const offerOf = offerFinder(problem);
  const dayOf = ({ period, date }: PurchaseOrder) => (period === 1 ? problem.calendar?.today : undefined) ?? date;
  const named = namedNumbers(
    orders.map((order) => ({ when: dayOf(order)?.replaceAll("-", "") ?? order.periodLabel, supplier: order.supplier })),
  );
  return orders.map((order, index) => {
    const { currency, lines: amounts, discount, freight, total } = order.payable;
    const [supplier, day] = [suppliers.get(order.supplier), dayOf(order)];
    const lineOf = (line: Purchase, n: number): OrderLine => {
      const { ingredient, description, sku, quantity, unit, packs, packSize, packName, arrivalDate } = line;
      const offer = offerOf(line) ?? {};
      const due = arrivalDate && order.date && day && deliveryOf(arrivalDate, order.date, day, offer, supplier);
      return {
        ...{ item: ingredient, description, sku, quantity, unit, packs, packSize, packName },
        ...pricingOf(line, offer, amounts[n], currency),
        amount: amounts[n],
        delivery: due || whenText(line.arrivalLabel, undefined),
      };
    };
    return {
      number: firstNumber === undefined ? named[index] : numberAfter(firstNumber, index),
      date: day ?? whenText(order.periodLabel, undefined),
      buyer: partyOf(buyer),
      supplier: partyOf(supplier ?? { name: order.supplier }),
      paymentTerms: given(supplier?.paymentTerms) ?? given(buyer.paymentTerms),
      currency,
      lines: order.lines.map(lineOf),
      goods: roundMoney(sum(amounts), currency),
      discount,
      freight,
      vehicles: order.vehicles,
      total,
    };
  });
}
