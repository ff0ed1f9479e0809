// Tables that stand beside one another, with an empty column between them.

import type { Sheet } from "../../files/sheet.ts";
import type { MeaningOf } from "../vocabulary/vocabulary.ts";
import { findTables } from "./layout.ts";

const MOST_GAPS = 3;
const SAMPLE_ROWS = 40;

/** The sheet once for each block of columns that makes sense alone. Cells keep their addresses. */
export function splitColumns(sheet: Sheet, meaningOf: MeaningOf): Sheet[] {
  const used: boolean[] = [];
  for (const cells of sheet.rows) for (const [index, cell] of cells.entries()) used[index] ||= cell !== "";
  const first = used.indexOf(true);
  const gaps = used.flatMap((isUsed, index) => (isUsed && index > first && !used[index - 1] ? [index] : []));
  const block = (from: number, to: number, rows = sheet.rows): Sheet => ({
    ...sheet,
    rows: rows.map((cells) => cells.slice(0, to).fill("", 0, from)),
  });
  const standsAlone = (from: number, to: number) => {
    const { tables, settings } = findTables(block(from, to, sheet.rows.slice(0, SAMPLE_ROWS)), meaningOf);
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
  return starts.length === 1 ? [sheet] : starts.map((from, n) => block(from, starts[n + 1] ?? Infinity));
}
