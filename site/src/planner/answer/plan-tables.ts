import type { PlanResult, Problem } from "@lotwise/shared";
import { formatNumber, hasOrderDetails } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { money, periodHead, price } from "./format.ts";
import { orderTable } from "./order-table.ts";

/** A wide table scrolls inside its box, which the keyboard must be able to reach. */
const scrolling = (label: string, table: unknown) =>
  html`<div class="scroll" role="group" tabindex="0" aria-label=${label}>${table}</div>`;

export function purchaseTable(plan: PlanResult, problem?: Problem) {
  const { purchases } = plan;
  if (purchases.length === 0) return html`<p>Nothing needs to be ordered.</p>`;
  if (problem && hasOrderDetails(plan)) return scrolling("Purchases", orderTable(plan, problem));
  return scrolling(
    "Purchases",
    html`<table class="purchases">
      <thead><tr><th>Period</th><th>Ingredient</th><th class="n">Quantity</th><th class="n">Price</th><th class="n">Cost</th></tr></thead>
      ${purchases.map(
        (line, index) => html`<tbody class=${line.period === purchases[index - 1]?.period ? "" : "first"}>
          <tr><td rowspan="2" class="when"><span>${line.periodLabel}</span></td><td class="what">${line.ingredient}</td><td class="n what">${formatNumber(line.quantity)}</td>
            <td class="n">${price(line.unitPrice)}</td><td class="n">${money(line.cost)}</td></tr>
          <tr><td colspan="4" class="why">${line.reason.text}${line.arrival > line.period ? ` Arrives: ${line.arrivalLabel}.` : nothing}</td></tr>
        </tbody>`,
      )}
    </table>`,
  );
}

export function stockTable({ periods, dates, ingredients }: PlanResult, problem?: Problem) {
  const unitOf = (index: number) => (problem?.ingredients[index].unit ? ` (${problem.ingredients[index].unit})` : "");
  const cells = (values: readonly number[]) =>
    values.map((value) => html`<td class="n ${value === 0 ? "zero" : ""}">${formatNumber(value)}</td>`);
  return scrolling(
    "Orders and stock",
    html`<table class="grid">
      <thead><tr><th colspan="2">Period</th>${periods.map((label, period) => html`<th class="n">${periodHead(label, dates?.[period]).label}</th>`)}</tr></thead>
      ${ingredients.map(
        ({ name, orders, stock, offers = [], waste }, index) => html`<tbody class="first">
          <tr class="what"><th rowspan=${2 + offers.length + Number(waste !== undefined)} scope="rowgroup">${name}${unitOf(index)}</th><th scope="row">Order</th>${cells(orders)}</tr>
          ${offers.map((offer) => html`<tr><th scope="row">from ${offer.supplier}</th>${cells(offer.orders)}</tr>`)}
          <tr><th scope="row">Stock</th>${cells(stock)}</tr>
          ${waste ? html`<tr><th scope="row">Waste</th>${cells(waste)}</tr>` : nothing}</tbody>`,
      )}
    </table>`,
  );
}
