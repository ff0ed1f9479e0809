// `<lotwise-order-list>`: the rows of Order now and their keys. Only the rows in view are drawn.
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { figure } from "../document/cells.ts";
import { COLUMNS, exceptionCells, headCells, lineCells, orderCells } from "./cells.ts";
import type { Line } from "./lines.ts";
import type { Review } from "./review.ts";
import { itemIn, type ListRow } from "./rows.ts";

/** They are fixed, so that nothing has to be measured. */
const HEIGHTS = {
  wide: { head: 40, title: 36, exception: 42, order: 48, line: 42 },
  narrow: { head: 0, title: 40, exception: 88, order: 68, line: 66 },
};
const NARROW = 700;
const SPARE_HEIGHT = 200;

export interface ListActions {
  /** The cursor has come to this item. */
  follow(name: string): void;
  /** Shows the item's panel, and with `isEntered` takes the keyboard there. */
  open(name: string, isEntered?: boolean): void;
  toggle(name: string): void;
  showExceptions(): void;
}

export class OrderList extends LitElement {
  static override properties = { rows: { attribute: false }, isChecked: { attribute: false } };
  declare rows: readonly ListRow[];
  declare isChecked: boolean;
  declare review: Review;
  declare actions: ListActions;
  /** The row under the cursor, or -1. */
  private active = -1;
  private editing: { readonly key: string; readonly text: string; readonly refusal?: string } | undefined;
  /** The top of each row, and the bottom of the last. */
  private tops = [0];
  private view = { top: 0, height: 900, isNarrow: false };
  /** Where to scroll to once the rows are drawn. */
  private target: number | undefined;
  private readonly sizes = new ResizeObserver(([{ contentRect }]) => {
    Object.assign(this.view, { height: contentRect.height, isNarrow: contentRect.width < NARROW });
    this.requestUpdate("rows", this.rows, { hasChanged: () => true });
  });

  /** It takes the planner's styles. */
  override createRenderRoot() {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.sizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
  }

  private get box() {
    return this.querySelector<HTMLElement>("[role=grid]");
  }

  private get heights() {
    return HEIGHTS[this.view.isNarrow ? "narrow" : "wide"];
  }

  /** For a list that has nothing to do with the last. */
  rewind(): void {
    Object.assign(this, { active: -1, target: 0, editing: undefined });
  }

  /** Takes the keyboard, at the first row of this kind or where the cursor was. */
  enter(kind?: ListRow["kind"]): void {
    this.box?.focus({ preventScroll: true });
    const first = this.rows.findIndex((row) => row.kind === kind);
    if (kind || this.active < 0) this.moveTo(Math.max(0, first), 1);
  }

