// The price breaks that one row of a table gives.
import { quote } from "../../../../problem/validate.ts";
import { isAmount } from "../../cells/amounts.ts";
import { type Range, readBreakList, readRange } from "../../cells/break-text.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import type { Column } from "../table.ts";
import { type BreakFact, type Facts, isEmpty, type Line } from "./facts.ts";
import type { Lines } from "./lines.ts";

const ON_REQUEST = [
  /^(p\.?o\.?[ar]\.?|tb[acd]|rfq|quote|call.*|ask.*)$/i,
  /^(price )?(on|upon) (request|application)$/i,
  /^(auf anfrage|a\. ?a\.|sur (demande|devis)|nous consulter|(a )?consultar)$/i,
];
const isOnRequest = (cell: Cell) => typeof cell === "string" && ON_REQUEST.some((words) => words.test(cell));

export function readPrices(facts: Facts, lines: Lines, line: Line): void {
  const { table, row } = line;
  const { sheet, headerRow } = table;
  const inTitle = table.role === "prices" ? table.units : {};
  const cellIn = (column: Column | undefined) => lines.cell(column);
  const placeOf = (column: Column, at = row) => ({ sheet, row: at, column: column.index });
  const read = (column: Column | undefined, cell = cellIn(column), units = column?.units, at = row) =>
    column && !isEmpty(cell, "to") ? facts.amount(line, cell, placeOf(column, at), units ?? {}) : undefined;
  const readSpan = (column: Column, { from = "", to = "", exclusive }: Range, at = row, units: Units = {}) => ({
    from: read(column, from, units, at),
    to: read(column, to, units, at),
    exclusive,
  });

  const { basisColumn, isCount, rowUnits } = basisOf(facts, lines, line);
  const discount = lines.column("discount");
  const shared = {
    line,
    per: isCount ? read(basisColumn) : undefined,
    percentOff: isAmount(cellIn(discount)) ? read(discount) : undefined,
  };

  const add = (column: Column, cell: Cell, span: Pick<BreakFact, "from" | "to" | "exclusive">) => {
    if (isOnRequest(cell)) return onRequest(column);
    const price = read(column, cell, { ...(!isCount && inTitle), ...rowUnits, ...column.units }, row);
    if (price) facts.breaks.push({ ...shared, ...span, price });
  };
  const onRequest = (column: Column) => {
    const message = `A price of ${quote(cellIn(column))} cannot be planned with, so it was left out.`;
    facts.flaws.push({ line, place: placeOf(column), message, isWarning: true });
  };
  const addList = (column: Column) => {
    const list = readBreakList(textOf(cellIn(column)));
    if (!list)
      facts.flaw(
        line,
        placeOf(column),
        `${quote(cellIn(column))} is not a price or a list of breaks. Write it like "1: 15; 1200: 14".`,
      );
    facts.allowance.take("tableCells", 2 * (list?.length ?? 0), sheet.file);
    for (const one of list ?? []) add(column, one.price, readSpan(column, one));
  };
  const addSingle = (price: Column, from: Column | undefined, to?: Column) => {
    const start = cellIn(from);
    const hasStart = from !== undefined && !isEmpty(start, "from");
    if (isOnRequest(cellIn(price))) onRequest(price);
    else if (isEmpty(cellIn(price), "price")) {
      if (hasStart)
        facts.flaw(line, placeOf(price), "The price is missing. Give one for this quantity, or remove the row.");
    } else if (!hasStart && !isAmount(cellIn(price)) && !textOf(cellIn(price)).startsWith("=")) addList(price);
    else if (!hasStart || (isAmount(start) && !/(?<!\de)[+-]/i.test(textOf(start))))
      add(price, cellIn(price), { from: read(from), to: read(to) });
    else {
      const range = readRange(textOf(start));
      const span = range && readSpan(from, range, row, from.units);
      if (span) add(price, cellIn(price), { ...span, to: span.to ?? read(to) });
      else
        facts.flaw(
          line,
          placeOf(from),
          `${quote(start)} is not a quantity. Give the least quantity that gets this price, such as 1200 or 1200-2499.`,
        );
    }
  };

  const [price, list] = [lines.column("price"), lines.column("priceBreaks")];
  // Beside a price, "Price break" is the quantity.
  const listIsStart = price && !table.columns.has("from") && readRange(textOf(cellIn(list)));
  if (price) addSingle(price, listIsStart ? list : lines.column("from"), lines.column("to"));
  if (list && !listIsStart) addSingle(list, price ? undefined : lines.column("from"));
  for (const pair of table.pairs) {
    table.used.set(pair.from.index, "min quantity").set(pair.price.index, "unit price");
    addSingle(pair.price, pair.from);
  }
  for (const column of table.breaks) {
    table.used.set(column.index, "unit price at this quantity");
    if (!isEmpty(cellIn(column), "price")) add(column, cellIn(column), readSpan(column, column.range, headerRow));
  }
}

/** A column may say what the prices are for: "100", "per 100", "case". */
function basisOf(facts: Facts, lines: Lines, line: Line) {
  const basisColumn = lines.column("per");
  const basisText = textOf(lines.cell(basisColumn));
  const isCount = isAmount(lines.cell(basisColumn));
  const basis = readUnits(/^(per\b|\/)/i.test(basisText) ? basisText : `per ${basisText.replace(/^E$/, "each")}`);
  if (basisColumn && !isCount && !basis.known)
    facts.flaw(
      line,
      lines.place(basisColumn),
      `${quote(basisText)} does not say how many units the price is for. Give a number, or "pack".`,
    );
  const isEach = /^(per |\/)?(e|ea|each)$/i.test(basisText);
  const rowUnits: Units = { ...line.priceUnits, ...(!isCount && basis.units), ...(isEach && { measure: "piece" }) };
  return { basisColumn, isCount, rowUnits };
}
