// Items that share no paid order, store or budget can be planned apart.
import type { Form, Item, Order } from "./form.ts";

export interface Group {
  readonly form: Form;
  /** Its items' places in the whole form. */
  readonly places: readonly number[];
}

const isFree = ({ slots: [slot, ...others], required }: Order) =>
  !required && others.length === 0 && slot.fixedCost === 0 && slot.leastValue === 0;

/** Smallest first. The first also takes the orders and the constant that belong to no item. */
export function groupsOf(form: Form): Group[] {
  const { items, orders, budget } = form;
  const leaders = items.map((_, index) => (budget ? 0 : index));
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  const firstUser = new Map<number, number>();
  items.forEach(({ lines, shelves }, index) => {
    const paid = lines.map(({ order }) => order).filter((order) => !isFree(orders[order]));
    for (const shared of [...paid, ...shelves.map(({ store }) => orders.length + store)]) {
      leaders[leaderOf(index)] = leaderOf(firstUser.get(shared) ?? index);
      firstUser.set(shared, index);
    }
  });
  const members = new Map<number, number[]>();
  items.forEach((_, index) => {
    if (!members.get(leaderOf(index))?.push(index)) members.set(leaderOf(index), [index]);
  });
  const size = (places: readonly number[]) => places.reduce((count, index) => count + items[index].lines.length, 0);
  const unclaimed = orders.flatMap(({ required }, order) => (required && !firstUser.has(order) ? [order] : []));
  const rest = items.reduce((left, { constant }) => left - constant, form.constant);
  return [...members.values()]
    .sort((a, b) => size(a) - size(b))
    .map((places, n) => {
      const constant = places.reduce((total, index) => total + items[index].constant, n === 0 ? rest : 0);
      const own = places.map((index) => items[index]);
      return { form: partOf(form, own, n === 0 ? unclaimed : [], constant), places };
    });
}

/** With only the orders and stores that the items use, and `alsoOrders`. */
function partOf(form: Form, own: readonly Item[], alsoOrders: readonly number[], constant: number): Form {
  const renumbered = (used: number[]) => new Map([...new Set(used)].sort((a, b) => a - b).map((old, n) => [old, n]));
  const orders = renumbered([...alsoOrders, ...own.flatMap(({ lines }) => lines.map(({ order }) => order))]);
  const stores = renumbered(own.flatMap(({ shelves }) => shelves.map(({ store }) => store)));
  return {
    ...form,
    constant,
    orders: [...orders.keys()].map((order) => form.orders[order]),
    stores: [...stores.keys()].map((store) => form.stores[store]),
    overflowCosts: [...stores.keys()].map((store) => form.overflowCosts[store]),
    items: own.map((item) => ({
      ...item,
      lines: item.lines.map((line) => ({ ...line, order: orders.get(line.order) ?? 0 })),
      shelves: item.shelves.map((shelf) => ({ ...shelf, store: stores.get(shelf.store) ?? 0 })),
    })),
  };
}
