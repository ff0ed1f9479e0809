// A cell of the document as a grid shows it, and text from a grid as an edit.
import { isDate } from "@lotwise/shared/internals";
import { isAmount } from "@lotwise/shared/text";
import { day } from "../answer/format.ts";
import { shownText, toCell, typedText } from "../document/cells.ts";
import type { Entry } from "../document/commands.ts";
import {
  type Cell,
  type CellKey,
  cellAt,
  type Draft,
  groupedBy,
  isByPeriod,
  keyText,
  MENTIONS,
  type Row,
  settingsOf,
  TABLES,
} from "../document/draft.ts";
import { type Column, columnOf, inPageWords } from "../document/fields.ts";
import type { PlannerState } from "../document/state.ts";
import { settle } from "../grid/clipboard.ts";
import type { Shown } from "../grid/sheet.ts";

const byName = new WeakMap<readonly Row[], Map<unknown, Row[]>>();
const indexes = new WeakMap<readonly Row[], Map<number, Row>>();

export function rowAt(draft: Draft, { table, id }: CellKey): Row | undefined {
  const rows = draft.tables[table];
  if (!indexes.has(rows)) indexes.set(rows, new Map(rows.map((row) => [row.id, row])));
  return indexes.get(rows)?.get(id);
}

export const columnAt = ({ table, field }: CellKey) => columnOf(table, field) as Column;

/** What an empty cell of demand stands for beside a history. */
export function forecastAt({ draft, host }: PlannerState, key: CellKey): number | undefined {
  const cells = key.field === "demand" ? rowAt(draft, key)?.cells : undefined;
  if (!cells?.history) return undefined;
  return host.live.planned?.result.forecasts?.find(({ name }) => name === cells.name)?.demand[key.period ?? 0];
}

/** A fault in one period also marks the cell that stands for all of them. */
export function faultsByCell({ faults }: PlannerState): Map<string, string> {
  const marks = faults.flatMap(({ cell, message }) =>
    (cell ? [cell, { ...cell, period: undefined }] : []).map((key) => [keyText(key), inPageWords(message)] as const),
  );
  return new Map(marks);
}

function choicesFor(draft: Draft, key: CellKey): Shown["choices"] {
  const { choices, kind } = columnAt(key);
  if (choices || kind === "yes or no") return () => Object.values(choices ?? ["Yes", "No"]);
  const named = TABLES.filter((of) =>
    MENTIONS[of]?.some(([table, field]) => table === key.table && field === key.field),
  );
  return named.length > 0
    ? () => named.flatMap((table) => draft.tables[table].map(({ cells }) => String(cells.name ?? "")))
    : undefined;
}

/** A code alone says little. */
function descriptionOf({ tables: { ingredients } }: Draft, name: Cell): string | undefined {
  if (!byName.has(ingredients)) byName.set(ingredients, groupedBy(ingredients, "name"));
  return byName.get(ingredients)?.get(name)?.[0].cells.description?.toString();
}

/** `open` leads to the periods of a field that differs between them. */
export function shownCell(draft: Draft, key: CellKey, open: (key: CellKey) => void): Shown {
  const column = columnAt(key);
  const value = rowAt(draft, key)?.cells[key.field];
  if (key.period === undefined && isByPeriod(value))
    return {
      text: "By period",
      typed: "By period",
      copied: value.join("; "),
      look: "leads",
      press: () => open({ ...key, period: 0 }),
    };
  const cell = cellAt(value, key.period ?? 0);
  return {
    text:
      key.field === "calendar.start" && isDate(String(cell))
        ? day(String(cell))
        : shownText(cell, column, settingsOf(draft).currency),
    aside: key.field === "ingredient" || key.field === "part" ? descriptionOf(draft, cell) : undefined,
    typed: typedText(cell, column),
    look: cell === 0 || cell === false ? "zero" : "",
    choices: choicesFor(draft, key),
  };
}

export interface Written {
  readonly key: CellKey;
  readonly text: string;
}

const isNumeric = ({ key }: Written) => ["number", "percent"].includes(columnAt(key).kind);

/** Whether pasted text is a table under headers of its own, which Import can read and a grid cannot. */
export function hasHeaders(pasted: string, written: readonly Written[]): boolean {
  const [first, ...rest] = pasted
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t"));
  const hasWordForNumber = written.some(
    (one) => isNumeric(one) && one.text.trim() !== "" && !isAmount(one.text.trim()),
  );
  return first.length > 1 && !first.some(isAmount) && rest.some((row) => row.some(isAmount)) && hasWordForNumber;
}

/** One step of Undo. `isPaste` lets the numbers settle their decimal mark together. */
export function enter(state: PlannerState, written: readonly Written[], isPaste: boolean): void {
  const apply = (plain: (text: string) => string) => {
    const entries = written.flatMap((one): Entry[] => {
      const column = columnAt(one.key);
      const read = (text: string) => toCell(isNumeric(one) ? plain(text) : text, column);
      // A copy of a cell that differs by period comes back as its values, with semicolons between.
      const parts = column.shape === "series" && one.key.period === undefined ? one.text.split(";") : [];
      if (one.text === "By period" && isNumeric(one)) return [];
      return [[one.key, parts.length > 1 && parts.length === state.draft.periods ? parts.map(read) : read(one.text)]];
    });
    if (entries.length > 0) state.run({ do: "set", entries });
  };
  const doubt = settle(isPaste ? written.filter(isNumeric).map(({ text }) => text) : [], apply);
  if (doubt) state.tell({ tone: "fair", ...doubt });
}
