// All that stands between the buyer and a plan, each with the way to mend it.
import { describeFault } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { rowAt } from "../data/entry.ts";
import { rowName } from "../data/layouts.ts";
import type { CellFault, CellKey } from "../document/draft.ts";
import { columnOf } from "../document/fields.ts";
import type { Notice, PlannerState } from "../document/state.ts";
import { release } from "../plan/pins.ts";
import { shortList } from "./controls.ts";
import { noPlanNotices, said } from "./no-plan.ts";
import { storageNotices } from "./storage-notices.ts";

const MOST_SHOWN = 3;

function faultNotices(state: PlannerState, show: (key: CellKey) => void): Notice[] {
  const { faults, draft } = state;
  const about = (fault: CellFault): Notice => {
    const { cell, message } = fault;
    const row = cell && rowAt(draft, cell);
    if (!cell) return { tone: "bad", text: draft.json === undefined ? said(draft, message) : describeFault(fault) };
    const place = [
      row && cell.table !== "settings" && rowName(cell.table, row).text,
      row && columnOf(cell.table, cell.field)?.label,
    ];
    const isPin = cell.field === "firmOrders" && cell.period !== undefined;
    return {
      tone: "bad",
      text: describeFault({
        path: place.filter((part) => part).join(", "),
        message: said(draft, message).replace("put null", "release it"),
      }),
      choices: [
        isPin
          ? { label: "Release the pin", choose: () => state.run(release([cell])) }
          : { label: "Show the cell", choose: () => show(cell) },
      ],
    };
  };
  const rest = faults.slice(MOST_SHOWN, 50).map((fault) => about(fault).text);
  const more: Notice[] =
    rest.length > 0 ? [{ tone: "bad", text: `And ${faults.length - MOST_SHOWN} more.`, details: rest }] : [];
  return [...faults.slice(0, MOST_SHOWN).map(about), ...more];
}

function noPlanNotice(state: PlannerState): Notice[] {
  const { shown, isStale, isRunning } = state.host.live;
  if (!shown || "purchases" in shown || isStale || isRunning) return [];
  return noPlanNotices(state.draft, shown, (command) => state.run(command));
}

export function notices(state: PlannerState, show: (key: CellKey) => void, showsFaults: boolean) {
  const draw = (notice: Notice) => {
    const { tone, text, lines = [], details = [], choices = [], toCopy } = notice;
    return html`<div class="notice ${tone}">
      <div>${text}${lines.length > 0 ? html`<ul class="lines">${lines.map((line) => html`<li>${line}</li>`)}</ul>` : nothing}${details.length > 0 ? html`<details><summary>Details (${details.length})</summary>${shortList(details, 50)}</details>` : nothing}
        ${toCopy === undefined ? nothing : html`<textarea readonly rows="3" aria-label="Text to copy" .value=${toCopy}></textarea>`}</div>
      ${choices.map(({ label, choose }) => html`<button @click=${choose}>${label}</button>`)}
      ${notice === state.notice ? html`<button class="quiet" aria-label="Dismiss" @click=${() => state.tell(undefined)}>×</button>` : nothing}
    </div>`;
  };
  const standing = [
    ...storageNotices(state),
    ...(showsFaults ? [...faultNotices(state, show), ...noPlanNotice(state)] : []),
  ];
  return html`<div class="notices" aria-live="polite">${[...(state.notice ? [state.notice] : []), ...standing].map(draw)}</div>`;
}
