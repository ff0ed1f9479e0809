// The full planner: its bar, its views and its dialogs. It is drawn in the element's shadow root.
import type { PlanResult, Problem } from "@lotwise/shared";
import { html, type LitElement, nothing, unsafeCSS } from "lit";
import { counted } from "../answer/format.ts";
import { headline } from "../answer/headline.ts";
import appStyles from "../css/app.css";
import gridStyles from "../css/grid.css";
import importStyles from "../css/import.css";
import onOrderStyles from "../css/on-order.css";
import listStyles from "../css/order-list.css";
import panelStyles from "../css/order-panel.css";
import orderStyles from "../css/orders.css";
import replayStyles from "../css/replay.css";
import sizeStyles from "../css/sizes.css";
import storageStyles from "../css/storage.css";
import viewStyles from "../css/views.css";
import { TablesView } from "../data/tables-view.ts";
import type { CellKey } from "../document/draft.ts";
import { EXAMPLES } from "../document/examples.ts";
import { periodWordOf } from "../document/periods.ts";
import { type Host, isShareLink, PlannerState, problemFile } from "../document/state.ts";
import { importView } from "../import/import-view.ts";
import { Importer } from "../import/importer.ts";
import { OrdersView } from "../orders/orders-view.ts";
import { PlanView } from "../plan/plan-view.ts";
import { WhatIfView } from "../plan/what-if.ts";
import { ReplayView } from "../replay/replay-view.ts";
import { isPlan } from "../solving/live-solve.ts";
import { nextLabel, nextWeekForm, passedBadge } from "../week/next-week.ts";
import { OnOrderView } from "../week/on-order.ts";
import { backupButton } from "./backups.ts";
import { developerView } from "./developer.ts";
import { exportChoices } from "./exports.ts";
import { notices } from "./notices.ts";
import { planChoices } from "./plans.ts";

/** The weekly ones come first, since a phone shows only five or six. */
const VIEWS = ["Order now", "On order", "Import", "Plan", "Data", "What if", "Replay", "Developer"] as const;
type View = (typeof VIEWS)[number];
type Element = Host & LitElement & { readonly example?: string; readonly hide?: string; drawNow(): void };

const SHEETS = [
  appStyles,
  gridStyles,
  viewStyles,
  importStyles,
  onOrderStyles,
  orderStyles,
  listStyles,
  panelStyles,
  sizeStyles,
  storageStyles,
  replayStyles,
].flatMap((text) => unsafeCSS(text).styleSheet ?? []);

const icon = (path: string) => html`<svg viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>`;

export class App {
  readonly state: PlannerState;
  private readonly host: Element;
  private view: View = "Order now";
  private dialog: { readonly title: string; readonly content: () => unknown } | undefined;
  private hasBegun = false;
  private readonly importer: Importer;
  private readonly data: TablesView;
  private readonly orders: OrdersView;
  private readonly onOrder: OnOrderView;
  private readonly plan: PlanView;
  private readonly whatIf: WhatIfView;
  private readonly replay: ReplayView;

  constructor(host: Element) {
    this.host = host;
    this.state = new PlannerState(host);
    this.importer = new Importer(this.state, (isDone) => this.show(isDone ? "Order now" : "Import"));
    this.data = new TablesView(this.state, (text) => this.importer.addText(text));
    this.orders = new OrdersView(this.state, {
      toImport: () => this.show("Import"),
      openDialog: (title, content) => this.openDialog(title, content),
      closeDialog: () => this.leave(),
    });
    this.onOrder = new OnOrderView(this.state);
    this.plan = new PlanView(this.state);
    this.replay = new ReplayView(this.state);
    this.whatIf = new WhatIfView(this.state);
    host.shadowRoot?.adoptedStyleSheets.push(...SHEETS);
    const listeners = Object.entries<(event: never) => void>({
      hashchange: () => this.openLink(),
      storage: ({ key }: StorageEvent) => key !== null && this.state.shelf.takeLeft(key),
      visibilitychange: () => this.state.shelf.save(),
      beforeunload: (event: Event) => this.state.shelf.rescue() || event.preventDefault(),
      pagehide: () => this.state.shelf.rescue(),
      // On a page of its own, the planner's keys work before anything has been clicked.
      keydown: (event: KeyboardEvent) =>
        host.storageKey !== undefined && event.target === document.body && this.onKey(event),
      beforeprint: () => this.drawFor("paper"),
      afterprint: () => this.drawFor("screen"),
    }) as [string, EventListener][];
    host.addController({
      hostConnected: () => this.hasBegun && this.state.shelf.load(),
      hostDisconnected: () => this.state.shelf.close(),
    });
    host.addController({
      hostConnected: () => listeners.map((pair) => addEventListener(...pair)),
      hostDisconnected: () => listeners.map((pair) => removeEventListener(...pair)),
    });
  }

  get file(): Problem {
    return problemFile(this.state.assembled.problem, this.state.draft.options);
  }

  /** Opens what the address asks for, or else what was stored. True if it is the host's problem that opens. */
  begin(given: Problem | string | undefined): boolean {
    const { state, host } = this;
    const asked = host.storageKey === undefined ? null : new URLSearchParams(location.search).get("example");
    const { plans } = state.shelf;
    const last = plans.find(({ id }) => id === state.shelf.recall("open")) ?? plans[0];
    this.hasBegun = true;
    const isGiven = given !== undefined && !last && !EXAMPLES.has(String(asked));
    if (isGiven) state.give(given);
    else if (last && !EXAMPLES.has(String(asked))) state.open(last, false);
    else state.openExample(asked ?? host.example ?? "paper", false);
    this.openLink();
    return isGiven;
  }

