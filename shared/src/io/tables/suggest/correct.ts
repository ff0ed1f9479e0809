// Puts the answers of the option `columns` into a mapping, as a person would by hand.
import { stemOf, textOf } from "../files/sheet.ts";
import { fold, type LocatedSheet, type LocatedTable } from "../mapping/located.ts";
import type { TableRole } from "../mapping/schema.ts";
import type { Answers } from "./answers.ts";
import { byHeader } from "./entries.ts";
import type { Field } from "./vocabulary/vocabulary.ts";

const ROLES: Partial<Record<Field, TableRole>> = { ignore: "unused", history: "history", demand: "demand" };
const OWNERS: Partial<Record<Field, string>> = { vendor: "supplier", ingredient: "ingredient", product: "product" };

/** A suggestion has taken all other answers into account. */
export function correctValues({ sheet, tables, text }: LocatedSheet, answers: Answers): void {
  for (const column of tables.flatMap(({ columns }) => columns)) {
    const said = answers.valuesUnder(sheet, column.title);
    if (said.length === 0) continue;
    const kept = Object.entries(column.entry.values ?? {}).filter(
      ([one]) => !said.some(([other]) => fold(other) === fold(one)),
    );
    const isNew = column.entry.meaning === "unknown" || column.entry.meaning === "ignore";
    column.entry = {
      ...column.entry,
      ...(isNew && { meaning: "status", otherValues: "keep" }),
      values: Object.fromEntries([...kept, ...said]),
    };
  }
  for (const one of text)
    if (answers.of(sheet, one.entry.text)?.field === "ignore") one.entry = { text: one.entry.text, meaning: "ignore" };
}

export function correctMeanings({ sheet, tables, settings }: LocatedSheet, answers: Answers): void {
  const said = (title: string) => {
    const found = answers.of(sheet, title);
    return found && { ...byHeader({ ...found, index: 0, title }), certainty: "given" as const };
  };
  const { field = "named" } = answers.about(sheet) ?? {};
  for (const table of tables) {
    const { entry, columns } = table;
    entry.role = ROLES[field] ?? entry.role;
    if (OWNERS[field]) entry.constants = { ...entry.constants, [OWNERS[field]]: stemOf(sheet) };
    for (const column of columns) {
      const own = said(column.title);
      if (own) column.entry = { header: column.entry.header, ...own };
    }
    table.gone = table.gone.filter(({ header = "" }) => said(header)?.meaning !== "ignore");
    for (const label of leadingTexts(table)) {
      const { meaning, unit } = said(label) ?? {};
      if (meaning)
        entry.rows = [...(entry.rows ?? []).filter((one) => fold(one.label) !== fold(label)), { label, meaning, unit }];
    }
  }
  for (const setting of settings) {
    const { meaning, unit } = said(setting.label) ?? {};
    if (meaning) setting.entry = { label: setting.label, meaning, unit, of: "all", certainty: "given" };
  }
}

function leadingTexts({ sheet, rows, periods }: LocatedTable): Set<string> {
  return new Set(
    periods.length > 0 ? rows.flatMap((row) => sheet.rows[row].slice(0, periods[0].index).map(textOf)) : [],
  );
}
