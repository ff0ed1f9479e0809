// The dialog in which the orders that are due leave the page, and are marked as sent.
import { emailOf } from "@lotwise/shared/orders";
import type { LayoutOptions } from "@lotwise/shared/tables";
import { formatTotal, ownCostsText, payableText } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { counted, dayOrPeriod } from "../answer/format.ts";
import { choice } from "../app/controls.ts";
import { download } from "../app/exports.ts";
import { type DueOrder, numbered } from "../document/open-orders.ts";
import { chores, faultsOf } from "../solving/channel.ts";
import { printOrders } from "./print.ts";
import type { Review } from "./review.ts";

const LAYOUTS = { "": "Plain", odoo: "Odoo", erpnext: "ERPNext", xero: "Xero" };

export class SendForm {
  private readonly review: Review;
  /** By supplier. */
  private readonly unticked = new Set<string | undefined>();
  private layout: LayoutOptions["layout"];
  /** What the last button had to say. The page's own notices are behind the dialog. */
  private outcome: { readonly lines: readonly string[]; readonly toCopy?: string } = { lines: [] };

  constructor(review: Review) {
    this.review = review;
  }

  /** The search ends here, so that the orders cannot change between one button and the next. */
  begin(): void {
    this.unticked.clear();
    this.outcome = { lines: [] };
    this.review.state.host.live.stop();
  }

  private say(lines: readonly string[], toCopy?: string): void {
    this.outcome = { lines, toCopy };
    this.review.state.host.requestUpdate();
  }

  private async save(due: readonly DueOrder[], kind: "csv" | "xlsx"): Promise<void> {
    const documents = due.map(({ document }) => document);
    const name = `${due.length === 1 ? documents[0].number : "orders"}.${kind}`;
    const { content, warnings } = await chores.run("orderFile", [documents, kind, { layout: this.layout }]);
    download(name, content);
    this.say([`${name} is saved.`, ...warnings]);
  }

  private async copy({ document }: DueOrder): Promise<void> {
    const email = emailOf(document, dayOrPeriod);
    await navigator.clipboard?.writeText(email).then(
      () => this.say([`The email for ${document.supplier.name ?? document.number} is copied.`]),
      () => this.say(["The email is here to copy."], email),
    );
    if (!navigator.clipboard) this.say(["The email is here to copy."], email);
  }

  render(leave: () => unknown) {
    const { review, unticked, outcome } = this;
    const { state } = review;
    review.follow();
    if (!review.shown || !review.isChecked || state.host.live.isRunning)
      return html`<p role="status">${state.host.live.isRunning ? "Checking the orders…" : "There is no plan for the data as it is now."}</p>`;
    const { problem, plan } = review.shown;
    const orders = plan.purchaseOrders.filter(({ period }) => period === 1);
    const all = numbered(state.draft, problem, orders).map((document, n) => ({ order: orders[n], document }));
    const due = all.filter(({ order }) => !unticked.has(order.supplier));
    const tick = (some: readonly DueOrder[]) => (event: Event) => {
      for (const { order } of some)
        unticked[(event.target as HTMLInputElement).checked ? "delete" : "add"](order.supplier);
      this.say([]);
    };
    const button = (label: string, run: (pressed: HTMLElement) => unknown, isAllowed = due.length > 0) => {
      const click = async ({ target }: Event) => run(target as HTMLElement);
      const fail = (error: unknown) => this.say(faultsOf(error).map(({ message }) => message));
      return html`<button ?disabled=${!isAllowed} @click=${(event: Event) => click(event).catch(fail)}>${label}</button>`;
    };
    const row = (one: DueOrder) => {
      const { order, document } = one;
      return html`<li><label class="tick"><input type="checkbox" .checked=${due.includes(one)} @change=${tick([one])} />
          <span><b>${order.supplier ?? "Order"}</b> <span class="hint">${counted(order.lines.length, "line")}</span><small>${document.number}</small></span></label>
        <span class="n" title=${ownCostsText(order, plan.currency) ?? nothing}>${formatTotal(document.total, document.currency)}</span>${button("Copy as email", () => this.copy(one), true)}</li>`;
    };
    const markSent = () => {
      leave();
      const text = `${counted(due.length, "order")} ${due.length === 1 ? "is" : "are"} marked as sent, and can be seen under On order.`;
      const choices = [{ label: "Undo", choose: () => state.step("undo") }];
      review.markSent(due, { tone: "good", text, choices });
    };
    const setLayout = (layout: string) => {
      this.layout = (layout || undefined) as LayoutOptions["layout"];
      this.say([]);
    };
    return html`<div class="send">
      <label class="tick"><input type="checkbox" .checked=${due.length === all.length} .indeterminate=${due.length > 0 && due.length < all.length} @change=${tick(all)} />
        <span>${due.length} of ${counted(all.length, "order")}</span><b class="n">${payableText(due.map(({ order }) => order))}</b></label>
      <ul class="rows">${all.map(row)}</ul>
      <div class="toolbar">${choice("Layout", this.layout ?? "", LAYOUTS, setLayout)}
        ${button("Save CSV", () => this.save(due, "csv"))}
        ${button("Save workbook", () => this.save(due, "xlsx"), due.length > 0 && this.layout !== "xero")}
        ${button("Print", (pressed) =>
          printOrders(
            due.map(({ document }) => document),
            pressed.closest("dialog") ?? pressed,
          ),
        )}</div>
      <div role="status" class="hint">${outcome.lines.map((line) => html`<p>${line}</p>`)}</div>
      ${outcome.toCopy ? html`<textarea readonly rows="4" aria-label="Text to copy" .value=${outcome.toCopy}></textarea>` : nothing}
      <div class="last"><p class="hint">Lotwise itself sends nothing. Once you have, mark the ticked orders, and they count as on their way.</p>
        <button class="primary" ?disabled=${due.length === 0} @click=${markSent}>Mark as sent</button></div></div>`;
  }
}
