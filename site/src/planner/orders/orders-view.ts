// The first view: what to spend now, the exceptions and the order lines, and beside them one item or the whole plan.
import { formatNumber, sum } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { createRef, ref } from "lit/directives/ref.js";
import { counted, when } from "../answer/format.ts";
import { typedIn } from "../app/controls.ts";
import type { PlannerState } from "../document/state.ts";
import { itemWord } from "../document/words.ts";
import { changeText, withCurrency } from "./cells.ts";
import { ItemPanel } from "./item-panel.ts";
import { onPaper } from "./on-paper.ts";
import "./order-list.ts";
import type { ListActions, OrderList } from "./order-list.ts";
import { Review, type Reviewed } from "./review.ts";
import { type Filter, type ListRow, rowsOf } from "./rows.ts";
import { SendForm } from "./send-form.ts";
import { shortItems } from "./short-items.ts";
import { wholePlan } from "./whole-plan.ts";

/** What the view needs of the application around it. */
export interface Around {
  toImport(): void;
  openDialog(title: string, content: () => unknown): unknown;
  closeDialog(): unknown;
}

export class OrdersView {
  /** On paper, the orders of every period are shown. */
  isPrinting = false;
  /** Set while the view itself says why there is no plan. */
  saysWhyNoPlan = false;
  private filter: Filter = "To order";
  private search = "";
  /** The item in the panel. Without one, the panel is about the whole plan. */
  private item: string | undefined;
  /** Where there is little room, the panel covers the list, and only on request. */
  private isPanelOpen = false;
  private listed: { readonly madeFor: readonly unknown[]; readonly rows: readonly ListRow[] } = {
    madeFor: [],
    rows: [],
  };
  private readonly list = createRef<OrderList>();
  private readonly side = createRef<HTMLElement>();
  private readonly searchField = createRef<HTMLInputElement>();
  private readonly review: Review;
  private readonly panel: ItemPanel;
  private readonly sending: SendForm;
  private readonly around: Around;

  constructor(state: PlannerState, around: Around) {
    this.review = new Review(state);
    this.panel = new ItemPanel(this.review);
    this.sending = new SendForm(this.review);
    this.around = around;
  }

  leave(): void {
    this.review.end();
  }

  /** True if the key was the view's. */
  onKey({ key, target }: Pick<KeyboardEvent, "key" | "target">): boolean {
    if (key !== "/" || (target as Element).matches("input, textarea, select, dialog *")) return false;
    this.searchField.value?.focus();
    this.searchField.value?.select();
    return this.searchField.value !== undefined;
  }

  private change(changes: object): void {
    Object.assign(this, changes);
    this.review.state.host.requestUpdate();
  }

  private relist(changes: object): void {
    this.list.value?.rewind();
    this.change(changes);
  }

  private showPanel(item: string | undefined, isEntered = false): void {
    this.change({ item, isPanelOpen: true });
    // It has yet to be drawn.
    if (isEntered) requestAnimationFrame(() => this.side.value?.focus());
  }

  private closePanel(): void {
    this.change({ item: undefined, isPanelOpen: false });
    this.list.value?.enter();
  }

  private readonly actions: ListActions = {
    follow: (item) => this.item !== undefined && this.change({ item }),
    open: (item, isEntered) => this.showPanel(item, isEntered),
    toggle: (item) => (this.item === item ? this.closePanel() : this.showPanel(item)),
    showExceptions: () => {
      this.relist({ filter: "Exceptions" });
      this.list.value?.enter();
    },
  };

  private readonly choosePeriod = (period: number) => {
    this.review.period = period;
    this.relist({ filter: "To order", isPanelOpen: false });
  };

  private status(): string {
    const { review } = this;
    const { live } = review.state.host;
    if (!review.isChecked)
      return live.isRunning
        ? "Planning around your change…"
        : "There is no plan with your change. Undo it, or see below.";
    const cost = changeText(review);
    const moved = sum(
      review.orders.map(({ lines }) => lines.filter(({ was, isPinned }) => was !== undefined && !isPinned).length),
    );
    return [
      cost && `${review.priced?.name ? `Your change to ${review.priced.name}` : "What you changed"} ${cost} in all.`,
      moved > 0 && `The plan has changed ${counted(moved, "line")} to fit.`,
    ]
      .filter((text) => text)
      .join(" ");
  }

  private head({ plan }: Reviewed) {
    const { review, around, sending } = this;
    const { period } = review;
    const orders = review.orders.filter(({ lines }) => lines.some(({ quantity }) => quantity > 0));
    const lines = sum(orders.map((order) => order.lines.filter(({ quantity }) => quantity > 0).length));
    const isForeign = orders.some(({ currency }) => currency !== plan.currency);
    const send = () => {
      sending.begin();
      around.openDialog("Send orders", () => sending.render(around.closeDialog));
    };
    return html`<div class="spend">
      <div><h2>${period === 0 ? "Order now" : "Order later"}</h2>
        <p class="hint">${when(plan.periods[period], plan.dates?.[period])} · ${counted(orders.length, "order")} · ${counted(lines, "line")}</p></div>
      <p class="figure">${isForeign ? html`<span class="code">about</span> ` : nothing}<strong id="spend">${withCurrency(sum(orders.map(({ spend }) => spend)), plan.currency)}</strong></p>
      <p class="hint change" role="status">${this.status()}</p>
      ${
        period === 0
          ? html`<button class="primary" aria-haspopup="dialog" ?disabled=${!review.isChecked || orders.length === 0} @click=${send}>Send orders</button>`
          : html`<button @click=${() => this.choosePeriod(0)}>Back to what is due now</button>`
      }</div>`;
  }

