// The first view: the purchase orders that are due now, what to watch, and the later orders.
import type { PlanResult, Problem, PurchaseOrder } from "@lotwise/shared";
import { documentsOf } from "@lotwise/shared/orders";
import { COST_NAMES, formatMoney, payableText, remarksOn } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { recipes } from "../answer/compact.ts";
import { counted, when, withDays } from "../answer/format.ts";
import { shortList } from "../app/controls.ts";
import { inPageWords } from "../document/fields.ts";
import type { PlannerState } from "../document/state.ts";
import { isPlan } from "../solving/live-solve.ts";
import { orderCard } from "./order-card.ts";

const COSTS = { ...COST_NAMES, purchasing: "Goods", holding: "Holding stock" };
/** The remarks that ask for attention. */
const TONES: Record<string, string> = { Shortages: "bad", Waste: "fair", "Worth a look": "fair" };

function remarks(plan: PlanResult, problem: Problem) {
  const found = remarksOn(plan, problem).map(({ title, lines }) => [title, lines] as const);
  const groups = new Map<string, readonly string[]>([["Shortages", []], ["Waste", []], ...found]);
  if (plan.warnings.length > 0)
    groups.set(
      "Worth a look",
      plan.warnings.map(({ message }) => inPageWords(message)),
    );
  return html`<div class="card">${[...groups].map(
    ([
      title,
      lines,
    ]) => html`<div><h3>${title}${title in TONES ? html`<span class="badge ${lines.length > 0 ? TONES[title] : "good"}">${lines.length || "None"}</span>` : nothing}</h3>
      ${
        lines.length > 0
          ? shortList(
              lines.map((line) => withDays(line, plan, problem.calendar?.period)),
              4,
            )
          : nothing
      }</div>`,
  )}</div>`;
}

function costs({ costs: parts, totalCost, currency }: PlanResult) {
  return html`<div class="card"><h3>What the whole plan costs</h3><dl class="costs">${Object.entries(parts).map(
    ([kind, cost]) =>
      html`<dt>${COSTS[kind as keyof typeof COSTS]}</dt><dd>${formatMoney(cost, currency)}</dd><dd class="hint">${((100 * cost) / (totalCost || 1)).toFixed(1)}%</dd>`,
  )}</dl></div>`;
}

export class OrdersView {
  /** On paper, the orders of every period are shown. */
  isPrinting = false;
  /** A later period that is being looked at. It holds only for that problem. */
  private chosen: { readonly problem: Problem; readonly period: number } | undefined;
  private readonly state: PlannerState;

  constructor(state: PlannerState) {
    this.state = state;
  }

  private orders(plan: PlanResult, problem: Problem, first: unknown) {
    const { periods, dates } = plan;
    const byPeriod = periods.map((): PurchaseOrder[] => []);
    for (const order of plan.purchaseOrders) byPeriod[order.period - 1].push(order);
    const later = [...byPeriod.keys()].filter((period) => period > 0 && byPeriod[period].length > 0);
    const shown = this.chosen?.problem === problem ? this.chosen.period : 0;
    const dateOf = (period: number) => when(periods[period], dates?.[period]);
    const choose = (period: number) => (event: Event) => {
      const due = (event.target as HTMLElement).closest(".order-view")?.querySelector<HTMLElement>(".due");
      this.chosen = { problem, period };
      this.state.host.requestUpdate();
      due?.focus({ preventScroll: true });
      due?.parentElement?.scrollTo(0, 0);
    };
    const due = (period: number) => {
      const orders = byPeriod[period];
      const size = orders.length > 0 ? ` · ${counted(orders.length, "purchase order")} · ${payableText(orders)}` : "";
      return html`<div class="title"><h2>${period === 0 ? "Order now" : "Order later"}</h2><span>${dateOf(period)}${size}</span>
          ${period > 0 ? html`<button class="link" @click=${choose(0)}>Back to what is due now</button>` : nothing}</div>
        ${orders.length > 0 ? documentsOf(problem, orders).map((sent, n) => orderCard(this.state, problem, plan, orders[n], sent)) : html`<p class="card">Nothing needs to be ordered ${period === 0 ? "now" : "then"}.</p>`}`;
    };
    const link = (
      period: number,
    ) => html`<button class="later" aria-current=${period === shown} @click=${choose(period)}><span>${dateOf(period)}</span>
      <span class="hint">${byPeriod[period].map(({ supplier, lines }) => supplier ?? counted(lines.length, "line")).join(", ")}</span>
      <span>${payableText(byPeriod[period])}</span></button>`;
    return html`<div class="due" tabindex="-1">${(this.isPrinting ? [0, ...later] : [shown]).map(due)}
        ${plan.blends ? html`<div class="card">${recipes(plan, problem)}</div>` : nothing}</div>
      <div class="beside">${first}${remarks(plan, problem)}
        ${later.length > 0 ? html`<div class="card coming"><h3>Later orders</h3>${later.map(link)}</div>` : nothing}${costs(plan)}</div>`;
  }

  render(toImport: () => void) {
    const { host, plan, draft } = this.state;
    const { answer, shown, isRunning, isStale, progress, faults } = host.live;
    const invitation = html`<button class="link" @click=${toImport}>Import your own files</button>`;
    if (draft.tables.ingredients.length === 0 && draft.json === undefined)
      return html`<p class="empty">This plan is empty. ${invitation}, or type them in under Data.</p>`;
    if (!answer || !isPlan(shown) || (isStale && (progress || !isRunning)))
      return html`<p class="empty">${isRunning || (!answer && faults.length === 0) ? "Working out the orders…" : "There are no orders until there is a plan."}</p>`;
    const example = plan.isExample
      ? html`<p class="card example">This is an example. ${invitation} to plan with them. They stay in your browser.</p>`
      : nothing;
    return html`<div class="order-view">${guard([shown, this.chosen, this.isPrinting, plan.isExample], () => this.orders(shown, answer.problem, example))}</div>`;
  }
}
