// What a row's statuses do to it, by the mapping alone. A text that it does not list is a question.
import { quote } from "../../../../problem/validate.ts";
import { signOf } from "../../cells/amounts.ts";
import { isNoDate } from "../../cells/date-text.ts";
import { isDash, readSwitch, remembered } from "../../cells/words.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import { fold } from "../../mapping/located.ts";
import { type Action, BLANK, type ColumnEntry, seriesOf } from "../../mapping/schema.ts";
import { choose, keyForValue, meaning, type Notes } from "../../notes.ts";
import type { Column, Table } from "../table.ts";

const MOST_ASKED = 8;

const isAboutStatus = ({ field }: Column) => field === "status" || field === "over";

export function actionsOf({ values = {}, otherValues, meaning }: ColumnEntry): (text: string) => Action {
  const listed = new Map(Object.entries(values).map(([text, action]) => [fold(text), action]));
  const otherwise = otherValues ?? (meaning === "status" ? "unknown" : "keep");
  return remembered((text) => listed.get(fold(text)) ?? otherwise);
}

function listingIn({ meaning, values = {} }: ColumnEntry): Mark["listedAs"] {
  const listed = new Set(Object.keys(values).map(fold));
  const isBySeries = meaning === "order" && [...listed].some((text) => text.endsWith("*"));
  return (text) => (isBySeries && !listed.has(fold(text)) ? seriesOf(text) : text);
}

interface Mark {
  readonly column: Column;
  actionOf(text: string): Action;
  /** What a cell is listed as among the column's `values`. */
  listedAs(text: string): string;
  /** By text that is not known: its first row. */
  readonly unknown: Map<string, number>;
}

export class Statuses {
  private readonly table: Table;
  private readonly notes: Notes;
  private readonly marks: Mark[];

  constructor(table: Table, notes: Notes) {
    [this.table, this.notes] = [table, notes];
    const all = new Set([
      ...table.columns.values(),
      ...table.further,
      ...table.item,
      ...table.product,
      ...table.supplier,
    ]);
    this.marks = [...all].flatMap((column) => {
      const actionOf = this.readerFor(column);
      if (actionOf && isAboutStatus(column)) table.used.set(column.index, "status");
      return actionOf ? [{ column, actionOf, listedAs: listingIn(column.entry), unknown: new Map() }] : [];
    });
  }

  private readerFor({ field, entry }: Column): Mark["actionOf"] | undefined {
    if (field === "over") return (text) => (readSwitch(text) === false || isNoDate(text) ? "keep" : "leave out");
    if (entry.meaning === "returned" && field === "demand") return (text) => (signOf(text) > 0 ? "negate" : "keep");
    if (entry.meaning === "stock change") return (text) => (signOf(text) > 0 ? "leave out" : "negate");
    return field === "status" || (entry.values && field !== "version") ? actionsOf(entry) : undefined;
  }

  /** Undefined if the row does not say. `isRest`: it goes on with the row above, so its blanks say nothing. */
  of(row: number, cellIn: (column: Column) => Cell, isRest: boolean): { action: Action; reason?: string } | undefined {
    let found: Action | undefined;
    for (const { column, actionOf, listedAs, unknown } of this.marks) {
      const written = textOf(cellIn(column));
      const isBlank = written === "" || isDash(written);
      if (isBlank && (isRest || !column.entry.values)) continue;
      const text = isBlank ? BLANK : listedAs(written);
      const action = actionOf(text);
      if (isBlank && action === "keep") continue;
      if (action === "unknown" && !unknown.has(text) && unknown.size < MOST_ASKED) unknown.set(text, row);
      if (action === "unknown" || action === "leave out")
        return { action, reason: this.why(column, text, row, action) };
      // A column that is not about status says something only where it rules a row out.
      if (action !== "keep") found = found === "out of stock" ? found : action;
      else if (isAboutStatus(column)) found ??= action;
    }
    return found && { action: found };
  }

  private why({ field, title, index }: Column, text: string, row: number, action: Action): string {
    const what = field === "over" ? "filled in" : field === "demand" ? "above zero" : quote(text);
    if (action === "leave out")
      this.notes.warn(
        { sheet: this.table.sheet, row, column: index },
        `Rows whose ${quote(title)} is ${what} were left out.`,
      );
    return `Its ${quote(title)} is ${what}.`;
  }

  /** Once for each column, after its last row. */
  askAboutUnknown(): void {
    const { sheet, isHistory } = this.table;
    for (const { column, unknown } of this.marks.filter((one) => one.unknown.size > 0)) {
      const { title, index } = column;
      const texts = [...unknown.keys()];
      const key = this.notes.keyOf(sheet, title);
      const all = (means: string) => ({
        columns: Object.fromEntries(texts.map((text) => [keyForValue(key, text), means])),
      });
      // A ledger writes use below zero, so its sign is turned for it to count.
      const { index: figures = -1 } = (isHistory && this.table.columns.get("demand")) || {};
      const isBelow = (text: string) => signOf(sheet.rows[unknown.get(text) ?? 0][figures] ?? "") < 0;
      const each = (text: string) => [
        meaning(`Count ${quote(text)}`, keyForValue(key, text), isBelow(text) ? "negate" : "keep"),
        meaning(`Leave out ${quote(text)}`, keyForValue(key, text), "ignore"),
        ...(isHistory
          ? [meaning(`Take ${quote(text)} off`, keyForValue(key, text), isBelow(text) ? "keep" : "negate")]
          : []),
      ];
      this.notes.ask(
        { sheet, row: unknown.get(texts[0]), column: index },
        {
          key: `values:${key}`,
          message: `Under ${quote(title)}, ${texts.map(quote).join(", ")} ${texts.length > 1 ? "are" : "is"} not known. Do such rows count?`,
          choices: [
            ...texts.flatMap(each),
            ...(texts.length > 1 && !texts.some(isBelow) ? [choose("Count them all", all("keep"))] : []),
          ],
        },
      );
    }
  }
}
