// Rolling forward by one period, with the orders that were really placed.
import type { Plan, PlanResult, PurchaseOrder } from "@lotwise/shared";
import { payableText } from "@lotwise/shared/words";
import { html } from "lit";
import { counted, when, withDays } from "../answer/format.ts";
import { toDraft } from "../document/draft.ts";
import { inPageWords } from "../document/fields.ts";
import { periodsOf, periodWordOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { chores } from "../solving/channel.ts";

export const nextLabel = ({ draft }: PlannerState) => `Next ${periodWordOf(draft)}`;

/** The plan with no more in its first period than these orders. */
function withOnly({ ingredients, blends }: PlanResult, placed: readonly PurchaseOrder[]): Plan {
  const lines = placed.flatMap((order) => order.lines);
  const first = (name: string, orders: number[], n: number) =>
    lines.some(({ ingredient, offer = 1 }) => ingredient === name && offer === n + 1) ? orders : orders.with(0, 0);
  return {
    blends,
    ingredients: ingredients.map(({ name, orders, offers }) =>
      offers
        ? { name, offers: offers.map((offer, n) => ({ ...offer, orders: first(name, offer.orders, n) })) }
        : { name, orders: first(name, orders, 0) },
    ),
  };
}

async function roll(state: PlannerState, plan: PlanResult, placed: readonly PurchaseOrder[]): Promise<void> {
  const { draft, assembled } = state;
  const { problem, assumptions } = await chores.run("roll", [assembled.problem, withOnly(plan, placed)]);
  if (state.draft.tables !== draft.tables)
    return state.tell({ tone: "fair", text: "The data changed meanwhile, so nothing was moved." });
  const next = toDraft(problem, draft.options);
  const { periods, dates } = periodsOf(next);
  const text = `The plan now starts with ${when(periods[0], dates?.[0])}. Stock is what the plan expected, until you import a stock report.`;
  const details = assumptions.map((one) => withDays(inPageWords(one), plan, problem.calendar?.period));
  state.run(
    { do: "replace", draft: next },
    { tone: "good", text, details, choices: [{ label: "Undo", choose: () => state.step("undo") }] },
  );
}

/** `plan` is the one that was on the page when the dialog opened. */
export function nextWeekForm(state: PlannerState, plan: PlanResult, leave: (view: "Order now") => unknown) {
  const due = plan.purchaseOrders.filter(({ period }) => period === 1);
  const submit = (event: Event) => {
    event.preventDefault();
    const ticked = new FormData(event.target as HTMLFormElement);
    leave("Order now");
    roll(
      state,
      plan,
      due.filter((_, n) => ticked.has(String(n))),
    ).catch((error) => state.fail(error));
  };
  return html`<form @submit=${submit}>
    <p>${due.length > 0 ? "Tick the orders that you placed. They become stock or open orders, and the others are planned again. An order that you leave unticked may then arrive too late, and leave a shortage." : "No order was due."}</p>
    <ul class="rows">${due.map(
      (
        order,
        n,
      ) => html`<li><label class="tick"><input type="checkbox" name=${n} checked /> <b>${order.supplier ?? "Order"}</b></label>
        <span class="hint">${counted(order.lines.length, "line")}</span><span>${payableText([order])}</span></li>`,
    )}</ul>
    <p class="hint">${when(plan.periods[0], plan.dates?.[0])} leaves the plan, and one ${periodWordOf(state.draft)} is added at the end. This can be undone.</p>
    <button class="primary">Roll forward</button>
  </form>`;
}
