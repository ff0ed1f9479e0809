// What the planner knows and a problem has no field for, put in the fields that it has.
import type { Problem } from "@lotwise/shared";
import { sum, tidy } from "@lotwise/shared/words";
import { type CellFault, type Draft, groupedBy, type Row } from "./draft.ts";
import { calendarOf, periodDue } from "./periods.ts";

interface Bought {
  contract?: Record<string, unknown>;
}

interface Stocked extends Bought {
  name: string;
  initialStock?: number;
  spoiling?: number;
  scheduledReceipts?: number[];
  offers?: Bought[];
}

export function faultsInOrder(draft: Draft, { id, cells }: Row): CellFault[] {
  const fault = (field: string, message: string) =>
    ({ path: "", cell: { table: "orders", id, field }, message }) as const;
  const due = calendarOf(draft) ? "Give the day, such as 2027-01-06." : "Give the period's number, such as 2.";
  return [
    ...(typeof cells.quantity === "number" && cells.quantity >= 0 ? [] : [fault("quantity", "Give a number.")]),
    ...(periodDue(draft, cells.due) === undefined ? [fault("due", due)] : []),
  ];
}

const less = (amount: unknown, taken: number) =>
  typeof amount === "number" ? Math.max(0, tidy(amount - taken)) : amount;
const totalOf = (lines: readonly Row[], field: string) => sum(lines.map(({ cells }) => Number(cells[field]) || 0));

/** Changes the problem, which is new. An order that was sent in this period has an `offer` and a `value`, and counts against its contract and the budget. */
export function addWhatIsKnown(draft: Draft, problem: Problem): void {
  const { orders, offers } = draft.tables;
  const [byItem, byOffer] = [groupedBy(orders, "ingredient"), groupedBy(orders, "offer")];
  const offersOf = groupedBy(orders.length > 0 ? offers : [], "ingredient");
  const everyPeriod = <Value>(make: (period: number) => Value) =>
    Array.from({ length: draft.periods }, (_, period) => make(period));
  for (const item of problem.ingredients as unknown as Stocked[]) {
    const { name, initialStock = 0, spoiling } = item;
    if (spoiling !== undefined && initialStock > 0) item.initialStock = Number(less(initialStock, spoiling));
    if (spoiling !== undefined) delete item.spoiling;
    const lines = byItem.get(name);
    if (!lines) continue;
    const coming = (period: number) =>
      lines.filter(({ cells }) => !cells.isReceived && periodDue(draft, cells.due) === period);
    const { scheduledReceipts } = item;
    item.scheduledReceipts = everyPeriod((period) =>
      tidy((scheduledReceipts?.[period] ?? 0) + totalOf(coming(period), "quantity")),
    );
    for (const [n, offer] of (item.offers ?? [item]).entries()) {
      const drawn = totalOf(byOffer.get(offersOf.get(name)?.[n]?.id ?? -1) ?? [], "quantity");
      if (offer.contract && drawn > 0)
        offer.contract = Object.fromEntries(
          Object.entries(offer.contract).map(([end, limit]) => [end, less(limit, drawn)]),
        );
    }
  }
  const { budget } = problem;
  const spent = totalOf(orders, "value");
  if (budget !== undefined && spent > 0) {
    const limitIn = (period: number) => (typeof budget === "object" ? budget[period] : budget);
    Object.assign(problem, { budget: everyPeriod((period) => less(limitIn(period), period === 0 ? spent : 0)) });
  }
}
