// Two shops' sales and stock add up. Two exports of one shop must not.
import { describePlace, keyForTable, nameOf } from "../../../files/sheet.ts";
import { groupBy } from "../../../groups.ts";
import { meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import type { Table } from "../../table.ts";
import type { Reading } from "../reading.ts";

const DATE_IN_A_NAME = /20\d\d\D?\d\d\D?\d\d|\d\d?\D\d\d?\D20\d\d/;
/** Fewer equal days may be chance. */
const FEWEST_EQUAL = 4;
/** An export may end in the middle of a day. */
const LEAST_SHARE_EQUAL = 0.8;

/** `owners` has the facts of each item. */
export function askIfRepeated(owners: readonly (readonly Fact[])[], { notes }: Reading): void {
  const counts = new Map<Table, { other: Table; equal: number; all: number }>();
  for (const facts of owners) {
    const [first, ...others] = dailySums(facts);
    for (const [table, sums] of others) {
      const count = counts.get(table) ?? { other: first[0], equal: 0, all: 0 };
      counts.set(table, count);
      for (const [day, sum] of sums) {
        if (sum === 0 || !first[1].has(day)) continue;
        count.all++;
        if (first[1].get(day) === sum) count.equal++;
      }
    }
  }
  for (const [{ sheet }, { other, equal, all }] of counts)
    if (equal >= FEWEST_EQUAL && equal >= LEAST_SHARE_EQUAL * all && sheet !== other.sheet)
      notes.ask(
        { sheet },
        {
          key: `table:${keyForTable(sheet)}`,
          message: `It repeats sales that are in ${describePlace({ sheet: other.sheet })}, which would count twice. Export each for dates of its own, or answer.`,
          choices: [sheet, other.sheet].map(withoutSheet),
        },
      );
}

/** Files of stock whose names differ only in their dates. */
export function askIfRecounted(owners: readonly (readonly Fact[])[], { notes }: Reading): void {
  const tables = new Set<Table>();
  for (const facts of owners) for (const { field, line } of facts) if (field === "initialStock") tables.add(line.table);
  const sheets = [...new Set([...tables].map(({ sheet }) => sheet))];
  for (const same of groupBy(sheets, (sheet) => nameOf(sheet).replace(DATE_IN_A_NAME, "*")).values())
    if (new Set(same.map(nameOf)).size > 1)
      notes.ask(
        { sheet: same[0] },
        {
          key: `table:${keyForTable(same[0])}`,
          message: `It seems to count the same stock as ${describePlace({ sheet: same[1] })}, on another day. Keep the latest.`,
          choices: same.map(withoutSheet),
        },
      );
}

const withoutSheet = (sheet: Table["sheet"]) => meaning(`Leave out ${nameOf(sheet)}`, keyForTable(sheet), "ignore");

/** By table and by day. Empty if only one table has the item. */
function dailySums(facts: readonly Fact[]): Map<Table, Map<string, number>> {
  const past = facts.filter(({ field }) => field === "history");
  const tables = new Map<Table, Map<string, number>>();
  if (past.every(({ line }) => line.table === past[0].line.table)) return tables;
  for (const { line, when, value } of past) {
    const sums = tables.get(line.table) ?? new Map<string, number>();
    tables.set(line.table, sums);
    if (when && typeof value === "object") sums.set(when.key, (sums.get(when.key) ?? 0) + value.point);
  }
  return tables;
}
