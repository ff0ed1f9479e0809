// The plan as one grid of ingredients by periods. The figures are the last plan's, and the pins are the document's.

import type { PlanResult, Problem } from "@lotwise/shared";
import { at, ratioOf } from "@lotwise/shared/internals";
import { sum, tidy } from "@lotwise/shared/words";
import { when, withDays } from "../answer/format.ts";
import { enter, faultsByCell } from "../data/entry.ts";
import { periodHeads } from "../data/layouts.ts";
import { figure } from "../document/cells.ts";
import { type Cell, cellAt, groupedBy, keyText } from "../document/draft.ts";
import type { PlannerState } from "../document/state.ts";
import { inItemWords } from "../document/words.ts";
import type { Sheet, Shown, Spot, Typed } from "../grid/sheet.ts";
import { pinKey } from "./pins.ts";
import { type OfferOrders, pinsFor } from "./typed-pins.ts";

/** The columns before the first period. */
const LEAD = 2;

export interface PlanLine {
  /** Among the plan's ingredients. */
  readonly index: number;
  readonly label: string;
  readonly aside?: string;
  readonly values: readonly number[];
  /** The offers that a typed quantity pins, with what is ordered on each. */
  readonly offers?: readonly OfferOrders[];
  readonly isHead?: boolean;
}

function details(problem: Problem, plan: PlanResult, index: number, head: PlanLine): PlanLine[] {
  const stated = problem.ingredients[index];
  const { name, stock, waste, use } = plan.ingredients[index];
  const arrivals = stock.map((_, period) => stated.scheduledReceipts?.[period] ?? 0);
  for (const { ingredient, arrival, quantity } of plan.purchases)
    if (ingredient === name) arrivals[arrival - 1] += quantity;
  const used =
    use ??
    stock.map((_, period) =>
      tidy(ratioOf(problem, stated) * at(problem.demand ?? 0, period) + at(stated.demand ?? 0, period)),
    );
  const offers = (head.offers ?? []).map((offer) => {
    const { supplier, sku } = offer.row.cells;
    return {
      index,
      label: supplier ? `From ${supplier}` : "Ordered",
      aside: sku?.toString(),
      values: offer.orders,
      offers: [offer],
    };
  });
  const figures = Object.entries({
    Use: used,
    Arrivals: arrivals,
    ...(waste && { Waste: waste }),
    "Stock at the end": stock,
  });
  return [...figures.map(([label, values]) => ({ index, label, values })), ...offers];
}

export function planLines(
  state: PlannerState,
  problem: Problem,
  plan: PlanResult,
  opened: ReadonlySet<string>,
  filter: string,
): PlanLine[] {
  const offersOf = groupedBy(state.draft.tables.offers, "ingredient");
  return plan.ingredients.flatMap(({ name, orders, offers }, index) => {
    const { description } = problem.ingredients[index];
    if (!`${name} ${description ?? ""}`.toLowerCase().includes(filter.trim().toLowerCase())) return [];
    const rows = (offersOf.get(name) ?? []).map((row, n) => ({ row, orders: offers?.[n]?.orders ?? orders }));
    const head = { index, label: name, aside: description, values: orders, offers: rows, isHead: true };
    return [head, ...(opened.has(name) ? details(problem, plan, index, head) : [])];
  });
}

/** Only if every offer is pinned. A text that is no number stands for itself. */
const pinnedTotal = (firm: readonly Cell[]) =>
  firm.length > 0 && firm.every((one) => one !== null)
    ? (firm.find((one) => typeof one === "string") ?? sum(firm as number[]))
    : undefined;

