// Turns a table's rows into facts.

import { sum } from "../numbers.ts";
import { quote } from "../problem/validate.ts";
import { isAmount, readAmount } from "./amounts.ts";
import type { Facts, Subject } from "./facts.ts";
import { type Column, weightOf } from "./header.ts";
import type { Table } from "./layout.ts";
import { type Name, readName } from "./names.ts";
import { looksLikePeriod } from "./periods.ts";
import { hasPrices, readPrices } from "./price-rows.ts";
import { type Cell, textOf } from "./sheet.ts";
import { type Field, isTotal, meaningOf, mentionsTotal } from "./vocabulary.ts";

const OF_THE_ORDER: readonly Field[] = ["orderingCost", "holdingBasis", "periodDays", "label", "currency"];
/** Given without an ingredient, these hold for all of them. */
const OF_ANY: readonly Field[] = ["demand", "holdingCost", "lineCost", "discount"];
const OF_AN_INGREDIENT: readonly Field[] = [
  ...OF_ANY,
  ...(["ratio", "capacity", "orderMultiple", "leadTime", "deliveryTime", "initialStock", "scheduledReceipts"] as const),
  ...(["safetyStock", "storageLimit", "minimumOrder", "measure", "vendor"] as const),
];
const OF_A_PRICE: readonly Field[] = ["price", "priceBreaks", "from", "to", "per"];

/** Tables that name ingredients in their header can be read only once the others have been. */
export function namesIngredients(table: Table): boolean {
  return (
    table.header.fields.has("ingredient") && !table.header.fields.has("demand") && table.header.periods.length === 0
  );
}

export function readTable(facts: Facts, table: Table): void {
  const { sheet, header, headerRow } = table;
  const { fields } = header;
  const placeOf = ({ index }: Column) => ({ sheet, row: headerRow, column: index });
  // A short row stands for as many cells as the header has.
  const width = weightOf(header) + header.others.length;
  facts.allowance.take(
    "tableCells",
    sum(table.rows.map((row) => Math.max(0, width - sheet.rows[row].length))),
    sheet.file,
  );
  for (const column of header.repeats) {
    facts.notes.fault(
      placeOf(column),
      `${quote(column.title)} means the same as another column. Remove or rename the one that is not meant.`,
    );
  }
  if (hasPrices(table) && !fields.has("ingredient") && !fields.has("demand")) {
    facts.notes.fault({ sheet, row: headerRow }, 'No column names the ingredient. Give one the header "Ingredient".');
    return;
  }
  // "Period, Spring, Summer" above a row of demand.
  const rowsAreTerms = table.rows.some((row) => meaningOf(textOf(sheet.rows[row][0]))?.field === "demand");
  if (header.periods.length === 0 && rowsAreTerms && fields.size <= 1)
    [header.periods, header.others] = [header.others, []];
  const used =
    header.periods.length > 0 && !fields.has("demand") && !hasPrices(table)
      ? readAcross(facts, table)
      : readDown(facts, table);
  const unused = [...fields.values(), ...header.periods, ...header.others]
    .filter(({ index }) => !used.has(index))
    .sort((a, b) => a.index - b.index);
  if (unused.length > 0) {
    const titles = unused.slice(0, 20).map(({ title }) => quote(title));
    facts.notes.warn(
      placeOf(unused[0]),
      `Columns that were not used: ${titles.join(", ")}${unused.length > titles.length ? ", and more" : ""}.`,
    );
  }
}

