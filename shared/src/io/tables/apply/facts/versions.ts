// Two forecasts of the same week, or two counts of the same shelf, must not be added up.
import { quote } from "../../../../problem/validate.ts";
import { dayReader, withoutTime } from "../../cells/date-text.ts";
import { isoDate } from "../../cells/periods.ts";
import { textOf } from "../../files/sheet.ts";
import { choose, keyForValue, meaning } from "../../notes.ts";
import type { Column, Table } from "../table.ts";
import type { Facts } from "./facts.ts";
import { actionsOf } from "./statuses.ts";

const MOST_VERSIONS = 12;

/** Each row's text under the column. A blank is the cell above. */
function textsUnder({ sheet, rows }: Table, column: Column | undefined): string[] {
  let above = "";
  return rows.map((row) => {
    above = textOf(sheet.rows[row][column?.index ?? -1]) || above;
    return above;
  });
}

/** The rows of each item's last date, in each of its places. One whose date cannot be read is among them. */
export function latestRows(table: Table, column: Column, monthFirst: boolean): Map<number, number | undefined> {
  const dates = textsUnder(table, column).map(withoutTime);
  const distinct = new Set(dates);
  const dayOf = dayReader(distinct, monthFirst);
  const days = new Map([...distinct].map((date) => [date, dayOf(date)]));
  const [names, places] = [table.item[0], table.columns.get("location")].map((one) => textsUnder(table, one));
  const keys = names.map((name, n) => `${name}\n${places[n]}`);
  const last = new Map<string, number>();
  for (const [n, key] of keys.entries())
    last.set(key, Math.max(last.get(key) ?? -Infinity, days.get(dates[n]) ?? -Infinity));
  const isLatest = (n: number) => (days.get(dates[n]) ?? Infinity) >= (last.get(keys[n]) ?? 0);
  return new Map(table.rows.flatMap((row, n) => (isLatest(n) ? [[row, days.get(dates[n])]] : [])));
}

/** Leaves out the versions that the mapping rules out, and asks if rivals are left. */
export function settleVersions(table: Table, facts: Facts): void {
  const { rows, role, columns, leftOut, used } = table;
  const [latest, version] = [columns.get("latest"), columns.get("version")];
  if (latest) keepLatest(table, latest, facts);
  if (!version || (role !== "demand" && role !== "stock")) return;
  used.set(version.index, "version of the figures");
  const places = (["period", "location", "lot", "customer"] as const).flatMap((field) => columns.get(field) ?? []);
  const actionOf = actionsOf(version.entry);
  const [firstOf, versions] = [new Map<string, string>(), new Set<string>()];
  let hasRivals = false;
  for (const [n, text] of textsUnder(table, version).entries()) {
    if (actionOf(text) === "leave out") leftOut.set(rows[n], `Its ${quote(version.title)} is ${quote(text)}.`);
    if (leftOut.has(rows[n])) continue;
    const key = [...table.item, ...places].map(({ index }) => textOf(table.sheet.rows[rows[n]][index])).join("\n");
    hasRivals ||= (firstOf.get(key) ?? firstOf.set(key, text).get(key)) !== text;
    if (text) versions.add(text);
  }
  if (hasRivals) askWhich(table, version, [...versions], facts);
}

function keepLatest(table: Table, column: Column, { notes, monthFirst }: Facts): void {
  const { sheet, rows, leftOut, used } = table;
  const latest = latestRows(table, column, monthFirst);
  used.set(column.index, "latest count");
  for (const row of rows) if (!latest.has(row)) leftOut.set(row, "There is a later count.");
  const [undated] = [...latest].find(([, day]) => day === undefined) ?? [];
  const days = [...new Set(latest.values())].flatMap((day) => day ?? []).sort((a, b) => a - b);
  if (undated !== undefined)
    notes.fault({ sheet, row: undated, column: column.index }, "This is not a date. Write it like 2027-01-04.");
  else if (days.length > 1)
    notes.warn(
      { sheet },
      `Some items were last counted on ${isoDate(days[0])}, and are taken to have that stock still.`,
    );
}

function askWhich({ sheet, headerRow }: Table, { title, index }: Column, versions: string[], { notes }: Facts): void {
  const key = notes.keyOf(sheet, title);
  const only = (kept: string) =>
    choose(`Only ${quote(kept)}`, {
      columns: Object.fromEntries(
        versions.filter((one) => one !== kept).map((one) => [keyForValue(title, one), "ignore"]),
      ),
    });
  const dayOf = dayReader(versions);
  notes.ask(
    { sheet, row: headerRow, column: index },
    {
      key: `column:${key}`,
      message: `The same figure is given for more than one ${quote(title)}. Which rows count?`,
      choices: [
        ...(versions.length > MOST_VERSIONS ? [] : versions.map(only)),
        ...(versions.every((text) => dayOf(text) !== undefined)
          ? [meaning("Each item's latest", key, "latest count")]
          : []),
        meaning("All, added up", key, "ignore"),
      ],
    },
  );
}
