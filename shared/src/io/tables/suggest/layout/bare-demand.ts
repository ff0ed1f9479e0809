// Numbers that stand in a sheet with no table.
import { isAmount } from "../../cells/amounts.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { mentionsTotal } from "../../cells/totals.ts";
import { type Sheet, textOf } from "../../files/sheet.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { type Column, readHeader } from "./header.ts";
import type { Table } from "./table.ts";

/** Demand with no header that we know: a row or a column of numbers, perhaps with labels. */
export function bareDemand(sheet: Sheet, loose: readonly number[]): Table[] {
  const used = (row: number) => sheet.rows[row].flatMap((cell, index) => (cell === "" ? [] : [index]));
  const rows = loose.filter((row) => sheet.rows[row].some((cell) => cell !== "" && isAmount(cell)));
  if (rows.length === 0) return [];
  const header = readHeader([], () => undefined);
  const column = (index: number, title = ""): Column => ({ index, title, units: {} });
  const [first] = rows;
  const columns = used(first);
  const above = loose.includes(first - 1) ? sheet.rows[first - 1] : [];
  const numeric = columns.filter((index) => isAmount(sheet.rows[first][index]));
  const labelled = numeric.every((index) => (above[index] ?? "") !== "");
  const isAcross = rows.length === 1 && numeric.length > 1;
  if (isAcross) {
    header.periods = numeric
      .map((index, n) => column(index, labelled ? textOf(above[index]) : String(n + 1)))
      .filter(({ title }) => !mentionsTotal(title));
    if (labelled && above[0] && !numeric.includes(0)) header.others.push(column(0, textOf(above[0])));
  } else {
    const labels = rows.map((row) => textOf(sheet.rows[row][columns[0]]));
    const isLabelled =
      columns.length === 2 &&
      labels.every(
        (label, n) => mentionsTotal(label) || (/^\d+$/.test(label) ? Number(label) === n + 1 : looksLikePeriod(label)),
      );
    if (!isLabelled && (above.length > 0 || rows.some((row) => used(row).length > 1))) return [];
    const name = (field: Field, index: number) =>
      header.named.push({ ...column(index), field, word: "", rank: 0, loose: true });
    if (isLabelled) name("period", columns[0]);
    name("demand", columns[columns.length - 1]);
  }
  return [
    {
      sheet,
      header,
      headerRow: isAcross && labelled ? first - 1 : undefined,
      rows: loose.filter((row) => row >= first),
    },
  ];
}