/** Leaves out totals and notes, and reports a row that has slipped out of its columns. */
function dataRows(
  { notes }: Facts,
  { sheet, rows, headerRow }: Table,
  keys: readonly (Column | undefined)[],
): number[] {
  const [ingredient, period] = keys;
  const width = headerRow === undefined || sheet.name !== undefined ? Infinity : sheet.rows[headerRow].length;
  return rows.filter((row) => {
    const cells = sheet.rows[row];
    const texts = cells.map(textOf);
    const isKey = (index: number) => index === ingredient?.index || texts.slice(0, index).every((text) => text === "");
    if (
      texts.some((text, index) => isTotal(text) && isKey(index)) ||
      (period && mentionsTotal(texts[period.index] ?? ""))
    )
      return false;
    if (cells.slice(width).some(isAmount)) {
      notes.fault(
        { sheet, row, column: width },
        "The row has more cells than the header. Put quotes around any number or name that holds the separator.",
      );
    }
    const [only, ...more] = texts.filter((text) => text !== "");
    if (more.length > 0 || isAmount(only) || looksLikePeriod(only)) return true;
    // A name on a row of its own may head the rows below it.
    const next = sheet.rows[row + 1];
    if (ingredient && texts[ingredient.index] === only && next?.some(isAmount) && (next[ingredient.index] ?? "") === "")
      return true;
    if (period && texts[period.index] === only && next?.some(isAmount) && !looksLikePeriod(textOf(next[period.index])))
      return true;
    if (keys.every((key) => key === undefined) && next?.some(isAmount)) return true;
    notes.warn({ sheet, row }, `The row ${quote(only)} has no figures, and was left out.`);
    return false;
  });
}

/** One row per ingredient, per break, per period, or per any mix of them. Returns the columns used. */
function readDown(facts: Facts, table: Table): Set<number> {
  const { sheet, header } = table;
  const { fields } = header;
  const nameColumn = fields.get("ingredient");
  const byIngredient = nameColumn ? [] : header.others.filter(({ title }) => facts.names.has(readName(title).key));
  const hasDemand = fields.has("demand") || byIngredient.length > 0;
  const periodColumn =
    fields.get("period") ?? (hasDemand ? (labelColumn(table, byIngredient) ?? fields.get("year")) : undefined);
  const yearColumn = periodColumn === fields.get("year") ? undefined : periodColumn && fields.get("year");
  const priced = nameColumn !== undefined && hasPrices(table);
  const valueColumns = [...fields].filter(
    ([field]) => OF_THE_ORDER.includes(field) || (nameColumn ? OF_AN_INGREDIENT : OF_ANY).includes(field),
  );
  const isOwnTable =
    !fields.has("vendor") && (fields.has("ratio") || fields.has("holdingCost") || fields.has("initialStock"));

  let ingredient: Name | undefined;
  let year = "";
  const rows = dataRows(facts, table, [nameColumn, periodColumn]);
  for (const [count, row] of rows.entries()) {
    const cellIn = (column: Column | undefined): Cell => (column && sheet.rows[row][column.index]) ?? "";
    const placeOf = ({ index }: Column) => ({ sheet, row, column: index });
    if (nameColumn && cellIn(nameColumn) !== "") ingredient = readName(textOf(cellIn(nameColumn)));
    if (nameColumn && !ingredient) {
      facts.notes.fault(placeOf(nameColumn), "The ingredient's name is missing. Give it on its first row at least.");
      continue;
    }
    if (nameColumn && ingredient && namesIngredients(table)) facts.meet(ingredient, placeOf(nameColumn));
    year = textOf(cellIn(yearColumn)) || year;
    const label = periodColumn ? textOf(cellIn(periodColumn)) : hasDemand && !nameColumn ? String(count + 1) : "";
    if (periodColumn && label === "" && hasDemand && !priced) {
      if (!isSumOfTheRest(table, rows, count, fields.get("demand") ?? byIngredient[0]))
        facts.notes.fault(placeOf(periodColumn), "The period is missing. Give its label.");
      continue;
    }
    const subject: Subject = { ingredient, period: label === "" ? undefined : readName(`${label} ${year}`.trim()) };
    for (const [field, column] of valueColumns) {
      const cell = cellIn(column);
      if (field === "discount" && priced && isAmount(cell)) continue;
      if (field === "demand" && cell === "" && !nameColumn)
        facts.notes.fault(placeOf(column), "The demand is missing. Give 0 if there is none.");
      // Only a table in our own words means periods by a bare "lead time". An ERP export means days.
      const meant = field === "leadTime" && !isOwnTable && column.title !== "leadTime" ? "deliveryTime" : field;
      facts.add(
        OF_THE_ORDER.includes(field) ? { period: subject.period } : subject,
        meant,
        cell,
        placeOf(column),
        column.units,
      );
    }
    for (const column of byIngredient)
      facts.add({ ...subject, ingredient: readName(column.title) }, "demand", cellIn(column) || 0, placeOf(column), {});
    if (priced) readPrices(facts, table, row, subject);
  }
  const priceColumns = priced ? [...OF_A_PRICE.map((field) => fields.get(field)), ...header.breaks] : [];
  const used = [
    nameColumn,
    periodColumn,
    yearColumn,
    ...valueColumns.map(([, column]) => column),
    ...byIngredient,
    ...priceColumns,
  ];
  return new Set(used.map((column) => column?.index ?? -1));
}

