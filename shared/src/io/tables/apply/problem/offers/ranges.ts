// Price breaks that are given as ranges, or under a minimum order.
import { formatNumber } from "../../../../../base/numbers.ts";
import type { Place } from "../../../files/sheet.ts";
import type { Notes } from "../../../notes.ts";

export interface Row {
  readonly from: number;
  /** Whether the table gives `from`. */
  readonly hasStart: boolean;
  readonly to: number | undefined;
  /** One of the units that the range is written in. */
  readonly step: number;
  readonly price: number;
  readonly place: Place;
}

/** Ranges of whole numbers count whole units: the one after "up to 100" starts at 101. */
export function stepped(quantity: number, step: number): number {
  return Number.isInteger(quantity) ? quantity + step : quantity;
}

/** A range that gives only its end starts after the one below it. */
export function withStarts(rows: readonly Row[]): readonly Row[] {
  const anyStart = rows.some(({ hasStart }) => hasStart);
  const byEnd = rows.toSorted((a, b) => (a.to || Number.MAX_VALUE) - (b.to || Number.MAX_VALUE));
  return byEnd.map((row, n) => {
    const below = byEnd[n - 1]?.to;
    return row.hasStart || !below || below === row.to || (anyStart && !row.to)
      ? row
      : { ...row, from: stepped(below, 1) };
  });
}

/** A range either ends where the next begins, or says how much can be ordered at all. */
export function endOfRanges(rows: readonly Row[], notes: Notes): number {
  let end = Infinity;
  rows.forEach(({ to, step, place }, n) => {
    const next = rows[n + 1]?.from;
    if (to === undefined || (next - to >= 0 && next - to <= step)) return;
    // ERP systems write 0 for "no end".
    if (to >= rows[rows.length - 1].from) end = Math.min(end, to);
    else if (to > 0)
      notes.fault(
        { ...place, column: undefined },
        `This range ends at ${formatNumber(to)}, which is not where the next one starts. Make the ranges meet.`,
      );
  });
  return end;
}

export function fromMinimum(rows: readonly Row[], minimum: number, incremental: boolean, notes: Notes): readonly Row[] {
  const inForce = rows.findLastIndex(({ from }) => from <= minimum);
  if (minimum === 0 || inForce < 0) return rows;
  if (incremental && inForce > 0)
    notes.fault(
      rows[inForce].place,
      "With incremental discounts, the minimum order must lie below the second break. Lower it, or merge the breaks below it.",
    );
  return [{ ...rows[inForce], from: minimum }, ...rows.slice(inForce + 1)];
}
