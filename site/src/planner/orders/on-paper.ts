// The whole plan for printing: every order of every period, with its reasons.
import type { PurchaseOrder } from "@lotwise/shared";
import { documentsOf, type OrderDocument, type WordedLine, worded } from "@lotwise/shared/orders";
import { ownCostsText, payableText } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { recipes } from "../answer/compact.ts";
import { counted, dayOrPeriod, when, withDays } from "../answer/format.ts";
import type { Exception } from "./exceptions.ts";
import type { Shown } from "./lines.ts";
import { byPeriod, costs } from "./whole-plan.ts";

function orderCard({ problem, plan }: Shown, order: PurchaseOrder, sent: OrderDocument) {
  const { lines, delivery, sums, total } = worded(sent, dayOrPeriod);
  const why = (line: WordedLine, n: number) =>
    [
      withDays(order.lines[n].reason.text, plan, problem.calendar?.period),
      line.priceSteps ?? [],
      delivery ? [] : `Arrives ${line.delivery}.`,
    ]
      .flat()
      .join(" ");
  const row = (line: WordedLine, n: number) => html`<tbody class="first">
    <tr><td><b>${line.item}</b> <span class="aside">${[line.description, line.sku].filter((text) => text).join(" · ")}</span></td>
      <td class="n">${line.packs}</td><td class="n what">${line.quantity}</td><td class="n">${line.price}</td><td class="n">${line.amount}</td></tr>
    <tr><td colspan="5" class="why">${why(line, n)}</td></tr></tbody>`;
  return html`<div class="card"><h3>${order.supplier ?? "Order"} <span class="hint">${delivery ? `Arrives ${delivery}` : ""}</span></h3>
    <table><thead><tr><th>Item</th><th class="n">Packs</th><th class="n">Quantity</th><th class="n">Price</th><th class="n">Amount</th></tr></thead>${lines.map(row)}</table>
    <p class="n"><span class="hint">${sums.slice(1).map((pair) => `${pair.join(" ")} · `)}</span><b>Total ${total}</b></p>
    <p class="hint">${ownCostsText(order, problem.currency)}</p></div>`;
}

export function onPaper(shown: Shown, exceptions: readonly Exception[]) {
  const { problem, plan } = shown;
  const due = (orders: readonly PurchaseOrder[], period: number) =>
    orders.length === 0
      ? nothing
      : html`<h2>${period === 0 ? "Order now" : "Order later"}
          <span class="hint">${when(plan.periods[period], plan.dates?.[period])} · ${counted(orders.length, "purchase order")} · ${payableText(orders)}</span></h2>
        ${documentsOf(problem, orders).map((sent, n) => orderCard(shown, orders[n], sent))}`;
  const exception = ({ item, findings }: Exception) =>
    html`<li><b>${item.name}</b> ${findings.map(({ text }) => text).join(" ")}</li>`;
  return html`<div class="on-paper">
    ${exceptions.length > 0 ? html`<h2>Exceptions</h2><ul class="lines">${exceptions.map(exception)}</ul>` : nothing}
    ${byPeriod(plan).map(due)}${recipes(plan, problem)}${costs(plan)}</div>`;
}
