// The view of open orders, in which each can be received, delayed or cancelled, whole or by the line.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { counted } from "../answer/format.ts";
import { typedIn } from "../app/controls.ts";
import { figure, readNumber } from "../document/cells.ts";
import type { Command } from "../document/commands.ts";
import { groupedBy, isByPeriod, type Row } from "../document/draft.ts";
import { delay, openLines, receive } from "../document/open-orders.ts";
import { calendarOf, periodDue, periodsOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { inItemWords, itemWord } from "../document/words.ts";
import { dueText, isOverdue, type OpenOrder, ordersAmong } from "./grouped.ts";

/** A search finds the rest. */
const MOST_SHOWN = 200;

export class OnOrderView {
  private search = "";
  private opened: string | undefined;
  private readonly state: PlannerState;

  constructor(state: PlannerState) {
    this.state = state;
  }

  private change(changes: { search?: string; opened?: string }): void {
    Object.assign(this, changes);
    this.state.host.requestUpdate();
  }

  /** The button that was pressed may go with its order, so the keyboard is given a place to go on from. */
  private run({ target }: Event, command: Command, text: string): void {
    const { state } = this;
    (target as HTMLElement).closest<HTMLElement>(".on-order")?.focus();
    this.opened = undefined;
    state.run(command, { tone: "good", text, choices: [{ label: "Undo", choose: () => state.step("undo") }] });
  }

  private receive(event: Event, { name }: OpenOrder, arrived: readonly (readonly [Row, number])[]): void {
    const text = `${name}: ${counted(arrived.length, "line")} received, and added to stock.`;
    this.run(event, receive(this.state.draft, arrived), text);
  }

  private act(event: SubmitEvent, order: OpenOrder): void {
    event.preventDefault();
    const { state } = this;
    const form = new FormData(event.target as HTMLFormElement);
    const lines = order.lines.filter(({ id }) => form.has(`line ${id}`));
    const action = (event.submitter as HTMLButtonElement).value;
    const refuse = (text: string) => state.tell({ tone: "bad", text });
    const size = `${order.name}: ${counted(lines.length, "line")}`;
    const due = String(form.get("due"));
    const arrived = lines.map((line) => [line, readNumber(String(form.get(`came ${line.id}`)).trim())] as const);
    const wrong = arrived.find(([, quantity]) => typeof quantity === "string" || quantity <= 0);
    if (lines.length === 0) refuse("Tick at least one line.");
    else if (action === "cancel")
      this.run(
        event,
        { do: "remove", table: "orders", ids: lines.map(({ id }) => id) },
        `${size} cancelled here. Tell the supplier too.`,
      );
    else if (action === "delay" && periodDue(state.draft, due) === undefined) refuse("Give the new day.");
    else if (action === "delay")
      this.run(event, delay(lines, due), `${size} now due ${dueText(state.draft, { id: 0, cells: { due } })}.`);
    else if (wrong)
      refuse(
        `${wrong[0].cells.ingredient}: ${typeof wrong[1] === "string" ? wrong[1] : "Give what came, or untick the line."}`,
      );
    else
      this.receive(
        event,
        order,
        arrived.map(([line, quantity]) => [line, Number(quantity)]),
      );
  }

  private lines(order: OpenOrder, items: Map<unknown, Row[]>) {
    const { draft } = this.state;
    const { due } = order.lines[0].cells;
    const newDay = calendarOf(draft)
      ? html`<input type="date" name="due" .value=${String(due)} />`
      : html`<select name="due">${periodsOf(draft).periods.map((label, n) => html`<option value=${n + 1} ?selected=${n + 1 === Number(due)}>${label}</option>`)}</select>`;
    const row = (line: Row) => {
      const { ingredient, quantity } = line.cells;
      const { description, unit } = items.get(ingredient)?.[0].cells ?? {};
      return html`<tr>
        <th scope="row"><label class="tick"><input type="checkbox" name="line ${line.id}" checked /><span><b>${ingredient}</b> <span class="aside">${description}</span></span></label></th>
        <td class="day">${dueText(draft, line)}</td><td class="n">${figure(Number(quantity))} ${unit}</td>
        <td class="n"><input class="n" name="came ${line.id}" inputmode="decimal" autocomplete="off" aria-label="Came of ${ingredient}" .value=${String(quantity)} /></td></tr>`;
    };
    return html`<form @submit=${(event: SubmitEvent) => this.act(event, order)}>
      <table><thead><tr><th>${inItemWords("Ingredient", draft)}</th><th class="day">Due</th><th class="n">Open</th><th class="n">Came</th></tr></thead>
        <tbody>${order.lines.map(row)}</tbody></table>
      <div class="toolbar">
        <button value="receive">Receive ticked lines</button>
        <span class="delay"><label class="field"><span>New day</span>${newDay}</label><button value="delay">Delay</button></span>
        <button value="cancel" class="quiet">Cancel ticked lines</button>
      </div>
      <p class="hint">If less came than is open, the rest stays on order.</p>
    </form>`;
  }

  render() {
    const { draft } = this.state;
    const items = groupedBy(draft.tables.ingredients, "name");
    const all = openLines(draft);
    const wanted = this.search.trim().toLowerCase();
    const matches = ({ cells: { number, supplier, ingredient } }: Row) =>
      [number, supplier, ingredient, items.get(ingredient)?.[0].cells.description]
        .join("\n")
        .toLowerCase()
        .includes(wanted);
    const orders = ordersAmong(all);
    const found = orders.filter(({ lines }) => lines.some(matches));
    const undated = draft.tables.ingredients.filter(
      ({ cells: { scheduledReceipts: due } }) => isByPeriod(due) && due.some(Boolean),
    );
    const card = (order: OpenOrder) => {
      const { key, name, about, lines } = order;
      const isOpen = key === this.opened;
      const whole = (event: Event) =>
        this.receive(
          event,
          order,
          lines.map((line) => [line, Number(line.cells.quantity)]),
        );
      return html`<li><div class="open-order">
        <span class="what"><b>${name}</b><span class="hint">${about}</span></span>
        <span class="day">${isOverdue(draft, lines[0]) ? html`<span class="badge bad">Overdue</span> ` : nothing}${dueText(draft, lines[0])}</span>
        <span class="buttons"><button aria-label="Receive all of ${name}" @click=${whole}>Receive all</button>
        <button aria-label="Change ${name}" aria-expanded=${isOpen} @click=${() => this.change({ opened: isOpen ? undefined : key })}>Change…</button></span>
        </div>${isOpen ? this.lines(order, items) : nothing}</li>`;
    };
    const none =
      all.length > 0
        ? "No open order matches."
        : "No order is open. Those that you mark as sent, or import, are listed here.";
    return html`<div class="on-order" role="group" aria-label="Open orders" tabindex="0">
      <div class="tools"><h2>On order <span class="hint">${counted(orders.length, "order")} · ${counted(all.length, "line")}</span></h2>
        <input type="search" aria-label="Search the open orders" placeholder="Order, supplier or ${itemWord(draft)}" .value=${live(this.search)} @input=${(event: Event) => this.change({ search: typedIn(event) })} /></div>
      ${found.length > 0 ? html`<ul>${repeat(found.slice(0, MOST_SHOWN), ({ key }) => key, card)}</ul>` : html`<p class="empty">${none}</p>`}
      ${found.length > MOST_SHOWN ? html`<p class="hint">And ${found.length - MOST_SHOWN} more, which are due later. Search for them.</p>` : nothing}
      ${undated.length > 0 ? html`<p class="hint">Quantities with no order's number are on their way too, for ${counted(undated.length, itemWord(draft))}. They are under Data, in “Stock and open orders”.</p>` : nothing}
    </div>`;
  }
}
