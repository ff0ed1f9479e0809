// How many of the unit that an item is counted in each other unit is.
import { formatNumber, tidy } from "../../../../../base/numbers.ts";
import type { Problem } from "../../../../../problem/schemas/problem.ts";
import { offersOf } from "../../../../../problem/stated.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import {
  factorBetween,
  isInPounds,
  isMeasured,
  isTon,
  type Measure,
  PIECE,
  readMeasure,
} from "../../../cells/measures.ts";
import type { Place } from "../../../files/sheet.ts";
import { choose, flagFor } from "../../../notes.ts";
import type { Line } from "../../facts/facts.ts";
import type { Item, Reading } from "../reading.ts";
import { chooseBase } from "./base-unit.ts";
import { isSame, ownUnit } from "./stated-unit.ts";

const MOST_PACKS_OFFERED = 4;

export const foldUnit = (key: string) =>
  key
    .toLowerCase()
    .replace(/\s*:\s*/g, ":")
    .trim();

export class Counting {
  /** Undefined if no table names a unit. */
  readonly base: Measure | undefined;
  private readonly item: Item;
  private readonly reading: Reading;
  /** The rows that say what a pack holds. */
  private readonly definitions: Line[];

  constructor(item: Item, reading: Reading, given: string | undefined) {
    [this.item, this.reading] = [item, reading];
    const lines = new Map<string, Line>();
    for (const { line } of [...item.facts, ...item.breaks]) {
      const size = line.factor ?? line.pack;
      if (size || (line.unit?.pack && isMeasured(line.unit))) lines.set(`${line.unit?.label} ${size?.text}`, line);
    }
    this.definitions = [...lines.values()].slice(0, 50);
    const said = this.answer("") ?? given;
    this.base =
      said === undefined ? chooseBase(item, reading, (unit, line) => this.content(unit, line)) : readMeasure(said);
  }

  /** How many of the base one of `unit` is. Asks if that cannot be told. */
  factor(unit: Measure | undefined, line: Line, place: Place): number {
    const { base, reading, item } = this;
    if (!unit || (base && isSame(unit, base))) return 1;
    const content = this.content(unit, line);
    const factor = this.knownFactor(unit, line);
    const { name } = item.entry;
    if (base && content === undefined) this.askIfTon(unit, base, line, place);
    if (factor === undefined) {
      const [small, large] = base && !isMeasured(base) && isMeasured(unit) ? [unit, base] : [base ?? PIECE, unit];
      const key = `${name}: ${large.label}`;
      reading.notes.ask(place, {
        key: `unit:${key}`,
        message: `${quote(name)} is in two units that cannot be converted, ${quote(unit.label)} here and ${quote(small === unit ? large.label : small.label)} elsewhere. Add a "Pack size" column, or answer.`,
        choices: [
          ...(large === unit && !isMeasured(unit) ? this.knownPacks() : []).map((pack) =>
            choose(`One ${large.label} is a pack of ${formatNumber(pack)} ${small.label}`, {
              units: { [key]: `${pack} ${small.label}` },
            }),
          ),
          choose("They are the same", { units: { [key]: `1 ${small.label}` } }),
        ],
        blank: {
          label: `Say what one ${large.label} holds`,
          flag: flagFor("unit", `${key}=NUMBER ${small.label}`),
          option: "units",
          key,
        },
      });
      return 1;
    }
    if (factor !== 1)
      line.table.conversions.add(
        `1 ${unit.label} is ${formatNumber(tidy(factor))} ${base?.label ?? "units"}${isMeasured(unit) && content === undefined ? "" : ` of ${name}`}.`,
      );
    return factor;
  }

  /** The same, or undefined where it cannot be told. */
  knownFactor(unit: Measure, line: Line): number | undefined {
    const { base } = this;
    if (base && isSame(unit, base)) return 1;
    const content = this.content(unit, line);
    const inBase = (one: Measure | number | undefined, to = base) =>
      typeof one === "number" ? one / (to?.kind === "count" ? to.size : 1) : one && factorBetween(one, to ?? PIECE);
    let factor = (content === undefined ? undefined : inBase(content)) ?? inBase(unit);
    if (base && !isMeasured(base) && (factor === undefined || typeof content === "number" || base.pack)) {
      // The item is counted in packs, whose content is known.
      const whole = this.content(base, line);
      const to = typeof whole === "number" ? { ...PIECE, size: whole } : whole;
      factor = to ? inBase(content ?? unit, to) : typeof content === "number" ? undefined : factor;
    } else if (base && factor === undefined) {
      const whole = this.content(base, line);
      factor = typeof whole === "object" ? factorBetween(unit, whole) : undefined;
    }
    // A bare 25 is hardly 25 grams.
    if (typeof content === "number" && base && base.kind !== "count" && base.size < 0.1 && !line.factor)
      factor = undefined;
    return factor;
  }

