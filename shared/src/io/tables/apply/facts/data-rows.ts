// Which of a table's rows hold data.
import { quote } from "../../../../problem/validate.ts";
import { isAmount, readAmount } from "../../cells/amounts.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { isTotal, mentionsTotal } from "../../cells/totals.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import type { Column, Table } from "../table.ts";
import type { Facts } from "./facts.ts";
import { totalRows } from "./totals.ts";

type Keys = readonly (Column | undefined)[];

/** Leaves out totals and notes, and reports a row that has slipped out of its columns. `keys` name its item and its period. */
export function dataRows(facts: Facts, table: Table, keys: Keys): number[] {
  const { notes, isExact } = facts;
  const { rows, headerRow, leftOut } = table;
  const { sheet } = table.located;
  const totals = isExact ? undefined : totalRows(table, notes);
  const width = headerRow === undefined || sheet.name !== undefined ? Infinity : sheet.rows[headerRow].length;
  return rows.filter((row) => {
    const cells = sheet.rows[row];
    if (totals?.has(row) || isLabelledTotal(cells, keys)) return void leftOut.set(row, "It is a total.");
    if (cells.length > width && cells.slice(width).some(isAmount))
      notes.fault(
        { sheet, row, column: width },
        "The row has more cells than the header. Put quotes around any number or name that holds the separator.",
      );
    const index = cells.findIndex((cell) => cell !== "");
    if (index !== cells.findLastIndex((cell) => cell !== "") || isDataAlone(facts, table, keys, row, index))
      return true;
    const only = textOf(cells[index]);
    if (!facts.knows(only)) table.texts.push(row);
    else {
      leftOut.set(row, "It has no figures.");
      notes.note({ sheet, row }, `The row ${quote(only)} has no figures, and was left out.`);
    }
    return false;
  });
}

function isLabelledTotal(cells: readonly Cell[], [ingredient, period]: Keys): boolean {
  const [first, name] = [cells.find((cell) => cell !== ""), cells[ingredient?.index ?? -1]].map(textOf);
  return isTotal(first) || isTotal(name) || (period !== undefined && mentionsTotal(textOf(cells[period.index])));
}

/** For a row with one cell, at `index`. A name may head the rows below it, or be one of a list. */
function isDataAlone({ isExact }: Facts, table: Table, keys: Keys, row: number, index: number): boolean {
  const { role, item, product, supplier } = table;
  const { sheet } = table.located;
  const [ingredient, period] = keys;
  const [only, next] = [textOf(sheet.rows[row][index]), sheet.rows[row + 1]];
  if (sheet.rows[row].some((_, column) => sheet.merged?.has(`${row},${column}`))) return true;
  if (isAmount(only) || looksLikePeriod(only)) return true;
  if (next?.some(isAmount)) {
    if (index === ingredient?.index && (next[index] ?? "") === "") return true;
    if (index === period?.index && !looksLikePeriod(textOf(next[index]))) return true;
    if (keys.every((key) => key === undefined)) return true;
  }
  const isList = isExact || role === "ingredients" || role === "suppliers" || role === "recipes";
  const heads = [...product, ...supplier, ...(isList ? item : [])];
  return heads.some((one) => one.index === index) && (role !== "prices" || next?.[supplier[0]?.index] === "");
}

export function isSumOfTheRest(
  { sheet }: Table,
  rows: readonly number[],
  position: number,
  { index }: Column,
): boolean {
  if (position !== rows.length - 1) return false;
  const amounts = rows.map((row) => readAmount(sheet.rows[row][index] ?? "", { sheet }));
  return (["point", "comma"] as const).some((decimal) => {
    const values = amounts.map((amount) => amount?.[decimal] ?? 0);
    return Math.abs(values.reduce((sum, value) => sum + value) - 2 * values[position]) < 1e-6 * values[position];
  });
}
