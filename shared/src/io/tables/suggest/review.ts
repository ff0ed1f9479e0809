// After `apply`: settles what it did not use, and asks about what is still unknown. A table's columns are asked about together.
import { quote } from "../../../problem/validate.ts";
import { isAmount } from "../cells/amounts.ts";
import { columnLetter, keyForTable, nameOf, textOf } from "../files/sheet.ts";
import { type LocatedColumn, type LocatedSheet, type LocatedTable, rowText } from "../mapping/located.ts";
import { type Asked, choose, leaveOut, meaning, type Notes, otherMeaning } from "../notes.ts";
import { type Answers, keyForOthers } from "./answers.ts";
import { NO_ROWS, type Suggestion } from "./suggest.ts";
import { textEntry } from "./surroundings.ts";
import { likelyMeanings, type Verdict, verdictOn } from "./unused.ts";
import { looksLikeTerm, statesTerm } from "./vocabulary/terms.ts";

const SAMPLES = 3;
const MOST_CHOICES = 8;
const LONGEST_SAMPLE = 40;

export interface Review {
  readonly notes: Notes;
  readonly answers: Answers;
  /** Nothing that is unknown passes. */
  readonly isStrict: boolean;
  /** It knows nothing of a sheet that a stored mapping has found. */
  readonly suggestion: Suggestion;
}

interface Open extends Verdict {
  readonly column: LocatedColumn;
}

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

function samplesOf({ sheet, rows }: LocatedTable, { index }: LocatedColumn): string[] {
  const texts = new Set<string>();
  for (const row of rows) {
    if (texts.size === SAMPLES) break;
    if ((sheet.rows[row][index] ?? "") !== "") texts.add(textOf(sheet.rows[row][index]).slice(0, LONGEST_SAMPLE));
  }
  return [...texts];
}

/** Columns with no header and no meaning are in no list yet. */
function addUntitled({ sheet, rows, columns, periods, outcome }: LocatedTable): void {
  const listed = new Set([...columns, ...periods].map(({ index }) => index));
  const skipped = new Set([...outcome.texts, ...outcome.leftOut.keys()]);
  for (const row of rows)
    for (let index = 0; index < sheet.rows[row].length; index++) {
      if (listed.has(index) || sheet.rows[row][index] === "" || skipped.has(row) || outcome.used.has(index)) continue;
      listed.add(index);
      columns.push({ index, title: "", entry: { meaning: "unknown" } });
    }
}

function reviewColumns(table: LocatedTable, { notes, answers, isStrict, suggestion }: Review): void {
  const {
    sheet,
    headerRow,
    rows,
    columns,
    outcome,
    gone,
    entry: { role },
  } = table;
  const known = suggestion.known.get(table);
  const open: Open[] = [];
  addUntitled(table);
  for (const column of columns.toSorted((a, b) => a.index - b.index)) {
    const { entry, index, title } = column;
    if (outcome.used.has(index) && entry.meaning === "unknown") entry.meaning = "ignore";
    if (entry.meaning === "ignore" || outcome.used.has(index)) continue;
    const samples = samplesOf(table, column);
    const isNew = table.added?.includes(index);
    // An empty column stays unknown, so that it is asked about once it is filled.
    if (samples.length === 0 && !isNew) continue;
    if ((!known || role === "history") && entry.meaning !== "unknown" && rows.every((row) => outcome.leftOut.has(row)))
      continue;
    const isSuggested = known !== undefined || suggestion.sheets.some(({ tables }) => tables.includes(table));
    const verdict: Verdict = known
      ? verdictOn(known, index, notes)
      : isSuggested
        ? verdictOnOrders(title)
        : { matters: true, question: unusable(table, column, notes) };
    const isIgnored = verdict.reason === undefined && !verdict.question && answers.ignoresOthers(sheet);
    const header = title || undefined;
    if (verdict.reason ?? isIgnored)
      column.entry = {
        header,
        meaning: "ignore",
        ...(isIgnored ? { certainty: "given" } : { reason: verdict.reason }),
      };
    else if (entry.meaning === "unknown") column.entry = { header, meaning: "unknown", samples };
    if (!isIgnored) open.push({ ...verdict, column });
    if (verdict.warning) notes.warn({ sheet, row: headerRow, column: index }, verdict.warning);
  }
  for (const { question, column } of open)
    if (question) notes.ask({ sheet, row: question.row ?? headerRow, column: column.index }, question);
  const unknown = open.filter((one) => !one.question && !one.reason && (one.matters || isStrict));
  if (unknown.length > 0)
    notes.ask({ sheet, row: headerRow, column: unknown[0].column.index }, questionAbout(table, unknown, notes));
  const quiet = open.filter(
    (one) => !one.question && !one.warning && !unknown.includes(one) && one.column.title !== "",
  );
  const ignored = known
    ? columns.filter(
        ({ entry, title }) =>
          entry.meaning === "ignore" && entry.reason && title && !open.some((one) => one.column.title === title),
      )
    : [];
  const names = [...quiet.map(({ column }) => column), ...ignored].sort((a, b) => a.index - b.index);
  if (names.length > 0)
    notes.note(
      { sheet, row: headerRow, column: names[0].index },
      `Columns that were not used: ${names.map(({ title }) => quote(title)).join(", ")}.`,
    );
  if (gone.length > 0 && role !== "unknown") askAboutGone(table, notes);
}

const verdictOnOrders = (title: string): Verdict => (/cancel|void|status/i.test(title) ? { matters: true } : {});

