// What one way of ordering came to: in all, by ingredient and by period.
import { filled, sum, tidy } from "../../base/numbers.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { type Books, costOf, type Entry, NO_COSTS } from "./books.ts";
import type { Firm } from "./firm.ts";
import type { ReplayCosts, ReplayOutcome } from "./schema.ts";

/** Sums of many decimals carry noise in their last digits. A millionth is below any currency's smallest coin. */
export const money = (value: number) => Math.round(value * 1e6) / 1e6 + 0;

/** For any number of ingredients and periods. */
interface Tally {
  known: number;
  inStock: number;
  needed: number;
  missed: number;
}

const newTally = (): Tally => ({ known: 0, inStock: 0, needed: 0, missed: 0 });

function serviceOf({ known, inStock, needed, missed }: Tally) {
  return { availability: known > 0 ? tidy(inStock / known) : 1, fillRate: needed > 0 ? tidy(1 - missed / needed) : 1 };
}

export function goodsCostOf({ items, from }: Firm, periods: number): number {
  return money(
    sum(items.map(({ past, lowestPrice }) => lowestPrice * sum(past.use.slice(from, from + periods).map(Number)))),
  );
}

const valueIn = ({ items }: Firm, { stock }: Entry, index: number) =>
  items[index].unitValue * Math.max(0, stock[index]);
const stockValue = (firm: Firm, entry: Entry) => sum(firm.items.map((_, index) => valueIn(firm, entry, index)));

export const costAndStock = (firm: Firm, entry: Entry) => ({
  cost: money(costOf(entry)),
  stock: money(stockValue(firm, entry)),
});

export function outcomeOf(problem: Problem, firm: Firm, { shelves }: Books, entries: readonly Entry[]): ReplayOutcome {
  const { items, from } = firm;
  const total = (of: (entry: Entry) => number) => sum(entries.map(of));
  const average = (of: (entry: Entry) => number) => money(total(of) / (entries.length || 1));

  const [whole, byItem, byPeriod] = [newTally(), items.map(newTally), entries.map(newTally)];
  const orders = items.map(({ ways }) => ways.map(() => filled(entries.length, 0)));
  entries.forEach(({ lines, stock, short }, t) => {
    for (const { item, way, quantity } of lines) orders[item][way][t] = quantity;
    items.forEach(({ past, unitValue }, index) => {
      const use = past.use[from + t];
      if (use === null) return;
      for (const tally of [whole, byItem[index], byPeriod[t]]) {
        const weight = tally === byItem[index] ? 1 : unitValue;
        tally.known++;
        if (short[index] === 0 && stock[index] >= 0) tally.inStock++;
        tally.needed += weight * use;
        tally.missed += weight * short[index];
      }
    });
  });

  const costs = { ...NO_COSTS };
  for (const kind of Object.keys(costs) as (keyof ReplayCosts)[]) costs[kind] = money(total((one) => one.costs[kind]));
  const cost = money(costOf({ costs }));
  return {
    cost,
    costs,
    totalCost: money(cost + goodsCostOf(firm, entries.length)),
    spend: money(total(({ spend }) => spend)),
    averageStock: average((entry) => stockValue(firm, entry)),
    endStock: money(sum(shelves.map((shelf, n) => items[n].unitValue * (shelf.onHand + shelf.due() - shelf.owed)))),
    orderCount: total(({ orderCount }) => orderCount),
    lineCount: total(({ lines }) => lines.length),
    ...serviceOf(whole),
    periodsOverLimit: entries.filter(({ isOverLimit }) => isOverLimit).length,
    ingredients: problem.ingredients.map(({ name, offers }, index) => ({
      name,
      orders: entries.map((_, t) => tidy(sum(orders[index].map((row) => row[t])))),
      ...(offers && { offers: offers.map(({ supplier }, way) => ({ supplier, orders: orders[index][way] })) }),
      stock: entries.map(({ stock }) => Number(stock[index].toPrecision(10))),
      cost: money(total(({ itemCosts }) => itemCosts[index])),
      averageStock: average((entry) => valueIn(firm, entry, index)),
      lineCount: orders[index].flat().filter((quantity) => quantity > 0).length,
      ...serviceOf(byItem[index]),
    })),
    periods: entries.map((entry, t) => ({
      ...costAndStock(firm, entry),
      orderCount: entry.orderCount,
      lineCount: entry.lines.length,
      ...serviceOf(byPeriod[t]),
    })),
  };
}
