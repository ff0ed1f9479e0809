// What a row means, if it is a table's header.
import { readAmount } from "../../cells/amounts.ts";
import { type Range, readRange } from "../../cells/break-text.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { mentionsTotal } from "../../cells/totals.ts";
import type { Units } from "../../cells/units.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import type { Field, Meaning, MeaningOf } from "../vocabulary/vocabulary.ts";

export interface Column extends Partial<Meaning> {
  readonly index: number;
  readonly title: string;
  readonly units: Units;
  /** The quality that it holds figures of. */
  readonly of?: string;
}

export interface Header {
  /** The columns whose titles are known, the most certain first. The table's role may yet give them another meaning. */
  named: (Column & Meaning)[];
  /** The first of them with each meaning. */
  readonly fields: Map<Field, Column>;
  /** A price in each, for the quantities that its title gives. */
  readonly breaks: (Column & { readonly range: Range })[];
  /** "Qty 1, Price 1, Qty 2, Price 2" */
  readonly pairs: { readonly from: Column; readonly price: Column }[];
  /** A value in each, for the period that its title names. */
  periods: Column[];
  /** Titled, and none of the above. They may turn out to be ingredients. */
  others: Column[];
  /** Unknown too, but with a word such as "total", which no item is likely to have. */
  readonly totals: Column[];
}

/** From left to right. */
export const columnsIn = ({ named, others, totals, periods, breaks, pairs }: Header): Column[] =>
  [...named, ...others, ...totals, ...periods, ...breaks, ...pairs.flatMap(({ from, price }) => [from, price])].sort(
    (a, b) => a.index - b.index,
  );

const YEAR = /(?<![@≥>=] ?)\b20[1-4]\d\b(?! ?[+-])/;

export function readHeader(row: readonly Cell[], meaningOf: MeaningOf): Header {
  const header: Header = { named: [], fields: new Map(), breaks: [], pairs: [], periods: [], others: [], totals: [] };
  const titled = row
    .map((cell, index) => ({ index, title: textOf(cell), units: {} }))
    .filter(({ title }) => title !== "");
  const { named } = header;
  const rest: Column[] = [];
  const single = takePairs(titled, header, meaningOf);
  // "Price 2026" is this year's price, unless it stands among breaks such as "Price 500".
  const yearsAreAsides = single.length > 1 && single.every(({ title }) => YEAR.test(title) || !readRange(title));
  for (const column of single) {
    const meaning = meaningOfTitle(column.title, yearsAreAsides, meaningOf);
    if (meaning) named.push({ ...column, ...meaning });
    else (mentionsTotal(column.title) ? header.totals : rest).push(column);
  }
  for (const column of named.sort((a, b) => Number(a.loose) - Number(b.loose) || a.rank - b.rank)) {
    if (!header.fields.has(column.field)) header.fields.set(column.field, column);
  }
  const ranges = rest.flatMap((column) => {
    const range = readRange(column.title);
    return range && !(range.from && range.to && looksLikePeriod(column.title)) ? [{ ...column, range }] : [];
  });
  if (
    (header.fields.has("ingredient") || ranges.filter(({ title }) => title.includes("+")).length > 1) &&
    areBreaks(ranges)
  )
    header.breaks.push(...ranges);
  else header.periods = rest.filter(({ title }) => looksLikePeriod(title));
  const taken = new Set([...header.breaks, ...header.periods].map(({ index }) => index));
  header.others.push(...rest.filter(({ index }) => !taken.has(index)));
  return header;
}

/** A title that gives a range of quantities is a break, whatever its words. */
function meaningOfTitle(title: string, yearsAreAsides: boolean, meaningOf: MeaningOf): Meaning | undefined {
  const dated = yearsAreAsides && YEAR.test(title) ? meaningOf(title.replace(YEAR, "")) : undefined;
  const own = meaningOf(title);
  if (own?.isAnswered) return own;
  if (dated && ["price", "demand"].includes(dated.field)) return dated;
  return /\d ?[+-]|≥/.test(title) && readRange(title) ? undefined : own;
}

/** Returns the columns that are left. */
function takePairs(columns: readonly Column[], { pairs }: Header, meaningOf: MeaningOf): Column[] {
  const numbered = new Map<string, { from?: Column; price?: Column }>();
  for (const column of columns) {
    const [, before, number, after] = (column.title.length < 60 && /^(\D*)(\d\d?)(\D*)$/.exec(column.title)) || [];
    if (number === undefined || meaningOf(column.title)?.isAnswered) continue;
    const meaning = meaningOf(`${before} ${after}`.replace(/tier|level/i, ""));
    const role =
      meaning?.field === "price"
        ? "price"
        : meaning && ["from", "quantity", "priceBreaks"].includes(meaning.field)
          ? "from"
          : undefined;
    if (meaning && role) numbered.set(number, { ...numbered.get(number), [role]: { ...column, units: meaning.units } });
  }
  for (const { from, price } of numbered.values()) if (from && price) pairs.push({ from, price });
  const taken = new Set(pairs.flatMap(({ from, price }) => [from.index, price.index]));
  return columns.filter(({ index }) => !taken.has(index));
}

/** Bare numbers that count up one by one are periods, or numbered prices. Breaks leap. */
function areBreaks(columns: readonly (Column & { range: Range })[]): boolean {
  const values = columns.map(({ range }) => readAmount((range.from ?? "").replace(/[.,](?=\d{3}\b)/g, ""))?.point ?? 0);
  const counting = values.filter((value, n) => n > 0 && Math.abs(value - values[n - 1]) === 1).length;
  if (columns.some(({ title, range }) => /[+≥>]/.test(title) || !range.from)) return true;
  return values.length > 1 ? 2 * counting < values.length - 1 : columns.some(({ range }) => range.marked);
}

/** How many of the row's cells were understood. */
export function weightOf({ fields, breaks, pairs, periods }: Header): number {
  return fields.size + breaks.length + 2 * pairs.length + periods.length;
}
