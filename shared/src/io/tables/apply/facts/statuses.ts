// What a row's statuses do to it, by the mapping alone. A text that it does not list is a question.
import { quote } from "../../../../problem/validate.ts";
import { readAmount } from "../../cells/amounts.ts";
import { isNoDate } from "../../cells/date-text.ts";
import { isDash, readSwitch, remembered } from "../../cells/words.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import { fold } from "../../mapping/located.ts";
import type { Action, ColumnEntry } from "../../mapping/schema.ts";
import { choose, keyForValue, meaning, type Notes } from "../../notes.ts";
import type { Column, Table } from "../table.ts";

const MOST_ASKED = 8;

export function actionsOf({ values = {}, otherValues, meaning }: ColumnEntry): (text: string) => Action {
  const listed = new Map(Object.entries(values).map(([text, action]) => [fold(text), action]));
  const otherwise = otherValues ?? (meaning === "status" ? "unknown" : "keep");
  return remembered((text) => listed.get(fold(text)) ?? otherwise);
}

interface Mark {
  readonly column: Column;
  actionOf(text: string): Action;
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
      if (actionOf && (column.field === "status" || column.field === "over")) table.used.set(column.index, "status");
      return actionOf ? [{ column, actionOf, unknown: new Map() }] : [];
    });
  }

  private readerFor({ field, entry }: Column): Mark["actionOf"] | undefined {
    if (field === "over") return (text) => (readSwitch(text) === false || isNoDate(text) ? "keep" : "leave out");
    if (entry.meaning === "stock change")
      return (text) =>
        Math.sign(readAmount(text)?.point || readAmount(text)?.comma || 0) > 0 ? "leave out" : "negate";
    return field === "status" || (entry.values && field !== "version") ? actionsOf(entry) : undefined;
  }

  /** Undefined if the row does not say. */
  of(row: number, cellIn: (column: Column) => Cell): { action: Action; reason?: string } | undefined {
    let found: Action | undefined;
    for (const { column, actionOf, unknown } of this.marks) {
      const text = textOf(cellIn(column));
      if (text === "" || isDash(text)) continue;
      const action = actionOf(text);
      if (action === "unknown" && !unknown.has(text) && unknown.size < MOST_ASKED) unknown.set(text, row);
      if (action === "unknown" || action === "leave out")
        return { action, reason: this.why(column, text, row, action) };
      // A column that is not about status says something only where it rules a row out.
      if (action !== "keep") found = found === "out of stock" ? found : action;
      else if (column.field === "status" || column.field === "over") found ??= action;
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
      const all = (means: string) => ({
        columns: Object.fromEntries(texts.map((text) => [keyForValue(title, text), means])),
      });
      const each = (text: string) => [
        meaning(`Count ${quote(text)}`, keyForValue(title, text), "keep"),
        meaning(`Leave out ${quote(text)}`, keyForValue(title, text), "ignore"),
        ...(isHistory ? [meaning(`Take ${quote(text)} off`, keyForValue(title, text), "negate")] : []),
      ];
      this.notes.ask(
        { sheet, row: unknown.get(texts[0]), column: index },
        {
          key: `values:${this.notes.keyOf(sheet, title)}`,
          message: `Under ${quote(title)}, ${texts.map(quote).join(", ")} ${texts.length > 1 ? "are" : "is"} not known. Do such rows count?`,
          choices: [...texts.flatMap(each), ...(texts.length > 1 ? [choose("Count them all", all("keep"))] : [])],
        },
      );
    }
  }
}
