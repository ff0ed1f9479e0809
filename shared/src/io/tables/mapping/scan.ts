// Finds a mapping's tables, settings and texts in one sheet.
import { withoutDates } from "../cells/date-text.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import type { Hold } from "../files/allowance.ts";
import {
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
import type { ColumnEntry, TableEntry } from "./schema.ts";

/** Further down, a header is recognised only as it is spelled in the mapping. */
const TOP_ROWS = 50;

const headersOf = ({ columns = [], hasHeader }: TableEntry) =>
  hasHeader === false ? [] : columns.flatMap(({ header }) => (header ? fold(header) : []));

/** Goes down one sheet, and gives each row to a table, a setting or a text. */
export class Scan {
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
      const isAfterGap = isBlank(rows[row - 1]) || isComment(rows[row - 1]);
      const best = this.bestFits(cells, across, headers.size === 0, isAfterGap);
      // One sheet may have two tables with the same header.
      const unmet = best.filter((entry) => isAfterGap && ![...headers.values()].includes(entry));
      const [entry] = unmet.length > 0 ? unmet : best;
      if (!entry) continue;
      this.isDoubtful ||= best.some((other) => other.file !== entry.file && contentOf(other) !== contentOf(entry));
      headers.set(row, entry);
    }
    return headers;
  }

  /** The tables whose header this row is most like. `isFirst`: no header stands above it. */
  private bestFits(
    cells: readonly Cell[],
    across: readonly TableEntry[],
    isFirst: boolean,
    isAfterGap: boolean,
  ): TableEntry[] {
    const titles = new Set(cells.filter((cell) => cell !== "").map((cell) => fold(textOf(cell))));
    const counts = new Map<TableEntry, number>();
    for (const title of titles)
      for (const entry of this.byHeader.get(title) ?? []) counts.set(entry, (counts.get(entry) ?? 0) + 1);
    const periods = [...titles].filter((title) => !this.byHeader.has(title) && looksLikePeriod(title)).length;
    if (isFirst && periods > 1) for (const entry of across) if (headersOf(entry).length === 0) counts.set(entry, 0);
    // Among rows of data, a name that is also a header must not start a table.
    const least = isFirst || isAfterGap ? 0.5 : 0.6;
    const fits = [...counts].flatMap(([entry, count]) => {
      const [listed, others] = [new Set(headersOf(entry)).size, titles.size - (entry.periodsAcross ? periods : 0)];
      const isEnough = count >= least * listed && (count > 1 || count === others || isFirst);
      const isAcross = !entry.periodsAcross || periods > 0;
      const isTitle = count === 1 && titles.size === 1 && listed > 1;
      return isEnough && isAcross && !isTitle ? [{ entry, fit: (count + 1) / (listed + others - count + 1) }] : [];
    });
    return fits.filter(({ fit }) => fit === Math.max(...fits.map((one) => one.fit))).map(({ entry }) => entry);
  }

  private shareRows(headers: ReadonlyMap<number, TableEntry>, entries: readonly TableEntry[], bare?: TableEntry): void {
    const { sheet, settings, text } = this.located;
    const [textIn, settingIn] = [textFinder(entries), settingFinder(entries)];
    let table = bare && this.startTable(bare);
    const share = (row: number, cells: readonly Cell[]) => {
      const listed = textIn(cells);
      const header = headers.get(row);
      if (listed || !table) this.hold("looseRow", 1);
      const setting = header ? undefined : settingIn(sheet, row, !table);
      if (listed) text.push({ row, entry: { ...listed, text: rowText(cells) } });
      else if (setting) {
        settings.push(setting);
        if (!bare && setting.entry.meaning !== "supplier" && isBlank(sheet.rows[row - 1])) table = undefined;
      } else if (header) {
        // A printed list repeats its header on each page.
        if (table?.header !== rowText(cells)) table = this.startTable(header, row);
      } else if (table) table.rows.push(row);
      else this.addUnknown(row, cells);
    };
    for (const [row, cells] of sheet.rows.entries()) if (!isRule(cells) && !isComment(cells)) share(row, cells);
  }

  private startTable(entry: TableEntry, headerRow?: number): { rows: number[]; header: string | undefined } {
    const { sheet, tables } = this.located;
    if (tables.length > 0) {
      this.hold("table", 1);
      this.hold("column", entry.columns?.length ?? 0);
    }
    const rows: number[] = [];
    const copy = this.copyOf(entry);
    const found = columnsIn(copy, headerRow === undefined ? undefined : sheet.rows[headerRow]);
    tables.push({ entry: copy, sheet, headerRow, rows, ...found, outcome: noOutcome() });
    return { rows, header: headerRow === undefined ? undefined : rowText(sheet.rows[headerRow]) };
  }

  /** A row that is in no table, and that the mapping does not list. */
  private addUnknown(row: number, cells: readonly Cell[]): void {
    const { settings, text } = this.located;
    const pair = settings.length > 0 ? pairIn(cells, row, true) : undefined;
    if (pair) settings.push({ ...pair, entry: { label: pair.label, meaning: "unknown" } });
    else text.push({ row, entry: { text: rowText(cells), meaning: "unknown" } });
  }
}

/** Finds a row among the texts that these tables list, whatever its dates. */
function textFinder(entries: readonly TableEntry[]) {
  const texts = new Map(entries.flatMap((entry) => entry.text ?? []).map((one) => [withoutDates(fold(one.text)), one]));
  const widest = Math.max(0, ...[...texts.values()].map((one) => one.text.split(", ").length));
  return (cells: readonly Cell[]) => {
    const mayBeText = texts.size > 0 && cells.filter((cell) => cell !== "").length <= widest;
    return mayBeText ? texts.get(withoutDates(fold(rowText(cells)))) : undefined;
  };
}

/** Finds a row among the settings that these tables list. `isLoose`: no table goes on above it. */
function settingFinder(entries: readonly TableEntry[]) {
  const labels = new Map(entries.flatMap((entry) => entry.settings ?? []).map((one) => [fold(one.label), one]));
  return ({ rows }: Sheet, row: number, isLoose: boolean) => {
    const pair = labels.size > 0 ? pairIn(rows[row], row, isLoose || isBlank(rows[row - 1])) : undefined;
    const entry = pair && labels.get(fold(pair.label));
    return pair && entry && { ...pair, entry: { ...entry } };
  };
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
