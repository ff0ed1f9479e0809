// The Plan view: the grid, its pins with their cost, and the charts.
import type { PlanResult, Problem } from "@lotwise/shared";
import { withKnownForecasts } from "@lotwise/shared/internals";
import { formatTotal, roundAt } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { when } from "../answer/format.ts";
import { choice, typedIn } from "../app/controls.ts";
import "../charts/chart-element.ts";
import { priceCurve, spendByPeriod, stockByPeriod, storeFill } from "../charts/chart-specs.ts";
import { figure } from "../document/cells.ts";
import { periodWordOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import "../grid/grid.ts";
import type { Grid } from "../grid/grid.ts";
import { type Pin, type Price, pinsIn, priceOfPins, release } from "./pins.ts";
import { planLines, planSheet } from "./plan-sheet.ts";

/** Each is priced by a solve of its own. More are only priced together. */
const MOST_PINS_SHOWN = 4;

/** By answer: its problem with a forecast in the place of each history. */
const forecasted = new WeakMap<object, Problem>();

export class PlanView {
  private opened: ReadonlySet<string> = new Set();
  private filter = "";
  /** The ingredient under the cursor, which the charts follow. */
  private index = 0;
  /** A store's place in the plan, or "price". */
  private third = "0";
  /** The prices of all pins together, and then of each. */
  private pricing:
    | { readonly plan: PlanResult; readonly stop: AbortController; readonly prices: (Price | undefined)[] }
    | undefined;
  private readonly state: PlannerState;

  constructor(state: PlannerState) {
    this.state = state;
  }

  private change(changes: object): void {
    Object.assign(this, changes);
    this.state.host.requestUpdate();
  }

  private async price(plan: PlanResult, pins: readonly Pin[]): Promise<void> {
    // A better plan for the same pins keeps the earlier prices until it has its own.
    const pricing = { plan, stop: new AbortController(), prices: [...(this.pricing?.prices ?? [])] };
    this.pricing = pricing;
    const each = pins.length > 1 && pins.length <= MOST_PINS_SHOWN ? pins.map((pin) => [pin]) : [];
    for (const [n, some] of [pins, ...each].entries()) {
      pricing.prices[n] = await priceOfPins(this.state, plan, some, pricing.stop.signal).catch(() => undefined);
      if (pricing.stop.signal.aborted) return;
      this.change({});
    }
  }

  private pins(plan: PlanResult) {
    const { state } = this;
    const { live } = state.host;
    const pins = pinsIn(state.draft);
    const isCurrent = live.shown === plan && !live.isStale;
    if (!isCurrent || this.pricing?.plan !== plan) {
      this.pricing?.stop.abort();
      if (isCurrent && pins.length > 0) void this.price(plan, pins);
      else this.pricing = undefined;
    }
    if (pins.length === 0) return nothing;
    const priced = (n: number, verb: string) => {
      const price = this.pricing?.prices[n];
      if (!price) return "";
      return ` ${verb} ${price.isProved ? "" : "about "}${roundAt(price.cost, 1e6) === 0 ? "nothing" : formatTotal(price.cost, plan.currency)} to the cost`;
    };
    const chip = (text: string, label: string, some: readonly Pin[]) =>
      html`<li><span>${text}</span><button class="link" @click=${() => state.run(release(some.flatMap(({ keys }) => keys)))}>${label}</button></li>`;
    const one = (pin: Pin, n: number) =>
      chip(
        `Pinning ${pin.ingredient} at ${figure(pin.quantity)} for ${when(plan.periods[pin.period] ?? "", plan.dates?.[pin.period])}${priced(pins.length > 1 ? n + 1 : 0, "adds")}`,
        "Release",
        [pin],
      );
    return html`<ul class="pins" aria-label="Pins">
      ${pins.length <= MOST_PINS_SHOWN ? pins.map(one) : nothing}${pins.length > 1 ? chip(`All ${pins.length} pins${priced(0, "add")}`, "Release all", pins) : nothing}
    </ul>`;
  }

  private charts(problem: Problem, plan: PlanResult) {
    const index = Math.min(this.index, plan.ingredients.length - 1);
    const { name } = plan.ingredients[index];
    const { unit } = problem.ingredients[index];
    const stores = plan.stores ?? [];
    const store = stores.at(this.third === "price" ? stores.length : Number(this.third));
    const thirds = {
      ...Object.fromEntries(stores.map((one, n) => [n, `Fill of ${one.name}`])),
      price: `Price of ${name} by order size`,
    };
    return html`<div class="charts">
      <figure><figcaption>Spend by supplier${plan.currency ? ` (${plan.currency})` : ""}</figcaption><lotwise-chart .spec=${guard([plan], () => spendByPeriod(problem, plan))}></lotwise-chart></figure>
      <figure><figcaption>Stock of ${name}${unit ? ` (${unit})` : ""}</figcaption><lotwise-chart .spec=${guard([plan, index], () => stockByPeriod(problem, plan, index))}></lotwise-chart></figure>
      <figure><figcaption>${stores.length > 0 ? choice("Chart", store ? this.third : "price", thirds, (third) => this.change({ third })) : thirds.price}</figcaption>
        <lotwise-chart .spec=${guard([plan, store ?? index], () => (store ? storeFill(plan, store) : priceCurve(problem, plan, index)))}></lotwise-chart></figure>
    </div>`;
  }

  render() {
    const { state, opened } = this;
    const { planned, shown, isRunning } = state.host.live;
    if (!planned) return html`<p class="empty">${isRunning ? "Working out the plan…" : "There is no plan yet."}</p>`;
    const { result: plan } = planned;
    const problem = forecasted.get(planned) ?? withKnownForecasts(planned.problem, plan);
    forecasted.set(planned, problem);
    const toggle = (name: string) =>
      this.change({
        opened: new Set(opened.has(name) ? [...opened].filter((one) => one !== name) : [...opened, name]),
      });
    const lines = planLines(state, problem, plan, opened, this.filter);
    const follow = ({ target }: Event) => {
      const index = lines[(target as Grid).active.row]?.index ?? 0;
      if (index !== this.index) this.change({ index });
    };
    return html`<div class="pane plan">
      <div class="tools"><h2>Orders by ${periodWordOf(state.draft)}</h2>
        ${shown === plan ? nothing : html`<span class="badge fair">The last plan, from before your change</span>`}
        <input type="search" aria-label="Filter the rows" placeholder="Filter" .value=${this.filter} @input=${(event: Event) => this.change({ filter: typedIn(event) })} />
      </div>
      <lotwise-grid .sheet=${planSheet(state, problem, plan, lines, opened, toggle)} @move=${follow}></lotwise-grid>
      <div aria-live="polite">${this.pins(plan)}</div>
      ${this.charts(problem, plan)}
    </div>`;
  }
}
