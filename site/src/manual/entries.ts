// A problem as a buyer would enter it in the planner: its own tables, rows and labels.
import type { Problem } from "@lotwise/shared";
import { homeOf, rowName } from "../planner/data/layouts.ts";
import { shownText } from "../planner/document/cells.ts";
import { type Cells, isByPeriod, type Row, TABLES, toDraft } from "../planner/document/draft.ts";
import { columnOf } from "../planner/document/fields.ts";
import { inItemWords } from "../planner/document/words.ts";

export interface Entry {
  readonly table: string;
  readonly row: string;
  readonly fields: [label: string, text: string][];
}

const NAMING = ["name", "ingredient", "supplier", "product", "part", "quality", "store"];
const nameOf = (cells: Cells) => JSON.stringify(NAMING.map((field) => cells[field]));

/** With a `base`, only what differs from it. */
export function entriesOf(problem: Problem, base?: Problem): Entry[] {
  const [draft, before] = [toDraft(problem), toDraft(base ?? {})];
  const entries = new Map<string, Entry>();
  const enter = (table: (typeof TABLES)[number], row: Row, field: string) => {
    const [value, column] = [row.cells[field], columnOf(table, field)];
    const old = before.tables[table].find(({ cells }) => nameOf(cells) === nameOf(row.cells))?.cells[field];
    if (!column || value === undefined || NAMING.includes(field) || String(value) === String(old)) return;
    const view = inItemWords(homeOf({ table, id: row.id, field }), draft);
    const home = isByPeriod(value) && column.shape === "series" ? `${view}, then Vary by period` : view;
    const { text, aside } = rowName(table, row);
    const isProducts = table === "settings" && field === "demand";
    const name = isProducts ? "Finished product" : [text, aside].filter(Boolean).join(", ");
    const entry = entries.get(`${home} ${name}`) ?? { table: home, row: name, fields: [] };
    const cells = isByPeriod(value) ? value : [value];
    entry.fields.push([
      column.label,
      cells.map((cell) => shownText(cell, column, problem.currency) || "–").join(" · "),
    ]);
    entries.set(`${home} ${name}`, entry);
  };
  for (const table of TABLES)
    for (const row of draft.tables[table]) for (const field of Object.keys(row.cells)) enter(table, row, field);
  return [...entries.values()];
}
