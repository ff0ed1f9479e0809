// Rows of totals that do not say so plainly. With no name of their own, they would be added to the item above.

import { sum } from "../../../../base/numbers.ts";
import { readAmount } from "../../cells/amounts.ts";
import { isTotal, mentionsTotal } from "../../cells/totals.ts";
import { textOf } from "../../files/sheet.ts";
import { groupBy } from "../../groups.ts";
import type { Notes } from "../../notes.ts";
import type { Column, Table } from "../table.ts";

const ADDED_UP = ["initialStock", "available", "scheduledReceipts", "demand"] as const;
const SET_APART = ["period", "due", "location", "lot", "order", "customer"] as const;
const ALL_PLACES = /^\W*(all|alle|tous)( (locations|sites|warehouses|lots|customers|lager))?\W*$|^total /i;
const MARKS = ["point", "comma"] as const;

const isSame = (a: number, b: number) => a > 0 && Math.abs(a - b) < 1e-6 * a;

export function totalRows({ sheet, rows, role, item, columns, periods }: Table, notes: Notes): Set<number> {
  const totals = new Set<number>();
  if (item.length === 0 || !["stock", "demand", "open orders"].includes(role)) return totals;
  const figures = [...ADDED_UP.flatMap((field) => columns.get(field) ?? []), ...periods];
  const keys = [...item, ...SET_APART.flatMap((field) => columns.get(field) ?? [])];
  const isBlank = (row: number, index: number) =>
    (sheet.rows[row][index] ?? "") === "" && !sheet.merged?.has(`${row},${index}`);
  const mayBeTotal = (row: number) =>
    keys.every(({ index }) => isBlank(row, index) || mentionsTotal(textOf(sheet.rows[row][index])));
  if (!rows.some((row) => item.every(({ index }) => isBlank(row, index)) || mayBeTotal(row))) return totals;

  // By decimal mark: the sum of all rows, and of those since the last total.
  const [all, group] = [
    [0, 0],
    [0, 0],
  ];
  let count = 0;
  for (const row of rows) {
    const cells = sheet.rows[row];
    const amounts = figures.flatMap(({ index }) => readAmount(cells[index] ?? "") ?? []);
    const own = MARKS.map((mark) => sum(amounts.map((one) => one[mark] || 0)));
    const words = mayBeTotal(row) ? cells.filter((cell) => cell !== "" && !readAmount(cell)).map(textOf) : undefined;
    const isSum = own.some((value, n) => isSame(value, all[n]) || isSame(value, group[n]));
    const isLabelled = words?.some(mentionsTotal);
    // An item may be called "Total Oil", so a name must come with the sum.
    if (
      isLabelled
        ? (isSum && count !== 1) || item.every(({ index }) => isBlank(row, index))
        : words?.length === 0 && isSum
    ) {
      if (!isLabelled && count === 1)
        notes.fault({ sheet, row }, "This row has no name, and repeats the one above. Name its item, or write Total.");
      totals.add(row);
      [group[0], group[1], count] = [0, 0, 0];
    } else if (own.some((value) => value !== 0)) {
      for (const [n, value] of own.entries()) [all[n], group[n]] = [all[n] + value, group[n] + value];
      count++;
    }
  }
  return totals;
}

/** Rows that give an item's stock over all of its places, beside the rows of those places. Their other terms still count. */
export function rowsOverPlaces({ sheet, rows, role, item, columns }: Table): Set<number> {
  const place = columns.get("location") ?? columns.get("lot") ?? columns.get("customer");
  const figure = ADDED_UP.flatMap((field) => columns.get(field) ?? [])[0];
  if (!place || !figure || item.length === 0) return new Set();
  const textIn = (row: number, { index }: Column) => textOf(sheet.rows[row][index]);
  let name = "";
  const byItem = groupBy(rows, (row) => {
    name = textIn(row, item[0]) || name;
    return name;
  });
  const sums = [...byItem.values()].flatMap((own) => {
    const isAll = (row: number) => isTotal(textIn(row, place)) || ALL_PLACES.test(textIn(row, place));
    const parts = own.filter((row) => textIn(row, place) !== "" && !isAll(row));
    if (parts.length === 0 || parts.length === own.length) return [];
    const heads = role === "stock" && (parts.length > 1 || textIn(parts[0], item[0]) === "");
    const totalOf = (some: readonly number[]) =>
      MARKS.map((mark) => sum(some.map((row) => readAmount(sheet.rows[row][figure.index] ?? "")?.[mark] || 0)));
    const whole = totalOf(parts);
    return own.filter(
      (row) =>
        isAll(row) || (heads && textIn(row, place) === "" && totalOf([row]).some((one, n) => isSame(one, whole[n]))),
    );
  });
  return new Set(sums);
}
