// The answer in one line, and how the search for it stands.
import type { PlanResult } from "@lotwise/shared";
import { formatPercent } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { isPlan, type LiveSolve } from "../solving/live-solve.ts";
import { money } from "./format.ts";

/** Up to here a plan is as good as a buyer needs, and its gap is no warning. */
const SMALL_GAP = 0.01;

/** A gap below 0.01% is only digits to a buyer. */
const within = (gap: number) => formatPercent(Math.max(gap, 1e-4));

const badge = (tone: string, text: string) => html`<span class="badge ${tone}">${text}</span>`;
const isHeld = (live: LiveSolve, plan: PlanResult | undefined) => plan?.status === "feasible" && live.held.has(plan);

function verdict(live: LiveSolve, plan: PlanResult | undefined) {
  const { shown: result, progress, faults, isStale, mayTryLonger } = live;
  if (faults.length > 0) return badge("bad", "Not solved");
  if (isStale && mayTryLonger) return badge("fair", "Stopped before there was a plan");
  if (!result || progress || (live.isRunning && !isStale)) return badge("", "Solving…");
  if (!plan) return badge("bad", result.status === "infeasible" ? "No plan can exist" : "No plan found");
  if (isHeld(live, plan)) return badge("", "Planned around your changes");
  return plan.status === "optimal"
    ? badge("good", "Proved cheapest")
    : badge(plan.gap <= SMALL_GAP ? "good" : "fair", `Within ${within(plan.gap)} of the cheapest`);
}

function closing(live: LiveSolve, plan: PlanResult | undefined) {
  const { progress } = live;
  const totalCost = Math.min(progress?.totalCost ?? Infinity, plan?.totalCost ?? Infinity);
  const bound = Math.max(progress?.lowerBound ?? 0, plan?.lowerBound ?? 0);
  const gap = totalCost > 0 && totalCost < Infinity ? Math.max(0, 1 - bound / totalCost) : undefined;
  const again = isHeld(live, plan) ? "Plan all again" : "Try longer";
  return html`<div class="closing">
    ${progress ? html`<progress aria-label="How near the proof is" max="6" value=${gap === undefined ? nothing : -Math.log10(Math.max(gap, 1e-6))}></progress>` : nothing}
    ${progress && gap !== undefined ? html`<span>Best so far ${money(totalCost, plan?.currency)}, within ${within(gap)}</span>` : nothing}
    <button @click=${() => (progress ? live.stop() : live.tryLonger())}>${progress ? "Stop" : again}</button></div>`;
}

export function headline(live: LiveSolve, label = "Total cost") {
  const { shown: result, progress, isStale, mayTryLonger } = live;
  const plan = isPlan(result) && !(isStale && (progress || mayTryLonger)) ? result : undefined;
  const saving = !progress && plan?.asNeeded && plan.asNeeded.saving > 0 ? plan.asNeeded : undefined;
  return html`<div class="headline">
    <div class="verdict" role="status">
      <span class="total"><span>${label}</span> <strong id="total">${plan ? money(plan.totalCost, plan.currency) : "–"}</strong>${plan?.currency ? html` <span>${plan.currency}</span>` : nothing}</span>
      ${verdict(live, plan)}
      ${saving ? html`<span class="saving">Saves <b>${money(saving.saving, plan?.currency)}</b>${plan?.currency ? ` ${plan.currency}` : ""} against buying as needed</span>` : nothing}
    </div>
    ${progress || mayTryLonger ? closing(live, plan) : nothing}
  </div>`;
}
