// Finds a mapping's tables in this week's files, by their headers. Whatever it does not list is left unknown.
import type { Allowance } from "../files/allowance.ts";
import { blockOf, columnIndex, nameOf, type Sheet } from "../files/sheet.ts";
import { fold, type LocatedSheet } from "./located.ts";
import { Scan } from "./scan.ts";
import type { Mapping, TableEntry } from "./schema.ts";

export interface Found {
  readonly sheets: LocatedSheet[];
  /** No table of the mapping is in these. */
  readonly strangers: Sheet[];
  /** Each of these fits tables that are read in different ways, or one whose constants are another file's. */
  readonly doubtful: Sheet[];
  /** The mapping's tables that no file has. */
  readonly absent: TableEntry[];
}

/** 2 for the same name, and 1 for one that differs only in its numbers, as a dated export's does. */
function likeness(entry: TableEntry, sheet: Sheet): number {
  const names = [nameOf({ file: entry.file, name: entry.sheet }), nameOf(sheet)].map(fold);
  const isSameFile = fold(nameOf({ file: entry.file })) === fold(nameOf({ file: sheet.file }));
  if (names[0] === names[1]) return isSameFile ? 3 : 2;
  return new Set(names.map((name) => name.replace(/[\d\s()_.-]+/g, ""))).size === 1 ? 1 : 0;
}

export function locate(sheets: readonly Sheet[], { tables }: Mapping, allowance: Allowance): Found {
  const found: Omit<Found, "absent"> = { sheets: [], strangers: [], doubtful: [] };
  const met = new Set<TableEntry>();
  const isOthers = (entry: TableEntry, sheet: Sheet) =>
    sheets.some((other) => likeness(entry, other) > Math.max(1, likeness(entry, sheet)));
  for (const whole of sheets) {
    const closest = Math.max(1, ...tables.map((entry) => likeness(entry, whole)));
    const own = tables.filter((entry) => likeness(entry, whole) === closest);
    for (const range of new Set(own.length > 0 ? own.map(({ range }) => range) : [undefined])) {
      const sheet = range ? blockIn(whole, range) : whole;
      const named = own.filter((entry) => entry.range === range);
      const scan = new Scan(
        sheet,
        named.length > 0 ? named : tables.filter((entry) => !entry.range),
        named.length > 0,
        allowance.holdIn(sheet.file),
      );
      const entries = scan.located.tables.map(({ entry }) => scan.origins.get(entry) ?? entry);
      const isBorrowed = named.length === 0 && entries.some((entry) => entry.constants);
      // A table that was empty when the mapping was made is guessed anew once it has rows.
      const isUnknown = scan.located.tables.every(({ entry, rows }) => entry.role === "unknown" && rows.length > 0);
      if (isUnknown) found.strangers.push(sheet);
      else if (scan.isDoubtful || isBorrowed || entries.some((entry) => entry.constants && isOthers(entry, whole)))
        found.doubtful.push(sheet);
      else found.sheets.push(scan.located);
      for (const entry of entries) met.add(entry);
    }
  }
  return { ...found, absent: tables.filter((entry) => !met.has(entry) && entry.role !== "unused") };
}

/** `range` is of columns, such as "A:D". */
function blockIn(sheet: Sheet, range: string): Sheet {
  const [from, to] = range.split(":").map((letter) => (letter ? columnIndex(letter) : Infinity));
  return blockOf(sheet, from, to + 1);
}
