// How the cost and the plan would change if costs or demand did.
import type { Fault, PlanResult, Problem, Sensitivity, SensitivityRow } from "@lotwise/shared";
import { formatMoney, tidy } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { faultList } from "../answer/compact.ts";
import { costChanges } from "../charts/chart-specs.ts";
import type { PlannerState } from "../document/state.ts";
import { chores, faultsOf } from "../solving/channel.ts";
import { clientFor, isPlan, ordersOf, WORK_LIMIT } from "../solving/live-solve.ts";

/** Good plans come long before their proofs, so the table is first shown after this little work. */
const FIRST_LOOK = 0.2;

const PARAMETERS = {
  holdingCost: "Holding cost",
  orderingCost: "Ordering cost",
  discountDepth: "Discounts",
  demand: "Demand",
  budget: "Budget",
  storeCapacity: "Store capacity",
  demandDeviation: "Forecast error",
  shortageCost: "Shortage cost",
  serviceLevel: "Service level",
  exchangeRate: "Exchange rates",
  freight: "Freight",
  extraCost: "Extra costs",
};

const signed = (value: number, text: (size: number) => string) =>
  (value < 0 ? "−" : value > 0 ? "+" : "") + text(Math.abs(value));

function caseName({ parameter, factor = 1, step, value, name }: SensitivityRow): string {
  if (!parameter) return name.replace(/^without/, "Without");
  if (value !== undefined)
    return `${PARAMETERS[parameter]} ${parameter === "serviceLevel" ? `${tidy(100 * value)}%` : value}`;
  const change = step === undefined ? signed(factor - 1, (size) => `${tidy(100 * size)}%`) : signed(step, String);
  return `${PARAMETERS[parameter]} ${change}`;
}

function verdict({ status, totalCost, newShortages, planChanged }: SensitivityRow): string {
  if (totalCost === undefined) return status === "infeasible" ? "None can exist" : "None found";
  return (
    (newShortages ? "Runs short" : planChanged ? "Changes" : "Same") + (status === "optimal" ? "" : ", not proved")
  );
}

const isSettled = ({ status }: SensitivityRow) => status === "optimal" || status === "infeasible";

interface Study {
  readonly problem: Problem;
  readonly stop: AbortController;
  /** Set while it runs. */
  work: number | undefined;
  found?: Sensitivity;
  faults?: readonly Fault[];
}

export class WhatIfView {
  private study: Study | undefined;
  private readonly state: PlannerState;

  constructor(state: PlannerState) {
    this.state = state;
  }

  /** A study that nobody looks at must not hold up an export. */
  leave(): void {
    if (this.study?.found && this.study.work === undefined && !this.study.stop.signal.aborted) return;
    this.study?.stop.abort();
    this.study = undefined;
  }

  private start(problem: Problem, plan: PlanResult): Study {
    this.study?.stop.abort();
    this.study = { problem, stop: new AbortController(), work: 0 };
    void this.run(this.study, plan);
    return this.study;
  }

  private async run(study: Study, plan: PlanResult): Promise<void> {
    const { host } = this.state;
    const { problem } = study;
    const { signal } = study.stop;
    const update = (changes: Partial<Study>) => {
      Object.assign(study, changes);
      host.requestUpdate();
    };
    try {
      if (host.endpoint) study.found = await (await clientFor(host.endpoint)).sensitivity(problem, {}, { signal });
      else
        for (const workLimit of [FIRST_LOOK, WORK_LIMIT]) {
          const found = await chores.run("sensitivity", [problem, { start: ordersOf(plan), workLimit }], {
            signal,
            onProgress: ({ work }) => update({ work }),
          });
          // Cases that a stop kept from their turn are worse than in the first look.
          if (signal.aborted) break;
          update({ found });
          if (found.rows.every(isSettled)) break;
        }
    } catch (error) {
      if (!signal.aborted) study.faults = faultsOf(error);
    }
    update({ work: undefined });
  }

  private progress({ work, found, stop }: Study) {
    if (work === undefined) return nothing;
    const text = found
      ? `${found.rows.filter(isSettled).length} of ${found.rows.length} cases are proved. Working on the rest…`
      : "Solving each case…";
    return html`<progress aria-label="Share of the work limit used" max=${WORK_LIMIT} value=${work || nothing}></progress>
      <span class="hint" role="status">${text}</span><button @click=${() => stop.abort()}>Stop</button>`;
  }

  private cases(found: Sensitivity, { currency }: Problem) {
    const money = (sum: number) => formatMoney(sum, currency);
    const row = (one: SensitivityRow) => html`<tr><th scope="row">${caseName(one)}</th>
      <td class="n total-cost">${one.totalCost === undefined ? "–" : money(one.totalCost)}</td>
      <td class="n what">${one.costChange === undefined ? "–" : signed(one.costChange, money)}</td>
      <td class="n order-count">${one.orderCount ?? "–"}</td><td>${verdict(one)}</td></tr>`;
    return html`<div class="card"><table>
        <thead><tr><th>If</th><th class="n total-cost">Total cost</th><th class="n">Change</th><th class="n order-count">Orders</th><th>Plan</th></tr></thead>
        <tbody>${found.rows.map(row)}</tbody></table>
        ${found.rows.some(({ newShortages }) => newShortages) ? html`<p class="hint">What runs short costs nothing, so such a total says too little.</p>` : nothing}</div>
      <figure class="card"><figcaption>Change in total cost${currency ? ` (${currency})` : ""}</figcaption><lotwise-chart .spec=${guard([found], () => costChanges(found, found.rows.map(caseName)))}></lotwise-chart></figure>`;
  }

  render() {
    const { answer, shown } = this.state.host.live;
    if (!answer || !isPlan(shown)) return html`<p class="empty">There is no plan yet.</p>`;
    const study = this.study?.problem === answer.problem ? this.study : this.start(answer.problem, shown);
    const isCut = study.work === undefined && study.stop.signal.aborted;
    return html`<div class="what-if" role="group" tabindex="0" aria-label="What if">
      <div class="toolbar"><h2>What if costs or demand change?</h2>${this.progress(study)}
        ${isCut ? html`<button @click=${() => this.start(answer.problem, shown) && this.state.host.requestUpdate()}>Start again</button>` : nothing}</div>
      ${faultList(study.faults ?? [])}${study.found && this.cases(study.found, study.problem)}
    </div>`;
  }
}
