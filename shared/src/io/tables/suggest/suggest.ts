// Guesses how sheets are to be read. Every guess goes into the mapping, with its reason, and nothing is converted here.
import { quote } from "../../../problem/validate.ts";
import { mentionsTotal } from "../cells/totals.ts";
import { unitsText } from "../cells/units.ts";
import { isBlank, isComment, nameOf, type Sheet, textOf } from "../files/sheet.ts";
import { emptyTable, type LocatedColumn, type LocatedSheet, type LocatedTable, noOutcome } from "../mapping/located.ts";
import type { TableEntry } from "../mapping/schema.ts";
import type { Notes } from "../notes.ts";
import { Description } from "./describe.ts";
import type { Layout } from "./layout/layout.ts";
import { layoutsOf } from "./layout/side-by-side.ts";
import type { Table } from "./layout/table.ts";
import { unitsInTitle } from "./layout/title.ts";
import { readLetterhead } from "./letterhead.ts";
import type { Names } from "./names.ts";
import { splitOff } from "./orders.ts";
import type { KnownTable } from "./roles/columns.ts";
import { hintFor } from "./roles/role.ts";
import { rowLabels } from "./row-labels.ts";
import { type Given, Roles } from "./settle.ts";
import { itemColumns } from "./spread-out.ts";
import { ownersOf, settingEntry, textAround } from "./surroundings.ts";
import { meaningOf } from "./vocabulary/vocabulary.ts";

export interface Suggestion {
  readonly sheets: LocatedSheet[];
  /** What was understood of each table, for the questions about it. */
  readonly known: ReadonlyMap<LocatedTable, KnownTable>;
  readonly items: Names;
}

export const NO_ROWS = "It has no rows yet.";
const HEADER_SEARCHED_IN = 20;

export function suggest(sheets: readonly Sheet[], given: Given): Suggestion {
  return new Suggester(sheets, given).suggestion();
}

class Suggester {
  private readonly given: Given;
  private readonly layouts: Layout[];
  private readonly roles: Roles;
  private readonly known = new Map<LocatedTable, KnownTable>();

  constructor(sheets: readonly Sheet[], given: Given) {
    const { answers } = given;
    this.given = given;
    this.layouts = sheets.flatMap((sheet) =>
      answers.about(sheet)?.field === "ignore"
        ? [{ sheet, tables: [], settings: [], hasEmptyTable: false }]
        : layoutsOf(sheet, answers.in(sheet), given.allowance.holdIn(sheet.file)),
    );
    this.roles = new Roles(this.layouts, given);
  }

  suggestion(): Suggestion {
    const { answers } = this.given;
    const { items } = this.roles.names;
    const owners = this.layouts.map((layout) => {
      const own = ownersOf(
        layout,
        layout.tables.flatMap((table) => this.roles.tables.get(table) ?? []),
        answers.about(layout.sheet)?.field,
        this.roles.names,
      );
      items.add([own?.ingredient ?? "", own?.product ?? ""].map(String));
      return own;
    });
    // A forecast's columns name what a grid of recipes makes.
    const isForecast = (table: KnownTable) =>
      table.item.length === 0 && (table.sheet.name === undefined || hintFor(table) === "demand");
    items.add(
      [...this.roles.tables.values()]
        .filter(isForecast)
        .flatMap((table) => itemColumns(table, items).map(({ name }) => name)),
    );
    const isWaived = this.layouts.some(({ settings }) =>
      settings.some(({ meaning }) => meaning?.field === "freeFreight"),
    );
    const located = new Map(
      this.layouts.flatMap((layout, n) =>
        layout.tables
          .filter((one) => this.roles.tables.has(one))
          .map((table) => [table, this.locate(table, layout, owners[n])]),
      ),
    );
    for (const [lines, join] of this.roles.joins)
      located.set(join.orders, splitOff(located.get(lines) as LocatedTable, join, located.get(join.orders)));
    const sheets = this.layouts.map((layout, n) => {
      const { sheet } = layout;
      // Above a customer's forecast or order, "Buyer" and "Ship to" are the customer's.
      const isTheirs =
        !this.roles.isExact &&
        layout.tables.some((one) => this.roles.tables.get(one)?.role !== "prices") &&
        layout.tables.length === 1;
      const settings = layout.settings.map((one) => ({
        ...one,
        entry: settingEntry(
          isTheirs && one.meaning?.field.startsWith("buyer") ? { ...one, meaning: undefined } : one,
          isWaived,
        ),
      }));
      const tables =
        layout.tables.length > 0
          ? layout.tables.flatMap((table) => located.get(table) ?? [])
          : [this.withoutTable(layout, owners[n])];
      return {
        sheet,
        tables,
        settings,
        ofSettings: noOutcome(),
        text:
          tables[0].entry.role === "unused" && layout.tables.length === 0
            ? []
            : textAround({ sheet, tables, settings }),
      };
    });
    for (const one of sheets) readLetterhead(one, this.given);
    return { sheets, known: this.known, items };
  }

