// Whether a row starts a table, or is data.
import { isAmount } from "../../cells/amounts.ts";
import { readShareRange } from "../../cells/blend-text.ts";
import { readUnits } from "../../cells/units.ts";
import { type Cell, isBlank, isComment, type Sheet, textOf } from "../../files/sheet.ts";
import type { Field, MeaningOf } from "../vocabulary/vocabulary.ts";
import { columnsIn, type Header, readHeader, weightOf } from "./header.ts";
import type { Table } from "./table.ts";

const KEYS = ["ingredient", "product", "vendor", "store", "period"] as const;

export const isGap = (cells: readonly Cell[] | undefined) => isBlank(cells) || isComment(cells ?? []);

/** A printed list repeats its header on each page. */
export function repeatsHeader(cells: readonly Cell[], table: Table | undefined): boolean {
  if (table?.headerRow === undefined || table.rows.length === 0) return false;
  const header = table.sheet.rows[table.headerRow];
  return cells.length === header.length && cells.every((cell, n) => cell === header[n]) && !cells.every(isAmount);
}

export function headerIn(
  { rows }: Sheet,
  row: number,
  current: Table | undefined,
  meaningOf: MeaningOf,
): Header | undefined {
  const cells = rows[row];
  const hasNumbers = cells.some((cell) => cell !== "" && isAmount(cell));
  const inTable = current !== undefined && current.rows.length > 0;
  const afterGap = isGap(rows[row - 1]);
  // The first row under a full header is data, even for an ingredient called "Material".
  const underFullHeader =
    current !== undefined &&
    weightOf(current.header) > 1 &&
    KEYS.some((key) => (cells[current.header.fields.get(key)?.index ?? -1] ?? "") !== "");
  if (hasNumbers && (inTable || underFullHeader) && !afterGap) return undefined;
  if (current && !afterGap && isOfRanges(cells, current, meaningOf)) return undefined;
  const own = current || hasNumbers ? readHeader(cells, meaningOf) : firstHeader(rows, row, meaningOf);
  if (
    underFullHeader &&
    !inTable &&
    !afterGap &&
    own.fields.size < 2 &&
    (current.header.fields.has("ingredient") || !own.fields.has("ingredient"))
  )
    return undefined;
  const merged = afterGap || inTable ? undefined : onTwoRows(own, cells, rows[row - 1], meaningOf);
  const header = merged && (merged.breaks.length > 0 || !hasNumbers) ? merged : own;
  const isHeader = hasNumbers
    ? isHeaderOfNumbers(header, rows, row, current)
    : isHeaderOfWords(header, rows, row, current);
  return isHeader ? header : undefined;
}

/** To a printer, "Stock" is the paper. Names under it show that it is no quantity. */
function firstHeader(rows: Sheet["rows"], row: number, meaningOf: MeaningOf): Header {
  const [corner, below] = [textOf(rows[row][0]), textOf(rows[row + 1]?.[0])];
  const headsNames = /^(paper )?stock$/i.test(corner) && /\p{L}{3}/u.test(below) && !isAmount(below);
  return readHeader(rows[row], headsNames ? (title) => meaningOf(title === corner ? "item" : title) : meaningOf);
}

/** A header with cells merged down, if only the row above names the items' column. */
function onTwoRows(
  own: Header,
  cells: readonly Cell[],
  above: readonly Cell[],
  meaningOf: MeaningOf,
): Header | undefined {
  const isMerged =
    above.filter((cell) => cell !== "").length > 1 &&
    !own.fields.has("ingredient") &&
    cells.slice(1).some((cell) => cell !== "") &&
    above.some((cell, n) => !cells[n] && meaningOf(textOf(cell))?.field === "ingredient");
  if (!isMerged) return undefined;
  return readHeader(
    Array.from({ length: Math.max(cells.length, above.length) }, (_, n) => cells[n] || (above[n] ?? "")),
    meaningOf,
  );
}

/** Numbers in a header are breaks, or periods that count up. Anything else is data. */
function isHeaderOfNumbers(
  { fields, breaks, periods }: Header,
  rows: Sheet["rows"],
  row: number,
  current: Table | undefined,
): boolean {
  if (breaks.length > 0) return true;
  const counts =
    periods.length > 1 &&
    2 * periods.filter(({ title }, n) => Number(title) === Number(periods[n - 1]?.title) + 1).length >= periods.length;
  const isKeyed = fields.has("ingredient") || fields.has("product") || fields.has("period");
  return counts && (current ? isKeyed : rows.slice(row + 1, row + 4).some((next) => !isBlank(next)));
}

function isHeaderOfWords(header: Header, rows: Sheet["rows"], row: number, current: Table | undefined): boolean {
  const { fields, breaks, pairs, periods, others } = header;
  const inTable = current !== undefined && current.rows.length > 0;
  if (inTable && !isGap(rows[row - 1])) return fields.size > 1 && others.length < fields.size;
  if (periods.length > 1 || breaks.length + pairs.length > 0 || fields.size > 1) return true;
  const below = textOf(rows[row + 1]?.[0]);
  const startsTable =
    ["demand", "period", "ingredient", "product", "orderingCost"].some((field) => fields.has(field as Field)) ||
    (!current && others.length > 0 && /^[A-Z]{3}$/.test(below) && !!readUnits(below).units.currency) ||
    (!current && others.length > 1 && fields.has("vendor"));
  const isBetter = !current || inTable || weightOf(header) >= weightOf(current.header);
  return isBetter && (startsTable || periods.length === 1) && (!inTable || others.length > 0 || fields.has("demand"));
}

/** A name and its limits, such as "11-12.5", which could pass for a header of periods or of breaks. */
function isOfRanges(cells: readonly Cell[], { header }: Table, meaningOf: MeaningOf): boolean {
  const name = textOf(cells[(header.fields.get("product") ?? header.fields.get("ingredient"))?.index ?? -1]);
  if (name === "" || !cells.some((cell) => readShareRange(textOf(cell))) || meaningOf(name)) return false;
  const titled = new Set(columnsIn(header).map(({ index }) => index));
  return cells.every((cell, index) => cell === "" || titled.has(index));
}
