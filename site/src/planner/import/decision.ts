// Beside the tables: what is still to be settled, what the files would change, and the button that uses them.
import type { Inspection } from "@lotwise/shared/tables";
import { describeFault } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { counted, listed } from "../answer/format.ts";
import { shortList } from "../app/controls.ts";
import { isOfThePlan } from "./answers.ts";
import { unknownsIn, withoutUnknowns } from "./corrections.ts";
import type { Difference } from "./differences.ts";
import { figuresCard } from "./figures-card.ts";
import type { Importer } from "./importer.ts";
import { mappingCard } from "./mapping-card.ts";
import { describeLine } from "./orders.ts";
import type { Mode } from "./outcome.ts";
import { forThePage, questionCard, toAsk } from "./question-card.ts";

const MODES: Record<Mode, string> = { replace: "Replace the whole plan", update: "Update only what these files give" };
const MOST_DIFFERENCES = 200;

function remarks({ warnings, notes, leftOut }: Inspection) {
  const lines = (list: Inspection["notes"]) => list.map((one) => forThePage(describeFault(one)));
  const quiet = [
    ...lines(notes),
    ...(leftOut.length > 0 ? [`Never needed, so left out: ${listed(leftOut, 30)}.`] : []),
  ];
  return html`${warnings.length > 0 ? html`<div class="notice fair">${shortList(lines(warnings))}</div>` : nothing}
    ${quiet.length > 0 ? html`<details><summary>Passed over (${quiet.length})</summary>${shortList(quiet)}</details>` : nothing}`;
}

function differenceTable(all: readonly Difference[]) {
  if (all.length === 0) return nothing;
  const row = ({ of, field, before, after }: Difference) =>
    html`<tr><th scope="row"><b>${of}</b><br />${field}</th><td class="n zero">${before}</td><td class="n what">${after}</td></tr>`;
  return html`<div class="differences" role="group" tabindex="0" aria-label="Figures that change"><table>
    <thead><tr><th>${counted(all.length, "change")}</th><th class="n">Now</th><th class="n">New</th></tr></thead>
    <tbody>${all.slice(0, MOST_DIFFERENCES).map(row)}</tbody></table>
    ${all.length > MOST_DIFFERENCES ? html`<p class="hint">And ${all.length - MOST_DIFFERENCES} more.</p>` : nothing}</div>`;
}

function showQuestion({ target }: Event): void {
  const first = (target as HTMLElement).closest(".import")?.querySelector<HTMLElement>(".files .question");
  first?.scrollIntoView({ block: "center" });
  first?.focus();
}

function toSettle(importer: Importer, { questions: all, mapping }: Inspection) {
  const questions = toAsk(all);
  const elsewhere = questions.filter((one) => !isOfThePlan(one));
  const files = [...new Set(elsewhere.map(({ place }) => place?.file))];
  const unknown = mapping.tables.reduce((count, entry) => count + unknownsIn(entry), 0);
  return html`${questions.filter(isOfThePlan).map((asked) => questionCard(importer, asked))}
    ${elsewhere.length > 0 ? html`<p>${counted(elsewhere.length, "question")} ${elsewhere.length > 1 ? "are" : "is"} with ${listed(files)}. <button class="link" @click=${showQuestion}>Show</button></p>` : nothing}
    ${unknown > 0 ? html`<p>What is amber is not known. Say what it means, if it matters.</p><button @click=${() => importer.correct(withoutUnknowns)}>Leave out the rest</button>` : nothing}`;
}

function unlistedOrders(importer: Importer) {
  const { outcome, mode, keepsSent, state } = importer;
  if (!outcome || outcome.unlisted.length === 0) return nothing;
  const toggle = () => {
    importer.keepsSent = !keepsSent;
    state.host.requestUpdate();
  };
  const why = mode === "update" ? "but are not in these files" : "and belong to the plan that is replaced";
  return html`<div class="notice fair" role="group" aria-label="Sent orders">
    <p>These were sent from here, ${why}${keepsSent ? "" : ", so they will no longer count as on order"}: ${listed(outcome.unlisted.map(describeLine))}.</p>
    ${mode === "update" ? html`<label class="tick"><input type="checkbox" .checked=${live(keepsSent)} @change=${toggle} /> Keep them: they are still on their way</label>` : nothing}</div>`;
}

function doubtfulOrders(importer: Importer) {
  const { outcome, hasCome, state } = importer;
  if (!outcome || outcome.doubtful.length === 0) return nothing;
  const choice = (value: boolean, label: string) => {
    const choose = () => {
      importer.hasCome = value;
      state.host.requestUpdate();
    };
    return html`<label class="tick"><input type="radio" name="come" .checked=${live(value === hasCome)} @change=${choose} /> ${label}</label>`;
  };
  return html`<div class="notice fair" role="radiogroup" aria-label="Orders that are due">
    <p>These are due by now, and still on order: ${listed(outcome.doubtful.map(describeLine))}. Are they in this count? If only some are, cancel, and receive those under On order first.</p>
    ${choice(true, "They came, and are in the count")}${choice(false, "They are not in it")}</div>`;
}

function changesCard(importer: Importer, isReady: boolean, open: number) {
  const { outcome, tables, mode } = importer;
  const modes = Object.entries(MODES).map(
    ([one, label]) =>
      html`<label class="tick"><input type="radio" name="mode" .checked=${live(one === mode)} @change=${() => importer.choose(one as Mode)} /> ${label}</label>`,
  );
  return html`<div class="card"><h2>What will change</h2>
    ${tables ? html`<div>${modes}</div>` : nothing}
    ${outcome ? shortList(outcome.changes) : nothing}
    ${isReady && outcome?.differences ? differenceTable(outcome.differences) : nothing}
    ${tables && open === 0 ? remarks(tables) : nothing}</div>`;
}

export function decision(importer: Importer) {
  const { outcome, faults, isReading, tables, mode } = importer;
  const open = toAsk(tables?.questions ?? []).length + Number(importer.asksIfCome);
  const obstacles = [...faults.map((fault) => forThePage(describeFault(fault))), ...(outcome?.obstacles ?? [])];
  const isReady = outcome !== undefined && obstacles.length === 0;
  return html`<div class="decision" aria-busy=${isReading}>
    <div class="card use" tabindex="-1">
      <div class="toolbar"><button class="primary" ?disabled=${!isReady || open > 0} @click=${() => importer.accept()}>Use these files</button>
        <button @click=${() => importer.use([])}>Cancel</button>
        ${importer.canStepBack ? html`<button class="quiet" @click=${() => importer.stepBack()}>Undo correction</button>` : nothing}</div>
      <p role="status" class="hint">${isReading ? "Reading…" : open > 0 ? `First settle ${counted(open, "question")}.` : `${tables?.isMapped ? "Read by the mapping. " : ""}Nothing has changed yet.`}</p>
      ${obstacles.length > 0 ? html`<div class="notice bad" role="alert">${shortList(obstacles)}</div>` : nothing}
      ${tables ? toSettle(importer, tables) : nothing}
      ${unlistedOrders(importer)}${doubtfulOrders(importer)}
    </div>
    ${isReady ? figuresCard(outcome.figures, mode === "update") : nothing}
    ${tables || outcome ? changesCard(importer, isReady, open) : nothing}
    ${mappingCard(importer)}
  </div>`;
}
