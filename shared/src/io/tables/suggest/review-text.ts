// Asks about the text and the settings around a table that are still unknown.
import { quote } from "../../../problem/validate.ts";
import { isAmount } from "../cells/amounts.ts";
import { textOf } from "../files/sheet.ts";
import { type LocatedSheet, rowText } from "../mapping/located.ts";
import { leaveOut, meaning, otherMeaning } from "../notes.ts";
import { likelyMeanings } from "./likely-meanings.ts";
import type { Review } from "./review-context.ts";
import { textEntry } from "./surroundings.ts";
import { looksLikeTerm, statesTerm } from "./vocabulary/terms.ts";

export function reviewText(located: LocatedSheet, { notes, answers, isStrict, suggestion }: Review): void {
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

export function reviewSettings({ sheet, settings, tables }: LocatedSheet, { notes, isStrict }: Review): void {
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
