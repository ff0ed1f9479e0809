// Units that are given above a table, as in "Prices per 100" or "Forecast in thousands".
import { quote } from "../../../../problem/validate.ts";
import { isAmount } from "../../cells/amounts.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { isComment, textOf } from "../../files/sheet.ts";
import type { Notes } from "../../notes.ts";
import type { Table } from "./table.ts";

const MOST_ROWS = 5;
const OF_PRICES = [
  /^\W*(all |alle |unit |net )*(price|preis|prix|precio|cost)/i,
  /\b(prices|preise) (are |in \S+ )?(per|pro|je)\b/i,
];
const IN_THOUSANDS = /\b(in|en) (thousand|million|tausend|tsd|millier|miles)|['(]000s?\b/i;

/** The texts just above a table, the nearest first. */
export function titlesOf({ sheet, headerRow = 0 }: Table): { row: number; text: string }[] {
  const titles = [];
  for (let row = headerRow - 1; row >= Math.max(0, headerRow - MOST_ROWS) && !sheet.rows[row].some(isAmount); row--) {
    if (isComment(sheet.rows[row])) break;
    const texts = sheet.rows[row].filter((cell) => cell !== "").slice(0, MOST_ROWS);
    for (const cell of texts) titles.push({ row, text: textOf(cell).slice(0, 200) });
  }
  return titles;
}

/** They hold for its prices if it has any, and otherwise for its demand. */
export function unitsInTitle(
  table: Table,
  isPriceList: boolean,
  notes: Notes,
): { units: Units; row: number } | undefined {
  for (const { row, text } of titlesOf(table)) {
    // "per" must not reach past the unit, into the rest of a sentence.
    const [, basis] = /\b(?:per|pro|je) ((?:[\d.,']+ ?)?\S*)/i.exec(text) ?? [];
    const {
      per = 1,
      measure,
      packs,
    } = isPriceList && basis && OF_PRICES.some((words) => words.test(text)) ? readUnits(`per ${basis}`).units : {};
    const { scale = 1 } = !isPriceList && IN_THOUSANDS.test(text) ? readUnits(text).units : {};
    const unit = measure === "piece" ? undefined : (measure ?? packs);
    if (per * scale <= 1 && !unit) continue;
    const what = isPriceList ? `prices are for ${per} ${unit ?? "units"}` : `demand is multiplied by ${scale}`;
    notes.warn({ sheet: table.sheet, row }, `Going by ${quote(text)}, the ${what}.`);
    return { units: isPriceList ? { per, ...(unit && (measure ? { measure } : { packs })) } : { scale }, row };
  }
  return undefined;
}
