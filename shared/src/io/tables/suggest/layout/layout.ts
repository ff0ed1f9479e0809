// Finds the tables in a sheet, among titles, notes and empty rows.
import { isAmount } from "../../cells/amounts.ts";
import { readShareRange } from "../../cells/blend-text.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { mentionsTotal } from "../../cells/totals.ts";
import { readUnits } from "../../cells/units.ts";
import type { Hold } from "../../files/allowance.ts";
import { type Cell, isBlank, isComment, type Sheet, textOf } from "../../files/sheet.ts";
import { isRule } from "../../mapping/located.ts";
import { phrases } from "../vocabulary/phrases.ts";
import { looksLikeTerm } from "../vocabulary/terms.ts";
import type { Field, MeaningOf } from "../vocabulary/vocabulary.ts";
import { type Column, columnsIn, type Header, readHeader, weightOf } from "./header.ts";
import { type Setting, settingIn } from "./settings.ts";

export interface Table {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Undefined for bare numbers. */
  readonly headerRow: number | undefined;
  readonly rows: number[];
  /** The sheet of its orders, whose name says as much about it as its own. */
  readonly alsoNamed?: Sheet;
}

export interface Layout {
  readonly sheet: Sheet;
  readonly tables: readonly Table[];
  readonly settings: readonly Setting[];
  /** Whether it has a header with nothing under it. */
  readonly hasEmptyTable: boolean;
  /** Its columns, if it is one of several blocks side by side. */
  readonly range?: string;
}

const KEYS = ["ingredient", "product", "vendor", "store", "period"] as const;

const SETTING = phrases("setting*,parameter*,option*,assumption*,key,field,name,einstellung");
const VALUE = phrases("value,values,wert");

export function isSettingsHeader(cells: readonly Cell[]): boolean {
  // Most rows are data, and this is the quickest way to tell.
  if (!cells.some((cell) => typeof cell === "string" && /^(value|wert)/i.test(cell))) return false;
  const [name, value = "", ...more] = cells.filter((cell) => cell !== "").map(textOf);
  return (SETTING.is(name) && VALUE.starts(value)) || (VALUE.is(name) && SETTING.is(value) && more.length === 0);
}

/** Goes down a sheet, and gives each row to a table, to the settings, or to neither. */
class Rows {
  readonly tables: Table[] = [];
  readonly settings: Setting[] = [];
  readonly loose: number[] = [];
  private readonly sheet: Sheet;
  private readonly meaningOf: MeaningOf;
  private readonly hold: Hold | undefined;
  private table: Table | undefined;
  private amongSettings = false;

  constructor(sheet: Sheet, meaningOf: MeaningOf, hold: Hold | undefined) {
    [this.sheet, this.meaningOf, this.hold] = [sheet, meaningOf, hold];
    for (const [row, cells] of sheet.rows.entries()) {
      if (isRule(cells) || isComment(cells)) continue;
      if (isSettingsHeader(cells)) [this.table, this.amongSettings] = [undefined, true];
      else if (!repeatsHeader(cells, this.table)) this.take(row, cells);
    }
  }

  private take(row: number, cells: readonly Cell[]): void {
    const { sheet, meaningOf, table, amongSettings } = this;
    const standsFree = !table || amongSettings || isGap(sheet.rows[row - 1]);
    const setting = settingIn(cells, row, meaningOf, standsFree, table?.header.fields.has("price"));
    if (setting?.meaning || !table) this.hold?.("looseRow", 1);
    if (setting?.meaning) {
      this.settings.push(setting);
      this.amongSettings ||= standsFree && setting.meaning.field !== "vendor";
      return;
    }
    if (table?.rows.length === 0 && takeUnits(table, cells)) return;
    const header = headerIn(sheet, row, table, meaningOf);
    if (header && !(amongSettings && setting && weightOf(header) < 2 && !header.fields.has("period")))
      this.startTable(header, row);
    else if (setting && amongSettings) this.settings.push(setting);
    else {
      this.amongSettings &&= !table;
      (table?.rows ?? this.loose).push(row);
    }
  }

  private startTable(header: Header, headerRow: number): void {
    const { sheet } = this;
    this.table = { sheet, header, headerRow, rows: [] };
    this.amongSettings = false;
    if (this.tables.push(this.table) === 1) return;
    this.hold?.("table", 1);
    this.hold?.("column", sheet.rows[headerRow].length);
  }
}

export function findTables(sheet: Sheet, meaningOf: MeaningOf, hold?: Hold): Layout {
  const { tables, settings, loose } = new Rows(sheet, meaningOf, hold);
  const filled = tables.filter(({ header, rows }) =>
    rows.some((row) => weightOf(header) > 1 || sheet.rows[row].some((cell) => /\d/.test(textOf(cell)))),
  );
  // What stands above the first table is a title, unless it looks like a term.
  const above = loose.flatMap((row) => settingIn(sheet.rows[row], row, meaningOf, true) ?? []);
  const strays = above.filter(({ label }) => (filled.length === 0 && settings.length > 0) || looksLikeTerm(label));
  const taken = new Set(strays.map(({ row }) => row));
  return {
    sheet,
    tables:
      filled.length > 0
        ? filled
        : bareDemand(
            sheet,
            loose.filter((row) => !taken.has(row)),
          ),
    settings: [...strays, ...settings],
    hasEmptyTable: tables.some(({ header, rows }) => rows.length === 0 && weightOf(header) > 1),
  };
}

const isGap = (cells: readonly Cell[] | undefined) => isBlank(cells) || isComment(cells ?? []);

/** A printed list repeats its header on each page. */
function repeatsHeader(cells: readonly Cell[], table: Table | undefined): boolean {
  if (table?.headerRow === undefined || table.rows.length === 0) return false;
  const header = table.sheet.rows[table.headerRow];
  return cells.length === header.length && cells.every((cell, n) => cell === header[n]) && !cells.every(isAmount);
}

function headerIn({ rows }: Sheet, row: number, current: Table | undefined, meaningOf: MeaningOf): Header | undefined {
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

/** A row of units below the header belongs to it. */
function takeUnits({ header }: Table, cells: readonly Cell[]): boolean {
  const read = cells.map((cell) => readUnits(textOf(cell)));
  const isUnits =
    cells.every((cell, n) => cell === "" || (!isAmount(cell) && read[n].known)) &&
    (cells[header.fields.get("vendor")?.index ?? -1] ?? "") === "" &&
    // An item that is called "Tray" may have nothing but its unit beside it.
    (!(header.fields.has("stockUnit") || header.fields.has("measure")) ||
      (cells[header.fields.get("ingredient")?.index ?? -1] ?? "") === "") &&
    ([...header.fields].some(
      ([field, { index }]) =>
        !["ingredient", "product", "vendor", "period"].includes(field) && (cells[index] ?? "") !== "",
    ) ||
      header.others.some(({ index }) => cells[index] === "%"));
  if (!isUnits) return false;
  const withUnits = <One extends Column>(one: One) => ({ ...one, units: { ...one.units, ...read[one.index]?.units } });
  [header.named, header.others] = [header.named.map(withUnits), header.others.map(withUnits)];
  return true;
}

/** Demand with no header that we know: a row or a column of numbers, perhaps with labels. */
function bareDemand(sheet: Sheet, loose: readonly number[]): Table[] {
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
