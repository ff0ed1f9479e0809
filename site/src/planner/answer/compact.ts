// The read-only form.
import type { Fault, PlanResult, Problem } from "@lotwise/shared";
import { describeFault } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { isPlan, type LiveSolve } from "../solving/live-solve.ts";
import { headline } from "./headline.ts";
import { remarks } from "./order-table.ts";
import { purchaseTable, stockTable } from "./plan-tables.ts";

export function faultList(faults: readonly Fault[], tone = "bad") {
  if (faults.length === 0) return nothing;
  return html`<ul class="notice ${tone}">${faults.slice(0, 20).map((fault) => html`<li>${describeFault(fault)}</li>`)}</ul>`;
}

export function recipes(plan: PlanResult, problem: Problem) {
  if (!plan.blends) return nothing;
  void import("./recipe-table.ts");
  return html`<lotwise-recipes .plan=${plan} .problem=${problem}></lotwise-recipes>`;
}

export function compactForm(live: LiveSolve, asGrid: boolean) {
  const { answer, shown } = live;
  const plan = isPlan(shown) ? shown : undefined;
  const reasons = live.isRunning ? [] : (shown?.reasons ?? []).map(({ message }) => ({ path: "", message }));
  return html`<div class="planner compact card">
    ${headline(live)}${faultList(live.faults)}${faultList(reasons, plan ? "fair" : "bad")}
    ${plan && (asGrid ? stockTable(plan, answer?.problem) : purchaseTable(plan, answer?.problem))}
    ${plan && answer && [recipes(plan, answer.problem), remarks(plan, answer.problem)]}
  </div>`;
}
