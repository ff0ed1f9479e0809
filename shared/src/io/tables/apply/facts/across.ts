// Tables whose periods run across. The cells to their left say whose figures a row holds, and which.
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { textOf } from "../../files/sheet.ts";
import { leaveOut, meaning, otherMeaning } from "../../notes.ts";
import { unitsInTitle } from "../../suggest/layout/title.ts";
import type { KnownTable } from "../../suggest/roles/columns.ts";
import { isForecast } from "../../suggest/roles/history.ts";
import { looksLikeTerm } from "../../suggest/vocabulary/terms.ts";
import type { Field, MeaningOf } from "../../suggest/vocabulary/vocabulary.ts";
import { dataRows } from "./data-rows.ts";
import type { Facts, Line } from "./facts.ts";
import { type Around, Lines } from "./lines.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT, OF_ANY, OF_THE_PLAN, readTerms, termsIn } from "./terms.ts";

const WITHOUT_ITEM = [...OF_THE_PLAN, ...OF_A_SUPPLIER];
const TERMS: readonly Field[] = [...WITHOUT_ITEM, ...OF_AN_INGREDIENT, "history", "price", "quantity", "ignore"];

export function readAcross(facts: Facts, table: KnownTable, around: Around, meaningOf: MeaningOf): void {
  const { sheet, header, headerRow, columns, used } = table;
  const { periods } = header;
  const corner = columns.get("period");
  if (corner) used.set(corner.index, "period");
  columns.delete("period");
  const year = columns.get("year");
  const whens = periods.map(({ index, title }) => ({
    ...readName(title),
    place: { sheet, row: headerRow, column: index },
    header: corner?.word,
  }));
  const fields = termsIn(table, table.item.length > 0).filter((field) => field !== "demand");
  const taken = new Set([...periods, ...table.supplier, ...columns.values()].map(({ index }) => index));
  const inItem = new Set(table.item.map(({ index }) => index));
  const inTitle = unitsInTitle(table, false, facts.notes);
  const lines = new Lines(facts, table, around);
  const list = facts.mentions("items", [], true);
  const usual: Field = table.role === "open orders" ? "scheduledReceipts" : "demand";
  for (const row of dataRows(facts, table, [])) {
    const leading = sheet.rows[row].flatMap((cell, index) =>
      cell !== "" &&
      (inItem.has(index) ||
        (index < periods[0].index &&
          ((!taken.has(index) && used.get(index) !== "version of the figures") ||
            columns.get("demand")?.index === index)))
        ? [{ text: textOf(cell), index }]
        : [],
    );
    const term = leading.find(({ text }) => !facts.knows(text) && TERMS.includes(meaningOf(text)?.field ?? "period"));
    const found = term && meaningOf(term.text);
    const said = !found || found.field === "quantity" ? usual : found.field;
    const field = said === "demand" && table.isHistory && !(found && isForecast(found)) ? "history" : said;
    if (term && !used.has(term.index)) used.set(term.index, "the row's term");
    if (field === "ignore") continue;
    const isTermOnly = term !== undefined && inItem.has(term.index);
    const line: Line | undefined = isTermOnly ? { table, row } : lines.read(row);
    if (!line) continue;
    if (table.item.length === 0) {
      const name = leading.find(({ text }) => facts.knows(text)) ?? leading.find((key) => key !== term);
      if (name) used.set(name.index, "ingredient");
      if (name) line.item = list.of([name.text], { sheet, row, column: name.index });
    } else {
      // A row of sales, stock or last year's figures must not be added to the demand.
      const kind = term
        ? undefined
        : leading.find(({ index, text }) => !inItem.has(index) && (looksLikeTerm(text) || lines.continues));
      if (kind && !line.where) {
        facts.notes.ask(
          { sheet, row, column: kind.index },
          {
            key: `column:${kind.text}`,
            message: `It is not clear what the row ${quote(kind.text)} gives.`,
            choices: [meaning("It is demand", kind.text, "demand"), leaveOut(kind.text)],
            blank: otherMeaning(kind.text),
          },
        );
        continue;
      }
    }
    if (WITHOUT_ITEM.includes(field)) line.item = undefined;
    else if (!line.item && !OF_ANY.includes(field) && field !== "history") {
      facts.notes.fault(
        { sheet, row },
        `The row ${quote(term?.text)} names no ingredient. Give one, or remove the row.`,
      );
      continue;
    }
    if (line.item && !isTermOnly) readTerms(facts, lines, { ...line, when: undefined }, fields, {});
    const suffix = isTermOnly ? "" : textOf(lines.cell(year));
    const isUse = field === "demand" || field === "history";
    const units = { ...(isUse && inTitle), ...found?.units };
    for (const [n, column] of periods.entries()) {
      const place = { sheet, row, column: column.index };
      const cell = sheet.rows[row][column.index] ?? "";
      const when = suffix ? { ...whens[n], ...readName(`${column.title} ${suffix}`) } : whens[n];
      used.set(column.index, "period");
      if (field === "demand" && cell === "" && !line.item && !facts.hasHistory)
        facts.notes.fault(place, "The demand is missing. Give 0 if there is none.");
      else if (isUse) facts.addUse(line, field, cell, place, units, { when });
      else if (field !== "price") facts.add(line, field, cell, place, units, { when });
      else {
        const price = facts.amount(line, cell, place, found?.units ?? {});
        if (price) facts.breaks.push({ line: { ...line, when }, price });
      }
    }
  }
}
