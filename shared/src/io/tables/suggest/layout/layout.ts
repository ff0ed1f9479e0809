// Finds the tables in a sheet, among titles, notes and empty rows.
import { isAmount } from "../../cells/amounts.ts";
import { readUnits } from "../../cells/units.ts";
import type { Hold } from "../../files/allowance.ts";
import { type Cell, isComment, type Sheet, textOf } from "../../files/sheet.ts";
import { isRule } from "../../mapping/located.ts";
import { phrases } from "../vocabulary/phrases.ts";
import { looksLikeTerm } from "../vocabulary/terms.ts";
import type { MeaningOf } from "../vocabulary/vocabulary.ts";
import { bareDemand } from "./bare-demand.ts";
import { type Column, type Header, weightOf } from "./header.ts";
import { headerIn, isGap, repeatsHeader } from "./header-row.ts";
import { type Setting, settingIn } from "./settings.ts";
import type { Table } from "./table.ts";

export interface Layout {
  readonly sheet: Sheet;
  readonly tables: readonly Table[];
  readonly settings: readonly Setting[];
  /** Whether it has a header with nothing under it. */
  readonly hasEmptyTable: boolean;
  /** Its columns, if it is one of several blocks side by side. */
  readonly range?: string;
}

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
