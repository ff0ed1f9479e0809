// Tables with a row per ingredient, per break, per period, or per any mix of them.
import { isAmount } from "../../cells/amounts.ts";
import { readName } from "../../cells/names.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { readUnits } from "../../cells/units.ts";
import { textOf } from "../../files/sheet.ts";
import type { Column } from "../../suggest/layout/header.ts";
import { unitsInTitle } from "../../suggest/layout/title.ts";
import { hasPrices, type KnownTable } from "../../suggest/roles/columns.ts";
import { hintFor } from "../../suggest/roles/role.ts";
import { looksLikeTerm } from "../../suggest/vocabulary/terms.ts";
import { dataRows, isSumOfTheRest } from "./data-rows.ts";
import type { Facts } from "./facts.ts";
import { type Around, Lines } from "./lines.ts";
import { readPrices } from "./price-rows.ts";
import { readTerms, termsIn } from "./terms.ts";

/** A column whose title is an item's name, without the units in brackets after it. */
type Named = Column & { readonly name: string };

/** The columns of a forecast with one for each item, or of a grid of recipes. */
export function itemColumns(facts: Facts, table: KnownTable): Named[] {
  const { sheet, header, rows, columns, role } = table;
  const isForecast = table.item.length === 0 && role !== "prices" && role !== "suppliers" && role !== "stores";
  const isGrid = table.product.length === 0 && table.item.length > 0 && role === "ingredients";
  if (!isForecast && !isGrid) return [];
  const isDown =
    columns.has("period") &&
    rows.some((row) => looksLikePeriod(textOf(sheet.rows[row][columns.get("period")?.index ?? 0])));
  const candidates = [
    ...header.others,
    ...(isDown ? header.periods : []),
    ...header.named.filter(({ field, isAnswered }) => field !== "period" && !isAnswered),
  ]
    .filter(({ index }) => !table.item.some((one) => one.index === index))
    .map((column): Named => {
      const [, title, aside = ""] = /^([^([]+)[([](.*)[)\]]$/.exec(column.title) ?? [];
      const { units, known } = readUnits(aside);
      const hasUnits = title !== undefined && known && !facts.knows(column.title);
      return {
        ...column,
        name: hasUnits ? title.trim() : column.title,
        units: hasUnits ? units : column.field ? {} : column.units,
      };
    });
  // A name that is also a header, such as "Freight", counts only beside other names.
  const plain = candidates.filter(({ name, field }) => !field && facts.knows(name));
  const known = candidates.filter(
    ({ name, field }) => facts.knows(name) && (!field || (plain.length > 0 && field !== "demand")),
  );
  const takesAny =
    header.periods.length > 0 && !isDown
      ? false
      : isForecast
        ? !columns.has("demand") && (known.length > 0 || columns.has("period"))
        : known.length > 0 || hintFor(table) === "recipes";
  const hasFigures = ({ index }: Column) => rows.some((row) => isAmount(sheet.rows[row][index] ?? ""));
  // Their figures must not be lost just because no other table names them.
  const unknown = candidates.filter(
    (one) =>
      takesAny &&
      !one.field &&
      !known.includes(one) &&
      !looksLikeTerm(one.name) &&
      hasFigures(one) &&
      !(one.index === 0 && !columns.has("period")),
  );
  return [...known, ...unknown].sort((a, b) => a.index - b.index);
}

export function readDown(
  facts: Facts,
  table: KnownTable,
  around: Around,
  named: readonly Named[],
  usesPrices: boolean,
): void {
  const { sheet, columns, headerRow } = table;
  for (const [field, { index }] of columns) if (named.some((one) => one.index === index)) columns.delete(field);
  const isGrid = named.length > 0 && table.item.length > 0;
  if (named.length > 0) table.role = isGrid ? "recipes" : "demand";
  const hasDemand = table.role === "demand" && (columns.has("demand") || named.length > 0);
  if (hasDemand && !columns.has("period") && !columns.has("year")) takeLabels(table, named);
  const lines = new Lines(facts, table, around);
  const namesItem = table.item.length > 0 || around.item !== undefined;
  const priced = namesItem && usesPrices && hasPrices(table);
  const fields = termsIn(table, namesItem);
  const inTitle = unitsInTitle(table, priced && table.role === "prices", facts.notes);
  const list = facts.mentions("items", [], true);
  const heads = named.map(({ name, index }) => list.of([name], { sheet, row: headerRow, column: index }));
  // In a grid, products stand across unless the rows are headed as products.
  const rowsAreProducts = isGrid && (table.item[0].field === "product" || /^produ/.test(table.item[0].word ?? ""));
  const period = columns.get("period");
  const rows = dataRows(facts, table, [table.item[0] ?? table.supplier[0], period]);
  for (const [count, row] of rows.entries()) {
    const line = lines.read(row);
    if (!line) continue;
    if (table.item.length > 0 && !line.item) {
      // A product may have a row of its own, above its lines.
      if (!line.product || lines.cell(columns.get("ratio")) !== "")
        facts.notes.fault(
          lines.place(table.item[0]),
          "The ingredient's name is missing. Give it on its first row at least.",
        );
      continue;
    }
    if (table.role === "suppliers" && !line.supplier) {
      facts.notes.fault({ sheet, row }, "The supplier's name is missing. Give it on its first row at least.");
      continue;
    }
    if (hasDemand && !period && !line.when && !namesItem)
      line.when = { ...readName(String(count + 1)), place: { sheet, row } };
    if (hasDemand && period && !line.when && !priced) {
      const figures = columns.get("demand") ?? named[0];
      if (!isSumOfTheRest(table, rows, count, figures) && (lines.cell(figures) !== "" || !namesItem))
        facts.notes.fault(lines.place(period), "The period is missing. Give its label.");
      if (!namesItem || lines.cell(figures) !== "") continue;
    }
    if (line.store || table.role === "suppliers" || (line.supplier && line.item && table.role === "ingredients"))
      facts.listed.push(line);
    if (line.product && lines.cell(columns.get("ratio")) === "")
      facts.flaw(line, { sheet, row }, "This line of the recipe has no quantity. Give one, or remove the row.");
    readTerms(facts, lines, line, fields, inTitle);
    for (const [n, column] of named.entries()) {
      const [cell, place] = [lines.cell(column), lines.place(column)];
      const use = table.isHistory ? "history" : "demand";
      table.used.set(column.index, isGrid ? "quantity per product" : use);
      if (!isGrid) facts.addUse({ ...line, item: heads[n] }, use, cell, place, { ...inTitle, ...column.units });
      else if (/[1-9]/.test(textOf(cell)))
        facts.add(
          rowsAreProducts ? { table, row, product: line.item, item: heads[n] } : { ...line, product: heads[n] },
          "ratio",
          cell,
          place,
          column.units,
        );
    }
    if (priced) readPrices(facts, lines, line, inTitle);
  }
}

/** A forecast's labels may have any header, or none, if they stand first. */
function takeLabels({ sheet, rows, columns, item }: KnownTable, named: readonly Column[]): void {
  const isTaken = [...columns.values(), ...item, ...named].some(({ index }) => index === 0);
  if (!isTaken && rows.some((row) => sheet.rows[row][0] !== ""))
    columns.set("period", { index: 0, title: "", units: {} });
}
