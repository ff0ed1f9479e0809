// Tables with a row per ingredient, per break, per period, or per any mix of them.
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { textOf } from "../../files/sheet.ts";
import { OF_A_QUALITY } from "../../mapping/fields.ts";
import { BLANK } from "../../mapping/schema.ts";
import { keyForValue, meaning } from "../../notes.ts";
import { hasPrices, type Table } from "../table.ts";
import { readOption, readQualities } from "./blends.ts";
import { dataRows, isSumOfTheRest } from "./data-rows.ts";
import type { Facts, Line } from "./facts.ts";
import { type Around, Lines } from "./lines.ts";
import type { Mention } from "./mentions.ts";
import { readPrices } from "./price-rows.ts";
import { readTerms, readUse, termsIn } from "./terms.ts";
import { latestRows } from "./versions.ts";

export function readDown(facts: Facts, table: Table, around: Around): void {
  const { sheet, columns, headerRow, named, role } = table;
  const hasDemand = role === "demand" && (columns.has("demand") || named.length > 0);
  const lines = new Lines(facts, table, around);
  const namesItem = table.item.length > 0 || around.item !== undefined;
  const priced = namesItem && role !== "open orders" && hasPrices(table);
  const fields = termsIn(table, namesItem);
  const hasQualities = OF_A_QUALITY.some((field) => columns.has(field));
  const list = facts.mentions("items", [], true);
  const heads = named.map(({ entry, index }) => list.of([entry.of ?? ""], { sheet, row: headerRow, column: index }));
  const period = columns.get("period");
  const rows = dataRows(facts, table, [table.item[0] ?? table.supplier[0], period]);
  // Stock and costs beside each day's sales are those of that day, so only the last day's hold now.
  const hasTerms = priced || fields.some((field) => field !== "demand");
  const latest = table.isHistory && hasTerms && period ? latestRows(table, period, facts.monthFirst) : undefined;
  const readState = (line: Line, isOption = false) => {
    readTerms(facts, lines, line, isOption ? fields.filter((field) => field !== "ratio") : fields);
    if (hasQualities) readQualities(facts, lines, line);
    if (priced) readPrices(facts, lines, line);
  };
  /** For a row of demand that names no period. False if the row does not count. */
  const settlePeriod = (line: Line, count: number): boolean => {
    if (!period && !namesItem) line.when = { ...readName(String(count + 1)), place: { sheet, row: line.row } };
    if (!period || (priced && !table.isHistory)) return true;
    const figures = columns.get("demand") ?? named[0];
    const needsPeriod = !namesItem || lines.cell(figures) !== "";
    if (isSumOfTheRest(table, rows, count, figures)) table.leftOut.set(line.row, "It is a total.");
    else if (needsPeriod) facts.notes.fault(lines.place(period), "The period is missing. Give its label.");
    return !needsPeriod;
  };
  const readLine = (line: Line) => {
    const { row } = line;
    if (isListing(line)) facts.listed.push(line);
    const isOption = readOption(facts, lines, line);
    if (line.product && !isOption && lines.cell(columns.get("ratio")) === "")
      facts.flaw(line, { sheet, row }, "This line of the recipe has no quantity. Give one, or remove the row.");
    if (fields.includes("demand")) readUse(facts, lines, line);
    readNamed(facts, lines, line, heads);
    if (!latest) readState(line, isOption);
    else if (latest.has(row)) readState({ ...line, when: undefined }, isOption);
  };
  for (const [count, row] of rows.entries()) {
    const line = lines.read(row);
    // A receipt is no use, but the balance and the cost beside it hold.
    if (!line && latest?.has(row) && lines.last?.item) readState({ ...lines.last, when: undefined });
    if (!line || !isNamed(facts, lines, line)) continue;
    if (!hasDemand || line.when || settlePeriod(line, count)) readLine(line);
  }
  lines.finish();
}

/** It lists a store, a supplier or an item's supplier, even if it gives no terms. */
const isListing = ({ table: { role }, store, supplier, item }: Line) =>
  store || role === "suppliers" || (supplier && item && role === "ingredients");

function isNamed({ notes }: Facts, lines: Lines, { table, row, item, product, supplier }: Line): boolean {
  if (table.item.length > 0 && !item) {
    const [column] = table.item;
    const key = keyForValue(notes.keyOf(table.sheet, column.title), BLANK);
    if (table.isHistory)
      notes.ask(lines.place(column), {
        key: `column:${key}`,
        message: "This line names no item. Give its name, or answer.",
        choices: [meaning(`Leave out the lines with no ${quote(column.title)}`, key, "ignore")],
      });
    // A product may have a row of its own, above its lines.
    else if (!product || lines.cell(table.columns.get("ratio")) !== "")
      notes.fault(lines.place(table.item[0]), "The ingredient's name is missing. Give it on its first row at least.");
    return false;
  }
  if (table.role !== "suppliers" || supplier) return true;
  notes.fault({ sheet: table.sheet, row }, "The supplier's name is missing. Give it on its first row at least.");
  return false;
}

/** A forecast with a column for each item, or a grid of recipes. */
function readNamed(facts: Facts, lines: Lines, line: Line, heads: readonly Mention[]): void {
  const { table, row } = line;
  facts.allowance.hold("copiedRow", table.named.length, table.sheet.file);
  for (const [n, column] of table.named.entries()) {
    const [cell, place] = [lines.cell(column), lines.place(column)];
    const use = table.isHistory ? "history" : "demand";
    table.used.set(column.index, column.field === "ratio" ? "quantity per product" : use);
    if (column.field !== "ratio")
      facts.addUse({ ...line, item: heads[n] }, use, cell, place, { ...table.units, ...column.units });
    else if (/[1-9]/.test(textOf(cell))) {
      const rowsAreProducts = table.item[0]?.field === "product";
      const own = rowsAreProducts ? { table, row, product: line.item, item: heads[n] } : { ...line, product: heads[n] };
      facts.add(own, "ratio", cell, place, column.units);
    }
  }
}
