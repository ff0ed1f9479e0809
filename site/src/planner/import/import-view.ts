// The Import view: each file as its mapping reads it, beside what using them would do.
import type { InputFile, Question } from "@lotwise/shared/tables";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { typedIn } from "../app/controls.ts";
import { isOfThePlan } from "./answers.ts";
import type { Correction } from "./corrections.ts";
import { decision } from "./decision.ts";
import type { Importer } from "./importer.ts";
import { mappingCard } from "./mapping-card.ts";
import { questionCard, toAsk } from "./question-card.ts";
import { roleMenu, type ShownTable, tableBody } from "./table-card.ts";

const MOST_QUESTIONS = 10;

function fileCard(importer: Importer, file: InputFile, all: readonly ShownTable[], questions: readonly Question[]) {
  const tables = all.filter(({ entry }) => entry.file === file.name);
  const own = questions.filter(({ place }) => place?.file === file.name);
  const tableOf = ({ place }: Question) => {
    const inSheet = tables.filter(({ entry }) => entry.sheet === place?.sheet);
    return inSheet.findLast(({ shown }) => shown.row <= (place?.row ?? 0)) ?? inSheet[0];
  };
  const asked = (table?: ShownTable) =>
    own
      .filter((one) => tableOf(one) === table)
      .slice(0, MOST_QUESTIONS)
      .map((one) => questionCard(importer, one));
  const isAlone = tables.length === 1;
  const section = (table: ShownTable) =>
    html`<div class="read">
      ${isAlone ? nothing : html`<div class="card-head"><h4>${table.entry.sheet ?? `From row ${table.shown.row || 1}`}</h4>${roleMenu(table)}</div>`}
      ${tableBody(table, asked(table))}</div>`;
  return html`<div class="card file" role="group" aria-label=${file.name}>
    <div class="card-head"><h3>${file.name}</h3>${isAlone ? roleMenu(tables[0]) : nothing}
      <button class="quiet remove" aria-label="Remove ${file.name}" @click=${() => importer.use(importer.files.filter((one) => one !== file))}>Remove</button></div>
    ${asked(undefined)}${tables.map(section)}</div>`;
}

function fileCards(importer: Importer) {
  const { files, tables: read, doubtful } = importer;
  const correct = (correction: Correction) => importer.correct(correction);
  const tables =
    read?.mapping.tables.map((entry, index) => ({ entry, index, shown: read.firstRows[index], correct })) ?? [];
  const questions = toAsk(read?.questions ?? []).filter((one) => !isOfThePlan(one));
  const sorted = files.toSorted((a, b) => Number(doubtful.has(b.name)) - Number(doubtful.has(a.name)));
  return repeat(
    sorted,
    ({ name }) => name,
    (file) => fileCard(importer, file, tables, questions),
  );
}

export function importView(importer: Importer) {
  const { files, state, faults } = importer;
  const onFiles = async ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.files?.length) await importer.addFiles(input.files);
    input.value = "";
    // From the chooser, the way to the button would lead through every menu.
    if (input.matches(":focus")) input.closest(".import")?.querySelector<HTMLElement>(".use")?.focus();
  };
  const keep = (event: Event) => {
    state.plan.pasted = typedIn(event);
    state.keep();
  };
  const isStarting = files.length === 0 && faults.length === 0;
  return html`<div class="import ${isStarting ? "starting" : ""}">
    ${isStarting ? nothing : decision(importer)}
    <div class="files">
      <div class="drop">
        <h2>${isStarting ? "Drop your spreadsheets here" : "Drop more files here"}</h2>
        ${isStarting ? html`<p>Price lists, past sales or a forecast, a stock report, open orders, suppliers' terms, recipes: as CSV or Excel files, just as they were exported. You see how each was read before anything changes.</p>` : nothing}
        <label class="chooser">Choose files<input type="file" multiple accept=".csv,.tsv,.txt,.xlsx,.ods,.json" @change=${onFiles} /></label>
        ${isStarting ? html`<p class="hint">One file alone, such as this week's stock report, replaces only its own part. Files never leave your browser.</p>` : nothing}
      </div>
      ${fileCards(importer)}
      <div class="card"><label class="field"><span>Or paste a table, with its headers</span>
        <textarea rows="4" wrap="off" spellcheck="false" .value=${live(state.plan.pasted)} @input=${keep}></textarea></label>
        <button ?disabled=${state.plan.pasted.trim() === ""} @click=${() => importer.addText(state.plan.pasted)}>Read pasted text</button></div>
      ${isStarting ? mappingCard(importer) : nothing}
    </div>
  </div>`;
}
