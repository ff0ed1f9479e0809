// A plan with suppliers, units or dates, as purchase orders.
import type { PlanResult, Problem, Purchase, PurchaseOrder } from "@lotwise/shared";
import {
  costParts,
  moneyColumn,
  nextTierText,
  orderTotalText,
  packsText,
  quantityText,
  remarksOn,
} from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { price, when, withDays } from "./format.ts";

const MOST_REMARKS = 30;

export function orderTable(plan: PlanResult, length: string | undefined) {
  const { purchases, purchaseOrders, currency } = plan;
  const cost = moneyColumn(
    purchases.map((line) => line.cost),
    currency,
  );
  const lineRows = (line: Purchase) => {
    const aside = (text: string | undefined) => (text ? html` <span class="aside">${text}</span>` : nothing);
    const arrives = line.arrival > line.period ? ` Arrives: ${when(line.arrivalLabel, line.arrivalDate)}.` : "";
    return html`<tr><td class="what">${line.ingredient}${aside([line.description, line.sku].filter((text) => text).join(", "))}</td>
        <td class="n what">${quantityText(line.quantity, line.unit)}</td><td class="n">${price(line.unitPrice, currency)}</td><td class="n">${cost(line.cost)}</td></tr>
      <tr><td colspan="4" class="why">${packsText(line) ? `Packs: ${packsText(line)}. ` : ""}${withDays(line.reason.text, plan, length)}${arrives}</td></tr>`;
  };
  const orderRows = (order: PurchaseOrder) => html`<tbody class="first">
    <tr><th colspan="4" scope="rowgroup" class="order">${order.supplier ?? "Order"}, ${when(order.periodLabel, order.date)}</th></tr>
    ${order.lines.map(lineRows)}
    <tr><td colspan="4" class="sum">${orderTotalText(order, currency)}${order.nextTier ? html`<div class="why">${nextTierText(order, currency)}</div>` : nothing}</td></tr>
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
    (costs.freight ?? costs.backorders ?? costs.overflow ?? costs.shortages) === undefined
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
