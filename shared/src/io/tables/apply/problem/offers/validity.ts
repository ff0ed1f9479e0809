// Which of an offer's prices hold in each period.
import { largest } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import { groupBy } from "../../../groups.ts";
import type { Line } from "../../facts/facts.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "./ranges.ts";

type Priced = Row & { readonly line: Line };

/** One list for all periods, or one for each. A period in which no price holds has an empty one. */
export function rowsByPeriod(rows: readonly Priced[], reading: Reading, what = "price"): (readonly Row[])[] {
  const { horizon, notes, allowance } = reading;
  const { grid, labels } = horizon;
  if (rows.every(({ line }) => !line.when && !line.validFrom && !line.validTo)) return [rows];
  const [{ place }] = rows;
  const own = groupBy(rows, ({ line: { when } }) => {
    const index = when && (horizon.labelled(when) ?? (grid ? horizon.find(when) : undefined));
    const isFirstDay =
      when &&
      index !== undefined &&
      (horizon.labelled(when) !== undefined || grid?.startOf(index) === horizon.dayOf(when));
    return isFirstDay && index >= 0 && index < labels.length ? index : undefined;
  });
  const windows = (own.get(undefined) ?? []).map((row) => windowOf(row, reading));
  const isSteady = windows.every(({ since, until }) => since === windows[0].since && until === windows[0].until);
  if (!grid && !isSteady) {
    const message = `These ${what}s hold between dates, but the periods have none. Give the demand dates, or keep only the ${what}s that hold.`;
    if (labels.length > 0) notes.fault(place, message);
    else notes.warn({ sheet: place.sheet }, `There are no periods to date the ${what}s by, so the newest are taken.`);
  }
  if (!grid && own.size === 1 && windows.length > 0) return [newest(windows)];

  allowance.takeImplied(
    Math.max(
      0,
      (windows.length + largest([...own].map(([index, { length }]) => (index === undefined ? 0 : length)))) *
        labels.length -
        rows.length,
    ),
    place.sheet.file,
  );
  let carried: readonly Row[] = [];
  const lists = labels.map((label, period) => {
    const [first, next] = grid ? [grid.startOf(period), grid.startOf(period + 1)] : [0, 0];
    const onFirstDay = windows.filter(({ since, until }) => !grid || (since <= first && until >= first));
    const stated = own.get(period);
    carried = stated ?? carried;
    // A row with no period is for the periods without their own. A dated one gives way to later ones.
    const isSuperseded =
      carried.length > 0 &&
      onFirstDay.every(
        ({ row }) =>
          row.line.when &&
          (horizon.find(row.line.when) ?? 0) < (horizon.find((carried[0] as Priced).line.when ?? row.line.when) ?? 0),
      );
    if (!stated && isSuperseded)
      notes.warn(
        { sheet: place.sheet },
        `A ${what} that is given for one period is taken to hold until the next one that is given.`,
      );
    const valid =
      stated ??
      (isSuperseded
        ? carried
        : newest(
            onFirstDay.length > 0 ? onFirstDay : windows.filter(({ since, until }) => since < next && until >= first),
          ));
    if (valid.length === 0 && windows.length === 0)
      notes.fault(place, `There is no ${what} for period ${quote(label)}. Add one, or a row with no period.`);
    return valid;
  });
  const gap = lists.findIndex(({ length }) => length === 0);
  if (gap >= 0 && windows.length > 0 && rows[0].line.item)
    notes.warn(
      place,
      `No price of ${quote(rows[0].line.item?.text)}${rows[0].line.supplier ? ` from ${quote(rows[0].line.supplier.text)}` : ""} holds in ${quote(labels[gap])}. It is not ordered while none does.`,
    );
  if (grid && windows.some(({ since, until }) => Number.isFinite(since) || Number.isFinite(until)))
    rows[0].line.table.conversions.add(`Each period has the ${what}s that hold on its first day.`);
  return lists;
}

/** The first and the last day of a price. */
interface Window {
  readonly row: Priced;
  readonly since: number;
  readonly until: number;
}

/** A date beside a price that is no period's first day is the day from which it holds. */
function windowOf(row: Priced, { horizon, notes }: Reading): Window {
  const { grid, labels } = horizon;
  const [since, until] = [row.line.validFrom ?? row.line.when, row.line.validTo].map((when, end) => {
    const day =
      when && horizon.dayOf(when, (one) => (grid ? Math.max(-1, Math.min(labels.length, grid.indexOf(one))) : 0));
    if (when && day === undefined) {
      if (when === row.line.when) horizon.indexOf(when);
      else notes.fault(when.place, `${quote(when.text)} is not a date. Write it like 2027-01-04.`);
    }
    return day ?? (end ? Infinity : -Infinity);
  });
  return { row, since, until };
}

function newest(valid: readonly Window[]): Priced[] {
  return [...groupBy(valid, ({ row }) => row.from).values()].flatMap((same) => {
    const latest = largest(
      same.map(({ since }) => since),
      -Infinity,
    );
    const current = same.filter(({ since }) => since === latest);
    // Prices that have only a last day follow one another.
    const soonest = -largest(
      current.map(({ until }) => -until),
      -Infinity,
    );
    return current.filter(({ until }) => latest > -Infinity || until === soonest).map(({ row }) => row);
  });
}
