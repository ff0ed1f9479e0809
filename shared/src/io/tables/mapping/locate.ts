// Finds a mapping's tables in this week's files, by their headers. Whatever it does not list is left unknown.
import { withoutDates } from "../cells/date-text.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import type { Allowance, Hold } from "../files/allowance.ts";
import {
  blockOf,
  type Cell,
  columnIndex,
  columnLetter,
  isBlank,
  isComment,
  nameOf,
  type Sheet,
  textOf,
} from "../files/sheet.ts";
import { addTo } from "../groups.ts";
import {
  emptyTable,
  fold,
  isRule,
  type LocatedColumn,
  type LocatedSheet,
  noOutcome,
  pairIn,
  rowText,
} from "./located.ts";
import type { ColumnEntry, Mapping, TableEntry } from "./schema.ts";

/** Further down, a header is recognised only as it is spelled in the mapping. */
const TOP_ROWS = 50;

export interface Found {
  readonly sheets: LocatedSheet[];
  /** No table of the mapping is in these. */
  readonly strangers: Sheet[];
  /** Each of these fits tables that are read in different ways, or one whose constants are another file's. */
  readonly doubtful: Sheet[];
  /** The mapping's tables that no file has. */
  readonly absent: TableEntry[];
}

/** 2 for the same name, and 1 for one that differs only in its numbers, as a dated export's does. */
function likeness(entry: TableEntry, sheet: Sheet): number {
  const names = [nameOf({ file: entry.file, name: entry.sheet }), nameOf(sheet)].map(fold);
  const isSameFile = fold(nameOf({ file: entry.file })) === fold(nameOf({ file: sheet.file }));
  if (names[0] === names[1]) return isSameFile ? 3 : 2;
  return new Set(names.map((name) => name.replace(/[\d\s()_.-]+/g, ""))).size === 1 ? 1 : 0;
}

const headersOf = ({ columns = [], hasHeader }: TableEntry) =>
  hasHeader === false ? [] : columns.flatMap(({ header }) => (header ? fold(header) : []));

export function locate(sheets: readonly Sheet[], { tables }: Mapping, allowance: Allowance): Found {
  const found: Found = { sheets: [], strangers: [], doubtful: [], absent: [] };
  const met = new Set<TableEntry>();
  const isOthers = (entry: TableEntry, sheet: Sheet) =>
    sheets.some((other) => likeness(entry, other) > Math.max(1, likeness(entry, sheet)));
  for (const whole of sheets) {
    const closest = Math.max(1, ...tables.map((entry) => likeness(entry, whole)));
    const own = tables.filter((entry) => likeness(entry, whole) === closest);
    for (const range of new Set(own.length > 0 ? own.map(({ range }) => range) : [undefined])) {
      const [from, to] = (range ?? "A:").split(":").map((letter) => (letter ? columnIndex(letter) : Infinity));
      const sheet = range ? blockOf(whole, from, to + 1) : whole;
      const named = own.filter((entry) => entry.range === range);
      const scan = new Scan(
        sheet,
        named.length > 0 ? named : tables.filter((entry) => !entry.range),
        named.length > 0,
        allowance.holdIn(sheet.file),
      );
      const entries = scan.located.tables.map(({ entry }) => scan.origins.get(entry) ?? entry);
      const isBorrowed = named.length === 0 && entries.some((entry) => entry.constants);
      // A table that was empty when the mapping was made is guessed anew once it has rows.
      const isUnknown = scan.located.tables.every(({ entry, rows }) => entry.role === "unknown" && rows.length > 0);
      if (isUnknown) found.strangers.push(sheet);
      else if (scan.isDoubtful || isBorrowed || entries.some((entry) => entry.constants && isOthers(entry, whole)))
        found.doubtful.push(sheet);
      else found.sheets.push(scan.located);
      for (const entry of entries) met.add(entry);
    }
  }
  for (const entry of tables) if (!met.has(entry) && entry.role !== "unused") found.absent.push(entry);
  return found;
}

/** Goes down one sheet, and gives each row to a table, a setting or a text. */
class Scan {
  readonly located: LocatedSheet;
  /** Each table gets a copy of its entry, to be corrected. */
  readonly origins = new Map<TableEntry, TableEntry>();
  isDoubtful = false;
  private readonly byHeader = new Map<string, TableEntry[]>();
  private readonly hold: Hold;
  private readonly spelled = new Set<Cell>();

