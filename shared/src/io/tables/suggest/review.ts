// After `apply`: settles what it did not use, and asks about what is still unknown.
import { quote } from "../../../problem/validate.ts";
import { keyForTable, nameOf, textOf } from "../files/sheet.ts";
import type { LocatedColumn, LocatedSheet, LocatedTable } from "../mapping/located.ts";
import { leaveOut, type Notes } from "../notes.ts";
import { reviewColumns, samplesOf } from "./review-columns.ts";
import type { Review } from "./review-context.ts";
import { reviewSettings, reviewText } from "./review-text.ts";
import { NO_ROWS } from "./suggest.ts";

export function review(sheets: readonly LocatedSheet[], context: Review): void {
  const usefulFiles = new Set(
    sheets
      .filter(({ tables, ofSettings }) => ofSettings.isUseful || tables.some(({ outcome }) => outcome.isUseful))
      .map(({ sheet }) => sheet.file),
  );
  for (const located of sheets) {
    for (const table of located.tables) {
      if (table.entry.role !== "unused" && isUnrelated(table, usefulFiles, context)) passOver(table, context.notes);
      if (table.entry.role !== "unused") reviewTable(table, context);
    }
    if (located.tables.every(({ entry }) => entry.role === "unused")) located.text.length = 0;
    reviewText(located, context);
    reviewSettings(located, context);
  }
}

/** Its rows may all be cancelled, or of nothing. */
function isRead({ entry, outcome, columns }: LocatedTable): boolean {
  const names = columns.filter(({ entry }) => /^(ingredient|product|other)/.test(entry.meaning)).length;
  const mayBeEmpty = !["ingredients", "settings", "demand", "history", "unknown"].includes(entry.role);
  return outcome.isUseful || outcome.leftOut.size > 0 || (mayBeEmpty && outcome.used.size > names);
}

/** A workbook has all sorts of sheets. One that names no ingredient has nothing to do with the plan. */
function isUnrelated(table: LocatedTable, usefulFiles: ReadonlySet<string>, { suggestion, isStrict }: Review): boolean {
  const { sheet, entry, rows, columns } = table;
  const known = suggestion.known.get(table);
  if (
    isStrict ||
    sheet.name === undefined ||
    !usefulFiles.has(sheet.file) ||
    isRead(table) ||
    columns.length === 0 ||
    entry.reason === NO_ROWS
  )
    return false;
  if (known?.isDoubtful || (known?.role === "prices" && entry.role === "unknown")) return false;
  if (known?.item.length)
    return !known.item.some((one) =>
      rows.some((row) => suggestion.items.has(textOf(sheet.rows[row][one.index]), known)),
    );
  const hasFigures = sheet.rows.some((cells) => cells.some((cell) => /\d/.test(textOf(cell))));
  return !suggestion.items.appearIn(sheet) || (!known && !hasFigures);
}

function passOver({ entry, sheet, outcome }: LocatedTable, notes: Notes): void {
  Object.assign(entry, { role: "unused", certainty: "likely", reason: "It names no item that another table has." });
  outcome.used.clear();
  notes.warn({ sheet }, `The sheet ${quote(sheet.name)} has no table that Lotwise knows, and was left out.`);
}

function reviewTable(table: LocatedTable, context: Review): void {
  const { notes, suggestion } = context;
  const { sheet, entry, headerRow, rows, columns } = table;
  const [place, key] = [{ sheet, row: headerRow }, keyForTable(sheet)];
  const titles = quote(
    columns
      .toSorted((a, b) => a.index - b.index)
      .map(({ title }) => title)
      .join(", "),
  );
  const asked = notes.questions.length;
  const askAbout = (message: string) => notes.ask(place, { key: `table:${key}`, message, choices: [leaveOut(key)] });
  if (entry.role === "unknown") {
    for (const one of columns) if (one.entry.meaning === "unknown") one.entry.samples = samplesOf(table, one);
    if (
      entry.reason === NO_ROWS &&
      (rows.length === 0 || suggestion.sheets.some(({ tables }) => tables.includes(table)))
    )
      notes.note({ sheet }, `${quote(nameOf(sheet))} has no rows.`);
    else
      askAbout(
        `No table was found from ${titles} on. It needs rows of figures under a header such as "Ingredient, Min quantity, Unit price" or "Period, Demand". Give each header its meaning with --column "HEADER=meaning", or give the table a role in a mapping (lotwise map).`,
      );
    return;
  }
  reviewColumns(table, context);
  const known = suggestion.known.get(table);
  // Only open orders and the like can be none at all.
  if (!known && isEmptied(table)) askAbout(`This table of ${entry.role} has no figures. Export it again, or answer.`);
  const links = known
    ? known.item.length > 1 ||
      (known.item.length > 0 && known.role === "ingredients" && known.header.others.length === 0)
    : true;
  if (rows.length > 0 && !isRead(table) && !links && notes.questions.length === asked)
    askAbout(
      `Nothing in the table ${titles} could be used. Give its columns their meanings with --column "HEADER=meaning".`,
    );
}

function isEmptied({ sheet, rows, columns, entry: { role } }: LocatedTable): boolean {
  const counts = columns.filter(({ entry }) => role === "stock" && entry.meaning === "initial stock");
  const isBlank = ({ index }: LocatedColumn) => rows.every((row) => (sheet.rows[row][index] ?? "") === "");
  return rows.length === 0
    ? ["stock", "history", "demand", "prices"].includes(role)
    : counts.length > 0 && counts.every(isBlank);
}
