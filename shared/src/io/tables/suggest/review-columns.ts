// Settles a table's columns that were not used, and asks about the unknown ones together.
import { quote } from "../../../problem/validate.ts";
import { columnLetter, nameOf, textOf } from "../files/sheet.ts";
import type { LocatedColumn, LocatedTable } from "../mapping/located.ts";
import { type Asked, choose, leaveOut, type Notes, otherMeaning } from "../notes.ts";
import { keyForOthers } from "./answers.ts";
import { likelyMeanings } from "./likely-meanings.ts";
import type { Review } from "./review-context.ts";
import { type Verdict, verdictOn } from "./unused.ts";

const SAMPLES = 3;
const MOST_CHOICES = 8;
const LONGEST_SAMPLE = 40;

interface Open extends Verdict {
  readonly column: LocatedColumn;
}

export function samplesOf({ sheet, rows }: LocatedTable, { index }: LocatedColumn): string[] {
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

export function reviewColumns(table: LocatedTable, review: Review): void {
  const { notes, isStrict } = review;
  const { sheet, headerRow, columns, gone, entry } = table;
  addUntitled(table);
  const open = columns.toSorted((a, b) => a.index - b.index).flatMap((column) => settle(table, column, review) ?? []);
  for (const { question, column } of open)
    if (question) notes.ask({ sheet, row: question.row ?? headerRow, column: column.index }, question);
  const unknown = open.filter((one) => !one.question && !one.reason && (one.matters || isStrict));
  if (unknown.length > 0)
    notes.ask({ sheet, row: headerRow, column: unknown[0].column.index }, questionAbout(table, unknown, notes));
  noteUnused(table, open, unknown, review);
  if (gone.length > 0 && entry.role !== "unknown") askAboutGone(table, notes);
}

/** Gives a column that was not used its entry in the mapping. Undefined if there is nothing more to say about it. */
function settle(table: LocatedTable, column: LocatedColumn, review: Review): Open | undefined {
  const { notes, answers, suggestion } = review;
  const { sheet, headerRow, rows, outcome } = table;
  const { entry, index, title } = column;
  if (outcome.used.has(index) && entry.meaning === "unknown") entry.meaning = "ignore";
  if (entry.meaning === "ignore" || outcome.used.has(index)) return undefined;
  const samples = samplesOf(table, column);
  // An empty column stays unknown, so that it is asked about once it is filled.
  if (samples.length === 0 && !table.added?.includes(index)) return undefined;
  const keepsMeaning = (!suggestion.known.has(table) || table.entry.role === "history") && entry.meaning !== "unknown";
  if (keepsMeaning && rows.every((row) => outcome.leftOut.has(row))) return undefined;
  const verdict = verdictFor(table, column, review);
  const isIgnored = verdict.reason === undefined && !verdict.question && answers.ignoresOthers(sheet);
  const header = title || undefined;
  if (isIgnored) column.entry = { header, meaning: "ignore", certainty: "given" };
  else if (verdict.reason) column.entry = { header, meaning: "ignore", reason: verdict.reason };
  else if (entry.meaning === "unknown") column.entry = { header, meaning: "unknown", samples };
  if (verdict.warning) notes.warn({ sheet, row: headerRow, column: index }, verdict.warning);
  return isIgnored ? undefined : { ...verdict, column };
}

function verdictFor(table: LocatedTable, column: LocatedColumn, { notes, suggestion }: Review): Verdict {
  const known = suggestion.known.get(table);
  if (known) return verdictOn(known, column.index, notes);
  const isSuggested = suggestion.sheets.some(({ tables }) => tables.includes(table));
  return isSuggested ? verdictOnOrders(column.title) : { matters: true, question: unusable(table, column, notes) };
}

/** Lists the columns that no question and no warning has named. */
function noteUnused(
  table: LocatedTable,
  open: readonly Open[],
  unknown: readonly Open[],
  { notes, suggestion }: Review,
): void {
  const { sheet, headerRow, columns } = table;
  const quiet = open.filter(
    (one) => !one.question && !one.warning && !unknown.includes(one) && one.column.title !== "",
  );
  const ignored = suggestion.known.has(table)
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
