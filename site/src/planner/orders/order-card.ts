// One purchase order as the buyer reads it, with the ways to send it.
import type { PlanResult, Problem, PurchaseOrder } from "@lotwise/shared";
import { emailOf, type OrderDocument, type WordedLine, worded } from "@lotwise/shared/orders";
import { ownCostsText } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { dayOrPeriod, withDays } from "../answer/format.ts";
import { copy, download } from "../app/exports.ts";
import type { PlannerState } from "../document/state.ts";
import { chores } from "../solving/channel.ts";
import { printOrder } from "./print.ts";
import { margins } from "./terms.ts";

/** `sent` is the order as its supplier gets it. */
export function orderCard(
  state: PlannerState,
  problem: Problem,
  plan: PlanResult,
  order: PurchaseOrder,
  sent: OrderDocument,
) {
  const name = order.supplier ?? "Order";
  const { lines, delivery, sums, total } = worded(sent, dayOrPeriod);
  const send = (label: string, run: (root: DocumentFragment) => unknown) => {
    // While an edit is being solved, what is on the page may no longer be the order to send.
    const click = async ({ target }: Event) =>
      state.host.live.isStale || run((target as Node).getRootNode() as ShadowRoot);
    return html`<button @click=${(event: Event) => click(event).catch((error) => state.fail(error))}>${label}</button>`;
  };
  const saveCsv = async () => download(`${sent.number}.csv`, await chores.run("orderCsv", [sent]));
  const why = (line: WordedLine, n: number) =>
    [
      withDays(order.lines[n].reason.text, plan, problem.calendar?.period),
      line.priceSteps ?? [],
      delivery ? [] : `Arrives ${line.delivery}.`,
    ]
      .flat()
      .join(" ");
  const row = (line: WordedLine, n: number) => html`<tbody>
    <tr><th scope="row"><b>${line.item}</b> <span class="aside">${[line.description, line.sku].filter((text) => text).join(" · ")}</span></th>
      <td class="n packs">${line.packs}</td><td class="n what">${line.quantity}</td>
      <td class="n">${line.price}</td><td class="n">${line.amount}</td></tr>
    <tr><td colspan="5" class="why">${why(line, n)}</td></tr></tbody>`;
  const charges = sums.slice(1).map((pair) => pair.join(" "));
  const own = ownCostsText(order, problem.currency);
  return html`<div class="card order-card" role="group" aria-label=${name}>
    <div class="order-head"><h3>${name}</h3><span class="hint">${delivery ? `Arrives ${delivery}` : ""}</span></div>
    <table><thead><tr><th><span>Item</span></th><th class="n packs">Packs</th><th class="n">Quantity</th><th class="n">Price</th><th class="n">Amount</th></tr></thead>${lines.map(row)}</table>
    <div class="order-foot">
      <div class="toolbar">${send("Print", (root) => printOrder(sent, root))}${send("Copy as email", () => copy(state, "The email", emailOf(sent, dayOrPeriod)))}${send("Save CSV", saveCsv)}</div>
      <span class="terms">${margins(order, problem)}</span>
      <span class="hint">${charges.join(" · ")}</span>
      <span class="order-total">${own ? html`<span class="hint unsent">${own}</span>` : nothing}
      <b>Total ${total}</b></span></div>
  </div>`;
}
