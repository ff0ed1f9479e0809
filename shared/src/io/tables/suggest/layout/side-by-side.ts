// Tables that stand beside one another, with an empty column between them.

import { sum } from "../../../../base/numbers.ts";
import type { Hold } from "../../files/allowance.ts";
import { blockOf, columnLetter, type Sheet } from "../../files/sheet.ts";
import type { MeaningOf } from "../vocabulary/vocabulary.ts";
import { findTables, type Layout } from "./layout.ts";

const MOST_GAPS = 3;
const SAMPLE_ROWS = 40;

/** One for each block of columns that makes sense alone. */
export function layoutsOf(sheet: Sheet, meaningOf: MeaningOf, hold: Hold): Layout[] {
  const used: boolean[] = [];
  for (const cells of sheet.rows) for (const [index, cell] of cells.entries()) used[index] ||= cell !== "";
  const first = used.indexOf(true);
  const gaps = used.flatMap((isUsed, index) => (isUsed && index > first && !used[index - 1] ? [index] : []));
  const standsAlone = (from: number, to: number) => {
    const { tables, settings } = findTables(
      blockOf({ ...sheet, rows: sheet.rows.slice(0, SAMPLE_ROWS) }, from, to),
      meaningOf,
    );
    if (tables.length === 0) return settings.some(({ meaning }) => meaning);
    return tables.every(
      ({ header: { fields }, headerRow }) =>
        headerRow !== undefined &&
        (fields.has("ingredient") ||
          (fields.has("vendor") && !fields.has("price") && fields.has("orderingCost")) ||
          (fields.has("period") && (fields.has("demand") || fields.has("history") || fields.has("quantity")))),
    );
  };
  const starts = [0];
  for (const gap of gaps.slice(0, MOST_GAPS)) {
    if (standsAlone(starts[starts.length - 1], gap) && standsAlone(gap, Infinity)) starts.push(gap);
  }
  if (starts.length === 1) return [findTables(sheet, meaningOf, hold)];
  hold("row", starts.length * sheet.rows.length);
  hold("cell", starts.length * sum(sheet.rows.map(({ length }) => length)));
  return starts.map((from, n) => ({
    ...findTables(blockOf(sheet, from, starts[n + 1] ?? Infinity), meaningOf, hold),
    range: `${columnLetter(from)}:${n + 1 < starts.length ? columnLetter(starts[n + 1] - 1) : ""}`,
  }));
}
