// How a supplier words an offer: the unit of its price, and the name of its pack. Neither changes a cost.
import { tidy } from "../../../../../base/numbers.ts";
import type { AnyOffer } from "../../../../../problem/schemas/problem.ts";
import { measureCalled, readMeasure } from "../../../cells/measures.ts";
import type { BreakFact } from "../../facts/facts.ts";
import type { Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { unitOf } from "../units/stated-unit.ts";
import type { Values } from "../values.ts";
import { priceUnitsOf } from "./price-list.ts";

/** Undefined where a price is for one of the item's own units, or the breaks differ in that. */
export function priceUnitOf(
  values: Values,
  breaks: readonly BreakFact[],
  counting: Counting,
  reading: Reading,
): AnyOffer["priceUnit"] {
  const [name, size] = [values.text("priceUnitName"), values.single("priceUnitSize")];
  if (name !== undefined && size !== undefined) return { name, size };
  const half = values.placeOf("priceUnitName") ?? values.placeOf("priceUnitSize");
  if (half) return reading.notes.fault(half, 'Give both a "Price unit name" and a "Price unit size", or neither.');
  const [first, ...rest] = breaks.map((fact) => {
    const units = priceUnitsOf(fact, reading);
    const unit = unitOf("price", units, fact.line);
    const per = unit?.kind === "count" && unit.size === units.per ? 1 : (units.per ?? 1);
    const label = unit?.kind === "count" && unit.size === 1 && per > 1 ? undefined : unit?.label;
    const size = tidy(per * ((unit && counting.knownFactor(unit, fact.line)) ?? 1));
    return { name: [per === 1 ? undefined : per, label].filter(Boolean).join(" "), size };
  });
  return first && first.size !== 1 && rest.every(({ size }) => size === first.size) ? first : undefined;
}

/** Only where the named pack is what orders are multiples of. */
export function packNameOf(
  values: Values,
  [first]: readonly BreakFact[],
  multiple: number | undefined,
  counting: Counting,
): string | undefined {
  const lines = [first?.line, values.all("pack")[0]?.line].filter((line) => line !== undefined);
  const names = lines.flatMap((line) =>
    [
      line.unit?.pack,
      readMeasure(line.pack?.text ?? "").pack,
      line.table.columns.get("pack")?.entry.of,
      first?.price.units.packs,
    ]
      .flatMap((text) => (text && readMeasure(text).pack) || [])
      .filter((name) => name !== "pack" && tidy(counting.knownFactor(measureCalled(name), line) ?? 0) === multiple),
  );
  return values.text("packName") ?? names[0];
}
