// A holding cost that is given as a share of value.
import { tidy } from "../../../../../base/numbers.ts";
import { DAYS } from "../../../cells/units.ts";
import { meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import type { Reading } from "../reading.ts";
import { Values } from "../values.ts";

export const isRate = ({ field, value }: Fact) =>
  field === "holdingRate" || (field === "holdingCost" && typeof value === "object" && value.units.percent === true);

/** A share of value a year. */
export function rateOf(facts: readonly Fact[], reading: Reading): number | undefined {
  const { notes, horizon, formats } = reading;
  return new Values(reading, []).agreed(facts.filter(isRate), ({ field, value, line, place }) => {
    if (typeof value === "string") return undefined;
    const { percent, time = field === "holdingRate" ? "year" : undefined } = value.units;
    const key = keyFor(notes, line, place);
    const share = percent ? tidy(formats.valueOf(value) / 100) : formats.valueOf(value);
    if (!time)
      return notes.ask(place, {
        key: `column:${key}`,
        message: "This holding cost is a percentage of the value, but for how long?",
        choices: ["year", "month", "period"].map((span) => meaning(`For a ${span}`, key, `holding cost % per ${span}`)),
      });
    if (!percent && share > 1 && !reading.keepsAll)
      return notes.ask(place, {
        key: `column:${key}`,
        message: `A rate of ${share} is ${100 * share}% a year.`,
        choices: [meaning(`It is ${share}%`, key, "holding rate %")],
      });
    if (time === "year") return share;
    const days =
      time === "period"
        ? horizon.length(place, "This rate is per period.")
        : time === "month"
          ? 365 / 12
          : time === "quarter"
            ? 365 / 4
            : DAYS[time];
    return days && tidy((share * 365) / days);
  });
}
