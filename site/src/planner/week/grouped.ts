// Open lines as the orders that they belong to.
import { counted, day, when } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import { type Draft, type Row, settingsOf } from "../document/draft.ts";
import { calendarOf, periodDue, periodsOf } from "../document/periods.ts";

const MOST_NAMED = 2;

export interface OpenOrder {
  readonly key: string;
  readonly name: string;
  /** Its supplier, if its name does not say, and its lines or how many it has. */
  readonly about: string;
  readonly lines: readonly Row[];
}

export function dueText(draft: Draft, { cells: { due } }: Row): string {
  if (!/^\d+$/.test(String(due))) return periodDue(draft, due) === undefined ? String(due ?? "") : day(String(due));
  const { periods, dates } = periodsOf(draft);
  return when(periods[Number(due) - 1] ?? String(due), dates?.[Number(due) - 1]);
}

export function isOverdue(draft: Draft, { cells: { due } }: Row): boolean {
  const today = settingsOf(draft)["calendar.today"] ?? calendarOf(draft)?.start;
  return typeof due === "string" && due.includes("-") && due < String(today ?? "");
}

/** The soonest first. Lines without a number go by their supplier and their day. */
export function ordersAmong(lines: readonly Row[]): OpenOrder[] {
  const soonest = new Intl.Collator("en", { numeric: true });
  const groups = new Map<string, Row[]>();
  for (const line of lines.toSorted((a, b) => soonest.compare(String(a.cells.due), String(b.cells.due)))) {
    const { number, supplier, due } = line.cells;
    const key = JSON.stringify([number ?? due, supplier]);
    if (!groups.get(key)?.push(line)) groups.set(key, [line]);
  }
  return [...groups].map(([key, own]) => {
    const { number, supplier } = own[0].cells;
    const named = own
      .slice(0, MOST_NAMED)
      .map(({ cells }) => `${figure(Number(cells.quantity))} of ${cells.ingredient}`);
    const size = own.length > MOST_NAMED ? counted(own.length, "line") : named.join(", ");
    const about = [number !== undefined && supplier, size].filter((part) => part).join(" · ");
    return { key, name: String(number ?? supplier ?? "Order"), about, lines: own };
  });
}
