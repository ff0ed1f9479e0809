// What a count, or a move to a later period, means beyond the figure on hand: its day, its age and what was owed.
import type { PlanResult } from "@lotwise/shared";
import { shelfLifeOf } from "@lotwise/shared/internals";
import { formatNumber, sum, tidy } from "@lotwise/shared/words";
import { day, listed } from "../answer/format.ts";
import { type Cells, type Draft, groupedBy, isByPeriod, type Row, settingsOf } from "../document/draft.ts";
import { hasHistory } from "../document/history.ts";
import { useOf } from "../document/open-orders.ts";
import { calendarOf, periodDue, periodOfDate, shareLeft } from "../document/periods.ts";
import { type Ages, agesOf, aPeriodOlder, fitted, spoiling } from "../week/ages.ts";

const withTable = (draft: Draft, table: "settings" | "ingredients" | "orders", rows: readonly Row[]): Draft => ({
  ...draft,
  tables: { ...draft.tables, [table]: rows },
});

/** All stock is of one day, from which the first period's use is counted. A count of a few items does not move it. */
export function withDayOfCount(draft: Draft, counted: ReadonlySet<unknown>, today: string) {
  const calendar = calendarOf(draft);
  if (!calendar || counted.size === 0 || today <= calendar.start) return { draft, changes: [] };
  const { start, period } = calendar;
  if (periodOfDate(calendar, today) > 0) {
    const text = `The plan still starts on ${day(start)}, and takes this as the stock of that day. If it is newer, cancel, and press Next ${period} first.`;
    return { draft, changes: [text] };
  }
  if (!hasHistory(draft)) {
    const text = `The plan takes this as the stock of ${day(start)}, before the ${period}'s use. If it was counted later, lower this ${period}'s demand by what had been used.`;
    return { draft, changes: [text] };
  }
  const isWhole = 2 * counted.size > draft.tables.ingredients.length;
  const settings = isWhole ? { ...settingsOf(draft), "calendar.today": today } : settingsOf(draft);
  const of = day(String(settings["calendar.today"] ?? start));
  return {
    draft: withTable(draft, "settings", [{ id: 0, cells: settings }]),
    changes: [
      `The plan takes ${isWhole ? "this" : "this, like the rest,"} as the stock of ${of}, and forecasts from that day. To give another, set “Stock counted on” under Data, in Settings.`,
    ],
  };
}

/** A count cannot show what customers are still waiting for. */
export function backlogsLost(before: Draft, after: Draft): string[] {
  const now = groupedBy(after.tables.ingredients, "name");
  const lost = before.tables.ingredients.flatMap(({ cells: { name, initialStock } }) =>
    Number(initialStock) <= -0.5 && Number(now.get(name)?.[0].cells.initialStock) >= 0
      ? [`${formatNumber(Math.round(-Number(initialStock)))} of ${name}`]
      : [],
  );
  return lost.length > 0
    ? [
        `The plan had ${listed(lost)} as owed, and the count replaces that. Count what you still owe as stock below zero.`,
      ]
    : [];
}

function later(ages: Ages, passed: number, came: (period: number) => number, use: readonly number[], life: number) {
  let now = ages;
  for (let period = 0; period < passed; period++) now = aPeriodOlder(now, came(period), use[period] ?? 0, life);
  return now;
}

/**
 * Stock that can spoil is `passed` periods older, and what is too old to be used is worked out again. `plan` is the last
 * one for `before`, and gives the use. Without one, only the ages move.
 */
export function withAges(before: Draft, after: Draft, passed: number, plan: PlanResult | undefined): Draft {
  const calendar = calendarOf(after);
  const planned = new Map(plan?.ingredients.map((one) => [one.name as unknown, one]));
  const [items, lines] = [groupedBy(before.tables.ingredients, "name"), groupedBy(before.tables.orders, "ingredient")];
  const stillOpen = new Set(after.tables.orders.flatMap(({ id, cells }) => (cells.isReceived ? [] : id)));
  const isReceivedNow = new Set(after.tables.orders.flatMap(({ id, cells }) => (cells.isReceived ? id : [])));
  // The last plan's first period may have been short too.
  const share = shareLeft(after) / (passed > 0 ? 1 : shareLeft(before));
  const aged = (cells: Cells): Cells => {
    const [old] = items.get(cells.name) ?? [];
    const life = shelfLifeOf({ calendar }, Object(cells));
    if (!old || life === undefined) return cells;
    const isSame = share === 1 && old.cells.initialStock === cells.initialStock;
    if (passed <= 0 && (isSame || !isByPeriod(old.cells.ages))) return cells;
    const own = lines.get(cells.name) ?? [];
    const totalOf = (counts: (line: Row) => unknown) =>
      sum(own.filter(counts).map((one) => Number(one.cells.quantity)));
    const last = planned.get(cells.name);
    const use = last ? useOf(before, old, last) : [];
    const came = (period: number) =>
      totalOf(({ id, cells: { isReceived, due } }) =>
        isReceived ? period === 0 : !stillOpen.has(id) && periodDue(before, due) === period,
      );
    const first = agesOf(
      old.cells,
      totalOf((line) => line.cells.isReceived),
    );
    const [newest = 0, ...older] = later(first, passed, came, use, life);
    // What was received in this period is kept among the orders, and rolling on adds it.
    const received = passed > 0 ? 0 : totalOf(({ id }) => isReceivedNow.has(id));
    const ages = fitted(
      [tidy(newest + came(Math.max(0, passed)) - received), ...older],
      Number(cells.initialStock ?? 0) - received,
    );
    const ahead = [...use.slice(passed), ...use.slice(-1)].map((used, period) => (period === 0 ? used * share : used));
    const tooOld = ahead.length > 0 ? spoiling(ages, ahead, life) : Math.min(Number(cells.spoiling ?? 0), sum(ages));
    const { spoiling: _, ...rest } = cells;
    return { ...rest, ages, ...(tooOld > 0 && { spoiling: tooOld }) };
  };
  const moved = withTable(
    after,
    "ingredients",
    after.tables.ingredients.map((row) => {
      const cells = aged(row.cells);
      return cells === row.cells ? row : { id: row.id, cells };
    }),
  );
  const open = after.tables.orders.filter(({ cells }) => !cells.isReceived);
  return passed > 0 ? withTable(moved, "orders", open) : moved;
}
