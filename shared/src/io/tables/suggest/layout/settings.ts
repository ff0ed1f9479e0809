// Rows of a name and a value, such as "Ordering cost, 500".
import { isAmount } from "../../cells/amounts.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import { filledIn, type Pair, pairIn } from "../../mapping/located.ts";
import { HEADERS_IN, SETTING_HEADERS } from "../vocabulary/headers.ts";
import { type Field, lookupIn, type Meaning, type MeaningOf } from "../vocabulary/vocabulary.ts";

export interface Setting extends Pair {
  /** Undefined if the label is not one of a setting. */
  readonly meaning: Meaning | undefined;
}

/** These are settings even at the foot of a table. */
const ANYWHERE: readonly Field[] = [
  "orderingCost",
  "holdingBasis",
  "periodDays",
  "holdingCost",
  "lineCost",
  "discount",
  "currency",
];
/** So are these among prices, with nothing but their value beside them. */
const CHARGES: readonly Field[] = ["orderingCost", "freight", "freeFreight", "minimumOrderValue", "vendor"];
const APART: readonly Field[] = [
  ...ANYWHERE,
  ...CHARGES,
  ...(["holdingRate", "serviceLevel", "allowEarlyShortage", "budget", "calendarStart", "keepUnused"] as const),
  ...([
    "storeCapacity",
    "storageLimit",
    "safetyStock",
    "initialStock",
    "capacity",
    "leadTime",
    "deliveryTime",
  ] as const),
  ...(["minimumOrder", "pack", "orderMultiple", "ratio", "shelfLife", "backorderCost", "demandDeviation"] as const),
  ...(["stockUnit", "lostSaleCost", "overflowCost", "forecastBasis", "horizon", "uncertainty", "ignore"] as const),
  ...(["exchangeRate", "minimumOrderSize", "email", "address", "paymentTerms"] as const),
  ...(Object.keys(SETTING_HEADERS) as Field[]),
];

const buyersMeaningOf = lookupIn(SETTING_HEADERS);
const rateMeaningOf = lookupIn(HEADERS_IN["exchange rates"]);

/** A row that `standsFree` of any table may also be a setting that is not known. */
export function settingIn(
  cells: readonly Cell[],
  row: number,
  meaningOf: MeaningOf,
  standsFree: boolean,
  amongPrices = false,
): Setting | undefined {
  // Most rows are lines of a table, and start with a date or a number.
  if (!standsFree && /^[\d#]/.test(textOf(cells.find((cell) => cell !== "")))) return undefined;
  const pair = pairIn(cells, row, standsFree);
  if (!pair) return undefined;
  const { label, value, column } = pair;
  const filled = filledIn(cells);
  const isReversed = filled[0].cell !== label;
  const at = filled[isReversed ? 1 : 0].column;
  const found = meaningOf(label) ?? (filled.length === 2 ? buyersMeaningOf(label) : undefined);
  // "Currency, Rate" starts a table of rates.
  if (found?.field === "currency" && (rateMeaningOf(textOf(value)) || /\bper\b/i.test(textOf(value)))) return undefined;
  const field = found?.word === "startdate" ? "calendarStart" : found?.field;
  const isKnown =
    field !== undefined &&
    (standsFree
      ? isSettingApart(field, filled.length === 2)
      : (ANYWHERE.includes(field) && column === at + 1) ||
        (amongPrices && CHARGES.includes(field) && filled.length === 2));
  if (!isKnown && (!standsFree || isAmount(label) || looksLikePeriod(label) || field === "demand")) return undefined;
  // "Holding cost, Ratio" starts a header.
  const isHeader = filled.slice(1).some(({ cell }) => typeof cell === "string" && meaningOf(cell)?.loose === false);
  if (!isAmount(value) && filled.slice(2).filter(({ cell }) => looksLikePeriod(textOf(cell))).length > 1)
    return undefined;
  if (isHeader && !isReversed && !isAmount(value) && field !== "periodDays" && field !== "uncertainty")
    return undefined;
  return { ...pair, meaning: isKnown && found ? { ...found, field } : undefined };
}

/** `isAlone`: the row has nothing but the name and the value. */
const isSettingApart = (field: Field, isAlone: boolean) => APART.includes(field) && (field !== "vendor" || isAlone);