  /** A ton beside pounds is short unless the money is not dollars, and beside kilograms metric if it is not. Any other may be either. */
  private askIfTon(unit: Measure, base: Measure, line: Line, place: Place): void {
    const [ton, other] = isTon(unit) ? [unit, base] : [base, unit];
    if (!isTon(ton) || isTon(other) || other.kind !== "mass" || this.content(ton, line) !== undefined) return;
    const { notes, isStrict } = this.reading;
    const [money] = this.item.breaks.flatMap(({ price, line }) => price.units.currency ?? line.currency ?? []);
    const isPlain = isInPounds(other) ? (money ?? "usd") === "usd" : money !== undefined && money !== "usd";
    if (isPlain && !isStrict) return;
    notes.ask(place, {
      key: `unit:${ton.label}`,
      message: `A ${quote(ton.label)} may be metric, short or long.`,
      choices: ["1000 kg", "2000 lb", "2240 lb"].map((size) =>
        choose(`It is ${size}`, { units: { [ton.label]: size } }),
      ),
    });
  }

  /** What a pack or a piece holds. A number is of whatever the item is counted in. */
  content(unit: Measure, line: Line): Measure | number | undefined {
    const said = this.answer(unit.label) ?? this.answer(unit.pack ?? unit.label);
    if (said !== undefined) return /^[\d.]+$/.test(said) ? Number(said) : readMeasure(said);
    const defines = (one: Line) => this.definedBy(one, unit);
    const own = defines(line);
    if (own !== undefined) return own;
    const others = this.definitions.flatMap((one) => defines(one) ?? []);
    const sizeOf = (one: Measure | number) => (typeof one === "number" ? one : one.size);
    return others.every((one) => sizeOf(one) === sizeOf(others[0])) ? others[0] : undefined;
  }

  /** What this row says that `unit` holds. */
  private definedBy(line: Line, unit: Measure): Measure | number | undefined {
    const { unit: rowUnit, factor, pack, stockUnit } = line;
    const isRows = rowUnit !== undefined && isSame(rowUnit, unit);
    if (factor && isRows) return this.times(factor, stockUnit);
    // One row's "50 lb pail" says what another's "pail" is.
    if (rowUnit && isMeasured(rowUnit) && rowUnit.pack === unit.kind) return rowUnit;
    if (
      rowUnit?.pack &&
      !isMeasured(rowUnit) &&
      rowUnit.size > 1 &&
      !isRows &&
      [rowUnit.pack, "pack"].includes(unit.kind)
    )
      return rowUnit;
    // A word that is not known may be a pack, or the unit that the pack size is in.
    if (!pack || unit.kind.startsWith("?")) return undefined;
    const of = ownUnit(pack.units);
    if (of?.kind === unit.kind) return undefined;
    if (isMeasured(unit))
      return unit.kind === "count" && unit.size === 1 && isRows && of && isMeasured(of)
        ? this.times(pack, of)
        : undefined;
    return isRows || isPackSizeOf(line, unit) ? this.times(pack, of ?? unitOfPackSize(line, unit, isRows)) : undefined;
  }

  private times(amount: Amount, of: Measure | undefined): Measure | number | undefined {
    const size = this.reading.formats.valueOf(amount);
    return !(size > 0) ? undefined : of ? { ...of, size: of.size * size } : size;
  }

  /** The problem that the files belong to has pack sizes, though not what the packs are called. */
  private knownPacks(): number[] {
    const known = this.reading.context?.ingredients.find(({ name }) => name === this.item.entry.name);
    const packs = known ? offersOf(known).flatMap(({ orderMultiple }) => orderMultiple ?? []) : [];
    return [...new Set(packs)].filter((pack) => pack !== 1).slice(0, MOST_PACKS_OFFERED);
  }

  private answer(unit: string): string | undefined {
    const { units } = this.reading;
    if (units.size === 0) return undefined;
    const names = [this.item.entry.name, ...this.item.entry.mentions.map(({ id }) => id.text)];
    const keys = unit === "" ? names : [...names.map((name) => `${name}:${unit}`), unit];
    return keys.map((key) => units.get(foldUnit(key))).find((text) => text !== undefined);
  }
}

/** "Pack" is any pack. A pallet is not the case that the row's pack size is about. */
function isPackSizeOf({ unit: rowUnit, table }: Line, { pack }: Measure): boolean {
  if (pack === "pack") return true;
  if (pack === undefined || (rowUnit && !isMeasured(rowUnit))) return false;
  const of = table.columns.get("pack")?.entry.of;
  const named = of && readMeasure(of).pack;
  return pack === named || (pack !== "pallet" && (!named || named === "pack"));
}

/** What a pack size with no unit of its own counts. `isRows`: `unit` is the row's own. */
function unitOfPackSize(
  { unit: rowUnit, stockUnit, table }: Line,
  unit: Measure,
  isRows: boolean,
): Measure | undefined {
  if (rowUnit && !isRows && isMeasured(rowUnit)) return rowUnit;
  if (isRows && table.columns.get("pack")?.entry.unit === "units") return PIECE;
  return stockUnit && !isSame(stockUnit, unit) ? stockUnit : undefined;
}

/** One for each item. An ingredient that is already in `context` keeps its unit. */
export function countings(reading: Reading, context: Problem | undefined): (item: Item) => Counting {
  const units = new Map(context?.ingredients.map(({ name, unit }) => [name, unit]));
  const made = new Map<Item, Counting>();
  return (item) => {
    const counting = made.get(item) ?? new Counting(item, reading, units.get(item.entry.name));
    made.set(item, counting);
    return counting;
  };
}
