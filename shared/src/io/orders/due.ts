// The orders of a plan that are to be placed now.
import { parseProblem } from "../../problem/parse.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import type { PurchaseOrder } from "../../problem/schemas/purchases.ts";
import type { PlanResult } from "../../problem/schemas/result.ts";
import { didYouMean } from "../../problem/suggest.ts";
import { quote, refuse, validate } from "../../problem/validate.ts";
import { someOf } from "../plan-words.ts";
import { documentsOf, offerFinder } from "./document.ts";
import { type OrderDocument, type OrderOptions, orderOptionsSchema } from "./schema.ts";

export interface DueOrder {
  readonly order: PurchaseOrder;
  readonly document: OrderDocument;
}

/** With the supplier spelled as the problem spells it. It needs no plan, so a mistake need not wait for one. */
export function checkedOptions({ suppliers = [], ingredients }: ProblemWithGaps, options: OrderOptions): OrderOptions {
  const { supplier, firstNumber } = validate(orderOptionsSchema, options);
  if (firstNumber !== undefined && (!/\d/.test(firstNumber) || /\p{Cc}/u.test(firstNumber)))
    refuse([{ path: "firstNumber", message: 'Give one line that has digits to count on from, such as "PO-233".' }]);
  if (supplier === undefined) return { firstNumber };
  const offers = ingredients.flatMap((one): readonly { supplier?: string }[] => one.offers ?? [one]);
  const names = [...new Set([...suppliers.map(({ name }) => name), ...offers.flatMap((one) => one.supplier ?? [])])];
  const alike = names.filter((name) => name.toLowerCase() === supplier.toLowerCase());
  if (names.includes(supplier)) return { supplier, firstNumber };
  if (alike.length === 1) return { supplier: alike[0], firstNumber };
  const known = names.length > 0 ? `${didYouMean(supplier, names)} It has ${someOf(names)}.` : " It names none.";
  return refuse([{ path: "supplier", message: `The problem has no supplier ${quote(supplier)}.${known}` }]);
}

/** For a valid problem, its result, and options that are checked. */
export function dueOrders(
  problem: ProblemWithGaps,
  result: Pick<PlanResult, "purchaseOrders">,
  options: OrderOptions,
): DueOrder[] {
  const orders = result.purchaseOrders.filter(({ period }) => period === 1);
  return documentsOf(problem, orders, options.firstNumber)
    .map((document, n) => ({ order: orders[n], document }))
    .filter(({ order }) => options.supplier === undefined || order.supplier === options.supplier);
}

/**
 * Gives the purchase orders to place now, as their suppliers get them: in their currencies, units and packs, and
 * without the buyer's own costs. The options are `firstNumber`, such as `"PO-233"`, and `supplier`, for one order alone.
 * Throws a LotwiseError if the problem or an option is not valid, or if the result is not a plan for this problem.
 *
 * @example
 * const orders = orderDocuments(problem, await solve(problem), { firstNumber: "PO-233" });
 */
export function orderDocuments(
  problem: ProblemWithGaps,
  result: PlanResult,
  options: OrderOptions = {},
): OrderDocument[] {
  const parsed = parseProblem(problem);
  const offerOf = offerFinder(parsed);
  const fits = ({ payable, lines, supplier }: PurchaseOrder) =>
    payable !== undefined && lines.every((line) => offerOf(line)?.priceBreaks && offerOf(line)?.supplier === supplier);
  if (!result?.purchaseOrders?.every(fits))
    refuse([{ path: "result", message: "This is not a plan for this problem. Solve it again, and give that result." }]);
  return dueOrders(parsed, result, checkedOptions(parsed, options)).map(({ document }) => document);
}
