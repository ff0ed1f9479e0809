// Dates within a text, and dates that stand for none.
import { spanOf } from "./grid.ts";
import { dayIn, isMonthName, shapeOf } from "./periods.ts";

const WHOLE_DATE = /\b\d{1,4}([./-])\d\d?\1\d{1,4}\b/g;
const TIME = /\b\d\d?:\d\d(:\d\d)?( ?[ap]m\b)?/gi;
const [DAY, WORD, YEAR] = [/\b\d\d?(?:st|nd|rd|th)?\b/, /(\p{L}{3,})\.?/u, /(?:,?[ -]20\d\d\b)?/].map(
  ({ source }) => source,
);
const DAY_AND_WORD = new RegExp(`${DAY}\\.?[ -]${WORD}${YEAR}`, "gu");
const WORD_AND_DAY = new RegExp(`${WORD}(?: ${DAY})?${YEAR}`, "gu");
const unlessMonth = (found: string, word: string) => (isMonthName(word) ? "" : found);
const COUNTED = /\b(?:20\d\d-)?(?:week|wk|kw|w|q|page) ?\d\d?\b(?: of \d+|[ /]20\d\d)?/gi;

/** A title stays the same title when its date changes. A year alone is kept, since it may be an amount. */
export function withoutDates(text: string): string {
  return text
    .slice(0, 2000)
    .replace(WHOLE_DATE, "")
    .replace(TIME, "")
    .replace(COUNTED, "")
    .replace(DAY_AND_WORD, unlessMonth)
    .replace(WORD_AND_DAY, unlessMonth);
}

/** The first days of 1971 and of 2090. */
const [EARLIEST_REAL_DAY, FIRST_ENDLESS_DAY] = [365, 43_830];

/** Systems write 1900-01-01, 1753-01-01 or zeros for "empty", and 9999-12-31 or 2099-12-31 for "no end". */
export function isNoDate(text: string): boolean {
  if (/^(0+(\W0+\W0+)?( .*)?|99991231|open|none|null|n\/a|never)$/i.test(text)) return true;
  const [year] = /^\d{4}(?=[./-]\d)|(?<=\d[./-]\d\d?[./-])\d{4}\b/.exec(text) ?? [];
  if (year !== undefined) return Number(year) <= 1970 || Number(year) >= 2090;
  const day = dayIn(shapeOf(text), false);
  return day !== undefined && (day < EARLIEST_REAL_DAY || day >= FIRST_ENDLESS_DAY);
}

/** The day of each text that is a whole date. The texts themselves tell which comes first, or else it is the day. */
export function dayReader(texts: Iterable<string>, monthFirst = false): (text: string) => number | undefined {
  let isMonthFirst = monthFirst;
  for (const text of texts) {
    const { letters, numbers } = shapeOf(text);
    if (/^nn[Yn]/.test(letters) && Math.max(numbers[0], numbers[1]) > 12) isMonthFirst = numbers[1] > 12;
  }
  return (text) => spanOf(shapeOf(text), isMonthFirst, /^\d{4}\W(1[3-9]|[2-5]\d)$/.test(text))?.day;
}

/** Lines from a till differ in their time of day, which never matters. */
export const withoutTime = (text: string) =>
  text.length < 100 && text.includes(":") ? text.replace(/,?[ T]+\d\d?:\d\d.*$/, "") : text;
