// The document a period later. The library moves the problem, and what only the planner knows is carried along here.
import type { Plan, PlanResult, Problem } from "@lotwise/shared";
import { shelfLifeOf } from "@lotwise/shared/internals";
import { sum } from "@lotwise/shared/words";
import { type Cells, cellAt, type Draft, groupedBy, type Row, toDraft } from "../document/draft.ts";
import { WITH_DEMAND, withHistoriesMoved } from "../document/history.ts";
import { openLines, useOf } from "../document/open-orders.ts";
import { movePeriods, periodDue } from "../document/periods.ts";
import { between } from "../grid/sheet.ts";
import { agesOf, aPeriodOlder, spoiling } from "./ages.ts";

/** In the problem these are mixed with open orders and one-off sales, so the document's own are kept. */
const OWN = ["history", "oneOff", "scheduledReceipts", "budget"];

export const dueNow = (draft: Draft) => openLines(draft).filter(({ cells }) => periodDue(draft, cells.due) === 0);

/** What was sent is among the open orders by now, and nothing else was ordered. */
export function withNoOrders({ ingredients, blends, forecasts }: PlanResult): Plan {
  const later = (orders: number[]) => orders.with(0, 0);
  return {
    blends,
    forecasts,
    ingredients: ingredients.map(({ name, orders, offers }) =>
      offers
        ? { name, offers: offers.map((offer) => ({ ...offer, orders: later(offer.orders) })) }
        : { name, orders: later(orders) },
    ),
  };
}

/** The cells of an item that can spoil. `used` is what the period took, and `expected` the stock that the library leaves. */
function aged(
  draft: Draft,
  row: Row,
  lines: readonly Row[],
  use: readonly number[],
  life: number,
  expected: number,
): Cells {
  const { initialStock = 0, scheduledReceipts } = row.cells;
  const totalOf = (some: readonly Row[]) => sum(some.map(({ cells }) => Number(cells.quantity)));
  const received = Math.min(Math.max(0, Number(initialStock)), totalOf(lines.filter(({ cells }) => cells.isReceived)));
  const due = totalOf(lines.filter(({ cells }) => !cells.isReceived && periodDue(draft, cells.due) === 0));
  const before = agesOf(row.cells, received);
  const owed = Math.max(0, -Number(initialStock));
  const after = aPeriodOlder(before, received + due + Number(cellAt(scheduledReceipts, 0)), use[0] + owed, life);
  if (after.length === 0) return { initialStock: Math.min(0, expected) };
  const tooOld = spoiling(after, [...use.slice(1), ...use.slice(-1)], life);
  return { initialStock: Number(sum(after).toPrecision(15)), ages: after, ...(tooOld > 0 && { spoiling: tooOld }) };
}

/** `rolled` is the draft's problem after a period of `plan`. Open orders that were due in it have arrived. */
export function aPeriodLater(draft: Draft, plan: PlanResult, rolled: Problem): Draft {
  const next = toDraft(rolled, draft.options);
  const own = withHistoriesMoved(movePeriods(draft, between(1, next.periods)), 1);
  const tables = { ...next.tables };
  for (const table of WITH_DEMAND) {
    const rows = groupedBy(own.tables[table], "name");
    tables[table] = tables[table].map(({ id, cells }) => {
      const kept = Object.entries(rows.get(cells.name)?.[0].cells ?? {}).filter(([field]) => OWN.includes(field));
      return {
        id,
        cells: Object.fromEntries([...Object.entries(cells).filter(([field]) => !OWN.includes(field)), ...kept]),
      };
    });
  }
  const [items, lines] = [groupedBy(draft.tables.ingredients, "name"), groupedBy(draft.tables.orders, "ingredient")];
  tables.ingredients = tables.ingredients.map(({ id, cells }, index) => {
    const life = shelfLifeOf(rolled, rolled.ingredients[index]);
    const [row] = items.get(cells.name) ?? [];
    if (life === undefined || !row) return { id, cells };
    const use = useOf(draft, row, plan.ingredients[index]);
    return {
      id,
      cells: { ...cells, ...aged(draft, row, lines.get(cells.name) ?? [], use, life, Number(cells.initialStock)) },
    };
  });
  tables.orders = openLines(draft)
    .filter(({ cells }) => periodDue(draft, cells.due) !== 0)
    // The contract and the budget have been drawn for good.
    .map(({ id, cells: { offer: _, value: __, due, ...cells } }) => ({
      id,
      cells: { ...cells, due: /^\d+$/.test(String(due)) ? Number(due) - 1 : due },
    }));
  return { ...next, tables };
}
