// From a number and its units to the problem's units: one unit for each item, and its periods.
import { tidy } from "../../../../base/numbers.ts";
import { quote } from "../../../../problem/validate.ts";
import type { Amount } from "../../cells/amounts.ts";
import { isMonth } from "../../cells/grid.ts";
import { MONTH } from "../../cells/periods.ts";
import { DAYS } from "../../cells/units.ts";
import { type Field, labelOf } from "../../mapping/meanings.ts";
import { leaveOut, type Notes } from "../../notes.ts";
import type { Line } from "../facts/facts.ts";
import { keyFor } from "./column.ts";
import type { Reading } from "./reading.ts";
import type { Counting } from "./units/counting.ts";
import { unitOf } from "./units/stated-unit.ts";

const PER_UNIT: readonly Field[] = [
  "price",
  "holdingCost",
  "unitValue",
  "backorderCost",
  "lostSaleCost",
  "sellingPrice",
  "extraCost",
];
const QUANTITIES: readonly Field[] = [
  ...(["from", "to", "minimumOrder", "capacity", "orderMultiple", "firmOrders", "demand", "demandDeviation"] as const),
  ...(["initialStock", "available", "scheduledReceipts", "safetyStock", "storageLimit", "ratio", "perSpace"] as const),
  ...(["history", "contractMin", "contractMax"] as const),
];
const SHARES: readonly Field[] = ["ratio", "serviceLevel", "holdingRate", "orderDiscount", "scrap", "yield", "loss"];
const MONEY: readonly Field[] = [
  "orderingCost",
  "lineCost",
  "freight",
  "freeFreight",
  "minimumOrderValue",
  "minValue",
  "budget",
  "vehicleCost",
];
const BY_TIME: readonly Field[] = ["holdingCost", "backorderCost", "overflowCost", "capacity", "demand", "budget"];
/** Rows of these may be returns or corrections, so only their sum has to be 0 or more. */
const MAY_BE_NEGATIVE: readonly Field[] = ["initialStock", "available", "history", "demand"];

/** Undefined if it was reported. */
export function convert(
  reading: Reading,
  field: Field,
  amount: Amount,
  line: Line,
  counting?: Counting,
): number | undefined {
  const { notes } = reading;
  const { units, place } = amount;
  const written = reading.formats.valueOf(amount);
  if (written < 0 && !MAY_BE_NEGATIVE.includes(field)) return refuse(notes, amount, "is negative. Give 0 or more.");
  const isQuantity = QUANTITIES.includes(field);
  if (units.currency && !units.measure && isQuantity) return refuseMoney(notes, field, amount);
  if (MONEY.includes(field) && goesByQuantity(field, amount, line))
    return askForWholeAmount(notes, field, amount, line);
  const unit = counting && (isQuantity || PER_UNIT.includes(field)) ? unitOf(field, units, line) : undefined;
  // "Per 1000" beside the unit "thousand" says the same thing twice.
  const per = unit?.kind === "count" && unit.size === units.per ? 1 : (units.per ?? 1);
  let value = (written * (units.scale ?? 1)) / per;
  if (per !== 1) line.table.conversions.add(`Figures per ${per} are divided by ${per}.`);
  if (units.percent && !SHARES.includes(field)) return refusePercentage(notes, field, amount);
  if (units.percent || (field === "serviceLevel" && value >= 50)) value /= 100;
  const factor = counting && unit ? counting.factor(unit, line, place) : 1;
  const spans = timeFactor(reading, field, amount, line);
  if (spans === undefined) return undefined;
  value = (isQuantity ? value * factor : value / factor) * spans;
  return value === written ? value : tidy(value);
}

const refuse = (notes: Notes, { place, text }: Amount, message: string) =>
  notes.fault(place, `${quote(text)} ${message}`);

function refuseMoney(notes: Notes, field: Field, amount: Amount): undefined {
  const orRename = field === "from" || field === "minimumOrder" ? ', or name the column "Minimum order value"' : "";
  return refuse(notes, amount, `is money, but a quantity is needed here. Give it in units${orRename}.`);
}

function refusePercentage(notes: Notes, field: Field, amount: Amount): undefined {
  return refuse(
    notes,
    amount,
    `is a percentage. Give ${PER_UNIT.includes(field) ? "money per unit" : "the amount itself"}.`,
  );
}

/** A cost "per pallet" is a whole vehicle's if that vehicle is a pallet. */
function goesByQuantity(field: Field, { units }: Amount, { vehicle }: Line): boolean {
  const isItsOwn = field === "vehicleCost" && units.packs && vehicle?.key.includes(units.packs);
  return Boolean((!isItsOwn && units.packs) || units.per || units.measure);
}

function askForWholeAmount(notes: Notes, field: Field, { place, text }: Amount, line: Line): undefined {
  const key = keyFor(notes, line, place);
  return notes.ask(place, {
    key: `column:${key}`,
    message: `${quote(text)} goes by quantity, but ${quote(labelOf(field))} is an amount of money for a whole order or vehicle. Give that amount, a table of vehicles, or an "Extra cost" for each item.`,
    choices: [leaveOut(key)],
  });
}

/** What the figure is multiplied by for its unit of time. Undefined if it was reported. */
function timeFactor(reading: Reading, field: Field, amount: Amount, line: Line): number | undefined {
  const { notes, horizon } = reading;
  const { units, place, text } = amount;
  const { time } = units;
  if (!time || time === "period") return 1;
  if (field === "periodDays") return DAYS[time];
  if (["safetyStock", "initialStock", "storageLimit"].includes(field))
    return refuse(notes, amount, `is in ${time}s of cover. Give units.`);
  if (!BY_TIME.includes(field)) return 1;
  const isGuessable =
    horizon.days === undefined &&
    (field === "demand" || field === "capacity" || field === "budget" || (time !== "year" && DAYS[time] >= 7));
  if (isGuessable && field !== "demand")
    notes.warn(
      place,
      `${labelOf(field)} is per ${time}, so a period is taken to be a ${time}. If it is not, give its days with \`periodDays\` (--period-days).`,
    );
  const length =
    isGuessable || horizon.labels.length === 0 ? undefined : horizon.length(place, `${quote(text)} is per ${time}.`);
  const spans = length === undefined ? 1 : inPeriod(reading, length, time);
  if (spans !== 1) line.table.conversions.add(`${labelOf(field)} per ${time} is converted to a period.`);
  return spans;
}

/** How many of `time` one period lasts. A month is a twelfth of a year, whatever its days. */
export function inPeriod({ horizon }: Reading, length: number, time: keyof typeof DAYS): number {
  const months = isMonth(length) ? 1 : length >= 90 && length <= 92 ? 3 : undefined;
  const days = time === "month" && !horizon.isStated ? MONTH : DAYS[time];
  return months && days >= DAYS.month ? months / Math.round(days / MONTH) : length / days;
}
