// Open orders from files, as rows with their own numbers and dates.
import type { PlanResult } from "@lotwise/shared";
import { dateAfter, isDate } from "@lotwise/shared/internals";
import type { Inspection } from "@lotwise/shared/tables";
import { formatNumber, sum, tidy } from "@lotwise/shared/words";
import { counted, listed } from "../answer/format.ts";
import { type Cells, type Draft, groupedBy, nextId, type Row } from "../document/draft.ts";
import { openLines } from "../document/open-orders.ts";
import { calendarOf, periodDue, periodOfDate } from "../document/periods.ts";
import { periodOf } from "./align.ts";

export interface WithOrders {
  readonly draft: Draft;
  readonly changes: readonly string[];
  /** The lines that were sent from the planner, and that the files do not have. */
  readonly unlisted: readonly Row[];
  /** The lines that are due by the day of a count, which may have them or not. */
  readonly doubtful: readonly Row[];
}

/** What the files cannot say, and the page knows or asks. */
export interface Circumstances {
  readonly today: string;
  /** Whether orders that were sent from here stay, though the files do not list them. */
  readonly keepsSent?: boolean;
  /** Whether the count has the `doubtful` lines. */
  readonly hasCome?: boolean;
  /** The last plan for the draft. */
  readonly plan?: PlanResult;
}

type Read = Pick<Inspection, "items" | "gives" | "mapping" | "problem">;

export const describeLine = ({ cells: { number, quantity, ingredient } }: Row) =>
  `${formatNumber(Number(quantity))} of ${ingredient}${number === undefined ? "" : ` on ${number}`}`;

export const countedIn = ({ ingredients }: Read["problem"]) =>
  new Set<unknown>(ingredients.flatMap((one) => (one.initialStock === undefined ? [] : one.name)));

const key = (...fields: string[]) =>
  function keyOf(cells: Cells) {
    return JSON.stringify(fields.map((field) => String(cells[field] ?? "").toLowerCase()));
  };

/** From the surest. A firm's own system gives an order another number than it was sent under, and may round it. */
const WAYS_TO_MATCH = [
  key("ingredient", "number", "due"),
  key("ingredient", "number"),
  key("ingredient", "quantity"),
  key("ingredient"),
];

/** Each given line with the old one that it stands for, if there is one. */
function matched(old: readonly Row[], given: readonly Cells[]): Map<Cells, Row> {
  const [pairs, left] = [new Map<Cells, Row>(), new Set(old)];
  for (const [way, keyOf] of WAYS_TO_MATCH.entries()) {
    const waiting = new Map<string, Row[]>();
    for (const row of left)
      if (way < 2 || "placed" in row.cells)
        waiting.set(keyOf(row.cells), [...(waiting.get(keyOf(row.cells)) ?? []), row]);
    for (const cells of given.filter((one) => !pairs.has(one))) {
      const isTheirs = ({ cells: { supplier } }: Row) => !supplier || !cells.supplier || supplier === cells.supplier;
      const row = waiting.get(keyOf(cells))?.find((one) => left.has(one) && isTheirs(one));
      if (row && left.delete(row)) pairs.set(cells, row);
    }
  }
  return pairs;
}

function linesIn(draft: Draft, { items, problem }: Read) {
  const [known, offers] = [groupedBy(draft.tables.ingredients, "name"), groupedBy(draft.tables.offers, "ingredient")];
  const byPeriod = new Map(problem.ingredients.map(({ name, scheduledReceipts }) => [name, scheduledReceipts]));
  const [lines, undated]: [Cells[], string[]] = [[], []];
  const dueAt = (when: string) => {
    if (isDate(when) && calendarOf(draft)) return when;
    const period = periodOf(draft, when);
    return period === undefined ? undefined : Math.max(0, period) + 1;
  };
  for (const { name, orders = [] } of items.filter((one) => known.has(one.name))) {
    const [only, other] = offers.get(name) ?? [];
    const supplier = other ? undefined : only?.cells.supplier;
    const dated = orders.map((order) => ({ ...order, due: dueAt(order.due) }));
    // The reader knows more ways to name a period, such as "W03" for "Week 3".
    const summed = dated.every(({ due }) => due !== undefined) ? undefined : byPeriod.get(name);
    const shift = periodOf(draft, problem.calendar?.start ?? problem.periods?.[0] ?? "") ?? 0;
    const own =
      summed?.flatMap((quantity, n) => (quantity ? { quantity, due: Math.max(0, n + shift) + 1 } : [])) ?? dated;
    for (const line of own) {
      if (line.due === undefined) undated.push(name);
      else
        lines.push({
          ...(supplier ? { supplier } : {}),
          ...line,
          ingredient: name,
        });
    }
  }
  return { lines, undated };
}