  private locate(table: Table, { range }: Layout, constants: TableEntry["constants"]): LocatedTable {
    const { notes, answers, isStrict } = this.given;
    const known = this.roles.tables.get(table) as KnownTable;
    const { sheet, headerRow } = table;
    const shape = this.roles.shapeOf(known);
    const doubt = this.roles.doubtAbout(known, shape, constants);
    const hasPrices = shape.usesPrices && known.role === "prices";
    const inTitle = doubt ? undefined : unitsInTitle(known, hasPrices, notes);
    const columns = new Description(known, shape, notes, { isStrict, isExact: this.roles.isExact }).columns;
    const periods = shape.isAcross
      ? known.header.periods.filter(({ index }) => !columns.some((one) => one.index === index))
      : [];
    const entry: TableEntry = {
      ...{ file: nameOf({ file: sheet.file }), sheet: sheet.name, range, constants },
      role: known.isHistory ? "history" : known.role,
      ...(known.isLikely ? { certainty: "likely", reason: "Its dates are past." } : { certainty: "sure" }),
      ...doubt,
      hasHeader: headerRow === undefined ? false : undefined,
      periodsAcross: periods.length > 0 || undefined,
      unit: inTitle && unitsText(inTitle.units),
      rows: shape.isAcross ? rowLabels(known, this.roles.names.items, answers.in(sheet)) : undefined,
    };
    const rows = table.rows.filter((row) => !isCharge(known, row, notes));
    const located = { entry, sheet, headerRow, rows, columns, periods, gone: [], outcome: noOutcome() };
    this.known.set(located, Object.assign(known, { titleRow: inTitle?.row }));
    return located;
  }

  /** For a sheet that is left out, has only settings, or in which nothing is known. The last gets its columns listed, to be filled in. */
  private withoutTable(
    { sheet, settings, range, hasEmptyTable }: Layout,
    constants: TableEntry["constants"],
  ): LocatedTable {
    const named = { file: nameOf({ file: sheet.file }), sheet: sheet.name, range };
    if (this.given.answers.about(sheet)?.field === "ignore")
      return emptyTable(sheet, { ...named, role: "unused", certainty: "given" });
    if (settings.length > 0) return emptyTable(sheet, { ...named, role: "settings", constants });
    const widths = sheet.rows
      .slice(0, HEADER_SEARCHED_IN)
      .map((cells) => (isComment(cells) ? 0 : cells.filter((cell) => cell !== "").length));
    const headerRow = widths.indexOf(Math.max(...widths));
    const columns = sheet.rows[headerRow].flatMap((cell, index): LocatedColumn[] =>
      cell === "" ? [] : [{ index, title: textOf(cell), entry: { header: textOf(cell), meaning: "unknown" } }],
    );
    const rows = sheet.rows.flatMap((cells, row) =>
      row > headerRow && !isBlank(cells) && !isComment(cells) ? row : [],
    );
    return {
      ...emptyTable(sheet, { ...named, role: "unknown", reason: hasEmptyTable ? NO_ROWS : undefined }),
      headerRow,
      rows,
      columns,
    };
  }
}

/** A price list may end with "Delivery charge" or "Total dry goods" in the place of an item. */
function isCharge({ sheet, role, item, columns }: KnownTable, row: number, notes: Notes): boolean {
  const [name, from] = [item[0], columns.get("from") ?? columns.get("minimumOrder")].map(
    (one) => one && sheet.rows[row][one.index],
  );
  if (role !== "prices" || typeof name !== "string" || name === "" || from !== "") return false;
  if (
    !mentionsTotal(name) &&
    meaningOf(name)?.field !== "orderingCost" &&
    !/^(freight|shipping|carriage)\b/i.test(name)
  )
    return false;
  notes.warn(
    { sheet, row },
    `The row ${quote(name)} has no quantity and seems to be no ingredient, so it was left out.`,
  );
  return true;
}
