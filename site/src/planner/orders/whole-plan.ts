// What stands beside the list while no item is open: later orders, the split of costs, shared limits and recipes.
import type { PlanResult, PurchaseOrder } from "@lotwise/shared";
import { COST_NAMES, formatMoney, formatTotal, remarksOn, sum } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { recipes } from "../answer/compact.ts";
import { counted, when, withDays } from "../answer/format.ts";
import { shortList } from "../app/controls.ts";
import { inPageWords } from "../document/fields.ts";
import { doubted } from "./exceptions.ts";
import type { Shown } from "./lines.ts";

const COSTS = { ...COST_NAMES, purchasing: "Goods", holding: "Holding stock" };

export function byPeriod({ periods, purchaseOrders }: PlanResult): PurchaseOrder[][] {
  const all = periods.map((): PurchaseOrder[] => []);
  for (const order of purchaseOrders) all[order.period - 1].push(order);
  return all;
}

/** Shortages, waste and doubts about an item's forecast are left to the exceptions. */
function remarks({ plan, problem }: Shown) {
  const warnings = plan.warnings.filter((one) => doubted(problem, one) === undefined && one.code !== "runs-short");
  const groups = [
    { title: "Worth a look", lines: warnings.map(({ message }) => inPageWords(message)) },
    ...remarksOn({ ...plan, shortages: [], ingredients: [] }, problem),
  ];
  const dated = (line: string) => withDays(line, plan, problem.calendar?.period);
  return groups.map(({ title, lines }) =>
    lines.length > 0 ? html`<section><h3>${title}</h3>${shortList(lines.map(dated), 3)}</section>` : nothing,
  );
}

export function costs({ costs: parts, totalCost, currency }: PlanResult) {
  return html`<section><h3>What the whole plan costs</h3><dl class="costs">${Object.entries(parts).map(
    ([kind, cost]) => html`<dt>${COSTS[kind as keyof typeof COSTS]}</dt><dd>${formatMoney(cost, currency)}</dd>`,
  )}<dt><b>Total</b></dt><dd><b>${formatTotal(totalCost, currency)}</b></dd></dl></section>`;
}

export function wholePlan(shown: Shown, chosen: number, choose: (period: number) => void) {
  const { plan, problem } = shown;
  const link = (orders: readonly PurchaseOrder[], period: number) =>
    period === 0 || orders.length === 0
      ? []
      : html`<button class="later" aria-current=${period === chosen} @click=${() => choose(period)}><span>${when(plan.periods[period], plan.dates?.[period])}</span>
      <span class="hint">${(orders.length === 1 && orders[0].supplier) || counted(orders.length, "order")}</span>
      <span>${formatTotal(sum(orders.map(({ value, discount, freight }) => value - discount + freight)), plan.currency)}</span></button>`;
  const later = byPeriod(plan).flatMap(link);
  return html`${remarks(shown)}
    ${later.length > 0 ? html`<section class="coming"><h3>Later orders</h3>${later}</section>` : nothing}
    ${plan.blends ? html`<section>${recipes(plan, problem)}</section>` : nothing}${costs(plan)}`;
}
