// The one unit that an item is counted in, and how many of it each other unit is.
import { formatNumber, sum, tidy } from "../../../../base/numbers.ts";
import { offersOf } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import type { Amount } from "../../cells/amounts.ts";
import {
  factorBetween,
  isInPounds,
  isMeasured,
  isTon,
  type Measure,
  measureCalled,
  PIECE,
  readMeasure,
} from "../../cells/measures.ts";
import { readName } from "../../cells/names.ts";
import type { Units } from "../../cells/units.ts";
import type { Place } from "../../files/sheet.ts";
import type { Field } from "../../mapping/meanings.ts";
import { choose, flagFor } from "../../notes.ts";
import type { Fact, Line } from "../facts/facts.ts";
import type { Item, Reading } from "./reading.ts";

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
/** A tonne is too coarse to count what a recipe takes. */
const COARSE = 40;
/** One unit of a product hardly takes more than this many of its parts. */
const MOST_CONTENT = 5;
const MOST_PACKS_OFFERED = 4;

export const foldUnit = (key: string) =>
  key
    .toLowerCase()
    .replace(/\s*:\s*/g, ":")
    .trim();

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

const isSame = (a: Measure, b: Measure) => a.kind === b.kind && a.size === b.size;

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
    this.base = said === undefined ? this.chooseBase() : readMeasure(said);
  }

  /** How many of the base one of `unit` is. Asks if that cannot be told. */
  factor(unit: Measure | undefined, line: Line, place: Place): number {
    const { base, reading, item } = this;
    if (!unit || (base && isSame(unit, base))) return 1;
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

  /** A recipe is for one unit of its product. Where that is weighed and the recipe does not say, a gram and a kilogram both fit. */
  private askWhatItMakes(used: Measure): void {
    const { recipe = [], facts, entry } = this.item;
    const { notes, formats } = this.reading;
    const measured = (lines: readonly Fact[]) =>
      lines.flatMap(({ field, value, line }) => {
        const unit = field === "ratio" && typeof value === "object" ? unitOf(field, value.units, line) : undefined;
        return unit && typeof value === "object" && unit.kind === used.kind
          ? [{ unit, quantity: formats.valueOf(value) }]
          : [];
      });
    const [uses, parts] = [measured(facts), measured(recipe)];
    const content = sum(parts.map(({ unit, quantity }) => unit.size * quantity)) / used.size;
    const isPlausible = content <= MOST_CONTENT && uses.every(({ unit }) => isSame(unit, used));
    if (used.kind === "count" || !isMeasured(used) || isPlausible || recipe.some(({ line }) => line.batch)) return;
    if (recipe.every(({ value }) => typeof value === "string" || value.units.percent)) return;
    const labels = new Set([...uses, ...parts].map(({ unit }) => unit.label));
    notes.ask(recipe[0].place, {
      key: `unit:${entry.name}`,
      message: `${quote(entry.name)} is used by ${used.kind}, and its recipe does not say how much it makes. Add a "Batch size" column, or answer.`,
      choices: [...labels].map((label) => choose(`It makes one ${label}`, { units: { [entry.name]: label } })),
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

  private definedBy(
    { unit: rowUnit, factor, pack, stockUnit, table }: Line,
    unit: Measure,
  ): Measure | number | undefined {
    const times = (amount: Amount, of: Measure | undefined) => {
      const size = this.reading.formats.valueOf(amount);
      return !(size > 0) ? undefined : of ? { ...of, size: of.size * size } : size;
    };
    const isRows = rowUnit !== undefined && isSame(rowUnit, unit);
    if (factor && isRows) return times(factor, stockUnit);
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
      return unit.kind === "count" && unit.size === 1 && isRows && of && isMeasured(of) ? times(pack, of) : undefined;
    const column = table.columns.get("pack");
    // "Pack" is any pack. A pallet is not the case that the row's pack size is about.
    const named = column?.entry.of && readMeasure(column.entry.of).pack;
    const isAbout =
      isRows ||
      ((unit.pack === "pack" ||
        (!!named && unit.pack === named) ||
        (unit.pack !== undefined && unit.pack !== "pallet" && (!named || named === "pack"))) &&
        (!rowUnit || isMeasured(rowUnit) || unit.pack === "pack"));
    if (!isAbout) return undefined;
    const isCount = column?.entry.unit === "units" && isRows;
    return times(
      pack,
      of ??
        (rowUnit && !isRows && isMeasured(rowUnit)
          ? rowUnit
          : isCount
            ? PIECE
            : stockUnit && !isSame(stockUnit, unit)
              ? stockUnit
              : undefined),
    );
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

  /** The unit that it is stocked or needed in. Figures with no unit are taken to be in this one. */
  private chooseBase(): Measure | undefined {
    const { facts, breaks, recipe = [], entry } = this.item;
    const stated = facts.find(({ field }) => field === "stockUnit");
    if (stated) return readMeasure(readName(String(stated.value)).text);
    const unitIn = ({ field, value, line }: Fact) =>
      typeof value === "string" ? undefined : unitOf(field, value.units, line);
    const first = (...fields: Field[]) => facts.find((fact) => fields.includes(fact.field) && unitIn(fact));
    const demand = first("demand", "history");
    const made = recipe.find(({ line }) => line.batchUnit ?? ownUnit(line.batch?.units ?? {}))?.line;
    const wanted = demand && unitIn(demand);
    if (wanted?.kind === "count" && wanted.size !== 1 && recipe.length > 0 && !made)
      this.reading.notes.ask(demand?.place, {
        key: `unit:${entry.name}`,
        message: `The demand for ${quote(entry.name)} is in ${quote(wanted.label)}, and its recipe does not say what it makes.`,
        choices: ["piece", wanted.label].map((label) =>
          choose(`It is for one ${label}`, { units: { [entry.name]: label } }),
        ),
      });
    if (wanted) return wanted;
    if (made) return ownUnit(made.batch?.units ?? {}) ?? made.batchUnit;

    const opened = (unit: Measure | undefined, line: Line, place: Place, counts: boolean) => {
      const content = unit && this.content(unit, line);
      const isShare = facts.some(
        ({ field, value }) => field === "ratio" && (typeof value === "string" || value.units.percent),
      );
      if (content !== undefined && !first("ratio") && !isShare)
        this.reading.notes.warn(
          place,
          `Figures with no unit are taken to count what is in a ${unit?.label}, rather than whole ones.`,
        );
      const inner = content ?? unit;
      if (typeof inner !== "object") return [];
      const isMultiple =
        isMeasured(inner) &&
        (inner.pack !== undefined ||
          content !== undefined ||
          /\d/.test(inner.label) ||
          (counts && inner.kind === "count" && inner.size !== 1));
      return [{ unit: isMultiple ? smallest(inner) : inner, place }];
    };
    const stocked = facts.flatMap((fact) =>
      ["initialStock", "available", "safetyStock"].includes(fact.field)
        ? opened(unitIn(fact), fact.line, fact.place, false)
        : [],
    );
    const ordered = breaks.flatMap(({ from, line, price }) =>
      opened(ownUnit(from?.units ?? {}) ?? line.unit ?? ownUnit(line.pack?.units ?? {}), line, price.place, true),
    );
    const priced = breaks.flatMap(({ line, price, per }) => {
      const unit = ownUnit(price.units) ?? ownUnit(per?.units ?? {});
      // A price by the case does not say that the need is in cases.
      return unit?.kind === "M" || (unit?.pack && this.content(unit, line) === undefined)
        ? []
        : opened(unit, line, price.place, true);
    });
    const others = facts.flatMap((fact) =>
      fact.field === "ratio" || fact.field === "perSpace" ? [] : opened(unitIn(fact), fact.line, fact.place, true),
    );
    const used = first("ratio") && unitIn(first("ratio") as Fact);
    if (used && recipe.length > 0) this.askWhatItMakes(used);
    // Where recipe and prices both count pairs or dozens, nothing speaks for single pieces.
    const isAgreed = used?.kind === "count" && breaks.every(({ line }) => line.unit && isSame(line.unit, used));
    if (isAgreed && stocked.length === 0 && breaks.length > 0) return used;
    const [chosen, ...rest] = [...stocked, ...ordered].length > 0 ? [...stocked, ...ordered] : [...priced, ...others];
    if (!chosen || (used && stocked.length === 0 && chosen.unit.size > COARSE)) return used;
    const rival = rest.find(({ unit }) => (factorBetween(unit, chosen.unit) ?? 1) !== 1 && unit.kind !== "count");
    const isBare = !used && !this.reading.isPartial;
    if (isBare && (rival ?? chosen.unit.kind === "M")) {
      const labels = rival ? [chosen.unit.label, rival.unit.label] : ["metre", "piece"];
      this.reading.notes.ask((rival ?? chosen).place, {
        key: `unit:${entry.name}`,
        message: `The need for ${quote(entry.name)} has no unit, and ${rival ? `its other figures are in ${labels.join(" and in ")}` : '"M" may be a metre or a thousand'}.`,
        choices: labels.map((label) => choose(`It is in ${label}`, { units: { [entry.name]: label } })),
      });
    }
    return chosen.unit;
  }
}

/** A 25 kg bag is counted in kg, and a case of 12 in pieces. */
function smallest({ label, kind }: Measure): Measure {
  const named = (label.match(/\p{L}+/gu) ?? []).map(readMeasure).find((one) => one.kind === kind && kind !== "count");
  return named ?? measureCalled({ mass: "kg", volume: "l", length: "m", area: "sqm" }[kind] ?? "piece");
}