/** An export that is older than a delivery still lists what has since been put into stock. */
function lessReceived(lines: readonly Cells[], old: readonly Row[], isCounted: (name: unknown) => boolean): Cells[] {
  const keyOf = key("ingredient", "number");
  const totalOf = (rows: readonly Row[]) => sum(rows.map(({ cells }) => Number(cells.quantity)));
  const byItem = groupedBy(old, "ingredient");
  return lines.flatMap((cells) => {
    const same = byItem.get(cells.ingredient)?.filter((row) => keyOf(row.cells) === keyOf(cells)) ?? [];
    const received = totalOf(same.filter((row) => row.cells.isReceived));
    if (received === 0 || !cells.number || isCounted(cells.ingredient) || Number(cells.quantity) < totalOf(same))
      return [cells];
    const quantity = tidy(Number(cells.quantity) - received);
    return quantity > 0 ? [{ ...cells, quantity }] : [];
  });
}

/** A delivery that is in the new count, and still on order, would be there twice. */
function afterACount(draft: Draft, { problem }: Read, { today, hasCome }: Circumstances): WithOrders {
  const inStock = countedIn(problem);
  const calendar = calendarOf(draft);
  const dayOf = (due: unknown) =>
    calendar && /^\d+$/.test(String(due)) ? dateAfter(calendar.start, calendar.period, Number(due) - 1) : String(due);
  const ofCount = calendar && periodOfDate(calendar, today) > 0 ? calendar.start : today;
  const doubtful = openLines(draft).filter(
    ({ cells }) =>
      inStock.has(cells.ingredient) && periodDue(draft, cells.due) === 0 && (!calendar || dayOf(cells.due) <= ofCount),
  );
  const come = new Set(hasCome ? doubtful : []);
  const orders = draft.tables.orders.map((row) =>
    come.has(row) ? { id: row.id, cells: { ...row.cells, isReceived: true } } : row,
  );
  return {
    draft: come.size > 0 ? { ...draft, tables: { ...draft.tables, orders } } : draft,
    changes: [],
    unlisted: [],
    doubtful,
  };
}

/** A list of open orders is all of them. A stock report with a column for them speaks only for what it lists. */
export function withOrders(draft: Draft, read: Read, circumstances: Circumstances): WithOrders {
  const isList = read.mapping.tables.some(({ role }) => role === "open orders");
  if (!isList && !read.gives.includes("open orders")) return afterACount(draft, read, circumstances);
  const named = new Map<unknown, Read["problem"]["ingredients"][number]>(
    read.problem.ingredients.map((one) => [one.name, one]),
  );
  const isSpokenFor = (name: unknown) => isList || named.has(name);
  const { orders, ingredients } = draft.tables;
  const found = linesIn(draft, read);
  const lines = lessReceived(found.lines, orders, (name) => named.get(name)?.initialStock !== undefined);
  const old = orders.filter(({ cells }) => !cells.isReceived && isSpokenFor(cells.ingredient));
  const pairs = matched(old, lines);
  const met = new Set(pairs.values());
  const unlisted = old.filter((row) => !met.has(row) && "placed" in row.cells);
  const closed = old.filter((row) => !met.has(row) && !("placed" in row.cells));
  const replaced = new Set([...met, ...closed, ...(circumstances.keepsSent ? [] : unlisted)]);
  const next = nextId(orders);
  const rows = lines.map((cells, n) => ({
    id: pairs.get(cells)?.id ?? next + n,
    cells: { ...pairs.get(cells)?.cells, ...cells },
  }));
  const beyond = rows.filter(({ cells }) => Number(periodDue(draft, cells.due)) >= draft.periods);
  const tables = {
    ...draft.tables,
    orders: [...orders.filter((row) => !replaced.has(row)), ...rows],
    ingredients: ingredients.map((row) => {
      const { scheduledReceipts, ...cells } = row.cells;
      return scheduledReceipts !== undefined && isSpokenFor(cells.name) ? { id: row.id, cells } : row;
    }),
  };
  const changes = [
    old.length > 0 && `Open orders: ${counted(lines.length, "line")}, of which ${lines.length - pairs.size} new.`,
    closed.length > 0 && `No longer on order: ${listed(closed.map(describeLine))}.`,
    beyond.length > 0 && `Due after the plan's end, and not counted yet: ${listed(beyond.map(describeLine))}.`,
    found.undated.length > 0 &&
      `Left out, since they fall in none of the plan's periods: open orders of ${listed([...new Set(found.undated)])}.`,
  ];
  return { draft: { ...draft, tables }, changes: changes.filter((one) => one !== false), unlisted, doubtful: [] };
}
