// A recipe's line may hold only between dates. A problem has one recipe for all of its periods.

import { leaveOut } from "../../../notes.ts";
import type { Line } from "../../facts/facts.ts";
import type { Reading } from "../reading.ts";

/** The start of 2050, in days. */
const FAR_OFF = 29_220;

/** False for a line that ended before the plan or starts after it. Asks about one that holds for only a part. */
export function holdsInPlan({ table, row, validFrom, validTo }: Line, { horizon, notes }: Reading): boolean {
  const { grid, labels } = horizon;
  if (!validFrom && !validTo) return true;
  const periodOf = (day: number) => (grid ? Math.max(-1, Math.min(labels.length, grid.indexOf(day))) : 0);
  const [since = -Infinity, until = Infinity] = [validFrom, validTo].map(
    (when) => when && horizon.dayOf(when, periodOf),
  );
  const starts = labels.map((_, period) => grid?.startOf(period) ?? 0);
  // With no dates to go by, a line that has no end is the current one. Systems write a far year for "no end".
  const held = grid
    ? starts.filter((day) => since <= day && day <= until).length
    : until > FAR_OFF
      ? labels.length
      : -1;
  if (held === 0) table.conversions.add("Lines that do not hold during the plan are left out.");
  else if (held !== labels.length) {
    const column = table.columns.get(grid && since > starts[0] ? "validFrom" : "validTo");
    const key = notes.keyOf(table.sheet, column?.title ?? "");
    notes.ask(
      { sheet: table.sheet, row, column: column?.index },
      {
        key: `column:${key}`,
        message: `This line of the recipe may not hold in every period. Keep only the lines that do, or make two products of it.`,
        choices: [{ ...leaveOut(key), label: "Count such lines in all periods" }],
      },
    );
  }
  return held !== 0;
}