  /** `isNamed`: the candidates are known to be of this sheet, so those without headers count too. */
  constructor(sheet: Sheet, candidates: readonly TableEntry[], isNamed: boolean, hold: Hold) {
    this.hold = hold;
    this.located = { sheet, tables: [], settings: [], text: [], ofSettings: noOutcome() };
    if (isNamed && candidates.every(({ role }) => role === "unused")) {
      this.located.tables.push(emptyTable(sheet, this.copyOf(candidates[0])));
      return;
    }
    for (const entry of candidates) {
      for (const header of new Set(headersOf(entry))) addTo(this.byHeader, header, entry);
      for (const { header } of entry.columns ?? []) if (header) this.spelled.add(header);
    }
    const headers = this.headerRows(candidates.filter((entry) => isNamed && entry.periodsAcross));
    const labels = new Set(sheet.rows.slice(0, TOP_ROWS).map((cells) => fold(pairIn(cells, 0, true)?.label ?? "")));
    const hasItsSettings = ({ settings = [] }: TableEntry) =>
      2 * settings.filter(({ label }) => labels.has(fold(label))).length > settings.length;
    const bare = candidates.filter((entry) => headersOf(entry).length === 0 && (isNamed || hasItsSettings(entry)));
    const ofSheet = isNamed ? candidates : [...headers.values(), ...bare];
    this.shareRows(
      headers,
      ofSheet,
      bare.find(({ hasHeader }) => hasHeader === false),
    );
    const alone = bare.find(({ columns = [] }) => columns.length === 0);
    if (this.located.tables.length === 0 && alone) this.located.tables.push(emptyTable(sheet, this.copyOf(alone)));
  }

  private copyOf(entry: TableEntry): TableEntry {
    const { sheet } = this.located;
    const copy = { ...structuredClone(entry), file: nameOf({ file: sheet.file }), sheet: sheet.name };
    this.origins.set(copy, entry);
    return copy;
  }

  /** By row: the table whose header it is. `across` may have nothing but periods in theirs. */
  private headerRows(across: readonly TableEntry[]): Map<number, TableEntry> {
    const headers = new Map<number, TableEntry>();
    const { rows } = this.located.sheet;
    for (const [row, cells] of rows.entries()) {
      if (row >= TOP_ROWS && !cells.some((cell) => this.spelled.has(cell))) continue;
      const titles = new Set(cells.filter((cell) => cell !== "").map((cell) => fold(textOf(cell))));
      const counts = new Map<TableEntry, number>();
      for (const title of titles)
        for (const entry of this.byHeader.get(title) ?? []) counts.set(entry, (counts.get(entry) ?? 0) + 1);
      const periods = [...titles].filter((title) => !this.byHeader.has(title) && looksLikePeriod(title)).length;
      if (headers.size === 0 && periods > 1)
        for (const entry of across) if (headersOf(entry).length === 0) counts.set(entry, 0);
      // Among rows of data, a name that is also a header must not start a table.
      const least = headers.size === 0 || isBlank(rows[row - 1]) || isComment(rows[row - 1]) ? 0.5 : 0.6;
      const fits = [...counts].flatMap(([entry, count]) => {
        const [listed, others] = [new Set(headersOf(entry)).size, titles.size - (entry.periodsAcross ? periods : 0)];
        const isEnough = count >= least * listed && (count > 1 || count === others || headers.size === 0);
        const isAcross = !entry.periodsAcross || periods > 0;
        const isTitle = count === 1 && titles.size === 1 && listed > 1;
        return isEnough && isAcross && !isTitle ? [{ entry, fit: (count + 1) / (listed + others - count + 1) }] : [];
      });
      const best = fits.filter(({ fit }) => fit === Math.max(...fits.map((one) => one.fit))).map(({ entry }) => entry);
      // One sheet may have two tables with the same header.
      const isNext = isBlank(rows[row - 1]) || isComment(rows[row - 1]);
      const unmet = best.filter((entry) => isNext && ![...headers.values()].includes(entry));
      const [entry] = unmet.length > 0 ? unmet : best;
      if (!entry) continue;
      this.isDoubtful ||= best.some((other) => other.file !== entry.file && contentOf(other) !== contentOf(entry));
      headers.set(row, entry);
    }
    return headers;
  }