  private tools({ exceptions, items }: Reviewed) {
    const word = itemWord(this.review.state.draft);
    const filters: [Filter, string, number?][] = [
      ["To order", "To order"],
      ["Exceptions", "Exceptions", exceptions.length],
      ["All", `All ${word}s`, items.size],
    ];
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "Enter" && event.key !== "ArrowDown") return;
      event.preventDefault();
      this.list.value?.enter("line");
    };
    return html`<div class="finder">
      <div class="filters" role="group" aria-label="Show">${filters.map(
        ([filter, label, count]) =>
          html`<button aria-pressed=${filter === this.filter} @click=${() => this.relist({ filter })}>${label}${count === undefined ? nothing : html` <span>${formatNumber(count)}</span>`}</button>`,
      )}</div>
      <input type="search" ${ref(this.searchField)} aria-label="Search" placeholder="Search ${word}, code or supplier" .value=${this.search}
        @input=${(event: Event) => this.relist({ search: typedIn(event) })} @keydown=${onKey} />
      <button class="to-plan" @click=${() => this.showPanel(undefined, true)}>Whole plan</button></div>`;
  }

  private beside(shown: Reviewed) {
    const { plan } = this.review.state;
    const item = this.item === undefined ? undefined : shown.items.get(this.item);
    const example = html`<p class="example">This is an example. <button class="link" @click=${this.around.toImport}>Import your own files</button> to plan with them. They stay in your browser.</p>`;
    return html`<div class="side ${item ? "of-item" : ""}" role="group" tabindex="0" aria-labelledby="side-title" ${ref(this.side)}>
      <div class="side-head"><div><h2 id="side-title">${item?.name ?? "The whole plan"}</h2><p class="hint">${item?.stated.description}</p></div>
        <button class="quiet" aria-label="Close the panel" @click=${() => this.closePanel()}>×</button></div>
      ${item ? this.panel.render(item) : html`${plan.isExample ? example : nothing}${guard([shown, this.review.period], () => wholePlan(shown, this.review.period, this.choosePeriod))}`}</div>`;
  }

  private whyBare({ plan }: Reviewed) {
    const { review, filter } = this;
    const say = (text: unknown) => html`<p class="none">${text}</p>`;
    if (this.search.trim()) return this.listed.rows.length === 0 ? say("Nothing matches your search.") : nothing;
    if (filter === "Exceptions" && this.listed.rows.length === 0) return say("There are no exceptions.");
    if (filter !== "To order" || review.orders.length > 0) return nothing;
    const next = plan.purchaseOrders.find(({ period }) => period > review.period + 1);
    return say(html`Nothing needs to be ordered ${review.period === 0 ? "now" : "then"}.
      ${next ? html`<button class="link" @click=${() => this.choosePeriod(next.period - 1)}>See the next order, on ${when(next.periodLabel, next.date)}</button>` : nothing}`);
  }

  private withoutList() {
    const { state } = this.review;
    const { answer, isRunning, faults } = state.host.live;
    if (state.draft.tables.ingredients.length === 0 && state.draft.json === undefined)
      return html`<p class="empty">This plan is empty. <button class="link" @click=${this.around.toImport}>Import your own files</button>, or type them in under Data.</p>`;
    return html`<p class="empty">${isRunning || (!answer && faults.length === 0) ? "Working out the orders…" : "There are no orders until there is a plan."}</p>`;
  }

  render() {
    const { review, filter, search } = this;
    const { live } = review.state.host;
    review.follow();
    const { shown, orders } = review;
    const short = !shown && live.shown && !live.isStale && !live.isRunning && shortItems(review.state, live.shown);
    this.saysWhyNoPlan = Boolean(short);
    if (!shown) return short || this.withoutList();
    const madeFor = [orders, filter, search];
    if (madeFor.some((part, n) => part !== this.listed.madeFor[n]))
      this.listed = { madeFor, rows: rowsOf(review, filter, search) };
    const { rows } = this.listed;
    const onKey = ({ key }: KeyboardEvent) => key === "Escape" && this.isPanelOpen && this.closePanel();
    return html`<div class="order-view ${this.isPanelOpen ? "with-panel" : ""}" @keydown=${onKey}>
      <div class="due">${this.head(shown)}${this.tools(shown)}
        <lotwise-order-list ${ref(this.list)} .review=${review} .actions=${this.actions} .rows=${rows} .isChecked=${review.isChecked}></lotwise-order-list>
        ${this.whyBare(shown)}
        <p id="order-keys" class="hint"><span><kbd>↑</kbd> <kbd>↓</kbd> move</span> <span>type a number to change a line</span> <span><kbd>Delete</kbd> drops it</span>
          <span><kbd>Space</kbd> shows why</span> <span><kbd>/</kbd> searches</span></p></div>
      ${this.beside(shown)}</div>
      ${this.isPrinting ? (review.isChecked ? onPaper(shown, shown.exceptions) : html`<p class="on-paper">The orders are still being worked out.</p>`) : nothing}`;
  }
}
