// The plan that the buyer is going through, and the changes made to it. It draws nothing.
import { offersOf } from "@lotwise/shared/internals";
import { readNumber } from "../document/cells.ts";
import type { Command, Entry } from "../document/commands.ts";
import { cellAt, type Draft, groupedBy } from "../document/draft.ts";
import { type DueOrder, lateInPeriod, send } from "../document/open-orders.ts";
import type { Notice, PlannerState } from "../document/state.ts";
import { pinKey, release } from "../plan/pins.ts";
import { isPlan } from "../solving/live-solve.ts";
import { type Exception, exceptionsOf } from "./exceptions.ts";
import { type Item, itemsOf } from "./items.ts";
import { emptyLine, type Line, type Order, ordersIn, type Seen, type Shown } from "./lines.ts";
import { type Refusal, refusalOf } from "./pricing.ts";

export interface Reviewed extends Shown {
  readonly draft: Draft;
  readonly exceptions: readonly Exception[];
}

/** A change of quantity, which is priced against the plan before it. */
interface Change {
  readonly key: string;
  readonly name: string;
  readonly draft: Draft;
  readonly costBefore: number;
}

/** Whether two drafts differ at most in their items' cells, as they do after a pin or a forecast is typed. */
const isSameWeek = ({ tables: a }: Draft, { tables: b }: Draft) =>
  (["settings", "suppliers", "orders"] as const).every((table) => a[table] === b[table]) &&
  (["ingredients", "offers"] as const).every((table) => a[table].length === b[table].length);

export class Review {
  readonly state: PlannerState;
  /** Counted from 0. */
  period = 0;
  /** The last plan, for as long as it can stand for the document. */
  shown: Reviewed | undefined;
  orders: readonly Order[] = [];
  /** The items that the buyer has changed. Undefined until the first change. */
  private changed: Set<string> | undefined;
  /** Those before and after each change, between which Undo steps. */
  private readonly drafts = new WeakSet<Draft>();
  private seen: Seen = new Map();
  private change: Change | undefined;
  private madeFor: readonly unknown[] = [];

  constructor(state: PlannerState) {
    this.state = state;
  }

  /** Whether the list is a plan that has been solved and checked for the document as it is. */
  get isChecked(): boolean {
    const { live } = this.state.host;
    return this.shown !== undefined && live.shown === this.shown.plan && !live.isStale;
  }

  /** What the last change adds to the whole plan's cost, once that is known. */
  get priced(): { key: string; name: string; cost: number | undefined } | undefined {
    const { change, shown } = this;
    if (!shown || change?.draft !== this.state.draft) return undefined;
    return { ...change, cost: this.isChecked ? shown.plan.totalCost - change.costBefore : undefined };
  }

  /** Catches up with the document and the solver. */
  follow(): void {
    const { draft, host } = this.state;
    const { answer, shown: plan, isStale, isRunning } = host.live;
    const isOwn = this.drafts.has(draft);
    // After a change that was made here, the list stays even without a plan, since this is where it can be mended.
    const isOver = !isOwn && !isRunning && (isStale || !isPlan(plan));
    if (this.shown && (isOver || !isSameWeek(this.shown.draft, draft))) {
      Object.assign(this, { shown: undefined, period: 0, seen: new Map() });
    }
    if (!isOwn) this.end();
    if (answer && isPlan(plan) && !isStale && plan !== this.shown?.plan) {
      const { problem } = answer;
      const items = itemsOf(problem, plan, draft);
      const exceptions = exceptionsOf(problem, plan, items, lateInPeriod(draft, problem, plan));
      this.shown = { problem, plan, items, exceptions, draft };
      this.period = Math.min(this.period, plan.periods.length - 1);
    }
    const madeFor = [this.shown, draft.tables.offers, this.period];
    if (madeFor.every((part, n) => part === this.madeFor[n])) return;
    if (!this.changed || this.period !== this.madeFor[2]) this.seen = new Map();
    this.madeFor = madeFor;
    this.orders = this.shown ? ordersIn(this.shown, draft, this.period, this.seen) : [];
  }