/** A demand table's labels may have any header, or none, if they stand first. */
function labelColumn({ sheet, header, rows }: Table, values: readonly Column[]): Column | undefined {
  const isTaken = [...header.fields.values(), ...values].some(({ index }) => index === 0);
  return !isTaken && rows.some((row) => sheet.rows[row][0] !== "") ? { index: 0, title: "", units: {} } : undefined;
}

function isSumOfTheRest({ sheet }: Table, rows: readonly number[], position: number, { index }: Column): boolean {
  if (position !== rows.length - 1) return false;
  const amounts = rows.map((row) => readAmount(sheet.rows[row][index] ?? "", { sheet }));
  return (["point", "comma"] as const).some((decimal) => {
    const values = amounts.map((amount) => amount?.[decimal] ?? 0);
    return Math.abs(values.reduce((sum, value) => sum + value) - 2 * values[position]) < 1e-6 * values[position];
  });
}

/** Periods run across. The cells to their left say whose figures a row holds, and which. Returns the columns used. */
function readAcross(facts: Facts, table: Table): Set<number> {
  const { sheet, header } = table;
  const { fields, periods } = header;
  const taken = new Set(periods.map(({ index }) => index));
  const own = [...fields].filter(([field]) => field !== "demand" && OF_AN_INGREDIENT.includes(field));
  for (const [, { index }] of own) taken.add(index);
  const nameIndex = fields.get("ingredient")?.index;
  const used = new Set([...taken, nameIndex ?? -1, fields.get("period")?.index ?? -1]);
  let carried: Name | undefined;
  for (const row of dataRows(facts, table, [undefined, undefined, periods[0]])) {
    const cells = sheet.rows[row];
    const placeOf = (index: number) => ({ sheet, row, column: index });
    const keys = cells
      .map((cell, index) => ({ text: textOf(cell), index }))
      .filter(({ text, index }) => text !== "" && !taken.has(index));
    const leading = keys.filter(({ index }) => index < periods[0].index || index === nameIndex);
    const isKnown = ({ text }: { text: string }) => facts.names.has(readName(text).key);
    const term = leading.find(
      (key) =>
        !isKnown(key) &&
        [...OF_THE_ORDER, ...OF_AN_INGREDIENT, "price", "quantity"].includes(meaningOf(key.text)?.field ?? ""),
    );
    const name =
      leading.find(isKnown) ??
      leading.find((key) => key !== term && (nameIndex === undefined || key.index === nameIndex));
    for (const key of [term, name]) if (key) used.add(key.index);
    const meaning = term && meaningOf(term.text);
    const field = !meaning || meaning.field === "quantity" ? "demand" : meaning.field;
    carried = name
      ? readName(name.text)
      : nameIndex !== undefined && term && term.index !== nameIndex
        ? carried
        : undefined;
    const ingredient = OF_THE_ORDER.includes(field) ? undefined : carried;
    if (!ingredient && !OF_THE_ORDER.includes(field) && !OF_ANY.includes(field)) {
      facts.notes.warn({ sheet, row }, `The row ${quote(term?.text)} names no ingredient, and was left out.`);
      continue;
    }
    if (ingredient)
      for (const [ownField, { index, units }] of own)
        facts.add({ ingredient }, ownField, cells[index], placeOf(index), units);
    for (const { index, title } of periods) {
      const subject = { ingredient, period: readName(title) };
      const cell = cells[index] ?? "";
      if (field === "demand" && cell === "" && !ingredient)
        facts.notes.fault(placeOf(index), "The demand is missing. Give 0 if there is none.");
      else if (field !== "price")
        facts.add(subject, field, field === "demand" ? cell || 0 : cell, placeOf(index), meaning?.units ?? {});
      else {
        const price = facts.formats.read(cell, placeOf(index), meaning?.units ?? {});
        if (price) facts.breaks.push({ ...subject, price });
      }
    }
  }
  return used;
}
