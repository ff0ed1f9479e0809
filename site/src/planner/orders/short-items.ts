// In place of the orders, where a plan that may never run short cannot exist: the items that do, and the way on.
import type { Result } from "@lotwise/shared";
import { html, nothing } from "lit";
import { counted, when } from "../answer/format.ts";
import { noPlanNotices, planningAnyway, said, shortfallsIn, WITH_THE_SHORTAGE } from "../app/no-plan.ts";
import { figure } from "../document/cells.ts";
import { periodsOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { itemWord } from "../document/words.ts";
import { withUnit } from "./figures.ts";

const MOST_ROWS = 300;

/** Undefined unless it is items that stand in the way. */
export function shortItems(state: PlannerState, result: Result) {
  const { draft } = state;
  const way = planningAnyway(draft, result);
  if (!way) return undefined;
  const reasons = shortfallsIn(result).filter(({ ingredient }) => ingredient !== undefined);
  const stated = new Map(state.assembled.problem.ingredients.map((one) => [one.name as string | undefined, one]));
  const { periods, dates } = periodsOf(draft);
  const row = ({ ingredient, period, shortfall, message }: (typeof reasons)[number]) => html`<tbody class="first">
    <tr><td><b>${ingredient}</b> <span class="aside">${stated.get(ingredient)?.description}</span></td>
      <td class="n">${when(periods[period - 1], dates?.[period - 1])}</td><td class="n what">${withUnit(figure(shortfall), stated.get(ingredient)?.unit)}</td></tr>
    <tr><td colspan="3" class="why">${said(draft, message.replace(/^.*?: (s)(?=tock is)/s, "S").replace(/ To get a plan with this shortage.*/s, ""))}</td></tr></tbody>`;
  const others = noPlanNotices(draft, result, (command) => state.run(command)).filter(
    ({ choices }) => choices && choices[0].label !== WITH_THE_SHORTAGE.label,
  );
  return html`<div class="short-items" role="group" tabindex="0" aria-label="What runs short">
    <h2>${counted(reasons.length, itemWord(draft))} ${reasons.length === 1 ? "runs" : "run"} short</h2>
    <p>This plan is set never to run short, so it has no orders yet. ${way.text}</p>
    <button class="primary" @click=${() => state.run(way.command)}>${way.label}</button>
    <div class="card"><table><thead><tr><th>What</th><th class="n">From</th><th class="n">Short by</th></tr></thead>${reasons.slice(0, MOST_ROWS).map(row)}</table>
      ${reasons.length > MOST_ROWS ? html`<p class="hint">And ${reasons.length - MOST_ROWS} more.</p>` : nothing}</div>
    ${others.map(
      ({ tone, text, lines = [], choices = [] }) => html`<div class="notice ${tone}">${text}
        <ul class="lines">${lines.slice(0, MOST_ROWS).map((line) => html`<li>${line}</li>`)}</ul>${choices.map(({ label, choose }) => html`<button @click=${choose}>${label}</button>`)}</div>`,
    )}</div>`;
}