  /** The next plan is searched for in full, and listed afresh. */
  end(): void {
    Object.assign(this, { changed: undefined, change: undefined });
    this.state.host.live.hold = undefined;
  }

  /** One for each of the item's offers. */
  linesOf(item: Item): Line[] {
    const own = this.orders.flatMap(({ lines }) => lines.filter((line) => line.item === item));
    return offersOf(item.stated).map((_, place) => own.find((line) => line.place === place) ?? emptyLine(item, place));
  }

  /** Only the `items` are planned again. */
  run(command: Command, items: readonly string[], notice?: Notice): void {
    const { state } = this;
    this.changed = new Set([...(this.changed ?? []), ...items]);
    state.host.live.hold = { periods: this.period + 1, free: [...this.changed] };
    this.drafts.add(state.draft);
    state.run(command, notice);
    this.drafts.add(state.draft);
  }

  /** What is left to order stays as it is, and nothing takes the place of what has gone. */
  markSent(due: readonly DueOrder[], notice: Notice): void {
    const { draft } = this.state;
    const short = new Set(this.shown?.plan.shortages?.map(({ ingredient }) => ingredient));
    const rows = groupedBy(draft.tables.offers, "ingredient");
    // Without a pin, the plan would at once order the rest of what the buyer has chosen to go short of.
    const noMore = due
      .flatMap(({ order }) => order.lines)
      .flatMap(({ ingredient, offer = 1 }): Entry[] => {
        const row = short.has(ingredient) ? rows.get(ingredient)?.[offer - 1] : undefined;
        return row && cellAt(row.cells.firmOrders, 0) !== null ? [[pinKey(row.id, 0), 0]] : [];
      });
    const sent = send(draft, due);
    this.changed?.clear();
    this.run(sent.do === "set" ? { ...sent, entries: [...sent.entries, ...noMore] } : sent, [], notice);
  }

  /** Its items may still be bought from other suppliers. */
  drop({ lines }: Order): void {
    const rows = groupedBy(this.state.draft.tables.offers, "ingredient");
    const entries = lines.flatMap(({ item, place }): Entry[] => {
      const row = rows.get(item.name)?.[place];
      return row ? [[pinKey(row.id, this.period), 0]] : [];
    });
    this.edit(
      "",
      lines.map(({ item }) => item.name),
      { do: "set", entries },
    );
  }

  /** Pins the line at what was typed, or says why not. An empty text releases the item's pins. */
  type(line: Line, text: string): Refusal | undefined {
    const { shown, period, state } = this;
    if (!shown) return undefined;
    const rows = state.draft.tables.offers.filter(({ cells }) => cells.ingredient === line.item.name);
    if (rows.length !== offersOf(line.stated).length) return { text: "Its data has changed. Wait for the new plan." };
    const pins = rows.map(({ cells }) => cellAt(cells.firmOrders, period));
    if (text.trim() === "") {
      if (pins.some((pin) => pin !== null))
        this.edit(line.key, [line.item.name], release(rows.map(({ id }) => pinKey(id, period))));
      return undefined;
    }
    const quantity = readNumber(text.trim());
    if (typeof quantity === "string") return { text: quantity };
    const refusal = refusalOf(shown.problem, { ...line, quantity }, period, shown.plan.periods.length);
    if (refusal || pins[line.place] === quantity) return refusal;
    // Otherwise the plan would buy from another supplier what the buyer has just taken off.
    const entries = this.linesOf(line.item).flatMap(({ place, quantity: other }): Entry[] =>
      place === line.place || other === 0
        ? [[pinKey(rows[place].id, period), place === line.place ? quantity : 0]]
        : [],
    );
    this.edit(line.key, [line.item.name], { do: "set", entries });
    return undefined;
  }

  private edit(key: string, items: readonly string[], command: Command): void {
    // Changes that come faster than their plans are priced together.
    const name = items.length === 1 && (this.isChecked || this.change?.name === items[0]) ? items[0] : "";
    const costBefore = this.shown?.plan.totalCost ?? 0;
    this.run(command, items);
    this.change = { key: name && key, name, draft: this.state.draft, costBefore };
  }
}