  private shareRows(headers: ReadonlyMap<number, TableEntry>, entries: readonly TableEntry[], bare?: TableEntry): void {
    const { sheet, tables, settings, text } = this.located;
    const labels = new Map(entries.flatMap((entry) => entry.settings ?? []).map((one) => [fold(one.label), one]));
    const texts = new Map(
      entries.flatMap((entry) => entry.text ?? []).map((one) => [withoutDates(fold(one.text)), one]),
    );
    const widest = Math.max(0, ...[...texts.values()].map((one) => one.text.split(", ").length));
    const start = (entry: TableEntry, headerRow?: number) => {
      if (tables.length > 0) {
        this.hold("table", 1);
        this.hold("column", entry.columns?.length ?? 0);
      }
      const rows: number[] = [];
      const copy = this.copyOf(entry);
      const found = columnsIn(copy, headerRow === undefined ? undefined : sheet.rows[headerRow]);
      tables.push({ entry: copy, sheet, headerRow, rows, ...found, outcome: noOutcome() });
      return { rows, header: headerRow === undefined ? undefined : rowText(sheet.rows[headerRow]) };
    };
    let table = bare && start(bare);
    for (const [row, cells] of sheet.rows.entries()) {
      if (isRule(cells) || isComment(cells)) continue;
      const mayBeText = texts.size > 0 && cells.filter((cell) => cell !== "").length <= widest;
      const listed = mayBeText ? texts.get(withoutDates(fold(rowText(cells)))) : undefined;
      if (listed || !table) this.hold("looseRow", 1);
      const pair =
        labels.size > 0 && !headers.has(row) ? pairIn(cells, row, !table || isBlank(sheet.rows[row - 1])) : undefined;
      const setting = pair && labels.get(fold(pair.label));
      const header = headers.get(row);
      if (listed) text.push({ row, entry: { ...listed, text: rowText(cells) } });
      else if (pair && setting) {
        settings.push({ ...pair, entry: { ...setting } });
        if (!bare && setting.meaning !== "supplier" && isBlank(sheet.rows[row - 1])) table = undefined;
      } else if (header) {
        // A printed list repeats its header on each page.
        if (table?.header !== rowText(cells)) table = start(header, row);
      } else if (table) table.rows.push(row);
      else {
        const stray = settings.length > 0 ? pairIn(cells, row, true) : undefined;
        if (stray) settings.push({ ...stray, entry: { label: stray.label, meaning: "unknown" } });
        else text.push({ row, entry: { text: rowText(cells), meaning: "unknown" } });
      }
    }
  }
}

const contentOf = ({ role, constants, unit, columns = [] }: TableEntry) =>
  JSON.stringify([role, constants, unit, columns.map(({ meaning, unit, times }) => [meaning, unit, times])]);

function columnsIn(entry: TableEntry, header: readonly Cell[] | undefined) {
  const titles = (header ?? []).map(textOf);
  const indices = new Map<string, number[]>();
  for (const [index, title] of titles.entries()) if (title !== "") addTo(indices, fold(title), index);
  const columns: LocatedColumn[] = [];
  const gone: ColumnEntry[] = [];
  for (const one of entry.columns ?? []) {
    const lettered = one.column ? columnIndex(one.column) : -1;
    const same = (header && one.header && indices.get(fold(one.header))) || [];
    const [index] = header && one.header ? same.splice(Math.max(0, same.indexOf(lettered)), 1) : [lettered];
    if (index === undefined || (header && !one.header && titles[index])) gone.push(one);
    else columns.push({ entry: one, index, title: titles[index] ?? "" });
  }
  const rest = [...indices.values()].flat().sort((a, b) => a - b);
  const isPeriod = (index: number) => entry.periodsAcross && looksLikePeriod(titles[index]);
  for (const index of rest.filter((one) => !isPeriod(one))) {
    const title = titles[index];
    columns.push({ entry: { header: title, column: columnLetter(index), meaning: "unknown" }, index, title });
  }
  return {
    columns,
    gone,
    added: rest,
    periods: rest.filter(isPeriod).map((index) => ({ index, title: titles[index] })),
  };
}
