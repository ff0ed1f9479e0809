// Orders that are on their way: a row for each line, with its number and the day that it is due.
import type { PlanResult, Problem, PurchaseOrder } from "@lotwise/shared";
import { dateAfter, ratioOf } from "@lotwise/shared/internals";
import { documentsOf, type OrderDocument } from "@lotwise/shared/orders";
import { sum, tidy } from "@lotwise/shared/words";
import type { Command, Entry } from "./commands.ts";
import { cellAt, type Draft, groupedBy, nextId, type Row, settingsOf } from "./draft.ts";
import { calendarOf, periodDue } from "./periods.ts";

export interface DueOrder {
  readonly order: PurchaseOrder;
  readonly document: OrderDocument;
}

/** A line that has been received stays until the period ends, since it still counts against the budget and its contract. */
export const openLines = ({ tables }: Draft) => tables.orders.filter(({ cells }) => !cells.isReceived);

/** A second order from one supplier on one day must not get the first one's number. */
export function numbered(draft: Draft, problem: Problem, orders: readonly PurchaseOrder[]): OrderDocument[] {
  const taken = new Set(draft.tables.orders.map(({ cells }) => cells.number));
  return documentsOf(problem, orders).map((document) => {
    let { number } = document;
    for (let count = 2; taken.has(number); count++) number = `${document.number}-${count}`;
    taken.add(number);
    return { ...document, number };
  });
}

/** They become open orders. Their pins are released, or they would be ordered again. */
export function send(draft: Draft, due: readonly DueOrder[]): Command {
  const offers = groupedBy(draft.tables.offers, "ingredient");
  let id = nextId(draft.tables.orders);
  const entries = due.flatMap(({ order, document }) =>
    order.lines.flatMap((line, n): Entry[] => {
      const offer = offers.get(line.ingredient)?.[(line.offer ?? 1) - 1];
      const cells = {
        number: document.number,
        supplier: order.supplier ?? null,
        ingredient: line.ingredient,
        quantity: line.quantity,
        due: line.arrivalDate ? document.lines[n].delivery : line.arrival,
        placed: document.date,
        offer: offer?.id ?? null,
        value: line.cost,
      };
      const row = { table: "orders", id: id++ } as const;
      const pin = offer && cellAt(offer.cells.firmOrders, 0) !== null ? [offer] : [];
      return [
        ...Object.entries(cells).map(([field, value]): Entry => [{ ...row, field }, value]),
        ...pin.map((one): Entry => [{ table: "offers", id: one.id, field: "firmOrders", period: 0 }, null]),
      ];
    }),
  );
  return { do: "set", entries, sent: due.map(({ order }) => order) };
}

/** `arrived` is what came of each line, which goes into stock. What is missing stays open. */
export function receive(draft: Draft, arrived: readonly (readonly [line: Row, quantity: number])[]): Command {
  const items = groupedBy(draft.tables.ingredients, "name");
  const stocks = new Map<Row, number>();
  let id = nextId(draft.tables.orders);
  const entries = arrived.flatMap(([line, quantity]): Entry[] => {
    const [item] = items.get(line.cells.ingredient) ?? [];
    if (item) stocks.set(item, tidy((stocks.get(item) ?? (Number(item.cells.initialStock) || 0)) + quantity));
    const missing = tidy(Number(line.cells.quantity) - quantity);
    const share = (part: number) =>
      line.cells.value === undefined ? null : (Number(line.cells.value) * part) / Number(line.cells.quantity);
    const set = (at: number, cells: object) =>
      Object.entries(cells).map(([field, value]): Entry => [{ table: "orders", id: at, field }, value]);
    return [
      ...set(line.id, { quantity, value: share(quantity), isReceived: true }),
      ...(missing > 0 ? set(id++, { ...line.cells, quantity: missing, value: share(missing) }) : []),
    ];
  });
  for (const [item, stock] of stocks)
    entries.push([{ table: "ingredients", id: item.id, field: "initialStock" }, stock]);
  return { do: "set", entries };
}

export const delay = (lines: readonly Row[], due: string | number): Command => ({
  do: "set",
  entries: lines.map(({ id }) => [{ table: "orders", id, field: "due" }, due]),
});

/** What an item uses in each period of the plan. */
export function useOf(
  draft: Draft,
  { cells }: Row,
  { forecast, use }: PlanResult["ingredients"][number],
): readonly number[] {
  const products = draft.tables.products.length > 0 ? [] : undefined;
  const ratio = ratioOf({ products }, Object(cells));
  const own = (period: number) =>
    Number(cellAt(cells.demand, period)) + ratio * Number(cellAt(settingsOf(draft).demand, period));
  return use ?? forecast ?? Array.from({ length: draft.periods }, (_, period) => own(period));
}

export interface LateOrder {
  readonly ingredient: string;
  readonly due: string;
  /** What is lacking by then, if use is even over the period. */
  readonly short: number;
}

/** A plan counts an order from the start of its period, and so cannot see an item run out before the very day. */
export function lateInPeriod(draft: Draft, problem: Problem, plan: PlanResult): LateOrder[] {
  const calendar = calendarOf(draft);
  if (!calendar) return [];
  const items = groupedBy(draft.tables.ingredients, "name");
  // What is ordered in mid-period comes as much later, so it is an open order like the rest.
  const isLate = (period: number) => period === 1 && problem.calendar?.today !== undefined;
  const late = plan.purchaseOrders.filter(({ period }) => isLate(period));
  const toSend = documentsOf(problem, late).flatMap((order) =>
    order.lines.map(({ item, quantity, delivery }) => ({
      id: 0,
      cells: { ingredient: item, quantity, due: delivery },
    })),
  );
  const lines = groupedBy([...openLines(draft), ...toSend], "ingredient");
  const arriving = new Map<string, number>();
  for (const { period, arrival, ingredient, quantity } of plan.purchases)
    if (lines.has(ingredient) && !isLate(period))
      arriving.set(`${arrival} ${ingredient}`, (arriving.get(`${arrival} ${ingredient}`) ?? 0) + quantity);
  const startOf = (period: number) =>
    String((period === 0 && settingsOf(draft)["calendar.today"]) || dateAfter(calendar.start, calendar.period, period));
  return plan.ingredients.flatMap((planned) => {
    const { name, stock } = planned;
    const [item] = items.get(name) ?? [];
    const own = (lines.get(name) ?? [])
      .map(({ cells }) => ({
        due: String(cells.due),
        period: periodDue(draft, cells.due) ?? Infinity,
        quantity: Number(cells.quantity),
      }))
      .sort((a, b) => a.due.localeCompare(b.due));
    const found = own.flatMap(({ due, period }, n): LateOrder[] => {
      if (!item || period >= stock.length || due <= startOf(period)) return [];
      const [from, until, to] = [startOf(period), due, startOf(period + 1)].map(Date.parse);
      const there = sum([
        period === 0 ? Number(item.cells.initialStock ?? 0) - Number(item.cells.spoiling ?? 0) : stock[period - 1],
        Number(cellAt(item.cells.scheduledReceipts, period)),
        arriving.get(`${period + 1} ${name}`) ?? 0,
        ...own.slice(0, n).map((earlier) => (earlier.period === period ? earlier.quantity : 0)),
      ]);
      const short = (useOf(draft, item, planned)[period] * (until - from)) / (to - from) - there;
      return short >= 0.5 ? [{ ingredient: name, due, short: Math.round(short) }] : [];
    });
    return found.slice(0, 1);
  });
}
