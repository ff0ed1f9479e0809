// The unit that a figure is stated in.
import { type Measure, measureCalled } from "../../../cells/measures.ts";
import type { Units } from "../../../cells/units.ts";
import type { Field } from "../../../mapping/meanings.ts";
import type { Line } from "../../facts/facts.ts";

const IN_STOCK_UNITS: readonly Field[] = [
  "initialStock",
  "available",
  "safetyStock",
  "storageLimit",
  "holdingCost",
  "unitValue",
  "backorderCost",
  "lostSaleCost",
  "perSpace",
  "space",
];

export function ownUnit({ measure, packs }: Units): Measure | undefined {
  const name = measure ?? packs;
  return name === undefined ? undefined : measureCalled(name);
}

/** The unit beside the figure, or else that of its row. */
export function unitOf(field: Field, units: Units, line: Line): Measure | undefined {
  if (units.percent) return undefined;
  return (
    ownUnit(units) ??
    (IN_STOCK_UNITS.includes(field) && line.table.role !== "stock"
      ? (line.stockUnit ?? line.unit)
      : field === "price" || field === "from" || field === "to"
        ? line.unit
        : (line.unit ?? line.stockUnit))
  );
}

export const isSame = (a: Measure, b: Measure) => a.kind === b.kind && a.size === b.size;