export function planSheet(
  state: PlannerState,
  problem: Problem,
  plan: PlanResult,
  lines: readonly PlanLine[],
  opened: ReadonlySet<string>,
  toggle: (name: string) => void,
): Sheet {
  const faults = faultsByCell(state);
  const short = new Set(plan.shortages?.map(({ ingredient, period }) => `${period - 1} ${ingredient}`));
  const nameOf = ({ index }: PlanLine) => plan.ingredients[index].name;
  const firmOf = ({ offers = [] }: PlanLine, period: number) =>
    offers.map(({ row }) => cellAt(row.cells.firmOrders, period));
  const lead = ({ label, aside, isHead, index }: PlanLine, column: number): Shown => {
    const look = isHead ? "head" : "detail";
    if (column > 0) return { text: (isHead && problem.ingredients[index].unit) || "", look: `${look} zero` };
    return { text: label, aside, look, ...(isHead && { isOpen: opened.has(label), press: () => toggle(label) }) };
  };
  const quantity = (line: PlanLine, period: number): Shown => {
    const { label, values, offers, isHead } = line;
    const depth = isHead ? "head" : "detail";
    const firm = firmOf(line, period);
    const isPinned = firm.some((one) => one !== null);
    const value = pinnedTotal(firm) ?? values[period];
    const isShort = (isHead || label === "Stock at the end") && short.has(`${period} ${nameOf(line)}`);
    const isBlank = value === 0 && !isPinned && label !== "Stock at the end";
    const text = typeof value === "string" ? value : figure(value);
    return {
      text: isBlank ? "" : text,
      aside: isShort && isHead ? "short" : undefined,
      typed: offers && String(value),
      copied: String(value),
      look: `${depth} ${isPinned ? "pinned" : offers && value !== 0 ? "ordered" : ""} ${isShort ? "short" : ""}`,
      clear: isPinned ? "Release the pin" : undefined,
      fault: offers
        ?.map(({ row: { id } }) => faults.get(keyText(pinKey(id, period)))?.replace("put null", "release it"))
        .find((text) => text),
    };
  };
  const help = ({ row, column }: Spot) => {
    const [line, period] = [lines[row], column - LEAD];
    if (period < 0)
      return "Enter opens a row to its use, arrivals, stock and offers. Type a quantity under a period to pin it.";
    const place = `${nameOf(line)}, ${when(plan.periods[period], plan.dates?.[period])}.`;
    const bought = plan.purchases.filter((one) => one.period === period + 1 && one.ingredient === nameOf(line));
    const reasons = bought
      .map(
        ({ supplier, reason }) =>
          `${supplier ? `From ${supplier}: ` : ""}${withDays(reason.text, plan, problem.calendar?.period)}`,
      )
      .join(" ");
    const isPinned = firmOf(line, period).some((one) => one !== null);
    return `${place} ${!line.offers ? `${line.label}.` : isPinned ? "Pinned. Delete releases it." : reasons || "No order. Type a quantity to pin one."}`;
  };
  const askForSupplier = ({ row, column, text }: Typed) => {
    const [name, period] = [nameOf(lines[row]), column - LEAD];
    if (!opened.has(name)) toggle(name);
    state.tell({
      tone: "fair",
      text: `Nothing was pinned. ${name} is split between offers for ${when(plan.periods[period], plan.dates?.[period])}, and no one of them can bring the total to ${text}. Type the quantity in a supplier's own line.`,
    });
  };
  return {
    label: inItemWords("Orders by ingredient and period", state.draft),
    heads: [
      { label: inItemWords("Ingredient", state.draft), width: 260 },
      { label: "Unit", width: 56 },
      ...periodHeads(plan),
    ],
    rows: lines.length,
    cell: ({ row, column }) => (column < LEAD ? lead(lines[row], column) : quantity(lines[row], column - LEAD)),
    help,
    write(cells, pasted) {
      const inside = cells.filter(
        ({ row, column }) => row < lines.length && column >= LEAD && column - LEAD < state.draft.periods,
      );
      const pins = inside.map(({ row, column, text }) => pinsFor(lines[row].offers ?? [], column - LEAD, text));
      const unclear = inside[pins.indexOf(undefined)];
      if (unclear) askForSupplier(unclear);
      else
        enter(
          state,
          pins.flatMap((some) => some ?? []),
          pasted !== undefined,
        );
    },
  };
}
