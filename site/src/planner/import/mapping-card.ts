// The answers that go with the mapping, and how to take both to the command.
import type { Mapping } from "@lotwise/shared/tables";
import { formatPercent } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { download } from "../app/exports.ts";
import { isOwnWorkbook } from "./corrections.ts";
import type { Importer } from "./importer.ts";
import { forThePage } from "./question-card.ts";

/** The options that say how files are read. The others are figures of the plan, and are edited under Data. */
const KEPT: Record<string, string> = {
  currency: "Your currency",
  decimal: "The decimal mark",
  dates: "Dates",
  encoding: "The code page",
  periodDays: "Days in a period",
  units: "Units",
  productStock: "Stock of products",
};
const OF_A_NEW_PLAN: Record<string, string> = { holdingRate: "Holding cost a year", exchangeRates: "Exchange rates" };

function shown(option: string, value: unknown): string {
  if (option === "holdingRate") return formatPercent(Number(value));
  return typeof value === "object"
    ? Object.entries(value ?? {})
        .map((pair) => pair.join(": "))
        .join("; ")
    : String(value);
}

const row = (question: string, answer: string, change: () => unknown) =>
  html`<li><span><span class="hint">${question}</span><br />${answer}</span><button class="quiet" @click=${change}>Change</button></li>`;

function keptAnswers(importer: Importer) {
  const { options = {} } = importer.tables?.rest ?? {};
  const labels = importer.mode === "replace" ? { ...KEPT, ...OF_A_NEW_PLAN } : KEPT;
  const forget = (option: string) => importer.correct((tables) => [...tables], { ...options, [option]: undefined });
  return Object.entries(options).flatMap(([option, value]) =>
    labels[option] && value !== undefined ? [row(labels[option], shown(option, value), () => forget(option))] : [],
  );
}

function saving(mapping: Mapping) {
  const hasSales = mapping.tables.some(({ role }) => role === "history");
  return html`<button @click=${() => download("mapping.json", `${JSON.stringify(mapping, null, 2)}\n`)}>Save mapping.json</button>
    <p class="hint">Drop it with the files in another browser, or give it to the command:
      <code>lotwise solve FILES --mapping mapping.json</code>.
      ${hasSales ? html`That plans from the day on which it runs, unless you add <code>--today YYYY-MM-DD</code>.` : "It needs no other flags."}</p>`;
}

export function mappingCard(importer: Importer) {
  const { answers, mapping, tables, files, outcome } = importer;
  const given = [...answers]
    .filter(([, one]) => !one.isFromPlan)
    .map(([key, one]) => row(forThePage(one.question).split(/(?<=[.?]) /)[0], one.label, () => importer.forget(key)));
  const rows = [...given, ...keptAnswers(importer)];
  const canSave = mapping && !isOwnWorkbook(mapping) && (files.length === 0 || (tables && outcome));
  if (rows.length === 0 && !canSave) return nothing;
  return html`<div class="card" role="group" aria-label="Mapping"><h2>Mapping</h2>
    <p class="hint">How your files are read is kept with this plan, so that next week's need only be dropped.</p>
    ${rows.length > 0 ? html`<details ?open=${!outcome}><summary>Your answers (${rows.length})</summary><ul class="rows">${rows}</ul></details>` : nothing}
    ${canSave ? saving(mapping) : nothing}</div>`;
}
