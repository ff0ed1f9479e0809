// The dialog of named plans and examples.
import { html, nothing } from "lit";
import { counted, when } from "../answer/format.ts";
import { emptyDraft } from "../document/draft.ts";
import { EXAMPLES } from "../document/examples.ts";
import { type NamedPlan, newPlan } from "../document/named-plan.ts";
import { periodsOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { itemWord } from "../document/words.ts";
import { backupChoices } from "./backups.ts";
import { typedIn } from "./controls.ts";

function summary({ draft, cost }: NamedPlan): string {
  const { periods, dates } = periodsOf(draft);
  const parts = [
    counted(draft.tables.ingredients.length, itemWord(draft)),
    `from ${when(periods[0], dates?.[0])}`,
    cost,
  ];
  return parts.filter((part) => part).join(" · ");
}

export function planChoices(state: PlannerState, showsExamples: boolean, leave: (view?: "Import") => unknown) {
  const { plan } = state;
  const add = (added: NamedPlan) => {
    state.open(added);
    state.keep();
  };
  const rename = (event: Event) => {
    plan.name = typedIn(event).trim() || plan.name;
    (event.target as HTMLInputElement).value = plan.name;
    state.keep();
  };
  const remove = (one: NamedPlan) => confirm(`Delete “${one.name}”? This cannot be undone.`) && state.removePlan(one);
  const andLeave = (action: () => void, view?: "Import") => () => {
    action();
    leave(view);
  };
  return html`<label class="field"><span>Name of this plan</span><input .value=${plan.name} @change=${rename} /></label>
    <ul class="rows">${state.plans.map(
      (one) => html`<li><span><b>${one.name}</b><br /><span class="hint">${summary(one)}</span></span>
        ${one === plan ? html`<span class="badge good">In use</span>` : html`<button aria-label="Open ${one.name}" @click=${andLeave(() => state.open(one))}>Open</button>`}
        <button class="quiet" aria-label="Delete ${one.name}" @click=${() => remove(one)}>Delete</button></li>`,
    )}</ul>
    <div class="toolbar">
      <button @click=${() => add({ ...plan, ...newPlan(`Copy of ${plan.name}`, plan.draft), backup: undefined })}>Make a copy</button>
      <button @click=${andLeave(() => add(newPlan("New plan", emptyDraft())), "Import")}>New plan</button>
    </div>
    ${backupChoices(state, leave)}
    ${
      showsExamples
        ? html`<h3>Examples</h3>
          <div class="toolbar">${[...EXAMPLES].map(([key, { name }]) => html`<button @click=${andLeave(() => state.openExample(key))}>${name}</button>`)}</div>
          <p class="hint">All but the paper's are made up.</p>`
        : nothing
    }`;
}
