// Rolling forward by one period, with the orders that were really placed and those that really came.
import type { PlanResult } from "@lotwise/shared";
import { dateAfter } from "@lotwise/shared/internals";
import { payableText } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { counted, inProse, when, withDays } from "../answer/format.ts";
import { apply } from "../document/commands.ts";
import type { Draft, Row } from "../document/draft.ts";
import { inPageWords } from "../document/fields.ts";
import { hasHistory } from "../document/history.ts";
import { type DueOrder, delay, numbered, send } from "../document/open-orders.ts";
import { calendarOf, dayOnTheClock, periodOfDate, periodsOf, periodWordOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { toProblem } from "../document/to-problem.ts";
import { chores } from "../solving/channel.ts";
import { dueText, ordersAmong } from "./grouped.ts";
import { aPeriodLater, dueNow, withNoOrders } from "./roll.ts";

export const nextLabel = ({ draft }: PlannerState) => `Next ${periodWordOf(draft)}`;

/** Orders for a period that is over would be sent with its dates, and from its stock. */
export function passedBadge({ draft, plan, shelf }: PlannerState) {
  const isOnlyShown = plan.isExample && !shelf.has(plan);
  const calendar = calendarOf(draft);
  if (!calendar || isOnlyShown || periodOfDate(calendar, dayOnTheClock()) <= 0) return nothing;
  return html`<span class="badge fair passed">This ${calendar.period} is over: press Next ${calendar.period}</span>`;
}

/** The library says these to a caller that keeps no ages, open orders or sales. The planner has its own words for them. */
const SAID_OTHERWISE = /counts as fresh again|^What would not be used|^Each `history` now ends/;
const MOST_NAMED = 8;

function agedText({ tables }: Draft): string[] {
  const old = tables.ingredients.flatMap(({ cells }) => (cells.spoiling ? [`${cells.spoiling} of ${cells.name}`] : []));
  const named = old.length > MOST_NAMED ? [...old.slice(0, MOST_NAMED), `${old.length - MOST_NAMED} more`] : old;
  return old.length > 0
    ? [`Some stock is too old to be used in time, and the plan does not count on it: ${inProse(named)}.`]
    : [];
}

async function roll(
  state: PlannerState,
  plan: PlanResult,
  placed: readonly DueOrder[],
  late: readonly Row[],
): Promise<void> {
  const { draft } = state;
  const calendar = calendarOf(draft);
  const postponed = delay(late, calendar ? dateAfter(calendar.start, calendar.period, 1) : 2);
  const ended = apply(apply(draft, send(draft, placed)), postponed);
  const { problem, assumptions } = await chores.run("roll", [toProblem(ended).problem, withNoOrders(plan)]);
  if (state.draft.tables !== draft.tables)
    return state.tell({ tone: "fair", text: "The data changed meanwhile, so nothing was moved." });
  const next = aPeriodLater(ended, plan, problem);
  const { periods, dates } = periodsOf(next);
  const sales = hasHistory(next)
    ? ` Import the last ${periodWordOf(next)}'s sales too, so that the forecast learns from them.`
    : "";
  const text = `The plan now starts with ${when(periods[0], dates?.[0])}. Stock is what the plan expected, until you import a stock report.${sales}`;
  const details = assumptions
    .filter((one) => !SAID_OTHERWISE.test(one))
    .map((one) => withDays(inPageWords(one), plan, problem.calendar?.period));
  state.run(
    { do: "replace", draft: next },
    {
      tone: "good",
      text,
      lines: agedText(next),
      details,
      choices: [{ label: "Undo", choose: () => state.step("undo") }],
    },
  );
}

/** `plan` is the one that was on the page when the dialog opened. */
export function nextWeekForm(state: PlannerState, plan: PlanResult, leave: (view: "Order now") => unknown) {
  const { draft, assembled } = state;
  const period = periodWordOf(draft);
  const unsent = plan.purchaseOrders.filter((order) => order.period === 1);
  const coming = ordersAmong(dueNow(draft));
  // A buyer who marks orders as sent has marked those that they placed.
  const hasSent = draft.tables.orders.some(({ cells }) => "value" in cells);
  const submit = (event: Event) => {
    event.preventDefault();
    const ticked = new FormData(event.target as HTMLFormElement);
    leave("Order now");
    const due = numbered(draft, assembled.problem, unsent).map((document, n) => ({ document, order: unsent[n] }));
    const late = coming.flatMap(({ lines }, n) => (ticked.has(`came ${n}`) ? [] : lines));
    roll(
      state,
      plan,
      due.filter((_, n) => ticked.has(`placed ${n}`)),
      late,
    ).catch((error) => state.fail(error));
  };
  const tick = (name: string, label: string, isOn: boolean, about: string, figure: string) =>
    html`<li><label class="tick"><input type="checkbox" name=${name} ?checked=${isOn} />
      <span><b>${label}</b> <span class="hint">${about}</span></span></label><span>${figure}</span></li>`;
  return html`<form @submit=${submit}>
    ${
      unsent.length > 0
        ? html`<p>These are not marked as sent. Tick the orders that you placed, and they become open orders. An order that you leave unticked is planned again, and may then arrive too late, and leave a shortage.</p>
          <ul class="rows">${unsent.map((order, n) => tick(`placed ${n}`, order.supplier ?? "Order", !hasSent, counted(order.lines.length, "line"), payableText([order])))}</ul>`
        : html`<p>No order is left to send.</p>`
    }
    ${
      coming.length > 0
        ? html`<p>These were due by the end of the ${period}. Tick those that came. The others are then due in the next ${period}.</p>
          <ul class="rows">${coming.map(({ name, about, lines }, n) => tick(`came ${n}`, name, true, about, dueText(draft, lines[0])))}</ul>`
        : nothing
    }
    <p class="hint">${when(plan.periods[0], plan.dates?.[0])} leaves the plan, and one ${period} is added at the end. This can be undone.</p>
    <button class="primary">Roll forward</button>
  </form>`;
}
