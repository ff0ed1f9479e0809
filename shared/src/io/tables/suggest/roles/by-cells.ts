// What a column's cells show, where its header is not known or says too little.
import { isAmount } from "../../cells/amounts.ts";
import { isMeasured, readMeasure } from "../../cells/measures.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { readUnits } from "../../cells/units.ts";
import { readSwitch, wordsOf } from "../../cells/words.ts";
import { textOf } from "../../files/sheet.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import type { Field } from "../vocabulary/vocabulary.ts";

const SAMPLE = 50;

/** Patterns are slow on endless texts, and the start of one tells as much. */
const LONGEST = 200;

/** The first cells of a column that are not empty. */
export function sampleOf({ sheet, rows }: Table, { index }: Column): string[] {
  const texts: string[] = [];
  for (let n = 0; n < rows.length && texts.length < SAMPLE; n++)
    if ((sheet.rows[rows[n]][index] ?? "") !== "") texts.push(textOf(sheet.rows[rows[n]][index]).slice(0, LONGEST));
  return texts;
}

export const isCurrency = (text: string) =>
  readUnits(text).known && Object.keys(readUnits(text).units).join() === "currency";

/** A letter or two alone may as well be a size, a class or "no". */
function isUnit(text: string): boolean {
  const measure = readMeasure(text);
  return /\p{L}{2}/u.test(text) && !/^(no|item)$/i.test(text) && (isMeasured(measure) || measure.pack !== undefined);
}

export const holdsUnits = (texts: readonly string[]) =>
  texts.length > 0 && 2 * texts.filter(isUnit).length > texts.length;

const says = ({ title }: Column, words: RegExp) => words.test(wordsOf(title.slice(0, 80)).join(" "));

/** The meaning that header and cells together leave no doubt about. */
export function meaningByCells(column: Column, texts: readonly string[]): "measure" | "currency" | undefined {
  if (texts.length > 0 && texts.every(isCurrency)) return "currency";
  const isUnitHeader =
    says(column, /\b(uom|um|units?|measure)\b|einheit/) && !says(column, /weight|volume|gewicht|sal|sell|pric/);
  return isUnitHeader && holdsUnits(texts) ? "measure" : undefined;
}

/** A number, a number or a word, and a number. */
export const hasThreeParts = (text: string) => /\d\D+\w+\D+\d/.test(text.slice(0, 40));

export const holdsDates = (texts: readonly string[]) =>
  texts.length > 0 && texts.every((text) => hasThreeParts(text) && looksLikePeriod(text));

/** Words that mean something else in other tables. */
export function inOpenOrders(column: Column, texts: readonly string[]): "due" | "outstanding" | "status" | undefined {
  if (says(column, /^back ?order(ed|s)?$/)) return "outstanding";
  if (says(column, /^((document|order|po) )?type$/)) return "status";
  return says(column, /\b(deliv|del\b|due|arriv|expect|promis|liefer|livr)/) && holdsDates(texts) ? "due" : undefined;
}

/** Whether it seems to say whose price a row is. */
export const namesSeller = (column: Column) =>
  says(column, /vend|suppl|source|seller|compan|firm|merchant|dealer|brand|grade|liefer|anbieter|fourn|provee/);

/** Whether it differs between the rows of one item. A blank is the cell above. */
export function splitsItems({ sheet, rows }: Table, item: Column | undefined, column: Column): boolean {
  if (!item) return false;
  const seen = new Map<string, string>();
  let [name, text] = ["", ""];
  return rows.some((row) => {
    name = textOf(sheet.rows[row][item.index]) || name;
    text = textOf(sheet.rows[row][column.index]) || text;
    return text !== "" && (seen.get(name) ?? seen.set(name, text).get(name)) !== text;
  });
}

/** Some headers say less than the cells under them. */
export function byContent({ field, word }: Column, texts: readonly string[]): Field | undefined {
  if (field === "measure" && texts.every(isCurrency)) return "currency";
  if (field === "quantity" && word === "units" && !texts.some((text) => /\d/.test(text))) return "measure";
  if (field === "priceBreaks" && !texts.some((text) => /\d\W+(at )?\W*\d|^\W*\d/.test(text))) return undefined;
  if (field === "due" && !texts.some(looksLikePeriod) && texts.some((text) => readUnits(text).units.time))
    return "deliveryTime";
  if (field === "available" && texts.every((text) => !isAmount(text)))
    return texts.every((text) => readSwitch(text) !== undefined) ? "active" : undefined;
  if (field === "initialStock" && holdsDates(texts)) return "period";
  if (field === "period" && word === "label" && !texts.some(looksLikePeriod)) return undefined;
  // "Quantity per unit" may describe a pack.
  if (field === "ratio" && word === "quantityperunit" && 2 * texts.filter(isAmount).length < texts.length)
    return undefined;
  if (field === "selling" && texts.some((text) => /\d\d|[2-9]/.test(text))) return undefined;
  return field;
}
