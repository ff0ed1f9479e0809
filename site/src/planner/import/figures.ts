// A plan in the few figures by which a buyer can tell that their files were understood.
import { dateAfter } from "@lotwise/shared/internals";
import { sum } from "@lotwise/shared/words";
import { cellAt, type Draft, groupedBy, isByPeriod, settingsOf } from "../document/draft.ts";
import { hasHistory, WITH_DEMAND } from "../document/history.ts";
import { openLines } from "../document/open-orders.ts";
import { calendarOf } from "../document/periods.ts";
import { itemWord } from "../document/words.ts";

const MOST_MONTHS = 12;

export interface Month {
  /** Its first day. */
  readonly date: string;
  readonly quantity: number;
  /** Whether some of its days are unknown. */
  readonly isPart: boolean;
}

export interface Figures {
  readonly itemWord: string;
  readonly items: number;
  readonly suppliers: number;
  readonly products: number;
  readonly currency?: string;
  /** Undefined if no stock is given. */
  readonly stock?: { readonly value: number; readonly items: number };
  readonly onOrder: { readonly value: number; readonly lines: number };
  /** Of past sales, or else of the forecast. */
  readonly months: readonly Month[];
  readonly isForecast: boolean;
}

/** A week that lies in two months is shared between them by its days. */
function monthsOf(draft: Draft, field: "history" | "demand"): Month[] {
  const calendar = calendarOf(draft);
  if (!calendar) return [];
  const totals = new Map<number, number>();
  for (const { cells } of WITH_DEMAND.flatMap((table) => draft.tables[table])) {
    const list = isByPeriod(cells[field]) ? cells[field] : [];
    for (const [n, use] of list.entries()) {
      const period = field === "history" ? n - list.length : n;
      if (typeof use === "number") totals.set(period, (totals.get(period) ?? 0) + use);
    }
  }
  const months = new Map<string, { quantity: number; days: number }>();
  const daysFrom = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 86_400_000;
  for (const [period, total] of totals) {
    const [from, to] = [period, period + 1].map((one) => dateAfter(calendar.start, calendar.period, one));
    const length = daysFrom(from, to);
    for (let n = 0; n < length; n++) {
      const first = `${dateAfter(from, "day", n).slice(0, 8)}01`;
      const { quantity, days } = months.get(first) ?? { quantity: 0, days: 0 };
      months.set(first, { quantity: quantity + total / length, days: days + 1 });
    }
  }
  const all = [...months]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([date, { quantity, days }]) => ({
      date,
      quantity,
      isPart: days < daysFrom(date, dateAfter(date, "month", 1)),
    }));
  return field === "history" ? all.slice(-MOST_MONTHS) : all.slice(0, MOST_MONTHS);
}

export function figuresOf(draft: Draft): Figures {
  const { ingredients, products, offers, suppliers } = draft.tables;
  const settings = settingsOf(draft);
  const [offersOf, sellers] = [groupedBy(offers, "ingredient"), groupedBy(suppliers, "name")];
  const rateOf = (supplier: unknown) =>
    Number(cellAt(settings[`exchangeRates.${sellers.get(supplier)?.[0].cells.currency}`], 0) ?? 1);
  /** The lowest list price, in the buyer's own currency. */
  const priceOf = (name: unknown, from?: unknown) => {
    const all = offersOf.get(name) ?? [];
    const own = all.filter(({ cells }) => cells.supplier === from);
    const prices = (from && own.length > 0 ? own : all)
      .map(({ cells }) => Number(cellAt(cells["priceBreaks[0].unitPrice"], 0)) * rateOf(cells.supplier))
      .filter((price) => price > 0);
    return prices.length > 0 ? Math.min(...prices) : 0;
  };
  const held = ingredients.filter(({ cells }) => Number(cells.initialStock) > 0);
  const coming = [
    ...openLines(draft).map(({ cells }) => Number(cells.quantity) * priceOf(cells.ingredient, cells.supplier)),
    ...ingredients.flatMap(({ cells: { name, scheduledReceipts } }) =>
      (isByPeriod(scheduledReceipts) ? scheduledReceipts : [])
        .filter(Boolean)
        .map((one) => Number(one) * priceOf(name)),
    ),
  ];
  const isForecast = !hasHistory(draft);
  return {
    itemWord: itemWord(draft),
    items: ingredients.length,
    suppliers: new Set([...sellers.keys(), ...groupedBy(offers, "supplier").keys()].filter(Boolean)).size,
    products: products.length,
    currency: typeof settings.currency === "string" ? settings.currency : undefined,
    stock: ingredients.some(({ cells }) => "initialStock" in cells)
      ? { value: sum(held.map(({ cells }) => Number(cells.initialStock) * priceOf(cells.name))), items: held.length }
      : undefined,
    onOrder: { value: sum(coming), lines: coming.length },
    months: monthsOf(draft, isForecast ? "demand" : "history"),
    isForecast,
  };
}