  private openLink(): void {
    if (this.host.storageKey !== undefined && isShareLink(location.hash))
      this.state.openLink(location.hash).catch((error) => this.state.fail(error));
  }

  solved(): void {
    this.state.keepOrders();
    // Faulty JSON can be mended nowhere else.
    if (this.state.draft.json !== undefined && this.state.faults.length > 0 && !this.hides("developer"))
      this.view = "Developer";
  }

  private drawFor(medium: "paper" | "screen"): void {
    this.orders.isPrinting = medium === "paper";
    this.host.drawNow();
  }

  private hides(part: "examples" | "developer"): boolean {
    return this.host.hide?.split(/[\s,]+/).includes(part) ?? false;
  }

  private show(view: View): void {
    if (view !== "What if") this.whatIf.leave();
    if (view !== "Order now") this.orders.leave();
    this.view = view;
    this.host.requestUpdate();
  }

  private async openDialog(title: string, content: () => unknown): Promise<void> {
    this.dialog = { title, content };
    this.host.requestUpdate();
    await this.host.updateComplete;
    this.host.renderRoot.querySelector("dialog")?.showModal();
  }

  private readonly leave = (view = this.view) => {
    this.host.renderRoot.querySelector("dialog")?.close();
    this.dialog = undefined;
    this.show(view);
    return this.host.updateComplete;
  };

  private readonly showCell = (key: CellKey) => {
    this.show("Data");
    this.data.show(key);
  };

  private readonly onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") void this.importer.addFiles(event.dataTransfer.files);
  };

  private readonly onKey = (event: KeyboardEvent) => {
    if (this.orders.onKey(event)) return event.preventDefault();
    const key = event.key.toLowerCase();
    const isInText = (event.target as HTMLElement).matches("input, textarea, dialog *");
    if (!(event.ctrlKey || event.metaKey) || isInText || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    this.state.step(key === "y" || event.shiftKey ? "redo" : "undo");
  };

  private bar(plan: PlanResult | undefined) {
    const { state, leave } = this;
    const next = nextLabel(state);
    const rollFrom = (seen: PlanResult) => this.openDialog(next, () => nextWeekForm(state, seen, leave));
    return html`<div class="bar">
      <slot name="brand"></slot>
      <button class="name" aria-haspopup="dialog" title="Plans and examples" @click=${() => this.openDialog("Plans", () => planChoices(state, !this.hides("examples"), leave))}>
        <span>${state.plan.name}</span>${icon("m6 8 4 4 4-4")}</button>
      <div class="tabs" role="group" aria-label="Views">
        ${VIEWS.filter((view) => view !== "Developer" || !this.hides("developer")).map(
          (view) => html`<button aria-current=${view === this.view} @click=${() => this.show(view)}>${view}</button>`,
        )}
      </div>
      <div class="actions">
        <button class="icon" aria-label="Undo" title="Undo" ?disabled=${state.plan.earlier.length === 0} @click=${() => state.step("undo")}>${icon("M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9")}</button>
        <button class="icon" aria-label="Redo" title="Redo" ?disabled=${state.plan.later.length === 0} @click=${() => state.step("redo")}>${icon("m13 4 4 4-4 4m4-4H8a4 4 0 0 0 0 8h3")}</button>
        ${backupButton(state)}
        <button aria-haspopup="dialog" @click=${() => this.openDialog("Export", () => exportChoices(state, leave))}>Export</button>
        <button aria-haspopup="dialog" ?disabled=${!plan} @click=${() => plan && rollFrom(plan)}>${next}</button>
      </div>
    </div>`;
  }

  render() {
    const { state, dialog, view } = this;
    const { live } = this.host;
    const views: Record<View, () => unknown> = {
      "Order now": () => this.orders.render(),
      "On order": () => this.onOrder.render(),
      Plan: () => this.plan.render(),
      "What if": () => this.whatIf.render(),
      Replay: () => this.replay.render(() => this.show("Import")),
      Data: () => this.data.render(),
      Import: () => importView(this.importer),
      Developer: () => developerView(state),
    };
    const span = counted(state.draft.periods, periodWordOf(state.draft));
    const isEmpty = state.draft.tables.ingredients.length === 0 && state.draft.json === undefined;
    return html`<div class="planner app" @dragover=${this.onDrag} @drop=${this.onDrag} @keydown=${this.onKey}>
      ${this.bar(isPlan(live.shown) && !live.isStale ? live.shown : undefined)}
      <div class="status">${headline(live, `Cost of ${span}`)}${passedBadge(state)}<slot name="links"></slot></div>
      <div class="view">${views[view]()}</div>
      ${notices(state, this.showCell, view !== "Import" && !isEmpty && !(view === "Order now" && this.orders.saysWhyNoPlan))}
      <dialog aria-labelledby="dialog-title" @close=${({ target }: Event) => (target as HTMLDialogElement).open || this.leave()}>
        <div class="dialog-head"><h2 id="dialog-title">${dialog?.title}</h2><button class="quiet" @click=${() => this.leave()}>Close</button></div>
        ${dialog?.content() ?? nothing}
      </dialog>
    </div>`;
  }
}
