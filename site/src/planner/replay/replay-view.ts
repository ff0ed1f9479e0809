// The firm's past, lived again with Lotwise beside a reorder rule.
import type { Fault, Replay, ReplayProgress } from "@lotwise/shared";
import { dateAfter } from "@lotwise/shared/internals";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { counted } from "../answer/format.ts";
import { choice } from "../app/controls.ts";
import { HOME } from "../app/exports.ts";
import { said } from "../app/no-plan.ts";
import type { Draft } from "../document/draft.ts";
import { hasHistory } from "../document/history.ts";
import type { NamedPlan } from "../document/named-plan.ts";
import { calendarOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { faultsOf, replaying } from "../solving/channel.ts";
import { score, sideBySide } from "./outcome.ts";
import { costChart, type Lived, periodTable, stockChart } from "./pictures.ts";
import { LEAST_KNOWN, type Length, roughly, secondsFor, stretchesOf } from "./stretches.ts";

/** The stretch that is offered first is the longest that takes no more. */
const SECONDS_OF_PATIENCE = 180;

interface Run extends Lived {
  readonly plan: NamedPlan;
  readonly draft: Draft;
  readonly stop: AbortController;
  readonly began: number;
  periods: readonly ReplayProgress[];
  isRunning: boolean;
  secondsLeft: number;
  found?: Replay;
  faults?: readonly Fault[];
}

export class ReplayView {
  /** It goes on while the buyer works in another view. */
  private run: Run | undefined;
  private chosen: number | undefined;
  private readonly state: PlannerState;

  constructor(state: PlannerState) {
    this.state = state;
  }

  private async start(start: string, length: Length, count: number): Promise<void> {
    const { plan, draft, assembled, host } = this.state;
    this.run?.stop.abort();
    const run: Run = {
      plan,
      draft,
      stop: new AbortController(),
      began: performance.now(),
      dates: Array.from({ length: count }, (_, n) => dateAfter(start, length, n - count)),
      currency: assembled.problem.currency,
      periods: [],
      isRunning: true,
      secondsLeft: secondsFor(draft, length, count),
    };
    this.run = run;
    host.requestUpdate();
    const { signal } = run.stop;
    const onProgress = (period: ReplayProgress) => {
      const { done } = period;
      run.periods = [...run.periods, period];
      // The first period takes far longer than the rest.
      if (done > 3) run.secondsLeft = ((performance.now() - run.began) / 1000 / done) * (count - done);
      host.requestUpdate();
    };
    try {
      run.found = await replaying.run("replay", [assembled.problem, count], { signal, onProgress });
    } catch (error) {
      if (!signal.aborted) run.faults = faultsOf(error);
    }
    run.isRunning = false;
    host.requestUpdate();
  }

  private controls(start: string, length: Length, stretches: readonly number[], running: Run | undefined) {
    const { draft, host, faults } = this.state;
    const time = (count: number) => secondsFor(draft, length, count);
    const offered = stretches.findLast((count) => time(count) <= SECONDS_OF_PATIENCE) ?? stretches[0];
    const count = stretches.find((one) => one === this.chosen) ?? offered;
    const choices = Object.fromEntries(stretches.map((one) => [one, counted(one, length)]));
    const choose = (value: string) => {
      this.chosen = Number(value);
      host.requestUpdate();
    };
    const press = () => {
      if (running) running.stop.abort();
      else void this.start(start, length, count);
      host.requestUpdate();
    };
    const hint =
      faults.length > 0
        ? "First mend what is listed below."
        : `It should take ${roughly(time(count))}. You can work on meanwhile.`;
    // One button starts and stops, so that it keeps the keyboard's focus.
    return html`${choice("The last", String(count), choices, choose)}
      <button class=${running ? "" : "primary"} ?disabled=${!running && faults.length > 0} @click=${press}>${running ? "Stop" : "Start"} the replay</button>
      ${running ? this.progress(running, length) : html`<span class="hint">${hint}</span>`}`;
  }

  private progress({ periods, dates, stop, secondsLeft }: Run, length: Length) {
    const soFar = `${periods.length} of ${counted(dates.length, length)}, and ${roughly(secondsLeft)} to go.`;
    return html`<progress aria-label="How far the replay is" max=${dates.length} value=${periods.length || nothing}></progress>
      <span class="hint">${stop.signal.aborted ? "Stopping…" : soFar}</span>`;
  }

  private outcome(run: Run, length: Length) {
    const { periods, found, draft, currency, faults = [] } = run;
    const last = periods.at(-1);
    const alerts = faults.map(({ message }) => html`<p class="notice bad" role="alert">${said(draft, message)}</p>`);
    if (!last) return alerts;
    const figure = (caption: string, spec: typeof costChart) =>
      html`<figure class="card"><figcaption>${caption}${currency ? ` (${currency})` : ""}</figcaption>
        <lotwise-chart .spec=${guard([periods], () => spec(run))}></lotwise-chart></figure>`;
    return html`${alerts}
      ${draft === this.state.draft ? nothing : html`<p class="notice">You have changed the plan since this replay began.</p>`}
      ${score(draft, found?.saving ?? last.saving, currency, found?.verdict)}
      ${figure("Cost so far", costChart)}${figure(`Value of stock, by ${length}`, stockChart)}
      ${
        found
          ? html`<div class="card">${sideBySide(draft, found)}</div>
            <div class="card"><h3>What was assumed</h3>
              <ul class="assumed">${found.assumptions.map((sentence) => html`<li>${said(draft, sentence)}</li>`)}</ul></div>`
          : nothing
      }
      <details class="card"><summary>The figures, ${length} by ${length}</summary>${guard([periods], () => periodTable(run))}</details>`;
  }

  render(showImport: () => void) {
    const { draft, plan } = this.state;
    const calendar = calendarOf(draft);
    const stretches = calendar ? stretchesOf(draft, calendar.period) : [];
    if (!calendar || stretches.length === 0) {
      const lack = hasHistory(draft) ? "This plan's history is too short, or has no dates." : "This plan has none.";
      return html`<div class="empty replay-needs"><h2>What would Lotwise have saved?</h2>
        <p>A replay lives your last year again, beside a reorder rule. It needs your past sales: at least ${counted(LEAST_KNOWN + 1, calendar?.period ?? "week")}, and two years if you have them. ${lack}</p>
        <button @click=${showImport}>Import past sales</button></div>`;
    }
    const { start, period } = calendar;
    const run = this.run?.plan === plan ? this.run : undefined;
    return html`<div class="replay" role="group" tabindex="0" aria-label="Replay">
      <div><h2>What would Lotwise have saved?</h2>
        <p class="hint">Your past sales are lived again, ${period} by ${period}, and Lotwise orders with only what was known by then.
          Beside it, a reorder rule does what a careful buyer does with a spreadsheet. Neither is what you really ordered.
          <a href=${new URL("guides/replay/", HOME).href} target="_blank" rel="noopener">How a replay works</a></p></div>
      <div class="tools">${this.controls(start, period, stretches, run?.isRunning ? run : undefined)}</div>
      ${run ? this.outcome(run, period) : nothing}
    </div>`;
  }
}
