// Which of a table's rows hold data.
import { quote } from "../../../../problem/validate.ts";
import { isAmount, readAmount } from "../../cells/amounts.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { textOf } from "../../files/sheet.ts";
import type { Column } from "../../suggest/layout/header.ts";
import type { Table } from "../../suggest/layout/layout.ts";
import type { KnownTable } from "../../suggest/roles/columns.ts";
import { isTotal, meaningOf, mentionsTotal } from "../../suggest/vocabulary/vocabulary.ts";
import type { Facts } from "./facts.ts";
import { totalRows } from "./totals.ts";

/** Leaves out totals and notes, and reports a row that has slipped out of its columns. */
export function dataRows(
  { notes, isExact }: Facts,
  table: KnownTable,
  keys: readonly (Column | undefined)[],
): number[] {
  const { sheet, columns, rows, headerRow, role, item, product, supplier } = table;
  const totals = isExact ? undefined : totalRows(table, notes);
  const [ingredient, period] = keys;
  const width = headerRow === undefined || sheet.name !== undefined ? Infinity : sheet.rows[headerRow].length;
  return rows.filter((row) => {
    if (totals?.has(row)) return false;
    const cells = sheet.rows[row];
    const texts = cells.map(textOf);
    const isKey = (index: number) => index === ingredient?.index || texts.slice(0, index).every((text) => text === "");
    if (
      texts.some((text, index) => isKey(index) && isTotal(text)) ||
      (period && mentionsTotal(texts[period.index] ?? ""))
    )
      return false;
    const name = texts[ingredient?.index ?? -1] ?? "";
    const isCharge = () =>
      mentionsTotal(name) || meaningOf(name)?.field === "orderingCost" || /^(freight|shipping|carriage)\b/i.test(name);
    if (name !== "" && role === "prices" && texts[columns.get("from")?.index ?? -1] === "" && isCharge()) {
      notes.warn(
        { sheet, row },
        `The row ${quote(name)} has no quantity and seems to be no ingredient, so it was left out.`,
      );
      return false;
    }
    if (cells.slice(width).some(isAmount)) {
      notes.fault(
        { sheet, row, column: width },
        "The row has more cells than the header. Put quotes around any number or name that holds the separator.",
      );
    }
    const [only = "", ...more] = texts.filter((text) => text !== "");
    if (sheet.merged && cells.some((_, column) => sheet.merged?.has(`${row},${column}`))) return true;
    if (more.length > 0 || isAmount(only) || looksLikePeriod(only)) return true;
    // A name on a row of its own may head the rows below it.
    const next = sheet.rows[row + 1];
    if (ingredient && texts[ingredient.index] === only && next?.some(isAmount) && (next[ingredient.index] ?? "") === "")
      return true;
    if (period && texts[period.index] === only && next?.some(isAmount) && !looksLikePeriod(textOf(next[period.index])))
      return true;
    const isList = isExact || role === "ingredients" || role === "suppliers" || role === "recipes";
    const heads = [...product, ...supplier, ...(isList ? item : [])];
    if (heads.some(({ index }) => texts[index] === only) && (role !== "prices" || next?.[supplier[0]?.index] === ""))
      return true;
    if (keys.every((key) => key === undefined) && next?.some(isAmount)) return true;
    notes.note({ sheet, row }, `The row ${quote(only)} has no figures, and was left out.`);
    return false;
  });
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
