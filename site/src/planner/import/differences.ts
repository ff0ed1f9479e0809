// The cells that an import would change, each with what it holds now and what it would hold.
import { sum } from "@lotwise/shared/words";
import { counted, when } from "../answer/format.ts";
import { rowName } from "../data/layouts.ts";
import { shownText } from "../document/cells.ts";
import {
  type Cell,
  cellAt,
  type Draft,
  groupedBy,
  isByPeriod,
  type Row,
  settingsOf,
  TABLES,
  type Table,
} from "../document/draft.ts";
import { columnOf } from "../document/fields.ts";
import { openLines } from "../document/open-orders.ts";
import { periodDue, periodsOf, periodWordOf } from "../document/periods.ts";

export interface Difference {
  readonly of: string;
  readonly field: string;
  readonly before: string;
  readonly after: string;
}

/** A field that differs in more periods takes one line for all of them. */
const MOST_PERIODS_LISTED = 3;
/** These name the row or the periods, of which the sentences above the list speak. */
const NAMING = /^(name|ingredient|supplier|product|part|quality|store|periods|calendar\..*)$/;

/** Recipes and blends are made afresh by an import, so their ids say nothing. */
const keyOf = ({ id, cells }: Row) =>
  "product" in cells ? JSON.stringify([cells.product, cells.part ?? cells.ingredient ?? cells.quality]) : id;

function inRow(
  draft: Draft,
  table: Table,
  old: Row | undefined,
  row: Row | undefined,
  mostPeriods: number,
): Difference[] {
  const named = row ?? old;
  if (!named || old === row) return [];
  const { text, aside } = rowName(table, named);
  const of = aside ? `${text}, ${aside}` : text;
  return Object.keys({ ...old?.cells, ...row?.cells }).flatMap((key) => {
    const column = columnOf(table, key);
    const [before, after] = [old?.cells[key], row?.cells[key]];
    if (!column || NAMING.test(key) || before === after) return [];
    const unit = column.unit === "quantity" && named.cells.unit ? ` ${named.cells.unit}` : "";
    const shown = (cell: Cell) => (cell === null ? "none" : shownText(cell, column, settingsOf(draft).currency) + unit);
    const line = (field: string, from: Cell, to: Cell) => ({ of, field, before: shown(from), after: shown(to) });
    if (!isByPeriod(before) && !isByPeriod(after)) return [line(column.label, before ?? null, after ?? null)];
    const isSummed = key === "demand" || key === "scheduledReceipts";
    const [from, to] = [before, after].map((value) =>
      Array.from({ length: draft.periods }, (_, period) => cellAt(value, period) ?? (isSummed ? 0 : null)),
    );
    const changed = [...from.keys()].filter((period) => from[period] !== to[period]);
    if (changed.length === 0) return [];
    const { periods, dates } = periodsOf(draft);
    const at = (period: number) =>
      line(`${column.label}, ${when(periods[period], dates?.[period])}`, from[period], to[period]);
    if (changed.length <= mostPeriods) return changed.map(at);
    const first = at(changed[0]);
    if (!isSummed) return [{ ...first, field: `${first.field}, and in ${changed.length - 1} more` }];
    const total = (cells: Cell[]) => sum(changed.map((period) => Number(cells[period]) || 0));
    const span = counted(changed.length, periodWordOf(draft));
    return [line(`${column.label}, total of the ${span} that change`, total(from), total(to))];
  });
}

/** With each item's open orders added up by period. */
export function withReceipts(draft: Draft): Draft {
  const lines = groupedBy(openLines(draft), "ingredient");
  const ingredients = draft.tables.ingredients.map((row) => {
    const own = lines.get(row.cells.name);
    const dueIn = (period: number) =>
      Number(cellAt(row.cells.scheduledReceipts, period)) +
      sum((own ?? []).map(({ cells }) => (periodDue(draft, cells.due) === period ? Number(cells.quantity) : 0)));
    const scheduledReceipts = own && Array.from({ length: draft.periods }, (_, period) => dueIn(period));
    return own ? { id: row.id, cells: { ...row.cells, scheduledReceipts } } : row;
  });
  return { ...draft, tables: { ...draft.tables, ingredients, orders: [] } };
}

/** Both drafts have the same periods. */
export function differences(before: Draft, after: Draft, mostPeriods = MOST_PERIODS_LISTED): Difference[] {
  return TABLES.flatMap((table) => {
    const [old, rows] = [before, after].map(({ tables }) => new Map(tables[table].map((row) => [keyOf(row), row])));
    return [...new Set([...rows.keys(), ...old.keys()])].flatMap((key) =>
      inRow(after, table, old.get(key), rows.get(key), mostPeriods),
    );
  });
}
