// Purchase orders as printed pages.
import { type OrderDocument, worded } from "@lotwise/shared/orders";
import { html, nothing, render } from "lit";
import { dayOrPeriod } from "../answer/format.ts";
import pageStyles from "../css/paper.css";

/** These take several lines, and stand below the short facts. */
const PARTIES = ["Supplier", "Deliver to"];

function page(order: OrderDocument) {
  const { facts, lines, delivery, sums, total } = worded(order, dayOrPeriod);
  const list = (ofParties: boolean) =>
    html`<dl class=${ofParties ? "parties" : ""}>${facts
      .filter(([label]) => PARTIES.includes(label) === ofParties)
      .map(([label, text]) => html`<div><dt>${label}</dt><dd>${text}</dd></div>`)}</dl>`;
  return html`<h1>Purchase order</h1>${list(false)}${list(true)}
    <table>
      <thead><tr><th>Item</th><th class="n">Packs</th><th class="n">Quantity</th><th class="n">Unit price</th><th class="n">Amount</th></tr></thead>
      <tbody>${lines.map(
        (
          line,
        ) => html`<tr><td><b>${line.item}</b><small>${line.description}</small><small>${line.sku && `Your code ${line.sku}`}</small><small>${line.priceSteps}</small>${delivery ? nothing : html`<div>Deliver by ${line.delivery}</div>`}</td>
          <td class="n">${line.packs}</td><td class="n">${line.quantity}</td><td class="n">${line.price}</td><td class="n">${line.amount}</td></tr>`,
      )}</tbody>
      <tbody class="sums">${[...sums, ["Total", total]].map(([label, amount]) => html`<tr><th colspan="4" class="n">${label}</th><td class="n">${amount}</td></tr>`)}</tbody>
    </table>`;
}

/** From a frame of its own, so that nothing of the planner or of the page around it is printed. */
export function printOrders(orders: readonly OrderDocument[], within: HTMLElement): void {
  within.querySelector("iframe")?.remove();
  const frame = Object.assign(document.createElement("iframe"), {
    title: orders.length === 1 ? `Purchase order ${orders[0].number}` : "Purchase orders",
    className: "paper",
    inert: true,
  });
  within.append(frame);
  const inner = frame.contentWindow as typeof window;
  const sheet = new inner.CSSStyleSheet();
  sheet.replaceSync(pageStyles);
  Object.assign(inner.document, { title: frame.title, adoptedStyleSheets: [sheet] });
  render(orders.map(page), inner.document.body);
  inner.print();
}
