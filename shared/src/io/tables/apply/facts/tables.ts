// Turns every table and setting into facts, each once the names that it depends on are known.
import { sum } from "../../../../base/numbers.ts";
import { readCurrency, readUnits } from "../../cells/units.ts";
import { readSwitch } from "../../cells/words.ts";
import { textOf } from "../../files/sheet.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT } from "../../mapping/fields.ts";
import { emptyTable, type LocatedSheet, type LocatedTable } from "../../mapping/located.ts";
import { fieldOf } from "../../mapping/meanings.ts";
import { type Table, tablesOf } from "../table.ts";
import { readAcross } from "./across.ts";
import { readDown } from "./down.ts";
import type { Facts } from "./facts.ts";
import type { Around } from "./lines.ts";

/** Price lists and stock reports say what things are called. A forecast only refers to them. */
function turnOf({ role, item, columns, named, located }: Table, isExact: boolean): number {
  if (role === "suppliers") return 0;
  if (role === "qualities") return 5;
  if (item.length === 0) return role === "prices" ? 3 : 4;
  const isList = !isExact && role === "ingredients" && columns.size === 0 && located.columns.length > item.length;
  return isList || named.length > 0 ? 5 : role === "demand" ? 2 : 1;
}

export function readSheets(facts: Facts, sheets: readonly LocatedSheet[]): void {
  const all = sheets.flatMap(({ tables }) => tables);
  facts.isExact = sheets.some(({ settings }) =>
    settings.some(({ entry, value }) => entry.meaning === "keep unused items" && readSwitch(textOf(value))),
  );
  facts.hasHistory = all.some(({ entry }) => entry.role === "history");
  const tables = sheets.flatMap((sheet) =>
    sheet.tables
      .filter(({ entry, rows }) => rows.length > 0 && !["unused", "unknown", "orders"].includes(entry.role))
      .flatMap((located) =>
        tablesOf(located, all, facts.notes, facts.allowance.holdIn(located.sheet.file)).map((table) => ({
          sheet,
          table,
        })),
      ),
  );
  for (const { sheet, table } of tables.toSorted(
    (a, b) => turnOf(a.table, facts.isExact) - turnOf(b.table, facts.isExact),
  )) {
    const { headerRow, rows, located } = table;
    // A short row stands for as many cells as the header has.
    const width = headerRow === undefined ? 0 : table.sheet.rows[headerRow].length;
    const lacking = sum(rows.map((row) => Math.max(0, width - located.sheet.rows[row].length)));
    facts.allowance.takeImplied(lacking, table.sheet.file);
    const before = facts.count;
    (table.periods.length > 0 ? readAcross : readDown)(facts, table, surroundings(facts, sheet, located));
    located.outcome.isUseful ||= facts.count > before;
  }
  for (const sheet of sheets) readSettings(facts, sheet);
}

/** The settings that give the currency of the prices below them, and say nothing of the buyer's. */
function listCurrencies({ settings, tables }: LocatedSheet): LocatedSheet["settings"] {
  const last = tables.every(({ entry }) => entry.role === "prices") ? tables.at(-1)?.rows.at(-1) : undefined;
  return settings.filter(({ entry, row }) => entry.meaning === "currency" && row < (last ?? 0));
}

function surroundings(facts: Facts, located: LocatedSheet, { entry }: LocatedTable): Around {
  const { sheet, settings } = located;
  const mention = (kind: "items" | "suppliers", text: string | number | undefined, row?: number) =>
    text === undefined ? undefined : facts.mentions(kind, []).of([String(text)], { sheet, row });
  const headings = settings
    .filter((one) => one.entry.meaning === "supplier")
    .map(({ row, value }) => ({ row, supplier: mention("suppliers", textOf(value), row) }));
  const own = mention("suppliers", entry.constants?.supplier);
  const currencies = listCurrencies(located);
  let last = 0;
  return {
    currencyAt(row) {
      const setting = currencies.findLast((one) => one.row < row);
      return setting && readCurrency(textOf(setting.value));
    },
    item: mention("items", entry.constants?.ingredient),
    product: mention("items", entry.constants?.product),
    supplierAt(row) {
      if (headings[last]?.row > row) last = 0;
      while (headings[last + 1]?.row <= row) last++;
      return headings[last]?.supplier ?? own;
    },
  };
}

function readSettings(facts: Facts, located: LocatedSheet): void {
  const { sheet, settings, tables } = located;
  const own = { ...emptyTable(sheet, { file: sheet.file, role: "settings" }), outcome: located.ofSettings };
  const [table] = tablesOf(own, [], facts.notes, facts.allowance.holdIn(sheet.file));
  const around = settings.length > 0 ? surroundings(facts, located, tables[0]) : undefined;
  const ofLists = new Set(listCurrencies(located).map(({ row }) => row));
  for (const { label, entry, value, units, row, column } of settings) {
    const field = fieldOf(entry.meaning);
    if (field === "ignore" || field === "unknown") continue;
    table.used.set(row, entry.meaning);
    if (field === "vendor" || ofLists.has(row)) continue;
    const item = OF_AN_INGREDIENT.includes(field) ? around?.item : undefined;
    const isSuppliers = OF_A_SUPPLIER.includes(field) || field === "deliveryTime" || field === "leadTime";
    const supplier = isSuppliers ? around?.supplierAt(row) : undefined;
    const line = { table, row, item, supplier, setting: { ...entry, label } };
    facts.add(line, field, value, { sheet, row, column }, { ...readUnits(entry.unit ?? "").units, ...units });
    located.ofSettings.isUseful = true;
  }
}
