// Items that share no paid order or row can be planned apart.

import { filled } from "../base/numbers.ts";
import { type Form, type Item, isFree, type Load, type Order, rowsOf, rowsOfOrder, type Shelf } from "./form.ts";
import { LineCopy } from "./line.ts";

export interface Group {
  readonly form: Form;
  /** Its items' places in the whole form. */
  readonly places: readonly number[];
}

/** Smallest first. The first also takes the orders, the rows and the constant that belong to no item. */
export function groupsOf(form: Form): Group[] {
  const { items, orders, rows } = form;
  const leaders = items.map((_, index) => index);
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  /** By order, and then by row. */
  const lastUsers = filled(orders.length + rows.length, -1);
  items.forEach((item, index) => {
    const join = (shared: number) => {
      if (lastUsers[shared] >= 0) leaders[leaderOf(index)] = leaderOf(lastUsers[shared]);
      lastUsers[shared] = index;
    };
    for (const { order } of item.lines) if (orders[order].required || !isFree(orders[order])) join(order);
    for (const row of rows.length > 0 ? rowsOf(item) : []) join(orders.length + row);
  });
  const members = new Map<number, number[]>();
  items.forEach((_, index) => {
    if (!members.get(leaderOf(index))?.push(index)) members.set(leaderOf(index), [index]);
  });
  if (members.size === 1) return [{ form, places: items.map((_, index) => index) }];
  const size = (places: readonly number[]) => places.reduce((count, index) => count + items[index].lines.length, 0);
  const unclaimed = {
    orders: orders.flatMap(({ required }, order) => (required && lastUsers[order] < 0 ? [order] : [])),
    // Firm orders alone can pass a limit.
    rows: rows.flatMap(({ limit, isOfOrder }, row) =>
      limit < 0 && !isOfOrder && lastUsers[orders.length + row] < 0 ? [row] : [],
    ),
  };
  const rest = items.reduce((left, { constant }) => left - constant, form.constant);
  return [...members.values()]
    .sort((a, b) => size(a) - size(b))
    .map((places, n) => {
      const constant = places.reduce((total, index) => total + items[index].constant, n === 0 ? rest : 0);
      const own = places.map((index) => items[index]);
      return { form: partOf(form, own, n === 0 ? unclaimed : { orders: [], rows: [] }, constant), places };
    });
}

/** With only the orders and rows that the items use, and `also` these. */
function partOf(form: Form, own: readonly Item[], also: { orders: number[]; rows: number[] }, constant: number): Form {
  const renumbered = (used: number[]) => new Map([...new Set(used)].sort((a, b) => a - b).map((old, n) => [old, n]));
  const orders = renumbered([...also.orders, ...own.flatMap(({ lines }) => lines.map(({ order }) => order))]);
  const kept = [...orders.keys()].map((order) => form.orders[order]);
  const rows = renumbered([...also.rows, ...own.flatMap(rowsOf), ...kept.flatMap(rowsOfOrder)]);
  const moved = <One extends Load | Shelf | NonNullable<Order["room"]>>(one: One): One => ({
    ...one,
    rows: one.rows.map((row) => rows.get(row) ?? 0),
  });
  // Lines share their lists of loads, and should go on doing so.
  const lists = new Map<readonly Load[], readonly Load[]>();
  const movedAll = (loads: readonly Load[]) => lists.get(loads) ?? lists.set(loads, loads.map(moved)).get(loads) ?? [];
  return {
    ...form,
    constant,
    orders: kept.map((order) => ({
      ...order,
      loads: order.loads.map(({ row, amount }) => ({ row: rows.get(row) ?? 0, amount })),
      room: order.room && moved(order.room),
    })),
    rows: [...rows.keys()].map((row) => form.rows[row]),
    items: own.map((item) => ({
      ...item,
      lines: item.lines.map(
        (line) => new LineCopy(line, { order: orders.get(line.order) ?? 0, loads: movedAll(line.loads) }),
      ),
      shelves: item.shelves.map(moved),
    })),
  };
}