/** For a meaning that a person has given, but that `apply` has no use for. */
function unusable(
  { sheet, entry: { role } }: LocatedTable,
  { title, entry }: LocatedColumn,
  notes: Notes,
): Asked | undefined {
  if (entry.meaning === "unknown") return undefined;
  const key = notes.keyOf(sheet, title);
  const message = `The mapping says that ${quote(title)} is ${quote(entry.meaning)}, which has no use in this table of ${role}. Change its meaning or the table's role, or add the columns that it goes with.`;
  return { key: `column:${key}`, message, choices: [leaveOut(key)] };
}

function questionAbout(table: LocatedTable, unknown: readonly Open[], notes: Notes): Asked {
  const {
    sheet,
    entry: { role },
  } = table;
  const keyOf = ({ column }: Open) => notes.keyOf(sheet, column.title);
  const shown = ({ column }: Open) =>
    `${column.title ? quote(column.title) : `column ${columnLetter(column.index)}`} (${samplesOf(table, column).join(", ") || "empty"})`;
  const [first] = unknown;
  const all = choose(unknown.length > 1 ? "Leave them all out" : "Leave it out", {
    columns: { [keyForOthers(sheet)]: "ignore" },
  });
  if (unknown.length > 1 || first.column.title === "") {
    const likely = unknown.flatMap((one) =>
      likelyMeanings(keyOf(one), one.column.title, one.field).map((choice) => ({
        ...choice,
        label: choice.label.replace(/^It/, quote(one.column.title)),
      })),
    );
    return {
      key: `columns:${nameOf(sheet)}`,
      message: `${unknown.length > 1 ? "These columns are" : "A column is"} not known, and could change the plan: ${unknown.map(shown).join(", ")}. Give each that matters its meaning, and leave out the rest.`,
      choices: [...likely.slice(0, MOST_CHOICES), all],
      blank: first.column.title ? otherMeaning(keyOf(first)) : undefined,
    };
  }
  const [key, title, samples] = [keyOf(first), quote(first.column.title), samplesOf(table, first.column)];
  const holds = samples.length > 0 ? ` It holds ${samples.map(quote).join(", ")}.` : "";
  return {
    key: `column:${key}`,
    message: first.field
      ? `It is not clear what the column ${title} means in this table of ${role}.${holds}`
      : `The column ${title} is not known, and ${first.matters ? "looks as if it could" : "could"} change the plan.${holds}`,
    choices: [...likelyMeanings(key, first.column.title, first.field), leaveOut(key)],
    blank: otherMeaning(key),
  };
}

function askAboutGone({ sheet, headerRow, gone }: LocatedTable, notes: Notes): void {
  const headers = gone.map(({ header, column }) => header ?? `column ${column}`);
  notes.ask(
    { sheet, row: headerRow },
    {
      key: `gone:${nameOf(sheet)}`,
      message: `The mapping has ${headers.map(quote).join(", ")}, and this table no longer does. Export it as before, or change the mapping.`,
      choices: [
        choose("Go on without", {
          columns: Object.fromEntries(gone.map(({ header = "" }) => [`${nameOf(sheet)}:${header}`, "ignore"])),
        }),
      ],
    },
  );
}

function reviewText(located: LocatedSheet, { notes, answers, isStrict, suggestion }: Review): void {
  const { sheet, tables, text } = located;
  const isSuggested = suggestion.sheets.includes(located);
  const titleRows = tables.map((table) => suggestion.known.get(table)?.titleRow);
  for (const row of new Set(tables.flatMap(({ outcome }) => outcome.texts))) {
    const words = rowText(sheet.rows[row]);
    text.push({ row, entry: isSuggested ? textEntry(words) : { text: words, meaning: "unknown" } });
    if (isSuggested) notes.note({ sheet, row }, `The row ${quote(words)} has no figures, and was left out.`);
  }
  const sells = tables.some(({ entry }) => entry.role === "prices" || entry.role === "suppliers");
  const hasConstants = !isSuggested && tables.some(({ entry }) => entry.constants);
  for (const one of text.filter(({ entry }) => entry.meaning === "unknown")) {
    const words = one.entry.text;
    const isTerm = sells && statesTerm(words);
    if (answers.of(sheet, words)?.field === "ignore") one.entry = { text: words, meaning: "ignore" };
    else if (titleRows.includes(one.row) && !isTerm) one.entry = textEntry(words, "It gives the table's unit.");
    else if ((isTerm || isStrict) && tables.some(({ entry }) => entry.role !== "unknown"))
      notes.ask(
        { sheet, row: one.row },
        {
          key: `text:${words}`,
          message: `The text ${JSON.stringify(words.slice(0, 200))} ${isTerm ? "states terms, and text is not read" : "is not known"}. Give each term in it a row such as "Minimum order value,1500", or a constant in a mapping.${hasConstants ? " If it replaces a term that the mapping has as a constant, change that first." : ""}`,
          choices: [meaning("Leave the text out", words, "ignore")],
        },
      );
  }
}

function reviewSettings({ sheet, settings, tables }: LocatedSheet, { notes, isStrict }: Review): void {
  const isAlone = tables.every(({ rows }) => rows.length === 0);
  for (const { label, value, row, column } of settings.filter(({ entry }) => entry.meaning === "unknown")) {
    const place = { sheet, row, column };
    // A letterhead may give an account's number or a date.
    const matters = looksLikeTerm(label) ? /\d/.test(textOf(value)) || isAlone : isAlone && isAmount(value);
    if (!matters && !isStrict) notes.note(place, `The row ${quote(label)} was not used.`);
    else
      notes.ask(place, {
        key: `column:${label}`,
        message: `The setting ${quote(label)} is not known.`,
        choices: [...likelyMeanings(label, label), leaveOut(label)],
        blank: otherMeaning(label),
      });
  }
}