  private rowAt(y: number): number {
    let [low, high] = [0, this.tops.length - 2];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.tops[middle] <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  override willUpdate(changed: PropertyValues): void {
    if (!changed.has("rows")) return;
    const { rows, heights, view, tops: before } = this;
    const old: readonly ListRow[] = changed.get("rows") ?? [];
    const placeOf = (n: number) => rows.findIndex(({ key }) => key === old[n]?.key);
    // The row that the buyer is looking at stays where it is on the screen.
    const isInView = before[this.active] >= view.top && before[this.active] < view.top + view.height;
    const anchor = isInView ? this.active : view.top > 0 ? this.rowAt(view.top) : -1;
    this.tops = [0];
    for (const [n, { kind }] of rows.entries()) this.tops.push(this.tops[n] + heights[kind]);
    const [moved, active] = [placeOf(anchor), placeOf(this.active)];
    if (moved >= 0 && this.tops[moved] !== before[anchor]) this.target ??= view.top + this.tops[moved] - before[anchor];
    this.active = active < 0 ? Math.min(this.active, rows.length - 1) : active;
    view.top = Math.max(0, this.target ?? view.top);
  }

  override updated(): void {
    if (this.target !== undefined && this.box) {
      this.box.scrollTop = this.target;
      this.view.top = this.box.scrollTop;
    }
    this.target = undefined;
  }

  /** To the nearest item in that direction, or else in the other. */
  private moveTo(wanted: number, way: 1 | -1): void {
    const { rows, view, heights } = this;
    const from = Math.max(0, Math.min(wanted, rows.length - 1));
    const next = rows.findIndex((row, n) => n >= from && itemIn(row));
    const last = rows.findLastIndex((row, n) => n <= from && itemIn(row));
    const found = (way > 0 ? [next, last] : [last, next]).find((n) => n >= 0);
    if (found === undefined) return;
    this.active = found;
    // An order's first line brings its heading into view.
    const top = this.tops[itemIn(rows[found - 1]) ? found : Math.max(0, found - 1)];
    view.top = Math.min(top, Math.max(view.top, this.tops[found + 1] + heights.head - view.height));
    this.target = view.top;
    this.actions.follow(itemIn(rows[found])?.name ?? "");
    this.requestUpdate();
  }

  /** It is drawn at once, so that the next key already goes to the field. */
  private edit(line: Line, text: string, isSelected: boolean, refusal?: string): void {
    this.editing = { key: line.key, text, refusal };
    this.requestUpdate();
    this.performUpdate();
    const field = this.querySelector("input");
    if (!field) return;
    field.value = text;
    field.focus({ preventScroll: true });
    field.setSelectionRange(isSelected ? 0 : text.length, text.length);
  }

  private stopEditing(): void {
    this.editing = undefined;
    this.requestUpdate();
  }

  /** False if the supplier does not sell that. Then the nearest quantity is offered in its place. */
  private commit(line: Line, text: string, isLeaving = false): boolean {
    const { editing } = this;
    const isUntouched = editing?.refusal === undefined && text === String(line.quantity || "");
    const refusal = isUntouched ? undefined : this.review.type(line, text);
    if (!refusal) this.stopEditing();
    else if (isLeaving) {
      this.editing = { key: line.key, text, refusal: `${refusal.text} Nothing is changed yet.` };
      this.requestUpdate();
    } else {
      const offer = refusal.instead === undefined ? "" : ` Press Enter to order ${figure(refusal.instead)}.`;
      this.edit(line, String(refusal.instead ?? text), true, refusal.text + offer);
    }
    return !refusal;
  }

  private editor(line: Line) {
    const { editing } = this;
    if (editing?.key !== line.key) return undefined;
    const onKey = (event: KeyboardEvent) => {
      const step = { Enter: 0, ArrowDown: 1, ArrowUp: -1 }[event.key];
      event.stopPropagation();
      if (event.key === "Escape") this.stopEditing();
      else if (step === undefined || !this.commit(line, (event.target as HTMLInputElement).value)) return;
      event.preventDefault();
      this.box?.focus({ preventScroll: true });
      if (step) this.moveTo(this.active + step, step as 1 | -1);
    };
    const onBlur = ({ target }: Event) => {
      const { value } = target as HTMLInputElement;
      if (this.editing?.key !== line.key) return;
      // A quantity that was only offered is not ordered by walking away.
      if (this.editing.refusal && value === this.editing.text) this.stopEditing();
      else this.commit(line, value, true);
    };
    const isHigh = this.tops[this.active] - this.view.top < this.view.height / 2;
    return html`<div role="gridcell" class="n quantity">
      <input inputmode="decimal" enterkeyhint="done" autocomplete="off" aria-label="Quantity of ${line.item.name}" .defaultValue=${editing.text} @keydown=${onKey} @blur=${onBlur} />
      ${editing.refusal ? html`<p role="alert" class="refusal ${isHigh ? "" : "above"}">${editing.refusal}</p>` : nothing}</div>`;
  }

  private readonly onKey = (event: KeyboardEvent) => {
    const { key } = event;
    if (event.target !== this.box || event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.floor(this.view.height / this.heights.line) - 2;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[key];
    const row = this.rows[this.active];
    const [item, line] = [itemIn(row), row?.kind === "line" ? row.line : undefined];
    if (step) this.moveTo(this.active + step, step > 0 ? 1 : -1);
    else if (!item) return;
    else if (key === " ") this.actions.toggle(item.name);
    else if (key === "ArrowRight" || (key === "Enter" && !line)) this.actions.open(item.name, true);
    else if (!line) return;
    else if (key === "Delete" || key === "Backspace") this.review.type(line, "0");
    else if (key === "Enter" || key === "F2" || /^[\d.,]$/.test(key)) {
      this.moveTo(this.active, 1);
      this.edit(line, key.length > 1 ? String(line.quantity || "") : key, key.length > 1);
    } else return;
    event.preventDefault();
  };

  private row(n: number) {
    const { review, actions } = this;
    const row = this.rows[n];
    const item = itemIn(row);
    const onClick = ({ target }: Event) => {
      if (!item || (target as Element).matches("input")) return;
      this.moveTo(n, 1);
      if (row.kind === "line" && (target as Element).closest(".quantity"))
        this.edit(row.line, String(row.line.quantity || ""), true);
      else actions.open(item.name);
    };
    const cells = () => {
      if (row.kind === "line") return lineCells(review, row.line, this.editor(row.line));
      if (row.kind === "order") return orderCells(review, row.order);
      if (row.kind === "exception") return exceptionCells(review, row.exception);
      return html`<div role="rowheader"><b>${row.title}</b> <small>${row.note}</small>
        ${row.hasMore ? html`<button class="link" @click=${actions.showExceptions}>Show all</button>` : nothing}</div>`;
    };
    const isEmpty = row.kind === "line" && row.line.quantity === 0;
    return html`<div role="row" id="order-row-${n}" class="of-${row.kind} ${isEmpty ? "unordered" : ""}" aria-rowindex=${n + 2}
      aria-selected=${item ? n === this.active : nothing} .style=${`top:${this.tops[n]}px;height:${this.heights[row.kind]}px`} @click=${onClick}>${cells()}</div>`;
  }

  override render() {
    const { rows, view, active, heights } = this;
    const [first, last] = [view.top - SPARE_HEIGHT, view.top + view.height + SPARE_HEIGHT].map((y) => this.rowAt(y));
    const inView = Array.from({ length: last - first + 1 }, (_, n) => first + n);
    // The cursor's row may hold the field, and a screen reader is pointed at it.
    const drawn = [...new Set([...inView, active])].filter((n) => rows[n]).sort((a, b) => a - b);
    const onScroll = ({ target }: Event) => {
      view.top = (target as Element).scrollTop;
      this.requestUpdate();
    };
    const onFocus = ({ target }: Event) => active < 0 && (target as Element).matches(":focus-visible") && this.enter();
    return html`<div role="grid" tabindex="0" class=${view.isNarrow ? "narrow" : "wide"} aria-label="Orders and exceptions" aria-describedby="order-keys"
        aria-rowcount=${rows.length + 1} aria-colcount=${COLUMNS} aria-activedescendant=${active < 0 ? nothing : `order-row-${active}`}
        @scroll=${onScroll} @keydown=${this.onKey} @focus=${onFocus}>
      <div role="row" class="heads" aria-rowindex="1" .style=${`height:${heights.head}px`}>${headCells(this.review)}</div>
      <div role="rowgroup" .style=${`height:${this.tops.at(-1)}px`}>${repeat(
        drawn,
        (n) => rows[n].key,
        (n) => this.row(n),
      )}</div></div>`;
  }
}

customElements.define("lotwise-order-list", OrderList);
