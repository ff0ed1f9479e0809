// Who won a replay, and the figures of both sides.
import type { Replay, ReplayOutcome } from "@lotwise/shared";
import { REPLAY_COSTS } from "@lotwise/shared/internals";
import { formatMoney, formatNumber, formatTotal } from "@lotwise/shared/words";
import { html } from "lit";
import { withDays } from "../answer/format.ts";
import type { Draft } from "../document/draft.ts";
import { periodWordOf } from "../document/periods.ts";
import { inItemWords } from "../document/words.ts";

type Kind = keyof ReplayOutcome["costs"];

/** Without the library's `verdict`, it is the score so far. */
export function score(draft: Draft, saving: number, currency: string | undefined, verdict?: string) {
  const amount = formatTotal(Math.abs(saving), currency);
  const isLevel = amount === formatTotal(0, currency);
  const [level, won, lost] = verdict
    ? ["Both would have cost the same", "Lotwise would have saved", "The rule won by"]
    : ["Both are level so far", "Lotwise is ahead by", "The rule is ahead by"];
  return html`<div class="card score ${isLevel ? "" : saving > 0 ? "good" : "fair"}">
    <h3>${isLevel ? level : html`${saving > 0 ? won : lost} <strong>${amount}</strong>`}</h3>
    <p role="status">${verdict && inItemWords(withDays(verdict, { periods: [] }), draft)}</p></div>`;
}

export function sideBySide(draft: Draft, { lotwise, rule, goodsCost, currency }: Replay) {
  const money = (value: number) => formatMoney(value, currency, { hasCents: true });
  const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
  const row = (name: string, of: (side: ReplayOutcome) => string, look = "") =>
    html`<tr class=${look}><th scope="row">${name}</th><td class="n">${of(lotwise)}</td><td class="n">${of(rule)}</td></tr>`;
  const kinds = (Object.keys(REPLAY_COSTS) as Kind[]).filter((kind) => lotwise.costs[kind] || rule.costs[kind]);
  const periods = periodWordOf(draft).replace(/^./, (first) => first.toUpperCase());
  const isOverLimit = lotwise.periodsOverLimit + rule.periodsOverLimit > 0;
  return html`<table aria-label="Lotwise beside the rule">
      <thead><tr><th>Costs${currency ? ` in ${currency}` : ""}</th><th class="n">Lotwise</th><th class="n">The rule</th></tr></thead>
      <tbody>
        ${kinds.map((kind) => row(REPLAY_COSTS[kind], ({ costs }) => money(costs[kind])))}
        ${row("What a buyer can influence", ({ cost }) => money(cost), "whole")}
        ${row(`${periods}s in stock`, ({ availability }) => percent(availability))}
        ${row("Use served at once", ({ fillRate }) => percent(fillRate))}
        ${row("Average stock", ({ averageStock }) => money(averageStock))}
        ${row("Orders", ({ orderCount }) => formatNumber(orderCount))}
        ${row("Order lines", ({ lineCount }) => formatNumber(lineCount))}
        ${isOverLimit ? row(`${periods}s over a storage limit`, (side) => formatNumber(side.periodsOverLimit)) : ""}
      </tbody></table>
    <p class="hint">Both also pay ${formatTotal(goodsCost, currency)} for the goods at their lowest price.</p>`;
}
