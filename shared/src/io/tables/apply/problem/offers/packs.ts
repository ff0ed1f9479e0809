// The multiple that an offer is ordered in, and whether its figures count packs.
import { tidy } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import { isMeasured } from "../../../cells/measures.ts";
import type { Place } from "../../../files/sheet.ts";
import { meaning } from "../../../notes.ts";
import type { BreakFact, Fact, Line } from "../../facts/facts.ts";
import { keyFor, titleOf } from "../column.ts";
import type { Item, Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit } from "../units/stated-unit.ts";
import type { Values } from "../values.ts";

/** Nobody sells part of a piece. A history of whole numbers with no unit is of pieces too. */
export function isCounted({ facts }: Item, { base }: Counting, { keepsAll, isPartial, formats }: Reading): boolean {
  if (keepsAll || isPartial) return false;
  if (base) return base.kind === "count" && base.size === 1;
  const isWhole = ({ value }: Fact) => typeof value === "string" || Number.isInteger(formats.valueOf(value));
  const past = facts.filter(({ field }) => field === "history");
  return past.length > 0 && past.every(isWhole) && !facts.some(({ field }) => field === "ratio");
}

export function multipleOf(
  values: Values,
  breaks: readonly BreakFact[],
  counting: Counting,
  reading: Reading,
): number | undefined {
  const { notes, formats } = reading;
  const [first] = breaks;
  const whole = (line: Line, place: Place) => tidy(counting.factor(line.unit, line, place));
  const packed = values.agreed(values.all("pack"), (fact) => {
    const { value, line, place } = fact;
    if (typeof value === "string") return undefined;
    const { unit } = line;
    const size = formats.valueOf(value);
    // The size may say what the row's unit holds, or how many of that unit come together.
    if (
      unit &&
      ((!line.factor && counting.content(unit, line) !== undefined) ||
        (unit.size === size && size > 1 && !ownUnit(value.units)))
    )
      return whole(line, place);
    const sold = first?.line.unit;
    if (!unit && sold?.pack && !isMeasured(sold) && !first.line.factor) return whole(first.line, place);
    return values.number({ ...fact, field: "orderMultiple", line: line.factor ? { ...line, unit: undefined } : line });
  });
  const stated = values.single("orderMultiple") || undefined;
  if (!first) return stated ?? packed;
  const { line, price } = first;
  askIfPricedByPack(first, counting, reading);
  askIfBreaksCountPacks(breaks, packed, reading);
  if (line.factor && !stated && !packed && line.unit?.pack && whole(line, price.place) > 1)
    notes.warn(
      line.factor.place,
      `${quote(titleOf(line, line.factor.place))} converts the units, and part of a ${line.unit.label} may be ordered. For whole ones, give it the meaning "pack size" (--column).`,
    );
  const isSoldWhole = !line.factor && line.unit && (line.unit.pack !== undefined || /\d/.test(line.unit.label));
  const least = packed ?? (isSoldWhole && whole(line, price.place) !== 1 ? whole(line, price.place) : undefined);
  return stated && least && !Number.isInteger(tidy(stated / least))
    ? tidy(stated * least)
    : (stated ?? (least || undefined));
}

/** Beside a pack's size, a price with no unit may be the pack's. */
function askIfPricedByPack(first: BreakFact, counting: Counting, { notes, formats, isStrict }: Reading): void {
  const { line, price } = first;
  const column = line.table.columns.get("price");
  const size = line.pack && ownUnit(line.pack.units);
  // Nobody quotes by the gram, though stock may be counted so.
  const isFine = line.unit && isMeasured(line.unit) && line.unit.kind !== "count" && line.unit.size < 0.1;
  if (
    (isStrict ? !line.unit || isFine : !line.unit && size && size.kind !== "count") &&
    !price.units.packs &&
    !ownUnit(price.units) &&
    !price.units.per &&
    !first.per &&
    (column?.entry.meaning === "price" || column?.entry.meaning === "cost") &&
    line.pack &&
    formats.valueOf(line.pack) !== 1
  ) {
    const key = keyFor(notes, line, price.place);
    const { label } = (size && counting.base?.kind !== size.kind ? size : counting.base) ?? { label: "unit" };
    notes.ask(price.place, {
      key: `column:${key}`,
      message: `Is this the price of a whole pack of ${line.pack.text}, or of one unit?`,
      choices: [
        meaning("Of a pack", key, "price per pack"),
        meaning(`Of one ${label}`, key, size ? `price per ${label}` : "unit price"),
      ],
    });
  }
}

/** Beside a price for a pack, a break with no unit may count packs. */
function askIfBreaksCountPacks(
  breaks: readonly BreakFact[],
  packed: number | undefined,
  { notes, formats }: Reading,
): void {
  const [{ line, price }] = breaks;
  const isPerPack = !line.unit && price.units.packs !== undefined && packed !== undefined && packed > 1;
  if (!isPerPack) return;
  for (const { from, line: own } of breaks) {
    const least = from && !ownUnit(from.units) ? formats.valueOf(from) : 0;
    const title = from && titleOf(own, from.place);
    if (!from || !title || least <= 1 || least % packed === 0 || own.table.columns.get("from")?.entry.unit) continue;
    const key = keyFor(notes, own, from.place);
    notes.ask(from.place, {
      key: `column:${key}`,
      message: `Does ${quote(from.text)} count whole packs, or what is in them?`,
      choices: [meaning("Packs", key, "min quantity (packs)"), meaning("What is in them", key, "min quantity")],
    });
  }
}
