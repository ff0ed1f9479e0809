// Lead times and shelf lives, in the problem's days or periods.
import { tidy } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { MONTH } from "../../../cells/periods.ts";
import { DAYS } from "../../../cells/units.ts";
import type { Place } from "../../../files/sheet.ts";
import type { Field } from "../../../mapping/meanings.ts";
import { leaveOut, meaning, type Notes } from "../../../notes.ts";
import type { Line } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import { inPeriod } from "../convert.ts";
import type { Reading } from "../reading.ts";

export interface Duration {
  readonly periods?: number;
  readonly days?: number;
}

const nameOf = (field: Field) => (field === "shelfLife" ? "shelf life" : "lead time");

/** A lead time or a shelf life: in days where there is a calendar, and otherwise in whole periods. */
export function duration(reading: Reading, field: Field, amount: Amount, line: Line): Duration | undefined {
  const { notes, horizon } = reading;
  const { units, place, text } = amount;
  const value = reading.formats.valueOf(amount);
  if (value < 0) return notes.fault(place, `${quote(text)} is negative. Give 0 or more.`);
  // ERP systems write 0 for what keeps for ever.
  if (value === 0 && field === "shelfLife" && units.time !== "period" && !reading.keepsAll) return undefined;
  if (units.time === "period" || (value === 0 && !(units.time && horizon.calendar))) return { periods: value };
  if (!units.time && field !== "deliveryTime" && horizon.days !== 1) {
    const isWithinPlan = value < horizon.labels.length;
    if (field === "leadTime" && !reading.isStrict && !horizon.grid && !horizon.isStated && isWithinPlan) {
      notes.warn(
        place,
        'The lead time has no unit, and is read as periods. Write "(periods)" or "(days)" in its header.',
      );
      return { periods: value };
    }
    // Any other is in days, since as periods it would outlast the plan.
    if (isWithinPlan || horizon.labels.length === 0 || field === "shelfLife")
      return askForUnit(notes, field, place, line);
  }
  return fromTime(reading, field, amount, line);
}

function askForUnit(notes: Notes, field: Field, place: Place, line: Line): undefined {
  const [key, what] = [keyFor(notes, line, place), nameOf(field)];
  return notes.ask(place, {
    key: `column:${key}`,
    message: `This ${what} could be in periods or in days.`,
    choices: ["days", "weeks", "months", "periods"].map((time) =>
      meaning(`It is in ${time}`, key, `${what} (${time})`),
    ),
  });
}

/** For one that is not in periods. With no unit, it is in days. */
function fromTime(reading: Reading, field: Field, amount: Amount, line: Line): Duration | undefined {
  const { notes, horizon } = reading;
  const { units, place } = amount;
  const [value, what] = [reading.formats.valueOf(amount), nameOf(field)];
  const time = units.time && units.time !== "period" ? units.time : "day";
  if (!units.time) line.table.conversions.add(`A ${what} with no unit is in days.`);
  else if (time !== "day") line.table.conversions.add(`A ${what} in ${time}s is converted.`);
  const days =
    time === "day" ? value : tidy(value * (time === "month" ? MONTH : time === "quarter" ? 3 * MONTH : DAYS[time]));
  if (horizon.calendar || horizon.labels.length === 0) return { days };
  const length = horizon.length(place, `This ${what} is in ${time}s.`, leaveOut(keyFor(notes, line, place)));
  if (length === undefined) return undefined;
  // A month that is only named is too rough a period for a few days to count.
  if (field !== "shelfLife" && !horizon.isStated && !horizon.grid && length >= 28 && days <= 7)
    return notes.warn(
      place,
      "The periods have no dates, so a lead time of up to a week was left out. To round it up to a period, give them dates, or set `periodDays` (--period-days).",
    );
  const periods = tidy(value / inPeriod(reading, length, time));
  line.table.conversions.add(`A ${what} is rounded ${field === "shelfLife" ? "down" : "up"} to whole periods.`);
  // What arrives during a period cannot serve its start.
  return { periods: field === "shelfLife" ? Math.max(1, Math.floor(periods)) : Math.ceil(periods) };
}
