// A plan with suppliers, units or dates, as purchase orders.
import type { PlanResult, Problem, PurchaseOrder } from "@lotwise/shared";
import { documentsOf, type WordedLine, worded } from "@lotwise/shared/orders";
import { costParts, nextTierText, orderTotalText, ownCostsText, remarksOn } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { dayOrPeriod, when, withDays } from "./format.ts";

const MOST_REMARKS = 30;

export function orderTable(plan: PlanResult, problem: Problem) {
  const { purchaseOrders, currency } = plan;
  const documents = documentsOf(problem, purchaseOrders);
  const lineRows = (order: PurchaseOrder) => (line: WordedLine, n: number) => {
    const { arrival, period, reason } = order.lines[n];
    const aside = (text: string | undefined) => (text ? html` <span class="aside">${text}</span>` : nothing);
    const arrives = arrival > period ? ` Arrives: ${line.delivery}.` : "";
    return html`<tr><td class="what">${line.item}${aside([line.description, line.sku].filter((text) => text).join(", "))}</td>
        <td class="n what">${line.quantity}</td><td class="n">${line.price}</td><td class="n">${line.amount}</td></tr>
      <tr><td colspan="4" class="why">${line.packs ? `Packs: ${line.packs}. ` : ""}${withDays(reason.text, plan, problem.calendar?.period)}${arrives}</td></tr>`;
  };
  const note = (text: string | undefined) => (text ? html`<div class="why">${text}</div>` : nothing);
  const orderRows = (order: PurchaseOrder, index: number) => html`<tbody class="first">
    <tr><th colspan="4" scope="rowgroup" class="order">${order.supplier ?? "Order"}, ${when(order.periodLabel, order.date)}</th></tr>
    ${worded(documents[index], dayOrPeriod).lines.map(lineRows(order))}
    <tr><td colspan="4" class="sum">${orderTotalText(order)}${note(ownCostsText(order, currency))}${note(nextTierText(order, currency))}</td></tr>
  </tbody>`;
  return html`<table class="purchases orders">
    <thead><tr><th>Ingredient</th><th class="n">Quantity</th><th class="n">Price</th><th class="n">Cost</th></tr></thead>
    ${purchaseOrders.map(orderRows)}
  </table>`;
}

/** Shortages, waste, stores, the budget, and the costs that they and freight add. */
export function remarks(plan: PlanResult, problem: Problem) {
  const { costs } = plan;
  const split =
    (costs.freight ?? costs.extras ?? costs.backorders ?? costs.overflow ?? costs.shortages) === undefined
      ? []
      : [`Of the total: ${costParts(plan)}.`];
  const groups = [...remarksOn(plan, problem), ...(split.length > 0 ? [{ title: "Costs", lines: split }] : [])];
  if (groups.length === 0) return nothing;
  return html`<dl class="remarks">${groups.map(
    ({
      title,
      lines,
    }) => html`<dt>${title}</dt>${lines.slice(0, MOST_REMARKS).map((line) => html`<dd>${withDays(line, plan, problem.calendar?.period)}</dd>`)}
      ${lines.length > MOST_REMARKS ? html`<dd>And ${lines.length - MOST_REMARKS} more.</dd>` : nothing}`,
  )}</dl>`;
}
