// Rows of a name and a value, such as "Ordering cost, 500".
import { isAmount } from "../../cells/amounts.ts";
import { looksLikePeriod } from "../../cells/periods.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { type Cell, textOf } from "../../files/sheet.ts";
import type { Field, Meaning, MeaningOf } from "../vocabulary/vocabulary.ts";

export interface Setting {
  readonly label: string;
  /** Undefined if the label is not one of a setting. */
  readonly meaning: Meaning | undefined;
  readonly value: Cell;
  /** Those of the label, and of a cell after the value. */
  readonly units: Units;
  readonly row: number;
  /** The value's. */
  readonly column: number;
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
];

/** A row that `standsFree` of any table may also be a setting that is not known. */
export function settingIn(
  cells: readonly Cell[],
  row: number,
  meaningOf: MeaningOf,
  standsFree: boolean,
  amongPrices = false,
): Setting | undefined {
  let filled = cells.flatMap((cell, column) => (cell === "" ? [] : [{ cell, column }]));
  const [, name, rest] = (filled.length === 1 && /^([^:]{2,60}): *(\S.*)$/.exec(textOf(filled[0].cell))) || [];
  if (rest) filled = [name, rest].map((cell) => ({ cell, column: filled[0].column }));
  if (filled.length < 2 || filled.slice(2).some(({ cell }) => isAmount(cell))) return undefined;
  const isReversed = standsFree && isAmount(filled[0].cell) && !isAmount(filled[1].cell);
  const [{ cell: label, column: at }, { cell: value, column }] = isReversed ? [filled[1], filled[0]] : filled;
  if (typeof label !== "string") return undefined;
  const found = meaningOf(label);
  const field = found?.word === "startdate" ? "calendarStart" : found?.field;
  const isKnown =
    field !== undefined &&
    (standsFree
      ? APART.includes(field) && (field !== "vendor" || filled.length === 2)
      : (ANYWHERE.includes(field) && column === at + 1) ||
        (amongPrices && CHARGES.includes(field) && filled.length === 2));
  if (!isKnown && (!standsFree || isAmount(label) || looksLikePeriod(label) || field === "demand")) return undefined;
  // "Holding cost, Ratio" starts a header.
  const isHeader = filled.slice(1).some(({ cell }) => typeof cell === "string" && meaningOf(cell)?.loose === false);
  if (!isAmount(value) && filled.slice(2).filter(({ cell }) => looksLikePeriod(textOf(cell))).length > 1)
    return undefined;
  if (isHeader && !isReversed && !isAmount(value) && field !== "periodDays") return undefined;
  const after = readUnits(textOf(filled[2]?.cell));
  const units = { ...found?.units, ...(after.known && after.units) };
  return { label, meaning: isKnown && found ? { ...found, field } : undefined, value, units, row, column };
}
