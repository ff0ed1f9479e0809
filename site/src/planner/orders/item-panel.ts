// All about one item: what is ordered and why, its use, and its stock to come.
import { leadTimeOf } from "@lotwise/shared/internals";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { counted, price, when, withDays } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import { openLines } from "../document/open-orders.ts";
import { periodWordOf } from "../document/periods.ts";
import { changeText, coverText, TONES } from "./cells.ts";
import { chance, roughly, withUnit } from "./figures.ts";
import { ItemUse } from "./item-use.ts";
import type { Item } from "./items.ts";
import type { Line, Shown } from "./lines.ts";
import { currencyOf, priceOf, supplierOf } from "./pricing.ts";
import type { Review } from "./review.ts";

export class ItemPanel {
  private readonly review: Review;
  private readonly use: ItemUse;
  private refusal: { readonly key: string; readonly text: string } | undefined;

  constructor(review: Review) {
    this.review = review;
    this.use = new ItemUse(review);
  }

  private offer({ problem, plan }: Shown, line: Line) {
    const { review } = this;
    const { offer, item, quantity, purchase, isPinned, key } = line;
    const { unit } = item.stated;
    const currency = currencyOf(problem, offer.supplier);
    const wait = leadTimeOf(problem, offer, supplierOf(problem, offer.supplier));
    const per = offer.priceUnit?.name;
    const terms = [
      withUnit(price(priceOf(offer, review.period, quantity), currency), currency) + (per ? ` per ${per}` : ""),
      offer.orderMultiple &&
        offer.orderMultiple !== 1 &&
        `${offer.packName ?? "pack"} of ${withUnit(figure(offer.orderMultiple), unit)}`,
      wait > 0 && `takes ${counted(wait, periodWordOf(review.state.draft))}`,
      offer.sku,
    ];
    const type = (text: string) => {
      const refusal = review.type(line, text);
      const advice = refusal?.instead === undefined ? "" : ` Try ${figure(refusal.instead)}.`;
      this.refusal = refusal && { key, text: refusal.text + advice };
      review.state.host.requestUpdate();
    };
    return html`<div class="offer">
      <div><b>${offer.supplier ?? "Order"}</b><small>${terms.filter((text) => text).join(" · ")}</small></div>
      <input class="n" inputmode="decimal" autocomplete="off" placeholder="0" aria-label="Quantity from ${offer.supplier ?? "the supplier"}"
        .value=${quantity > 0 || isPinned ? String(quantity) : ""} @change=${({ target }: Event) => type((target as HTMLInputElement).value)} />
      ${this.refusal?.key === key ? html`<p role="alert" class="refused">${this.refusal.text}</p>` : nothing}
      ${purchase ? html`<p class="reason">${withDays(purchase.reason.text, plan, problem.calendar?.period)}</p>` : nothing}</div>`;
  }

  private ordering(shown: Shown, item: Item) {
    const { review } = this;
    const { period, priced } = review;
    const lines = review.linesOf(item);
    const pinned = lines.find(({ isPinned }) => isPinned);
    const cost = priced?.name === item.name && changeText(review);
    const release = ({ target }: Event) => {
      (target as Element).closest<HTMLElement>(".side")?.focus();
      if (pinned) review.type(pinned, "");
    };
    return html`<section><h3>${period === 0 ? "To order now" : `To order on ${when(shown.plan.periods[period], shown.plan.dates?.[period])}`}</h3>
      ${lines.length > 0 ? lines.map((line) => this.offer(shown, line)) : html`<p class="hint">It has no supplier.</p>`}
      ${pinned ? html`<p class="hint">You have pinned this${cost ? `, which ${cost}` : ""}. <button class="link" @click=${release}>Release the pin</button></p>` : nothing}</section>`;
  }

  private coming({ plan }: Shown, { name, stated }: Item) {
    const { state, period } = this.review;
    const row = (what: unknown, from: unknown, quantity: unknown, due: string) =>
      html`<tr><td>${what}<small>${from}</small></td><td class="n">${withUnit(figure(Number(quantity)), stated.unit)}</td><td class="n">${due}</td></tr>`;
    const dayOf = (due: unknown) => when(String(due), /^\d{4}-\d\d-\d\d$/.test(String(due)) ? String(due) : undefined);
    const rows = [
      ...openLines(state.draft)
        .filter(({ cells }) => cells.ingredient === name)
        .map(({ cells }) => row(cells.number ?? "On its way", cells.supplier, cells.quantity, dayOf(cells.due))),
      ...plan.purchases
        .filter((line) => line.ingredient === name && line.period !== period + 1)
        .map((line) =>
          row(
            `Planned for ${when(line.periodLabel, line.date)}`,
            line.supplier,
            line.quantity,
            when(line.arrivalLabel, line.arrivalDate),
          ),
        ),
    ];
    if (rows.length === 0) return nothing;
    return html`<section><h3>Its other orders</h3><table>
      <thead><tr><th>Order</th><th class="n">Quantity</th><th class="n">Arrives</th></tr></thead><tbody>${rows}</tbody></table></section>`;
  }

  render(item: Item) {
    const { shown, state } = this.review;
    if (!shown) return nothing;
    const word = periodWordOf(state.draft);
    const findings = shown.exceptions.find((one) => one.item === item)?.findings ?? [];
    const facts = {
      "On hand": withUnit(figure(item.onHand), item.stated.unit),
      "On its way": figure(item.onItsWay),
      [`Use a ${word}`]: roughly(item.usualUse),
      Cover: `${coverText(item)} ${word}s`,
      ...(item.risk !== undefined && { Risk: chance(item.risk) }),
    };
    // What is half typed for one item must not stay in the fields for the next.
    return keyed(
      item.name,
      html`<dl class="facts">${Object.entries(facts).map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>
      ${findings.map(({ kind, text }) => html`<p class="notice ${TONES[kind]}">${text}</p>`)}
      ${this.ordering(shown, item)}${this.use.render(shown, item)}${this.coming(shown, item)}`,
    );
  }
}
