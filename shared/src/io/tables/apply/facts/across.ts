// Tables whose periods run across. The cells to their left say whose figures a row holds, and which.
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { textOf } from "../../files/sheet.ts";
import { OF_A_SUPPLIER, OF_ANY, OF_THE_PLAN } from "../../mapping/fields.ts";
import { fold } from "../../mapping/located.ts";
import { type Field, fieldOf } from "../../mapping/meanings.ts";
import type { LabelEntry } from "../../mapping/schema.ts";
import { leaveOut, meaning, otherMeaning } from "../../notes.ts";
import type { Table } from "../table.ts";
import { dataRows } from "./data-rows.ts";
import type { Facts, Line, When } from "./facts.ts";
import { type Around, Lines } from "./lines.ts";
import { readTerms, termsIn } from "./terms.ts";

const WITHOUT_ITEM = [...OF_THE_PLAN, ...OF_A_SUPPLIER];

/** A cell to the left of the periods. */
interface Leading {
  readonly text: string;
  readonly index: number;
  /** It stands in a column of items. */
  readonly isItem: boolean;
}

export function readAcross(facts: Facts, table: Table, around: Around): void {
  const { sheet, headerRow, columns, used, periods, located } = table;
  const corner = columns.get("period");
  if (corner) used.set(corner.index, "period");
  columns.delete("period");
  const whens = periods.map(({ index, title }) => ({
    ...readName(title),
    place: { sheet, row: headerRow, column: index },
    header: corner?.entry.unit,
  }));
  const fields = termsIn(table, table.item.length > 0);
  const labels = new Map(located.entry.rows?.map((one) => [fold(one.label), one]));
  const leadingIn = leadingCells(table);
  const lines = new Lines(facts, table, around);
  const list = facts.mentions("items", [], true);
  /** With no column of items, a leading cell may still name one. */
  const nameItem = (line: Line, leading: readonly Leading[], term: Leading | undefined) => {
    if (table.item.length > 0) return;
    const name = leading.find(({ text }) => facts.knows(text)) ?? leading.find((key) => key !== term);
    if (!name) return;
    used.set(name.index, "ingredient");
    line.item = list.of([name.text], { sheet, row: line.row, column: name.index });
  };
  /** The periods of the row in hand, in its own year if it gives one. */
  const whensOf = (term: Leading | undefined) => {
    const year = term?.isItem ? "" : textOf(lines.cell(columns.get("year")));
    return year ? whens.map((when, n) => ({ ...when, ...readName(`${periods[n].title} ${year}`) })) : whens;
  };
  for (const row of dataRows(facts, table, [])) {
    const leading = leadingIn(row);
    const term = leading.find(({ text }) => labels.has(fold(text)));
    const entry = term && labels.get(fold(term.text));
    const field = fieldFor(table, entry);
    if (term && !used.has(term.index)) used.set(term.index, "the row's term");
    if (field === "ignore") {
      table.leftOut.set(row, `The mapping leaves out ${quote(term?.text)}.`);
      continue;
    }
    const line = term?.isItem ? { table, row } : lines.read(row);
    if (!line) continue;
    const unclear = field === "unknown" ? term : !term && furtherLabel(lines, line, leading);
    if (unclear) {
      askWhatItGives(facts, line, unclear);
      continue;
    }
    nameItem(line, leading, term);
    if (!settleItem(facts, line, field, term)) continue;
    if (line.item && !term?.isItem) readTerms(facts, lines, { ...line, when: undefined }, fields);
    readFigures(facts, line, field, readUnits(entry?.unit ?? "").units, whensOf(term));
  }
  lines.finish();
}

/** A second row for an item may be of its sales, its stock or last year, and must not be added to the demand. */
function furtherLabel(lines: Lines, { table, where }: Line, leading: readonly Leading[]): Leading | undefined {
  return table.item.length > 0 && lines.continues && !where ? leading.find(({ isItem }) => !isItem) : undefined;
}

/** Takes the item off a row whose field is no item's. False, with a fault, if the field needs one that the row lacks. */
function settleItem({ notes }: Facts, line: Line, field: Field, term: Leading | undefined): boolean {
  if (WITHOUT_ITEM.includes(field)) line.item = undefined;
  else if (!line.item && !OF_ANY.includes(field) && field !== "history") {
    notes.fault(
      { sheet: line.table.sheet, row: line.row },
      `The row ${quote(term?.text)} names no ingredient. Give one, or remove the row.`,
    );
    return false;
  }
  return true;
}

function fieldFor({ role, isHistory }: Table, entry: LabelEntry | undefined): Field {
  const said = entry && fieldOf(entry.meaning);
  if (said === "forecast") return "demand";
  const field = said ?? (role === "open orders" ? "scheduledReceipts" : "demand");
  return field === "demand" && isHistory ? "history" : field;
}

/** The cells that may name a row's item, or say what it gives. */
function leadingCells({ sheet, item, supplier, columns, further, periods, located }: Table) {
  const taken = new Set([...periods, ...supplier, ...columns.values(), ...further].map(({ index }) => index));
  for (const { entry, index } of located.columns)
    if (entry.meaning === "ignore" && entry.certainty === "given") taken.add(index);
  const inItem = new Set(item.map(({ index }) => index));
  const isLeading = (index: number) => inItem.has(index) || (index < periods[0].index && !taken.has(index));
  return (row: number): Leading[] =>
    sheet.rows[row].flatMap((cell, index) =>
      cell !== "" && isLeading(index) ? [{ text: textOf(cell), index, isItem: inItem.has(index) }] : [],
    );
}

function askWhatItGives({ notes }: Facts, { table, row }: Line, { text, index }: Leading): void {
  notes.ask(
    { sheet: table.sheet, row, column: index },
    {
      key: `column:${text}`,
      message: `It is not clear what the row ${quote(text)} gives.`,
      choices: [meaning("It is demand", text, "demand"), leaveOut(text)],
      blank: otherMeaning(text),
    },
  );
}

function readFigures(facts: Facts, line: Line, field: Field, units: Units, whens: readonly When[]): void {
  const { table, row } = line;
  const { sheet, periods, used } = table;
  const ofUse = { ...table.units, ...units };
  for (const [n, { index }] of periods.entries()) {
    const [place, cell, when] = [{ sheet, row, column: index }, sheet.rows[row][index] ?? "", whens[n]];
    used.set(index, "period");
    if (field === "demand" && cell === "" && !line.item && !facts.hasHistory)
      facts.notes.fault(place, "The demand is missing. Give 0 if there is none.");
    else if (field === "demand" || field === "history") facts.addUse(line, field, cell, place, ofUse, { when });
    else if (field !== "price") facts.add(line, field, cell, place, units, { when });
    else {
      const price = facts.amount(line, cell, place, units);
      if (price) facts.addPrice({ line: { ...line, when }, price });
    }
  }
}
